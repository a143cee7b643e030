/* Small random plants of several automata, with variables, conditions, hidden events and a job. */
#ifndef TESTS_SUPPORT_RANDOM_CELL_H
#define TESTS_SUPPORT_RANDOM_CELL_H

#include "support/loading.h"

struct cell {
    char text[8192]; /* in .sup, with its tasks and traits */
    char goal[256];  /* empty if there is none */
};

/* Every unobservable event is uncontrollable. */
void random_cell(uint64_t seed, struct cell *cell);

#endif
