#include "commands/info_variables.h"

#include <inttypes.h>
#include <stdio.h>

#include "io/text.h"

typedef int (*expression_writer)(const sup_des_t *des, uint32_t number, sup_buffer_t **text);

static const char *const type_words[] = {[SUP_TYPE_BOOLEAN] = "boolean",
                                         [SUP_TYPE_INTEGER] = "integer",
                                         [SUP_TYPE_ENUMERATION] = "enumeration"};

static const char *const condition_words[] = {[SUP_CONDITION_REQUIRE] = "require",
                                              [SUP_CONDITION_ASSUME] = "assume",
                                              [SUP_CONDITION_MARKING] = "marking",
                                              [SUP_CONDITION_INITIALLY] = "initially"};

/* Without `json`, it ends a line of text. */
static enum status put_expression(struct json *json, const struct job *job, expression_writer write,
                                  uint32_t number) {
    sup_buffer_t *text = NULL;
    TRY(console_check(job->ctx, write(job->des, number, &text)));
    if (json)
        json_string(json, "expression", sup_buffer_data(text));
    else
        printf(" %s\n", sup_buffer_data(text));
    sup_buffer_free(text);
    return STATUS_OK;
}

static void json_variable(struct json *json, const sup_des_t *des, uint32_t variable) {
    const uint32_t flags = sup_des_variable_flags(des, variable);
    const int type = sup_des_variable_type(des, variable);
    json_begin_object(json, NULL);
    json_string(json, "name", sup_des_variable_name(des, variable));
    json_string(json, "type", type_words[type]);
    json_signed(json, "low", sup_des_variable_low(des, variable));
    json_signed(json, "high", sup_des_variable_high(des, variable));
    json_begin_array(json, "values");
    for (int32_t i = 0; type != SUP_TYPE_INTEGER && i <= sup_des_variable_high(des, variable); i++)
        json_string(json, NULL, sup_des_value_name(des, variable, i));
    json_end_array(json);
    if (flags & SUP_VARIABLE_ANY)
        json_null(json, "initial");
    else
        json_signed(json, "initial", sup_des_variable_initial(des, variable));
    json_bool(json, "input", (flags & SUP_VARIABLE_INPUT) != 0);
    json_bool(json, "sporadic", (flags & SUP_VARIABLE_SPORADIC) != 0);
    json_bool(json, "blocking", (flags & SUP_VARIABLE_BLOCKING) != 0);
    json_end_object(json);
}

static enum status json_condition(struct json *json, const struct job *job, uint32_t condition) {
    const sup_des_t *des = job->des;
    uint32_t line;
    json_begin_object(json, NULL);
    json_string(json, "kind", condition_words[sup_des_condition_kind(des, condition)]);
    json_string(json, "name", sup_des_condition_name(des, condition));
    json_string(json, "file", sup_des_condition_source(des, condition, &line));
    json_number(json, "line", line);
    json_begin_array(json, "events");
    for (uint32_t i = 0; i < sup_des_condition_event_count(des, condition); i++)
        json_string(json, NULL,
                    sup_des_event_name(des, sup_des_condition_event(des, condition, i)));
    json_end_array(json);
    TRY(put_expression(json, job, sup_des_write_condition, condition));
    json_end_object(json);
    return STATUS_OK;
}

enum status json_variables(struct json *json, const struct job *job) {
    json_begin_array(json, "variables");
    for (uint32_t i = 0; i < sup_des_variable_count(job->des); i++)
        json_variable(json, job->des, i);
    json_end_array(json);
    json_begin_array(json, "definitions");
    for (uint32_t i = 0; i < sup_des_definition_count(job->des); i++) {
        json_begin_object(json, NULL);
        json_string(json, "name", sup_des_definition_name(job->des, i));
        TRY(put_expression(json, job, sup_des_write_definition, i));
        json_end_object(json);
    }
    json_end_array(json);
    json_begin_array(json, "conditions");
    for (uint32_t i = 0; i < sup_des_condition_count(job->des); i++)
        TRY(json_condition(json, job, i));
    json_end_array(json);
    return STATUS_OK;
}

static void print_value(const sup_des_t *des, uint32_t variable, int32_t value) {
    if (sup_des_variable_type(des, variable) == SUP_TYPE_INTEGER)
        printf("%" PRId32, value);
    else if (sup_des_variable_type(des, variable) == SUP_TYPE_BOOLEAN)
        fputs(sup_des_value_name(des, variable, value), stdout);
    else
        print_name(sup_des_value_name(des, variable, value));
}

static void print_type(const sup_des_t *des, uint32_t variable) {
    const int32_t high = sup_des_variable_high(des, variable);
    if (sup_des_variable_type(des, variable) == SUP_TYPE_BOOLEAN) {
        printf(" bool");
    } else if (sup_des_variable_type(des, variable) == SUP_TYPE_INTEGER) {
        printf(" %" PRId32 "..%" PRId32, sup_des_variable_low(des, variable), high);
    } else {
        for (int32_t value = 0; value <= high; value++) {
            fputs(value ? " " : " {", stdout);
            print_value(des, variable, value);
        }
        putchar('}');
    }
}

static void print_variable(const sup_des_t *des, uint32_t variable) {
    const uint32_t flags = sup_des_variable_flags(des, variable);
    fputs(flags & SUP_VARIABLE_INPUT ? "input " : "variable ", stdout);
    print_name(sup_des_variable_name(des, variable));
    print_type(des, variable);
    if (!(flags & SUP_VARIABLE_INPUT))
        fputs(flags & SUP_VARIABLE_ANY ? " = any" : " = ", stdout);
    if (!(flags & SUP_VARIABLE_ANY))
        print_value(des, variable, sup_des_variable_initial(des, variable));
    printf("%s%s\n", flags & SUP_VARIABLE_BLOCKING ? " blocking" : "",
           flags & SUP_VARIABLE_SPORADIC ? " (sporadic)" : "");
}

static enum status print_condition(const struct job *job, uint32_t condition) {
    const sup_des_t *des = job->des;
    const int kind = sup_des_condition_kind(des, condition);
    const uint32_t event_count = sup_des_condition_event_count(des, condition);
    fputs(condition_words[kind], stdout);
    if (sup_des_condition_name(des, condition)) {
        putchar(' ');
        print_name(sup_des_condition_name(des, condition));
        putchar(':');
    }
    for (uint32_t i = 0; i < event_count; i++) {
        putchar(' ');
        print_name(sup_des_event_name(des, sup_des_condition_event(des, condition, i)));
    }
    if (kind == SUP_CONDITION_REQUIRE || kind == SUP_CONDITION_ASSUME)
        fputs(event_count ? " needs" : " always", stdout);
    return put_expression(NULL, job, sup_des_write_condition, condition);
}

enum status print_variables(const struct job *job) {
    const sup_des_t *des = job->des;
    if (sup_des_variable_count(des) || sup_des_definition_count(des) ||
        sup_des_condition_count(des))
        putchar('\n');
    for (uint32_t i = 0; i < sup_des_variable_count(des); i++)
        print_variable(des, i);
    for (uint32_t i = 0; i < sup_des_definition_count(des); i++) {
        printf("define ");
        print_name(sup_des_definition_name(des, i));
        printf(" =");
        TRY(put_expression(NULL, job, sup_des_write_definition, i));
    }
    for (uint32_t i = 0; i < sup_des_condition_count(des); i++)
        TRY(print_condition(job, i));
    return STATUS_OK;
}
