/* supctl run */
#include <inttypes.h>
#include <stdio.h>

#include "commands/report.h"
#include "io/input.h"

enum {
    DEFAULT_STATES_SHOWN = 8
};

struct dialogue {
    struct job *job;
    struct input input;
    sup_event_t *commands;       /* room for every event */
    sup_explanation_t **reasons; /* per event: why it is disabled, with --why; else NULL */
    struct text culprit;         /* the observation that caused the fault */
    struct text scratch;
};

static uint32_t states_shown(const struct job *job) {
    const uint32_t size = sup_online_estimate_size(job->online);
    const uint64_t most = option_number(&job->options, OPTION_SHOW, DEFAULT_STATES_SHOWN);
    return most < size ? (uint32_t)most : size;
}

/* An image keeps no names of states. */
static const char *estimate_state(struct dialogue *dialogue, uint32_t index) {
    const struct job *job = dialogue->job;
    const sup_state_t state = sup_online_estimate_state(job->online, index);
    text_clear(&dialogue->scratch);
    if (job->product)
        text_print_state(&dialogue->scratch, job->product, state);
    else
        text_printf(&dialogue->scratch, "#%" PRIu32, state);
    return text_string(&dialogue->scratch);
}

static void free_reasons(struct dialogue *dialogue) {
    for (sup_event_t event = 0; event < sup_online_event_count(dialogue->job->online); event++) {
        sup_explanation_free(dialogue->reasons[event]);
        dialogue->reasons[event] = NULL;
    }
}

static enum status find_reasons(struct dialogue *dialogue) {
    const struct job *job = dialogue->job;
    free_reasons(dialogue);
    for (sup_event_t event = 0; event < sup_online_event_count(job->online); event++)
        if (!sup_pattern_enables(sup_online_pattern(job->online), event))
            TRY(console_check(job->ctx,
                              sup_online_explain(job->online, event, &dialogue->reasons[event])));
    return STATUS_OK;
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

static void json_step(struct dialogue *dialogue, const char *observation) {
    const struct job *job = dialogue->job;
    const sup_online_t *online = job->online;
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_number(&json, "step", sup_online_step(online));
    json_string(&json, "event", observation);
    json_string(&json, "status", status_word(sup_online_status(online)));
    json_string(&json, "fault", fault_word(sup_online_fault(online)));
    json_number(&json, "level", sup_online_level(online));
    json_pattern(&json, "enabled", online);
    json_commands(&json, dialogue);
    json_bool(&json, "may_be_done", sup_online_may_be_done(online));
    json_number(&json, "estimate_size", sup_online_estimate_size(online));
    json_begin_array(&json, "estimate");
    for (uint32_t i = 0; i < states_shown(job); i++)
        json_string(&json, NULL, estimate_state(dialogue, i));
    json_end_array(&json);
    if (job->options.given[OPTION_WHY]) {
        json_begin_array(&json, "why");
        for (sup_event_t event = 0; event < sup_online_event_count(online); event++)
            if (dialogue->reasons[event])
                json_explanation(&json, NULL, job, dialogue->reasons[event]);
        json_end_array(&json);
    }
    json_end_object(&json);
}

static void print_heading(const struct dialogue *dialogue, const char *observation) {
    const sup_online_t *online = dialogue->job->online;
    const int status = sup_online_status(online);
    printf("step %" PRIu32, sup_online_step(online));
    if (observation) {
        fputs(", observed ", stdout);
        print_name(observation);
    }
    printf(": %s", status_word(status));
    if (status == SUP_STATUS_FAULT && dialogue->culprit.length)
        printf(", since %s %s", text_string(&dialogue->culprit),
               fault_phrase(sup_online_fault(online)));
    if (status == SUP_STATUS_RUNNING)
        printf(", level %" PRIu32 "%s", sup_online_level(online),
               sup_online_may_be_done(online) ? ", the goal may be met already" : "");
    putchar('\n');
}

/* Most disabled events are just impossible, so those share a line. */
static void print_reasons(struct dialogue *dialogue) {
    const sup_online_t *online = dialogue->job->online;
    struct text *impossible = &dialogue->scratch;
    text_clear(impossible);
    for (sup_event_t event = 0; event < sup_online_event_count(online); event++) {
        const sup_explanation_t *reason = dialogue->reasons[event];
        const int cause = reason ? sup_explanation_cause(reason) : SUP_CAUSE_NONE;
        if (cause == SUP_CAUSE_IMPOSSIBLE) {
            text_print(impossible, " ");
            text_print_event(impossible, online, event);
        } else if (cause != SUP_CAUSE_NONE) {
            print_indented("    ", sup_explanation_text(reason));
        }
    }
    if (impossible->length)
        printf("    Impossible now:%s\n", text_string(impossible));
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
    text_clear(&dialogue->scratch);
    text_print_pattern(&dialogue->scratch, job->online);
    printf("  %-10s%s\n", "pattern", text_string(&dialogue->scratch));
    print_reasons(dialogue);
}

static enum status answer(struct dialogue *dialogue, const char *observation) {
    const struct options *options = &dialogue->job->options;
    /* The plant waits for this pattern, so it goes out even if its reasons hit a limit. */
    const enum status status = options->given[OPTION_WHY] ? find_reasons(dialogue) : STATUS_OK;
    if (options->given[OPTION_JSON])
        json_step(dialogue, observation);
    else
        print_step(dialogue, observation);
    TRY(console_flush());
    return status;
}

static sup_event_t find_event(const struct job *job, const char *name) {
    if (job->des)
        return sup_des_find_event(job->des, name);
    if (sup_online_event_name(job->online, 0))
        return sup_online_find_event(job->online, name);
    uint64_t number = 0;
    const char *end = scan_number(name, &number);
    return end && !*end && number < SUP_NONE ? (sup_event_t)number : SUP_NONE;
}

static enum status supervise(struct dialogue *dialogue) {
    sup_online_t *online = dialogue->job->online;
    TRY(answer(dialogue, NULL));
    while (sup_online_status(online) != SUP_STATUS_DONE) {
        const char *name;
        const enum status status = input_next(&dialogue->input, &name);
        if (status == STATUS_BAD_INPUT || status == STATUS_UNDECIDED) {
            /* An observation is lost: leave the fault pattern behind, not one with commands. */
            sup_observe(online, SUP_NONE);
            TRY(answer(dialogue, NULL));
        }
        TRY(status);
        if (!name)
            break;
        sup_observe(online, find_event(dialogue->job, name));
        if (sup_online_status(online) == SUP_STATUS_FAULT && !dialogue->culprit.length)
            text_print_name(&dialogue->culprit, name);
        TRY(answer(dialogue, name));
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
    free_reasons(&dialogue);
    text_free(&dialogue.culprit);
    text_free(&dialogue.scratch);
    input_free(&dialogue.input);
    return status;
}
