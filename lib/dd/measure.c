/* Operations on edge-valued diagrams. Memos hold them for a least value of 0. */
#include <string.h>

#include "dd/measure_node.h"

static uint32_t top_of(const struct sup_measures *store, struct sup_measure f, uint32_t level) {
    return sup_dd_higher(sup_measure_level(store, f.node), level);
}

/* NOLINTBEGIN(misc-no-recursion): by level, within the bound that dd.h states */

/* `low` has the least value 0. */
static struct sup_measure unite_from_zero(struct sup_measures *store, enum sup_pick pick,
                                          struct sup_measure low, struct sup_measure high) {
    if (low.node == high.node)
        return pick == SUP_PICK_LEAST ? low : high;
    if (pick == SUP_PICK_LEAST && low.node == SUP_DD_ALL)
        return low;
    const struct sup_dd_call call = {SUP_MEASURE_UNITE + pick, low.node, high.node, high.weight};
    struct sup_measure result;
    if (sup_measure_recall(store, call, &result))
        return result;
    const uint32_t level = top_of(store, low, sup_measure_level(store, high.node));
    for (uint32_t value = 0; value < store->dd->sizes[level]; value++)
        store->rows[level][value] =
            sup_measure_unite(store, pick, sup_measure_child(store, low, level, value),
                              sup_measure_child(store, high, level, value));
    return sup_measure_remember(store, call, sup_measure_node(store, level));
}

struct sup_measure sup_measure_unite(struct sup_measures *store, enum sup_pick pick,
                                     struct sup_measure f, struct sup_measure g) {
    if (f.node == SUP_DD_EMPTY)
        return g;
    if (g.node == SUP_DD_EMPTY)
        return f;
    const bool swaps = f.weight != g.weight ? g.weight < f.weight : g.node < f.node;
    const struct sup_measure low = swaps ? g : f;
    struct sup_measure high = swaps ? f : g;
    high.weight -= low.weight;
    return sup_measure_plus(store, unite_from_zero(store, pick, sup_measure_lowered(low), high),
                            low.weight);
}

struct sup_measure sup_measure_sum(struct sup_measures *store, struct sup_measure f,
                                   struct sup_measure g) {
    if (f.node == SUP_DD_EMPTY || g.node == SUP_DD_ALL)
        return sup_measure_plus(store, f, g.weight);
    if (g.node == SUP_DD_EMPTY || f.node == SUP_DD_ALL)
        return sup_measure_plus(store, g, f.weight);
    const struct sup_dd_call call = {SUP_MEASURE_SUM, f.node, g.node, SUP_DD_EMPTY};
    struct sup_measure result;
    if (!sup_measure_recall(store, call, &result)) {
        const uint32_t level = top_of(store, f, sup_measure_level(store, g.node));
        for (uint32_t value = 0; value < store->dd->sizes[level]; value++)
            store->rows[level][value] = sup_measure_sum(
                store, sup_measure_child(store, sup_measure_lowered(f), level, value),
                sup_measure_child(store, sup_measure_lowered(g), level, value));
        result = sup_measure_remember(store, call, sup_measure_node(store, level));
    }
    return sup_measure_plus(store, result, f.weight + g.weight);
}

struct sup_measure sup_measure_before(struct sup_measures *store, enum sup_pick pick,
                                      struct sup_measure f, sup_dd_t relation, sup_dd_t within) {
    const struct sup_dd *dd = store->dd;
    if (f.node == SUP_DD_EMPTY || relation == SUP_DD_EMPTY || within == SUP_DD_EMPTY)
        return SUP_NOWHERE;
    if (relation == SUP_DD_ALL && within == SUP_DD_ALL)
        return f;
    const struct sup_dd_call call = {SUP_MEASURE_BEFORE + pick, f.node, relation, within};
    struct sup_measure result;
    if (sup_measure_recall(store, call, &result))
        return sup_measure_plus(store, result, f.weight);
    const uint32_t level = top_of(store, f, sup_dd_top(dd, relation, within));
    const uint32_t count = sup_dd_arc_count(dd, relation, level);
    struct sup_measure *row = store->rows[level];
    memset(row, 0, dd->sizes[level] * sizeof *row);
    for (uint32_t i = 0; i < count; i++) {
        const struct sup_dd_arc arc = sup_dd_arc(dd, relation, level, i);
        const struct sup_measure after =
            sup_measure_child(store, sup_measure_lowered(f), level, sup_dd_arc_target(arc));
        const struct sup_measure found = sup_measure_before(
            store, pick, after, arc.rest, sup_dd_child(dd, within, level, arc.from));
        row[arc.from] = sup_measure_unite(store, pick, row[arc.from], found);
    }
    result = sup_measure_remember(store, call, sup_measure_node(store, level));
    return sup_measure_plus(store, result, f.weight);
}

