/* The true plant of a simulation: the automata and the goal, stepped apart from any product. */
#ifndef SUP_SIM_PLANT_H
#define SUP_SIM_PLANT_H

#include <sup/product.h>

#include "model/adjacency.h"
#include "model/network.h"
#include "problem/atoms.h"

/* Where the plant has a choice of states, it takes those of `target`, or with SUP_NONE random ones.
 */
struct sup_plant_move {
    sup_event_t event; /* SUP_NONE for the choice of an initial state */
    sup_state_t target;
};

struct sup_plant_part {
    struct sup_field field;
    struct sup_adjacency adjacency;
    sup_ids_t initial; /* empty for an automaton that is not in use */
};

struct sup_plant {
    const sup_des_t *des;
    const sup_spec_t *spec;
    const sup_product_t *product; /* to follow the plant in, or NULL */
    struct sup_network network;
    struct sup_field goal_field;
    struct sup_plant_part *parts; /* per automaton */
    uint32_t part_count;
    struct sup_meaning *meanings;
    bool *letter;

    uint64_t random;
    uint64_t *key;
    sup_state_t state; /* the product's that stands for the key, or SUP_NONE */
    struct sup_moves moves;
    sup_ids_t possible; /* the events of the moves, rising */
};

/* Completes a plant that has its first three fields. Release it even after a failure. */
int sup_plant_compile(struct sup_plant *plant);
void sup_plant_release(struct sup_plant *plant);

/* Lists the moves of the present state. */
int sup_plant_look_ahead(struct sup_plant *plant);

/* Starts, or makes one of the listed moves. Returns NULL, or what has gone wrong. */
const char *sup_plant_take(struct sup_plant *plant, struct sup_plant_move move);

/* Tells whether to prefer the `count`-th of some choices, so that each has the same chance. */
bool sup_plant_prefers(struct sup_plant *plant, uint32_t count);

/* Returns SUP_NONE for an automaton that is not in use. */
uint32_t sup_plant_local_state(const struct sup_plant *plant, uint32_t automaton);

bool sup_plant_met_goal(const struct sup_plant *plant);

#endif
