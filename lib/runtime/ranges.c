/* The checks that keep every read within an image, and every write within the workspace. */
#include "stored.h"

static bool entries_are_below(const struct sup_tables *tables, const uint8_t *image,
                              enum sup_column column, uint32_t limit) {
    for (uint32_t i = (uint32_t)sup_column_length(image, column); i > 0; i--)
        if (sup_tables_get(tables, column, i - 1) >= limit)
            return false;
    return true;
}

/* The rows of a _ROW column share out, in order, the entries of the column after it. */
static bool rows_are_in_order(const struct sup_tables *tables, const uint8_t *image,
                              enum sup_column column) {
    const uint32_t rows = (uint32_t)sup_column_length(image, column) - 1;
    for (uint32_t row = 0; row < rows; row++)
        if (sup_tables_get(tables, column, row) > sup_tables_get(tables, column, row + 1))
            return false;
    return sup_tables_get(tables, column, 0) == 0 &&
           sup_tables_get(tables, column, rows) == sup_column_length(image, column + 1);
}

/* The names follow one another, each ended by a 0 byte, and fill their space. */
static bool names_fit(const struct sup_tables *tables, uint32_t name_bytes) {
    uint32_t next = 0;
    for (sup_event_t event = 0; name_bytes && event < tables->event_count; event++) {
        if (sup_tables_get(tables, SUP_COLUMN_NAME_START, event) != next)
            return false;
        do {
            if (next == name_bytes)
                return false;
        } while (tables->names[next++]);
    }
    return next == name_bytes;
}

bool sup_tables_are_in_range(const struct sup_tables *tables, const uint8_t *image) {
    const uint32_t all_flags = SUP_EVENT_UNCONTROLLABLE | SUP_EVENT_UNOBSERVABLE;
    return tables->initial_count > 0 && tables->initial_count <= tables->reach_bound &&
           tables->reach_bound <= tables->state_count &&
           tables->initial_node < (tables->node_count ? tables->node_count : 1) &&
           entries_are_below(tables, image, SUP_COLUMN_EVENT_FLAGS, all_flags + 1) &&
           entries_are_below(tables, image, SUP_COLUMN_PRIORITY, tables->event_count) &&
           entries_are_below(tables, image, SUP_COLUMN_RANK, tables->lost_rank + 1) &&
           entries_are_below(tables, image, SUP_COLUMN_MOVE_EVENT, tables->event_count) &&
           entries_are_below(tables, image, SUP_COLUMN_MOVE_TARGET, tables->state_count) &&
           entries_are_below(tables, image, SUP_COLUMN_EDGE_EVENT, tables->event_count) &&
           entries_are_below(tables, image, SUP_COLUMN_EDGE_NODE, tables->node_count) &&
           rows_are_in_order(tables, image, SUP_COLUMN_MOVE_ROW) &&
           rows_are_in_order(tables, image, SUP_COLUMN_CHOICE_ROW) &&
           rows_are_in_order(tables, image, SUP_COLUMN_EDGE_ROW) &&
           names_fit(tables, sup_word_get(image, SUP_HEADER_NAME_BYTES));
}
