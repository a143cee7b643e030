/*
 * Ranks under fairness: distances to the goal. Where the least are too costly, the events are
 * followed backward in turn, and a new stage begins whenever the diagram has grown too large. A
 * value is always 1 more than a successor's was, and values only fall, so some event stays legal.
 */
#include "symbolic/goals/board.h"

/* A stage ends once it has doubled, and has grown by a word for so many steps of the budget. */
#define STEPS_PER_WORD 8192U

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

struct ranker {
    struct sup_solution *solution;
    sup_dd_t *moves; /* per event: those that count */
    sup_dd_t target;
    sup_dd_t within;
    sup_stages_t *stages;
    uint64_t budget;
};

static int begin_stage(const struct ranker *ranker, sup_dd_t ranked, uint32_t base, size_t *limit) {
    struct sup_measures *store = &ranker->solution->measures;
    const struct sup_measure flat = sup_measure_of(store, ranked, base);
    *limit = 2 * sup_measure_size(store, flat) + (size_t)(ranker->budget / STEPS_PER_WORD);
    SUP_PUSH(store->dd->ctx, ranker->stages, flat);
    return store->dd->error;
}

static int rank_coarsely(const struct ranker *ranker) {
    struct sup_solution *solution = ranker->solution;
    struct sup_measures *store = &solution->measures;
    struct sup_dd *dd = &solution->dd;
    sup_dd_t ranked = sup_dd_and(dd, ranker->target, ranker->within);
    const sup_dd_t mark = sup_dd_mark(dd);
    size_t limit;
    SUP_TRY(begin_stage(ranker, ranked, 0, &limit));
    for (uint32_t turn = 0, calm = 0; calm < solution->event_count; turn++) {
        const sup_dd_t move = ranker->moves[turn % solution->event_count];
        const sup_dd_t more =
            sup_dd_or(dd, ranked, sup_dd_image(dd, SUP_DD_BACKWARD, ranked, move, ranker->within));
        SUP_TRY(dd->error);
        calm = more == ranked ? calm + 1 : 0;
        if (more == ranked)
            continue;
        struct sup_measure stage = ranker->stages->items[ranker->stages->count - 1];
        if (sup_measure_size(store, stage) > limit)
            SUP_TRY(begin_stage(ranker, ranked, sup_measure_most(store, stage), &limit));
        struct sup_measure *last = &ranker->stages->items[ranker->stages->count - 1];
        stage = sup_measure_before(store, SUP_PICK_LEAST, *last, move, ranker->within);
        *last = sup_measure_unite(store, SUP_PICK_LEAST, *last, sup_measure_plus(store, stage, 1));
        ranked = more;
        sup_solution_collect_ranks(solution);
        sup_dd_collect(dd, mark, &ranked, 1);
    }
    return dd->error;
}

static int rank_pairs(const struct ranker *ranker) {
    struct sup_solution *solution = ranker->solution;
    struct sup_dd *dd = &solution->dd;
    sup_dd_set_budget(dd, ranker->budget);
    const struct sup_measure least = sup_measure_distance(
        &solution->measures, ranker->target, ranker->moves, solution->event_count, ranker->within);
    const bool is_too_costly = dd->error == SUP_DD_OVER_BUDGET;
    sup_dd_set_budget(dd, UINT64_MAX);
    SUP_TRY(dd->error);
    if (is_too_costly) {
        solution->has_least_ranks = false;
        return rank_coarsely(ranker);
    }
    SUP_PUSH(dd->ctx, ranker->stages, least);
    return 0;
}

/* A vector has the largest rank of its pairs, in the first stage that has them all. */
static int rank_vectors(struct sup_solution *solution, struct sup_phase *phase) {
    struct sup_measures *store = &solution->measures;
    struct sup_dd *dd = &solution->dd;
    for (size_t i = 0; i < phase->pair_ranks.count; i++) {
        const struct sup_measure stage = phase->pair_ranks.items[i];
        const sup_dd_t unranked =
            sup_solution_some(solution, sup_dd_not(dd, sup_measure_domain(store, stage)));
        const struct sup_measure most =
            sup_measure_most_over(store, stage, solution->board->hidden);
        SUP_PUSH(dd->ctx, &phase->ranks, sup_measure_within(store, most, sup_dd_not(dd, unranked)));
    }
    return dd->error;
}

static int rank_phase(struct sup_solution *solution, struct sup_phase *phase, uint64_t budget) {
    const struct sup_arena arena = sup_solution_arena(solution, phase->pair_moves);
    struct ranker ranker = {
        .solution = solution,
        .budget = budget,
        .target = phase->met,
        .within = sup_dd_and(&solution->dd, phase->winning, solution->board->pairs),
        .stages = sup_solution_has_observers(solution) ? &phase->pair_ranks : &phase->ranks};

    ranker.moves = sup_arena_safe_moves(&arena, ranker.within, SUP_EVENT_SPORADIC);
    const int error = solution->dd.error ? solution->dd.error : rank_pairs(&ranker);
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
