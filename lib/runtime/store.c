/* Saving a supervisor's state into two alternating slots of retentive memory, and resuming. */
#include "kind.h"
#include "stored.h"

/* The bytes of a record's flags. */
enum {
    LEVEL_SOURCE_AT = SUP_RECORD_FLAGS * SUP_WORD_BYTES,
    FAULT_AT,
    CAN_CLEAR_AT,
    STARTED_AT
};

static uint32_t state_width(const struct sup_tables *tables) {
    return sup_is_diagram(tables) ? SUP_WORD_BYTES : sup_bytes_width(tables->counts.states - 1);
}

/* An image of version 1 keeps records of version 1, which have no task. */
static uint32_t record_version(const struct sup_tables *tables) {
    return tables->version == 1 ? 1 : 2;
}

/* Where a record's estimate has its entry for a place. */
static size_t entry_at(const struct sup_tables *tables, uint32_t place) {
    return SUP_RECORD_STATES_AT +
           (size_t)((record_version(tables) - 1) * SUP_WORD_BYTES + place * state_width(tables));
}

static size_t slot_size(const struct sup_tables *tables) {
    return entry_at(tables, tables->counts.reach_bound);
}

size_t sup_store_size(const struct sup_tables *tables) {
    return 2 * slot_size(tables);
}

size_t sup_online_store_size(const sup_online_t *online) {
    return online->owner ? 0 : sup_store_size(&online->tables);
}

static sup_state_t recorded_state(const struct sup_tables *tables, const uint8_t *record,
                                  uint32_t place) {
    return sup_bytes_get(record + entry_at(tables, place), state_width(tables));
}

static uint32_t crc_of_states(const struct sup_tables *tables, const uint8_t *record) {
    const size_t end = entry_at(tables, sup_word_get(record, SUP_RECORD_STATES));
    return sup_crc32(record + SUP_RECORD_STATES_AT, end - SUP_RECORD_STATES_AT);
}

static uint32_t crc_of_words(const uint8_t *record) {
    return sup_crc32(record, SUP_RECORD_CRC * SUP_WORD_BYTES);
}

/* Returns 0 for a whole record of this image. */
static int examine_slot(const struct sup_tables *tables, const uint8_t *record) {
    if (sup_word_get(record, SUP_RECORD_WORD_MAGIC) != SUP_RECORD_MAGIC ||
        sup_word_get(record, SUP_RECORD_CRC) != crc_of_words(record))
        return SUP_ERR_CORRUPT;
    if (sup_word_get(record, SUP_RECORD_WORD_VERSION) - 1 > 1)
        return SUP_ERR_VERSION;
    if (sup_word_get(record, SUP_RECORD_IMAGE) != tables->checksum ||
        sup_word_get(record, SUP_RECORD_WORD_VERSION) != record_version(tables))
        return SUP_ERR_FOREIGN;
    if (sup_word_get(record, SUP_RECORD_STATES) > tables->counts.reach_bound ||
        sup_word_get(record, SUP_RECORD_STATES_CRC) != crc_of_states(tables, record))
        return SUP_ERR_CORRUPT;
    return 0;
}

/*
 * Tells whether a record that is not whole was another image's. One flipped bit changes one byte of
 * our own name, and erasing leaves all zeros or all ones, so neither is taken for that.
 */
static bool is_damaged_and_foreign(const struct sup_tables *tables, const uint8_t *record) {
    const uint8_t *name = record + SUP_RECORD_IMAGE * SUP_WORD_BYTES;
    uint32_t strange = 0;
    for (uint32_t i = 0; i < SUP_WORD_BYTES; i++)
        strange += name[i] != (uint8_t)(tables->checksum >> 8 * i) && (uint8_t)(name[i] + 1) > 1;
    return strange > 1 && (sup_word_get(record, SUP_RECORD_WORD_MAGIC) == SUP_RECORD_MAGIC ||
                           sup_word_get(record, SUP_RECORD_WORD_VERSION) - 1 <= 1);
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
    if (first_error == SUP_ERR_CORRUPT && second_error)
        return second_error;
    if (first_error == SUP_ERR_CORRUPT)
        return is_damaged_and_foreign(tables, store) ? SUP_ERR_FOREIGN : 1;
    if (first_error || second_error)
        return first_error;
    const uint32_t lead =
        sup_word_get(second, SUP_RECORD_SEQUENCE) - sup_word_get(store, SUP_RECORD_SEQUENCE);
    return lead <= INT32_MAX;
}

static int check_store(const sup_online_t *online, const void *store, size_t store_size) {
    if (online->owner)
        return sup_online_refuse(online, SUP_ERR_UNSUPPORTED, SUP_REFUSED_STORE, 0);
    return store && store_size >= sup_store_size(&online->tables) ? 0 : SUP_ERR_ARGUMENT;
}

static void write_record(const sup_online_t *online, uint8_t *record, uint32_t sequence) {
    for (uint32_t place = 0; place < online->estimate_count; place++)
        sup_bytes_put(record + entry_at(&online->tables, place), state_width(&online->tables),
                      online->reach[place]);
    uint32_t flags =
        online->level_source | (uint32_t)online->fault << 8 | (uint32_t)online->can_clear << 16;
    if (online->tables.version > 1) {
        sup_word_put(record, SUP_RECORD_WORDS, online->task);
        flags |= (uint32_t)online->started << 24;
    }

    sup_word_put(record, SUP_RECORD_WORD_MAGIC, SUP_RECORD_MAGIC);
    sup_word_put(record, SUP_RECORD_WORD_VERSION, record_version(&online->tables));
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
    uint8_t *const slots[2] = {(uint8_t *)store, (uint8_t *)store + slot_size(&online->tables)};
    const int newest = newest_slot(&online->tables, slots[0]);
    if (newest >= 0) {
        write_record(online, slots[1 - newest],
                     sup_word_get(slots[newest], SUP_RECORD_SEQUENCE) + 1);
        return 0;
    }

    /* A record of ours that another supervisor's has outdated must not come back. */
    if (examine_slot(&online->tables, slots[1]) == 0)
        for (uint32_t word = 0; word <= SUP_RECORD_IMAGE; word++)
            sup_word_put(slots[1], word, 0);
    write_record(online, slots[0], 0);
    return 0;
}

