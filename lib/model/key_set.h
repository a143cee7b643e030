/* Joint states, numbered in the order in which they are met. */
#ifndef SUP_MODEL_KEY_SET_H
#define SUP_MODEL_KEY_SET_H

#include "model/network.h"

/* So many moves are listed before their targets are looked up. */
#define SUP_MOVE_BATCH 256U

struct sup_key_set {
    sup_ctx_t *ctx;
    size_t key_words;
    uint32_t key_bits;
    uint32_t count;
    SUP_ARRAY(uint64_t) keys;
    struct sup_index index;
    uint32_t *direct; /* replaces the index once short keys are dense: per key, its number + 1 */
};

struct sup_key_set sup_key_set_for(const struct sup_network *network);
void sup_key_set_release(struct sup_key_set *set);

/* Gives each of the keys its number. Many at once let their cache misses overlap. */
int sup_key_set_intern(struct sup_key_set *set, const uint64_t *keys, size_t count, uint32_t *ids);

static inline const uint64_t *sup_key_set_get(const struct sup_key_set *set, uint32_t id) {
    return set->keys.items + id * set->key_words;
}

static inline int sup_fail_state_limit(sup_ctx_t *ctx) {
    return SUP_FAIL_LIMIT(ctx, SUP_LIMIT_STATES, "the state limit of %llu was reached",
                          (unsigned long long)ctx->settings[SUP_LIMIT_STATES]);
}

#endif
