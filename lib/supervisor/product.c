/* Reaching a product's verdict, on whichever engine. */
#include "supervisor/product.h"

#include <string.h>

#include "base/system.h"

static int place_events(const sup_product_t *product, const sup_event_t *events, size_t count,
                        uint32_t *places) {
    for (sup_event_t event = 0; event < product->event_count; event++)
        places[event] = SUP_NONE;
    uint32_t next = 0;
    for (size_t i = 0; i < count; i++) {
        if (events[i] >= product->tables.counts.model_events)
            return SUP_FAIL(product->ctx, SUP_ERR_ARGUMENT, "the priorities have an unknown event");
        if (places[events[i]] != SUP_NONE)
            return SUP_FAIL(product->ctx, SUP_ERR_ARGUMENT, "the priorities have \"%s\" twice",
                            sup_product_event_name(product, events[i]));
        places[events[i]] = next++;
    }
    for (sup_event_t event = 0; event < product->event_count; event++)
        if (places[event] == SUP_NONE)
            places[event] = next++;
    return 0;
}

int sup_product_set_priorities(sup_product_t *product, const sup_event_t *events, size_t count) {
    if (!product || (count && !events))
        return SUP_FAIL_NULL(product ? product->ctx : NULL);
    sup_ctx_t *ctx = product->ctx;
    if (product->outcome.method != SUP_METHOD_AUTO)
        return SUP_FAIL(ctx, SUP_ERR_STATE, "priorities must be set before the product is solved");

    uint32_t *places;
    SUP_TRY(SUP_NEW(ctx, &places, product->event_count));
    const int error = place_events(product, events, count, places);
    if (!error)
        memcpy(product->priorities, places, product->event_count * sizeof *places);
    sup_free(ctx, places);
    return error;
}

static int note_limit(sup_ctx_t *ctx, struct sup_outcome *outcome) {
    outcome->limit = sup_ctx_last_limit(ctx);
    SUP_TRY(sup_buffer_new(ctx, &outcome->limit_message));
    sup_buffer_print(outcome->limit_message, sup_ctx_error(ctx));
    return outcome->limit_message->error;
}

int sup_product_solve(sup_product_t *product, int method) {
    if (!product)
        return SUP_ERR_ARGUMENT;
    sup_ctx_t *ctx = product->ctx;
    if (method < SUP_METHOD_AUTO || method > SUP_METHOD_EXACT)
        return SUP_FAIL(ctx, SUP_ERR_ARGUMENT, "there is no method %d", method);
    if (product->shared->supervisor_count)
        return SUP_FAIL(ctx, SUP_ERR_STATE, "the product cannot change while it has supervisors");

    sup_image_free(product->shared->image);
    product->shared->image = NULL;
    struct sup_outcome outcome = {.least_deadline = SUP_INFINITE};
    int error = product->engine->solve(product, method, &outcome);
    if (error == SUP_ERR_LIMIT)
        error = note_limit(ctx, &outcome);
    sup_buffer_free(error ? outcome.limit_message : product->outcome.limit_message);
    if (!error)
        product->outcome = outcome;
    return error;
}

int sup_product_require_supervisor(const sup_product_t *product) {
    const struct sup_outcome *outcome = &product->outcome;
    const char *reason = "the product is not rank-observable, which the rank method needs";
    if (outcome->verdict == SUP_VERDICT_SUPERVISOR)
        return 0;
    if (outcome->method == SUP_METHOD_AUTO)
        reason = "the product has not been solved";
    else if (outcome->limit_message)
        reason = sup_buffer_data(outcome->limit_message);
    else if (!product->controllable)
        reason = "no supervisor exists: the product is not controllable";
    else if (outcome->verdict == SUP_VERDICT_UNDECIDED &&
             (outcome->method == SUP_METHOD_EXACT || product->engine->id != SUP_ENGINE_EXPLICIT))
        reason = "the method cannot take this problem, on this engine";
    else if (outcome->verdict == SUP_VERDICT_NONE)
        reason = "no supervisor exists: states that look alike need different commands";
    return SUP_FAIL(product->ctx, SUP_ERR_NO_SUPERVISOR, "%s", reason);
}

void sup_product_lock(const sup_product_t *product) {
    while (!product->engine->has_tables && atomic_flag_test_and_set(&product->shared->busy))
        sup_system_pause();
}

void sup_product_unlock(const sup_product_t *product) {
    atomic_flag_clear(&product->shared->busy);
}

int sup_image_new(const sup_product_t *product, uint32_t flags, sup_image_t **image) {
    if (!product || !image)
        return SUP_FAIL_NULL(product ? product->ctx : NULL);
    if (flags & ~SUP_IMAGE_NO_NAMES)
        return SUP_FAIL(product->ctx, SUP_ERR_ARGUMENT, "there is no image flag %#x",
                        flags & ~SUP_IMAGE_NO_NAMES);
    SUP_TRY(sup_product_require_supervisor(product));
    sup_product_lock(product);
    const int error = product->engine->compile(product, flags, image);
    sup_product_unlock(product);
    return error;
}

int sup_product_verdict(const sup_product_t *product) {
    return product ? product->outcome.verdict : SUP_VERDICT_UNDECIDED;
}

int sup_product_method(const sup_product_t *product) {
    return product ? product->outcome.method : SUP_METHOD_AUTO;
}

uint32_t sup_product_least_deadline(const sup_product_t *product) {
    return product ? product->outcome.least_deadline : SUP_INFINITE;
}

bool sup_product_is_controllable(const sup_product_t *product) {
    return product && product->controllable;
}

int sup_product_engine(const sup_product_t *product) {
    return product ? product->engine->id : SUP_ENGINE_EXPLICIT;
}

bool sup_product_has_least_ranks(const sup_product_t *product) {
    return product && !product->outcome.coarse_ranks;
}

uint32_t sup_product_worst_deadline(const sup_product_t *product, sup_task_t task) {
    if (task >= sup_product_task_count(product) ||
        product->outcome.verdict != SUP_VERDICT_SUPERVISOR)
        return SUP_INFINITE;
    return product->task_deadlines[task];
}

int sup_product_count(const sup_product_t *product, int count, sup_buffer_t **digits) {
    if (!product || !digits)
        return SUP_FAIL_NULL(product ? product->ctx : NULL);
    if (count < SUP_COUNT_STATES || count > SUP_COUNT_LOST_INITIAL)
        return SUP_FAIL(product->ctx, SUP_ERR_ARGUMENT, "there is no count %d", count);
    sup_buffer_t *made;
    SUP_TRY(sup_buffer_new(product->ctx, &made));
    int error = 0;
    if (count == SUP_COUNT_CLOSED_LOOP && !(product->traits & SUP_TRAIT_CLASSICAL))
        error = SUP_ERR_UNSUPPORTED;
    else if (count == SUP_COUNT_CLOSED_LOOP && !product->controllable)
        sup_buffer_print(made, "0");
    else
        error = product->engine->count(product, count, made);
    if (error == SUP_ERR_UNSUPPORTED)
        sup_set_message(product->ctx, NULL, "this problem has no such count, or it costs too much");
    return sup_buffer_finish(made, error, digits);
}
