/* What to say of an atom that has not just one reading. */
#ifndef SUP_PROBLEM_ATOM_ERRORS_H
#define SUP_PROBLEM_ATOM_ERRORS_H

#include "logic/spec.h"
#include "model/state_lookup.h"

/* Each leaves a message with a better spelling, if there is one, and returns the error. */
int sup_refuse_ambiguous(const sup_des_t *des, const sup_spec_t *spec, uint32_t atom,
                         const struct sup_matches *matches);
int sup_refuse_unknown(const sup_des_t *des, const sup_spec_t *spec, uint32_t atom);

#endif
