#include "symbolic/compile/lower.h"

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
    const int error = list_nodes(store, root, &seen);
    lowered->nodes = seen.items;
    seen.items = (sup_ids_t){0};
    sup_lists_release(ctx, &seen);
    SUP_TRY(error);
    sup_sort_unique(lowered->nodes.items, lowered->nodes.count);
    return SUP_NEW(ctx, &lowered->programs, lowered->nodes.count);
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
