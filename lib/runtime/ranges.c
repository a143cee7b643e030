/* The checks that keep every read within an image, and every write within the workspace. */
#include "stored.h"

#define ALL_FLAGS (SUP_EVENT_UNCONTROLLABLE | SUP_EVENT_UNOBSERVABLE | SUP_EVENT_SPORADIC)
#define ALL_TRAITS (SUP_TRAIT_LASTING | SUP_TRAIT_FAIR | SUP_TRAIT_CLASSICAL | SUP_TRAIT_MEASURED)

/* The largest entry that a column may have; below 0 if it may have none. */
static int64_t largest_allowed(const struct sup_tables *tables, enum sup_column column) {
    const struct sup_counts *counts = &tables->counts;
    switch (column) {
    case SUP_COLUMN_EVENT_FLAGS:
        return tables->version == 1 ? ALL_FLAGS & ~SUP_EVENT_SPORADIC : ALL_FLAGS;
    case SUP_COLUMN_RANK:
        return counts->lost_rank;
    case SUP_COLUMN_PRIORITY:
    case SUP_COLUMN_MOVE_EVENT:
    case SUP_COLUMN_EDGE_EVENT:
        return (int64_t)counts->events - 1;
    case SUP_COLUMN_MOVE_TARGET:
    case SUP_COLUMN_START:
        return (int64_t)counts->states - 1;
    case SUP_COLUMN_EDGE_NODE:
        return (int64_t)counts->nodes - 1;
    case SUP_COLUMN_FIRST_NODE:
        return counts->nodes - (counts->nodes != 0);
    case SUP_COLUMN_SITE:
        return counts->sites - (counts->sites != 0);
    default:
        return UINT32_MAX;
    }
}

/* The rows of a _ROW column share out, in order, the entries of the column after it. */
static bool column_fits(const struct sup_tables *tables, enum sup_column column) {
    const int64_t largest = largest_allowed(tables, column);
    const bool is_row = sup_column_is_row(column);
    const uint32_t length = (uint32_t)sup_column_length(tables, column);
    uint32_t last = 0;
    for (uint32_t i = 0; i < length; i++) {
        const uint32_t entry = sup_tables_get(tables, column, i);
        if (entry > largest || (is_row && (i ? entry < last : entry != 0)))
            return false;
        last = entry;
    }
    return !is_row || last == sup_column_length(tables, (enum sup_column)(column + 1));
}

/* The names follow one another, each ended by a 0 byte, and fill their space. */
static bool names_fit(const struct sup_tables *tables) {
    uint32_t next = 0;
    for (uint32_t name = 0; name < tables->counts.names; name++) {
        if (sup_tables_get(tables, SUP_COLUMN_NAME_START, name) != next)
            return false;
        do {
            if (next == tables->counts.name_bytes)
                return false;
        } while (SUP_FLASH_BYTE(tables->names + next++));
    }
    return next == tables->counts.name_bytes;
}

static bool table_counts_fit(const struct sup_tables *tables) {
    const struct sup_counts *counts = &tables->counts;
    return counts->initial_states != 0 && counts->initial_states <= counts->reach_bound &&
           counts->reach_bound <= counts->states && counts->lost_rank != UINT32_MAX &&
           counts->initial_node <= largest_allowed(tables, SUP_COLUMN_FIRST_NODE) &&
           (counts->sites != 0 || (counts->tasks | counts->signals) == 0);
}

/* Of a diagram image, this checks the part that every kind has. */
bool sup_tables_are_in_range(const struct sup_tables *tables) {
    const struct sup_counts *counts = &tables->counts;
    if (counts->traits > ALL_TRAITS ||
        (uint64_t)counts->model_events + counts->tasks > counts->events ||
        (!sup_is_diagram(tables) && !table_counts_fit(tables)))
        return false;
    const uint32_t columns = sup_is_diagram(tables) ? SUP_COLUMN_NAME_START : SUP_COLUMN_COUNT;
    for (uint32_t column = 0; column < columns; column++)
        if (!column_fits(tables, (enum sup_column)column))
            return false;
    return names_fit(tables);
}
