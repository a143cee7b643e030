#include "symbolic/arena.h"

#include <sup/des.h>

static bool is_uncontrollable(const struct sup_arena *arena, uint32_t event) {
    return arena->flags[event] & SUP_EVENT_UNCONTROLLABLE;
}

/* Returns NULL after an error. */
static sup_dd_t *new_handles(const struct sup_arena *arena) {
    sup_dd_t *handles = NULL;
    if (!arena->dd->error)
        sup_dd_check(arena->dd, SUP_NEW(arena->dd->ctx, &handles, arena->event_count));
    return handles;
}

sup_dd_t sup_arena_reach(const struct sup_arena *arena, sup_dd_t from, sup_dd_t within) {
    return sup_dd_reach(arena->dd, SUP_DD_FORWARD, from, arena->moves, arena->event_count, within);
}

static sup_dd_t unsafe(const struct sup_arena *arena, uint32_t event, sup_dd_t winning) {
    struct sup_dd *dd = arena->dd;
    const sup_dd_t leaving =
        sup_dd_before(dd, sup_dd_not(dd, winning), arena->moves[event], winning);
    return sup_dd_or(dd, leaving, sup_dd_and(dd, arena->refused[event], winning));
}

static bool may_branch(const struct sup_arena *arena, uint32_t event) {
    return !arena->branches || arena->branches[event];
}

sup_dd_t sup_arena_safe(const struct sup_arena *arena, uint32_t event, sup_dd_t winning) {
    struct sup_dd *dd = arena->dd;
    const sup_dd_t staying = sup_dd_before(dd, winning, arena->moves[event], winning);
    return may_branch(arena, event) ? sup_dd_minus(dd, staying, unsafe(arena, event, winning))
                                    : staying;
}

/* An event that has one move at most is safe wherever that move stays in the constraint. */
static sup_dd_t safe_moves(const struct sup_arena *arena, uint32_t event, sup_dd_t winning) {
    struct sup_dd *dd = arena->dd;
    if (is_uncontrollable(arena, event) || !may_branch(arena, event))
        return arena->moves[event];
    const sup_dd_t safe = sup_dd_not(dd, unsafe(arena, event, winning));
    return sup_dd_both(dd, arena->moves[event], sup_dd_simplify(dd, safe, winning));
}

sup_dd_t *sup_arena_safe_moves(const struct sup_arena *arena, sup_dd_t winning,
                               uint32_t barred_flags) {
    sup_dd_t *moves = new_handles(arena);
    for (uint32_t event = 0; moves && event < arena->event_count; event++)
        if (!(arena->flags[event] & barred_flags))
            moves[event] = safe_moves(arena, event, winning);
    return moves;
}

static sup_dd_t reach_safely(const struct sup_arena *arena, enum sup_dd_way way, sup_dd_t set,
                             sup_dd_t winning, uint32_t barred_flags) {
    sup_dd_t *moves = sup_arena_safe_moves(arena, winning, barred_flags);
    if (!moves)
        return SUP_DD_EMPTY;
    set = sup_dd_reach(arena->dd, way, set, moves, arena->event_count, winning);
    sup_free(arena->dd->ctx, moves);
    return set;
}

sup_dd_t sup_arena_closed_loop(const struct sup_arena *arena, sup_dd_t from, sup_dd_t winning) {
    return reach_safely(arena, SUP_DD_FORWARD, from, winning, 0);
}

sup_dd_t sup_arena_coreach(const struct sup_arena *arena, sup_dd_t target, sup_dd_t winning) {
    return reach_safely(arena, SUP_DD_BACKWARD, target, winning, SUP_EVENT_SPORADIC);
}

/* Returns the uncontrollable events' handles, with SUP_DD_EMPTY for the others. */
static sup_dd_t *pick_uncontrollable(const struct sup_arena *arena, const sup_dd_t *all) {
    sup_dd_t *picked = new_handles(arena);
    for (uint32_t event = 0; picked && event < arena->event_count; event++)
        if (is_uncontrollable(arena, event))
            picked[event] = all[event];
    return picked;
}

