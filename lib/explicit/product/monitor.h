/* The goal and the requirements, watching the plant's moves. */
#ifndef SUP_EXPLICIT_PRODUCT_MONITOR_H
#define SUP_EXPLICIT_PRODUCT_MONITOR_H

#include "logic/spec.h"
#include "model/program.h"

/*
 * A letter has a bit for each atom, and one more for forbidden states. It is the union of what the
 * event, each field and each test add to it, so `marked` and expressions are stored as their
 * opposite: any part of them that is not true adds the bit.
 */
struct sup_letter_source {
    struct sup_field field;
    uint64_t *letters; /* per state */
};

/* A part of a condition that reads several fields. */
struct sup_letter_test {
    const struct sup_program *program;
    uint32_t bit;
};

struct sup_goal_step {
    uint64_t letter;
    uint32_t goal; /* + 1, or 0 in an unused entry */
    uint32_t next;
};

struct sup_monitor {
    const struct sup_network *network;
    const struct sup_dfa *dfa;
    struct sup_field field;
    uint32_t traits;
    uint32_t met;    /* the field's value once the goal is met, or SUP_NONE */
    uint32_t broken; /* the field's value in the one state of broken requirements, or SUP_NONE */
    uint64_t *plant_bits; /* per key word: see sup_network_find_plant_bits */

    size_t letter_words;
    SUP_ARRAY(struct sup_letter_source) sources;
    SUP_ARRAY(struct sup_letter_test) tests;
    uint64_t *event_letters; /* per event and change of an input, and one more for the start */
    uint32_t event_count;
    uint64_t *opposite; /* the atoms that are stored as their opposite */
    uint64_t *letter;
    uint64_t *seen; /* the atoms that have held in some letter */

    /* Recent steps on one-word letters. A walk down the diagram mispredicts at its end. */
    struct sup_goal_step *cache;
    uint32_t cache_bits;
};

/* Release the monitor even after a failure. */
int sup_monitor_compile(struct sup_monitor *monitor, const struct sup_network *network,
                        const sup_spec_t *spec);

/* For the goal that is pending at first: adds its field to the network's key. */
int sup_monitor_attach(struct sup_monitor *monitor, struct sup_network *network, uint32_t traits);

/* The goal's state after a move into `key`. A start has the event `event_count`. */
uint32_t sup_monitor_next(const struct sup_monitor *monitor, uint32_t goal, const uint64_t *key,
                          sup_event_t event);

/* Tells whether no atom is this event, so that it gives the same letters as a start. */
static inline bool sup_monitor_ignores(const struct sup_monitor *monitor, sup_event_t event) {
    return monitor->letter_words == 1 && monitor->event_letters[event] == 0;
}

/* Appends a line for each atom that has held in no letter. */
void sup_monitor_remark(const struct sup_monitor *monitor, const sup_spec_t *spec,
                        sup_buffer_t *text);

void sup_monitor_release(struct sup_monitor *monitor);

/*
 * Advances the goal's field in the target of each move, and clears SUP_MOVE_REFUSED. Initial states
 * are entered by no event.
 */
void sup_monitor_watch(const struct sup_monitor *monitor, struct sup_moves *moves, bool initial);

#endif
