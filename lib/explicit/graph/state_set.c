#include "explicit/graph/state_set.h"

int sup_states_init(struct sup_state_set *set, const struct sup_graph *graph) {
    *set = (struct sup_state_set){.graph = graph};
    return SUP_NEW(graph->ctx, &set->places, graph->state_count);
}

void sup_states_release(struct sup_state_set *set) {
    if (!set->graph)
        return;
    sup_ctx_t *ctx = set->graph->ctx;
    sup_free(ctx, set->states.items);
    sup_free(ctx, set->entries.items);
    sup_free(ctx, set->places);
    sup_free(ctx, set->stack.items);
    sup_free(ctx, set->cursors.items);
}

static void clear(struct sup_state_set *set) {
    set->states.count = 0;
    set->entries.count = 0;
    set->met_illegal = false;
}

int sup_states_add(struct sup_state_set *set, sup_state_t state, struct sup_entry entry) {
    if (sup_states_has(set, state))
        return 0;
    set->places[state] = (uint32_t)set->states.count;
    SUP_PUSH(set->graph->ctx, &set->entries, entry);
    SUP_PUSH(set->graph->ctx, &set->states, state);
    return 0;
}

static bool enters(const struct sup_state_set *set, sup_state_t state, uint32_t enter) {
    return (enter & SUP_ENTER_ACCEPTING) || sup_graph_binds(set->graph, state);
}

int sup_states_start(struct sup_state_set *set, struct sup_list seeds, uint32_t enter) {
    clear(set);
    for (size_t i = 0; i < seeds.count; i++)
        if (enters(set, seeds.items[i], enter))
            SUP_TRY(sup_states_add(set, seeds.items[i], SUP_SEED));
    return 0;
}

static int follow_step(struct sup_state_set *set, sup_state_t source, const struct sup_step *step,
                       uint32_t enter) {
    const bool illegal = step->value == SUP_INFINITE && !(enter & SUP_ENTER_LOST);
    set->met_illegal |= illegal;
    for (uint32_t move = step->first; move < step->end && !illegal; move++)
        if (enters(set, set->graph->targets[move], enter))
            SUP_TRY(sup_states_add(set, set->graph->targets[move],
                                   (struct sup_entry){source, step->event}));
    return 0;
}

static int follow_starts(struct sup_state_set *set, sup_state_t state, const uint32_t *events,
                         uint32_t enter) {
    const struct sup_graph *graph = set->graph;
    for (sup_event_t event = sup_graph_first_start(graph); event < graph->event_count; event++) {
        struct sup_step step;
        if (sup_bits_has(events, event) && sup_graph_find(graph, state, event, &step))
            SUP_TRY(follow_step(set, state, &step, enter));
    }
    return 0;
}

int sup_states_start_initially(struct sup_state_set *set, sup_state_t first) {
    clear(set);
    for (sup_state_t state = first; state < sup_graph_group_end(set->graph, first); state++)
        SUP_TRY(sup_states_add(set, state, SUP_SEED));
    return 0;
}

int sup_states_spread(struct sup_state_set *set, const uint32_t *events, uint32_t enter) {
    const struct sup_graph *graph = set->graph;
    for (size_t place = 0; place < set->states.count; place++) {
        sup_graph_prefetch(graph, set->states.items, set->states.count, place);
        struct sup_step step = sup_graph_steps(graph, set->states.items[place]);
        while (step.end < step.row_end) {
            if (!sup_bits_has(events, graph->events[step.end])) {
                step.end++;
                continue;
            }
            sup_graph_next(graph, &step);
            SUP_TRY(follow_step(set, set->states.items[place], &step, enter));
        }
        SUP_TRY(follow_starts(set, set->states.items[place], events, enter));
    }
    return 0;
}

int sup_states_spread_pattern(struct sup_state_set *set, uint32_t *pattern, bool add_legal) {
    const struct sup_graph *graph = set->graph;
    /* An unobservable event that joins the pattern may be possible at earlier states too. */
    for (bool again = true; again;) {
        again = false;
        for (size_t place = 0; place < set->states.count; place++) {
            const sup_state_t state = set->states.items[place];
            struct sup_step step = sup_graph_steps(graph, state);
            while (sup_graph_next(graph, &step)) {
                const bool silent = sup_is_silent(graph, step.event);
                if (add_legal && sup_is_legal(graph, state, &step)) {
                    again |= silent && !sup_bits_has(pattern, step.event);
                    sup_bits_add(pattern, step.event);
                }
                if (silent && sup_bits_has(pattern, step.event))
                    SUP_TRY(follow_step(set, state, &step, 0));
            }
        }
    }
    return 0;
}

