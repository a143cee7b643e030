/* The true plant of a simulation: its automata and variables, stepped apart from any product. */
#ifndef SUP_SIM_PLANT_H
#define SUP_SIM_PLANT_H

#include <sup/product.h>

#include "model/adjacency.h"
#include "model/network.h"

/* Of several outcomes the plant takes that of `target`, or with SUP_NONE a random one. */
struct sup_plant_move {
    sup_event_t event; /* SUP_NONE for the choice of an initial state */
    sup_state_t target;
};

struct sup_plant_part {
    bool in_use;
    struct sup_field field;
    struct sup_adjacency adjacency;
};

struct sup_plant {
    const sup_des_t *des;
    const sup_product_t *product; /* one of this plant with numbered states, or NULL */
    struct sup_network network;
    struct sup_plant_part *parts; /* per automaton */
    uint32_t part_count;

    uint64_t random;
    uint64_t *key;
    sup_state_t state; /* the product's that stands for the key, or SUP_NONE */
    struct sup_moves moves;
    sup_ids_t possible; /* the events of the moves, rising */
};

/* Completes a plant that has its first two fields. Release it even after a failure. */
int sup_plant_compile(struct sup_plant *plant);
void sup_plant_release(struct sup_plant *plant);

/* Goes to the initial state of `aim`, or with SUP_NONE to a random one. */
int sup_plant_start(struct sup_plant *plant, sup_state_t aim);

/* Lists the moves of the present state. */
int sup_plant_look_ahead(struct sup_plant *plant);

/* Makes one of the listed moves. Returns NULL, or what has gone wrong. */
const char *sup_plant_take(struct sup_plant *plant, struct sup_plant_move move);

/* Tells whether to prefer the `count`-th of some choices, so that each has the same chance. */
bool sup_plant_prefers(struct sup_plant *plant, uint32_t count);

/* Returns SUP_NONE for an automaton that is not in use. */
uint32_t sup_plant_local_state(const struct sup_plant *plant, uint32_t automaton);

/* Tells whether a state of the product has the automata and variables of a key. */
bool sup_plant_matches(const struct sup_plant *plant, const uint64_t *key, sup_state_t state);

/* The change of an input is in no pattern, as nothing can disable it. */
static inline bool sup_plant_may_take(const sup_online_t *online, sup_event_t event) {
    return event >= sup_online_event_count(online) ||
           sup_pattern_enables(sup_online_pattern(online), event);
}

#endif
