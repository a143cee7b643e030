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
        sup_tables_view(&image->tables, bytes);
        return 0;
    }

    if (error == SUP_ERR_VERSION)
        return SUP_FAIL_AT(image->ctx, error, &place,
                           "the image has format version %u, and this libsup reads up to %u",
                           sup_word_get(bytes, SUP_HEADER_VERSION), SUP_IMAGE_VERSION);
    if (size < SUP_WORD_BYTES || sup_word_get(bytes, SUP_HEADER_MAGIC) != SUP_IMAGE_MAGIC)
        return SUP_FAIL_AT(image->ctx, error, &place, "not an image: it does not start with SUPI");
    if (size < SUP_IMAGE_COLUMNS_AT)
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

static void write_words(uint8_t *header, const struct sup_tables *tables, uint32_t name_bytes) {
    const uint32_t choices = sup_tables_get(tables, SUP_COLUMN_CHOICE_ROW, tables->node_count);
    const uint32_t words[SUP_HEADER_WORDS] = {
        [SUP_HEADER_MAGIC] = SUP_IMAGE_MAGIC,
        [SUP_HEADER_VERSION] = SUP_IMAGE_VERSION,
        [SUP_HEADER_EVENTS] = tables->event_count,
        [SUP_HEADER_STATES] = tables->state_count,
        [SUP_HEADER_MOVES] = sup_tables_get(tables, SUP_COLUMN_MOVE_ROW, tables->state_count),
        [SUP_HEADER_NODES] = tables->node_count,
        [SUP_HEADER_CHOICES] = choices,
        [SUP_HEADER_EDGES] = sup_tables_get(tables, SUP_COLUMN_EDGE_ROW, choices),
        [SUP_HEADER_NAME_BYTES] = name_bytes,
        [SUP_HEADER_INITIAL_STATES] = tables->initial_count,
        [SUP_HEADER_INITIAL_NODE] = tables->initial_node,
        [SUP_HEADER_LOST_RANK] = tables->lost_rank,
        [SUP_HEADER_LEAST_DEADLINE] = tables->least_deadline,
        [SUP_HEADER_REACH_BOUND] = tables->reach_bound,
    };
    for (uint32_t word = 0; word < SUP_HEADER_WORDS; word++)
        sup_word_put(header, word, words[word]);
}

/* Returns the bytes that the columns then take. */
static uint64_t choose_widths(uint8_t *header, const struct sup_tables *tables) {
    uint64_t size = 0;
    for (enum sup_column column = 0; column < SUP_COLUMN_COUNT; column++) {
        const uint64_t length = sup_column_length(header, column);
        uint32_t all_bits = 0;
        for (uint32_t i = 0; i < length; i++)
            all_bits |= sup_tables_get(tables, column, i);
        const uint32_t width = sup_bytes_width(all_bits);
        header[SUP_IMAGE_WIDTHS_AT + column] = (uint8_t)width;
        size += length * width;
    }
    return size;
}

static void write_column(sup_buffer_t *bytes, const uint8_t *header,
                         const struct sup_tables *tables, enum sup_column column) {
    const uint64_t length = sup_column_length(header, column);
    const uint32_t width = header[SUP_IMAGE_WIDTHS_AT + column];
    for (uint32_t i = 0; i < length; i++) {
        uint8_t entry[SUP_WORD_BYTES];
        sup_bytes_put(entry, width, sup_tables_get(tables, column, i));
        sup_buffer_append(bytes, entry, width);
    }
}

static int write_bytes(sup_buffer_t *bytes, const struct sup_tables *tables, uint32_t name_bytes) {
    uint8_t header[SUP_IMAGE_COLUMNS_AT];
    write_words(header, tables, name_bytes);
    const uint64_t size =
        sizeof header + choose_widths(header, tables) + name_bytes + SUP_WORD_BYTES;
    if (size >= UINT32_MAX || sup_workspace_size(tables) > UINT32_MAX)
        return SUP_FAIL_LIMIT(bytes->ctx, -1, "an image, and its workspace, must be below 4 GiB");
    sup_word_put(header, SUP_HEADER_SIZE, (uint32_t)size);

    SUP_TRY(SUP_RESERVE(bytes->ctx, &bytes->bytes, (size_t)size + 1));
    sup_buffer_append(bytes, header, sizeof header);
    for (enum sup_column column = 0; column < SUP_COLUMN_COUNT; column++)
        write_column(bytes, header, tables, column);
    sup_buffer_append(bytes, tables->names, name_bytes);

    uint8_t crc[SUP_WORD_BYTES];
    sup_word_put(crc, 0, sup_crc32((const uint8_t *)bytes->bytes.items, bytes->bytes.count));
    sup_buffer_append(bytes, crc, sizeof crc);
    return bytes->error;
}

static uint32_t count_name_bytes(const struct sup_tables *tables) {
    if (tables->event_count == 0)
        return 0;
    const uint32_t last = sup_tables_get(tables, SUP_COLUMN_NAME_START, tables->event_count - 1);
    return last + (uint32_t)strlen(tables->names + last) + 1;
}

static int encode(sup_image_t *image, const struct sup_tables *tables, uint32_t flags) {
    uint32_t name_bytes = count_name_bytes(tables);
    if (flags & SUP_IMAGE_NO_NAMES) {
        SUP_TRY(sup_buffer_new(image->ctx, &image->names));
        sup_buffer_append(image->names, tables->names, name_bytes);
        SUP_TRY(image->names->error);
        name_bytes = 0;
    }
    SUP_TRY(sup_buffer_new(image->ctx, &image->bytes));
    SUP_TRY(write_bytes(image->bytes, tables, name_bytes));
    return open_bytes(image, "the compiled image");
}

int sup_image_encode(sup_ctx_t *ctx, const struct sup_tables *tables, uint32_t flags,
                     sup_image_t **image) {
    sup_image_t *encoded;
    SUP_TRY(new_image(ctx, &encoded));
    return finish(encoded, encode(encoded, tables, flags), image);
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
    return image->names ? sup_buffer_data(image->names) : image->tables.names;
}

uint64_t sup_image_figure(const sup_image_t *image, int figure) {
    if (!image)
        return 0;
    switch (figure) {
    case SUP_FIGURE_VERSION:
        return sup_word_get(bytes_of(image), SUP_HEADER_VERSION);
    case SUP_FIGURE_STATES:
        return image->tables.state_count;
    case SUP_FIGURE_TRANSITIONS:
        return sup_word_get(bytes_of(image), SUP_HEADER_MOVES);
    case SUP_FIGURE_ESTIMATES:
        return image->tables.node_count;
    case SUP_FIGURE_REACH:
        return image->tables.reach_bound;
    case SUP_FIGURE_RAM:
        return image->memory_size;
    case SUP_FIGURE_STORE:
        return sup_store_size(&image->tables);
    case SUP_FIGURE_STEP_WORK:
        return sup_step_work(&image->tables, bytes_of(image));
    default:
        return 0;
    }
}
