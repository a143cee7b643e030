/* What a goal's atoms mean in a plant. */
#ifndef SUP_PROBLEM_ATOMS_H
#define SUP_PROBLEM_ATOMS_H

#include "logic/spec.h"
#include "model/des.h"

enum sup_meaning_kind {
    SUP_MEANS_EVENT,     /* the move just taken has this event */
    SUP_MEANS_MARKED,    /* every automaton in use is in a marked state, and every marking holds */
    SUP_MEANS_STATES,    /* some automaton is in one of these states */
    SUP_MEANS_EXPRESSION /* this expression is true, and so not undefined */
};

struct sup_local_state {
    uint32_t automaton;
    uint32_t state;
};

struct sup_meaning {
    enum sup_meaning_kind kind;
    sup_event_t event;
    sup_expr_t expression;
    /* Of automata in use only, without repeats, by automaton and then state. */
    SUP_ARRAY(struct sup_local_state) states;
};

/* Gives a meaning for each atom, or an error that points at one with two readings or with none. */
int sup_atoms_bind(const sup_des_t *des, const sup_spec_t *spec, struct sup_meaning **meanings);

/* The same without warnings, where the user has had them or will. */
int sup_atoms_bind_quietly(const sup_des_t *des, const sup_spec_t *spec,
                           struct sup_meaning **meanings);

void sup_atoms_free(sup_ctx_t *ctx, struct sup_meaning *meanings, uint32_t count);

#endif
