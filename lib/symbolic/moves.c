#include "symbolic/moves.h"

#include "symbolic/expressions.h"

/* An automaton's transitions on the event that have the same guard and updates. */
struct choice {
    uint32_t automaton;
    uint32_t clause;
    sup_dd_t offered; /* nothing blocks it; of the variables it assigns only those that may block */
};

/* Each relation is that of the automata so far, taken together. */
struct encoder {
    struct sup_encoding *encoding;
    struct sup_dd *dd;
    SUP_ARRAY(struct sup_dd_arc) arcs;
    SUP_ARRAY(struct choice) choices;
    sup_ids_t faults;   /* the moves of one or two choices that lead to the lost state */
    sup_dd_t offered;   /* the joint moves that nothing blocks */
    sup_dd_t faultless; /* in both, a requirement that has no transition stays */
    sup_dd_t permitted; /* where no requirement objects */
    bool forgives;      /* a variable that would leave its range keeps its value */
};

static bool is_blocking(const struct encoder *encoder, uint32_t variable) {
    return encoder->encoding->des->data.variables.items[variable].flags & SUP_VARIABLE_BLOCKING;
}

static int add_fault(struct encoder *encoder, sup_dd_t moves, sup_dd_t where) {
    const sup_dd_t fault = sup_dd_both(encoder->dd, moves, where);
    if (fault != SUP_DD_EMPTY)
        SUP_PUSH(encoder->dd->ctx, &encoder->faults, fault);
    return 0;
}

/* Where two clauses, which may be the same, give two values to a variable that does not block. */
static sup_dd_t clashes(struct encoder *encoder, uint32_t first, uint32_t second) {
    struct sup_encoding *encoding = encoder->encoding;
    const struct sup_clause a = sup_clause_get(encoding->des, first);
    const struct sup_clause b = sup_clause_get(encoding->des, second);
    sup_dd_t found = SUP_DD_EMPTY;
    for (size_t i = 0; i < a.update_count; i++) {
        for (size_t k = 0; k < b.update_count; k++) {
            if (a.updates[i].variable != b.updates[k].variable ||
                a.updates[i].value == b.updates[k].value ||
                is_blocking(encoder, a.updates[i].variable))
                continue;
            const sup_dd_t one = sup_encoding_function(encoding, a.updates[i].value);
            const sup_dd_t other = sup_encoding_function(encoding, b.updates[k].value);
            found = sup_dd_or(encoder->dd, found, sup_encoding_differ(encoding, one, other));
        }
    }
    return found;
}

static int add_clashes(struct encoder *encoder, struct choice choice) {
    if (sup_clause_get(encoder->encoding->des, choice.clause).update_count == 0)
        return 0;
    for (size_t i = 0; i < encoder->choices.count; i++) {
        const struct choice other = encoder->choices.items[i];
        if (other.automaton == choice.automaton)
            break;
        const sup_dd_t where = clashes(encoder, other.clause, choice.clause);
        if (where != SUP_DD_EMPTY)
            SUP_TRY(
                add_fault(encoder, sup_dd_both(encoder->dd, other.offered, choice.offered), where));
    }
    SUP_PUSH(encoder->dd->ctx, &encoder->choices, choice);
    return add_fault(encoder, choice.offered, clashes(encoder, choice.clause, choice.clause));
}

