/* Why an initial state is lost. */
#include "base/spelling.h"
#include "explain/defeat.h"
#include "explicit/graph/state_set.h"
#include "explicit/reasons/reasons.h"

#define ENTER_ALL (SUP_ENTER_ACCEPTING | SUP_ENTER_LOST)

struct inquiry {
    sup_explanation_t *explanation;
    const struct sup_graph *graph;
    struct sup_graph helpful; /* its ranks are the distances to the goal */
    struct sup_graph lucky;   /* the same where sporadic events help too */
    uint8_t *lucky_flags;
    struct sup_state_set set;
    uint32_t *uncontrollable;
    struct sup_defeat defeat;
    struct sup_defeat sequel;
};

static int cause_at(const struct inquiry *inquiry, sup_state_t state) {
    if (inquiry->helpful.ranks[state] != SUP_INFINITE)
        return SUP_CAUSE_NONE;
    if (sup_product_is_broken(inquiry->explanation->product, state))
        return SUP_CAUSE_REQUIREMENT;
    if (inquiry->lucky.ranks[state] != SUP_INFINITE)
        return SUP_CAUSE_SPORADIC;
    /* A task that can no longer be met is not followed further, so its site tells. */
    const struct sup_graph *graph = inquiry->graph;
    const sup_state_t site = graph->sites ? graph->sites[state] : state;
    return graph->rows[site] != graph->rows[site + 1] ? SUP_CAUSE_LOST_STATE : SUP_CAUSE_DEADLOCK;
}

static sup_state_t outcome(const struct sup_graph *graph, const struct sup_step *step, bool lost) {
    for (uint32_t move = step->first; move < step->end; move++)
        if ((graph->ranks[graph->targets[move]] == SUP_INFINITE) == lost)
            return graph->targets[move];
    return SUP_NONE;
}

/* At a state that can get no rank of its own, each command has a lost outcome. */
static int blame_commands(const struct sup_graph *graph, struct sup_defeat *defeat) {
    defeat->cause = SUP_CAUSE_COMMANDS_LOSE;
    struct sup_step step = sup_graph_steps(graph, sup_run_end(&defeat->run));
    while (sup_graph_next(graph, &step)) {
        defeat->good_outcome = outcome(graph, &step, false);
        if (defeat->good_outcome == SUP_NONE || sup_is_uncontrollable(graph, step.event))
            continue;
        defeat->cause = SUP_CAUSE_NONDETERMINISM;
        defeat->command = step.event;
        return sup_run_add(graph->ctx, &defeat->run, step.event, outcome(graph, &step, true));
    }
    return 0;
}

static bool has_a_way_on(const struct sup_graph *graph, sup_state_t state) {
    for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);)
        if (!sup_is_sporadic(graph, step.event) &&
            (sup_is_uncontrollable(graph, step.event) || step.value != SUP_INFINITE))
            return true;
    return false;
}

/* The plant can keep to the set, so if each state had a way to the goal, all would win. */
static int find_stuck_state(const struct inquiry *inquiry, sup_state_t *stuck) {
    const struct sup_graph *graph = inquiry->graph;
    const sup_state_t *state = inquiry->set.states.items;
    if (!sup_graph_is(graph, SUP_TRAIT_FAIR)) {
        while (sup_bits_has(graph->met, *state) || has_a_way_on(graph, *state))
            state++;
        *stuck = *state;
        return 0;
    }
    struct sup_graph revived;
    SUP_TRY(sup_graph_vary(graph, &revived));
    for (size_t place = 0; place < inquiry->set.states.count; place++)
        revived.ranks[state[place]] = !sup_bits_has(graph->met, state[place]);
    const int error = sup_graph_rank(&revived, SUP_RANK_SURELY);
    while (!error && revived.ranks[*state] != SUP_INFINITE)
        state++;
    *stuck = *state;
    sup_free(graph->ctx, revived.ranks);
    return error;
}

