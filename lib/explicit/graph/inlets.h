/* Reversed edges. Count each under its target, lay them out, and then add each in the same way. */
#ifndef SUP_EXPLICIT_GRAPH_INLETS_H
#define SUP_EXPLICIT_GRAPH_INLETS_H

#include "base/memory.h"

/* Once all are added, a node's entries are [rows[node], rows[node + 1]). */
struct sup_inlets {
    size_t node_count;
    uint32_t *rows;
    uint32_t *entries; /* and a spare one after them */
};

static inline int sup_inlets_init(sup_ctx_t *ctx, struct sup_inlets *inlets, size_t node_count) {
    inlets->node_count = node_count;
    return SUP_NEW(ctx, &inlets->rows, node_count + 2);
}

/* Counts lie two places up, so that adding leaves each row's start where it belongs. */
static inline uint32_t *sup_inlets_count(const struct sup_inlets *inlets, size_t node) {
    return &inlets->rows[node + 2];
}

static inline int sup_inlets_lay_out(sup_ctx_t *ctx, struct sup_inlets *inlets) {
    uint64_t total = 0;
    for (size_t node = 0; node < inlets->node_count; node++) {
        total += inlets->rows[node + 2];
        inlets->rows[node + 2] = (uint32_t)total;
    }
    if (total >= UINT32_MAX)
        return SUP_FAIL_LIMIT(ctx, -1, "the limit of 2^32 reversed moves was reached");
    return SUP_NEW(ctx, &inlets->entries, (size_t)total + 1);
}

static inline void sup_inlets_add(const struct sup_inlets *inlets, size_t node, uint32_t entry) {
    inlets->entries[inlets->rows[node + 1]++] = entry;
}

static inline void sup_inlets_release(sup_ctx_t *ctx, struct sup_inlets *inlets) {
    sup_free(ctx, inlets->rows);
    sup_free(ctx, inlets->entries);
}

#endif
