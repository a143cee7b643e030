/*
 * Why an event is disabled. The supervisor's commands are replayed in the order in which it took
 * them. If the event fits at first and later does not, it gave way; else the obstacle is the one
 * that it meets first. The runtime could not tell this: it keeps no runs, and has no game to ask.
 */
#include "explicit/exact/game.h"
#include "explicit/reasons/reasons.h"
#include "runtime/supervisor.h"

struct inquiry {
    sup_explanation_t *explanation;
    const struct sup_graph *graph;
    const sup_online_t *online;
    struct sup_game *game; /* NULL under the rank method, and under fairness */
    sup_event_t event;
    uint32_t limit; /* on values, or on the ranks of next estimates */

    uint32_t *base;  /* the events that the level does not judge */
    uint32_t *grown; /* the pattern so far */
    uint32_t *trial; /* and with the event */
    bool commands_taken;
    bool by_rank;
    struct sup_state_set reach;
    uint32_t estimate;
    uint32_t option;
    sup_ids_t wanted;
    sup_state_t worst_source;
    struct sup_move worst;
    struct sup_run run;
};

static int close_reach(struct inquiry *inquiry, uint32_t *pattern) {
    const struct sup_list estimate = {inquiry->online->reach, inquiry->online->estimate_count};
    SUP_TRY(sup_states_start(&inquiry->reach, estimate, 0));
    return sup_states_spread_pattern(&inquiry->reach, pattern, inquiry->by_rank);
}

/* Gives the next command that the supervisor took, and whether the event is possible by now. */
static sup_event_t scan_reach(const struct inquiry *inquiry, bool *possible) {
    const struct sup_graph *graph = inquiry->graph;
    const uint32_t *priorities = inquiry->explanation->product->priorities;
    sup_event_t next = SUP_NONE;
    for (size_t place = 0; place < inquiry->reach.states.count; place++) {
        const sup_state_t state = inquiry->reach.states.items[place];
        for (uint32_t move = graph->rows[state]; move < graph->rows[state + 1]; move++) {
            const sup_event_t event = graph->events[move];
            *possible |= event == inquiry->event;
            if (sup_bits_has(inquiry->online->enabled, event) &&
                !sup_bits_has(inquiry->grown, event) &&
                (next == SUP_NONE || priorities[event] < priorities[next]))
                next = event;
        }
    }
    return next;
}

/* Finds the trial's move that is not legal and leads to the worst rank, and returns that, or 0. */
static uint32_t find_worst_move(struct inquiry *inquiry) {
    const struct sup_graph *graph = inquiry->graph;
    uint32_t value = 0;
    for (size_t place = 0; place < inquiry->reach.states.count; place++) {
        const sup_state_t state = inquiry->reach.states.items[place];
        for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);) {
            const bool is_exempt =
                step.value != SUP_INFINITE && sup_bits_has(inquiry->base, step.event);
            if (step.value <= value || !sup_bits_has(inquiry->trial, step.event) || is_exempt ||
                sup_is_legal(graph, state, &step))
                continue;
            uint32_t move = step.first;
            while (graph->ranks[graph->targets[move]] != step.value)
                move++;
            value = step.value;
            inquiry->worst_source = state;
            inquiry->worst = (struct sup_move){step.event, graph->targets[move]};
        }
    }
    return value;
}

/* Afterwards the trial has its unobservable events alone. */
static int find_cycle(struct inquiry *inquiry, sup_state_t *state) {
    for (uint32_t word = 0; word < inquiry->online->mask_words; word++)
        inquiry->trial[word] &= inquiry->online->unobservable[word];
    *state = SUP_NONE;
    if (sup_graph_is(inquiry->graph, SUP_TRAIT_FAIR))
        return 0;
    return sup_states_find_cycle(&inquiry->reach, inquiry->trial, false, state);
}

static int start_trial(struct inquiry *inquiry) {
    memcpy(inquiry->trial, inquiry->grown,
           sup_bits_words(inquiry->graph->event_count) * sizeof(uint32_t));
    sup_bits_add(inquiry->trial, inquiry->event);
    return close_reach(inquiry, inquiry->trial);
}

static int choose_option(struct inquiry *inquiry) {
    const struct sup_graph *graph = inquiry->graph;
    inquiry->option = inquiry->game->estimates.items[inquiry->estimate].base;
    inquiry->wanted.count = 0;
    for (sup_event_t event = 0; event < graph->event_count; event++) {
        if (!sup_bits_has(inquiry->trial, event) || sup_is_uncontrollable(graph, event))
            continue;
        if (sup_is_silent(graph, event))
            SUP_TRY(sup_game_add_command(inquiry->game, inquiry->option, event, &inquiry->option));
        else
            SUP_PUSH(graph->ctx, &inquiry->wanted, event);
    }
    return 0;
}

