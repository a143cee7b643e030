/* The exact method's tables, for every level; runtime/tables.h says what the columns mean. */
#ifndef SUP_EXPLICIT_EXACT_STRATEGY_H
#define SUP_EXPLICIT_EXACT_STRATEGY_H

#include "base/array.h"

struct sup_strategy {
    sup_ids_t first_nodes; /* per initial state */
    sup_ids_t node_ranks;
    sup_ids_t choice_rows;
    sup_ids_t choice_limits;
    sup_ids_t edge_rows;
    sup_ids_t edge_events;
    sup_ids_t edge_nodes;
    sup_ids_t edge_costs; /* under fairness */

    /* While it is built: what each node stands for, and the way back, with 0 for no node yet. */
    sup_ids_t sources;
    sup_ids_t nodes;
};

/* The steps of building one. Node 0 stands for source 0. Release it even after a failure. */
int sup_strategy_begin(sup_ctx_t *ctx, struct sup_strategy *strategy);
int sup_strategy_add_first_node(sup_ctx_t *ctx, struct sup_strategy *strategy, uint32_t source,
                                sup_state_t group_end);
int sup_strategy_add_edge(sup_ctx_t *ctx, struct sup_strategy *strategy, sup_event_t event,
                          uint32_t source);
int sup_strategy_end_choice(sup_ctx_t *ctx, struct sup_strategy *strategy);
int sup_strategy_end_node(sup_ctx_t *ctx, struct sup_strategy *strategy, uint32_t rank);

void sup_strategy_release(sup_ctx_t *ctx, struct sup_strategy *strategy);

#endif
