/* Parses the structure of a file: imports, its namespace, groups, definitions and instances. */
#include "formats/cif/parser.h"

static int new_scope(struct cif *cif, struct cif_scope *outer, enum cif_member_kind kind,
                     const struct cif_token *name, struct cif_scope **scope) {
    struct cif_member *member;
    SUP_TRY(sup_cif_declare(cif, outer, kind, name, &member));
    SUP_TRY(CIF_NEW(cif, scope, 1));
    **scope = (struct cif_scope){.outer = outer,
                                 .name = name,
                                 .id = ++cif->scope_count,
                                 .is_definition = kind == CIF_DEFINITION,
                                 .latest_source = name->source};
    member->body = *scope;
    return 0;
}

/* Groups of one name are one group, if each is in a file of its own. */
static int open_group(struct cif *cif, struct cif_scope *outer, const struct cif_token *name,
                      struct cif_scope **scope) {
    const struct cif_member *known = sup_cif_find(cif, outer, sup_cif_identifier(name));
    if (!known || known->kind != CIF_COMPONENT || !known->body || known->body->is_automaton ||
        known->body->latest_source == name->source)
        return new_scope(cif, outer, CIF_COMPONENT, name, scope);
    *scope = known->body;
    known->body->latest_source = name->source;
    return 0;
}

static int open_namespace(struct cif *cif, const struct cif_token *path, struct cif_scope **scope) {
    if (!sup_cif_is_name(path) || strchr(".^", *path->span.text))
        return CIF_INVALID(cif, path, "expected the name of a namespace, such as \"a.b\"");
    for (struct sup_span rest = path->span; rest.length;) {
        struct cif_token *name;
        SUP_TRY(sup_cif_descend(cif, path));
        SUP_TRY(CIF_NEW(cif, &name, 1));
        *name = *path;
        name->span = sup_cif_take_identifier(&rest);
        SUP_TRY(open_group(cif, *scope, name, scope));
    }
    return 0;
}

/* A namespace holds for the declarations before it too. */
static int find_namespace(struct cif *cif, const struct cif_token *tokens,
                          struct cif_scope **scope) {
    const struct cif_token *first = NULL;
    for (const struct cif_token *token = tokens; token->kind != CIF_TOKEN_END; token++) {
        if (!sup_cif_is(token, "namespace"))
            continue;
        if (first)
            return CIF_INVALID(cif, first, "this file has a second namespace, at line %" PRIu32,
                               token->line);
        first = token;
    }
    *scope = &cif->top;
    return first ? open_namespace(cif, first + 1, scope) : 0;
}

static int parse_imports(struct cif_parser *parser) {
    do {
        if (parser->next->kind != CIF_TOKEN_STRING)
            return CIF_EXPECTED(parser, "a path in double quotes");
        SUP_TRY(sup_cif_import(parser->cif, parser->next++));
    } while (sup_cif_accept(parser, ","));
    return sup_cif_expect(parser, ";");
}

static int parse_instance(struct cif_parser *parser, struct cif_scope *scope) {
    struct cif_member *instance;
    struct cif_node parts = {0};
    SUP_TRY(sup_cif_declare(parser->cif, scope, CIF_INSTANCE, parser->next, &instance));
    parser->next += 2;
    SUP_TRY(sup_cif_parse_name(parser, &parts));
    SUP_TRY(sup_cif_add_node(parser, &parts, CIF_LIST, parser->next, NULL));
    instance->type = parts.first;
    instance->value = parts.last;
    if (sup_cif_accept(parser, "("))
        SUP_TRY(sup_cif_parse_items(parser, parts.last, ")"));
    return sup_cif_expect(parser, ";");
}

