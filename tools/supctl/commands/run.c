/* supctl run */
#include "commands/run.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    DEFAULT_STATES_SHOWN = 8
};

static uint32_t states_shown(const struct job *job) {
    const uint32_t size = sup_online_estimate_size(job->online);
    const uint64_t most = option_number(&job->options, OPTION_SHOW, DEFAULT_STATES_SHOWN);
    return most < size ? (uint32_t)most : size;
}

static void text_print_value(struct text *text, const sup_online_t *online, sup_signal_t signal) {
    int32_t value;
    if (!sup_online_value(online, signal, &value))
        text_print(text, "?");
    else if (sup_online_value_name(online, signal, value))
        text_print_name(text, sup_online_value_name(online, signal, value));
    else
        text_printf(text, "%" PRId32, value);
}

static void text_print_values(struct text *text, const sup_online_t *online) {
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(online); signal++) {
        text_print(text, signal ? ", " : "(");
        text_print_name(text, sup_online_signal_name(online, signal));
        text_print(text, "=");
        text_print_value(text, online, signal);
    }
    text_print(text, ")");
}

/* An image keeps no names of states, unless they are measured. */
static const char *estimate_state(struct dialogue *dialogue, uint32_t index) {
    const struct job *job = dialogue->job;
    const sup_state_t state = sup_online_estimate_state(job->online, index);
    text_clear(&dialogue->scratch);
    const bool is_measured = sup_online_traits(job->online) & SUP_TRAIT_MEASURED;
    if (sup_product_state_count(job->product))
        text_print_state(&dialogue->scratch, job->product, state);
    else if (is_measured && sup_online_signal_name(job->online, 0))
        text_print_values(&dialogue->scratch, job->online);
    else
        text_printf(&dialogue->scratch, "#%" PRIu32, state);
    return text_string(&dialogue->scratch);
}

static void json_commands(struct json *json, struct dialogue *dialogue) {
    const sup_online_t *online = dialogue->job->online;
    const size_t count =
        sup_online_commands(online, dialogue->commands, sup_online_event_count(online));
    json_begin_array(json, "commands");
    for (size_t i = 0; i < count; i++)
        json_string(json, NULL, event_name(online, dialogue->commands[i]));
    json_end_array(json);
}

static void json_open(struct json *json, const sup_online_t *online) {
    json_begin_array(json, "open");
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(online); signal++) {
        int32_t value;
        if (!sup_online_value(online, signal, &value))
            json_string(json, NULL, name_or_number(sup_online_signal_name(online, signal), signal));
    }
    json_end_array(json);
}

static void json_step(struct dialogue *dialogue, const char *observation) {
    const struct job *job = dialogue->job;
    const sup_online_t *online = job->online;
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_number(&json, "step", sup_online_step(online));
    json_string(&json, "event", observation);
    json_string(&json, "status", status_word(sup_online_status(online)));
    json_string(&json, "fault", fault_word(sup_online_fault(online)));
    json_string(&json, "task", task_name(job, sup_online_task(online)));
    if (sup_online_signal_count(online))
        json_open(&json, online);
    json_optional(&json, "level", sup_online_level(online));
    json_pattern(&json, "enabled", online);
    json_commands(&json, dialogue);
    json_bool(&json, "may_be_done", sup_online_may_be_done(online));
    json_number(&json, "estimate_size", sup_online_estimate_size(online));
    json_begin_array(&json, "estimate");
    for (uint32_t i = 0; i < states_shown(job); i++)
        json_string(&json, NULL, estimate_state(dialogue, i));
    json_end_array(&json);
    if (job->options.given[OPTION_WHY])
        json_reasons(&json, dialogue);
    json_end_object(&json);
}

