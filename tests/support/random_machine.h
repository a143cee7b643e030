/* Seeded modular plants with variables, inputs and tasks. */
#ifndef TESTS_SUPPORT_RANDOM_MACHINE_H
#define TESTS_SUPPORT_RANDOM_MACHINE_H

#include "support/compiled.h"

/* The plant is measured, or has unobservable events, or neither. The method is the exact one. */
struct compiled compile_random_machine(uint64_t seed, int engine);

#endif
