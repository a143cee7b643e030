/* Operator precedence parsing with explicit stacks, and the check for co-safety. */
#include <string.h>
#include <strings.h>

#include "base/limits.h"
#include "logic/formula.h"

/* An operator or parenthesis that waits for what follows it. */
struct waiting {
    struct sup_token token;
    uint32_t repeats; /* of an associative operator: a chain is flat, and counts once as nesting */
};

struct parser {
    sup_ctx_t *ctx;
    struct sup_lexer lexer;
    sup_terms_t *terms;
    SUP_ARRAY(struct waiting) operators;
    sup_ids_t operands;
    struct sup_token operand; /* the latest atom or constant */
};

static int precedence(enum sup_symbol symbol) {
    switch (symbol) {
    case SUP_SYMBOL_OPEN:
    case SUP_SYMBOL_CLOSE:
    case SUP_SYMBOL_END:
        return 0;
    case SUP_SYMBOL_IMPLIES:
    case SUP_SYMBOL_EQUIVALENT:
        return 1;
    case SUP_SYMBOL_OR:
        return 2;
    case SUP_SYMBOL_XOR:
        return 3;
    case SUP_SYMBOL_AND:
        return 4;
    default:
        return sup_symbol_is_infix(symbol) ? 5 : 6;
    }
}

static bool is_associative(enum sup_symbol symbol) {
    return symbol == SUP_SYMBOL_AND || symbol == SUP_SYMBOL_OR || symbol == SUP_SYMBOL_XOR ||
           symbol == SUP_SYMBOL_EQUIVALENT;
}

static int add_term(struct parser *parser, struct sup_token token, uint32_t left, uint32_t right,
                    uint32_t *id) {
    SUP_PUSH(parser->ctx, parser->terms,
             (struct sup_term){.token = token, .operands = {left, right}});
    *id = (uint32_t)parser->terms->count - 1;
    return 0;
}

/* A chain becomes a balanced tree, which translates in n log n whatever the order of its atoms. */
static int apply_operator(struct parser *parser) {
    const struct waiting top = parser->operators.items[--parser->operators.count];
    if (sup_symbol_is_infix(top.token.symbol))
        parser->operands.count -= top.repeats;
    uint32_t *operands = &parser->operands.items[parser->operands.count - 1];
    if (sup_symbol_is_prefix(top.token.symbol))
        return add_term(parser, top.token, *operands, *operands, operands);
    for (size_t gap = 1; gap <= top.repeats; gap *= 2)
        for (size_t i = 0; i + gap <= top.repeats; i += 2 * gap)
            SUP_TRY(add_term(parser, top.token, operands[i], operands[i + gap], &operands[i]));
    return 0;
}

static struct waiting *top_operator(const struct parser *parser) {
    return parser->operators.count ? &parser->operators.items[parser->operators.count - 1] : NULL;
}

static int push_operator(struct parser *parser, struct sup_token token) {
    if (parser->operators.count && top_operator(parser)->token.symbol == token.symbol &&
        is_associative(token.symbol)) {
        top_operator(parser)->repeats++;
        return 0;
    }
    if (parser->operators.count >= SUP_MAX_FORMULA_NESTING)
        return SUP_FAIL_AT(parser->ctx, SUP_ERR_INPUT, &token.place,
                           "the formula passes the limit of %u levels of nesting",
                           SUP_MAX_FORMULA_NESTING);
    SUP_PUSH(parser->ctx, &parser->operators, (struct waiting){token, 1});
    return 0;
}

static int refuse_missing_operand(const struct parser *parser, const struct sup_token *token) {
    sup_ctx_t *ctx = parser->ctx;
    const struct waiting *top = top_operator(parser);
    if (token->symbol == SUP_SYMBOL_END && !top)
        return SUP_FAIL_AT(ctx, SUP_ERR_INPUT, &token->place, "the formula is empty");

    /* The letter may have been meant as a name. */
    const bool at_end = token->symbol == SUP_SYMBOL_END;
    const char *found = sup_symbol_spelling(at_end ? top->token.symbol : token->symbol);
    const char *letter = found;
    if (top && !(*letter >= 'A' && *letter <= 'Z') && sup_symbol_is_prefix(top->token.symbol))
        letter = sup_symbol_spelling(top->token.symbol);
    sup_set_message(ctx, &token->place, "expected an atom or a subformula %s `%s`",
                    at_end ? "after" : "before", found);
    if (*letter >= 'A' && *letter <= 'Z')
        sup_set_message(ctx, NULL, "%s; the name %s is written \"%s\"", ctx->message, letter,
                        letter);
    return SUP_ERR_INPUT;
}

