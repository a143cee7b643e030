/* Saving a supervisor's state into two alternating slots of retentive memory, and resuming. */
#include "stored.h"
#include "supervisor.h"

/* The bytes of a record's flags. */
enum {
    LEVEL_SOURCE_AT = SUP_RECORD_FLAGS * SUP_WORD_BYTES,
    FAULT_AT,
    CAN_CLEAR_AT
};

static uint32_t state_width(const struct sup_tables *tables) {
    return sup_bytes_width(tables->state_count - 1);
}

static size_t slot_size(const struct sup_tables *tables) {
    return SUP_RECORD_STATES_AT + (size_t)tables->reach_bound * state_width(tables);
}

size_t sup_store_size(const struct sup_tables *tables) {
    return 2 * slot_size(tables);
}

size_t sup_online_store_size(const sup_online_t *online) {
    return online->tables.is_image ? sup_store_size(&online->tables) : 0;
}

static sup_state_t recorded_state(const struct sup_tables *tables, const uint8_t *record,
                                  uint32_t place) {
    const uint32_t width = state_width(tables);
    return sup_bytes_get(record + SUP_RECORD_STATES_AT + (size_t)place * width, width);
}

static uint32_t crc_of_states(const struct sup_tables *tables, const uint8_t *record) {
    const size_t count = sup_word_get(record, SUP_RECORD_STATES);
    return sup_crc32(record + SUP_RECORD_STATES_AT, count * state_width(tables));
}

static uint32_t crc_of_words(const uint8_t *record) {
    return sup_crc32(record, SUP_RECORD_CRC * SUP_WORD_BYTES);
}

/* Returns 0 for a whole record of this image. */
static int examine_slot(const struct sup_tables *tables, const uint8_t *record) {
    if (sup_word_get(record, SUP_RECORD_WORD_MAGIC) != SUP_RECORD_MAGIC ||
        sup_word_get(record, SUP_RECORD_CRC) != crc_of_words(record))
        return SUP_ERR_CORRUPT;
    if (sup_word_get(record, SUP_RECORD_WORD_VERSION) != SUP_RECORD_VERSION)
        return SUP_ERR_VERSION;
    if (sup_word_get(record, SUP_RECORD_IMAGE) != tables->checksum)
        return SUP_ERR_FOREIGN;
    if (sup_word_get(record, SUP_RECORD_STATES) > tables->reach_bound ||
        sup_word_get(record, SUP_RECORD_STATES_CRC) != crc_of_states(tables, record))
        return SUP_ERR_CORRUPT;
    return 0;
}

/*
 * Returns the slot of the newest record, 0 or 1, or an error. A supervisor that finds no record of
 * its own image saves into slot 0 first. So if slot 0 is another image's, that image has used the
 * store since we did, and our record in slot 1 is stale.
 */
static int newest_slot(const struct sup_tables *tables, const uint8_t *store) {
    const uint8_t *second = store + slot_size(tables);
    const int first_error = examine_slot(tables, store);
    const int second_error = examine_slot(tables, second);
    if (first_error == SUP_ERR_CORRUPT)
        return second_error ? second_error : 1;
    if (first_error || second_error)
        return first_error;
    const uint32_t lead =
        sup_word_get(second, SUP_RECORD_SEQUENCE) - sup_word_get(store, SUP_RECORD_SEQUENCE);
    return lead <= INT32_MAX;
}

static int check_store(const sup_online_t *online, const void *store, size_t store_size) {
    if (!online->tables.is_image)
        return sup_online_refuse(online, SUP_ERR_UNSUPPORTED, SUP_REFUSED_STORE, 0);
    return store && store_size >= sup_store_size(&online->tables) ? 0 : SUP_ERR_ARGUMENT;
}

static void write_record(const sup_online_t *online, uint8_t *record, uint32_t sequence) {
    const uint32_t width = state_width(&online->tables);
    for (uint32_t place = 0; place < online->estimate_count; place++)
        sup_bytes_put(record + SUP_RECORD_STATES_AT + (size_t)place * width, width,
                      online->reach[place]);

    const uint32_t flags =
        online->level_source | (uint32_t)online->fault << 8 | (uint32_t)online->can_clear << 16;
    sup_word_put(record, SUP_RECORD_WORD_MAGIC, SUP_RECORD_MAGIC);
    sup_word_put(record, SUP_RECORD_WORD_VERSION, SUP_RECORD_VERSION);
    sup_word_put(record, SUP_RECORD_IMAGE, online->tables.checksum);
    sup_word_put(record, SUP_RECORD_SEQUENCE, sequence);
    sup_word_put(record, SUP_RECORD_FLAGS, flags);
    sup_word_put(record, SUP_RECORD_DEADLINE,
                 online->level_source == SUP_LEVEL_DEADLINE ? online->deadline : 0);
    sup_word_put(record, SUP_RECORD_STEP, online->step);
    sup_word_put(record, SUP_RECORD_LEVEL, online->level);
    sup_word_put(record, SUP_RECORD_NODE, online->node);
    sup_word_put(record, SUP_RECORD_STATES, online->estimate_count);
    sup_word_put(record, SUP_RECORD_STATES_CRC, crc_of_states(&online->tables, record));
    sup_word_put(record, SUP_RECORD_CRC, crc_of_words(record));
}

