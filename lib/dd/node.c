/* The store of nodes and memos, and the errors that stick. */
#include "dd/node.h"

#include <string.h>

enum {
    FIRST_MEMOS = 1024,
    MOST_MEMOS = 1 << 23,
    STEPS_BETWEEN_PAUSES = 1024
};

static int make_rows(struct sup_dd *dd) {
    size_t total = 0;
    uint32_t deep = 0;
    for (uint32_t level = 0; level < dd->level_count; level++) {
        if (dd->sizes[level] > SUP_DD_MAX_VALUES)
            return SUP_FAIL_LIMIT(dd->ctx, -1,
                                  "the symbolic engine takes at most %u states in an automaton, "
                                  "or values in a variable",
                                  SUP_DD_MAX_VALUES);
        total += dd->sizes[level];
        deep += dd->sizes[level] > 1;
    }
    if (deep > SUP_DD_MAX_LEVELS)
        return SUP_FAIL_LIMIT(dd->ctx, -1,
                              "the symbolic engine takes at most %u automata and variables",
                              SUP_DD_MAX_LEVELS);
    SUP_TRY(SUP_NEW(dd->ctx, &dd->rows, (size_t)dd->level_count + 1));
    SUP_TRY(SUP_NEW(dd->ctx, &dd->rows[0], total));
    for (uint32_t level = 0; level < dd->level_count; level++)
        dd->rows[level + 1] = dd->rows[level] + dd->sizes[level];
    return 0;
}

int sup_dd_init(struct sup_dd *dd, sup_ctx_t *ctx, const uint32_t *sizes, uint32_t level_count) {
    *dd = (struct sup_dd){.ctx = ctx,
                          .phase = "diagrams",
                          .level_count = level_count,
                          .memo_mask = FIRST_MEMOS - 1,
                          .last_step = UINT64_MAX,
                          .next_operation = SUP_DD_FIRST_SATURATION};
    SUP_TRY(SUP_NEW(ctx, &dd->sizes, (size_t)level_count + 1));
    dd->sizes[level_count] = 2; /* the words of a function's terminal */
    for (uint32_t level = 0; level < level_count; level++)
        dd->sizes[level] = sizes[level];
    SUP_TRY(make_rows(dd));
    SUP_TRY(SUP_NEW(ctx, &dd->memos, FIRST_MEMOS));
    const uint32_t terminals[] = {level_count, level_count};
    return sup_ids_append(ctx, &dd->words, terminals, 2);
}

void sup_dd_release(struct sup_dd *dd) {
    if (dd->rows)
        sup_free(dd->ctx, dd->rows[0]);
    sup_free(dd->ctx, dd->rows);
    sup_free(dd->ctx, dd->sizes);
    sup_free(dd->ctx, dd->words.items);
    sup_free(dd->ctx, dd->memos);
    sup_free(dd->ctx, dd->arcs.items);
    sup_index_release(dd->ctx, &dd->unique);
    *dd = (struct sup_dd){0};
}

bool sup_dd_check(struct sup_dd *dd, int error) {
    if (error && !dd->error) {
        dd->error = error;
        dd->next_pause = 0;
    }
    return !dd->error;
}

int sup_dd_take_error(struct sup_dd *dd) {
    const int error = dd->error;
    dd->error = 0;
    return error;
}

void sup_dd_set_budget(struct sup_dd *dd, uint64_t steps) {
    dd->last_step = steps > UINT64_MAX - dd->steps ? UINT64_MAX : dd->steps + steps;
    dd->next_pause = 0;
    if (dd->error == SUP_DD_OVER_BUDGET)
        dd->error = 0;
}

/* Memos follow the nodes, and outgrow them where the same few nodes cause much work. */
static bool wants_more_memos(const struct sup_dd *dd) {
    const size_t size = dd->memo_mask + 1;
    const uint64_t share = dd->ctx->settings[SUP_LIMIT_MEMORY] / 4;
    if (size >= MOST_MEMOS || 2 * size * sizeof *dd->memos > share)
        return false;
    const uint64_t busy = dd->unique.count > size / 8 ? 2 : 32;
    return dd->unique.count > size || dd->steps - dd->memo_steps > busy * size;
}

/* An entry either stays, or moves to the same place in the new half. */
static int grow_memos(struct sup_dd *dd) {
    const size_t size = dd->memo_mask + 1;
    SUP_TRY(SUP_RESIZE(dd->ctx, &dd->memos, 2 * size));
    memcpy(dd->memos + size, dd->memos, size * sizeof *dd->memos);
    dd->memo_mask = 2 * size - 1;
    dd->memo_steps = dd->steps;
    return 0;
}

bool sup_dd_pause(struct sup_dd *dd) {
    if (dd->error)
        return false;
    if (dd->steps > dd->last_step)
        return sup_dd_check(dd, SUP_DD_OVER_BUDGET);
    dd->next_pause = (dd->steps / STEPS_BETWEEN_PAUSES + 1) * STEPS_BETWEEN_PAUSES;
    if (dd->next_pause > dd->last_step)
        dd->next_pause = dd->last_step + 1;
    if (wants_more_memos(dd) && !sup_dd_check(dd, grow_memos(dd)))
        return false;
    return sup_dd_check(dd, sup_tick(dd->ctx, dd->phase, dd->steps, 0));
}

