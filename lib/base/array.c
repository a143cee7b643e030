#include "base/array.h"

#include <stdlib.h>
#include <string.h>

int sup_array_grow(sup_ctx_t *ctx, void *items, size_t *capacity, size_t count, size_t extra,
                   size_t size) {
    const size_t needed = extra > SIZE_MAX - count ? SIZE_MAX : count + extra;
    /* Large arrays grow in smaller steps, since spare capacity counts against the limit. */
    const size_t step = *capacity * size < (size_t)8 << 20 ? *capacity + 8 : *capacity / 4;
    const size_t wanted = needed > *capacity + step ? needed : *capacity + step;
    SUP_TRY(sup_reallocate(ctx, items, wanted, size));
    *capacity = wanted;
    return 0;
}

int sup_ids_append(sup_ctx_t *ctx, sup_ids_t *ids, const uint32_t *items, size_t count) {
    if (count == 0)
        return 0;
    SUP_TRY(SUP_RESERVE(ctx, ids, count));
    memcpy(ids->items + ids->count, items, count * sizeof *items);
    ids->count += count;
    return 0;
}

static int compare_ids(const void *left, const void *right) {
    const uint32_t a = *(const uint32_t *)left;
    const uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* Most lists are short or nearly sorted. Gives up, and returns false, on one that is neither. */
static bool insertion_sort(uint32_t *items, size_t count) {
    size_t shifts = 0;
    for (size_t i = 1; i < count; i++) {
        const uint32_t item = items[i];
        size_t place = i;
        for (; place > 0 && items[place - 1] > item; place--)
            items[place] = items[place - 1];
        items[place] = item;
        shifts += i - place;
        if (shifts > 16 * count)
            return false;
    }
    return true;
}

size_t sup_sort_unique(uint32_t *items, size_t count) {
    if (count < 2)
        return count;
    if (!insertion_sort(items, count))
        qsort(items, count, sizeof *items, compare_ids);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (items[i] != items[kept - 1])
            items[kept++] = items[i];
    return kept;
}
