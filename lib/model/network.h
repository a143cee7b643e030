/* The automata in use, compiled so that their joint moves are quick to list. */
#ifndef SUP_MODEL_NETWORK_H
#define SUP_MODEL_NETWORK_H

#include "model/des.h"

/* A joint state is a key: a few words, with a field for each automaton. */
struct sup_field {
    uint32_t word;
    uint32_t shift;
    uint64_t mask; /* before shifting */
};

struct sup_arc {
    sup_event_t event;
    uint32_t target;
};

/* For each state, its arcs by rising event. */
struct sup_arcs {
    uint32_t *rows;
    struct sup_arc *items;
};

struct sup_component {
    uint32_t automaton; /* SUP_NONE for the one that offers the events of requirements alone */
    bool is_requirement;
    uint32_t state_count;
    struct sup_field field;
    struct sup_arcs led;      /* each event has one leader, which proposes it */
    struct sup_arcs followed; /* the others that have it must agree */
};

#define SUP_BLOCKED SUP_NONE
#define SUP_LOOK_UP (SUP_NONE - 1)

struct sup_follower {
    struct sup_field field;
    const struct sup_component *component;
    uint32_t objection;       /* what it makes of a move that it lacks: a SUP_MOVE_ flag */
    const uint32_t *shortcut; /* if not NULL, per state: its target, SUP_BLOCKED or SUP_LOOK_UP */
};

struct sup_network {
    sup_ctx_t *ctx;
    uint32_t key_words;
    uint32_t key_bits; /* up to the end of the last field */
    SUP_ARRAY(struct sup_component) components;
    uint32_t *follower_rows; /* per event; plants come before requirements */
    struct sup_follower *followers;
    uint32_t *shortcuts;
    bool all_shortcuts;
    uint32_t leader_end; /* no component from here on has an arc to propose */
    uint64_t most_arcs;  /* that all components together propose in one state */
};

/* Set in a move's event where a requirement does not allow the move. */
#define SUP_MOVE_REFUSED 0x80000000U
/* The same for a plant. Such a move is never listed. */
#define SUP_MOVE_BLOCKED 0x40000000U

/* Joint moves. Those of one event from one state are adjacent. */
struct sup_moves {
    uint32_t *events;
    uint64_t *keys;
    size_t count;
    size_t capacity;
};

/* Whether or not this succeeds, release the network afterwards. */
int sup_network_compile(struct sup_network *network, const sup_des_t *des, bool with_requirements);
void sup_network_release(struct sup_network *network);

/* Adds a field for `count` values to the key. */
struct sup_field sup_network_add_field(struct sup_network *network, uint32_t count);

/* Fills empty `moves` with the initial states, each with event 0. */
int sup_network_initial(const struct sup_network *network, const sup_des_t *des,
                        struct sup_moves *moves);

/* Appends the moves of a state. Without `with_requirements`, requirements take no part. */
int sup_network_expand(const struct sup_network *network, const uint64_t *key,
                       bool with_requirements, struct sup_moves *moves);

void sup_moves_release(sup_ctx_t *ctx, struct sup_moves *moves);

/* Returns the first of a state's arcs whose event is not below `event`, or the end of them. */
const struct sup_arc *sup_arcs_find(const struct sup_arcs *arcs, uint32_t state, sup_event_t event);

/* Keys are mostly one word, which a call to memcpy would slow down. */
static inline void sup_key_copy(uint64_t *to, const uint64_t *from, size_t words) {
    to[0] = from[0];
    for (size_t word = 1; word < words; word++)
        to[word] = from[word];
}

static inline uint32_t sup_field_get(const struct sup_field *field, const uint64_t *key) {
    return (uint32_t)(key[field->word] >> field->shift & field->mask);
}

static inline void sup_field_set(const struct sup_field *field, uint64_t *key, uint32_t value) {
    const uint64_t others = key[field->word] & ~(field->mask << field->shift);
    key[field->word] = others | (uint64_t)value << field->shift;
}

#endif
