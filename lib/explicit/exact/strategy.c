#include "explicit/exact/strategy.h"

static int node_of(sup_ctx_t *ctx, struct sup_strategy *strategy, uint32_t source, uint32_t *node) {
    while (strategy->nodes.count <= source)
        SUP_PUSH(ctx, &strategy->nodes, 0);
    if (source != 0 && strategy->nodes.items[source] == 0) {
        strategy->nodes.items[source] = (uint32_t)strategy->sources.count;
        SUP_PUSH(ctx, &strategy->sources, source);
    }
    *node = strategy->nodes.items[source];
    return 0;
}

int sup_strategy_begin(sup_ctx_t *ctx, struct sup_strategy *strategy) {
    SUP_PUSH(ctx, &strategy->sources, 0);
    SUP_PUSH(ctx, &strategy->choice_rows, 0);
    SUP_PUSH(ctx, &strategy->edge_rows, 0);
    return sup_strategy_end_node(ctx, strategy, 0);
}

int sup_strategy_add_first_node(sup_ctx_t *ctx, struct sup_strategy *strategy, uint32_t source,
                                sup_state_t group_end) {
    uint32_t node;
    SUP_TRY(node_of(ctx, strategy, source, &node));
    while (strategy->first_nodes.count < group_end)
        SUP_PUSH(ctx, &strategy->first_nodes, node);
    return 0;
}

int sup_strategy_add_edge(sup_ctx_t *ctx, struct sup_strategy *strategy, sup_event_t event,
                          uint32_t source) {
    uint32_t node;
    SUP_TRY(node_of(ctx, strategy, source, &node));
    SUP_PUSH(ctx, &strategy->edge_events, event);
    SUP_PUSH(ctx, &strategy->edge_nodes, node);
    return 0;
}

int sup_strategy_end_choice(sup_ctx_t *ctx, struct sup_strategy *strategy) {
    if (strategy->edge_events.count >= UINT32_MAX)
        return SUP_FAIL_LIMIT(ctx, -1, "the limit of 2^32 table entries was reached");
    SUP_PUSH(ctx, &strategy->edge_rows, (uint32_t)strategy->edge_events.count);
    SUP_PUSH(ctx, &strategy->choice_limits, 0);
    return 0;
}

int sup_strategy_end_node(sup_ctx_t *ctx, struct sup_strategy *strategy, uint32_t rank) {
    SUP_PUSH(ctx, &strategy->node_ranks, rank);
    SUP_PUSH(ctx, &strategy->choice_rows, (uint32_t)strategy->choice_limits.count);
    return 0;
}

void sup_strategy_release(sup_ctx_t *ctx, struct sup_strategy *strategy) {
    sup_ids_t *const arrays[] = {&strategy->first_nodes, &strategy->node_ranks,
                                 &strategy->choice_rows, &strategy->choice_limits,
                                 &strategy->edge_rows,   &strategy->edge_events,
                                 &strategy->edge_nodes,  &strategy->edge_costs,
                                 &strategy->sources,     &strategy->nodes};
    for (size_t i = 0; i < sizeof arrays / sizeof(sup_ids_t *); i++)
        sup_free(ctx, arrays[i]->items);
    *strategy = (struct sup_strategy){0};
}
