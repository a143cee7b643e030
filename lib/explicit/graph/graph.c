#include "explicit/graph/graph.h"

#include <string.h>

bool sup_graph_find(const struct sup_graph *graph, sup_state_t state, sup_event_t event,
                    struct sup_step *step) {
    *step = sup_graph_steps(graph, state);
    if (event >= sup_graph_first_start(graph)) {
        step->end = step->row_end;
        step->next_task = event - sup_graph_first_start(graph);
        return graph->flags[event] && sup_graph_next_or_start(graph, state, step);
    }
    while (step->end < step->row_end && graph->events[step->end] != event)
        step->end++;
    return sup_graph_next(graph, step);
}

uint32_t sup_graph_initial_rank(const struct sup_graph *graph) {
    uint32_t worst = 0;
    uint32_t lost = 0;
    for (sup_state_t state = 0; state < graph->initial_count; state++) {
        const uint32_t rank = graph->ranks[state];
        lost += rank == SUP_INFINITE;
        worst = rank != SUP_INFINITE && rank > worst ? rank : worst;
    }
    const bool loses =
        lost == graph->initial_count || (lost && !sup_graph_is(graph, SUP_TRAIT_MEASURED));
    return loses ? SUP_INFINITE : worst;
}

static int reach_state(const struct sup_graph *graph, uint32_t *seen, sup_ids_t *states,
                       sup_state_t state) {
    if (!sup_bits_has(seen, state)) {
        sup_bits_add(seen, state);
        SUP_PUSH(graph->ctx, states, state);
    }
    return 0;
}

static int reach_all(const struct sup_graph *graph, bool with_starts, uint32_t *seen,
                     sup_ids_t *states) {
    for (sup_state_t state = 0; state < graph->initial_count; state++)
        if (graph->ranks[state] != SUP_INFINITE)
            SUP_TRY(reach_state(graph, seen, states, state));
    for (size_t head = 0; head < states->count; head++) {
        SUP_TRY(sup_tick(graph->ctx, "closed loop", head, 0));
        const sup_state_t state = states->items[head];
        struct sup_step step = sup_graph_steps(graph, state);
        while (with_starts ? sup_graph_next_or_start(graph, state, &step)
                           : sup_graph_next(graph, &step))
            for (uint32_t move = step.first; move < step.end && step.value != SUP_INFINITE; move++)
                SUP_TRY(reach_state(graph, seen, states, graph->targets[move]));
    }
    return 0;
}

int sup_graph_list_reachable(const struct sup_graph *graph, bool with_starts, sup_ids_t *states) {
    uint32_t *seen;
    SUP_TRY(SUP_NEW(graph->ctx, &seen, sup_bits_words(graph->state_count)));
    const int error = reach_all(graph, with_starts, seen, states);
    sup_free(graph->ctx, seen);
    return error;
}

int sup_graph_vary(const struct sup_graph *graph, struct sup_graph *variant) {
    *variant = *graph;

    SUP_TRY(SUP_NEW(graph->ctx, &variant->ranks, graph->state_count));

    memcpy(variant->ranks, graph->ranks, graph->state_count * sizeof *graph->ranks);
    return 0;
}

void sup_graph_forget_ranks(struct sup_graph *graph) {
    for (sup_state_t state = 0; state < graph->state_count; state++)
        graph->ranks[state] = !sup_bits_has(graph->met, state);
}

void sup_graph_release(struct sup_graph *graph) {
    sup_free(graph->ctx, graph->group_ends);
    sup_free(graph->ctx, graph->met);
    sup_free(graph->ctx, graph->ranks);
    sup_free(graph->ctx, graph->rows);
    sup_free(graph->ctx, graph->events);
    sup_free(graph->ctx, graph->targets);
    sup_free(graph->ctx, graph->sites);
}
