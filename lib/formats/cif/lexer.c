/* Cuts CIF into tokens. */

#include "base/spelling.h"
#include "base/text.h"
#include "formats/cif/syntax.h"

enum {
    STEPS_PER_TOKEN = 16 /* of work, that a text earns by its length */
};

static bool is_letter(char c) {
    return sup_is_letter(c) || c == '_';
}

static bool starts_identifier(const char *text) {
    return is_letter(text[*text == '$']);
}

static const char *skip_digits(const char *text) {
    while (sup_is_digit(*text))
        text++;
    return text;
}

static const char *skip_identifier(const char *text) {
    text += *text == '$';
    while (is_letter(*text) || sup_is_digit(*text))
        text++;
    return text;
}

static void end_token(struct cif_token *token, enum cif_token_kind kind, const char *end) {
    token->kind = kind;
    token->span = sup_span_between(token->span.text, end);
}

static void scan_name(struct cif_token *token) {
    const char *start = token->span.text;
    const bool anchored = *start == '.' || *start == '^';
    const char *first_end = skip_identifier(start + anchored);
    const char *end = first_end;
    while (*end == '.' && starts_identifier(end + 1))
        end = skip_identifier(end + 1);
    end_token(token, anchored || end != first_end ? CIF_TOKEN_PATH : CIF_TOKEN_IDENTIFIER, end);
    if (token->kind == CIF_TOKEN_IDENTIFIER && sup_cif_is_keyword(token->span))
        token->kind = CIF_TOKEN_WORD;
}

static int scan_number(struct cif *cif, struct cif_token *token) {
    const char *whole_end = skip_digits(token->span.text);
    const char *end = whole_end;
    if (*end == '.' && sup_is_digit(end[1]))
        end = skip_digits(end + 1);
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end + 1 + (end[1] == '+' || end[1] == '-');
        end = sup_is_digit(*exponent) ? skip_digits(exponent) : end;
    }
    end_token(token, end == whole_end ? CIF_TOKEN_INTEGER : CIF_TOKEN_REAL, end);
    uint64_t number;
    if (sup_span_number(token->span, &number) && number > INT32_MAX)
        return CIF_INVALID(cif, token, "the number %.*s is above 2147483647, the largest in CIF",
                           CIF_SHOW(token));
    return 0;
}

/* Any character may follow a backslash, since paths are written with single ones too. */
static int scan_string(struct cif *cif, struct cif_token *token) {
    const char *end = token->span.text + 1;
    while (*end && *end != '"' && *end != '\n')
        end += end[0] == '\\' && (end[1] == '"' || end[1] == '\\') ? 2 : 1;
    if (*end != '"')
        return CIF_INVALID(cif, token, "this string is not closed on its line");
    end_token(token, CIF_TOKEN_STRING, end + 1);
    return 0;
}

static void scan_annotation(struct cif_token *token, const char *name) {
    const char *end = skip_identifier(name);
    while (*end == ':' && is_letter(end[1]))
        end = skip_identifier(end + 1);
    end_token(token, CIF_TOKEN_ANNOTATION, end);
}

static int scan_punctuation(struct cif *cif, struct cif_token *token) {
    static const char *const long_ones[] = {"<=>", ":=", "<=", ">=", "!=", "=>", ".."};
    const char *start = token->span.text;
    for (size_t i = 0; i < sizeof long_ones / sizeof *long_ones; i++) {
        if (strncmp(start, long_ones[i], strlen(long_ones[i])) == 0) {
            end_token(token, CIF_TOKEN_WORD, start + strlen(long_ones[i]));
            return 0;
        }
    }
    uint32_t character;
    end_token(token, CIF_TOKEN_WORD, start + sup_utf8_next(start, &character));
    if (!strchr(",;:'!?~*/<=>+-{}()[]", *start))
        return CIF_INVALID(cif, token,
                           "the character \"%.*s\" (U+%04" PRIX32 ") has no meaning here in CIF",
                           CIF_SHOW(token), character);
    return 0;
}

static int scan_token(struct cif *cif, struct cif_token *token) {
    const char *start = token->span.text;
    if (!*start)
        end_token(token, CIF_TOKEN_END, start);
    else if (starts_identifier(start + (*start == '.' || *start == '^')))
        scan_name(token);
    else if (sup_is_digit(*start))
        return scan_number(cif, token);
    else if (*start == '"')
        return scan_string(cif, token);
    else if (*start == '@' && is_letter(start[1 + (start[1] == '@')]))
        scan_annotation(token, start + 1 + (start[1] == '@'));
    else if (start[0] == '/' && start[1] == '*')
        return CIF_INVALID(cif, token, "this comment is not closed by \"*/\"");
    else
        return scan_punctuation(cif, token);
    return 0;
}

/* Stops at a comment that has no end. */
static const char *skip_layout(const char *text) {
    for (;;) {
        text = sup_skip_space(text);
        const char *close = text[0] == '/' && text[1] == '*' ? strstr(text + 2, "*/") : NULL;
        if (close)
            text = close + 2;
        else if (text[0] == '/' && text[1] == '/')
            text = sup_line_end(text);
        else
            return text;
    }
}

typedef SUP_ARRAY(struct cif_token) token_array_t;

static int scan_all(struct cif *cif, const char *text, uint32_t source, token_array_t *tokens) {
    struct sup_place place = {.line = 1, .column = 1};
    struct sup_span previous = {text, 0};
    for (;;) {
        const char *start = skip_layout(previous.text + previous.length);
        sup_place_advance(&place, previous.text, start);
        SUP_PUSH(cif->ctx, tokens,
                 (struct cif_token){{start, 0}, source, place.line, place.column, CIF_TOKEN_END});
        struct cif_token *token = &tokens->items[tokens->count - 1];
        cif->at = token;
        cif->step_limit += STEPS_PER_TOKEN;
        SUP_TRY(sup_cif_spend(cif, 1));
        SUP_TRY(scan_token(cif, token));
        if (token->kind == CIF_TOKEN_END)
            return 0;
        previous = token->span;
    }
}

int sup_cif_scan(struct cif *cif, const char *text, uint32_t source,
                 const struct cif_token **tokens) {
    SUP_TRY(SUP_RESERVE(cif->ctx, &cif->blocks, 1));
    token_array_t array = {0};
    const int error = scan_all(cif, text, source, &array);
    /* An error's place lies among them. */
    cif->blocks.items[cif->blocks.count++] = array.items;
    *tokens = array.items;
    return error;
}
