#include "symbolic/compile/lower.h"

#define MOST_DIFFERENCES 16U

/* Lists the nodes from the top down, using the table of those seen as the queue. */
static int list_nodes(const struct sup_measures *store, uint32_t root, struct sup_lists *seen) {
    const struct sup_dd *dd = store->dd;
    uint32_t id;
    if (root > SUP_DD_ALL)
        SUP_TRY(sup_lists_intern(dd->ctx, seen, (struct sup_list){&root, 1}, &id));
    for (uint32_t i = 0; i < sup_lists_count(seen); i++) {
        SUP_TRY(sup_tick(dd->ctx, dd->phase, i + 1, 0));
        const struct sup_measure parent = {seen->items.items[i], 0};
        const uint32_t level = sup_measure_level(store, parent.node);
        for (uint32_t value = 0; value < dd->sizes[level]; value++) {
            const uint32_t child = sup_measure_child(store, parent, level, value).node;
            if (child > SUP_DD_ALL)
                SUP_TRY(sup_lists_intern(dd->ctx, seen, (struct sup_list){&child, 1}, &id));
        }
    }
    return 0;
}

static int list_in_order(const struct sup_measures *store, uint32_t root,
                         struct sup_lowered *lowered) {
    sup_ctx_t *ctx = store->dd->ctx;
    struct sup_lists seen = {0};
    int error = list_nodes(store, root, &seen);
    if (!error)
        error = SUP_NEW(ctx, &lowered->programs, seen.items.count);
    if (!error)
        error = sup_ids_append(ctx, &lowered->nodes, seen.items.items, seen.items.count);
    if (!error)
        sup_sort_unique(lowered->nodes.items, lowered->nodes.count);
    sup_lists_release(ctx, &seen);
    return error;
}

static uint32_t lower_edge(const struct sup_lowering *lowering, const struct sup_lowered *lowered,
                           struct sup_measure edge) {
    return sup_code_add(lowering->code, edge.weight, sup_lowered_find(lowered, edge.node));
}

uint32_t sup_lower_measure(const struct sup_lowering *lowering, const struct sup_measures *store,
                           struct sup_measure measure, uint32_t otherwise) {
    struct sup_dd *dd = lowering->dd;
    struct sup_lowered lowered = {.terminals = {otherwise, SUP_END_YES}};
    uint32_t program = otherwise;
    if (measure.node != SUP_DD_EMPTY && sup_lowering_is_well(lowering) &&
        sup_dd_check(dd, list_in_order(store, measure.node, &lowered))) {
        for (size_t i = 0; i < lowered.nodes.count; i++) {
            const struct sup_measure node = {lowered.nodes.items[i], 0};
            const uint32_t level = sup_measure_level(store, node.node);
            for (uint32_t value = 0; value < dd->sizes[level]; value++)
                lowering->targets[value] =
                    lower_edge(lowering, &lowered, sup_measure_child(store, node, level, value));
            lowered.programs[i] = sup_code_switch(lowering->code, level, lowering->targets);
        }
        /* An earlier stage may have added to the sum before it gave up. */
        program = sup_code_put(lowering->code,
                               (struct sup_instruction){SUP_DO_LOAD, 0, measure.weight,
                                                        sup_lowered_find(&lowered, measure.node),
                                                        SUP_END_NO});
    }
    sup_lowered_release(lowering, &lowered);
    return program;
}

/* The part of `care` in which two functions are as far apart as they are in one state of it. */
static sup_dd_t find_alike(struct sup_measures *store, struct sup_measure measure,
                           struct sup_measure base, sup_dd_t care, uint32_t *state,
                           struct sup_instruction *change) {
    struct sup_dd *dd = store->dd;
    sup_dd_pick(dd, care, state);
    const uint32_t to = sup_measure_at(store, measure, state);
    const uint32_t from = sup_measure_at(store, base, state);
    *change = (struct sup_instruction){to < from ? SUP_DO_SUBTRACT : SUP_DO_ADD, 0,
                                       to < from ? from - to : to - from, SUP_END_YES, SUP_END_NO};
    if (to < from)
        measure = sup_measure_plus(store, measure, change->operand);
    else
        base = sup_measure_plus(store, base, change->operand);
    care = sup_dd_minus(dd, care, sup_measure_below(store, measure, base));
    return sup_dd_minus(dd, care, sup_measure_below(store, base, measure));
}

uint32_t sup_lower_difference(const struct sup_lowering *lowering, struct sup_measures *store,
                              struct sup_measure measure, struct sup_measure base, sup_dd_t care) {
    struct sup_dd *dd = lowering->dd;
    struct sup_instruction changes[MOST_DIFFERENCES];
    care = sup_dd_and(dd, care, sup_measure_domain(store, measure));
    sup_dd_t left[MOST_DIFFERENCES + 1] = {sup_dd_and(dd, care, sup_measure_domain(store, base))};
    uint32_t *state;
    if (dd->error || !sup_dd_check(dd, SUP_NEW(dd->ctx, &state, dd->level_count)))
        return SUP_ANYWHERE;
    size_t count = 0;
    for (; count < MOST_DIFFERENCES && left[count] != SUP_DD_EMPTY; count++)
        left[count + 1] = sup_dd_minus(
            dd, left[count], find_alike(store, measure, base, left[count], state, &changes[count]));
    sup_free(dd->ctx, state);
    if (left[count] != SUP_DD_EMPTY)
        return SUP_ANYWHERE;

    uint32_t program = SUP_ANYWHERE;
    while (count-- > 0) {
        const uint32_t change =
            changes[count].operand ? sup_code_put(lowering->code, changes[count]) : SUP_END_YES;
        program = sup_lower_set(lowering, sup_separate(dd, left[count + 1], left[count]), program,
                                change);
    }
    return program;
}
