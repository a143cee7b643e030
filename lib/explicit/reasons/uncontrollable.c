/* Why an initial state is lost. */
#include "base/spelling.h"
#include "explicit/graph/state_set.h"
#include "explicit/reasons/reasons.h"

#define MOST_COMMANDS_SHOWN 8U
#define ENTER_ALL (SUP_ENTER_ACCEPTING | SUP_ENTER_LOST)

/* What uncontrollable moves can do from some lost states. */
struct defeat {
    int cause;
    struct sup_run run;
    size_t first;      /* the moves of the run that came before */
    size_t loop_start; /* of a cycle */
    sup_event_t command;
    sup_state_t good_outcome; /* of that, where it is nondeterministic */
    uint32_t automaton;       /* of a broken requirement */
};

struct inquiry {
    sup_explanation_t *explanation;
    const struct sup_graph *graph;
    struct sup_graph helpful; /* its ranks are the distances to the goal */
    struct sup_state_set set;
    uint32_t *uncontrollable;
    struct defeat defeat;
    struct defeat sequel;
};

static int cause_at(const struct inquiry *inquiry, sup_state_t state) {
    if (inquiry->helpful.ranks[state] != SUP_INFINITE)
        return SUP_CAUSE_NONE;
    if (sup_product_is_broken(inquiry->explanation->product, state))
        return SUP_CAUSE_REQUIREMENT;
    const bool can_move = inquiry->graph->rows[state] != inquiry->graph->rows[state + 1];
    return can_move ? SUP_CAUSE_LOST_STATE : SUP_CAUSE_DEADLOCK;
}

static sup_state_t outcome(const struct sup_graph *graph, const struct sup_step *step, bool lost) {
    for (uint32_t move = step->first; move < step->end; move++)
        if ((graph->ranks[graph->targets[move]] == SUP_INFINITE) == lost)
            return graph->targets[move];
    return SUP_NONE;
}

/* At a lost state without uncontrollable moves, each command has a lost outcome. */
static int blame_commands(const struct sup_graph *graph, struct defeat *defeat) {
    defeat->cause = SUP_CAUSE_COMMANDS_LOSE;
    struct sup_step step = sup_graph_steps(graph, sup_run_end(&defeat->run));
    while (sup_graph_next(graph, &step)) {
        defeat->good_outcome = outcome(graph, &step, false);
        if (defeat->good_outcome == SUP_NONE)
            continue;
        defeat->cause = SUP_CAUSE_NONDETERMINISM;
        defeat->command = step.event;
        return sup_run_add(graph->ctx, &defeat->run, step.event, outcome(graph, &step, true));
    }
    return 0;
}

/* Extends the run from the set's seeds. The graph is finite, so one of the three cases holds. */
static int find_defeat(struct inquiry *inquiry, struct defeat *defeat) {
    const struct sup_graph *graph = inquiry->graph;
    struct sup_state_set *set = &inquiry->set;
    defeat->first = defeat->run.moves.count;
    SUP_TRY(sup_states_spread(set, inquiry->uncontrollable, ENTER_ALL));
    for (size_t place = 0; place < set->states.count; place++) {
        defeat->cause = cause_at(inquiry, set->states.items[place]);
        if (defeat->cause != SUP_CAUSE_NONE)
            return sup_states_trace(set, set->states.items[place], &defeat->run);
    }

    sup_state_t state;
    SUP_TRY(sup_states_find_cycle(set, inquiry->uncontrollable, false, &state));
    if (state != SUP_NONE) {
        defeat->cause = SUP_CAUSE_CYCLE;
        SUP_TRY(sup_states_trace(set, state, &defeat->run));
        defeat->loop_start = defeat->run.moves.count;
        return sup_states_trace_loop(set, inquiry->uncontrollable, &defeat->run);
    }

    const sup_state_t *end = set->states.items;
    while (graph->ranks[*end] != SUP_INFINITE || sup_has_uncontrollable_move(graph, *end))
        end++;
    SUP_TRY(sup_states_trace(set, *end, &defeat->run));
    return blame_commands(graph, defeat);
}

