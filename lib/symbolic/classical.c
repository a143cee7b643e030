/* The classical problem of a plant whose state is known. It needs a winning set, and no ranks. */
#include "symbolic/symbolic.h"

/* A search that can go on where it stopped deserves more than one that starts anew. */
#define NARROW_SHARE 6

static sup_dd_t win(struct sup_symbolic *self, const uint8_t *flags, sup_dd_t care) {
    struct sup_encoding *encoding = &self->encoding;
    const struct sup_arena arena = sup_encoding_arena(encoding, flags);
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

static int settle(struct sup_symbolic *self, sup_dd_t care, sup_dd_t candidates) {
    struct sup_dd *dd = &self->encoding.dd;
    const sup_dd_t mark = sup_dd_mark(dd);
    self->care = care;
    self->winning = win(self, self->product.flags, candidates);
    self->product.controllable = starts_well(self, self->winning);
    const int error = dd->error;
    sup_dd_set_budget(dd, UINT64_MAX);
    if (error)
        sup_dd_collect(dd, mark, NULL, 0);
    return error;
}

/* What is left out lies beyond lost states, so neither a supervisor nor a reason needs it. */
int sup_classical_win_narrowly(struct sup_symbolic *self, sup_dd_t hopeful, uint64_t budget) {
    struct sup_dd *dd = &self->encoding.dd;
    const struct sup_arena arena = sup_symbolic_arena(self);
    dd->phase = "product";
    sup_dd_set_budget(dd, budget);
    const sup_dd_t mark = sup_dd_mark(dd);
    const sup_dd_t from = sup_dd_or(dd, self->encoding.initial, self->reached_hopefully);
    sup_dd_t found = sup_arena_reach(&arena, from, hopeful);
    const int error = dd->error;
    sup_dd_set_budget(dd, UINT64_MAX);
    sup_dd_collect(dd, mark, &found, 1);
    self->reached_hopefully = sup_dd_or(dd, self->reached_hopefully, found);
    if (error || dd->error)
        return dd->error ? dd->error : error;
    self->is_narrowed = true;
    return settle(self, sup_dd_or(dd, found, sup_dd_not(dd, hopeful)), found);
}

static int win_within(struct sup_symbolic *self, sup_dd_t care, uint64_t budget) {
    struct sup_dd *dd = &self->encoding.dd;
    if (budget == UINT64_MAX)
        return settle(self, sup_dd_or(dd, care, self->encoding.forbidden), care);
    sup_dd_set_budget(dd, budget);
    const sup_dd_t hopeful = sup_classical_hopeful(self);
    const bool is_known = !dd->error;
    const int error = settle(self, care, hopeful);
    if (error != SUP_DD_OVER_BUDGET || !is_known)
        return error;
    return sup_classical_win_narrowly(self, hopeful, NARROW_SHARE * budget);
}

/* Other flags may make other states hopeful. */
static sup_dd_t whole_care(const struct sup_symbolic *self) {
    return self->is_narrowed ? self->encoding.existing : self->care;
}

static bool cuts_nothing(const struct sup_symbolic *self) {
    bool is_whole = self->winning == self->reachable ||
                    (self->is_narrowed && self->winning == self->reached_hopefully);
    for (sup_event_t event = 0; event < self->encoding.event_count; event++)
        is_whole &= !self->encoding.branches[event] ||
                    (self->product.flags[event] & SUP_EVENT_UNCONTROLLABLE);
    return is_whole;
}

sup_dd_t sup_classical_closed_loop(struct sup_symbolic *self) {
    const struct sup_arena arena = sup_symbolic_arena(self);
    if (self->closed_loop != SUP_NONE)
        return self->closed_loop;
    if (cuts_nothing(self))
        return self->winning;
    arena.dd->phase = "closed loop";
    const sup_dd_t found = sup_arena_closed_loop(&arena, self->encoding.initial, self->winning);
    if (!arena.dd->error)
        self->closed_loop = found;
    return found;
}

int sup_classical_build(struct sup_symbolic *self, bool *is_certain) {
    struct sup_dd *dd = &self->encoding.dd;
    *is_certain = sup_symbolic_starts_known(self);
    if (!*is_certain || dd->error)
        return dd->error;
    SUP_TRY(sup_symbolic_solve_either_way(self, win_within));
    self->solving_steps = dd->steps;
    /* Doubts that the supervisor never lets arise do no harm. */
    *is_certain = sup_symbolic_has_no_doubts(self, self->product.controllable);
    self->is_narrowed &= *is_certain;
    return dd->error;
}

/* Where `care` is more than what is reachable, this may name too many, which only costs trials. */
void sup_classical_find_occurring(struct sup_symbolic *self, bool *occurs) {
    struct sup_encoding *encoding = &self->encoding;
    struct sup_dd *dd = &encoding->dd;
    const sup_dd_t sources = sup_dd_minus(dd, whole_care(self), encoding->forbidden);
    for (sup_event_t event = 0; event < encoding->event_count; event++) {
        const sup_dd_t possible = sup_dd_sources(dd, encoding->moves[event]);
        occurs[event] = sup_dd_meets(dd, possible, sources) ||
                        sup_dd_meets(dd, encoding->refused[event], sources) || dd->error;
    }
    sup_dd_take_error(dd);
}

int sup_classical_try_flags(struct sup_symbolic *self, const uint8_t *flags, bool *exists) {
    struct sup_dd *dd = &self->encoding.dd;
    const sup_dd_t mark = sup_dd_mark(dd);
    *exists = starts_well(self, win(self, flags, whole_care(self)));
    sup_dd_collect(dd, mark, NULL, 0);
    return sup_dd_take_error(dd);
}
