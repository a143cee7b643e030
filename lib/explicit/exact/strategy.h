/* The exact method's tables, for every level; runtime/tables.h says what the columns mean. */
#ifndef SUP_EXPLICIT_EXACT_STRATEGY_H
#define SUP_EXPLICIT_EXACT_STRATEGY_H

#include "base/array.h"

struct sup_game;

struct sup_strategy {
    uint32_t initial_node;
    sup_ids_t node_ranks;
    sup_ids_t choice_rows;
    sup_ids_t choice_limits;
    sup_ids_t edge_rows;
    sup_ids_t edge_events;
    sup_ids_t edge_nodes;
};

/* Starts from a settled estimate of finite rank. Release the strategy even after a failure. */
int sup_strategy_build(struct sup_strategy *strategy, struct sup_game *game, uint32_t initial,
                       const uint32_t *priorities);
void sup_strategy_release(sup_ctx_t *ctx, struct sup_strategy *strategy);

#endif
