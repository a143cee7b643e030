/*
 * Turning diagrams into branching programs, with a slot for each level. Errors stick, in the
 * diagrams or in the code.
 */
#ifndef SUP_SYMBOLIC_COMPILE_LOWER_H
#define SUP_SYMBOLIC_COMPILE_LOWER_H

#include "dd/measure.h"
#include "image/code.h"

struct sup_lowering {
    struct sup_dd *dd;
    struct sup_code *code;
    uint32_t *targets; /* room for the values of any level */
};

/* A diagram's nodes, children first, and the program that each has become. */
struct sup_lowered {
    sup_ids_t nodes;
    uint32_t *programs;
    uint32_t terminals[2];
};

/* lower_set.c */

static inline bool sup_lowering_is_well(const struct sup_lowering *lowering) {
    return !lowering->dd->error && !lowering->code->error;
}

/* Lists the nodes. Whether or not that succeeds, release them afterwards. */
bool sup_lowered_list(const struct sup_lowering *lowering, sup_dd_t root,
                      struct sup_lowered *lowered);
uint32_t sup_lowered_find(const struct sup_lowered *lowered, sup_dd_t node);
void sup_lowered_release(const struct sup_lowering *lowering, struct sup_lowered *lowered);

/* Goes on at `inside` or `outside`. Either may be SUP_ANYWHERE, and so may the result. */
uint32_t sup_lower_set(const struct sup_lowering *lowering, sup_dd_t set, uint32_t inside,
                       uint32_t outside);

/* lower_measure.c */

/* Ends at SUP_END_YES with the value as its sum, or where there is none goes on at `otherwise`. */
uint32_t sup_lower_measure(const struct sup_lowering *lowering, const struct sup_measures *store,
                           struct sup_measure measure, uint32_t otherwise);

/*
 * The same within `care`, where both have values, for a sum that begins at that of `base`. It needs
 * the two to differ by only a few amounts, and else gives SUP_ANYWHERE.
 */
uint32_t sup_lower_difference(const struct sup_lowering *lowering, struct sup_measures *store,
                              struct sup_measure measure, struct sup_measure base, sup_dd_t care);

/* separate.c */

/* A small set that agrees with `set` within `care`, and tests few levels. */
sup_dd_t sup_separate(struct sup_dd *dd, sup_dd_t set, sup_dd_t care);

size_t sup_node_count(struct sup_dd *dd, sup_dd_t root);

/* Adds to each level's entry the nodes that a set has there. */
void sup_count_tests(struct sup_dd *dd, sup_dd_t set, uint32_t *tests);

/* lower_moves.c */

static inline bool sup_has_choices(struct sup_dd *dd, sup_dd_t relation) {
    return sup_dd_forks(dd, sup_dd_settle(dd, relation)) != SUP_DD_EMPTY;
}

/* Takes a move, and goes on at `then`. A state that has no move gets any values. */
uint32_t sup_lower_move(const struct sup_lowering *lowering, sup_dd_t relation, uint32_t then);

/* Has a path to SUP_END_YES for each move of `part`, which writes all that `whole` ever does. */
uint32_t sup_lower_choices(const struct sup_lowering *lowering, sup_dd_t part, sup_dd_t whole);

/* Likewise for each state of a set, from the vector of zeros. */
uint32_t sup_lower_states(const struct sup_lowering *lowering, sup_dd_t set);

#endif
