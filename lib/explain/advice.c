/*
 * Remedies. No change loses a supervisor. So if a set of changes fails, each of them does, and
 * dropping changes in turn from a set that works leaves a minimal one.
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

/* It concerns no event for fairness, all the changes of an input, and otherwise one event. */
struct change {
    int kind;
    sup_event_t first;
    sup_event_t end;
    uint32_t input;
};

typedef SUP_ARRAY(struct change) change_list_t;

struct sup_advice {
    sup_ctx_t *ctx;
    uint32_t undecided_kinds;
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
    change_list_t rest; /* of those, in a trial without some */
    uint64_t trials;
    uint32_t sought; /* the kinds of which a limit may now hide a remedy */
};

enum result {
    FAILS,
    HELPS,
    UNDECIDED
};

static int try_changes(struct adviser *adviser, const struct change *changes, size_t count,
                       enum result *result) {
    const sup_product_t *product = adviser->product;
    SUP_TRY(sup_progress(product->ctx, "advice", adviser->trials++, 0));
    memcpy(adviser->flags, product->flags, product->event_count);
    bool fair = product->traits & SUP_TRAIT_FAIR;
    for (size_t i = 0; i < count; i++) {
        fair |= changes[i].kind == SUP_CHANGE_FAIR;
        for (sup_event_t event = changes[i].first; event < changes[i].end; event++)
            adviser->flags[event] &= (uint8_t)~lost_flags[changes[i].kind];
    }

    bool helps = false;
    const int error = product->engine->try_flags(product, adviser->flags, fair, &helps);
    *result = helps ? HELPS : FAILS;
    if (error != SUP_ERR_LIMIT)
        return error;
    *result = UNDECIDED;
    return 0;
}

