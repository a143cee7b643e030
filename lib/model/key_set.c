#include "model/key_set.h"

/* Inlined, XXH3 of one word is a few instructions. */
#define XXH_INLINE_ALL
#include <xxhash.h>

/* A table over all keys is worth its memory once one key in this many is in use. */
#define DIRECT_SPARSENESS 16U

struct sup_key_set sup_key_set_for(const struct sup_network *network) {
    return (struct sup_key_set){
        .ctx = network->ctx, .key_words = network->key_words, .key_bits = network->key_bits};
}

void sup_key_set_release(struct sup_key_set *set) {
    sup_free(set->ctx, set->keys.items);
    sup_free(set->ctx, set->direct);
    sup_index_release(set->ctx, &set->index);
}

static bool same_key(const uint64_t *a, const uint64_t *b, size_t words) {
    for (size_t word = 0; word < words; word++)
        if (a[word] != b[word])
            return false;
    return true;
}

/* Inlined, so that keys of one word get a loop of their own. */
static inline void intern_hashed(struct sup_key_set *set, size_t words, const uint64_t *keys,
                                 size_t count, uint32_t *ids) {
    struct sup_index index = set->index;
    uint64_t *known_keys = set->keys.items;
    uint32_t known = set->count;
    for (size_t i = 0; i < count; i++) {
        ids[i] = (uint32_t)XXH3_64bits(keys + i * words, words * sizeof *keys);
        sup_index_prefetch(&index, ids[i]);
    }
    for (size_t i = 0; i < count; i++) {
        const uint64_t *key = keys + i * words;
        struct sup_probe probe = sup_index_probe(&index, ids[i]);
        bool found = false;
        while (!found && sup_index_next(&index, &probe))
            found = same_key(known_keys + probe.id * words, key, words);
        if (!found) {
            sup_key_copy(known_keys + known * words, key, words);
            sup_index_insert(&index, ids[i], known);
        }
        ids[i] = found ? probe.id : known++;
    }
    set->index = index;
    set->count = known;
}

/* Written without a branch: whether a key is new cannot be predicted. */
static void intern_direct(struct sup_key_set *set, const uint64_t *keys, size_t count,
                          uint32_t *ids) {
    uint32_t *direct = set->direct;
    uint64_t *known_keys = set->keys.items;
    uint32_t known = set->count;
    for (size_t i = 0; i < count; i++)
        SUP_PREFETCH(&direct[keys[i]]);
    for (size_t i = 0; i < count; i++) {
        const uint32_t found = direct[keys[i]];
        known_keys[known] = keys[i];
        known += found == 0;
        const uint32_t entry = found ? found : known;
        direct[keys[i]] = entry;
        ids[i] = entry - 1;
    }
    set->count = known;
}

static int go_direct(struct sup_key_set *set) {
    SUP_TRY(SUP_NEW(set->ctx, &set->direct, (size_t)1 << set->key_bits));
    sup_index_release(set->ctx, &set->index);
    for (uint32_t id = 0; id < set->count; id++)
        set->direct[set->keys.items[id]] = id + 1;
    return 0;
}

int sup_key_set_intern(struct sup_key_set *set, const uint64_t *keys, size_t count, uint32_t *ids) {
    if (count >= UINT32_MAX - set->count)
        return sup_fail_state_limit(set->ctx);
    if (!set->direct && set->key_bits < 32 &&
        (uint64_t)set->count * DIRECT_SPARSENESS >= (uint64_t)1 << set->key_bits)
        SUP_TRY(go_direct(set));

    SUP_TRY(SUP_RESERVE(set->ctx, &set->keys, count * set->key_words));
    if (set->direct) {
        intern_direct(set, keys, count, ids);
    } else {
        SUP_TRY(sup_index_reserve(set->ctx, &set->index, count));
        if (set->key_words == 1)
            intern_hashed(set, 1, keys, count, ids);
        else
            intern_hashed(set, set->key_words, keys, count, ids);
    }
    set->keys.count = set->count * set->key_words;
    return set->count > set->ctx->settings[SUP_LIMIT_STATES] ? sup_fail_state_limit(set->ctx) : 0;
}
