/* supctl info */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "commands/info_variables.h"
#include "commands/report.h"

enum count {
    STATES,
    EVENTS,
    TRANSITIONS,
    UNCONTROLLABLE,
    UNOBSERVABLE,
    INITIAL,
    MARKED,
    COUNTS
};

static const char *const count_names[COUNTS] = {
    "states", "events", "transitions", "uncontrollable", "unobservable", "initial", "marked"};

/* Both are NULL unless it was counted. */
struct composition {
    sup_buffer_t *states;
    sup_buffer_t *transitions;
};

static void count_automaton(const sup_des_t *des, uint32_t automaton, uint32_t counts[COUNTS]) {
    memset(counts, 0, COUNTS * sizeof *counts);
    counts[STATES] = sup_des_state_count(des, automaton);
    counts[TRANSITIONS] = sup_des_transition_count(des, automaton);
    for (sup_event_t event = 0; event < sup_des_event_count(des); event++) {
        if (!sup_des_in_alphabet(des, automaton, event))
            continue;
        const uint32_t flags = sup_des_event_flags(des, event);
        counts[EVENTS]++;
        counts[UNCONTROLLABLE] += (flags & SUP_EVENT_UNCONTROLLABLE) != 0;
        counts[UNOBSERVABLE] += (flags & SUP_EVENT_UNOBSERVABLE) != 0;
    }
    for (uint32_t state = 0; state < counts[STATES]; state++) {
        const uint32_t flags = sup_des_state_flags(des, automaton, state);
        counts[INITIAL] += (flags & SUP_STATE_INITIAL) != 0;
        counts[MARKED] += (flags & SUP_STATE_MARKED) != 0;
    }
}

static const char *kind_word(const sup_des_t *des, uint32_t automaton) {
    const int kind = sup_des_automaton_kind(des, automaton);
    if (kind == SUP_KIND_SUPERVISOR)
        return "supervisor";
    return kind == SUP_KIND_REQUIREMENT ? "requirement" : "plant";
}

/* The events come from the plant, or else from an image's supervisor. */
static uint32_t event_count(const struct job *job) {
    return job->des ? sup_des_event_count(job->des) : sup_online_event_count(job->online);
}

static uint32_t event_flags(const struct job *job, sup_event_t event) {
    return job->des ? sup_des_event_flags(job->des, event)
                    : sup_online_event_flags(job->online, event);
}

static void json_events(struct json *json, const struct job *job) {
    json_begin_array(json, "events");
    for (sup_event_t event = 0; event < event_count(job); event++) {
        json_begin_object(json, NULL);
        json_string(json, "name",
                    job->des ? sup_des_event_name(job->des, event)
                             : event_name(job->online, event));
        json_bool(json, "controllable", !(event_flags(job, event) & SUP_EVENT_UNCONTROLLABLE));
        json_bool(json, "observable", !(event_flags(job, event) & SUP_EVENT_UNOBSERVABLE));
        json_bool(json, "sporadic", (event_flags(job, event) & SUP_EVENT_SPORADIC) != 0);
        json_end_object(json);
    }
    json_end_array(json);
}

static void print_events_with(const struct job *job, const char *label, uint32_t flag, bool set) {
    struct text names = {0};
    for (sup_event_t event = 0; event < event_count(job); event++) {
        if (((event_flags(job, event) & flag) != 0) != set)
            continue;
        text_print(&names, " ");
        if (job->des)
            text_print_name(&names, sup_des_event_name(job->des, event));
        else
            text_print_event(&names, job->online, event);
    }
    if (names.length)
        printf("%-15s%s\n", label, text_string(&names));
    text_free(&names);
}

static void print_events(const struct job *job) {
    putchar('\n');
    print_events_with(job, "controllable:", SUP_EVENT_UNCONTROLLABLE, false);
    print_events_with(job, "uncontrollable:", SUP_EVENT_UNCONTROLLABLE, true);
    print_events_with(job, "unobservable:", SUP_EVENT_UNOBSERVABLE, true);
    print_events_with(job, "sporadic:", SUP_EVENT_SPORADIC, true);
}

static const struct {
    uint32_t flag;
    const char *word;
} traits[] = {
    {SUP_TRAIT_LASTING, "lasting"}, {SUP_TRAIT_FAIR, "fair"}, {SUP_TRAIT_MEASURED, "measured"}};

static void json_job(struct json *json, const sup_des_t *des) {
    json_begin_array(json, "tasks");
    for (sup_task_t task = 0; task < sup_des_task_count(des); task++) {
        json_begin_object(json, NULL);
        json_string(json, "name", sup_des_task_name(des, task));
        json_string(json, "formula", sup_des_task_formula(des, task));
        json_end_object(json);
    }
    json_end_array(json);
    for (size_t i = 0; i < COUNT_OF(traits); i++)
        json_bool(json, traits[i].word, (sup_des_traits(des) & traits[i].flag) != 0);
}

