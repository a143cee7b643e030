/* The size of the plants' composition, as model/composition.c defines it. */
#include "symbolic/moves.h"
#include "symbolic/symbolic.h"

/* It is only for the record, and not worth more than some seconds. */
#define BUDGET ((uint64_t)1 << 26)

static bool has_plant(const struct sup_encoding *encoding, sup_event_t event) {
    const sup_ids_t *automata = &encoding->events[event].automata;
    bool found = event >= sup_des_event_count(encoding->des);
    for (size_t i = 0; i < automata->count; i++)
        found |= !sup_des_is_requirement(encoding->des, automata->items[i]);
    return found;
}

/* The requirements stay in one state each, and so count for nothing. */
static void drop_requirements(struct sup_encoding *encoding) {
    struct sup_dd *dd = &encoding->dd;
    sup_dd_t pinned = SUP_DD_ALL;
    for (uint32_t level = dd->level_count; level-- > 0;)
        if (sup_level_is_requirement(encoding, level))
            pinned = sup_dd_and(dd, pinned, sup_dd_value(dd, level, 0));
    encoding->initial = sup_dd_and(dd, sup_dd_exists(dd, encoding->initial, pinned), pinned);
    for (sup_event_t event = 0; event < encoding->event_count; event++)
        encoding->moves[event] = has_plant(encoding, event)
                                     ? sup_encode_event(encoding, event, false).allowed
                                     : SUP_DD_EMPTY;
}

static int count(struct sup_encoding *encoding, const sup_des_t *des, sup_buffer_t *states,
                 sup_buffer_t *transitions) {
    struct sup_dd *dd = &encoding->dd;
    SUP_TRY(sup_encoding_begin(encoding, des));
    SUP_TRY(sup_encoding_finish(encoding));
    if (encoding->initial == SUP_DD_EMPTY)
        return SUP_ERR_UNSUPPORTED;
    if (!encoding->usage.entangled)
        drop_requirements(encoding);
    dd->phase = "composition";
    sup_dd_set_budget(dd, BUDGET);
    const sup_dd_t reachable = sup_dd_reach(dd, SUP_DD_FORWARD, encoding->initial, encoding->moves,
                                            encoding->event_count, SUP_DD_ALL);
    sup_dd_count(dd, &reachable, 1, states);
    sup_dd_count_moves(dd, reachable, encoding->moves, encoding->event_count, transitions);
    return dd->error;
}

int sup_symbolic_count_composition(const sup_des_t *des, sup_buffer_t *states,
                                   sup_buffer_t *transitions) {
    struct sup_encoding encoding = {0};
    const int error = count(&encoding, des, states, transitions);
    sup_encoding_release(&encoding);
    return error;
}
