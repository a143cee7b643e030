/* The supervisor's life: its memory, its levels, observations and faults. */
#include <string.h>

#include "supervisor.h"

#define MASK_COUNT 7U

_Static_assert(sizeof(struct sup_online) <= SUP_HANDLE_BYTES, "the handle outgrew its place");

static uint64_t most_slots(uint32_t reach_bound) {
    uint64_t slots = 2;
    while (slots / 2 < reach_bound)
        slots *= 2;
    return slots;
}

uint64_t sup_workspace_size(const struct sup_tables *tables) {
    const uint64_t words = (uint64_t)MASK_COUNT * sup_bits_words(tables->event_count) +
                           tables->event_count + 2 * (uint64_t)tables->reach_bound +
                           most_slots(tables->reach_bound);
    return SUP_HANDLE_BYTES + (words + words % 2) * sizeof(uint32_t);
}

static void lay_out(sup_online_t *online) {
    const uint32_t words = sup_bits_words(online->tables.event_count);
    uint32_t *masks = (uint32_t *)(void *)online + SUP_HANDLE_BYTES / sizeof(uint32_t);
    memset(masks, 0, (MASK_COUNT * words + online->tables.event_count) * sizeof *masks);

    online->pattern = (struct sup_pattern){masks, online->tables.event_count, words};
    online->uncontrollable = masks + words;
    online->unobservable = online->uncontrollable + words;
    online->enabled = online->unobservable + words;
    online->possible = online->enabled + words;
    online->rejected = online->possible + words;
    online->undo = online->rejected + words;
    online->worst = online->undo + words;
    online->reach = online->worst + online->tables.event_count;
    online->spare = online->reach + online->tables.reach_bound;
    online->slots = online->spare + online->tables.reach_bound;
}

sup_online_t *sup_online_open(void *memory, const struct sup_tables *tables) {
    sup_online_t *online = memory;
    memmove(&online->tables, tables, sizeof *tables);
    memset((char *)memory + sizeof *tables, 0, sizeof *online - sizeof *tables);
    lay_out(online);

    for (sup_event_t event = 0; event < online->tables.event_count; event++) {
        const uint32_t flags = sup_online_event_flags(online, event);
        if (flags & SUP_EVENT_UNCONTROLLABLE)
            sup_bits_add(online->uncontrollable, event);
        if (flags & SUP_EVENT_UNOBSERVABLE)
            sup_bits_add(online->unobservable, event);
    }
    online->deadline = online->tables.least_deadline;
    sup_online_reset(online);
    return online;
}

void sup_online_publish(sup_online_t *online) {
    const struct sup_pattern *pattern = &online->pattern;
    const bool stopped = online->fault || (online->done && online->hold);
    const uint32_t *shown = stopped ? online->uncontrollable : online->enabled;
    for (uint32_t word = 0; word < pattern->word_count; word++)
        pattern->mask[word] = shown[word];
}

static void raise_fault(sup_online_t *online, int fault) {
    online->fault = (uint8_t)fault;
    online->can_clear = fault != SUP_FAULT_TABLES;
    sup_online_publish(online);
}

static bool estimate_is_done(const sup_online_t *online) {
    for (uint32_t place = 0; place < online->estimate_count; place++)
        if (sup_tables_get(&online->tables, SUP_COLUMN_RANK, online->reach[place]) != 0)
            return false;
    return true;
}

void sup_online_settle(sup_online_t *online) {
    online->estimate_count = online->reach_count;
    online->fault = SUP_FAULT_NONE;
    online->can_clear = false;
    online->done = estimate_is_done(online);
    online->may_be_done = online->done;

    if (online->done) {
        for (sup_event_t event = 0; event < online->tables.event_count; event++)
            sup_bits_add(online->enabled, event);
    } else if (!sup_choose_pattern(online)) {
        raise_fault(online, SUP_FAULT_TABLES);
    }
    sup_online_publish(online);
}

