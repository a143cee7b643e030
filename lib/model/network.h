/*
 * The automata and variables in use, compiled so that their joint moves are quick to list. What a
 * move means is in variables.h. A network has scratch of its own, so it serves one thread at a
 * time, also where it is const.
 */
#ifndef SUP_MODEL_NETWORK_H
#define SUP_MODEL_NETWORK_H

#include "model/des.h"

/* A joint state is a key: a few words, with a field for each automaton and each variable. */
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
    struct sup_arcs ruled;    /* those of events that rules.h lists; a target is a transition */
    struct sup_guarded_edge *edges; /* for each of those */
};

#define SUP_BLOCKED SUP_NONE
#define SUP_LOOK_UP (SUP_NONE - 1)

struct sup_follower {
    struct sup_field field;
    const struct sup_component *component;
    uint32_t objection;       /* what it makes of a move that it lacks: a SUP_MOVE_ flag */
    const uint32_t *shortcut; /* if not NULL, per state: its target, SUP_BLOCKED or SUP_LOOK_UP */
};

/* Its field holds the place of its value. */
struct sup_network_variable {
    bool in_use;
    struct sup_field field;
};

struct sup_network {
    sup_ctx_t *ctx;
    const sup_des_t *des;
    uint32_t event_count; /* the real ones */
    uint32_t move_count;  /* those, and the changes of inputs */
    uint32_t variable_count;
    struct sup_network_variable *variables;
    struct sup_programs *programs;
    struct sup_rules *rules; /* NULL unless the plant has variables, guards or conditions */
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

/* Set in a move's event where it leads to the lost state. Its target then means nothing. */
#define SUP_MOVE_REFUSED 0x80000000U
/* For a move that a plant does not have. It is never listed. */
#define SUP_MOVE_BLOCKED 0x40000000U

/* Joint moves. Those of one event from one state are adjacent. */
struct sup_moves {
    uint32_t *events;
    uint64_t *keys;
    size_t count;
    size_t capacity;
};

/*
 * Whether or not this succeeds, release the network afterwards. The requirements are in it even
 * without `with_requirements` if the plants depend on them.
 */
int sup_network_compile(struct sup_network *network, const sup_des_t *des, bool with_requirements);
void sup_network_release(struct sup_network *network);

/* Adds a field for `count` values to the key. */
struct sup_field sup_network_add_field(struct sup_network *network, uint32_t count);

/* Sets, in a zeroed key, the bits that the plants' moves depend on. */
void sup_network_find_plant_bits(const struct sup_network *network, uint64_t *bits);

/* Fills empty `moves` with the initial states, each with event 0. */
int sup_network_initial(const struct sup_network *network, struct sup_moves *moves);

/* Returns a number below `bound`. */
typedef uint32_t (*sup_choice_fn)(void *user, size_t bound);

/* The same, but with at most one state, however many there are. Any of them can be chosen. */
int sup_network_choose_initial(const struct sup_network *network, sup_choice_fn choose, void *user,
                               struct sup_moves *moves);

/* Tells whether a state is initial, without listing the others. */
bool sup_network_is_initial(const struct sup_network *network, const uint64_t *key);

/*
 * Appends the moves of a state, the changes of inputs among them. A target may be forbidden.
 * Without `with_requirements` they are those after requirements have ended. One that would leave a
 * range is still marked as refused, but has its target.
 */
int sup_network_expand(const struct sup_network *network, const uint64_t *key,
                       bool with_requirements, struct sup_moves *moves);

bool sup_network_is_forbidden(const struct sup_network *network, const uint64_t *key);
bool sup_network_is_marked(const struct sup_network *network, const uint64_t *key);

/* Evaluates an expression in a state. For many states, see program.h. */
int sup_network_evaluate(const struct sup_network *network, sup_expr_t expression,
                         const uint64_t *key, int64_t *value);

/* Appends a state as `Feeder.idle, parts=2`, with `separator` in place of the comma and blank. */
void sup_network_print(const struct sup_network *network, const uint64_t *key,
                       bool with_requirements, const char *separator, sup_buffer_t *text);

/* Appends only the parts in which a state differs from another, each after a comma and blank. */
void sup_network_print_changes(const struct sup_network *network, const uint64_t *key,
                               const uint64_t *other, sup_buffer_t *text);

/* Why something leads to the lost state. */
struct sup_blame {
    bool found;
    uint32_t automaton; /* or SUP_NONE */
};

/*
 * Appends words that go on from "the event ..." or "the start ...", such as `breaks the requirement
 * Closed, as ... does not hold (Left.in)`. They are about a move of the event that is refused or
 * has a forbidden target, or with SUP_NONE about a forbidden state. There may be no such thing.
 */
int sup_network_explain(const struct sup_network *network, const uint64_t *key, sup_event_t event,
                        sup_buffer_t *text, struct sup_blame *blame);

int sup_moves_grow(const struct sup_network *network, struct sup_moves *moves, uint64_t needed);

/* Makes room for `needed` moves in all. */
static inline int sup_moves_reserve(const struct sup_network *network, struct sup_moves *moves,
                                    uint64_t needed) {
    return needed <= moves->capacity ? 0 : sup_moves_grow(network, moves, needed);
}

/*
 * Repeats the moves from `first` on, once for each arc, with the field set to the arc's target.
 * Without arcs the targets count up from 0.
 */
int sup_moves_multiply(const struct sup_network *network, struct sup_moves *moves, size_t first,
                       const struct sup_field *field, const struct sup_arc *arcs, size_t arc_count);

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
