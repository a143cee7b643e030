/* A run of a product, in the numbers that its engine gives the states. */
#ifndef SUP_EXPLAIN_RUN_H
#define SUP_EXPLAIN_RUN_H

#include "base/array.h"

struct sup_move {
    sup_event_t event;
    sup_state_t target;
};

struct sup_run {
    sup_state_t start;
    SUP_ARRAY(struct sup_move) moves;
};

static inline sup_state_t sup_run_state(const struct sup_run *run, size_t moves) {
    return moves ? run->moves.items[moves - 1].target : run->start;
}

static inline sup_state_t sup_run_end(const struct sup_run *run) {
    return sup_run_state(run, run->moves.count);
}

static inline int sup_run_add(sup_ctx_t *ctx, struct sup_run *run, sup_event_t event,
                              sup_state_t target) {
    SUP_PUSH(ctx, &run->moves, (struct sup_move){event, target});
    return 0;
}

/* Turns round the moves from `first` on, which were traced backwards. */
static inline void sup_run_reverse(struct sup_run *run, size_t first) {
    for (size_t end = run->moves.count; first + 1 < end; first++, end--) {
        const struct sup_move move = run->moves.items[first];
        run->moves.items[first] = run->moves.items[end - 1];
        run->moves.items[end - 1] = move;
    }
}

#endif
