#include "dd/function.h"

#include "dd/node.h"

/* A terminal other than 0 and 1 is a node below the last level, with a number's two halves. */
sup_dd_t sup_dd_constant(struct sup_dd *dd, int64_t number) {
    if (number == 0 || number == 1)
        return (sup_dd_t)number;
    return sup_dd_terminal(dd, (uint32_t)(uint64_t)number, (uint32_t)((uint64_t)number >> 32));
}

static int64_t number_of(const struct sup_dd *dd, sup_dd_t terminal) {
    if (terminal <= SUP_DD_ALL)
        return terminal;
    const uint32_t *words = dd->words.items + terminal;
    return (int64_t)((uint64_t)words[3] << 32 | words[2]);
}

/* NOLINTBEGIN(misc-no-recursion): by level, within the bound that dd.h states */

sup_dd_t sup_dd_map(struct sup_dd *dd, const struct sup_dd_operator *how, sup_dd_t a, sup_dd_t b,
                    sup_dd_t c) {
    const struct sup_dd_call call = {SUP_DD_FIRST_MAP + how->number, a, b, c};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const uint32_t level = sup_dd_higher(sup_dd_top(dd, a, b), sup_dd_level(dd, c));
    if (level == dd->level_count)
        return sup_dd_constant(
            dd, how->apply(how->number, number_of(dd, a), number_of(dd, b), number_of(dd, c)));
    sup_dd_t *row = dd->rows[level];
    for (uint32_t value = 0; value < dd->sizes[level]; value++)
        row[value] =
            sup_dd_map(dd, how, sup_dd_child(dd, a, level, value),
                       sup_dd_child(dd, b, level, value), sup_dd_child(dd, c, level, value));
    return sup_dd_remember(dd, call, sup_dd_node(dd, level, row));
}

static sup_dd_t where(struct sup_dd *dd, sup_dd_t function, sup_dd_t terminal) {
    const uint32_t level = sup_dd_level(dd, function);
    if (level == dd->level_count)
        return function == terminal ? SUP_DD_ALL : SUP_DD_EMPTY;
    const struct sup_dd_call call = {SUP_DD_WHERE, function, terminal, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    sup_dd_t *row = dd->rows[level];
    for (uint32_t value = 0; value < dd->sizes[level]; value++)
        row[value] = where(dd, sup_dd_child(dd, function, level, value), terminal);
    return sup_dd_remember(dd, call, sup_dd_node(dd, level, row));
}

sup_dd_t sup_dd_where(struct sup_dd *dd, sup_dd_t function, int64_t number) {
    return where(dd, function, sup_dd_constant(dd, number));
}

/* The arcs from one value of the level, for a function of lower levels. */
static void push_stores(struct sup_dd *dd, uint32_t level, uint32_t from, sup_dd_t function) {
    if (sup_dd_level(dd, function) == dd->level_count) {
        const int64_t to = number_of(dd, function);
        if (to >= 0 && to < dd->sizes[level])
            sup_dd_push_arc(dd, (struct sup_dd_arc){from, (uint32_t)to, SUP_DD_ALL});
        return;
    }
    for (uint32_t to = 0; to < dd->sizes[level] && !dd->error; to++)
        sup_dd_push_arc(dd, (struct sup_dd_arc){from, to, sup_dd_where(dd, function, to)});
}

sup_dd_t sup_dd_store(struct sup_dd *dd, uint32_t level, sup_dd_t function) {
    if (dd->sizes[level] == 1)
        return sup_dd_where(dd, function, 0);
    /* The memo tells the level by one of its nodes. */
    const struct sup_dd_call call = {SUP_DD_STORE, function, sup_dd_value(dd, level, 0),
                                     SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const uint32_t top = sup_dd_higher(level, sup_dd_level(dd, function));
    const size_t first = dd->arcs.count;
    for (uint32_t from = 0; from < dd->sizes[top]; from++) {
        const sup_dd_t child = sup_dd_child(dd, function, top, from);
        if (top == level)
            push_stores(dd, level, from, child);
        else
            sup_dd_push_arc(dd,
                            (struct sup_dd_arc){from, SUP_DD_KEEP, sup_dd_store(dd, level, child)});
    }
    return sup_dd_remember(dd, call, sup_dd_pop_arcs(dd, top, first));
}

/* NOLINTEND(misc-no-recursion) */
