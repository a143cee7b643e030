/* The nodes and memos of edge-valued diagrams. */
#include <string.h>

#include "base/limits.h"
#include "dd/measure_node.h"

enum {
    FIRST_MEMOS = 256,
    MOST_MEMOS = 1 << 23,
    LEAST_GARBAGE = 1 << 21,
    LARGEST = 1, /* the places of a node's words */
    MARK = 2
};

/* In a mark, with the node's new handle. */
#define MOVED 0x80000000U

static int add_terminals(struct sup_measures *store) {
    /* Their words overlap, so that their handles are 0 and 1. Neither has a value above 0. */
    const uint32_t terminals[] = {0, 0, 0};
    return sup_ids_append(store->dd->ctx, &store->words, terminals, 3);
}

int sup_measures_init(struct sup_measures *store, struct sup_dd *dd) {
    *store = (struct sup_measures){.dd = dd, .memo_mask = FIRST_MEMOS - 1};
    size_t total = 0;
    for (uint32_t level = 0; level < dd->level_count; level++)
        total += dd->sizes[level];
    SUP_TRY(SUP_NEW(dd->ctx, &store->rows, (size_t)dd->level_count + 1));
    SUP_TRY(SUP_NEW(dd->ctx, &store->rows[0], total));
    for (uint32_t level = 0; level < dd->level_count; level++)
        store->rows[level + 1] = store->rows[level] + dd->sizes[level];
    SUP_TRY(SUP_NEW(dd->ctx, &store->memos, FIRST_MEMOS));
    return add_terminals(store);
}

void sup_measures_release(struct sup_measures *store) {
    if (!store->dd)
        return;
    sup_ctx_t *ctx = store->dd->ctx;
    if (store->rows)
        sup_free(ctx, store->rows[0]);
    sup_free(ctx, store->rows);
    sup_free(ctx, store->memos);
    sup_free(ctx, store->words.items);
    sup_index_release(ctx, &store->unique);
    *store = (struct sup_measures){0};
}

static int refuse_value(sup_ctx_t *ctx) {
    return SUP_FAIL_LIMIT(ctx, -1, "a rank passes the limit of %u", SUP_MAX_COUNT);
}

struct sup_measure sup_measure_plus(struct sup_measures *store, struct sup_measure f,
                                    uint32_t add) {
    if (f.node == SUP_DD_EMPTY)
        return SUP_NOWHERE;
    if ((uint64_t)sup_measure_most(store, f) + add <= SUP_MAX_COUNT)
        return (struct sup_measure){f.node, f.weight + add};
    if (!store->dd->error)
        sup_dd_check(store->dd, refuse_value(store->dd->ctx));
    return SUP_NOWHERE;
}

static int make_room(struct sup_measures *store, size_t length) {
    sup_ctx_t *ctx = store->dd->ctx;
    if (store->words.count + length > MOVED)
        return SUP_FAIL_LIMIT(ctx, -1, "the diagrams of ranks have reached 8 GiB");
    SUP_TRY(SUP_RESERVE(ctx, &store->words, length));
    return sup_index_reserve(ctx, &store->unique, 1);
}

/* Keeps the node that is drafted behind the last, unless there is such a node already. */
static uint32_t intern(struct sup_measures *store, size_t length) {
    const uint32_t node = (uint32_t)store->words.count;
    const uint32_t *words = store->words.items + node;
    struct sup_probe probe = sup_index_probe(&store->unique, sup_dd_hash_node(words, length));
    while (sup_index_next(&store->unique, &probe)) {
        const uint32_t *other = store->words.items + probe.id;
        if (other[0] == words[0] && memcmp(other + SUP_MEASURE_HEAD, words + SUP_MEASURE_HEAD,
                                           (length - SUP_MEASURE_HEAD) * sizeof *words) == 0)
            return probe.id;
    }
    store->words.count += length;
    sup_index_insert(&store->unique, probe.hash, node);
    return node;
}

struct sup_measure sup_measure_node(struct sup_measures *store, uint32_t level) {
    const struct sup_measure *row = store->rows[level];
    const uint32_t size = store->dd->sizes[level];
    uint32_t least = SUP_NONE;
    uint32_t most = 0;
    bool is_uniform = true;
    for (uint32_t value = 0; value < size; value++) {
        is_uniform &= sup_measure_equal(row[value], row[0]);
        if (row[value].node == SUP_DD_EMPTY)
            continue;
        const uint32_t highest = sup_measure_most(store, row[value]);
        least = row[value].weight < least ? row[value].weight : least;
        most = highest > most ? highest : most;
    }
    if (is_uniform)
        return row[0];
    const size_t length = SUP_MEASURE_HEAD + (size_t)2 * size;
    if (store->dd->error || !sup_dd_check(store->dd, make_room(store, length)))
        return SUP_NOWHERE;

