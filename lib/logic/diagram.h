/*
 * Reduced ordered decision diagrams with shared nodes. Lower atoms are tested first, and a decision
 * has a higher number than those below it. Nothing here recurses.
 */
#ifndef SUP_LOGIC_DIAGRAM_H
#define SUP_LOGIC_DIAGRAM_H

#include "base/array.h"
#include "base/index.h"

/* A branch of a diagram is the number of a decision, or this bit with the number of a leaf. */
#define SUP_LEAF 0x80000000U

/* The leaves of a Boolean function. */
#define SUP_FALSE SUP_LEAF
#define SUP_TRUE (SUP_LEAF | 1U)

struct sup_decision {
    uint32_t atom;
    uint32_t branch[2]; /* where the atom is false, and where it is true */
};

typedef SUP_ARRAY(struct sup_decision) sup_decisions_t;

struct sup_choice {
    uint32_t operands[3];
    uint32_t result;
};

struct sup_open_choice {
    struct sup_choice choice; /* its result is the false branch, once that is known */
    uint32_t atom;
};

/* The first error sticks and later operations yield SUP_FALSE, so check once. */
struct sup_diagrams {
    sup_ctx_t *ctx;
    int error;
    sup_decisions_t decisions;
    sup_ids_t first_parents; /* for each decision, the first that has it as its newer branch */
    struct sup_index index;  /* of the decisions that are no first parent */
    uint32_t most_decisions;
    uint64_t steps;
    struct sup_choice *cache; /* a newer choice replaces an older one */
    size_t cache_size;
    SUP_ARRAY(struct sup_open_choice) stack;
};

/* Returns an empty store. Its size and work are limited by SUP_LIMIT_GOAL_STATES plus `extra`. */
struct sup_diagrams sup_diagrams_make(sup_ctx_t *ctx, size_t extra);

void sup_diagrams_release(struct sup_diagrams *diagrams);

/* Counts one step of work towards the limit and the progress callback. Returns the error. */
int sup_diagrams_step(struct sup_diagrams *diagrams);

/* Returns the diagram that tests `atom`, which must be lower than those in the branches. */
uint32_t sup_decide(struct sup_diagrams *diagrams, uint32_t atom, uint32_t low, uint32_t high);

/* If, then, else. Only `test` must be Boolean. */
uint32_t sup_choose(struct sup_diagrams *diagrams, uint32_t test, uint32_t then,
                    uint32_t otherwise);

static inline uint32_t sup_not(struct sup_diagrams *diagrams, uint32_t operand) {
    return sup_choose(diagrams, operand, SUP_FALSE, SUP_TRUE);
}

static inline uint32_t sup_and(struct sup_diagrams *diagrams, uint32_t left, uint32_t right) {
    return sup_choose(diagrams, left, right, SUP_FALSE);
}

static inline uint32_t sup_or(struct sup_diagrams *diagrams, uint32_t left, uint32_t right) {
    return sup_choose(diagrams, left, SUP_TRUE, right);
}

/* Computes a value for a diagram from the bottom up, false branches first, and remembers each. */
struct sup_fold {
    sup_ctx_t *ctx;
    const sup_decisions_t *decisions; /* the callbacks may add to them */
    uint32_t first_end;               /* decisions on this atom or a higher one count as leaves */
    int (*end)(void *user, uint32_t branch, uint32_t *value);
    int (*join)(void *user, struct sup_decision of_values, uint32_t *value);
    void *user;
    sup_ids_t values[2]; /* of decisions and of leaves; SUP_NONE where not known */
    sup_ids_t stack;
};

int sup_fold(struct sup_fold *fold, uint32_t root, uint32_t *value);

/* Forgets the value of one branch, and returns whether it was known. */
bool sup_fold_forget(struct sup_fold *fold, uint32_t branch);

void sup_fold_release(struct sup_fold *fold);

#endif
