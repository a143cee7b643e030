/* What is known before the order is fixed: the parts, and which of them each event ties. */
#include <stdlib.h>

#include "symbolic/encoding.h"

static int add_part(struct sup_encoding *encoding, struct sup_encoded_part made, uint32_t *part) {
    *part = (uint32_t)encoding->parts.count;
    SUP_PUSH(encoding->ctx, &encoding->parts, made);
    return 0;
}

static int add_tie(struct sup_encoding *encoding, struct sup_list parts) {
    SUP_PUSH(encoding->ctx, &encoding->ties, (sup_ids_t){0});
    return sup_ids_append(encoding->ctx, &encoding->ties.items[encoding->ties.count - 1],
                          parts.items, parts.count);
}

static int add_reads(const struct sup_encoding *encoding, const struct sup_node *node,
                     sup_ids_t *parts) {
    uint32_t part = SUP_NONE;
    if (node->op == SUP_OP_VARIABLE)
        part = encoding->variable_parts[node->subject];
    else if (node->op == SUP_OP_STATE)
        part = encoding->automaton_parts[node->subject];
    if (part != SUP_NONE)
        SUP_PUSH(encoding->ctx, parts, part);
    for (part = 0; node->op == SUP_OP_MARKED && part < encoding->parts.count; part++)

        SUP_PUSH(encoding->ctx, parts, part);
    return 0;
}

int sup_encoding_reads(const struct sup_encoding *encoding, sup_expr_t expression,
                       sup_ids_t *parts) {
    sup_ids_t order = {0};
    int error = sup_expr_order(encoding->des, &expression, 1, &order);
    for (size_t i = 0; !error && i < order.count; i++)
        error = add_reads(encoding, sup_node(encoding->des, order.items[i]), parts);
    sup_free(encoding->ctx, order.items);
    return error;
}

static int add_variable(struct sup_encoding *encoding, uint32_t variable) {
    if (!encoding->usage.variables[variable] || encoding->variable_parts[variable] != SUP_NONE)
        return 0;
    const uint32_t size = sup_variable_size(&encoding->des->data.variables.items[variable]);
    return add_part(encoding, (struct sup_encoded_part){SUP_PART_VARIABLE, variable, size, 0},
                    &encoding->variable_parts[variable]);
}

/* The variables that an automaton assigns follow it, which is a good order to start from. */
static int add_automaton(struct sup_encoding *encoding, uint32_t number) {
    const struct sup_automaton *automaton = &encoding->des->automata.items[number];
    const uint32_t size = (uint32_t)automaton->state_flags.count;
    SUP_TRY(add_part(encoding, (struct sup_encoded_part){SUP_PART_AUTOMATON, number, size, 0},
                     &encoding->automaton_parts[number]));
    for (size_t i = 0; i < automaton->clauses.count; i++) {
        const struct sup_clause clause = sup_clause_get(encoding->des, automaton->clauses.items[i]);
        for (size_t k = 0; k < clause.update_count; k++)
            SUP_TRY(add_variable(encoding, clause.updates[k].variable));
    }
    return 0;
}

static int list_parts(struct sup_encoding *encoding) {
    const sup_des_t *des = encoding->des;
    SUP_TRY(SUP_NEW(encoding->ctx, &encoding->automaton_parts, des->automata.count));
    SUP_TRY(SUP_NEW(encoding->ctx, &encoding->variable_parts, des->data.variables.count));
    for (uint32_t variable = 0; variable < des->data.variables.count; variable++)
        encoding->variable_parts[variable] = SUP_NONE;
    for (uint32_t automaton = 0; automaton < des->automata.count; automaton++) {
        encoding->automaton_parts[automaton] = SUP_NONE;
        if (des->automata.items[automaton].in_use)
            SUP_TRY(add_automaton(encoding, automaton));
    }
    for (uint32_t variable = 0; variable < des->data.variables.count; variable++)
        SUP_TRY(add_variable(encoding, variable));
    return 0;
}

