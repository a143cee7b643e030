/* Operations on sets. While a node's row is filled, only lower levels are worked on. */
#include <string.h>

#include "base/heap.h"
#include "dd/node.h"

static sup_dd_t with_value(struct sup_dd *dd, uint32_t level, uint32_t value, sup_dd_t rest) {
    sup_dd_t *row = dd->rows[level];
    memset(row, 0, dd->sizes[level] * sizeof *row);
    row[value] = rest;
    return sup_dd_node(dd, level, row);
}

sup_dd_t sup_dd_value(struct sup_dd *dd, uint32_t level, uint32_t value) {
    return with_value(dd, level, value, SUP_DD_ALL);
}

sup_dd_t sup_dd_state(struct sup_dd *dd, const uint32_t *state) {
    sup_dd_t set = SUP_DD_ALL;
    for (uint32_t level = dd->level_count; level-- > 0;)
        set = with_value(dd, level, state[level], set);
    return set;
}

static struct sup_dd_call commuting(uint32_t operation, sup_dd_t a, sup_dd_t b) {
    return (struct sup_dd_call){operation, a < b ? a : b, a < b ? b : a, SUP_DD_EMPTY};
}

/* Returns SUP_NONE unless the result is plain without looking at the children. */
static inline sup_dd_t plain_result(uint32_t operation, sup_dd_t a, sup_dd_t b) {
    if (operation == SUP_DD_MINUS) {
        if (a == b || a == SUP_DD_EMPTY || b == SUP_DD_ALL)
            return SUP_DD_EMPTY;
        return b == SUP_DD_EMPTY ? a : SUP_NONE;
    }
    const sup_dd_t neutral = operation == SUP_DD_AND ? SUP_DD_ALL : SUP_DD_EMPTY;
    if (a == b || b == neutral)
        return a;
    if (a == neutral)
        return b;
    return a <= SUP_DD_ALL || b <= SUP_DD_ALL ? neutral ^ 1U : SUP_NONE;
}

/* NOLINTBEGIN(misc-no-recursion): by level, within the bound that dd.h states */

static sup_dd_t combine(struct sup_dd *dd, uint32_t operation, sup_dd_t a, sup_dd_t b) {
    const struct sup_dd_call call = operation == SUP_DD_MINUS
                                        ? (struct sup_dd_call){operation, a, b, SUP_DD_EMPTY}
                                        : commuting(operation, a, b);
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const uint32_t level = sup_dd_top(dd, a, b);
    const uint32_t size = dd->sizes[level];
    sup_dd_t *row = dd->rows[level];
    bool is_a = true;
    bool is_b = true;
    for (uint32_t value = 0; value < size; value++) {
        const sup_dd_t left = sup_dd_child(dd, a, level, value);
        const sup_dd_t right = sup_dd_child(dd, b, level, value);
        sup_dd_t child = plain_result(operation, left, right);
        if (child == SUP_NONE)
            child = combine(dd, operation, left, right);
        row[value] = child;
        is_a &= child == left;
        is_b &= child == right;
    }
    if (is_a || is_b)
        return sup_dd_remember(dd, call, is_a ? a : b);
    return sup_dd_remember(dd, call, sup_dd_node(dd, level, row));
}

static inline sup_dd_t apply(struct sup_dd *dd, uint32_t operation, sup_dd_t a, sup_dd_t b) {
    const sup_dd_t plain = plain_result(operation, a, b);
    return plain != SUP_NONE ? plain : combine(dd, operation, a, b);
}

sup_dd_t sup_dd_and(struct sup_dd *dd, sup_dd_t a, sup_dd_t b) {
    return apply(dd, SUP_DD_AND, a, b);
}

sup_dd_t sup_dd_or(struct sup_dd *dd, sup_dd_t a, sup_dd_t b) {
    return apply(dd, SUP_DD_OR, a, b);
}

sup_dd_t sup_dd_minus(struct sup_dd *dd, sup_dd_t a, sup_dd_t b) {
    return apply(dd, SUP_DD_MINUS, a, b);
}

sup_dd_t sup_dd_not(struct sup_dd *dd, sup_dd_t set) {
    return sup_dd_minus(dd, SUP_DD_ALL, set);
}

bool sup_dd_meets(struct sup_dd *dd, sup_dd_t a, sup_dd_t b) {
    sup_dd_t result = plain_result(SUP_DD_AND, a, b);
    const struct sup_dd_call call = commuting(SUP_DD_MEETS, a, b);
    if (result != SUP_NONE || sup_dd_recall(dd, call, &result))
        return result != SUP_DD_EMPTY;
    const uint32_t level = sup_dd_top(dd, a, b);
    bool meets = false;
    for (uint32_t value = 0; value < dd->sizes[level] && !meets; value++)
        meets =
            sup_dd_meets(dd, sup_dd_child(dd, a, level, value), sup_dd_child(dd, b, level, value));
    return sup_dd_remember(dd, call, meets ? SUP_DD_ALL : SUP_DD_EMPTY) != SUP_DD_EMPTY;
}

