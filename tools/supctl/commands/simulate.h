/* What the trace and the statistics of `supctl simulate` share. */
#ifndef SUPCTL_SIMULATE_H
#define SUPCTL_SIMULATE_H

#include "commands/report.h"

struct simulation {
    struct job *job;
    bool worst;
    bool cut_short; /* the search for some run was */
    uint32_t seed;
    bool as_json;
    struct json json;
};

static inline uint64_t figure(const struct simulation *simulation, int which) {
    return sup_sim_figure(simulation->job->sim, which);
}

static inline double freedom(uint64_t enabled, uint64_t possible) {
    return possible ? (double)enabled / (double)possible : 1.0;
}

static inline bool shows_done(const struct job *job) {
    return sup_online_status(job->online) == SUP_STATUS_DONE;
}

static inline bool has_tasks(const struct job *job) {
    return sup_online_task_count(job->online) > 0;
}

static inline bool lasts(const struct job *job) {
    return sup_online_traits(job->online) & SUP_TRAIT_LASTING;
}

static inline void json_orders(struct json *json, uint64_t orders, uint64_t longest) {
    json_number(json, "orders", orders);
    json_number(json, "longest_goal", longest);
}

/* Takes what a reset or a step of the run with this seed has returned. */
enum status simulation_check(struct simulation *simulation, uint32_t seed, int error);

enum status simulation_trace(struct simulation *simulation);

#endif
