#include "base/names.h"

#include <string.h>

static size_t name_length(const struct sup_names *names, uint32_t id) {
    const size_t end =
        id + 1 < names->starts.count ? names->starts.items[id + 1] : names->text.count;
    return end - names->starts.items[id] - 1;
}

static uint32_t find(const struct sup_names *names, struct sup_span name, uint32_t hash) {
    struct sup_probe probe = sup_index_probe(&names->index, hash);
    while (sup_index_next(&names->index, &probe))
        if (name_length(names, probe.id) == name.length &&
            memcmp(sup_names_get(names, probe.id), name.text, name.length) == 0)
            return probe.id;
    return SUP_NONE;
}

uint32_t sup_names_find(const struct sup_names *names, struct sup_span name) {
    return find(names, name, sup_hash(name.text, name.length));
}

int sup_names_intern(sup_ctx_t *ctx, struct sup_names *names, struct sup_span name, uint32_t *id) {
    const uint32_t hash = sup_hash(name.text, name.length);
    *id = find(names, name, hash);
    if (*id != SUP_NONE)
        return 0;
    if (name.length >= UINT32_MAX - names->text.count)
        return SUP_FAIL_LIMIT(ctx, -1, "names have reached their limit of 4 GiB in one table");
    SUP_TRY(SUP_RESERVE(ctx, &names->text, name.length + 1));
    SUP_TRY(SUP_RESERVE(ctx, &names->starts, 1));
    SUP_TRY(sup_index_reserve(ctx, &names->index, 1));

    *id = sup_names_count(names);
    names->starts.items[names->starts.count++] = (uint32_t)names->text.count;
    memcpy(names->text.items + names->text.count, name.text, name.length);
    names->text.count += name.length;
    names->text.items[names->text.count++] = '\0';
    sup_index_insert(&names->index, hash, *id);
    return 0;
}

void sup_names_truncate(struct sup_names *names, uint32_t count) {
    if (count >= names->starts.count)
        return;
    names->text.count = names->starts.items[count];
    names->starts.count = count;
    sup_index_truncate(&names->index, count);
}

void sup_names_release(sup_ctx_t *ctx, struct sup_names *names) {
    sup_free(ctx, names->text.items);
    sup_free(ctx, names->starts.items);
    sup_index_release(ctx, &names->index);
    *names = (struct sup_names){0};
}
