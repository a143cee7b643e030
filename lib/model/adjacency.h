/* One automaton's transitions, sorted by their source. */
#ifndef SUPCTL_ADJACENCY_H
#define SUPCTL_ADJACENCY_H

#include <sup/sup.h>

struct transition {
    sup_event_t event;
    uint32_t target;
};

/* The transitions of state s are [rows[s], rows[s + 1]). */
struct adjacency {
    uint32_t *rows;
    struct transition *transitions;
};

struct adjacency adjacency_of(const sup_des_t *des, uint32_t automaton);
void adjacency_free(struct adjacency *adjacency);

#endif
