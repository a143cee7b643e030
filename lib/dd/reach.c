/*
 * Following relations to a fixed point, by saturation within a constraint,
 * after Ciardo, Lüttgen and Siminiceanu, and Zhao and Ciardo. A set is *saturated* from a level on
 * if no relation that starts there or lower adds to it. Every node is saturated as it is made.
 */
#include <string.h>

#include "dd/schedule.h"

struct saturation {
    struct sup_dd_schedule schedule;
    uint32_t *queues; /* per value */
    bool *is_queued;  /* per value */
};

/* NOLINTBEGIN(misc-no-recursion): by level, within the bound that dd.h states */

static sup_dd_t fire(struct saturation *run, uint32_t level, sup_dd_t set, sup_dd_t relation,
                     sup_dd_t within, sup_dd_t home);

/* Follows an arc from a saturated child of the row. Returns whether the row has grown. */
static inline bool follow(struct saturation *run, uint32_t level, struct sup_dd_arc arc,
                          sup_dd_t within) {
    struct sup_dd *dd = run->schedule.dd;
    sup_dd_t *row = dd->rows[level];
    const sup_dd_t room = sup_dd_child(dd, within, level, arc.to);
    const sup_dd_t before = row[arc.to];
    if (before == room)
        return false;
    const sup_dd_t found = fire(run, level + 1, row[arc.from], arc.rest, room,
                                sup_dd_child(dd, within, level, arc.from));
    row[arc.to] = sup_dd_or(dd, before, found);
    return row[arc.to] != before;
}

/* Saturates a row of saturated children under the relations that start at its level. */
static void saturate_row(struct saturation *run, uint32_t level, sup_dd_t within) {
    struct sup_dd *dd = run->schedule.dd;
    const uint32_t size = dd->sizes[level];
    const size_t base = sup_dd_first_value(dd, level);
    uint32_t *queue = run->queues + base;
    bool *is_queued = run->is_queued + base;
    uint32_t waiting = 0;
    for (uint32_t value = 0; value < size; value++) {
        is_queued[value] = dd->rows[level][value] != SUP_DD_EMPTY;
        if (is_queued[value])
            queue[waiting++] = value;
    }
    for (uint32_t head = 0; waiting > 0 && !dd->error;) {
        const uint32_t value = queue[head];
        head = head + 1 == size ? 0 : head + 1;
        waiting--;
        is_queued[value] = false;
        for (size_t i = run->schedule.first_arcs[base + value];
             i < run->schedule.first_arcs[base + value + 1]; i++) {
            const uint32_t to = run->schedule.arcs[i].to;
            if (follow(run, level, run->schedule.arcs[i], within) && !is_queued[to]) {
                is_queued[to] = true;
                queue[(head + waiting++) % size] = to;
            }
        }
    }
}

/*
 * The image of a set, saturated from `level` on. `home` is a constraint within which the set is
 * saturated already, or SUP_DD_EMPTY.
 */
static sup_dd_t fire(struct saturation *run, uint32_t level, sup_dd_t set, sup_dd_t relation,
                     sup_dd_t within, sup_dd_t home) {
    struct sup_dd *dd = run->schedule.dd;
    if (set == SUP_DD_EMPTY || relation == SUP_DD_EMPTY || within == SUP_DD_EMPTY)
        return SUP_DD_EMPTY;
    if (relation == SUP_DD_ALL && (home == within || set == within))
        return set;
    if (relation == SUP_DD_ALL && set == SUP_DD_ALL)
        return within;
    const uint32_t start = run->schedule.next_starts[level];
    if (start == dd->level_count)
        return sup_dd_image(dd, run->schedule.way, set, relation, within);

    level = sup_dd_higher(sup_dd_top(dd, set, within), sup_dd_level(dd, relation));
    level = sup_dd_higher(level, start);
    const struct sup_dd_call call = {run->schedule.operation + level, set, relation, within};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    if (sup_dd_level(dd, home) < level)
        home = SUP_DD_EMPTY;
    const uint32_t count = sup_dd_arc_count(dd, relation, level);
    sup_dd_t *row = dd->rows[level];
    memset(row, 0, dd->sizes[level] * sizeof *row);
    for (uint32_t i = 0; i < count; i++) {
        const struct sup_dd_arc arc =
            sup_dd_orient(run->schedule.way, sup_dd_arc(dd, relation, level, i));
        const sup_dd_t source = sup_dd_child(dd, set, level, arc.from);
        const sup_dd_t room = sup_dd_child(dd, within, level, arc.to);
        if (source == SUP_DD_EMPTY || row[arc.to] == room)
            continue;
        const sup_dd_t found =
            fire(run, level + 1, source, arc.rest, room, sup_dd_child(dd, home, level, arc.from));
        row[arc.to] = sup_dd_or(dd, row[arc.to], found);
    }
    if (level == start)
        saturate_row(run, level, within);
    return sup_dd_remember(dd, call, sup_dd_node(dd, level, row));
}

/* NOLINTEND(misc-no-recursion) */

sup_dd_t sup_dd_reach(struct sup_dd *dd, enum sup_dd_way way, sup_dd_t set,
                      const sup_dd_t *relations, size_t count, sup_dd_t within) {
    struct saturation run = {.schedule = {.dd = dd, .way = way, .needs_changes = true}};
    const size_t values = sup_dd_first_value(dd, dd->level_count);
    sup_dd_t found = SUP_DD_EMPTY;
    if (set != SUP_DD_EMPTY && sup_dd_schedule(&run.schedule, relations, count) &&
        sup_dd_check(dd, SUP_NEW(dd->ctx, &run.queues, values)) &&
        sup_dd_check(dd, SUP_NEW(dd->ctx, &run.is_queued, values)))
        found = fire(&run, 0, set, SUP_DD_ALL, within, SUP_DD_EMPTY);
    sup_dd_schedule_release(&run.schedule);
    sup_free(dd->ctx, run.queues);
    sup_free(dd->ctx, run.is_queued);
    return found;
}
