/*
 * Remedies. No change loses a supervisor, so dropping changes one by one from a set that works
 * leaves a minimal one.
 */
#include <string.h>

#include "problem/engine.h"

#define ALL_KINDS ((1U << (SUP_CHANGE_DROP_TASK + 1)) - 1)
#define HARDWARE (1U << SUP_CHANGE_OBSERVE | 1U << SUP_CHANGE_CONTROL)

/* What costs least comes first. */
static const int kinds_in_order[] = {SUP_CHANGE_FAIR, SUP_CHANGE_AWAIT, SUP_CHANGE_DROP_TASK,
                                     SUP_CHANGE_OBSERVE, SUP_CHANGE_CONTROL};

#define KIND_COUNT (sizeof kinds_in_order / sizeof *kinds_in_order)

/* The flags that an event, or a start, loses by each kind of change. */
static const uint8_t lost_flags[KIND_COUNT] = {
    [SUP_CHANGE_OBSERVE] = SUP_EVENT_UNOBSERVABLE,
    [SUP_CHANGE_CONTROL] = SUP_EVENT_UNCONTROLLABLE | SUP_EVENT_SPORADIC,
    [SUP_CHANGE_AWAIT] = SUP_EVENT_SPORADIC,
    [SUP_CHANGE_DROP_TASK] = SUP_EVENT_UNCONTROLLABLE,
};

struct change {
    int kind;
    sup_event_t event; /* SUP_NONE for fairness */
};

typedef SUP_ARRAY(struct change) change_list_t;

struct sup_advice {
    sup_ctx_t *ctx;
    bool complete;
    sup_event_t first_start;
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
    bool fair = product->traits & SUP_TRAIT_FAIR;
    for (size_t i = 0; i < count; i++) {
        if (changes[i].kind == SUP_CHANGE_FAIR)
            fair = true;
        else
            adviser->flags[changes[i].event] &= (uint8_t)~lost_flags[changes[i].kind];
    }

    *helps = false;
    const int error = product->engine->try_flags(product, adviser->flags, fair, helps);
    if (error == SUP_ERR_LIMIT)
        adviser->advice->complete = false;
    return error == SUP_ERR_LIMIT ? 0 : error;
}

static int add_remedy(struct adviser *adviser, const struct change *changes, size_t count) {
    sup_advice_t *advice = adviser->advice;
    uint32_t dropped = 0;
    for (size_t i = 0; i < count; i++)
        dropped += changes[i].kind == SUP_CHANGE_DROP_TASK;
    /* To ask for nothing is no remedy, and would pose the classical problem instead. */
    if (dropped && dropped == adviser->product->task_count && !adviser->product->has_goal)
        return 0;

    for (size_t i = 0; i < count; i++)
        SUP_PUSH(advice->ctx, &advice->changes, changes[i]);
    SUP_PUSH(advice->ctx, &advice->ends, (uint32_t)advice->changes.count);
    return 0;
}

static bool is_candidate(const struct adviser *adviser, int kind, sup_event_t event) {
    const sup_product_t *product = adviser->product;
    if (event >= sup_product_first_start(product))
        return kind == SUP_CHANGE_DROP_TASK && sup_product_task_count(product) > 0;
    if (kind == SUP_CHANGE_DROP_TASK ||
        (event >= product->tables.counts.model_events && kind != SUP_CHANGE_AWAIT))
        return false;
    return adviser->occurs[event] && (product->flags[event] & lost_flags[kind]);
}

static int list_candidates(struct adviser *adviser, uint32_t kinds) {
    const sup_product_t *product = adviser->product;
    adviser->candidates.count = 0;
    for (size_t i = 0; i < KIND_COUNT; i++) {
        const int kind = kinds_in_order[i];
        if (!(kinds >> kind & 1U))
            continue;
        if (kind == SUP_CHANGE_FAIR && !(product->traits & SUP_TRAIT_FAIR))
            SUP_PUSH(product->ctx, &adviser->candidates, (struct change){kind, SUP_NONE});
        for (sup_event_t event = 0; event < product->event_count; event++)
            if (is_candidate(adviser, kind, event))
                SUP_PUSH(product->ctx, &adviser->candidates, (struct change){kind, event});
    }
    return 0;
}

