#ifndef SUP_SUPERVISOR_CHOOSE_H
#define SUP_SUPERVISOR_CHOOSE_H

#include "problem/engine.h"

/* Builds a resolved problem on the engine that it names, or on the one that suits it. */
int sup_build_on_engine(const sup_problem_t *problem, sup_product_t **product);

#endif