static int complete(struct inquiry *inquiry, uint32_t limit, uint32_t *witness) {
    return sup_game_complete(inquiry->game, inquiry->option, sup_list_of(&inquiry->wanted), limit,
                             witness);
}

static int try_event(struct inquiry *inquiry, bool *fits) {
    SUP_TRY(start_trial(inquiry));
    if (inquiry->game) {
        uint32_t witness;
        SUP_TRY(choose_option(inquiry));
        SUP_TRY(complete(inquiry, inquiry->limit, &witness));
        *fits = witness != SUP_NONE;
        return 0;
    }
    const uint32_t value = find_worst_move(inquiry);
    const bool too_high = value && value >= inquiry->limit;
    sup_state_t on_cycle;
    SUP_TRY(find_cycle(inquiry, &on_cycle));
    *fits = !too_high && on_cycle == SUP_NONE;
    return 0;
}

static int tell_move(struct inquiry *inquiry, uint32_t value) {
    sup_explanation_t *explanation = inquiry->explanation;
    const sup_state_t source = inquiry->worst_source;
    const struct sup_move move = inquiry->worst;
    SUP_TRY(sup_states_trace(&inquiry->reach, source, &inquiry->run));
    SUP_PUSH(explanation->ctx, &inquiry->run.moves, move);
    if (move.event != inquiry->event) {
        explanation->other_event = move.event;
        sup_say(explanation, "would let %e follow, which ", explanation->other_event);
    }
    if (value == SUP_INFINITE) {
        explanation->cause = SUP_CAUSE_LEADS_TO_LOST;
        if (sup_product_is_broken(explanation->product, move.target)) {
            explanation->automaton = sup_say_breach(explanation, source, move.event);
            sup_say(explanation, ", from %x", source);
        } else {
            sup_say(explanation, "leads from %x to the lost state %x", source, move.target);
        }
    } else {
        explanation->cause = SUP_CAUSE_ABOVE_LEVEL;
        explanation->value = value;
        sup_say(explanation, "has the value %u in %x, which is not below the level %u", value,
                source, inquiry->online->level);
    }
    return sup_explanation_add_run(explanation, &inquiry->run);
}

static int tell_cycle(struct inquiry *inquiry, sup_state_t state) {
    sup_explanation_t *explanation = inquiry->explanation;
    struct sup_run *run = &inquiry->run;
    SUP_TRY(sup_states_trace(&inquiry->reach, state, run));
    const size_t start = run->moves.count;
    SUP_TRY(sup_states_trace_loop(&inquiry->reach, inquiry->trial, run));
    explanation->cause = SUP_CAUSE_SILENT_CYCLE;
    explanation->loop_start = (uint32_t)start;
    sup_say(explanation, "closes the silent cycle %r at %x", run, start, run->moves.count, state);
    return sup_explanation_add_run(explanation, run);
}

/* Its value is the least worst next rank of a pattern that has it, found by bisection. */
static int tell_exact_value(struct inquiry *inquiry) {
    sup_explanation_t *explanation = inquiry->explanation;
    uint32_t witness;
    explanation->cause = SUP_CAUSE_ABOVE_LEVEL;
    /* If other commands first made the event possible, it may do better with different ones. */
    if (inquiry->commands_taken)
        sup_say(explanation, "is possible only with other commands. With those enabled, it ");
    SUP_TRY(complete(inquiry, SUP_INFINITE, &witness));
    if (witness == SUP_NONE) {
        sup_say_value(inquiry->explanation, inquiry->online->level);
        return 0;
    }
    uint32_t low = inquiry->limit;
    uint32_t high = sup_game_worst_below(inquiry->game, witness, SUP_INFINITE);
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        SUP_TRY(complete(inquiry, middle + 1, &witness));
        if (witness == SUP_NONE)
            low = middle + 1;
        else
            high = middle;
    }
    explanation->value = low;
    sup_say_value(inquiry->explanation, inquiry->online->level);
    return 0;
}

static int tell_obstacle(struct inquiry *inquiry) {
    SUP_TRY(start_trial(inquiry));
    const uint32_t value = find_worst_move(inquiry);
    if (value && value >= (inquiry->game ? SUP_INFINITE : inquiry->limit))
        return tell_move(inquiry, value);
    sup_state_t on_cycle;
    SUP_TRY(find_cycle(inquiry, &on_cycle));
    return on_cycle != SUP_NONE ? tell_cycle(inquiry, on_cycle) : tell_exact_value(inquiry);
}