static uint32_t level_from_source(const sup_online_t *online) {
    if (online->level_source == SUP_LEVEL_CALLBACK)
        return online->level_callback(online->level_user, online->step);
    if (online->step >= online->deadline)
        return 0;
    if (online->level_source == SUP_LEVEL_TABLE)
        return online->levels[online->step];
    return online->deadline - online->step;
}

void sup_online_reset(sup_online_t *online) {
    online->step = 0;
    online->level = level_from_source(online);
    online->node = online->tables.initial_node;

    bool fits = true;
    sup_reach_clear(online);
    for (sup_state_t state = 0; state < online->tables.initial_count; state++)
        fits &= sup_reach_add(online, state);
    sup_online_settle(online);
    if (!fits)
        raise_fault(online, SUP_FAULT_TABLES);
}

static int take_event(sup_online_t *online, sup_event_t event) {
    if (event >= online->tables.event_count)
        return SUP_FAULT_UNKNOWN;
    if (sup_bits_has(online->unobservable, event))
        return SUP_FAULT_UNOBSERVABLE;
    if (!sup_bits_has(online->enabled, event))
        return sup_bits_has(online->possible, event) ? SUP_FAULT_DISABLED : SUP_FAULT_IMPOSSIBLE;
    return sup_reach_advance(online, event);
}

const sup_pattern_t *sup_observe(sup_online_t *online, sup_event_t event) {
    online->can_clear = false;
    if (online->fault || online->done)
        return &online->pattern;

    const int fault = take_event(online, event);
    if (fault) {
        raise_fault(online, fault);
        return &online->pattern;
    }
    if (online->tables.node_count)
        online->node = sup_next_node(online, event);
    online->step += online->step != UINT32_MAX;
    const uint32_t level = level_from_source(online);
    if (level < online->level)
        online->level = level;
    sup_online_settle(online);
    return &online->pattern;
}

int sup_online_refuse(const sup_online_t *online, int error, int refusal, uint32_t value) {
    if (online->refused)
        online->refused(online, refusal, value);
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

/* Levels that changed during a run could rise, and would void the guarantee. */
static int check_unstarted(const sup_online_t *online) {
    if (online->step || online->fault)
        return sup_online_refuse(online, SUP_ERR_STATE, SUP_REFUSED_STARTED, 0);
    return 0;
}

int sup_online_set_deadline(sup_online_t *online, uint32_t deadline) {
    if (deadline < online->tables.least_deadline)
        return sup_online_refuse(online, SUP_ERR_ARGUMENT, SUP_REFUSED_DEADLINE, deadline);
    if (check_unstarted(online))
        return SUP_ERR_STATE;
    online->level_source = SUP_LEVEL_DEADLINE;
    online->deadline = deadline;
    sup_online_reset(online);
    return 0;
}

int sup_online_set_levels(sup_online_t *online, const uint32_t *levels, size_t count) {
    if (count && !levels)
        return sup_online_refuse(online, SUP_ERR_ARGUMENT, SUP_REFUSED_NULL, 0);
    /* The count of steps stops at UINT32_MAX, where the level must have reached 0. */
    const uint32_t length = count < UINT32_MAX ? (uint32_t)count : UINT32_MAX;
    for (uint32_t step = 1; step < length; step++)
        if (levels[step] > levels[step - 1])
            return sup_online_refuse(online, SUP_ERR_ARGUMENT, SUP_REFUSED_RISE, step);
    if (check_unstarted(online))
        return SUP_ERR_STATE;
    online->level_source = SUP_LEVEL_TABLE;
    online->levels = levels;
    online->deadline = length;
    sup_online_reset(online);
    return 0;
}

int sup_online_set_level_callback(sup_online_t *online, sup_level_fn level, void *user) {
    if (!level)
        return sup_online_refuse(online, SUP_ERR_ARGUMENT, SUP_REFUSED_NULL, 0);
    if (check_unstarted(online))
        return SUP_ERR_STATE;
    online->level_source = SUP_LEVEL_CALLBACK;
    online->level_callback = level;
    online->level_user = user;
    sup_online_reset(online);
    return 0;
}
