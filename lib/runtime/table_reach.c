/* The set of states that the plant may be in. */
#include <string.h>

#include "table.h"

#ifndef SUP_NO_TABLES

#define FIRST_SLOT_COUNT 2U

/* Returns the state's slot, or the free one where it belongs. Half of the slots are free. */
static uint32_t *find_slot(const sup_online_t *online, sup_state_t state) {
    const uint32_t scattered = state * 0x9E3779B1U;
    uint32_t position = (uint32_t)((uint64_t)scattered * online->slot_count >> 32);
    while (online->slots[position] && online->reach[online->slots[position] - 1] != state)
        position = (position + 1) & (online->slot_count - 1);
    return &online->slots[position];
}

/* Only as many slots are in use as the reach needs, so a loose bound costs no time. */
static void index_reach(sup_online_t *online, uint32_t slot_count) {
    online->slot_count = slot_count;
    memset(online->slots, 0, (size_t)slot_count * sizeof *online->slots);
    for (uint32_t place = 0; place < online->reach_count; place++)
        *find_slot(online, online->reach[place]) = place + 1;
}

void sup_reach_clear(sup_online_t *online) {
    /* The next reach is likely to be as large as the last. */
    uint32_t slot_count = FIRST_SLOT_COUNT;
    while (slot_count / 2 < online->reach_count)
        slot_count *= 2;
    online->reach_count = 0;
    index_reach(online, slot_count);
}

void sup_reach_rewind(sup_online_t *online) {
    online->reach_count = online->estimate_count;
    index_reach(online, online->slot_count);
}

bool sup_reach_add(sup_online_t *online, sup_state_t state) {
    uint32_t *slot = find_slot(online, state);
    if (*slot)
        return true;
    if (online->reach_count == online->tables.counts.reach_bound)
        return false;
    online->reach[online->reach_count++] = state;
    *slot = online->reach_count;
    if (online->reach_count > online->slot_count / 2)
        index_reach(online, 2 * online->slot_count);
    return true;
}

static void swap_reach(sup_online_t *online) {
    uint32_t *reach = online->reach;
    online->reach = online->spare;
    online->spare = reach;
}

SUP_SPECIALISED bool add_successors(sup_online_t *online, bool native, uint32_t count,
                                    sup_event_t event) {
    const struct sup_tables *tables = &online->tables;
    for (uint32_t place = 0; place < count; place++) {
        const sup_state_t state = online->spare[place];
        uint32_t move = sup_tables_read(tables, native, SUP_COLUMN_MOVE_ROW, state);
        const uint32_t end = sup_tables_read(tables, native, SUP_COLUMN_MOVE_ROW, state + 1);
        while (move < end && sup_tables_read(tables, native, SUP_COLUMN_MOVE_EVENT, move) != event)
            move++;
        for (; move < end && sup_tables_read(tables, native, SUP_COLUMN_MOVE_EVENT, move) == event;
             move++)
            if (!sup_reach_add(online,
                               sup_tables_read(tables, native, SUP_COLUMN_MOVE_TARGET, move)))
                return false;
    }
    return true;
}

/* Each state gives one, so they fit as they did. */
static void add_starts(sup_online_t *online, uint32_t count, sup_task_t task) {
    const struct sup_tables *tables = &online->tables;
    for (uint32_t place = 0; place < count; place++) {
        const uint32_t site = sup_tables_get(tables, SUP_COLUMN_SITE, online->spare[place]);
        sup_reach_add(online,
                      sup_tables_get(tables, SUP_COLUMN_START, site * tables->counts.tasks + task));
    }
}

int sup_table_advance(sup_online_t *online, sup_event_t event) {
    const uint32_t count = online->reach_count;
    swap_reach(online);
    sup_reach_clear(online);
    bool fits = true;
    if (event >= sup_tables_first_start(&online->tables))
        add_starts(online, count, event - sup_tables_first_start(&online->tables));
    else if (SUP_IS_NATIVE(&online->tables))
        fits = add_successors(online, true, count, event);
    else
        fits = add_successors(online, false, count, event);
    if (fits && online->reach_count) {
        online->estimate_count = online->reach_count;
        if (online->tables.counts.nodes)
            online->node = sup_next_node(online, event);
        return SUP_FAULT_NONE;
    }
    swap_reach(online);
    online->reach_count = count;
    return fits ? SUP_FAULT_IMPOSSIBLE : SUP_FAULT_TABLES;
}

/* The moves of the state at a place in the reach; none if it is accepting. */
static struct sup_row pending_moves(const sup_online_t *online, uint32_t place) {
    const sup_state_t state = online->reach[place];
    const struct sup_row none = {0, 0};
    if (sup_tables_get(&online->tables, SUP_COLUMN_RANK, state) == 0)
        return none;
    return sup_tables_row(&online->tables, SUP_COLUMN_MOVE_ROW, state);
}

/* Returns the place + 1 of the move's target if the move is silent and enabled, else 0. */
static uint32_t silent_target(const sup_online_t *online, uint32_t move) {
    const sup_event_t event = sup_tables_get(&online->tables, SUP_COLUMN_MOVE_EVENT, move);
    if (!sup_bits_has(online->unobservable, event) || !sup_bits_has(online->enabled, event))
        return 0;
    return *find_slot(online, sup_tables_get(&online->tables, SUP_COLUMN_MOVE_TARGET, move));
}

/* Kahn's algorithm. A state's count of incoming moves, once at 0, becomes its link in a stack. */
bool sup_reach_has_silent_cycle(sup_online_t *online) {
    uint32_t *incoming = online->spare;
    memset(incoming, 0, (size_t)online->reach_count * sizeof *incoming);
    for (uint32_t place = 0; place < online->reach_count; place++) {
        for (struct sup_row row = pending_moves(online, place); row.first < row.end; row.first++) {
            const uint32_t target = silent_target(online, row.first);
            if (target)
                incoming[target - 1]++;
        }
    }

    uint32_t top = 0;
    for (uint32_t place = 0; place < online->reach_count; place++) {
        if (incoming[place] == 0) {
            incoming[place] = top;
            top = place + 1;
        }
    }

    uint32_t left = online->reach_count;
    for (; top; left--) {
        struct sup_row row = pending_moves(online, top - 1);
        top = incoming[top - 1];
        for (; row.first < row.end; row.first++) {
            const uint32_t target = silent_target(online, row.first);
            if (target && --incoming[target - 1] == 0) {
                incoming[target - 1] = top;
                top = target;
            }
        }
    }
    return left != 0;
}

#endif