static void print_job(const sup_des_t *des) {
    if (sup_des_task_count(des) || sup_des_traits(des))
        putchar('\n');
    for (sup_task_t task = 0; task < sup_des_task_count(des); task++) {
        printf("task ");
        print_name(sup_des_task_name(des, task));
        printf(": %s\n", sup_des_task_formula(des, task));
    }
    for (size_t i = 0; i < COUNT_OF(traits); i++)
        if (sup_des_traits(des) & traits[i].flag)
            puts(traits[i].word);
}

static enum status json_models(const struct job *job, const struct composition *composition) {
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_begin_array(&json, "automata");
    for (uint32_t a = 0; a < sup_des_automaton_count(job->des); a++) {
        uint32_t counts[COUNTS];
        count_automaton(job->des, a, counts);
        json_begin_object(&json, NULL);
        json_string(&json, "name", sup_des_automaton_name(job->des, a));
        json_string(&json, "kind", kind_word(job->des, a));
        json_bool(&json, "in_use", sup_des_automaton_in_use(job->des, a));
        for (size_t i = 0; i < COUNTS; i++)
            json_number(&json, count_names[i], counts[i]);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_events(&json, job);
    TRY(json_variables(&json, job));
    json_job(&json, job->des);
    if (composition->states) {
        json_begin_object(&json, "composition");
        json_digits(&json, "states", sup_buffer_data(composition->states));
        json_digits(&json, "transitions", sup_buffer_data(composition->transitions));
        json_end_object(&json);
    } else if (!job->options.given[OPTION_NO_COMPOSE]) {
        json_null(&json, "composition");
    }
    json_end_object(&json);
    return STATUS_OK;
}

static void print_automaton(const sup_des_t *des, uint32_t automaton) {
    uint32_t counts[COUNTS];
    count_automaton(des, automaton, counts);
    printf("%s ", kind_word(des, automaton));
    print_name(sup_des_automaton_name(des, automaton));
    puts(sup_des_automaton_in_use(des, automaton) ? "" : " (left out)");
    printf("  %" PRIu32 " state%s (%" PRIu32 " initial, %" PRIu32 " marked), %" PRIu32
           " transition%s\n",
           counts[STATES], plural(counts[STATES]), counts[INITIAL], counts[MARKED],
           counts[TRANSITIONS], plural(counts[TRANSITIONS]));
    printf("  %" PRIu32 " event%s (%" PRIu32 " uncontrollable, %" PRIu32 " unobservable)\n",
           counts[EVENTS], plural(counts[EVENTS]), counts[UNCONTROLLABLE], counts[UNOBSERVABLE]);
}

static enum status print_models(const struct job *job, const struct composition *composition) {
    for (uint32_t a = 0; a < sup_des_automaton_count(job->des); a++)
        print_automaton(job->des, a);
    print_events(job);
    TRY(print_variables(job));
    print_job(job->des);
    if (!composition->states)
        return STATUS_OK;
    const char *states = sup_buffer_data(composition->states);
    const char *transitions = sup_buffer_data(composition->transitions);
    printf("\ncomposition of the plants: %s state%s, %s transition%s\n", states, plural_of(states),
           transitions, plural_of(transitions));
    return STATUS_OK;
}

static enum status describe_models(struct job *job) {
    TRY(job_load_des(job));
    struct composition composition = {0};
    enum status status = STATUS_OK;
    if (!job->options.given[OPTION_NO_COMPOSE]) {
        const int error =
            sup_des_count_composition(job->des, &composition.states, &composition.transitions);
        status = console_check(job->ctx, error);
    }
    if (status == STATUS_UNDECIDED)
        console_say("note", "--no-compose leaves the composition out");
    else
        TRY(status);

    const enum status printed = job->options.given[OPTION_JSON] ? json_models(job, &composition)
                                                                : print_models(job, &composition);
    sup_buffer_free(composition.states);
    sup_buffer_free(composition.transitions);
    return printed == STATUS_OK ? status : printed;
}

static enum status describe_image(struct job *job) {
    TRY(job_load_image(job));
    TRY(job_start(job));
    if (!job->options.given[OPTION_JSON]) {
        print_image(job);
        print_events(job);
        return STATUS_OK;
    }
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_image_fields(&json, job);
    json_events(&json, job);
    json_end_object(&json);
    return STATUS_OK;
}

enum status command_info(struct job *job) {
    return job_has_image(job) ? describe_image(job) : describe_models(job);
}