/* Returns the operator that a word, in any case, was likely meant for; or NULL. */
static const char *meant_operator(const char *word, bool is_prefix) {
    static const char *const prefixes[][2] = {
        {"not", "!"}, {"x", "X"}, {"next", "X"}, {"f", "F"}, {"eventually", "F"}, {"g", "G"}, {0},
    };
    static const char *const infixes[][2] = {
        {"and", "&"},   {"or", "|"}, {"xor", "xor"}, {"implies", "->"}, {"u", "U"},
        {"until", "U"}, {0},
    };
    const char *const(*hint)[2] = is_prefix ? prefixes : infixes;
    while ((*hint)[0] && strcasecmp(word, (*hint)[0]) != 0)
        hint++;
    return (*hint)[1];
}

static int refuse_missing_operator(const struct parser *parser, const struct sup_token *token) {
    const sup_spec_t *spec = parser->lexer.spec;
    const bool is_atom = token->symbol == SUP_SYMBOL_ATOM;
    const char *found =
        is_atom ? sup_spec_atom_name(spec, token->atom) : sup_symbol_spelling(token->symbol);
    const char *word = found;
    const char *meant = is_atom ? meant_operator(word, false) : NULL;
    if (!meant && parser->operand.symbol == SUP_SYMBOL_ATOM) {
        word = sup_spec_atom_name(spec, parser->operand.atom);
        meant = meant_operator(word, true);
    }
    if (meant)
        return SUP_FAIL_AT(
            parser->ctx, SUP_ERR_INPUT, &token->place,
            "expected an operator such as `&` or `U` before `%s`; write `%s` for `%s`", found,
            meant, word);
    return SUP_FAIL_AT(parser->ctx, SUP_ERR_INPUT, &token->place,
                       "expected an operator such as `&` or `U` before `%s`; an operator is a word "
                       "of its own, and a name with blanks needs double quotes",
                       found);
}

/* Reads prefix operators and opening parentheses, and then an atom or a constant. */
static int read_operand(struct parser *parser) {
    struct sup_token token;
    SUP_TRY(sup_lexer_next(&parser->lexer, &token));
    while (token.symbol == SUP_SYMBOL_OPEN || sup_symbol_is_prefix(token.symbol)) {
        SUP_TRY(push_operator(parser, token));
        SUP_TRY(sup_lexer_next(&parser->lexer, &token));
    }
    if (token.symbol > SUP_SYMBOL_ATOM)
        return refuse_missing_operand(parser, &token);
    parser->operand = token;
    uint32_t id;
    SUP_TRY(add_term(parser, token, 0, 0, &id));
    if (token.negated) {
        const struct sup_token negation = {.symbol = SUP_SYMBOL_NOT, .place = token.place};
        SUP_TRY(add_term(parser, negation, id, id, &id));
    }
    return sup_ids_append(parser->ctx, &parser->operands, &id, 1);
}

/* Reads closing parentheses, and then an infix operator or the end. Operators group rightwards. */
static int read_operator(struct parser *parser, struct sup_token *token) {
    for (;;) {
        SUP_TRY(sup_lexer_next(&parser->lexer, token));
        if (token->symbol < SUP_SYMBOL_UNTIL || token->symbol == SUP_SYMBOL_OPEN)
            return refuse_missing_operator(parser, token);
        while (parser->operators.count &&
               precedence(top_operator(parser)->token.symbol) > precedence(token->symbol))
            SUP_TRY(apply_operator(parser));
        if (token->symbol != SUP_SYMBOL_CLOSE)
            return 0;
        if (!parser->operators.count)
            return SUP_FAIL_AT(parser->ctx, SUP_ERR_INPUT, &token->place, "this `)` has no `(`");
        parser->operators.count--;
    }
}

