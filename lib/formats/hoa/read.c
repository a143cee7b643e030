/* Reads one deterministic automaton in the Hanoi Omega-Automata format, version 1. */
#include "formats/hoa/headers.h"

/* The state whose edges are being read. */
struct open_state {
    uint32_t id;
    uint32_t label; /* of all its edges, or SUP_NONE */
    bool marked;
    uint32_t covered;        /* the letters that have an edge so far */
    uint64_t implicit_edges; /* without a label, the nth edge is for the nth letter */
};

/* Leaves *label as it is if there is none. */
static int read_optional_label(struct sup_hoa_reader *r, uint32_t *label) {
    if (!sup_hoa_is(&r->tokens, "["))
        return 0;
    SUP_TRY(sup_hoa_advance(&r->tokens));
    SUP_TRY(sup_hoa_read_label(&r->labels, label));
    SUP_TRY(sup_hoa_check_propositions(r));
    return sup_hoa_take(&r->tokens, "]");
}

static int read_optional_marks(struct sup_hoa_reader *r, bool *marked) {
    if (!sup_hoa_is(&r->tokens, "{"))
        return 0;
    SUP_TRY(sup_hoa_advance(&r->tokens));
    while (r->tokens.kind == SUP_HOA_NUMBER) {
        uint32_t set;
        SUP_TRY(sup_hoa_read_set(r, &set));
        *marked |= set == r->marking_set;
    }
    return sup_hoa_take(&r->tokens, "}");
}

static int refuse_implicit(const struct sup_hoa_reader *r, const struct sup_place *place) {
    return sup_hoa_refuse(r, place,
                          "a state needs a label on each edge, or one edge for each letter");
}

static int make_implicit_label(struct sup_hoa_reader *r, struct open_state *open, uint32_t *label) {
    if (r->omega.atom_count >= 32 || open->implicit_edges >> r->omega.atom_count)
        return refuse_implicit(r, &r->tokens.place);
    *label = SUP_TRUE;
    for (uint32_t atom = r->omega.atom_count; atom-- > 0;) {
        const bool value = open->implicit_edges >> atom & 1;
        *label = sup_decide(&r->omega.diagrams, atom, value ? SUP_FALSE : *label,
                            value ? *label : SUP_FALSE);
    }
    open->implicit_edges++;
    return 0;
}

static int read_edge(struct sup_hoa_reader *r, struct open_state *open) {
    const struct sup_place place = r->tokens.place;
    if (open->label != SUP_NONE && sup_hoa_is(&r->tokens, "["))
        return sup_hoa_refuse(r, &place, "an edge cannot have a label if its state has one");
    uint32_t label = open->label;
    SUP_TRY(read_optional_label(r, &label));
    if (label == SUP_NONE)
        SUP_TRY(make_implicit_label(r, open, &label));
    struct sup_omega_edge edge = {.marked = open->marked};
    SUP_TRY(sup_hoa_read_state_number(r, &edge.target));
    SUP_TRY(read_optional_marks(r, &edge.marked));

    struct sup_diagrams *diagrams = &r->omega.diagrams;
    if (sup_and(diagrams, label, open->covered) != SUP_FALSE)
        return sup_hoa_refuse(
            r, &place,
            "the automaton is not deterministic: this edge shares a letter with an "
            "earlier one of its state");
    struct sup_omega_state *state = &r->omega.states.items[open->id];
    open->covered = sup_or(diagrams, label, open->covered);
    state->root = sup_choose(diagrams, label, sup_omega_leaf(edge.target), state->root);
    if (label != SUP_FALSE && !diagrams->error) {
        SUP_PUSH(r->ctx, &r->omega.edges, edge);
        state->edge_count++;
    }
    return diagrams->error;
}

static int read_state(struct sup_hoa_reader *r) {
    const struct sup_place place = r->tokens.place;
    struct open_state open = {.label = SUP_NONE, .covered = SUP_FALSE};
    SUP_TRY(sup_hoa_advance(&r->tokens));
    SUP_TRY(read_optional_label(r, &open.label));
    SUP_TRY(sup_hoa_read_state_number(r, &open.id));
    if (r->omega.states.items[open.id].place.line)
        return sup_hoa_refuse(r, &place, "this state is defined twice");
    r->omega.states.items[open.id].place = place;
    r->omega.states.items[open.id].first_edge = r->omega.edges.count;
    if (r->tokens.kind == SUP_HOA_STRING)
        SUP_TRY(sup_hoa_advance(&r->tokens));
    SUP_TRY(read_optional_marks(r, &open.marked));

    while (sup_hoa_is(&r->tokens, "[") || r->tokens.kind == SUP_HOA_NUMBER)
        SUP_TRY(read_edge(r, &open));
    if (open.implicit_edges && open.implicit_edges != (uint64_t)1 << r->omega.atom_count)
        return refuse_implicit(r, &place);
    r->omega.states.items[open.id].complete = open.covered == SUP_TRUE;
    return 0;
}

static int read_automaton(struct sup_hoa_reader *r, const sup_buffer_t *text) {
    SUP_TRY(sup_progress(r->ctx, "goal", 0, 0));
    SUP_TRY(sup_buffer_new(r->ctx, &r->name));
    SUP_TRY(sup_buffer_new(r->ctx, &r->tokens.string));
    r->tokens.text = sup_buffer_data(text);
    r->tokens.place = (struct sup_place){r->spec->source, 1, 1};
    SUP_TRY(sup_hoa_read_headers(r));
    while (sup_hoa_is(&r->tokens, "State:"))
        SUP_TRY(read_state(r));
    if (!sup_hoa_is(&r->tokens, "--END--"))
        return SUP_HOA_EXPECTED(&r->tokens, "an edge, `State:` or `--END--`");
    SUP_TRY(sup_hoa_advance(&r->tokens));
    if (r->tokens.kind != SUP_HOA_END)
        return sup_hoa_refuse(r, &r->tokens.place,
                              "a goal is one automaton, but more follows `--END--`");
    return sup_omega_good_prefixes(&r->omega, &r->spec->dfa);
}

int sup_spec_parse_hoa(sup_ctx_t *ctx, const char *source, const void *data, size_t size,
                       sup_spec_t **spec) {
    if (!ctx || !source || (!data && size) || !spec)
        return SUP_FAIL_NULL(ctx);
    sup_buffer_t *text;
    SUP_TRY(sup_text_decode(ctx, source, data, size, &text));
    struct sup_hoa_reader r = {.ctx = ctx,
                               .tokens.ctx = ctx,
                               .omega.diagrams = sup_diagrams_make(ctx, size),
                               .declared_states = SUP_NONE,
                               .set_count = SUP_NONE,
                               .marking_set = SUP_NONE};
    r.labels = (struct sup_hoa_labels){.tokens = &r.tokens, .diagrams = &r.omega.diagrams};
    int error = sup_spec_new(ctx, source, &r.spec);
    if (!error)
        error = read_automaton(&r, text);

    sup_hoa_labels_release(&r.labels);
    sup_diagrams_release(&r.omega.diagrams);
    sup_free(ctx, r.omega.states.items);
    sup_free(ctx, r.omega.edges.items);
    sup_buffer_free(r.tokens.string);
    sup_buffer_free(r.name);
    sup_buffer_free(text);
    return sup_spec_finish(r.spec, error, spec);
}