/* Adds the updates to a choice that has its guard. `faultless` comes without them too. */
static int add_updates(struct encoder *encoder, struct choice *choice, sup_dd_t *faultless) {
    struct sup_encoding *encoding = encoder->encoding;
    struct sup_dd *dd = encoder->dd;
    const struct sup_clause clause = sup_clause_get(encoding->des, choice->clause);
    sup_dd_t faulty =
        sup_dd_where(dd, sup_encoding_function(encoding, clause.guard), SUP_UNDEFINED);
    for (size_t i = 0; i < clause.update_count; i++) {
        const uint32_t variable = clause.updates[i].variable;
        const uint32_t level = encoding->parts.items[encoding->variable_parts[variable]].level;
        const sup_dd_t places = sup_encoding_places(encoding, clause.updates[i]);
        const sup_dd_t undefined = sup_dd_where(dd, places, SUP_UNDEFINED);
        const sup_dd_t store = sup_dd_store(dd, level, places);
        sup_dd_t kept = SUP_DD_EMPTY;
        if (encoder->forgives && !is_blocking(encoder, variable))
            kept = sup_dd_where(dd, places, -1);
        *faultless = sup_dd_both(dd, *faultless, sup_dd_either(dd, store, kept));
        faulty = sup_dd_or(dd, faulty, undefined);
        if (is_blocking(encoder, variable))
            choice->offered = sup_dd_both(dd, choice->offered, sup_dd_either(dd, store, undefined));
        else
            faulty = sup_dd_or(dd, faulty, sup_dd_where(dd, places, -1));
    }
    SUP_TRY(add_fault(encoder, choice->offered, faulty));
    return add_clashes(encoder, *choice);
}

/* Takes the edges from *next on that have its automaton and clause. */
static int take_edges(struct encoder *encoder, const struct sup_encoded_event *event, size_t *next,
                      sup_dd_t *steps) {
    const struct sup_encoding *encoding = encoder->encoding;
    const struct sup_encoded_edge first = event->edges.items[*next];
    encoder->arcs.count = 0;
    for (; *next < event->edges.count; ++*next) {
        const struct sup_encoded_edge edge = event->edges.items[*next];
        if (edge.automaton != first.automaton || edge.clause != first.clause)
            break;
        const uint32_t to = edge.target == edge.source ? SUP_DD_KEEP : edge.target;
        SUP_PUSH(encoding->ctx, &encoder->arcs, (struct sup_dd_arc){edge.source, to, SUP_DD_ALL});
    }
    const uint32_t level = encoding->parts.items[encoding->automaton_parts[first.automaton]].level;
    *steps = sup_dd_relation(encoder->dd, level, encoder->arcs.items, encoder->arcs.count);
    return 0;
}

static int add_automaton(struct encoder *encoder, const struct sup_encoded_event *event,
                         uint32_t automaton, size_t next) {
    struct sup_encoding *encoding = encoder->encoding;
    struct sup_dd *dd = encoder->dd;
    const bool is_requirement = sup_des_is_requirement(encoding->des, automaton);
    sup_dd_t offered = SUP_DD_EMPTY;
    sup_dd_t faultless = SUP_DD_EMPTY;
    sup_dd_t stuck = is_requirement ? SUP_DD_ALL : SUP_DD_EMPTY;
    while (next < event->edges.count && event->edges.items[next].automaton == automaton) {
        struct choice choice = {automaton, event->edges.items[next].clause, SUP_DD_EMPTY};
        const sup_expr_t guard = sup_clause_get(encoding->des, choice.clause).guard;
        sup_dd_t steps;
        SUP_TRY(take_edges(encoder, event, &next, &steps));
        choice.offered = sup_dd_both(dd, steps, sup_encoding_not_false(encoding, guard));
        steps = sup_dd_both(dd, steps, sup_encoding_condition(encoding, guard));
        if (is_requirement)
            stuck = sup_dd_minus(dd, stuck, sup_dd_sources(dd, choice.offered));
        if (choice.clause)
            SUP_TRY(add_updates(encoder, &choice, &steps));
        offered = sup_dd_either(dd, offered, choice.offered);
        faultless = sup_dd_either(dd, faultless, steps);
    }
    encoder->offered = sup_dd_both(dd, encoder->offered, sup_dd_either(dd, offered, stuck));
    encoder->faultless = sup_dd_both(dd, encoder->faultless, sup_dd_either(dd, faultless, stuck));
    encoder->permitted = sup_dd_minus(dd, encoder->permitted, stuck);
    return dd->error;
}

