#include "problem/atoms.h"

#include <inttypes.h>
#include <string.h>

#include "formats/sup/text.h"
#include "problem/atom_errors.h"

/* An automaton's labellings, chained by label, so that no atom has to scan them all. */
struct label_chains {
    uint32_t *first; /* for each label: a labelling's number + 1, or 0 */
    uint32_t *next;  /* for each labelling, likewise */
};

struct binder {
    sup_ctx_t *ctx;
    const sup_des_t *des;
    const sup_spec_t *spec;
    struct sup_matches matches;
    struct label_chains *chains; /* for each automaton, made when first needed */
    sup_ids_t states;
};

static int chain_labels(sup_ctx_t *ctx, const struct sup_automaton *automaton,
                        struct label_chains *chains) {
    SUP_TRY(SUP_NEW(ctx, &chains->first, sup_names_count(&automaton->label_names)));
    SUP_TRY(SUP_NEW(ctx, &chains->next, automaton->labellings.count));
    for (uint32_t i = (uint32_t)automaton->labellings.count; i > 0; i--) {
        uint32_t *first = &chains->first[automaton->labellings.items[i - 1].label];
        chains->next[i - 1] = *first;
        *first = i;
    }
    return 0;
}

static int add_states(struct binder *b, struct sup_match match, struct sup_meaning *meaning) {
    const struct sup_automaton *automaton = &b->des->automata.items[match.automaton];
    struct label_chains *chains = &b->chains[match.automaton];
    b->states.count = 0;
    if (match.is_label) {
        if (!chains->first)
            SUP_TRY(chain_labels(b->ctx, automaton, chains));
        for (uint32_t i = chains->first[match.id]; i; i = chains->next[i - 1])
            SUP_PUSH(b->ctx, &b->states, automaton->labellings.items[i - 1].state);
    } else {
        SUP_PUSH(b->ctx, &b->states, match.id);
    }
    const size_t count = sup_sort_unique(b->states.items, b->states.count);
    for (size_t i = 0; i < count; i++)
        SUP_PUSH(b->ctx, &meaning->states,
                 (struct sup_local_state){match.automaton, b->states.items[i]});
    return 0;
}

/* A label that only the state of the same name has leaves nothing to choose between. */
static bool matches_agree(const struct sup_matches *matches, const struct sup_meaning *first) {
    const struct sup_match *second = &matches->list.items[1];
    return matches->list.count == 2 && first->states.count == 1 && !second->is_label &&
           first->states.items[0].automaton == second->automaton &&
           first->states.items[0].state == second->id;
}

/* Gives the variable or definition of this name, or SUP_NONE. */
static int find_data(const sup_des_t *des, const char *name, sup_expr_t *expression) {
    const uint32_t variable = sup_des_find_variable(des, name);
    const uint32_t definition = sup_names_find(&des->data.definition_names, sup_span_of(name));
    *expression = SUP_NONE;
    if (variable != SUP_NONE)
        return sup_expr_variable(des, variable, expression);
    return definition == SUP_NONE ? 0 : sup_expr_definition(des, definition, expression);
}

static int bind_expression(struct binder *b, uint32_t id, const char *text,
                           struct sup_meaning *meaning) {
    uint32_t column;
    meaning->kind = SUP_MEANS_EXPRESSION;
    const int error = sup_condition_parse(b->des, text, &meaning->expression, &column);
    if (error != SUP_ERR_INPUT)
        return error;
    return SUP_FAIL_AT(b->ctx, error, &b->spec->atoms.list.items[id].place,
                       "in the atom `%s`, at character %" PRIu32 ": %s",
                       sup_spec_atom_name(b->spec, id), column, sup_ctx_error(b->ctx));
}

static int bind_states(struct binder *b, uint32_t id, struct sup_meaning *meaning) {
    const struct sup_matches *matches = &b->matches;
    meaning->kind = SUP_MEANS_STATES;
    const size_t taken = matches->kind == SUP_MATCH_LABEL ? matches->list.count : 1;
    for (size_t i = 0; i < taken; i++)
        SUP_TRY(add_states(b, matches->list.items[i], meaning));
    if (taken < matches->list.count && !matches_agree(matches, meaning))
        return sup_refuse_ambiguous(b->des, b->spec, id, matches);
    return 0;
}