int sup_states_advance(struct sup_state_set *set, struct sup_list from, sup_event_t event,
                       uint32_t enter) {
    clear(set);
    for (size_t i = 0; i < from.count; i++) {
        struct sup_step step;
        if (sup_graph_find(set->graph, from.items[i], event, &step))
            SUP_TRY(follow_step(set, from.items[i], &step, enter));
    }
    return 0;
}

/* In the depth-first search a place's cursor is its next move, or one of these. */
#define UNSEEN SUP_NONE
#define FINISHED (SUP_NONE - 1)

static sup_state_t earliest_on_cycle(const struct sup_state_set *set, uint32_t start) {
    uint32_t earliest = start;
    for (size_t depth = set->stack.count; set->stack.items[depth - 1] != start; depth--)
        if (set->stack.items[depth - 1] < earliest)
            earliest = set->stack.items[depth - 1];
    return set->states.items[earliest];
}

static int descend(struct sup_state_set *set, uint32_t place) {
    set->cursors.items[place] = set->graph->rows[set->states.items[place]];
    SUP_PUSH(set->graph->ctx, &set->stack, place);
    return 0;
}

static int search_from(struct sup_state_set *set, uint32_t root, const uint32_t *events,
                       sup_state_t *state) {
    const struct sup_graph *graph = set->graph;
    uint32_t *cursors = set->cursors.items;
    set->stack.count = 0;
    SUP_TRY(descend(set, root));
    while (set->stack.count && *state == SUP_NONE) {
        const uint32_t place = set->stack.items[set->stack.count - 1];
        const uint32_t move = cursors[place]++;
        if (move == graph->rows[set->states.items[place] + 1]) {
            cursors[place] = FINISHED;
            set->stack.count--;
            continue;
        }
        if (!sup_bits_has(events, graph->events[move]) ||
            !sup_states_has(set, graph->targets[move]))
            continue;
        const uint32_t next = set->places[graph->targets[move]];
        if (cursors[next] == UNSEEN)
            SUP_TRY(descend(set, next));
        else if (cursors[next] != FINISHED)
            *state = earliest_on_cycle(set, next);
    }
    return 0;
}

int sup_states_find_cycle(struct sup_state_set *set, const uint32_t *events, bool accepting,
                          sup_state_t *state) {
    const size_t count = set->states.count;
    SUP_TRY(SUP_RESERVE(set->graph->ctx, &set->cursors, count));
    for (size_t place = 0; place < count; place++) {
        const bool is_accepting = sup_bits_has(set->graph->met, set->states.items[place]);
        set->cursors.items[place] = is_accepting == accepting ? UNSEEN : FINISHED;
    }
    *state = SUP_NONE;
    for (uint32_t place = 0; place < count && *state == SUP_NONE; place++)
        if (set->cursors.items[place] == UNSEEN)
            SUP_TRY(search_from(set, place, events, state));
    return 0;
}

int sup_states_trace(const struct sup_state_set *set, sup_state_t state, struct sup_run *run) {
    const size_t first = run->moves.count;
    while (set->entries.items[set->places[state]].source != SUP_NONE) {
        const struct sup_entry entry = set->entries.items[set->places[state]];
        SUP_TRY(sup_run_add(set->graph->ctx, run, entry.event, state));
        state = entry.source;
    }
    if (first == 0)
        run->start = state;
    sup_run_reverse(run, first);
    return 0;
}

int sup_states_trace_loop(struct sup_state_set *set, const uint32_t *events, struct sup_run *run) {
    const struct sup_graph *graph = set->graph;
    const sup_state_t start = sup_run_end(run);
    const uint32_t enter = SUP_ENTER_ACCEPTING | SUP_ENTER_LOST;
    SUP_TRY(sup_states_start(set, (struct sup_list){&start, 1}, enter));
    SUP_TRY(sup_states_spread(set, events, enter));
    for (size_t place = 0; place < set->states.count; place++) {
        const sup_state_t state = set->states.items[place];
        for (uint32_t move = graph->rows[state]; move < graph->rows[state + 1]; move++) {
            if (graph->targets[move] != start || !sup_bits_has(events, graph->events[move]))
                continue;
            SUP_TRY(sup_states_trace(set, state, run));
            return sup_run_add(graph->ctx, run, graph->events[move], start);
        }
    }
    return 0;
}

int sup_event_mask_new(const struct sup_graph *graph, uint32_t flags, uint32_t **mask) {
    SUP_TRY(SUP_NEW(graph->ctx, mask, sup_bits_words(graph->event_count)));
    for (sup_event_t event = 0; event < graph->event_count; event++)
        if ((graph->flags[event] & flags) == flags)
            sup_bits_add(*mask, event);
    return 0;
}
