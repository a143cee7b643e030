/*
 * Edge-valued decision diagrams: partial functions from states to whole numbers. A state's value is
 * the sum of the weights along its path, so a sum over independent levels stays small.
 *
 * They use the levels of a `struct sup_dd`, where their errors stick and their work is counted, but
 * have nodes of their own, which its collections leave alone. Equal functions have equal handles.
 */
#ifndef SUP_DD_MEASURE_H
#define SUP_DD_MEASURE_H

#include "dd/dd.h"

/* A function, or an edge to one. Node SUP_DD_EMPTY has no value anywhere; SUP_DD_ALL is 0. */
struct sup_measure {
    uint32_t node;
    uint32_t weight; /* added to every value, and so the least of them */
};

enum sup_pick {
    SUP_PICK_LEAST,
    SUP_PICK_MOST
};

struct sup_measures {
    struct sup_dd *dd;

    /* The rest is private. A node's words are its level, its largest value, a mark, its edges. */
    sup_ids_t words;
    struct sup_index unique;
    struct sup_measure_memo *memos;
    size_t memo_mask;
    size_t memo_writes;   /* since the memos last grew */
    uint32_t collections; /* of `dd`, when the memos were last emptied */
    uint32_t latest_mark;
    size_t survivors; /* the words in use after the latest collection */
    struct sup_measure **rows;
};

#define SUP_MEASURE_HEAD 3U

/* Whether or not this succeeds, release the store afterwards. A zeroed one may be released. */
int sup_measures_init(struct sup_measures *store, struct sup_dd *dd);
void sup_measures_release(struct sup_measures *store);

/*
 * Keeps only what the roots need, and updates them. It does nothing until there is much to gain.
 * If it fails, every function is lost.
 */
void sup_measures_collect(struct sup_measures *store, struct sup_measure *roots, size_t count);

/* The words that a function's nodes take. */
size_t sup_measure_size(struct sup_measures *store, struct sup_measure f);

/* One value throughout a set. */
struct sup_measure sup_measure_of(struct sup_measures *store, sup_dd_t set, uint32_t value);

struct sup_measure sup_measure_plus(struct sup_measures *store, struct sup_measure f, uint32_t add);
struct sup_measure sup_measure_within(struct sup_measures *store, struct sup_measure f,
                                      sup_dd_t set);

/* Defined where both are. */
struct sup_measure sup_measure_sum(struct sup_measures *store, struct sup_measure f,
                                   struct sup_measure g);

/* Defined where either is. */
struct sup_measure sup_measure_unite(struct sup_measures *store, enum sup_pick pick,
                                     struct sup_measure f, struct sup_measure g);

/* For each state of `within`, the pick among the values of its successors. */
struct sup_measure sup_measure_before(struct sup_measures *store, enum sup_pick pick,
                                      struct sup_measure f, sup_dd_t relation, sup_dd_t within);

/* The largest value over the levels that `levels` tests, as for sup_dd_exists. */
struct sup_measure sup_measure_most_over(struct sup_measures *store, struct sup_measure f,
                                         sup_dd_t levels);

/* Where it has a value; and where both have, and that of `f` is lower. */
sup_dd_t sup_measure_domain(struct sup_measures *store, struct sup_measure f);
sup_dd_t sup_measure_below(struct sup_measures *store, struct sup_measure f, struct sup_measure g);

/* The fewest moves that lead to `target` without leaving `within`. By saturation. */
struct sup_measure sup_measure_distance(struct sup_measures *store, sup_dd_t target,
                                        const sup_dd_t *relations, size_t count, sup_dd_t within);

/* A state's value, or SUP_NONE. Like the inline functions, it changes nothing. */
uint32_t sup_measure_at(const struct sup_measures *store, struct sup_measure f,
                        const uint32_t *state);

/* The terminals lie at `level_count`. */
static inline uint32_t sup_measure_level(const struct sup_measures *store, uint32_t node) {
    return node <= SUP_DD_ALL ? store->dd->level_count : store->words.items[node];
}

/* The largest value, or 0 if there is none. */
static inline uint32_t sup_measure_most(const struct sup_measures *store, struct sup_measure f) {
    return f.weight + store->words.items[f.node + 1];
}

/* What is left of a function once `level`, which is not below its own, has this value. */
static inline struct sup_measure sup_measure_child(const struct sup_measures *store,
                                                   struct sup_measure f, uint32_t level,
                                                   uint32_t value) {
    const uint32_t *words = store->words.items + f.node;
    if (f.node <= SUP_DD_ALL || words[0] != level)
        return f;
    words += SUP_MEASURE_HEAD + (size_t)2 * value;
    return (struct sup_measure){words[0], words[0] == SUP_DD_EMPTY ? 0 : f.weight + words[1]};
}

static inline bool sup_measure_equal(struct sup_measure f, struct sup_measure g) {
    return f.node == g.node && f.weight == g.weight;
}

#endif
