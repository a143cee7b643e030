/*
 * The values of a goal's atoms in a plant. They are worked out here from the names alone, and not
 * taken from the product, so that a simulation checks the product too.
 */
#ifndef SUPCTL_LETTERS_H
#define SUPCTL_LETTERS_H

#include <sup/sup.h>

struct letters {
    const sup_des_t *des;
    uint32_t atom_count;
    struct atom *atoms;
    bool *values;
    bool understood; /* false if only its quotes tell the readings of some atom apart */
};

/* The library must have accepted the goal for this plant. */
void letters_init(struct letters *letters, const sup_des_t *des, const sup_spec_t *spec);
void letters_free(struct letters *letters);

/* `locals` has a state for each automaton in use; `event` led there, or is SUP_NONE. */
const bool *letters_read(struct letters *letters, const uint32_t *locals, sup_event_t event);

#endif
