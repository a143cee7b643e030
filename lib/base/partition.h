/* Disjoint classes of numbers. Each number has a parent, and a class's least number is its own. */
#ifndef SUP_BASE_PARTITION_H
#define SUP_BASE_PARTITION_H

#include "base/memory.h"

/* Puts each number in a class of its own. */
static inline int sup_partition_new(sup_ctx_t *ctx, uint32_t **parents, size_t count) {
    SUP_TRY(SUP_NEW(ctx, parents, count));
    for (uint32_t number = 0; number < count; number++)
        (*parents)[number] = number;
    return 0;
}

static inline uint32_t sup_partition_find(uint32_t *parents, uint32_t number) {
    while (parents[number] != number) {
        parents[number] = parents[parents[number]];
        number = parents[number];
    }
    return number;
}

static inline void sup_partition_join(uint32_t *parents, uint32_t a, uint32_t b) {
    a = sup_partition_find(parents, a);
    b = sup_partition_find(parents, b);
    parents[a > b ? a : b] = a > b ? b : a;
}

#endif
