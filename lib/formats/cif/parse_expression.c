/* Parses expressions and types. */
#include "formats/cif/parser.h"

enum precedence {
    NO_OPERATOR,
    IMPLICATION,
    DISJUNCTION,
    CONJUNCTION,
    COMPARISON,
    SUM,
    PRODUCT
};

static enum precedence precedence_of(const struct cif_token *token) {
    static const struct {
        const char *word;
        enum precedence precedence;
    } operators[] = {{"=>", IMPLICATION},  {"<=>", IMPLICATION}, {"or", DISJUNCTION},
                     {"and", CONJUNCTION}, {"<", COMPARISON},    {"<=", COMPARISON},
                     {"=", COMPARISON},    {"!=", COMPARISON},   {">=", COMPARISON},
                     {">", COMPARISON},    {"in", COMPARISON},   {"sub", COMPARISON},
                     {"+", SUM},           {"-", SUM},           {"*", PRODUCT},
                     {"/", PRODUCT},       {"div", PRODUCT},     {"mod", PRODUCT}};
    for (size_t i = 0; i < sizeof operators / sizeof *operators; i++)
        if (sup_cif_is(token, operators[i].word))
            return operators[i].precedence;
    return NO_OPERATOR;
}

/* Puts a new node in the place of `node`, which becomes its first child. */
static int wrap(struct cif_parser *parser, struct cif_node *node, enum cif_form form,
                const struct cif_token *token) {
    struct cif_node wrapper = {.form = form, .token = token};
    SUP_TRY(sup_cif_add_node(parser, &wrapper, node->form, node->token, NULL));
    *wrapper.first = *node;
    *node = wrapper;
    return 0;
}

/* NOLINTBEGIN(misc-no-recursion): sup_cif_descend bounds it */

static int parse_operand(struct cif_parser *parser, struct cif_node *parent);

int sup_cif_parse_items(struct cif_parser *parser, struct cif_node *parent, const char *close) {
    if (!sup_cif_sees(parser, close))
        SUP_TRY(sup_cif_parse_several(parser, parent, sup_cif_parse_expression));
    return sup_cif_expect(parser, close);
}

static int parse_predicates(struct cif_parser *parser, struct cif_node *parent) {
    struct cif_node *all;
    SUP_TRY(sup_cif_add_node(parser, parent, CIF_ALL, parser->next, &all));
    return sup_cif_parse_several(parser, all, sup_cif_parse_expression);
}

static int parse_after(struct cif_parser *parser, const char *word, struct cif_node *parent) {
    SUP_TRY(sup_cif_expect(parser, word));
    return sup_cif_parse_expression(parser, parent);
}

static int parse_if(struct cif_parser *parser, struct cif_node *node) {
    do {
        SUP_TRY(parse_predicates(parser, node));
        SUP_TRY(parse_after(parser, ":", node));
    } while (sup_cif_accept(parser, "elif"));
    SUP_TRY(parse_after(parser, "else", node));
    return sup_cif_expect(parser, "end");
}

static int parse_switch(struct cif_parser *parser, struct cif_node *node) {
    SUP_TRY(sup_cif_parse_expression(parser, node));
    SUP_TRY(sup_cif_expect(parser, ":"));
    while (sup_cif_accept(parser, "case")) {
        SUP_TRY(sup_cif_parse_expression(parser, node));
        SUP_TRY(parse_after(parser, ":", node));
    }
    if (node->count == 1 || sup_cif_sees(parser, "else"))
        SUP_TRY(parse_after(parser, "else", node));
    return sup_cif_expect(parser, "end");
}

static int parse_braces(struct cif_parser *parser, struct cif_node *node) {
    if (sup_cif_accept(parser, "}"))
        return 0;
    do {
        SUP_TRY(sup_cif_parse_expression(parser, node));
        if (node->count == 1 && sup_cif_sees(parser, ":"))
            node->form = CIF_DICTIONARY;
        if (node->form == CIF_DICTIONARY)
            SUP_TRY(parse_after(parser, ":", node));
    } while (sup_cif_accept(parser, ","));
    return sup_cif_expect(parser, "}");
}