static bool starts_automaton_body(const struct cif_token *token) {
    static const char *const words[] = {
        "location",       "alphabet",  "monitor", "disc",      "controllable",
        "uncontrollable", "event",     "alg",     "const",     "input",
        "enum",           "type",      "cont",    "equation",  "initial",
        "marked",         "invariant", "svgfile", "svgcopy",   "svgmove",
        "svgout",         "svgin",     "print",   "printfile", "end"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (sup_cif_is(token, words[i]))
            return true;
    /* No expression starts so, which makes it a misspelt keyword. */
    if (token->kind == CIF_TOKEN_IDENTIFIER)
        return sup_cif_is_name(token + 1) || sup_cif_is(token + 1, ":");
    return sup_cif_is_kind(token) || token->kind == CIF_TOKEN_ANNOTATION;
}

/* "requirement R:" may also start an invariant with a name. */
static bool sees_component(const struct cif_parser *parser) {
    const struct cif_token *next = parser->next;
    if (!sup_cif_is_kind(next))
        return sup_cif_is(next, "group") || sup_cif_is(next, "automaton");
    if (sup_cif_is(next + 1, "automaton") || sup_cif_is(next + 1, "def"))
        return true;
    return next[1].kind != CIF_TOKEN_END && sup_cif_is(next + 2, ":") &&
           starts_automaton_body(next + 3);
}

/* NOLINTBEGIN(misc-no-recursion): sup_cif_descend bounds it */

static int parse_group_item(struct cif_parser *parser, struct cif_scope *scope);

static int parse_group(struct cif_parser *parser, struct cif_scope *scope) {
    SUP_TRY(sup_cif_skip_decoration(parser));
    while (!sup_cif_sees(parser, "end")) {
        SUP_TRY(parse_group_item(parser, scope));
        SUP_TRY(sup_cif_skip_decoration(parser));
    }
    return 0;
}

static int parse_component(struct cif_parser *parser, struct cif_scope *outer) {
    struct cif *cif = parser->cif;
    const struct cif_token *start = parser->next;
    const struct cif_token *kind = sup_cif_is_kind(start) ? parser->next++ : NULL;
    const bool is_group = !kind && sup_cif_accept(parser, "group");
    if (!is_group)
        sup_cif_accept(parser, "automaton");
    const bool is_definition = sup_cif_accept(parser, "def");
    const struct cif_token *name;
    struct cif_scope *scope;
    SUP_TRY(sup_cif_expect_identifier(parser, &name));
    if (is_group && !is_definition)
        SUP_TRY(open_group(cif, outer, name, &scope));
    else
        SUP_TRY(
            new_scope(cif, outer, is_definition ? CIF_DEFINITION : CIF_COMPONENT, name, &scope));
    scope->is_automaton = !is_group;
    scope->kind = kind;
    if (is_definition && !sup_cif_sees(parser, ":"))
        SUP_TRY(sup_cif_parse_parameters(parser, scope));
    SUP_TRY(sup_cif_expect(parser, ":"));

    SUP_TRY(sup_cif_descend(cif, name));
    SUP_TRY(is_group ? parse_group(parser, scope) : sup_cif_parse_automaton(parser, scope));
    cif->depth--;
    scope->weight = is_definition ? (uint64_t)(parser->next - start) : 0;
    return sup_cif_expect(parser, "end");
}

static int parse_group_item(struct cif_parser *parser, struct cif_scope *scope) {
    const struct cif_token *next = parser->next;
    if (sees_component(parser))
        return parse_component(parser, scope);
    if (next->kind == CIF_TOKEN_IDENTIFIER && sup_cif_is(next + 1, ":"))
        return parse_instance(parser, scope);
    if (sup_cif_is(next, "import") || sup_cif_is(next, "namespace"))
        return CIF_INVALID(parser->cif, next,
                           "\"%.*s\" may stand only at the top of a file, outside groups",
                           CIF_SHOW(next));
    bool found;
    SUP_TRY(sup_cif_parse_declaration(parser, scope, &found));
    if (!found)
        return CIF_EXPECTED(parser, next->kind == CIF_TOKEN_END ? "\"end\"" : "a declaration");
    return 0;
}

/* NOLINTEND(misc-no-recursion) */

int sup_cif_parse(struct cif *cif, const struct cif_token *tokens) {
    struct cif_parser parser = {cif, tokens};
    struct cif_scope *scope;
    const unsigned depth = cif->depth;
    SUP_TRY(find_namespace(cif, tokens, &scope));
    SUP_TRY(sup_cif_skip_decoration(&parser));
    while (parser.next->kind != CIF_TOKEN_END) {
        if (sup_cif_accept(&parser, "import")) {
            SUP_TRY(parse_imports(&parser));
        } else if (sup_cif_accept(&parser, "namespace")) {
            parser.next++;
            SUP_TRY(sup_cif_expect(&parser, ";"));
        } else {
            SUP_TRY(parse_group_item(&parser, scope));
        }
        SUP_TRY(sup_cif_skip_decoration(&parser));
    }
    cif->depth = depth;
    return 0;
}
