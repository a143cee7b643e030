/* The product as a bare graph: all that the algorithms see of it. */
#ifndef SUP_EXPLICIT_GRAPH_GRAPH_H
#define SUP_EXPLICIT_GRAPH_GRAPH_H

#include "base/array.h"
#include "runtime/bits.h"

struct sup_graph {
    sup_ctx_t *ctx;
    uint32_t traits;
    uint32_t event_count; /* the last `task_count` of them are the starts */
    uint32_t task_count;
    const uint8_t *flags; /* per event. A start without flags is left out. */

    uint32_t state_count;
    uint32_t initial_count; /* the initial states are the first ones */
    /* Per initial state: the end of those with its inputs; NULL without inputs. */
    uint32_t *group_ends;
    uint32_t *met;   /* a bit per state */
    uint32_t *ranks; /* per state; 0 if it is met and wins */

    uint32_t *rows;       /* per state, and one more: its first move */
    uint16_t *events;     /* per move; those of one event from one state are adjacent */
    sup_state_t *targets; /* per move, and then per site and task */

    /* States that differ only in their phase have the same starts, so those are kept by site. */
    uint32_t *sites; /* per state; NULL without tasks and signals */
    uint32_t site_count;
    bool sites_fall_together; /* a site is lost with any of its states */
};

/* The moves of one event from one state. */
struct sup_step {
    sup_event_t event;
    uint32_t value; /* the largest rank of a target */
    uint32_t first;
    uint32_t end;
    uint32_t row_end;
    uint32_t next_task;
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

static inline sup_event_t sup_graph_first_start(const struct sup_graph *graph) {
    return graph->event_count - graph->task_count;
}

/* Where a site's start lies in `targets`. */
static inline uint32_t sup_graph_start(const struct sup_graph *graph, uint32_t site,
                                       sup_task_t task) {
    return graph->rows[graph->state_count] + site * graph->task_count + task;
}

/* Like sup_graph_next, but the state's starts follow its moves. */
static inline bool sup_graph_next_or_start(const struct sup_graph *graph, sup_state_t state,
                                           struct sup_step *step) {
    if (step->next_task == 0 && sup_graph_next(graph, step))
        return true;
    while (step->next_task < graph->task_count) {
        const sup_task_t task = step->next_task++;
        step->event = sup_graph_first_start(graph) + task;
        step->first = sup_graph_start(graph, graph->sites[state], task);
        step->end = step->first + 1;
        step->value = graph->ranks[graph->targets[step->first]];
        if (graph->flags[step->event])
            return true;
    }
    return false;
}

static inline bool sup_graph_is(const struct sup_graph *graph, uint32_t trait) {
    return (graph->traits & trait) != 0;
}

/* Whether requirements bind in a state that wins. Where they do not, its moves do not matter. */
static inline bool sup_graph_binds(const struct sup_graph *graph, sup_state_t state) {
    return sup_graph_is(graph, SUP_TRAIT_LASTING) || graph->ranks[state] != 0;
}

/* The classical problem's task must stay possible, but no supervisor is ever told to start it. */
static inline bool sup_can_be_told(const struct sup_graph *graph, sup_event_t event) {
    return event < sup_graph_first_start(graph) || !sup_graph_is(graph, SUP_TRAIT_CLASSICAL);
}

/* Initial states with the same inputs are adjacent. Returns the end of such a group. */
static inline sup_state_t sup_graph_group_end(const struct sup_graph *graph, sup_state_t state) {
    return graph->group_ends ? graph->group_ends[state] : graph->initial_count;
}

static inline bool sup_is_sporadic(const struct sup_graph *graph, sup_event_t event) {
    return (graph->flags[event] & SUP_EVENT_SPORADIC) != 0;
}

static inline bool sup_is_legal(const struct sup_graph *graph, sup_state_t state,
                                const struct sup_step *step) {
    if (step->event >= sup_graph_first_start(graph))
        return false;
    if (!sup_graph_is(graph, SUP_TRAIT_FAIR))
        return step->value < graph->ranks[state];
    if (step->value == SUP_INFINITE || sup_is_sporadic(graph, step->event))
        return false;
    for (uint32_t move = step->first; move < step->end; move++)
        if (graph->ranks[graph->targets[move]] < graph->ranks[state])
            return true;
    return false;
}

static inline bool sup_is_silent(const struct sup_graph *graph, sup_event_t event) {
    return (graph->flags[event] & SUP_EVENT_UNOBSERVABLE) != 0;
}

static inline bool sup_is_uncontrollable(const struct sup_graph *graph, sup_event_t event) {
    return (graph->flags[event] & SUP_EVENT_UNCONTROLLABLE) != 0;
}

/* Both ends, since even a short row often lies in two cache lines. */
static inline void sup_graph_prefetch_row(const struct sup_graph *graph, sup_state_t state) {
    for (uint32_t side = 0; side < 2; side++) {
        SUP_PREFETCH(&graph->events[graph->rows[state + side]]);
        SUP_PREFETCH(&graph->targets[graph->rows[state + side]]);
    }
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
    for (size_t i = place ? near : 0; i <= near && i < count; i++)
        sup_graph_prefetch_row(graph, states[i]);
}

/* Finds a state's moves on an event, or its start. */
bool sup_graph_find(const struct sup_graph *graph, sup_state_t state, sup_event_t event,
                    struct sup_step *step);

/* The largest rank of an initial state. In a measured plant, lost ones count only if all are. */
uint32_t sup_graph_initial_rank(const struct sup_graph *graph);

/* Lists what the initial states reach without an illegal move. Free it even after a failure. */
int sup_graph_list_reachable(const struct sup_graph *graph, bool with_starts, sup_ids_t *states);

/* A view of the same moves with a copy of the ranks, which the caller frees. */
int sup_graph_vary(const struct sup_graph *graph, struct sup_graph *variant);

void sup_graph_release(struct sup_graph *graph);

/* Makes each rank 0 if the state is met, and else one that is yet to be found. */
void sup_graph_forget_ranks(struct sup_graph *graph);

enum sup_ranking {
    SUP_RANK_SURELY,   /* as doc/method.md defines it, among the states that are not lost yet */
    SUP_RANK_OBSERVED, /* the same, but a silent move is free unless it meets the goal */
    SUP_RANK_IF_HELPED /* the moves of the shortest run to the goal without sporadic events */
};

/* Ranks the states whose rank is neither 0 nor infinite. After a failure the ranks mean nothing. */
int sup_graph_rank(struct sup_graph *graph, enum sup_ranking ranking);

/* Finds the winning set and its ranks, from `met` alone. */
int sup_graph_solve(struct sup_graph *graph);

#endif
