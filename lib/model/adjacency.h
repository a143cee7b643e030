/* One automaton's transitions by their source, each state's in the order they were added. */
#ifndef SUP_MODEL_ADJACENCY_H
#define SUP_MODEL_ADJACENCY_H

#include "model/des.h"

/* Both hold numbers of transitions, and SUP_NONE at the end. Release it with sup_free(first). */
struct sup_adjacency {
    uint32_t *first; /* per state */
    uint32_t *next;  /* per transition */
};

int sup_adjacency_of(sup_ctx_t *ctx, const struct sup_automaton *automaton,
                     struct sup_adjacency *adjacency);

#endif
