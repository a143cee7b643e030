/* Adding variables, definitions, clauses and conditions to a plant. */
#include <inttypes.h>

#include "base/limits.h"
#include "model/des.h"

_Static_assert(sizeof(struct sup_update) == 2 * sizeof(uint32_t), "updates are kept in lists");

struct sup_data_mark sup_data_mark(const sup_des_t *des) {
    const struct sup_data *data = &des->data;
    return (struct sup_data_mark){.variables = (uint32_t)data->variables.count,
                                  .values = sup_names_count(&data->value_names),
                                  .value_lists = sup_lists_count(&data->value_lists),
                                  .definitions = (uint32_t)data->definitions.count,
                                  .clauses = sup_lists_count(&data->clauses),
                                  .conditions = (uint32_t)data->conditions.count,
                                  .nodes = (uint32_t)des->expressions->nodes.count};
}

void sup_data_roll_back(sup_des_t *des, const struct sup_data_mark *mark) {
    struct sup_data *data = &des->data;
    sup_names_truncate(&data->variable_names, mark->variables);
    sup_names_truncate(&data->value_names, mark->values);
    sup_names_truncate(&data->definition_names, mark->definitions);
    sup_lists_truncate(&data->value_lists, mark->value_lists);
    sup_lists_truncate(&data->clauses, mark->clauses);
    if (mark->conditions < data->conditions.count)
        data->condition_events.count = data->conditions.items[mark->conditions].first_event;
    data->variables.count = mark->variables;
    data->definitions.count = mark->definitions;
    data->conditions.count = mark->conditions;
    if (mark->nodes < des->expressions->nodes.count)
        sup_index_truncate(&des->expressions->index, mark->nodes);
    des->expressions->nodes.count = mark->nodes;
}

void sup_data_release(sup_ctx_t *ctx, struct sup_data *data) {
    sup_names_release(ctx, &data->variable_names);
    sup_names_release(ctx, &data->value_names);
    sup_names_release(ctx, &data->definition_names);
    sup_names_release(ctx, &data->condition_names);
    sup_lists_release(ctx, &data->value_lists);
    sup_lists_release(ctx, &data->clauses);
    sup_free(ctx, data->variables.items);
    sup_free(ctx, data->definitions.items);
    sup_free(ctx, data->conditions.items);
    sup_free(ctx, data->condition_events.items);
}

bool sup_des_has_data(const sup_des_t *des) {
    const struct sup_data *data = &des->data;
    return data->variables.count || data->definitions.count || data->conditions.count ||
           sup_lists_count(&data->clauses);
}

int sup_des_intern_value(sup_des_t *des, struct sup_span name, uint32_t *value) {
    SUP_TRY(sup_check_name(des->ctx, "value", name));
    return sup_names_intern(des->ctx, &des->data.value_names, name, value);
}

static int check_new_name(const sup_des_t *des, const char *what, struct sup_span name) {
    SUP_TRY(sup_check_name(des->ctx, what, name));
    const bool is_variable = sup_names_have(&des->data.variable_names, name);
    if (is_variable || sup_names_have(&des->data.definition_names, name))
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "there is already a %s \"%.*s\"",
                        is_variable ? "variable" : "definition", (int)name.length, name.text);
    return 0;
}

static int list_values(sup_des_t *des, struct sup_variable *variable, struct sup_list values) {
    if (values.count == 0 || values.count > SUP_MAX_ENUMERATION)
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "an enumeration has from 1 to %u values",
                        SUP_MAX_ENUMERATION);
    sup_ids_t sorted = {0};
    SUP_TRY(sup_ids_append(des->ctx, &sorted, values.items, values.count));
    const size_t distinct = sup_sort_unique(sorted.items, sorted.count);
    variable->last_value = sorted.items[distinct - 1];
    sup_free(des->ctx, sorted.items);
    if (distinct < values.count)
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "the enumeration has a value twice");
    variable->high = (int32_t)values.count - 1;
    return sup_lists_intern(des->ctx, &des->data.value_lists, values, &variable->values);
}

static int check_variable(sup_ctx_t *ctx, const struct sup_variable *variable) {
    const bool is_input = (variable->flags & SUP_VARIABLE_INPUT) != 0;
    if (variable->flags & (is_input ? SUP_VARIABLE_BLOCKING : SUP_VARIABLE_SPORADIC))
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "%s",
                        is_input ? "an input cannot be blocking" : "only an input can be sporadic");
    if (variable->low > variable->high)
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "the range %" PRId32 "..%" PRId32 " is empty",
                        variable->low, variable->high);
    if ((int64_t)variable->high - variable->low >= SUP_MAX_RANGE)
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "the range has more values than the limit of 2^31");
    if (variable->initial < variable->low || variable->initial > variable->high)
        return SUP_FAIL(ctx, SUP_ERR_INPUT,
                        "the first value %" PRId32 " is outside the range %" PRId32 "..%" PRId32,
                        variable->initial, variable->low, variable->high);
    return 0;
}

