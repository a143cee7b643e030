#include "commands/report.h"

#include <inttypes.h>
#include <stdio.h>

#define WORD(words, value) word_at(words, COUNT_OF(words), value)

static const char *word_at(const char *const *words, size_t count, int value) {
    return value >= 0 && (size_t)value < count ? words[value] : "other";
}

const char *method_word(int method) {
    static const char *const words[] = {[SUP_METHOD_RANK] = "rank", [SUP_METHOD_EXACT] = "exact"};
    return WORD(words, method);
}

const char *engine_word(int engine) {
    return engine == SUP_ENGINE_SYMBOLIC ? "symbolic" : "explicit";
}

const char *status_word(int status) {
    static const char *const words[] = {
        [SUP_STATUS_RUNNING] = "running", [SUP_STATUS_DONE] = "done", [SUP_STATUS_FAULT] = "fault"};
    return WORD(words, status);
}

const char *fault_word(int fault) {
    static const char *const words[] = {
        [SUP_FAULT_UNKNOWN] = "unknown",   [SUP_FAULT_UNOBSERVABLE] = "unobservable",
        [SUP_FAULT_DISABLED] = "disabled", [SUP_FAULT_IMPOSSIBLE] = "impossible",
        [SUP_FAULT_TABLES] = "tables",     [SUP_FAULT_STORE] = "store",
        [SUP_FAULT_OPEN] = "open",         [SUP_FAULT_VALUE] = "value",
        [SUP_FAULT_LOST] = "lost",
    };
    return WORD(words, fault);
}

const char *fault_phrase(int fault) {
    switch (fault) {
    case SUP_FAULT_UNKNOWN:
        return "is unknown to the model";
    case SUP_FAULT_UNOBSERVABLE:
        return "is unobservable in the model";
    case SUP_FAULT_DISABLED:
        return "was disabled";
    case SUP_FAULT_IMPOSSIBLE:
        return "is impossible in every state that the plant may be in";
    case SUP_FAULT_OPEN:
        return "came while a value was still to be told";
    case SUP_FAULT_VALUE:
        return "is a value that the model rules out";
    case SUP_FAULT_LOST:
        return "puts the plant in an initial state that no supervisor wins from";
    default:
        return "met tables that contradict themselves";
    }
}

static const char *cause_word(int cause) {
    static const char *const words[] = {
        [SUP_CAUSE_UNREACHABLE] = "unreachable",
        [SUP_CAUSE_LOST_STATE] = "lost_state",
        [SUP_CAUSE_DEADLOCK] = "deadlock",
        [SUP_CAUSE_REQUIREMENT] = "requirement",
        [SUP_CAUSE_CYCLE] = "cycle",
        [SUP_CAUSE_NONDETERMINISM] = "nondeterminism",
        [SUP_CAUSE_COMMANDS_LOSE] = "commands_lose",
        [SUP_CAUSE_AMBIGUITY] = "ambiguity",
        [SUP_CAUSE_UNOBSERVABLE] = "unobservable",
        [SUP_CAUSE_LIMIT] = "limit",
        [SUP_CAUSE_SILENT_GOAL] = "silent_goal",
        [SUP_CAUSE_IMPOSSIBLE] = "impossible",
        [SUP_CAUSE_LEADS_TO_LOST] = "leads_to_lost",
        [SUP_CAUSE_ABOVE_LEVEL] = "above_level",
        [SUP_CAUSE_SILENT_CYCLE] = "silent_cycle",
        [SUP_CAUSE_GAVE_WAY] = "gave_way",
        [SUP_CAUSE_STOPPED] = "stopped",
        [SUP_CAUSE_SPORADIC] = "sporadic",
        [SUP_CAUSE_UNSUPPORTED] = "unsupported",
    };
    return WORD(words, cause);
}

const char *name_or_number(const char *name, uint32_t number) {
    static char digits[sizeof "4294967295"];
    if (name)
        return name;
    snprintf(digits, sizeof digits, "%" PRIu32, number);
    return digits;
}

const char *event_name(const sup_online_t *online, sup_event_t event) {
    return name_or_number(sup_online_event_name(online, event), event);
}

