/* Writing and loading the bytes of an image. The runtime is their only reader. */
#include "image/encode.h"

#include <string.h>

#include "runtime/supervisor.h"

static const uint8_t *bytes_of(const sup_image_t *image) {
    return sup_image_data(image);
}

static int new_image(sup_ctx_t *ctx, sup_image_t **image) {
    SUP_TRY(SUP_NEW(ctx, image, 1));
    (*image)->ctx = ctx;
    return 0;
}

static int finish(sup_image_t *image, int error, sup_image_t **result) {
    if (error)
        sup_image_free(image);
    else
        *result = image;
    return error;
}

static int open_bytes(sup_image_t *image, const char *source) {
    const struct sup_place place = {.source = source};
    const uint8_t *bytes = bytes_of(image);
    const size_t size = sup_image_size(image);
    const int error = sup_online_size(bytes, size, &image->memory_size);
    if (!error) {
        SUP_TRY(sup_tables_view(&image->tables, bytes, size));
        return sup_is_diagram(&image->tables)
                   ? sup_diagram_work(image->ctx, &image->tables, &image->diagram_work)
                   : 0;
    }

    if (error == SUP_ERR_VERSION)
        return SUP_FAIL_AT(image->ctx, error, &place,
                           "the image has format version %u, and this libsup reads up to %u",
                           sup_word_get(bytes, SUP_HEADER_VERSION), SUP_IMAGE_VERSION);
    if (size < SUP_WORD_BYTES || sup_word_get(bytes, SUP_HEADER_MAGIC) != SUP_IMAGE_MAGIC)
        return SUP_FAIL_AT(image->ctx, error, &place, "not an image: it does not start with SUPI");
    if (size < sup_header_words(1) * SUP_WORD_BYTES + sup_header_columns(1))
        return SUP_FAIL_AT(image->ctx, error, &place,
                           "the image is damaged: it ends within its header, after %zu bytes",
                           size);
    if (sup_word_get(bytes, SUP_HEADER_SIZE) != size)
        return SUP_FAIL_AT(image->ctx, error, &place,
                           "the image is damaged: it has %zu bytes, but its header says %u", size,
                           sup_word_get(bytes, SUP_HEADER_SIZE));
    return SUP_FAIL_AT(image->ctx, error, &place,
                       "the image is damaged: its checksum or its tables are wrong");
}

static int load(sup_image_t *image, const char *path) {
    SUP_TRY(sup_file_read(image->ctx, path, &image->bytes));
    return open_bytes(image, path);
}

int sup_image_load(sup_ctx_t *ctx, const char *path, sup_image_t **image) {
    if (!ctx)
        return SUP_ERR_ARGUMENT;
    if (!path || !image)
        return SUP_FAIL_NULL(ctx);
    sup_image_t *loaded;
    SUP_TRY(new_image(ctx, &loaded));
    return finish(loaded, load(loaded, path), image);
}

/* Firmware in the field opens version 1, so that is used wherever it will do. */
static uint8_t lowest_version(const struct sup_tables *tables) {
    uint32_t flags = 0;
    for (sup_event_t event = 0; event < tables->counts.events; event++)
        flags |= sup_tables_get(tables, SUP_COLUMN_EVENT_FLAGS, event);
    return tables->counts.traits || tables->counts.signals || (flags & SUP_EVENT_SPORADIC) ? 2 : 1;
}

static uint32_t least_width(const struct sup_tables *tables, enum sup_column column) {
    const uint64_t length = sup_column_length(tables, column);
    uint32_t all_bits = 0;
    for (uint32_t i = 0; i < length; i++)
        all_bits |= sup_tables_get(tables, column, i);
    return all_bits == 0 && column >= SUP_COLUMN_SITE ? 0 : sup_bytes_width(all_bits);
}

static void write_number(sup_buffer_t *bytes, uint32_t width, uint32_t value) {
    uint8_t entry[SUP_WORD_BYTES];
    sup_bytes_put(entry, width, value);
    sup_buffer_append(bytes, entry, width);
}

