/* What the loops of this folder cost, each under its name. Only the host library has this file. */
#include "stored.h"

static uint64_t longest_row(const struct sup_tables *tables, enum sup_column column) {
    const uint64_t rows = sup_column_length(tables, column) - 1;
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
    for (sup_event_t event = 0; event < tables->counts.events; event++)
        count += sup_tables_get(tables, SUP_COLUMN_EVENT_FLAGS, event) == SUP_EVENT_UNOBSERVABLE;
    return count;
}

uint64_t sup_step_work(const struct sup_tables *tables) {
    const uint64_t states = tables->counts.reach_bound;
    const uint64_t all_moves = tables->counts.moves;
    const uint64_t widest = states * longest_row(tables, SUP_COLUMN_MOVE_ROW);
    const uint64_t moves = widest < all_moves ? widest : all_moves;

    /* Where a silent command can become legal late, the reach is closed again for each. */
    const uint64_t silent_commands = count_silent_commands(tables);
    const uint64_t passes = tables->version > 1 && !tables->counts.nodes ? silent_commands + 1 : 1;

    const uint64_t advance = 5 * states + 2 * moves;
    const uint64_t close_reach = passes * (3 * states + 7 * moves);
    const uint64_t close_accepting = 3 * states + 2 * moves;
    const uint64_t read_value = states * (3 + 32) + 3;
    const uint64_t signals = tables->counts.signals;
    const uint64_t tell =
        signals ? (sup_tables_have(tables, SUP_TRAIT_MEASURED) ? 2 : signals + 2) * read_value : 0;
    const uint64_t always = advance + close_reach + close_accepting + tell;
    if (tables->counts.nodes)
        return always + longest_row(tables, SUP_COLUMN_CHOICE_ROW) +
               7 * longest_row(tables, SUP_COLUMN_EDGE_ROW) + 9;

    const uint64_t find_cycle = 6 * states + 4 * moves;
    const uint64_t scan_events = 2 * (uint64_t)tables->counts.events + 1;
    const uint64_t trial = 2 * close_reach + find_cycle + scan_events;
    return always + scan_events + silent_commands * trial;
}
