/* The size of a product with goals, counted as the explicit engine lists it. */
#include "symbolic/goals.h"
#include "symbolic/goals/board.h"

/* The size is only for the record, so it may not cost much more than solving did. */
#define LEAST_BUDGET ((uint64_t)1 << 22)

struct tally {
    struct sup_solution *solution;
    int count;
    sup_buffer_t *term;
    SUP_ARRAY(uint8_t) sum; /* decimal digits, the lowest first */
    bool reaches_lost_state;
};

static int add_term(struct tally *tally) {
    SUP_TRY(tally->solution->dd.error);
    const char *digits = sup_buffer_data(tally->term);
    size_t left = sup_buffer_size(tally->term);
    unsigned carry = 0;
    for (size_t place = 0; left > 0 || carry > 0; place++) {
        if (place == tally->sum.count)
            SUP_PUSH(tally->term->ctx, &tally->sum, 0);
        carry += tally->sum.items[place] + (left > 0 ? (unsigned)(digits[--left] - '0') : 0);
        tally->sum.items[place] = (uint8_t)(carry % 10);
        carry /= 10;
    }
    sup_buffer_clear(tally->term);
    return 0;
}

/* Makes the states one that differ only on the levels that a cube tests. */
static sup_dd_t merge(struct sup_dd *dd, sup_dd_t set, sup_dd_t cube) {
    return sup_dd_and(dd, sup_dd_exists(dd, set, cube), cube);
}

/* Gives one value to the levels of every goal but, perhaps, one. */
static sup_dd_t without_phases(struct sup_solution *solution, sup_dd_t set, uint32_t kept) {
    for (uint32_t index = 0; index < solution->phase_count; index++)
        if (index != kept)
            set = merge(&solution->dd, set, solution->phases[index].own_levels);
    return set;
}

/* Counts states that belong to no phase but, perhaps, this one. */
static int add_states(struct tally *tally, sup_dd_t set, uint32_t index) {
    struct sup_solution *solution = tally->solution;
    const struct sup_arena arena = sup_solution_arena(solution, solution->met.moves);
    set = without_phases(solution, set, index);
    if (tally->count == SUP_COUNT_STATES) {
        tally->reaches_lost_state |= sup_arena_may_lose(&arena, set, solution->board->forbidden);
        sup_dd_count(arena.dd, &set, 1, tally->term);
    } else {
        sup_arena_count_moves(&arena, set, solution->board->forbidden, tally->term);
    }
    return add_term(tally);
}

/* Where some conjunct of a goal rejects. The whole goal's automaton has one state for all that. */
static sup_dd_t find_missed(struct sup_solution *solution, uint32_t index) {
    const struct sup_board *board = solution->board;
    sup_dd_t missed = SUP_DD_EMPTY;
    for (size_t i = 0; i < board->rules.conjuncts.count; i++) {
        const struct sup_conjunct *conjunct = &board->rules.conjuncts.items[i];
        if (conjunct->goal == index && conjunct->rejecting != SUP_NONE)
            missed = sup_dd_or(
                &solution->dd, missed,
                sup_dd_value(&solution->dd, board->conjunct_levels[i], conjunct->rejecting));
    }
    return missed;
}

/* Counts a goal's pending states, and gives those where it is met. A missed task has no moves. */
static int add_pending(struct tally *tally, uint32_t index, sup_dd_t sites, sup_dd_t *met) {
    struct sup_solution *solution = tally->solution;
    struct sup_dd *dd = &solution->dd;
    const struct sup_phase *phase = &solution->phases[index];
    const sup_dd_t allowed = solution->board->allowed;
    sup_dd_t missed = find_missed(solution, index);
    const sup_dd_t ends = index ? sup_dd_or(dd, phase->done, missed) : phase->done;
    const sup_dd_t entries = sup_dd_after(dd, sites, phase->start, allowed);
    const sup_dd_t open = sup_dd_reach(dd, SUP_DD_FORWARD, entries, phase->moves,
                                       solution->event_count, sup_dd_minus(dd, allowed, ends));
    sup_dd_t all = sup_dd_step(dd, SUP_DD_FORWARD, open, phase->moves, solution->event_count,
                               sup_dd_and(dd, allowed, ends));
    all = sup_dd_or(dd, all, sup_dd_or(dd, entries, open));
    *met = sup_dd_exists(dd, sup_dd_and(dd, all, phase->done), phase->own_levels);
    SUP_TRY(add_states(tally, sup_dd_minus(dd, open, missed), index));
    missed = sup_dd_and(dd, all, missed);
    return index && tally->count != SUP_COUNT_STATES ? 0 : add_states(tally, missed, SUP_NONE);
}

