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
    [SUP_SYMBOL_NEXT] = {"X", "○", "◯"},
    [SUP_SYMBOL_FINALLY] = {"F", "<>", "◇", "◊", "⋄", "♢"},
    [SUP_SYMBOL_GLOBALLY] = {"G", "[]", "□", "◻", "⬜"},
    [SUP_SYMBOL_UNTIL] = {"U"},
    [SUP_SYMBOL_STRONG_RELEASE] = {"M"},
    [SUP_SYMBOL_RELEASE] = {"R"},
    [SUP_SYMBOL_WEAK_UNTIL] = {"W"},
    [SUP_SYMBOL_AND] = {"&", "&&", "/\\", "∧"},
    [SUP_SYMBOL_XOR] = {"xor", "^", "⊕"},
    [SUP_SYMBOL_OR] = {"|", "||", "\\/", "∨"},
    [SUP_SYMBOL_IMPLIES] = {"->", "=>", "-->", "→", "⇒", "⟶", "⟹"},
    [SUP_SYMBOL_EQUIVALENT] = {"<->", "<=>", "<-->", "↔", "⇔"},
    [SUP_SYMBOL_OPEN] = {"("},
    [SUP_SYMBOL_CLOSE] = {")"},
};

const char *sup_symbol_spelling(enum sup_symbol symbol) {
    return spellings[symbol][0];
}

/* Returns the length of the longest symbol at `text`, or 0. A word must match as a whole. */
static size_t match_symbol(const char *text, enum sup_symbol *found) {
    const size_t word = sup_span_word(text);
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

/* Moves on within the line. */
static void advance(struct sup_lexer *lexer, size_t bytes) {
    lexer->place.column += sup_column(lexer->next, lexer->next + bytes) - 1;
    lexer->next += bytes;
}

static void skip_layout(struct sup_lexer *lexer) {
    for (;;) {
        advance(lexer, sup_span_blanks(lexer->next));
        if (*lexer->next == '#')
            advance(lexer, strcspn(lexer->next, "\r\n"));
        if (*lexer->next != '\n' && *lexer->next != '\r')
            return;
        lexer->next += strncmp(lexer->next, "\r\n", 2) == 0 ? 2 : 1;
        lexer->place.line++;
        lexer->place.column = 1;
    }
}

static int fail(const struct sup_lexer *lexer, const char *problem) {
    return SUP_FAIL_AT(lexer->spec->ctx, SUP_ERR_INPUT, &lexer->place, "%s", problem);
}

static bool accept(struct sup_lexer *lexer, const char *text) {
    skip_layout(lexer);
    const bool found = strncmp(lexer->next, text, strlen(text)) == 0;
    if (found)
        advance(lexer, strlen(text));
    return found;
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

    token->first = scan_number(lexer);
    token->last = token->first;
    if (token->first == SUP_NONE)
        return fail(lexer, "expected a number of steps, as in `X[3] a` or `F[0:3] a`");
    const bool is_range = !is_next && (accept(lexer, ":") || accept(lexer, ".."));
    if (is_range)
        token->last = scan_number(lexer);
    if (!accept(lexer, "]"))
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
    if (character < ' ' || (character >= 0x7F && character < 0xA0))
        return SUP_FAIL_AT(lexer->spec->ctx, SUP_ERR_INPUT, &lexer->place,
                           "unexpected control character U+%04" PRIX32, character);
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
        sup_buffer_print(text, sup_names_get(&spec->atoms.spellings, token->atom));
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
    const size_t length = match_symbol(lexer->next, &token->symbol);
    advance(lexer, length);
    if (!length)
        SUP_TRY(scan_atom(lexer, token));
    else if (has_bounds(token->symbol))
        SUP_TRY(scan_bounds(lexer, token));
    else if ((first == '0' || first == '1') && !lexer->spec->digits[first - '0'].line)
        lexer->spec->digits[first - '0'] = token->place;
    return print_token(lexer->spec, token);
}
