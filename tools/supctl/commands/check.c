/* supctl check */
#include <inttypes.h>
#include <stdio.h>

#include "commands/report.h"

/* What was found beyond the verdict. A pointer is NULL where nothing was asked or found. */
struct findings {
    bool hit_limit; /* the context's last failure left the verdict or its reason open */
    sup_explanation_t *done;
    sup_explanation_t *paper;
    sup_advice_t *advice;
    bool cut_short; /* a limit stopped something that an option asked for */
};

static const char *verdict_word(int verdict) {
    if (verdict == SUP_VERDICT_SUPERVISOR)
        return "supervisor";
    return verdict == SUP_VERDICT_NONE ? "none" : "undecided";
}

static bool is_decided(const sup_explanation_t *explanation) {
    return explanation && sup_explanation_cause(explanation) != SUP_CAUSE_LIMIT;
}

static bool holds(const sup_explanation_t *explanation) {
    return sup_explanation_cause(explanation) == SUP_CAUSE_NONE;
}

/* The deadline asked for, or the least one whose levels are nowhere below those asked for. */
static uint32_t covering_deadline(const struct job *job) {
    const struct options *options = &job->options;
    uint64_t deadline =
        option_number(options, OPTION_DEADLINE, sup_product_least_deadline(job->product));
    for (size_t step = 0; step < options->level_count && options->levels[step] > 0; step++)
        if ((uint64_t)options->levels[step] + step > deadline)
            deadline = (uint64_t)options->levels[step] + step;
    return deadline < UINT32_MAX ? (uint32_t)deadline : UINT32_MAX - 1;
}

/* A limit on a further question leaves that one open, and the verdict as it is. */
static enum status tolerate_limit(const struct job *job, int error,
                                  const sup_explanation_t *explanation, const char *question) {
    if (error == SUP_ERR_LIMIT || error == SUP_ERR_MEMORY) {
        console_say("warning", "%s is left open: %s", question, sup_ctx_error(job->ctx));
        if (error == SUP_ERR_LIMIT)
            console_hint_limit(job->ctx, sup_ctx_last_limit(job->ctx));
        return STATUS_OK;
    }
    if (explanation && !is_decided(explanation)) {
        console_say("warning", "%s is left open: %s", question, sup_explanation_text(explanation));
        console_hint_limit(job->ctx, sup_explanation_value(explanation));
    }
    return console_check(job->ctx, error);
}

static enum status ask_further(const struct job *job, struct findings *findings) {
    const sup_product_t *product = job->product;
    if (sup_product_verdict(job->product) == SUP_VERDICT_SUPERVISOR) {
        const int error =
            sup_product_explain_done(product, covering_deadline(job), &findings->done);
        TRY(tolerate_limit(job, error, findings->done, "whether done is always observed"));
    }
    if (job->options.given[OPTION_PAPER]) {
        const int error =
            sup_product_explain_observability(product, SUP_OBSERVABILITY_PAPER, &findings->paper);
        TRY(tolerate_limit(job, error, findings->paper, "the paper's observability"));
        findings->cut_short = !is_decided(findings->paper);
    }
    if (job->options.given[OPTION_ADVISE]) {
        TRY(tolerate_limit(job, sup_product_advise(product, &findings->advice), NULL, "advice"));
        findings->cut_short = findings->cut_short || !findings->advice;
    }
    if (findings->advice && !sup_advice_is_complete(findings->advice)) {
        console_say("warning", "a trial hit a limit, so remedies may be missing or not minimal");
        console_hint_limit(job->ctx, sup_ctx_last_limit(job->ctx));
    }
    return STATUS_OK;
}

static enum status investigate(struct job *job, struct findings *findings) {
    enum status status = job_build_product(job);
    if (status == STATUS_OK)
        status = job_solve(job);
    if (status == STATUS_UNDECIDED) {
        findings->hit_limit = true;
        findings->cut_short = true;
        return STATUS_OK;
    }
    TRY(status);
    return ask_further(job, findings);
}

static const char *change_word(const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    const int kind = sup_advice_change_kind(advice, remedy, change);
    return kind == SUP_CHANGE_OBSERVE ? "observe" : "control";
}

static const char *change_event(const struct job *job, const sup_advice_t *advice, uint32_t remedy,
                                uint32_t change) {
    return sup_des_event_name(job->des, sup_advice_change_event(advice, remedy, change));
}

static void json_advice(struct json *json, const struct job *job, const sup_advice_t *advice) {
    if (!advice) {
        json_null(json, "advice");
        return;
    }
    json_begin_object(json, "advice");
    json_bool(json, "complete", sup_advice_is_complete(advice));
    json_begin_array(json, "remedies");
    for (uint32_t remedy = 0; remedy < sup_advice_remedy_count(advice); remedy++) {
        json_begin_array(json, NULL);
        for (uint32_t change = 0; change < sup_advice_change_count(advice, remedy); change++) {
            json_begin_object(json, NULL);
            json_string(json, "change", change_word(advice, remedy, change));
            json_string(json, "event", change_event(job, advice, remedy, change));
            json_end_object(json);
        }
        json_end_array(json);
    }
    json_end_array(json);
    json_end_object(json);
}

