#include "formats/common/scan.h"

#include <inttypes.h>
#include <string.h>

#include "base/spelling.h"

enum {
    LONGEST_SHOWN = 200
};

int sup_span_shown(struct sup_span span) {
    if (span.length <= LONGEST_SHOWN)
        return (int)span.length;
    int length = LONGEST_SHOWN;
    while (length > 0 && ((unsigned char)span.text[length] & 0xC0) == 0x80)
        length--;
    return length;
}

bool sup_span_is(struct sup_span span, const char *word) {
    for (size_t i = 0; i < span.length; i++)
        if (sup_to_lower(span.text[i]) != sup_to_lower(word[i]))
            return false;
    return word[span.length] == '\0';
}

const char *sup_skip_prefix(const char *text, const char *prefix) {
    for (; *prefix; text++, prefix++)
        if (sup_to_lower(*text) != sup_to_lower(*prefix))
            return NULL;
    return text;
}

bool sup_span_number(struct sup_span span, uint64_t *number) {
    *number = 0;
    for (size_t i = 0; i < span.length; i++) {
        const unsigned digit = (unsigned)(span.text[i] - '0');
        if (digit > 9)
            return false;
        *number = *number > (UINT64_MAX - 9) / 10 ? UINT64_MAX : *number * 10 + digit;
    }
    return span.length > 0;
}

const char *sup_skip_blanks(const char *text) {
    while (*text == ' ' || *text == '\t')
        text++;
    return (unsigned char)*text < 0x80 ? text : text + sup_span_blanks(text);
}

const char *sup_skip_space(const char *text) {
    text = sup_skip_blanks(text);
    while (*text == '\n')
        text = sup_skip_blanks(text + 1);
    return text;
}

const char *sup_skip_comments(const char *text) {
    text = sup_skip_space(text);
    while (*text == '#')
        text = sup_skip_space(sup_line_end(text));
    return text;
}

const char *sup_line_end(const char *text) {
    return strchrnul(text, '\n');
}

const char *sup_next_line(const char *text) {
    const char *end = sup_line_end(text);
    return *end ? end + 1 : end;
}

static bool ends_field(const char *text) {
    if ((unsigned char)*text >= 0x80) {
        /* One character is cut out, or a long run of blanks would be measured again and again. */
        uint32_t character;
        char alone[5] = {0};
        memcpy(alone, text, sup_utf8_next(text, &character));
        return sup_span_blanks(alone) > 0;
    }
    return *text == ' ' || *text == '\t' || *text == '\n' || *text == '\0';
}

struct sup_span sup_first_field(const char *text) {
    size_t length = 0;
    while (!ends_field(text + length))
        length++;
    return (struct sup_span){text, length};
}

struct sup_span sup_span_of_number(uint64_t number, struct sup_digits *digits) {
    char *const end = digits->text + sizeof digits->text - 1;
    char *start = end;
    *end = '\0';
    do {
        *--start = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    return sup_span_between(start, end);
}

struct sup_span sup_span_trim(struct sup_span span) {
    const char *const limit = span.text + span.length;
    const char *start = span.text;
    uint32_t character;
    while (start < limit && ends_field(start))
        start += sup_utf8_next(start, &character);
    if (start >= limit)
        return (struct sup_span){limit, 0};
    const char *end = limit;
    for (const char *last = limit - 1; last > start; last--) {
        if (((unsigned char)*last & 0xC0) == 0x80)
            continue;
        if (!ends_field(last))
            break;
        end = last;
    }
    return sup_span_between(start, end);
}

bool sup_ends_line(const char *text) {
    return *text == '\n' || *text == '#' || *text == '\0';
}

int sup_fail_unexpected(sup_ctx_t *ctx, const char *expected, struct sup_span found,
                        bool wants_name) {
    if (sup_ends_line(found.text))
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "expected %s before the end of the line", expected);
    if (found.length)
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "expected %s, found \"%.*s\"", expected,
                        SUP_SHOW(found));
    if (sup_span_quote(found.text))
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "expected %s, found a quoted name", expected);

    uint32_t character;
    sup_utf8_next(found.text, &character);
    if (character < 0x20 || character >= 0x7F)
        return SUP_FAIL(ctx, SUP_ERR_INPUT, "expected %s, found the character U+%04" PRIX32,
                        expected, character);
    const char *hint = character == ',' ? "; names are separated by blanks"
                                        : "; a name that has it goes in double quotes";
    return SUP_FAIL(ctx, SUP_ERR_INPUT, "expected %s, found \"%c\"%s", expected, *found.text,
                    wants_name ? hint : "");
}
