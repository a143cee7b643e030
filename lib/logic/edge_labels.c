#include "logic/edge_labels.h"

#include <inttypes.h>

#include "base/limits.h"
#include "base/lists.h"

struct edge {
    uint32_t target;
    uint32_t guard;
};

struct edge_range {
    size_t start;
    size_t end;
};

/* Text to print, or else the part of a guard from `root` down to two branches that end it. */
struct piece {
    const char *text;
    uint32_t root;
    uint32_t ends[2]; /* they stand for false and true */
    bool in_conjunction;
};

struct guards {
    sup_ctx_t *ctx;
    const sup_spec_t *spec;
    bool numbered;
    struct sup_diagrams diagrams;
    struct sup_lists branches;           /* those of the state's diagram that have been met */
    SUP_ARRAY(struct edge_range) ranges; /* for each of them; empty until it is known */
    SUP_ARRAY(struct edge) edges;        /* each range is in order of its targets */
    sup_ids_t stack;
    SUP_ARRAY(struct piece) pieces;
    sup_buffer_t *text;
};

static int find_range(struct guards *g, uint32_t branch, uint32_t *id) {
    SUP_TRY(sup_lists_intern(g->ctx, &g->branches, (struct sup_list){&branch, 1}, id));
    if (*id == g->ranges.count)
        SUP_PUSH(g->ctx, &g->ranges, (struct edge_range){0, 0});
    return 0;
}

static int merge_edges(struct guards *g, uint32_t atom, struct edge_range *sides) {
    while (sides[0].start < sides[0].end || sides[1].start < sides[1].end) {
        uint32_t target = SUP_NONE;
        for (struct edge_range *side = sides; side < sides + 2; side++)
            if (side->start < side->end && g->edges.items[side->start].target < target)
                target = g->edges.items[side->start].target;
        uint32_t guards[2] = {SUP_FALSE, SUP_FALSE};
        for (size_t i = 0; i < 2; i++)
            if (sides[i].start < sides[i].end && g->edges.items[sides[i].start].target == target)
                guards[i] = g->edges.items[sides[i].start++].guard;
        const uint32_t guard = sup_decide(&g->diagrams, atom, guards[0], guards[1]);
        SUP_TRY(sup_diagrams_step(&g->diagrams));
        SUP_PUSH(g->ctx, &g->edges, (struct edge){target, guard});
    }
    return 0;
}

/* Finds the edges below the branch on top of the stack, or pushes one that it waits for. */
static int find_edges_of_top(struct guards *g) {
    const uint32_t branch = g->stack.items[g->stack.count - 1];
    const size_t start = g->edges.count;
    uint32_t id;
    if (branch & SUP_LEAF) {
        SUP_PUSH(g->ctx, &g->edges, (struct edge){branch & ~SUP_LEAF, SUP_TRUE});
    } else {
        const struct sup_decision *decision = &g->spec->dfa.decisions.items[branch];
        struct edge_range sides[2];
        for (size_t i = 0; i < 2; i++) {
            SUP_TRY(find_range(g, decision->branch[i], &id));
            sides[i] = g->ranges.items[id];
            if (!sides[i].end)
                return sup_ids_append(g->ctx, &g->stack, &decision->branch[i], 1);
        }
        SUP_TRY(merge_edges(g, decision->atom, sides));
    }
    SUP_TRY(find_range(g, branch, &id));
    g->ranges.items[id] = (struct edge_range){start, g->edges.count};
    g->stack.count--;
    return 0;
}

/* Gives the first decision below the root on all paths to one end of a piece, or SUP_NONE. */
static int find_cut(struct guards *g, const struct piece *piece, bool end, uint32_t *cut) {
    sup_ids_t *frontier = &g->stack;
    frontier->count = 0;
    *cut = SUP_NONE;
    for (uint32_t highest = piece->root;;) {
        SUP_TRY(sup_diagrams_step(&g->diagrams));
        for (size_t i = 0; i < 2; i++) {
            const uint32_t below = g->diagrams.decisions.items[highest].branch[i];
            if (below == piece->ends[end])
                return 0;
            if (below != piece->ends[!end])
                SUP_PUSH(g->ctx, frontier, below);
        }
        frontier->count = sup_sort_unique(frontier->items, frontier->count) - 1;
        highest = frontier->items[frontier->count];
        if (!frontier->count) {
            *cut = highest;
            return 0;
        }
    }
}

static void print_literal(struct guards *g, uint32_t atom, bool value) {
    sup_buffer_print(g->text, value ? "" : "!");
    if (g->numbered)
        sup_buffer_printf(g->text, "%" PRIu32, atom);
    else
        sup_buffer_print(g->text, sup_spec_atom_name(g->spec, atom));
}

/* Pieces are a stack, so what comes last is pushed first. */
static int push_pair(struct guards *g, struct piece left, bool both, struct piece right) {
    left.in_conjunction = both;
    right.in_conjunction = both;
    SUP_PUSH(g->ctx, &g->pieces, right);
    SUP_PUSH(g->ctx, &g->pieces, (struct piece){.text = both ? " & " : " | "});
    SUP_PUSH(g->ctx, &g->pieces, left);
    return 0;
}

