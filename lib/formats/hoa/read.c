/* Reads one deterministic automaton in the Hanoi Omega-Automata format, version 1. */
#include <inttypes.h>
#include <string.h>

#include "formats/hoa/labels.h"
#include "logic/omega.h"

struct reader {
    sup_ctx_t *ctx;
    sup_spec_t *spec;
    struct sup_hoa_tokens tokens;
    struct sup_hoa_labels labels;
    struct sup_omega omega;
    sup_buffer_t *name;
    uint32_t declared_states; /* or SUP_NONE */
    uint32_t set_count;       /* SUP_NONE until the acceptance is read */
    uint32_t marking_set;     /* the acceptance set that counts, or SUP_NONE */
    struct sup_place start;
};

/* The state whose edges are being read. */
struct open_state {
    uint32_t id;
    uint32_t label; /* of all its edges, or SUP_NONE */
    bool marked;
    uint32_t covered;        /* the letters that have an edge so far */
    uint64_t implicit_edges; /* without a label, the nth edge is for the nth letter */
};

static int refuse(const struct reader *r, const struct sup_place *place, const char *problem) {
    return SUP_FAIL_AT(r->ctx, SUP_ERR_INPUT, place, "%s", problem);
}

static int check_state_limit(const struct reader *r, uint64_t count) {
    const uint64_t limit = r->ctx->settings[SUP_LIMIT_GOAL_STATES];
    if (count <= limit)
        return 0;
    sup_set_message(r->ctx, &r->tokens.place, "the automaton");
    return SUP_FAIL_LIMIT(r->ctx, SUP_LIMIT_GOAL_STATES, "%s passes the limit of %llu goal states",
                          r->ctx->message, (unsigned long long)limit);
}

static int check_declared(const struct reader *r, uint32_t state, const struct sup_place *place) {
    if (state < r->declared_states)
        return 0;
    return SUP_FAIL_AT(r->ctx, SUP_ERR_INPUT, place,
                       "there is no state %" PRIu32 ": `States:` declares %" PRIu32, state,
                       r->declared_states);
}

static int read_state_number(struct reader *r, uint32_t *state) {
    if (r->tokens.kind != SUP_HOA_NUMBER)
        return SUP_HOA_EXPECTED(&r->tokens, "the number of a state");
    *state = r->tokens.number;
    SUP_TRY(check_state_limit(r, (uint64_t)*state + 1));
    SUP_TRY(check_declared(r, *state, &r->tokens.place));
    while (r->omega.states.count <= *state)
        SUP_PUSH(r->ctx, &r->omega.states, (struct sup_omega_state){.root = SUP_FALSE});
    SUP_TRY(sup_hoa_advance(&r->tokens));
    if (sup_hoa_is(&r->tokens, "&"))
        return refuse(r, &r->tokens.place,
                      "the automaton is alternating, and a goal must be deterministic");
    return 0;
}

static int read_states(struct reader *r) {
    if (r->tokens.kind == SUP_HOA_NUMBER)
        SUP_TRY(check_state_limit(r, r->tokens.number));
    return sup_hoa_take_number(&r->tokens, &r->declared_states);
}

static int read_start(struct reader *r) {
    if (r->start.line)
        return refuse(r, &r->tokens.place,
                      "the automaton is not deterministic: it has several initial states");
    r->start = r->tokens.place;
    return read_state_number(r, &r->omega.initial);
}

static int read_propositions(struct reader *r) {
    SUP_TRY(sup_hoa_take_number(&r->tokens, &r->omega.atom_count));
    for (uint32_t i = 0; i < r->omega.atom_count; i++) {
        if (r->tokens.kind != SUP_HOA_STRING)
            return SUP_HOA_EXPECTED(&r->tokens, "as many names in quotes as `AP:` counts");
        const char *proposition = sup_buffer_data(r->tokens.string);
        if (strchr(proposition, '\n'))
            return refuse(r, &r->tokens.place, "this quote is not closed on its line");
        struct sup_atom atom = {.place = r->tokens.place};
        sup_hoa_scan_atom(proposition, &atom, r->name);
        uint32_t id;
        SUP_TRY(sup_atoms_intern(&r->spec->atoms, atom, r->name, &id));
        if (id != i)
            return refuse(r, &r->tokens.place, "this proposition is listed twice");
        SUP_TRY(sup_hoa_advance(&r->tokens));
    }
    return 0;
}

static int read_alias(struct reader *r) {
    return sup_hoa_read_alias(&r->labels);
}

