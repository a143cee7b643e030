/* Small modular plants with variables, guards, updates, conditions and inputs, as .sup text. */
#ifndef TESTS_SUPPORT_RANDOM_MODEL_H
#define TESTS_SUPPORT_RANDOM_MODEL_H

#include "base/buffer.h"

/* The events are e0 to e5, and the automata A0, A1 and so on, with the states s0, s1 and s2. */
void random_model(uint64_t *seed, bool with_variables, sup_buffer_t *text);

#endif
