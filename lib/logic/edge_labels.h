/* The edges of a goal's automaton, each with the letters that take it as a formula. */
#ifndef SUP_LOGIC_EDGE_LABELS_H
#define SUP_LOGIC_EDGE_LABELS_H

#include "logic/spec.h"

/* As sup_spec_visit_edges, but `numbered` gives HOA labels, with numbers for atoms. */
int sup_guards_visit(const sup_spec_t *spec, uint32_t state, bool numbered, sup_spec_edge_fn visit,
                     void *user);

#endif
