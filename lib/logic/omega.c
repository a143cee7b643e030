/*
 * A state is doubtful if some word is rejected from it. The good prefixes lead to the others, and
 * the automaton is co-safe unless an accepted run can stay among doubtful states.
 */
#include "logic/omega.h"

#include <inttypes.h>

/* Strongly connected components, numbered so that no edge leads to a higher one. */
struct components {
    bool skip_marked;
    uint32_t *of;    /* for each state, from 1; 0 until it is known */
    sup_ids_t order; /* the states, by component */
};

struct visit {
    uint32_t state;
    uint32_t height; /* of the open states when it was entered */
    size_t edge;
};

struct analysis {
    sup_ctx_t *ctx;
    const struct sup_omega *omega;
    struct components all;
    struct components unmarked;
    bool *doubtful; /* for each component of `all` */

    uint32_t *low; /* Tarjan's low link, as a height + 1; 0 for a state not yet entered */
    sup_ids_t open;
    SUP_ARRAY(struct visit) path;
    struct sup_fold redirect;
    struct sup_diagrams *diagrams;
};

static int enter(struct analysis *a, uint32_t state) {
    SUP_PUSH(a->ctx, &a->path, (struct visit){.state = state, .height = (uint32_t)a->open.count});
    SUP_PUSH(a->ctx, &a->open, state);
    a->low[state] = (uint32_t)a->open.count;
    return 0;
}

static int leave(struct analysis *a, struct components *components) {
    const struct visit visit = a->path.items[--a->path.count];
    if (a->low[visit.state] <= visit.height)
        return 0;
    const uint32_t component = (uint32_t)components->order.count + 1;
    while (a->open.count > visit.height) {
        const uint32_t state = a->open.items[--a->open.count];
        components->of[state] = component;
        SUP_PUSH(a->ctx, &components->order, state);
    }
    return 0;
}

static int search(struct analysis *a, struct components *components, uint32_t start) {
    SUP_TRY(enter(a, start));
    while (a->path.count) {
        struct visit *visit = &a->path.items[a->path.count - 1];
        const struct sup_omega_state *state = &a->omega->states.items[visit->state];
        if (visit->edge == state->edge_count) {
            SUP_TRY(leave(a, components));
            continue;
        }
        const struct sup_omega_edge edge = a->omega->edges.items[state->first_edge + visit->edge];
        if (components->of[edge.target] || (edge.marked && components->skip_marked)) {
            visit->edge++;
        } else if (!a->low[edge.target]) {
            SUP_TRY(enter(a, edge.target));
        } else {
            if (a->low[edge.target] < a->low[visit->state])
                a->low[visit->state] = a->low[edge.target];
            visit->edge++;
        }
    }
    return 0;
}

/* `all` holds the reachable states, and `unmarked` the same ones. */
static int find_components(struct analysis *a) {
    const size_t count = a->omega->states.count;
    SUP_TRY(SUP_NEW(a->ctx, &a->low, count));
    SUP_TRY(SUP_NEW(a->ctx, &a->all.of, count));
    SUP_TRY(SUP_NEW(a->ctx, &a->unmarked.of, count));
    SUP_TRY(search(a, &a->all, a->omega->initial));
    for (size_t state = 0; state < count; state++)
        a->low[state] = 0;
    for (size_t i = 0; i < a->all.order.count; i++)
        if (!a->low[a->all.order.items[i]])
            SUP_TRY(search(a, &a->unmarked, a->all.order.items[i]));
    return 0;
}

/* Tells whether an edge of the state shows a cycle that accepts, or one that rejects. */
static bool starts_cycle(const struct analysis *a, uint32_t source, bool accepting) {
    const bool marked = accepting == a->omega->marks_accept;
    const uint32_t *component = marked ? a->all.of : a->unmarked.of;
    const struct sup_omega_state *state = &a->omega->states.items[source];
    for (size_t i = 0; i < state->edge_count; i++) {
        const struct sup_omega_edge edge = a->omega->edges.items[state->first_edge + i];
        if (edge.marked == marked && component[edge.target] == component[source])
            return true;
    }
    return false;
}

