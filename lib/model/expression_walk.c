/* Listing the parts of expressions. */
#include "base/heap.h"
#include "model/des.h"

static int visit(sup_ctx_t *ctx, struct sup_heap *waiting, sup_expr_t expression) {
    return sup_heap_push(ctx, waiting, ~expression, expression);
}

/* Taking the highest number first brings all visits to one node together. */
static int list_downwards(const sup_des_t *des, struct sup_heap *waiting, sup_ids_t *order) {
    while (waiting->entries.count) {
        const sup_expr_t expression = sup_heap_pop(waiting);
        if (order->count && order->items[order->count - 1] == expression)
            continue;
        SUP_PUSH(des->ctx, order, expression);
        const struct sup_node *node = sup_node(des, expression);
        for (unsigned i = 0; i < sup_op_arity(node->op); i++)
            SUP_TRY(visit(des->ctx, waiting, node->operands[i]));
    }
    return 0;
}

int sup_expr_order(const sup_des_t *des, const sup_expr_t *roots, size_t count, sup_ids_t *order) {
    struct sup_heap waiting = {0};
    int error = 0;
    order->count = 0;
    for (size_t i = 0; !error && i < count; i++)
        error = visit(des->ctx, &waiting, roots[i]);
    if (!error)
        error = list_downwards(des, &waiting, order);
    sup_free(des->ctx, waiting.entries.items);
    for (size_t i = 0; i < order->count / 2; i++) {
        const sup_expr_t high = order->items[i];
        order->items[i] = order->items[order->count - 1 - i];
        order->items[order->count - 1 - i] = high;
    }
    return error;
}

static int split(const sup_des_t *des, sup_expr_t expression, sup_ids_t *later, sup_ids_t *parts) {
    for (;; expression = later->items[--later->count]) {
        for (; sup_node(des, expression)->op == SUP_OP_AND;
             expression = sup_node(des, expression)->operands[0])
            SUP_PUSH(des->ctx, later, sup_node(des, expression)->operands[1]);
        SUP_PUSH(des->ctx, parts, expression);
        if (later->count == 0)
            return 0;
    }
}

int sup_expr_conjuncts(const sup_des_t *des, sup_expr_t expression, sup_ids_t *parts) {
    sup_ids_t later = {0};
    const int error = split(des, expression, &later, parts);
    sup_free(des->ctx, later.items);
    return error;
}