static void json_answer(struct json *json, const char *key, const sup_explanation_t *explanation) {
    if (is_decided(explanation))
        json_bool(json, key, holds(explanation));
    else
        json_null(json, key);
}

static void json_product(struct json *json, const sup_product_t *product) {
    json_string(json, "method", method_word(sup_product_method(product)));
    json_bool(json, "controllable", sup_product_is_controllable(product));
    json_optional(json, "least_deadline", sup_product_least_deadline(product));
    json_begin_object(json, "product");
    json_number(json, "states", sup_product_state_count(product));
    json_number(json, "transitions", sup_product_transition_count(product));
    json_end_object(json);
}

static void json_no_product(struct json *json) {
    json_null(json, "method");
    json_null(json, "controllable");
    json_null(json, "least_deadline");
    json_begin_object(json, "product");
    json_null(json, "states");
    json_null(json, "transitions");
    json_end_object(json);
}

static void json_report(const struct job *job, const struct findings *findings) {
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_string(&json, "verdict", verdict_word(sup_product_verdict(job->product)));
    if (job->product)
        json_product(&json, job->product);
    else
        json_no_product(&json);
    if (findings->hit_limit)
        json_limit(&json, "explanation", job, sup_ctx_error(job->ctx),
                   sup_ctx_last_limit(job->ctx));
    else
        json_explanation(&json, "explanation", job, job->explanation);
    json_answer(&json, "done_observed", findings->done);
    json_explanation(&json, "done_explanation", job, findings->done);
    if (job->options.given[OPTION_PAPER]) {
        json_answer(&json, "paper_observable", findings->paper);
        json_explanation(&json, "paper_explanation", job, findings->paper);
    }
    if (job->options.given[OPTION_ADVISE])
        json_advice(&json, job, findings->advice);
    json_end_object(&json);
}

static void print_advice(const struct job *job, const sup_advice_t *advice) {
    if (sup_product_verdict(job->product) == SUP_VERDICT_SUPERVISOR)
        puts("\nNo further sensor or actuator is needed.");
    else if (sup_advice_remedy_count(advice) > 0)
        puts("\nEach of these would give a supervisor:");
    else if (!sup_advice_is_complete(advice))
        puts("\nNo helpful sensor or actuator was found within the limits.");
    else if (sup_product_verdict(job->product) == SUP_VERDICT_NONE)
        puts("\nNo sensor or actuator would give a supervisor.");
    else
        puts("\nThere is no sensor or actuator to advise.");

    for (uint32_t remedy = 0; remedy < sup_advice_remedy_count(advice); remedy++) {
        for (uint32_t change = 0; change < sup_advice_change_count(advice, remedy); change++) {
            printf("%s%s ", change ? " and " : "  ", change_word(advice, remedy, change));
            print_name(change_event(job, advice, remedy, change));
        }
        putchar('\n');
    }
}

static void print_product(const sup_product_t *product) {
    const char *method = method_word(sup_product_method(product));
    const uint32_t states = sup_product_state_count(product);
    const uint64_t transitions = sup_product_transition_count(product);
    if (method)
        printf("method:           %s\n", method);
    if (sup_product_least_deadline(product) != SUP_INFINITE)
        printf("least deadline:   %" PRIu32 "\n", sup_product_least_deadline(product));
    printf("product:          %" PRIu32 " state%s, %" PRIu64 " transition%s\n", states,
           plural(states), transitions, plural(transitions));
    printf("controllable:     %s\n", sup_product_is_controllable(product) ? "yes" : "no");
}

static void print_report(const struct job *job, const struct findings *findings) {
    printf("verdict:          %s\n", verdict_word(sup_product_verdict(job->product)));
    if (job->product)
        print_product(job->product);
    if (is_decided(findings->paper)) {
        printf("paper-observable: %s\n", holds(findings->paper) ? "yes" : "no");
        if (!holds(findings->paper))
            print_indented("  ", sup_explanation_text(findings->paper));
    }
    if (job->explanation)
        printf("\n%s\n", sup_explanation_text(job->explanation));
    if (findings->advice)
        print_advice(job, findings->advice);
}

static enum status report(const struct job *job, const struct findings *findings) {
    if (job->options.given[OPTION_JSON])
        json_report(job, findings);
    else
        print_report(job, findings);
    job_hint_verdict(job);
    if (is_decided(findings->done) && !holds(findings->done))
        console_say("warning", "%s", sup_explanation_text(findings->done));

    if (findings->cut_short || sup_product_verdict(job->product) == SUP_VERDICT_UNDECIDED)
        return STATUS_UNDECIDED;
    return sup_product_verdict(job->product) == SUP_VERDICT_NONE ? STATUS_NO : STATUS_OK;
}

enum status command_check(struct job *job) {
    struct findings findings = {0};
    enum status status = investigate(job, &findings);
    if (status == STATUS_OK)
        status = report(job, &findings);
    sup_advice_free(findings.advice);
    sup_explanation_free(findings.paper);
    sup_explanation_free(findings.done);
    return status;
}
