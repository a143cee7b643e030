/* The engine that lists states, as its own files see it. */
#ifndef SUP_EXPLICIT_EXPLICIT_H
#define SUP_EXPLICIT_EXPLICIT_H

#include "explicit/exact/strategy.h"
#include "explicit/graph/graph.h"
#include "model/network.h"
#include "problem/engine.h"

/* Where an automaton's state lies in a key. */
struct sup_part {
    bool in_use;
    bool is_requirement;
    struct sup_field field;
};

struct sup_explicit {
    sup_product_t base;
    struct sup_graph graph;
    uint32_t pending_count;
    uint32_t forbidden_initial; /* the plant's, which may have been merged */

    /* The first goal's states and the met ones come first, with keys. Each task's follow. */
    uint32_t keyed_count;
    sup_ids_t task_ends;
    sup_ids_t task_states; /* per state from `keyed_count` on: that of its task's automaton */
    uint8_t *values;       /* SUP_COLUMN_VALUES */

    uint64_t *keys;
    size_t key_words;
    struct sup_field goal_field;
    uint32_t broken_goal; /* the goal field of the state of broken requirements, or SUP_NONE */
    struct sup_part *parts;
    uint32_t part_count;
    struct sup_network_variable *variables;
    uint32_t variable_count;

    struct sup_strategy strategy;
};

extern const struct sup_engine sup_explicit_engine;

/* Returns NULL for no product, and for one of another engine. */
static inline const struct sup_explicit *sup_explicit_of(const sup_product_t *product) {
    return product && product->engine == &sup_explicit_engine ? (const void *)product : NULL;
}

static inline bool sup_product_is_broken(const sup_product_t *product, sup_state_t state) {
    return sup_product_goal_state(product, state) == SUP_NONE;
}

static inline const uint64_t *sup_explicit_key(const struct sup_explicit *product,
                                               sup_state_t state) {
    return product->keys + (state < product->keyed_count ? state : product->graph.sites[state]) *
                               product->key_words;
}

/* Fills in the graph's moves, and the keys. */
int sup_explicit_explore(struct sup_explicit *product, const sup_problem_t *problem);

/* The engine's answers. */
int sup_explicit_solve(sup_product_t *product, int method, struct sup_outcome *outcome);
int sup_explicit_try_flags(const sup_product_t *product, const uint8_t *flags, bool fair,
                           bool *exists);
int sup_explicit_compile(const sup_product_t *product, uint32_t flags, sup_image_t **image);

#endif
