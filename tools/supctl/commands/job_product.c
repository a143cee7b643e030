/* Building the product, on the engine that the job needs. */
#include <stdlib.h>

#include "commands/job.h"
#include "io/text.h"

static enum status build(struct job *job) {
    /* A typing error should not have to wait for the product. */
    const struct strings *names = &job->options.values[OPTION_PRIORITY];
    sup_event_t *events = allocate(names->count, sizeof *events);
    bool *seen = allocate(sup_des_event_count(job->des), sizeof *seen);
    for (size_t i = 0; i < names->count; i++) {
        TRY(job_find_event(job, OPTION_PRIORITY, names->items[i], &events[i]));
        if (seen[events[i]])
            return REFUSE("--priority: \"%s\" is named twice", names->items[i]);
        seen[events[i]] = true;
    }
    TRY(console_check(job->ctx, sup_product_build(job->problem, &job->product)));
    if (names->count == 0)
        return STATUS_OK;
    return console_check(job->ctx, sup_product_set_priorities(job->product, events, names->count));
}

/* Diagrams tell at once what listing would find out by filling the memory. */
static enum status check_listable(const struct job *job, bool *is_listable) {
    sup_buffer_t *states = NULL;
    const int error = sup_product_count(job->product, SUP_COUNT_STATES, &states);
    const double limit = (double)sup_ctx_get(job->ctx, SUP_LIMIT_STATES);
    *is_listable = error || strtod(sup_buffer_data(states), NULL) <= limit;
    if (!*is_listable)
        console_say(job->needs_states ? "error" : "note",
                    "this needs the explicit engine, which cannot list the product's %s states",
                    sup_buffer_data(states));
    sup_buffer_free(states);
    return console_check(job->ctx, error == SUP_ERR_UNSUPPORTED ? 0 : error);
}

enum status job_turn_to_explicit(struct job *job, bool *has_turned) {
    *has_turned = false;
    if (job->options.engine == SUP_ENGINE_AUTO &&
        sup_product_engine(job->product) == SUP_ENGINE_SYMBOLIC)
        TRY(check_listable(job, has_turned));
    if (!*has_turned)
        return STATUS_OK;
    sup_explanation_free(job->explanation);
    sup_product_free(job->product);
    job->explanation = NULL;
    job->product = NULL;

    sup_ctx_set_notice(job->ctx, NULL, NULL); /* they would come twice */
    sup_problem_set_engine(job->problem, SUP_ENGINE_EXPLICIT);
    const enum status status = build(job);
    console_take_notices(job->ctx);
    return status;
}

enum status job_build_product(struct job *job) {
    TRY(job_load_problem(job));
    TRY(build(job));
    if (job->options.engine != SUP_ENGINE_AUTO ||
        sup_product_engine(job->product) == SUP_ENGINE_EXPLICIT ||
        !(job->needs_states || job->options.given[OPTION_PAPER]))
        return STATUS_OK;
    bool has_turned;
    TRY(job_turn_to_explicit(job, &has_turned));
    return job->needs_states && !has_turned ? STATUS_UNDECIDED : STATUS_OK;
}
