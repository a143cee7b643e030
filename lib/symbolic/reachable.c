/* The reachable states, and whether to find them first. */
#include <stdlib.h>

#include "symbolic/symbolic.h"

#define FIRST_BUDGET ((uint64_t)1 << 22)

sup_dd_t sup_symbolic_reachable(struct sup_symbolic *self) {
    struct sup_encoding *encoding = &self->encoding;
    struct sup_dd *dd = &encoding->dd;
    if (self->reachable != SUP_NONE)
        return self->reachable;
    const struct sup_arena arena = sup_symbolic_arena(self);
    const sup_dd_t mark = sup_dd_mark(dd);
    sup_dd_t from = sup_dd_or(dd, encoding->initial, self->reached);
    if (self->closed_loop != SUP_NONE)
        from = sup_dd_or(dd, from, self->closed_loop);
    dd->phase = "product";
    sup_dd_t found = sup_arena_reach(&arena, from, sup_dd_not(dd, encoding->forbidden));
    const int error = sup_dd_take_error(dd);
    if (error == 0 || error == SUP_DD_OVER_BUDGET)
        sup_dd_collect(dd, mark, &found, 1);
    if (sup_dd_check(dd, error))
        self->reachable = found;
    else if (dd->error == SUP_DD_OVER_BUDGET && found != SUP_DD_EMPTY)
        self->reached = found;
    return found;
}

/*
 * In some plants the unreachable states are the hard part, and in others it is telling them from
 * the reachable ones. So both ways are tried in turn, with a budget that grows. The second gets
 * less: it starts anew each time, and where it is the better one, it is mostly so by far.
 */
int sup_symbolic_solve_either_way(struct sup_symbolic *self, sup_symbolic_win_fn win) {
    struct sup_dd *dd = &self->encoding.dd;
    for (uint64_t budget = FIRST_BUDGET;; budget *= 4) {
        sup_dd_set_budget(dd, budget);
        const sup_dd_t reachable = sup_symbolic_reachable(self);
        const int error = dd->error;
        sup_dd_set_budget(dd, UINT64_MAX);
        if (error != SUP_DD_OVER_BUDGET)
            return error ? error : win(self, reachable, UINT64_MAX);
        const int other = win(self, self->encoding.existing, budget / 2);
        if (other != SUP_DD_OVER_BUDGET)
            return other;
    }
}

int sup_symbolic_is_large(struct sup_symbolic *self, double states, bool *is_large) {
    struct sup_dd *dd = &self->encoding.dd;
    *is_large = true;
    if (self->reachable == SUP_NONE)
        return 0;
    sup_buffer_t digits = {.ctx = dd->ctx};
    if (!sup_dd_count(dd, &self->reachable, 1, &digits))
        *is_large = strtod(digits.bytes.items, NULL) > states;
    sup_buffer_release(&digits);
    return sup_dd_take_error(dd);
}