static int read_formula(struct parser *parser) {
    for (uint64_t count = 0;; count++) {
        SUP_TRY(sup_tick(parser->ctx, "goal", count, 0));
        struct sup_token token;
        SUP_TRY(read_operand(parser));
        SUP_TRY(read_operator(parser, &token));
        if (token.symbol == SUP_SYMBOL_END)
            break;
        SUP_TRY(push_operator(parser, token));
    }
    if (parser->operators.count)
        return SUP_FAIL_AT(parser->ctx, SUP_ERR_INPUT, &top_operator(parser)->token.place,
                           "this `(` is not closed");
    return 0;
}

static void pass_polarity(const sup_terms_t *terms, const struct sup_term *term) {
    const enum sup_symbol symbol = term->token.symbol;
    const bool both = symbol == SUP_SYMBOL_XOR || symbol == SUP_SYMBOL_EQUIVALENT;
    for (size_t side = 0; side < 2; side++) {
        const bool flips = symbol == SUP_SYMBOL_NOT || (symbol == SUP_SYMBOL_IMPLIES && side == 0);
        struct sup_term *operand = &terms->items[term->operands[side]];
        operand->occurs[0] = both || term->occurs[flips];
        operand->occurs[1] = both || term->occurs[!flips];
    }
}

/* Tells whether the operator can ask for something to hold for ever. */
static bool is_endless(const struct sup_term *term) {
    switch (term->token.symbol) {
    case SUP_SYMBOL_FINALLY:
        return term->token.last == SUP_NONE && term->occurs[1];
    case SUP_SYMBOL_GLOBALLY:
        return term->token.last == SUP_NONE && term->occurs[0];
    case SUP_SYMBOL_UNTIL:
    case SUP_SYMBOL_STRONG_RELEASE:
        return term->occurs[1];
    case SUP_SYMBOL_RELEASE:
    case SUP_SYMBOL_WEAK_UNTIL:
        return term->occurs[0];
    default:
        return false;
    }
}

static bool comes_before(const struct sup_place *a, const struct sup_place *b) {
    return a->line < b->line || (a->line == b->line && a->column < b->column);
}

static int check_co_safety(sup_ctx_t *ctx, const sup_terms_t *terms) {
    const struct sup_term *culprit = NULL;
    terms->items[terms->count - 1].occurs[0] = true;
    for (size_t id = terms->count; id-- > 0;) {
        const struct sup_term *term = &terms->items[id];
        if (term->token.symbol > SUP_SYMBOL_ATOM)
            pass_polarity(terms, term);
        if (is_endless(term) &&
            (!culprit || comes_before(&term->token.place, &culprit->token.place)))
            culprit = term;
    }
    if (!culprit)
        return 0;

    const char *position = "";
    if (culprit->occurs[1] && culprit->occurs[0])
        position = ", which `<->` or `xor` takes both plain and negated,";
    else if (culprit->occurs[1])
        position = ", negated by `!` or by standing before `->`,";
    return SUP_FAIL_AT(ctx, SUP_ERR_INPUT, &culprit->token.place,
                       "the formula is not co-safe: this `%s`%s can ask for something to hold for "
                       "ever; to stay safe until the goal is met, write `safe U goal`",
                       sup_symbol_spelling(culprit->token.symbol), position);
}

int sup_formula_parse(sup_spec_t *spec, const char *text, sup_terms_t *terms) {
    const struct sup_place start = {spec->source, spec->lines_before + 1, spec->columns_before + 1};
    struct parser parser = {
        .ctx = spec->ctx, .lexer = {.spec = spec, .next = text, .place = start}, .terms = terms};
    if (strlen(text) > SUP_MAX_FORMULA_BYTES)
        return SUP_FAIL_AT(spec->ctx, SUP_ERR_INPUT, &parser.lexer.place,
                           "the formula is longer than the limit of %u bytes",
                           SUP_MAX_FORMULA_BYTES);
    SUP_TRY(sup_buffer_new(spec->ctx, &spec->formula));
    SUP_TRY(sup_buffer_new(spec->ctx, &parser.lexer.name));
    const int error = read_formula(&parser);
    sup_buffer_free(parser.lexer.name);
    sup_free(spec->ctx, parser.operators.items);
    sup_free(spec->ctx, parser.operands.items);
    return error ? error : check_co_safety(spec->ctx, terms);
}
