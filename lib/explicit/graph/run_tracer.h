/* The reaches along some observations, from which a run to any state of the last can be traced. */
#ifndef SUP_EXPLICIT_GRAPH_RUN_TRACER_H
#define SUP_EXPLICIT_GRAPH_RUN_TRACER_H

#include "explicit/graph/state_set.h"

struct sup_run_tracer {
    struct sup_state_set set; /* the latest reach */
    sup_ids_t states;         /* all reaches in a row */
    SUP_ARRAY(struct sup_entry) entries;
    sup_ids_t ends;
    uint32_t enter; /* SUP_ENTER_ flags */
};

/* Starts with the reach of a group of initial states. Release the tracer even after a failure. */
int sup_tracer_start(struct sup_run_tracer *tracer, const struct sup_graph *graph,
                     sup_state_t first, const uint32_t *silent, uint32_t enter);

/* Adds the reach after an observation. `silent` has the unobservable events enabled after it. */
int sup_tracer_observe(struct sup_run_tracer *tracer, sup_event_t event, const uint32_t *silent);

/* Replaces `run` by one that has these observations and ends in a state of the latest reach. */
int sup_tracer_trace(const struct sup_run_tracer *tracer, sup_state_t state, struct sup_run *run);

void sup_tracer_release(struct sup_run_tracer *tracer);

#endif
