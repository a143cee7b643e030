/* Which levels a set or a relation uses, and moving it to others. Errors stick. */
#ifndef SUP_DD_LEVELS_H
#define SUP_DD_LEVELS_H

#include "dd/dd.h"

#define SUP_DD_READS 1U
#define SUP_DD_CHANGES 2U

/* Adds these flags to `uses`, which has an item for each level. What changes a level reads it. */
void sup_dd_find_uses(struct sup_dd *dd, sup_dd_t root, uint8_t *uses);

/*
 * Copies a diagram, perhaps within one store. `levels` has each level's new place, in the same
 * order, or SUP_NONE where it may have any value before and after. An error sticks in `to`.
 */
sup_dd_t sup_dd_copy(struct sup_dd *to, struct sup_dd *from, sup_dd_t root, const uint32_t *levels);

#endif
