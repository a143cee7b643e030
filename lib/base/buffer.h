/* Writing into a buffer. The first error sticks and later writes do nothing, so check once. */
#ifndef SUP_BASE_BUFFER_H
#define SUP_BASE_BUFFER_H

#include <sup/buffer.h>

#include "base/array.h"

struct sup_buffer {
    sup_ctx_t *ctx;
    SUP_ARRAY(char) bytes; /* a 0 byte follows them */
    int error;
};

int sup_buffer_new(sup_ctx_t *ctx, sup_buffer_t **buffer);

/* For one that is a member or a local, and began zeroed but for its context. */
void sup_buffer_release(sup_buffer_t *buffer);

/* Adds `size` bytes and returns them to be filled, with room for a final 0; NULL after an error. */
char *sup_buffer_extend(sup_buffer_t *buffer, size_t size);

void sup_buffer_append(sup_buffer_t *buffer, const void *data, size_t size);
void sup_buffer_print(sup_buffer_t *buffer, const char *text);
void sup_buffer_printf(sup_buffer_t *buffer, const char *format, ...) SUP_PRINTF(2, 3);

void sup_buffer_clear(sup_buffer_t *buffer);

/* Hands the buffer to *result, or frees it and returns `error` or else its own. It may be NULL. */
int sup_buffer_finish(sup_buffer_t *buffer, int error, sup_buffer_t **result);

#endif
