/* The winning sets of all phases. They depend on one another through the starts of tasks. */
#include "dd/schedule.h"
#include "symbolic/goals/board.h"

#define FORCED SUP_EVENT_UNCONTROLLABLE

/* Takes the events as sup_solution_before does. Release the schedule in any case. */
static struct sup_dd_schedule schedule_of(struct sup_solution *solution, const sup_dd_t *relations,
                                          uint8_t mask, uint8_t flags) {
    struct sup_dd *dd = &solution->dd;
    struct sup_dd_schedule schedule = {.dd = dd, .way = SUP_DD_BACKWARD};
    sup_dd_t *picked = NULL;
    if (dd->error || !sup_dd_check(dd, SUP_NEW(dd->ctx, &picked, solution->event_count)))
        return schedule;
    for (uint32_t event = 0; event < solution->event_count; event++)
        if ((solution->board->rules.flags[event] & mask) == flags &&
            (flags || !solution->branches[event]))
            picked[event] = relations[event];
    sup_dd_schedule(&schedule, picked, solution->event_count);
    sup_free(dd->ctx, picked);
    return schedule;
}

sup_dd_t sup_solution_before(struct sup_solution *solution, const sup_dd_t *relations, uint8_t mask,
                             uint8_t flags, sup_dd_t set, sup_dd_t within) {
    struct sup_dd_schedule schedule = schedule_of(solution, relations, mask, flags);
    set = sup_dd_step_by(&schedule, set, within);
    sup_dd_schedule_release(&schedule);
    return set;
}

/* Adds to `found` the pairs in which a command that branches is sure to lead to the set. */
static sup_dd_t add_branching(struct sup_solution *solution, const struct sup_phase *phase,
                              sup_dd_t found, sup_dd_t set, sup_dd_t within) {
    struct sup_dd *dd = &solution->dd;
    for (uint32_t event = 0; event < solution->event_count; event++) {
        if (!solution->branches[event] || !sup_rules_command(&solution->board->rules, event))
            continue;
        const sup_dd_t moves = phase->pair_moves[event];
        sup_dd_t sure = sup_dd_before(dd, set, moves, within);
        sure = sup_dd_minus(dd, sure, solution->refused[event]);
        sure = sup_dd_minus(dd, sure, sup_dd_before(dd, sup_dd_not(dd, set), moves, sure));
        found = sup_dd_or(dd, found, sure);
    }
    return found;
}

sup_dd_t sup_solution_commanded(struct sup_solution *solution, const struct sup_phase *phase,
                                sup_dd_t set, sup_dd_t within) {
    const sup_dd_t found = sup_solution_before(solution, phase->pair_moves, FORCED, 0, set, within);
    return add_branching(solution, phase, found, set, within);
}

/* The vectors in whose reach unobservable moves can go round among pending states. */
static sup_dd_t find_silent_cycles(struct sup_solution *solution, const struct sup_phase *phase,
                                   sup_dd_t pending_pairs) {
    const uint8_t unseen = SUP_EVENT_UNOBSERVABLE;
    sup_dd_t endless = sup_solution_has_observers(solution) ? pending_pairs : SUP_DD_EMPTY;
    struct sup_dd_schedule silent = schedule_of(solution, phase->pair_moves, unseen, unseen);
    for (sup_dd_t last = SUP_DD_EMPTY; endless != last;) {
        last = endless;
        endless = sup_dd_step_by(&silent, endless, endless);
    }
    sup_dd_schedule_release(&silent);
    return sup_solution_some(solution, endless);
}

/* Unites the last two functions of the ranks, if there are so many. */
static bool merge_ranks(struct sup_solution *solution, sup_stages_t *ranks) {
    if (ranks->count < 2)
        return false;
    struct sup_measure *last = &ranks->items[--ranks->count];
    last[-1] = sup_measure_unite(&solution->measures, SUP_PICK_LEAST, last[-1], *last);
    return true;
}

/* Runs of ranks are united in pairs of equal length, as those have most of their work in common. */
static int add_rank(struct sup_solution *solution, sup_stages_t *ranks, sup_dd_t won,
                    uint32_t rank) {
    ranks->count = rank ? ranks->count : 0;
    SUP_PUSH(solution->dd.ctx, ranks, sup_measure_of(&solution->measures, won, rank));
    for (uint32_t carries = rank; carries % 2; carries /= 2)
        merge_ranks(solution, ranks);
    sup_solution_collect_ranks(solution);
    return 0;
}

