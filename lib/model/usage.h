/* Which variables and conditions take part, given the automata in use. */
#ifndef SUP_MODEL_USAGE_H
#define SUP_MODEL_USAGE_H

#include "model/des.h"

/*
 * A condition or a definition is left out if it reads an automaton that is. A variable is left out
 * if such an automaton assigns it, and nothing in use reads or assigns it. An input never is.
 */
struct sup_usage {
    uint32_t *left_out; /* per node: an automaton that it reads and that is left out, or SUP_NONE */
    uint32_t *requirements; /* per node: one whose state it reads, or that assigns what it reads */
    bool *variables;        /* per variable: it is in use */
    bool entangled;         /* the plants cannot be composed without the requirements */
};

/* Fails if a transition in use reads an automaton that is left out. Release it in any case. */
int sup_usage_find(const sup_des_t *des, struct sup_usage *usage);
void sup_usage_release(sup_ctx_t *ctx, struct sup_usage *usage);

/* Warns of conditions that are left out, and of plants that depend on requirements. */
void sup_usage_warn(const sup_des_t *des, const struct sup_usage *usage);

/* For an expression that existed when the usage was found. */
static inline bool sup_usage_has(const struct sup_usage *usage, sup_expr_t expression) {
    return usage->left_out[expression] == SUP_NONE;
}

#endif
