#include "symbolic/goals/rules.h"

#include <stdlib.h>

#include "base/heap.h"
#include "dd/levels.h"
#include "logic/conjuncts.h"
#include "problem/atoms.h"

struct reader {
    struct sup_goal_rules *rules;
    struct sup_dd *dd;
    struct sup_meaning *meanings;
    sup_dd_t *atoms; /* where each holds, if it is no event */
    sup_dfas_t parts;

    /* Of the part that is being read. */
    const struct sup_dfa *dfa;
    sup_ids_t events;
    sup_ids_t ways; /* per state, and then per decision: the letters that lead there */
    struct sup_heap open;
};

static int compare_edges(const void *left, const void *right) {
    const struct sup_goal_edge *a = left;
    const struct sup_goal_edge *b = right;
    if (a->event != b->event)
        return a->event < b->event ? -1 : 1;
    return sup_order_by(a->guard, b->guard, a->from, b->from);
}

void sup_edges_sort(sup_goal_edges_t *edges) {
    if (edges->count)
        qsort(edges->items, edges->count, sizeof *edges->items, compare_edges);
}

static size_t first_edge(const sup_goal_edges_t *edges, uint64_t event) {
    size_t low = 0;
    for (size_t high = edges->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (edges->items[middle].event < event)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct sup_edge_span sup_edges_of(const sup_goal_edges_t *edges, uint32_t event) {
    const size_t first = first_edge(edges, event);
    const size_t count = first_edge(edges, (uint64_t)event + 1) - first;
    return (struct sup_edge_span){count ? edges->items + first : NULL, count};
}

struct sup_edge_span sup_conjunct_edges(const struct sup_conjunct *conjunct, uint32_t event) {
    const struct sup_edge_span own = sup_edges_of(&conjunct->edges, event);
    return own.count ? own : sup_edges_of(&conjunct->edges, SUP_NONE);
}

bool sup_conjunct_wakes(const struct sup_goal_rules *rules, const struct sup_conjunct *conjunct,
                        uint32_t event) {
    const struct sup_encoding *encoding = rules->encoding;
    const sup_ids_t *written = &encoding->events[event].written;
    for (size_t i = 0; i < written->count; i++)
        if (conjunct->uses[encoding->parts.items[written->items[i]].level])
            return true;
    return sup_conjunct_notices(conjunct, event);
}

sup_dd_t sup_rules_lenient_moves(const struct sup_goal_rules *rules, uint32_t event) {
    struct sup_encoding *encoding = rules->encoding;
    if (encoding->refused[event] == SUP_DD_EMPTY)
        return encoding->moves[event];
    const sup_dd_t alone = sup_encoding_plant_moves(encoding, event);
    return sup_dd_either(&encoding->dd, encoding->moves[event],
                         sup_dd_both(&encoding->dd, encoding->refused[event], alone));
}

static int focus_on(struct sup_encoding *encoding, const struct sup_meaning *meaning) {
    sup_ids_t *focus = &encoding->focus;
    if (meaning->kind == SUP_MEANS_EXPRESSION)
        return sup_encoding_reads(encoding, meaning->expression, focus);
    if (meaning->kind == SUP_MEANS_EVENT) {
        const sup_ids_t *parts = &encoding->ties.items[meaning->event];
        return sup_ids_append(encoding->ctx, focus, parts->items, parts->count);
    }
    for (uint32_t part = 0; meaning->kind == SUP_MEANS_MARKED && part < encoding->parts.count;
         part++)
        SUP_PUSH(encoding->ctx, focus, part);
    for (size_t i = 0; i < meaning->states.count; i++)
        SUP_PUSH(encoding->ctx, focus,
                 encoding->automaton_parts[meaning->states.items[i].automaton]);
    return 0;
}

int sup_rules_focus(struct sup_encoding *encoding, const sup_spec_t *spec) {
    struct sup_meaning *meanings = NULL;
    int error = sup_atoms_bind_quietly(encoding->des, spec, &meanings);
    for (uint32_t atom = 0; !error && atom < sup_spec_atom_count(spec); atom++)
        error = focus_on(encoding, &meanings[atom]);
    sup_atoms_free(encoding->ctx, meanings, sup_spec_atom_count(spec));
    return error;
}

static sup_dd_t states_of(struct sup_encoding *encoding, const struct sup_meaning *meaning) {
    if (meaning->kind == SUP_MEANS_MARKED)
        return encoding->marked;
    if (meaning->kind == SUP_MEANS_EXPRESSION)
        return sup_encoding_condition(encoding, meaning->expression);
    sup_dd_t set = SUP_DD_EMPTY;
    const struct sup_local_state *states = meaning->states.items;
    for (size_t i = 0; i < meaning->states.count;) {
        const uint32_t automaton = states[i].automaton;
        const struct sup_encoded_part *part =
            &encoding->parts.items[encoding->automaton_parts[automaton]];
        memset(encoding->row, 0, part->size * sizeof *encoding->row);
        for (; i < meaning->states.count && states[i].automaton == automaton; i++)
            encoding->row[states[i].state] = SUP_DD_ALL;
        set = sup_dd_or(&encoding->dd, set, sup_dd_node(&encoding->dd, part->level, encoding->row));
    }
    return set;
}

static int arrive(struct reader *reader, uint32_t branch, sup_dd_t letters) {
    const uint32_t place =
        branch & SUP_LEAF ? branch & ~SUP_LEAF : (uint32_t)reader->dfa->roots.count + branch;
    sup_dd_t *way = &reader->ways.items[place];
    if (*way == SUP_DD_EMPTY && letters != SUP_DD_EMPTY)
        SUP_TRY(sup_heap_push(reader->dd->ctx, &reader->open, ~place, place));
    *way = sup_dd_or(reader->dd, *way, letters);
    return reader->dd->error;
}

/* A decision has a higher number than those below it, so all ways to it are known at its turn. */
static int add_edges(struct reader *reader, uint32_t from, uint32_t event,
                     sup_goal_edges_t *edges) {
    struct sup_dd *dd = reader->dd;
    const struct sup_dfa *dfa = reader->dfa;
    SUP_TRY(arrive(reader, dfa->roots.items[from], SUP_DD_ALL));
    while (reader->open.entries.count) {
        const uint32_t place = sup_heap_pop(&reader->open);
        const sup_dd_t letters = reader->ways.items[place];
        reader->ways.items[place] = SUP_DD_EMPTY;
        if (place < dfa->roots.count) {
            SUP_PUSH(dd->ctx, edges, (struct sup_goal_edge){event, letters, from, place});
            continue;
        }
        const struct sup_decision *decision = &dfa->decisions.items[place - dfa->roots.count];
        const struct sup_meaning *meaning = &reader->meanings[decision->atom];
        const bool is_taken = meaning->kind == SUP_MEANS_EVENT && meaning->event == event;
        const sup_dd_t holds = is_taken ? SUP_DD_ALL : reader->atoms[decision->atom];
        SUP_TRY(arrive(reader, decision->branch[0], sup_dd_minus(dd, letters, holds)));
        SUP_TRY(arrive(reader, decision->branch[1], sup_dd_and(dd, letters, holds)));
    }
    return 0;
}

/* A conjunct is at rest if the letter that brought it to a state, read again, keeps it there. */
static void find_restlessness(struct reader *reader, struct sup_conjunct *conjunct) {
    sup_dd_t *stays = reader->ways.items;
    const struct sup_edge_span plain = sup_edges_of(&conjunct->edges, SUP_NONE);
    for (size_t i = 0; i < plain.count; i++)
        if (plain.items[i].from == plain.items[i].to)
            stays[plain.items[i].to] = plain.items[i].guard;
    for (size_t i = 0; i < conjunct->edges.count; i++) {
        const struct sup_goal_edge *edge = &conjunct->edges.items[i];
        if (sup_dd_minus(reader->dd, edge->guard, stays[edge->to]) != SUP_DD_EMPTY)
            conjunct->is_restless = true;
        if (i == 0 || edge->guard != edge[-1].guard)
            sup_dd_find_uses(reader->dd, edge->guard, conjunct->uses);
    }
}

static int read_conjunct(struct reader *reader, struct sup_conjunct *conjunct) {
    sup_ctx_t *ctx = reader->dd->ctx;
    const struct sup_dfa *dfa = reader->dfa;
    SUP_TRY(SUP_NEW(ctx, &conjunct->uses, reader->dd->level_count));
    reader->events.count = reader->ways.count = 0;
    SUP_PUSH(ctx, &reader->events, SUP_NONE);
    for (size_t i = 0; i < dfa->decisions.count; i++)
        if (reader->meanings[dfa->decisions.items[i].atom].kind == SUP_MEANS_EVENT)
            SUP_PUSH(ctx, &reader->events, reader->meanings[dfa->decisions.items[i].atom].event);
    sup_ids_sort_unique(&reader->events);
    while (reader->ways.count < dfa->roots.count + dfa->decisions.count)
        SUP_PUSH(ctx, &reader->ways, SUP_DD_EMPTY);

    for (size_t i = 0; i < reader->events.count; i++)
        for (uint32_t from = 0; from < conjunct->size; from++)
            SUP_TRY(add_edges(reader, from, reader->events.items[i], &conjunct->edges));
    sup_edges_sort(&conjunct->edges);
    find_restlessness(reader, conjunct);
    return reader->dd->error;
}

static int read_goal(struct reader *reader, const sup_spec_t *spec) {
    struct sup_goal_rules *rules = reader->rules;
    sup_ctx_t *ctx = reader->dd->ctx;
    SUP_TRY(sup_atoms_bind(rules->encoding->des, spec, &reader->meanings));
    SUP_TRY(SUP_NEW(ctx, &reader->atoms, sup_spec_atom_count(spec)));
    for (uint32_t atom = 0; atom < sup_spec_atom_count(spec); atom++)
        reader->atoms[atom] = states_of(rules->encoding, &reader->meanings[atom]);
    SUP_TRY(sup_spec_split(spec, &reader->parts));
    for (size_t i = 0; i < reader->parts.count; i++) {
        const struct sup_dfa *dfa = reader->dfa = &reader->parts.items[i];
        if (dfa->accepting == 0)
            continue;
        if (dfa->roots.count > SUP_DD_MAX_VALUES)
            return SUP_FAIL_LIMIT(ctx, -1,
                                  "the symbolic engine takes at most %u states in the automaton "
                                  "of a goal's conjunct",
                                  SUP_DD_MAX_VALUES);
        SUP_PUSH(ctx, &rules->conjuncts,
                 (struct sup_conjunct){.goal = rules->goal_count,
                                       .size = (uint32_t)dfa->roots.count,
                                       .accepting = dfa->accepting,
                                       .rejecting = dfa->rejecting});
        SUP_TRY(read_conjunct(reader, &rules->conjuncts.items[rules->conjuncts.count - 1]));
    }
    rules->goal_count++;
    return reader->dd->error;
}

int sup_rules_add_goal(struct sup_goal_rules *rules, const sup_spec_t *spec) {
    sup_ctx_t *ctx = rules->encoding->ctx;
    struct reader reader = {.rules = rules, .dd = &rules->encoding->dd};
    const int error = read_goal(&reader, spec);
    sup_atoms_free(ctx, reader.meanings, sup_spec_atom_count(spec));
    sup_free(ctx, reader.atoms);
    sup_dfas_release(ctx, &reader.parts);
    sup_free(ctx, reader.events.items);
    sup_free(ctx, reader.ways.items);
    sup_free(ctx, reader.open.entries.items);
    return error;
}

void sup_rules_release(struct sup_goal_rules *rules) {
    sup_ctx_t *ctx = rules->encoding->ctx;
    for (size_t i = 0; i < rules->conjuncts.count; i++) {
        sup_free(ctx, rules->conjuncts.items[i].uses);
        sup_free(ctx, rules->conjuncts.items[i].edges.items);
    }
    sup_free(ctx, rules->conjuncts.items);
}
