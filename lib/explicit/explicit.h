/* The product as the library sees it. */
#ifndef SUP_SUPERVISOR_PRODUCT_H
#define SUP_SUPERVISOR_PRODUCT_H

#include <sup/product.h>

#include "base/buffer.h"
#include "explicit/exact/strategy.h"
#include "explicit/graph/graph.h"
#include "model/network.h"
#include "runtime/tables.h"

/* Where an automaton's state lies in a key. */
struct sup_part {
    bool in_use;
    bool is_requirement;
    struct sup_field field;
};

/* What solving finds out. */
struct sup_solution {
    int verdict;
    int method;
    uint32_t least_deadline;
    uint32_t reach_bound;
    bool may_hide_goal; /* false if no reach can hold both a pending and an accepting state */
    struct sup_strategy strategy;
    sup_buffer_t *limit_message; /* if a limit was hit */
    uint32_t limit;
};

struct sup_product {
    const sup_des_t *des;
    struct sup_graph graph;
    uint32_t pending_count;

    uint64_t *keys; /* per state */
    size_t key_words;
    struct sup_field goal_field;
    uint32_t broken_goal; /* the goal field of the state of broken requirements, or SUP_NONE */
    struct sup_part *parts;
    uint32_t part_count;
    uint64_t *revisions; /* per part: its automaton's, when the product was made */

    struct sup_names event_names;
    uint32_t *priorities; /* per event: its place, 0 first */

    struct sup_solution solution;
    struct sup_tables tables; /* a view of all this, while the verdict is "supervisor" */
    atomic_uint *supervisor_count;
};

/* Fills in the graph but for its flags, with each rank 0 or infinite, and the keys. */
int sup_product_explore(sup_product_t *product, const sup_spec_t *spec);

void sup_solution_release(sup_ctx_t *ctx, struct sup_solution *solution);

/* Fails with a message unless the verdict is "supervisor". */
int sup_product_require_supervisor(const sup_product_t *product);

void sup_product_print_state(const sup_product_t *product, sup_state_t state, sup_buffer_t *text);

static inline bool sup_product_is_broken(const sup_product_t *product, sup_state_t state) {
    return sup_product_goal_state(product, state) == SUP_NONE;
}

#endif
