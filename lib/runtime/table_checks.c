/* The checks that refuse tables which no product can have given, in linear time and no memory. */
#include "stored.h"

#ifndef SUP_NO_TABLES

/* To prove a permutation takes memory. The sum catches any one wrong entry, and ties are safe. */
static bool priorities_add_up(const struct sup_tables *tables) {
    uint32_t excess = 0;
    for (sup_event_t event = 0; event < tables->counts.events; event++)
        excess += sup_tables_get(tables, SUP_COLUMN_PRIORITY, event) - event;
    return excess == 0;
}

/* What a state's events are worth: the rank of a pending state follows from this. */
struct event_values {
    uint32_t least;
    uint32_t largest;
    uint32_t uncontrollable; /* 1 + the largest value of an uncontrollable event; 0 without one */
};

/* Returns false if the moves are not in the order of their events. */
static bool weigh_events(const struct sup_tables *tables, struct sup_row row,
                         struct event_values *values) {
    uint32_t value = 0;
    for (uint32_t move = row.first; move < row.end; move++) {
        const sup_event_t event = sup_tables_get(tables, SUP_COLUMN_MOVE_EVENT, move);
        const sup_state_t target = sup_tables_get(tables, SUP_COLUMN_MOVE_TARGET, move);
        const uint32_t rank = sup_tables_get(tables, SUP_COLUMN_RANK, target);
        value = rank > value ? rank : value;

        const sup_event_t next =
            move + 1 < row.end ? sup_tables_get(tables, SUP_COLUMN_MOVE_EVENT, move + 1) : SUP_NONE;
        if (next < event)
            return false;
        if (next == event)
            continue;
        values->least = value < values->least ? value : values->least;
        values->largest = value > values->largest ? value : values->largest;
        if (sup_tables_get(tables, SUP_COLUMN_EVENT_FLAGS, event) & SUP_EVENT_UNCONTROLLABLE &&
            value >= values->uncontrollable)
            values->uncontrollable = value + 1;
        value = 0;
    }
    return true;
}

static bool state_fits_its_rank(const struct sup_tables *tables, sup_state_t state) {
    const uint32_t rank = sup_tables_get(tables, SUP_COLUMN_RANK, state);
    const struct sup_row row = sup_tables_row(tables, SUP_COLUMN_MOVE_ROW, state);
    if (rank == tables->counts.lost_rank)
        return row.first == row.end && (state >= tables->counts.initial_states ||
                                        sup_tables_have(tables, SUP_TRAIT_MEASURED));

    struct event_values values = {tables->counts.lost_rank, 0, 0};
    if (!weigh_events(tables, row, &values))
        return false;
    const bool can_stay_safe = values.uncontrollable <= tables->counts.lost_rank;
    if (rank == 0)
        return sup_tables_have(tables, SUP_TRAIT_LASTING) ? can_stay_safe : values.largest == 0;
    /* The exact method keeps only the moves that its patterns take, and these need not be best. */
    if (tables->counts.nodes || tables->version > 1)
        return values.least < tables->counts.lost_rank && can_stay_safe;
    return rank == (values.uncontrollable ? values.uncontrollable : values.least + 1);
}

/* The edges are in the order of their events, and a silent one leads to node 0. */
static bool edges_fit(const struct sup_tables *tables, uint32_t choice) {
    const struct sup_row edges = sup_tables_row(tables, SUP_COLUMN_EDGE_ROW, choice);
    sup_event_t least = 0;
    for (uint32_t edge = edges.first; edge < edges.end; edge++) {
        const sup_event_t event = sup_tables_get(tables, SUP_COLUMN_EDGE_EVENT, edge);
        const uint32_t flags = sup_tables_get(tables, SUP_COLUMN_EVENT_FLAGS, event);
        if (event < least ||
            (flags & SUP_EVENT_UNOBSERVABLE && sup_tables_get(tables, SUP_COLUMN_EDGE_NODE, edge)))
            return false;
        least = event + 1;
    }
    return true;
}

static bool node_has_its_choices(const struct sup_tables *tables, uint32_t node) {
    const uint32_t rank = sup_tables_get(tables, SUP_COLUMN_NODE_RANK, node);
    const struct sup_row choices = sup_tables_row(tables, SUP_COLUMN_CHOICE_ROW, node);
    if (node == 0)
        return rank == 0 && choices.first == choices.end;

    uint32_t above = SUP_INFINITE;
    for (uint32_t choice = choices.first; choice < choices.end; choice++) {
        const uint32_t limit = sup_tables_get(tables, SUP_COLUMN_CHOICE_LIMIT, choice);
        if (limit >= above || !edges_fit(tables, choice))
            return false;
        above = limit;
    }
    return (rank > 0 || sup_tables_have(tables, SUP_TRAIT_LASTING)) && above == 0;
}

static uint32_t rank_of_start(const struct sup_tables *tables) {
    if (tables->counts.nodes)
        return sup_tables_get(tables, SUP_COLUMN_NODE_RANK, tables->counts.initial_node);
    uint32_t largest = 0;
    for (sup_state_t state = 0; state < tables->counts.initial_states; state++) {
        const uint32_t rank = sup_tables_get(tables, SUP_COLUMN_RANK, state);
        largest = rank > largest ? rank : largest;
    }
    return largest;
}

bool sup_tables_are_consistent(const struct sup_tables *tables) {
    if (!priorities_add_up(tables))
        return false;
    for (sup_state_t state = 0; state < tables->counts.states; state++)
        if (!state_fits_its_rank(tables, state))
            return false;
    for (uint32_t node = 0; node < tables->counts.nodes; node++)
        if (!node_has_its_choices(tables, node))
            return false;
    return tables->version > 1 || tables->counts.least_deadline == rank_of_start(tables);
}

#endif
