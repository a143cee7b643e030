/* The part of a product that the exact method's patterns use. */
#ifndef SUP_EXPLICIT_EXACT_USED_MOVES_H
#define SUP_EXPLICIT_EXACT_USED_MOVES_H

#include "explicit/exact/strategy.h"
#include "explicit/graph/graph.h"

/*
 * Copies the graph with one more state, a lost one. Where requirements bind, moves lead there
 * unless some choice of the strategy enables them. Release the copy even after a failure.
 */
int sup_graph_keep_used(const struct sup_graph *graph, const struct sup_strategy *strategy,
                        struct sup_graph *used);
void sup_graph_release_used(struct sup_graph *used);

#endif
