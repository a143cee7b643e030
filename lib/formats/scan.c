/* Small steps through text, for the readers. */
#include <string.h>

#include "base/spelling.h"
#include "formats/reader.h"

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

/* Unlike tolower, this does not depend on the locale. */
static int lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool sup_span_is(struct sup_span span, const char *word) {
    for (size_t i = 0; i < span.length; i++)
        if (lower(span.text[i]) != lower(word[i]))
            return false;
    return word[span.length] == '\0';
}

const char *sup_skip_prefix(const char *text, const char *prefix) {
    for (; *prefix; text++, prefix++)
        if (lower(*text) != lower(*prefix))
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

const char *sup_line_end(const char *text) {
    return strchrnul(text, '\n');
}

const char *sup_next_line(const char *text) {
    const char *end = sup_line_end(text);
    return *end ? end + 1 : end;
}

static bool ends_field(const char *text) {
    if ((unsigned char)*text >= 0x80)
        return sup_span_blanks(text) > 0;
    return *text == ' ' || *text == '\t' || *text == '\n' || *text == '\0';
}

struct sup_span sup_first_field(const char *text) {
    size_t length = 0;
    while (!ends_field(text + length))
        length++;
    return (struct sup_span){text, length};
}

struct sup_span sup_span_trim(struct sup_span span) {
    const char *const limit = span.text + span.length;
    const char *start = span.text;
    const char *end = start;
    for (const char *next = start; next < limit;) {
        const char *after = sup_skip_blanks(next);
        if (after == next)
            end = ++after;
        else if (end == start)
            start = end = after < limit ? after : limit;
        next = after;
    }
    return (struct sup_span){start, (size_t)(end - start)};
}