static int file_edges(struct sup_encoding *encoding, uint32_t number) {
    const struct sup_automaton *automaton = &encoding->des->automata.items[number];
    for (size_t i = 0; i < automaton->alphabet.count; i++)
        SUP_PUSH(encoding->ctx, &encoding->events[automaton->alphabet.items[i]].automata, number);
    for (size_t i = 0; i < automaton->transitions.count; i++) {
        const struct sup_transition *transition = &automaton->transitions.items[i];
        SUP_PUSH(encoding->ctx, &encoding->events[transition->event].edges,
                 (struct sup_encoded_edge){number, sup_automaton_clause(automaton, i),
                                           transition->source, transition->target});
    }
    return 0;
}

static int compare_edges(const void *left, const void *right) {
    const struct sup_encoded_edge *a = left;
    const struct sup_encoded_edge *b = right;
    return sup_order_by(a->automaton, b->automaton, a->clause, b->clause);
}

static int tie_clause(struct sup_encoding *encoding, sup_event_t event, uint32_t number) {
    const struct sup_clause clause = sup_clause_get(encoding->des, number);
    sup_ids_t *tie = &encoding->ties.items[event];
    SUP_TRY(sup_encoding_reads(encoding, clause.guard, tie));
    for (size_t i = 0; i < clause.update_count; i++) {
        SUP_PUSH(encoding->ctx, &encoding->events[event].written,
                 encoding->variable_parts[clause.updates[i].variable]);
        SUP_TRY(sup_encoding_reads(encoding, clause.updates[i].value, tie));
    }
    return 0;
}

/* An automaton that only loops on the event, in every state, takes no real part in it. */
static int tie_automata(struct sup_encoding *encoding, sup_event_t event) {
    const struct sup_encoded_event *record = &encoding->events[event];
    size_t next = 0;
    for (size_t i = 0; i < record->automata.count; i++) {
        const uint32_t automaton = record->automata.items[i];
        const uint32_t part = encoding->automaton_parts[automaton];
        uint32_t loops = 0;
        bool only_loops = true;
        for (; next < record->edges.count && record->edges.items[next].automaton == automaton;
             next++) {
            const struct sup_encoded_edge *edge = &record->edges.items[next];
            only_loops &= edge->source == edge->target && edge->clause == 0;
            loops++;
        }
        if (!only_loops || loops < encoding->parts.items[part].size)
            SUP_PUSH(encoding->ctx, &encoding->ties.items[event], part);
    }
    return 0;
}

static int tie_event(struct sup_encoding *encoding, sup_event_t event) {
    struct sup_encoded_event *record = &encoding->events[event];
    sup_ids_t *written = &record->written;
    if (event >= sup_des_event_count(encoding->des)) {
        uint32_t place;
        SUP_PUSH(encoding->ctx, written,
                 encoding->variable_parts[sup_change_input(encoding->des, event, &place)]);
    }
    if (record->edges.count)
        qsort(record->edges.items, record->edges.count, sizeof *record->edges.items, compare_edges);
    for (size_t i = 0; i < record->edges.count; i++) {
        const struct sup_encoded_edge *edge = &record->edges.items[i];
        if (edge->clause && (i == 0 || edge->clause != edge[-1].clause))
            SUP_TRY(tie_clause(encoding, event, edge->clause));
        if (edge->source != edge->target)
            SUP_PUSH(encoding->ctx, written, encoding->automaton_parts[edge->automaton]);
    }
    sup_ids_sort_unique(written);
    SUP_TRY(tie_automata(encoding, event));
    return sup_ids_append(encoding->ctx, &encoding->ties.items[event], written->items,
                          written->count);
}

static bool share_a_part(const sup_ids_t *a, const sup_ids_t *b) {
    for (size_t i = 0, k = 0; i < a->count && k < b->count;) {
        if (a->items[i] == b->items[k])
            return true;
        if (a->items[i] < b->items[k])
            i++;
        else
            k++;
    }
    return false;
}

