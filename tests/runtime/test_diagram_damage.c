/* Diagram images and their saved states, damaged behind a right checksum. */
#include <stdlib.h>

#include "runtime/diagram.h"
#include "support/random.h"
#include "support/tank.h"
#include "support/test.h"

#define HEADER_SLOT_BITS SUP_HEADER_EDGES
#define HEADER_BRANCHING SUP_HEADER_CHOICES
#define ENTRY(event, program) (((event) + 1) * SUP_ROW_PROGRAMS + (program))

static struct sup_counts tank_counts(void) {
    const struct bytes image = tank_image(SUP_TRAIT_LASTING);
    struct sup_tables tables;
    assert_ok(sup_tables_view(&tables, image.data, image.size));
    free(image.data);
    return tables.counts;
}

static void assert_word_refused(enum sup_header_word word, uint32_t value) {
    const struct bytes image = tank_image(SUP_TRAIT_LASTING);
    set_word(image, word, value);
    assert_int_equal(check_image(image), SUP_ERR_CORRUPT);
    free(image.data);
}

static void assert_entry_refused(enum sup_column column, uint32_t index, uint32_t value) {
    const struct bytes image = tank_image(SUP_TRAIT_LASTING);
    set_entry(image, column, index, value);
    assert_int_equal(check_image(image), SUP_ERR_CORRUPT);
    free(image.data);
}

static void slots_that_do_not_fit_the_vector_are_refused(void **state) {
    (void)state;
    static const uint32_t wrong_bits[] = {0, 2, 6, 16, 64};
    for (size_t i = 0; i < COUNT_OF(wrong_bits); i++)
        assert_word_refused(HEADER_SLOT_BITS, wrong_bits[i]);
    assert_word_refused(SUP_HEADER_REACH_BOUND, 1);
    assert_entry_refused(SUP_COLUMN_SLOT_SIZE, TANK_PENDING, 0);
    assert_entry_refused(SUP_COLUMN_SLOT_SIZE, TANK_PENDING, 16);
    assert_entry_refused(SUP_COLUMN_SIGNAL, SUP_SIGNAL_PLACE, TANK_SLOTS);
    assert_entry_refused(SUP_COLUMN_EVENT_FLAGS, 0, 8);
    assert_entry_refused(SUP_COLUMN_PRIORITY, 0, TANK_EVENTS);

    /* So many slots that their bits wrap round to fit a vector of one word. */
    const struct sup_tables wrapped = {
        .counts = {.states = (1U << 27) + 1, .edges = 32, .reach_bound = 2}};
    assert_false(sup_diagram_is_sound(&wrapped));
}

static void instructions_that_could_stray_or_loop_are_refused(void **state) {
    (void)state;
    const uint32_t last = SUP_INSTRUCTION_COUNT(tank_counts()) - 1;
    assert_entry_refused(SUP_COLUMN_NEXT, last, SUP_FIRST_ADDRESS + last);
    assert_entry_refused(SUP_COLUMN_OTHER, last, SUP_FIRST_ADDRESS + last);
    assert_entry_refused(SUP_COLUMN_CODE, last, TANK_SLOTS * SUP_CODES_PER_SLOT);
    assert_entry_refused(SUP_COLUMN_CODE, last, SUP_OPERATION_COUNT);
    assert_entry_refused(SUP_COLUMN_CODE, 0, SUP_DO_ADD);
    assert_entry_refused(SUP_COLUMN_OPERAND, 0, 2);
    assert_word_refused(HEADER_BRANCHING, last + 2);

    const uint32_t unmarked = SUP_FIRST_ADDRESS + SUP_BRANCHING_COUNT(tank_counts());
    assert_entry_refused(SUP_COLUMN_ENTRY, SUP_PROGRAM_WINNING, unmarked);
    assert_entry_refused(SUP_COLUMN_ENTRY, ENTRY(TANK_SPILL, SUP_PROGRAM_UNMET), unmarked);
    assert_entry_refused(SUP_COLUMN_ENTRY, ENTRY(TANK_START, SUP_PROGRAM_LEGAL),
                         SUP_FIRST_ADDRESS + last + 1);
}

