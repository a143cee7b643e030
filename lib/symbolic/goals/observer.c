/* A group's observer: its states and moves are listed, and then the sets of them that can arise. */
#include <stdlib.h>

#include "dd/levels.h"
#include "symbolic/goals/sight.h"

struct local_move {
    uint32_t event;
    uint32_t view; /* of the target: the values of the levels in sight */
    uint32_t target;
};

typedef SUP_ARRAY(struct local_move) local_moves_t;

struct builder {
    sup_ctx_t *ctx;
    struct sup_dd *dd;
    const struct sup_sight *sight;
    struct sup_group *group;
    uint32_t first_start;

    /* On the group's levels alone. */
    sup_dd_t alive;
    sup_dd_t *relations; /* per event, and then the initial states */

    uint32_t *vector;
    sup_ids_t source;
    sup_ids_t key;
    struct sup_lists views;
    sup_ids_t guards; /* per view */
    local_moves_t moves;
    sup_ids_t rows;   /* per state: where its moves start. Those into initial states come first */
    sup_ids_t visits; /* per state: the latest closure that has it, or SUP_NONE if it is lost */
    uint32_t closures;
    local_moves_t leaving;
};

static uint32_t next_of(const struct builder *b, size_t place, uint32_t event) {
    const struct sup_conjunct *conjunct =
        &b->sight->rules->conjuncts.items[b->group->conjuncts.items[place]];
    const bool is_start = event >= b->first_start;
    uint32_t to = conjunct->accepting;
    if (is_start && event - b->first_start != conjunct->goal)
        return to;
    const uint32_t from = is_start ? 0 : b->source.items[b->group->levels.count + place];
    const struct sup_edge_span edges = sup_conjunct_edges(conjunct, is_start ? SUP_NONE : event);
    for (size_t i = 0; i < edges.count; i++)
        if (edges.items[i].from == from && sup_dd_contains(b->dd, edges.items[i].guard, b->vector))
            to = edges.items[i].to;
    return to;
}

static int find_view(struct builder *b, uint32_t *view) {
    const sup_ids_t *levels = &b->group->levels;
    b->key.count = 0;
    for (size_t i = 0; i < levels->count; i++)
        if (!b->sight->is_hidden[levels->items[i]])
            SUP_PUSH(b->ctx, &b->key, b->vector[levels->items[i]]);
    SUP_TRY(sup_lists_intern(b->ctx, &b->views, sup_list_of(&b->key), view));
    if (*view < b->guards.count)
        return 0;
    sup_dd_t guard = SUP_DD_ALL;
    for (size_t i = levels->count; i-- > 0;) {
        const uint32_t level = levels->items[i];
        if (!b->sight->is_hidden[level])
            guard = sup_dd_and(b->dd, sup_dd_value(b->dd, level, b->vector[level]), guard);
    }
    SUP_PUSH(b->ctx, &b->guards, guard);
    return b->dd->error;
}

/* Adds the move from `source` to `vector`. */
static int add_move(struct builder *b, uint32_t event) {
    struct sup_group *group = b->group;
    struct local_move move = {.event = event};
    SUP_TRY(sup_tick(b->ctx, "observers", b->moves.count, 0));
    SUP_TRY(find_view(b, &move.view));
    b->key.count = 0;
    for (size_t i = 0; i < group->levels.count; i++)
        SUP_PUSH(b->ctx, &b->key, b->vector[group->levels.items[i]]);
    bool is_lost = !sup_dd_contains(b->dd, b->alive, b->vector);
    for (size_t i = 0; i < group->conjuncts.count; i++) {
        const uint32_t next = next_of(b, i, event);
        is_lost |= next == b->sight->rules->conjuncts.items[group->conjuncts.items[i]].rejecting;
        SUP_PUSH(b->ctx, &b->key, next);
    }
    SUP_TRY(sup_lists_intern(b->ctx, &group->states, sup_list_of(&b->key), &move.target));
    if (move.target >= SUP_MAX_GROUP_STATES)
        return SUP_FAIL_LIMIT(b->ctx, -1,
                              "what is not observed ties together a part of the plant with more "
                              "than %u states, which is too many for an observer",
                              SUP_MAX_GROUP_STATES);
    if (move.target == b->visits.count)
        SUP_PUSH(b->ctx, &b->visits, is_lost ? SUP_NONE : 0);
    SUP_PUSH(b->ctx, &b->moves, move);
    return 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): by level, within the bound that dd.h states */
