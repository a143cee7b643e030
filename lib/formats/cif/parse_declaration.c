/* Parses the declarations of events, variables, constants, types and parameters. */
#include "formats/cif/parser.h"

static int declare_next(struct cif_parser *parser, struct cif_scope *scope,
                        enum cif_member_kind kind, struct cif_member **member) {
    const struct cif_token *name;
    SUP_TRY(sup_cif_expect_identifier(parser, &name));
    return sup_cif_declare(parser->cif, scope, kind, name, member);
}

/* Parses a tree that has no parent. */
static int parse_alone(struct cif_parser *parser, cif_parse_fn parse,
                       const struct cif_node **node) {
    struct cif_node holder = {0};
    SUP_TRY(parse(parser, &holder));
    *node = holder.first;
    return 0;
}

static bool sees_event(const struct cif_parser *parser) {
    return sup_cif_sees(parser, "event") || sup_cif_sees(parser, "controllable") ||
           sup_cif_sees(parser, "uncontrollable");
}

static int parse_void(struct cif_parser *parser, struct cif_node *parent) {
    return sup_cif_add_node(parser, parent, CIF_TYPE, parser->next++, NULL);
}

static int parse_events(struct cif_parser *parser, struct cif_scope *scope, bool as_parameters) {
    const struct cif_token *qualifier = sup_cif_sees(parser, "event") ? NULL : parser->next++;
    sup_cif_accept(parser, "event");
    const struct cif_token *next = parser->next;
    const bool ends_there = next->kind == CIF_TOKEN_END ||
                            (next[1].kind == CIF_TOKEN_WORD && strchr(",;)", *next[1].span.text));
    const bool has_type =
        next->kind == CIF_TOKEN_IDENTIFIER ? next[1].kind == CIF_TOKEN_IDENTIFIER : !ends_there;
    const struct cif_node *type = NULL;
    if (has_type)
        SUP_TRY(
            parse_alone(parser, sup_cif_is(next, "void") ? parse_void : sup_cif_parse_type, &type));
    do {
        struct cif_member *event;
        SUP_TRY(declare_next(parser, scope, CIF_EVENT, &event));
        event->qualifier = qualifier;
        event->type = type;
        while (as_parameters && (sup_cif_sees(parser, "!") || sup_cif_sees(parser, "?") ||
                                 sup_cif_sees(parser, "~")))
            parser->next++;
    } while (sup_cif_accept(parser, ","));
    return 0;
}

static int parse_enumeration(struct cif_parser *parser, struct cif_scope *scope) {
    struct cif_member *enumeration;
    SUP_TRY(declare_next(parser, scope, CIF_ENUMERATION, &enumeration));
    SUP_TRY(sup_cif_expect(parser, "="));
    const bool braced = sup_cif_accept(parser, "{"); /* as early releases wrote it */
    do {
        struct cif_member *enumerator;
        SUP_TRY(sup_cif_skip_decoration(parser));
        SUP_TRY(declare_next(parser, scope, CIF_ENUMERATOR, &enumerator));
        enumerator->number = enumeration->number++;
    } while (sup_cif_accept(parser, ","));
    return braced ? sup_cif_expect(parser, "}") : 0;
}

static int parse_start_values(struct cif_parser *parser, struct cif_node *parent) {
    struct cif_node *set;
    SUP_TRY(sup_cif_add_node(parser, parent, CIF_SET, parser->next, &set));
    if (sup_cif_accept(parser, "="))
        return sup_cif_parse_expression(parser, set);
    SUP_TRY(sup_cif_expect(parser, "in"));
    if (sup_cif_accept(parser, "any"))
        return 0;
    SUP_TRY(sup_cif_expect(parser, "{"));
    SUP_TRY(sup_cif_parse_several(parser, set, sup_cif_parse_expression));
    return sup_cif_expect(parser, "}");
}

static int parse_value(struct cif_parser *parser, struct cif_member *member) {
    if (member->kind == CIF_DISCRETE && (sup_cif_sees(parser, "=") || sup_cif_sees(parser, "in")))
        return parse_alone(parser, parse_start_values, &member->value);
    const bool required = member->kind == CIF_CONSTANT || member->kind == CIF_TYPE_NAME;
    if (required || (member->kind != CIF_INPUT && sup_cif_sees(parser, "="))) {
        SUP_TRY(sup_cif_expect(parser, "="));
        if (member->kind == CIF_TYPE_NAME)
            return parse_alone(parser, sup_cif_parse_type, &member->type);
        SUP_TRY(parse_alone(parser, sup_cif_parse_expression, &member->value));
    }
    if (member->kind == CIF_CONTINUOUS && sup_cif_accept(parser, "der"))
        return parse_alone(parser, sup_cif_parse_expression, &member->value);
    return 0;
}

