/* Deciding observability by a breadth-first search of pairs of runs. */
#include "explicit/observability/observability.h"

#include "base/index.h"

struct pair {
    sup_state_t states[2];
    sup_event_t events[2]; /* from the parent; SUP_NONE for a side that stood still */
    uint32_t parent;
};

struct search {
    const struct sup_graph *graph;
    enum sup_scope scope;
    SUP_ARRAY(struct pair) pairs;
    struct sup_index index;
    struct sup_step *steps; /* per event: those of the second state, else with `end` 0 */
    uint64_t tries;
    sup_event_t event; /* on which the last pair disagrees */
};

static void note_steps(struct search *search, sup_state_t state, bool present) {
    struct sup_step step = sup_graph_steps(search->graph, state);
    while (sup_graph_next_or_start(search->graph, state, &step))
        search->steps[step.event] = present ? step : (struct sup_step){0};
}

/* A pair and its mirror image are one. */
static int add_pair(struct search *search, struct pair pair) {
    sup_ctx_t *ctx = search->graph->ctx;
    const sup_state_t a = pair.states[0];
    const sup_state_t b = pair.states[1];
    SUP_TRY(sup_tick(ctx, "observability", search->tries++, 0));
    if (!sup_scope_enters(search->scope, search->graph, a) ||
        !sup_scope_enters(search->scope, search->graph, b))
        return 0;

    const sup_state_t key[2] = {a < b ? a : b, a < b ? b : a};
    const uint32_t hash = sup_hash(key, sizeof key);
    struct sup_probe probe = sup_index_probe(&search->index, hash);
    while (sup_index_next(&search->index, &probe)) {
        const sup_state_t *known = search->pairs.items[probe.id].states;
        if ((known[0] == a && known[1] == b) || (known[0] == b && known[1] == a))
            return 0;
    }
    SUP_TRY(sup_index_reserve(ctx, &search->index, 1));
    SUP_PUSH(ctx, &search->pairs, pair);
    sup_index_insert(&search->index, hash, (uint32_t)search->pairs.count - 1);
    return 0;
}

static int move_alone(struct search *search, uint32_t parent, int side) {
    const struct sup_graph *graph = search->graph;
    struct pair pair = search->pairs.items[parent];
    pair.parent = parent;
    pair.events[!side] = SUP_NONE;
    struct sup_step step = sup_graph_steps(graph, pair.states[side]);
    while (sup_graph_next(graph, &step)) {
        if (!sup_is_silent(graph, step.event) || !sup_scope_follows(search->scope, &step))
            continue;
        for (uint32_t move = step.first; move < step.end; move++) {
            pair.states[side] = graph->targets[move];
            pair.events[side] = step.event;
            SUP_TRY(add_pair(search, pair));
        }
    }
    return 0;
}

static int move_together(struct search *search, uint32_t parent, const struct sup_step *first,
                         const struct sup_step *second) {
    const sup_state_t *targets = search->graph->targets;
    if (sup_is_silent(search->graph, first->event) || !sup_scope_follows(search->scope, first) ||
        !sup_scope_follows(search->scope, second))
        return 0;
    for (uint32_t a = first->first; a < first->end; a++)
        for (uint32_t b = second->first; b < second->end; b++)
            SUP_TRY(add_pair(
                search,
                (struct pair){{targets[a], targets[b]}, {first->event, first->event}, parent}));
    return 0;
}

static int visit_pair(struct search *search, uint32_t id) {
    const struct sup_graph *graph = search->graph;
    const sup_state_t a = search->pairs.items[id].states[0];
    const sup_state_t b = search->pairs.items[id].states[1];
    note_steps(search, b, true);
    for (struct sup_step step = sup_graph_steps(graph, a);
         sup_graph_next_or_start(graph, a, &step);) {
        const struct sup_step *other = &search->steps[step.event];
        if (other->end == 0)
            continue;
        const uint32_t verdicts = sup_scope_judge(search->scope, graph, a, &step) |
                                  sup_scope_judge(search->scope, graph, b, other);
        if (verdicts == (SUP_IS_LEGAL | SUP_OBJECTS)) {
            search->event = step.event;
            return 0;
        }
        SUP_TRY(move_together(search, id, &step, other));
    }
    note_steps(search, b, false);
    SUP_TRY(move_alone(search, id, 0));
    return move_alone(search, id, 1);
}

static int trace_side(const struct search *search, uint32_t id, int side, struct sup_run *run) {
    const struct pair *pair = &search->pairs.items[id];
    for (; pair->parent != SUP_NONE; pair = &search->pairs.items[pair->parent])
        if (pair->events[side] != SUP_NONE)
            SUP_TRY(sup_run_add(search->graph->ctx, run, pair->events[side], pair->states[side]));
    run->start = pair->states[side];
    sup_run_reverse(run, 0);
    return 0;
}

static int search_pairs(struct search *search, struct sup_disagreement *found) {
    const struct sup_graph *graph = search->graph;
    SUP_TRY(SUP_NEW(graph->ctx, &search->steps, graph->event_count));
    for (sup_state_t a = 0; a < graph->initial_count; a++)
        for (sup_state_t b = a; b < sup_graph_group_end(graph, a); b++)
            SUP_TRY(add_pair(search, (struct pair){.states = {a, b}, .parent = SUP_NONE}));

    for (uint32_t id = 0; id < search->pairs.count; id++) {
        SUP_TRY(visit_pair(search, id));
        if (search->event == SUP_NONE)
            continue;
        const sup_state_t second = search->pairs.items[id].states[1];
        const int legal_side = sup_is_legal(graph, second, &search->steps[search->event]);
        found->event = search->event;
        SUP_TRY(trace_side(search, id, legal_side, &found->runs[0]));
        return trace_side(search, id, !legal_side, &found->runs[1]);
    }
    return 0;
}

int sup_compare_pairs(const struct sup_graph *graph, enum sup_scope scope,
                      struct sup_disagreement *found) {
    *found = (struct sup_disagreement){.event = SUP_NONE};
    struct search search = {.graph = graph, .scope = scope, .event = SUP_NONE};
    const int error = search_pairs(&search, found);
    if (error == SUP_ERR_LIMIT)
        sup_set_message(graph->ctx, NULL, "%s while deciding observability, at %zu pairs of states",
                        sup_ctx_error(graph->ctx), search.pairs.count);
    sup_free(graph->ctx, search.pairs.items);
    sup_free(graph->ctx, search.steps);
    sup_index_release(graph->ctx, &search.index);
    return error;
}
