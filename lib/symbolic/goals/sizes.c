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

/* Counts states that belong to no phase but, perhaps, this one. */
static int add_states(struct tally *tally, sup_dd_t set, uint32_t index) {
    struct sup_solution *solution = tally->solution;
    const struct sup_arena arena = sup_solution_arena(solution, solution->met.moves);
    for (uint32_t other = 0; other < solution->phase_count; other++)
        if (other != index)
            set = merge(arena.dd, set, solution->phases[other].own_levels);
    if (tally->count == SUP_COUNT_STATES) {
        tally->reaches_lost_state |= sup_arena_may_lose(&arena, set, solution->board->forbidden);
        sup_dd_count(arena.dd, &set, 1, tally->term);
    } else {
        sup_arena_count_moves(&arena, set, solution->board->forbidden, tally->term);
    }
    return add_term(tally);
}

/* The whole goal's automaton has just one state that rejects. */
static int add_pending(struct tally *tally, sup_dd_t set, uint32_t index) {
    struct sup_dd *dd = &tally->solution->dd;
    const struct sup_board *board = tally->solution->board;
    sup_dd_t hopeful = set;
    for (size_t i = 0; i < board->rules.conjuncts.count; i++) {
        const struct sup_conjunct *conjunct = &board->rules.conjuncts.items[i];
        if (conjunct->goal == index && conjunct->rejecting != SUP_NONE)
            hopeful = sup_dd_minus(
                dd, hopeful, sup_dd_value(dd, board->conjunct_levels[i], conjunct->rejecting));
    }
    SUP_TRY(add_states(tally, hopeful, index));
    return add_states(tally, sup_dd_minus(dd, set, hopeful), SUP_NONE);
}

/* Once requirements have ended, their states count only if they are told, or the plant reads them.
 */
static sup_dd_t find_unused_levels(struct sup_solution *solution) {
    const struct sup_encoding *encoding = solution->board->rules.encoding;
    sup_dd_t unused = solution->phases[0].own_levels;
    if (encoding->usage.entangled || sup_solution_has_trait(solution, SUP_TRAIT_MEASURED))
        return unused;
    for (size_t i = 0; i < encoding->parts.count; i++) {
        const struct sup_encoded_part *part = &encoding->parts.items[i];
        if (part->kind == SUP_PART_AUTOMATON &&
            encoding->des->automata.items[part->id].kind == SUP_KIND_REQUIREMENT)
            unused = sup_dd_and(&solution->dd, unused,
                                sup_dd_value(&solution->dd, solution->levels[part->level], 0));
    }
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

static int add_all(struct tally *tally, const sup_dd_t *sets) {
    struct sup_solution *solution = tally->solution;
    for (uint32_t phase = 0; phase < solution->phase_count; phase++)
        SUP_TRY(add_pending(tally, sets[phase], phase));
    const sup_dd_t met = sets[solution->phase_count];
    SUP_TRY(sup_solution_has_trait(solution, SUP_TRAIT_LASTING) ? add_states(tally, met, SUP_NONE)
                                                                : add_aftermath(tally, met));
    if (tally->count != SUP_COUNT_STATES ||
        !(tally->reaches_lost_state ||
          sup_dd_meets(&solution->dd, solution->initial, solution->board->forbidden)))
        return 0;
    sup_buffer_print(tally->term, "1");
    SUP_TRY(tally->term->error);
    return add_term(tally);
}

static int find_reachable(struct sup_symbolic_goals *goals) {
    sup_ctx_t *ctx = goals->seen->dd.ctx;
    sup_dd_t *sets;
    SUP_TRY(SUP_NEW(ctx, &sets, (size_t)goals->seen->phase_count + 1));
    const int error = sup_solution_reach(goals->seen, false, sets);
    if (error)
        sup_free(ctx, sets);
    else
        goals->reachable = sets;
    return error;
}

static int count_product(struct sup_symbolic *self, struct tally *tally, sup_buffer_t *digits) {
    struct sup_symbolic_goals *goals = self->goals;
    SUP_TRY(sup_buffer_new(self->product.ctx, &tally->term));
    if (!goals->reachable)
        SUP_TRY(find_reachable(goals));
    SUP_TRY(add_all(tally, goals->reachable));
    while (tally->sum.count > 1 && tally->sum.items[tally->sum.count - 1] == 0)
        tally->sum.count--;
    for (size_t place = tally->sum.count; place-- > 0;)
        sup_buffer_printf(digits, "%d", tally->sum.items[place]);
    return 0;
}

int sup_goals_count(struct sup_symbolic *self, int count, sup_buffer_t *digits) {
    struct sup_solution *seen = self->goals->seen;
    if (count == SUP_COUNT_LOST_INITIAL) {
        sup_dd_t lost = sup_solution_lost_initial(seen);
        for (uint32_t phase = 0; phase < seen->phase_count; phase++)
            lost = merge(&seen->dd, lost, seen->phases[phase].own_levels);
        return sup_goals_take_error(self, sup_dd_count(&seen->dd, &lost, 1, digits));
    }
    if (count == SUP_COUNT_CLOSED_LOOP || self->is_uncountable)
        return SUP_ERR_UNSUPPORTED;

    struct tally tally = {.solution = seen, .count = count};
    sup_dd_set_budget(&seen->dd, LEAST_BUDGET + 2 * self->solving_steps);
    const int error = sup_goals_take_error(self, count_product(self, &tally, digits));
    sup_dd_set_budget(&seen->dd, UINT64_MAX);
    sup_buffer_free(tally.term);
    sup_free(self->product.ctx, tally.sum.items);
    self->is_uncountable = error == SUP_DD_OVER_BUDGET;
    return self->is_uncountable ? SUP_ERR_UNSUPPORTED : error;
}