static int bind_name(struct binder *b, uint32_t id, const char *name, struct sup_meaning *meaning) {
    const struct sup_atom *atom = &b->spec->atoms.list.items[id];
    sup_expr_t data = SUP_NONE;
    if (atom->dot == SUP_NONE)
        SUP_TRY(find_data(b->des, name, &data));
    if (data != SUP_NONE && sup_node(b->des, data)->type == SUP_TYPE_BOOLEAN) {
        meaning->kind = SUP_MEANS_EXPRESSION;
        meaning->expression = data;
        return 0;
    }
    SUP_TRY(sup_matches_find(b->des, name, atom->dot, true, &b->matches));
    if (b->matches.list.count)
        return bind_states(b, id, meaning);
    if (data != SUP_NONE)
        return SUP_FAIL_AT(b->ctx, SUP_ERR_INPUT, &atom->place,
                           "`%s` is not a boolean; compare it in quotes, as in `\"%s == ...\"`",
                           sup_spec_atom_name(b->spec, id), name);
    if (atom->dot == SUP_NONE && strpbrk(name, "=<>!&|("))
        return bind_expression(b, id, name, meaning);
    return sup_refuse_unknown(b->des, b->spec, id);
}

static int bind_event(struct binder *b, uint32_t id, const char *name,
                      struct sup_meaning *meaning) {
    meaning->kind = SUP_MEANS_EVENT;
    meaning->event = sup_des_find_event(b->des, name);
    if (meaning->event == SUP_NONE)
        return sup_refuse_unknown(b->des, b->spec, id);
    for (uint32_t automaton = 0; automaton < b->des->automata.count; automaton++)
        if (b->des->automata.items[automaton].in_use &&
            sup_des_in_alphabet(b->des, automaton, meaning->event))
            return 0;
    sup_notify(b->ctx, SUP_NOTICE_WARNING, &b->spec->atoms.list.items[id].place,
               "`%s` is never true, because no automaton in use has this event",
               sup_spec_atom_name(b->spec, id));
    return 0;
}

static int warn_of_digits(struct binder *b) {
    static const char *const digits[] = {"0", "1"};
    for (size_t value = 0; value < 2; value++) {
        if (!b->spec->digits[value].line)
            continue;
        SUP_TRY(sup_matches_find(b->des, digits[value], SUP_NONE, true, &b->matches));
        if (b->matches.list.count)
            sup_notify(b->ctx, SUP_NOTICE_WARNING, &b->spec->digits[value],
                       "a bare %s means %s; the %s of that name is written \"%s\"", digits[value],
                       value ? "true" : "false",
                       b->matches.kind == SUP_MATCH_LABEL ? "label" : "state", digits[value]);
    }
    return 0;
}

static int bind_all(struct binder *b, struct sup_meaning *meanings) {
    const struct sup_atoms *atoms = &b->spec->atoms;
    for (uint32_t id = 0; id < atoms->list.count; id++) {
        const char *name = sup_names_get(&atoms->names, atoms->list.items[id].name);
        meanings[id].event = SUP_NONE;
        if (atoms->list.items[id].is_event)
            SUP_TRY(bind_event(b, id, name, &meanings[id]));
        else if (strcmp(name, "marked") == 0)
            meanings[id].kind = SUP_MEANS_MARKED;
        else
            SUP_TRY(bind_name(b, id, name, &meanings[id]));
    }
    return warn_of_digits(b);
}

int sup_atoms_bind(const sup_des_t *des, const sup_spec_t *spec, struct sup_meaning **meanings) {
    struct binder b = {.ctx = des->ctx, .des = des, .spec = spec};
    SUP_TRY(SUP_NEW(b.ctx, &b.chains, des->automata.count));
    struct sup_meaning *made = NULL;
    int error = SUP_NEW(b.ctx, &made, sup_spec_atom_count(spec));
    if (!error)
        error = bind_all(&b, made);

    for (size_t automaton = 0; automaton < des->automata.count; automaton++) {
        sup_free(b.ctx, b.chains[automaton].first);
        sup_free(b.ctx, b.chains[automaton].next);
    }
    sup_free(b.ctx, b.chains);
    sup_free(b.ctx, b.states.items);
    sup_free(b.ctx, b.matches.list.items);
    if (error)
        sup_atoms_free(b.ctx, made, sup_spec_atom_count(spec));
    else
        *meanings = made;
    return error;
}

int sup_atoms_bind_quietly(const sup_des_t *des, const sup_spec_t *spec,
                           struct sup_meaning **meanings) {
    const sup_notice_fn notice = des->ctx->notice;
    des->ctx->notice = NULL;
    const int error = sup_atoms_bind(des, spec, meanings);
    des->ctx->notice = notice;
    return error;
}

void sup_atoms_free(sup_ctx_t *ctx, struct sup_meaning *meanings, uint32_t count) {
    for (uint32_t atom = 0; meanings && atom < count; atom++)
        sup_free(ctx, meanings[atom].states.items);
    sup_free(ctx, meanings);
}
