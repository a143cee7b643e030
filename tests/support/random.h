/* Seeded random numbers, the same on every host. The state is the seed. */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

uint32_t random_below(uint64_t *state, uint32_t bound);
bool random_chance(uint64_t *state, uint32_t percent);

#define RANDOM_PICK(state, array) ((array)[random_below(state, sizeof(array) / sizeof *(array))])

/* Multiplies the cases of a property test: TEST_SCALE in the environment, or else 1. */
uint32_t random_scale(void);

#endif
