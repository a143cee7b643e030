/* How much of a product its supervisors can meet. */
#ifndef SUP_EXPLICIT_OBSERVABILITY_REACH_BOUND_H
#define SUP_EXPLICIT_OBSERVABILITY_REACH_BOUND_H

#include "explicit/graph/graph.h"

/*
 * For a controllable graph, under either method and any levels, gives a proved bound on the states
 * in any estimate or reach. `live`, one for each state, is set where the state may be in a reach
 * while requirements bind: a supervisor reads the moves of those states alone.
 */
int sup_largest_reach(const struct sup_graph *graph, uint32_t *bound, bool *live);

/* That bound for a measured plant: the most states that the start or one event can leave open. */
uint32_t sup_most_outcomes(const struct sup_graph *graph);

#endif
