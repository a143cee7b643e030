/* Supremica's expressions, in which a truth is a number, as those of the model. */
#include "formats/xml/wmod/wmod.h"

bool sup_wmod_has_operator(const struct wmod *wmod, const struct sup_element *element,
                           const char *spelling) {
    const char *found = sup_xml_attribute(wmod->xml, element, "Operator");
    return found && strcmp(found, spelling) == 0;
}

int sup_wmod_as_expression(struct wmod *wmod, struct wmod_value value, sup_expr_t *expression) {
    const struct sup_span name = sup_span_of(value.name ? value.name : "");
    if (value.kind == WMOD_IS_AUTOMATON && sup_names_have(&wmod->atoms, name))
        value.kind = WMOD_IS_NAME;
    SUP_TRY(sup_wmod_settle(wmod, &value));
    wmod->reader->at = value.at;
    if (value.kind == WMOD_IS_RANGE)
        return WMOD_FAIL(wmod, "a range cannot stand here");
    if (value.kind == WMOD_IS_AUTOMATON)
        return WMOD_FAIL(wmod, "an automaton can only be compared, by \"==\" or \"!=\"");
    *expression = value.expression;
    return 0;
}

int sup_wmod_as_number(struct wmod *wmod, struct wmod_value value, sup_expr_t *number) {
    SUP_TRY(sup_wmod_as_expression(wmod, value, number));
    if (sup_node(wmod->des, *number)->type != SUP_TYPE_BOOLEAN)
        return sup_expr_expect(wmod->des, *number, SUP_TYPE_INTEGER, "this");
    sup_expr_t one;
    sup_expr_t zero;
    SUP_TRY(sup_expr_number(wmod->des, 1, &one));
    SUP_TRY(sup_expr_number(wmod->des, 0, &zero));
    return sup_expr_if(wmod->des, *number, one, zero, number);
}

int sup_wmod_expect_constant(struct wmod *wmod, sup_expr_t expression, const char *what) {
    const struct sup_node *node = sup_node(wmod->des, expression);
    if (node->op == SUP_OP_CONSTANT)
        return 0;
    return WMOD_FAIL(wmod, "%s must be a constant%s", what,
                     node->partial ? ", and must not divide by zero" : "");
}

/* NOLINTBEGIN(misc-no-recursion): sup_wmod_visit bounds it */

int sup_wmod_truth(struct wmod *wmod, const struct sup_element *element, sup_expr_t *truth) {
    struct wmod_value value;
    SUP_TRY(sup_wmod_evaluate(wmod, element, &value));
    SUP_TRY(sup_wmod_as_expression(wmod, value, truth));
    if (sup_node(wmod->des, *truth)->type != SUP_TYPE_INTEGER)
        return sup_expr_expect(wmod->des, *truth, SUP_TYPE_BOOLEAN, "this");
    sup_expr_t zero;
    SUP_TRY(sup_expr_number(wmod->des, 0, &zero));
    return sup_expr_binary(wmod->des, SUP_OP_UNEQUAL, *truth, zero, truth);
}

static int number_of(struct wmod *wmod, const struct sup_element *element, sup_expr_t *number) {
    struct wmod_value value;
    SUP_TRY(sup_wmod_evaluate(wmod, element, &value));
    return sup_wmod_as_number(wmod, value, number);
}

int sup_wmod_range(struct wmod *wmod, const struct sup_element *element, struct wmod_range *range) {
    struct wmod_value value;
    SUP_TRY(sup_wmod_evaluate(wmod, element, &value));
    SUP_TRY(sup_wmod_settle(wmod, &value));
    if (value.kind != WMOD_IS_RANGE)
        return WMOD_REJECT(wmod, element, "expected a range, such as 1..3, or an enumeration");
    *range = value.range;
    return 0;
}

int sup_wmod_range_item(struct wmod *wmod, struct wmod_range range, int64_t item,
                        sup_expr_t *constant) {
    if (range.values == SUP_NONE)
        return sup_expr_number(wmod->des, item, constant);
    return sup_expr_value(wmod->des, sup_lists_get(&wmod->lists, range.values).items[item],
                          constant);
}

