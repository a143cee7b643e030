#include "formats/gen/tokens.h"

#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"

enum {
    MAX_SECTION_WARNINGS = 20
};

static int read_tag(struct sup_tokens *tokens) {
    struct sup_gen_token *token = &tokens->token;
    const bool closing = token->at[1] == '/';
    token->kind = closing ? SUP_TOKEN_END : SUP_TOKEN_BEGIN;
    token->text = sup_markup_name(token->at + 1 + closing);
    const char *next = token->text.text + token->text.length;
    struct sup_span name;
    struct sup_span value;
    for (const char *end; (end = sup_markup_attribute(next, &name, &value));)
        next = end;
    next = sup_skip_space(next);
    tokens->end_is_due = !closing && *next == '/';
    next += tokens->end_is_due;
    if (!token->text.length || *next != '>')
        return SUP_REJECT(tokens->reader, token->at,
                          "this tag is malformed or not closed by \">\"");
    tokens->rest = next + 1;
    return 0;
}

/* A word ends at a blank or a tag. It may have any other punctuation. */
static struct sup_span word_at(const char *text) {
    for (const char *end = text;; end++) {
        const unsigned char byte = (unsigned char)*end;
        if (byte == '<' || byte == ' ' || byte == '\t' || byte == '\n' || byte == '\0' ||
            (byte >= 0x80 && sup_span_blanks(end)))
            return sup_span_between(text, end);
    }
}

static enum sup_token_kind classify(struct sup_span word, uint64_t *number) {
    if (sup_span_number(word, number))
        return SUP_TOKEN_NUMBER;
    if (word.length > 2 && sup_skip_prefix(word.text, "0x") &&
        strspn(word.text + 2, "0123456789abcdefABCDEF") == word.length - 2) {
        *number = strtoull(word.text, NULL, 16);
        return SUP_TOKEN_HEXADECIMAL;
    }
    return SUP_TOKEN_NAME;
}

/* An option ends at its second "+", whatever follows. Without one, it is only a word. */
static size_t span_option(const char *text) {
    if (*text != '+')
        return 0;
    const size_t letters = strcspn(text + 1, "+<\n");
    return text[1 + letters] == '+' ? letters + 2 : 0;
}

static int read_text(struct sup_tokens *tokens) {
    struct sup_gen_token *token = &tokens->token;
    token->kind = SUP_TOKEN_NAME;
    if (sup_skip_prefix(token->at, "<![CDATA[")) {
        const char *end = strstr(token->at, "]]>");
        if (!end || !tokens->skipping)
            return SUP_REJECT(tokens->reader, token->at,
                              "this CDATA section is out of place or not closed");
        tokens->rest = end + strlen("]]>");
        return 0;
    }
    /* In prose, a single quote is more likely an apostrophe. */
    if (sup_span_quote(token->at) || (*token->at == '\'' && !tokens->skipping)) {
        tokens->rest = sup_markup_quoted(token->at, &token->text);
        if (tokens->rest)
            return 0;
        if (!tokens->skipping)
            return SUP_REJECT(tokens->reader, token->at, "this quote is not closed on its line");
    }
    const struct sup_span option = {token->at, span_option(token->at)};
    token->text = option.length ? option : word_at(token->at);
    token->kind = option.length ? SUP_TOKEN_OPTION : classify(token->text, &token->number);
    tokens->rest = token->at + token->text.length;
    return 0;
}

int sup_tokens_advance(struct sup_tokens *tokens) {
    struct sup_gen_token *token = &tokens->token;
    if (tokens->end_is_due) {
        tokens->end_is_due = false;
        token->kind = SUP_TOKEN_END;
        return 0;
    }
    SUP_TRY(sup_markup_skip(tokens->reader, &tokens->rest));
    SUP_TRY(sup_reader_reach(tokens->reader, tokens->rest));
    *token = (struct sup_gen_token){.at = tokens->rest, .text = {tokens->rest, 0}};
    if (!*token->at)
        return 0;
    const bool tag = *token->at == '<' && !sup_skip_prefix(token->at, "<![CDATA[");
    return tag ? read_tag(tokens) : read_text(tokens);
}

bool sup_tokens_at(const struct sup_tokens *tokens, const char *name) {
    return tokens->token.kind == SUP_TOKEN_BEGIN && sup_span_is(tokens->token.text, name);
}

bool sup_tokens_at_any(const struct sup_tokens *tokens, const char *const *names) {
    while (*names && !sup_tokens_at(tokens, *names))
        names++;
    return *names != NULL;
}

bool sup_tokens_at_word(const struct sup_tokens *tokens) {
    return tokens->token.kind == SUP_TOKEN_NAME || tokens->token.kind == SUP_TOKEN_NUMBER;
}

bool sup_tokens_inside(const struct sup_tokens *tokens) {
    return tokens->token.kind != SUP_TOKEN_END && tokens->token.kind != SUP_TOKEN_END_OF_FILE;
}