uint32_t sup_dd_hash_node(const uint32_t *words, size_t length) {
    uint64_t hash = words[0];
    for (size_t i = 2; i < length; i++)
        hash = (hash << 23 | hash >> 41) * 0x9E3779B97F4A7C15U + words[i];
    return (uint32_t)((hash ^ hash >> 32) * 0xBF58476D1CE4E5B9U >> 32);
}

static int make_room(struct sup_dd *dd, size_t length) {
    if (dd->words.count + length > SUP_DD_HAS_ARCS)
        return SUP_FAIL_LIMIT(dd->ctx, -1, "the decision diagrams have reached 8 GiB");
    SUP_TRY(SUP_RESERVE(dd->ctx, &dd->words, length));
    return sup_index_reserve(dd->ctx, &dd->unique, 1);
}

/* Returns the place behind the last node, where the next is drafted; NULL after an error. */
static inline uint32_t *draft(struct sup_dd *dd, size_t length) {
    const bool has_room = dd->words.capacity - dd->words.count >= length &&
                          2 * dd->unique.count + 1 < dd->unique.mask &&
                          dd->words.count + length <= SUP_DD_HAS_ARCS;
    if (dd->error || (!has_room && !sup_dd_check(dd, make_room(dd, length))))
        return NULL;
    return dd->words.items + dd->words.count;
}

/* Keeps the draft, unless there is such a node already. */
static inline sup_dd_t intern(struct sup_dd *dd, size_t length) {
    uint32_t *words = dd->words.items + dd->words.count;
    struct sup_probe probe = sup_index_probe(&dd->unique, sup_dd_hash_node(words, length));
    while (sup_index_next(&dd->unique, &probe)) {
        const uint32_t *other = dd->words.items + probe.id;
        size_t same = other[0] == words[0] ? 2 : 0;
        while (same && same < length && other[same] == words[same])
            same++;
        if (same == length)
            return probe.id;
    }
    const sup_dd_t node = sup_dd_mark(dd);
    words[1] = 0;
    dd->words.count += length;
    sup_index_insert(&dd->unique, probe.hash, node);
    return node;
}

sup_dd_t sup_dd_node(struct sup_dd *dd, uint32_t level, const sup_dd_t *children) {
    const uint32_t size = dd->sizes[level];
    uint32_t *words = draft(dd, (size_t)size + 2);
    if (!words)
        return SUP_DD_EMPTY;
    words[0] = level;
    uint32_t differences = 0;
    for (uint32_t value = 0; value < size; value++) {
        words[2 + value] = children[value];
        differences |= children[value] ^ children[0];
    }
    return differences ? intern(dd, (size_t)size + 2) : children[0];
}

sup_dd_t sup_dd_terminal(struct sup_dd *dd, uint32_t low, uint32_t high) {
    uint32_t *words = draft(dd, 4);
    if (!words)
        return SUP_DD_EMPTY;
    words[0] = dd->level_count;
    words[2] = low;
    words[3] = high;
    return intern(dd, 4);
}

static sup_dd_t node_of_arcs(struct sup_dd *dd, uint32_t level, const struct sup_dd_arc *arcs,
                             size_t count) {
    bool only_reads = true;
    bool is_set = true;
    bool is_uniform = count == dd->sizes[level];
    for (size_t i = 0; i < count; i++) {
        only_reads &= arcs[i].to == SUP_DD_KEEP;
        is_set &= sup_dd_is_set(dd, arcs[i].rest);
        is_uniform &= arcs[i].rest == arcs[0].rest;
    }
    if (only_reads && is_uniform)
        return arcs[0].rest;
    if (only_reads && is_set) {
        sup_dd_t *row = dd->rows[level];
        memset(row, 0, dd->sizes[level] * sizeof *row);
        for (size_t i = 0; i < count; i++)
            row[arcs[i].from] = arcs[i].rest;
        return sup_dd_node(dd, level, row);
    }
    uint32_t *words = draft(dd, 3 + 3 * count);
    if (!words)
        return SUP_DD_EMPTY;
    words[0] = level | SUP_DD_HAS_ARCS;
    words[2] = (uint32_t)count;
    memcpy(words + 3, arcs, count * sizeof *arcs);
    return intern(dd, 3 + 3 * count);
}

void sup_dd_push_arc(struct sup_dd *dd, struct sup_dd_arc arc) {
    if (arc.rest != SUP_DD_EMPTY && !dd->error &&
        sup_dd_check(dd, SUP_RESERVE(dd->ctx, &dd->arcs, 1)))
        dd->arcs.items[dd->arcs.count++] = arc;
}

sup_dd_t sup_dd_pop_arcs(struct sup_dd *dd, uint32_t level, size_t first) {
    const size_t count = dd->arcs.count - first;
    dd->arcs.count = first;
    if (count == 0 || dd->error)
        return SUP_DD_EMPTY;
    return node_of_arcs(dd, level, dd->arcs.items + first, count);
}
