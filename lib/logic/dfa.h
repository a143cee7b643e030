/* Automata of good prefixes, whose transitions are shared decision diagrams. */
#ifndef SUP_LOGIC_DFA_H
#define SUP_LOGIC_DFA_H

#include "logic/diagram.h"

/* Complete, with state 0 initial. The accepting and rejecting states are sinks. */
struct sup_dfa {
    uint32_t atom_count;
    uint32_t accepting; /* or SUP_NONE */
    uint32_t rejecting; /* or SUP_NONE */
    sup_ids_t roots;    /* a branch for each state; the leaves are states */
    sup_decisions_t decisions;
};

/*
 * An automaton yet to be explored. Its states are branches that test no atom below `atom_count`.
 * SUP_TRUE is the accepting sink and SUP_FALSE a rejecting one; `next` is asked about the others.
 */
struct sup_dfa_source {
    const sup_decisions_t *decisions;
    uint32_t atom_count;
    uint32_t initial;
    int (*next)(void *user, uint32_t state, uint32_t *root);
    void *user;
};

/* Fills a zeroed DFA with the reachable states, breadth first. Release it after a failure too. */
int sup_dfa_explore(sup_ctx_t *ctx, const struct sup_dfa_source *source, struct sup_dfa *dfa);

/* Accepts wherever acceptance is unavoidable, merges equal states, and finds the rejecting one. */
int sup_dfa_minimise(sup_ctx_t *ctx, struct sup_dfa *dfa);

/* The state after a letter, which has a value for each atom. */
uint32_t sup_dfa_next(const struct sup_dfa *dfa, uint32_t state, const bool *letter);

void sup_dfa_release(sup_ctx_t *ctx, struct sup_dfa *dfa);

#endif
