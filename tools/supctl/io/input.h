/* Names from standard input, in any encoding that the library reads, a line at a time. */
#ifndef SUPCTL_INPUT_H
#define SUPCTL_INPUT_H

#include "io/text.h"

enum encoding {
    ENCODING_UNKNOWN,
    ENCODING_BYTES, /* UTF-8 or Windows-1252 */
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG
};

/* Zeroed at first, but for the context. */
struct input {
    sup_ctx_t *ctx;
    enum encoding encoding;
    unsigned char bytes[4096];
    size_t start; /* the bytes not yet taken are [start, end) */
    size_t end;
    bool ended;
    bool after_carriage_return;
    bool noted; /* the decoder has had its one note */
    uint64_t line_number;
    struct text line;
    sup_buffer_t *names; /* of the current line */
    const char *next_name;
    size_t names_left;
};

/* Gives the next name, which lasts until the next call, or NULL at the end of the input. */
enum status input_next(struct input *input, const char **name);

void input_free(struct input *input);

#endif
