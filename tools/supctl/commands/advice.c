#include "commands/advice.h"

#include <stdio.h>

enum {
    CHEAP_REPORTS = 1 << 11, /* of progress: a second or two, and the same work on every host */
    CHEAP_ESTIMATES = 20000
};

#define ASSUMPTIONS (1U << SUP_CHANGE_FAIR | 1U << SUP_CHANGE_AWAIT | 1U << SUP_CHANGE_DROP_TASK)
#define CHEAP_KINDS (ASSUMPTIONS | 1U << SUP_CHANGE_OBSERVE)

static const struct {
    const char *key;
    const char *words;
} kinds[] = {
    [SUP_CHANGE_OBSERVE] = {"observe", "observe "},
    [SUP_CHANGE_CONTROL] = {"control", "control "},
    [SUP_CHANGE_FAIR] = {"fair", "assume fairness (--fair)"},
    [SUP_CHANGE_AWAIT] = {"await", "wait for (--awaited) the sporadic "},
    [SUP_CHANGE_DROP_TASK] = {"drop", "drop the task "},
};

int advice_find(const struct job *job, sup_advice_t **advice) {
    return sup_product_advise_on(job->product, CHEAP_KINDS | 1U << SUP_CHANGE_CONTROL, advice);
}

static bool count_down(void *reports_left, const char *phase, uint64_t done, uint64_t total) {
    return console_progress(phase, done, total) && --*(int *)reports_left > 0;
}

static int find_cheaply(const struct job *job, uint32_t sought, sup_advice_t **advice) {
    const uint64_t limit = sup_ctx_get(job->ctx, SUP_LIMIT_ESTIMATES);
    int reports_left = CHEAP_REPORTS;
    sup_ctx_set(job->ctx, SUP_LIMIT_ESTIMATES, limit < CHEAP_ESTIMATES ? limit : CHEAP_ESTIMATES);
    sup_ctx_set_progress(job->ctx, count_down, &reports_left);
    const int error = sup_product_advise_on(job->product, sought, advice);
    console_attach(job->ctx);
    sup_ctx_set(job->ctx, SUP_LIMIT_ESTIMATES, limit);
    return reports_left > 0 ? error : 0;
}

int advice_find_unasked(const struct job *job, sup_advice_t **advice) {
    int error = find_cheaply(job, CHEAP_KINDS, advice);
    if (error || *advice)
        return error;
    console_say("note", "the search for remedies was cut short; --advise tries them all");
    error = find_cheaply(job, 1U << SUP_CHANGE_FAIR | 1U << SUP_CHANGE_DROP_TASK, advice);
    if (sup_advice_remedy_count(*advice) == 0) {
        sup_advice_free(*advice);
        *advice = NULL;
    }
    return error;
}

static bool changes_assumptions(const sup_advice_t *advice, uint32_t remedy) {
    for (uint32_t change = 0; change < sup_advice_change_count(advice, remedy); change++)
        if (ASSUMPTIONS >> sup_advice_change_kind(advice, remedy, change) & 1U)
            return true;
    return false;
}

/* An input is named as --awaited takes it. */
static const char *event_of(const struct job *job, const sup_advice_t *advice, uint32_t remedy,
                            uint32_t change) {
    const uint32_t input = sup_advice_change_input(advice, remedy, change);
    if (input != SUP_NONE)
        return sup_des_variable_name(job->des, input);
    return sup_des_event_name(job->des, sup_advice_change_event(advice, remedy, change));
}

static const char *task_of(const struct job *job, const sup_advice_t *advice, uint32_t remedy,
                           uint32_t change) {
    return sup_product_task_name(job->product, sup_advice_change_task(advice, remedy, change));
}

static void json_remedies(struct json *json, const char *key, const struct job *job,
                          const sup_advice_t *advice, bool assumptions) {
    json_begin_array(json, key);
    for (uint32_t remedy = 0; remedy < sup_advice_remedy_count(advice); remedy++) {
        if (changes_assumptions(advice, remedy) != assumptions)
            continue;
        json_begin_array(json, NULL);
        for (uint32_t change = 0; change < sup_advice_change_count(advice, remedy); change++) {
            json_begin_object(json, NULL);
            json_string(json, "change", kinds[sup_advice_change_kind(advice, remedy, change)].key);
            json_string(json, "event", event_of(job, advice, remedy, change));
            if (assumptions)
                json_string(json, "task", task_of(job, advice, remedy, change));
            json_end_object(json);
        }
        json_end_array(json);
    }
    json_end_array(json);
}

/* Programs rely on `remedies` and `complete` to speak of sensors and actuators alone. */
void json_advice(struct json *json, const struct job *job, const sup_advice_t *advice) {
    if (!advice) {
        json_null(json, "advice");
        return;
    }
    json_begin_object(json, "advice");
    const uint32_t undecided = sup_advice_undecided_kinds(advice);
    json_bool(json, "complete", !(undecided & ~ASSUMPTIONS));
    json_bool(json, "assumptions_complete", !(undecided & ASSUMPTIONS));
    json_remedies(json, "assumptions", job, advice, true);
    json_remedies(json, "remedies", job, advice, false);
    json_end_object(json);
}

static const char *heading(const struct job *job, const sup_advice_t *advice) {
    if (sup_product_verdict(job->product) == SUP_VERDICT_SUPERVISOR)
        return "No further sensor or actuator is needed.";
    if (sup_advice_remedy_count(advice) > 0)
        return "Each of these would give a supervisor:";
    if (!job->options.given[OPTION_ADVISE])
        return "No other assumption or sensor was found to help; --advise also tries actuators.";
    if (!sup_advice_is_complete(advice))
        return "No helpful sensor or actuator was found within the limits.";
    if (sup_product_verdict(job->product) == SUP_VERDICT_NONE)
        return "No sensor or actuator would give a supervisor.";
    return "There is no sensor or actuator to advise.";
}

void print_advice(const struct job *job, const sup_advice_t *advice) {
    printf("\n%s\n", heading(job, advice));
    for (uint32_t remedy = 0; remedy < sup_advice_remedy_count(advice); remedy++) {
        for (uint32_t change = 0; change < sup_advice_change_count(advice, remedy); change++) {
            const char *event = event_of(job, advice, remedy, change);
            const char *name = event ? event : task_of(job, advice, remedy, change);
            printf("%s%s", change ? " and " : "  ",
                   kinds[sup_advice_change_kind(advice, remedy, change)].words);
            if (name)
                print_name(name);
        }
        putchar('\n');
    }
}
