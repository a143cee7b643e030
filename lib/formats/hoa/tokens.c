#include "formats/hoa/tokens.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/spelling.h"
#include "base/text.h"

enum {
    LONGEST_SHOWN = 40
};

static void move_to(struct sup_hoa_tokens *tokens, const char *text) {
    sup_place_advance(&tokens->place, tokens->text, text);
    tokens->text = text;
}

static int skip_layout(struct sup_hoa_tokens *tokens) {
    for (const char *next = tokens->text + tokens->length;;) {
        move_to(tokens, next + sup_span_blanks(next));
        if (*tokens->text == '\n')
            next = tokens->text + 1;
        else if (strncmp(tokens->text, "/*", 2) == 0)
            next = sup_skip_nested_comment(tokens->text);
        else
            return 0;
        if (!next)
            return SUP_FAIL_AT(tokens->ctx, SUP_ERR_INPUT, &tokens->place,
                               "this comment is not closed");
    }
}

static int scan_string(struct sup_hoa_tokens *tokens) {
    const bool straight = *tokens->text == '"';
    const char *next = tokens->text + sup_span_quote(tokens->text);
    sup_buffer_clear(tokens->string);
    while (*next != '"' && (straight || !sup_span_quote(next))) {
        next += *next == '\\';
        if (!*next)
            return SUP_FAIL_AT(tokens->ctx, SUP_ERR_INPUT, &tokens->place,
                               "this quote is not closed");
        sup_buffer_append(tokens->string, next++, 1);
    }
    tokens->kind = SUP_HOA_STRING;
    tokens->length = (size_t)(next - tokens->text) + sup_span_quote(next);
    return tokens->string->error;
}

static void scan_number(struct sup_hoa_tokens *tokens) {
    uint64_t number = 0;
    for (; sup_is_digit(tokens->text[tokens->length]); tokens->length++) {
        number = number * 10 + (uint64_t)(tokens->text[tokens->length] - '0');
        if (number > SUP_NONE)
            number = SUP_NONE;
    }
    tokens->kind = SUP_HOA_NUMBER;
    tokens->number = (uint32_t)number;
}

static size_t span_identifier(const char *text) {
    size_t span = sup_span_word(text);
    while (text[span] == '-')
        span += 1 + sup_span_word(text + span + 1);
    return span;
}

int sup_hoa_advance(struct sup_hoa_tokens *tokens) {
    SUP_TRY(skip_layout(tokens));
    const char *text = tokens->text;
    tokens->length = 0;
    if (sup_span_quote(text))
        return scan_string(tokens);
    if (sup_is_digit(*text)) {
        scan_number(tokens);
    } else if (*text == '@') {
        tokens->kind = SUP_HOA_ALIAS;
        tokens->length = 1 + span_identifier(text + 1);
    } else if (span_identifier(text)) {
        const size_t length = span_identifier(text);
        tokens->kind = text[length] == ':' || *text == '-' ? SUP_HOA_HEADER : SUP_HOA_WORD;
        tokens->length = length + (text[length] == ':');
    } else {
        uint32_t character;
        tokens->length = sup_utf8_next(text, &character);
        tokens->kind = tokens->length ? SUP_HOA_PUNCTUATION : SUP_HOA_END;
    }
    return 0;
}

bool sup_hoa_is(const struct sup_hoa_tokens *tokens, const char *text) {
    return tokens->length == strlen(text) && strncasecmp(tokens->text, text, tokens->length) == 0;
}

void sup_hoa_report(const struct sup_hoa_tokens *tokens, const char *what) {
    if (tokens->kind == SUP_HOA_END)
        sup_set_message(tokens->ctx, &tokens->place, "expected %s, but the text ends", what);
    else if (tokens->length > LONGEST_SHOWN)
        sup_set_message(tokens->ctx, &tokens->place, "expected %s", what);
    else
        sup_set_message(tokens->ctx, &tokens->place, "expected %s, but found `%.*s`", what,
                        (int)tokens->length, tokens->text);
}

int sup_hoa_take(struct sup_hoa_tokens *tokens, const char *text) {
    if (sup_hoa_is(tokens, text))
        return sup_hoa_advance(tokens);
    char quoted[LONGEST_SHOWN];
    snprintf(quoted, sizeof quoted, "`%s`", text);
    return SUP_HOA_EXPECTED(tokens, quoted);
}

int sup_hoa_take_number(struct sup_hoa_tokens *tokens, uint32_t *number) {
    if (tokens->kind != SUP_HOA_NUMBER)
        return SUP_HOA_EXPECTED(tokens, "a number");
    *number = tokens->number;
    return sup_hoa_advance(tokens);
}
