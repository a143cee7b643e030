/*
 * The plant can keep to the states that uncontrollable moves and starts reach from a lost one. So
 * one of them breaks a requirement, or has no hope, or lies on a cycle, or needs a command that
 * loses: otherwise they would all win. The plainest of these causes is the one that is shown.
 */
#include "symbolic/reasons/defeat.h"

#define FORCED SUP_EVENT_UNCONTROLLABLE

struct hunt {
    struct sup_witness *witness;
    struct sup_solution *solution;
    struct sup_dd *dd;
    struct sup_defeat *defeat;
    struct sup_phase *phase;
    sup_dd_t lost;
    sup_dd_t drift; /* what uncontrollable moves reach from there while requirements bind */
};

sup_dd_t sup_defeat_hopeful(struct sup_witness *witness, const struct sup_phase *phase,
                            uint8_t barred_flags) {
    sup_witness_follow(witness, phase->moves, barred_flags, 0);
    return sup_witness_spread(witness, SUP_DD_BACKWARD, phase->done,
                              witness->solution->board->allowed);
}

static sup_dd_t pending_in(const struct hunt *hunt, const struct sup_phase *phase) {
    return sup_dd_minus(hunt->dd, hunt->solution->board->allowed, phase->done);
}

static int find_breach(struct hunt *hunt) {
    struct sup_witness *witness = hunt->witness;
    struct sup_defeat *defeat = hunt->defeat;
    struct sup_dd *dd = hunt->dd;
    const bool lasts = sup_solution_has_trait(hunt->solution, SUP_TRAIT_LASTING);
    const sup_dd_t *moves = lasts ? hunt->solution->moves : hunt->phase->moves;
    const sup_dd_t forbidden = hunt->solution->board->forbidden;
    if (sup_dd_meets(dd, hunt->lost, forbidden)) {
        defeat->cause = SUP_CAUSE_REQUIREMENT;
        return sup_witness_pick(witness, sup_dd_and(dd, hunt->lost, forbidden), &defeat->run.start);
    }
    sup_witness_follow(witness, moves, FORCED, FORCED);
    hunt->drift =
        sup_witness_spread(witness, SUP_DD_FORWARD, hunt->lost,
                           lasts ? hunt->solution->board->allowed : pending_in(hunt, hunt->phase));
    const sup_dd_t brinks = sup_dd_or(
        dd, sup_solution_before(hunt->solution, moves, FORCED, FORCED, forbidden, hunt->drift),
        sup_solution_before(hunt->solution, hunt->solution->refused, FORCED, FORCED, SUP_DD_ALL,
                            hunt->drift));
    if (brinks == SUP_DD_EMPTY)
        return dd->error;
    defeat->cause = SUP_CAUSE_REQUIREMENT;
    SUP_TRY(sup_witness_trace(witness, (struct sup_search){hunt->lost, brinks, hunt->drift, false},
                              &defeat->run));
    const sup_dd_t end = sup_witness_set(witness, sup_run_end(&defeat->run));
    for (sup_event_t event = 0; event < hunt->solution->event_count; event++)
        if (!sup_rules_command(&hunt->solution->board->rules, event) &&
            sup_dd_meets(dd, end, sup_witness_breaches(witness, event)))
            return sup_run_add(dd->ctx, &defeat->run, event, SUP_NONE);
    return dd->error;
}

/* Some state of the set that lies on a cycle within it, if any does. */
static int find_cycle(const struct hunt *hunt, sup_dd_t set, sup_dd_t *found) {
    struct sup_witness *witness = hunt->witness;
    struct sup_dd *dd = hunt->dd;
    const uint32_t count = hunt->solution->event_count;
    for (sup_dd_t last = SUP_DD_EMPTY; set != last;) {
        last = set;
        set = sup_dd_step(dd, SUP_DD_BACKWARD, set, witness->moves, count, set);
    }
    *found = SUP_DD_EMPTY;
    while (set != SUP_DD_EMPTY && !sup_dd_meets(dd, set, *found)) {
        sup_state_t state;
        SUP_TRY(sup_witness_pick(witness, set, &state));
        *found = sup_witness_set(witness, state);
        const sup_dd_t next = sup_dd_step(dd, SUP_DD_FORWARD, *found, witness->moves, count, set);
        set = sup_witness_spread(witness, SUP_DD_FORWARD, next, set);
    }
    *found = sup_dd_and(dd, set, sup_witness_spread(witness, SUP_DD_BACKWARD, *found, set));
    return dd->error;
}

/* The lost states of the set in which no move that counts helps, and commands are possible. */
static sup_dd_t find_stuck(const struct hunt *hunt, const struct sup_phase *phase, sup_dd_t set) {
    struct sup_solution *solution = hunt->solution;
    struct sup_dd *dd = hunt->dd;
    const uint8_t mask = FORCED | SUP_EVENT_SPORADIC;
    const bool is_fair = sup_solution_has_trait(solution, SUP_TRAIT_FAIR);
    const sup_dd_t exits = is_fair ? sup_dd_or(dd, phase->done, phase->winning) : SUP_DD_ALL;
    set = sup_dd_minus(dd, set, phase->winning);
    sup_dd_t free =
        sup_dd_or(dd, sup_solution_commanded(solution, phase, phase->winning, set),
                  sup_solution_before(solution, phase->moves, mask, FORCED, exits, set));
    sup_witness_follow(hunt->witness, phase->moves, mask, FORCED);
    free = sup_witness_spread(hunt->witness, SUP_DD_BACKWARD, free, set);
    set = sup_dd_minus(dd, set, free);
    sup_witness_follow(hunt->witness, phase->moves, FORCED, 0);
    return sup_dd_step(dd, SUP_DD_BACKWARD, SUP_DD_ALL, hunt->witness->moves, solution->event_count,
                       set);
}