static int add_moves(struct builder *b, uint32_t event, sup_dd_t relation, size_t place) {
    if (relation == SUP_DD_EMPTY)
        return 0;
    if (place == b->group->levels.count)
        return add_move(b, event);
    const uint32_t level = b->group->levels.items[place];
    for (uint32_t i = 0; i < sup_dd_arc_count(b->dd, relation, level); i++) {
        const struct sup_dd_arc arc = sup_dd_arc(b->dd, relation, level, i);
        if (event != b->first_start && arc.from != b->source.items[place])
            continue;
        b->vector[level] = sup_dd_arc_target(arc);
        SUP_TRY(add_moves(b, event, arc.rest, place + 1));
    }
    return 0;
}

static int expand(struct builder *b, uint32_t state) {
    const struct sup_goal_rules *rules = b->sight->rules;
    const struct sup_list values = sup_lists_get(&b->group->states, state);
    b->source.count = 0;
    SUP_TRY(sup_ids_append(b->ctx, &b->source, values.items, values.count));
    for (uint32_t event = 0; event < b->first_start; event++)
        SUP_TRY(add_moves(b, event, b->relations[event], 0));
    for (uint32_t goal = 1; goal < rules->goal_count && b->group->conjuncts.count; goal++)
        if (sup_rules_have_goal(rules, goal))
            SUP_TRY(add_moves(b, b->first_start + goal, SUP_DD_ALL, 0));
    return 0;
}

static int list_states(struct builder *b) {
    struct sup_dd *dd = b->dd;
    SUP_TRY(SUP_NEW(b->ctx, &b->vector, dd->level_count));
    SUP_TRY(SUP_NEW(b->ctx, &b->relations, (size_t)b->first_start + 1));
    uint32_t *kept = b->vector;
    for (uint32_t level = 0; level < dd->level_count; level++)
        kept[level] = b->group->has_level[level] ? level : SUP_NONE;
    for (uint32_t event = 0; event < b->first_start; event++)
        if (b->group->takes_part[event])
            b->relations[event] = sup_dd_copy(dd, dd, b->sight->moves[event], kept);
    b->relations[b->first_start] = sup_dd_copy(dd, dd, b->sight->rules->encoding->initial, kept);
    b->alive = sup_dd_copy(dd, dd, b->sight->alive, kept);
    SUP_TRY(dd->error);

    SUP_TRY(add_moves(b, b->first_start, b->relations[b->first_start], 0));
    SUP_PUSH(b->ctx, &b->rows, (uint32_t)b->moves.count);
    for (uint32_t state = 0; state < b->visits.count; state++) {
        if (b->visits.items[state] != SUP_NONE)
            SUP_TRY(expand(b, state));
        SUP_PUSH(b->ctx, &b->rows, (uint32_t)b->moves.count);
    }
    return 0;
}

static bool is_unseen(const struct builder *b, struct local_move move) {
    return move.event < b->first_start && sup_rules_hide(b->sight->rules, move.event);
}

static int visit(struct builder *b, uint32_t state, bool *is_lost) {
    *is_lost |= b->visits.items[state] == SUP_NONE;
    if (*is_lost || b->visits.items[state] == b->closures)
        return 0;
    b->visits.items[state] = b->closures;
    SUP_PUSH(b->ctx, &b->key, state);
    return 0;
}

