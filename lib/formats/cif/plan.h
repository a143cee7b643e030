/*
 * A plant in the shape that CIF allows. There, only one automaton assigns a variable, so a further
 * automaton, the *keeper*, holds those that several assign, and follows their edges.
 */
#ifndef SUP_FORMATS_CIF_PLAN_H
#define SUP_FORMATS_CIF_PLAN_H

#include "model/usage.h"

struct cif_planned_edge {
    uint32_t automaton;
    uint32_t source;
    uint32_t target;
    uint32_t event; /* in `origins` */
    uint32_t order; /* among the automaton's transitions */
    sup_expr_t guard;
    uint32_t first_update;
    uint32_t update_count; /* those of variables that another automaton owns are not written */
};

struct cif_plan {
    sup_ctx_t *ctx;
    const sup_des_t *des;
    struct sup_usage usage;
    uint32_t keeper;  /* its number follows those of the plant's automata */
    uint32_t *owners; /* per variable: its automaton, or SUP_NONE for an input or an unused one */
    SUP_ARRAY(struct cif_planned_edge) edges; /* in the end, by automaton and source */
    SUP_ARRAY(struct sup_update) updates;

    /* Per event: the plant's. Further ones stand for choices that the keeper must be told of. */
    sup_ids_t origins;

    /*
     * Per event: where it leads to the lost state although CIF would not say so. A requirement says
     * it, unless states are assumed away: then the keeper overflows a variable, which counts first.
     */
    sup_expr_t *faults;
    bool assumes_states;
};

/* Release the plan in any case. */
int sup_cif_plan(const sup_des_t *des, struct cif_plan *plan);
void sup_cif_plan_release(struct cif_plan *plan);

/* Leaves the edges sorted by event, automaton and source, and none of the keeper's in doubt. */
int sup_cif_split_events(struct cif_plan *plan);

/* Gives a predicate that is always defined, and holds where the expression is. */
int sup_cif_where_defined(const sup_des_t *des, sup_expr_t expression, sup_expr_t *where);

/* The same, for where a guard holds or is undefined: then its edge leads to the lost state. */
int sup_cif_where_enabled(const sup_des_t *des, sup_expr_t guard, sup_expr_t *where);

/* Gives where the value, if it is defined, is one that the variable can hold. */
int sup_cif_where_in_range(const sup_des_t *des, struct sup_update update, sup_expr_t *where);

#endif
