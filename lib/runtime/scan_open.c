/* Checking a wiring's table, and starting a scan on it. */
#include <string.h>

#include "scanner.h"
#include "supervisor.h"

#ifndef SUP_NO_SCAN

#define RECORD_BYTES (SUP_FIELD_COUNT * SUP_WORD_BYTES)
#define TABLE_HEADER_BYTES (SUP_TABLE_WORDS * SUP_WORD_BYTES)
#define INPUT_BYTES 20U

SUP_STATIC_ASSERT(scan_handle_fits, sizeof(struct sup_scan) <= SUP_SCAN_HANDLE_BYTES);
SUP_STATIC_ASSERT(scan_input_fits, sizeof(struct sup_scan_input) == INPUT_BYTES);

static uint32_t record_count(const uint8_t *table, uint32_t part) {
    return sup_flash_word(table, SUP_TABLE_RECORDS + part);
}

uint32_t sup_scan_field(const sup_scan_t *scan, enum sup_table_part part, uint32_t record,
                        enum sup_table_field field) {
    return sup_flash_word(scan->records[part], record * SUP_FIELD_COUNT + (uint32_t)field);
}

static int check_table_envelope(const uint8_t *table, size_t size) {
    if (size < 3 * SUP_WORD_BYTES || sup_flash_word(table, SUP_TABLE_WORD_MAGIC) != SUP_TABLE_MAGIC)
        return SUP_ERR_CORRUPT;
    const size_t sealed = size - SUP_WORD_BYTES;
    if (sup_flash_word(table + sealed, 0) != sup_flash_crc32(table, sealed))
        return SUP_ERR_CORRUPT;
    if (sup_flash_word(table, SUP_TABLE_WORD_VERSION) != SUP_TABLE_VERSION)
        return SUP_ERR_VERSION;
    if (sealed < TABLE_HEADER_BYTES)
        return SUP_ERR_CORRUPT;

    uint32_t expected = TABLE_HEADER_BYTES;
    for (uint32_t word = SUP_TABLE_EVENTS; word < SUP_TABLE_WORDS; word++) {
        const uint32_t count = sup_flash_word(table, word);
        if (count > SUP_TABLE_MAX_COUNT)
            return SUP_ERR_CORRUPT;
        if (word >= SUP_TABLE_RECORDS)
            expected += count * RECORD_BYTES;
    }
    return expected == sealed ? 0 : SUP_ERR_CORRUPT;
}

static bool source_is_valid(const uint8_t *table, const uint8_t *record) {
    const uint32_t trigger = sup_flash_word(record, SUP_FIELD_KIND);
    const uint32_t action = sup_flash_word(record, SUP_FIELD_ACTION);
    if (trigger > SUP_ON_EXPIRY || action > SUP_ACTION_TELL ||
        (trigger == SUP_ON_CHANGE) != (action == SUP_ACTION_TELL) ||
        (trigger == SUP_ON_EXPIRY && action != SUP_ACTION_REPORT))
        return false;

    const uint32_t wires = trigger == SUP_ON_EXPIRY ? SUP_PART_TIMERS : SUP_PART_INPUTS;
    uint32_t targets = SUP_TABLE_EVENTS;
    if (action == SUP_ACTION_START)
        targets = SUP_TABLE_TASKS;
    if (action == SUP_ACTION_TELL)
        targets = SUP_TABLE_SIGNALS;
    return sup_flash_word(record, SUP_FIELD_WIRE) < record_count(table, wires) &&
           sup_flash_word(record, SUP_FIELD_TARGET) < sup_flash_word(table, targets);
}

static bool effect_is_valid(const uint8_t *table, const uint8_t *record) {
    const uint32_t kind = sup_flash_word(record, SUP_FIELD_KIND);
    const uint32_t wires = kind < SUP_EFFECT_START ? SUP_PART_OUTPUTS : SUP_PART_TIMERS;
    return kind <= SUP_EFFECT_STOP &&
           sup_flash_word(record, SUP_FIELD_WIRE) < record_count(table, wires) &&
           sup_flash_word(record, SUP_FIELD_TARGET) < sup_flash_word(table, SUP_TABLE_EVENTS);
}

