#include <inttypes.h>
#include <string.h>

#include "base/spelling.h"
#include "logic/formula.h"

enum {
    MOST_SPELLINGS = 8
};

/* The first spelling of each symbol is the one that is printed. */
static const char *const spellings[SUP_SYMBOL_END + 1][MOST_SPELLINGS] = {
    [SUP_SYMBOL_FALSE] = {"false", "0", "⊥"},
    [SUP_SYMBOL_TRUE] = {"true", "1", "⊤"},
    [SUP_SYMBOL_NOT] = {"!", "~", "¬"},
    [SUP_SYMBOL_NEXT] = {"X", "()", "○", "◯", "Ⓧ"},
    [SUP_SYMBOL_FINALLY] = {"F", "<>", "◇", "◊", "⋄", "♢"},
    [SUP_SYMBOL_GLOBALLY] = {"G", "[]", "□", "◻", "⬜"},
    [SUP_SYMBOL_UNTIL] = {"U"},
    [SUP_SYMBOL_STRONG_RELEASE] = {"M"},
    [SUP_SYMBOL_RELEASE] = {"R"},
    [SUP_SYMBOL_WEAK_UNTIL] = {"W"},
    [SUP_SYMBOL_AND] = {"&", "&&", "/\\", "*", "∧", "∩"},
    [SUP_SYMBOL_XOR] = {"xor", "^", "⊕"},
    [SUP_SYMBOL_OR] = {"|", "||", "\\/", "+", "∨", "∪"},
    [SUP_SYMBOL_IMPLIES] = {"->", "=>", "-->", "→", "⇒", "⟶", "⟹"},
    [SUP_SYMBOL_EQUIVALENT] = {"<->", "<=>", "<-->", "↔", "⇔"},
    [SUP_SYMBOL_OPEN] = {"("},
    [SUP_SYMBOL_CLOSE] = {")"},
};

const char *sup_symbol_spelling(enum sup_symbol symbol) {
    return spellings[symbol][0];
}

/* Returns the length of the longest symbol that comes next, or 0. A word must match as a whole. */
static size_t match_symbol(const struct sup_lexer *lexer, enum sup_symbol *found) {
    const char *text = lexer->next;
    const size_t word = sup_span_word(text);
    /* V is not reserved: where an operand is due, it is an atom. */
    if (lexer->after_operand && word == 1 && *text == 'V') {
        *found = SUP_SYMBOL_RELEASE;
        return 1;
    }
    size_t longest = 0;
    for (int symbol = 0; symbol < SUP_SYMBOL_END; symbol++) {
        for (const char *const *spelling = spellings[symbol]; *spelling; spelling++) {
            const size_t length = **spelling == *text ? strlen(*spelling) : 0;
            if (length > longest && length >= word && strncmp(text, *spelling, length) == 0) {
                longest = length;
                *found = (enum sup_symbol)symbol;
            }
        }
    }
    return longest;
}

static void advance(struct sup_lexer *lexer, size_t bytes) {
    for (const char *end = lexer->next + bytes; lexer->next < end; lexer->next++) {
        const char byte = *lexer->next;
        if (byte == '\n' || (byte == '\r' && lexer->next[1] != '\n')) {
            lexer->place.line++;
            lexer->place.column = 1;
        } else {
            lexer->place.column += ((unsigned char)byte & 0xC0) != 0x80;
        }
    }
}

static bool opens_comment(const char *text) {
    return strncmp(text, "/*", 2) == 0;
}

/* A comment that is not closed counts for nothing, and is refused as a token. */
static size_t span_layout(const char *text) {
    if (*text == '#')
        return strcspn(text, "\r\n");
    if (opens_comment(text)) {
        const char *end = sup_skip_nested_comment(text);
        return end ? (size_t)(end - text) : 0;
    }
    return *text == '\n' || *text == '\r' ? 1 : sup_span_blanks(text);
}

static void skip_layout(struct sup_lexer *lexer) {
    for (size_t span; (span = span_layout(lexer->next));)
        advance(lexer, span);
}

static int fail(const struct sup_lexer *lexer, const char *problem) {
    return SUP_FAIL_AT(lexer->spec->ctx, SUP_ERR_INPUT, &lexer->place, "%s", problem);
}

/* Takes the text if it comes next, and otherwise stays where it is. */
static bool accept(struct sup_lexer *lexer, const char *text) {
    struct sup_lexer ahead = *lexer;
    skip_layout(&ahead);
    if (strncmp(ahead.next, text, strlen(text)) != 0)
        return false;
    advance(&ahead, strlen(text));
    *lexer = ahead;
    return true;
}

/* "!]" asks that the steps exist, which they always do in an infinite run. */
static bool accept_end_of_bounds(struct sup_lexer *lexer) {
    skip_layout(lexer);
    return accept(lexer, "]") || accept(lexer, "!]");
}

/* Returns SUP_NONE if there is no number. One too large is cut down, to be refused later. */
static uint32_t scan_number(struct sup_lexer *lexer) {
    skip_layout(lexer);
    const size_t digits = strspn(lexer->next, "0123456789");
    uint64_t number = 0;
    for (size_t i = 0; i < digits; i++) {
        number = number * 10 + (uint64_t)(lexer->next[i] - '0');
        if (number >= SUP_NONE)
            number = SUP_NONE - 1;
    }
    advance(lexer, digits);
    return digits ? (uint32_t)number : SUP_NONE;
}

