/* The supervisor's life: its memory, observations, starts and faults. */
#include <string.h>

#include "instructions.h"
#include "kind.h"

SUP_STATIC_ASSERT(handle_fits_its_place, sizeof(struct sup_online) <= SUP_HANDLE_BYTES);

static uint64_t most_slots(uint32_t reach_bound) {
    uint64_t slots = 2;
    while (slots / 2 < reach_bound)
        slots *= 2;
    return slots;
}

static uint32_t mask_count(const struct sup_tables *tables) {
    if (sup_is_diagram(tables))
        return 5;
    return sup_tables_have(tables, SUP_TRAIT_FAIR) ? 8 : 7;
}

/* The words from `spare` on. A diagram has a byte there for each address that choices can reach. */
static uint64_t scratch_words(const struct sup_tables *tables) {
    if (sup_is_diagram(tables))
        return ((uint64_t)SUP_FIRST_ADDRESS + SUP_BRANCHING_COUNT(tables->counts) + 3) / 4;
    return tables->counts.reach_bound + most_slots(tables->counts.reach_bound);
}

uint64_t sup_workspace_size(const struct sup_tables *tables) {
    const uint64_t words = (uint64_t)mask_count(tables) * sup_bits_words(tables->counts.events) +
                           tables->counts.events + tables->counts.reach_bound +
                           scratch_words(tables);
    return SUP_HANDLE_BYTES + (words + words % 2) * sizeof(uint32_t);
}

static void lay_out(sup_online_t *online) {
    const struct sup_counts *counts = &online->tables.counts;
    const uint32_t words = online->mask_words = sup_bits_words(counts->events);
    uint32_t *masks = (uint32_t *)(void *)online + SUP_HANDLE_BYTES / sizeof(uint32_t);
    online->pattern.mask = masks;
    online->pattern.event_count = counts->model_events;
    online->pattern.word_count = sup_bits_words(counts->model_events);
    online->uncontrollable = masks + words;
    online->unobservable = online->uncontrollable + words;
    online->enabled = online->unobservable + words;
    online->possible = online->enabled + words;
    online->worst = masks + (size_t)mask_count(&online->tables) * words;
    online->reach = online->worst + counts->events;
    online->spare = online->reach + counts->reach_bound;
    if (!sup_is_diagram(&online->tables))
        online->slots = online->spare + counts->reach_bound;
    memset(masks, 0, (size_t)(online->reach - masks) * sizeof *masks);
}

sup_online_t *sup_online_open(void *memory, const struct sup_tables *tables) {
    sup_online_t *online = (sup_online_t *)memory;
    memmove(&online->tables, tables, sizeof *tables);
    memset((char *)memory + sizeof *tables, 0, sizeof *online - sizeof *tables);
    lay_out(online);

    for (sup_event_t event = 0; event < online->tables.counts.events; event++) {
        const uint32_t flags = sup_tables_get(&online->tables, SUP_COLUMN_EVENT_FLAGS, event);
        if (flags & SUP_EVENT_UNCONTROLLABLE)
            sup_bits_add(online->uncontrollable, event);
        if (flags & SUP_EVENT_UNOBSERVABLE)
            sup_bits_add(online->unobservable, event);
    }
    sup_online_reset(online);
    return online;
}

static const uint32_t *shown_events(const sup_online_t *online) {
    return online->fault || (online->done && online->hold) ? online->uncontrollable
                                                           : online->enabled;
}

void sup_online_publish(sup_online_t *online) {
    const uint32_t *shown = shown_events(online);
    uint32_t left = online->pattern.event_count;
    for (uint32_t word = 0; word < online->pattern.word_count; word++, left -= 32)
        online->pattern.mask[word] =
            shown[word] & (left < 32 ? ((uint32_t)1 << left) - 1 : UINT32_MAX);
}

static const sup_pattern_t *raise_fault(sup_online_t *online, int fault) {
    online->fault = (uint8_t)fault;
    online->can_clear = fault != SUP_FAULT_TABLES;
    sup_online_publish(online);
    return &online->pattern;
}

void sup_online_settle(sup_online_t *online) {
    online->fault = SUP_FAULT_NONE;
    online->can_clear = false;
    for (uint32_t word = 0; word < online->mask_words; word++)
        online->enabled[word] = online->uncontrollable[word];
    if (!sup_kind_settle(online))
        raise_fault(online, SUP_FAULT_TABLES);

    if (sup_tables_have(&online->tables, SUP_TRAIT_CLASSICAL))
        online->may_be_done = online->done = false;
    if (sup_online_has_ended(online))
        memset(online->enabled, UINT8_MAX, (size_t)online->mask_words * sizeof *online->enabled);
    sup_online_publish(online);
}

