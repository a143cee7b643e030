/* The worst-case plant: a search of the closed loop for the run with the most observations. */
#ifndef SUPCTL_WORST_H
#define SUPCTL_WORST_H

#include "commands/job.h"

struct worst_move {
    sup_event_t event; /* SUP_NONE for the choice of an initial state */
    sup_state_t target;
};

struct worst_run {
    struct worst_move *moves; /* from an initial state up to the last observation */
    size_t count;
    size_t capacity;
    bool is_proved; /* the search was not cut short, so no run has more observations */
};

/* Higher for a move that ends farther from the goal; among equals, for an observable one. */
uint64_t worst_score(const struct job *job, struct worst_move move);

/* Replaces `run`. It stops at a run of `enough` observations, and resets the job's supervisor. */
enum status worst_find_run(const struct job *job, uint64_t enough, struct worst_run *run);

#endif
