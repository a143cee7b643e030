/*
 * Following relations to a fixed point, by saturation within a constraint, after Ciardo, Lüttgen
 * and Siminiceanu, and Zhao and Ciardo. A set is *saturated* from a level on if no relation that
 * starts there or lower adds to it, and every node is saturated as it is made.
 *
 * A relation that spans many levels would have all those between saturated anew each time it is
 * followed, and that by other such relations too. So only the short ones saturate. The long ones
 * are followed in sweeps from the bottom up, until a sweep adds nothing; the longest join last.
 * Where sweeps make little headway, as on the carries of a counter, the long ones saturate too.
 */
#include <string.h>

#include "dd/schedule.h"

enum {
    SHORT_SPAN = 4,
    SPAN_GROWTH = 4,
    SPARE_SWEEPS = 256 /* beyond one for each level */
};

struct saturation {
    struct sup_dd *dd;
    struct sup_dd_schedule near; /* the short relations */
    struct sup_dd_schedule all;  /* those of a sweep, the short ones included */
    bool *is_fresh;              /* per value: its child has grown since its arcs were followed */
    uint32_t *spans;             /* per relation */
    sup_dd_t *taken;             /* per relation: itself, or SUP_DD_EMPTY while it is too long */
};

/* NOLINTBEGIN(misc-no-recursion): by level, within the bound that dd.h states */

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

/*
 * Closes a row of saturated children under the schedule's relations that start at its level. The
 * values are visited up and down in turn, so that a counter needs few passes.
 */
static void close_row(struct saturation *run, const struct sup_dd_schedule *schedule,
                      uint32_t level, sup_dd_t within) {
    struct sup_dd *dd = run->dd;
    const uint32_t size = dd->sizes[level];
    const size_t base = sup_dd_first_value(dd, level);
    const size_t *first_arcs = schedule->first_arcs + base;
    bool *is_fresh = run->is_fresh + base;
    uint32_t waiting = 0;
    for (uint32_t value = 0; value < size; value++) {
        is_fresh[value] = dd->rows[level][value] != SUP_DD_EMPTY;
        waiting += is_fresh[value];
    }
    for (uint32_t turn = 0; waiting > 0 && !dd->error; turn = turn + 1 == 2 * size ? 0 : turn + 1) {
        const uint32_t value = turn < size ? turn : 2 * size - 1 - turn;
        if (!is_fresh[value])
            continue;
        is_fresh[value] = false;
        waiting--;
        for (size_t i = first_arcs[value]; i < first_arcs[value + 1]; i++) {
            const uint32_t to = schedule->arcs[i].to;
            if (follow(run, level, schedule->arcs[i], within) && !is_fresh[to]) {
                is_fresh[to] = true;
                waiting++;
            }
        }
    }
}

/* The operation under which the images from this level on are remembered. */
static inline uint32_t firing_at(const struct saturation *run, uint32_t level) {
    const uint32_t start = run->near.next_starts[level];
    if (start < run->dd->level_count)
        return run->near.operation + start;
    return run->near.way == SUP_DD_FORWARD ? SUP_DD_IMAGE : SUP_DD_PREIMAGE;
}

/*
 * The image of a set, saturated from `level` on. `home` is a constraint within which the set is
 * saturated already, or SUP_DD_EMPTY.
 */
static sup_dd_t fire(struct saturation *run, uint32_t level, sup_dd_t set, sup_dd_t relation,
                     sup_dd_t within, sup_dd_t home) {
    struct sup_dd *dd = run->dd;
    const enum sup_dd_way way = run->near.way;
    if (set == SUP_DD_EMPTY || relation == SUP_DD_EMPTY || within == SUP_DD_EMPTY)
        return SUP_DD_EMPTY;
    if (relation == SUP_DD_ALL && (home == within || set == within))
        return set;
    if (relation == SUP_DD_ALL && set == SUP_DD_ALL)
        return within;
    const uint32_t start = run->near.next_starts[level];
    if (start == dd->level_count)
        return sup_dd_image(dd, way, set, relation, within);
    const struct sup_dd_call call = {firing_at(run, level), set, relation, within};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;

    level = sup_dd_higher(sup_dd_top(dd, set, within), sup_dd_level(dd, relation));
    level = sup_dd_higher(level, start);
    if (sup_dd_level(dd, home) < level)
        home = SUP_DD_EMPTY;
    sup_dd_prefetch_images(dd, way, level,
                           (struct sup_dd_call){firing_at(run, level + 1), set, relation, within});
    const uint32_t count = sup_dd_arc_count(dd, relation, level);
    sup_dd_t *row = dd->rows[level];
    memset(row, 0, dd->sizes[level] * sizeof *row);
    for (uint32_t i = 0; i < count; i++) {
        const struct sup_dd_arc arc = sup_dd_orient(way, sup_dd_arc(dd, relation, level, i));
        const sup_dd_t source = sup_dd_child(dd, set, level, arc.from);
        const sup_dd_t room = sup_dd_child(dd, within, level, arc.to);
        if (source == SUP_DD_EMPTY || row[arc.to] == room)
            continue;
        const sup_dd_t found =
            fire(run, level + 1, source, arc.rest, room, sup_dd_child(dd, home, level, arc.from));
        row[arc.to] = row[arc.to] ? sup_dd_or(dd, row[arc.to], found) : found;
    }
    if (level == start)
        close_row(run, &run->near, level, within);
    return sup_dd_remember(dd, call, sup_dd_node(dd, level, row));
}

