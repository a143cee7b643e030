/* The fixed points of supervision, on the plant's moves or on moves that carry goals along. */
#ifndef SUP_SYMBOLIC_ARENA_H
#define SUP_SYMBOLIC_ARENA_H

#include "dd/dd.h"

/* A view of arrays that someone else owns, each with an item per event. Errors stick in `dd`. */
struct sup_arena {
    struct sup_dd *dd;
    uint32_t event_count;
    const uint8_t *flags;
    const sup_dd_t *moves;
    const sup_dd_t *refused; /* where the event may lead to the lost state */
    const bool *branches;    /* as in an encoding, or NULL if that is not known */
};

/* What any moves reach without leaving `within`. */
sup_dd_t sup_arena_reach(const struct sup_arena *arena, sup_dd_t from, sup_dd_t within);

/* The states of `winning` in which an event is possible and all its successors win. */
sup_dd_t sup_arena_safe(const struct sup_arena *arena, uint32_t event, sup_dd_t winning);

/* The greatest subset of `good` in which no uncontrollable event is refused or leads out. */
sup_dd_t sup_arena_control(const struct sup_arena *arena, sup_dd_t good);

/* The same, but moves count only until a state is in `end`. */
sup_dd_t sup_arena_control_until(const struct sup_arena *arena, sup_dd_t good, sup_dd_t end);

/*
 * Per event, moves that are safe wherever they stay in `winning`; none for an event with one of the
 * flags. The caller frees them. They are NULL after an error.
 */
sup_dd_t *sup_arena_safe_moves(const struct sup_arena *arena, sup_dd_t winning,
                               uint32_t barred_flags);

/* In these two, no uncontrollable event leaves `winning`, and only safe events are taken. */
sup_dd_t sup_arena_closed_loop(const struct sup_arena *arena, sup_dd_t from, sup_dd_t winning);
/* The states that reach `target` without a sporadic event. */
sup_dd_t sup_arena_coreach(const struct sup_arena *arena, sup_dd_t target, sup_dd_t winning);

/* The greatest subset of `good` that can be kept, and in which each target stays reachable. */
sup_dd_t sup_arena_win(const struct sup_arena *arena, sup_dd_t good, const sup_dd_t *targets,
                       size_t target_count);

/* Whether a move of the set is refused or enters a forbidden state. All such have one target. */
bool sup_arena_may_lose(const struct sup_arena *arena, sup_dd_t set, sup_dd_t forbidden);
void sup_arena_count_moves(const struct sup_arena *arena, sup_dd_t set, sup_dd_t forbidden,
                           sup_buffer_t *digits);

#endif