/* Takes `lost` from `good`, and all that uncontrollable moves can bring there. */
static sup_dd_t give_up(const struct sup_arena *arena, sup_dd_t good, sup_dd_t lost) {
    struct sup_dd *dd = arena->dd;
    sup_dd_t *moves = pick_uncontrollable(arena, arena->moves);
    if (moves)
        lost = sup_dd_reach(dd, SUP_DD_BACKWARD, lost, moves, arena->event_count, good);
    sup_free(dd->ctx, moves);
    return sup_dd_minus(dd, good, lost);
}

sup_dd_t sup_arena_control_until(const struct sup_arena *arena, sup_dd_t good, sup_dd_t end) {
    struct sup_dd *dd = arena->dd;
    const uint32_t count = arena->event_count;
    sup_dd_t *moves = pick_uncontrollable(arena, arena->moves);
    sup_dd_t *refused = pick_uncontrollable(arena, arena->refused);
    const sup_dd_t open = sup_dd_minus(dd, good, end);
    sup_dd_t lost = SUP_DD_EMPTY;
    if (refused) {
        lost = sup_dd_step(dd, SUP_DD_BACKWARD, sup_dd_not(dd, good), moves, count, open);
        lost = sup_dd_or(dd, lost, sup_dd_step(dd, SUP_DD_BACKWARD, open, refused, count, open));
    }
    sup_free(dd->ctx, moves);
    sup_free(dd->ctx, refused);
    return sup_dd_or(dd, give_up(arena, open, lost), sup_dd_and(dd, good, end));
}

sup_dd_t sup_arena_control(const struct sup_arena *arena, sup_dd_t good) {
    return sup_arena_control_until(arena, good, SUP_DD_EMPTY);
}

sup_dd_t sup_arena_win(const struct sup_arena *arena, sup_dd_t good, const sup_dd_t *targets,
                       size_t target_count) {
    struct sup_dd *dd = arena->dd;
    const sup_dd_t mark = sup_dd_mark(dd);
    good = sup_arena_control(arena, good);
    for (size_t next = 0, calm = 0; calm < target_count && !dd->error; next++) {
        const sup_dd_t hopeful = sup_arena_coreach(arena, targets[next % target_count], good);
        calm = hopeful == good ? calm + 1 : 0;
        if (hopeful != good)
            good = give_up(arena, good, sup_dd_minus(dd, good, hopeful));
        sup_dd_collect(dd, mark, &good, 1);
    }
    return good;
}

bool sup_arena_may_lose(const struct sup_arena *arena, sup_dd_t set, sup_dd_t forbidden) {
    for (uint32_t event = 0; event < arena->event_count; event++)
        if (sup_dd_meets(arena->dd, arena->refused[event], set))
            return true;
    return sup_dd_step(arena->dd, SUP_DD_FORWARD, set, arena->moves, arena->event_count,
                       forbidden) != SUP_DD_EMPTY;
}

/* Each event has two relations: its harmless moves, and a loop wherever it may lose. */
void sup_arena_count_moves(const struct sup_arena *arena, sup_dd_t set, sup_dd_t forbidden,
                           sup_buffer_t *digits) {
    struct sup_dd *dd = arena->dd;
    const size_t count = arena->event_count;
    sup_dd_t *relations;
    if (dd->error || !sup_dd_check(dd, SUP_NEW(dd->ctx, &relations, 2 * count)))
        return;
    const sup_dd_t allowed = sup_dd_not(dd, forbidden);
    for (size_t event = 0; event < count; event++) {
        const sup_dd_t moves = arena->moves[event];
        sup_dd_t losing = sup_dd_before(dd, forbidden, moves, allowed);
        relations[event] = losing == SUP_DD_EMPTY ? moves : sup_dd_into(dd, moves, allowed);
        relations[count + event] = sup_dd_or(dd, losing, arena->refused[event]);
    }
    sup_dd_count_moves(dd, set, relations, 2 * count, digits);
    sup_free(dd->ctx, relations);
}
