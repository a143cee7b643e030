#include "formats/sup/write_data.h"

#include <inttypes.h>

#include "base/spelling.h"
#include "formats/common/reader.h"

/* Prints a blank and a name, where a keyword could stand instead. */
static void print_word(sup_buffer_t *text, const char *name) {
    static const char *const keywords[] = {"always", "needs", "any"};
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        if (sup_span_is(sup_span_of(name), keywords[i])) {
            sup_buffer_printf(text, " \"%s\"", name);
            return;
        }
    }
    sup_buffer_print(text, " ");
    sup_buffer_print_name(text, name);
}

static void print_type(const sup_des_t *des, uint32_t number, sup_buffer_t *text) {
    const struct sup_variable *variable = &des->data.variables.items[number];
    if (variable->type == SUP_TYPE_BOOLEAN) {
        sup_buffer_print(text, " bool");
    } else if (variable->type == SUP_TYPE_INTEGER) {
        sup_buffer_printf(text, " %" PRId32 "..%" PRId32, variable->low, variable->high);
    } else {
        for (int32_t value = 0; value <= variable->high; value++) {
            sup_buffer_print(text, value ? " " : " {");
            sup_buffer_print_name(text, sup_des_value_name(des, number, value));
        }
        sup_buffer_print(text, "}");
    }
}

static void print_first_value(const sup_des_t *des, uint32_t number, sup_buffer_t *text) {
    const struct sup_variable *variable = &des->data.variables.items[number];
    sup_buffer_print(text, " =");
    if (variable->flags & SUP_VARIABLE_ANY) {
        sup_buffer_print(text, " any");
    } else if (variable->type == SUP_TYPE_ENUMERATION) {
        print_word(text, sup_des_value_name(des, number, variable->initial));
    } else {
        sup_buffer_print(text, " ");
        sup_value_print(des, variable->type, variable->initial, text);
    }
}

void sup_print_declaration(const sup_des_t *des, uint32_t number, sup_buffer_t *text) {
    const uint32_t flags = des->data.variables.items[number].flags;
    const char *name = sup_names_get(&des->data.variable_names, number);
    sup_buffer_print(text, flags & SUP_VARIABLE_INPUT ? "input " : "variable ");
    sup_buffer_print_name(text, name);
    print_type(des, number, text);
    if (!(flags & SUP_VARIABLE_INPUT))
        print_first_value(des, number, text);
    if (flags & SUP_VARIABLE_BLOCKING)
        sup_buffer_print(text, " blocking");
    if (flags & SUP_VARIABLE_SPORADIC) {
        sup_buffer_print(text, "\nsporadic ");
        sup_buffer_print_name(text, name);
    }
    sup_buffer_print(text, "\n");
}

int sup_write_sup_variables(struct sup_writer *writer, const struct sup_usage *usage) {
    const sup_des_t *des = writer->des;
    const struct sup_data *data = &des->data;
    sup_buffer_t *text = writer->text;
    bool has_input = false;
    for (size_t i = 0; i < data->variables.count; i++)
        has_input |= (data->variables.items[i].flags & SUP_VARIABLE_INPUT) != 0;
    if (has_input && !(sup_des_traits(des) & SUP_TRAIT_MEASURED) && !sup_des_hides_events(des))
        sup_buffer_print(text, "unmeasured\n");
    if (data->variables.count || data->definitions.count)
        sup_buffer_print(text, "\n");

    for (uint32_t i = 0; i < data->variables.count; i++) {
        if (usage->variables[i])
            sup_print_declaration(des, i, text);
        SUP_TRY(sup_writer_step(writer));
    }
    for (uint32_t i = 0; i < data->definitions.count; i++) {
        if (!sup_usage_has(usage, data->definitions.items[i]))
            continue;
        sup_buffer_print(text, "define ");
        sup_buffer_print_name(text, sup_names_get(&data->definition_names, i));
        sup_buffer_print(text, " = ");
        sup_expr_print(des, data->definitions.items[i], text);
        sup_buffer_print(text, "\n");
        SUP_TRY(sup_writer_step(writer));
    }
    return 0;
}

void sup_print_condition(const sup_des_t *des, const struct sup_condition *condition,
                         sup_buffer_t *text) {
    static const char *const keywords[] = {[SUP_CONDITION_REQUIRE] = "require",
                                           [SUP_CONDITION_ASSUME] = "assume",
                                           [SUP_CONDITION_MARKING] = "marking",
                                           [SUP_CONDITION_INITIALLY] = "initially"};
    sup_buffer_print(text, keywords[condition->kind]);
    if (condition->name != SUP_NONE) {
        print_word(text, sup_names_get(&des->data.condition_names, condition->name));
        sup_buffer_print(text, ":");
    }
    const struct sup_list events = sup_condition_events(des, condition);
    for (size_t i = 0; i < events.count; i++)
        print_word(text, sup_des_event_name(des, events.items[i]));
    if (condition->kind <= SUP_CONDITION_ASSUME)
        sup_buffer_print(text, events.count ? " needs" : " always");
    sup_buffer_print(text, " ");
    sup_expr_print(des, condition->expression, text);
    sup_buffer_print(text, "\n");
}

int sup_write_sup_conditions(struct sup_writer *writer, const struct sup_usage *usage) {
    const struct sup_data *data = &writer->des->data;
    const char *gap = "\n";
    for (size_t i = 0; i < data->conditions.count; i++) {
        if (!sup_usage_has(usage, data->conditions.items[i].expression))
            continue;
        sup_buffer_print(writer->text, gap);
        gap = "";
        sup_print_condition(writer->des, &data->conditions.items[i], writer->text);
        SUP_TRY(sup_writer_step(writer));
    }
    return 0;
}

void sup_print_clause(const sup_des_t *des, struct sup_clause clause, sup_buffer_t *text) {
    if (clause.guard != SUP_EXPR_TRUE) {
        sup_buffer_print(text, " [");
        sup_expr_print(des, clause.guard, text);
        sup_buffer_print(text, "]");
    }
    if (clause.update_count) {
        sup_buffer_print(text, " / ");
        sup_updates_print(des, clause, text);
    }
}
