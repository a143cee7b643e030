/* The two ways to rank the pairs of one phase under fairness. */
#ifndef SUP_SYMBOLIC_GOALS_RANKS_H
#define SUP_SYMBOLIC_GOALS_RANKS_H

#include "symbolic/goals/board.h"

struct sup_ranker {
    struct sup_solution *solution;
    sup_dd_t *moves; /* per event: those that count */
    sup_dd_t target;
    sup_dd_t within; /* each of its pairs can reach the target */
    uint64_t budget;
    sup_stages_t *stages; /* a phase's, so that collections keep them */
};

/* Appends the least ranks as one stage, unless they take more steps than the budget. */
int sup_rank_exactly(const struct sup_ranker *ranker, bool *is_ranked);

/* Fills the empty stages with ranks under which each pending pair has a move to a lower one. */
int sup_rank_coarsely(const struct sup_ranker *ranker);

#endif
