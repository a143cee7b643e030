/*
 * A goal as one small automaton for each conjunct. A word is a good prefix of a conjunction just if
 * it is one of each conjunct, so the goal is met at the very step at which the last part accepts.
 */
#ifndef SUP_LOGIC_CONJUNCTS_H
#define SUP_LOGIC_CONJUNCTS_H

#include "logic/spec.h"

typedef SUP_ARRAY(struct sup_dfa) sup_dfas_t;

/* Tells whether a formula has so many conjuncts that its whole automaton may be vast. */
int sup_spec_is_wide(const sup_spec_t *spec, bool *is_wide);

/*
 * Fills empty `parts` with minimal automata over the goal's atoms. Release them after a failure
 * too. A few conjuncts that share atoms make one part, so that the parts' product is minimal too.
 */
int sup_spec_split(const sup_spec_t *spec, sup_dfas_t *parts);

/* Makes the whole automaton, if that was put off. A failure changes nothing. */
int sup_spec_complete(const sup_spec_t *spec);

void sup_dfas_release(sup_ctx_t *ctx, sup_dfas_t *dfas);

#endif
