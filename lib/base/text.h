/* Turns text, however it was saved, into UTF-8 with LF line ends and no 0 byte. */
#ifndef SUP_BASE_TEXT_H
#define SUP_BASE_TEXT_H

#include "base/buffer.h"

/* Decodes a buffer in place. Sets *guessed if some of it was taken for Windows-1252. */
int sup_text_normalise(sup_buffer_t *text, const char *source, bool *guessed);

/* Appends a Unicode character as UTF-8. */
void sup_buffer_append_character(sup_buffer_t *buffer, uint32_t character);

/* Moves a place on from the byte `from` of such a text to the byte `to`. */
void sup_place_advance(struct sup_place *place, const char *from, const char *to);

/* Puts a place before the context's message, and makes what that quotes safe to show. */
void sup_place_message(sup_ctx_t *ctx, const struct sup_place *place);

#endif
