/* The bytes of images and saved states, as doc/image-format.md specifies them. */
#ifndef SUP_RUNTIME_STORED_H
#define SUP_RUNTIME_STORED_H

#include <string.h>

#include "bytes.h"
#include "tables.h"

#define SUP_IMAGE_MAGIC 0x49505553U /* "SUPI" */
#define SUP_IMAGE_VERSION 3U

/* An image is these words, a byte per column for its width, the columns, the names and a CRC. */
enum sup_header_word {
    SUP_HEADER_MAGIC,
    SUP_HEADER_VERSION,
    SUP_HEADER_SIZE,
    SUP_HEADER_EVENTS,
    SUP_HEADER_STATES,
    SUP_HEADER_MOVES,
    SUP_HEADER_NODES,
    SUP_HEADER_CHOICES,
    SUP_HEADER_EDGES,
    SUP_HEADER_NAME_BYTES,
    SUP_HEADER_INITIAL_STATES,
    SUP_HEADER_INITIAL_NODE,
    SUP_HEADER_LOST_RANK,
    SUP_HEADER_LEAST_DEADLINE,
    SUP_HEADER_REACH_BOUND,
    SUP_HEADER_TRAITS, /* version 1 ends before this */
    SUP_HEADER_MODEL_EVENTS,
    SUP_HEADER_TASKS,
    SUP_HEADER_SIGNALS,
    SUP_HEADER_NAMES,
    SUP_HEADER_SITES,
    SUP_HEADER_VALUE_BYTES,
    SUP_HEADER_WORDS
};

SUP_STATIC_ASSERT(counts_are_the_header_words,
                  sizeof(struct sup_counts) ==
                      (SUP_HEADER_WORDS - SUP_HEADER_EVENTS) * SUP_WORD_BYTES);

static inline uint32_t sup_header_words(uint32_t version) {
    return version == 1 ? SUP_HEADER_TRAITS : SUP_HEADER_WORDS;
}

static inline uint32_t sup_header_columns(uint32_t version) {
    return version == 1 ? SUP_COLUMN_TASK_DEADLINE : SUP_COLUMN_COUNT;
}

static inline uint32_t sup_count_get(const struct sup_tables *tables, uint32_t word) {
    uint32_t count;
    memcpy(&count, (const char *)&tables->counts + (word - SUP_HEADER_EVENTS) * sizeof count,
           sizeof count);
    return count;
}

static inline bool sup_column_is_row(enum sup_column column) {
    return column == SUP_COLUMN_MOVE_ROW || column == SUP_COLUMN_CHOICE_ROW ||
           column == SUP_COLUMN_EDGE_ROW;
}

#define SUP_RECORD_MAGIC 0x53505553U /* "SUPS" */

/* A saved state is these words, from version 2 a word for the task, and the estimate. */
enum sup_record_word {
    SUP_RECORD_WORD_MAGIC,
    SUP_RECORD_WORD_VERSION,
    SUP_RECORD_IMAGE,
    SUP_RECORD_SEQUENCE,
    SUP_RECORD_FLAGS,
    SUP_RECORD_DEADLINE,
    SUP_RECORD_STEP,
    SUP_RECORD_LEVEL,
    SUP_RECORD_NODE,
    SUP_RECORD_STATES,
    SUP_RECORD_STATES_CRC,
    SUP_RECORD_CRC, /* of the words before it */
    SUP_RECORD_WORDS
};

#define SUP_RECORD_STATES_AT (SUP_RECORD_WORDS * SUP_WORD_BYTES)

/* layout.c */

/* The entries in a column. Only the counts are read. */
uint64_t sup_column_length(const struct sup_tables *tables, enum sup_column column);

/* Makes a view of an image, if its envelope is whole and its parts fill it exactly. */
int sup_tables_view(struct sup_tables *tables, const uint8_t *image, size_t size);

/* ranges.c and table_checks.c: the second check relies on the first. */

bool sup_tables_are_in_range(const struct sup_tables *tables);
bool sup_tables_are_consistent(const struct sup_tables *tables);

/* diagram_checks.c: these rely on sup_tables_are_in_range too. */

bool sup_diagram_is_sound(const struct sup_tables *tables);

/* Tells whether a record's node, and its `count` words, are a state of the image. */
bool sup_diagram_can_hold(const struct sup_tables *tables, uint32_t node, const uint8_t *words,
                          uint32_t count);

/* step_work.c: the entries that one step can read; doc/firmware.md explains the terms. */

uint64_t sup_step_work(const struct sup_tables *tables);

/* store.c */

size_t sup_store_size(const struct sup_tables *tables);

#endif
