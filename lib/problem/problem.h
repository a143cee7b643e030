/* A problem as the library sees it. */
#ifndef SUP_PROBLEM_PROBLEM_H
#define SUP_PROBLEM_PROBLEM_H

#include <sup/problem.h>

#include "base/names.h"

/*
 * An engine gets it resolved: the traits are whole, a missing goal is `true`, and the classical
 * problem has the one task `F marked`.
 */
struct sup_problem {
    const sup_des_t *des;
    const sup_spec_t *goal;
    bool goal_is_missing; /* once it is resolved */
    struct sup_names task_names;
    SUP_ARRAY(const sup_spec_t *) tasks;
    uint32_t traits;
    int engine;
};

/* The copy holds the plant and the goals as they are now. Free it with sup_problem_free. */
int sup_problem_copy(const sup_problem_t *problem, sup_problem_t **copy);

#endif
