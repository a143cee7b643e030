/* A set of states that is grown along moves, and remembers how each was entered. */
#ifndef SUP_EXPLICIT_GRAPH_STATE_SET_H
#define SUP_EXPLICIT_GRAPH_STATE_SET_H

#include "base/lists.h"
#include "explain/run.h"
#include "explicit/graph/graph.h"

/* The move into a state. A seed's source is SUP_NONE. */
struct sup_entry {
    sup_state_t source;
    sup_event_t event;
};

#define SUP_SEED ((struct sup_entry){SUP_NONE, SUP_NONE})

struct sup_state_set {
    const struct sup_graph *graph;
    sup_ids_t states;
    SUP_ARRAY(struct sup_entry) entries;
    uint32_t *places; /* per state of the graph; valid only where `states` points back */
    sup_ids_t stack;  /* scratch for finding cycles */
    sup_ids_t cursors;
    bool met_illegal; /* spreading has left out a move into a lost state */
};

#define SUP_ENTER_ACCEPTING 1U /* where requirements last, these are always entered */
#define SUP_ENTER_LOST 2U

/* Release a set even after this fails. */
int sup_states_init(struct sup_state_set *set, const struct sup_graph *graph);
void sup_states_release(struct sup_state_set *set);

/* Starts anew from these states, leaving out accepting ones unless `enter` has them. */
int sup_states_start(struct sup_state_set *set, struct sup_list seeds, uint32_t enter);
int sup_states_add(struct sup_state_set *set, sup_state_t state, struct sup_entry entry);

/* Starts anew from the group of initial states that begins with `first`. */
int sup_states_start_initially(struct sup_state_set *set, sup_state_t first);

/* Follows the events and starts of a mask, breadth first; illegal ones only with SUP_ENTER_LOST. */
int sup_states_spread(struct sup_state_set *set, const uint32_t *events, uint32_t enter);

/* Follows a pattern's unobservable events among pending states. It may gain the legal events. */
int sup_states_spread_pattern(struct sup_state_set *set, uint32_t *pattern, bool add_legal);

/* Starts anew from the targets of an event from other states; `enter` is as for spreading. */
int sup_states_advance(struct sup_state_set *set, struct sup_list from, sup_event_t event,
                       uint32_t enter);

/*
 * Looks for a cycle of these events among the set's pending states, or else its accepting ones.
 * Gives the earliest state on the one that it finds, or SUP_NONE.
 */
int sup_states_find_cycle(struct sup_state_set *set, const uint32_t *events, bool accepting,
                          sup_state_t *state);

/* Appends the moves from a seed to a visited state. An empty run starts at that seed. */
int sup_states_trace(const struct sup_state_set *set, sup_state_t state, struct sup_run *run);

/* Appends the shortest loop of these events at the run's end, where there must be one. */
int sup_states_trace_loop(struct sup_state_set *set, const uint32_t *events, struct sup_run *run);

/* Makes the mask of the events that have all these flags. */
int sup_event_mask_new(const struct sup_graph *graph, uint32_t flags, uint32_t **mask);

static inline bool sup_states_has(const struct sup_state_set *set, sup_state_t state) {
    const uint32_t place = set->places[state];
    return place < set->states.count && set->states.items[place] == state;
}

#endif
