/* Small steps through text, for the readers. */
#ifndef SUP_FORMATS_COMMON_SCAN_H
#define SUP_FORMATS_COMMON_SCAN_H

#include "base/span.h"

/* The two arguments of "%.*s". A long span is cut short. */
#define SUP_SHOW(span) sup_span_shown(span), (span).text

struct sup_digits {
    char text[sizeof "18446744073709551615"];
};

int sup_span_shown(struct sup_span span);

/* Compares with a word, whatever the case of its ASCII letters. */
bool sup_span_is(struct sup_span span, const char *word);

/* Returns the end of `prefix` if the text starts with it in any case, or else NULL. */
const char *sup_skip_prefix(const char *text, const char *prefix);

/* Reads decimal digits and nothing else. What is too large for 64 bits reads as UINT64_MAX. */
bool sup_span_number(struct sup_span span, uint64_t *number);

const char *sup_skip_blanks(const char *text);
const char *sup_skip_space(const char *text);    /* line ends too */
const char *sup_skip_comments(const char *text); /* space, and from "#" to the line end */
const char *sup_line_end(const char *text);
const char *sup_next_line(const char *text);

/* Tells whether the line ends here, or a comment begins. */
bool sup_ends_line(const char *text);

/* Refuses the word `found` in a file with the words of .sup; or if that is empty, what follows. */
int sup_fail_unexpected(sup_ctx_t *ctx, const char *expected, struct sup_span found,
                        bool wants_name);

/* Returns the text up to a blank, a line end or the end. */
struct sup_span sup_first_field(const char *text);

struct sup_span sup_span_of_number(uint64_t number, struct sup_digits *digits);
struct sup_span sup_span_trim(struct sup_span span);

#endif
