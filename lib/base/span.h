/* Pieces of text, and tests of ASCII that ignore the locale, unlike those of <ctype.h>. */
#ifndef SUP_BASE_SPAN_H
#define SUP_BASE_SPAN_H

#include <string.h>

#include "base/buffer.h"

/* It need not end in a 0 byte. */
struct sup_span {
    const char *text;
    size_t length;
};

static inline struct sup_span sup_span_of(const char *text) {
    return (struct sup_span){text, strlen(text)};
}

static inline struct sup_span sup_span_between(const char *start, const char *end) {
    return (struct sup_span){start, (size_t)(end - start)};
}

static inline struct sup_span sup_span_of_buffer(const sup_buffer_t *buffer) {
    return (struct sup_span){sup_buffer_data(buffer), sup_buffer_size(buffer)};
}

static inline bool sup_span_equal(struct sup_span a, struct sup_span b) {
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

static inline bool sup_span_spells(struct sup_span span, const char *word) {
    return sup_span_equal(span, sup_span_of(word));
}

static inline bool sup_starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static inline bool sup_span_ends_with(struct sup_span span, const char *end) {
    const size_t length = strlen(end);
    return span.length >= length && memcmp(span.text + span.length - length, end, length) == 0;
}

/* `words` has a space before and after each. */
static inline bool sup_words_have(const char *words, struct sup_span word) {
    for (const char *space = words; space[1]; space = strchr(space + 1, ' '))
        if (strncmp(space + 1, word.text, word.length) == 0 && space[1 + word.length] == ' ')
            return true;
    return false;
}

static inline bool sup_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool sup_is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline char sup_to_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

#endif