static int add_singles(struct adviser *adviser) {
    for (size_t i = 0; i < adviser->candidates.count; i++) {
        bool helps;
        SUP_TRY(try_changes(adviser, &adviser->candidates.items[i], 1, &helps));
        if (helps)
            SUP_TRY(add_remedy(adviser, &adviser->candidates.items[i], 1));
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
    return add_remedy(adviser, changes, count);
}

static int advise_on(struct adviser *adviser, uint32_t kinds) {
    const size_t remedies = adviser->advice->ends.count;
    bool helps = false;
    SUP_TRY(list_candidates(adviser, kinds));
    if (adviser->candidates.count)
        SUP_TRY(try_changes(adviser, adviser->candidates.items, adviser->candidates.count, &helps));
    const bool one_kind = (kinds & (kinds - 1)) == 0;
    if (helps && one_kind)
        SUP_TRY(add_singles(adviser));
    return helps && adviser->advice->ends.count == remedies ? add_minimal_set(adviser) : 0;
}

/* Only where nothing has helped so far, and first with every task kept. */
static int advise_on_mixtures(struct adviser *adviser, uint32_t kinds) {
    const uint32_t keeping_tasks = kinds & ~(1U << SUP_CHANGE_DROP_TASK);
    if (adviser->advice->ends.count == 0)
        SUP_TRY(advise_on(adviser, keeping_tasks));
    if (adviser->advice->ends.count == 0 && kinds != keeping_tasks)
        SUP_TRY(advise_on(adviser, kinds));
    return 0;
}

static int advise(struct adviser *adviser, uint32_t kinds) {
    const int verdict = adviser->product->outcome.verdict;
    const sup_product_t *product = adviser->product;
    SUP_TRY(SUP_NEW(product->ctx, &adviser->flags, product->event_count));
    SUP_TRY(SUP_NEW(product->ctx, &adviser->occurs, product->event_count));
    product->engine->find_occurring(product, adviser->occurs);

    bool exists = verdict == SUP_VERDICT_SUPERVISOR;
    if (verdict == SUP_VERDICT_UNDECIDED)
        SUP_TRY(try_changes(adviser, NULL, 0, &exists));
    if (exists)
        return 0;
    for (size_t i = 0; i < KIND_COUNT; i++) {
        /* A mixed set without an actuator comes before any that has one. */
        if (kinds_in_order[i] == SUP_CHANGE_CONTROL && (kinds & ~HARDWARE))
            SUP_TRY(advise_on_mixtures(adviser, kinds & ~(1U << SUP_CHANGE_CONTROL)));
        SUP_TRY(advise_on(adviser, kinds & 1U << kinds_in_order[i]));
    }
    return kinds >> SUP_CHANGE_CONTROL & 1U ? advise_on_mixtures(adviser, kinds) : 0;
}

int sup_product_advise(const sup_product_t *product, sup_advice_t **advice) {
    return sup_product_advise_on(product, HARDWARE, advice);
}

int sup_product_advise_on(const sup_product_t *product, uint32_t kinds, sup_advice_t **advice) {
    if (!product || !advice)
        return SUP_FAIL_NULL(product ? product->ctx : NULL);
    sup_ctx_t *ctx = product->ctx;
    if (kinds & ~ALL_KINDS)
        return SUP_FAIL(ctx, SUP_ERR_ARGUMENT, "there is no such kind of change");
    struct adviser adviser = {.product = product};
    SUP_TRY(SUP_NEW(ctx, &adviser.advice, 1));
    adviser.advice->ctx = ctx;
    adviser.advice->complete = true;
    adviser.advice->first_start = sup_product_first_start(product);

    const int error = advise(&adviser, kinds);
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

static struct change change_at(const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    if (change >= sup_advice_change_count(advice, remedy))
        return (struct change){SUP_ERR_ARGUMENT, SUP_NONE};
    return advice->changes.items[first_change(advice, remedy) + change];
}

sup_event_t sup_advice_change_event(const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    const struct change found = change_at(advice, remedy, change);
    return found.kind == SUP_CHANGE_DROP_TASK ? SUP_NONE : found.event;
}

sup_task_t sup_advice_change_task(const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    const struct change found = change_at(advice, remedy, change);
    return found.kind == SUP_CHANGE_DROP_TASK ? found.event - advice->first_start : SUP_NONE;
}

int sup_advice_change_kind(const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    return change_at(advice, remedy, change).kind;
}
