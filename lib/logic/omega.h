/* Deterministic automata on infinite words, and their good prefixes. */
#ifndef SUP_LOGIC_OMEGA_H
#define SUP_LOGIC_OMEGA_H

#include "logic/dfa.h"

struct sup_omega_edge {
    uint32_t target;
    bool marked;
};

struct sup_omega_state {
    uint32_t root; /* its leaves are sup_omega_leaf, or SUP_FALSE where there is no edge */
    bool complete;
    size_t first_edge;
    size_t edge_count;      /* each edge is taken by some letter */
    struct sup_place place; /* the line is 0 until the state is defined */
};

struct sup_omega {
    struct sup_diagrams diagrams;
    uint32_t atom_count;
    uint32_t initial;
    bool marks_accept; /* a run with marks for ever is accepted (Büchi), or else rejected */
    SUP_ARRAY(struct sup_omega_state) states;
    SUP_ARRAY(struct sup_omega_edge) edges;
};

static inline uint32_t sup_omega_leaf(uint32_t state) {
    return SUP_TRUE + 1 + state;
}

/* Builds the DFA of good prefixes, not yet minimal. Refuses an automaton that is not co-safe. */
int sup_omega_good_prefixes(struct sup_omega *omega, struct sup_dfa *dfa);

#endif
