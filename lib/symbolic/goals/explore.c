/* Following safe moves and starts forward, through all phases. */
#include "symbolic/goals/board.h"

struct explorer {
    struct sup_solution *solution;

    sup_dd_t *sets;
    sup_dd_t met; /* vectors in which a goal has just been met */
};

/* Extends `pending` from the entries, and adds to `met` where the goal is met. */
static void explore_phase(struct explorer *explorer, const struct sup_phase *phase,
                          sup_dd_t entries, sup_dd_t *pending) {
    struct sup_solution *solution = explorer->solution;
    struct sup_dd *dd = &solution->dd;
    const sup_dd_t room = phase->winning;
    const sup_dd_t ends = sup_dd_and(dd, room, phase->done);
    const sup_dd_t open = sup_dd_minus(dd, room, ends);
    sup_dd_t met = sup_dd_and(dd, entries, ends);
    entries = sup_dd_or(dd, *pending, sup_dd_and(dd, entries, open));
    if (entries != *pending) {
        const struct sup_arena arena = sup_solution_arena(solution, phase->moves);
        sup_dd_t *moves = sup_arena_safe_moves(&arena, room, 0);
        if (!moves)
            return;
        *pending = sup_dd_reach(dd, SUP_DD_FORWARD, entries, moves, arena.event_count, open);
        met = sup_dd_or(dd, met,
                        sup_dd_step(dd, SUP_DD_FORWARD, *pending, moves, arena.event_count, ends));
        sup_free(dd->ctx, moves);
    }
    explorer->met = sup_dd_or(dd, explorer->met, sup_dd_exists(dd, met, phase->own_levels));
}

static void explore_met(struct explorer *explorer) {
    struct sup_solution *solution = explorer->solution;
    const struct sup_arena arena = sup_solution_arena(solution, solution->met.moves);

    sup_dd_t *known = &explorer->sets[solution->phase_count];
    if (*known != explorer->met && sup_solution_has_trait(solution, SUP_TRAIT_LASTING))
        explorer->met = sup_arena_closed_loop(&arena, explorer->met, solution->met.winning);
    *known = explorer->met;
}

static sup_dd_t in_any_phase(struct sup_solution *solution, sup_dd_t all, uint32_t phase,
                             sup_dd_t pending) {
    struct sup_dd *dd = &solution->dd;
    return sup_dd_or(dd, all, sup_dd_exists(dd, pending, solution->phases[phase].own_levels));
}

static void start(struct explorer *explorer, uint32_t index, sup_dd_t from) {
    struct sup_solution *solution = explorer->solution;
    const struct sup_phase *phase = &solution->phases[index];
    if (sup_rules_have_goal(&solution->board->rules, index))
        explore_phase(explorer, phase, sup_dd_after(&solution->dd, from, phase->start, SUP_DD_ALL),
                      &explorer->sets[index]);
}

/* Fills in a set of pending vectors for each phase, and one of met vectors. */
static int explore(struct sup_solution *solution, sup_dd_t *sets) {
    struct explorer explorer = {.solution = solution};
    explorer.sets = sets;
    solution->dd.phase = "reachable states";

    if (solution->phase_count)
        start(&explorer, 0, solution->initial);
    else
        explorer.met = solution->initial;
    for (sup_dd_t started = SUP_DD_EMPTY; !solution->dd.error;) {
        explore_met(&explorer);
        sup_dd_t all = explorer.met;
        for (uint32_t phase = 0; phase < solution->phase_count; phase++)
            all = in_any_phase(solution, all, phase, sets[phase]);
        if (all == started)
            break;
        started = all;
        for (uint32_t phase = 1; phase < solution->phase_count; phase++)
            start(&explorer, phase, all);
    }
    return solution->dd.error;
}

int sup_solution_explore(struct sup_solution *solution) {
    if (solution->met.reached != SUP_DD_EMPTY)
        return 0;
    sup_dd_t *sets;
    SUP_TRY(SUP_NEW(solution->dd.ctx, &sets, (size_t)solution->phase_count + 1));
    const int error = explore(solution, sets);
    for (uint32_t phase = 0; !error && phase < solution->phase_count; phase++)
        solution->phases[phase].reached = sets[phase];
    if (!error)
        solution->met.reached = sets[solution->phase_count];
    sup_free(solution->dd.ctx, sets);
    return error;
}

sup_dd_t sup_solution_all_reached(struct sup_solution *solution) {
    sup_dd_t all = solution->met.reached;
    for (uint32_t phase = 0; phase < solution->phase_count; phase++)
        all = in_any_phase(solution, all, phase, solution->phases[phase].reached);
    return all;
}

sup_dd_t sup_solution_aftermath(struct sup_solution *solution, sup_dd_t met) {
    struct sup_dd *dd = &solution->dd;
    sup_dd_t *moves = NULL;
    if (dd->error || !sup_dd_check(dd, SUP_NEW(dd->ctx, &moves, solution->event_count)))
        return SUP_DD_EMPTY;
    for (uint32_t event = 0; event < solution->event_count; event++)
        moves[event] =
            sup_solution_import(solution, sup_rules_lenient_moves(&solution->board->rules, event));
    met = sup_dd_reach(dd, SUP_DD_FORWARD, met, moves, solution->event_count, SUP_DD_ALL);
    sup_free(dd->ctx, moves);
    return met;
}
