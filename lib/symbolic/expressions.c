#include "symbolic/expressions.h"

/* Besides the model's operators: `a` if it is from 0 to `b`, and else -1. */
#define OP_CLAMP (SUP_DD_OPERATORS - 1)

static int64_t apply(uint32_t op, int64_t a, int64_t b, int64_t c) {
    if (op != OP_CLAMP)
        return sup_op_apply((enum sup_op)op, a, b, c);
    return a == SUP_UNDEFINED || (a >= 0 && a <= b) ? a : -1;
}

static sup_dd_t map(struct sup_dd *dd, uint32_t op, sup_dd_t a, sup_dd_t b, sup_dd_t c) {
    return sup_dd_map(dd, &(struct sup_dd_operator){op, apply}, a, b, c);
}

static sup_dd_t read_variable(struct sup_encoding *encoding, uint32_t variable) {
    struct sup_dd *dd = &encoding->dd;
    const uint32_t part = encoding->variable_parts[variable];
    if (part == SUP_NONE) {
        const struct sup_variable *unused = &encoding->des->data.variables.items[variable];
        const uint32_t first = sup_variable_first_place(unused);
        return sup_dd_constant(dd, sup_variable_value(encoding->des, variable, first));
    }
    const uint32_t level = encoding->parts.items[part].level;
    for (uint32_t place = 0; place < dd->sizes[level]; place++)
        encoding->row[place] =
            sup_dd_constant(dd, sup_variable_value(encoding->des, variable, place));
    return sup_dd_node(dd, level, encoding->row);
}

static sup_dd_t translate(struct sup_encoding *encoding, const struct sup_node *node) {
    struct sup_dd *dd = &encoding->dd;
    sup_dd_t operands[3] = {0};
    for (unsigned i = 0; i < sup_op_arity(node->op); i++)
        operands[i] = encoding->functions.items[node->operands[i]];
    const sup_dd_t a = operands[0];
    const sup_dd_t b = operands[1];
    switch (node->op) {
    case SUP_OP_CONSTANT:
        return sup_dd_constant(dd, node->bounds.low);
    case SUP_OP_VARIABLE:
        return read_variable(encoding, node->subject);
    case SUP_OP_STATE:
        if (encoding->automaton_parts[node->subject] == SUP_NONE)
            return SUP_DD_EMPTY;
        return sup_encoding_at(encoding, encoding->automaton_parts[node->subject], node->state);
    case SUP_OP_MARKED:
        return encoding->marked;
    case SUP_OP_DEFINED:
        return a;
    default:
        break;
    }
    if (node->op == SUP_OP_AND && !node->partial)
        return sup_dd_and(dd, a, b);
    if (node->op == SUP_OP_OR && !node->partial)
        return sup_dd_or(dd, a, b);
    return map(dd, node->op, a, b, operands[2]);
}

/* What was made after sup_encoding_finish may have been collected since, and is made again. */
static bool is_known(const struct sup_encoding *encoding, sup_expr_t expression) {
    return expression < encoding->functions.count &&
           encoding->functions.items[expression] < encoding->lasting;
}

static int translate_all(struct sup_encoding *encoding, sup_expr_t expression, sup_ids_t *order) {
    while (encoding->functions.count <= expression)
        SUP_PUSH(encoding->ctx, &encoding->functions, SUP_NONE);
    SUP_TRY(sup_expr_order(encoding->des, &expression, 1, order));
    for (size_t i = 0; i < order->count; i++) {
        const sup_expr_t next = order->items[i];
        if (is_known(encoding, next))
            continue;
        const sup_dd_t function = translate(encoding, sup_node(encoding->des, next));
        SUP_TRY(encoding->dd.error);
        encoding->functions.items[next] = function;
    }
    return 0;
}

sup_dd_t sup_encoding_function(struct sup_encoding *encoding, sup_expr_t expression) {
    if (is_known(encoding, expression))
        return encoding->functions.items[expression];
    sup_ids_t order = {0};
    const bool made = !encoding->dd.error &&
                      sup_dd_check(&encoding->dd, translate_all(encoding, expression, &order));
    sup_free(encoding->ctx, order.items);
    return made ? encoding->functions.items[expression] : SUP_DD_EMPTY;
}

sup_dd_t sup_encoding_condition(struct sup_encoding *encoding, sup_expr_t expression) {
    const sup_dd_t function = sup_encoding_function(encoding, expression);
    if (!sup_node(encoding->des, expression)->partial)
        return function;
    return sup_dd_where(&encoding->dd, function, 1);
}

sup_dd_t sup_encoding_not_false(struct sup_encoding *encoding, sup_expr_t expression) {
    const sup_dd_t function = sup_encoding_function(encoding, expression);
    if (!sup_node(encoding->des, expression)->partial)
        return function;
    return sup_dd_not(&encoding->dd, sup_dd_where(&encoding->dd, function, 0));
}

/* The names of an enumeration have any numbers, so each is looked for. */
static sup_dd_t places_of_names(struct sup_encoding *encoding, uint32_t variable, sup_dd_t names) {
    struct sup_dd *dd = &encoding->dd;
    const uint32_t size = sup_variable_size(&encoding->des->data.variables.items[variable]);
    sup_dd_t places = sup_dd_constant(dd, -1);
    for (uint32_t place = 0; place < size; place++) {
        const sup_dd_t name =
            sup_dd_constant(dd, sup_variable_value(encoding->des, variable, place));
        places = map(dd, SUP_OP_IF, map(dd, SUP_OP_EQUAL, names, name, 0),
                     sup_dd_constant(dd, place), places);
    }
    return places;
}

sup_dd_t sup_encoding_places(struct sup_encoding *encoding, struct sup_update update) {
    struct sup_dd *dd = &encoding->dd;
    const struct sup_variable *variable = &encoding->des->data.variables.items[update.variable];
    const sup_dd_t values = sup_encoding_function(encoding, update.value);
    if (variable->type == SUP_TYPE_ENUMERATION)
        return places_of_names(encoding, update.variable, values);
    const sup_dd_t places = map(dd, SUP_OP_SUBTRACT, values, sup_dd_constant(dd, variable->low), 0);
    return map(dd, OP_CLAMP, places, sup_dd_constant(dd, sup_variable_size(variable) - 1), 0);
}

sup_dd_t sup_encoding_differ(struct sup_encoding *encoding, sup_dd_t a, sup_dd_t b) {
    return sup_dd_where(&encoding->dd, map(&encoding->dd, SUP_OP_UNEQUAL, a, b, 0), 1);
}
