/* The sizes of a classical problem. Its product has one lost state, if any move leads there. */
#include "symbolic/symbolic.h"

/* The product's size is only for the record, so it may not cost much more than solving did. */
#define LEAST_BUDGET ((uint64_t)1 << 24)

static void count_states(struct sup_symbolic *self, sup_dd_t reachable, sup_buffer_t *digits) {
    struct sup_encoding *encoding = &self->encoding;
    const struct sup_arena arena = sup_symbolic_arena(self);
    struct sup_dd *dd = &encoding->dd;
    sup_dd_t sets[] = {reachable, SUP_DD_EMPTY};
    uint32_t *any_state = NULL;
    const bool may_lose = sup_dd_meets(dd, encoding->initial, encoding->forbidden) ||
                          sup_arena_may_lose(&arena, reachable, encoding->forbidden);
    if (may_lose && !dd->error && sup_dd_check(dd, SUP_NEW(dd->ctx, &any_state, dd->level_count)))
        sets[1] = sup_dd_state(dd, any_state);
    sup_free(dd->ctx, any_state);
    sup_dd_count(dd, sets, 2, digits);
}

static void count_product(struct sup_symbolic *self, int count, sup_buffer_t *digits) {
    struct sup_dd *dd = &self->encoding.dd;
    /* The closed loop is a good start, and mostly wanted as well. */
    if (self->reachable == SUP_NONE)
        sup_classical_closed_loop(self);
    sup_dd_set_budget(dd, self->is_uncountable ? 0 : LEAST_BUDGET + self->solving_steps / 2);
    const sup_dd_t reachable = sup_symbolic_reachable(self);
    self->is_uncountable = dd->error == SUP_DD_OVER_BUDGET;
    const sup_dd_t mark = sup_dd_mark(dd);
    const struct sup_arena arena = sup_symbolic_arena(self);
    dd->phase = "counting";
    if (count == SUP_COUNT_STATES)
        count_states(self, reachable, digits);
    else
        sup_arena_count_moves(&arena, reachable, self->encoding.forbidden, digits);
    sup_dd_collect(dd, mark, NULL, 0);
}

int sup_classical_count(struct sup_symbolic *self, int count, sup_buffer_t *digits) {
    struct sup_dd *dd = &self->encoding.dd;
    if (count == SUP_COUNT_STATES || count == SUP_COUNT_TRANSITIONS) {
        count_product(self, count, digits);
    } else {
        const sup_dd_t set = count == SUP_COUNT_CLOSED_LOOP
                                 ? sup_classical_closed_loop(self)
                                 : sup_dd_minus(dd, self->encoding.initial, self->winning);
        sup_dd_count(dd, &set, 1, digits);
    }
    const int error = sup_dd_take_error(dd);
    sup_dd_set_budget(dd, UINT64_MAX);
    return error == SUP_DD_OVER_BUDGET ? SUP_ERR_UNSUPPORTED : error;
}
