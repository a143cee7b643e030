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
    sup_buffer_t *decoded; /* the current line */
    sup_buffer_t *names;
    const char *next_name;
    size_t names_left;
};

/* Splits the current line into names, and gives them one by one, and then NULL. */
enum status input_split_line(struct input *input);
const char *input_next_name(struct input *input);

/* Gives the next line that has more than blanks and a comment, from its first word on, or NULL. */
enum status input_next_line(struct input *input, const char **line);

/*
 * Reads the name at *next in that line, up to a blank or "=", and moves past the blanks after it.
 */
enum status input_read_name(struct input *input, const char **next, struct text *name);

/* Reports what is wrong at a place in that line. */
enum status input_refuse(const struct input *input, const char *place, const char *cause);

void input_free(struct input *input);

#endif