static int parse_data(struct cif_parser *parser, struct cif_scope *scope,
                      enum cif_member_kind kind) {
    const struct cif_node *type = NULL;
    if (kind != CIF_TYPE_NAME && kind != CIF_CONTINUOUS)
        SUP_TRY(parse_alone(parser, sup_cif_parse_type, &type));
    do {
        struct cif_member *member;
        SUP_TRY(declare_next(parser, scope, kind, &member));
        member->type = type;
        SUP_TRY(parse_value(parser, member));
    } while (sup_cif_accept(parser, ","));
    return 0;
}

/* Synthesis cannot call a function, so only its name is kept. */
static int parse_function(struct cif_parser *parser, struct cif_scope *scope) {
    struct cif_node results = {0};
    struct cif_member *function;
    SUP_TRY(sup_cif_parse_several(parser, &results, sup_cif_parse_type));
    SUP_TRY(declare_next(parser, scope, CIF_FUNCTION, &function));
    for (size_t open = 1; open; parser->next++) {
        if (parser->next->kind == CIF_TOKEN_END)
            return CIF_EXPECTED(parser, "the \"end\" of the function");
        const bool is_external = open == 1 && sup_cif_is(parser->next - 2, ":") &&
                                 parser->next[-1].kind == CIF_TOKEN_STRING;
        open += sup_cif_sees(parser, "if") || sup_cif_sees(parser, "while") ||
                sup_cif_sees(parser, "switch");
        open -= sup_cif_sees(parser, "end") || (is_external && sup_cif_sees(parser, ";"));
    }
    return 0;
}

static bool accept_data_keyword(struct cif_parser *parser, enum cif_member_kind *kind) {
    static const struct {
        const char *word;
        enum cif_member_kind kind;
    } keywords[] = {{"disc", CIF_DISCRETE},  {"input", CIF_INPUT},     {"alg", CIF_ALGEBRAIC},
                    {"const", CIF_CONSTANT}, {"cont", CIF_CONTINUOUS}, {"type", CIF_TYPE_NAME}};
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        *kind = keywords[i].kind;
        if (sup_cif_accept(parser, keywords[i].word))
            return true;
    }
    return false;
}

int sup_cif_parse_declaration(struct cif_parser *parser, struct cif_scope *scope, bool *found) {
    *found = true;
    enum cif_member_kind kind;
    if (!scope->is_automaton && sup_cif_sees(parser, "disc"))
        return CIF_INVALID(parser->cif, parser->next,
                           "a discrete variable must be declared in an automaton");
    if (!scope->is_automaton && sup_cif_accept(parser, "func"))
        return parse_function(parser, scope);
    if (sees_event(parser))
        SUP_TRY(parse_events(parser, scope, false));
    else if (sup_cif_accept(parser, "enum"))
        SUP_TRY(parse_enumeration(parser, scope));
    else if (accept_data_keyword(parser, &kind))
        SUP_TRY(parse_data(parser, scope, kind));
    else
        return sup_cif_parse_statement(parser, scope, &scope->statements, found);
    return sup_cif_expect(parser, ";");
}

static int parse_parameter_group(struct cif_parser *parser, struct cif_scope *scope) {
    SUP_TRY(sup_cif_skip_decoration(parser));
    if (sees_event(parser))
        return parse_events(parser, scope, true);
    enum cif_member_kind kind = CIF_COMPONENT;
    const struct cif_node *type = NULL;
    if (sup_cif_accept(parser, "location")) {
        kind = CIF_LOCATION;
    } else if (sup_cif_accept(parser, "alg")) {
        kind = CIF_ALGEBRAIC;
        SUP_TRY(parse_alone(parser, sup_cif_parse_type, &type));
    } else if (sup_cif_is_name(parser->next)) {
        SUP_TRY(parse_alone(parser, sup_cif_parse_name, &type));
    } else {
        return CIF_EXPECTED(parser, "\"event\", \"location\", \"alg\" or a definition's name");
    }
    do {
        struct cif_member *parameter;
        SUP_TRY(declare_next(parser, scope, kind, &parameter));
        parameter->type = type;
    } while (sup_cif_accept(parser, ","));
    return 0;
}

int sup_cif_parse_parameters(struct cif_parser *parser, struct cif_scope *scope) {
    SUP_TRY(sup_cif_expect(parser, "("));
    if (sup_cif_accept(parser, ")"))
        return 0;
    do
        SUP_TRY(parse_parameter_group(parser, scope));
    while (sup_cif_accept(parser, ";"));
    for (struct cif_member *member = scope->first; member; member = member->next)
        member->is_parameter = true;
    scope->parameter_count = scope->member_count;
    return sup_cif_expect(parser, ")");
}