static void note_result(const struct adviser *adviser, enum result result) {
    if (result == UNDECIDED)
        adviser->advice->undecided_kinds |= adviser->sought;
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

static int offer(struct adviser *adviser, struct change change) {
    const sup_product_t *product = adviser->product;
    bool matters = change.kind == SUP_CHANGE_FAIR || change.kind == SUP_CHANGE_DROP_TASK;
    for (sup_event_t event = change.first; event < change.end; event++)
        matters |= adviser->occurs[event] && (product->flags[event] & lost_flags[change.kind]);
    if (matters)
        SUP_PUSH(product->ctx, &adviser->candidates, change);
    return 0;
}

static int offer_each(struct adviser *adviser, int kind, sup_event_t first, uint32_t count) {
    for (sup_event_t event = first; event < first + count; event++)
        SUP_TRY(offer(adviser, (struct change){kind, event, event + 1, SUP_NONE}));
    return 0;
}

static int offer_inputs(struct adviser *adviser) {
    const sup_product_t *product = adviser->product;
    for (sup_signal_t signal = 0; signal < product->signals.count; signal++) {
        const uint32_t changes = sup_signal_get(&product->tables, signal, SUP_SIGNAL_CHANGES);
        const uint32_t span = sup_signal_get(&product->tables, signal, SUP_SIGNAL_SPAN);
        if (changes)
            SUP_TRY(offer(adviser, (struct change){SUP_CHANGE_AWAIT, changes - 1, changes + span,
                                                   product->signals.items[signal].number}));
    }
    return 0;
}

static int offer_kind(struct adviser *adviser, int kind) {
    const sup_product_t *product = adviser->product;
    if (kind == SUP_CHANGE_FAIR)
        return product->traits & SUP_TRAIT_FAIR
                   ? 0
                   : offer(adviser, (struct change){kind, SUP_NONE, SUP_NONE, SUP_NONE});
    if (kind == SUP_CHANGE_DROP_TASK)
        return offer_each(adviser, kind, sup_product_first_start(product),
                          sup_product_task_count(product));
    SUP_TRY(offer_each(adviser, kind, 0, product->tables.counts.model_events));
    return kind == SUP_CHANGE_AWAIT ? offer_inputs(adviser) : 0;
}

static size_t at_most(size_t span, size_t left) {
    return span < left ? span : left;
}

/* Takes the candidates in stretches that double while none of them helps. */
static int add_singles(struct adviser *adviser) {
    const struct change *changes = adviser->candidates.items;
    const size_t count = adviser->candidates.count;
    for (size_t first = 0, span = 1; first < count; span = at_most(span, count - first)) {
        enum result result;
        SUP_TRY(try_changes(adviser, changes + first, span, &result));
        if (result == FAILS) {
            first += span;
            span *= 2;
        } else if (span > 1) {
            span /= 2;
        } else {
            note_result(adviser, result);
            SUP_TRY(result == HELPS ? add_remedy(adviser, changes + first, 1) : 0);
            first++;
        }
    }
    return 0;
}

static int try_without(struct adviser *adviser, size_t first, size_t end, enum result *result) {
    const change_list_t *all = &adviser->candidates;
    change_list_t *rest = &adviser->rest;
    rest->count = 0;
    for (size_t i = 0; i < all->count; i++)
        if (i < first || i >= end)
            SUP_PUSH(adviser->product->ctx, rest, all->items[i]);
    return try_changes(adviser, rest->items, rest->count, result);
}

/* Drops candidates from the dearest on, in stretches that double while none is missed. */
static int add_minimal_set(struct adviser *adviser) {
    for (size_t end = adviser->candidates.count, span = 1; end > 0; span = at_most(span, end)) {
        enum result result;
        SUP_TRY(try_without(adviser, end - span, end, &result));
        if (result == HELPS) {
            const change_list_t former = adviser->candidates;
            adviser->candidates = adviser->rest;
            adviser->rest = former;
            end -= span;
            span *= 2;
        } else if (span > 1) {
            span /= 2;
        } else {
            note_result(adviser, result);
            end--;
        }
    }
    return add_remedy(adviser, adviser->candidates.items, adviser->candidates.count);
}

/* An unobservable command can leave a trial undecided, and must not hide the other remedies. */
static bool drop_silent_commands(struct adviser *adviser) {
    change_list_t *list = &adviser->candidates;
    const size_t count = list->count;
    list->count = 0;
    for (size_t i = 0; i < count; i++)
        if (list->items[i].kind != SUP_CHANGE_CONTROL ||
            !(adviser->product->flags[list->items[i].first] & SUP_EVENT_UNOBSERVABLE))
            list->items[list->count++] = list->items[i];
    return list->count < count;
}

static int try_all(struct adviser *adviser, enum result *result) {
    *result = FAILS;
    if (adviser->candidates.count)
        SUP_TRY(try_changes(adviser, adviser->candidates.items, adviser->candidates.count, result));
    note_result(adviser, *result);
    return 0;
}

static int advise_on(struct adviser *adviser, uint32_t kinds) {
    const size_t remedies = adviser->advice->ends.count;
    adviser->sought = kinds & ~HARDWARE ? kinds & ~HARDWARE : kinds;
    adviser->candidates.count = 0;
    for (size_t i = 0; i < KIND_COUNT; i++)
        if (kinds >> kinds_in_order[i] & 1U)
            SUP_TRY(offer_kind(adviser, kinds_in_order[i]));
    enum result result;
    SUP_TRY(try_all(adviser, &result));
    if (result == UNDECIDED && drop_silent_commands(adviser))
        SUP_TRY(try_all(adviser, &result));
    if (result != HELPS)
        return 0;
    if (adviser->candidates.count == 1)
        return add_remedy(adviser, adviser->candidates.items, 1);
    if ((kinds & (kinds - 1)) == 0)
        SUP_TRY(add_singles(adviser));
    return adviser->advice->ends.count == remedies ? add_minimal_set(adviser) : 0;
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

static bool has_hardware_remedy(const sup_advice_t *advice) {
    size_t change = 0;
    for (size_t remedy = 0; remedy < advice->ends.count; remedy++) {
        uint32_t kinds = 0;
        for (; change < advice->ends.items[remedy]; change++)
            kinds |= 1U << advice->changes.items[change].kind;
        if (!(kinds & ~HARDWARE))
            return true;
    }
    return false;
}

static int advise(struct adviser *adviser, uint32_t kinds) {
    const int verdict = adviser->product->outcome.verdict;
    const sup_product_t *product = adviser->product;
    SUP_TRY(SUP_NEW(product->ctx, &adviser->flags, product->event_count));
    SUP_TRY(SUP_NEW(product->ctx, &adviser->occurs, product->event_count));
    product->engine->find_occurring(product, adviser->occurs);

    enum result result = verdict == SUP_VERDICT_SUPERVISOR ? HELPS : FAILS;
    if (verdict == SUP_VERDICT_UNDECIDED)
        SUP_TRY(try_changes(adviser, NULL, 0, &result));
    adviser->sought = kinds;
    note_result(adviser, result);
    if (result == HELPS)
        return 0;
    for (size_t i = 0; i < KIND_COUNT; i++) {
        /* A mixed set without an actuator comes before any that has one. */
        if (kinds_in_order[i] == SUP_CHANGE_CONTROL && (kinds & ~HARDWARE))
            SUP_TRY(advise_on_mixtures(adviser, kinds & ~(1U << SUP_CHANGE_CONTROL)));
        SUP_TRY(advise_on(adviser, kinds & 1U << kinds_in_order[i]));
    }
    /* Sensors and actuators are advised alike, whatever else is sought and helps. */
    if ((kinds & HARDWARE) == HARDWARE && !has_hardware_remedy(adviser->advice))
        SUP_TRY(advise_on(adviser, HARDWARE));
    const bool mixes_actuators = (kinds >> SUP_CHANGE_CONTROL & 1U) && (kinds & ~HARDWARE);
    return mixes_actuators ? advise_on_mixtures(adviser, kinds) : 0;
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
    adviser.advice->first_start = sup_product_first_start(product);

    const int error = advise(&adviser, kinds);
    sup_free(ctx, adviser.flags);
    sup_free(ctx, adviser.occurs);
    sup_free(ctx, adviser.candidates.items);
    sup_free(ctx, adviser.rest.items);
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
    return advice && !advice->undecided_kinds;
}

uint32_t sup_advice_undecided_kinds(const sup_advice_t *advice) {
    return advice ? advice->undecided_kinds : 0;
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
        return (struct change){SUP_ERR_ARGUMENT, SUP_NONE, SUP_NONE, SUP_NONE};
    return advice->changes.items[first_change(advice, remedy) + change];
}

sup_event_t sup_advice_change_event(const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    const struct change found = change_at(advice, remedy, change);
    return found.kind == SUP_CHANGE_DROP_TASK || found.input != SUP_NONE ? SUP_NONE : found.first;
}

uint32_t sup_advice_change_input(const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    return change_at(advice, remedy, change).input;
}

sup_task_t sup_advice_change_task(const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    const struct change found = change_at(advice, remedy, change);
    return found.kind == SUP_CHANGE_DROP_TASK ? found.first - advice->first_start : SUP_NONE;
}

int sup_advice_change_kind(const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    return change_at(advice, remedy, change).kind;
}
