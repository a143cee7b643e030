#include "problem/atom_errors.h"

#include <string.h>

#include "base/nearest.h"
#include "base/spelling.h"

/* The message about one atom. */
struct complaint {
    const sup_des_t *des;
    const struct sup_atom *atom;
    const char *name;
    sup_buffer_t *text;
    sup_buffer_t *scratch;
    struct sup_matches matches;
};

static int open_complaint(struct complaint *c, const sup_des_t *des, const sup_spec_t *spec,
                          uint32_t atom) {
    *c = (struct complaint){.des = des, .atom = &spec->atoms.list.items[atom]};
    c->name = sup_names_get(&spec->atoms.names, c->atom->name);
    SUP_TRY(sup_buffer_new(des->ctx, &c->text));
    return sup_buffer_new(des->ctx, &c->scratch);
}

static int close_complaint(struct complaint *c, int error) {
    sup_ctx_t *ctx = c->des->ctx;
    if (!error)
        error = c->scratch->error ? c->scratch->error : c->text->error;
    if (!error)
        error = SUP_FAIL_AT(ctx, SUP_ERR_INPUT, &c->atom->place, "%s", sup_buffer_data(c->text));
    sup_buffer_free(c->text);
    sup_buffer_free(c->scratch);
    sup_free(ctx, c->matches.list.items);
    return error;
}

/* Prints `Automaton.member`, with quotes if it would otherwise have another reading. */
static int print_qualified(struct complaint *c, uint32_t automaton, const char *member) {
    const char *owner = sup_des_automaton_name(c->des, automaton);
    sup_buffer_clear(c->scratch);
    sup_buffer_printf(c->scratch, "%s.%s", owner, member);
    SUP_TRY(c->scratch->error);
    char *whole = c->scratch->bytes.items;
    SUP_TRY(sup_matches_find(c->des, whole, SUP_NONE, true, &c->matches));
    const bool plain = c->matches.kind == SUP_MATCH_QUALIFIED && c->matches.list.count == 1 &&
                       sup_name_quote(whole, NULL, 0) == strlen(whole);
    const struct sup_atom atom = {.dot = plain ? SUP_NONE : (uint32_t)strlen(owner)};
    sup_atom_spell(c->text, &atom, whole);
    return 0;
}

static const char *member_of(const sup_des_t *des, const struct sup_match *match) {
    return sup_names_get(sup_member_names(des, match->automaton, match->is_label), match->id);
}

static int describe_ambiguity(struct complaint *c, const struct sup_matches *matches) {
    const struct sup_match *first = &matches->list.items[0];
    const struct sup_match *last = &matches->list.items[matches->list.count - 1];
    if (first->automaton == last->automaton) {
        sup_buffer_print(c->text, "it is both a label and a state of ");
        sup_buffer_print_name(c->text, sup_des_automaton_name(c->des, first->automaton));
        sup_buffer_print(c->text, "; write `");
        sup_buffer_print_name(c->text, member_of(c->des, first));
        sup_buffer_print(c->text, "` for the label in any automaton, or rename one of them");
        return 0;
    }
    sup_buffer_print(c->text, "write `");
    SUP_TRY(print_qualified(c, first->automaton, member_of(c->des, first)));
    sup_buffer_print(c->text, "` or `");
    SUP_TRY(print_qualified(c, last->automaton, member_of(c->des, last)));
    sup_buffer_print(c->text, "`");
    if (matches->list.count > 2)
        sup_buffer_printf(c->text, ", or another of its %zu readings", matches->list.count);
    return 0;
}

int sup_refuse_ambiguous(const sup_des_t *des, const sup_spec_t *spec, uint32_t atom,
                         const struct sup_matches *matches) {
    struct complaint c;
    int error = open_complaint(&c, des, spec, atom);
    if (!error) {
        sup_buffer_printf(c.text, "the atom `%s` is ambiguous: ", sup_spec_atom_name(spec, atom));
        error = describe_ambiguity(&c, matches);
    }
    return close_complaint(&c, error);
}

static void suggest(struct complaint *c, const char *prefix, const char *name) {
    sup_buffer_printf(c->text, "; did you mean `%s", prefix);
    sup_buffer_print_name(c->text, name);
    sup_buffer_print(c->text, "`?");
}

/* Each hint adds to the text, or leaves it as it is if it does not apply. */
static int hint_left_out(struct complaint *c) {
    SUP_TRY(sup_matches_find(c->des, c->name, c->atom->dot, false, &c->matches));
    if (c->matches.list.count) {
        const uint32_t automaton = c->matches.list.items[0].automaton;
        sup_buffer_print(c->text, "; it belongs to the automaton ");
        sup_buffer_print_name(c->text, sup_des_automaton_name(c->des, automaton));
        sup_buffer_print(c->text, ", which is left out");
    }
    return 0;
}

static int hint_event(struct complaint *c) {
    if (sup_des_find_event(c->des, c->name) != SUP_NONE)
        suggest(c, "@", c->name);
    return 0;
}