/* Returns the forbidden state that the automaton can enter, else SUP_NONE; sets *allowed. */
static uint32_t forbidden_target(const struct sup_automaton *automaton, uint32_t source,
                                 sup_event_t event, bool *allowed) {
    for (size_t i = 0; i < automaton->transitions.count; i++) {
        const struct sup_transition *transition = &automaton->transitions.items[i];
        if (transition->source != source || transition->event != event)
            continue;
        *allowed = true;
        if (automaton->state_flags.items[transition->target] & SUP_STATE_FORBIDDEN)
            return transition->target;
    }
    return SUP_NONE;
}

static uint32_t forbidden_start(const struct sup_automaton *automaton) {
    const uint32_t both = SUP_STATE_INITIAL | SUP_STATE_FORBIDDEN;
    for (uint32_t state = 0; state < automaton->state_flags.count; state++)
        if ((automaton->state_flags.items[state] & both) == both)
            return state;
    return SUP_NONE;
}

/* The broken state has no parts, so the culprit is found from the event into it, or SUP_NONE. */
static uint32_t say_breach(sup_explanation_t *explanation, sup_state_t source, sup_event_t event) {
    const sup_product_t *product = explanation->product;
    const struct sup_explicit *self = sup_explicit_of(product);
    const sup_des_t *des = product->des;
    for (uint32_t i = 0; i < self->part_count; i++) {
        if (!self->parts[i].in_use || (event != SUP_NONE && !sup_des_in_alphabet(des, i, event)))
            continue;
        const struct sup_automaton *automaton = &des->automata.items[i];
        /* One that has changed since the product was made could be blamed wrongly. */
        if (automaton->revision != product->revisions[i])
            continue;
        const uint32_t local = sup_product_local_state(product, source, i);
        bool allowed = event == SUP_NONE;
        const uint32_t forbidden = event == SUP_NONE
                                       ? forbidden_start(automaton)
                                       : forbidden_target(automaton, local, event, &allowed);
        if (allowed && forbidden == SUP_NONE)
            continue;
        if (allowed)
            sup_say(explanation, "puts %a in its forbidden state ", i);
        else
            sup_say(explanation, "breaks the requirement %a, which does not allow %e in its state ",
                    i, event);
        sup_buffer_print_name(explanation->text,
                              sup_des_state_name(des, i, allowed ? forbidden : local));
        return i;
    }
    sup_say(explanation, "breaks a requirement");
    return SUP_NONE;
}

static void say_losing_commands(const struct inquiry *inquiry, sup_state_t state) {
    const struct sup_graph *graph = inquiry->graph;
    uint32_t count = 0;
    for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);) {
        if (count++ >= MOST_COMMANDS_SHOWN)
            continue;
        const sup_state_t target = graph->targets[step.first];
        sup_say(inquiry->explanation, "\n  %e ", step.event);
        if (sup_product_is_broken(inquiry->explanation->product, target))
            say_breach(inquiry->explanation, state, step.event);
        else
            sup_say(inquiry->explanation, "leads to %x", target);
    }
    if (count > MOST_COMMANDS_SHOWN)
        sup_say(inquiry->explanation, "\n  and %u more", count - MOST_COMMANDS_SHOWN);
}

/* Says "the plant ... in STATE" for the uncontrollable moves up to `end`. */
static void say_drift(const struct inquiry *inquiry, struct defeat *defeat, size_t end) {
    struct sup_run *run = &defeat->run;
    const sup_state_t state = sup_run_state(run, end);
    if (end > defeat->first)
        sup_say(inquiry->explanation, "The uncontrollable run %r leads to %x", run, defeat->first,
                end, state);
    else
        sup_say(inquiry->explanation, "The plant %s in %x", end ? "is then" : "can start", state);
}

