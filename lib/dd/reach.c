/*
 * Following relations: once, or to a fixed point. The latter is saturation within a constraint,
 * after Ciardo, Lüttgen and Siminiceanu, and Zhao and Ciardo. A set is *saturated* from a level on
 * if no relation that starts there or lower adds to it. Every node is saturated as it is made.
 */
#include <string.h>

#include "dd/node.h"

/* An arc as it is followed, forward or backward. */
static inline struct sup_dd_arc oriented(enum sup_dd_way way, struct sup_dd_arc arc) {
    const uint32_t target = sup_dd_arc_target(arc);
    return way == SUP_DD_FORWARD ? (struct sup_dd_arc){arc.from, target, arc.rest}
                                 : (struct sup_dd_arc){target, arc.from, arc.rest};
}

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
    const uint32_t count = sup_dd_arc_count(dd, relation, level);
    sup_dd_t *row = dd->rows[level];
    memset(row, 0, dd->sizes[level] * sizeof *row);
    for (uint32_t i = 0; i < count; i++) {
        const struct sup_dd_arc arc = oriented(way, sup_dd_arc(dd, relation, level, i));
        const sup_dd_t found = sup_dd_image(dd, way, sup_dd_child(dd, set, level, arc.from),
                                            arc.rest, sup_dd_child(dd, within, level, arc.to));
        row[arc.to] = sup_dd_or(dd, row[arc.to], found);
    }
    return sup_dd_remember(dd, call, sup_dd_node(dd, level, row));
}

/* The arrays "per value" have an item for each value of each level, in the order of `dd->rows`. */
struct saturation {
    struct sup_dd *dd;
    enum sup_dd_way way;
    bool once;               /* one step, in place of a fixed point */
    uint32_t operation;      /* for level 0 */
    uint32_t *next_starts;   /* per level: the next at which a relation starts, itself included */
    size_t *first_arcs;      /* per value, and one more */
    struct sup_dd_arc *arcs; /* the relations' topmost, oriented, by level and `from` */
    uint32_t *queues;        /* per value */
    bool *is_queued;         /* per value */
};

static size_t first_value_of(const struct sup_dd *dd, uint32_t level) {
    return (size_t)(dd->rows[level] - dd->rows[0]);
}

static sup_dd_t fire(struct saturation *run, uint32_t level, sup_dd_t set, sup_dd_t relation,
                     sup_dd_t within, sup_dd_t home);