static int parse_parentheses(struct cif_parser *parser, struct cif_node *node) {
    SUP_TRY(sup_cif_parse_several(parser, node, sup_cif_parse_expression));
    if (node->count == 1)
        *node = *node->first;
    return sup_cif_expect(parser, ")");
}

static int parse_cast(struct cif_parser *parser, struct cif_node *node) {
    SUP_TRY(sup_cif_parse_type(parser, node));
    SUP_TRY(sup_cif_expect(parser, ">"));
    return parse_operand(parser, node);
}

static int parse_list(struct cif_parser *parser, struct cif_node *node) {
    return sup_cif_parse_items(parser, node, "]");
}

static int parse_named(struct cif_parser *parser, struct cif_node *node) {
    node->form = CIF_NAME;
    if (sup_cif_sees(parser, "'")) {
        node->form = CIF_FOREIGN;
        node->token = parser->next++;
    } else if (sup_cif_accept(parser, "(")) {
        node->form = CIF_CALL;
        return sup_cif_parse_items(parser, node, ")");
    }
    return 0;
}

static int parse_factor(struct cif_parser *parser, struct cif_node *node) {
    static const struct {
        const char *word;
        enum cif_form form;
        cif_parse_fn parse_rest;
    } starts[] = {{"(", CIF_TUPLE, parse_parentheses},
                  {"not", CIF_UNARY, parse_operand},
                  {"-", CIF_UNARY, parse_operand},
                  {"+", CIF_UNARY, parse_operand},
                  {"true", CIF_LITERAL, NULL},
                  {"false", CIF_LITERAL, NULL},
                  {"if", CIF_IF, parse_if},
                  {"switch", CIF_SWITCH, parse_switch},
                  {"{", CIF_SET, parse_braces},
                  {"[", CIF_LIST, parse_list},
                  {"<", CIF_CAST, parse_cast},
                  {"?", CIF_RECEIVED, NULL},
                  {"self", CIF_NAME, NULL},
                  {"time", CIF_FOREIGN, NULL},
                  {"sample", CIF_FOREIGN, parse_operand}};
    const enum cif_token_kind kind = parser->next->kind;
    if (kind == CIF_TOKEN_INTEGER || kind == CIF_TOKEN_REAL || kind == CIF_TOKEN_STRING) {
        parser->next++;
        return 0;
    }
    if (sup_cif_is_name(parser->next)) {
        parser->next++;
        return parse_named(parser, node);
    }
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        if (sup_cif_accept(parser, starts[i].word)) {
            node->form = starts[i].form;
            return starts[i].parse_rest ? starts[i].parse_rest(parser, node) : 0;
        }
    }
    return CIF_EXPECTED(parser, "an expression");
}

static int parse_bound(struct cif_parser *parser, struct cif_node *node, const char *after) {
    if (sup_cif_sees(parser, after))
        return sup_cif_add_node(parser, node, CIF_ABSENT, parser->next, NULL);
    return sup_cif_parse_expression(parser, node);
}

static int parse_operand(struct cif_parser *parser, struct cif_node *parent) {
    struct cif_node *node;
    SUP_TRY(sup_cif_descend(parser->cif, parser->next));
    SUP_TRY(sup_cif_add_node(parser, parent, CIF_LITERAL, parser->next, &node));
    SUP_TRY(parse_factor(parser, node));
    while (sup_cif_sees(parser, "[")) {
        SUP_TRY(wrap(parser, node, CIF_INDEX, parser->next++));
        SUP_TRY(parse_bound(parser, node, ":"));
        if (sup_cif_accept(parser, ":")) {
            node->form = CIF_SLICE;
            SUP_TRY(parse_bound(parser, node, "]"));
        }
        SUP_TRY(sup_cif_expect(parser, "]"));
    }
    parser->cif->depth--;
    return 0;
}

