/* Whether the observations tell the state. Then no observers are needed. */
#include "symbolic/symbolic.h"

/* Inputs apart, whose first values are told. */
static bool has_one_initial_state(struct sup_encoding *encoding, sup_ids_t *nodes) {
    struct sup_dd *dd = &encoding->dd;
    sup_dd_t inputs = SUP_DD_ALL;
    uint32_t open_levels = 0;
    for (uint32_t level = dd->level_count; level-- > 0;) {
        if (sup_level_is_input(encoding, level))
            inputs = sup_dd_and(dd, inputs, sup_dd_value(dd, level, 0));
        else
            open_levels += dd->sizes[level] > 1;
    }
    const sup_dd_t initial = sup_dd_exists(dd, encoding->initial, inputs);
    if (initial == SUP_DD_EMPTY || sup_dd_list(dd, &initial, 1, nodes))
        return true;
    size_t arcs = 0;
    for (size_t i = 0; i < nodes->count; i++) {
        const uint32_t level = sup_dd_level(dd, nodes->items[i]);
        for (uint32_t value = 0; value < dd->sizes[level]; value++)
            arcs += sup_dd_child(dd, nodes->items[i], level, value) != SUP_DD_EMPTY;
    }
    return nodes->count == open_levels && arcs == open_levels;
}

/* Where an event goes unseen, or has two outcomes. All ways to lose are one outcome. */
static sup_dd_t doubts_of(struct sup_symbolic *self, sup_event_t event) {
    struct sup_encoding *encoding = &self->encoding;
    struct sup_dd *dd = &encoding->dd;
    const bool is_hidden = self->product.flags[event] & SUP_EVENT_UNOBSERVABLE;
    if (!is_hidden && !encoding->branches[event])
        return SUP_DD_EMPTY;
    const sup_dd_t moves = encoding->moves[event];
    const sup_dd_t harmless = sup_dd_into(dd, moves, sup_dd_not(dd, encoding->forbidden));
    const sup_dd_t going = sup_dd_sources(dd, harmless);
    sup_dd_t losing = sup_dd_before(dd, encoding->forbidden, moves, SUP_DD_ALL);
    losing = sup_dd_or(dd, losing, encoding->refused[event]);
    if (is_hidden)
        return sup_dd_or(dd, going, losing);
    return sup_dd_or(dd, sup_dd_forks(dd, harmless), sup_dd_and(dd, going, losing));
}

bool sup_symbolic_starts_known(struct sup_symbolic *self) {
    sup_ids_t nodes = {0};
    const bool is_known = (self->product.traits & SUP_TRAIT_MEASURED) ||
                          has_one_initial_state(&self->encoding, &nodes);
    sup_free(self->product.ctx, nodes.items);
    return is_known;
}

bool sup_symbolic_has_no_doubts(struct sup_symbolic *self, bool in_closed_loop) {
    const struct sup_arena arena = sup_symbolic_arena(self);
    if (self->product.traits & SUP_TRAIT_MEASURED)
        return true;
    for (sup_event_t event = 0; event < arena.event_count; event++) {
        sup_dd_t doubts = doubts_of(self, event);
        if (doubts == SUP_DD_EMPTY)
            continue;
        if (in_closed_loop && !(arena.flags[event] & SUP_EVENT_UNOBSERVABLE))
            doubts = sup_dd_and(arena.dd, doubts, sup_arena_safe(&arena, event, self->winning));
        const sup_dd_t met =
            in_closed_loop ? sup_classical_closed_loop(self) : sup_symbolic_reachable(self);
        if (sup_dd_meets(arena.dd, doubts, met))
            return false;
    }
    return true;
}

bool sup_symbolic_is_certain(struct sup_symbolic *self) {
    return sup_symbolic_starts_known(self) && sup_symbolic_has_no_doubts(self, false);
}
