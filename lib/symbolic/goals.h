/* The engine's work on goals, tasks, and plants whose state is in doubt. */
#ifndef SUP_SYMBOLIC_GOALS_H
#define SUP_SYMBOLIC_GOALS_H

#include "symbolic/goals/rules.h"
#include "symbolic/goals/solution.h"
#include "symbolic/symbolic.h"

struct sup_symbolic_goals {
    struct sup_goal_rules rules;
    bool is_certain;               /* the estimate is always one state */
    struct sup_solution *seen;     /* as if the supervisor saw the state */
    struct sup_solution *observed; /* on observers, once a product that needs them is solved */
    uint64_t least_rank_budget;    /* in steps, for each goal */
    struct sup_outcome outcome;    /* once the verdict is known, which no method changes */
};

/* These are as in struct sup_engine. */
int sup_goals_build(struct sup_symbolic *self, const sup_problem_t *problem);
void sup_goals_release(struct sup_symbolic *self);
int sup_goals_solve(struct sup_symbolic *self, int method, struct sup_outcome *outcome);
int sup_goals_count(struct sup_symbolic *self, int count, sup_buffer_t *digits);
int sup_goals_try_flags(struct sup_symbolic *self, const uint8_t *flags, bool fair, bool *exists);

/* A command that is unobservable, which observers cannot do with; or SUP_NONE. */
sup_event_t sup_goals_silent_command(const struct sup_goal_rules *rules);

/* Returns `error`, or else one that sticks in any of the product's diagrams, and clears those. */
int sup_goals_take_error(struct sup_symbolic *self, int error);

#endif
