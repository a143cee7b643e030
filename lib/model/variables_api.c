/* The calls that add variables, and those that read variables, guards and conditions. */
#include <inttypes.h>

#include "model/des.h"

#define ALL_VARIABLE_FLAGS                                                                         \
    (SUP_VARIABLE_ANY | SUP_VARIABLE_INPUT | SUP_VARIABLE_SPORADIC | SUP_VARIABLE_BLOCKING)

static int intern_values(sup_des_t *des, const char *const *names, size_t count,
                         sup_ids_t *values) {
    for (size_t i = 0; i < count; i++) {
        uint32_t value;
        if (!names || !names[i])
            return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "a value's name is NULL");
        SUP_TRY(sup_des_intern_value(des, sup_span_of(names[i]), &value));
        SUP_PUSH(des->ctx, values, value);
    }
    return 0;
}

static int add_variable(sup_des_t *des, const char *name, struct sup_variable variable,
                        const char *const *names, size_t count, uint32_t *number) {
    if (!des || !name)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    if (variable.flags & ~ALL_VARIABLE_FLAGS)
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "%#" PRIx32 " is not a set of variable flags",
                        variable.flags);
    const struct sup_data_mark mark = sup_data_mark(des);
    sup_ids_t values = {0};
    uint32_t added;
    int error = intern_values(des, names, count, &values);
    if (!error)
        error = sup_des_declare(des, sup_span_of(name), variable, sup_list_of(&values), &added);
    sup_free(des->ctx, values.items);
    if (error)
        sup_data_roll_back(des, &mark);
    else if (number)
        *number = added;
    return error;
}

int sup_des_add_boolean(sup_des_t *des, const char *name, bool initial, uint32_t flags,
                        uint32_t *variable) {
    const struct sup_variable wanted = {
        .type = SUP_TYPE_BOOLEAN, .flags = flags, .initial = initial};
    return add_variable(des, name, wanted, NULL, 0, variable);
}

int sup_des_add_integer(sup_des_t *des, const char *name, int32_t low, int32_t high,
                        int32_t initial, uint32_t flags, uint32_t *variable) {
    const struct sup_variable wanted = {
        .type = SUP_TYPE_INTEGER, .flags = flags, .low = low, .high = high, .initial = initial};
    return add_variable(des, name, wanted, NULL, 0, variable);
}

int sup_des_add_enumeration(sup_des_t *des, const char *name, const char *const *values,
                            size_t count, int32_t initial, uint32_t flags, uint32_t *variable) {
    const struct sup_variable wanted = {
        .type = SUP_TYPE_ENUMERATION, .flags = flags, .initial = initial};
    return add_variable(des, name, wanted, values, count, variable);
}

int sup_des_set_input_sporadic(sup_des_t *des, uint32_t variable, bool sporadic) {
    if (!(sup_des_variable_flags(des, variable) & SUP_VARIABLE_INPUT))
        return SUP_FAIL(des ? des->ctx : NULL, SUP_ERR_ARGUMENT, "there is no input %" PRIu32,
                        variable);
    uint32_t *flags = &des->data.variables.items[variable].flags;
    *flags = sporadic ? *flags | SUP_VARIABLE_SPORADIC : *flags & ~SUP_VARIABLE_SPORADIC;
    return 0;
}

uint32_t sup_des_variable_count(const sup_des_t *des) {
    return des ? (uint32_t)des->data.variables.count : 0;
}

static const struct sup_variable *variable_at(const sup_des_t *des, uint32_t variable) {
    static const struct sup_variable none = {.type = SUP_ERR_ARGUMENT};
    return variable < sup_des_variable_count(des) ? &des->data.variables.items[variable] : &none;
}

const char *sup_des_variable_name(const sup_des_t *des, uint32_t variable) {
    return des ? sup_names_at(&des->data.variable_names, variable) : NULL;
}

uint32_t sup_des_find_variable(const sup_des_t *des, const char *name) {
    return des && name ? sup_names_find(&des->data.variable_names, sup_span_of(name)) : SUP_NONE;
}

int sup_des_variable_type(const sup_des_t *des, uint32_t variable) {
    return variable_at(des, variable)->type;
}

uint32_t sup_des_variable_flags(const sup_des_t *des, uint32_t variable) {
    return variable_at(des, variable)->flags;
}

int32_t sup_des_variable_low(const sup_des_t *des, uint32_t variable) {
    return variable_at(des, variable)->low;
}

int32_t sup_des_variable_high(const sup_des_t *des, uint32_t variable) {
    return variable_at(des, variable)->high;
}

int32_t sup_des_variable_initial(const sup_des_t *des, uint32_t variable) {
    return variable_at(des, variable)->initial;
}

