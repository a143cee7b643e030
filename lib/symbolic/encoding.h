/* The plant and its requirements as diagrams. */
#ifndef SUP_SYMBOLIC_ENCODING_H
#define SUP_SYMBOLIC_ENCODING_H

#include "base/lists.h"
#include "model/usage.h"
#include "symbolic/arena.h"

enum sup_part_kind {
    SUP_PART_AUTOMATON, /* its value is the state */
    SUP_PART_VARIABLE   /* its value counts from the variable's lowest */
};

/* What has a level. */
struct sup_encoded_part {
    enum sup_part_kind kind;
    uint32_t id; /* of the automaton or variable */
    uint32_t size;
    uint32_t level; /* once the order is fixed */
};

struct sup_encoded_edge {
    uint32_t automaton;
    uint32_t clause;
    uint32_t source;
    uint32_t target;
};

/* What the model says of one event. */
struct sup_encoded_event {
    sup_ids_t automata;                       /* those in use that have it, by rising number */
    SUP_ARRAY(struct sup_encoded_edge) edges; /* by automaton, and then by clause */
    sup_ids_t written;                        /* the parts that it may change, by rising number */
    sup_ids_t assumed;                        /* the expressions that it needs */
    sup_ids_t required;
    sup_ids_t invariants; /* those assumed of all states that read what it writes */
};

struct sup_encoding {
    sup_ctx_t *ctx;
    const sup_des_t *des;
    SUP_ARRAY(struct sup_encoded_part) parts;
    uint32_t *automaton_parts; /* per automaton; SUP_NONE if it is not in use */
    uint32_t *variable_parts;  /* likewise */
    struct sup_usage usage;

    /* The model's events, then one for each pair of an input and its new value, as in a product. */
    uint32_t event_count;
    struct sup_encoded_event *events;
    sup_ids_t state_conditions[SUP_CONDITION_INITIALLY + 1]; /* by kind: their conjuncts */
    /* Parts that should lie close: first, for each event, those that it reads or writes. */
    SUP_ARRAY(sup_ids_t) ties;

    sup_ids_t focus; /* the parts that goals read */

    /* The rest is set by sup_encoding_finish. */
    struct sup_dd dd;
    uint32_t *level_parts;

    /* Per event: the moves that plant and requirements allow, those into forbidden states too. */
    sup_dd_t *moves;
    /* Per event: where the plant has a move that a requirement refuses, or that is a fault. */
    sup_dd_t *refused;
    /* Per event: false if no state has two moves, counting one to the lost state. */
    bool *branches;

    sup_dd_t existing; /* where all assumptions hold. No move leaves it */
    sup_dd_t initial;  /* forbidden ones too */
    sup_dd_t forbidden;
    sup_dd_t marked;

    sup_ids_t functions; /* per expression: its diagram, if that lies before `lasting` */
    sup_dd_t lasting;
    sup_dd_t *row; /* room for the children of any node */
};

/*
 * The first lists the parts and their ties, and the second orders and encodes them. Whether or not
 * they succeed, release the encoding afterwards. A zeroed one may be released.
 */
int sup_encoding_begin(struct sup_encoding *encoding, const sup_des_t *des);
int sup_encoding_finish(struct sup_encoding *encoding);
void sup_encoding_release(struct sup_encoding *encoding);

/* Appends the parts that an expression of the model reads. Some may come twice. */
int sup_encoding_reads(const struct sup_encoding *encoding, sup_expr_t expression,
                       sup_ids_t *parts);

/* The errors of the rest stick in `dd`. */

/* Where a boolean expression of the model is true. */
sup_dd_t sup_encoding_condition(struct sup_encoding *encoding, sup_expr_t expression);

/* An event's moves once requirements have ended, as model/variables.h has them. */
sup_dd_t sup_encoding_plant_moves(struct sup_encoding *encoding, sup_event_t event);

/* Where a part has this value. */
static inline sup_dd_t sup_encoding_at(struct sup_encoding *encoding, uint32_t part,
                                       uint32_t value) {
    return sup_dd_value(&encoding->dd, encoding->parts.items[part].level, value);
}

static inline const struct sup_encoded_part *sup_encoding_part(const struct sup_encoding *encoding,
                                                               uint32_t level) {
    return &encoding->parts.items[encoding->level_parts[level]];
}

static inline bool sup_level_is_requirement(const struct sup_encoding *encoding, uint32_t level) {
    const struct sup_encoded_part *part = sup_encoding_part(encoding, level);
    return part->kind == SUP_PART_AUTOMATON && sup_des_is_requirement(encoding->des, part->id);
}

static inline bool sup_level_is_input(const struct sup_encoding *encoding, uint32_t level) {
    const struct sup_encoded_part *part = sup_encoding_part(encoding, level);
    return part->kind == SUP_PART_VARIABLE &&
           (encoding->des->data.variables.items[part->id].flags & SUP_VARIABLE_INPUT);
}

/* The plant's own moves, under these flags. */
static inline struct sup_arena sup_encoding_arena(struct sup_encoding *encoding,
                                                  const uint8_t *flags) {
    return (struct sup_arena){.dd = &encoding->dd,
                              .event_count = encoding->event_count,
                              .flags = flags,
                              .moves = encoding->moves,
                              .refused = encoding->refused,
                              .branches = encoding->branches};
}

#endif