static int read_set(struct reader *r, uint32_t *set) {
    if (r->tokens.kind == SUP_HOA_NUMBER && r->tokens.number >= r->set_count)
        return SUP_HOA_EXPECTED(&r->tokens, "a set below the count in `Acceptance:`");
    return sup_hoa_take_number(&r->tokens, set);
}

static int refuse_acceptance(const struct reader *r) {
    return refuse(r, &r->tokens.place,
                  "the acceptance must be `Inf(n)` (Büchi), `Fin(n)` (co-Büchi), `t` or `f`");
}

static int read_acceptance(struct reader *r) {
    struct sup_hoa_tokens *tokens = &r->tokens;
    SUP_TRY(sup_hoa_take_number(tokens, &r->set_count));
    size_t depth = 0;
    for (; sup_hoa_is(tokens, "("); depth++)
        SUP_TRY(sup_hoa_advance(tokens));

    /* Without any marks, Büchi acceptance is `f` and co-Büchi is `t`. */
    r->omega.marks_accept = sup_hoa_is(tokens, "Inf") || sup_hoa_is(tokens, "f");
    const bool has_set = sup_hoa_is(tokens, "Inf") || sup_hoa_is(tokens, "Fin");
    if (!has_set && !sup_hoa_is(tokens, "t") && !sup_hoa_is(tokens, "f"))
        return refuse_acceptance(r);
    SUP_TRY(sup_hoa_advance(tokens));
    if (has_set) {
        SUP_TRY(sup_hoa_take(tokens, "("));
        if (sup_hoa_is(tokens, "!"))
            return refuse_acceptance(r);
        SUP_TRY(read_set(r, &r->marking_set));
        depth++;
    }
    for (; depth && sup_hoa_is(tokens, ")"); depth--)
        SUP_TRY(sup_hoa_advance(tokens));
    return depth || tokens->kind == SUP_HOA_PUNCTUATION ? refuse_acceptance(r) : 0;
}

static int skip_values(struct reader *r) {
    while (r->tokens.kind != SUP_HOA_HEADER && r->tokens.kind != SUP_HOA_END)
        SUP_TRY(sup_hoa_advance(&r->tokens));
    return 0;
}

static const struct header {
    const char *name;
    int (*read)(struct reader *r);
    bool once;
} headers[] = {
    {"States:", read_states, true},      {"Start:", read_start, false},
    {"AP:", read_propositions, true},    {"Acceptance:", read_acceptance, true},
    {"Alias:", read_alias, false},       {"acc-name:", skip_values, false},
    {"name:", skip_values, false},       {"tool:", skip_values, false},
    {"properties:", skip_values, false},
};

static bool is_small(char letter) {
    return letter >= '_' && letter <= 'z';
}

/* Returns NULL for an unknown header. Case is forgiven only where it cannot carry a meaning. */
static const struct header *find_header(const struct reader *r) {
    const struct sup_hoa_tokens *tokens = &r->tokens;
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++) {
        const char *name = headers[i].name;
        if (!sup_hoa_is(tokens, name))
            continue;
        const bool small = is_small(*tokens->text);
        if (strncmp(tokens->text, name, tokens->length) != 0)
            sup_notify(r->ctx, SUP_NOTICE_WARNING, &tokens->place, "`%.*s` is %s `%s`",
                       (int)tokens->length, tokens->text,
                       small ? "ignored, since it is not" : "taken for", name);
        return small ? NULL : &headers[i];
    }
    return NULL;
}

static int read_header(struct reader *r, uint32_t *seen) {
    struct sup_hoa_tokens *tokens = &r->tokens;
    const struct header *header = find_header(r);
    if (header) {
        const uint32_t bit = 1U << (header - headers);
        if (header->once && *seen & bit)
            return refuse(r, &tokens->place, "this header is given twice");
        *seen |= bit;
        SUP_TRY(sup_hoa_advance(tokens));
        return header->read(r);
    }
    /* By the format's rule, only a header that starts with a capital can change the meaning. */
    if (tokens->kind != SUP_HOA_HEADER || !is_small(*tokens->text))
        return SUP_HOA_EXPECTED(tokens, "a header that libsup knows, or `--BODY--`");
    SUP_TRY(sup_hoa_advance(tokens));
    return skip_values(r);
}

static int check_propositions(const struct reader *r) {
    if (r->labels.atoms_needed <= r->omega.atom_count)
        return 0;
    return refuse(r, &r->labels.highest_atom, "`AP:` declares no proposition with this number");
}

