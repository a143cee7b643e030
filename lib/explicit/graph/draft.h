/* A graph while it is being built, state by state. A zeroed one is empty. */
#ifndef SUP_EXPLICIT_GRAPH_DRAFT_H
#define SUP_EXPLICIT_GRAPH_DRAFT_H

#include "explicit/graph/graph.h"

struct sup_draft {
    sup_ids_t rows; /* the builder puts the first 0 there */
    SUP_ARRAY(uint16_t) events;
    sup_ids_t targets;
    sup_ids_t sites;
    sup_ids_t starts; /* per site and task */
    sup_ids_t met;    /* bits, as far as the last met state */
};

/* Ends a state's row, after this many moves in all. */
int sup_draft_end_row(sup_ctx_t *ctx, struct sup_draft *draft, uint64_t moves);

int sup_draft_mark_met(sup_ctx_t *ctx, struct sup_draft *draft, sup_state_t state);

/* Moves the arrays to the graph, without their spare capacity, and gives it room for ranks. */
int sup_draft_finish(struct sup_draft *draft, struct sup_graph *graph);

void sup_draft_release(sup_ctx_t *ctx, struct sup_draft *draft);

#endif
