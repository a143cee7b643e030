/* Allocation within the context's limit. Every failure leaves a message and the old block. */
#ifndef SUP_BASE_MEMORY_H
#define SUP_BASE_MEMORY_H

#include "base/ctx.h"

/* `pointer` is the address of a pointer of any type; the macros supply its element's size. */
int sup_allocate(sup_ctx_t *ctx, void *pointer, size_t count, size_t size);
int sup_reallocate(sup_ctx_t *ctx, void *pointer, size_t count, size_t size);

/* Sets *pointer to `count` zeroed elements, or to NULL on failure. */
#define SUP_NEW(ctx, pointer, count) sup_allocate(ctx, pointer, count, sizeof **(pointer))

/* Resizes *pointer, which may be NULL. Added elements have no value yet. */
#define SUP_RESIZE(ctx, pointer, count) sup_reallocate(ctx, pointer, count, sizeof **(pointer))

void sup_free(sup_ctx_t *ctx, void *block);

#endif