static uint64_t changes_so_far(const struct sup_data *data) {
    if (data->variables.count == 0)
        return 0;
    const struct sup_variable *last = &data->variables.items[data->variables.count - 1];
    return last->first_change + (last->flags & SUP_VARIABLE_INPUT ? sup_variable_size(last) : 0);
}

int sup_des_declare(sup_des_t *des, struct sup_span name, struct sup_variable variable,
                    struct sup_list values, uint32_t *number) {
    struct sup_data *data = &des->data;
    SUP_TRY(check_new_name(des, "variable", name));
    if (data->variables.count == SUP_MAX_VARIABLES)
        return SUP_FAIL_LIMIT(des->ctx, -1, "the limit of %u variables was reached",
                              SUP_MAX_VARIABLES);
    if (variable.type != SUP_TYPE_INTEGER) {
        variable.low = 0;
        variable.high = 1;
    }
    if (variable.type == SUP_TYPE_ENUMERATION)
        SUP_TRY(list_values(des, &variable, values));
    if (variable.flags & (SUP_VARIABLE_INPUT | SUP_VARIABLE_ANY)) {
        variable.flags |= SUP_VARIABLE_ANY;
        variable.initial = variable.low;
    }
    SUP_TRY(check_variable(des->ctx, &variable));
    variable.first_change = changes_so_far(data);

    SUP_TRY(SUP_RESERVE(des->ctx, &data->variables, 1));
    SUP_TRY(sup_names_intern(des->ctx, &data->variable_names, name, number));
    data->variables.items[data->variables.count++] = variable;
    if (variable.flags & SUP_VARIABLE_INPUT)
        des->traits.stated |= SUP_TRAIT_MEASURED;
    return 0;
}

int sup_des_define(sup_des_t *des, struct sup_span name, sup_expr_t expression, sup_expr_t *use) {
    struct sup_data *data = &des->data;
    uint32_t number;
    SUP_TRY(check_new_name(des, "definition", name));
    SUP_TRY(SUP_RESERVE(des->ctx, &data->definitions, 1));
    SUP_TRY(sup_names_intern(des->ctx, &data->definition_names, name, &number));
    data->definitions.items[data->definitions.count++] = expression;
    return use ? sup_expr_definition(des, number, use) : 0;
}

int sup_des_check_update(const sup_des_t *des, struct sup_update update) {
    if (des->data.variables.items[update.variable].flags & SUP_VARIABLE_INPUT)
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "the input \"%s\" cannot be assigned",
                        sup_names_get(&des->data.variable_names, update.variable));
    sup_expr_t target;
    SUP_TRY(sup_expr_variable(des, update.variable, &target));
    return sup_expr_match(des, target, update.value);
}

/* A clause is kept as a list: its guard, and then its updates. */
int sup_des_intern_clause(sup_des_t *des, struct sup_clause clause, uint32_t *number) {
    *number = 0;
    SUP_TRY(sup_expr_expect(des, clause.guard, SUP_TYPE_BOOLEAN, "a guard"));
    for (size_t i = 0; i < clause.update_count; i++)
        SUP_TRY(sup_des_check_update(des, clause.updates[i]));
    if (clause.guard == SUP_EXPR_TRUE && clause.update_count == 0)
        return 0;

    const size_t count = 1 + 2 * clause.update_count;
    uint32_t *items;
    SUP_TRY(SUP_NEW(des->ctx, &items, count));
    items[0] = clause.guard;
    if (clause.update_count)
        memcpy(items + 1, clause.updates, clause.update_count * sizeof *clause.updates);
    const int error =
        sup_lists_intern(des->ctx, &des->data.clauses, (struct sup_list){items, count}, number);
    sup_free(des->ctx, items);
    ++*number;
    return error;
}

struct sup_clause sup_clause_get(const sup_des_t *des, uint32_t number) {
    if (number == 0)
        return (struct sup_clause){.guard = SUP_EXPR_TRUE};
    const struct sup_list list = sup_lists_get(&des->data.clauses, number - 1);
    return (struct sup_clause){list.items[0], (const struct sup_update *)(list.items + 1),
                               list.count / 2};
}