static int add_automata(struct encoder *encoder, const struct sup_encoded_event *event,
                        bool with_requirements) {
    const sup_des_t *des = encoder->encoding->des;
    size_t next = 0;
    for (size_t i = 0; i < event->automata.count; i++) {
        const uint32_t automaton = event->automata.items[i];
        while (next < event->edges.count && event->edges.items[next].automaton < automaton)
            next++;
        if (with_requirements || !sup_des_is_requirement(des, automaton))
            SUP_TRY(add_automaton(encoder, event, automaton, next));
    }
    return 0;
}

static int add_conditions(struct encoder *encoder, const struct sup_encoded_event *event,
                          bool with_requirements) {
    struct sup_encoding *encoding = encoder->encoding;
    struct sup_dd *dd = encoder->dd;
    for (size_t i = 0; i < event->assumed.count; i++) {
        const sup_dd_t holds = sup_encoding_condition(encoding, event->assumed.items[i]);
        const sup_dd_t may_hold = sup_encoding_not_false(encoding, event->assumed.items[i]);
        SUP_TRY(add_fault(encoder, SUP_DD_ALL, sup_dd_minus(dd, may_hold, holds)));
        encoder->offered = sup_dd_both(dd, encoder->offered, may_hold);
        encoder->faultless = sup_dd_both(dd, encoder->faultless, holds);
    }
    for (size_t i = 0; i < event->invariants.count; i++)
        encoder->faultless = sup_dd_into(
            dd, encoder->faultless, sup_encoding_not_false(encoding, event->invariants.items[i]));
    for (size_t i = 0; with_requirements && i < event->required.count; i++)
        encoder->permitted = sup_dd_and(dd, encoder->permitted,
                                        sup_encoding_condition(encoding, event->required.items[i]));
    return 0;
}

static sup_dd_t change_of_input(struct sup_encoding *encoding, sup_event_t event) {
    struct sup_dd *dd = &encoding->dd;
    uint32_t place;
    const uint32_t part = encoding->variable_parts[sup_change_input(encoding->des, event, &place)];
    return sup_dd_both(dd, sup_dd_assign(dd, encoding->parts.items[part].level, place),
                       sup_dd_not(dd, sup_encoding_at(encoding, part, place)));
}

static struct sup_event_moves encode(struct sup_encoding *encoding, sup_event_t event,
                                     bool with_requirements, bool forgives) {
    struct sup_dd *dd = &encoding->dd;
    const struct sup_encoded_event *record = &encoding->events[event];
    struct encoder encoder = {
        .encoding = encoding, .dd = dd, .permitted = SUP_DD_ALL, .forgives = forgives};
    if (event >= sup_des_event_count(encoding->des))
        encoder.faultless = change_of_input(encoding, event);
    else if (record->automata.count)
        encoder.faultless = encoder.offered = SUP_DD_ALL;
    if (!dd->error && sup_dd_check(dd, add_automata(&encoder, record, with_requirements)))
        sup_dd_check(dd, add_conditions(&encoder, record, with_requirements));

    struct sup_event_moves moves = {
        .allowed = sup_dd_settle(dd, sup_dd_both(dd, encoder.faultless, encoder.permitted)),
        .refused =
            sup_dd_before(dd, SUP_DD_ALL, encoder.faultless, sup_dd_not(dd, encoder.permitted))};
    for (size_t i = 0; i < encoder.faults.count; i++) {
        const sup_dd_t fault = sup_dd_both(dd, encoder.faults.items[i], encoder.offered);
        moves.refused = sup_dd_or(dd, moves.refused, sup_dd_sources(dd, fault));
    }
    sup_free(dd->ctx, encoder.arcs.items);
    sup_free(dd->ctx, encoder.choices.items);
    sup_free(dd->ctx, encoder.faults.items);
    return moves;
}

struct sup_event_moves sup_encode_event(struct sup_encoding *encoding, sup_event_t event,
                                        bool with_requirements) {
    return encode(encoding, event, with_requirements, false);
}

sup_dd_t sup_encoding_plant_moves(struct sup_encoding *encoding, sup_event_t event) {
    return encode(encoding, event, false, true).allowed;
}
