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

/* In these two, no uncontrollable event leaves `winning`, and only safe events are taken. */
sup_dd_t sup_arena_closed_loop(const struct sup_arena *arena, sup_dd_t from, sup_dd_t winning);
/* The states that reach `target` without a sporadic event. */
sup_dd_t sup_arena_coreach(const struct sup_arena *arena, sup_dd_t target, sup_dd_t winning);

/* The greatest subset of `good` that can be kept, and in which each target stays reachable. */
sup_dd_t sup_arena_win(const struct sup_arena *arena, sup_dd_t good, const sup_dd_t *targets,
                       size_t target_count);

#endif
