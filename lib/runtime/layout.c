/* An image's envelope, and where its columns lie. */
#include "stored.h"

uint64_t sup_column_length(const uint8_t *image, enum sup_column column) {
    static const struct {
        uint8_t count; /* a word of the header */
        uint8_t extra;
    } lengths[SUP_COLUMN_COUNT] = {
        [SUP_COLUMN_EVENT_FLAGS] = {SUP_HEADER_EVENTS, 0},
        [SUP_COLUMN_PRIORITY] = {SUP_HEADER_EVENTS, 0},
        [SUP_COLUMN_NAME_START] = {SUP_HEADER_EVENTS, 0},
        [SUP_COLUMN_RANK] = {SUP_HEADER_STATES, 0},
        [SUP_COLUMN_MOVE_ROW] = {SUP_HEADER_STATES, 1},
        [SUP_COLUMN_MOVE_EVENT] = {SUP_HEADER_MOVES, 0},
        [SUP_COLUMN_MOVE_TARGET] = {SUP_HEADER_MOVES, 0},
        [SUP_COLUMN_NODE_RANK] = {SUP_HEADER_NODES, 0},
        [SUP_COLUMN_CHOICE_ROW] = {SUP_HEADER_NODES, 1},
        [SUP_COLUMN_CHOICE_LIMIT] = {SUP_HEADER_CHOICES, 0},
        [SUP_COLUMN_EDGE_ROW] = {SUP_HEADER_CHOICES, 1},
        [SUP_COLUMN_EDGE_EVENT] = {SUP_HEADER_EDGES, 0},
        [SUP_COLUMN_EDGE_NODE] = {SUP_HEADER_EDGES, 0},
    };
    if (column == SUP_COLUMN_NAME_START && sup_word_get(image, SUP_HEADER_NAME_BYTES) == 0)
        return 0;
    return (uint64_t)sup_word_get(image, lengths[column].count) + lengths[column].extra;
}

/* The version comes last, so that damage to it is not taken for a later release. */
static int check_envelope(const uint8_t *image, size_t size) {
    if (size < (SUP_HEADER_SIZE + 2) * SUP_WORD_BYTES ||
        sup_word_get(image, SUP_HEADER_MAGIC) != SUP_IMAGE_MAGIC ||
        sup_word_get(image, SUP_HEADER_SIZE) != size)
        return SUP_ERR_CORRUPT;
    const size_t covered = size - SUP_WORD_BYTES;
    if (sup_crc32(image, covered) != sup_word_get(image + covered, 0))
        return SUP_ERR_CORRUPT;

    const uint32_t version = sup_word_get(image, SUP_HEADER_VERSION);
    if (version == 0)
        return SUP_ERR_CORRUPT;
    return version > SUP_IMAGE_VERSION ? SUP_ERR_VERSION : 0;
}

/* The sum cannot overflow 64 bits, and once it equals the size no offset can overflow a size_t. */
static bool parts_fill_image(const uint8_t *image, size_t size) {
    if (size < SUP_IMAGE_COLUMNS_AT)
        return false;
    uint64_t total = SUP_IMAGE_COLUMNS_AT + SUP_WORD_BYTES;
    for (enum sup_column column = 0; column < SUP_COLUMN_COUNT; column++) {
        const uint8_t width = image[SUP_IMAGE_WIDTHS_AT + column];
        if (width < SUP_LAYOUT_U8 || width > SUP_LAYOUT_LE32)
            return false;
        total += sup_column_length(image, column) * width;
    }
    return total + sup_word_get(image, SUP_HEADER_NAME_BYTES) == size;
}

int sup_check_layout(const uint8_t *image, size_t size) {
    const int error = check_envelope(image, size);
    if (error)
        return error;
    return parts_fill_image(image, size) ? 0 : SUP_ERR_CORRUPT;
}

void sup_tables_view(struct sup_tables *tables, const uint8_t *image) {
    const uint8_t *next = image + SUP_IMAGE_COLUMNS_AT;
    for (enum sup_column column = 0; column < SUP_COLUMN_COUNT; column++) {
        tables->columns[column] = next;
        tables->layouts[column] = image[SUP_IMAGE_WIDTHS_AT + column];
        next += (size_t)sup_column_length(image, column) * tables->layouts[column];
    }
    const uint32_t name_bytes = sup_word_get(image, SUP_HEADER_NAME_BYTES);
    tables->names = name_bytes ? (const char *)next : NULL;
    tables->checksum = sup_word_get(next + name_bytes, 0);
    tables->is_image = true;

    tables->event_count = sup_word_get(image, SUP_HEADER_EVENTS);
    tables->state_count = sup_word_get(image, SUP_HEADER_STATES);
    tables->initial_count = sup_word_get(image, SUP_HEADER_INITIAL_STATES);
    tables->node_count = sup_word_get(image, SUP_HEADER_NODES);
    tables->initial_node = sup_word_get(image, SUP_HEADER_INITIAL_NODE);
    tables->lost_rank = sup_word_get(image, SUP_HEADER_LOST_RANK);
    tables->least_deadline = sup_word_get(image, SUP_HEADER_LEAST_DEADLINE);
    tables->reach_bound = sup_word_get(image, SUP_HEADER_REACH_BOUND);
}
