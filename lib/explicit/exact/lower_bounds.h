/* Lower bounds for the exact method's search. */
#ifndef SUP_EXPLICIT_EXACT_LOWER_BOUNDS_H
#define SUP_EXPLICIT_EXACT_LOWER_BOUNDS_H

#include "explicit/graph/graph.h"

/*
 * Gives each state the observations that a supervisor would need if it always knew the state. No
 * estimate that holds the state ranks lower. Free *floors even after a failure.
 */
int sup_lower_bounds_new(const struct sup_graph *graph, uint32_t **lower_bounds);

#endif
