/* Parses expressions with two stacks, so that nesting needs no recursion. */
#include "base/limits.h"
#include "base/spelling.h"
#include "formats/sup/parser.h"

/* What waits on the stack of operators for ")", "then" and "else". */
enum {
    OPEN_PARENTHESIS = -1,
    OPEN_IF = -2,
    OPEN_THEN = -3
};

/* Longer signs come before those that they start with. */
static const struct {
    const char *sign;
    enum sup_op op;
} infixes[] = {
    {"->", SUP_OP_IMPLIES},  {"→", SUP_OP_IMPLIES},   {"==", SUP_OP_EQUAL},
    {"=>", SUP_OP_IMPLIES},  {"=", SUP_OP_EQUAL},     {"!=", SUP_OP_UNEQUAL},
    {"<=", SUP_OP_AT_MOST},  {">=", SUP_OP_AT_LEAST}, {"<", SUP_OP_LESS},
    {">", SUP_OP_GREATER},   {"&&", SUP_OP_AND},      {"&", SUP_OP_AND},
    {"||", SUP_OP_OR},       {"|", SUP_OP_OR},        {"+", SUP_OP_ADD},
    {"-", SUP_OP_SUBTRACT},  {"*", SUP_OP_MULTIPLY},  {"/", SUP_OP_DIVIDE},
    {"%", SUP_OP_REMAINDER},
};

/* Unlike the keywords of lines, these are in lower case only, as in formulas. */
static bool accept_word(struct sup_parser *parser, const char *word) {
    return sup_span_word(parser->next) == strlen(word) && sup_accept(parser, word);
}

static int push_operator(struct sup_parser *parser, int op, const char *at) {
    /* A written operator may take a second place, for its parentheses. */
    if (parser->operators.count == 2 * SUP_MAX_EXPRESSION_NESTING)
        return SUP_REJECT(parser->reader, at,
                          "the expression is nested more deeply than the limit of %u",
                          SUP_MAX_EXPRESSION_NESTING);
    SUP_PUSH(parser->reader->ctx, &parser->operators, (struct sup_operator){op, at});
    return 0;
}

static bool is_boolean(const struct sup_parser *parser, const struct sup_operand *operand) {
    return sup_node(parser->reader->des, operand->expression)->type == SUP_TYPE_BOOLEAN;
}

/* A name that is both a value's and a state's is the state where a boolean must stand. */
static int settle_names(struct sup_parser *parser, enum sup_op op, struct sup_operand *operands) {
    const unsigned arity = sup_op_arity(op);
    struct sup_operand *pair = op == SUP_OP_IF ? operands + 1 : operands;
    if (op == SUP_OP_NOT || op >= SUP_OP_AND)
        SUP_TRY(sup_prefer_state(parser, operands));
    if (arity == 1)
        return 0;
    if (is_boolean(parser, &pair[0]))
        return sup_prefer_state(parser, &pair[1]);
    return is_boolean(parser, &pair[1]) ? sup_prefer_state(parser, &pair[0]) : 0;
}

static int apply_last_operator(struct sup_parser *parser) {
    const sup_des_t *des = parser->reader->des;
    const struct sup_operator last = parser->operators.items[--parser->operators.count];
    const enum sup_op op = (enum sup_op)last.op;
    parser->operands.count -= sup_op_arity(op) - 1;
    struct sup_operand *operands = &parser->operands.items[parser->operands.count - 1];
    SUP_TRY(settle_names(parser, op, operands));

    sup_expr_t *first = &operands[0].expression;
    operands[0].bare_value = NULL;
    parser->reader->at = last.at;
    if (op == SUP_OP_IF)
        return sup_expr_if(des, *first, operands[1].expression, operands[2].expression, first);
    if (sup_op_arity(op) == 1)
        return sup_expr_unary(des, op, *first, first);
    return sup_expr_binary(des, op, *first, operands[1].expression, first);
}

static struct sup_operator *last_operator(const struct sup_parser *parser) {
    return parser->operators.count ? &parser->operators.items[parser->operators.count - 1] : NULL;
}

static int apply_operators(struct sup_parser *parser, unsigned precedence) {
    for (const struct sup_operator *last = last_operator(parser);
         last && last->op >= 0 && sup_op_precedence((enum sup_op)last->op) >= precedence;
         last = last_operator(parser))
        SUP_TRY(apply_last_operator(parser));
    return 0;
}

static int read_braced_value(struct sup_parser *parser, sup_expr_t *expression) {
    uint32_t value;
    SUP_TRY(sup_parse_name(parser, "a value"));
    const struct sup_names *names = &parser->reader->des->data.value_names;
    if (parser->adds_no_values && !sup_names_have(names, parser->name))
        return SUP_REJECT(parser->reader, parser->name_at, "there is no value \"%.*s\"",
                          SUP_SHOW(parser->name));
    SUP_TRY(sup_des_intern_value(parser->reader->des, parser->name, &value));
    if (!sup_accept(parser, "}"))
        return sup_parse_unexpected(parser, "\"}\"");
    return sup_expr_value(parser->reader->des, value, expression);
}

