/* How names are spelled in .sup files, formulas and lists. All text here ends in a 0 byte. */
#ifndef SUP_BASE_SPELLING_H
#define SUP_BASE_SPELLING_H

#include "base/buffer.h"

/* Returns the bytes of the character at `text` and stores it; 0 at the end or for bad UTF-8. */
size_t sup_utf8_next(const char *text, uint32_t *character);

/* Each returns the bytes that `text` starts with, or 0. */
size_t sup_span_word(const char *text);   /* letters of any script, digits, "_" and "." */
size_t sup_span_blanks(const char *text); /* tabs and spaces of any width, but no line end */
size_t sup_span_quote(const char *text);  /* one opening quote, straight or typographic */

/*
 * Appends the quoted name at *text to `name` and moves *text past it. Returns NULL, or what is
 * wrong with *text left at that place.
 */
const char *sup_unquote(const char **text, sup_buffer_t *name);

/* Appends a name as sup_name_quote spells it. */
void sup_buffer_print_name(sup_buffer_t *buffer, const char *name);

/* Returns the end of the C-like comment at `text`, in which others may nest, or else NULL. */
const char *sup_skip_nested_comment(const char *text);

/* Counts the characters from `line` up to `place`, from 1. */
uint32_t sup_column(const char *line, const char *place);

#endif
