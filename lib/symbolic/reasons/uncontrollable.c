/* Why an initial state is lost, in words. */
#include "symbolic/reasons/defeat.h"

/* The shortest way to the goal only adds to the story, so it is given up if it is hard to find. */
#define SEQUEL_BUDGET ((uint64_t)1 << 24)

struct story {
    struct sup_witness *witness;
    sup_explanation_t *explanation;
    struct sup_dd *dd;
    struct sup_defeat defeat;
    struct sup_phase phase; /* at the end of its run */
};

static sup_dd_t end_of(const struct story *story) {
    return sup_witness_set(story->witness, sup_run_end(&story->defeat.run));
}

static sup_dd_t outcomes(const struct story *story, sup_event_t event, sup_dd_t within) {
    return sup_dd_after(story->dd, end_of(story), story->phase.moves[event], within);
}

static bool is_refused(const struct story *story, sup_event_t event) {
    const struct sup_solution *solution = story->witness->solution;
    return sup_dd_meets(story->dd, end_of(story), solution->refused[event]) ||
           outcomes(story, event, solution->board->forbidden) != SUP_DD_EMPTY;
}

static bool is_command(const struct story *story, sup_event_t event) {
    return sup_rules_command(&story->witness->solution->board->rules, event);
}

static void tell_hopelessness_apart(struct story *story) {
    struct sup_defeat *defeat = &story->defeat;
    bool can_move = false;
    for (sup_event_t event = 0; !can_move && event < story->witness->solution->event_count; event++)
        can_move = is_refused(story, event) || outcomes(story, event, SUP_DD_ALL) != SUP_DD_EMPTY;
    if (!can_move)
        defeat->cause = SUP_CAUSE_DEADLOCK;
    else if (sup_dd_meets(story->dd, end_of(story),
                          sup_defeat_hopeful(story->witness, &story->phase, 0)))
        defeat->cause = SUP_CAUSE_SPORADIC;
}

static int blame_nondeterminism(struct story *story) {
    struct sup_defeat *defeat = &story->defeat;
    for (sup_event_t event = 0; event < story->witness->solution->event_count; event++) {
        const sup_dd_t good = outcomes(story, event, story->phase.winning);
        if (good == SUP_DD_EMPTY || !is_command(story, event))
            continue;
        const sup_dd_t bad = outcomes(story, event, sup_dd_not(story->dd, story->phase.winning));
        sup_state_t bad_outcome = SUP_NONE;
        if (bad != SUP_DD_EMPTY)
            SUP_TRY(sup_witness_pick(story->witness, bad, &bad_outcome));
        SUP_TRY(sup_witness_pick(story->witness, good, &defeat->good_outcome));
        defeat->cause = SUP_CAUSE_NONDETERMINISM;
        defeat->command = event;
        return sup_run_add(story->dd->ctx, &defeat->run, event, bad_outcome);
    }
    return 0;
}

static int find_defeat(struct story *story, sup_dd_t lost) {
    SUP_TRY(sup_defeat_find(story->witness, lost, &story->phase, &story->defeat));
    if (story->defeat.cause == SUP_CAUSE_LOST_STATE)
        tell_hopelessness_apart(story);
    if (story->defeat.cause == SUP_CAUSE_COMMANDS_LOSE)
        SUP_TRY(blame_nondeterminism(story));
    return story->dd->error;
}

static int say_defeat(struct story *story, bool blames) {
    const struct sup_run *run = &story->defeat.run;
    const size_t end = run->moves.count;
    sup_say_defeat(story->explanation, &story->defeat);
    if (story->defeat.cause != SUP_CAUSE_REQUIREMENT)
        return 0;
    SUP_TRY(sup_witness_say_breach(story->witness, sup_run_state(run, end ? end - 1 : 0),
                                   end ? run->moves.items[end - 1].event : SUP_NONE, blames));
    sup_say(story->explanation, ".");
    return 0;
}