int sup_des_append_condition(sup_des_t *des, int kind, const struct sup_span *name,
                             struct sup_list events, sup_expr_t expression,
                             struct sup_origin origin) {
    struct sup_data *data = &des->data;
    SUP_TRY(sup_expr_expect(des, expression, SUP_TYPE_BOOLEAN, "a condition"));
    if (kind == SUP_CONDITION_MARKING && sup_node(des, expression)->reads_marked)
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "a marking cannot depend on \"marked\"");
    struct sup_condition condition = {.kind = kind,
                                      .expression = expression,
                                      .name = SUP_NONE,
                                      .first_event = (uint32_t)data->condition_events.count,
                                      .event_count = (uint32_t)events.count,
                                      .origin = origin};
    if (name) {
        SUP_TRY(sup_check_name(des->ctx, "condition", *name));
        SUP_TRY(sup_names_intern(des->ctx, &data->condition_names, *name, &condition.name));
    }
    SUP_TRY(SUP_RESERVE(des->ctx, &data->conditions, 1));
    SUP_TRY(sup_ids_append(des->ctx, &data->condition_events, events.items, events.count));
    data->conditions.items[data->conditions.count++] = condition;
    des->given->on_automata = false;
    return 0;
}

struct sup_list sup_condition_events(const sup_des_t *des, const struct sup_condition *condition) {
    if (condition->event_count == 0)
        return (struct sup_list){0};
    return (struct sup_list){des->data.condition_events.items + condition->first_event,
                             condition->event_count};
}

int64_t sup_variable_value(const sup_des_t *des, uint32_t variable, uint32_t place) {
    const struct sup_variable *declared = &des->data.variables.items[variable];
    if (declared->type == SUP_TYPE_ENUMERATION)
        return sup_lists_get(&des->data.value_lists, declared->values).items[place];
    return (int64_t)declared->low + place;
}

uint32_t sup_variable_place(const sup_des_t *des, uint32_t variable, int64_t value) {
    const struct sup_variable *declared = &des->data.variables.items[variable];
    if (declared->type != SUP_TYPE_ENUMERATION)
        return value < declared->low || value > declared->high ? SUP_NONE
                                                               : (uint32_t)(value - declared->low);
    const struct sup_list values = sup_lists_get(&des->data.value_lists, declared->values);
    for (uint32_t place = 0; place < values.count; place++)
        if (values.items[place] == value)
            return place;
    return SUP_NONE;
}

int sup_des_count_moves(const sup_des_t *des, uint32_t *count) {
    const uint64_t total = des->events.count + changes_so_far(&des->data);
    if (total > SUP_MAX_EVENTS)
        return SUP_FAIL_LIMIT(des->ctx, -1,
                              "the events and the values of the inputs are %" PRIu64
                              " together; the limit is %u",
                              total, SUP_MAX_EVENTS);
    *count = (uint32_t)total;
    return 0;
}

sup_event_t sup_change_event(const sup_des_t *des, uint32_t input, uint32_t place) {
    return (sup_event_t)(des->events.count + des->data.variables.items[input].first_change + place);
}

uint32_t sup_change_input(const sup_des_t *des, sup_event_t event, uint32_t *place) {
    const struct sup_variable *variables = des->data.variables.items;
    const uint64_t change = event - des->events.count;
    uint32_t input = 0; /* the last variable whose first change is not beyond it */
    for (uint32_t end = (uint32_t)des->data.variables.count; input + 1 < end;) {
        const uint32_t middle = input + (end - input) / 2;
        if (variables[middle].first_change <= change)
            input = middle;
        else
            end = middle;
    }
    *place = (uint32_t)(change - variables[input].first_change);
    return input;
}

uint32_t sup_move_flags(const sup_des_t *des, sup_event_t event) {
    if (event < des->events.count)
        return sup_des_event_flags(des, event);
    uint32_t place;
    const uint32_t flags = des->data.variables.items[sup_change_input(des, event, &place)].flags;
    return SUP_EVENT_UNCONTROLLABLE | (flags & SUP_VARIABLE_SPORADIC ? SUP_EVENT_SPORADIC : 0);
}

void sup_move_print(const sup_des_t *des, sup_event_t event, sup_buffer_t *text) {
    if (event < des->events.count) {
        sup_buffer_print(text, sup_des_event_name(des, event));
        return;
    }
    uint32_t place;
    const uint32_t input = sup_change_input(des, event, &place);
    const int type = des->data.variables.items[input].type;
    const int64_t value = sup_variable_value(des, input, place);
    sup_buffer_printf(text, "%s=", sup_names_get(&des->data.variable_names, input));
    if (type == SUP_TYPE_ENUMERATION)
        sup_buffer_print(text, sup_names_get(&des->data.value_names, (uint32_t)value));
    else
        sup_value_print(des, type, value, text);
}