/* Takes the run to where the task can be started so that the plant can go on to the target. */
static int trace_start(const struct hunt *hunt, const struct sup_phase *phase, sup_task_t task,
                       struct sup_search search) {
    struct sup_witness *witness = hunt->witness;
    struct sup_dd *dd = hunt->dd;
    struct sup_run *run = &hunt->defeat->run;
    sup_dd_t sites = sup_dd_before(dd, search.to, phase->start, hunt->drift);
    if (sites == SUP_DD_EMPTY) {
        const sup_dd_t leading =
            sup_witness_spread(witness, SUP_DD_BACKWARD, search.to, search.within);
        sites = sup_dd_before(dd, leading, phase->start, hunt->drift);
    }
    sup_witness_follow(witness, hunt->solution->moves, FORCED, FORCED);
    SUP_TRY(sup_witness_trace(witness, (struct sup_search){hunt->lost, sites, hunt->drift, false},
                              run));
    const sup_dd_t site = sup_witness_set(witness, sup_run_end(run));
    sup_state_t begun;
    SUP_TRY(sup_witness_pick(witness, sup_dd_after(dd, site, phase->start, SUP_DD_ALL), &begun));
    sup_witness_follow(witness, phase->moves, FORCED, FORCED);
    return sup_run_add(dd->ctx, run, hunt->solution->event_count + task, begun);
}

/* Looks for one cause in the defeat's own phase, or with `starts` after the start of a task. */
static int find_cause(const struct hunt *hunt, int cause, const struct sup_phase *phase,
                      sup_task_t task, bool starts) {
    struct sup_witness *witness = hunt->witness;
    struct sup_defeat *defeat = hunt->defeat;
    struct sup_dd *dd = hunt->dd;
    struct sup_search search = {.from = hunt->lost};
    const sup_dd_t entries =
        starts ? sup_dd_after(dd, hunt->drift, phase->start, SUP_DD_ALL) : hunt->lost;
    sup_witness_follow(witness, phase->moves, FORCED, FORCED);
    search.within = sup_witness_spread(witness, SUP_DD_FORWARD, entries, pending_in(hunt, phase));
    search.from = sup_dd_and(dd, search.from, search.within);
    if (cause == SUP_CAUSE_CYCLE)
        SUP_TRY(find_cycle(hunt, search.within, &search.to));
    else if (cause == SUP_CAUSE_COMMANDS_LOSE)
        search.to = find_stuck(hunt, phase, search.within);
    else if (search.within != SUP_DD_EMPTY)
        search.to =
            sup_dd_minus(dd, search.within, sup_defeat_hopeful(witness, phase, SUP_EVENT_SPORADIC));
    if (search.to == SUP_DD_EMPTY)
        return dd->error;

    sup_witness_follow(witness, phase->moves, FORCED, FORCED);
    if (starts)
        SUP_TRY(trace_start(hunt, phase, task, search));
    SUP_TRY(sup_witness_trace(witness, search, &defeat->run));
    defeat->cause = cause;
    *hunt->phase = *phase;
    defeat->task = task;
    if (cause != SUP_CAUSE_CYCLE)
        return 0;
    defeat->loop_start = defeat->run.moves.count;
    search.to = sup_witness_set(witness, sup_run_end(&defeat->run));
    search.must_move = true;
    return sup_witness_trace(witness, search, &defeat->run);
}

static int find_in_any_phase(const struct hunt *hunt, int cause) {
    struct sup_solution *solution = hunt->solution;
    const struct sup_defeat *defeat = hunt->defeat;
    const struct sup_phase own = *hunt->phase;
    if (solution->phase_count == 0)
        return find_cause(hunt, cause, &own, 0, true);
    SUP_TRY(find_cause(hunt, cause, &own, defeat->task, false));
    for (uint32_t index = 1; index < solution->phase_count && !defeat->cause; index++)
        SUP_TRY(find_cause(hunt, cause, &solution->phases[index], index - 1, true));
    return 0;
}

int sup_defeat_find(struct sup_witness *witness, sup_dd_t lost, struct sup_phase *phase,
                    struct sup_defeat *defeat) {
    struct hunt hunt = {.witness = witness,
                        .solution = witness->solution,
                        .dd = witness->dd,
                        .defeat = defeat,
                        .phase = phase,
                        .lost = lost};
    defeat->cause = SUP_CAUSE_NONE;
    defeat->first = defeat->run.moves.count;
    SUP_TRY(find_breach(&hunt));
    if (!defeat->cause)
        SUP_TRY(find_in_any_phase(&hunt, SUP_CAUSE_LOST_STATE));
    if (!defeat->cause && !sup_solution_has_trait(hunt.solution, SUP_TRAIT_FAIR))
        SUP_TRY(find_in_any_phase(&hunt, SUP_CAUSE_CYCLE));
    return defeat->cause ? 0 : find_in_any_phase(&hunt, SUP_CAUSE_COMMANDS_LOSE);
}