static void say_defeat(const struct inquiry *inquiry, struct defeat *defeat) {
    sup_explanation_t *explanation = inquiry->explanation;
    struct sup_run *run = &defeat->run;
    const size_t end = run->moves.count;
    switch (defeat->cause) {
    case SUP_CAUSE_REQUIREMENT:
        if (end)
            sup_say(explanation, "The uncontrollable run %r ", run, defeat->first, end);
        else
            sup_say(explanation, "The start alone ");
        defeat->automaton = say_breach(explanation, sup_run_state(run, end ? end - 1 : 0),
                                       end ? run->moves.items[end - 1].event : SUP_NONE);
        sup_say(explanation, ".");
        break;
    case SUP_CAUSE_CYCLE:
        say_drift(inquiry, defeat, defeat->loop_start);
        sup_say(explanation,
                ".\nThere the uncontrollable cycle %r can put the goal off for ever.\n"
                "No fairness is assumed: the plant need never leave a cycle, even where it could.",
                run, defeat->loop_start, end);
        break;
    case SUP_CAUSE_NONDETERMINISM:
        say_drift(inquiry, defeat, end - 1);
        sup_say(explanation,
                ", where no command is safe.\nThe outcome of %e is nondeterministic: "
                "it may lead to %x, but also to the lost state %x.",
                defeat->command, defeat->good_outcome, sup_run_end(run));
        break;
    case SUP_CAUSE_DEADLOCK:
        say_drift(inquiry, defeat, end);
        sup_say(explanation, ", a deadlock: no event is possible there.");
        break;
    case SUP_CAUSE_LOST_STATE:
        say_drift(inquiry, defeat, end);
        sup_say(explanation, ", a lost state: no run from there meets the goal.");
        break;
    default:
        say_drift(inquiry, defeat, end);
        sup_say(explanation, ", where every command loses");
    }
}

/* Appends a shortest way to the goal, as far as its last lost state. */
static int follow_best_way(const struct inquiry *inquiry, struct sup_run *run) {
    const struct sup_graph *graph = inquiry->graph;
    const uint32_t *distances = inquiry->helpful.ranks;
    size_t kept = run->moves.count;
    for (sup_state_t state = sup_run_end(run); distances[state];) {
        uint32_t move = graph->rows[state];
        while (distances[graph->targets[move]] >= distances[state])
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
    struct defeat *sequel = &inquiry->sequel;
    sup_say(explanation, ":");
    say_losing_commands(inquiry, sup_run_end(before));

    sequel->run.start = before->start;
    for (size_t i = 0; i < before->moves.count; i++)
        SUP_PUSH(explanation->ctx, &sequel->run.moves, before->moves.items[i]);
    SUP_TRY(follow_best_way(inquiry, &sequel->run));
    sup_say(explanation,
            "\nEven the shortest way to the goal fails. Suppose that it gets as far as %r.\n",
            &sequel->run, before->moves.count, sequel->run.moves.count);

    const sup_state_t last = sup_run_end(&sequel->run);
    SUP_TRY(sup_states_start(&inquiry->set, (struct sup_list){&last, 1}, ENTER_ALL));
    SUP_TRY(find_defeat(inquiry, sequel));
    say_defeat(inquiry, sequel);
    if (sequel->cause == SUP_CAUSE_COMMANDS_LOSE)
        sup_say(explanation, " again.\nNo fairness is assumed: the plant can turn away from the "
                             "goal at every attempt, for ever.");
    return sup_explanation_add_run(explanation, &sequel->run);
}

static int tell_defeat(struct inquiry *inquiry) {
    sup_explanation_t *explanation = inquiry->explanation;
    struct defeat *defeat = &inquiry->defeat;
    SUP_TRY(find_defeat(inquiry, defeat));
    say_defeat(inquiry, defeat);
    explanation->cause = defeat->cause;
    SUP_TRY(sup_explanation_add_run(explanation, &defeat->run));

    if (defeat->cause == SUP_CAUSE_COMMANDS_LOSE)
        return tell_sequel(inquiry);
    if (defeat->cause == SUP_CAUSE_REQUIREMENT)
        explanation->automaton = defeat->automaton;
    if (defeat->cause == SUP_CAUSE_CYCLE)
        explanation->loop_start = (uint32_t)defeat->loop_start;
    if (defeat->cause != SUP_CAUSE_NONDETERMINISM)
        return 0;
    explanation->event = defeat->command;
    defeat->run.moves.items[defeat->run.moves.count - 1].target = defeat->good_outcome;
    return sup_explanation_add_run(explanation, &defeat->run);
}

static int inquire(struct inquiry *inquiry) {
    sup_explanation_t *explanation = inquiry->explanation;
    const struct sup_graph *graph = inquiry->graph;
    SUP_TRY(sup_graph_vary(graph, &inquiry->helpful));
    SUP_TRY(sup_graph_rank(&inquiry->helpful, SUP_RANK_IF_HELPED));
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
    sup_states_release(&inquiry.set);
    sup_free(explanation->ctx, inquiry.uncontrollable);
    sup_free(explanation->ctx, inquiry.defeat.run.moves.items);
    sup_free(explanation->ctx, inquiry.sequel.run.moves.items);
    return error;
}