/* Without fairness: from the vectors of rank 0 outwards, one rank at a time. */
static sup_dd_t win_surely(struct sup_solution *solution, struct sup_phase *phase, sup_dd_t good) {
    struct sup_dd *dd = &solution->dd;
    const sup_dd_t pending = sup_dd_minus(dd, solution->board->pairs, phase->met);
    const sup_dd_t busy = sup_solution_before(
        solution, phase->pair_moves, FORCED | SUP_EVENT_SPORADIC, FORCED, SUP_DD_ALL, pending);
    sup_dd_t room = sup_dd_minus(dd, good, phase->done);
    room = sup_dd_minus(
        dd, room, sup_solution_before(solution, solution->refused, FORCED, FORCED, room, room));
    room = sup_dd_minus(dd, room, find_silent_cycles(solution, phase, pending));
    const sup_dd_t idle = sup_dd_and(dd, sup_dd_minus(dd, pending, busy), room);
    const sup_dd_t ends = sup_dd_and(dd, good, phase->done);

    struct sup_dd_schedule forced = schedule_of(solution, phase->moves, FORCED, FORCED);
    struct sup_dd_schedule commands = schedule_of(solution, phase->pair_moves, FORCED, 0);
    const sup_dd_t mark = sup_dd_mark(dd);
    sup_dd_t won = ends;
    for (uint32_t rank = 0; !dd->error; rank++) {
        if (solution->board->needs_ranks)
            sup_dd_check(dd, add_rank(solution, &phase->ranks, won, rank));
        const sup_dd_t served =
            add_branching(solution, phase, sup_dd_step_by(&commands, won, idle), won, idle);
        const sup_dd_t stuck =
            sup_dd_exists(dd, sup_dd_minus(dd, idle, served), solution->board->hidden);
        const sup_dd_t escaping = sup_dd_step_by(&forced, sup_dd_not(dd, won), room);
        const sup_dd_t more =
            sup_dd_or(dd, ends, sup_dd_minus(dd, sup_dd_minus(dd, room, escaping), stuck));
        if (more == won)
            break;
        won = more;
        sup_dd_collect(dd, mark, &won, 1);
    }
    while (merge_ranks(solution, &phase->ranks))
        continue;
    sup_dd_schedule_release(&forced);
    sup_dd_schedule_release(&commands);
    return won;
}

/* The greatest set that can be kept until `end`, and whose pairs can all reach `target`. */
static sup_dd_t win_fairly(struct sup_solution *solution, const struct sup_phase *phase,
                           sup_dd_t good, sup_dd_t target, sup_dd_t end) {
    struct sup_dd *dd = &solution->dd;
    const struct sup_arena vectors = sup_solution_arena(solution, phase->moves);
    const struct sup_arena pairs = sup_solution_arena(solution, phase->pair_moves);
    const sup_dd_t mark = sup_dd_mark(dd);
    for (;;) {
        good = sup_arena_control_until(&vectors, good, end);
        const sup_dd_t within = sup_dd_and(dd, good, solution->board->pairs);
        const sup_dd_t hopeless =
            sup_dd_minus(dd, within, sup_arena_coreach(&pairs, target, within));
        if (hopeless == SUP_DD_EMPTY)
            return good;
        good = sup_dd_minus(dd, good, sup_dd_exists(dd, hopeless, solution->board->hidden));
        sup_dd_collect(dd, mark, &good, 1);
    }
}

static void win_phase(struct sup_solution *solution, struct sup_phase *phase) {
    const sup_dd_t good = solution->met.winning;
    phase->winning = sup_solution_has_trait(solution, SUP_TRAIT_FAIR)
                         ? win_fairly(solution, phase, good, phase->met, phase->done)
                         : win_surely(solution, phase, good);
}

/* Keeps, of the vectors that win when met, those in which every task can be started. */
static void keep_tasks_possible(struct sup_solution *solution) {
    struct sup_dd *dd = &solution->dd;
    const struct sup_arena arena = sup_solution_arena(solution, solution->met.moves);
    const uint32_t tasks = solution->phase_count - 1;
    sup_dd_t *kept = &solution->met.winning;
    *kept = sup_arena_control(&arena, *kept);
    for (uint32_t next = 0, calm = 0; calm < tasks && !dd->error; next++) {
        const uint32_t index = 1 + next % tasks;
        struct sup_phase *phase = &solution->phases[index];
        calm++;
        if (!sup_rules_have_goal(&solution->board->rules, index))
            continue;
        win_phase(solution, phase);
        const sup_dd_t startable = sup_dd_before(dd, phase->winning, phase->start, *kept);
        if (startable != *kept) {
            *kept = sup_arena_control(&arena, startable);
            calm = 0;
        }
    }
}

int sup_solution_win(struct sup_solution *solution, bool with_ranks) {
    struct sup_dd *dd = &solution->dd;
    const struct sup_board *board = solution->board;
    dd->phase = "winning set";
    solution->met.winning = board->allowed;
    if (solution->phase_count == 0) {
        const sup_dd_t marked = sup_rules_have_goal(&board->rules, 1)
                                    ? sup_solution_import(solution, board->rules.encoding->marked)
                                    : SUP_DD_ALL;
        solution->met.winning =
            win_fairly(solution, &solution->met, board->allowed, marked, SUP_DD_EMPTY);
        return dd->error;
    }
    solution->board->needs_ranks = with_ranks;
    if (sup_solution_has_trait(solution, SUP_TRAIT_LASTING))
        keep_tasks_possible(solution);
    win_phase(solution, &solution->phases[0]);
    return dd->error;
}

sup_dd_t sup_solution_lost_initial(struct sup_solution *solution) {
    struct sup_dd *dd = &solution->dd;
    const struct sup_phase *first = solution->phases;
    const sup_dd_t won = solution->phase_count
                             ? sup_dd_before(dd, first->winning, first->start, solution->initial)
                             : solution->met.winning;
    return sup_dd_minus(dd, solution->initial, won);
}

bool sup_solution_is_won(struct sup_solution *solution) {
    const sup_dd_t lost = sup_solution_lost_initial(solution);
    if (lost == solution->initial)
        return false;
    return sup_solution_has_trait(solution, SUP_TRAIT_MEASURED) ||
           (lost == SUP_DD_EMPTY && !solution->board->begins_lost);
}
