#include "model/overlap.h"

enum {
    MOST_HALVINGS = 256,
    WORK_TO_LIST = 16 /* for each node */
};

static size_t subject_count(const sup_des_t *des) {
    return des->automata.count + des->data.variables.count;
}

static size_t place_count(const sup_des_t *des, const struct sup_node *node) {
    if (node->op == SUP_OP_STATE)
        return sup_des_state_count(des, node->subject);
    return node->op == SUP_OP_MARKED ? 2
                                     : sup_variable_size(&des->data.variables.items[node->subject]);
}

/* Returns the places that are still in question for what a node reads, or NULL. */
static struct sup_bounds *places_of(const struct sup_overlap *overlap,
                                    const struct sup_node *node) {
    if (node->op == SUP_OP_STATE)
        return &overlap->places.items[node->subject];
    if (node->op == SUP_OP_VARIABLE)
        return &overlap->places.items[overlap->des->automata.count + node->subject];
    return node->op == SUP_OP_MARKED ? &overlap->places.items[subject_count(overlap->des)] : NULL;
}

static struct sup_bounds bounds_of(const struct sup_overlap *overlap, const struct sup_node *node) {
    const struct sup_bounds *results = overlap->results.items;
    const struct sup_bounds *places = places_of(overlap, node);
    const struct sup_bounds state = {node->state, node->state};
    if (node->op == SUP_OP_CONSTANT)
        return node->bounds;
    if (!places)
        return sup_op_bounds(node->op, results[node->operands[0]], results[node->operands[1]],
                             results[node->operands[2]]);
    if (node->op == SUP_OP_MARKED)
        return *places;
    if (node->op == SUP_OP_STATE)
        return sup_op_bounds(SUP_OP_EQUAL, *places, state, state);
    if (node->type == SUP_TYPE_ENUMERATION && places->low < places->high)
        return node->bounds;
    return (struct sup_bounds){
        sup_variable_value(overlap->des, node->subject, (uint32_t)places->low),
        sup_variable_value(overlap->des, node->subject, (uint32_t)places->high)};
}

/* NOLINTNEXTLINE(misc-no-recursion): MOST_HALVINGS bounds it */
static bool may_hold(struct sup_overlap *overlap, unsigned halvings) {
    struct sup_bounds *widest = NULL;
    struct sup_bounds result = {0, 1};
    for (size_t i = 0; i < overlap->order.count; i++) {
        const struct sup_node *node = sup_node(overlap->des, overlap->order.items[i]);
        struct sup_bounds *places = places_of(overlap, node);
        if (places && places->high - places->low > (widest ? widest->high - widest->low : 0))
            widest = places;
        result = overlap->results.items[overlap->order.items[i]] = bounds_of(overlap, node);
    }
    overlap->work += overlap->order.count;
    if (result.low == result.high || !widest)
        return result.high != 0;
    if (halvings == MOST_HALVINGS || overlap->work > overlap->work_limit)
        return true;

    const struct sup_bounds whole = *widest;
    widest->high = whole.low + (whole.high - whole.low) / 2;
    if (may_hold(overlap, halvings + 1))
        return true;
    *widest = (struct sup_bounds){widest->high + 1, whole.high};
    if (may_hold(overlap, halvings + 1))
        return true;
    *widest = whole;
    return false;
}

int sup_overlap_test(struct sup_overlap *overlap, sup_expr_t left, sup_expr_t right,
                     uint64_t most_work, bool *may) {
    const sup_des_t *des = overlap->des;
    sup_expr_t both;
    SUP_TRY(sup_expr_binary(des, SUP_OP_AND, left, right, &both));
    SUP_TRY(sup_expr_order(des, &both, 1, &overlap->order));
    SUP_TRY(SUP_RESERVE(des->ctx, &overlap->results, des->expressions->nodes.count));
    SUP_TRY(SUP_RESERVE(des->ctx, &overlap->places, subject_count(des) + 1));
    overlap->results.items[SUP_EXPR_FALSE] = (struct sup_bounds){0, 0};
    for (size_t i = 0; i < overlap->order.count; i++) {
        const struct sup_node *node = sup_node(des, overlap->order.items[i]);
        struct sup_bounds *places = places_of(overlap, node);
        if (places)
            *places = (struct sup_bounds){0, (int64_t)place_count(des, node) - 1};
    }
    overlap->work += WORK_TO_LIST * overlap->order.count;
    overlap->work_limit = overlap->work + most_work;
    *may = may_hold(overlap, 0);
    return 0;
}

void sup_overlap_release(struct sup_overlap *overlap) {
    sup_free(overlap->des->ctx, overlap->order.items);
    sup_free(overlap->des->ctx, overlap->results.items);
    sup_free(overlap->des->ctx, overlap->places.items);
}
