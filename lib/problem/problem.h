/* A problem as the library sees it. */
#ifndef SUP_PROBLEM_PROBLEM_H
#define SUP_PROBLEM_PROBLEM_H

#include <sup/problem.h>

#include "base/names.h"

struct sup_task {
    const sup_spec_t *goal;
    sup_spec_t *owned; /* the same, if the problem must free it */
};

/*
 * An engine gets it resolved: the traits are whole, a missing goal is `true`, and the classical
 * problem has the one task `F marked`.
 */
struct sup_problem {
    const sup_des_t *des;
    const sup_spec_t *goal;
    bool goal_is_missing; /* once it is resolved */
    struct sup_names task_names;
    SUP_ARRAY(struct sup_task) tasks;
    uint32_t traits;
    int engine;
};

#endif
