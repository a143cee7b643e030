/*
 * Distances by saturation, after Ciardo and Siminiceanu. A function is *saturated* from a level on
 * if no relation that starts there or lower can lower or extend it.
 */

#include "dd/measure_node.h"

struct saturation {
    struct sup_measures *store;
    uint32_t *next_starts; /* per level: the next at which a relation starts, itself included */
    size_t *firsts;        /* in `relations`: per level, and two more */
    sup_dd_t *relations;   /* by the level at which they start */
};

static struct sup_measure saturate(const struct saturation *run, uint32_t level,
                                   struct sup_measure f, sup_dd_t within);

/* NOLINTBEGIN(misc-no-recursion): by level, within the bound that dd.h states */

/* Follows a relation backward within a row of saturated children. Returns whether any changed. */
static bool relax(const struct saturation *run, uint32_t level, sup_dd_t relation,
                  sup_dd_t within) {
    struct sup_measures *store = run->store;
    struct sup_measure *row = store->rows[level];
    bool changed = false;
    for (uint32_t i = sup_dd_arc_count(store->dd, relation, level); i-- > 0;) {
        const struct sup_dd_arc arc = sup_dd_arc(store->dd, relation, level, i);
        const sup_dd_t room = sup_dd_child(store->dd, within, level, arc.from);
        struct sup_measure found =
            sup_measure_before(store, SUP_PICK_LEAST, row[sup_dd_arc_target(arc)], arc.rest, room);
        found = sup_measure_plus(store, found, 1);
        found = sup_measure_unite(store, SUP_PICK_LEAST, row[arc.from], found);
        if (!sup_measure_equal(found, row[arc.from])) {
            row[arc.from] = saturate(run, level + 1, found, room);
            changed = true;
        }
    }
    return changed;
}

static struct sup_measure saturate(const struct saturation *run, uint32_t level,
                                   struct sup_measure f, sup_dd_t within) {
    struct sup_measures *store = run->store;
    struct sup_dd *dd = store->dd;
    const uint32_t start = run->next_starts[level];
    if (f.node <= SUP_DD_ALL || start == dd->level_count)
        return f;
    level = sup_dd_higher(sup_measure_level(store, f.node), sup_dd_level(dd, within));
    level = sup_dd_higher(level, start);
    struct sup_dd_call call = {SUP_MEASURE_SATURATE, f.node, within, level};
    struct sup_measure result;
    if (sup_measure_recall(store, call, &result))
        return sup_measure_plus(store, result, f.weight);

    for (uint32_t value = 0; value < dd->sizes[level]; value++)
        store->rows[level][value] =
            saturate(run, level + 1, sup_measure_child(store, sup_measure_lowered(f), level, value),
                     sup_dd_child(dd, within, level, value));
    const size_t *firsts = run->firsts + level;
    for (bool changed = true; changed && !dd->error;) {
        changed = false;
        for (size_t i = firsts[0]; i < firsts[1]; i++)
            changed |= relax(run, level, run->relations[i], within);
    }
    result = sup_measure_remember(store, call, sup_measure_node(store, level));
    call.a = result.node;
    return sup_measure_plus(store, sup_measure_remember(store, call, result), f.weight);
}

/* NOLINTEND(misc-no-recursion) */

static int sort_relations(struct saturation *run, const sup_dd_t *relations, size_t count) {
    const struct sup_dd *dd = run->store->dd;
    const size_t levels = dd->level_count;
    SUP_TRY(SUP_NEW(dd->ctx, &run->next_starts, levels + 1));
    SUP_TRY(SUP_NEW(dd->ctx, &run->firsts, levels + 2));
    SUP_TRY(SUP_NEW(dd->ctx, &run->relations, count));
    size_t *firsts = run->firsts;
    for (size_t i = 0; i < count; i++)
        if (!sup_dd_is_set(dd, relations[i]))
            firsts[sup_dd_level(dd, relations[i]) + 2]++;
    for (size_t level = 0; level <= levels; level++)
        firsts[level + 1] += firsts[level];
    for (size_t i = 0; i < count; i++)
        if (!sup_dd_is_set(dd, relations[i]))
            run->relations[firsts[sup_dd_level(dd, relations[i]) + 1]++] = relations[i];

    run->next_starts[levels] = dd->level_count;
    for (uint32_t level = dd->level_count; level-- > 0;)
        run->next_starts[level] =
            firsts[level] < firsts[level + 1] ? level : run->next_starts[level + 1];
    return 0;
}

struct sup_measure sup_measure_distance(struct sup_measures *store, sup_dd_t target,
                                        const sup_dd_t *relations, size_t count, sup_dd_t within) {
    struct sup_dd *dd = store->dd;
    struct saturation run = {.store = store};
    struct sup_measure distance = SUP_NOWHERE;
    sup_measures_forget(store);
    if (!dd->error && sup_dd_check(dd, sort_relations(&run, relations, count)))
        distance =
            saturate(&run, 0, sup_measure_of(store, sup_dd_and(dd, target, within), 0), within);
    sup_free(dd->ctx, run.next_starts);
    sup_free(dd->ctx, run.firsts);
    sup_free(dd->ctx, run.relations);
    return distance;
}