static void print_heading(const struct dialogue *dialogue, const char *observation) {
    const sup_online_t *online = dialogue->job->online;
    const int status = sup_online_status(online);
    printf("step %" PRIu32, sup_online_step(online));
    if (observation && dialogue->heard_event) {
        fputs(", observed ", stdout);
        print_name(observation);
    } else if (observation) {
        printf(", %s", observation);
    }
    printf(": %s", status_word(status));
    if (status == SUP_STATUS_FAULT && dialogue->culprit.length)
        printf(", since %s %s", text_string(&dialogue->culprit),
               fault_phrase(sup_online_fault(online)));
    const char *task = task_name(dialogue->job, sup_online_task(online));
    if (status == SUP_STATUS_RUNNING && task) {
        fputs(" ", stdout);
        print_name(task);
    }
    if (status != SUP_STATUS_FAULT && sup_online_is_open(online))
        fputs(", waiting for `set: NAME=VALUE`", stdout);
    else if (status == SUP_STATUS_RUNNING && !(sup_online_traits(online) & SUP_TRAIT_CLASSICAL))
        printf(", level %" PRIu32 "%s", sup_online_level(online),
               sup_online_may_be_done(online) ? ", the goal may be met already" : "");
    putchar('\n');
}

static void print_step(struct dialogue *dialogue, const char *observation) {
    const struct job *job = dialogue->job;
    const uint32_t shown = states_shown(job);
    const uint32_t hidden = sup_online_estimate_size(job->online) - shown;
    print_heading(dialogue, observation);
    for (uint32_t i = 0; i < shown; i++)
        printf("  %-10s%s\n", i == 0 ? "estimate" : "", estimate_state(dialogue, i));
    if (hidden > 0)
        printf("  %-10sand %" PRIu32 " more\n", "", hidden);
    if (sup_online_estimate_size(job->online) == 0 && sup_online_signal_name(job->online, 0)) {
        text_clear(&dialogue->scratch);
        text_print_values(&dialogue->scratch, job->online);
        printf("  %-10s%s\n", "values", text_string(&dialogue->scratch));
    }
    text_clear(&dialogue->scratch);
    text_print_pattern(&dialogue->scratch, job->online);
    printf("  %-10s%s\n", "pattern", text_string(&dialogue->scratch));
    if (job->options.given[OPTION_WHY])
        print_reasons(dialogue);
}

static enum status answer(struct dialogue *dialogue, const char *observation) {
    const struct options *options = &dialogue->job->options;
    /* The plant waits for this pattern, so it goes out even if its reasons hit a limit. */
    const enum status status =
        options->given[OPTION_WHY] ? dialogue_find_reasons(dialogue) : STATUS_OK;
    if (options->given[OPTION_JSON])
        json_step(dialogue, observation);
    else
        print_step(dialogue, observation);
    TRY(console_flush());
    return status;
}

static enum status supervise(struct dialogue *dialogue) {
    sup_online_t *online = dialogue->job->online;
    TRY(answer(dialogue, NULL));
    while (sup_online_status(online) != SUP_STATUS_DONE ||
           (sup_online_traits(online) & SUP_TRAIT_LASTING)) {
        bool ended = false;
        const enum status status = dialogue_listen(dialogue, &ended);
        if (status == STATUS_BAD_INPUT || status == STATUS_UNDECIDED) {
            /* An observation is lost: leave the fault pattern behind, not one with commands. */
            sup_observe(online, SUP_NONE);
            TRY(answer(dialogue, NULL));
        }
        TRY(status);
        if (ended)
            break;
        const char *heard = text_string(&dialogue->heard);
        if (sup_online_status(online) == SUP_STATUS_FAULT && !dialogue->culprit.length)
            (dialogue->heard_event ? text_print_name : text_print)(&dialogue->culprit, heard);
        TRY(answer(dialogue, heard));
    }
    return sup_online_status(online) == SUP_STATUS_FAULT ? STATUS_NO : STATUS_OK;
}

enum status command_run(struct job *job) {
    TRY(job_has_image(job) ? job_load_image(job) : job_synthesise(job));
    TRY(job_start(job));

    const uint32_t event_count = sup_online_event_count(job->online);
    struct dialogue dialogue = {
        .job = job,
        .input = {.ctx = job->ctx},
        .commands = allocate(event_count, sizeof *dialogue.commands),
        .reasons = allocate(event_count, sizeof *dialogue.reasons),
    };
    const enum status status = supervise(&dialogue);
    dialogue_free_reasons(&dialogue);
    text_free(&dialogue.heard);
    text_free(&dialogue.culprit);
    text_free(&dialogue.scratch);
    input_free(&dialogue.input);
    return status;
}