/* Takes the operators that bind more tightly than `floor`. */
static int parse_chain(struct cif_parser *parser, struct cif_node *parent, enum precedence floor) {
    const struct cif_token *start = parser->next;
    SUP_TRY(parse_operand(parser, parent));
    if (precedence_of(parser->next) <= floor)
        return 0;
    struct cif_node *chain = parent->last;
    SUP_TRY(wrap(parser, chain, CIF_CHAIN, start));
    for (enum precedence precedence; (precedence = precedence_of(parser->next)) > floor;) {
        struct cif_node *step;
        SUP_TRY(sup_cif_add_node(parser, chain, CIF_STEP, parser->next++, &step));
        SUP_TRY(sup_cif_descend(parser->cif, step->token));
        SUP_TRY(parse_chain(parser, step, precedence));
        parser->cif->depth--;
        if (precedence == IMPLICATION && precedence_of(parser->next) == IMPLICATION)
            return CIF_INVALID(parser->cif, parser->next,
                               "\"=>\" and \"<=>\" do not chain; add parentheses");
    }
    return 0;
}

int sup_cif_parse_expression(struct cif_parser *parser, struct cif_node *parent) {
    return parse_chain(parser, parent, NO_OPERATOR);
}

static int parse_field(struct cif_parser *parser, struct cif_node *parent) {
    const struct cif_token *name;
    SUP_TRY(sup_cif_expect_identifier(parser, &name));
    return sup_cif_add_node(parser, parent, CIF_FIELD, name, NULL);
}

static int parse_tuple_type(struct cif_parser *parser, struct cif_node *type) {
    SUP_TRY(sup_cif_expect(parser, "("));
    do {
        SUP_TRY(sup_cif_parse_type(parser, type));
        SUP_TRY(sup_cif_parse_several(parser, type, parse_field));
    } while (sup_cif_accept(parser, ";"));
    return sup_cif_expect(parser, ")");
}

static int parse_dictionary_type(struct cif_parser *parser, struct cif_node *type) {
    SUP_TRY(sup_cif_expect(parser, "("));
    SUP_TRY(sup_cif_parse_type(parser, type));
    SUP_TRY(sup_cif_expect(parser, ":"));
    SUP_TRY(sup_cif_parse_type(parser, type));
    return sup_cif_expect(parser, ")");
}

static int parse_function_type(struct cif_parser *parser, struct cif_node *type) {
    SUP_TRY(sup_cif_parse_type(parser, type));
    SUP_TRY(sup_cif_expect(parser, "("));
    if (!sup_cif_sees(parser, ")"))
        SUP_TRY(sup_cif_parse_several(parser, type, sup_cif_parse_type));
    return sup_cif_expect(parser, ")");
}

static int parse_range(struct cif_parser *parser, struct cif_node *type, bool one_will_do) {
    if (!sup_cif_accept(parser, "["))
        return 0;
    SUP_TRY(sup_cif_parse_expression(parser, type));
    if (!one_will_do || !sup_cif_sees(parser, "]"))
        SUP_TRY(parse_after(parser, "..", type));
    return sup_cif_expect(parser, "]");
}

static int parse_type_parts(struct cif_parser *parser, struct cif_node *type) {
    if (sup_cif_accept(parser, "int"))
        return parse_range(parser, type, false);
    if (sup_cif_accept(parser, "list")) {
        SUP_TRY(parse_range(parser, type, true));
        return sup_cif_parse_type(parser, type);
    }
    if (sup_cif_accept(parser, "set") || sup_cif_accept(parser, "dist"))
        return sup_cif_parse_type(parser, type);
    if (sup_cif_accept(parser, "tuple"))
        return parse_tuple_type(parser, type);
    if (sup_cif_accept(parser, "dict"))
        return parse_dictionary_type(parser, type);
    if (sup_cif_accept(parser, "func"))
        return parse_function_type(parser, type);
    if (!sup_cif_is_name(parser->next) && !sup_cif_sees(parser, "bool") &&
        !sup_cif_sees(parser, "real") && !sup_cif_sees(parser, "string"))
        return CIF_EXPECTED(parser, "a type");
    parser->next++;
    return 0;
}

int sup_cif_parse_type(struct cif_parser *parser, struct cif_node *parent) {
    struct cif_node *type;
    SUP_TRY(sup_cif_descend(parser->cif, parser->next));
    SUP_TRY(sup_cif_add_node(parser, parent, CIF_TYPE, parser->next, &type));
    SUP_TRY(parse_type_parts(parser, type));
    parser->cif->depth--;
    return 0;
}

/* NOLINTEND(misc-no-recursion) */
