/*
 * What the shared logic asks of a kind of image. An estimate is held as `estimate_count` numbers at
 * the start of `reach`, and `node`. A call that gives a SUP_FAULT_ value changes nothing on a
 * fault.
 */
#ifndef SUP_RUNTIME_KIND_H
#define SUP_RUNTIME_KIND_H

#include "supervisor.h"

/* Makes the initial estimate. */
void sup_kind_begin(sup_online_t *online);

/* Starts an estimate anew, and adds one of its numbers: for one that was saved. */
void sup_kind_clear(sup_online_t *online);
void sup_kind_add(sup_online_t *online, uint32_t number);

/* Follows an enabled event, be it the model's, an input's change or a start. Gives a fault. */
int sup_kind_advance(sup_online_t *online, sup_event_t event);

/* Keeps the states in which an open signal has this value, counted from its least. Gives a fault.
 */
int sup_kind_keep(sup_online_t *online, uint32_t signal, uint32_t value);

/* Returns a signal's value, counted from its least, or SUP_NONE while it is open. */
uint32_t sup_kind_value(const sup_online_t *online, uint32_t signal);

/* The rank of the estimate; SUP_INFINITE while it may be in a lost state. */
uint32_t sup_kind_rank(const sup_online_t *online);

/*
 * Sets `done`, `may_be_done` and `open`. Then, unless the estimate is open or has ended, adds to
 * `enabled` and fills `possible` and `worst`. Returns false if the image allows no pattern.
 */
bool sup_kind_settle(sup_online_t *online);

/* Answers sup_online_possible for a supervisor that follows the plant. */
int sup_kind_possible(const sup_online_t *online, sup_event_t event);

/* A situation is all that changes during a run without a fault: these words, then the estimate. */
#define SUP_SITUATION_ESTIMATE 4U

/* These two serve searches on a host. Being inline, they cost firmware nothing. */
static inline void sup_online_get_situation(const sup_online_t *online, uint32_t *words) {
    words[0] = online->step;
    words[1] = online->level;
    words[2] = online->node;
    words[3] = online->deadline;
    for (uint32_t place = 0; place < online->estimate_count; place++)
        words[SUP_SITUATION_ESTIMATE + place] = online->reach[place];
}

static inline void sup_online_set_situation(sup_online_t *online, const uint32_t *words,
                                            size_t count) {
    online->step = words[0];
    online->level = words[1];
    online->node = words[2];
    online->deadline = words[3];
    sup_kind_clear(online);
    for (size_t i = SUP_SITUATION_ESTIMATE; i < count; i++)
        sup_kind_add(online, words[i]);
    sup_online_settle(online);
}

#endif
