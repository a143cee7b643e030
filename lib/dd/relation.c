/* Making relations. The arcs of the nodes under way lie on one stack. */
#include <stdlib.h>
#include <string.h>

#include "dd/node.h"

static int compare_arcs(const void *left, const void *right) {
    const struct sup_dd_arc *a = left;
    const struct sup_dd_arc *b = right;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

static void sort_arcs(struct sup_dd_arc *arcs, size_t count) {
    size_t sorted = 1;
    while (sorted < count && compare_arcs(&arcs[sorted - 1], &arcs[sorted]) <= 0)
        sorted++;
    if (sorted < count)
        qsort(arcs, count, sizeof *arcs, compare_arcs);
}

/* NOLINTBEGIN(misc-no-recursion): by level, within the bound that dd.h states */

/* Makes a node of the arcs from `first` on, in whatever order they were pushed. */
static sup_dd_t finish(struct sup_dd *dd, uint32_t level, size_t first) {
    const size_t end = dd->arcs.count;
    if (end == first)
        return SUP_DD_EMPTY;
    sort_arcs(dd->arcs.items + first, end - first);
    size_t last = first;
    for (size_t i = first + 1; i < end; i++) {
        struct sup_dd_arc arc = dd->arcs.items[i];
        if (compare_arcs(&dd->arcs.items[last], &arc) == 0)
            arc.rest = sup_dd_either(dd, dd->arcs.items[last].rest, arc.rest);
        else
            last++;
        dd->arcs.items[last] = arc;
    }
    dd->arcs.count = last + 1;
    return sup_dd_pop_arcs(dd, level, first);
}

/* A level of one value never changes, so it needs no node, and adds nothing to the stack. */
static struct sup_dd_arc plainest(const struct sup_dd *dd, uint32_t level, struct sup_dd_arc arc) {
    if (dd->sizes[level] == 1)
        arc.to = SUP_DD_KEEP;
    return arc;
}

sup_dd_t sup_dd_relation(struct sup_dd *dd, uint32_t level, const struct sup_dd_arc *arcs,
                         size_t count) {
    const size_t first = dd->arcs.count;
    for (size_t i = 0; i < count; i++)
        sup_dd_push_arc(dd, plainest(dd, level, arcs[i]));
    return finish(dd, level, first);
}

sup_dd_t sup_dd_assign(struct sup_dd *dd, uint32_t level, uint32_t value) {
    const size_t first = dd->arcs.count;
    for (uint32_t from = 0; from < dd->sizes[level]; from++)
        sup_dd_push_arc(dd, plainest(dd, level, (struct sup_dd_arc){from, value, SUP_DD_ALL}));
    return finish(dd, level, first);
}

/* The index of the first arc whose `from` is not below `from`. */
static uint32_t find_arcs(const struct sup_dd *dd, sup_dd_t node, uint32_t level, uint32_t from) {
    if (sup_dd_is_set(dd, node) || sup_dd_level(dd, node) != level)
        return from;
    uint32_t low = 0;
    for (uint32_t high = sup_dd_arc_count(dd, node, level); low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (sup_dd_arc(dd, node, level, middle).from < from)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void push_joint_arcs(struct sup_dd *dd, uint32_t level, struct sup_dd_arc arc,
                            sup_dd_t partner) {
    const uint32_t count = sup_dd_arc_count(dd, partner, level);
    for (uint32_t i = find_arcs(dd, partner, level, arc.from); i < count; i++) {
        const struct sup_dd_arc other = sup_dd_arc(dd, partner, level, i);
        if (other.from != arc.from)
            break;
        const uint32_t to = arc.to == SUP_DD_KEEP ? other.to : arc.to;
        if (other.to == SUP_DD_KEEP || other.to == to)
            sup_dd_push_arc(
                dd, (struct sup_dd_arc){arc.from, to, sup_dd_both(dd, arc.rest, other.rest)});
    }
}

sup_dd_t sup_dd_both(struct sup_dd *dd, sup_dd_t a, sup_dd_t b) {
    if (a == SUP_DD_EMPTY || b == SUP_DD_ALL)
        return a;
    if (b == SUP_DD_EMPTY || a == SUP_DD_ALL)
        return b;
    if (sup_dd_is_set(dd, a) && sup_dd_is_set(dd, b))
        return sup_dd_and(dd, a, b);
    const struct sup_dd_call call = {SUP_DD_BOTH, a, b, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const uint32_t level = sup_dd_top(dd, a, b);
    const size_t first = dd->arcs.count;
    for (uint32_t i = 0; i < sup_dd_arc_count(dd, a, level); i++)
        push_joint_arcs(dd, level, sup_dd_arc(dd, a, level, i), b);
    return sup_dd_remember(dd, call, finish(dd, level, first));
}

sup_dd_t sup_dd_either(struct sup_dd *dd, sup_dd_t a, sup_dd_t b) {
    if (a == SUP_DD_EMPTY || a == b)
        return b;
    if (b == SUP_DD_EMPTY)
        return a;
    if (sup_dd_is_set(dd, a) && sup_dd_is_set(dd, b))
        return sup_dd_or(dd, a, b);
    const struct sup_dd_call call = {SUP_DD_EITHER, a, b, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const uint32_t level = sup_dd_top(dd, a, b);
    const size_t first = dd->arcs.count;
    for (uint32_t i = 0; i < sup_dd_arc_count(dd, a, level); i++)
        sup_dd_push_arc(dd, sup_dd_arc(dd, a, level, i));
    for (uint32_t i = 0; i < sup_dd_arc_count(dd, b, level); i++)
        sup_dd_push_arc(dd, sup_dd_arc(dd, b, level, i));
    return sup_dd_remember(dd, call, finish(dd, level, first));
}

sup_dd_t sup_dd_into(struct sup_dd *dd, sup_dd_t relation, sup_dd_t set) {
    if (set <= SUP_DD_ALL || sup_dd_is_set(dd, relation))
        return sup_dd_both(dd, relation, set);
    const struct sup_dd_call call = {SUP_DD_INTO, relation, set, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const uint32_t level = sup_dd_top(dd, relation, set);
    const size_t first = dd->arcs.count;
    for (uint32_t i = 0; i < sup_dd_arc_count(dd, relation, level); i++) {
        struct sup_dd_arc arc = sup_dd_arc(dd, relation, level, i);
        arc.rest = sup_dd_into(dd, arc.rest, sup_dd_child(dd, set, level, sup_dd_arc_target(arc)));
        sup_dd_push_arc(dd, arc);
    }
    return sup_dd_remember(dd, call, finish(dd, level, first));
}

sup_dd_t sup_dd_settle(struct sup_dd *dd, sup_dd_t relation) {
    if (sup_dd_is_set(dd, relation))
        return relation;
    const struct sup_dd_call call = {SUP_DD_SETTLE, relation, SUP_DD_EMPTY, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const uint32_t level = sup_dd_level(dd, relation);
    const size_t first = dd->arcs.count;
    for (uint32_t i = 0; i < sup_dd_arc_count(dd, relation, level); i++) {
        struct sup_dd_arc arc = sup_dd_arc(dd, relation, level, i);
        arc.to = arc.to == arc.from ? SUP_DD_KEEP : arc.to;
        arc.rest = sup_dd_settle(dd, arc.rest);
        sup_dd_push_arc(dd, arc);
    }
    return sup_dd_remember(dd, call, finish(dd, level, first));
}

sup_dd_t sup_dd_forks(struct sup_dd *dd, sup_dd_t relation) {
    const struct sup_dd_call call = {SUP_DD_FORKS, relation, SUP_DD_EMPTY, SUP_DD_EMPTY};
    sup_dd_t result = SUP_DD_EMPTY;
    if (sup_dd_is_set(dd, relation) || sup_dd_recall(dd, call, &result))
        return result;
    const uint32_t level = sup_dd_level(dd, relation);
    sup_dd_t *row = dd->rows[level];
    memset(row, 0, dd->sizes[level] * sizeof *row);
    sup_dd_t taken = SUP_DD_EMPTY; /* where an earlier arc from the same value has a move */
    for (uint32_t i = 0, from = 0; i < sup_dd_arc_count(dd, relation, level); i++) {
        const struct sup_dd_arc arc = sup_dd_arc(dd, relation, level, i);
        const sup_dd_t sources =
            sup_dd_image(dd, SUP_DD_BACKWARD, SUP_DD_ALL, arc.rest, SUP_DD_ALL);
        taken = arc.from == from ? taken : SUP_DD_EMPTY;
        from = arc.from;
        row[from] = sup_dd_or(dd, row[from], sup_dd_and(dd, taken, sources));
        row[from] = sup_dd_or(dd, row[from], sup_dd_forks(dd, arc.rest));
        taken = sup_dd_or(dd, taken, sources);
    }
    return sup_dd_remember(dd, call, sup_dd_node(dd, level, row));
}

/* NOLINTEND(misc-no-recursion) */
