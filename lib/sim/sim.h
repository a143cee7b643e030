/* A simulation as its own files see it. */
#ifndef SUP_SIM_SIM_H
#define SUP_SIM_SIM_H

#include <sup/sim.h>

#include "sim/phase.h"
#include "sim/sensors.h"
#include "sim/worst.h"

#define SUP_NEVER UINT64_MAX

struct sup_sim_run {
    int status;
    const char *breach;
    sup_event_t event;
    uint64_t figures[SUP_SIM_FIGURE_LONGEST + 1];
    uint64_t starts;
    uint64_t idle_moves;

    /* Of the latest goal, in observations of the run. */
    uint64_t begun;
    uint64_t due;          /* by which it must be met, once that is known */
    uint32_t highest_rank; /* that its levels allow */
    uint64_t silent_moves; /* since the latest observation */
};

struct sup_sim {
    sup_ctx_t *ctx;
    sup_problem_t *problem; /* a copy */
    uint64_t plant_digest;
    sup_online_t *online;
    uint32_t traits;
    uint32_t task_count;
    struct sup_plant plant;
    struct sup_true_phase phase;
    struct sup_sensors sensors;

    /* A state that the plant and its goal have had since the latest observation. */
    uint64_t *checkpoint;
    uint32_t *goal_checkpoint;

    bool is_worst;
    uint64_t orders;
    uint64_t idle_moves;
    struct sup_worst_run plan;
    uint64_t planned_level; /* the first level when the plan was made, or SUP_NEVER */
    struct sup_sim_run run;
};

#endif
