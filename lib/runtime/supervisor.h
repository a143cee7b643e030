/* The supervisor as the runtime sees it. */
#ifndef SUP_RUNTIME_SUPERVISOR_H
#define SUP_RUNTIME_SUPERVISOR_H

#include "bits.h"
#include "tables.h"

/*
 * The workspace's first part, for struct sup_online on any target. Programs have workspace sizes
 * compiled in, so neither this nor sup_workspace_size may ever grow.
 */
#define SUP_HANDLE_BYTES 448U

enum sup_level_source {
    SUP_LEVEL_DEADLINE,
    SUP_LEVEL_TABLE,
    SUP_LEVEL_CALLBACK
};

/* Why a call was refused, for an owner that has messages. */
enum sup_refusal {
    SUP_REFUSED_NULL,
    SUP_REFUSED_DEADLINE, /* with the deadline */
    SUP_REFUSED_RISE,     /* with the index of the level that rises */
    SUP_REFUSED_STARTED,
    SUP_REFUSED_CLEAR,
    SUP_REFUSED_STORE /* only a supervisor from an image can be saved */
};

struct sup_pattern {
    uint32_t *mask;
    uint32_t event_count;
    uint32_t word_count;
};

struct sup_online {
    struct sup_tables tables;
    struct sup_pattern pattern; /* what the user sees: it follows the status */

    /* The estimate is the start of the reach. Both outlast a fault, as `enabled` does. */
    sup_state_t *reach;
    uint32_t estimate_count;
    uint32_t reach_count;
    uint32_t *spare; /* as long as the reach; scratch within a step */
    uint32_t *slots; /* within a step, a hash set of places in the reach, each + 1 */
    uint32_t slot_count;

    uint32_t *uncontrollable;
    uint32_t *unobservable;
    uint32_t *enabled;
    uint32_t *possible; /* at a pending state of the reach */
    uint32_t *rejected;
    uint32_t *undo;
    uint32_t *worst; /* per event: the worst rank that it can lead to; 0 unless possible */

    uint32_t node; /* of the exact method, with its choice */
    uint32_t choice;
    uint32_t step;
    uint32_t level;

    uint32_t deadline; /* or the length of the table */
    const uint32_t *levels;
    sup_level_fn level_callback;
    void *level_user;
    uint8_t level_source;

    uint8_t fault;
    bool can_clear;
    bool done;
    bool may_be_done;
    bool hold;

    /* Set by sup_online_new alone. */
    void (*refused)(const sup_online_t *online, int refusal, uint32_t value);
    void *owner;
};

/* online.c */

/* The bytes that sup_online_open needs. Only the counts of the tables are read. */
uint64_t sup_workspace_size(const struct sup_tables *tables);

/* Starts a supervisor on checked tables. They may already lie at the start of `memory`. */
sup_online_t *sup_online_open(void *memory, const struct sup_tables *tables);

/*
 * Takes the reach as the new estimate, and works out status and pattern from it, the node and the
 * level. To resume from a stored state: sup_reach_clear, sup_reach_add, set those two, call this.
 */
void sup_online_settle(sup_online_t *online);

/* Makes the user's pattern follow the status. */
void sup_online_publish(sup_online_t *online);

/* Tells the owner, if there is one, why a call fails, and returns `error`. */
int sup_online_refuse(const sup_online_t *online, int error, int refusal, uint32_t value);

/* reach.c: a function that returns false has met tables that contradict themselves. */

void sup_reach_clear(sup_online_t *online);
bool sup_reach_add(sup_online_t *online, sup_state_t state);

/* Cuts the reach back to the estimate. */
void sup_reach_rewind(sup_online_t *online);

/* Replaces the reach by its successors under an event; without any, keeps it. Gives a fault. */
int sup_reach_advance(sup_online_t *online, sup_event_t event);

/* Tells whether enabled unobservable moves form a cycle among the pending states of the reach. */
bool sup_reach_has_silent_cycle(sup_online_t *online);

/* pattern.c */

/* Sets `enabled` and completes the reach. Returns false if the tables allow no pattern. */
bool sup_choose_pattern(sup_online_t *online);

/* The exact method's node after an enabled event. */
uint32_t sup_next_node(const sup_online_t *online, sup_event_t event);

/* A situation is all that changes during a run without a fault: three words, then the estimate. */
#define SUP_SITUATION_ESTIMATE 3U

/* These two serve searches on a host. Being inline, they cost firmware nothing. */
static inline void sup_online_get_situation(const sup_online_t *online, uint32_t *words) {
    words[0] = online->step;
    words[1] = online->level;
    words[2] = online->node;
    for (uint32_t place = 0; place < online->estimate_count; place++)
        words[SUP_SITUATION_ESTIMATE + place] = online->reach[place];
}

static inline void sup_online_set_situation(sup_online_t *online, const uint32_t *words,
                                            size_t count) {
    online->step = words[0];
    online->level = words[1];
    online->node = words[2];
    sup_reach_clear(online);
    for (size_t i = SUP_SITUATION_ESTIMATE; i < count; i++)
        sup_reach_add(online, words[i]);
    sup_online_settle(online);
}

#endif