/* Other tools read `Fa` as `F a`. */
static int hint_joined_operators(struct complaint *c) {
    for (size_t count = 1; count <= strspn(c->name, "FGX") && c->name[count]; count++) {
        const char *rest = c->name + count;
        SUP_TRY(sup_matches_find(c->des, rest, SUP_NONE, true, &c->matches));
        if (!c->matches.list.count && strcmp(rest, "marked") != 0)
            continue;
        sup_buffer_print(c->text, "; did you mean `");
        for (size_t i = 0; i < count; i++)
            sup_buffer_printf(c->text, "%c ", c->name[i]);
        sup_buffer_print_name(c->text, rest);
        sup_buffer_print(c->text, "`?");
        break;
    }
    return 0;
}

static const char *nearest_member(const sup_des_t *des, uint32_t automaton,
                                  struct sup_nearest *nearest) {
    const char *label = sup_nearest_offer(nearest, sup_member_names(des, automaton, true));
    const char *state = sup_nearest_offer(nearest, sup_member_names(des, automaton, false));
    return state ? state : label;
}

/* One side of a dot may be mistyped, or both. */
static int hint_qualified(struct complaint *c) {
    for (const char *dot = strchr(c->name, '.'); dot; dot = strchr(dot + 1, '.')) {
        sup_buffer_clear(c->scratch);
        sup_buffer_append(c->scratch, c->name, (size_t)(dot - c->name));
        const char *owner = sup_buffer_data(c->scratch);
        struct sup_nearest nearest = sup_nearest_make(owner);
        uint32_t automaton = sup_des_find_automaton(c->des, owner);
        const bool mistyped = automaton == SUP_NONE;
        for (uint32_t i = 0; mistyped && i < c->des->automata.count; i++)
            if (sup_nearest_try(&nearest, sup_des_automaton_name(c->des, i)))
                automaton = i;
        if (automaton == SUP_NONE || !c->des->automata.items[automaton].in_use)
            continue;
        nearest = sup_nearest_make(dot + 1);
        const char *member = nearest_member(c->des, automaton, &nearest);
        if (member) {
            sup_buffer_print(c->text, "; did you mean `");
            SUP_TRY(print_qualified(c, automaton, member));
            sup_buffer_print(c->text, "`?");
            break;
        }
    }
    return 0;
}

static int hint_nearest(struct complaint *c) {
    struct sup_nearest nearest = sup_nearest_make(c->name);
    const char *best = NULL;
    for (uint32_t automaton = 0; automaton < c->des->automata.count; automaton++) {
        const bool in_use = c->des->automata.items[automaton].in_use;
        const char *member = in_use ? nearest_member(c->des, automaton, &nearest) : NULL;
        best = member ? member : best;
    }
    const char *variable = sup_nearest_offer(&nearest, &c->des->data.variable_names);
    const char *definition = sup_nearest_offer(&nearest, &c->des->data.definition_names);
    if (variable || definition)
        best = definition ? definition : variable;
    const char *event = sup_nearest_offer(&nearest, &c->des->event_names);
    if (event || best)
        suggest(c, event ? "@" : "", event ? event : best);
    return 0;
}

static int hint_keyword(struct complaint *c) {
    static const char *const keywords[] = {"marked", "true", "false"};
    struct sup_nearest nearest = sup_nearest_make(c->name);
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        if (sup_nearest_try(&nearest, keywords[i]))
            sup_buffer_printf(c->text, "; did you mean `%s`?", keywords[i]);
    return 0;
}

static int describe_unknown_name(struct complaint *c) {
    static int (*const hints[])(struct complaint *) = {hint_left_out,         hint_event,
                                                       hint_joined_operators, hint_qualified,
                                                       hint_nearest,          hint_keyword};
    sup_buffer_printf(c->text, "no %slabel or state has this name",
                      sup_des_variable_count(c->des) ? "variable, " : "");
    const size_t size = sup_buffer_size(c->text);
    for (size_t i = 0; i < sizeof hints / sizeof *hints && sup_buffer_size(c->text) == size; i++)
        SUP_TRY(hints[i](c));
    return 0;
}

static int describe_unknown_event(struct complaint *c) {
    sup_buffer_print(c->text, "no event has this name");
    SUP_TRY(sup_matches_find(c->des, c->name, SUP_NONE, true, &c->matches));
    struct sup_nearest nearest = sup_nearest_make(c->name);
    const char *event = sup_nearest_offer(&nearest, &c->des->event_names);
    if (event)
        suggest(c, "@", event);
    else if (c->matches.list.count)
        suggest(c, "", c->name);
    return 0;
}

int sup_refuse_unknown(const sup_des_t *des, const sup_spec_t *spec, uint32_t atom) {
    struct complaint c;
    int error = open_complaint(&c, des, spec, atom);
    if (!error) {
        sup_buffer_printf(c.text, "unknown atom `%s`: ", sup_spec_atom_name(spec, atom));
        error = c.atom->is_event ? describe_unknown_event(&c) : describe_unknown_name(&c);
    }
    return close_complaint(&c, error);
}