static bool estimate_is_plausible(const struct sup_tables *tables, const uint8_t *record) {
    const uint32_t count = sup_word_get(record, SUP_RECORD_STATES);
    const uint32_t node = sup_word_get(record, SUP_RECORD_NODE);
#ifndef SUP_NO_DIAGRAMS
    if (sup_is_diagram(tables))
        return sup_diagram_can_hold(tables, node, record + entry_at(tables, 0), count);
#endif
    for (uint32_t place = 0; place < count; place++) {
        const sup_state_t state = recorded_state(tables, record, place);
        if (state >= tables->counts.states ||
            (state >= tables->counts.initial_states &&
             sup_tables_get(tables, SUP_COLUMN_RANK, state) == tables->counts.lost_rank))
            return false;
    }
    return count > 0 && (node == 0 || node < tables->counts.nodes);
}

static bool deadline_is_plausible(const struct sup_tables *tables, const uint8_t *record) {
    const uint32_t deadline = sup_word_get(record, SUP_RECORD_DEADLINE);
    const uint32_t step = sup_word_get(record, SUP_RECORD_STEP);
    return (tables->version > 1 || deadline >= tables->counts.least_deadline) &&
           sup_word_get(record, SUP_RECORD_LEVEL) == (step < deadline ? deadline - step : 0);
}

static sup_task_t recorded_task(const struct sup_tables *tables, const uint8_t *record) {
    return tables->version > 1 ? sup_word_get(record, SUP_RECORD_WORDS) : SUP_NONE;
}

static int check_record(const sup_online_t *online, const uint8_t *record) {
    if (record[LEVEL_SOURCE_AT] != online->level_source)
        return SUP_ERR_FOREIGN;
    if (online->level_source == SUP_LEVEL_DEADLINE &&
        !deadline_is_plausible(&online->tables, record))
        return SUP_ERR_CORRUPT;
    const uint32_t fault = record[FAULT_AT];
    const bool clearable =
        fault != SUP_FAULT_NONE && fault != SUP_FAULT_TABLES && fault != SUP_FAULT_STORE;
    if (fault > SUP_FAULT_LOST || record[CAN_CLEAR_AT] > clearable ||
        recorded_task(&online->tables, record) + 1 > online->tables.counts.tasks)
        return SUP_ERR_CORRUPT;
    return estimate_is_plausible(&online->tables, record) ? 0 : SUP_ERR_CORRUPT;
}

static void resume(sup_online_t *online, const uint8_t *record) {
    if (online->level_source == SUP_LEVEL_DEADLINE)
        online->deadline = sup_word_get(record, SUP_RECORD_DEADLINE);
    /* Programs for version 1 may leave their deadline to the record. */
    if (!online->level_is_set && online->tables.version == 1) {
        online->allowance = online->deadline;
        online->fixed = true;
    }
    online->task = recorded_task(&online->tables, record);
    online->step = sup_word_get(record, SUP_RECORD_STEP);
    online->started = (online->step | record[STARTED_AT]) != 0;
    online->level = sup_word_get(record, SUP_RECORD_LEVEL);
    online->node = sup_word_get(record, SUP_RECORD_NODE);
    sup_kind_clear(online);
    for (uint32_t place = 0; place < sup_word_get(record, SUP_RECORD_STATES); place++)
        sup_kind_add(online, recorded_state(&online->tables, record, place));
    sup_online_settle(online);

    if (!online->fault) {
        online->fault = record[FAULT_AT];
        online->can_clear = record[CAN_CLEAR_AT];
    }
}

/* The other slot, if damaged, may have been the newer one. What it shows of a fault must stay. */
static void heed_damage(sup_online_t *online, const uint8_t *record, const uint8_t *other) {
    const uint32_t sequence = sup_word_get(record, SUP_RECORD_SEQUENCE);
    /* One flipped bit leaves one of these two as we wrote it. */
    const bool was_written = sup_word_get(other, SUP_RECORD_IMAGE) == online->tables.checksum ||
                             sup_word_get(other, SUP_RECORD_SEQUENCE) == sequence + 1;
    online->fell_back =
        examine_slot(&online->tables, other) == SUP_ERR_CORRUPT && (was_written || sequence != 0);
    if (online->fell_back && was_written && (other[FAULT_AT] | other[CAN_CLEAR_AT])) {
        online->fault = online->fault ? online->fault : SUP_FAULT_STORE;
        online->can_clear = false;
    }
}

int sup_online_restore(sup_online_t *online, const void *store, size_t store_size) {
    int error = check_store(online, store, store_size);
    if (error)
        return error;
    const uint8_t *const slots[2] = {(const uint8_t *)store,
                                     (const uint8_t *)store + slot_size(&online->tables)};
    const int newest = newest_slot(&online->tables, slots[0]);
    error = newest < 0 ? newest : check_record(online, slots[newest]);
    if (error)
        return error;
    resume(online, slots[newest]);
    heed_damage(online, slots[newest], slots[1 - newest]);
    sup_online_publish(online);
    return 0;
}

bool sup_online_fell_back(const sup_online_t *online) {
    return online->fell_back;
}
