/*
 * Multi-valued decision diagrams. A state has one value for each level, and level 0 is the top.
 *
 * A *set* is fully reduced: a level that it skips may have any value, and equal sets have equal
 * handles. A *relation* leaves alone the levels that it skips. Every set is also a relation: the
 * one that stays put in the set's states.
 *
 * The first error sticks. Operations then return at once, with good handles that mean nothing, so
 * check `error` in loops and before a result is believed. They recurse by level and no deeper.
 * The inline functions and sup_dd_contains change nothing, so threads may share them.
 */
#ifndef SUP_DD_DD_H
#define SUP_DD_DD_H

#include "base/buffer.h"
#include "base/index.h"

/* A node's place in `words`. Children lie before their parents. */
typedef uint32_t sup_dd_t;

#define SUP_DD_EMPTY 0U
#define SUP_DD_ALL 1U

/* Levels of more than one value; and the stack that an optimised build needs for each, in bytes. */
#define SUP_DD_MAX_LEVELS 4096U
#define SUP_DD_STACK_PER_LEVEL 512U
#define SUP_DD_MAX_VALUES 65536U

/* The error after sup_dd_set_budget's steps are spent. It has no message, and is never public. */
#define SUP_DD_OVER_BUDGET 1

/* As an arc's `to`: the level is read, but not assigned. */
#define SUP_DD_KEEP SUP_NONE

struct sup_dd_arc {
    uint32_t from;
    uint32_t to;
    sup_dd_t rest;
};

enum sup_dd_way {
    SUP_DD_FORWARD,
    SUP_DD_BACKWARD
};

struct sup_dd {
    sup_ctx_t *ctx;
    int error;
    const char *phase; /* for progress reports; the user may change it at any time */
    uint64_t steps;    /* the work so far, which is the same on every host */
    uint32_t level_count;
    uint32_t *sizes; /* per level: how many values it has */

    /* The rest is private. */
    sup_ids_t words;
    struct sup_index unique;
    struct sup_dd_memo *memos;
    size_t memo_mask;
    uint64_t memo_steps; /* `steps` when the memos last grew */
    uint64_t last_step;  /* of the budget */
    uint64_t next_pause;
    uint32_t next_operation;
    uint32_t collections;
    size_t survivors; /* the words in use after the latest collection */
    sup_dd_t **rows;  /* per level: room for the children of the node being made */
    SUP_ARRAY(struct sup_dd_arc) arcs;
};

/* Whether or not this succeeds, release the diagrams afterwards. Zeroed ones may be released. */
int sup_dd_init(struct sup_dd *dd, sup_ctx_t *ctx, const uint32_t *sizes, uint32_t level_count);
void sup_dd_release(struct sup_dd *dd);

/* Allows so many more steps, or with UINT64_MAX any number. Clears SUP_DD_OVER_BUDGET. */
void sup_dd_set_budget(struct sup_dd *dd, uint64_t steps);

/* Returns the error and clears it. Whatever was made before the error is still good. */
int sup_dd_take_error(struct sup_dd *dd);

/* Makes another call's error stick, unless one does already. Returns whether none does. */
bool sup_dd_check(struct sup_dd *dd, int error);

/*
 * Garbage. Nothing is freed but by sup_dd_collect, which looks only at nodes made since `mark`: it
 * keeps those that the roots need, and updates the roots. Older handles, such as a caller's, stay
 * good. It does nothing until there is enough to gain, so call it in every round of a long loop.
 */
static inline sup_dd_t sup_dd_mark(const struct sup_dd *dd) {
    return (sup_dd_t)dd->words.count;
}
void sup_dd_collect(struct sup_dd *dd, sup_dd_t mark, sup_dd_t *roots, size_t count);
void sup_dd_collect_now(struct sup_dd *dd, sup_dd_t mark, sup_dd_t *roots, size_t count);

/* Sets. */

/* `children` has a set for each value, all of them below the level. */
sup_dd_t sup_dd_node(struct sup_dd *dd, uint32_t level, const sup_dd_t *children);
sup_dd_t sup_dd_value(struct sup_dd *dd, uint32_t level, uint32_t value);
sup_dd_t sup_dd_state(struct sup_dd *dd, const uint32_t *state);

sup_dd_t sup_dd_and(struct sup_dd *dd, sup_dd_t a, sup_dd_t b);
sup_dd_t sup_dd_or(struct sup_dd *dd, sup_dd_t a, sup_dd_t b);
sup_dd_t sup_dd_minus(struct sup_dd *dd, sup_dd_t a, sup_dd_t b);
sup_dd_t sup_dd_not(struct sup_dd *dd, sup_dd_t set);
sup_dd_t sup_dd_and_all(struct sup_dd *dd, sup_dd_t within, const sup_dd_t *sets, size_t count);
bool sup_dd_meets(struct sup_dd *dd, sup_dd_t a, sup_dd_t b);

/* Frees the levels that `levels` tests: an intersection of sup_dd_value, with any values. */
sup_dd_t sup_dd_exists(struct sup_dd *dd, sup_dd_t set, sup_dd_t levels);

/* A set, mostly a smaller one, that agrees with `set` within `care`. */
sup_dd_t sup_dd_simplify(struct sup_dd *dd, sup_dd_t set, sup_dd_t care);

bool sup_dd_contains(const struct sup_dd *dd, sup_dd_t set, const uint32_t *state);

/* Gives the least state of a set, or returns false if it is empty. */
bool sup_dd_pick(const struct sup_dd *dd, sup_dd_t set, uint32_t *state);

