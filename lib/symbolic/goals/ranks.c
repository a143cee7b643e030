/* Ranks under fairness: distances to the goal, of pairs and then of vectors. */
#include "symbolic/goals/ranks.h"

static sup_stages_t *stages_of(struct sup_solution *solution, size_t index) {
    struct sup_phase *phase = &solution->phases[index / 2];
    return index % 2 ? &phase->pair_ranks : &phase->ranks;
}

static int collect(struct sup_solution *solution, sup_stages_t *all) {
    const size_t count = (size_t)2 * solution->phase_count;
    for (size_t index = 0; index < count; index++)
        for (size_t i = 0; i < stages_of(solution, index)->count; i++)
            SUP_PUSH(solution->dd.ctx, all, stages_of(solution, index)->items[i]);
    sup_measures_collect(&solution->measures, all->items, all->count);
    for (size_t index = 0, next = 0; index < count; index++)
        for (size_t i = 0; i < stages_of(solution, index)->count && next < all->count; i++)
            stages_of(solution, index)->items[i] = all->items[next++];
    return 0;
}

void sup_solution_collect_ranks(struct sup_solution *solution) {
    sup_stages_t all = {0};
    if (!solution->dd.error)
        sup_dd_check(&solution->dd, collect(solution, &all));
    sup_free(solution->dd.ctx, all.items);
}

int sup_rank_exactly(const struct sup_ranker *ranker, bool *is_ranked) {
    struct sup_solution *solution = ranker->solution;
    struct sup_dd *dd = &solution->dd;
    sup_dd_set_budget(dd, ranker->budget);
    const struct sup_measure least = sup_measure_distance(
        &solution->measures, ranker->target, ranker->moves, solution->event_count, ranker->within);
    *is_ranked = dd->error != SUP_DD_OVER_BUDGET;
    sup_dd_set_budget(dd, UINT64_MAX);
    if (*is_ranked)
        SUP_PUSH(dd->ctx, ranker->stages, least);
    return dd->error;
}

/* A vector has the largest rank of its pairs, in the first stage that has them all. */
static int rank_vectors(struct sup_solution *solution, struct sup_phase *phase) {
    struct sup_measures *store = &solution->measures;
    struct sup_dd *dd = &solution->dd;
    for (size_t i = 0; i < phase->pair_ranks.count; i++) {
        const struct sup_measure stage = phase->pair_ranks.items[i];
        const sup_dd_t ranked = sup_solution_every(solution, sup_measure_domain(store, stage));
        const struct sup_measure most =
            sup_measure_most_over(store, stage, solution->board->hidden);
        SUP_PUSH(dd->ctx, &phase->ranks, sup_measure_within(store, most, ranked));
    }
    return dd->error;
}

static int rank_phase(struct sup_solution *solution, struct sup_phase *phase, uint64_t budget) {
    const struct sup_arena arena = sup_solution_arena(solution, phase->pair_moves);
    struct sup_ranker ranker = {
        .solution = solution,
        .budget = budget,
        .target = phase->met,
        .within = sup_dd_and(&solution->dd, phase->winning, solution->board->pairs),
        .stages = sup_solution_has_observers(solution) ? &phase->pair_ranks : &phase->ranks};

    ranker.moves = sup_arena_safe_moves(&arena, ranker.within, SUP_EVENT_SPORADIC);
    bool is_ranked = false;
    int error = solution->dd.error ? solution->dd.error : sup_rank_exactly(&ranker, &is_ranked);
    if (!error && !is_ranked)
        error = sup_rank_coarsely(&ranker);
    sup_free(solution->dd.ctx, ranker.moves);
    SUP_TRY(error);
    SUP_TRY(rank_vectors(solution, phase));
    sup_solution_collect_ranks(solution);
    return solution->dd.error;
}

int sup_solution_rank_fairly(struct sup_solution *solution, uint64_t budget) {
    solution->dd.phase = "ranks";
    solution->has_least_ranks = true;
    for (size_t index = 0; index < (size_t)2 * solution->phase_count; index++)
        stages_of(solution, index)->count = 0;
    for (uint32_t phase = 0; phase < solution->phase_count; phase++)
        SUP_TRY(rank_phase(solution, &solution->phases[phase], budget));
    return 0;
}
