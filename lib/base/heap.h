/* A priority queue of numbers, least key first. A zeroed one is empty. */
#ifndef SUP_BASE_HEAP_H
#define SUP_BASE_HEAP_H

#include "base/array.h"

struct sup_heap {
    SUP_ARRAY(uint64_t) entries;
};

int sup_heap_push(sup_ctx_t *ctx, struct sup_heap *heap, uint32_t key, uint32_t id);

/* Removes the first entry of a heap that has one, and returns its number. */
uint32_t sup_heap_pop(struct sup_heap *heap);

static inline uint32_t sup_heap_least_key(const struct sup_heap *heap) {
    return (uint32_t)(heap->entries.items[0] >> 32);
}

#endif
