/*
 * Coarse ranks. Parts of the plant that do not depend on one another are ranked apart, and their
 * ranks are added up, so that they move side by side.
 *
 * In a part whose least ranks are too costly, the events are followed backward in turn, and a new
 * stage begins, flat, whenever the diagram has grown too large. A value is always 1 more than a
 * successor's was, and values only fall, so some event stays legal.
 */
#include "base/partition.h"
#include "dd/levels.h"
#include "symbolic/goals/ranks.h"

/* A stage ends once it has doubled, and has grown by a word for so many steps of the budget. */
#define STEPS_PER_WORD 8192U

static int begin_stage(const struct sup_ranker *ranker, sup_dd_t ranked, uint32_t base,
                       size_t *limit) {
    struct sup_measures *store = &ranker->solution->measures;
    const struct sup_measure flat = sup_measure_of(store, ranked, base);
    *limit = 2 * sup_measure_size(store, flat) + (size_t)(ranker->budget / STEPS_PER_WORD);
    SUP_PUSH(store->dd->ctx, ranker->stages, flat);
    return store->dd->error;
}

static int rank_in_stages(const struct sup_ranker *ranker) {
    struct sup_solution *solution = ranker->solution;
    struct sup_measures *store = &solution->measures;
    struct sup_dd *dd = &solution->dd;
    sup_dd_t ranked = sup_dd_and(dd, ranker->target, ranker->within);
    const sup_dd_t mark = sup_dd_mark(dd);
    size_t limit;
    solution->has_least_ranks = false;
    SUP_TRY(begin_stage(ranker, ranked, 0, &limit));
    for (uint32_t turn = 0, calm = 0; calm < solution->event_count; turn++) {
        const sup_dd_t move = ranker->moves[turn % solution->event_count];
        const sup_dd_t more =
            sup_dd_or(dd, ranked, sup_dd_before(dd, ranked, move, ranker->within));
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

struct divider {
    const struct sup_ranker *whole;
    struct sup_dd *dd;
    sup_dd_t target;
    uint32_t *parts; /* per level: a partition */
    uint32_t *kept;  /* per level: for sup_dd_copy */
    uint8_t *uses;
    sup_dd_t *moves;
};

/* What a set says of the levels of one part, or of all the others. */
static sup_dd_t project(const struct divider *divider, sup_dd_t set, uint32_t part, bool is_own) {
    for (uint32_t level = 0; level < divider->dd->level_count; level++)
        divider->kept[level] =
            (sup_partition_find(divider->parts, level) == part) == is_own ? level : SUP_NONE;
    return sup_dd_copy(divider->dd, divider->dd, set, divider->kept);
}

static bool is_product(const struct divider *divider, sup_dd_t set, uint32_t part) {
    const sup_dd_t own = project(divider, set, part, true);
    return sup_dd_and(divider->dd, own, project(divider, set, part, false)) == set;
}

static void find_parts(const struct divider *divider) {
    struct sup_dd *dd = divider->dd;
    for (uint32_t event = 0; event < divider->whole->solution->event_count; event++) {
        const sup_dd_t move = divider->whole->moves[event];
        memset(divider->uses, 0, dd->level_count);
        sup_dd_find_uses(dd, move, divider->uses);
        for (uint32_t level = 0; level < dd->level_count; level++)
            if (divider->uses[level])
                sup_partition_join(divider->parts, level, sup_dd_level(dd, move));
    }
    uint32_t entangled = SUP_NONE;
    for (uint32_t part = 0; part < dd->level_count; part++) {
        if (divider->parts[part] != part || (is_product(divider, divider->target, part) &&
                                             is_product(divider, divider->whole->within, part)))
            continue;
        entangled = entangled == SUP_NONE ? part : entangled;
        sup_partition_join(divider->parts, entangled, part);
    }
}

/* Adds the stages from `first` on to those before. Only one of the two lists stays in stages. */
static void add_up(struct sup_measures *store, sup_stages_t *stages, size_t first) {
    struct sup_measure single = stages->items[0];
    size_t longer = first;
    if (first > 1) {
        single = stages->items[first];
        for (size_t i = first + 1; i < stages->count; i++)
            single = sup_measure_unite(store, SUP_PICK_LEAST, single, stages->items[i]);
        stages->count = first;
        longer = 0;
    }
    stages->count -= longer;
    for (size_t i = 0; i < stages->count; i++)
        stages->items[i] = sup_measure_sum(store, stages->items[longer + i], single);
}

static int rank_part(const struct divider *divider, uint32_t part) {
    struct sup_dd *dd = divider->dd;
    struct sup_ranker ranker = *divider->whole;
    ranker.moves = divider->moves;
    ranker.target = project(divider, divider->target, part, true);
    ranker.within = project(divider, ranker.within, part, true);
    bool is_whole = true;
    for (uint32_t event = 0; event < ranker.solution->event_count; event++) {
        const sup_dd_t move = divider->whole->moves[event];
        const bool is_own = move <= SUP_DD_ALL ||
                            sup_partition_find(divider->parts, sup_dd_level(dd, move)) == part;
        ranker.moves[event] = is_own ? move : SUP_DD_EMPTY;
        is_whole &= is_own;
    }
    const size_t first = ranker.stages->count;
    bool is_ranked = false;
    if (!is_whole)
        SUP_TRY(sup_rank_exactly(&ranker, &is_ranked));
    if (!is_ranked)
        SUP_TRY(rank_in_stages(&ranker));
    add_up(&ranker.solution->measures, ranker.stages, first);
    return dd->error;
}

static int rank_parts(struct divider *divider) {
    struct sup_dd *dd = divider->dd;
    SUP_TRY(sup_partition_new(dd->ctx, &divider->parts, dd->level_count));
    SUP_TRY(SUP_NEW(dd->ctx, &divider->kept, dd->level_count));
    SUP_TRY(SUP_NEW(dd->ctx, &divider->uses, dd->level_count));
    SUP_TRY(SUP_NEW(dd->ctx, &divider->moves, divider->whole->solution->event_count));
    find_parts(divider);
    SUP_PUSH(dd->ctx, divider->whole->stages, (struct sup_measure){SUP_DD_ALL, 0});
    for (uint32_t part = 0; part < dd->level_count; part++)
        if (divider->parts[part] == part)
            SUP_TRY(rank_part(divider, part));
    return 0;
}

int sup_rank_coarsely(const struct sup_ranker *ranker) {
    struct sup_dd *dd = &ranker->solution->dd;
    struct divider divider = {
        .whole = ranker, .dd = dd, .target = sup_dd_and(dd, ranker->target, ranker->within)};
    const int error = rank_parts(&divider);
    sup_free(dd->ctx, divider.parts);
    sup_free(dd->ctx, divider.kept);
    sup_free(dd->ctx, divider.uses);
    sup_free(dd->ctx, divider.moves);
    return error;
}
