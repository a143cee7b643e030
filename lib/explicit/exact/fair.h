/*
 * The exact method under fairness. With every command observed, a reach does not depend on the
 * pattern. So the pairs of a state and its reach form a graph of their own, which is ranked like
 * the product.
 */
#ifndef SUP_EXPLICIT_EXACT_FAIR_H
#define SUP_EXPLICIT_EXACT_FAIR_H

#include "explicit/exact/strategy.h"
#include "explicit/graph/graph.h"

/* Tells whether an unobservable event is a command, which this method cannot take. */
static inline bool sup_is_silent_command(const struct sup_graph *graph, sup_event_t event) {
    return graph->flags[event] == SUP_EVENT_UNOBSERVABLE;
}

/* For a controllable graph. Fills the strategy, unless that is NULL or there is no supervisor. */
int sup_solve_fairly(const struct sup_graph *graph, struct sup_strategy *strategy, bool *exists);

#endif
