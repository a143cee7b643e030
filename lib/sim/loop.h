/* One run of the closed loop, which checks the supervisor's guarantees at every move. */
#ifndef SUPCTL_LOOP_H
#define SUPCTL_LOOP_H

#include "sim/plant.h"
#include "sim/worst.h"

struct loop {
    const struct job *job;
    struct plant plant;
    bool worst;
    struct worst_run plan; /* of the worst-case plant */
    bool cut_short;        /* some search for a plan was */

    /* Of the current run. */
    sup_event_t event; /* the latest, or SUP_NONE at the start */
    uint64_t moves;
    uint64_t observations;
    uint64_t most_observations; /* by which the goal must be met */
    uint64_t possible;          /* events, summed over the states that were left */
    uint64_t enabled;           /* of those */
    uint64_t silent_moves;      /* since the latest observation */
    sup_state_t checkpoint;     /* a state met since then */
};

/* Must come before the first run under each deadline, with the supervisor at its start. */
enum status loop_plan(struct loop *loop);

/* These return NULL, or the guarantee that broke. The run is over once plant_met_goal(). */
const char *loop_start(struct loop *loop, uint32_t seed);
const char *loop_step(struct loop *loop);

#endif
