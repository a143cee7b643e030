/* The classical problem of a plant whose state is known. It needs a winning set, and no ranks. */
#include "symbolic/symbolic.h"

#define FIRST_BUDGET ((uint64_t)1 << 22)

sup_dd_t sup_symbolic_reachable(struct sup_symbolic *self) {
    struct sup_encoding *encoding = &self->encoding;
    struct sup_dd *dd = &encoding->dd;
    if (self->reachable != SUP_NONE)
        return self->reachable;
    const struct sup_arena arena = sup_symbolic_arena(self);
    const sup_dd_t mark = sup_dd_mark(dd);
    dd->phase = "product";
    sup_dd_t found =
        sup_arena_reach(&arena, encoding->initial, sup_dd_not(dd, encoding->forbidden));
    sup_dd_collect(dd, mark, &found, 1);
    if (!dd->error)
        self->reachable = found;
    return found;
}

/* Inputs apart, whose first values are told. */
static bool has_one_initial_state(const struct sup_encoding *encoding, sup_ids_t *nodes,
                                  struct sup_dd *dd) {
    sup_dd_t inputs = SUP_DD_ALL;
    uint32_t open_levels = 0;
    for (uint32_t level = dd->level_count; level-- > 0;) {
        const struct sup_encoded_part *part = &encoding->parts.items[encoding->level_parts[level]];
        if (part->kind == SUP_PART_VARIABLE &&
            (encoding->des->data.variables.items[part->id].flags & SUP_VARIABLE_INPUT))
            inputs = sup_dd_and(dd, inputs, sup_dd_value(dd, level, 0));
        else
            open_levels += part->size > 1;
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
    const sup_dd_t going = sup_dd_image(dd, SUP_DD_BACKWARD, SUP_DD_ALL, harmless, SUP_DD_ALL);
    sup_dd_t losing = sup_dd_image(dd, SUP_DD_BACKWARD, encoding->forbidden, moves, SUP_DD_ALL);
    losing = sup_dd_or(dd, losing, encoding->refused[event]);
    if (is_hidden)
        return sup_dd_or(dd, going, losing);
    return sup_dd_or(dd, sup_dd_forks(dd, harmless), sup_dd_and(dd, going, losing));
}

bool sup_symbolic_is_certain(struct sup_symbolic *self) {
    struct sup_dd *dd = &self->encoding.dd;
    if (self->product.traits & SUP_TRAIT_MEASURED)
        return true;
    sup_ids_t nodes = {0};
    bool certain = has_one_initial_state(&self->encoding, &nodes, dd);
    sup_free(dd->ctx, nodes.items);
    for (sup_event_t event = 0; certain && event < self->encoding.event_count; event++) {
        const sup_dd_t doubts = doubts_of(self, event);
        certain = doubts == SUP_DD_EMPTY || !sup_dd_meets(dd, doubts, sup_symbolic_reachable(self));
    }
    return certain;
}

static sup_dd_t win(struct sup_symbolic *self, const uint8_t *flags, sup_dd_t care) {
    struct sup_encoding *encoding = &self->encoding;
    struct sup_arena arena = sup_symbolic_arena(self);
    arena.flags = flags;
    arena.dd->phase = "winning set";
    const bool has_task = flags[sup_product_first_start(&self->product)] != 0;
    return sup_arena_win(&arena, sup_dd_minus(arena.dd, care, encoding->forbidden),
                         &encoding->marked, has_task);
}

static bool starts_well(struct sup_symbolic *self, sup_dd_t winning) {
    struct sup_dd *dd = &self->encoding.dd;
    const sup_dd_t good = sup_dd_and(dd, self->encoding.initial, winning);
    if (self->product.traits & SUP_TRAIT_MEASURED)
        return good != SUP_DD_EMPTY;
    return good != SUP_DD_EMPTY && good == self->encoding.initial;
}

static bool is_over_budget(struct sup_dd *dd, sup_dd_t mark) {
    const bool over = dd->error == SUP_DD_OVER_BUDGET;
    sup_dd_set_budget(dd, UINT64_MAX);
    if (over)
        sup_dd_collect(dd, mark, NULL, 0);
    return over;
}

/*
 * In some plants the unreachable states are the hard part, and in others it is telling them from
 * the reachable ones. So both ways are tried in turn, with a budget that grows.
 */
static void find_winning_set(struct sup_symbolic *self) {
    struct sup_encoding *encoding = &self->encoding;
    struct sup_dd *dd = &encoding->dd;
    const sup_dd_t mark = sup_dd_mark(dd);
    for (uint64_t budget = FIRST_BUDGET;; budget *= 4) {
        sup_dd_set_budget(dd, budget);
        sup_symbolic_reachable(self);
        if (!is_over_budget(dd, mark))
            break;
        sup_dd_set_budget(dd, budget);
        self->care = encoding->existing;
        self->winning = win(self, self->product.flags, self->care);
        if (!is_over_budget(dd, mark))
            return;
    }
    if (dd->error)
        return;
    self->care = sup_dd_or(dd, self->reachable, encoding->forbidden);
    self->winning = win(self, self->product.flags, self->care);
}

int sup_classical_build(struct sup_symbolic *self) {
    struct sup_dd *dd = &self->encoding.dd;
    find_winning_set(self);
    self->product.controllable = starts_well(self, self->winning);
    self->solving_steps = dd->steps;
    return sup_dd_take_error(dd);
}

/* Where `care` is more than what is reachable, this may name too many, which only costs trials. */
void sup_classical_find_occurring(struct sup_symbolic *self, bool *occurs) {
    struct sup_encoding *encoding = &self->encoding;
    struct sup_dd *dd = &encoding->dd;
    const sup_dd_t sources = sup_dd_minus(dd, self->care, encoding->forbidden);
    for (sup_event_t event = 0; event < encoding->event_count; event++) {
        const sup_dd_t possible =
            sup_dd_image(dd, SUP_DD_BACKWARD, SUP_DD_ALL, encoding->moves[event], SUP_DD_ALL);
        occurs[event] = sup_dd_meets(dd, possible, sources) ||
                        sup_dd_meets(dd, encoding->refused[event], sources) || dd->error;
    }
    sup_dd_take_error(dd);
}

int sup_classical_try_flags(struct sup_symbolic *self, const uint8_t *flags, bool *exists) {
    struct sup_dd *dd = &self->encoding.dd;
    const sup_dd_t mark = sup_dd_mark(dd);
    *exists = starts_well(self, win(self, flags, self->care));
    sup_dd_collect(dd, mark, NULL, 0);
    return sup_dd_take_error(dd);
}
