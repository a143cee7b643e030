/* Memory and strings. Where the command's own small allocations fail, it exits. */
#ifndef SUPCTL_TEXT_H
#define SUPCTL_TEXT_H

#include "io/console.h"

/*
 * What these two return lasts until main calls free_allocations, so no loop over input uses them.
 */
void *allocate(size_t count, size_t size); /* zeroed */
char *copy_string(const char *string, size_t length, const char *suffix);
void free_allocations(void);

/* A growing string, empty when zeroed. */
struct text {
    char *data;
    size_t length;
    size_t capacity;
};

const char *text_string(const struct text *text);
void text_append(struct text *text, const void *data, size_t size);
void text_print(struct text *text, const char *string);
void text_printf(struct text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_print_name(struct text *text, const char *name); /* in quotes if it needs them */
void text_print_state(struct text *text, const sup_product_t *product, sup_state_t state);
void text_clear(struct text *text);
void text_free(struct text *text);

/* These write to standard output. */
void print_name(const char *name);
void print_indented(const char *indent, const char *lines); /* ends the last line */

/* Returns the bytes of the UTF-8 character at `string`, or 0 if it is malformed. */
size_t utf8_length(const char *string);
size_t utf8_count(const char *string);

/* Returns the ending of a noun that follows `count`. */
const char *plural(uint64_t count);
const char *plural_of(const char *digits);

/* Reads decimal digits. Returns what follows them, or NULL if there are none or too many. */
const char *scan_number(const char *string, uint64_t *number);

/* Compares in any case; `extension` includes the dot. */
bool has_extension(const char *path, const char *extension);

#endif