static int read_leaf(struct sup_parser *parser, struct sup_operand *leaf) {
    const sup_des_t *des = parser->reader->des;
    const struct sup_span word = {parser->next, sup_span_word(parser->next)};
    uint64_t number;
    SUP_TRY(sup_reader_reach(parser->reader, parser->next));
    if (sup_span_number(word, &number)) {
        parser->next = sup_skip_blanks(word.text + word.length);
        return sup_expr_number(des, number > INT64_MAX ? INT64_MAX : (int64_t)number,
                               &leaf->expression);
    }
    if (accept_word(parser, "true") || accept_word(parser, "false")) {
        leaf->expression = *word.text == 't' ? SUP_EXPR_TRUE : SUP_EXPR_FALSE;
        return 0;
    }
    if (accept_word(parser, "marked"))
        return sup_expr_marked(des, &leaf->expression);
    if (sup_accept(parser, "{"))
        return read_braced_value(parser, &leaf->expression);
    if (!word.length && !sup_span_quote(word.text) && *word.text != '@')
        return sup_parse_unexpected(parser, "an expression");
    return sup_parse_operand(parser, leaf);
}

static int read_operand(struct sup_parser *parser) {
    for (;;) {
        const char *at = parser->next;
        if (sup_accept(parser, "!"))
            SUP_TRY(push_operator(parser, SUP_OP_NOT, at));
        else if (sup_accept(parser, "-"))
            SUP_TRY(push_operator(parser, SUP_OP_NEGATE, at));
        else if (sup_accept(parser, "("))
            SUP_TRY(push_operator(parser, OPEN_PARENTHESIS, at));
        else if (accept_word(parser, "if"))
            SUP_TRY(push_operator(parser, OPEN_IF, at));
        else
            break;
    }
    struct sup_operand leaf = {0};
    SUP_TRY(read_leaf(parser, &leaf));
    SUP_PUSH(parser->reader->ctx, &parser->operands, leaf);
    return 0;
}

/* Reads up to the next operand, and sets *ended if there is none. */
static int read_operator(struct sup_parser *parser, bool *ended) {
    for (;; parser->operators.count--) {
        const char *at = parser->next;
        for (size_t i = 0; i < sizeof infixes / sizeof *infixes; i++) {
            const enum sup_op op = infixes[i].op;
            if (*at == *infixes[i].sign && sup_accept(parser, infixes[i].sign)) {
                SUP_TRY(apply_operators(parser, sup_op_precedence(op) + (op == SUP_OP_IMPLIES)));
                return push_operator(parser, (int)op, at);
            }
        }
        SUP_TRY(apply_operators(parser, 0));
        struct sup_operator *open = last_operator(parser);
        *ended = !open;
        if (!open)
            return 0;
        if (open->op == OPEN_IF) {
            open->op = OPEN_THEN;
            return accept_word(parser, "then") ? 0 : sup_parse_unexpected(parser, "\"then\"");
        }
        if (open->op == OPEN_THEN) {
            open->op = SUP_OP_IF;
            return accept_word(parser, "else") ? 0 : sup_parse_unexpected(parser, "\"else\"");
        }
        if (!sup_accept(parser, ")"))
            return sup_parse_unexpected(parser, "an operator or \")\"");
    }
}

int sup_parse_expression(struct sup_parser *parser, bool wants_boolean, sup_expr_t *expression) {
    const char *start = parser->next;
    parser->operands.count = 0;
    parser->operators.count = 0;
    for (bool ended = false; !ended;) {
        SUP_TRY(read_operand(parser));
        SUP_TRY(read_operator(parser, &ended));
    }
    if (wants_boolean)
        SUP_TRY(sup_prefer_state(parser, parser->operands.items));
    *expression = parser->operands.items[0].expression;
    parser->reader->at = start; /* for whoever finds its type wrong */
    return 0;
}

int sup_parse_updates(struct sup_parser *parser) {
    const sup_des_t *des = parser->reader->des;
    const struct sup_names *names = &des->data.variable_names;
    do {
        struct sup_update update;
        SUP_TRY(sup_parse_name(parser, "a variable"));
        const char *start = parser->name_at;
        update.variable = sup_names_find(names, parser->name);
        if (update.variable == SUP_NONE) {
            const int error = SUP_REJECT(parser->reader, start, "there is no variable \"%.*s\"",
                                         SUP_SHOW(parser->name));
            return sup_parser_suggest(parser, error, sup_parser_nearest(parser, names));
        }
        if (!sup_accept(parser, ":="))
            return sup_parse_unexpected(parser, "\":=\"");
        const int type = des->data.variables.items[update.variable].type;
        SUP_TRY(sup_parse_expression(parser, type == SUP_TYPE_BOOLEAN, &update.value));
        parser->reader->at = start;
        SUP_TRY(sup_des_check_update(des, update));
        SUP_PUSH(des->ctx, &parser->updates, update);
    } while (sup_accept(parser, ","));
    return 0;
}
