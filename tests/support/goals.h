/* Checks on goals, through the public API. */
#ifndef TESTS_SUPPORT_GOALS_H
#define TESTS_SUPPORT_GOALS_H

#include "support/test.h"

/* Fails the test if the formula is refused. */
sup_spec_t *goal_parse(sup_ctx_t *ctx, const char *formula);

/* Steps on the letter in which atom `names[i]` has bit i. The goal may lack some of the names. */
uint32_t goal_step(const sup_spec_t *spec, uint32_t state, const char *const *names, size_t count,
                   uint32_t letter);

/* Checks that two goals over a few atoms have the same automaton, up to the states' numbers. */
void assert_same_goal(const sup_spec_t *left, const sup_spec_t *right);

/* Checks that the goal comes back from HOA, with the same atoms in the same order. */
void assert_survives_hoa(sup_ctx_t *ctx, const sup_spec_t *spec);

#endif
