#include "explicit/graph/run_tracer.h"

static int add_reach(struct sup_history *history, const uint32_t *silent) {
    struct sup_visit *visit = &history->visit;
    sup_ctx_t *ctx = visit->graph->ctx;
    SUP_TRY(sup_visit_spread(visit, silent, history->enter));
    SUP_TRY(sup_ids_append(ctx, &history->states, visit->states.items, visit->states.count));
    SUP_TRY(sup_ids_append(ctx, &history->entries, visit->entries.items, visit->entries.count));
    SUP_PUSH(ctx, &history->ends, (uint32_t)history->states.count);
    return 0;
}

static size_t reach_start(const struct sup_history *history, size_t reach) {
    return reach ? history->ends.items[reach - 1] : 0;
}

int sup_history_start(struct sup_history *history, const struct sup_graph *graph,
                      const uint32_t *silent, uint32_t enter) {
    history->enter = enter;
    SUP_TRY(sup_visit_init(&history->visit, graph));
    for (sup_state_t state = 0; state < graph->initial_count; state++)
        SUP_TRY(sup_visit_add(&history->visit, state, SUP_NONE));
    return add_reach(history, silent);
}

int sup_history_observe(struct sup_history *history, sup_event_t event, const uint32_t *silent) {
    const size_t first = reach_start(history, history->ends.count - 1);
    const struct sup_list reach = {history->states.items + first, history->states.count - first};
    SUP_TRY(sup_visit_advance(&history->visit, reach, event, history->enter));
    return add_reach(history, silent);
}

int sup_history_trace(const struct sup_history *history, sup_state_t state, struct sup_run *run) {
    const struct sup_graph *graph = history->visit.graph;
    size_t reach = history->ends.count - 1;
    run->moves.count = 0;
    /* A state comes after the one that it was entered from, so one backward sweep finds all. */
    for (size_t place = history->states.count - 1;; place--) {
        if (place >= history->ends.items[reach] || history->states.items[place] != state)
            continue;
        const uint32_t move = history->entries.items[place];
        if (move == SUP_NONE)
            break;
        SUP_PUSH(graph->ctx, &run->moves, move);
        state = sup_graph_source(graph, move);
        reach -= !sup_is_silent(graph, graph->events[move]);
    }
    run->start = state;
    sup_run_reverse(run, 0);
    return 0;
}

void sup_history_release(struct sup_history *history) {
    if (!history->visit.graph)
        return;
    sup_ctx_t *ctx = history->visit.graph->ctx;
    sup_free(ctx, history->states.items);
    sup_free(ctx, history->entries.items);
    sup_free(ctx, history->ends.items);
    sup_visit_release(&history->visit);
}
