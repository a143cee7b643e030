/* Reading a supervisor. Nothing here changes it. */
#include "kind.h"

bool sup_pattern_enables(const sup_pattern_t *pattern, sup_event_t event) {
    return event < pattern->event_count && sup_bits_has(pattern->mask, event);
}

const uint32_t *sup_pattern_mask(const sup_pattern_t *pattern) {
    return pattern->mask;
}

size_t sup_pattern_word_count(const sup_pattern_t *pattern) {
    return (size_t)pattern->word_count;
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
    if (online->level_source != SUP_LEVEL_DEADLINE ||
        sup_tables_have(&online->tables, SUP_TRAIT_FAIR))
        return SUP_NONE;
    return online->level;
}

bool sup_online_may_be_done(const sup_online_t *online) {
    return online->may_be_done;
}

uint32_t sup_online_estimate_size(const sup_online_t *online) {
    return sup_is_diagram(&online->tables) ? 0 : online->estimate_count;
}

sup_state_t sup_online_estimate_state(const sup_online_t *online, uint32_t index) {
    return index < sup_online_estimate_size(online) ? online->reach[index] : SUP_NONE;
}

static uint64_t command_order(const sup_online_t *online, sup_event_t event) {
    const bool ranked = !online->done && (online->worst[event] & SUP_AT_PENDING);
    const uint64_t rank = ranked ? online->worst[event] & SUP_WORST_RANK : SUP_INFINITE;
    return rank << 32 | sup_tables_get(&online->tables, SUP_COLUMN_PRIORITY, event);
}

size_t sup_online_commands(const sup_online_t *online, sup_event_t *commands, size_t capacity) {
    size_t count = 0;
    for (sup_event_t event = 0; event < online->pattern.event_count; event++) {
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

int sup_online_possible(const sup_online_t *online, sup_event_t event) {
    if (online->fault || online->open || sup_online_has_ended(online) ||
        event >= online->pattern.event_count)
        return SUP_POSSIBLE_NOWHERE;
    return sup_kind_possible(online, event);
}

bool sup_online_makes_progress(const sup_online_t *online, sup_event_t event) {
    return sup_pattern_enables(&online->pattern, event) && !online->done &&
           !sup_bits_has(online->uncontrollable, event) && (online->worst[event] & SUP_LEGAL);
}

int sup_online_reason(const sup_online_t *online, sup_event_t event) {
    if (sup_pattern_enables(&online->pattern, event))
        return SUP_REASON_ENABLED;
    if (online->fault || online->open || (online->done && online->hold))
        return SUP_REASON_STOPPED;
    if (event >= online->pattern.event_count || !sup_bits_has(online->possible, event))
        return SUP_REASON_IMPOSSIBLE;
    if (online->worst[event] & SUP_LOSES)
        return SUP_REASON_LOSES;
    return online->worst[event] & SUP_TOO_HIGH ? SUP_REASON_LEVEL : SUP_REASON_UNSEEN;
}

bool sup_online_is_open(const sup_online_t *online) {
    return online->open;
}

bool sup_online_value(const sup_online_t *online, sup_signal_t signal, int32_t *value) {
    const uint32_t index =
        signal < online->tables.counts.signals ? sup_kind_value(online, signal) : SUP_NONE;
    if (value && index != SUP_NONE)
        *value = (int32_t)(sup_signal_get(&online->tables, signal, SUP_SIGNAL_LOWEST) + index);
    return index != SUP_NONE;
}

sup_task_t sup_online_task(const sup_online_t *online) {
    return online->done ? SUP_NONE : online->task;
}
