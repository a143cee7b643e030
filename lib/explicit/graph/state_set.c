#include "explicit/graph/state_set.h"

int sup_visit_init(struct sup_visit *visit, const struct sup_graph *graph) {
    *visit = (struct sup_visit){.graph = graph, .illegal_move = SUP_NONE};
    return SUP_NEW(graph->ctx, &visit->places, graph->state_count);
}

void sup_visit_release(struct sup_visit *visit) {
    if (!visit->graph)
        return;
    sup_ctx_t *ctx = visit->graph->ctx;
    sup_free(ctx, visit->states.items);
    sup_free(ctx, visit->entries.items);
    sup_free(ctx, visit->places);
    sup_free(ctx, visit->stack.items);
    sup_free(ctx, visit->cursors.items);
}

void sup_visit_clear(struct sup_visit *visit) {
    visit->states.count = 0;
    visit->entries.count = 0;
    visit->illegal_move = SUP_NONE;
}

int sup_visit_add(struct sup_visit *visit, sup_state_t state, uint32_t entry) {
    if (sup_visit_has(visit, state))
        return 0;
    visit->places[state] = (uint32_t)visit->states.count;
    SUP_PUSH(visit->graph->ctx, &visit->entries, entry);
    SUP_PUSH(visit->graph->ctx, &visit->states, state);
    return 0;
}

static bool enters(const struct sup_visit *visit, sup_state_t state, uint32_t enter) {
    return (enter & SUP_ENTER_ACCEPTING) || visit->graph->ranks[state] != 0;
}

int sup_visit_start(struct sup_visit *visit, struct sup_list seeds, uint32_t enter) {
    sup_visit_clear(visit);
    for (size_t i = 0; i < seeds.count; i++)
        if (enters(visit, seeds.items[i], enter))
            SUP_TRY(sup_visit_add(visit, seeds.items[i], SUP_NONE));
    return 0;
}

static int follow_step(struct sup_visit *visit, const struct sup_step *step, uint32_t enter) {
    const struct sup_graph *graph = visit->graph;
    const bool illegal = step->value == SUP_INFINITE && !(enter & SUP_ENTER_LOST);
    for (uint32_t move = step->first; move < step->end; move++) {
        const sup_state_t target = graph->targets[move];
        if (!illegal && enters(visit, target, enter))
            SUP_TRY(sup_visit_add(visit, target, move));
        if (illegal && graph->ranks[target] == SUP_INFINITE && visit->illegal_move == SUP_NONE)
            visit->illegal_move = move;
    }
    return 0;
}

int sup_visit_spread(struct sup_visit *visit, const uint32_t *events, uint32_t enter) {
    const struct sup_graph *graph = visit->graph;
    for (size_t place = 0; place < visit->states.count; place++) {
        sup_graph_prefetch(graph, visit->states.items, visit->states.count, place);
        struct sup_step step = sup_graph_steps(graph, visit->states.items[place]);
        while (step.end < step.row_end) {
            if (!sup_bits_has(events, graph->events[step.end])) {
                step.end++;
                continue;
            }
            sup_graph_next(graph, &step);
            SUP_TRY(follow_step(visit, &step, enter));
        }
    }
    return 0;
}

int sup_visit_spread_pattern(struct sup_visit *visit, uint32_t *pattern, bool add_legal) {
    const struct sup_graph *graph = visit->graph;
    /* An unobservable event that joins the pattern may be possible at earlier states too. */
    for (bool again = true; again;) {
        again = false;
        for (size_t place = 0; place < visit->states.count; place++) {
            const sup_state_t state = visit->states.items[place];
            struct sup_step step = sup_graph_steps(graph, state);
            while (sup_graph_next(graph, &step)) {
                const bool silent = sup_is_silent(graph, step.event);
                if (add_legal && step.value < graph->ranks[state]) {
                    again |= silent && !sup_bits_has(pattern, step.event);
                    sup_bits_add(pattern, step.event);
                }
                if (silent && sup_bits_has(pattern, step.event))
                    SUP_TRY(follow_step(visit, &step, 0));
            }
        }
    }
    return 0;
}

