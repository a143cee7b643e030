/* What is asked of an encoded plant: its goals, as small automata whose guards are sets. */
#ifndef SUP_SYMBOLIC_GOALS_RULES_H
#define SUP_SYMBOLIC_GOALS_RULES_H

#include <sup/online.h>

#include "logic/spec.h"
#include "symbolic/encoding.h"

/* Of a conjunct or an observer. It is taken if the state that the event leads to is in `guard`. */
struct sup_goal_edge {
    uint32_t event; /* SUP_NONE for the first letter, and for events without edges of their own */
    sup_dd_t guard;
    uint32_t from;
    uint32_t to;
};

typedef SUP_ARRAY(struct sup_goal_edge) sup_goal_edges_t;

struct sup_edge_span {
    const struct sup_goal_edge *items;
    size_t count;
};

/* Its first state is 0. */
struct sup_conjunct {
    uint32_t goal;
    uint32_t size;
    uint32_t accepting; /* or SUP_NONE */
    uint32_t rejecting; /* or SUP_NONE */
    bool is_restless;   /* it may move although its atoms stay as they were, as under X */
    uint8_t *uses;      /* per level: whether a guard reads it */
    sup_goal_edges_t edges;
};

/* A copy may have other flags and traits, and shares the rest. */
struct sup_goal_rules {
    struct sup_encoding *encoding;
    const uint8_t *flags; /* as a product has them; a start without any is a task dropped */
    uint32_t traits;
    sup_dd_t care;       /* holds every state that moves reach while requirements bind */
    uint32_t goal_count; /* the first goal and the tasks; 0 for the classical problem */
    SUP_ARRAY(struct sup_conjunct) conjuncts; /* by goal */
};

/* Before the order of levels is fixed: tells the encoding what a goal reads. */
int sup_rules_focus(struct sup_encoding *encoding, const sup_spec_t *spec);

int sup_rules_add_goal(struct sup_goal_rules *rules, const sup_spec_t *spec);
void sup_rules_release(struct sup_goal_rules *rules);

/* The event's moves, and where they are refused, those of the plant alone. */
sup_dd_t sup_rules_lenient_moves(const struct sup_goal_rules *rules, uint32_t event);

/* By event, and then by guard. */
void sup_edges_sort(sup_goal_edges_t *edges);
struct sup_edge_span sup_edges_of(const sup_goal_edges_t *edges, uint32_t event);

struct sup_edge_span sup_conjunct_edges(const struct sup_conjunct *conjunct, uint32_t event);

/* False if the event leaves the conjunct as it is, whatever state it leads to. */
bool sup_conjunct_wakes(const struct sup_goal_rules *rules, const struct sup_conjunct *conjunct,
                        uint32_t event);

/* The same for an event that changes none of its atoms. */
static inline bool sup_conjunct_notices(const struct sup_conjunct *conjunct, uint32_t event) {
    return conjunct->is_restless || sup_edges_of(&conjunct->edges, event).count > 0;
}

static inline bool sup_rules_have_goal(const struct sup_goal_rules *rules, uint32_t goal) {
    return goal == 0 || rules->flags[rules->encoding->event_count + goal - 1] != 0;
}

static inline bool sup_rules_hide(const struct sup_goal_rules *rules, uint32_t event) {
    return rules->flags[event] & SUP_EVENT_UNOBSERVABLE;
}

static inline bool sup_rules_command(const struct sup_goal_rules *rules, uint32_t event) {
    return !(rules->flags[event] & SUP_EVENT_UNCONTROLLABLE);
}

#endif