/* Extends the run from the set's seeds. The graph is finite, so one of the three cases holds. */
static int find_defeat(struct inquiry *inquiry, struct sup_defeat *defeat) {
    const struct sup_graph *graph = inquiry->graph;
    struct sup_state_set *set = &inquiry->set;
    defeat->first = defeat->run.moves.count;
    SUP_TRY(sup_states_spread(set, inquiry->uncontrollable, ENTER_ALL));
    for (size_t place = 0; place < set->states.count; place++) {
        defeat->cause = cause_at(inquiry, set->states.items[place]);
        if (defeat->cause != SUP_CAUSE_NONE)
            return sup_states_trace(set, set->states.items[place], &defeat->run);
    }

    sup_state_t state = SUP_NONE;
    if (!sup_graph_is(graph, SUP_TRAIT_FAIR))
        SUP_TRY(sup_states_find_cycle(set, inquiry->uncontrollable, false, &state));
    if (state != SUP_NONE) {
        defeat->cause = SUP_CAUSE_CYCLE;
        SUP_TRY(sup_states_trace(set, state, &defeat->run));
        defeat->loop_start = defeat->run.moves.count;
        return sup_states_trace_loop(set, inquiry->uncontrollable, &defeat->run);
    }

    SUP_TRY(find_stuck_state(inquiry, &state));
    SUP_TRY(sup_states_trace(set, state, &defeat->run));
    return blame_commands(graph, defeat);
}

static void say_losing_commands(const struct inquiry *inquiry, sup_state_t state) {
    const struct sup_graph *graph = inquiry->graph;
    uint32_t count = 0;
    for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);) {
        if (sup_is_uncontrollable(graph, step.event) || count++ >= SUP_MOST_COMMANDS_SHOWN)
            continue;
        const sup_state_t target = graph->targets[step.first];
        sup_say(inquiry->explanation, "\n  %e ", step.event);
        if (sup_product_is_broken(inquiry->explanation->product, target))
            sup_say_breach(inquiry->explanation, state, step.event);
        else
            sup_say(inquiry->explanation, "leads to %x", target);
    }
    if (count > SUP_MOST_COMMANDS_SHOWN)
        sup_say(inquiry->explanation, "\n  and %u more", count - SUP_MOST_COMMANDS_SHOWN);
}

/* Returns the automaton of a broken requirement, or SUP_NONE. */
static uint32_t say_defeat(const struct inquiry *inquiry, struct sup_defeat *defeat) {
    sup_explanation_t *explanation = inquiry->explanation;
    const struct sup_run *run = &defeat->run;
    const size_t end = run->moves.count;
    defeat->task = sup_task_explained(explanation, sup_run_end(run));
    sup_say_defeat(explanation, defeat);
    if (defeat->cause != SUP_CAUSE_REQUIREMENT)
        return SUP_NONE;
    const uint32_t automaton = sup_say_breach(explanation, sup_run_state(run, end ? end - 1 : 0),
                                              end ? run->moves.items[end - 1].event : SUP_NONE);
    sup_say(explanation, ".");
    return automaton;
}

/* Appends a shortest way to the goal, as far as its last lost state. */
static int follow_best_way(const struct inquiry *inquiry, struct sup_run *run) {
    const struct sup_graph *graph = inquiry->graph;
    const uint32_t *distances = inquiry->helpful.ranks;
    size_t kept = run->moves.count;
    for (sup_state_t state = sup_run_end(run); distances[state];) {
        uint32_t move = graph->rows[state];
        while (distances[graph->targets[move]] >= distances[state] ||
               sup_is_sporadic(graph, graph->events[move]))
            move++;
        state = graph->targets[move];
        SUP_TRY(sup_run_add(graph->ctx, run, graph->events[move], state));
        if (graph->ranks[state] == SUP_INFINITE)
            kept = run->moves.count;
    }
    run->moves.count = kept;
    return 0;
}

