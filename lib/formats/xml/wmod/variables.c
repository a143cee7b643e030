/* Variables: their ranges, first values and markings. */
#include <inttypes.h>

#include "formats/xml/wmod/wmod.h"

enum {
    BYTES_PER_STEP = 1024 /* to find a line number */
};

int sup_wmod_value_at(struct wmod *wmod, uint32_t variable, uint32_t place, sup_expr_t *constant) {
    const int64_t value = sup_variable_value(wmod->des, variable, place);
    if (wmod->des->data.variables.items[variable].type == SUP_TYPE_ENUMERATION)
        return sup_expr_value(wmod->des, (uint32_t)value, constant);
    return sup_expr_number(wmod->des, value, constant);
}

static int find_expression(struct wmod *wmod, const struct sup_element *component, const char *name,
                           const struct sup_element **expression) {
    const struct sup_element *parent;
    SUP_TRY(sup_wmod_child(wmod, component, name, &parent));
    return sup_wmod_operands(wmod, parent, 1, expression);
}

int sup_wmod_declare_variable(struct wmod *wmod, const struct sup_element *component,
                              uint32_t *variable) {
    const struct sup_element *element;
    struct wmod_range range;
    SUP_TRY(find_expression(wmod, component, "VariableRange", &element));
    SUP_TRY(sup_wmod_range(wmod, element, &range));
    if (range.low != (int32_t)range.low || range.high != (int32_t)range.high)
        return WMOD_REJECT(wmod, element, "the range %" PRId64 "..%" PRId64 " needs over 32 bits",
                           range.low, range.high);
    struct sup_span name;
    SUP_TRY(sup_wmod_name_of(wmod, component, &name));
    const bool is_integer = range.values == SUP_NONE;
    const struct sup_variable declared = {.type =
                                              is_integer ? SUP_TYPE_INTEGER : SUP_TYPE_ENUMERATION,
                                          .flags = SUP_VARIABLE_ANY | SUP_VARIABLE_BLOCKING,
                                          .low = (int32_t)range.low,
                                          .high = (int32_t)range.high};
    const struct sup_list values =
        is_integer ? (struct sup_list){0} : sup_lists_get(&wmod->lists, range.values);
    wmod->has_data = true;
    return sup_des_declare(wmod->des, name, declared, values, variable);
}

static int add_condition(struct wmod *wmod, int kind, sup_expr_t truth, const char *at) {
    if (truth == SUP_EXPR_TRUE)
        return 0;
    const char *known = wmod->reader->known_at;
    const char *from = known && known <= at ? known : wmod->reader->text;
    SUP_TRY(sup_wmod_spend(wmod, (uint64_t)(at - from) / BYTES_PER_STEP, 1));
    return sup_des_append_condition(wmod->des, kind, NULL, (struct sup_list){0}, truth,
                                    sup_reader_origin(wmod->reader, at));
}

/* Returns the place of c where the truth is `variable == c`, or else SUP_NONE. */
static uint32_t only_place(const sup_des_t *des, uint32_t variable, sup_expr_t truth) {
    const struct sup_node *node = sup_node(des, truth);
    for (size_t side = 0; node->op == SUP_OP_EQUAL && side < 2; side++) {
        const struct sup_node *one = sup_node(des, node->operands[side]);
        const struct sup_node *other = sup_node(des, node->operands[1 - side]);
        if (one->op == SUP_OP_VARIABLE && one->subject == variable && other->op == SUP_OP_CONSTANT)
            return sup_variable_place(des, variable, other->bounds.low);
    }
    return SUP_NONE;
}

