#include "symbolic/compile/lower.h"

bool sup_lowered_list(const struct sup_lowering *lowering, sup_dd_t root,
                      struct sup_lowered *lowered) {
    struct sup_dd *dd = lowering->dd;
    if (!sup_lowering_is_well(lowering) ||
        !sup_dd_check(dd, sup_dd_list(dd, &root, 1, &lowered->nodes)))
        return false;
    /* The places that the diagrams keep would not outlast the lowering of another diagram. */
    sup_sort_unique(lowered->nodes.items, lowered->nodes.count);
    return sup_dd_check(dd, SUP_RESIZE(dd->ctx, &lowered->programs, lowered->nodes.count + 1));
}

uint32_t sup_lowered_find(const struct sup_lowered *lowered, sup_dd_t node) {
    if (node <= SUP_DD_ALL)
        return lowered->terminals[node];
    return lowered->programs[sup_ids_position(&lowered->nodes, node)];
}

void sup_lowered_release(const struct sup_lowering *lowering, struct sup_lowered *lowered) {
    sup_free(lowering->dd->ctx, lowered->nodes.items);
    sup_free(lowering->dd->ctx, lowered->programs);
}

uint32_t sup_lower_set(const struct sup_lowering *lowering, sup_dd_t set, uint32_t inside,
                       uint32_t outside) {
    const struct sup_dd *dd = lowering->dd;
    struct sup_lowered lowered = {.terminals = {[SUP_DD_EMPTY] = outside, [SUP_DD_ALL] = inside}};
    uint32_t program = SUP_END_NO;
    if (sup_lowered_list(lowering, set, &lowered)) {
        for (size_t i = 0; i < lowered.nodes.count; i++) {
            const sup_dd_t node = lowered.nodes.items[i];
            const uint32_t level = sup_dd_level(dd, node);
            for (uint32_t value = 0; value < dd->sizes[level]; value++)
                lowering->targets[value] =
                    sup_lowered_find(&lowered, sup_dd_child(dd, node, level, value));
            lowered.programs[i] = sup_code_switch(lowering->code, level, lowering->targets);
        }
        program = sup_lowered_find(&lowered, set);
    }
    sup_lowered_release(lowering, &lowered);
    return program;
}
