#include "base/heap.h"

int sup_heap_push(sup_ctx_t *ctx, struct sup_heap *heap, uint32_t key, uint32_t id) {
    SUP_TRY(SUP_RESERVE(ctx, &heap->entries, 1));
    uint64_t *entries = heap->entries.items;
    const uint64_t entry = (uint64_t)key << 32 | id;
    size_t place = heap->entries.count++;
    for (; place > 0 && entries[(place - 1) / 2] > entry; place = (place - 1) / 2)
        entries[place] = entries[(place - 1) / 2];
    entries[place] = entry;
    return 0;
}

uint32_t sup_heap_pop(struct sup_heap *heap) {
    uint64_t *entries = heap->entries.items;
    const uint32_t id = (uint32_t)entries[0];
    const size_t count = --heap->entries.count;
    size_t place = 0;
    for (size_t child = 1; child < count; child = 2 * place + 1) {
        child += child + 1 < count && entries[child + 1] < entries[child];
        if (entries[child] >= entries[count])
            break;
        entries[place] = entries[child];
        place = child;
    }
    entries[place] = entries[count];
    return id;
}