int sup_wmod_variable(struct wmod *wmod, const struct sup_element *element, uint32_t *variable) {
    struct wmod_value value;
    SUP_TRY(sup_wmod_evaluate(wmod, element, &value));
    SUP_TRY(sup_wmod_settle(wmod, &value));
    const struct sup_node *node = sup_node(wmod->des, value.expression);
    if (value.kind != WMOD_IS_EXPRESSION || node->op != SUP_OP_VARIABLE ||
        sup_wmod_tag(wmod, element) > WMOD_QUALIFIED)
        return WMOD_REJECT(wmod, element, "only a variable can be assigned or primed");
    *variable = node->subject;
    return 0;
}

static int read_number(struct wmod *wmod, const struct sup_element *element, sup_expr_t *number) {
    struct sup_span text;
    SUP_TRY(sup_xml_require(wmod->xml, element, "Value", &text));
    SUP_TRY(sup_check_name(wmod->ctx, "number", text));
    text = sup_span_trim(text);
    const bool is_negative = text.length && *text.text == '-';
    uint64_t size;
    if (!sup_span_number((struct sup_span){text.text + is_negative, text.length - is_negative},
                         &size))
        return WMOD_FAIL(wmod, "expected a whole number, found \"%.*s\"", SUP_SHOW(text));
    const int64_t bounded = size > INT64_MAX ? INT64_MAX : (int64_t)size;
    return sup_expr_number(wmod->des, is_negative ? -bounded : bounded, number);
}

static int read_set(struct wmod *wmod, const struct sup_element *set, struct wmod_value *value) {
    sup_ids_t *values = &wmod->scratch;
    values->count = 0;
    SUP_TRY(SUP_RESERVE(wmod->ctx, values, 1));
    SUP_FOR_CHILDREN(member, set) {
        struct sup_span name;
        uint32_t id;
        SUP_TRY(sup_xml_expect(wmod->xml, member, "SimpleIdentifier"));
        SUP_TRY(sup_xml_require(wmod->xml, member, "Name", &name));
        SUP_TRY(sup_des_intern_value(wmod->des, name, &id));
        SUP_PUSH(wmod->ctx, values, id);
    }
    value->kind = WMOD_IS_RANGE;
    value->range = (struct wmod_range){.high = (int64_t)values->count - 1};
    return sup_lists_intern(wmod->ctx, &wmod->lists, sup_list_of(values), &value->range.values);
}

static int read_bounds(struct wmod *wmod, const struct sup_element *const operands[2],
                       struct wmod_value *value) {
    int64_t bounds[2];
    for (size_t i = 0; i < 2; i++) {
        sup_expr_t bound;
        SUP_TRY(number_of(wmod, operands[i], &bound));
        SUP_TRY(sup_wmod_expect_constant(wmod, bound, "the end of a range"));
        bounds[i] = sup_node(wmod->des, bound)->bounds.low;
    }
    value->kind = WMOD_IS_RANGE;
    value->range = (struct wmod_range){bounds[0], bounds[1], SUP_NONE};
    return 0;
}

/* A variable that has no new value yet is free: it gets its first, and later each of the others. */
static int read_prime(struct wmod *wmod, const struct sup_element *operand, sup_expr_t *next) {
    wmod_updates_t *updates = wmod->next_values;
    uint32_t variable;
    if (!updates)
        return WMOD_FAIL(wmod, "a prime can stand only in a guard or an action");
    SUP_TRY(sup_wmod_variable(wmod, operand, &variable));
    SUP_TRY(sup_wmod_spend(wmod, updates->count, 1));
    for (size_t i = 0; i < updates->count; i++) {
        *next = updates->items[i].value;
        if (updates->items[i].variable == variable)
            return 0;
    }
    SUP_TRY(sup_wmod_value_at(wmod, variable, 0, next));
    SUP_PUSH(wmod->ctx, updates, (struct sup_update){variable, *next});
    return 0;
}

