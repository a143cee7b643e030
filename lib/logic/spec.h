/* The goal as the library sees it: a DFA whose transitions are shared decision diagrams. */
#ifndef SUP_LOGIC_SPEC_H
#define SUP_LOGIC_SPEC_H

#include <sup/spec.h>

#include "base/array.h"

/* A branch of a diagram is the number of a decision, or this bit with the number of a state. */
#define SUP_LEAF 0x80000000U

struct sup_decision {
    uint32_t atom;
    uint32_t branch[2]; /* where the atom is false, and where it is true */
};

/* Minimal and complete. State 0 is initial, and the accepting and rejecting states are sinks. */
struct sup_dfa {
    uint32_t atom_count;
    uint32_t accepting; /* or SUP_NONE */
    uint32_t rejecting; /* or SUP_NONE */
    sup_ids_t roots;    /* a branch for each state */
    SUP_ARRAY(struct sup_decision) decisions;
};

struct sup_spec {
    sup_ctx_t *ctx;
    struct sup_dfa dfa;
};

#endif
