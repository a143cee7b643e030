/* The order of levels, on which the size of diagrams depends more than on anything else. */
#ifndef SUP_SYMBOLIC_ORDER_H
#define SUP_SYMBOLIC_ORDER_H

#include "symbolic/encoding.h"

/* Sets each part's level, so that tied parts lie close. It sorts the ties and drops repeats. */
int sup_order_parts(struct sup_encoding *encoding);

#endif
