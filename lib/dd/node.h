/* What the operations share: making nodes, and remembering results. */
#ifndef SUP_DD_NODE_H
#define SUP_DD_NODE_H

#include "dd/function.h"

enum sup_dd_operation {
    SUP_DD_AND = 1,
    SUP_DD_OR,
    SUP_DD_MINUS,
    SUP_DD_MEETS,
    SUP_DD_EXISTS,
    SUP_DD_SIMPLIFY,
    SUP_DD_BOTH,
    SUP_DD_EITHER,
    SUP_DD_INTO,
    SUP_DD_SETTLE,
    SUP_DD_IMAGE,
    SUP_DD_PREIMAGE,
    SUP_DD_FORKS,
    SUP_DD_DEEPEST,
    SUP_DD_WHERE,
    SUP_DD_STORE,

    SUP_DD_FIRST_MAP,
    /* From here on, each saturation takes a number for each level. */
    SUP_DD_FIRST_SATURATION = SUP_DD_FIRST_MAP + SUP_DD_OPERATORS
};

/* The operands are handles, and SUP_DD_EMPTY where an operation has fewer. */
struct sup_dd_call {
    uint32_t operation;
    sup_dd_t a;
    sup_dd_t b;
    sup_dd_t c;
};

/* Memos overwrite one another. */
struct sup_dd_memo {
    struct sup_dd_call call;
    sup_dd_t result;
};

/* Reports progress, checks the budget and grows the memos. Returns false after any error. */
bool sup_dd_pause(struct sup_dd *dd);

/* Puts an arc on `dd->arcs`, unless it is empty. */
void sup_dd_push_arc(struct sup_dd *dd, struct sup_dd_arc arc);

/*
 * Makes a node of the arcs on `dd->arcs` from `first` on, and pops them. They are sorted, and none
 * is empty or has the `from` and `to` of another.
 */
sup_dd_t sup_dd_pop_arcs(struct sup_dd *dd, uint32_t level, size_t first);

sup_dd_t sup_dd_terminal(struct sup_dd *dd, uint32_t low, uint32_t high);

uint32_t sup_dd_hash_node(const uint32_t *words, size_t length);

static inline size_t sup_dd_length(const struct sup_dd *dd, sup_dd_t node) {
    const uint32_t *words = dd->words.items + node;
    return words[0] & SUP_DD_HAS_ARCS ? 3 + (size_t)3 * words[2] : (size_t)2 + dd->sizes[words[0]];
}

static inline uint32_t sup_dd_higher(uint32_t level, uint32_t other) {
    return level < other ? level : other;
}

static inline uint32_t sup_dd_top(const struct sup_dd *dd, sup_dd_t a, sup_dd_t b) {
    return sup_dd_higher(sup_dd_level(dd, a), sup_dd_level(dd, b));
}

static inline size_t sup_dd_hash_call(struct sup_dd_call call) {
    const uint64_t hash = ((uint64_t)call.a << 32 | call.b) * 0x9E3779B97F4A7C15U +
                          ((uint64_t)call.c << 32 | call.operation) * 0xC2B2AE3D27D4EB4FU;
    return (size_t)((hash ^ hash >> 29) * 0xBF58476D1CE4E5B9U >> 36);
}

static inline struct sup_dd_memo *sup_dd_memo_of(const struct sup_dd *dd, struct sup_dd_call call) {
    return &dd->memos[sup_dd_hash_call(call) & dd->memo_mask];
}

/* Counts a step. Returns true if the result is known, or an error leaves nothing to compute. */
static inline bool sup_dd_recall(struct sup_dd *dd, struct sup_dd_call call, sup_dd_t *result) {
    *result = SUP_DD_EMPTY;
    if (++dd->steps >= dd->next_pause && !sup_dd_pause(dd))
        return true;
    const struct sup_dd_memo *memo = sup_dd_memo_of(dd, call);
    if (memo->call.a != call.a || memo->call.b != call.b || memo->call.c != call.c ||
        memo->call.operation != call.operation)
        return false;
    *result = memo->result;
    return true;
}

static inline sup_dd_t sup_dd_remember(struct sup_dd *dd, struct sup_dd_call call,
                                       sup_dd_t result) {
    if (dd->error)
        return SUP_DD_EMPTY;
    *sup_dd_memo_of(dd, call) = (struct sup_dd_memo){call, result};
    return result;
}

#endif
