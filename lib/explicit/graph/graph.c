#include "explicit/graph/graph.h"

#include <string.h>

bool sup_has_uncontrollable_move(const struct sup_graph *graph, sup_state_t state) {
    for (uint32_t move = graph->rows[state]; move < graph->rows[state + 1]; move++)
        if (sup_is_uncontrollable(graph, graph->events[move]))
            return true;
    return false;
}

bool sup_graph_find(const struct sup_graph *graph, sup_state_t state, sup_event_t event,
                    struct sup_step *step) {
    *step = sup_graph_steps(graph, state);
    while (step->end < step->row_end && graph->events[step->end] != event)
        step->end++;
    return sup_graph_next(graph, step);
}

uint32_t sup_graph_initial_rank(const struct sup_graph *graph) {
    uint32_t rank = 0;
    for (sup_state_t state = 0; state < graph->initial_count; state++)
        if (graph->ranks[state] > rank)
            rank = graph->ranks[state];
    return rank;
}

int sup_graph_vary(const struct sup_graph *graph, struct sup_graph *variant) {
    *variant = *graph;

    SUP_TRY(SUP_NEW(graph->ctx, &variant->ranks, graph->state_count));

    memcpy(variant->ranks, graph->ranks, graph->state_count * sizeof *graph->ranks);
    return 0;
}