static void assert_contradiction(uint32_t entry, sup_event_t event) {
    const struct bytes image = tank_image(SUP_TRAIT_LASTING);
    set_entry(image, SUP_COLUMN_ENTRY, entry, SUP_END_YES);
    sup_online_t *online = start_image(image);
    sup_online_tell(online, TANK_LEVEL, 1);
    sup_online_tell(online, TANK_LID, 0);
    while (sup_online_status(online) != SUP_STATUS_FAULT)
        sup_observe(online, event);
    assert_int_equal(sup_online_fault(online), SUP_FAULT_TABLES);
    assert_int_equal(sup_online_clear_fault(online), SUP_ERR_STATE);
    free(online);
    free(image.data);
}

static void programs_that_contradict_each_other_are_a_fault(void **state) {
    (void)state;
    assert_contradiction(ENTRY(TANK_FILL, SUP_PROGRAM_VALUE), TANK_FILL);
    assert_contradiction(ENTRY(TANK_SPILL, SUP_PROGRAM_POSSIBLE), TANK_SPILL);
}

static void stumble_about(struct bytes image, uint64_t random) {
    sup_online_t *online = start_image(image);
    const size_t size = sup_online_store_size(online);
    uint8_t *store = calloc(size, 1);
    for (int step = 0; step < 40; step++) {
        const uint32_t choice = random_below(&random, 8);
        if (choice < 2)
            sup_online_tell(online, choice, (int32_t)random_below(&random, 4));
        else if (choice == 2)
            sup_online_start(online, 0);
        else
            sup_observe(online, random_observation(online, &random));
        sup_online_clear_fault(online);
        assert_ok(sup_online_save(online, store, size));
    }
    assert_ok(sup_online_restore(online, store, size));
    free(store);
    free(online);
}

/* The sanitizers judge this, and so does the restore: a vector never leaves its ranges. */
static void any_changed_byte_is_refused_or_runs_safely(void **state) {
    (void)state;
    const struct bytes whole = tank_image(SUP_TRAIT_LASTING);
    unsigned accepted = 0;
    for (size_t at = 0; at < whole.size; at++) {
        for (uint32_t change = 1; change < 256; change += 1 + change / 2) {
            const struct bytes image = bytes_copy(whole.data, whole.size);
            image.data[at] ^= (uint8_t)change;
            assert_int_equal(check_image(image), SUP_ERR_CORRUPT);
            reseal(image);
            if (check_image(image) == 0) {
                stumble_about(image, at * 256 + change);
                accepted++;
            }
            free(image.data);
        }
    }
    assert_true(accepted > 100);
    free(whole.data);
}

/* Restores the record of the open beginning, with one word changed. */
static int restore_with(uint32_t word, uint32_t value) {
    const struct bytes image = tank_image(SUP_TRAIT_LASTING);
    sup_online_t *online = start_image(image);
    uint8_t store[2 * (52 + 2 * 4)] = {0};
    assert_ok(sup_online_save(online, store, sizeof store));
    sup_word_put(store, word, value);
    const uint32_t covered = (1 + sup_word_get(store, SUP_RECORD_STATES)) * SUP_WORD_BYTES;
    sup_word_put(store, SUP_RECORD_STATES_CRC, sup_crc32(store + SUP_RECORD_STATES_AT, covered));
    sup_word_put(store, SUP_RECORD_CRC, sup_crc32(store, SUP_RECORD_CRC * SUP_WORD_BYTES));
    const int error = sup_online_restore(online, store, sizeof store);
    free(online);
    free(image.data);
    return error;
}

static void a_record_that_is_no_state_of_the_image_is_refused(void **state) {
    (void)state;
    enum {
        CURRENT = SUP_RECORD_WORDS + 1,
        NEXT
    };
    assert_ok(restore_with(NEXT, 0x0F1));
    assert_int_equal(restore_with(NEXT, 0x0F4), SUP_ERR_CORRUPT);
    assert_int_equal(restore_with(CURRENT, 0x00F), SUP_ERR_CORRUPT);
    assert_int_equal(restore_with(SUP_RECORD_STATES, 1), SUP_ERR_CORRUPT);
    assert_int_equal(restore_with(SUP_RECORD_NODE, 2 + TANK_FILL), SUP_ERR_CORRUPT);
    assert_int_equal(restore_with(SUP_RECORD_NODE, 2 + TANK_EVENTS), SUP_ERR_CORRUPT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slots_that_do_not_fit_the_vector_are_refused),
        cmocka_unit_test(instructions_that_could_stray_or_loop_are_refused),
        cmocka_unit_test(programs_that_contradict_each_other_are_a_fault),
        cmocka_unit_test(any_changed_byte_is_refused_or_runs_safely),
        cmocka_unit_test(a_record_that_is_no_state_of_the_image_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
