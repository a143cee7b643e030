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

#endif
