/* The product as a bare graph: all that the algorithms see of it. */
#ifndef SUP_EXPLICIT_GRAPH_GRAPH_H
#define SUP_EXPLICIT_GRAPH_GRAPH_H

#include "base/array.h"

struct sup_graph {
    sup_ctx_t *ctx;
    uint32_t event_count;
    uint32_t state_count;
    uint32_t initial_count; /* the initial states are the first ones */
    const uint8_t *flags;   /* per event */
    uint32_t *rows;         /* per state, and one more: its first move */
    uint16_t *events;       /* per move; those of one event from one state are adjacent */
    sup_state_t *targets;   /* per move */
    uint32_t *ranks;        /* per state */
};

/* The moves of one event from one state. */
struct sup_step {
    sup_event_t event;
    uint32_t value; /* the largest rank of a target */
    uint32_t first;
    uint32_t end;
    uint32_t row_end;
};

/* For `for (step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);)`. */
static inline struct sup_step sup_graph_steps(const struct sup_graph *graph, sup_state_t state) {
    return (struct sup_step){.end = graph->rows[state], .row_end = graph->rows[state + 1]};
}

static inline bool sup_graph_next(const struct sup_graph *graph, struct sup_step *step) {
    if (step->end == step->row_end)
        return false;
    step->first = step->end;
    step->event = graph->events[step->first];
    step->value = graph->ranks[graph->targets[step->first]];
    while (++step->end < step->row_end && graph->events[step->end] == step->event) {
        const uint32_t rank = graph->ranks[graph->targets[step->end]];
        step->value = rank > step->value ? rank : step->value;
    }
    return true;
}

static inline bool sup_is_silent(const struct sup_graph *graph, sup_event_t event) {
    return (graph->flags[event] & SUP_EVENT_UNOBSERVABLE) != 0;
}

static inline bool sup_is_uncontrollable(const struct sup_graph *graph, sup_event_t event) {
    return (graph->flags[event] & SUP_EVENT_UNCONTROLLABLE) != 0;
}

/* For a loop over scattered states, whose cache misses would else come one after another. */
static inline void sup_graph_prefetch(const struct sup_graph *graph, const sup_state_t *states,
                                      size_t count, size_t place) {
    enum {
        DISTANCE = 8
    };
    const size_t far = place + 2 * DISTANCE;
    for (size_t i = place ? far : 0; i <= far && i < count; i++)
        SUP_PREFETCH(&graph->rows[states[i]]);
    const size_t near = place + DISTANCE;
    for (size_t i = place ? near : 0; i <= near && i < count; i++) {
        SUP_PREFETCH(&graph->events[graph->rows[states[i]]]);
        SUP_PREFETCH(&graph->targets[graph->rows[states[i]]]);
    }
}

bool sup_has_uncontrollable_move(const struct sup_graph *graph, sup_state_t state);

/* Finds a state's moves on an event. */
bool sup_graph_find(const struct sup_graph *graph, sup_state_t state, sup_event_t event,
                    struct sup_step *step);

/* The largest rank of an initial state. */
uint32_t sup_graph_initial_rank(const struct sup_graph *graph);

enum sup_ranking {
    SUP_RANK_SURELY,   /* the moves within which a supervisor that sees all can force the goal */
    SUP_RANK_OBSERVED, /* the same, but a silent move is free unless it meets the goal */
    SUP_RANK_IF_HELPED /* the moves of the shortest run to the goal */
};

/* Ranks the states whose rank is not 0. After a failure, those ranks mean nothing. */
int sup_graph_rank(struct sup_graph *graph, enum sup_ranking ranking);

/* A view of the same moves with a copy of the ranks, which the caller frees. */
int sup_graph_vary(const struct sup_graph *graph, struct sup_graph *variant);

#endif
