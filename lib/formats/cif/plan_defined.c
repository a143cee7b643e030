/* Says in an expression where another one does not divide by zero. */
#include "formats/cif/plan.h"

/* `defined` holds the answers for the node's operands, and gets the node's. */
static int define_node(const sup_des_t *des, sup_expr_t expression, sup_expr_t *defined) {
    const struct sup_node node = *sup_node(des, expression);
    const sup_expr_t first = node.operands[0];
    sup_expr_t rest = defined[node.operands[1]];
    if (node.op == SUP_OP_IF) {
        SUP_TRY(sup_expr_if(des, first, rest, defined[node.operands[2]], &rest));
    } else if (node.op >= SUP_OP_AND) {
        SUP_TRY(sup_expr_binary(des, node.op == SUP_OP_OR ? SUP_OP_OR : SUP_OP_IMPLIES, first, rest,
                                &rest));
    } else if (node.op == SUP_OP_DIVIDE || node.op == SUP_OP_REMAINDER) {
        sup_expr_t divides;
        SUP_TRY(sup_expr_number(des, 0, &divides));
        SUP_TRY(sup_expr_binary(des, SUP_OP_UNEQUAL, node.operands[1], divides, &divides));
        SUP_TRY(sup_expr_binary(des, SUP_OP_AND, rest, divides, &rest));
    }
    return sup_expr_binary(des, SUP_OP_AND, defined[first], rest, &defined[expression]);
}

static int define_all(const sup_des_t *des, const sup_ids_t *order, sup_expr_t *defined) {
    defined[SUP_EXPR_FALSE] = SUP_EXPR_TRUE;
    for (size_t i = 0; i < order->count; i++) {
        defined[order->items[i]] = SUP_EXPR_TRUE;
        if (sup_node(des, order->items[i])->partial)
            SUP_TRY(define_node(des, order->items[i], defined));
    }
    return 0;
}

int sup_cif_where_defined(const sup_des_t *des, sup_expr_t expression, sup_expr_t *where) {
    *where = SUP_EXPR_TRUE;
    if (!sup_node(des, expression)->partial)
        return 0;
    sup_ids_t order = {0};
    sup_expr_t *defined = NULL;
    int error = sup_expr_order(des, &expression, 1, &order);
    if (!error)
        error = SUP_NEW(des->ctx, &defined, (size_t)expression + 1);
    if (!error)
        error = define_all(des, &order, defined);
    if (!error)
        *where = defined[expression];
    sup_free(des->ctx, order.items);
    sup_free(des->ctx, defined);
    return error;
}

int sup_cif_where_enabled(const sup_des_t *des, sup_expr_t guard, sup_expr_t *where) {
    SUP_TRY(sup_cif_where_defined(des, guard, where));
    return sup_expr_binary(des, SUP_OP_IMPLIES, *where, guard, where);
}
