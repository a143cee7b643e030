/* Making conditions small, by using the states in which they are never asked. */
#include "symbolic/compile/lower.h"

/* Freeing a level can make a diagram explode, so the search has this much work for each node. */
#define STEPS_PER_NODE 256U
#define LEAST_STEPS 65536U

size_t sup_node_count(struct sup_dd *dd, sup_dd_t root) {
    sup_ids_t nodes = {0};
    sup_dd_check(dd, sup_dd_list(dd, &root, 1, &nodes));
    sup_free(dd->ctx, nodes.items);
    return nodes.count;
}

void sup_count_tests(struct sup_dd *dd, sup_dd_t set, uint32_t *tests) {
    sup_ids_t nodes = {0};
    if (sup_dd_check(dd, sup_dd_list(dd, &set, 1, &nodes)))
        for (size_t i = 0; i < nodes.count; i++)
            tests[sup_dd_level(dd, nodes.items[i])]++;
    sup_free(dd->ctx, nodes.items);
}

/* Frees each level that is not needed to tell the two sets apart. `tests` do tell them apart. */
static sup_dd_t drop_levels(struct sup_dd *dd, sup_dd_t inside, sup_dd_t outside,
                            const uint32_t *tests) {
    sup_dd_t untested = SUP_DD_ALL;
    for (uint32_t level = dd->level_count; level-- > 0;)
        if (tests[level] == 0)
            untested = sup_dd_and(dd, sup_dd_value(dd, level, 0), untested);
    inside = sup_dd_exists(dd, inside, untested);
    outside = sup_dd_exists(dd, outside, untested);

    for (uint32_t level = 0; level < dd->level_count; level++) {
        if (tests[level] == 0)
            continue;
        const sup_dd_t wider_inside = sup_dd_exists(dd, inside, sup_dd_value(dd, level, 0));
        if (!sup_dd_meets(dd, wider_inside, outside)) {
            inside = wider_inside;
            outside = sup_dd_exists(dd, outside, sup_dd_value(dd, level, 0));
        }
    }
    return sup_dd_simplify(dd, inside, sup_dd_or(dd, inside, outside));
}

static sup_dd_t smaller(struct sup_dd *dd, sup_dd_t a, sup_dd_t b) {
    return sup_node_count(dd, b) < sup_node_count(dd, a) ? b : a;
}

sup_dd_t sup_separate(struct sup_dd *dd, sup_dd_t set, sup_dd_t care) {
    const sup_dd_t inside = sup_dd_and(dd, set, care);
    if (inside == care || inside == SUP_DD_EMPTY)
        return inside == SUP_DD_EMPTY ? SUP_DD_EMPTY : SUP_DD_ALL;
    const sup_dd_t outside = sup_dd_minus(dd, care, set);
    sup_dd_t best = smaller(dd, set, sup_dd_simplify(dd, set, care));
    const uint64_t nodes = sup_node_count(dd, inside) + sup_node_count(dd, outside);

    uint32_t *tests = NULL;
    if (sup_dd_check(dd, SUP_NEW(dd->ctx, &tests, dd->level_count))) {
        sup_count_tests(dd, best, tests);
        sup_dd_set_budget(dd, LEAST_STEPS + STEPS_PER_NODE * nodes);
        const sup_dd_t narrow = drop_levels(dd, inside, outside, tests);
        const bool finished = !dd->error;
        sup_dd_set_budget(dd, UINT64_MAX);
        if (finished)
            best = smaller(dd, narrow, best);
    }
    sup_free(dd->ctx, tests);
    return best;
}