/* An assumption on states concerns only the events that write what it reads. */
static int file_invariant(struct sup_encoding *encoding, sup_expr_t expression, sup_ids_t *reads) {
    for (sup_event_t event = 0; event < encoding->event_count; event++) {
        if (!share_a_part(&encoding->events[event].written, reads))
            continue;
        SUP_PUSH(encoding->ctx, &encoding->events[event].invariants, expression);
        SUP_TRY(sup_ids_append(encoding->ctx, &encoding->ties.items[event], reads->items,
                               reads->count));
    }
    return 0;
}

static int file_conjunct(struct sup_encoding *encoding, const struct sup_condition *condition,
                         sup_expr_t expression, sup_ids_t *reads) {
    reads->count = 0;
    SUP_TRY(sup_encoding_reads(encoding, expression, reads));
    sup_ids_sort_unique(reads);
    const struct sup_list events = sup_condition_events(encoding->des, condition);
    for (size_t i = 0; i < events.count; i++) {
        struct sup_encoded_event *record = &encoding->events[events.items[i]];
        if (record->automata.count == 0)
            continue;
        sup_ids_t *needs =
            condition->kind == SUP_CONDITION_ASSUME ? &record->assumed : &record->required;
        SUP_PUSH(encoding->ctx, needs, expression);
        SUP_TRY(sup_ids_append(encoding->ctx, &encoding->ties.items[events.items[i]], reads->items,
                               reads->count));
    }
    if (events.count)
        return 0;
    SUP_PUSH(encoding->ctx, &encoding->state_conditions[condition->kind], expression);
    if (condition->kind == SUP_CONDITION_ASSUME)
        return file_invariant(encoding, expression, reads);
    return add_tie(encoding, sup_list_of(reads));
}

/* What may be undefined stays whole, as the order of its conjuncts then matters. */
static int file_conditions(struct sup_encoding *encoding, sup_ids_t *conjuncts, sup_ids_t *reads) {
    const sup_des_t *des = encoding->des;
    for (size_t i = 0; i < des->data.conditions.count; i++) {
        const struct sup_condition *condition = &des->data.conditions.items[i];
        if (!sup_usage_has(&encoding->usage, condition->expression))
            continue;
        conjuncts->count = 0;
        if (sup_node(des, condition->expression)->partial)
            SUP_PUSH(encoding->ctx, conjuncts, condition->expression);
        else
            SUP_TRY(sup_expr_conjuncts(des, condition->expression, conjuncts));
        for (size_t k = 0; k < conjuncts->count; k++)
            SUP_TRY(file_conjunct(encoding, condition, conjuncts->items[k], reads));
    }
    return 0;
}

int sup_encoding_begin(struct sup_encoding *encoding, const sup_des_t *des) {
    *encoding = (struct sup_encoding){.ctx = des->ctx, .des = des, .lasting = SUP_NONE};
    SUP_TRY(sup_progress(des->ctx, "encoding", 0, 0));
    SUP_TRY(sup_des_count_moves(des, &encoding->event_count));
    SUP_TRY(sup_usage_find(des, &encoding->usage));
    SUP_TRY(list_parts(encoding));
    SUP_TRY(SUP_NEW(des->ctx, &encoding->events, encoding->event_count));
    for (uint32_t automaton = 0; automaton < des->automata.count; automaton++)
        if (des->automata.items[automaton].in_use)
            SUP_TRY(file_edges(encoding, automaton));
    for (sup_event_t event = 0; event < encoding->event_count; event++) {
        SUP_PUSH(des->ctx, &encoding->ties, (sup_ids_t){0});
        SUP_TRY(tie_event(encoding, event));
    }
    sup_ids_t conjuncts = {0};
    sup_ids_t reads = {0};
    const int error = file_conditions(encoding, &conjuncts, &reads);
    sup_free(des->ctx, conjuncts.items);
    sup_free(des->ctx, reads.items);
    return error;
}