static bool record_is_valid(const uint8_t *table, uint32_t part, const uint8_t *record) {
    if (part == SUP_PART_SOURCES)
        return source_is_valid(table, record);
    if (part == SUP_PART_EFFECTS)
        return effect_is_valid(table, record);
    return sup_flash_word(record, SUP_FIELD_TIME) <= SUP_TABLE_MAX_TIME;
}

int sup_scan_size(const void *table, size_t table_size, size_t *memory_size) {
    if (!table || !memory_size)
        return SUP_ERR_ARGUMENT;
    const uint8_t *bytes = (const uint8_t *)table;
    const int error = check_table_envelope(bytes, table_size);
    if (error)
        return error;
    const uint8_t *record = bytes + TABLE_HEADER_BYTES;
    for (uint32_t part = 0; part < SUP_PART_COUNT; part++)
        for (uint32_t left = record_count(bytes, part); left > 0; left--, record += RECORD_BYTES)
            if (!record_is_valid(bytes, part, record))
                return SUP_ERR_CORRUPT;

    const uint32_t needed =
        SUP_SCAN_HANDLE_BYTES + INPUT_BYTES * record_count(bytes, SUP_PART_INPUTS) +
        5 * record_count(bytes, SUP_PART_OUTPUTS) + 4 * record_count(bytes, SUP_PART_TIMERS) +
        5 * record_count(bytes, SUP_PART_SOURCES) + 8 * sup_flash_word(bytes, SUP_TABLE_COMMANDS) +
        sup_flash_word(bytes, SUP_TABLE_EVENTS);
#if SIZE_MAX < UINT32_MAX
    if (needed > SIZE_MAX)
        return SUP_ERR_LIMIT;
#endif
    *memory_size = (size_t)needed;
    return 0;
}

uint32_t sup_scan_names_crc(const sup_online_t *online) {
    return sup_flash_crc32((const uint8_t *)online->tables.names,
                           (size_t)online->tables.counts.name_bytes);
}

bool sup_scan_fits(const uint8_t *table, const sup_online_t *online) {
    /* The same counts in another order would drive each output by another's event. */
    if (online->tables.counts.names &&
        sup_flash_word(table, SUP_TABLE_NAMES) != sup_scan_names_crc(online))
        return false;
    const uint32_t events = sup_online_event_count(online);
    uint32_t commands = 0;
    for (sup_event_t event = 0; event < events; event++)
        commands += !(sup_online_event_flags(online, event) & SUP_EVENT_UNCONTROLLABLE);
    return sup_flash_word(table, SUP_TABLE_EVENTS) == events &&
           sup_flash_word(table, SUP_TABLE_COMMANDS) == commands &&
           sup_flash_word(table, SUP_TABLE_TASKS) == sup_online_task_count(online) &&
           sup_flash_word(table, SUP_TABLE_SIGNALS) == sup_online_signal_count(online);
}

static void lay_out_scan(sup_scan_t *scan, const uint8_t *table) {
    const uint32_t *counts = scan->counts;
    const uint8_t *records = table + TABLE_HEADER_BYTES;
    for (uint32_t part = 0; part < SUP_PART_COUNT; part++) {
        scan->records[part] = records;
        scan->counts[part] = record_count(table, part);
        records += (size_t)counts[part] * RECORD_BYTES;
    }
    scan->event_count = sup_flash_word(table, SUP_TABLE_EVENTS);
    scan->command_count = sup_flash_word(table, SUP_TABLE_COMMANDS);

    scan->inputs = (struct sup_scan_input *)(void *)((uint8_t *)scan + SUP_SCAN_HANDLE_BYTES);
    scan->pulses = (uint32_t *)(void *)(scan->inputs + counts[SUP_PART_INPUTS]);
    scan->timers = scan->pulses + counts[SUP_PART_OUTPUTS];
    scan->commands = scan->timers + counts[SUP_PART_TIMERS];
    scan->events = scan->commands + scan->command_count;
    scan->outputs = (uint8_t *)(scan->events + scan->command_count + counts[SUP_PART_SOURCES]);
    scan->stages = scan->outputs + counts[SUP_PART_OUTPUTS];
    scan->marks = scan->stages + counts[SUP_PART_SOURCES];
}

