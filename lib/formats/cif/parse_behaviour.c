/* Parses what constrains behaviour: automata, their edges, and invariants. */
#include "formats/cif/parser.h"

static int parse_equation(struct cif_parser *parser, struct cif_node *parent) {
    const struct cif_token *name;
    struct cif_node *equation;
    SUP_TRY(sup_cif_expect_identifier(parser, &name));
    SUP_TRY(sup_cif_add_node(parser, parent, CIF_EQUATION, name, &equation));
    sup_cif_accept(parser, "'");
    SUP_TRY(sup_cif_expect(parser, "="));
    return sup_cif_parse_expression(parser, equation);
}

static int parse_event_set(struct cif_parser *parser, struct cif_node *events) {
    if (!sup_cif_accept(parser, "{"))
        return sup_cif_parse_name(parser, events);
    SUP_TRY(sup_cif_parse_several(parser, events, sup_cif_parse_name));
    return sup_cif_expect(parser, "}");
}

static bool sees_events_that_need(const struct cif_parser *parser) {
    const struct cif_token *token = parser->next;
    if (sup_cif_is(token, "{")) {
        do
            token++;
        while (sup_cif_is_name(token) || sup_cif_is(token, ","));
    }
    return token->kind != CIF_TOKEN_END && sup_cif_is(token + 1, "needs");
}

static int parse_invariant(struct cif_parser *parser, struct cif_scope *scope,
                           struct cif_node *invariant) {
    const bool named =
        parser->next->kind == CIF_TOKEN_IDENTIFIER && sup_cif_is(parser->next + 1, ":");
    SUP_TRY(sup_cif_add_node(parser, invariant, named ? CIF_NAME : CIF_ABSENT, parser->next, NULL));
    if (named) {
        struct cif_member *member;
        SUP_TRY(sup_cif_declare(parser->cif, scope, CIF_INVARIANT_NAME, parser->next, &member));
        parser->next += 2;
    }
    struct cif_node *events;
    if (sees_events_that_need(parser)) {
        struct cif_node names = {.form = CIF_EVENTS};
        SUP_TRY(parse_event_set(parser, &names));
        names.token = parser->next++;
        SUP_TRY(sup_cif_parse_expression(parser, invariant));
        SUP_TRY(sup_cif_add_node(parser, invariant, CIF_EVENTS, names.token, &events));
        *events = names;
        return 0;
    }
    SUP_TRY(sup_cif_parse_expression(parser, invariant));
    if (!sup_cif_sees(parser, "disables"))
        return 0;
    SUP_TRY(sup_cif_add_node(parser, invariant, CIF_EVENTS, parser->next++, &events));
    return parse_event_set(parser, events);
}

static int parse_invariants(struct cif_parser *parser, struct cif_scope *scope,
                            struct cif_node *parent) {
    const struct cif_token *keyword = parser->next;
    parser->next += sup_cif_is_kind(keyword);
    sup_cif_accept(parser, "invariant");
    do {
        struct cif_node *invariant;
        SUP_TRY(sup_cif_add_node(parser, parent, CIF_INVARIANT, keyword, &invariant));
        SUP_TRY(parse_invariant(parser, scope, invariant));
    } while (sup_cif_accept(parser, ","));
    return 0;
}

int sup_cif_parse_statement(struct cif_parser *parser, struct cif_scope *scope,
                            struct cif_node *parent, bool *found) {
    const struct cif_token *keyword = parser->next;
    *found = true;
    if (sup_cif_accept(parser, "initial") || sup_cif_accept(parser, "marked")) {
        const enum cif_form form = sup_cif_is(keyword, "initial") ? CIF_INITIAL : CIF_MARKED;
        struct cif_node *node;
        SUP_TRY(sup_cif_add_node(parser, parent, form, keyword, &node));
        if (parent == &scope->statements || !sup_cif_sees(parser, ";"))
            SUP_TRY(sup_cif_parse_several(parser, node, sup_cif_parse_expression));
    } else if (sup_cif_accept(parser, "equation")) {
        SUP_TRY(sup_cif_parse_several(parser, parent, parse_equation));
    } else if (sup_cif_is_kind(keyword) || sup_cif_is(keyword, "invariant")) {
        SUP_TRY(parse_invariants(parser, scope, parent));
    } else {
        *found = false;
        return 0;
    }
    return sup_cif_expect(parser, ";");
}

static bool sees_end_of_event(const struct cif_parser *parser) {
    return sup_cif_sees(parser, ";") || sup_cif_sees(parser, ",") || sup_cif_sees(parser, "when") ||
           sup_cif_sees(parser, "now") || sup_cif_sees(parser, "do") ||
           sup_cif_sees(parser, "goto");
}

static int parse_edge_event(struct cif_parser *parser, struct cif_node *events) {
    if (sup_cif_sees(parser, "tau"))
        return sup_cif_add_node(parser, events, CIF_FOREIGN, parser->next++, NULL);
    SUP_TRY(sup_cif_parse_name(parser, events));
    if (sup_cif_accept(parser, "?")) {
        events->last->form = CIF_RECEIVE;
    } else if (sup_cif_accept(parser, "!")) {
        events->last->form = CIF_SEND;
        if (!sees_end_of_event(parser))
            return sup_cif_parse_expression(parser, events->last);
    }
    return 0;
}

/* These are refused only if they are used, for a definition or a stored supervisor may not be. */
static int skip_foreign_updates(struct cif_parser *parser, struct cif_node *updates) {
    const struct cif_token *start = parser->next;
    while (parser->next->kind != CIF_TOKEN_END && !sup_cif_sees(parser, ";") &&
           !sup_cif_sees(parser, "goto"))
        parser->next++;
    return sup_cif_add_node(parser, updates, CIF_FOREIGN, start, NULL);
}