void sup_tokens_complain(struct sup_tokens *tokens, const char *expected) {
    struct sup_reader *reader = tokens->reader;
    const struct sup_gen_token *token = &tokens->token;
    reader->at = token->at;
    if (token->kind == SUP_TOKEN_END_OF_FILE)
        sup_set_message(reader->ctx, NULL, "expected %s before the end of the file", expected);
    else if (token->kind == SUP_TOKEN_BEGIN || token->kind == SUP_TOKEN_END)
        sup_set_message(reader->ctx, NULL, "expected %s, found <%s%.*s>", expected,
                        token->kind == SUP_TOKEN_END ? "/" : "", SUP_SHOW(token->text));
    else
        sup_set_message(reader->ctx, NULL, "expected %s, found \"%.*s\"", expected,
                        SUP_SHOW(token->text));
}

int sup_tokens_expect_end(struct sup_tokens *tokens, const struct sup_gen_token *begin) {
    sup_buffer_t *text = &tokens->reader->scratch;
    sup_buffer_clear(text);
    sup_buffer_append(text, begin->text.text, begin->text.length);
    SUP_TRY(text->error);
    if (tokens->token.kind == SUP_TOKEN_END &&
        sup_span_is(tokens->token.text, sup_buffer_data(text)))
        return 0;
    sup_buffer_clear(text);
    sup_buffer_printf(text, "</%.*s>", SUP_SHOW(begin->text));
    SUP_TRY(text->error);
    return SUP_UNEXPECTED_TOKEN(tokens, sup_buffer_data(text));
}

int sup_tokens_close(struct sup_tokens *tokens, const struct sup_gen_token *begin) {
    SUP_TRY(sup_tokens_expect_end(tokens, begin));
    return sup_tokens_advance(tokens);
}

int sup_tokens_read_switch(struct sup_tokens *tokens, unsigned flag, unsigned *flags) {
    const struct sup_gen_token begin = tokens->token;
    struct sup_span text;
    uint64_t number;
    bool value = true;
    if (sup_token_number(&begin, "value", &number))
        value = number != 0;
    else if (sup_token_attribute(&begin, "value", &text))
        SUP_TRY(sup_markup_boolean(tokens->reader, text, &value));
    *flags = value ? *flags | flag : *flags & ~flag;
    SUP_TRY(sup_tokens_advance(tokens));
    return sup_tokens_close(tokens, &begin);
}

static int warn_of_section(struct sup_tokens *tokens) {
    const bool timing = sup_tokens_at(tokens, "Timing") || sup_tokens_at(tokens, "Invariant") ||
                        sup_tokens_at(tokens, "Clocks");
    const struct sup_span name = timing ? sup_span_of("Timing") : tokens->token.text;
    const uint32_t count = sup_names_count(&tokens->skipped);
    if (count >= MAX_SECTION_WARNINGS && !timing)
        return 0;
    uint32_t id;
    SUP_TRY(sup_names_intern(tokens->reader->ctx, &tokens->skipped, name, &id));
    if (id == count && timing)
        SUP_WARN(tokens->reader, tokens->token.at,
                 "timing is ignored: clocks, their guards and invariants");
    else if (id == count)
        SUP_WARN(tokens->reader, tokens->token.at, "<%.*s> is ignored", SUP_SHOW(name));
    return 0;
}

int sup_tokens_skip_section(struct sup_tokens *tokens) {
    const struct sup_gen_token begin = tokens->token;
    SUP_TRY(warn_of_section(tokens));
    tokens->skipping = true;
    for (size_t depth = 1; depth > 0 && tokens->token.kind != SUP_TOKEN_END_OF_FILE;) {
        SUP_TRY(sup_tokens_advance(tokens));
        depth += tokens->token.kind == SUP_TOKEN_BEGIN;
        depth -= tokens->token.kind == SUP_TOKEN_END;
    }
    tokens->skipping = false;
    return sup_tokens_close(tokens, &begin);
}

int sup_tokens_skip_attributes(struct sup_tokens *tokens, const char *const *items) {
    while (sup_tokens_inside(tokens) && !sup_tokens_at_word(tokens) &&
           !sup_tokens_at_any(tokens, items)) {
        if (tokens->token.kind == SUP_TOKEN_BEGIN)
            SUP_TRY(sup_tokens_skip_section(tokens));
        else
            SUP_TRY(sup_tokens_advance(tokens));
    }
    return 0;
}

bool sup_token_attribute(const struct sup_gen_token *tag, const char *name,
                         struct sup_span *value) {
    return sup_markup_find_attribute(tag->text.text + tag->text.length, name, value);
}

bool sup_token_number(const struct sup_gen_token *tag, const char *name, uint64_t *number) {
    struct sup_span text;
    return sup_token_attribute(tag, name, &text) && classify(text, number) != SUP_TOKEN_NAME;
}

int sup_token_require(struct sup_tokens *tokens, const struct sup_gen_token *tag, const char *name,
                      struct sup_gen_token *value) {
    if (!sup_token_attribute(tag, name, &value->text))
        return SUP_REJECT(tokens->reader, tag->at, "<%.*s> lacks the attribute \"%s\"",
                          SUP_SHOW(tag->text), name);
    value->at = value->text.text;
    value->kind = sup_span_number(value->text, &value->number) ? SUP_TOKEN_NUMBER : SUP_TOKEN_NAME;
    return 0;
}
