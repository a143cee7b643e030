#include "explicit/graph/run_tracer.h"

static int add_reach(struct sup_run_tracer *tracer, const uint32_t *silent) {
    struct sup_state_set *set = &tracer->set;
    sup_ctx_t *ctx = set->graph->ctx;
    SUP_TRY(sup_states_spread(set, silent, tracer->enter));
    SUP_TRY(sup_ids_append(ctx, &tracer->states, set->states.items, set->states.count));
    for (size_t i = 0; i < set->entries.count; i++)
        SUP_PUSH(ctx, &tracer->entries, set->entries.items[i]);
    SUP_PUSH(ctx, &tracer->ends, (uint32_t)tracer->states.count);
    return 0;
}

static size_t reach_start(const struct sup_run_tracer *tracer, size_t reach) {
    return reach ? tracer->ends.items[reach - 1] : 0;
}

int sup_tracer_start(struct sup_run_tracer *tracer, const struct sup_graph *graph,
                     sup_state_t first, const uint32_t *silent, uint32_t enter) {
    tracer->enter = enter;
    SUP_TRY(sup_states_init(&tracer->set, graph));
    SUP_TRY(sup_states_start_initially(&tracer->set, first));
    return add_reach(tracer, silent);
}

int sup_tracer_observe(struct sup_run_tracer *tracer, sup_event_t event, const uint32_t *silent) {
    const size_t first = reach_start(tracer, tracer->ends.count - 1);
    const struct sup_list reach = {tracer->states.items + first, tracer->states.count - first};
    SUP_TRY(sup_states_advance(&tracer->set, reach, event, tracer->enter));
    return add_reach(tracer, silent);
}

int sup_tracer_trace(const struct sup_run_tracer *tracer, sup_state_t state, struct sup_run *run) {
    const struct sup_graph *graph = tracer->set.graph;
    size_t reach = tracer->ends.count - 1;
    run->moves.count = 0;
    /* A state comes after the one that it was entered from, so one backward sweep finds all. */
    for (size_t place = tracer->states.count - 1;; place--) {
        if (place >= tracer->ends.items[reach] || tracer->states.items[place] != state)
            continue;
        const struct sup_entry entry = tracer->entries.items[place];
        if (entry.source == SUP_NONE)
            break;
        SUP_TRY(sup_run_add(graph->ctx, run, entry.event, state));
        state = entry.source;
        reach -= !sup_is_silent(graph, entry.event);
    }
    run->start = state;
    sup_run_reverse(run, 0);
    return 0;
}

void sup_tracer_release(struct sup_run_tracer *tracer) {
    if (!tracer->set.graph)
        return;
    sup_ctx_t *ctx = tracer->set.graph->ctx;
    sup_free(ctx, tracer->states.items);
    sup_free(ctx, tracer->entries.items);
    sup_free(ctx, tracer->ends.items);
    sup_states_release(&tracer->set);
}