static int scan_bounds(struct sup_lexer *lexer, struct sup_token *token) {
    const bool is_next = token->symbol == SUP_SYMBOL_NEXT;
    token->first = is_next;
    token->last = is_next ? 1 : SUP_NONE;
    skip_layout(lexer);
    if (strncmp(lexer->next, "[]", 2) == 0 || !accept(lexer, "["))
        return 0;
    if (is_next && accept(lexer, "!]"))
        return 0;

    token->first = scan_number(lexer);
    token->last = token->first;
    if (token->first == SUP_NONE)
        return fail(lexer, "expected a number of steps, as in `X[3] a` or `F[0:3] a`");
    const bool is_range = !is_next && (accept(lexer, ":") || accept(lexer, "..") ||
                                       accept(lexer, ",") || accept(lexer, "to"));
    if (is_range)
        token->last = accept(lexer, "$") || accept(lexer, "inf") ? SUP_NONE : scan_number(lexer);
    if (!accept_end_of_bounds(lexer))
        return fail(lexer, "expected `]`, as in `X[3] a` or `F[0:3] a`");
    if (!is_next && !is_range)
        return SUP_FAIL_AT(lexer->spec->ctx, SUP_ERR_INPUT, &token->place,
                           "this needs two bounds: write `%s[0:%" PRIu32 "]` for all the steps up "
                           "to that one, or `X[%" PRIu32 "]` for that step alone",
                           sup_symbol_spelling(token->symbol), token->first, token->first);
    if (token->first > token->last)
        return SUP_FAIL_AT(lexer->spec->ctx, SUP_ERR_INPUT, &token->place,
                           "the first bound is greater than the second");
    return 0;
}

static int refuse_character(const struct sup_lexer *lexer) {
    uint32_t character;
    const size_t length = sup_utf8_next(lexer->next, &character);
    if (!length)
        return fail(lexer, "the formula is not valid UTF-8");
    if (opens_comment(lexer->next))
        return fail(lexer, "this comment is not closed");
    if (character < ' ' || (character >= 0x7F && character < 0xA0))
        return SUP_FAIL_AT(lexer->spec->ctx, SUP_ERR_INPUT, &lexer->place,
                           "unexpected control character U+%04" PRIX32, character);
    if (strchr("=<>", *lexer->next))
        return SUP_FAIL_AT(
            lexer->spec->ctx, SUP_ERR_INPUT, &lexer->place,
            "unexpected `%c`; a comparison goes in double quotes, as in `F \"parts == 3\"`",
            *lexer->next);
    return SUP_FAIL_AT(lexer->spec->ctx, SUP_ERR_INPUT, &lexer->place,
                       "unexpected `%.*s`; if it is part of a name, put the name in double quotes",
                       (int)length, lexer->next);
}

static int scan_atom(struct sup_lexer *lexer, struct sup_token *token) {
    if (!sup_atom_starts(lexer->next))
        return refuse_character(lexer);
    struct sup_atom atom = {.place = lexer->place};
    const char *end = lexer->next;
    const char *problem = sup_atom_scan(&end, &atom, lexer->name);
    advance(lexer, (size_t)(end - lexer->next));
    if (problem)
        return fail(lexer, problem);
    token->symbol = SUP_SYMBOL_ATOM;
    token->negated = !accept(lexer, "=1") && accept(lexer, "=0");
    return sup_atoms_intern(&lexer->spec->atoms, atom, lexer->name, &token->atom);
}

static void print_bounds(sup_buffer_t *text, const struct sup_token *token) {
    if (token->symbol == SUP_SYMBOL_NEXT) {
        if (token->first != 1)
            sup_buffer_printf(text, "[%" PRIu32 "]", token->first);
    } else if (token->last != SUP_NONE) {
        sup_buffer_printf(text, "[%" PRIu32 ":%" PRIu32 "]", token->first, token->last);
    } else if (token->first) {
        sup_buffer_printf(text, "[%" PRIu32 ":]", token->first);
    }
}

static bool has_bounds(enum sup_symbol symbol) {
    return sup_symbol_is_prefix(symbol) && symbol != SUP_SYMBOL_NOT;
}

/* The parentheses stay as they were written, so the text parses to the same tree. */
static int print_token(sup_spec_t *spec, const struct sup_token *token) {
    sup_buffer_t *text = spec->formula;
    if (token->symbol == SUP_SYMBOL_ATOM)
        sup_buffer_printf(text, "%s%s", token->negated ? "!" : "",
                          sup_names_get(&spec->atoms.spellings, token->atom));
    else if (sup_symbol_is_infix(token->symbol))
        sup_buffer_printf(text, " %s ", sup_symbol_spelling(token->symbol));
    else
        sup_buffer_print(text, sup_symbol_spelling(token->symbol));
    if (has_bounds(token->symbol)) {
        print_bounds(text, token);
        sup_buffer_print(text, " ");
    }
    return text->error;
}

int sup_lexer_next(struct sup_lexer *lexer, struct sup_token *token) {
    *token = (struct sup_token){.symbol = SUP_SYMBOL_END, .place = lexer->place};
    skip_layout(lexer);
    if (!*lexer->next)
        return 0;
    token->place = lexer->place;

    const char first = *lexer->next;
    const size_t length = match_symbol(lexer, &token->symbol);
    advance(lexer, length);
    if (!length)
        SUP_TRY(scan_atom(lexer, token));
    else if (has_bounds(token->symbol))
        SUP_TRY(scan_bounds(lexer, token));
    else if ((first == '0' || first == '1') && !lexer->spec->digits[first - '0'].line)
        lexer->spec->digits[first - '0'] = token->place;
    lexer->after_operand = token->symbol <= SUP_SYMBOL_ATOM || token->symbol == SUP_SYMBOL_CLOSE;
    return print_token(lexer->spec, token);
}