static int split_at(struct guards *g, struct piece piece, bool both, uint32_t cut) {
    struct piece upper = piece;
    upper.ends[both] = cut;
    piece.root = cut;
    return push_pair(g, upper, both, piece);
}

/* Splits into `a & high | !a & low`. */
static int split_by_atom(struct guards *g, struct piece piece, struct sup_decision decision) {
    for (int value = 0; value < 2; value++) {
        struct piece literal = {.ends = {SUP_FALSE, SUP_TRUE}};
        literal.root =
            sup_decide(&g->diagrams, decision.atom, literal.ends[!value], literal.ends[value]);
        SUP_TRY(g->diagrams.error);
        if (value)
            SUP_PUSH(g->ctx, &g->pieces, (struct piece){.text = " | "});
        piece.root = decision.branch[value];
        SUP_TRY(push_pair(g, literal, true, piece));
    }
    return 0;
}

/* Factors where it can, so that `(a | b) & (c | d) & ...` does not multiply out. */
static int print_piece(struct guards *g, struct piece piece) {
    const struct sup_decision decision = g->diagrams.decisions.items[piece.root];
    const bool value = decision.branch[1] == piece.ends[1];
    if (decision.branch[value] == piece.ends[1] && decision.branch[!value] == piece.ends[0]) {
        print_literal(g, decision.atom, value);
        return 0;
    }
    uint32_t cut;
    SUP_TRY(find_cut(g, &piece, true, &cut));
    if (cut != SUP_NONE)
        return split_at(g, piece, true, cut);

    if (piece.in_conjunction) {
        sup_buffer_print(g->text, "(");
        SUP_PUSH(g->ctx, &g->pieces, (struct piece){.text = ")"});
    }
    SUP_TRY(find_cut(g, &piece, false, &cut));
    return cut != SUP_NONE ? split_at(g, piece, false, cut) : split_by_atom(g, piece, decision);
}

static int print_guard(struct guards *g, uint32_t guard) {
    sup_buffer_clear(g->text);
    if (guard == SUP_TRUE)
        sup_buffer_print(g->text, g->numbered ? "t" : "true");
    else
        SUP_PUSH(g->ctx, &g->pieces, (struct piece){.root = guard, .ends = {SUP_FALSE, SUP_TRUE}});
    while (g->pieces.count && !g->text->error) {
        const struct piece piece = g->pieces.items[--g->pieces.count];
        if (piece.text)
            sup_buffer_print(g->text, piece.text);
        else
            SUP_TRY(print_piece(g, piece));
        if (sup_buffer_size(g->text) > SUP_MAX_GUARD_BYTES)
            return SUP_FAIL_LIMIT(g->ctx, -1,
                                  "written out, the condition on an edge of the goal's automaton "
                                  "passes the limit of %u bytes",
                                  SUP_MAX_GUARD_BYTES);
    }
    return g->text->error;
}

static int visit_guards(struct guards *g, uint32_t root, sup_spec_edge_fn visit, void *user) {
    SUP_TRY(sup_buffer_new(g->ctx, &g->text));
    SUP_PUSH(g->ctx, &g->stack, root);
    while (g->stack.count)
        SUP_TRY(find_edges_of_top(g));

    uint32_t id;
    SUP_TRY(find_range(g, root, &id));
    for (size_t i = g->ranges.items[id].start; i < g->edges.count; i++) {
        SUP_TRY(print_guard(g, g->edges.items[i].guard));
        if (!visit(user, g->edges.items[i].target, sup_buffer_data(g->text)))
            return SUP_FAIL(g->ctx, SUP_ERR_CANCELLED, "cancelled by the visitor of edges");
    }
    return 0;
}

int sup_guards_visit(const sup_spec_t *spec, uint32_t state, bool numbered, sup_spec_edge_fn visit,
                     void *user) {
    struct guards g = {.ctx = spec->ctx,
                       .spec = spec,
                       .numbered = numbered,
                       .diagrams = sup_diagrams_make(spec->ctx, 0)};
    const int error = visit_guards(&g, spec->dfa.roots.items[state], visit, user);
    sup_buffer_free(g.text);
    sup_free(g.ctx, g.pieces.items);
    sup_free(g.ctx, g.stack.items);
    sup_free(g.ctx, g.edges.items);
    sup_free(g.ctx, g.ranges.items);
    sup_lists_release(g.ctx, &g.branches);
    sup_diagrams_release(&g.diagrams);
    return error;
}

int sup_spec_visit_edges(const sup_spec_t *spec, uint32_t state, sup_spec_edge_fn visit,
                         void *user) {
    if (!spec || !visit)
        return SUP_FAIL_NULL(spec ? spec->ctx : NULL);
    if (state >= sup_spec_state_count(spec))
        return SUP_FAIL(spec->ctx, SUP_ERR_ARGUMENT, "the goal has no state %" PRIu32, state);
    return sup_guards_visit(spec, state, false, visit, user);
}
