/* Reading a supervisor. Nothing here changes it. */
#include "supervisor.h"

bool sup_pattern_enables(const sup_pattern_t *pattern, sup_event_t event) {
    return event < pattern->event_count && sup_bits_has(pattern->mask, event);
}

const uint32_t *sup_pattern_mask(const sup_pattern_t *pattern) {
    return pattern->mask;
}

size_t sup_pattern_word_count(const sup_pattern_t *pattern) {
    return pattern->word_count;
}

const sup_pattern_t *sup_online_pattern(const sup_online_t *online) {
    return &online->pattern;
}

int sup_online_status(const sup_online_t *online) {
    if (online->fault)
        return SUP_STATUS_FAULT;
    return online->done ? SUP_STATUS_DONE : SUP_STATUS_RUNNING;
}

int sup_online_fault(const sup_online_t *online) {
    return online->fault;
}

uint32_t sup_online_step(const sup_online_t *online) {
    return online->step;
}

uint32_t sup_online_level(const sup_online_t *online) {
    return online->level;
}

uint32_t sup_online_observations_left(const sup_online_t *online) {
    return online->level_source == SUP_LEVEL_DEADLINE ? online->level : SUP_NONE;
}

bool sup_online_may_be_done(const sup_online_t *online) {
    return online->may_be_done;
}

uint32_t sup_online_estimate_size(const sup_online_t *online) {
    return online->estimate_count;
}

sup_state_t sup_online_estimate_state(const sup_online_t *online, uint32_t index) {
    return index < online->estimate_count ? online->reach[index] : SUP_NONE;
}

static uint64_t command_order(const sup_online_t *online, sup_event_t event) {
    const bool ranked = !online->done && sup_bits_has(online->possible, event);
    const uint64_t rank = ranked ? online->worst[event] : SUP_INFINITE;
    return rank << 32 | sup_tables_get(&online->tables, SUP_COLUMN_PRIORITY, event);
}

size_t sup_online_commands(const sup_online_t *online, sup_event_t *commands, size_t capacity) {
    size_t count = 0;
    for (sup_event_t event = 0; event < online->tables.event_count; event++) {
        if (!sup_bits_has(online->pattern.mask, event) ||
            sup_bits_has(online->uncontrollable, event))
            continue;
        const uint64_t order = command_order(online, event);
        size_t place = count < capacity ? count : capacity;
        for (; place > 0 && command_order(online, commands[place - 1]) > order; place--)
            if (place < capacity)
                commands[place] = commands[place - 1];
        if (place < capacity)
            commands[place] = event;
        count++;
    }
    return count;
}

static bool state_has_event(const struct sup_tables *tables, sup_state_t state, sup_event_t event) {
    const struct sup_row row = sup_tables_row(tables, SUP_COLUMN_MOVE_ROW, state);
    for (uint32_t move = row.first; move < row.end; move++)
        if (sup_tables_get(tables, SUP_COLUMN_MOVE_EVENT, move) == event)
            return true;
    return false;
}

int sup_online_possible(const sup_online_t *online, sup_event_t event) {
    if (sup_online_status(online) != SUP_STATUS_RUNNING)
        return SUP_POSSIBLE_NOWHERE;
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

int sup_online_method(const sup_online_t *online) {
    return online->tables.node_count ? SUP_METHOD_EXACT : SUP_METHOD_RANK;
}

uint32_t sup_online_least_deadline(const sup_online_t *online) {
    return online->tables.least_deadline;
}

uint32_t sup_online_event_count(const sup_online_t *online) {
    return online->tables.event_count;
}

uint32_t sup_online_event_flags(const sup_online_t *online, sup_event_t event) {
    if (event >= online->tables.event_count)
        return 0;
    return sup_tables_get(&online->tables, SUP_COLUMN_EVENT_FLAGS, event);
}

const char *sup_online_event_name(const sup_online_t *online, sup_event_t event) {
    if (!online->tables.names || event >= online->tables.event_count)
        return NULL;
    return online->tables.names + sup_tables_get(&online->tables, SUP_COLUMN_NAME_START, event);
}

static bool same_text(const char *left, const char *right) {
    while (*left && *left == *right) {
        left++;
        right++;
    }
    return *left == *right;
}

sup_event_t sup_online_find_event(const sup_online_t *online, const char *name) {
    if (!name || !online->tables.names)
        return SUP_NONE;
    for (sup_event_t event = 0; event < online->tables.event_count; event++)
        if (same_text(sup_online_event_name(online, event), name))
            return event;
    return SUP_NONE;
}
