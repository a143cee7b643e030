/* The bytes of images and saved states, as doc/image-format.md specifies them. */
#ifndef SUP_RUNTIME_STORED_H
#define SUP_RUNTIME_STORED_H

#include "bytes.h"
#include "tables.h"

#define SUP_IMAGE_MAGIC 0x49505553U /* "SUPI" */
#define SUP_IMAGE_VERSION 1U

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
    SUP_HEADER_WORDS
};

#define SUP_IMAGE_WIDTHS_AT (SUP_HEADER_WORDS * SUP_WORD_BYTES)
#define SUP_IMAGE_COLUMNS_AT (SUP_IMAGE_WIDTHS_AT + SUP_COLUMN_COUNT)

_Static_assert(SUP_COLUMN_COUNT == 13, "the columns are part of the image format");

#define SUP_RECORD_MAGIC 0x53505553U /* "SUPS" */
#define SUP_RECORD_VERSION 1U

/* A saved state is these words and the states of the estimate. */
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

/* The entries in a column. Only the words of the image's header are read. */
uint64_t sup_column_length(const uint8_t *image, enum sup_column column);

/* Checks the envelope, and that the parts fill the image exactly. */
int sup_check_layout(const uint8_t *image, size_t size);

/* Makes a view of an image whose layout has been checked. */
void sup_tables_view(struct sup_tables *tables, const uint8_t *image);

/* ranges.c and consistency.c: the second check relies on the first. */

bool sup_tables_are_in_range(const struct sup_tables *tables, const uint8_t *image);
bool sup_tables_are_consistent(const struct sup_tables *tables);

/* step_work.c: the entries that one step can read; doc/firmware.md explains the terms. */

uint64_t sup_step_work(const struct sup_tables *tables, const uint8_t *image);

/* store.c */

size_t sup_store_size(const struct sup_tables *tables);

#endif
