/* An image as the host holds it. */
#ifndef SUP_IMAGE_ENCODE_H
#define SUP_IMAGE_ENCODE_H

#include <sup/image.h>

#include "base/buffer.h"
#include "runtime/stored.h"

struct sup_image {
    sup_ctx_t *ctx;
    sup_buffer_t *bytes;
    sup_buffer_t *names; /* each followed by a 0 byte; NULL unless the bytes left them out */
    struct sup_tables tables;
    size_t memory_size;
    uint64_t diagram_work; /* of a step; finding it takes memory */
};

/* Stores tables of any layout, whose moves and edges are in the order of their events. */
int sup_image_encode(sup_ctx_t *ctx, const struct sup_tables *tables, uint32_t flags,
                     sup_image_t **image);

/*
 * The names, one after another as SUP_COLUMN_NAME_START lists them, or NULL if they are not known.
 */
const char *sup_image_names(const sup_image_t *image);

int sup_diagram_work(sup_ctx_t *ctx, const struct sup_tables *tables, uint64_t *work);

#endif
