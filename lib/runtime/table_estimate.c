/* An estimate as a list of states: its beginning, its signals' values, and what it can tell. */
#include "table.h"

#ifndef SUP_NO_TABLES

void sup_table_clear(sup_online_t *online) {
    sup_reach_clear(online);
}

void sup_table_add(sup_online_t *online, uint32_t number) {
    sup_reach_add(online, number);
    online->estimate_count = online->reach_count;
}

void sup_table_begin(sup_online_t *online) {
    online->node = online->tables.counts.initial_node;
    sup_reach_clear(online);
    for (sup_state_t state = 0; state < online->tables.counts.initial_states; state++)
        sup_table_add(online, state);
}

static uint32_t rank_at(const sup_online_t *online, uint32_t place) {
    const uint32_t rank = sup_tables_get(&online->tables, SUP_COLUMN_RANK, online->reach[place]);
    return rank < online->tables.counts.lost_rank ? rank : SUP_INFINITE;
}

uint32_t sup_table_rank(const sup_online_t *online) {
    if (online->tables.counts.nodes)
        return sup_tables_get(&online->tables, SUP_COLUMN_NODE_RANK, online->node);
    uint32_t worst = 0;
    for (uint32_t place = 0; place < online->estimate_count; place++) {
        const uint32_t rank = rank_at(online, place);
        worst = rank > worst ? rank : worst;
    }
    return worst;
}

static uint32_t value_at(const sup_online_t *online, uint32_t place, uint32_t signal) {
    const struct sup_tables *tables = &online->tables;
    const uint32_t size = tables->counts.value_bytes;
    const uint32_t first = sup_tables_get(tables, SUP_COLUMN_SITE, online->reach[place]) * size;
    const uint32_t span = sup_signal_get(tables, signal, SUP_SIGNAL_SPAN);
    uint32_t bit = sup_signal_get(tables, signal, SUP_SIGNAL_PLACE);
    uint32_t value = 0;
    for (uint32_t weight = 1; weight - 1 < span && bit / 8 < size; weight *= 2, bit++)
        if (sup_tables_get(tables, SUP_COLUMN_VALUES, first + bit / 8) >> bit % 8 & 1U)
            value |= weight;
    return value;
}

uint32_t sup_table_value(const sup_online_t *online, uint32_t signal) {
    const uint32_t value = value_at(online, 0, signal);
    for (uint32_t place = 1; place < online->estimate_count; place++)
        if (value_at(online, place, signal) != value)
            return SUP_NONE;
    return value;
}

int sup_table_keep(sup_online_t *online, uint32_t signal, uint32_t value) {
    int fault = SUP_FAULT_VALUE;
    uint32_t count = 0;
    for (uint32_t place = 0; place < online->estimate_count; place++) {
        if (value_at(online, place, signal) != value)
            continue;
        online->spare[count++] = online->reach[place];
        if (fault)
            fault = rank_at(online, place) == SUP_INFINITE ? SUP_FAULT_LOST : SUP_FAULT_NONE;
    }
    if (fault)
        return fault;

    sup_reach_clear(online);
    for (uint32_t place = 0; place < count; place++)
        sup_table_add(online, online->spare[place]);
    if (online->reach[0] < online->tables.counts.initial_states)
        online->node = sup_tables_get(&online->tables, SUP_COLUMN_FIRST_NODE, online->reach[0]);
    return SUP_FAULT_NONE;
}

/* Unless the plant is measured, its signals are inputs, which only the beginning leaves open. */
static bool is_open(const sup_online_t *online) {
    if (sup_tables_have(&online->tables, SUP_TRAIT_MEASURED))
        return online->estimate_count > 1;
    for (uint32_t signal = 0; online->step == 0 && signal < online->tables.counts.signals; signal++)
        if (sup_table_value(online, signal) == SUP_NONE)
            return true;
    return false;
}

static bool is_done(const sup_online_t *online) {
    for (uint32_t place = 0; place < online->estimate_count; place++)
        if (rank_at(online, place) != 0)
            return false;
    return true;
}

bool sup_table_settle(sup_online_t *online) {
    online->may_be_done = online->done = is_done(online);
    online->open = is_open(online);
    return online->open || sup_online_has_ended(online) || sup_choose_pattern(online);
}

static bool state_has_event(const struct sup_tables *tables, sup_state_t state, sup_event_t event) {
    const struct sup_row row = sup_tables_row(tables, SUP_COLUMN_MOVE_ROW, state);
    for (uint32_t move = row.first; move < row.end; move++)
        if (sup_tables_get(tables, SUP_COLUMN_MOVE_EVENT, move) == event)
            return true;
    return false;
}

int sup_table_possible(const sup_online_t *online, sup_event_t event) {
    uint32_t in_reach = 0;
    uint32_t in_estimate = 0;
    for (uint32_t place = 0; place < online->reach_count; place++) {
        if (state_has_event(&online->tables, online->reach[place], event)) {
            in_reach++;
            in_estimate += place < online->estimate_count;
        }
    }
    if (in_reach == online->reach_count)
        return SUP_POSSIBLE_REACH;
    if (in_estimate == online->estimate_count)
        return SUP_POSSIBLE_ESTIMATE;
    return in_reach ? SUP_POSSIBLE_MAYBE : SUP_POSSIBLE_NOWHERE;
}

#endif