static int find_doubtful(struct analysis *a) {
    SUP_TRY(SUP_NEW(a->ctx, &a->doubtful, a->all.order.count + 1));
    for (size_t i = 0; i < a->all.order.count; i++) {
        const uint32_t source = a->all.order.items[i];
        const struct sup_omega_state *state = &a->omega->states.items[source];
        bool *doubtful = &a->doubtful[a->all.of[source]];
        *doubtful |= !state->complete || starts_cycle(a, source, false);
        for (size_t edge = state->first_edge; edge < state->first_edge + state->edge_count; edge++)
            *doubtful |= a->doubtful[a->all.of[a->omega->edges.items[edge].target]];
    }
    return 0;
}

static int check_co_safety(const struct analysis *a) {
    for (uint32_t state = 0; state < a->omega->states.count; state++)
        if (a->doubtful[a->all.of[state]] && starts_cycle(a, state, true))
            return SUP_FAIL_AT(a->ctx, SUP_ERR_INPUT, &a->omega->states.items[state].place,
                               "the automaton is not co-safe: it accepts a run that returns to "
                               "state %" PRIu32 " for ever, where the goal is not yet certain",
                               state);
    return 0;
}

static int redirect_leaf(void *user, uint32_t leaf, uint32_t *result) {
    const struct analysis *a = user;
    const bool certain = leaf != SUP_FALSE && !a->doubtful[a->all.of[leaf - sup_omega_leaf(0)]];
    *result = certain ? SUP_TRUE : leaf;
    return 0;
}

static int redirect_decision(void *user, struct sup_decision decision, uint32_t *result) {
    const struct analysis *a = user;
    *result = sup_decide(a->diagrams, decision.atom, decision.branch[0], decision.branch[1]);
    return sup_diagrams_step(a->diagrams);
}

static int next_root(void *user, uint32_t leaf, uint32_t *root) {
    struct analysis *a = user;
    return sup_fold(&a->redirect, a->omega->states.items[leaf - sup_omega_leaf(0)].root, root);
}

static int analyse(struct analysis *a, struct sup_dfa *dfa) {
    SUP_TRY(find_components(a));
    SUP_TRY(find_doubtful(a));
    SUP_TRY(check_co_safety(a));
    struct sup_dfa_source source = {.decisions = &a->diagrams->decisions,
                                    .atom_count = a->omega->atom_count,
                                    .next = next_root,
                                    .user = a};
    SUP_TRY(sup_fold(&a->redirect, sup_omega_leaf(a->omega->initial), &source.initial));
    return sup_dfa_explore(a->ctx, &source, dfa);
}

int sup_omega_good_prefixes(struct sup_omega *omega, struct sup_dfa *dfa) {
    struct analysis a = {.ctx = omega->diagrams.ctx,
                         .omega = omega,
                         .unmarked.skip_marked = true,
                         .diagrams = &omega->diagrams};
    a.redirect = (struct sup_fold){.ctx = a.ctx,
                                   .decisions = &omega->diagrams.decisions,
                                   .first_end = SUP_NONE,
                                   .end = redirect_leaf,
                                   .join = redirect_decision,
                                   .user = &a};
    const int error = analyse(&a, dfa);
    sup_fold_release(&a.redirect);
    sup_free(a.ctx, a.path.items);
    sup_free(a.ctx, a.open.items);
    sup_free(a.ctx, a.low);
    sup_free(a.ctx, a.doubtful);
    sup_free(a.ctx, a.unmarked.order.items);
    sup_free(a.ctx, a.unmarked.of);
    sup_free(a.ctx, a.all.order.items);
    sup_free(a.ctx, a.all.of);
    return error;
}