void text_print_event(struct text *text, const sup_online_t *online, sup_event_t event) {
    const char *name = sup_online_event_name(online, event);
    if (name)
        text_print_name(text, name);
    else
        text_printf(text, "%" PRIu32, event);
}

void text_print_pattern(struct text *text, const sup_online_t *online) {
    const char *separator = "";
    bool has_uncontrollable = false;
    text_print(text, "{");
    for (sup_event_t event = 0; event < sup_online_event_count(online); event++) {
        if (sup_online_event_flags(online, event) & SUP_EVENT_UNCONTROLLABLE) {
            has_uncontrollable = true;
        } else if (sup_pattern_enables(sup_online_pattern(online), event)) {
            text_print(text, separator);
            text_print_event(text, online, event);
            separator = " ";
        }
    }
    text_print(text, has_uncontrollable ? "} + uncontrollable" : "}");
}

void json_pattern(struct json *json, const char *key, const sup_online_t *online) {
    json_begin_array(json, key);
    for (sup_event_t event = 0; event < sup_online_event_count(online); event++)
        if (sup_pattern_enables(sup_online_pattern(online), event))
            json_string(json, NULL, event_name(online, event));
    json_end_array(json);
}

void json_files(struct json *json, const char *const *paths, size_t count) {
    json_begin_array(json, "files");
    for (size_t i = 0; i < count; i++)
        json_string(json, NULL, paths[i]);
    json_end_array(json);
}

static void json_run(struct json *json, const struct job *job, const sup_explanation_t *explanation,
                     uint32_t run) {
    const uint32_t length = sup_explanation_run_length(explanation, run);
    json_begin_object(json, NULL);
    json_begin_array(json, "states");
    for (uint32_t i = 0; i <= length; i++) {
        const char *name = sup_explanation_run_state_name(explanation, run, i);
        if (name)
            json_string(json, NULL, name);
        else
            json_state(json, NULL, job->product, sup_explanation_run_state(explanation, run, i));
    }
    json_end_array(json);
    json_begin_array(json, "events");
    for (uint32_t i = 0; i < length; i++) {
        const sup_event_t event = sup_explanation_run_event(explanation, run, i);
        json_string(json, NULL, sup_product_event_name(job->product, event));
    }
    json_end_array(json);
    json_end_object(json);
}

/* The getters take NULL, which leaves the fields of a bare limit empty. */
static void json_evidence(struct json *json, const struct job *job,
                          const sup_explanation_t *explanation) {
    const sup_des_t *des = job->des;

    json_string(json, "other_event",
                sup_des_event_name(des, sup_explanation_other_event(explanation)));
    json_string(json, "automaton",
                sup_des_automaton_name(des, sup_explanation_automaton(explanation)));
    json_string(json, "task",
                sup_product_task_name(job->product, sup_explanation_task(explanation)));
    json_begin_array(json, "runs");
    for (uint32_t run = 0; run < sup_explanation_run_count(explanation); run++)
        json_run(json, job, explanation, run);
    json_end_array(json);
    json_optional(json, "loop_start", sup_explanation_loop_start(explanation));
}

void json_bare_cause(struct json *json, const char *key, int cause, const char *text,
                     const char *option, const char *event) {
    json_begin_object(json, key);
    json_string(json, "cause", cause_word(cause));
    json_string(json, "text", text);
    json_string(json, "option", option);
    json_null(json, "value");
    json_string(json, "event", event);
    json_evidence(json, &(struct job){0}, NULL);
    json_end_object(json);
}

void json_limit(struct json *json, const char *key, const char *text, uint32_t setting) {
    json_bare_cause(json, key, SUP_CAUSE_LIMIT, text, console_limit_option(setting), NULL);
}