static uint32_t level_from_source(const sup_online_t *online) {
    if (online->level_source == SUP_LEVEL_CALLBACK)
        return online->levels.callback(online->level_user, online->step);
    if (online->step >= online->deadline)
        return 0;
    if (online->level_source == SUP_LEVEL_TABLE)
        return online->levels.table[online->step];
    return online->deadline - online->step;
}

/* Each goal counts its own observations, so no count grows with the machine's age. */
static void begin_goal(sup_online_t *online) {
    const uint32_t rank = online->fixed ? 0 : sup_kind_rank(online);
    online->deadline =
        rank < UINT32_MAX - online->allowance ? rank + online->allowance : UINT32_MAX;
    online->step = 0;
    online->level = level_from_source(online);
}

void sup_online_reset(sup_online_t *online) {
    online->task = SUP_NONE;
    online->started = false;
    sup_kind_begin(online);
    begin_goal(online);
    sup_online_settle(online);
}

static int take_event(sup_online_t *online, sup_event_t event) {
    if (sup_bits_has(online->unobservable, event))
        return SUP_FAULT_UNOBSERVABLE;
    if (!sup_bits_has(shown_events(online), event))
        return sup_bits_has(online->possible, event) ? SUP_FAULT_DISABLED : SUP_FAULT_IMPOSSIBLE;
    return sup_kind_advance(online, event);
}

const sup_pattern_t *sup_online_take(sup_online_t *online, sup_event_t event, int fault) {
    online->can_clear = false;
    if (online->fault || sup_online_has_ended(online))
        return &online->pattern;
    if (!fault)
        fault = take_event(online, event);
    if (fault)
        return raise_fault(online, fault);

    online->started = true;
    if (event >= sup_tables_first_start(&online->tables)) {
        online->task = event - sup_tables_first_start(&online->tables);
        begin_goal(online);
    } else {
        online->step += online->step != UINT32_MAX;
        const uint32_t level = level_from_source(online);
        online->level = level < online->level ? level : online->level;
    }
    sup_online_settle(online);
    return &online->pattern;
}

static int fault_of(const sup_online_t *online, bool known) {
    if (!known)
        return SUP_FAULT_UNKNOWN;
    return online->open ? SUP_FAULT_OPEN : SUP_FAULT_NONE;
}

const sup_pattern_t *sup_observe(sup_online_t *online, sup_event_t event) {
    return sup_online_take(online, event, fault_of(online, event < online->pattern.event_count));
}

const sup_pattern_t *sup_online_start(sup_online_t *online, sup_task_t task) {
    if (online->fault)
        return &online->pattern;
    return sup_online_take(online, sup_tables_first_start(&online->tables) + task,
                           fault_of(online, task < online->tables.counts.tasks));
}

static const sup_pattern_t *change_input(sup_online_t *online, sup_signal_t signal,
                                         uint32_t value) {
    const struct sup_tables *tables = &online->tables;
    const uint32_t changes = sup_signal_get(tables, signal, SUP_SIGNAL_CHANGES);
    const sup_event_t event = changes - 1 + value;
    const bool can_change = changes != 0 &&
                            value <= sup_signal_get(tables, signal, SUP_SIGNAL_SPAN) &&
                            event < sup_tables_first_start(tables);
    return sup_online_take(online, event, can_change ? fault_of(online, true) : SUP_FAULT_VALUE);
}

const sup_pattern_t *sup_online_tell(sup_online_t *online, sup_signal_t signal, int32_t value) {
    if (signal >= online->tables.counts.signals)
        return sup_online_take(online, SUP_NONE, SUP_FAULT_UNKNOWN);
    const uint32_t told =
        (uint32_t)value - sup_signal_get(&online->tables, signal, SUP_SIGNAL_LOWEST);
    const uint32_t known = sup_kind_value(online, signal);
    if (known != SUP_NONE)
        return told == known ? &online->pattern : change_input(online, signal, told);

    const int fault = online->fault || sup_online_has_ended(online)
                          ? SUP_FAULT_VALUE
                          : sup_kind_keep(online, signal, told);
    if (fault)
        return sup_online_take(online, SUP_NONE, fault);
    online->started = true;
    if (online->step == 0)
        begin_goal(online);
    sup_online_settle(online);
    return &online->pattern;
}

int sup_online_refuse(const sup_online_t *online, int error, int refusal, uint32_t value) {
    if (online->owner)
        online->owner->refused(online, refusal, value);
    return error;
}

int sup_online_clear_fault(sup_online_t *online) {
    if (!online->can_clear)
        return sup_online_refuse(online, SUP_ERR_STATE, SUP_REFUSED_CLEAR, 0);
    online->fault = SUP_FAULT_NONE;
    online->can_clear = false;
    sup_online_publish(online);
    return 0;
}

void sup_online_set_hold(sup_online_t *online, bool hold) {
    online->hold = hold;
    sup_online_publish(online);
}
