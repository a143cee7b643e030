/* The engine on decision diagrams, and its product. */
#ifndef SUP_SYMBOLIC_SYMBOLIC_H
#define SUP_SYMBOLIC_SYMBOLIC_H

#include "problem/engine.h"
#include "symbolic/arena.h"
#include "symbolic/encoding.h"

struct sup_symbolic {
    sup_product_t product;
    struct sup_encoding encoding;

    /* Holds every state that moves reach. Outside it, `winning` and ranks mean nothing. */
    sup_dd_t care;
    sup_dd_t winning;

    /* Goals, tasks, observers and ranks. NULL for a classical problem that needs none. */
    struct sup_symbolic_goals *goals;
};

extern const struct sup_engine sup_symbolic_engine;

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