    uint32_t *words = store->words.items + store->words.count;
    words[0] = level;
    words[LARGEST] = most - least;
    words[MARK] = 0;
    words += SUP_MEASURE_HEAD;
    for (uint32_t value = 0; value < size; value++) {
        *words++ = row[value].node;
        *words++ = row[value].node == SUP_DD_EMPTY ? 0 : row[value].weight - least;
    }
    return (struct sup_measure){intern(store, length), least};
}

void sup_measures_forget(struct sup_measures *store) {
    memset(store->memos, 0, (store->memo_mask + 1) * sizeof *store->memos);
    store->collections = store->dd->collections;
}

static struct sup_measure_memo *memo_of(const struct sup_measures *store, struct sup_dd_call call) {
    return &store->memos[sup_dd_hash_call(call) & store->memo_mask];
}

bool sup_measure_recall(struct sup_measures *store, struct sup_dd_call call,
                        struct sup_measure *result) {
    struct sup_dd *dd = store->dd;
    *result = SUP_NOWHERE;
    if (++dd->steps >= dd->next_pause && !sup_dd_pause(dd))
        return true;
    if (store->collections != dd->collections)
        sup_measures_forget(store);
    const struct sup_measure_memo *memo = memo_of(store, call);
    if (memcmp(&memo->call, &call, sizeof call) != 0)
        return false;
    *result = memo->result;
    return true;
}

/* An entry either stays, or moves to the same place in the new half. */
static int grow_memos(struct sup_measures *store) {
    sup_ctx_t *ctx = store->dd->ctx;
    const size_t size = store->memo_mask + 1;
    store->memo_writes = 0;
    if (size >= MOST_MEMOS || 2 * size * sizeof *store->memos > ctx->settings[SUP_LIMIT_MEMORY] / 8)
        return 0;
    SUP_TRY(SUP_RESIZE(ctx, &store->memos, 2 * size));
    memcpy(store->memos + size, store->memos, size * sizeof *store->memos);
    store->memo_mask = 2 * size - 1;
    return 0;
}

struct sup_measure sup_measure_remember(struct sup_measures *store, struct sup_dd_call call,
                                        struct sup_measure result) {
    const size_t patience = store->unique.count > store->memo_mask / 4 ? 1 : 16;
    if (!store->dd->error && ++store->memo_writes > patience * store->memo_mask)
        sup_dd_check(store->dd, grow_memos(store));
    if (store->dd->error)
        return SUP_NOWHERE;
    *memo_of(store, call) = (struct sup_measure_memo){call, result};
    return result;
}

/* NOLINTBEGIN(misc-no-recursion): by level, within the bound that dd.h states */

static size_t size_from(struct sup_measures *store, uint32_t node) {
    uint32_t *words = store->words.items + node;
    if (node <= SUP_DD_ALL || words[MARK] == store->latest_mark)
        return 0;
    words[MARK] = store->latest_mark;
    const size_t length = SUP_MEASURE_HEAD + (size_t)2 * store->dd->sizes[words[0]];
    size_t size = length;
    for (size_t link = SUP_MEASURE_HEAD; link < length; link += 2)
        size += size_from(store, words[link]);
    return size;
}

static uint32_t move_node(struct sup_measures *store, uint32_t *old_words, uint32_t node) {
    uint32_t *words = old_words + node;
    if (node <= SUP_DD_ALL)
        return node;
    if (!(words[MARK] & MOVED)) {
        const uint32_t *edge = words + SUP_MEASURE_HEAD;
        for (uint32_t value = 0; value < store->dd->sizes[words[0]]; value++, edge += 2)
            store->rows[words[0]][value] =
                (struct sup_measure){move_node(store, old_words, edge[0]), edge[1]};
        words[MARK] = MOVED | sup_measure_node(store, words[0]).node;
    }
    return words[MARK] & ~MOVED;
}

/* NOLINTEND(misc-no-recursion) */

size_t sup_measure_size(struct sup_measures *store, struct sup_measure f) {
    store->latest_mark = store->latest_mark % (MOVED - 1) + 1;
    return size_from(store, f.node);
}

void sup_measures_collect(struct sup_measures *store, struct sup_measure *roots, size_t count) {
    const size_t fresh = store->words.count - store->survivors;
    if (store->dd->error || fresh < LEAST_GARBAGE || fresh < store->survivors)
        return;
    const sup_ids_t old = store->words;
    store->words = (sup_ids_t){0};
    if (!sup_dd_check(store->dd, add_terminals(store))) {
        store->words = old;
        return;
    }
    sup_index_truncate(&store->unique, 0);
    for (size_t i = 0; i < count; i++)
        roots[i].node = move_node(store, old.items, roots[i].node);
    sup_free(store->dd->ctx, old.items);
    sup_measures_forget(store);
    store->survivors = store->words.count;
}

uint32_t sup_measure_at(const struct sup_measures *store, struct sup_measure f,
                        const uint32_t *state) {
    while (f.node > SUP_DD_ALL) {
        const uint32_t level = sup_measure_level(store, f.node);
        f = sup_measure_child(store, f, level, state[level]);
    }
    return f.node == SUP_DD_EMPTY ? SUP_NONE : f.weight;
}