const char *sup_des_value_name(const sup_des_t *des, uint32_t variable, int32_t value) {
    const struct sup_variable *declared = variable_at(des, variable);
    if (value < declared->low || value > declared->high)
        return NULL;
    if (declared->type == SUP_TYPE_BOOLEAN)
        return value ? "true" : "false";
    if (declared->type != SUP_TYPE_ENUMERATION)
        return NULL;
    return sup_names_get(&des->data.value_names,
                         (uint32_t)sup_variable_value(des, variable, (uint32_t)value));
}

/* Makes the buffer for a text about one of `count` things. */
static int open_text(const sup_des_t *des, const char *what, uint32_t number, uint32_t count,
                     sup_buffer_t **text, sup_buffer_t **made) {
    if (!des || !text)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    *text = NULL;
    if (number >= count)
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "there is no %s %" PRIu32, what, number);
    return sup_buffer_new(des->ctx, made);
}

uint32_t sup_des_definition_count(const sup_des_t *des) {
    return des ? (uint32_t)des->data.definitions.count : 0;
}

const char *sup_des_definition_name(const sup_des_t *des, uint32_t definition) {
    return des ? sup_names_at(&des->data.definition_names, definition) : NULL;
}

int sup_des_write_definition(const sup_des_t *des, uint32_t definition, sup_buffer_t **text) {
    sup_buffer_t *made;
    SUP_TRY(open_text(des, "definition", definition, sup_des_definition_count(des), text, &made));
    sup_expr_print(des, des->data.definitions.items[definition], made);
    return sup_buffer_finish(made, 0, text);
}

static struct sup_clause clause_at(const sup_des_t *des, uint32_t automaton, uint32_t index) {
    return sup_clause_get(des, sup_automaton_clause(&des->automata.items[automaton], index));
}

int sup_des_write_guard(const sup_des_t *des, uint32_t automaton, uint32_t index,
                        sup_buffer_t **text) {
    sup_buffer_t *made;
    SUP_TRY(
        open_text(des, "transition", index, sup_des_transition_count(des, automaton), text, &made));
    const sup_expr_t guard = clause_at(des, automaton, index).guard;
    if (guard != SUP_EXPR_TRUE)
        sup_expr_print(des, guard, made);
    return sup_buffer_finish(made, 0, text);
}

int sup_des_write_updates(const sup_des_t *des, uint32_t automaton, uint32_t index,
                          sup_buffer_t **text) {
    sup_buffer_t *made;
    SUP_TRY(
        open_text(des, "transition", index, sup_des_transition_count(des, automaton), text, &made));
    sup_updates_print(des, clause_at(des, automaton, index), made);
    return sup_buffer_finish(made, 0, text);
}

uint32_t sup_des_condition_count(const sup_des_t *des) {
    return des ? (uint32_t)des->data.conditions.count : 0;
}

static const struct sup_condition *condition_at(const sup_des_t *des, uint32_t condition) {
    static const struct sup_condition none = {
        .kind = SUP_ERR_ARGUMENT, .name = SUP_NONE, .origin = {.source = SUP_NONE}};
    return condition < sup_des_condition_count(des) ? &des->data.conditions.items[condition]
                                                    : &none;
}

int sup_des_condition_kind(const sup_des_t *des, uint32_t condition) {
    return condition_at(des, condition)->kind;
}

const char *sup_des_condition_name(const sup_des_t *des, uint32_t condition) {
    const uint32_t name = condition_at(des, condition)->name;
    return name == SUP_NONE ? NULL : sup_names_get(&des->data.condition_names, name);
}

const char *sup_des_condition_source(const sup_des_t *des, uint32_t condition, uint32_t *line) {
    const struct sup_place place = sup_des_place(des, condition_at(des, condition)->origin);
    if (line)
        *line = place.line;
    return place.source;
}

uint32_t sup_des_condition_event_count(const sup_des_t *des, uint32_t condition) {
    return condition_at(des, condition)->event_count;
}

sup_event_t sup_des_condition_event(const sup_des_t *des, uint32_t condition, uint32_t index) {
    const struct sup_list events = sup_condition_events(des, condition_at(des, condition));
    return index < events.count ? events.items[index] : SUP_NONE;
}

int sup_des_write_condition(const sup_des_t *des, uint32_t condition, sup_buffer_t **text) {
    sup_buffer_t *made;
    SUP_TRY(open_text(des, "condition", condition, sup_des_condition_count(des), text, &made));
    sup_expr_print(des, des->data.conditions.items[condition].expression, made);
    return sup_buffer_finish(made, 0, text);
}