static int read_headers(struct reader *r) {
    SUP_TRY(sup_hoa_advance(&r->tokens));
    SUP_TRY(sup_hoa_take(&r->tokens, "HOA:"));
    SUP_TRY(sup_hoa_take(&r->tokens, "v1"));
    for (uint32_t seen = 0; !sup_hoa_is(&r->tokens, "--BODY--");)
        SUP_TRY(read_header(r, &seen));
    if (r->set_count == SUP_NONE)
        return refuse(r, &r->tokens.place, "the header `Acceptance:` is missing");
    if (!r->start.line)
        return refuse(r, &r->tokens.place, "the header `Start:` is missing");
    SUP_TRY(check_declared(r, r->omega.initial, &r->start));
    SUP_TRY(check_propositions(r));
    return sup_hoa_advance(&r->tokens);
}

/* Leaves *label as it is if there is none. */
static int read_optional_label(struct reader *r, uint32_t *label) {
    if (!sup_hoa_is(&r->tokens, "["))
        return 0;
    SUP_TRY(sup_hoa_advance(&r->tokens));
    SUP_TRY(sup_hoa_read_label(&r->labels, label));
    SUP_TRY(check_propositions(r));
    return sup_hoa_take(&r->tokens, "]");
}

static int read_optional_marks(struct reader *r, bool *marked) {
    if (!sup_hoa_is(&r->tokens, "{"))
        return 0;
    SUP_TRY(sup_hoa_advance(&r->tokens));
    while (r->tokens.kind == SUP_HOA_NUMBER) {
        uint32_t set;
        SUP_TRY(read_set(r, &set));
        *marked |= set == r->marking_set;
    }
    return sup_hoa_take(&r->tokens, "}");
}

static int refuse_implicit(const struct reader *r, const struct sup_place *place) {
    return refuse(r, place, "a state needs a label on each edge, or one edge for each letter");
}

static int make_implicit_label(struct reader *r, struct open_state *open, uint32_t *label) {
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

static int read_edge(struct reader *r, struct open_state *open) {
    const struct sup_place place = r->tokens.place;
    if (open->label != SUP_NONE && sup_hoa_is(&r->tokens, "["))
        return refuse(r, &place, "an edge cannot have a label if its state has one");
    uint32_t label = open->label;
    SUP_TRY(read_optional_label(r, &label));
    if (label == SUP_NONE)
        SUP_TRY(make_implicit_label(r, open, &label));
    struct sup_omega_edge edge = {.marked = open->marked};
    SUP_TRY(read_state_number(r, &edge.target));
    SUP_TRY(read_optional_marks(r, &edge.marked));

    struct sup_diagrams *diagrams = &r->omega.diagrams;
    if (sup_and(diagrams, label, open->covered) != SUP_FALSE)
        return refuse(r, &place,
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

static int read_state(struct reader *r) {
    const struct sup_place place = r->tokens.place;
    struct open_state open = {.label = SUP_NONE, .covered = SUP_FALSE};
    SUP_TRY(sup_hoa_advance(&r->tokens));
    SUP_TRY(read_optional_label(r, &open.label));
    SUP_TRY(read_state_number(r, &open.id));
    if (r->omega.states.items[open.id].place.line)
        return refuse(r, &place, "this state is defined twice");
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

static int read_automaton(struct reader *r, const sup_buffer_t *text) {
    SUP_TRY(sup_progress(r->ctx, "goal", 0, 0));
    SUP_TRY(sup_buffer_new(r->ctx, &r->name));
    SUP_TRY(sup_buffer_new(r->ctx, &r->tokens.string));
    r->tokens.text = sup_buffer_data(text);
    r->tokens.place = (struct sup_place){r->spec->source, 1, 1};
    SUP_TRY(read_headers(r));
    while (sup_hoa_is(&r->tokens, "State:"))
        SUP_TRY(read_state(r));
    if (!sup_hoa_is(&r->tokens, "--END--"))
        return SUP_HOA_EXPECTED(&r->tokens, "an edge, `State:` or `--END--`");
    SUP_TRY(sup_hoa_advance(&r->tokens));
    if (r->tokens.kind != SUP_HOA_END)
        return refuse(r, &r->tokens.place, "a goal is one automaton, but more follows `--END--`");
    return sup_omega_good_prefixes(&r->omega, &r->spec->dfa);
}

int sup_spec_parse_hoa(sup_ctx_t *ctx, const char *source, const void *data, size_t size,
                       sup_spec_t **spec) {
    if (!ctx || !source || (!data && size) || !spec)
        return SUP_FAIL_NULL(ctx);
    sup_buffer_t *text;
    SUP_TRY(sup_text_decode(ctx, source, data, size, &text));
    struct reader r = {.ctx = ctx,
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
