/* The words of a wiring file. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/nearest.h"
#include "base/spelling.h"
#include "base/text.h"
#include "wiring/reader.h"

const struct sup_place *sup_wiring_place(struct sup_wiring_reader *reader) {
    if (!reader->at || !reader->known_at || reader->at < reader->known_at) {
        reader->known_place = (struct sup_place){reader->source, 1, 1};
        reader->known_at = reader->text;
    }
    if (reader->at)
        sup_place_advance(&reader->known_place, reader->known_at, reader->at);
    else
        reader->known_place = (struct sup_place){.source = reader->source};
    reader->known_at = reader->at;
    return &reader->known_place;
}

static struct sup_span next_word(const struct sup_wiring_reader *reader) {
    return (struct sup_span){reader->next, sup_span_word(reader->next)};
}

int sup_wiring_unexpected(struct sup_wiring_reader *reader, const char *expected) {
    const char *at = reader->at = reader->next;
    const bool splits_name = *at == ',' || (at > reader->text && !strchr(" \t\n", at[-1]));
    return sup_fail_unexpected(reader->ctx, expected, next_word(reader), splits_name);
}

int sup_wiring_read_word(struct sup_wiring_reader *reader, const char *expected) {
    const char *end = reader->at = reader->next;
    sup_buffer_clear(&reader->word);
    reader->quoted = sup_span_quote(end) != 0;
    if (reader->quoted) {
        const char *problem = sup_unquote(&end, &reader->word);
        if (problem) {
            reader->at = end;
            return SUP_WIRING_REJECT(reader, "%s", problem);
        }
    } else {
        end += end[0] == '-' && sup_is_digit(end[1]);
        end += sup_span_word(end);
        if (end == reader->next)
            return sup_wiring_unexpected(reader, expected);
        sup_buffer_append(&reader->word, reader->next, (size_t)(end - reader->next));
    }
    reader->next = sup_skip_blanks(end);
    return reader->word.error;
}

bool sup_wiring_event_is_next(const struct sup_wiring_reader *reader) {
    const struct sup_span word = next_word(reader);
    return sup_names_have(&reader->events, word);
}

/* Keywords ignore case, as in .sup files, but not at the cost of an event such as Stop. */
static bool keyword_is_next(const struct sup_wiring_reader *reader, const char *keyword) {
    const struct sup_span word = next_word(reader);
    return sup_span_is(word, keyword) &&
           (strncmp(word.text, keyword, word.length) == 0 || !sup_wiring_event_is_next(reader));
}

bool sup_wiring_take_keyword(struct sup_wiring_reader *reader, const char *keyword) {
    if (!keyword_is_next(reader, keyword))
        return false;
    reader->at = reader->next;
    reader->next = sup_skip_blanks(reader->next + strlen(keyword));
    return true;
}

uint32_t sup_wiring_peek_keyword(const struct sup_wiring_reader *reader,
                                 const char *const *keywords) {
    for (uint32_t i = 0; keywords[i]; i++)
        if (keyword_is_next(reader, keywords[i]))
            return i;
    return SUP_NONE;
}

int sup_wiring_read_time(struct sup_wiring_reader *reader, uint32_t *milliseconds) {
    const struct sup_span digits = {reader->next, strspn(reader->next, "0123456789")};
    const char *unit_at = sup_skip_blanks(digits.text + digits.length);
    const struct sup_span unit = {unit_at, sup_span_word(unit_at)};
    const bool in_seconds = sup_span_is(unit, "s");
    uint64_t number;
    if (!sup_span_number(digits, &number) || (!in_seconds && !sup_span_is(unit, "ms")))
        return sup_wiring_unexpected(reader, "a time, a whole number with \"ms\" or \"s\"");

    const uint32_t scale = in_seconds ? 1000 : 1;
    reader->at = reader->next;
    if (number > SUP_TABLE_MAX_TIME / scale)
        return SUP_WIRING_REJECT(reader, "the longest time is %ums, nearly 25 days",
                                 SUP_TABLE_MAX_TIME);
    *milliseconds = (uint32_t)number * scale;
    reader->next = sup_skip_blanks(unit.text + unit.length);
    return 0;
}

int sup_wiring_find(sup_ctx_t *ctx, const struct sup_names *names, const char *name,
                    const char *owner, const char *what, uint32_t *id) {
    *id = sup_names_find(names, sup_span_of(name));
    if (*id != SUP_NONE)
        return 0;
    struct sup_nearest search = sup_nearest_make(name);
    const char *nearest = sup_nearest_offer(&search, names);
    if (!nearest)
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "%s has no %s \"%.*s\"", owner, what,
                        SUP_SHOW_NAME(name));
    return SUP_FAIL(ctx, SUP_ERR_INPUT, "%s has no %s \"%.*s\"; did you mean \"%.*s\"?", owner,
                    what, SUP_SHOW_NAME(name), SUP_SHOW_NAME(nearest));
}

static int read_number(const char *text, int64_t *number) {
    const bool negative = *text == '-';
    uint64_t size;
    if (!sup_span_number(sup_span_of(text + negative), &size) || size > UINT32_MAX)
        return SUP_ERR_INPUT;
    *number = negative ? -(int64_t)size : (int64_t)size;
    return 0;
}

int sup_wiring_read_value(const sup_wiring_t *wiring, uint32_t input, const char *text,
                          int32_t *value) {
    const struct sup_wired_input *wired = &wiring->inputs.items[input];
    const char *name = sup_names_get(&wiring->input_names, input);
    if (wired->type == SUP_INPUT_ENUMERATION) {
        char owner[256];
        uint32_t index;
        snprintf(owner, sizeof owner, "the input \"%.*s\"", SUP_SHOW_NAME(name));
        SUP_TRY(sup_wiring_find(wiring->ctx, &wired->values, text, owner, "value", &index));
        *value = (int32_t)index;
        return 0;
    }

    int64_t number = strcmp(text, "true") == 0;
    const bool is_word = wired->type == SUP_INPUT_LEVEL && (number || strcmp(text, "false") == 0);
    if ((is_word || read_number(text, &number) == 0) && number >= wired->least &&
        number <= wired->most) {
        *value = (int32_t)number;
        return 0;
    }
    if (wired->type == SUP_INPUT_LEVEL)
        return SUP_FAIL(wiring->ctx, SUP_ERR_INPUT, "the input \"%.*s\" is 0 or 1, not \"%.*s\"",
                        SUP_SHOW_NAME(name), SUP_SHOW_NAME(text));
    return SUP_FAIL(wiring->ctx, SUP_ERR_INPUT,
                    "the input \"%.*s\" is a whole number from %" PRId32 " to %" PRId32
                    ", not \"%.*s\"",
                    SUP_SHOW_NAME(name), wired->least, wired->most, SUP_SHOW_NAME(text));
}
