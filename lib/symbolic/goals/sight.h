/*
 * What a supervisor can know. The levels and conjuncts that it cannot follow are *hidden*, and fall
 * into groups, such that every estimate is a product: one value for each other level, and for each
 * group a set of its states. A group's observer lists those sets.
 */
#ifndef SUP_SYMBOLIC_GOALS_SIGHT_H
#define SUP_SYMBOLIC_GOALS_SIGHT_H

#include "symbolic/goals/rules.h"

/* The most states that the levels and conjuncts of one group may reach together. */
#define SUP_MAX_GROUP_STATES 1000000U

struct sup_group {
    bool *has_level;  /* per level: one that it hides, or one in sight that its moves depend on */
    sup_ids_t levels; /* the same, rising */
    sup_ids_t conjuncts;
    bool *takes_part; /* per event */

    /* The observer. */
    struct sup_lists states;    /* a value for each of `levels`, and then of `conjuncts` */
    struct sup_lists estimates; /* sets of states, each with all that unobservable moves add */
    /*
     * Between estimates, and guarded by the levels in sight. There is none to an estimate that is
     * sure to lose. The events from the encoding's count on are the starts of the goals; that of
     * goal 0 is the very beginning.
     */
    sup_goal_edges_t edges;
};

/* The arrays "per member" have an item for each level of the encoding, and then each conjunct. */
struct sup_sight {
    const struct sup_goal_rules *rules;
    sup_dd_t alive; /* holds every state that a supervisor can allow */
    /* True if the goal may be met unseen and end the requirements. Refused moves then go on. */
    bool is_lenient;
    sup_dd_t *moves;    /* per event */
    bool *is_hidden;    /* per member */
    uint32_t *families; /* per member: a partition */
    uint32_t *owners;   /* per member: the group that hides it, or SUP_NONE */
    SUP_ARRAY(struct sup_group) groups;
};

/* Completes a sight that has its first two fields. Release it even after a failure. */
int sup_sight_find(struct sup_sight *sight);
void sup_sight_release(struct sup_sight *sight);

/* The steps of sup_sight_find. The first hides and joins members; the second makes the groups. */
int sup_sight_tie(struct sup_sight *sight);
int sup_sight_watch(struct sup_sight *sight);
int sup_observer_build(const struct sup_sight *sight, struct sup_group *group);

static inline uint32_t sup_conjunct_member(const struct sup_goal_rules *rules, size_t conjunct) {
    return rules->encoding->dd.level_count + (uint32_t)conjunct;
}

static inline bool sup_sight_hides_conjunct(const struct sup_sight *sight, size_t conjunct) {
    return sight->is_hidden && sight->is_hidden[sup_conjunct_member(sight->rules, conjunct)];
}

#endif
