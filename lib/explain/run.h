/* A run of the product. */
#ifndef SUP_EXPLICIT_GRAPH_RUN_H
#define SUP_EXPLICIT_GRAPH_RUN_H

#include "explicit/graph/graph.h"

struct sup_run {
    sup_state_t start;
    sup_ids_t moves;
};

static inline sup_state_t sup_run_end(const struct sup_graph *graph, const struct sup_run *run) {
    return run->moves.count ? graph->targets[run->moves.items[run->moves.count - 1]] : run->start;
}

/* Turns round the moves from `first` on, which were traced backwards. */
static inline void sup_run_reverse(struct sup_run *run, size_t first) {
    for (size_t end = run->moves.count; first + 1 < end; first++, end--) {
        const uint32_t move = run->moves.items[first];
        run->moves.items[first] = run->moves.items[end - 1];
        run->moves.items[end - 1] = move;
    }
}

#endif
