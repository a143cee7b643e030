/* Growing arrays. A zeroed one is empty; release it with sup_free(ctx, array.items). */
#ifndef SUP_BASE_ARRAY_H
#define SUP_BASE_ARRAY_H

#include "base/memory.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be put in parentheses */
#define SUP_ARRAY(type)                                                                            \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

typedef SUP_ARRAY(uint32_t) sup_ids_t;

int sup_array_grow(sup_ctx_t *ctx, void *items, size_t *capacity, size_t count, size_t extra,
                   size_t size);

/* Makes room for `extra` more items. Like SUP_PUSH, it evaluates its arguments more than once. */
#define SUP_RESERVE(ctx, array, extra)                                                             \
    ((array)->capacity - (array)->count >= (extra)                                                 \
         ? 0                                                                                       \
         : sup_array_grow(ctx, &(array)->items, &(array)->capacity, (array)->count, extra,         \
                          sizeof *(array)->items))

/* Appends an item, in a function that may return early as with SUP_TRY. */
#define SUP_PUSH(ctx, array, ...)                                                                  \
    do {                                                                                           \
        SUP_TRY(SUP_RESERVE(ctx, array, 1));                                                       \
        (array)->items[(array)->count] = (__VA_ARGS__);                                            \
        (array)->count++;                                                                          \
    } while (0)

/* Appends `count` numbers, which must not lie in the array itself. */
int sup_ids_append(sup_ctx_t *ctx, sup_ids_t *ids, const uint32_t *items, size_t count);

/* Sorts, drops repeats, and returns how many are left. */
size_t sup_sort_unique(uint32_t *items, size_t count);

static inline void sup_ids_sort_unique(sup_ids_t *ids) {
    if (ids->count > 1)
        ids->count = sup_sort_unique(ids->items, ids->count);
}

/* The position of a number that the sorted array has. */
static inline uint32_t sup_ids_position(const sup_ids_t *ids, uint32_t id) {
    size_t low = 0;
    for (size_t high = ids->count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        if (ids->items[middle] <= id)
            low = middle;
        else
            high = middle;
    }
    return (uint32_t)low;
}

/* For qsort: the order of two things by a major key, and then by a minor one. */
static inline int sup_order_by(uint64_t major_a, uint64_t major_b, uint64_t minor_a,
                               uint64_t minor_b) {
    if (major_a != major_b)
        return major_a < major_b ? -1 : 1;
    return (minor_a > minor_b) - (minor_a < minor_b);
}

#endif
