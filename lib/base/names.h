/* Interned strings, numbered from 0. A zeroed table is empty. */
#ifndef SUP_BASE_NAMES_H
#define SUP_BASE_NAMES_H

#include "base/index.h"
#include "base/span.h"

struct sup_names {
    SUP_ARRAY(char) text; /* every name, each followed by a 0 byte */
    sup_ids_t starts;
    struct sup_index index;
};

/* Finds or adds a name. It is new if *id equals the count from before the call. */
int sup_names_intern(sup_ctx_t *ctx, struct sup_names *names, struct sup_span name, uint32_t *id);

/* Returns SUP_NONE if the name is not there. */
uint32_t sup_names_find(const struct sup_names *names, struct sup_span name);

void sup_names_truncate(struct sup_names *names, uint32_t count);
void sup_names_release(sup_ctx_t *ctx, struct sup_names *names);

static inline uint32_t sup_names_count(const struct sup_names *names) {
    return (uint32_t)names->starts.count;
}

/* The text lasts until a name is added. */
static inline const char *sup_names_get(const struct sup_names *names, uint32_t id) {
    return names->text.items + names->starts.items[id];
}

/* Returns NULL for a number that is out of range. */
static inline const char *sup_names_at(const struct sup_names *names, uint32_t id) {
    return id < sup_names_count(names) ? sup_names_get(names, id) : NULL;
}

static inline bool sup_names_have(const struct sup_names *names, struct sup_span name) {
    return sup_names_find(names, name) != SUP_NONE;
}

#endif