static int read_initial(struct wmod *wmod, const struct sup_element *component, uint32_t variable) {
    const struct sup_element *predicate;
    sup_expr_t truth;
    SUP_TRY(find_expression(wmod, component, "VariableInitial", &predicate));
    SUP_TRY(sup_wmod_truth(wmod, predicate, &truth));
    if (sup_node(wmod->des, truth)->bounds.high == 0)
        return WMOD_REJECT(wmod, predicate, "no value of \"%s\" is initial",
                           sup_names_get(&wmod->des->data.variable_names, variable));
    const uint32_t place = only_place(wmod->des, variable, truth);
    if (place == SUP_NONE)
        return add_condition(wmod, SUP_CONDITION_INITIALLY, truth, predicate->at);
    struct sup_variable *declared = &wmod->des->data.variables.items[variable];
    declared->flags &= ~SUP_VARIABLE_ANY;
    declared->initial = (int32_t)((int64_t)declared->low + place);
    return 0;
}

struct marking {
    uint32_t proposition;
    sup_expr_t truth;
    const char *at;
};

/* Those of one variable, one for each proposition. */
struct markings {
    SUP_ARRAY(struct marking) all;
    struct marking latest;
};

static int take_proposition(struct wmod *wmod, uint32_t proposition, void *user) {
    struct markings *markings = user;
    if (wmod->events.items[proposition].kind != WMOD_PROPOSITION)
        return sup_wmod_refuse_event(wmod, sup_names_get(&wmod->event_names, proposition),
                                     "a proposition");
    SUP_TRY(sup_wmod_spend(wmod, markings->all.count, 1));
    for (size_t i = 0; i < markings->all.count; i++) {
        struct marking *known = &markings->all.items[i];
        if (known->proposition == proposition)
            return sup_expr_binary(wmod->des, SUP_OP_OR, known->truth, markings->latest.truth,
                                   &known->truth);
    }
    markings->latest.proposition = proposition;
    SUP_PUSH(wmod->ctx, &markings->all, markings->latest);
    return 0;
}

static int add_marking(struct wmod *wmod, uint32_t variable, struct marking marking) {
    wmod->reader->at = marking.at;
    if (marking.proposition == WMOD_ACCEPTING)
        return add_condition(wmod, SUP_CONDITION_MARKING, marking.truth, marking.at);
    if (marking.proposition == WMOD_FORBIDDEN) {
        SUP_TRY(sup_expr_unary(wmod->des, SUP_OP_NOT, marking.truth, &marking.truth));
        return add_condition(wmod, SUP_CONDITION_REQUIRE, marking.truth, marking.at);
    }
    sup_buffer_t *name = &wmod->reader->scratch;
    sup_buffer_clear(name);
    sup_buffer_printf(
        name, "%s.%s", sup_names_get(&wmod->des->data.variable_names, variable),
        sup_wmod_local_name(wmod, sup_names_get(&wmod->event_names, marking.proposition)));
    SUP_TRY(name->error);
    return sup_des_define(wmod->des, sup_span_of_buffer(name), marking.truth, NULL);
}

static int read_markings(struct wmod *wmod, const struct sup_element *component, uint32_t variable,
                         struct markings *markings) {
    struct wmod_listener listener = {take_proposition, markings, "a proposition"};
    SUP_FOR_CHILDREN(child, component) {
        const struct sup_element *parts[2];
        if (!sup_xml_is(wmod->xml, child, "VariableMarking"))
            continue;
        markings->latest.at = child->at;
        SUP_TRY(sup_wmod_operands(wmod, child, 2, parts));
        SUP_TRY(sup_wmod_truth(wmod, parts[1], &markings->latest.truth));
        SUP_TRY(sup_wmod_list_events(wmod, parts[0], &listener));
    }
    for (size_t i = 0; i < markings->all.count; i++)
        SUP_TRY(add_marking(wmod, variable, markings->all.items[i]));
    return 0;
}

int sup_wmod_read_variable(struct wmod *wmod, const struct sup_element *component,
                           uint32_t variable) {
    SUP_TRY(read_initial(wmod, component, variable));
    struct markings markings = {0};
    const int error = read_markings(wmod, component, variable, &markings);
    sup_free(wmod->ctx, markings.all.items);
    return error;
}
