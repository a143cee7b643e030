/* supctl check */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "commands/advice.h"

/* What was found beyond the verdict. A pointer is NULL where nothing was asked or found. */
struct findings {
    bool hit_limit; /* the context's last failure left the verdict or its reason open */
    sup_explanation_t *done;
    sup_explanation_t *paper;
    sup_advice_t *advice;
    sup_buffer_t *counts[SUP_COUNT_LOST_INITIAL + 1];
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
    if (sup_product_task_count(job->product) && !options->given[OPTION_DEADLINE] &&
        !options->given[OPTION_SLACK] && !options->level_count)
        return SUP_NONE;
    uint64_t deadline =
        option_number(options, OPTION_DEADLINE,
                      job_least_deadline(job) + option_number(options, OPTION_SLACK, 0));
    for (size_t step = 0; step < options->level_count && options->levels[step] > 0; step++)
        if ((uint64_t)options->levels[step] + step > deadline)
            deadline = (uint64_t)options->levels[step] + step;
    return deadline < UINT32_MAX ? (uint32_t)deadline : UINT32_MAX - 1;
}

/* A limit on a further question leaves that one open, and the verdict as it is. */
static enum status tolerate_limit(const struct job *job, int error,
                                  const sup_explanation_t *explanation, const char *question) {
    if (error == SUP_ERR_LIMIT || error == SUP_ERR_MEMORY || error == SUP_ERR_UNSUPPORTED) {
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

static enum status count(const struct job *job, struct findings *findings) {
    for (int which = 0; which < (int)COUNT_OF(findings->counts); which++) {
        const int error = sup_product_count(job->product, which, &findings->counts[which]);
        if (error != SUP_ERR_UNSUPPORTED)
            TRY(tolerate_limit(job, error, NULL, "a count"));
    }
    return STATUS_OK;
}

static const char *digits_of(const struct findings *findings, int which) {
    return findings->counts[which] ? sup_buffer_data(findings->counts[which]) : NULL;
}

static enum status ask_further(const struct job *job, struct findings *findings) {
    TRY(count(job, findings));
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
        TRY(tolerate_limit(job, advice_find(job, &findings->advice), NULL, "advice"));
        findings->cut_short = findings->cut_short || !findings->advice;
    } else if (sup_product_verdict(product) == SUP_VERDICT_NONE) {
        return tolerate_limit(job, advice_find_unasked(job, &findings->advice), NULL, "advice");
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

static void json_answer(struct json *json, const char *key, const sup_explanation_t *explanation) {
    if (is_decided(explanation))
        json_bool(json, key, holds(explanation));
    else
        json_null(json, key);
}

static void json_product(struct json *json, const struct job *job,
                         const struct findings *findings) {
    const sup_product_t *product = job->product;
    json_string(json, "method", method_word(sup_product_method(product)));
    json_string(json, "engine", product ? engine_word(sup_product_engine(product)) : NULL);
    if (product)
        json_bool(json, "controllable", sup_product_is_controllable(product));
    else
        json_null(json, "controllable");
    json_optional(json, "least_deadline", sup_product_least_deadline(product));
    json_bool(json, "least_ranks", sup_product_has_least_ranks(product));
    json_tasks(json, job);
    json_begin_object(json, "product");
    json_digits(json, "states", digits_of(findings, SUP_COUNT_STATES));
    json_digits(json, "transitions", digits_of(findings, SUP_COUNT_TRANSITIONS));
    json_end_object(json);
    if (digits_of(findings, SUP_COUNT_CLOSED_LOOP)) {
        json_begin_object(json, "closed_loop");
        json_digits(json, "states", digits_of(findings, SUP_COUNT_CLOSED_LOOP));
        json_end_object(json);
    }
    json_digits(json, "lost_initial_states", digits_of(findings, SUP_COUNT_LOST_INITIAL));
}

static void json_report(const struct job *job, const struct findings *findings) {
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_string(&json, "verdict", verdict_word(sup_product_verdict(job->product)));
    json_product(&json, job, findings);
    if (findings->hit_limit)
        json_limit(&json, "explanation", sup_ctx_error(job->ctx), sup_ctx_last_limit(job->ctx));
    else
        json_explanation(&json, "explanation", job, job->explanation);
    json_answer(&json, "done_observed", findings->done);
    json_explanation(&json, "done_explanation", job, findings->done);
    if (job->options.given[OPTION_PAPER]) {
        json_answer(&json, "paper_observable", findings->paper);
        json_explanation(&json, "paper_explanation", job, findings->paper);
    }
    if (job->options.given[OPTION_ADVISE] || findings->advice)
        json_advice(&json, job, findings->advice);
    json_end_object(&json);
}

static void print_counts(const struct job *job, const struct findings *findings) {
    const char *states = digits_of(findings, SUP_COUNT_STATES);
    const char *transitions = digits_of(findings, SUP_COUNT_TRANSITIONS);
    const char *closed_loop = digits_of(findings, SUP_COUNT_CLOSED_LOOP);
    const char *lost = digits_of(findings, SUP_COUNT_LOST_INITIAL);
    if (states && transitions)
        printf("product:          %s state%s, %s transition%s\n", states, plural_of(states),
               transitions, plural_of(transitions));
    if (closed_loop)
        printf("closed loop:      %s state%s\n", closed_loop, plural_of(closed_loop));
    if (lost && strcmp(lost, "0") != 0 && sup_product_is_controllable(job->product))
        printf("refused starts:   %s initial state%s that no supervisor wins from\n", lost,
               plural_of(lost));
}

static void print_product(const struct job *job, const struct findings *findings) {
    const sup_product_t *product = job->product;
    const char *method = method_word(sup_product_method(product));
    if (method)
        printf("method:           %s%s\n", method,
               sup_product_has_least_ranks(product) ? "" : ", with coarse ranks");
    if (sup_product_engine(product) != SUP_ENGINE_EXPLICIT)
        printf("engine:           %s\n", engine_word(sup_product_engine(product)));
    if (job->spec && sup_product_least_deadline(product) != SUP_INFINITE)
        printf("least deadline:   %" PRIu32 "\n", sup_product_least_deadline(product));
    print_tasks(job, 18);
    print_counts(job, findings);
    printf("controllable:     %s\n", sup_product_is_controllable(product) ? "yes" : "no");
}

static void print_report(const struct job *job, const struct findings *findings) {
    printf("verdict:          %s\n", verdict_word(sup_product_verdict(job->product)));
    if (job->product)
        print_product(job, findings);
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
    for (size_t i = 0; i < COUNT_OF(findings.counts); i++)
        sup_buffer_free(findings.counts[i]);
    sup_advice_free(findings.advice);
    sup_explanation_free(findings.paper);
    sup_explanation_free(findings.done);
    return status;
}
