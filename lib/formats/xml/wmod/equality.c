/* Comparing and assigning. Values of enumerations and states of automata are equal by name. */
#include "formats/xml/wmod/wmod.h"

static bool is_enumeration(const struct wmod *wmod, struct wmod_value value) {
    return value.kind == WMOD_IS_EXPRESSION &&
           sup_node(wmod->des, value.expression)->type == SUP_TYPE_ENUMERATION;
}

static const struct sup_names *states_of(const struct wmod *wmod, struct wmod_value automaton) {
    return &wmod->des->automata.items[automaton.automaton].state_names;
}

/* Gives the truth that an automaton is in the state of that name, or an enumeration has it. */
static int is_called(struct wmod *wmod, struct wmod_value value, const char *name,
                     sup_expr_t *truth) {
    *truth = SUP_EXPR_FALSE;
    if (value.kind == WMOD_IS_AUTOMATON) {
        const uint32_t state = sup_names_find(states_of(wmod, value), sup_span_of(name));
        return state == SUP_NONE ? 0 : sup_expr_state(wmod->des, value.automaton, state, truth);
    }
    const uint32_t id = sup_names_find(&wmod->des->data.value_names, sup_span_of(name));
    const struct sup_node *node = sup_node(wmod->des, value.expression);
    if (id == SUP_NONE || (node->op == SUP_OP_VARIABLE &&
                           sup_variable_place(wmod->des, node->subject, id) == SUP_NONE))
        return 0;
    SUP_TRY(sup_expr_value(wmod->des, id, truth));
    return sup_expr_binary(wmod->des, SUP_OP_EQUAL, value.expression, *truth, truth);
}

static int compare_states(struct wmod *wmod, struct wmod_value automaton, struct wmod_value other,
                          sup_expr_t *truth) {
    const struct sup_names *states = states_of(wmod, automaton);
    SUP_TRY(sup_wmod_spend(wmod, sup_names_count(states), 1));
    wmod->scratch.count = 0;
    for (uint32_t state = 0; state < sup_names_count(states); state++) {
        sup_expr_t there;
        sup_expr_t agrees;
        SUP_TRY(is_called(wmod, other, sup_names_get(states, state), &agrees));
        if (agrees == SUP_EXPR_FALSE)
            continue;
        SUP_TRY(sup_expr_state(wmod->des, automaton.automaton, state, &there));
        SUP_TRY(sup_expr_binary(wmod->des, SUP_OP_AND, there, agrees, &agrees));
        SUP_PUSH(wmod->ctx, &wmod->scratch, agrees);
    }
    return sup_expr_join(wmod->des, SUP_OP_OR, wmod->scratch.items, wmod->scratch.count, truth);
}

/* Its states go first, as one may be called like a variable or an automaton, or by a number. */
static int compare_automaton(struct wmod *wmod, struct wmod_value automaton,
                             struct wmod_value other, sup_expr_t *truth) {
    const struct sup_node *node = sup_node(wmod->des, other.expression);
    const char *name = other.name;
    if (other.kind == WMOD_IS_EXPRESSION && node->op == SUP_OP_CONSTANT &&
        node->type == SUP_TYPE_INTEGER) {
        sup_buffer_clear(&wmod->reader->scratch);
        sup_wmod_print_constant(wmod, other.expression, &wmod->reader->scratch);
        SUP_TRY(wmod->reader->scratch.error);
        name = sup_buffer_data(&wmod->reader->scratch);
    }
    *truth = SUP_EXPR_FALSE;
    if (name)
        SUP_TRY(is_called(wmod, automaton, name, truth));
    if (*truth != SUP_EXPR_FALSE)
        return 0;
    if (other.kind == WMOD_IS_AUTOMATON || is_enumeration(wmod, other))
        return compare_states(wmod, automaton, other, truth);

    const char *owner = sup_names_get(&wmod->reader->automaton_names,
                                      automaton.automaton - wmod->reader->start.automata);
    wmod->reader->at = other.at;
    if (!name)
        return WMOD_FAIL(wmod, "expected a state of \"%s\"", owner);
    sup_set_message(wmod->ctx, NULL, "\"%s\" has no state \"%.*s\"", owner,
                    SUP_SHOW(sup_span_of(name)));
    return sup_wmod_suggest(wmod, name, NULL, 0, states_of(wmod, automaton));
}

/* Beside an enumeration, the name of a value outweighs that of an automaton or a number. */
static int as_value(struct wmod *wmod, struct wmod_value value, sup_expr_t *expression) {
    if (value.name && !is_enumeration(wmod, value) &&
        sup_names_have(&wmod->atoms, sup_span_of(value.name)))
        value.kind = WMOD_IS_NAME;
    return sup_wmod_as_expression(wmod, value, expression);
}

