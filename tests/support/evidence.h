/* The runs of an explanation, replayed on the oracle's moves. */
#ifndef TESTS_SUPPORT_EVIDENCE_H
#define TESTS_SUPPORT_EVIDENCE_H

#include "support/oracle.h"

enum {
    LONGEST_RUN = 256,
    CAUSES = SUP_CAUSE_STOPPED + 1
};

struct evidence {
    uint32_t length;
    sup_state_t states[LONGEST_RUN + 1];
    sup_event_t events[LONGEST_RUN];
    sup_state_t end;
    uint32_t event_set;
    bool has_illegal_move;
    sup_event_t observations[LONGEST_RUN];
    uint32_t observation_count;
};

/* Fails unless the run exists, starts in one of these states, and follows the product's moves. */
struct evidence evidence_replay(const struct oracle *oracle, const sup_explanation_t *explanation,
                                uint32_t run, states_t starts);

/* Fails unless the run ends in a loop, and returns the events of the loop. */
uint32_t evidence_loop(const sup_explanation_t *explanation, const struct evidence *run);

/* Checks that there is a text, counts the cause, and returns it. */
int evidence_cause(const struct trial *trial, const sup_explanation_t *explanation);

/* Fails unless each of these causes has been counted. */
void assert_causes_seen(const uint32_t *tally, const int *causes, size_t count);

#endif