/* What is left of an intersection of sup_dd_value below its top level. */
static sup_dd_t lower_levels(const struct sup_dd *dd, sup_dd_t levels) {
    sup_dd_t rest = SUP_DD_EMPTY;
    for (uint32_t value = 0; rest == SUP_DD_EMPTY; value++)
        rest = sup_dd_child(dd, levels, sup_dd_level(dd, levels), value);
    return rest;
}

struct sup_measure sup_measure_most_over(struct sup_measures *store, struct sup_measure f,
                                         sup_dd_t levels) {
    const struct sup_dd *dd = store->dd;
    const uint32_t level = sup_measure_level(store, f.node);
    while (sup_dd_level(dd, levels) < level)
        levels = lower_levels(dd, levels);
    if (levels <= SUP_DD_ALL)
        return f;
    const struct sup_dd_call call = {SUP_MEASURE_MOST_OVER, f.node, levels, SUP_DD_EMPTY};
    struct sup_measure result;
    if (sup_measure_recall(store, call, &result))
        return sup_measure_plus(store, result, f.weight);
    const bool drops = sup_dd_level(dd, levels) == level;
    struct sup_measure *row = store->rows[level];
    for (uint32_t value = 0; value < dd->sizes[level]; value++) {
        row[value] = sup_measure_most_over(
            store, sup_measure_child(store, sup_measure_lowered(f), level, value), levels);
        if (drops)
            result = sup_measure_unite(store, SUP_PICK_MOST, result, row[value]);
    }
    result = sup_measure_remember(store, call, drops ? result : sup_measure_node(store, level));
    return sup_measure_plus(store, result, f.weight);
}

static sup_dd_t remember_set(struct sup_measures *store, struct sup_dd_call call, uint32_t level) {
    const sup_dd_t set = sup_dd_node(store->dd, level, store->dd->rows[level]);
    return sup_measure_remember(store, call, (struct sup_measure){set, 0}).node;
}

sup_dd_t sup_measure_domain(struct sup_measures *store, struct sup_measure f) {
    if (f.node <= SUP_DD_ALL)
        return f.node;
    const struct sup_dd_call call = {SUP_MEASURE_DOMAIN, f.node, SUP_DD_EMPTY, SUP_DD_EMPTY};
    struct sup_measure result;
    if (sup_measure_recall(store, call, &result))
        return result.node;
    const uint32_t level = sup_measure_level(store, f.node);
    for (uint32_t value = 0; value < store->dd->sizes[level]; value++)
        store->dd->rows[level][value] =
            sup_measure_domain(store, sup_measure_child(store, f, level, value));
    return remember_set(store, call, level);
}

sup_dd_t sup_measure_below(struct sup_measures *store, struct sup_measure f, struct sup_measure g) {
    if (f.node == SUP_DD_EMPTY || g.node == SUP_DD_EMPTY || f.weight >= sup_measure_most(store, g))
        return SUP_DD_EMPTY;
    if (f.node == g.node)
        return f.weight < g.weight ? sup_measure_domain(store, f) : SUP_DD_EMPTY;
    const struct sup_dd_call call = {SUP_MEASURE_BELOW, f.node, g.node, g.weight - f.weight};
    struct sup_measure result;
    if (sup_measure_recall(store, call, &result))
        return result.node;
    const uint32_t level = top_of(store, f, sup_measure_level(store, g.node));
    for (uint32_t value = 0; value < store->dd->sizes[level]; value++)
        store->dd->rows[level][value] =
            sup_measure_below(store, sup_measure_child(store, f, level, value),
                              sup_measure_child(store, g, level, value));
    return remember_set(store, call, level);
}

/* NOLINTEND(misc-no-recursion) */

struct sup_measure sup_measure_within(struct sup_measures *store, struct sup_measure f,
                                      sup_dd_t set) {
    return sup_measure_before(store, SUP_PICK_LEAST, f, SUP_DD_ALL, set);
}

struct sup_measure sup_measure_of(struct sup_measures *store, sup_dd_t set, uint32_t value) {
    return sup_measure_within(store, (struct sup_measure){SUP_DD_ALL, value}, set);
}