static int parse_update(struct cif_parser *parser, struct cif_node *updates) {
    if (sup_cif_sees(parser, "if") || sup_cif_sees(parser, "(") ||
        (sup_cif_is_name(parser->next) && sup_cif_is(parser->next + 1, "[")))
        return skip_foreign_updates(parser, updates);
    SUP_TRY(sup_cif_parse_name(parser, updates));
    updates->last->form = CIF_UPDATE;
    SUP_TRY(sup_cif_expect(parser, ":="));
    return sup_cif_parse_expression(parser, updates->last);
}

/* Adds a list of the edge's, which stays empty if it is not `present`. */
static int parse_edge_part(struct cif_parser *parser, struct cif_node *edge, bool present,
                           cif_parse_fn parse) {
    struct cif_node *part;
    SUP_TRY(sup_cif_add_node(parser, edge, CIF_ALL, parser->next, &part));
    return present ? sup_cif_parse_several(parser, part, parse) : 0;
}

static int parse_edge(struct cif_parser *parser, struct cif_node *statements) {
    struct cif_node *edge;
    SUP_TRY(sup_cif_add_node(parser, statements, CIF_EDGE, parser->next++, &edge));
    SUP_TRY(parse_edge_part(parser, edge, !sees_end_of_event(parser), parse_edge_event));
    SUP_TRY(
        parse_edge_part(parser, edge, sup_cif_accept(parser, "when"), sup_cif_parse_expression));
    sup_cif_accept(parser, "now"); /* urgency means nothing without time */
    SUP_TRY(parse_edge_part(parser, edge, sup_cif_accept(parser, "do"), parse_update));
    const struct cif_token *target = NULL;
    if (sup_cif_accept(parser, "goto"))
        SUP_TRY(sup_cif_expect_identifier(parser, &target));
    SUP_TRY(sup_cif_add_node(parser, edge, target ? CIF_NAME : CIF_ABSENT, target, NULL));
    return sup_cif_expect(parser, ";");
}

static int parse_location_body(struct cif_parser *parser, struct cif_scope *scope,
                               struct cif_node *statements) {
    for (bool found = true; found;) {
        SUP_TRY(sup_cif_skip_decoration(parser));
        if (sup_cif_sees(parser, "edge"))
            SUP_TRY(parse_edge(parser, statements));
        else if (sup_cif_accept(parser, "urgent"))
            SUP_TRY(sup_cif_expect(parser, ";"));
        else
            SUP_TRY(sup_cif_parse_statement(parser, scope, statements, &found));
    }
    return 0;
}

/* *nameless is the keyword of the automaton's location without a name, if it has one. */
static int parse_location(struct cif_parser *parser, struct cif_scope *scope,
                          const struct cif_token **nameless) {
    const struct cif_token *name = parser->next++;
    if (!sup_cif_sees(parser, ":") && !sup_cif_sees(parser, ";"))
        SUP_TRY(sup_cif_expect_identifier(parser, &name));
    else if (!*nameless)
        *nameless = name;
    if (*nameless && scope->location_count)
        return CIF_INVALID(parser->cif, *nameless,
                           "a location without a name must be the only one of its automaton");
    struct cif_member *location;
    struct cif_node *statements;
    SUP_TRY(sup_cif_declare(parser->cif, scope, CIF_LOCATION, name, &location));
    SUP_TRY(CIF_NEW(parser->cif, &statements, 1));
    location->number = scope->location_count++;
    location->value = statements;
    if (sup_cif_accept(parser, ";"))
        return sup_cif_skip_decoration(parser);
    SUP_TRY(sup_cif_expect(parser, ":"));
    return parse_location_body(parser, scope, statements);
}

static int parse_event_list(struct cif_parser *parser, const struct cif_node **list) {
    if (*list)
        return CIF_INVALID(parser->cif, (*list)->token,
                           "this automaton has a second \"%.*s\", at line %" PRIu32,
                           CIF_SHOW(parser->next), parser->next->line);
    struct cif_node holder = {0};
    SUP_TRY(sup_cif_add_node(parser, &holder, CIF_EVENTS, parser->next++, NULL));
    *list = holder.first;
    if (!sup_cif_sees(parser, ";"))
        SUP_TRY(sup_cif_parse_several(parser, holder.first, sup_cif_parse_name));
    return sup_cif_expect(parser, ";");
}

int sup_cif_parse_automaton(struct cif_parser *parser, struct cif_scope *scope) {
    for (bool found = true; found;) {
        SUP_TRY(sup_cif_skip_decoration(parser));
        if (sup_cif_sees(parser, "alphabet"))
            SUP_TRY(parse_event_list(parser, &scope->alphabet));
        else if (sup_cif_sees(parser, "monitor"))
            SUP_TRY(parse_event_list(parser, &scope->monitor));
        else
            SUP_TRY(sup_cif_parse_declaration(parser, scope, &found));
    }
    if (!sup_cif_sees(parser, "location"))
        return CIF_EXPECTED(parser, "a declaration or \"location\"");
    const struct cif_token *nameless = NULL;
    while (sup_cif_sees(parser, "location"))
        SUP_TRY(parse_location(parser, scope, &nameless));
    if (!sup_cif_sees(parser, "end"))
        return CIF_EXPECTED(parser, "\"edge\", \"initial\", \"marked\", \"location\" or \"end\"");
    return 0;
}
