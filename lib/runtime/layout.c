/* An image's envelope, and where its columns lie. */
#include "instructions.h"
#include "stored.h"

static bool is_common(enum sup_column column) {
    return column <= SUP_COLUMN_NAME_START || column == SUP_COLUMN_TASK_DEADLINE ||
           column == SUP_COLUMN_SIGNAL;
}

static uint64_t diagram_column_length(const struct sup_counts *counts, enum sup_column column) {
    if (column == SUP_COLUMN_SLOT_SIZE)
        return SUP_SLOT_COUNT(*counts);
    if (column == SUP_COLUMN_ENTRY)
        return ((uint64_t)counts->events + 1) * SUP_ROW_PROGRAMS;
    return column <= SUP_COLUMN_OTHER ? SUP_INSTRUCTION_COUNT(*counts) : 0;
}

uint64_t sup_column_length(const struct sup_tables *tables, enum sup_column column) {
    if (sup_is_diagram(tables) && !is_common(column))
        return diagram_column_length(&tables->counts, column);
    static const uint8_t counted_by[SUP_COLUMN_COUNT] = {
        SUP_HEADER_EVENTS, SUP_HEADER_EVENTS,  SUP_HEADER_NAMES,   SUP_HEADER_STATES,
        SUP_HEADER_STATES, SUP_HEADER_MOVES,   SUP_HEADER_MOVES,   SUP_HEADER_NODES,
        SUP_HEADER_NODES,  SUP_HEADER_CHOICES, SUP_HEADER_CHOICES, SUP_HEADER_EDGES,
        SUP_HEADER_EDGES,  SUP_HEADER_TASKS,   SUP_HEADER_SIGNALS, SUP_HEADER_SITES,
        SUP_HEADER_SITES,  SUP_HEADER_STATES,  SUP_HEADER_EDGES,   SUP_HEADER_INITIAL_STATES,
    };
    uint32_t each = 1;
    if (column == SUP_COLUMN_SIGNAL)
        each = SUP_SIGNAL_ENTRIES;
    if (column == SUP_COLUMN_START)
        each = tables->counts.tasks;
    if (column == SUP_COLUMN_VALUES)
        each = tables->counts.value_bytes;
    return (uint64_t)sup_count_get(tables, counted_by[column]) * each + sup_column_is_row(column);
}

/* The version comes last, so that damage to it is not taken for a later release. */
static int check_envelope(const uint8_t *image, size_t size) {
    if (size < (SUP_HEADER_SIZE + 2) * SUP_WORD_BYTES ||
        sup_flash_word(image, SUP_HEADER_MAGIC) != SUP_IMAGE_MAGIC ||
        sup_flash_word(image, SUP_HEADER_SIZE) != size)
        return SUP_ERR_CORRUPT;
    const size_t covered = size - SUP_WORD_BYTES;
    if (sup_flash_crc32(image, covered) != sup_flash_word(image + covered, 0))
        return SUP_ERR_CORRUPT;

    const uint32_t version = sup_flash_word(image, SUP_HEADER_VERSION);
    if (version == 0)
        return SUP_ERR_CORRUPT;
    return version > SUP_IMAGE_VERSION ? SUP_ERR_VERSION : 0;
}

/* Returns the offset of the first column. */
static uint32_t read_header(struct sup_tables *tables, const uint8_t *image) {
    memset(tables, 0, sizeof *tables);
    const uint32_t version = sup_flash_word(image, SUP_HEADER_VERSION);
    const uint32_t words = sup_header_words(version);
    tables->version = (uint8_t)version;
    for (uint32_t word = SUP_HEADER_EVENTS; word < words; word++) {
        const uint32_t count = sup_flash_word(image, word);
        memcpy((char *)&tables->counts + (word - SUP_HEADER_EVENTS) * sizeof count, &count,
               sizeof count);
    }
    if (version == 1) {
        tables->counts.model_events = tables->counts.events;
        tables->counts.names = tables->counts.name_bytes ? tables->counts.events : 0;
    }

    uint32_t offset = words * SUP_WORD_BYTES;
    for (uint32_t column = 0; column < sup_header_columns(version); column++)
        tables->layouts[column] = SUP_FLASH_BYTE(image + offset++);
    return offset;
}

int sup_tables_view(struct sup_tables *tables, const uint8_t *image, size_t size) {
    const int error = check_envelope(image, size);
    if (error)
        return error;
    const uint32_t version = sup_flash_word(image, SUP_HEADER_VERSION);
    const uint32_t end = (uint32_t)size - SUP_WORD_BYTES;
    if (end < sup_header_words(version) * SUP_WORD_BYTES + sup_header_columns(version))
        return SUP_ERR_CORRUPT;

    uint32_t offset = read_header(tables, image);
#if defined(SUP_NO_TABLES) || defined(SUP_NO_DIAGRAMS)
    if (sup_is_diagram(tables) != (version == SUP_DIAGRAM_VERSION))
        return SUP_ERR_UNSUPPORTED;
#endif
    for (uint32_t column = 0; column < sup_header_columns(version); column++) {
        /* Only a column that is as long as an earlier one may take no room, so that checking an
         * image takes time in its size. */
        const uint32_t width = tables->layouts[column];
        const uint64_t length = sup_column_length(tables, (enum sup_column)column);
        if (width > SUP_LAYOUT_LE32 || (width == 0 && column < SUP_COLUMN_SITE) || length > end ||
            length * width > end - offset)
            return SUP_ERR_CORRUPT;
        tables->columns[column] = image + offset;
        offset += (uint32_t)length * width;
    }
    tables->names = (const char *)image + offset;
    tables->checksum = sup_flash_word(image + end, 0);
    return end - offset == tables->counts.name_bytes ? 0 : SUP_ERR_CORRUPT;
}
