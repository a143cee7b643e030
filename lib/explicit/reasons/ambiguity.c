/*
 * Why no supervisor exists although the product is controllable. From a set of states that no one
 * pattern wins from, legal moves lead on to another such set, with lower ranks, until two states
 * disagree on an event.
 */
#include "explicit/exact/game.h"
#include "explicit/graph/run_tracer.h"
#include "explicit/reasons/reasons.h"

#define MOST_RUNS 256U
#define MOST_RUNS_SHOWN 8U

/* Shrinking sets may take this many times the work of the verdict, and so much more. */
#define SHRINKING_FACTOR 4U
#define SPARE_WORK 4000000U

struct inquiry {
    sup_explanation_t *explanation;
    const struct sup_graph *graph;
    struct sup_game game; /* released once shrinking has hit a limit */
    uint64_t budget;      /* the work that is left for shrinking */
    struct sup_run_tracer tracer;
    uint32_t *all_silent;
    sup_ids_t losers; /* no one pattern wins from all of these */
    sup_ids_t trial;

    struct sup_state_set reach; /* of the losers, under the events that are legal somewhere */
    uint32_t *legal;
    struct sup_state_set next;
    struct sup_run run;
};

static int loses(struct inquiry *inquiry, const sup_ids_t *states, bool *lost) {
    uint32_t estimate;
    SUP_TRY(sup_game_rank_states(&inquiry->game, sup_list_of(states), &estimate));
    *lost = inquiry->game.ranks.items[estimate] == SUP_INFINITE;
    return 0;
}

static int adopt(struct inquiry *inquiry, struct sup_list states) {
    inquiry->losers.count = 0;
    return sup_ids_append(inquiry->graph->ctx, &inquiry->losers, states.items, states.count);
}

/* Drops states, in ever smaller chunks, while the rest still loses. Earlier states go first. */
static int drop_states(struct inquiry *inquiry) {
    sup_ctx_t *ctx = inquiry->graph->ctx;
    sup_ids_t *losers = &inquiry->losers;
    sup_ids_t *trial = &inquiry->trial;
    for (size_t chunk = losers->count / 2; chunk > 0; chunk /= 2) {
        for (size_t first = 0; first + chunk <= losers->count;) {
            SUP_TRY(sup_game_tick(&inquiry->game, losers->count));
            trial->count = 0;
            SUP_TRY(sup_ids_append(ctx, trial, losers->items, first));
            SUP_TRY(sup_ids_append(ctx, trial, losers->items + first + chunk,
                                   losers->count - first - chunk));
            bool lost;
            SUP_TRY(loses(inquiry, trial, &lost));
            if (lost)
                SUP_TRY(adopt(inquiry, sup_list_of(trial)));
            else
                first += chunk;
        }
    }
    return 0;
}

/* A subset can lead to exponentially more estimates than the whole set, so this may stop early. */
static int shrink(struct inquiry *inquiry) {
    struct sup_game *game = &inquiry->game;
    const uint64_t end = game->work + inquiry->budget;
    game->work_limit = end;
    const int error = drop_states(inquiry);
    game->work_limit = UINT64_MAX;
    inquiry->budget = game->work < end ? end - game->work : 0;
    /* What is said must not depend on the memory that happens to be free. */
    if (error != SUP_ERR_LIMIT || sup_ctx_last_limit(inquiry->graph->ctx) == SUP_LIMIT_MEMORY)
        return error;
    sup_game_release(game);
    return 0;
}

/* Looks for a state at which an event that is legal elsewhere is not; best an illegal one. */
static int find_conflict(struct inquiry *inquiry, sup_event_t *event, sup_state_t *objector) {
    const struct sup_graph *graph = inquiry->graph;
    struct sup_state_set *reach = &inquiry->reach;
    memset(inquiry->legal, 0, sup_bits_words(graph->event_count) * sizeof(uint32_t));
    SUP_TRY(sup_states_start(reach, sup_list_of(&inquiry->losers), 0));
    SUP_TRY(sup_states_spread_pattern(reach, inquiry->legal, true));

    uint32_t worst = 0;
    *event = SUP_NONE;
    for (size_t place = 0; place < reach->states.count; place++) {
        const sup_state_t state = reach->states.items[place];
        for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);) {
            if (sup_bits_has(inquiry->legal, step.event) && step.value >= graph->ranks[state] &&
                step.value > worst) {
                worst = step.value;
                *event = step.event;
                *objector = state;
            }
        }
    }
    return 0;
}

