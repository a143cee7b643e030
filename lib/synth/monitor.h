/* The goal and the requirements, watching the plant's moves. */
#ifndef SUP_SYNTH_MONITOR_H
#define SUP_SYNTH_MONITOR_H

#include "logic/spec.h"
#include "model/network.h"

/* A test of one automaton: whether its state is among some. */
struct sup_state_test {
    struct sup_field field;
    uint64_t *members; /* a bit for each state */
};

/* Holds if the event is the one taken or some test passes; the opposite if `inverted`. */
struct sup_condition {
    sup_event_t event;
    bool inverted;
    uint32_t first_test;
    uint32_t end_test;
};

struct sup_monitor {
    const struct sup_network *network;
    const struct sup_dfa *dfa;
    struct sup_field field;
    uint32_t broken; /* the field's value in the one state of broken requirements, or SUP_NONE */
    struct sup_condition *atoms;
    struct sup_condition forbidden;
    SUP_ARRAY(struct sup_state_test) tests;
    uint64_t *plant_bits; /* per key word: all but the requirements' fields */
};

/* Adds the goal's field to the network's key. Release the monitor even after a failure. */
int sup_monitor_compile(struct sup_monitor *monitor, struct sup_network *network,
                        const sup_des_t *des, const sup_spec_t *spec);
void sup_monitor_release(struct sup_monitor *monitor);

/*
 * Advances the goal's field in the target of each move, and clears SUP_MOVE_REFUSED. Initial states
 * are entered by no event.
 */
void sup_monitor_watch(const struct sup_monitor *monitor, struct sup_moves *moves, bool initial);

#endif
