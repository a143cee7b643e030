/* The true plant of a simulation: the automata and the goal, stepped apart from the product. */
#ifndef SUPCTL_PLANT_H
#define SUPCTL_PLANT_H

#include "model/adjacency.h"
#include "commands/job.h"
#include "sim/letters.h"

struct plant {
    const struct job *job;
    uint64_t random;
    struct component *components; /* the automata in use */
    uint32_t component_count;
    struct event_use *events;
    struct letters letters;

    uint32_t *locals;    /* per automaton */
    uint32_t goal_state; /* in the goal's automaton */
    sup_state_t state;   /* the product's state that stands for both */
    sup_event_t *possible;
    uint32_t possible_count;
};

void plant_init(struct plant *plant, const struct job *job);
void plant_free(struct plant *plant);

/* Maps numbers one to one, so that close ones come to look unrelated. */
uint64_t scramble(uint64_t bits);

/* Returns a number below `bound`. A seed in `random` gives the same numbers on every host. */
uint32_t plant_random(struct plant *plant, uint32_t bound);

/*
 * Where the plant has a choice of states, it takes that of the product's state `aim`, or with
 * SUP_NONE a random one. These return NULL, or what has gone wrong.
 */
const char *plant_start(struct plant *plant, sup_state_t aim);
const char *plant_move(struct plant *plant, sup_event_t event, sup_state_t aim);

bool plant_met_goal(const struct plant *plant);

#endif
