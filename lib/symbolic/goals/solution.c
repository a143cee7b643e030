/* What a supervisor needs to know of a solution, beyond its moves and ranks. */
#include "symbolic/goals/board.h"

sup_dd_t sup_solution_possible(struct sup_solution *solution, uint32_t event, bool surely) {
    struct sup_dd *dd = &solution->dd;
    const struct sup_board *board = solution->board;
    const struct sup_encoding *encoding = board->rules.encoding;
    const sup_dd_t moves = sup_solution_import(solution, encoding->moves[event]);
    const sup_dd_t possible = sup_dd_or(dd, sup_dd_sources(dd, moves),
                                        sup_solution_import(solution, encoding->refused[event]));
    return surely ? sup_solution_every(solution, possible) : sup_solution_some(solution, possible);
}

sup_dd_t sup_solution_may_be_met(struct sup_solution *solution, uint32_t phase) {
    return sup_solution_some(solution, solution->phases[phase].met);
}

bool sup_solution_needs_tables(const struct sup_solution *solution, uint32_t event) {
    const struct sup_board *board = solution->board;
    bool has_pairs =
        board->hidden != SUP_DD_ALL && sup_solution_has_trait(solution, SUP_TRAIT_FAIR);
    for (size_t i = 0; i < board->rules.conjuncts.count; i++)
        has_pairs |= sup_sight_hides_conjunct(&board->sight, i);
    return sup_rules_command(&board->rules, event) && (has_pairs || solution->branches[event]);
}

struct judge {
    struct sup_solution *solution;
    sup_dd_t move; /* on pairs */
    struct sup_judgement *judgement;
};

static int judge_stage(const struct judge *judge, struct sup_measure ranks) {
    struct sup_solution *solution = judge->solution;
    struct sup_measures *store = &solution->measures;
    struct sup_dd *dd = &solution->dd;
    const sup_dd_t hidden = solution->board->hidden;
    const sup_dd_t unranked = sup_dd_not(dd, sup_measure_domain(store, ranks));
    const sup_dd_t later = sup_dd_exists(
        dd, sup_dd_before(dd, unranked, judge->move, judge->judgement->pending), hidden);
    struct sup_measure values =
        sup_measure_before(store, SUP_PICK_MOST, ranks, judge->move, judge->judgement->pending);
    values = sup_measure_most_over(store, values, hidden);
    values = sup_measure_within(store, values, sup_dd_not(dd, later));
    SUP_PUSH(dd->ctx, &judge->judgement->values, values);

    if (sup_solution_has_trait(solution, SUP_TRAIT_FAIR))
        values = sup_measure_before(store, SUP_PICK_LEAST, ranks, judge->move,
                                    judge->judgement->pending);
    judge->judgement->lowered =
        sup_dd_or(dd, judge->judgement->lowered, sup_measure_below(store, values, ranks));
    return dd->error;
}

static bool are_next_ranks(struct sup_solution *solution, const struct sup_phase *phase,
                           uint32_t event, const sup_stages_t *values, sup_dd_t where) {
    bool same = !solution->branches[event];
    for (size_t i = 0; same && i < values->count; i++)
        same = sup_measure_equal(values->items[i],
                                 sup_measure_before(&solution->measures, SUP_PICK_MOST,
                                                    phase->ranks.items[i], phase->moves[event],
                                                    where));
    return same;
}

int sup_solution_judge(struct sup_solution *solution, uint32_t index, uint32_t event,
                       struct sup_judgement *judgement) {
    struct sup_dd *dd = &solution->dd;
    const struct sup_board *board = solution->board;
    const struct sup_phase *phase =
        index < solution->phase_count ? &solution->phases[index] : &solution->met;
    const struct sup_arena arena = sup_solution_arena(solution, phase->moves);
    judgement->safe = sup_arena_safe(&arena, event, phase->winning);
    judgement->pending =
        sup_dd_minus(dd, sup_dd_and(dd, judgement->safe, board->pairs), phase->met);
    const struct judge judge = {solution, phase->pair_moves[event], judgement};
    const sup_dd_t concerned = sup_dd_exists(
        dd, sup_dd_before(dd, SUP_DD_ALL, judge.move, judgement->pending), board->hidden);
    judgement->harmless = sup_dd_minus(dd, judgement->safe, concerned);

    const sup_stages_t *stages = phase->pair_ranks.count ? &phase->pair_ranks : &phase->ranks;
    for (size_t i = 0; i < stages->count; i++)
        SUP_TRY(judge_stage(&judge, stages->items[i]));
    judgement->legal = sup_dd_exists(dd, judgement->lowered, board->hidden);
    if (are_next_ranks(solution, phase, event, &judgement->values, concerned))
        judgement->values.count = 0;
    return dd->error;
}