/* Takes a saturated set, and gives one. */
static sup_dd_t sweep(struct saturation *run, uint32_t level, sup_dd_t set, sup_dd_t within) {
    struct sup_dd *dd = run->dd;
    const uint32_t start = run->all.next_starts[level];
    if (set == SUP_DD_EMPTY || set == within || start == dd->level_count)
        return set;
    const struct sup_dd_call call = {run->all.operation + start, set, within, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    level = sup_dd_higher(sup_dd_top(dd, set, within), start);
    sup_dd_t *row = dd->rows[level];
    for (uint32_t value = 0; value < dd->sizes[level]; value++)
        row[value] = sweep(run, level + 1, sup_dd_child(dd, set, level, value),
                           sup_dd_child(dd, within, level, value));
    if (level == start)
        close_row(run, &run->all, level, within);
    return sup_dd_remember(dd, call, sup_dd_node(dd, level, row));
}

/* One of the nodes at a diagram's lowest level. */
static sup_dd_t deepest(struct sup_dd *dd, sup_dd_t node) {
    const struct sup_dd_call call = {SUP_DD_DEEPEST, node, SUP_DD_EMPTY, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const uint32_t level = sup_dd_level(dd, node);
    result = node;
    for (uint32_t i = 0; i < sup_dd_arc_count(dd, node, level); i++) {
        const sup_dd_t rest = sup_dd_arc(dd, node, level, i).rest;
        const sup_dd_t found = rest > SUP_DD_ALL ? deepest(dd, rest) : node;
        if (sup_dd_level(dd, found) > sup_dd_level(dd, result))
            result = found;
    }
    return sup_dd_remember(dd, call, result);
}

/* NOLINTEND(misc-no-recursion) */

/* Takes the relations up to a span, and tells whether there is a new one among them. */
static bool take(struct saturation *run, const sup_dd_t *relations, size_t count, uint32_t span) {
    bool is_new = false;
    for (size_t i = 0; i < count; i++) {
        if (run->spans[i] <= span && run->taken[i] != relations[i]) {
            run->taken[i] = relations[i];
            is_new = true;
        }
    }
    return is_new;
}

static int prepare(struct saturation *run, const sup_dd_t *relations, size_t count) {
    struct sup_dd *dd = run->dd;
    const size_t values = sup_dd_first_value(dd, dd->level_count);

    SUP_TRY(SUP_NEW(dd->ctx, &run->is_fresh, values));
    SUP_TRY(SUP_NEW(dd->ctx, &run->spans, count));
    SUP_TRY(SUP_NEW(dd->ctx, &run->taken, count));
    for (size_t i = 0; i < count; i++)
        if (!sup_dd_is_set(dd, relations[i]))
            run->spans[i] =
                sup_dd_level(dd, deepest(dd, relations[i])) - sup_dd_level(dd, relations[i]);
    take(run, relations, count, SHORT_SPAN);
    sup_dd_schedule(&run->near, run->taken, count);
    return dd->error;
}

/* Saturates under all the relations that are taken. After an error, it gives the set as it was. */
static sup_dd_t saturate_all(struct saturation *run, sup_dd_t set, size_t count, sup_dd_t within) {
    sup_dd_schedule_release(&run->near);
    if (!sup_dd_schedule(&run->near, run->taken, count))
        return set;
    const sup_dd_t found = fire(run, 0, set, SUP_DD_ALL, within, SUP_DD_EMPTY);
    return run->dd->error ? set : found;
}

static sup_dd_t saturate(struct saturation *run, sup_dd_t set, const sup_dd_t *relations,
                         size_t count, sup_dd_t within) {
    struct sup_dd *dd = run->dd;
    const sup_dd_t mark = sup_dd_mark(dd);
    set = fire(run, 0, set, SUP_DD_ALL, within, SUP_DD_EMPTY);
    for (uint32_t span = SHORT_SPAN; span < dd->level_count && set != within;) {
        span *= SPAN_GROWTH;
        if (!take(run, relations, count, span))
            continue;
        sup_dd_schedule_release(&run->all);
        if (!sup_dd_schedule(&run->all, run->taken, count))
            break;
        for (uint32_t sweeps = 0; !dd->error; sweeps++) {
            const sup_dd_t swept = sweep(run, 0, set, within);
            if (swept == set || dd->error)
                break;
            const bool is_slow = sweeps >= dd->level_count + SPARE_SWEEPS;
            set = is_slow ? saturate_all(run, swept, count, within) : swept;
            sup_dd_collect(dd, mark, &set, 1);
        }
    }
    return set;
}

sup_dd_t sup_dd_reach(struct sup_dd *dd, enum sup_dd_way way, sup_dd_t set,
                      const sup_dd_t *relations, size_t count, sup_dd_t within) {
    const struct sup_dd_schedule blank = {.dd = dd, .way = way, .needs_changes = true};
    struct saturation run = {.dd = dd, .near = blank, .all = blank};
    if (set == SUP_DD_EMPTY || dd->error)
        return SUP_DD_EMPTY;
    const bool is_ready = sup_dd_check(dd, prepare(&run, relations, count));
    set = is_ready ? saturate(&run, set, relations, count, within) : SUP_DD_EMPTY;
    sup_dd_schedule_release(&run.near);
    sup_dd_schedule_release(&run.all);

    sup_free(dd->ctx, run.is_fresh);
    sup_free(dd->ctx, run.spans);
    sup_free(dd->ctx, run.taken);
    return set;
}
