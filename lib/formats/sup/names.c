/* What a name in an expression stands for. */
#include <stdio.h>

#include "base/nearest.h"
#include "formats/sup/parser.h"
#include "logic/atom.h"

enum {
    SCOPES = 2,
    LONGEST_HINT = 256
};

/* A file's own automata come before those of earlier files. */
static struct sup_name_scope scope_of(const struct sup_parser *parser, unsigned which) {
    const struct sup_reader *reader = parser->reader;
    if (which == 0)
        return (struct sup_name_scope){reader->des, reader->start.automata,
                                       (uint32_t)reader->des->automata.count,
                                       &reader->automaton_names, true};
    return (struct sup_name_scope){reader->des, 0, reader->start.automata, NULL, true};
}

static int scan(struct sup_parser *parser, uint32_t *dot) {
    struct sup_reader *reader = parser->reader;
    struct sup_atom atom;
    const char *end = reader->at = parser->name_at = parser->next;
    const char *problem = sup_atom_scan(&end, &atom, &reader->scratch);
    SUP_TRY(reader->scratch.error);
    if (problem)
        return SUP_REJECT(reader, end, "%s", problem);
    if (atom.is_event)
        return SUP_REJECT(reader, parser->next, "an expression reads the state, and has no events");
    parser->name = sup_span_of_buffer(&reader->scratch);
    parser->next = sup_skip_blanks(end);
    *dot = atom.dot;
    return 0;
}

static int add_state(struct sup_parser *parser, uint32_t automaton, uint32_t state) {
    sup_expr_t expression;
    SUP_TRY(sup_expr_state(parser->reader->des, automaton, state, &expression));
    SUP_PUSH(parser->reader->ctx, &parser->states, expression);
    return 0;
}

static int join_matches(struct sup_parser *parser, const struct sup_match *matches, size_t count,
                        sup_expr_t *expression) {
    const sup_des_t *des = parser->reader->des;
    parser->states.count = 0;
    for (const struct sup_match *match = matches; match < matches + count; match++) {
        const struct sup_automaton *automaton = &des->automata.items[match->automaton];
        if (!match->is_label)
            SUP_TRY(add_state(parser, match->automaton, match->id));
        for (size_t i = 0; match->is_label && i < automaton->labellings.count; i++)
            if (automaton->labellings.items[i].label == match->id)
                SUP_TRY(add_state(parser, match->automaton, automaton->labellings.items[i].state));
    }
    const size_t distinct = sup_sort_unique(parser->states.items, parser->states.count);
    return sup_expr_join(des, SUP_OP_OR, parser->states.items, distinct, expression);
}

static int choose_match(struct sup_parser *parser, const struct sup_name_scope *scope, uint32_t dot,
                        sup_expr_t *expression) {
    const size_t count = parser->matches.list.count;
    const struct sup_match *first = parser->matches.list.items;
    const struct sup_match *last = first + count - 1;
    if (parser->matches.kind == SUP_MATCH_LABEL)
        return join_matches(parser, first, count, expression);

    sup_expr_t other;
    SUP_TRY(join_matches(parser, first, 1, &other));
    SUP_TRY(join_matches(parser, last, 1, expression));
    if (dot != SUP_NONE || (count <= 2 && other == *expression))
        return 0;
    return SUP_REJECT(
        parser->reader, parser->name_at,
        "\"%.*s\" has %zu readings; write the one that is meant, as in %s.\"%s\"",
        SUP_SHOW(parser->name), count, sup_name_scope_name(scope, last->automaton),
        sup_names_get(sup_member_names(scope->des, last->automaton, last->is_label), last->id));
}

/* Leaves the expression as it is if no state or label has the name. */
static int find_states(struct sup_parser *parser, uint32_t dot, sup_expr_t *expression) {
    for (unsigned which = 0; which < SCOPES; which++) {
        const struct sup_name_scope scope = scope_of(parser, which);
        SUP_TRY(sup_name_scope_find(&scope, parser->name.text, dot, &parser->matches));
        if (parser->matches.list.count)
            return choose_match(parser, &scope, dot, expression);
    }
    return 0;
}

struct hint {
    struct sup_nearest nearest;
    char best[LONGEST_HINT];
};

static void offer(struct hint *hint, const char *owner, const struct sup_names *names) {
    for (uint32_t id = 0; id < sup_names_count(names); id++) {
        char name[LONGEST_HINT];
        snprintf(name, sizeof name, "%s%s%s", owner ? owner : "", owner ? "." : "",
                 sup_names_get(names, id));
        if (sup_nearest_try(&hint->nearest, name))
            memcpy(hint->best, name, sizeof name);
    }
}

static int refuse_unknown(struct sup_parser *parser) {
    const sup_des_t *des = parser->reader->des;
    struct hint hint = {.nearest = sup_nearest_make(parser->name.text)};
    offer(&hint, NULL, &des->data.variable_names);
    offer(&hint, NULL, &des->data.definition_names);
    offer(&hint, NULL, &des->data.value_names);
    for (unsigned which = 0; which < SCOPES; which++) {
        const struct sup_name_scope scope = scope_of(parser, which);
        for (uint32_t automaton = scope.first; automaton < scope.end; automaton++) {
            for (unsigned labels = 0; labels < 2 && sup_name_scope_has(&scope, automaton);
                 labels++) {
                const struct sup_names *names = sup_member_names(des, automaton, labels);
                offer(&hint, NULL, names);
                offer(&hint, sup_name_scope_name(&scope, automaton), names);
            }
        }
    }
    const int error =
        SUP_REJECT(parser->reader, parser->name_at,
                   "no variable, value, state or earlier definition is called \"%.*s\"",
                   SUP_SHOW(parser->name));
    const char *meant = sup_spelling_meant(parser->name);
    return sup_parser_suggest(parser, error, meant || !*hint.best ? meant : hint.best);
}

int sup_parse_operand(struct sup_parser *parser, struct sup_operand *operand) {
    const sup_des_t *des = parser->reader->des;
    uint32_t dot;
    *operand = (struct sup_operand){.expression = SUP_NONE};
    SUP_TRY(scan(parser, &dot));
    if (dot == SUP_NONE) {
        const uint32_t variable = sup_names_find(&des->data.variable_names, parser->name);
        const uint32_t definition = sup_names_find(&des->data.definition_names, parser->name);
        const uint32_t value = sup_names_find(&des->data.value_names, parser->name);
        if (variable != SUP_NONE)
            return sup_expr_variable(des, variable, &operand->expression);
        if (definition != SUP_NONE)
            return sup_expr_definition(des, definition, &operand->expression);
        if (value != SUP_NONE) {
            operand->bare_value = parser->name_at;
            return sup_expr_value(des, value, &operand->expression);
        }
    }
    SUP_TRY(find_states(parser, dot, &operand->expression));
    return operand->expression == SUP_NONE ? refuse_unknown(parser) : 0;
}

int sup_prefer_state(struct sup_parser *parser, struct sup_operand *operand) {
    if (!operand->bare_value)
        return 0;
    const char *next = parser->next;
    uint32_t dot;
    parser->next = operand->bare_value;
    operand->bare_value = NULL;
    SUP_TRY(scan(parser, &dot));
    parser->next = next;
    return find_states(parser, dot, &operand->expression);
}