static uint32_t first_value(const struct sup_dd *dd, sup_dd_t set, uint32_t level) {
    uint32_t value = 0;
    while (sup_dd_child(dd, set, level, value) == SUP_DD_EMPTY)
        value++;
    return value;
}

sup_dd_t sup_dd_exists(struct sup_dd *dd, sup_dd_t set, sup_dd_t levels) {
    const uint32_t level = sup_dd_level(dd, set);
    if (set <= SUP_DD_ALL)
        return set;
    for (uint32_t top; (top = sup_dd_level(dd, levels)) < level;)
        levels = sup_dd_child(dd, levels, top, first_value(dd, levels, top));
    if (levels <= SUP_DD_ALL)
        return set;

    const struct sup_dd_call call = {SUP_DD_EXISTS, set, levels, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const bool is_freed = sup_dd_level(dd, levels) == level;
    sup_dd_t *row = dd->rows[level];
    for (uint32_t value = 0; value < dd->sizes[level] && result != SUP_DD_ALL; value++) {
        row[value] = sup_dd_exists(dd, sup_dd_child(dd, set, level, value), levels);
        if (is_freed)
            result = sup_dd_or(dd, result, row[value]);
    }
    return sup_dd_remember(dd, call, is_freed ? result : sup_dd_node(dd, level, row));
}

/* The values that nobody cares for take the child of one that matters. */
static sup_dd_t simplify_children(struct sup_dd *dd, sup_dd_t set, sup_dd_t care) {
    const uint32_t level = sup_dd_level(dd, set);
    const uint32_t model = first_value(dd, care, level);
    sup_dd_t *row = dd->rows[level];
    for (uint32_t value = 0; value < dd->sizes[level]; value++) {
        const uint32_t taken = sup_dd_child(dd, care, level, value) ? value : model;
        row[value] = sup_dd_simplify(dd, sup_dd_child(dd, set, level, taken),
                                     sup_dd_child(dd, care, level, taken));
    }
    return sup_dd_node(dd, level, row);
}

/* This is Coudert and Madre's "restrict". */
sup_dd_t sup_dd_simplify(struct sup_dd *dd, sup_dd_t set, sup_dd_t care) {
    if (set <= SUP_DD_ALL || care <= SUP_DD_ALL)
        return set;
    if (set == care)
        return SUP_DD_ALL;
    const struct sup_dd_call call = {SUP_DD_SIMPLIFY, set, care, SUP_DD_EMPTY};
    sup_dd_t result;
    if (sup_dd_recall(dd, call, &result))
        return result;
    const uint32_t level = sup_dd_level(dd, care);
    if (level >= sup_dd_level(dd, set))
        return sup_dd_remember(dd, call, simplify_children(dd, set, care));
    sup_dd_t wider = SUP_DD_EMPTY;
    for (uint32_t value = 0; value < dd->sizes[level]; value++)
        wider = sup_dd_or(dd, wider, sup_dd_child(dd, care, level, value));
    return sup_dd_remember(dd, call, sup_dd_simplify(dd, set, wider));
}

/* NOLINTEND(misc-no-recursion) */

/* From the bottom up, so that each set meets the others near their root. */
sup_dd_t sup_dd_and_all(struct sup_dd *dd, sup_dd_t within, const sup_dd_t *sets, size_t count) {
    struct sup_heap waiting = {0};
    for (size_t i = 0; i < count && !dd->error; i++)
        sup_dd_check(dd, sup_heap_push(dd->ctx, &waiting, ~sup_dd_level(dd, sets[i]), sets[i]));
    while (waiting.entries.count)
        within = sup_dd_and(dd, within, sup_heap_pop(&waiting));
    sup_free(dd->ctx, waiting.entries.items);
    return within;
}

bool sup_dd_contains(const struct sup_dd *dd, sup_dd_t set, const uint32_t *state) {
    while (set > SUP_DD_ALL) {
        const uint32_t level = sup_dd_level(dd, set);
        set = sup_dd_child(dd, set, level, state[level]);
    }
    return set == SUP_DD_ALL;
}

bool sup_dd_pick(const struct sup_dd *dd, sup_dd_t set, uint32_t *state) {
    if (set == SUP_DD_EMPTY)
        return false;
    for (uint32_t level = 0; level < dd->level_count; level++) {
        state[level] = first_value(dd, set, level);
        set = sup_dd_child(dd, set, level, state[level]);
    }
    return true;
}
