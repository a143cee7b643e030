#include "formats/hoa/headers.h"

#include <inttypes.h>
#include <string.h>

static int check_state_limit(const struct sup_hoa_reader *r, uint64_t count) {
    const uint64_t limit = r->ctx->settings[SUP_LIMIT_GOAL_STATES];
    if (count <= limit)
        return 0;
    sup_set_message(r->ctx, &r->tokens.place, "the automaton");
    return SUP_FAIL_LIMIT(r->ctx, SUP_LIMIT_GOAL_STATES, "%s passes the limit of %llu goal states",
                          r->ctx->message, (unsigned long long)limit);
}

static int check_declared(const struct sup_hoa_reader *r, uint32_t state,
                          const struct sup_place *place) {
    if (state < r->declared_states)
        return 0;
    return SUP_FAIL_AT(r->ctx, SUP_ERR_INPUT, place,
                       "there is no state %" PRIu32 ": `States:` declares %" PRIu32, state,
                       r->declared_states);
}

int sup_hoa_read_state_number(struct sup_hoa_reader *r, uint32_t *state) {
    if (r->tokens.kind != SUP_HOA_NUMBER)
        return SUP_HOA_EXPECTED(&r->tokens, "the number of a state");
    *state = r->tokens.number;
    SUP_TRY(check_state_limit(r, (uint64_t)*state + 1));
    SUP_TRY(check_declared(r, *state, &r->tokens.place));
    while (r->omega.states.count <= *state)
        SUP_PUSH(r->ctx, &r->omega.states, (struct sup_omega_state){.root = SUP_FALSE});
    SUP_TRY(sup_hoa_advance(&r->tokens));
    if (sup_hoa_is(&r->tokens, "&"))
        return sup_hoa_refuse(r, &r->tokens.place,
                              "the automaton is alternating, and a goal must be deterministic");
    return 0;
}

static int read_states(struct sup_hoa_reader *r) {
    if (r->tokens.kind == SUP_HOA_NUMBER)
        SUP_TRY(check_state_limit(r, r->tokens.number));
    return sup_hoa_take_number(&r->tokens, &r->declared_states);
}

static int read_start(struct sup_hoa_reader *r) {
    if (r->start.line)
        return sup_hoa_refuse(r, &r->tokens.place,
                              "the automaton is not deterministic: it has several initial states");
    r->start = r->tokens.place;
    return sup_hoa_read_state_number(r, &r->omega.initial);
}

static int read_propositions(struct sup_hoa_reader *r) {
    SUP_TRY(sup_hoa_take_number(&r->tokens, &r->omega.atom_count));
    for (uint32_t i = 0; i < r->omega.atom_count; i++) {
        if (r->tokens.kind != SUP_HOA_STRING)
            return SUP_HOA_EXPECTED(&r->tokens, "as many names in quotes as `AP:` counts");
        const char *proposition = sup_buffer_data(r->tokens.string);
        if (strchr(proposition, '\n'))
            return sup_hoa_refuse(r, &r->tokens.place, "this quote is not closed on its line");
        struct sup_atom atom = {.place = r->tokens.place};
        sup_hoa_scan_atom(proposition, &atom, r->name);
        uint32_t id;
        SUP_TRY(sup_atoms_intern(&r->spec->atoms, atom, r->name, &id));
        if (id != i)
            return sup_hoa_refuse(r, &r->tokens.place, "this proposition is listed twice");
        SUP_TRY(sup_hoa_advance(&r->tokens));
    }
    return 0;
}

static int read_alias(struct sup_hoa_reader *r) {
    return sup_hoa_read_alias(&r->labels);
}

int sup_hoa_read_set(struct sup_hoa_reader *r, uint32_t *set) {
    if (r->tokens.kind == SUP_HOA_NUMBER && r->tokens.number >= r->set_count)
        return SUP_HOA_EXPECTED(&r->tokens, "a set below the count in `Acceptance:`");
    return sup_hoa_take_number(&r->tokens, set);
}

static int refuse_acceptance(const struct sup_hoa_reader *r) {
    return sup_hoa_refuse(
        r, &r->tokens.place,
        "the acceptance must be `Inf(n)` (Büchi), `Fin(n)` (co-Büchi), `t` or `f`");
}

static int read_acceptance(struct sup_hoa_reader *r) {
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
        SUP_TRY(sup_hoa_read_set(r, &r->marking_set));
        depth++;
    }
    for (; depth && sup_hoa_is(tokens, ")"); depth--)
        SUP_TRY(sup_hoa_advance(tokens));
    return depth || tokens->kind == SUP_HOA_PUNCTUATION ? refuse_acceptance(r) : 0;
}

static int skip_values(struct sup_hoa_reader *r) {
    while (r->tokens.kind != SUP_HOA_HEADER && r->tokens.kind != SUP_HOA_END)
        SUP_TRY(sup_hoa_advance(&r->tokens));
    return 0;
}

static const struct header {
    const char *name;
    int (*read)(struct sup_hoa_reader *r);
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
static const struct header *find_header(const struct sup_hoa_reader *r) {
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

static int read_header(struct sup_hoa_reader *r, uint32_t *seen) {
    struct sup_hoa_tokens *tokens = &r->tokens;
    const struct header *header = find_header(r);
    if (header) {
        const uint32_t bit = 1U << (header - headers);
        if (header->once && *seen & bit)
            return sup_hoa_refuse(r, &tokens->place, "this header is given twice");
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

int sup_hoa_check_propositions(const struct sup_hoa_reader *r) {
    if (r->labels.atoms_needed <= r->omega.atom_count)
        return 0;
    return sup_hoa_refuse(r, &r->labels.highest_atom,
                          "`AP:` declares no proposition with this number");
}

int sup_hoa_read_headers(struct sup_hoa_reader *r) {
    SUP_TRY(sup_hoa_advance(&r->tokens));
    SUP_TRY(sup_hoa_take(&r->tokens, "HOA:"));
    SUP_TRY(sup_hoa_take(&r->tokens, "v1"));
    for (uint32_t seen = 0; !sup_hoa_is(&r->tokens, "--BODY--");)
        SUP_TRY(read_header(r, &seen));
    if (r->set_count == SUP_NONE)
        return sup_hoa_refuse(r, &r->tokens.place, "the header `Acceptance:` is missing");
    if (!r->start.line)
        return sup_hoa_refuse(r, &r->tokens.place, "the header `Start:` is missing");
    SUP_TRY(check_declared(r, r->omega.initial, &r->start));
    SUP_TRY(sup_hoa_check_propositions(r));
    return sup_hoa_advance(&r->tokens);
}