static int32_t initial_level(const sup_scan_t *scan, uint32_t input) {
    return (int32_t)sup_scan_field(scan, SUP_PART_INPUTS, input, SUP_FIELD_INITIAL);
}

int sup_scan_init(void *memory, size_t memory_size, const void *table, size_t table_size,
                  sup_online_t *online, sup_scan_t **scan) {
    if (!memory || !online || !scan || (uintptr_t)memory % SUP_ONLINE_ALIGNMENT)
        return SUP_ERR_ARGUMENT;
    size_t needed;
    const int error = sup_scan_size(table, table_size, &needed);
    if (error)
        return error;
    if (memory_size < needed)
        return SUP_ERR_ARGUMENT;
    if (!sup_scan_fits((const uint8_t *)table, online))
        return SUP_ERR_FOREIGN;

    sup_scan_t *made = (sup_scan_t *)memset(memory, 0, needed);
    made->online = online;
    lay_out_scan(made, (const uint8_t *)table);
    for (uint32_t input = 0; input < made->counts[SUP_PART_INPUTS]; input++)
        made->inputs[input].sample = made->inputs[input].level = initial_level(made, input);
    for (uint32_t source = 0; source < made->counts[SUP_PART_SOURCES]; source++)
        if (sup_scan_field(made, SUP_PART_SOURCES, source, SUP_FIELD_ACTION) == SUP_ACTION_REQUEST)
            made->marks[sup_scan_field(made, SUP_PART_SOURCES, source, SUP_FIELD_TARGET)] =
                SUP_MARK_HAS_REQUEST;
    *scan = made;
    sup_scan_reset(made);
    return 0;
}

void sup_scan_forget(sup_scan_t *scan) {
    scan->events_taken = 0;
    for (sup_event_t event = 0; event < scan->event_count; event++)
        scan->marks[event] &= SUP_MARK_HAS_REQUEST;
}

void sup_scan_reset(sup_scan_t *scan) {
    for (uint32_t i = 0; i < scan->counts[SUP_PART_INPUTS]; i++) {
        struct sup_scan_input *input = &scan->inputs[i];
        /* Debouncing goes on, so a guard that has long been open is not taken for shut. */
        if (!sup_scan_field(scan, SUP_PART_INPUTS, i, SUP_FIELD_BUTTON))
            input->level = input->told = initial_level(scan, i);
    }
    for (uint32_t output = 0; output < scan->counts[SUP_PART_OUTPUTS]; output++) {
        scan->outputs[output] =
            sup_scan_field(scan, SUP_PART_OUTPUTS, output, SUP_FIELD_INITIAL) != 0;
        scan->pulses[output] = SUP_COUNTDOWN_IDLE;
    }
    for (uint32_t timer = 0; timer < scan->counts[SUP_PART_TIMERS]; timer++)
        scan->timers[timer] = SUP_COUNTDOWN_IDLE;
    sup_scan_forget(scan);
    scan->fault_event = scan->fault_input = SUP_NONE;
    scan->has_begun = false;
    sup_online_reset(scan->online);
}

int sup_scan_clear_fault(sup_scan_t *scan) {
    const int error = sup_online_clear_fault(scan->online);
    if (!error)
        scan->fault_event = scan->fault_input = SUP_NONE;
    return error;
}

#endif
