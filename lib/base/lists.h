/* Interned lists of numbers, such as sorted sets of states. A zeroed table is empty. */
#ifndef SUP_BASE_LISTS_H
#define SUP_BASE_LISTS_H

#include <string.h>

#include "base/array.h"
#include "base/index.h"

struct sup_lists {
    sup_ids_t items;
    sup_ids_t ends;
    struct sup_index index;
};

/* A view of numbers that someone else owns. */
struct sup_list {
    const uint32_t *items;
    size_t count;
};

/* Returns SUP_NONE if the list is not there. `hash` is its sup_list_hash. */
uint32_t sup_lists_find(const struct sup_lists *lists, struct sup_list list, uint32_t hash);

/* Finds or adds a list that lies outside the table. It is new if *id equals the former count. */
int sup_lists_intern(sup_ctx_t *ctx, struct sup_lists *lists, struct sup_list list, uint32_t *id);

void sup_lists_truncate(struct sup_lists *lists, uint32_t count);
void sup_lists_release(sup_ctx_t *ctx, struct sup_lists *lists);

static inline struct sup_list sup_list_of(const sup_ids_t *ids) {
    return (struct sup_list){ids->items, ids->count};
}

static inline bool sup_list_equal(struct sup_list a, struct sup_list b) {
    return a.count == b.count &&
           (a.count == 0 || memcmp(a.items, b.items, a.count * sizeof *a.items) == 0);
}

static inline uint32_t sup_list_hash(struct sup_list list) {
    return sup_hash(list.items, list.count * sizeof *list.items);
}

static inline uint32_t sup_lists_count(const struct sup_lists *lists) {
    return (uint32_t)lists->ends.count;
}

/* The view lasts until a list is added. */
static inline struct sup_list sup_lists_get(const struct sup_lists *lists, uint32_t id) {
    const uint32_t start = id ? lists->ends.items[id - 1] : 0;
    return (struct sup_list){lists->items.items + start, lists->ends.items[id] - start};
}

#endif
