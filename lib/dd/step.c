/* Following relations once. */
#include <string.h>

#include "dd/schedule.h"

/* NOLINTBEGIN(misc-no-recursion): by level, within the bound that dd.h states */

sup_dd_t sup_dd_image(struct sup_dd *dd, enum sup_dd_way way, sup_dd_t set, sup_dd_t relation,
                      sup_dd_t within) {
    if (set == SUP_DD_EMPTY || relation == SUP_DD_EMPTY || within == SUP_DD_EMPTY)
        return SUP_DD_EMPTY;
    if (relation == SUP_DD_ALL)
        return sup_dd_and(dd, set, within);
    const uint32_t operation = way == SUP_DD_FORWARD ? SUP_DD_IMAGE : SUP_DD_PREIMAGE;
    const struct sup_dd_call call = {operation, set, relation, within};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const uint32_t level = sup_dd_higher(sup_dd_top(dd, set, within), sup_dd_level(dd, relation));
    sup_dd_prefetch_images(dd, way, level, call);
    const uint32_t count = sup_dd_arc_count(dd, relation, level);
    sup_dd_t *row = dd->rows[level];
    memset(row, 0, dd->sizes[level] * sizeof *row);
    for (uint32_t i = 0; i < count; i++) {
        const struct sup_dd_arc arc = sup_dd_orient(way, sup_dd_arc(dd, relation, level, i));
        const sup_dd_t source = sup_dd_child(dd, set, level, arc.from);
        const sup_dd_t room = sup_dd_child(dd, within, level, arc.to);
        if (source == SUP_DD_EMPTY || row[arc.to] == room)
            continue;
        const sup_dd_t found = sup_dd_image(dd, way, source, arc.rest, room);
        row[arc.to] = row[arc.to] ? sup_dd_or(dd, row[arc.to], found) : found;
    }
    return sup_dd_remember(dd, call, sup_dd_node(dd, level, row));
}

/* The image of a set under the relations that start at `level` or lower. */
static sup_dd_t step(struct sup_dd_schedule *schedule, uint32_t level, sup_dd_t set,
                     sup_dd_t within) {
    struct sup_dd *dd = schedule->dd;
    if (set == SUP_DD_EMPTY || within == SUP_DD_EMPTY ||
        schedule->next_starts[level] == dd->level_count)
        return SUP_DD_EMPTY;
    level = sup_dd_higher(sup_dd_top(dd, set, within), schedule->next_starts[level]);
    const struct sup_dd_call call = {schedule->operation + level, set, within, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    sup_dd_t *row = dd->rows[level];
    for (uint32_t value = 0; value < dd->sizes[level]; value++)
        row[value] = step(schedule, level + 1, sup_dd_child(dd, set, level, value),
                          sup_dd_child(dd, within, level, value));
    const size_t *first_arcs = schedule->first_arcs + sup_dd_first_value(dd, level);
    for (size_t i = first_arcs[0]; i < first_arcs[dd->sizes[level]]; i++) {
        const struct sup_dd_arc arc = schedule->arcs[i];
        const sup_dd_t room = sup_dd_child(dd, within, level, arc.to);
        if (row[arc.to] == room)
            continue;
        const sup_dd_t found =
            sup_dd_image(dd, schedule->way, sup_dd_child(dd, set, level, arc.from), arc.rest, room);
        row[arc.to] = sup_dd_or(dd, row[arc.to], found);
    }
    return sup_dd_remember(dd, call, sup_dd_node(dd, level, row));
}

/*
 * A diagram with a path for each move from a set by a relation that starts at `level` or lower.
 * Unlike a relation it repeats arcs, and so it is good for nothing but counting.
 */
static sup_dd_t bundle(struct sup_dd_schedule *schedule, uint32_t level, sup_dd_t set) {
    struct sup_dd *dd = schedule->dd;
    if (set == SUP_DD_EMPTY || schedule->next_starts[level] == dd->level_count)
        return SUP_DD_EMPTY;
    level = sup_dd_higher(sup_dd_level(dd, set), schedule->next_starts[level]);
    const struct sup_dd_call call = {schedule->operation + level, set, SUP_DD_EMPTY, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const size_t *first_arcs = schedule->first_arcs + sup_dd_first_value(dd, level);
    const size_t first = dd->arcs.count;
    for (uint32_t value = 0; value < dd->sizes[level]; value++) {
        const sup_dd_t child = sup_dd_child(dd, set, level, value);
        sup_dd_push_arc(dd, (struct sup_dd_arc){value, value, bundle(schedule, level + 1, child)});
        for (size_t i = first_arcs[value]; i < first_arcs[value + 1]; i++) {
            const sup_dd_t rest = sup_dd_both(dd, schedule->arcs[i].rest, child);
            sup_dd_push_arc(dd, (struct sup_dd_arc){value, value, rest});
        }
    }
    return sup_dd_remember(dd, call, sup_dd_pop_arcs(dd, level, first));
}

/* NOLINTEND(misc-no-recursion) */

sup_dd_t sup_dd_step_by(struct sup_dd_schedule *schedule, sup_dd_t set, sup_dd_t within) {
    struct sup_dd *dd = schedule->dd;
    if (dd->error)
        return SUP_DD_EMPTY;
    const sup_dd_t found = step(schedule, 0, set, within);
    return schedule->can_stay ? sup_dd_or(dd, found, sup_dd_and(dd, set, within)) : found;
}

sup_dd_t sup_dd_step(struct sup_dd *dd, enum sup_dd_way way, sup_dd_t set,
                     const sup_dd_t *relations, size_t count, sup_dd_t within) {
    struct sup_dd_schedule schedule = {.dd = dd, .way = way};
    if (set != SUP_DD_EMPTY && sup_dd_schedule(&schedule, relations, count))
        set = sup_dd_step_by(&schedule, set, within);
    sup_dd_schedule_release(&schedule);
    return dd->error ? SUP_DD_EMPTY : set;
}

static int count_bundle(struct sup_dd_schedule *schedule, sup_dd_t set, const sup_dd_t *relations,
                        size_t count, sup_ids_t *roots, sup_buffer_t *digits) {
    struct sup_dd *dd = schedule->dd;
    const sup_dd_t moves = bundle(schedule, 0, set);
    SUP_TRY(dd->error);
    SUP_PUSH(dd->ctx, roots, moves);
    for (size_t i = 0; i < count; i++)
        if (relations[i] == SUP_DD_ALL)
            SUP_PUSH(dd->ctx, roots, set);
    return sup_dd_count(dd, roots->items, roots->count, digits);
}

int sup_dd_count_moves(struct sup_dd *dd, sup_dd_t set, const sup_dd_t *relations, size_t count,
                       sup_buffer_t *digits) {
    struct sup_dd_schedule schedule = {.dd = dd, .way = SUP_DD_FORWARD};
    sup_ids_t roots = {0};
    if (sup_dd_schedule(&schedule, relations, count))
        sup_dd_check(dd, count_bundle(&schedule, set, relations, count, &roots, digits));
    sup_dd_schedule_release(&schedule);
    sup_free(dd->ctx, roots.items);
    return dd->error;
}