/* The exact method under fairness judges each command alone, and its table has the verdict. */
static int tell_from_table(struct inquiry *inquiry) {
    const uint32_t marks = inquiry->online->worst[inquiry->event];
    SUP_TRY(start_trial(inquiry));
    if (find_worst_move(inquiry) == SUP_INFINITE)
        return tell_move(inquiry, SUP_INFINITE);
    inquiry->explanation->cause = SUP_CAUSE_ABOVE_LEVEL;
    if (marks & SUP_TOO_HIGH)
        inquiry->explanation->value = marks & SUP_WORST_RANK;
    sup_say_value(inquiry->explanation, inquiry->online->level);
    return 0;
}

static int start_game(struct inquiry *inquiry) {
    struct sup_game *game = inquiry->game;
    const struct sup_list estimate = {inquiry->online->reach, inquiry->online->estimate_count};
    if (!game->graph)
        SUP_TRY(sup_game_init(game, inquiry->graph));
    SUP_TRY(sup_game_rank_states(game, estimate, &inquiry->estimate));
    if (game->ranks.items[inquiry->estimate] > inquiry->limit)
        inquiry->limit = game->ranks.items[inquiry->estimate];
    return 0;
}

static int replay(struct inquiry *inquiry) {
    const struct sup_graph *graph = inquiry->graph;
    SUP_TRY(sup_event_mask_new(graph, SUP_EVENT_UNCONTROLLABLE, &inquiry->grown));
    SUP_TRY(SUP_NEW(graph->ctx, &inquiry->trial, sup_bits_words(graph->event_count)));
    SUP_TRY(sup_states_init(&inquiry->reach, graph));
    SUP_TRY(sup_event_mask_new(graph, SUP_EVENT_UNCONTROLLABLE, &inquiry->base));
    if (inquiry->game)
        SUP_TRY(start_game(inquiry));
    else if (!inquiry->by_rank)
        return tell_from_table(inquiry);
    else if (sup_graph_is(graph, SUP_TRAIT_FAIR))
        SUP_TRY(close_reach(inquiry, inquiry->base));

    sup_event_t rival = SUP_NONE; /* the command taken since the event last fitted */
    for (uint64_t taken = 0;; taken++) {
        bool possible = false;
        bool fits = false;
        SUP_TRY(sup_progress(graph->ctx, "explanation", taken, 0));
        SUP_TRY(close_reach(inquiry, inquiry->grown));
        const sup_event_t next = scan_reach(inquiry, &possible);
        if (possible)
            SUP_TRY(try_event(inquiry, &fits));
        if (next == SUP_NONE || (possible && !fits))
            break;
        rival = fits ? next : SUP_NONE;
        sup_bits_add(inquiry->grown, next);
        inquiry->commands_taken = true;
    }
    if (rival == SUP_NONE)
        return tell_obstacle(inquiry);
    inquiry->explanation->cause = SUP_CAUSE_GAVE_WAY;
    inquiry->explanation->other_event = rival;
    sup_say(inquiry->explanation, "gave way to %e, which has priority: only one of them fits",
            rival);
    return 0;
}

int sup_explain_disabled(sup_explanation_t *explanation, const sup_online_t *online, void **memo) {
    const bool by_rank = online->tables.counts.nodes == 0;
    if (!by_rank && !sup_tables_have(&online->tables, SUP_TRAIT_FAIR) && !*memo)
        SUP_TRY(sup_allocate(explanation->ctx, memo, 1, sizeof(struct sup_game)));
    struct inquiry inquiry = {.explanation = explanation,
                              .graph = sup_graph_explained(explanation),
                              .online = online,
                              .game = *memo,
                              .event = explanation->event,
                              .by_rank = by_rank,
                              .limit = online->level ? online->level : 1};
    const int error = replay(&inquiry);
    if (error && inquiry.game)
        sup_game_release(inquiry.game);
    sup_states_release(&inquiry.reach);
    sup_free(explanation->ctx, inquiry.base);
    sup_free(explanation->ctx, inquiry.grown);
    sup_free(explanation->ctx, inquiry.trial);
    sup_free(explanation->ctx, inquiry.wanted.items);
    sup_free(explanation->ctx, inquiry.run.moves.items);
    return error;
}

void sup_forget_game(const sup_product_t *product, void *memo) {
    if (memo)
        sup_game_release(memo);
    sup_free(product->ctx, memo);
}
