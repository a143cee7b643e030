/* What the loops of this folder cost, each under its name. Only the host library has this file. */
#include "stored.h"

static uint64_t longest_row(const struct sup_tables *tables, const uint8_t *image,
                            enum sup_column column) {
    const uint64_t rows = sup_column_length(image, column) - 1;
    uint32_t longest = 0;
    for (uint32_t i = 0; i < rows; i++) {
        const struct sup_row row = sup_tables_row(tables, column, i);
        if (row.end - row.first > longest)
            longest = row.end - row.first;
    }
    return longest;
}

static uint64_t count_silent_commands(const struct sup_tables *tables) {
    uint32_t count = 0;
    for (sup_event_t event = 0; event < tables->event_count; event++)
        count += sup_tables_get(tables, SUP_COLUMN_EVENT_FLAGS, event) == SUP_EVENT_UNOBSERVABLE;
    return count;
}

uint64_t sup_step_work(const struct sup_tables *tables, const uint8_t *image) {
    const uint64_t states = tables->reach_bound;
    const uint64_t all_moves = sup_word_get(image, SUP_HEADER_MOVES);
    const uint64_t widest = states * longest_row(tables, image, SUP_COLUMN_MOVE_ROW);
    const uint64_t moves = widest < all_moves ? widest : all_moves;

    const uint64_t advance = 4 * states + 2 * moves;
    const uint64_t close_pending = 3 * states + 6 * moves;
    const uint64_t close_accepting = 3 * states + 2 * moves;
    const uint64_t always = advance + close_pending + close_accepting;
    if (tables->node_count)
        return always + longest_row(tables, image, SUP_COLUMN_CHOICE_ROW) +
               7 * longest_row(tables, image, SUP_COLUMN_EDGE_ROW) + 8;

    const uint64_t find_cycle = 6 * states + 4 * moves;
    const uint64_t scan_events = 2 * (uint64_t)tables->event_count + 1;
    const uint64_t trial = 2 * close_pending + find_cycle + scan_events;
    return always + scan_events + count_silent_commands(tables) * trial;
}