static int write_bytes(sup_buffer_t *bytes, const struct sup_tables *tables) {
    const uint32_t words = sup_header_words(tables->version);
    const uint32_t columns = sup_header_columns(tables->version);
    uint32_t widths[SUP_COLUMN_COUNT];
    uint64_t size = (uint64_t)(words + 1) * SUP_WORD_BYTES + columns + tables->counts.name_bytes;
    for (enum sup_column column = 0; column < columns; column++) {
        widths[column] = least_width(tables, column);
        size += sup_column_length(tables, column) * widths[column];
    }
    if (size >= UINT32_MAX || sup_workspace_size(tables) > UINT32_MAX)
        return SUP_FAIL_LIMIT(bytes->ctx, -1, "an image, and its workspace, must be below 4 GiB");
    SUP_TRY(SUP_RESERVE(bytes->ctx, &bytes->bytes, (size_t)size + 1));

    write_number(bytes, SUP_WORD_BYTES, SUP_IMAGE_MAGIC);
    write_number(bytes, SUP_WORD_BYTES, tables->version);
    write_number(bytes, SUP_WORD_BYTES, (uint32_t)size);
    for (uint32_t word = SUP_HEADER_EVENTS; word < words; word++)
        write_number(bytes, SUP_WORD_BYTES, sup_count_get(tables, word));
    for (enum sup_column column = 0; column < columns; column++)
        write_number(bytes, 1, widths[column]);
    for (enum sup_column column = 0; column < columns; column++) {
        const uint64_t length = sup_column_length(tables, column);
        for (uint32_t i = 0; i < length; i++)
            write_number(bytes, widths[column], sup_tables_get(tables, column, i));
    }
    sup_buffer_append(bytes, tables->names, tables->counts.name_bytes);
    write_number(bytes, SUP_WORD_BYTES,
                 sup_crc32((const uint8_t *)bytes->bytes.items, bytes->bytes.count));
    return bytes->error;
}

static int encode(sup_image_t *image, struct sup_tables tables, uint32_t flags) {
    if (!sup_is_diagram(&tables))
        tables.version = lowest_version(&tables);
    if (flags & SUP_IMAGE_NO_NAMES) {
        SUP_TRY(sup_buffer_new(image->ctx, &image->names));
        sup_buffer_append(image->names, tables.names, tables.counts.name_bytes);
        SUP_TRY(image->names->error);
        tables.counts.names = tables.counts.name_bytes = 0;
    }
    SUP_TRY(sup_buffer_new(image->ctx, &image->bytes));
    SUP_TRY(write_bytes(image->bytes, &tables));
    return open_bytes(image, "the compiled image");
}

int sup_image_encode(sup_ctx_t *ctx, const struct sup_tables *tables, uint32_t flags,
                     sup_image_t **image) {
    sup_image_t *encoded;
    SUP_TRY(new_image(ctx, &encoded));
    return finish(encoded, encode(encoded, *tables, flags), image);
}

void sup_image_free(sup_image_t *image) {
    if (!image)
        return;
    sup_buffer_free(image->bytes);
    sup_buffer_free(image->names);
    sup_free(image->ctx, image);
}

const void *sup_image_data(const sup_image_t *image) {
    return image ? sup_buffer_data(image->bytes) : NULL;
}

size_t sup_image_size(const sup_image_t *image) {
    return image ? sup_buffer_size(image->bytes) : 0;
}

const char *sup_image_names(const sup_image_t *image) {
    if (image->names)
        return sup_buffer_data(image->names);
    return image->tables.counts.names ? image->tables.names : NULL;
}

static uint64_t table_figure(const struct sup_tables *tables, int figure) {
    switch (figure) {
    case SUP_FIGURE_STATES:
        return tables->counts.states;
    case SUP_FIGURE_TRANSITIONS:
        return tables->counts.moves;
    case SUP_FIGURE_ESTIMATES:
        return tables->counts.nodes;
    case SUP_FIGURE_REACH:
        return tables->counts.reach_bound;
    case SUP_FIGURE_STEP_WORK:
        return sup_step_work(tables);
    default:
        return 0;
    }
}

static uint64_t diagram_figure(const sup_image_t *image, int figure) {
    switch (figure) {
    case SUP_FIGURE_SLOTS:
        return SUP_SLOT_COUNT(image->tables.counts);
    case SUP_FIGURE_INSTRUCTIONS:
        return SUP_INSTRUCTION_COUNT(image->tables.counts);
    case SUP_FIGURE_STEP_WORK:
        return image->diagram_work;
    default:
        return 0;
    }
}

uint64_t sup_image_figure(const sup_image_t *image, int figure) {
    if (!image)
        return 0;
    switch (figure) {
    case SUP_FIGURE_VERSION:
        return image->tables.version;
    case SUP_FIGURE_RAM:
        return image->memory_size;
    case SUP_FIGURE_STORE:
        return sup_store_size(&image->tables);
    default:
        return SUP_BY_KIND(&image->tables, table_figure(&image->tables, figure),
                           diagram_figure(image, figure));
    }
}
