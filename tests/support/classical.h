/* The size of a plant's classical closed loop, which is what other tools report. */
#ifndef TESTS_SUPPORT_CLASSICAL_H
#define TESTS_SUPPORT_CLASSICAL_H

#include "support/test.h"

/* It is 0 where there is no supervisor. */
uint64_t classical_states(sup_ctx_t *ctx, const sup_des_t *des);

/* The same, of the plant after it is written in a format and read back. */
uint64_t classical_states_of_copy(sup_ctx_t *ctx, const sup_des_t *des, int format);

#endif