/* Once requirements have ended, their states count only if told, or if the plant reads them. */
static sup_dd_t find_unused_levels(struct sup_solution *solution) {
    const struct sup_encoding *encoding = solution->board->rules.encoding;
    sup_dd_t unused = solution->phases[0].own_levels;
    if (encoding->usage.entangled || sup_solution_has_trait(solution, SUP_TRAIT_MEASURED))
        return unused;
    for (uint32_t level = encoding->dd.level_count; level-- > 0;)
        if (sup_level_is_requirement(encoding, level))
            unused = sup_dd_and(&solution->dd, unused,
                                sup_dd_value(&solution->dd, solution->levels[level], 0));
    return unused;
}

static int add_aftermath(struct tally *tally, sup_dd_t met) {
    struct sup_solution *solution = tally->solution;
    struct sup_dd *dd = &solution->dd;
    sup_dd_t *moves;
    SUP_TRY(SUP_NEW(dd->ctx, &moves, solution->event_count));
    for (uint32_t event = 0; event < solution->event_count; event++)
        moves[event] = sup_solution_import(
            solution, sup_encoding_plant_moves(solution->board->rules.encoding, event));
    met = merge(dd, met, find_unused_levels(solution));
    met = sup_dd_reach(dd, SUP_DD_FORWARD, met, moves, solution->event_count, SUP_DD_ALL);
    if (tally->count == SUP_COUNT_STATES)
        sup_dd_count(dd, &met, 1, tally->term);
    else
        sup_dd_count_moves(dd, met, moves, solution->event_count, tally->term);
    sup_free(dd->ctx, moves);
    return add_term(tally);
}

static int add_phases(struct tally *tally) {
    struct sup_solution *solution = tally->solution;
    const struct sup_arena arena = sup_solution_arena(solution, solution->moves);
    sup_dd_t met = solution->initial;
    if (solution->phase_count)
        SUP_TRY(add_pending(tally, 0, solution->initial, &met));
    if (!sup_solution_has_trait(solution, SUP_TRAIT_LASTING))
        return add_aftermath(tally, met);
    /* With tasks, every state of the plant is there as a met one, for them to start from. */
    const sup_dd_t sites = sup_arena_reach(
        &arena, solution->phase_count > 1 ? solution->initial : met, solution->board->allowed);
    for (uint32_t index = 1; index < solution->phase_count; index++)
        SUP_TRY(add_pending(tally, index, sites, &met));
    return add_states(tally, sites, SUP_NONE);
}

static int add_all(struct tally *tally) {
    struct sup_solution *solution = tally->solution;
    SUP_TRY(add_phases(tally));
    if (tally->count != SUP_COUNT_STATES)
        return 0;
    if (!tally->reaches_lost_state &&
        !sup_dd_meets(&solution->dd, solution->initial, solution->board->forbidden))
        return solution->dd.error;
    sup_buffer_print(tally->term, "1");
    SUP_TRY(tally->term->error);
    return add_term(tally);
}

static int count_product(struct tally *tally, sup_buffer_t *digits) {
    SUP_TRY(sup_buffer_new(tally->solution->dd.ctx, &tally->term));
    SUP_TRY(add_all(tally));
    while (tally->sum.count > 1 && tally->sum.items[tally->sum.count - 1] == 0)
        tally->sum.count--;
    for (size_t place = tally->sum.count; place-- > 0;)
        sup_buffer_printf(digits, "%d", tally->sum.items[place]);
    return 0;
}

int sup_goals_count(struct sup_symbolic *self, int count, sup_buffer_t *digits) {
    struct sup_solution *seen = self->goals->seen;
    if (count == SUP_COUNT_LOST_INITIAL) {
        const sup_dd_t lost = without_phases(seen, sup_solution_lost_initial(seen), SUP_NONE);
        return sup_goals_take_error(self, sup_dd_count(&seen->dd, &lost, 1, digits));
    }
    if (count == SUP_COUNT_CLOSED_LOOP || self->is_uncountable)
        return SUP_ERR_UNSUPPORTED;

    struct tally tally = {.solution = seen, .count = count};
    seen->dd.phase = "counting";
    sup_dd_set_budget(&seen->dd, LEAST_BUDGET + 2 * self->solving_steps);
    const int error = sup_goals_take_error(self, count_product(&tally, digits));
    sup_dd_set_budget(&seen->dd, UINT64_MAX);
    sup_buffer_free(tally.term);
    sup_free(self->product.ctx, tally.sum.items);
    self->is_uncountable = error == SUP_DD_OVER_BUDGET;
    return self->is_uncountable ? SUP_ERR_UNSUPPORTED : error;
}
