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
    SUP_REFUSED_STORE, /* only a supervisor from an image can be saved */
    SUP_REFUSED_FAIR   /* there is no deadline under fairness */
};

/* An entry of `worst` is the worst rank that a possible event can lead to, and these marks. */
#define SUP_WORST_RANK UINT32_C(0x07FFFFFF)
#define SUP_AT_PENDING UINT32_C(0x08000000) /* it is possible at a pending state */
#define SUP_LEGAL UINT32_C(0x10000000)      /* and legal at one */
#define SUP_PASSED UINT32_C(0x20000000)     /* a silent move of it was not followed */
#define SUP_TOO_HIGH UINT32_C(0x40000000)   /* somewhere it is a detour that the level forbids */
#define SUP_LOSES UINT32_C(0x80000000)      /* somewhere it can lead to a lost state */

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

    uint32_t mask_words; /* over all events, where the pattern has the model's alone */
    uint32_t *uncontrollable;
    uint32_t *unobservable;
    uint32_t *enabled;
    uint32_t *possible; /* in the reach, while requirements bind. The scratch masks follow it. */
    uint32_t *worst;    /* per event; 0 unless it is possible */

    uint32_t node; /* of the exact method, with its choice */
    uint32_t choice;
    sup_task_t task; /* the latest that was started */
    uint32_t step;   /* since then */
    uint32_t level;
    uint32_t deadline; /* of this goal */

    /* The program's setting: a slack, a deadline if `fixed`, or the length of the table. */
    uint32_t allowance;
    uint8_t level_source;
    bool fixed;
    bool level_is_set;
    bool hold;
    union {
        const uint32_t *table;
        sup_level_fn callback;
    } levels;
    void *level_user;

    uint8_t fault;
    bool can_clear;
    bool done;
    bool may_be_done;
    bool open;
    bool started; /* by an observation, a start or a value */
    bool fell_back;

    struct sup_owner *owner; /* set by sup_online_new alone */
};

/* What sup_online_new keeps for a supervisor starts with this. */
struct sup_owner {
    void (*refused)(const sup_online_t *online, int refusal, uint32_t value);
};

/* online.c */

/* The bytes that sup_online_open needs. Only the counts of the tables are read. */
uint64_t sup_workspace_size(const struct sup_tables *tables);

/* Starts a supervisor on checked tables. They may already lie at the start of `memory`. */
sup_online_t *sup_online_open(void *memory, const struct sup_tables *tables);

/* Works out the status and the pattern from a new estimate, the node and the level. */
void sup_online_settle(sup_online_t *online);

/* Takes an event, a change of an input or a start, unless `fault` says why not. */
const sup_pattern_t *sup_online_take(sup_online_t *online, sup_event_t event, int fault);

/* Makes the user's pattern follow the status. */
void sup_online_publish(sup_online_t *online);

/* Tells the owner, if there is one, why a call fails, and returns `error`. */
int sup_online_refuse(const sup_online_t *online, int error, int refusal, uint32_t value);

/* At done, a supervisor whose requirements do not last has nothing more to do. */
static inline bool sup_online_has_ended(const sup_online_t *online) {
    return online->done && !sup_tables_have(&online->tables, SUP_TRAIT_LASTING);
}

#endif
