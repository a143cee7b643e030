/* Fixing the order, and making the plant's sets. */
#include "symbolic/encoding.h"

#include "symbolic/expressions.h"
#include "symbolic/moves.h"
#include "symbolic/order.h"

static int make_levels(struct sup_encoding *encoding) {
    const uint32_t count = (uint32_t)encoding->parts.count;
    uint32_t *sizes;
    SUP_TRY(SUP_NEW(encoding->ctx, &encoding->level_parts, count));
    SUP_TRY(SUP_NEW(encoding->ctx, &sizes, count));
    uint32_t largest = 0;
    for (uint32_t i = 0; i < count; i++) {
        const struct sup_encoded_part *part = &encoding->parts.items[i];
        encoding->level_parts[part->level] = i;
        sizes[part->level] = part->size;
        largest = part->size > largest ? part->size : largest;
    }
    const int error = sup_dd_init(&encoding->dd, encoding->ctx, sizes, count);
    sup_free(encoding->ctx, sizes);
    return error ? error : SUP_NEW(encoding->ctx, &encoding->row, largest);
}

/* Where every automaton's state has a flag, or every one's lacks it. */
static sup_dd_t all_automata(struct sup_encoding *encoding, uint8_t flag, bool wanted) {
    sup_dd_t set = SUP_DD_ALL;
    for (uint32_t level = encoding->dd.level_count; level-- > 0;) {
        const struct sup_encoded_part *part = sup_encoding_part(encoding, level);
        if (part->kind != SUP_PART_AUTOMATON)
            continue;
        const uint8_t *flags = encoding->des->automata.items[part->id].state_flags.items;
        for (uint32_t state = 0; state < part->size; state++)
            encoding->row[state] = ((flags[state] & flag) != 0) == wanted ? set : SUP_DD_EMPTY;
        set = sup_dd_node(&encoding->dd, level, encoding->row);
    }
    return set;
}

static sup_dd_t first_values(struct sup_encoding *encoding) {
    sup_dd_t set = SUP_DD_ALL;
    for (uint32_t level = encoding->dd.level_count; level-- > 0;) {
        const struct sup_encoded_part *part = sup_encoding_part(encoding, level);
        if (part->kind != SUP_PART_VARIABLE)
            continue;
        const struct sup_variable *variable = &encoding->des->data.variables.items[part->id];
        const uint32_t place = sup_variable_first_place(variable);
        if (!(variable->flags & (SUP_VARIABLE_ANY | SUP_VARIABLE_INPUT)))
            set = sup_dd_and(&encoding->dd, set, sup_dd_value(&encoding->dd, level, place));
    }
    return set;
}

/* The states of `within` in which every condition of a kind is true, or else is not false. */
static sup_dd_t all_conditions(struct sup_encoding *encoding, int kind, bool surely,
                               sup_dd_t within) {
    struct sup_dd *dd = &encoding->dd;
    const sup_ids_t *conditions = &encoding->state_conditions[kind];
    sup_dd_t *sets;
    if (dd->error || !sup_dd_check(dd, SUP_NEW(dd->ctx, &sets, conditions->count)))
        return SUP_DD_EMPTY;
    for (size_t i = 0; i < conditions->count; i++)
        sets[i] = surely ? sup_encoding_condition(encoding, conditions->items[i])
                         : sup_encoding_not_false(encoding, conditions->items[i]);
    within = sup_dd_and_all(dd, within, sets, conditions->count);
    sup_free(dd->ctx, sets);
    return within;
}

static void make_sets(struct sup_encoding *encoding) {
    struct sup_dd *dd = &encoding->dd;
    encoding->marked = all_conditions(encoding, SUP_CONDITION_MARKING, true,
                                      all_automata(encoding, SUP_STATE_MARKED, true));
    encoding->existing = all_conditions(encoding, SUP_CONDITION_ASSUME, false, SUP_DD_ALL);

    sup_dd_t set =
        sup_dd_and(dd, all_automata(encoding, SUP_STATE_INITIAL, true), first_values(encoding));
    set = sup_dd_and(dd, set, encoding->existing);
    encoding->initial = all_conditions(encoding, SUP_CONDITION_INITIALLY, true, set);

    set = all_conditions(encoding, SUP_CONDITION_REQUIRE, true,
                         all_automata(encoding, SUP_STATE_FORBIDDEN, false));
    const sup_dd_t defined = all_conditions(encoding, SUP_CONDITION_ASSUME, true, SUP_DD_ALL);
    encoding->forbidden =
        sup_dd_or(dd, sup_dd_not(dd, set), sup_dd_minus(dd, encoding->existing, defined));
}

static bool has_two_moves(struct sup_dd *dd, struct sup_event_moves moves) {
    return sup_dd_forks(dd, moves.allowed) != SUP_DD_EMPTY ||
           sup_dd_before(dd, SUP_DD_ALL, moves.allowed, moves.refused) != SUP_DD_EMPTY;
}

int sup_encoding_finish(struct sup_encoding *encoding) {
    struct sup_dd *dd = &encoding->dd;
    SUP_TRY(sup_order_parts(encoding));
    SUP_TRY(make_levels(encoding));
    SUP_TRY(SUP_NEW(encoding->ctx, &encoding->moves, encoding->event_count));
    SUP_TRY(SUP_NEW(encoding->ctx, &encoding->refused, encoding->event_count));
    SUP_TRY(SUP_NEW(encoding->ctx, &encoding->branches, encoding->event_count));
    dd->phase = "encoding";
    make_sets(encoding);
    for (sup_event_t event = 0; event < encoding->event_count && !dd->error; event++) {
        const struct sup_event_moves moves = sup_encode_event(encoding, event, true);
        encoding->moves[event] = moves.allowed;
        encoding->refused[event] = moves.refused;
        encoding->branches[event] = has_two_moves(dd, moves);
    }
    encoding->lasting = sup_dd_mark(dd);
    return dd->error;
}

static void release_event(sup_ctx_t *ctx, struct sup_encoded_event *event) {
    sup_free(ctx, event->automata.items);
    sup_free(ctx, event->edges.items);
    sup_free(ctx, event->written.items);
    sup_free(ctx, event->assumed.items);
    sup_free(ctx, event->required.items);
    sup_free(ctx, event->invariants.items);
}

void sup_encoding_release(struct sup_encoding *encoding) {
    sup_ctx_t *ctx = encoding->ctx;
    for (size_t i = 0; i < encoding->ties.count; i++)
        sup_free(ctx, encoding->ties.items[i].items);
    for (sup_event_t event = 0; encoding->events && event < encoding->event_count; event++)
        release_event(ctx, &encoding->events[event]);
    for (int kind = 0; kind <= SUP_CONDITION_INITIALLY; kind++)
        sup_free(ctx, encoding->state_conditions[kind].items);
    sup_usage_release(ctx, &encoding->usage);
    sup_dd_release(&encoding->dd);
    sup_free(ctx, encoding->parts.items);
    sup_free(ctx, encoding->automaton_parts);
    sup_free(ctx, encoding->variable_parts);
    sup_free(ctx, encoding->ties.items);
    sup_free(ctx, encoding->focus.items);
    sup_free(ctx, encoding->level_parts);
    sup_free(ctx, encoding->moves);
    sup_free(ctx, encoding->refused);
    sup_free(ctx, encoding->branches);
    sup_free(ctx, encoding->events);
    sup_free(ctx, encoding->functions.items);
    sup_free(ctx, encoding->row);
    *encoding = (struct sup_encoding){0};
}
