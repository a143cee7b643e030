/* What a supervisor is for: its events, tasks and signals, and their names. None of it changes. */
#include "bytes.h"
#include "supervisor.h"

int sup_online_method(const sup_online_t *online) {
    return online->tables.counts.nodes ? SUP_METHOD_EXACT : SUP_METHOD_RANK;
}

uint32_t sup_online_traits(const sup_online_t *online) {
    return online->tables.counts.traits;
}

uint32_t sup_online_least_deadline(const sup_online_t *online) {
    return online->tables.counts.least_deadline;
}

/* The name at an index among `count` from `first` on, or NULL. */
static const char *name_at(const sup_online_t *online, uint32_t index, uint32_t first,
                           uint32_t count) {
    const struct sup_tables *tables = &online->tables;
    if (index >= count || first + index >= tables->counts.names)
        return NULL;
    return tables->names + sup_tables_get(tables, SUP_COLUMN_NAME_START, first + index);
}

static bool same_text(const char *stored, const char *text) {
    for (; SUP_FLASH_BYTE(stored) == (uint8_t)*text; stored++, text++)
        if (!*text)
            return true;
    return false;
}

static uint32_t find_name(const sup_online_t *online, const char *name, uint32_t first,
                          uint32_t count) {
    for (uint32_t index = 0; name; index++) {
        const char *stored = name_at(online, index, first, count);
        if (!stored)
            break;
        if (same_text(stored, name))
            return index;
    }
    return SUP_NONE;
}

uint32_t sup_online_event_count(const sup_online_t *online) {
    return online->pattern.event_count;
}

uint32_t sup_online_event_flags(const sup_online_t *online, sup_event_t event) {
    if (event >= online->pattern.event_count)
        return 0;
    return sup_tables_get(&online->tables, SUP_COLUMN_EVENT_FLAGS, event);
}

const char *sup_online_event_name(const sup_online_t *online, sup_event_t event) {
    return name_at(online, event, 0, online->pattern.event_count);
}

sup_event_t sup_online_find_event(const sup_online_t *online, const char *name) {
    return find_name(online, name, 0, online->pattern.event_count);
}

uint32_t sup_online_task_count(const sup_online_t *online) {
    return online->tables.counts.tasks;
}

const char *sup_online_task_name(const sup_online_t *online, sup_task_t task) {
    return name_at(online, task, sup_tables_first_start(&online->tables),
                   online->tables.counts.tasks);
}

sup_task_t sup_online_find_task(const sup_online_t *online, const char *name) {
    return find_name(online, name, sup_tables_first_start(&online->tables),
                     online->tables.counts.tasks);
}

uint32_t sup_online_worst_deadline(const sup_online_t *online, sup_task_t task) {
    if (task >= online->tables.counts.tasks)
        return SUP_INFINITE;
    return sup_tables_get(&online->tables, SUP_COLUMN_TASK_DEADLINE, task);
}

uint32_t sup_online_signal_count(const sup_online_t *online) {
    return online->tables.counts.signals;
}

const char *sup_online_signal_name(const sup_online_t *online, sup_signal_t signal) {
    return name_at(online, signal, online->tables.counts.events, online->tables.counts.signals);
}

sup_signal_t sup_online_find_signal(const sup_online_t *online, const char *name) {
    return find_name(online, name, online->tables.counts.events, online->tables.counts.signals);
}

static uint32_t entry_of(const sup_online_t *online, sup_signal_t signal,
                         enum sup_signal_entry entry) {
    return signal < online->tables.counts.signals ? sup_signal_get(&online->tables, signal, entry)
                                                  : 0;
}

bool sup_online_signal_is_input(const sup_online_t *online, sup_signal_t signal) {
    return entry_of(online, signal, SUP_SIGNAL_CHANGES) != 0;
}

void sup_online_signal_range(const sup_online_t *online, sup_signal_t signal, int32_t *low,
                             int32_t *high) {
    const uint32_t lowest = entry_of(online, signal, SUP_SIGNAL_LOWEST);
    if (low)
        *low = (int32_t)lowest;
    if (high)
        *high = (int32_t)(lowest + entry_of(online, signal, SUP_SIGNAL_SPAN));
}

const char *sup_online_value_name(const sup_online_t *online, sup_signal_t signal, int32_t value) {
    const uint32_t first = entry_of(online, signal, SUP_SIGNAL_NAMES);
    return name_at(online, (uint32_t)value, first,
                   first ? entry_of(online, signal, SUP_SIGNAL_SPAN) + 1 : 0);
}
