/* Every situation that a supervisor can get into with a random plant. */
#ifndef TESTS_SUPPORT_CLOSED_LOOP_H
#define TESTS_SUPPORT_CLOSED_LOOP_H

#include "support/oracle.h"

enum {
    LONGEST_HISTORY = 48
};

struct situation {
    struct trial *trial;
    sup_online_t *online; /* a visitor leaves it as it is, if it is running */
    int method;
    sup_event_t history[LONGEST_HISTORY];
    uint32_t step;
    uint32_t level;
    states_t estimate; /* by the oracle, from the supervisor's patterns */
    uint32_t pattern;
    states_t reach;
    states_t pending; /* of the reach */
};

typedef void (*situation_fn)(const struct situation *situation, void *user);

/* Visits each estimate once for each number of observations that gives it, up to done. */
void closed_loop_search(struct trial *trial, sup_online_t *online, situation_fn visit, void *user);

bool situation_admits(const struct situation *situation, uint32_t pattern);

/* Tells whether some admissible pattern holds all these events. */
bool situation_can_hold(const struct situation *situation, uint32_t events);

/* Solves by the method, and returns a supervisor at the least deadline if there is one. */
sup_online_t *trial_supervisor(struct trial *trial, int method);

#endif