/* That every command loses says little, so this shows how even the best of them goes wrong. */
static int tell_sequel(struct inquiry *inquiry) {
    sup_explanation_t *explanation = inquiry->explanation;
    const struct sup_run *before = &inquiry->defeat.run;
    struct sup_defeat *sequel = &inquiry->sequel;
    sup_say(explanation, ":");
    say_losing_commands(inquiry, sup_run_end(before));

    sequel->run.start = before->start;
    for (size_t i = 0; i < before->moves.count; i++)
        SUP_PUSH(explanation->ctx, &sequel->run.moves, before->moves.items[i]);
    SUP_TRY(follow_best_way(inquiry, &sequel->run));
    const sup_task_t task = sup_task_explained(explanation, sup_run_end(before));
    sup_say_best_way(explanation, &sequel->run, before->moves.count, task);

    const sup_state_t last = sup_run_end(&sequel->run);
    SUP_TRY(sup_states_start(&inquiry->set, (struct sup_list){&last, 1}, ENTER_ALL));
    SUP_TRY(find_defeat(inquiry, sequel));
    say_defeat(inquiry, sequel);
    sup_say_sequel_end(explanation, sequel);
    return sup_explanation_add_run(explanation, &sequel->run);
}

static int tell_defeat(struct inquiry *inquiry) {
    struct sup_defeat *defeat = &inquiry->defeat;
    SUP_TRY(find_defeat(inquiry, defeat));
    inquiry->explanation->automaton = say_defeat(inquiry, defeat);
    SUP_TRY(sup_explanation_add_defeat(inquiry->explanation, defeat));
    return defeat->cause == SUP_CAUSE_COMMANDS_LOSE ? tell_sequel(inquiry) : 0;
}

static int find_distances(const struct sup_graph *graph, const uint8_t *flags,
                          struct sup_graph *helped) {
    SUP_TRY(sup_graph_vary(graph, helped));
    helped->flags = flags;
    sup_graph_forget_ranks(helped);
    return sup_graph_rank(helped, SUP_RANK_IF_HELPED);
}

static int inquire(struct inquiry *inquiry) {
    sup_explanation_t *explanation = inquiry->explanation;
    const struct sup_graph *graph = inquiry->graph;
    if (graph->initial_count == 0) {
        explanation->cause = SUP_CAUSE_UNREACHABLE;
        sup_say(explanation, "The plant has no initial state.");
        return 0;
    }
    SUP_TRY(SUP_NEW(graph->ctx, &inquiry->lucky_flags, graph->event_count));
    SUP_TRY(find_distances(graph, graph->flags, &inquiry->helpful));
    SUP_TRY(find_distances(graph, inquiry->lucky_flags, &inquiry->lucky));
    SUP_TRY(sup_states_init(&inquiry->set, graph));
    SUP_TRY(sup_event_mask_new(graph, SUP_EVENT_UNCONTROLLABLE, &inquiry->uncontrollable));

    for (sup_state_t state = 0; state < graph->initial_count; state++) {
        const int cause = cause_at(inquiry, state);
        if (cause == SUP_CAUSE_LOST_STATE || cause == SUP_CAUSE_DEADLOCK) {
            explanation->cause = SUP_CAUSE_UNREACHABLE;
            sup_say(explanation, "The goal is unreachable: no run from %x meets it%s.", state,
                    sup_explicit_of(explanation->product)->broken_goal == SUP_NONE
                        ? ""
                        : " within the requirements");
            return sup_explanation_add_run(explanation, &(struct sup_run){.start = state});
        }
        if (graph->ranks[state] == SUP_INFINITE)
            SUP_TRY(sup_states_add(&inquiry->set, state, SUP_SEED));
    }
    return tell_defeat(inquiry);
}

int sup_explain_uncontrollable(sup_explanation_t *explanation) {
    struct inquiry inquiry = {.explanation = explanation,
                              .graph = sup_graph_explained(explanation)};
    const int error = inquire(&inquiry);
    sup_free(explanation->ctx, inquiry.helpful.ranks);
    sup_free(explanation->ctx, inquiry.lucky.ranks);
    sup_free(explanation->ctx, inquiry.lucky_flags);
    sup_states_release(&inquiry.set);
    sup_free(explanation->ctx, inquiry.uncontrollable);
    sup_free(explanation->ctx, inquiry.defeat.run.moves.items);
    sup_free(explanation->ctx, inquiry.sequel.run.moves.items);
    return error;
}