static int refuse_operator(struct wmod *wmod, const struct sup_element *element) {
    struct sup_span spelling;
    SUP_TRY(sup_xml_require(wmod->xml, element, "Operator", &spelling));
    if (sup_span_is(spelling, "="))
        return WMOD_FAIL(wmod, "an assignment cannot stand here; did you mean \"==\"?");
    return WMOD_FAIL(wmod, "the operator \"%.*s\" is not supported here", SUP_SHOW(spelling));
}

static int read_unary(struct wmod *wmod, const struct sup_element *element, sup_expr_t *made) {
    const struct sup_element *operand;
    SUP_TRY(sup_wmod_operands(wmod, element, 1, &operand));
    if (sup_wmod_has_operator(wmod, element, "'"))
        return read_prime(wmod, operand, made);
    const bool is_not = sup_wmod_has_operator(wmod, element, "!");
    if (!is_not && !sup_wmod_has_operator(wmod, element, "-"))
        return refuse_operator(wmod, element);
    SUP_TRY(is_not ? sup_wmod_truth(wmod, operand, made) : number_of(wmod, operand, made));
    return sup_expr_unary(wmod->des, is_not ? SUP_OP_NOT : SUP_OP_NEGATE, *made, made);
}

static int apply(struct wmod *wmod, enum sup_op op, const struct sup_element *const operands[2],
                 struct wmod_value *value) {
    if (op == SUP_OP_EQUAL || op == SUP_OP_UNEQUAL) {
        struct wmod_value left;
        struct wmod_value right;
        SUP_TRY(sup_wmod_evaluate(wmod, operands[0], &left));
        SUP_TRY(sup_wmod_evaluate(wmod, operands[1], &right));
        return sup_wmod_compare(wmod, op, left, right, &value->expression);
    }
    sup_expr_t sides[2];
    for (size_t i = 0; i < 2; i++)
        SUP_TRY(op >= SUP_OP_AND ? sup_wmod_truth(wmod, operands[i], &sides[i])
                                 : number_of(wmod, operands[i], &sides[i]));
    wmod->reader->at = value->at;
    return sup_expr_binary(wmod->des, op, sides[0], sides[1], &value->expression);
}

/* Supremica spells its operators as .sup does. */
static int read_binary(struct wmod *wmod, const struct sup_element *element,
                       struct wmod_value *value) {
    const struct sup_element *operands[2];
    struct sup_span spelling;
    SUP_TRY(sup_wmod_operands(wmod, element, 2, operands));
    SUP_TRY(sup_xml_require(wmod->xml, element, "Operator", &spelling));
    if (sup_span_is(spelling, ".."))
        return read_bounds(wmod, operands, value);
    for (unsigned op = SUP_OP_MULTIPLY; op <= SUP_OP_OR; op++)
        if (strcmp(spelling.text, sup_op_spelling((enum sup_op)op)) == 0)
            return apply(wmod, (enum sup_op)op, operands, value);
    return refuse_operator(wmod, element);
}

static int evaluate(struct wmod *wmod, const struct sup_element *element, void *user) {
    struct wmod_value *value = user;
    switch (sup_wmod_tag(wmod, element)) {
    case WMOD_SIMPLE:
    case WMOD_INDEXED:
    case WMOD_QUALIFIED:
        return sup_wmod_look_up(wmod, element, value);
    case WMOD_NUMBER:
        return read_number(wmod, element, &value->expression);
    case WMOD_UNARY:
        return read_unary(wmod, element, &value->expression);
    case WMOD_BINARY:
        return read_binary(wmod, element, value);
    case WMOD_SET:
        return read_set(wmod, element, value);
    default:
        return WMOD_FAIL(wmod, "<%s> is not supported in an expression",
                         sup_xml_name(wmod->xml, element));
    }
}

int sup_wmod_evaluate(struct wmod *wmod, const struct sup_element *element,
                      struct wmod_value *value) {
    *value = (struct wmod_value){.kind = WMOD_IS_EXPRESSION, .at = element->at};
    SUP_TRY(sup_wmod_visit(wmod, sup_wmod_site(wmod, element), evaluate, value));
    value->at = element->at;
    return 0;
}

/* NOLINTEND(misc-no-recursion) */