static int say_losing_commands(struct story *story) {
    const sup_state_t state = sup_run_end(&story->defeat.run);
    uint32_t count = 0;
    for (sup_event_t event = 0; event < story->witness->solution->event_count; event++) {
        const sup_dd_t targets = outcomes(story, event, SUP_DD_ALL);
        const bool breaks = is_refused(story, event);
        if (!is_command(story, event) || (!breaks && targets == SUP_DD_EMPTY) ||
            count++ >= SUP_MOST_COMMANDS_SHOWN)
            continue;
        sup_say(story->explanation, "\n  %e ", event);
        if (breaks) {
            SUP_TRY(sup_witness_say_breach(story->witness, state, event, false));
            continue;
        }
        sup_state_t target;
        SUP_TRY(sup_witness_pick(story->witness, targets, &target));
        sup_say(story->explanation, "leads to ");
        sup_witness_say_beside(story->witness, target, state);
    }
    if (count > SUP_MOST_COMMANDS_SHOWN)
        sup_say(story->explanation, "\n  and %u more", count - SUP_MOST_COMMANDS_SHOWN);
    return 0;
}

/* Appends a shortest way to the goal, as far as its last lost state. */
static int follow_best_way(struct story *story) {
    struct sup_witness *witness = story->witness;
    struct sup_defeat *defeat = &story->defeat;
    struct sup_run *run = &defeat->run;
    const struct sup_search search = {.to = story->phase.done,
                                      .within = witness->solution->board->allowed};
    sup_witness_follow(witness, story->phase.moves, SUP_EVENT_SPORADIC, 0);
    sup_dd_set_budget(story->dd, SEQUEL_BUDGET);
    const int error = sup_witness_trace(witness, search, run);
    sup_dd_set_budget(story->dd, UINT64_MAX);
    SUP_TRY(error);
    while (sup_dd_meets(story->dd, end_of(story), story->phase.winning))
        run->moves.count--;
    return story->dd->error;
}

/* That every command loses says little, so this shows how even the best of them goes wrong. */
static int tell_sequel(struct story *story) {
    sup_explanation_t *explanation = story->explanation;
    struct sup_defeat *defeat = &story->defeat;
    sup_say(explanation, ":");
    SUP_TRY(say_losing_commands(story));
    const size_t before = defeat->run.moves.count;
    const int error = follow_best_way(story);
    if (error)
        return error == SUP_DD_OVER_BUDGET ? 0 : error;
    sup_say_best_way(explanation, &defeat->run, before, defeat->task);
    SUP_TRY(find_defeat(story, end_of(story)));
    SUP_TRY(say_defeat(story, false));
    sup_say_sequel_end(explanation, defeat);
    return sup_explanation_add_run(explanation, &defeat->run);
}

static bool is_unreachable(const struct sup_defeat *defeat) {
    return defeat->run.moves.count == 0 &&
           (defeat->cause == SUP_CAUSE_LOST_STATE || defeat->cause == SUP_CAUSE_DEADLOCK);
}

static int tell(struct story *story, sup_dd_t lost) {
    sup_explanation_t *explanation = story->explanation;
    struct sup_defeat *defeat = &story->defeat;
    SUP_TRY(find_defeat(story, lost));
    if (is_unreachable(defeat)) {
        defeat->cause = SUP_CAUSE_UNREACHABLE;
        sup_say(explanation,
                "The goal is unreachable: no run from %x meets it within the requirements.",
                defeat->run.start);
    } else {
        SUP_TRY(say_defeat(story, true));
    }
    SUP_TRY(sup_explanation_add_defeat(explanation, defeat));
    return defeat->cause == SUP_CAUSE_COMMANDS_LOSE ? tell_sequel(story) : 0;
}

int sup_explain_defeat(struct sup_witness *witness) {
    struct sup_solution *solution = witness->solution;
    if (solution->initial == SUP_DD_EMPTY) {
        witness->explanation->cause = SUP_CAUSE_UNREACHABLE;
        sup_say(witness->explanation, "The plant has no initial state.");
        return 0;
    }
    struct story story = {.witness = witness,
                          .explanation = witness->explanation,
                          .dd = witness->dd,
                          .defeat = {.run = {.start = SUP_NONE}, .task = SUP_NONE}};
    struct sup_phase *phase = &story.phase;
    *phase = solution->phase_count ? solution->phases[0] : solution->met;
    if (solution->phase_count == 0)
        phase->done = sup_solution_import(solution, solution->board->rules.encoding->marked);
    const sup_dd_t lost = sup_solution_lost_initial(solution);
    const int error = tell(&story, sup_dd_after(story.dd, lost, phase->start, SUP_DD_ALL));
    sup_free(witness->ctx, story.defeat.run.moves.items);
    return error;
}