/* Follows an arc from a saturated child of the row. Returns whether the row has grown. */
static inline bool follow(struct saturation *run, uint32_t level, struct sup_dd_arc arc,
                          sup_dd_t within) {
    struct sup_dd *dd = run->dd;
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
    struct sup_dd *dd = run->dd;
    const uint32_t size = dd->sizes[level];
    const size_t base = first_value_of(dd, level);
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
        for (size_t i = run->first_arcs[base + value]; i < run->first_arcs[base + value + 1]; i++) {
            const uint32_t to = run->arcs[i].to;
            if (follow(run, level, run->arcs[i], within) && !is_queued[to]) {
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
    struct sup_dd *dd = run->dd;
    if (set == SUP_DD_EMPTY || relation == SUP_DD_EMPTY || within == SUP_DD_EMPTY)
        return SUP_DD_EMPTY;
    if (relation == SUP_DD_ALL && (home == within || set == within))
        return set;
    if (relation == SUP_DD_ALL && set == SUP_DD_ALL)
        return within;
    const uint32_t start = run->next_starts[level];
    if (start == dd->level_count)
        return sup_dd_image(dd, run->way, set, relation, within);

    level = sup_dd_higher(sup_dd_top(dd, set, within), sup_dd_level(dd, relation));
    level = sup_dd_higher(level, start);
    const struct sup_dd_call call = {run->operation + level, set, relation, within};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    if (sup_dd_level(dd, home) < level)
        home = SUP_DD_EMPTY;
    const uint32_t count = sup_dd_arc_count(dd, relation, level);
    sup_dd_t *row = dd->rows[level];
    memset(row, 0, dd->sizes[level] * sizeof *row);
    for (uint32_t i = 0; i < count; i++) {
        const struct sup_dd_arc arc = oriented(run->way, sup_dd_arc(dd, relation, level, i));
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

/* The image of a set under the relations that start at `level` or lower. */
static sup_dd_t step(struct saturation *run, uint32_t level, sup_dd_t set, sup_dd_t within) {
    struct sup_dd *dd = run->dd;
    if (set == SUP_DD_EMPTY || within == SUP_DD_EMPTY || run->next_starts[level] == dd->level_count)
        return SUP_DD_EMPTY;
    level = sup_dd_higher(sup_dd_top(dd, set, within), run->next_starts[level]);
    const struct sup_dd_call call = {run->operation + level, set, within, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    sup_dd_t *row = dd->rows[level];
    for (uint32_t value = 0; value < dd->sizes[level]; value++)
        row[value] = step(run, level + 1, sup_dd_child(dd, set, level, value),
                          sup_dd_child(dd, within, level, value));
    const size_t *first_arcs = run->first_arcs + first_value_of(dd, level);
    for (size_t i = first_arcs[0]; i < first_arcs[dd->sizes[level]]; i++) {
        const struct sup_dd_arc arc = run->arcs[i];
        const sup_dd_t room = sup_dd_child(dd, within, level, arc.to);
        if (row[arc.to] == room)
            continue;
        const sup_dd_t found =
            sup_dd_image(dd, run->way, sup_dd_child(dd, set, level, arc.from), arc.rest, room);
        row[arc.to] = sup_dd_or(dd, row[arc.to], found);
    }
    return sup_dd_remember(dd, call, sup_dd_node(dd, level, row));
}

/* NOLINTEND(misc-no-recursion) */

/* Counts a relation's topmost arcs two places ahead, or, once there is room, files them. */
static void file_arcs(struct saturation *run, sup_dd_t relation) {
    const struct sup_dd *dd = run->dd;
    if (relation <= SUP_DD_ALL || (!run->once && sup_dd_is_set(dd, relation)))
        return;
    const uint32_t level = sup_dd_level(dd, relation);
    size_t *first_arcs = run->first_arcs + first_value_of(dd, level);
    run->next_starts[level] = level;
    for (uint32_t i = 0; i < sup_dd_arc_count(dd, relation, level); i++) {
        const struct sup_dd_arc arc = oriented(run->way, sup_dd_arc(dd, relation, level, i));
        const bool stays = arc.from == arc.to && sup_dd_is_set(dd, arc.rest);
        if (arc.rest == SUP_DD_EMPTY || (stays && !run->once))
            continue;
        if (run->arcs)
            run->arcs[first_arcs[arc.from + 1]++] = arc;
        else
            first_arcs[arc.from + 2]++;
    }
}

static int prepare(struct saturation *run, const sup_dd_t *relations, size_t count) {
    struct sup_dd *dd = run->dd;
    const size_t values = first_value_of(dd, dd->level_count);
    SUP_TRY(SUP_NEW(dd->ctx, &run->next_starts, (size_t)dd->level_count + 1));
    SUP_TRY(SUP_NEW(dd->ctx, &run->first_arcs, values + 2));
    SUP_TRY(SUP_NEW(dd->ctx, &run->queues, values));
    SUP_TRY(SUP_NEW(dd->ctx, &run->is_queued, values));
    for (uint32_t level = 0; level <= dd->level_count; level++)
        run->next_starts[level] = dd->level_count;
    for (size_t i = 0; i < count; i++)
        file_arcs(run, relations[i]);
    for (size_t value = 0; value <= values; value++)
        run->first_arcs[value + 1] += run->first_arcs[value];
    SUP_TRY(SUP_NEW(dd->ctx, &run->arcs, run->first_arcs[values + 1]));
    for (size_t i = 0; i < count; i++)
        file_arcs(run, relations[i]);
    for (uint32_t level = dd->level_count; level-- > 0;)
        run->next_starts[level] =
            sup_dd_higher(run->next_starts[level], run->next_starts[level + 1]);

    if (dd->next_operation > UINT32_MAX - dd->level_count) {
        memset(dd->memos, 0, (dd->memo_mask + 1) * sizeof *dd->memos);
        dd->next_operation = SUP_DD_FIRST_SATURATION;
    }
    run->operation = dd->next_operation;
    dd->next_operation += dd->level_count;
    return 0;
}

static sup_dd_t run_on(struct saturation *run, sup_dd_t set, const sup_dd_t *relations,
                       size_t count, sup_dd_t within) {
    struct sup_dd *dd = run->dd;
    sup_dd_t found = SUP_DD_EMPTY;
    if (set != SUP_DD_EMPTY && !dd->error && sup_dd_check(dd, prepare(run, relations, count)))
        found = run->once ? step(run, 0, set, within)
                          : fire(run, 0, set, SUP_DD_ALL, within, SUP_DD_EMPTY);
    sup_free(dd->ctx, run->next_starts);
    sup_free(dd->ctx, run->first_arcs);
    sup_free(dd->ctx, run->arcs);
    sup_free(dd->ctx, run->queues);
    sup_free(dd->ctx, run->is_queued);
    return found;
}

sup_dd_t sup_dd_step(struct sup_dd *dd, enum sup_dd_way way, sup_dd_t set,
                     const sup_dd_t *relations, size_t count, sup_dd_t within) {
    struct saturation run = {.dd = dd, .way = way, .once = true};
    sup_dd_t found = run_on(&run, set, relations, count, within);
    /* This one starts at no level. */
    for (size_t i = 0; i < count; i++)
        if (relations[i] == SUP_DD_ALL)
            found = sup_dd_or(dd, found, sup_dd_and(dd, set, within));
    return found;
}

sup_dd_t sup_dd_reach(struct sup_dd *dd, enum sup_dd_way way, sup_dd_t set,
                      const sup_dd_t *relations, size_t count, sup_dd_t within) {
    return run_on(&(struct saturation){.dd = dd, .way = way}, set, relations, count, within);
}
