/*
 * What the shared logic asks of a kind of image. An estimate is held as `estimate_count` numbers at
 * the start of `reach`, and `node`. A call that gives a SUP_FAULT_ value changes nothing on a
 * fault.
 */
#ifndef SUP_RUNTIME_KIND_H
#define SUP_RUNTIME_KIND_H

#include "supervisor.h"

/* Makes the initial estimate. */
void sup_table_begin(sup_online_t *online);
void sup_diagram_begin(sup_online_t *online);
static inline void sup_kind_begin(sup_online_t *online) {
    SUP_BY_KIND(&online->tables, sup_table_begin(online), sup_diagram_begin(online));
}

/* Starts an estimate anew, and adds one of its numbers: for one that was saved. */
void sup_table_clear(sup_online_t *online);
static inline void sup_kind_clear(sup_online_t *online) {
    SUP_BY_KIND(&online->tables, sup_table_clear(online), (void)(online->estimate_count = 0));
}

void sup_table_add(sup_online_t *online, uint32_t number);
static inline void sup_kind_add(sup_online_t *online, uint32_t number) {
    SUP_BY_KIND(&online->tables, sup_table_add(online, number),
                (void)(online->reach[online->estimate_count++] = number));
}

/* Follows an enabled event, be it the model's, an input's change or a start. Gives a fault. */
int sup_table_advance(sup_online_t *online, sup_event_t event);
int sup_diagram_advance(sup_online_t *online, sup_event_t event);
static inline int sup_kind_advance(sup_online_t *online, sup_event_t event) {
    return SUP_BY_KIND(&online->tables, sup_table_advance(online, event),
                       sup_diagram_advance(online, event));
}

/* Keeps the states where an open signal has this value, counted from its least. Gives a fault. */
int sup_table_keep(sup_online_t *online, uint32_t signal, uint32_t value);
int sup_diagram_keep(sup_online_t *online, uint32_t signal, uint32_t value);
static inline int sup_kind_keep(sup_online_t *online, uint32_t signal, uint32_t value) {
    return SUP_BY_KIND(&online->tables, sup_table_keep(online, signal, value),
                       sup_diagram_keep(online, signal, value));
}

/* Returns a signal's value, counted from its least, or SUP_NONE while it is open. */
uint32_t sup_table_value(const sup_online_t *online, uint32_t signal);
uint32_t sup_diagram_value(const sup_online_t *online, uint32_t signal);
static inline uint32_t sup_kind_value(const sup_online_t *online, uint32_t signal) {
    return SUP_BY_KIND(&online->tables, sup_table_value(online, signal),
                       sup_diagram_value(online, signal));
}

/* The rank of the estimate. SUP_INFINITE while it may be lost, or is an open vector. */
uint32_t sup_table_rank(const sup_online_t *online);
uint32_t sup_diagram_rank(const sup_online_t *online);
static inline uint32_t sup_kind_rank(const sup_online_t *online) {
    return SUP_BY_KIND(&online->tables, sup_table_rank(online), sup_diagram_rank(online));
}

/*
 * Sets `done`, `may_be_done` and `open`. Then, unless the estimate is open or has ended, adds to
 * `enabled` and fills `possible` and `worst`, at least for commands. Returns false if the image
 * allows no pattern.
 */
bool sup_table_settle(sup_online_t *online);
bool sup_diagram_settle(sup_online_t *online);
static inline bool sup_kind_settle(sup_online_t *online) {
    return SUP_BY_KIND(&online->tables, sup_table_settle(online), sup_diagram_settle(online));
}

/* Answers sup_online_possible for a supervisor that follows the plant. */
int sup_table_possible(const sup_online_t *online, sup_event_t event);
int sup_diagram_possible(const sup_online_t *online, sup_event_t event);
static inline int sup_kind_possible(const sup_online_t *online, sup_event_t event) {
    return SUP_BY_KIND(&online->tables, sup_table_possible(online, event),
                       sup_diagram_possible(online, event));
}

/* A situation is all that changes during a run without a fault: these words, then the estimate. */
#define SUP_SITUATION_ESTIMATE 4U

/* These two serve searches on a host. Being inline, they cost firmware nothing. */
static inline void sup_online_get_situation(const sup_online_t *online, uint32_t *words) {
    /* Under a deadline only the level matters of the count, which would else never repeat. */
    const bool counts = online->level_source != SUP_LEVEL_DEADLINE;
    words[0] = counts ? online->step : 0;
    words[1] = online->level;
    words[2] = online->node;
    words[3] = counts ? online->deadline : online->level;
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
