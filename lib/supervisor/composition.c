/* Counting a composition, by listing it where it is small. */
#include "supervisor/choose.h"
#include "symbolic/symbolic.h"

enum {
    TRIAL_STATES = 1 << 17
};

static int count_by_listing(const sup_des_t *des, sup_buffer_t *states, sup_buffer_t *transitions) {
    uint64_t counts[2];
    SUP_TRY(sup_des_composition_size(des, &counts[0], &counts[1]));
    sup_buffer_clear(states);
    sup_buffer_clear(transitions);
    sup_buffer_printf(states, "%llu", (unsigned long long)counts[0]);
    sup_buffer_printf(transitions, "%llu", (unsigned long long)counts[1]);
    return states->error ? states->error : transitions->error;
}

static int count(const sup_des_t *des, sup_buffer_t *states, sup_buffer_t *transitions) {
    sup_ctx_t *ctx = des->ctx;
    if (sup_has_lowered_limits(ctx))
        return count_by_listing(des, states, transitions);
    const uint64_t limit = sup_lower_limit(ctx, SUP_LIMIT_STATES, TRIAL_STATES);
    int error = count_by_listing(des, states, transitions);
    ctx->settings[SUP_LIMIT_STATES] = limit;
    if (error != SUP_ERR_LIMIT)
        return error;

    /* Where diagrams fail, listing may yet succeed, as it did for plain automata in 1.0.0. */
    error = sup_symbolic_count_composition(des, states, transitions);
    if (error == SUP_DD_OVER_BUDGET && sup_des_has_data(des))
        return SUP_FAIL_LIMIT(ctx, -1, "the composition is too intricate to count quickly");
    if (error == SUP_DD_OVER_BUDGET || error == SUP_ERR_UNSUPPORTED || error == SUP_ERR_LIMIT)
        return count_by_listing(des, states, transitions);
    return error;
}

int sup_des_count_composition(const sup_des_t *des, sup_buffer_t **states,
                              sup_buffer_t **transitions) {
    if (!des || !states || !transitions)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    sup_buffer_t *made[2] = {NULL, NULL};
    int error = sup_buffer_new(des->ctx, &made[0]);
    if (!error)
        error = sup_buffer_new(des->ctx, &made[1]);
    if (!error)
        error = count(des, made[0], made[1]);
    error = sup_buffer_finish(made[0], error, states);
    return sup_buffer_finish(made[1], error, transitions);
}
