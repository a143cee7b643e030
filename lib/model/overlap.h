/* Tells whether two guards may hold at once, by halving the ranges of what they read. */
#ifndef SUP_MODEL_OVERLAP_H
#define SUP_MODEL_OVERLAP_H

#include "model/des.h"

/* Zero all but `des`. */
struct sup_overlap {
    const sup_des_t *des;
    sup_ids_t order;
    SUP_ARRAY(struct sup_bounds) results; /* per node */
    SUP_ARRAY(struct sup_bounds) places;  /* per automaton, then per variable, then for `marked` */
    uint64_t work;                        /* for all questions so far */
    uint64_t work_limit;
};

/*
 * Neither guard may ever be undefined. If the answer takes more than `most_work` evaluations of
 * nodes, it is that they may.
 */
int sup_overlap_test(struct sup_overlap *overlap, sup_expr_t left, sup_expr_t right,
                     uint64_t most_work, bool *may);

void sup_overlap_release(struct sup_overlap *overlap);

#endif