/* Appends how many states, or moves of settled relations, the roots have in sum. */
int sup_dd_count(struct sup_dd *dd, const sup_dd_t *roots, size_t count, sup_buffer_t *digits);

/* Relations. */

/* The arcs come in any order, and may overlap. Each `rest` lies below the level. */
sup_dd_t sup_dd_relation(struct sup_dd *dd, uint32_t level, const struct sup_dd_arc *arcs,
                         size_t count);

/* Gives the level this value, whatever it had. */
sup_dd_t sup_dd_assign(struct sup_dd *dd, uint32_t level, uint32_t value);

/* Both at once, reading the same old state. Where both assign a level, they must agree. */
sup_dd_t sup_dd_both(struct sup_dd *dd, sup_dd_t a, sup_dd_t b);
sup_dd_t sup_dd_either(struct sup_dd *dd, sup_dd_t a, sup_dd_t b);

/* Turns assignments that change nothing into reads. Equal relations then have equal handles. */
sup_dd_t sup_dd_settle(struct sup_dd *dd, sup_dd_t relation);

/* The states in which a settled relation has more than one move. */
sup_dd_t sup_dd_forks(struct sup_dd *dd, sup_dd_t relation);

/* The moves that end in the set. For those that start in it, use sup_dd_both. */
sup_dd_t sup_dd_into(struct sup_dd *dd, sup_dd_t relation, sup_dd_t set);

/* The states of `within` that one move leads to from the set, or backward, that it leads from. */
sup_dd_t sup_dd_image(struct sup_dd *dd, enum sup_dd_way way, sup_dd_t set, sup_dd_t relation,
                      sup_dd_t within);

static inline sup_dd_t sup_dd_after(struct sup_dd *dd, sup_dd_t set, sup_dd_t relation,
                                    sup_dd_t within) {
    return sup_dd_image(dd, SUP_DD_FORWARD, set, relation, within);
}

static inline sup_dd_t sup_dd_before(struct sup_dd *dd, sup_dd_t set, sup_dd_t relation,
                                     sup_dd_t within) {
    return sup_dd_image(dd, SUP_DD_BACKWARD, set, relation, within);
}

/* The states in which a relation has a move. */
static inline sup_dd_t sup_dd_sources(struct sup_dd *dd, sup_dd_t relation) {
    return sup_dd_before(dd, SUP_DD_ALL, relation, SUP_DD_ALL);
}

/* The image under one move of any of the relations. It is quicker than uniting their images. */
sup_dd_t sup_dd_step(struct sup_dd *dd, enum sup_dd_way way, sup_dd_t set,
                     const sup_dd_t *relations, size_t count, sup_dd_t within);

/*
 * The same for any number of moves, none included, that never leave `within`. After an error it
 * gives a part of that, from which a later call may go on.
 */
sup_dd_t sup_dd_reach(struct sup_dd *dd, enum sup_dd_way way, sup_dd_t set,
                      const sup_dd_t *relations, size_t count, sup_dd_t within);

/* Appends how many moves the settled relations have from a set, in sum. */
int sup_dd_count_moves(struct sup_dd *dd, sup_dd_t set, const sup_dd_t *relations, size_t count,
                       sup_buffer_t *digits);

/* Walking. A node's words are its level, its place in a list, and its children or arcs. */

#define SUP_DD_HAS_ARCS 0x80000000U

/* Replaces `nodes` by those that the roots need, children first, without the two terminals. */
int sup_dd_list(struct sup_dd *dd, const sup_dd_t *roots, size_t count, sup_ids_t *nodes);

/* A node's index in the latest list. Counting and collecting make lists too. */
static inline uint32_t sup_dd_place(const struct sup_dd *dd, sup_dd_t node) {
    return dd->words.items[node + 1];
}

/* The terminals lie at `level_count`. */
static inline uint32_t sup_dd_level(const struct sup_dd *dd, sup_dd_t node) {
    return dd->words.items[node] & ~SUP_DD_HAS_ARCS;
}

static inline bool sup_dd_is_set(const struct sup_dd *dd, sup_dd_t node) {
    return !(dd->words.items[node] & SUP_DD_HAS_ARCS);
}

/* What is left of a set once `level`, which is not below the set's own, has this value. */
static inline sup_dd_t sup_dd_child(const struct sup_dd *dd, sup_dd_t set, uint32_t level,
                                    uint32_t value) {
    return dd->words.items[set] == level ? dd->words.items[set + 2 + value] : set;
}

/* A relation's arcs at a level that is not below its own, by `from` and `to`. Some may be empty. */
static inline uint32_t sup_dd_arc_count(const struct sup_dd *dd, sup_dd_t node, uint32_t level) {
    const uint32_t *words = dd->words.items + node;
    return words[0] == (level | SUP_DD_HAS_ARCS) ? words[2] : dd->sizes[level];
}

static inline struct sup_dd_arc sup_dd_arc(const struct sup_dd *dd, sup_dd_t node, uint32_t level,
                                           uint32_t index) {
    const uint32_t *words = dd->words.items + node;
    if (words[0] != (level | SUP_DD_HAS_ARCS))
        return (struct sup_dd_arc){index, SUP_DD_KEEP, sup_dd_child(dd, node, level, index)};
    words += 3 + (size_t)3 * index;
    return (struct sup_dd_arc){words[0], words[1], words[2]};
}

static inline uint32_t sup_dd_arc_target(struct sup_dd_arc arc) {
    return arc.to == SUP_DD_KEEP ? arc.from : arc.to;
}

#endif
