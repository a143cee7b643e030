/*
 * Distances by saturation, after Ciardo and Siminiceanu. A function is *saturated* from a level on
 * if no relation that starts there or lower can lower or extend it.
 */
#include "dd/measure_node.h"
#include "dd/schedule.h"

struct search {
    struct sup_measures *store;
    struct sup_dd_schedule schedule;
    uint32_t *queues; /* per value */
    bool *is_queued;  /* per value */
};

static struct sup_measure saturate(const struct search *search, uint32_t level,
                                   struct sup_measure f, sup_dd_t within);

/* NOLINTBEGIN(misc-no-recursion): by level, within the bound that dd.h states */

/* Follows an arc backward in a row of saturated children. Returns whether the row changed. */
static bool relax(const struct search *search, uint32_t level, struct sup_dd_arc arc,
                  sup_dd_t within) {
    struct sup_measures *store = search->store;
    struct sup_measure *row = store->rows[level];
    const sup_dd_t room = sup_dd_child(store->dd, within, level, arc.to);
    struct sup_measure found =
        sup_measure_before(store, SUP_PICK_LEAST, row[arc.from], arc.rest, room);
    found =
        sup_measure_unite(store, SUP_PICK_LEAST, row[arc.to], sup_measure_plus(store, found, 1));
    const bool changes = !sup_measure_equal(found, row[arc.to]);
    if (changes)
        row[arc.to] = saturate(search, level + 1, found, room);
    return changes;
}

static void close_row(const struct search *search, uint32_t level, sup_dd_t within) {
    struct sup_dd *dd = search->store->dd;
    const uint32_t size = dd->sizes[level];
    const size_t base = sup_dd_first_value(dd, level);
    const size_t *first_arcs = search->schedule.first_arcs + base;
    uint32_t *queue = search->queues + base;
    bool *is_queued = search->is_queued + base;
    uint32_t waiting = 0;
    for (uint32_t value = 0; value < size; value++) {
        is_queued[value] = search->store->rows[level][value].node != SUP_DD_EMPTY;
        if (is_queued[value])
            queue[waiting++] = value;
    }
    for (uint32_t head = 0; waiting > 0 && !dd->error;) {
        const uint32_t value = queue[head];
        head = head + 1 == size ? 0 : head + 1;
        waiting--;
        is_queued[value] = false;
        for (size_t i = first_arcs[value]; i < first_arcs[value + 1]; i++) {
            const uint32_t to = search->schedule.arcs[i].to;
            if (relax(search, level, search->schedule.arcs[i], within) && !is_queued[to]) {
                is_queued[to] = true;
                queue[(head + waiting++) % size] = to;
            }
        }
    }
}

static struct sup_measure saturate(const struct search *search, uint32_t level,
                                   struct sup_measure f, sup_dd_t within) {
    struct sup_measures *store = search->store;
    struct sup_dd *dd = store->dd;
    const uint32_t start = search->schedule.next_starts[level];
    if (f.node <= SUP_DD_ALL || start == dd->level_count)
        return f;
    struct sup_dd_call call = {SUP_MEASURE_SATURATE, f.node, within, start};
    struct sup_measure result;
    if (sup_measure_recall(store, call, &result))
        return sup_measure_plus(store, result, f.weight);
    level = sup_dd_higher(sup_measure_level(store, f.node), sup_dd_level(dd, within));
    level = sup_dd_higher(level, start);
    for (uint32_t value = 0; value < dd->sizes[level]; value++)
        store->rows[level][value] = saturate(
            search, level + 1, sup_measure_child(store, sup_measure_lowered(f), level, value),
            sup_dd_child(dd, within, level, value));
    if (level == start)
        close_row(search, level, within);
    result = sup_measure_remember(store, call, sup_measure_node(store, level));
    call.a = result.node;
    return sup_measure_plus(store, sup_measure_remember(store, call, result), f.weight);
}

/* NOLINTEND(misc-no-recursion) */

struct sup_measure sup_measure_distance(struct sup_measures *store, sup_dd_t target,
                                        const sup_dd_t *relations, size_t count, sup_dd_t within) {
    struct sup_dd *dd = store->dd;
    const size_t values = sup_dd_first_value(dd, dd->level_count);
    struct search search = {.store = store,
                            .schedule = {.dd = dd, .way = SUP_DD_BACKWARD, .needs_changes = true}};

    struct sup_measure distance = SUP_NOWHERE;
    sup_measures_forget(store);
    if (sup_dd_schedule(&search.schedule, relations, count) &&
        sup_dd_check(dd, SUP_NEW(dd->ctx, &search.queues, values)) &&
        sup_dd_check(dd, SUP_NEW(dd->ctx, &search.is_queued, values)))
        distance =
            saturate(&search, 0, sup_measure_of(store, sup_dd_and(dd, target, within), 0), within);
    sup_dd_schedule_release(&search.schedule);
    sup_free(dd->ctx, search.queues);
    sup_free(dd->ctx, search.is_queued);
    return distance;
}
