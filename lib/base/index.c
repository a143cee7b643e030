#include "base/index.h"

#include <xxhash.h>

uint32_t sup_hash(const void *data, size_t size) {
    return (uint32_t)XXH3_64bits(data, size);
}

int sup_index_reserve(sup_ctx_t *ctx, struct sup_index *index, size_t extra) {
    const size_t old_size = index->slots ? index->mask + 1 : 0;
    const uint64_t needed = 2 * ((uint64_t)index->count + extra);
    if (needed <= old_size)
        return 0;
    if (needed > UINT32_MAX || needed > SIZE_MAX / 2)
        return SUP_FAIL_LIMIT(ctx, -1, "an index has reached its limit of 2^31 entries");

    size_t size = 16;
    while (size < needed)
        size *= 2;
    struct sup_index grown = {.mask = size - 1};
    SUP_TRY(SUP_NEW(ctx, &grown.slots, size));
    for (size_t i = 0; i < old_size; i++)
        if (index->slots[i].entry)
            sup_index_insert(&grown, index->slots[i].hash, index->slots[i].entry - 1);
    sup_free(ctx, index->slots);
    *index = grown;
    return 0;
}

void sup_index_truncate(struct sup_index *index, uint32_t count) {
    if (!index->slots)
        return;
    /* Starting behind a free slot, no entry is moved past one that has yet to be visited. */
    size_t start = 0;
    while (index->slots[start].entry)
        start++;
    index->count = 0;
    for (size_t i = 1; i <= index->mask; i++) {
        struct sup_slot *place = &index->slots[(start + i) & index->mask];
        const struct sup_slot slot = *place;
        place->entry = 0;
        if (slot.entry && slot.entry <= count)
            sup_index_insert(index, slot.hash, slot.entry - 1);
    }
}

void sup_index_release(sup_ctx_t *ctx, struct sup_index *index) {
    sup_free(ctx, index->slots);
    *index = (struct sup_index){0};
}
