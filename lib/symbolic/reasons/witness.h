/* Single states and runs, picked from a solution's sets to show in an explanation. */
#ifndef SUP_SYMBOLIC_REASONS_WITNESS_H
#define SUP_SYMBOLIC_REASONS_WITNESS_H

#include "explain/explanation.h"
#include "model/network.h"
#include "symbolic/goals.h"
#include "symbolic/goals/board.h"

struct sup_witness {
    sup_ctx_t *ctx;
    sup_explanation_t *explanation;
    struct sup_solution *solution;
    struct sup_dd *dd;
    struct sup_solution *own; /* the same, if the product needs none but to be explained */

    struct sup_lists states; /* pairs, by their numbers in runs */
    uint32_t *pair;
    struct sup_network network;
    struct sup_field *fields; /* per part of the encoding */
    uint64_t *keys;           /* room for two */
    sup_dd_t *moves;          /* per event: those that searches follow */
    sup_ids_t layers;
};

/*
 * Takes the solution on which the product's verdict rests. Free the witness even after a failure.
 * Each explanation that uses it begins and ends its turn; the end passes on or clears all errors.
 */
int sup_witness_new(const sup_product_t *product, struct sup_witness **witness);
void sup_witness_free(struct sup_witness *witness);
void sup_witness_begin(struct sup_witness *witness, sup_explanation_t *explanation);
int sup_witness_end(struct sup_witness *witness, int error);

/* Gives a number to some pair of a set, which is not empty unless there has been an error. */
int sup_witness_pick(struct sup_witness *witness, sup_dd_t set, sup_state_t *state);

/* One pair; and all those that have its vector. */
sup_dd_t sup_witness_set(struct sup_witness *witness, sup_state_t state);
sup_dd_t sup_witness_reach(struct sup_witness *witness, sup_dd_t set);

/* Has searches follow the moves of the events that have these of the masked flags. */
void sup_witness_follow(struct sup_witness *witness, const sup_dd_t *moves, uint8_t mask,
                        uint8_t flags);

/* What those moves reach within a set. */
sup_dd_t sup_witness_spread(struct sup_witness *witness, enum sup_dd_way way, sup_dd_t from,
                            sup_dd_t within);

struct sup_search {
    sup_dd_t from;
    sup_dd_t to;
    sup_dd_t within; /* for all but the first state */
    bool must_move;
};

/* Appends the moves of a shortest way, which must exist, last first. Sets the run's start. */
int sup_witness_trace_back(struct sup_witness *witness, struct sup_search search,
                           struct sup_run *run);

/* Extends a run by such a way. If it has a start already, the way leaves from its end. */
int sup_witness_trace(struct sup_witness *witness, struct sup_search search, struct sup_run *run);

/* Says a state. Of a large plant it says only what differs from one that has been named. */
void sup_witness_say_beside(struct sup_witness *witness, sup_state_t state, sup_state_t named);

/*
 * Says "breaks the requirement ..." or the like, of an event in a state or with SUP_NONE of the
 * state itself. It sets the explanation's automaton if `blames`.
 */
int sup_witness_say_breach(struct sup_witness *witness, sup_state_t state, sup_event_t event,
                           bool blames);

/* The pairs in which the plant has an event that is refused, or enters a forbidden state. */
sup_dd_t sup_witness_breaches(struct sup_witness *witness, sup_event_t event);

/* The steps of sup_symbolic_explain_failure. */
int sup_explain_defeat(struct sup_witness *witness);
int sup_explain_doubt(struct sup_witness *witness);

#endif