static uint32_t highest_rank(const struct sup_graph *graph, const sup_ids_t *states) {
    uint32_t highest = 0;
    for (size_t i = 0; i < states->count; i++)
        if (graph->ranks[states->items[i]] > highest)
            highest = graph->ranks[states->items[i]];
    return highest;
}

/* A conflict may be one that probing resolves. Among fewer states, only real ones stay. */
static int confirm_conflict(struct inquiry *inquiry, sup_event_t *event, sup_state_t *objector) {
    const struct sup_graph *graph = inquiry->graph;
    struct sup_state_set *before = &inquiry->next;
    SUP_TRY(sup_states_start(before, sup_list_of(&inquiry->losers), 0));
    SUP_TRY(adopt(inquiry, sup_list_of(&inquiry->reach.states)));
    SUP_TRY(shrink(inquiry));
    SUP_TRY(find_conflict(inquiry, event, objector));
    /* If the conflict itself led up to these states, going on could go round for ever. */
    const bool rose = highest_rank(graph, &inquiry->losers) > highest_rank(graph, &before->states);
    if (*event != SUP_NONE || (!rose && inquiry->game.graph))
        return 0;

    SUP_TRY(adopt(inquiry, sup_list_of(&before->states)));
    return find_conflict(inquiry, event, objector);
}

/* Moves on by a legal observable event after which the states still lose, if there is one. */
static int descend(struct inquiry *inquiry, bool *moved) {
    const struct sup_graph *graph = inquiry->graph;
    *moved = false;
    for (sup_event_t event = 0; event < graph->event_count && !*moved; event++) {
        if (!sup_bits_has(inquiry->legal, event) || sup_is_silent(graph, event))
            continue;
        SUP_TRY(sup_states_advance(&inquiry->next, sup_list_of(&inquiry->reach.states), event,
                                   SUP_ENTER_ACCEPTING));
        SUP_TRY(loses(inquiry, &inquiry->next.states, moved));
        if (*moved) {
            SUP_TRY(adopt(inquiry, sup_list_of(&inquiry->next.states)));
            SUP_TRY(sup_tracer_observe(&inquiry->tracer, event, inquiry->all_silent));
        }
    }
    return 0;
}

static bool is_legal(const struct sup_graph *graph, sup_state_t state, sup_event_t event) {
    struct sup_step step;
    return sup_graph_find(graph, state, event, &step) && step.value < graph->ranks[state];
}

static void say_needs(const struct inquiry *inquiry, sup_state_t state) {
    const struct sup_graph *graph = inquiry->graph;
    static const char *const verbs[] = {"can go on with", "loses by"};
    for (size_t kind = 0; kind < 2; kind++) {
        uint32_t count = 0;
        for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);) {
            if (kind == 0 ? step.value >= graph->ranks[state] : step.value != SUP_INFINITE)
                continue;
            if (count == 0)
                sup_say(inquiry->explanation, "; it %s", verbs[kind]);
            if (count <= MOST_RUNS_SHOWN)
                sup_say(inquiry->explanation, count < MOST_RUNS_SHOWN ? " %e" : " ...", step.event);
            count++;
        }
    }
}

