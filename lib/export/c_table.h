/* What the writers of an image and of a whole controller share. */
#ifndef SUP_EXPORT_C_TABLE_H
#define SUP_EXPORT_C_TABLE_H

#include "export/c_names.h"
#include "image/encode.h"

struct sup_c_writer {
    sup_ctx_t *ctx;
    const sup_image_t *image;
    sup_buffer_t *source;
    sup_buffer_t *header;
    const char *lower; /* the prefix of types, arrays and functions */
    const char *upper; /* that of constants */
    sup_buffer_t *prefixes[2];
};

/* Completes a writer that has its first two fields. Finish it even after a failure. */
int sup_c_begin(struct sup_c_writer *writer, const char *stem);
int sup_c_finish(struct sup_c_writer *writer, int error, sup_buffer_t **source,
                 sup_buffer_t **header);

/* These add to the header. */
void sup_c_write_constant(const struct sup_c_writer *writer, const char *name, uint64_t value,
                          const char *meaning);
int sup_c_write_image_constants(const struct sup_c_writer *writer);

/* `enum PREFIX_tag`, with PREFIX_KIND_name for each name, numbered by `values` or by place. */
int sup_c_write_enum(const struct sup_c_writer *writer, const char *tag, const char *kind,
                     const sup_c_names_t *names, const uint32_t *values);

/* Defines the array PREFIX_name in the source. */
void sup_c_write_array(const struct sup_c_writer *writer, const char *name, const void *data,
                       size_t size);

#endif
