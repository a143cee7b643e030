#ifndef SUP_SUPERVISOR_CHOOSE_H
#define SUP_SUPERVISOR_CHOOSE_H

#include "problem/engine.h"

/* Builds a resolved problem on the engine that it names, or on the one that suits it. */
int sup_build_on_engine(const sup_problem_t *problem, sup_product_t **product);

/* Whoever lowers a limit on states wants them listed within it, or an error. */
bool sup_has_lowered_limits(const sup_ctx_t *ctx);

/* For a trial. Returns the former limit, which the caller puts back. */
uint64_t sup_lower_limit(sup_ctx_t *ctx, int setting, uint64_t most);

#endif
