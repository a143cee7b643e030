/*
 * The parts of the reader of .sup files. Anything may be declared after its use, so it takes the
 * declarations first, then the automata, and last whatever has an expression.
 */
#ifndef SUP_FORMATS_SUP_PARSER_H
#define SUP_FORMATS_SUP_PARSER_H

#include "formats/common/reader.h"
#include "model/state_lookup.h"

enum sup_postponed_kind {
    SUP_POSTPONED_DEFINITION,
    SUP_POSTPONED_CONDITION,
    SUP_POSTPONED_CLAUSE,
    SUP_POSTPONED_STAR
};

/* The rest of a line, which has to wait until all states are known. */
struct sup_postponed {
    enum sup_postponed_kind kind;
    const char *line;
    const char *next;
    int condition;      /* its SUP_CONDITION_ */
    uint32_t automaton; /* of a clause or a star */
    uint32_t target;    /* of a star; SUP_NONE if each state stays as it is */
    size_t first;       /* the transitions of a clause */
    size_t end;
};

struct sup_operand {
    sup_expr_t expression;
    const char *bare_value; /* where it stands, if it is a value whose name may be a state's too */
};

struct sup_operator {
    int op; /* a SUP_OP_, or something that is still open */
    const char *at;
};

struct sup_parser {
    struct sup_reader *reader;
    const char *next; /* never at a blank */
    bool is_version_1;
    bool adds_no_values;
    bool in_expressions; /* where a stray sign is unlikely to be part of a name */

    /* The latest name. A quoted one lasts until the next is read. */
    struct sup_span name;
    const char *name_at;
    bool quoted;

    SUP_ARRAY(const char *) declarations;
    SUP_ARRAY(struct sup_postponed) postponed;

    /* Scratch. */
    sup_ids_t numbers;
    SUP_ARRAY(struct sup_update) updates;
    SUP_ARRAY(struct sup_operand) operands;
    SUP_ARRAY(struct sup_operator) operators;
    struct sup_matches matches;
    sup_ids_t states;
};

void sup_parser_release(struct sup_parser *parser);

/* words.c */

/* Takes the latest name of a list. */
typedef int (*sup_name_fn)(struct sup_parser *parser, uint32_t argument);

bool sup_at_line_end(const struct sup_parser *parser);
size_t sup_span_arrow(const char *text);
bool sup_is_keyword(const struct sup_parser *parser, const char *keyword); /* the latest name */

/* Each moves past what it is given, if that comes next. */
bool sup_accept(struct sup_parser *parser, const char *sign);
bool sup_accept_keyword(struct sup_parser *parser, const char *keyword);

int sup_parse_unexpected(struct sup_parser *parser, const char *expected);
int sup_parse_name(struct sup_parser *parser, const char *expected);
int sup_parse_list(struct sup_parser *parser, const char *expected, sup_name_fn take,
                   uint32_t argument);
int sup_parse_colon(struct sup_parser *parser);
int sup_parse_line_end(struct sup_parser *parser);

/* Returns how expressions spell a word of other languages, such as "and", or NULL. */
const char *sup_spelling_meant(struct sup_span word);

/* These are about the latest name. */
int sup_need_version_2(struct sup_parser *parser);
void sup_warn_if_hidden(struct sup_parser *parser); /* for a variable or a definition */
int sup_parser_event(struct sup_parser *parser, sup_event_t *event);
const char *sup_parser_nearest(struct sup_parser *parser, const struct sup_names *names);

/* Adds the name, unless it is NULL, to the latest message, and returns the error. */
int sup_parser_suggest(struct sup_parser *parser, int error, const char *name);

/* declarations.c: reads the variables and events of the whole file, from parser->next on. */
int sup_parse_declarations(struct sup_parser *parser);

/* names.c: each reads a name and gives what it stands for. */
int sup_parse_operand(struct sup_parser *parser, struct sup_operand *operand);

/* Takes a bare value's name for that of a state, if there is one. */
int sup_prefer_state(struct sup_parser *parser, struct sup_operand *operand);

/* expression.c: each stops before what cannot go on with it. */
int sup_parse_expression(struct sup_parser *parser, bool wants_boolean, sup_expr_t *expression);
int sup_parse_updates(struct sup_parser *parser); /* appends to parser->updates */

/* postponed.c */
int sup_parse_postponed(struct sup_parser *parser);

#endif