/* Tells whether one is a variable of an enumeration, and the other a name that is not in it. */
static bool is_foreign(struct wmod *wmod, sup_expr_t variable, sup_expr_t value, bool warn) {
    const struct sup_node *left = sup_node(wmod->des, variable);
    const struct sup_node *right = sup_node(wmod->des, value);
    if (left->op != SUP_OP_VARIABLE || right->op != SUP_OP_CONSTANT ||
        left->type != SUP_TYPE_ENUMERATION || right->type != SUP_TYPE_ENUMERATION ||
        sup_variable_place(wmod->des, left->subject, right->bounds.low) != SUP_NONE)
        return false;
    if (warn)
        WMOD_WARN_ONCE(wmod, WMOD_WARN_FOREIGN_VALUE, "\"%s\" can never have the value \"%s\"",
                       sup_names_get(&wmod->des->data.variable_names, left->subject),
                       sup_names_get(&wmod->des->data.value_names, (uint32_t)right->bounds.low));
    return true;
}

static int compare_values(struct wmod *wmod, enum sup_op op, struct wmod_value left,
                          struct wmod_value right, sup_expr_t *truth) {
    sup_expr_t a;
    sup_expr_t b;
    SUP_TRY(as_value(wmod, left, &a));
    SUP_TRY(as_value(wmod, right, &b));
    if (!is_foreign(wmod, a, b, right.name != NULL) && !is_foreign(wmod, b, a, left.name != NULL))
        return sup_expr_binary(wmod->des, op, a, b, truth);
    *truth = op == SUP_OP_EQUAL ? SUP_EXPR_FALSE : SUP_EXPR_TRUE;
    return 0;
}

static int compare_numbers(struct wmod *wmod, enum sup_op op, struct wmod_value left,
                           struct wmod_value right, sup_expr_t *truth) {
    sup_expr_t a;
    sup_expr_t b;
    SUP_TRY(sup_wmod_as_expression(wmod, left, &a));
    SUP_TRY(sup_wmod_as_expression(wmod, right, &b));
    if (sup_node(wmod->des, a)->type != sup_node(wmod->des, b)->type) {
        SUP_TRY(sup_wmod_as_number(wmod, left, &a));
        SUP_TRY(sup_wmod_as_number(wmod, right, &b));
    }
    return sup_expr_binary(wmod->des, op, a, b, truth);
}

/* Tells whether an automaton's name is meant as a value of the enumeration beside it. */
static int names_a_value(struct wmod *wmod, struct wmod_value automaton, struct wmod_value other,
                         bool *answer) {
    sup_expr_t truth = SUP_EXPR_FALSE;
    if (automaton.name && is_enumeration(wmod, other) &&
        sup_node(wmod->des, other.expression)->op == SUP_OP_VARIABLE)
        SUP_TRY(is_called(wmod, other, automaton.name, &truth));
    *answer = truth != SUP_EXPR_FALSE;
    return 0;
}

int sup_wmod_compare(struct wmod *wmod, enum sup_op op, struct wmod_value left,
                     struct wmod_value right, sup_expr_t *truth) {
    if (left.kind == WMOD_IS_AUTOMATON || right.kind == WMOD_IS_AUTOMATON) {
        const struct wmod_value automaton = left.kind == WMOD_IS_AUTOMATON ? left : right;
        const struct wmod_value other = left.kind == WMOD_IS_AUTOMATON ? right : left;
        bool is_value;
        SUP_TRY(names_a_value(wmod, automaton, other, &is_value));
        if (!is_value) {
            SUP_TRY(compare_automaton(wmod, automaton, other, truth));
            return op == SUP_OP_EQUAL ? 0 : sup_expr_unary(wmod->des, SUP_OP_NOT, *truth, truth);
        }
    }
    if (is_enumeration(wmod, left) || is_enumeration(wmod, right))
        return compare_values(wmod, op, left, right, truth);
    return compare_numbers(wmod, op, left, right, truth);
}

int sup_wmod_convert(struct wmod *wmod, uint32_t variable, struct wmod_value value,
                     sup_expr_t *expression) {
    if (wmod->des->data.variables.items[variable].type == SUP_TYPE_INTEGER)
        return sup_wmod_as_number(wmod, value, expression);
    sup_expr_t target;
    SUP_TRY(sup_expr_variable(wmod->des, variable, &target));
    SUP_TRY(as_value(wmod, value, expression));
    if (!is_foreign(wmod, target, *expression, value.name != NULL))
        return sup_expr_match(wmod->des, target, *expression);
    *expression = SUP_NONE;
    return 0;
}