int sup_online_save(const sup_online_t *online, void *store, size_t store_size) {
    const int error = check_store(online, store, store_size);
    if (error)
        return error;
    uint8_t *const slots[2] = {store, (uint8_t *)store + slot_size(&online->tables)};
    const int newest = newest_slot(&online->tables, store);
    if (newest >= 0) {
        write_record(online, slots[1 - newest],
                     sup_word_get(slots[newest], SUP_RECORD_SEQUENCE) + 1);
        return 0;
    }

    /* A record of ours that another supervisor's has outdated must not come back. */
    if (examine_slot(&online->tables, slots[1]) == 0)
        sup_word_put(slots[1], SUP_RECORD_WORD_MAGIC, 0);
    write_record(online, slots[0], 0);
    return 0;
}

static bool estimate_is_plausible(const struct sup_tables *tables, const uint8_t *record) {
    const uint32_t count = sup_word_get(record, SUP_RECORD_STATES);
    const uint32_t node = sup_word_get(record, SUP_RECORD_NODE);
    for (uint32_t place = 0; place < count; place++) {
        const sup_state_t state = recorded_state(tables, record, place);
        if (state >= tables->state_count ||
            sup_tables_get(tables, SUP_COLUMN_RANK, state) == tables->lost_rank)
            return false;
    }
    return count > 0 && (node == 0 || node < tables->node_count);
}

static bool deadline_is_plausible(const struct sup_tables *tables, const uint8_t *record) {
    const uint32_t deadline = sup_word_get(record, SUP_RECORD_DEADLINE);
    const uint32_t step = sup_word_get(record, SUP_RECORD_STEP);
    return deadline >= tables->least_deadline &&
           sup_word_get(record, SUP_RECORD_LEVEL) == (step < deadline ? deadline - step : 0);
}

static int check_record(const sup_online_t *online, const uint8_t *record) {
    if (record[LEVEL_SOURCE_AT] != online->level_source)
        return SUP_ERR_FOREIGN;
    if (online->level_source == SUP_LEVEL_DEADLINE &&
        !deadline_is_plausible(&online->tables, record))
        return SUP_ERR_CORRUPT;
    const bool clearable =
        record[FAULT_AT] != SUP_FAULT_NONE && record[FAULT_AT] != SUP_FAULT_TABLES;
    if (record[FAULT_AT] > SUP_FAULT_TABLES || record[CAN_CLEAR_AT] > clearable)
        return SUP_ERR_CORRUPT;
    return estimate_is_plausible(&online->tables, record) ? 0 : SUP_ERR_CORRUPT;
}

static void resume(sup_online_t *online, const uint8_t *record) {
    if (online->level_source == SUP_LEVEL_DEADLINE)
        online->deadline = sup_word_get(record, SUP_RECORD_DEADLINE);
    online->step = sup_word_get(record, SUP_RECORD_STEP);
    online->level = sup_word_get(record, SUP_RECORD_LEVEL);
    online->node = sup_word_get(record, SUP_RECORD_NODE);
    sup_reach_clear(online);
    for (uint32_t place = 0; place < sup_word_get(record, SUP_RECORD_STATES); place++)
        sup_reach_add(online, recorded_state(&online->tables, record, place));
    sup_online_settle(online);

    if (!online->fault) {
        online->fault = record[FAULT_AT];
        online->can_clear = record[CAN_CLEAR_AT];
        sup_online_publish(online);
    }
}

int sup_online_restore(sup_online_t *online, const void *store, size_t store_size) {
    int error = check_store(online, store, store_size);
    if (error)
        return error;
    const int newest = newest_slot(&online->tables, store);
    if (newest < 0)
        return newest;
    const uint8_t *record = (const uint8_t *)store + (newest ? slot_size(&online->tables) : 0);
    error = check_record(online, record);
    if (!error)
        resume(online, record);
    return error;
}
