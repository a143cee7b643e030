/* What the parts of the parser share. Each sup_cif_parse_ function adds a child to `parent`. */
#ifndef SUP_FORMATS_CIF_PARSER_H
#define SUP_FORMATS_CIF_PARSER_H

#include "formats/cif/syntax.h"

struct cif_parser {
    struct cif *cif;
    const struct cif_token *next;
};

typedef int (*cif_parse_fn)(struct cif_parser *parser, struct cif_node *parent);

/* Refuses the next token. `wanted` is what could stand there, such as "a name". */
#define CIF_EXPECTED(parser, wanted) (sup_cif_say_expected(parser, wanted), SUP_ERR_INPUT)
void sup_cif_say_expected(struct cif_parser *parser, const char *wanted);

int sup_cif_expect(struct cif_parser *parser, const char *word);
int sup_cif_expect_identifier(struct cif_parser *parser, const struct cif_token **name);

/* `node` may be NULL. */
int sup_cif_add_node(struct cif_parser *parser, struct cif_node *parent, enum cif_form form,
                     const struct cif_token *token, struct cif_node **node);

/* Adds one or more children, with commas between them. */
int sup_cif_parse_several(struct cif_parser *parser, struct cif_node *parent, cif_parse_fn parse);

int sup_cif_parse_name(struct cif_parser *parser, struct cif_node *parent);
int sup_cif_parse_type(struct cif_parser *parser, struct cif_node *parent);
int sup_cif_parse_expression(struct cif_parser *parser, struct cif_node *parent);

/* Adds expressions up to the closing bracket, and takes that too. There may be none. */
int sup_cif_parse_items(struct cif_parser *parser, struct cif_node *parent, const char *close);

/* Skips annotations, and declarations for images and printing. */
int sup_cif_skip_decoration(struct cif_parser *parser);

/* These two do nothing, and clear *found, if something else follows. */
int sup_cif_parse_declaration(struct cif_parser *parser, struct cif_scope *scope, bool *found);
int sup_cif_parse_statement(struct cif_parser *parser, struct cif_scope *scope,
                            struct cif_node *parent, bool *found);

int sup_cif_parse_parameters(struct cif_parser *parser, struct cif_scope *scope);
int sup_cif_parse_automaton(struct cif_parser *parser, struct cif_scope *scope);

static inline bool sup_cif_sees(const struct cif_parser *parser, const char *word) {
    return sup_cif_is(parser->next, word);
}

static inline bool sup_cif_accept(struct cif_parser *parser, const char *word) {
    const bool seen = sup_cif_sees(parser, word);
    parser->next += seen;
    return seen;
}

static inline bool sup_cif_is_name(const struct cif_token *token) {
    return token->kind == CIF_TOKEN_IDENTIFIER || token->kind == CIF_TOKEN_PATH;
}

static inline bool sup_cif_is_kind(const struct cif_token *token) {
    return sup_cif_is(token, "plant") || sup_cif_is(token, "requirement") ||
           sup_cif_is(token, "supervisor");
}

#endif
