/* The engine on decision diagrams, and its product. */
#ifndef SUP_SYMBOLIC_SYMBOLIC_H
#define SUP_SYMBOLIC_SYMBOLIC_H

#include "problem/engine.h"
#include "symbolic/encoding.h"

struct sup_symbolic {
    sup_product_t product;
    struct sup_symbolic *self; /* for those who have only a const product */
    struct sup_encoding encoding;

    /* What moves reach without entering a forbidden state; SUP_NONE until it is needed. */
    sup_dd_t reachable;
    sup_dd_t reached; /* a part of that, from a search that was cut short */
    /* Holds every state that moves reach. Outside it, `winning` means nothing. */
    sup_dd_t care;
    sup_dd_t winning;
    sup_dd_t closed_loop;       /* of the classical problem; SUP_NONE until it is needed */
    sup_dd_t reached_hopefully; /* like `reached`, but through hopeful states alone */
    bool is_narrowed;           /* `care` lacks states that are reached only through lost ones */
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

/* Appends both counts. SUP_DD_OVER_BUDGET and SUP_ERR_UNSUPPORTED come with no message. */
int sup_symbolic_count_composition(const sup_des_t *des, sup_buffer_t *states,
                                   sup_buffer_t *transitions);

/* Makes `reachable` known, and returns it. Errors stick in the diagrams, and leave it unknown. */
sup_dd_t sup_symbolic_reachable(struct sup_symbolic *self);

/* Whether more states than this are reachable, or finding them has been given up. */
int sup_symbolic_is_large(struct sup_symbolic *self, double states, bool *is_large);

/* Finds winning sets within `care`, or gives SUP_DD_OVER_BUDGET after so many steps. */
typedef int (*sup_symbolic_win_fn)(struct sup_symbolic *self, sup_dd_t care, uint64_t budget);

/* Calls `win` with the reachable states or with all, whichever turns out to be quicker. */
int sup_symbolic_solve_either_way(struct sup_symbolic *self, sup_symbolic_win_fn win);

/* Whether the state is known at first, stays known after each move, and both. */
bool sup_symbolic_starts_known(struct sup_symbolic *self);
bool sup_symbolic_has_no_doubts(struct sup_symbolic *self, bool in_closed_loop);
bool sup_symbolic_is_certain(struct sup_symbolic *self);

/* Solves the classical problem, unless it turns out that the state may be in doubt. */
int sup_classical_build(struct sup_symbolic *self, bool *is_certain);
sup_dd_t sup_classical_closed_loop(struct sup_symbolic *self);

/* The states from which uncontrollable moves can neither lose nor doom any one automaton. */
sup_dd_t sup_classical_hopeful(struct sup_symbolic *self);

/* Finds the winning set within what hopeful states reach, if that search keeps to the budget. */
int sup_classical_win_narrowly(struct sup_symbolic *self, sup_dd_t hopeful, uint64_t budget);

/* These are as in struct sup_engine. */
int sup_classical_count(struct sup_symbolic *self, int count, sup_buffer_t *digits);
void sup_classical_find_occurring(struct sup_symbolic *self, bool *occurs);
int sup_classical_try_flags(struct sup_symbolic *self, const uint8_t *flags, bool *exists);

static inline struct sup_arena sup_symbolic_arena(struct sup_symbolic *self) {
    return sup_encoding_arena(&self->encoding, self->product.flags);
}

/* Returns SUP_NONE for a variable that takes no part. */
static inline uint32_t sup_signal_part(const struct sup_encoding *encoding,
                                       struct sup_signal signal) {
    return (signal.is_automaton ? encoding->automaton_parts
                                : encoding->variable_parts)[signal.number];
}

#endif