int sup_visit_advance(struct sup_visit *visit, struct sup_list from, sup_event_t event,
                      uint32_t enter) {
    sup_visit_clear(visit);
    for (size_t i = 0; i < from.count; i++) {
        struct sup_step step;
        if (sup_graph_find(visit->graph, from.items[i], event, &step))
            SUP_TRY(follow_step(visit, &step, enter));
    }
    return 0;
}

/* In the depth-first search a place's cursor is its next move, or one of these. */
#define UNSEEN SUP_NONE
#define FINISHED (SUP_NONE - 1)

static sup_state_t earliest_on_cycle(const struct sup_visit *visit, uint32_t start) {
    uint32_t earliest = start;
    for (size_t depth = visit->stack.count; visit->stack.items[depth - 1] != start; depth--)
        if (visit->stack.items[depth - 1] < earliest)
            earliest = visit->stack.items[depth - 1];
    return visit->states.items[earliest];
}

static int descend(struct sup_visit *visit, uint32_t place) {
    visit->cursors.items[place] = visit->graph->rows[visit->states.items[place]];
    SUP_PUSH(visit->graph->ctx, &visit->stack, place);
    return 0;
}

static int search_from(struct sup_visit *visit, uint32_t root, const uint32_t *events,
                       sup_state_t *state) {
    const struct sup_graph *graph = visit->graph;
    uint32_t *cursors = visit->cursors.items;
    visit->stack.count = 0;
    SUP_TRY(descend(visit, root));
    while (visit->stack.count && *state == SUP_NONE) {
        const uint32_t place = visit->stack.items[visit->stack.count - 1];
        const uint32_t move = cursors[place]++;
        if (move == graph->rows[visit->states.items[place] + 1]) {
            cursors[place] = FINISHED;
            visit->stack.count--;
            continue;
        }
        if (!sup_bits_has(events, graph->events[move]) ||
            !sup_visit_has(visit, graph->targets[move]))
            continue;
        const uint32_t next = visit->places[graph->targets[move]];
        if (cursors[next] == UNSEEN)
            SUP_TRY(descend(visit, next));
        else if (cursors[next] != FINISHED)
            *state = earliest_on_cycle(visit, next);
    }
    return 0;
}

int sup_visit_find_cycle(struct sup_visit *visit, const uint32_t *events, bool accepting,
                         sup_state_t *state) {
    const size_t count = visit->states.count;
    SUP_TRY(SUP_RESERVE(visit->graph->ctx, &visit->cursors, count));
    for (size_t place = 0; place < count; place++) {
        const bool is_accepting = visit->graph->ranks[visit->states.items[place]] == 0;
        visit->cursors.items[place] = is_accepting == accepting ? UNSEEN : FINISHED;
    }
    *state = SUP_NONE;
    for (uint32_t place = 0; place < count && *state == SUP_NONE; place++)
        if (visit->cursors.items[place] == UNSEEN)
            SUP_TRY(search_from(visit, place, events, state));
    return 0;
}

int sup_visit_trace(const struct sup_visit *visit, sup_state_t state, struct sup_run *run) {
    const size_t first = run->moves.count;
    while (visit->entries.items[visit->places[state]] != SUP_NONE) {
        const uint32_t move = visit->entries.items[visit->places[state]];
        SUP_PUSH(visit->graph->ctx, &run->moves, move);
        state = sup_graph_source(visit->graph, move);
    }
    if (first == 0)
        run->start = state;
    sup_run_reverse(run, first);
    return 0;
}

int sup_visit_trace_loop(struct sup_visit *visit, const uint32_t *events, struct sup_run *run) {
    const struct sup_graph *graph = visit->graph;
    const sup_state_t start = sup_run_end(graph, run);
    const uint32_t enter = SUP_ENTER_ACCEPTING | SUP_ENTER_LOST;
    SUP_TRY(sup_visit_start(visit, (struct sup_list){&start, 1}, enter));
    SUP_TRY(sup_visit_spread(visit, events, enter));
    for (size_t place = 0; place < visit->states.count; place++) {
        const sup_state_t state = visit->states.items[place];
        for (uint32_t move = graph->rows[state]; move < graph->rows[state + 1]; move++) {
            if (graph->targets[move] != start || !sup_bits_has(events, graph->events[move]))
                continue;
            SUP_TRY(sup_visit_trace(visit, state, run));
            SUP_PUSH(graph->ctx, &run->moves, move);
            return 0;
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
