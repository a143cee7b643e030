/* Predicates that say where an expression has a value, and one that a variable can hold. */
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

/* Tells whether a value is made only of variables and names that the variable can hold. */
static int stays_in_list(const sup_des_t *des, struct sup_update update, bool *stays) {
    const struct sup_variable *variables = des->data.variables.items;
    sup_ids_t nodes = {0};
    const int error = sup_expr_order(des, &update.value, 1, &nodes);
    *stays = true;
    for (size_t i = 0; i < nodes.count; i++) {
        const struct sup_node *node = sup_node(des, nodes.items[i]);
        if (node->type == SUP_TYPE_ENUMERATION && node->op == SUP_OP_CONSTANT)
            *stays &= sup_variable_place(des, update.variable, node->bounds.low) != SUP_NONE;
        if (node->type == SUP_TYPE_ENUMERATION && node->op == SUP_OP_VARIABLE)
            *stays &= variables[node->subject].values == variables[update.variable].values;
    }
    sup_free(des->ctx, nodes.items);
    return error;
}

static int where_in_list(const sup_des_t *des, struct sup_update update, sup_expr_t *where) {
    bool stays;
    SUP_TRY(stays_in_list(des, update, &stays));
    *where = stays ? SUP_EXPR_TRUE : SUP_EXPR_FALSE;
    const struct sup_node value = *sup_node(des, update.value);
    const uint32_t size = sup_variable_size(&des->data.variables.items[update.variable]);
    for (uint32_t place = 0; !stays && place < size; place++) {
        const int64_t name = sup_variable_value(des, update.variable, place);
        sup_expr_t equal;
        if (value.op == SUP_OP_VARIABLE && sup_variable_place(des, value.subject, name) == SUP_NONE)
            continue;
        SUP_TRY(sup_expr_value(des, (uint32_t)name, &equal));
        SUP_TRY(sup_expr_binary(des, SUP_OP_EQUAL, update.value, equal, &equal));
        SUP_TRY(sup_expr_binary(des, SUP_OP_OR, *where, equal, where));
    }
    return 0;
}

static int add_bound(const sup_des_t *des, sup_expr_t value, enum sup_op op, int32_t bound,
                     sup_expr_t *where) {
    sup_expr_t test;
    SUP_TRY(sup_expr_number(des, bound, &test));
    SUP_TRY(sup_expr_binary(des, op, value, test, &test));
    return sup_expr_binary(des, SUP_OP_AND, *where, test, where);
}

int sup_cif_where_in_range(const sup_des_t *des, struct sup_update update, sup_expr_t *where) {
    const struct sup_variable *variable = &des->data.variables.items[update.variable];
    const struct sup_bounds bounds = sup_node(des, update.value)->bounds;
    if (variable->type == SUP_TYPE_ENUMERATION)
        return where_in_list(des, update, where);
    *where = SUP_EXPR_TRUE;
    if (bounds.low < variable->low)
        SUP_TRY(add_bound(des, update.value, SUP_OP_AT_LEAST, variable->low, where));
    if (bounds.high > variable->high)
        SUP_TRY(add_bound(des, update.value, SUP_OP_AT_MOST, variable->high, where));
    return 0;
}
