/* The parser's small steps. */
#include "formats/cif/parser.h"

#include <stdio.h>

void sup_cif_say_expected(struct cif_parser *parser, const char *wanted) {
    sup_ctx_t *ctx = parser->cif->ctx;
    const struct cif_token *token = parser->next;
    const char *keyword =
        token->kind == CIF_TOKEN_IDENTIFIER ? sup_cif_nearest_keyword(token->span) : NULL;
    parser->cif->at = token;
    if (token->kind == CIF_TOKEN_END)
        sup_set_message(ctx, NULL, "expected %s, but the file ends", wanted);
    else
        sup_set_message(ctx, NULL, "expected %s, but found \"%.*s\"", wanted, CIF_SHOW(token));
    if (keyword)
        sup_set_message(ctx, NULL, "%s; did you mean \"%s\"?", sup_ctx_error(ctx), keyword);
}

int sup_cif_expect(struct cif_parser *parser, const char *word) {
    if (sup_cif_accept(parser, word))
        return 0;
    char quoted[16];
    snprintf(quoted, sizeof quoted, "\"%s\"", word);
    return CIF_EXPECTED(parser, quoted);
}

int sup_cif_expect_identifier(struct cif_parser *parser, const struct cif_token **name) {
    *name = parser->next;
    if ((*name)->kind == CIF_TOKEN_WORD && sup_cif_is_reserved((*name)->span))
        return CIF_INVALID(parser->cif, *name,
                           "expected a name, but \"%.*s\" is a keyword; as a name it is \"$%.*s\"",
                           CIF_SHOW(*name), CIF_SHOW(*name));
    if ((*name)->kind != CIF_TOKEN_IDENTIFIER)
        return CIF_EXPECTED(parser,
                            (*name)->kind == CIF_TOKEN_PATH ? "a name without dots" : "a name");
    parser->next++;
    return 0;
}

int sup_cif_add_node(struct cif_parser *parser, struct cif_node *parent, enum cif_form form,
                     const struct cif_token *token, struct cif_node **node) {
    struct cif_node *child;
    SUP_TRY(CIF_NEW(parser->cif, &child, 1));
    child->form = form;
    child->token = token;
    *(parent->last ? &parent->last->next : &parent->first) = child;
    parent->last = child;
    parent->count++;
    if (node)
        *node = child;
    return 0;
}

int sup_cif_parse_several(struct cif_parser *parser, struct cif_node *parent, cif_parse_fn parse) {
    do
        SUP_TRY(parse(parser, parent));
    while (sup_cif_accept(parser, ","));
    return 0;
}

int sup_cif_parse_name(struct cif_parser *parser, struct cif_node *parent) {
    if (!sup_cif_is_name(parser->next))
        return CIF_EXPECTED(parser, "a name");
    return sup_cif_add_node(parser, parent, CIF_NAME, parser->next++, NULL);
}

static int skip_annotation(struct cif_parser *parser) {
    parser->next++;
    for (size_t open = sup_cif_accept(parser, "("); open; parser->next++) {
        if (parser->next->kind == CIF_TOKEN_END)
            return CIF_EXPECTED(parser, "\")\"");
        open += sup_cif_sees(parser, "(");
        open -= sup_cif_sees(parser, ")");
    }
    return 0;
}

static bool sees_output(const struct cif_parser *parser) {
    static const char *const words[] = {"svgfile", "svgcopy", "svgmove",  "svgout",
                                        "svgin",   "print",   "printfile"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (sup_cif_sees(parser, words[i]))
            return true;
    return false;
}

/* Without its ";", it must not swallow a declaration that matters. */
static int skip_output(struct cif_parser *parser) {
    static const char *const strangers[] = {"plant", "requirement", "invariant", "location",
                                            "edge",  "marked",      "group",     "import"};
    for (; !sup_cif_accept(parser, ";"); parser->next++) {
        bool ended = parser->next->kind == CIF_TOKEN_END;
        for (size_t i = 0; i < sizeof strangers / sizeof *strangers; i++)
            ended |= sup_cif_sees(parser, strangers[i]);
        if (ended)
            return CIF_EXPECTED(parser, "\";\"");
    }
    return 0;
}

int sup_cif_skip_decoration(struct cif_parser *parser) {
    for (;;) {
        if (parser->next->kind == CIF_TOKEN_ANNOTATION)
            SUP_TRY(skip_annotation(parser));
        else if (sees_output(parser))
            SUP_TRY(skip_output(parser));
        else
            return 0;
    }
}
