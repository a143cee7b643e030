/* Listing the nodes that are needed, and dropping the others. */
#include <string.h>

#include "dd/node.h"

/* A collection loses memos, so it waits for this many new words, or for a share of the limit. */
#define LEAST_GARBAGE ((size_t)1 << 23)
#define BYTES_PER_LEAST_WORD 64

/* Where a node's handles lie in `words`. */
struct links {
    size_t first;
    size_t end;
    size_t stride;
};

static struct links links_of(const struct sup_dd *dd, sup_dd_t node) {
    if (sup_dd_level(dd, node) == dd->level_count)
        return (struct links){0};
    const size_t end = node + sup_dd_length(dd, node);
    return sup_dd_is_set(dd, node) ? (struct links){(size_t)node + 2, end, 1}
                                   : (struct links){(size_t)node + 5, end, 3};
}

/* A place that an older list left is told from a true one by looking it up. */
static bool is_listed(const struct sup_dd *dd, const sup_ids_t *nodes, sup_dd_t node) {
    const uint32_t place = sup_dd_place(dd, node);
    return place < nodes->count && nodes->items[place] == node;
}

/* NOLINTNEXTLINE(misc-no-recursion): by level, within the bound that dd.h states */
static int list_from(struct sup_dd *dd, sup_dd_t node, sup_dd_t mark, sup_ids_t *nodes) {
    if (node < mark || is_listed(dd, nodes, node))
        return 0;
    const struct links links = links_of(dd, node);
    for (size_t link = links.first; link < links.end; link += links.stride)
        SUP_TRY(list_from(dd, dd->words.items[link], mark, nodes));
    dd->words.items[node + 1] = (uint32_t)nodes->count;
    SUP_PUSH(dd->ctx, nodes, node);
    return 0;
}

static int list_since(struct sup_dd *dd, sup_dd_t mark, const sup_dd_t *roots, size_t count,
                      sup_ids_t *nodes) {
    nodes->count = 0;
    for (size_t i = 0; i < count && !dd->error; i++)
        sup_dd_check(dd, list_from(dd, roots[i], mark, nodes));
    return dd->error;
}

int sup_dd_list(struct sup_dd *dd, const sup_dd_t *roots, size_t count, sup_ids_t *nodes) {
    return list_since(dd, SUP_DD_ALL + 1, roots, count, nodes);
}

/* Turns each place into the node's new handle, or into SUP_NONE for garbage. */
static void plan_moves(struct sup_dd *dd, sup_dd_t mark, const sup_ids_t *needed) {
    size_t next = mark;
    for (sup_dd_t node = mark; node < dd->words.count; node += (uint32_t)sup_dd_length(dd, node)) {
        const bool stays = is_listed(dd, needed, node);
        dd->words.items[node + 1] = stays ? (uint32_t)next : SUP_NONE;
        next += stays ? sup_dd_length(dd, node) : 0;
    }
}

static bool forward(const struct sup_dd *dd, sup_dd_t mark, sup_dd_t *handle) {
    if (*handle >= mark)
        *handle = sup_dd_place(dd, *handle);
    return *handle != SUP_NONE;
}

/* Memos on older nodes stay. Those on moved ones would have to move too, and are dropped. */
static void forget_memos(struct sup_dd *dd, sup_dd_t mark) {
    for (size_t i = 0; i <= dd->memo_mask; i++) {
        struct sup_dd_memo *memo = &dd->memos[i];
        const struct sup_dd_call call = memo->call;
        if (call.a >= mark || call.b >= mark || call.c >= mark || !forward(dd, mark, &memo->result))
            *memo = (struct sup_dd_memo){0};
    }
}

static void move_nodes(struct sup_dd *dd, sup_dd_t mark) {
    uint32_t *words = dd->words.items;
    const size_t end = dd->words.count;
    dd->words.count = mark;
    sup_index_truncate(&dd->unique, mark);
    for (size_t node = mark, length; node < end; node += length) {
        length = sup_dd_length(dd, (sup_dd_t)node);
        const sup_dd_t moved = words[node + 1];
        if (moved == SUP_NONE)
            continue;
        memmove(words + moved, words + node, length * sizeof *words);
        sup_index_insert(&dd->unique, sup_dd_hash_node(words + moved, length), moved);
        dd->words.count += length;
    }
}

void sup_dd_collect_now(struct sup_dd *dd, sup_dd_t mark, sup_dd_t *roots, size_t count) {
    sup_ids_t needed = {0};
    if (!list_since(dd, mark, roots, count, &needed)) {
        plan_moves(dd, mark, &needed);
        for (size_t i = 0; i < needed.count; i++) {
            const struct links links = links_of(dd, needed.items[i]);
            for (size_t link = links.first; link < links.end; link += links.stride)
                forward(dd, mark, &dd->words.items[link]);
        }
        for (size_t i = 0; i < count; i++)
            forward(dd, mark, &roots[i]);
        forget_memos(dd, mark);
        move_nodes(dd, mark);
        dd->survivors = dd->words.count;
        dd->collections++;
    }
    sup_free(dd->ctx, needed.items);
}

void sup_dd_collect(struct sup_dd *dd, sup_dd_t mark, sup_dd_t *roots, size_t count) {
    const size_t old = mark > dd->survivors ? mark : dd->survivors;
    const size_t fresh = dd->words.count - old;
    const uint64_t share = dd->ctx->settings[SUP_LIMIT_MEMORY] / BYTES_PER_LEAST_WORD;
    if ((fresh > LEAST_GARBAGE || fresh > share) && fresh > old / 2)
        sup_dd_collect_now(dd, mark, roots, count);
}