static int check_estimates(const struct builder *b, uint32_t estimate) {
    const uint64_t limit = b->ctx->settings[SUP_LIMIT_ESTIMATES];
    if (estimate >= limit)
        return SUP_FAIL_LIMIT(b->ctx, SUP_LIMIT_ESTIMATES,
                              "an observer passes the limit of %llu estimates",
                              (unsigned long long)limit);
    if (estimate >= SUP_DD_MAX_VALUES)
        return SUP_FAIL_LIMIT(b->ctx, -1,
                              "an observer needs more than the %u estimates that the symbolic "
                              "engine takes for one part of the plant",
                              SUP_DD_MAX_VALUES);
    return 0;
}

/* Takes moves that look alike. */
static int add_edge(struct builder *b, uint32_t from, const struct local_move *moves,
                    size_t count) {
    SUP_TRY(sup_tick(b->ctx, "observers", ++b->closures, 0));
    bool is_lost = false;
    b->key.count = 0;
    for (size_t i = 0; i < count; i++)
        SUP_TRY(visit(b, moves[i].target, &is_lost));
    for (size_t next = 0; next < b->key.count; next++) {
        const uint32_t *row = b->rows.items + b->key.items[next];
        for (uint32_t i = row[0]; i < row[1]; i++)
            if (is_unseen(b, b->moves.items[i]))
                SUP_TRY(visit(b, b->moves.items[i].target, &is_lost));
    }
    if (is_lost)
        return 0;
    sup_sort_unique(b->key.items, b->key.count);
    struct sup_goal_edge edge = {moves->event, b->guards.items[moves->view], from, 0};
    SUP_TRY(sup_lists_intern(b->ctx, &b->group->estimates, sup_list_of(&b->key), &edge.to));
    SUP_PUSH(b->ctx, &b->group->edges, edge);
    return check_estimates(b, edge.to);
}

static int compare_looks(const void *left, const void *right) {
    const struct local_move *a = left;
    const struct local_move *b = right;
    return sup_order_by(a->event, b->event, a->view, b->view);
}

static int add_edges(struct builder *b, uint32_t from) {
    struct local_move *moves = b->leaving.items;
    const size_t count = b->leaving.count;
    if (count)
        qsort(moves, count, sizeof *moves, compare_looks);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_looks(&moves[first], &moves[end]) == 0)
            end++;
        SUP_TRY(add_edge(b, from, moves + first, end - first));
    }
    b->leaving.count = 0;
    return 0;
}

static int gather(struct builder *b, uint32_t first, uint32_t end) {
    for (uint32_t i = first; i < end; i++)
        if (!is_unseen(b, b->moves.items[i]))
            SUP_PUSH(b->ctx, &b->leaving, b->moves.items[i]);
    return 0;
}

static int build(struct builder *b) {
    SUP_TRY(list_states(b));
    SUP_TRY(gather(b, 0, b->rows.items[0]));
    SUP_TRY(add_edges(b, 0));
    for (uint32_t from = 0; from < sup_lists_count(&b->group->estimates); from++) {
        const struct sup_list states = sup_lists_get(&b->group->estimates, from);
        for (size_t i = 0; i < states.count; i++)
            SUP_TRY(gather(b, b->rows.items[states.items[i]], b->rows.items[states.items[i] + 1]));
        SUP_TRY(add_edges(b, from));
    }
    sup_edges_sort(&b->group->edges);
    return 0;
}

int sup_observer_build(const struct sup_sight *sight, struct sup_group *group) {
    struct sup_encoding *encoding = sight->rules->encoding;
    struct builder b = {.ctx = encoding->ctx,
                        .dd = &encoding->dd,
                        .sight = sight,
                        .group = group,
                        .first_start = encoding->event_count};
    const int error = build(&b);
    sup_free(b.ctx, b.relations);
    sup_free(b.ctx, b.vector);
    sup_free(b.ctx, b.source.items);
    sup_free(b.ctx, b.key.items);
    sup_lists_release(b.ctx, &b.views);
    sup_free(b.ctx, b.guards.items);
    sup_free(b.ctx, b.moves.items);
    sup_free(b.ctx, b.rows.items);
    sup_free(b.ctx, b.visits.items);
    sup_free(b.ctx, b.leaving.items);
    return error;
}
