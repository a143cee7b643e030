/*
 * An open-addressed index from XXH3 hashes to numbers. The caller keeps the keys and compares them:
 *
 *     struct sup_probe probe = sup_index_probe(&index, hash);
 *     while (sup_index_next(&index, &probe))
 *         if (matches(probe.id)) ...
 */
#ifndef SUP_BASE_INDEX_H
#define SUP_BASE_INDEX_H

#include "base/memory.h"

struct sup_slot {
    uint32_t hash;
    uint32_t entry; /* the number + 1, or 0 in a free slot */
};

/* A zeroed index is empty. */
struct sup_index {
    struct sup_slot *slots;
    size_t mask;
    size_t count;
};

struct sup_probe {
    size_t position;
    uint32_t hash;
    uint32_t id;
};

uint32_t sup_hash(const void *data, size_t size);

/* Makes room, so that the next `extra` calls of sup_index_insert are allowed. */
int sup_index_reserve(sup_ctx_t *ctx, struct sup_index *index, size_t extra);

/* Forgets the numbers from `count` on. It cannot fail. */
void sup_index_truncate(struct sup_index *index, uint32_t count);

void sup_index_release(sup_ctx_t *ctx, struct sup_index *index);

static inline struct sup_probe sup_index_probe(const struct sup_index *index, uint32_t hash) {
    return (struct sup_probe){.position = hash & index->mask, .hash = hash};
}

static inline bool sup_index_next(const struct sup_index *index, struct sup_probe *probe) {
    while (index->slots && index->slots[probe->position].entry) {
        const struct sup_slot slot = index->slots[probe->position];
        probe->position = (probe->position + 1) & index->mask;
        if (slot.hash == probe->hash) {
            probe->id = slot.entry - 1;
            return true;
        }
    }
    return false;
}

static inline void sup_index_insert(struct sup_index *index, uint32_t hash, uint32_t id) {
    size_t position = hash & index->mask;
    while (index->slots[position].entry)
        position = (position + 1) & index->mask;
    index->slots[position] = (struct sup_slot){.hash = hash, .entry = id + 1};
    index->count++;
}

static inline void sup_index_prefetch(const struct sup_index *index, uint32_t hash) {
    if (index->slots)
        SUP_PREFETCH(&index->slots[hash & index->mask]);
}

#endif