static int tell(struct inquiry *inquiry, sup_event_t event, sup_state_t objector) {
    sup_explanation_t *explanation = inquiry->explanation;
    const sup_state_t *proponent = inquiry->reach.states.items;
    while (!is_legal(inquiry->graph, *proponent, event))
        proponent++;

    /* The two that disagree come first. */
    struct sup_state_set *shown = &inquiry->next;
    const sup_state_t pair[] = {*proponent, objector};
    SUP_TRY(sup_states_start(shown, (struct sup_list){pair, 2}, 0));
    for (size_t i = 0; i < inquiry->losers.count; i++)
        if (inquiry->graph->ranks[inquiry->losers.items[i]] != 0)
            SUP_TRY(sup_states_add(shown, inquiry->losers.items[i], SUP_SEED));

    explanation->cause = SUP_CAUSE_AMBIGUITY;
    explanation->event = event;
    struct sup_run *run = &inquiry->run;
    for (size_t i = 0; i < shown->states.count && i < MOST_RUNS; i++) {
        SUP_TRY(sup_tracer_trace(&inquiry->tracer, shown->states.items[i], run));
        SUP_TRY(sup_explanation_add_run(explanation, run));
        if (i == 0 && inquiry->tracer.ends.count == 1)
            sup_say(explanation, "Before any observation,");
        else if (i == 0)
            sup_say(explanation, "After the observations %o,", run);
        if (i == 0)
            sup_say(explanation,
                    " these states cannot be told apart, and need different commands:");
        if (i >= MOST_RUNS_SHOWN)
            continue;
        sup_say(explanation, "\n  %x, reached by %r", shown->states.items[i], run, (size_t)0,
                run->moves.count);
        say_needs(inquiry, shown->states.items[i]);
    }
    if (shown->states.count > MOST_RUNS_SHOWN)
        sup_say(explanation, "\n  and %u more", (uint32_t)shown->states.count - MOST_RUNS_SHOWN);
    sup_say(explanation, "\nNo one pattern, and no probing first, wins from all of them.");
    return 0;
}

static int inquire(struct inquiry *inquiry) {
    const struct sup_graph *graph = inquiry->graph;
    uint32_t initial;
    SUP_TRY(sup_game_init(&inquiry->game, graph));
    SUP_TRY(sup_game_rank_initial(&inquiry->game, 0, &initial));
    inquiry->budget = SHRINKING_FACTOR * inquiry->game.work + SPARE_WORK;

    SUP_TRY(sup_states_init(&inquiry->reach, graph));
    SUP_TRY(sup_states_init(&inquiry->next, graph));
    SUP_TRY(SUP_NEW(graph->ctx, &inquiry->legal, sup_bits_words(graph->event_count)));
    SUP_TRY(sup_event_mask_new(graph, SUP_EVENT_UNOBSERVABLE, &inquiry->all_silent));
    SUP_TRY(sup_tracer_start(&inquiry->tracer, graph, 0, inquiry->all_silent, SUP_ENTER_ACCEPTING));
    SUP_TRY(adopt(inquiry, sup_lists_get(&inquiry->game.sets, initial)));

    sup_event_t event = SUP_NONE;
    sup_state_t objector = SUP_NONE;
    for (bool moved = true; moved;) {
        SUP_TRY(find_conflict(inquiry, &event, &objector));
        if (event != SUP_NONE)
            SUP_TRY(confirm_conflict(inquiry, &event, &objector));
        if (event != SUP_NONE)
            return tell(inquiry, event, objector);
        SUP_TRY(descend(inquiry, &moved));
    }
    return SUP_FAIL(graph->ctx, SUP_ERR_STATE, "the product has a supervisor");
}

int sup_explain_ambiguity(sup_explanation_t *explanation) {
    struct inquiry inquiry = {.explanation = explanation,
                              .graph = sup_graph_explained(explanation)};
    const int error = inquire(&inquiry);
    sup_game_release(&inquiry.game);
    sup_tracer_release(&inquiry.tracer);
    sup_states_release(&inquiry.reach);
    sup_states_release(&inquiry.next);
    sup_free(explanation->ctx, inquiry.all_silent);
    sup_free(explanation->ctx, inquiry.losers.items);
    sup_free(explanation->ctx, inquiry.trial.items);
    sup_free(explanation->ctx, inquiry.legal);
    sup_free(explanation->ctx, inquiry.run.moves.items);
    return error;
}
