#include "commands/smaller_image.h"

#include "io/system.h"

enum {
    LARGE_BYTES = 64 * 1024,
    FAR_SMALLER = 4, /* times */
    TRIAL_MILLISECONDS = 5000
};

static bool until_time_is_up(void *end, const char *phase, uint64_t done, uint64_t total) {
    return console_progress(phase, done, total) && system_milliseconds() < *(uint64_t *)end;
}

/* Returns 0 if there is none to be had in time, for whatever reason: this is only advice. */
static size_t size_as_diagrams(const struct job *job, uint32_t flags) {
    uint64_t end = system_milliseconds() + TRIAL_MILLISECONDS;
    sup_ctx_set_progress(job->ctx, until_time_is_up, &end);
    sup_ctx_set_notice(job->ctx, NULL, NULL);

    sup_product_t *product = NULL;
    sup_image_t *image = NULL;
    sup_problem_set_engine(job->problem, SUP_ENGINE_SYMBOLIC);
    if (sup_product_build(job->problem, &product) == 0 &&
        sup_product_solve(product, job->options.method) == 0)
        sup_image_new(product, flags, &image);
    const size_t size = sup_image_size(image);
    sup_image_free(image);
    sup_product_free(product);

    sup_problem_set_engine(job->problem, job->options.engine);
    console_attach(job->ctx);
    console_clear_progress();
    return size;
}

void note_smaller_image(const struct job *job, uint32_t flags) {
    const size_t tables = sup_image_size(job->image);
    if (sup_product_engine(job->product) != SUP_ENGINE_EXPLICIT || tables <= LARGE_BYTES)
        return;
    const size_t diagrams = size_as_diagrams(job, flags);
    if (diagrams && diagrams <= tables / FAR_SMALLER)
        console_say("note",
                    "these tables take %zu bytes; --engine symbolic gives a diagram image of %zu",
                    tables, diagrams);
}
