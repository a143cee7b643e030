#include "base/lists.h"

uint32_t sup_lists_find(const struct sup_lists *lists, struct sup_list list, uint32_t hash) {
    struct sup_probe probe = sup_index_probe(&lists->index, hash);
    while (sup_index_next(&lists->index, &probe))
        if (sup_list_equal(sup_lists_get(lists, probe.id), list))
            return probe.id;
    return SUP_NONE;
}

int sup_lists_intern(sup_ctx_t *ctx, struct sup_lists *lists, struct sup_list list, uint32_t *id) {
    const uint32_t hash = sup_list_hash(list);
    *id = sup_lists_find(lists, list, hash);
    if (*id != SUP_NONE)
        return 0;
    if (list.count >= UINT32_MAX - lists->items.count)
        return SUP_FAIL_LIMIT(ctx, -1, "sets of states have reached their limit of 2^32 members");
    /* One spare item, so that even an empty list has an address. */
    SUP_TRY(SUP_RESERVE(ctx, &lists->items, list.count + 1));
    SUP_TRY(SUP_RESERVE(ctx, &lists->ends, 1));
    SUP_TRY(sup_index_reserve(ctx, &lists->index, 1));
    SUP_TRY(sup_ids_append(ctx, &lists->items, list.items, list.count));

    *id = sup_lists_count(lists);
    lists->ends.items[lists->ends.count++] = (uint32_t)lists->items.count;
    sup_index_insert(&lists->index, hash, *id);
    return 0;
}

void sup_lists_truncate(struct sup_lists *lists, uint32_t count) {
    if (count == lists->ends.count)
        return;
    lists->items.count = count ? lists->ends.items[count - 1] : 0;
    lists->ends.count = count;
    sup_index_truncate(&lists->index, count);
}

void sup_lists_release(sup_ctx_t *ctx, struct sup_lists *lists) {
    sup_free(ctx, lists->items.items);
    sup_free(ctx, lists->ends.items);
    sup_index_release(ctx, &lists->index);
    *lists = (struct sup_lists){0};
}
