/* Remedies. Observing or controlling more never loses a supervisor, so dropping changes one by one
 * from a set that works leaves a minimal one. */
#include <string.h>

#include "problem/engine.h"

#define BOTH_FLAGS (SUP_EVENT_UNOBSERVABLE | SUP_EVENT_UNCONTROLLABLE)

struct change {
    sup_event_t event;
    uint8_t flag; /* the one that the event loses */
};

typedef SUP_ARRAY(struct change) change_list_t;

struct sup_advice {
    sup_ctx_t *ctx;
    bool complete;
    change_list_t changes;
    sup_ids_t ends; /* per remedy */
};

struct adviser {
    sup_advice_t *advice;
    const sup_product_t *product;
    uint8_t *flags; /* per event, in the trial */
    bool *occurs;
    change_list_t candidates;
    uint64_t trials;
};

static int try_changes(struct adviser *adviser, const struct change *changes, size_t count,
                       bool *helps) {
    const sup_product_t *product = adviser->product;
    SUP_TRY(sup_progress(product->ctx, "advice", adviser->trials++, 0));
    memcpy(adviser->flags, product->flags, product->event_count);
    for (size_t i = 0; i < count; i++)
        adviser->flags[changes[i].event] &= (uint8_t)~changes[i].flag;

    *helps = false;
    const int error = product->engine->try_flags(product, adviser->flags, helps);
    if (error == SUP_ERR_LIMIT)
        adviser->advice->complete = false;
    return error == SUP_ERR_LIMIT ? 0 : error;
}

static int add_remedy(sup_advice_t *advice, const struct change *changes, size_t count) {
    for (size_t i = 0; i < count; i++)
        SUP_PUSH(advice->ctx, &advice->changes, changes[i]);
    SUP_PUSH(advice->ctx, &advice->ends, (uint32_t)advice->changes.count);
    return 0;
}

static int list_candidates(struct adviser *adviser, uint32_t flags) {
    const sup_product_t *product = adviser->product;
    adviser->candidates.count = 0;
    for (uint8_t flag = SUP_EVENT_UNOBSERVABLE; flag; flag >>= 1)
        for (sup_event_t event = 0; event < product->event_count; event++)
            if (adviser->occurs[event] && (product->flags[event] & flags & flag))
                SUP_PUSH(product->ctx, &adviser->candidates, (struct change){event, flag});
    return 0;
}

static int add_singles(struct adviser *adviser) {
    for (size_t i = 0; i < adviser->candidates.count; i++) {
        bool helps;
        SUP_TRY(try_changes(adviser, &adviser->candidates.items[i], 1, &helps));
        if (helps)
            SUP_TRY(add_remedy(adviser->advice, &adviser->candidates.items[i], 1));
    }
    return 0;
}

static int add_minimal_set(struct adviser *adviser) {
    struct change *changes = adviser->candidates.items;
    size_t count = adviser->candidates.count;
    for (size_t i = count; i-- > 0;) {
        const struct change dropped = changes[i];
        const size_t later = (count - 1 - i) * sizeof *changes;
        memmove(changes + i, changes + i + 1, later);
        bool helps;
        SUP_TRY(try_changes(adviser, changes, count - 1, &helps));
        if (helps) {
            count--;
        } else {
            memmove(changes + i + 1, changes + i, later);
            changes[i] = dropped;
        }
    }
    return add_remedy(adviser->advice, changes, count);
}

static int advise_on(struct adviser *adviser, uint32_t flags) {
    const size_t remedies = adviser->advice->ends.count;
    bool helps = false;
    SUP_TRY(list_candidates(adviser, flags));
    if (adviser->candidates.count)
        SUP_TRY(try_changes(adviser, adviser->candidates.items, adviser->candidates.count, &helps));
    if (helps && flags != BOTH_FLAGS)
        SUP_TRY(add_singles(adviser));
    return helps && adviser->advice->ends.count == remedies ? add_minimal_set(adviser) : 0;
}

static int advise(struct adviser *adviser, int verdict) {
    const sup_product_t *product = adviser->product;
    SUP_TRY(SUP_NEW(product->ctx, &adviser->flags, product->event_count));
    SUP_TRY(SUP_NEW(product->ctx, &adviser->occurs, product->event_count));
    product->engine->find_occurring(product, adviser->occurs);

    bool exists = verdict == SUP_VERDICT_SUPERVISOR;
    if (verdict == SUP_VERDICT_UNDECIDED)
        SUP_TRY(try_changes(adviser, NULL, 0, &exists));
    if (exists)
        return 0;
    SUP_TRY(advise_on(adviser, SUP_EVENT_UNOBSERVABLE));
    SUP_TRY(advise_on(adviser, SUP_EVENT_UNCONTROLLABLE));
    return adviser->advice->ends.count ? 0 : advise_on(adviser, BOTH_FLAGS);
}

int sup_product_advise(const sup_product_t *product, sup_advice_t **advice) {
    if (!product || !advice)
        return SUP_FAIL_NULL(product ? product->ctx : NULL);
    sup_ctx_t *ctx = product->ctx;
    struct adviser adviser = {.product = product};
    SUP_TRY(SUP_NEW(ctx, &adviser.advice, 1));
    adviser.advice->ctx = ctx;
    adviser.advice->complete = true;

    const int error = advise(&adviser, product->outcome.verdict);
    sup_free(ctx, adviser.flags);
    sup_free(ctx, adviser.occurs);
    sup_free(ctx, adviser.candidates.items);
    if (error)
        sup_advice_free(adviser.advice);
    else
        *advice = adviser.advice;
    return error;
}

void sup_advice_free(sup_advice_t *advice) {
    if (!advice)
        return;
    sup_free(advice->ctx, advice->changes.items);
    sup_free(advice->ctx, advice->ends.items);
    sup_free(advice->ctx, advice);
}

bool sup_advice_is_complete(const sup_advice_t *advice) {
    return advice && advice->complete;
}

uint32_t sup_advice_remedy_count(const sup_advice_t *advice) {
    return advice ? (uint32_t)advice->ends.count : 0;
}

static uint32_t first_change(const sup_advice_t *advice, uint32_t remedy) {
    return remedy ? advice->ends.items[remedy - 1] : 0;
}

uint32_t sup_advice_change_count(const sup_advice_t *advice, uint32_t remedy) {
    if (remedy >= sup_advice_remedy_count(advice))
        return 0;
    return advice->ends.items[remedy] - first_change(advice, remedy);
}

sup_event_t sup_advice_change_event(const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    if (change >= sup_advice_change_count(advice, remedy))
        return SUP_NONE;
    return advice->changes.items[first_change(advice, remedy) + change].event;
}

int sup_advice_change_kind(const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    if (change >= sup_advice_change_count(advice, remedy))
        return SUP_ERR_ARGUMENT;
    const uint8_t flag = advice->changes.items[first_change(advice, remedy) + change].flag;
    return flag == SUP_EVENT_UNOBSERVABLE ? SUP_CHANGE_OBSERVE : SUP_CHANGE_CONTROL;
}
