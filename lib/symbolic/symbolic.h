/* The engine on decision diagrams, and its product. */
#ifndef SUP_SYMBOLIC_SYMBOLIC_H
#define SUP_SYMBOLIC_SYMBOLIC_H

#include "problem/engine.h"
#include "symbolic/arena.h"
#include "symbolic/encoding.h"

struct sup_symbolic {
    sup_product_t product;
    struct sup_symbolic *self; /* for those who have only a const product */
    struct sup_encoding encoding;

    /* What moves reach without entering a forbidden state; SUP_NONE until it is needed. */
    sup_dd_t reachable;
    /* Holds every state that moves reach. Outside it, `winning` means nothing. */
    sup_dd_t care;
    sup_dd_t winning;
    uint64_t solving_steps;
    bool is_uncountable; /* `reachable` has cost more than a count may */

    /* Goals, tasks, observers and ranks. NULL for a classical problem that needs none. */
    struct sup_symbolic_goals *goals;
    struct sup_solution *solution; /* the one of those that supervisors run on, once it is solved */
};

extern const struct sup_engine sup_symbolic_engine;

/* Questions make new nodes, though they change no answer. So they follow the context's threads. */
static inline struct sup_symbolic *sup_symbolic_of(const sup_product_t *product) {
    return ((const struct sup_symbolic *)product)->self;
}

/* Appends the two counts. It may give SUP_DD_OVER_BUDGET or SUP_ERR_UNSUPPORTED, with no message.
 */
int sup_symbolic_count_composition(const sup_des_t *des, sup_buffer_t *states,
                                   sup_buffer_t *transitions);

/* Makes `reachable` known, and returns it. Errors stick in the diagrams, and leave it unknown. */
sup_dd_t sup_symbolic_reachable(struct sup_symbolic *self);

/* Tells whether the plant is measured, or its observations leave no doubt of its state. */
bool sup_symbolic_is_certain(struct sup_symbolic *self);

/* The classical problem of such a plant. These are as in struct sup_engine. */
int sup_classical_build(struct sup_symbolic *self);
int sup_classical_count(struct sup_symbolic *self, int count, sup_buffer_t *digits);
void sup_classical_find_occurring(struct sup_symbolic *self, bool *occurs);
int sup_classical_try_flags(struct sup_symbolic *self, const uint8_t *flags, bool *exists);

/* The plant's own moves, under the product's flags. */
static inline struct sup_arena sup_symbolic_arena(struct sup_symbolic *self) {
    struct sup_encoding *encoding = &self->encoding;
    return (struct sup_arena){.dd = &encoding->dd,
                              .event_count = encoding->event_count,
                              .flags = self->product.flags,
                              .moves = encoding->moves,
                              .refused = encoding->refused,
                              .branches = encoding->branches};
}

#endif