void json_explanation(struct json *json, const char *key, const struct job *job,
                      const sup_explanation_t *explanation) {
    const int cause = explanation ? sup_explanation_cause(explanation) : SUP_CAUSE_NONE;
    if (cause == SUP_CAUSE_NONE) {
        json_null(json, key);
        return;
    }
    const char *text = sup_explanation_text(explanation);
    if (cause == SUP_CAUSE_LIMIT) {
        json_limit(json, key, text, sup_explanation_value(explanation));
        return;
    }
    json_begin_object(json, key);
    json_string(json, "cause", cause_word(cause));
    json_string(json, "text", text);
    json_null(json, "option");
    json_optional(json, "value", sup_explanation_value(explanation));
    json_string(json, "event", sup_des_event_name(job->des, sup_explanation_event(explanation)));
    json_evidence(json, job, explanation);
    json_end_object(json);
}

const char *task_name(const struct job *job, sup_task_t task) {
    if (task >= job_task_count(job))
        return NULL;
    return name_or_number(job->product ? sup_product_task_name(job->product, task)
                                       : sup_online_task_name(job->online, task),
                          task);
}

void json_tasks(struct json *json, const struct job *job) {
    json_begin_array(json, "tasks");
    for (sup_task_t task = 0; task < job_task_count(job); task++) {
        json_begin_object(json, NULL);
        json_string(json, "name", task_name(job, task));
        json_optional(json, "worst_deadline", job_worst_deadline(job, task));
        json_end_object(json);
    }
    json_end_array(json);
}

void print_tasks(const struct job *job, int width) {
    for (sup_task_t task = 0; task < job_task_count(job); task++) {
        printf("%-*s", width, task ? "" : "tasks:");
        print_name(task_name(job, task));
        if (job_worst_deadline(job, task) != SUP_INFINITE)
            printf(", within %" PRIu32 " observation%s", job_worst_deadline(job, task),
                   plural(job_worst_deadline(job, task)));
        putchar('\n');
    }
}

static const struct {
    int figure;
    const char *key;
    const char *label;
    const char *unit;
} figures[] = {
    {SUP_FIGURE_RAM, "ram", "RAM:", " bytes"},
    {SUP_FIGURE_STORE, "store", "saved state:", " bytes"},
    {SUP_FIGURE_STEP_WORK, "step_work", "work of a step:", " table entries at most"},
    {SUP_FIGURE_REACH, "reach", "states in a reach:", " at most"},
    {SUP_FIGURE_STATES, "states", "states:", ""},
    {SUP_FIGURE_TRANSITIONS, "transitions", "transitions:", ""},
    {SUP_FIGURE_ESTIMATES, "estimates", "estimates:", ""},
    {SUP_FIGURE_SLOTS, "slots", "slots:", ""},
    {SUP_FIGURE_INSTRUCTIONS, "instructions", "instructions:", ""},
    {SUP_FIGURE_VERSION, "version", "format version:", ""},
};

/* A diagram image lists no states, and a table image has no programs. */
static bool has_figure(const sup_image_t *image, int figure) {
    const bool is_diagram = sup_image_figure(image, SUP_FIGURE_SLOTS) != 0;
    if (figure >= SUP_FIGURE_STATES && figure <= SUP_FIGURE_REACH)
        return !is_diagram;
    return is_diagram || (figure != SUP_FIGURE_SLOTS && figure != SUP_FIGURE_INSTRUCTIONS);
}

void json_image_fields(struct json *json, const struct job *job) {
    json_string(json, "method", method_word(sup_online_method(job->online)));
    json_optional(json, "least_deadline", sup_online_least_deadline(job->online));
    json_tasks(json, job);
    json_number(json, "flash", sup_image_size(job->image));
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        json_number(json, figures[i].key, sup_image_figure(job->image, figures[i].figure));
}

void print_image(const struct job *job) {
    printf("%-19s%s\n", "method:", method_word(sup_online_method(job->online)));
    const uint32_t least = sup_online_least_deadline(job->online);
    if (least != SUP_INFINITE && (least || job_task_count(job) == 0))
        printf("%-19s%" PRIu32 "\n", "least deadline:", least);
    print_tasks(job, 19);
    printf("%-19s%zu bytes\n", "flash:", sup_image_size(job->image));
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        if (has_figure(job->image, figures[i].figure))
            printf("%-19s%" PRIu64 "%s\n", figures[i].label,
                   sup_image_figure(job->image, figures[i].figure), figures[i].unit);
}
