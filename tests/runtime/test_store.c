/* Saving and restoring: two slots, power cuts, and records that must be refused. */
#include <stdlib.h>

#include "support/images.h"
#include "support/test.h"

enum {
    SLOT = 48 + 2,
    STORE = 2 * SLOT
};

/* Two supervisors on one image: as it were, before and after the power fails. */
struct rig {
    struct bytes image;
    sup_online_t *before;
    sup_online_t *after;
    uint8_t store[STORE];
};

static struct rig start_rig(int method) {
    struct rig rig = {.image = small_image(method)};
    rig.before = start_image(rig.image);
    rig.after = start_image(rig.image);
    assert_int_equal(sup_online_store_size(rig.before), STORE);
    memset(rig.store, 0xFF, STORE);
    return rig;
}

static void end_rig(struct rig *rig) {
    free(rig->before);
    free(rig->after);
    free(rig->image.data);
}

static void save(struct rig *rig) {
    assert_ok(sup_online_save(rig->before, rig->store, STORE));
}

static void save_and_restore(struct rig *rig) {
    save(rig);
    assert_ok(sup_online_restore(rig->after, rig->store, STORE));
    assert_same_outputs(rig->before, rig->after);
}

/* A refusal must change not one byte of the supervisor. */
static void assert_refused(struct rig *rig, int error) {
    size_t size;
    assert_ok(sup_online_size(rig->image.data, rig->image.size, &size));
    const struct bytes copy = bytes_copy(rig->after, size);
    assert_int_equal(sup_online_restore(rig->after, rig->store, STORE), error);
    assert_memory_equal(rig->after, copy.data, size);
    free(copy.data);
}

static void flip(uint8_t *bytes, size_t bit) {
    bytes[bit / 8] ^= (uint8_t)(1U << bit % 8);
}

static void reseal_record(uint8_t *record) {
    const uint32_t count = sup_word_get(record, SUP_RECORD_STATES);
    sup_word_put(record, SUP_RECORD_STATES_CRC, sup_crc32(record + SUP_RECORD_STATES_AT, count));
    sup_word_put(record, SUP_RECORD_CRC, sup_crc32(record, SUP_RECORD_CRC * SUP_WORD_BYTES));
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    struct rig rig = start_rig(SUP_METHOD_RANK);
    assert_int_equal(sup_online_save(rig.before, NULL, STORE), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_save(rig.before, rig.store, STORE - 1), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_restore(rig.before, NULL, STORE), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_restore(rig.before, rig.store, STORE - 1), SUP_ERR_ARGUMENT);
    end_rig(&rig);
}

static void blank_memory_has_no_record(void **state) {
    (void)state;
    struct rig rig = start_rig(SUP_METHOD_RANK);
    assert_refused(&rig, SUP_ERR_CORRUPT);
    memset(rig.store, 0, STORE);
    assert_refused(&rig, SUP_ERR_CORRUPT);
    end_rig(&rig);
}

static void a_deadline_comes_with_the_record(void **state) {
    (void)state;
    for (int method = SUP_METHOD_RANK; method <= SUP_METHOD_EXACT; method++) {
        struct rig rig = start_rig(method);
        assert_ok(sup_online_set_deadline(rig.before, 7));
        sup_observe(rig.before, SMALL_GO);
        save_and_restore(&rig);
        assert_int_equal(sup_online_observations_left(rig.after), 6);
        sup_observe(rig.after, SMALL_END);
        assert_int_equal(sup_online_status(rig.after), SUP_STATUS_DONE);
        sup_online_reset(rig.after);
        assert_int_equal(sup_online_observations_left(rig.after), 7);
        end_rig(&rig);
    }
}

static void a_table_must_be_set_first(void **state) {
    (void)state;
    static const uint32_t levels[] = {9, 5, 4};
    struct rig rig = start_rig(SUP_METHOD_RANK);
    assert_ok(sup_online_set_levels(rig.before, levels, COUNT_OF(levels)));
    sup_observe(rig.before, SMALL_GO);
    save(&rig);
    assert_refused(&rig, SUP_ERR_FOREIGN);

    assert_ok(sup_online_set_levels(rig.after, levels, COUNT_OF(levels)));
    save_and_restore(&rig);
    sup_observe(rig.after, SMALL_END);
    assert_int_equal(sup_online_level(rig.after), 4);
    end_rig(&rig);
}

static void a_fault_survives(void **state) {
    (void)state;
    struct rig rig = start_rig(SUP_METHOD_EXACT);
    sup_observe(rig.before, SMALL_JAM);
    save_and_restore(&rig);
    assert_int_equal(sup_online_fault(rig.after), SUP_FAULT_DISABLED);
    assert_ok(sup_online_clear_fault(rig.after));
    assert_true(sup_pattern_enables(sup_online_pattern(rig.after), SMALL_GO));

    sup_observe(rig.before, SMALL_GO);
    save_and_restore(&rig);
    assert_int_equal(sup_online_clear_fault(rig.after), SUP_ERR_STATE);
    end_rig(&rig);
}

/* Cuts a save short after every number of bytes, written from either end of the store. */
static void cut_power_during_save(struct rig *rig, const sup_online_t *previous) {
    uint8_t old[STORE];
    memcpy(old, rig->store, STORE);
    save(rig);
    assert_true(memcmp(old, rig->store, SLOT) == 0 ||
                memcmp(old + SLOT, rig->store + SLOT, SLOT) == 0);

    for (size_t cut = 0; cut < 2 * (STORE + 1); cut++) {
        const size_t written = cut / 2;
        const size_t first = cut % 2 ? STORE - written : 0;
        uint8_t torn[STORE];
        memcpy(torn, old, STORE);
        memcpy(torn + first, rig->store + first, written);

        const sup_online_t *expected = memcmp(torn, rig->store, STORE) ? previous : rig->before;
        assert_int_equal(sup_online_restore(rig->after, torn, STORE),
                         expected ? 0 : SUP_ERR_CORRUPT);
        /* What a torn record shows of a fault is kept. */
        if (previous && sup_online_fell_back(rig->after) && sup_online_fault(rig->after))
            assert_int_equal(sup_online_step(rig->after), sup_online_step(previous));
        else if (expected)
            assert_same_outputs(rig->after, expected);

        assert_ok(sup_online_save(rig->before, torn, STORE));
        assert_ok(sup_online_restore(rig->after, torn, STORE));
        assert_same_outputs(rig->after, rig->before);
    }
}

static void a_power_cut_at_any_byte_loses_nothing(void **state) {
    (void)state;
    static const sup_event_t events[] = {SMALL_GO, SMALL_JAM, SMALL_END, SMALL_GO};
    for (int method = SUP_METHOD_RANK; method <= SUP_METHOD_EXACT; method++) {
        struct rig rig = start_rig(method);
        sup_online_t *previous = start_image(rig.image);
        cut_power_during_save(&rig, NULL);
        for (size_t i = 0; i < COUNT_OF(events); i++) {
            sup_online_clear_fault(rig.before);
            sup_observe(rig.before, events[i]);
            cut_power_during_save(&rig, previous);
            sup_online_clear_fault(previous);
            sup_observe(previous, events[i]);
        }
        assert_int_equal(sup_online_status(rig.after), SUP_STATUS_DONE);
        free(previous);
        end_rig(&rig);
    }
}

static void every_bit_flip_in_a_record_is_refused(void **state) {
    (void)state;
    struct rig rig = start_rig(SUP_METHOD_RANK);
    save(&rig);
    for (size_t bit = 0; bit < 8 * (SUP_RECORD_STATES_AT + 1); bit++) {
        flip(rig.store, bit);
        assert_refused(&rig, SUP_ERR_CORRUPT);
        flip(rig.store, bit);
    }
    end_rig(&rig);
}

static void the_sequence_number_may_wrap(void **state) {
    (void)state;
    struct rig rig = start_rig(SUP_METHOD_RANK);
    save(&rig);
    sup_word_put(rig.store, SUP_RECORD_SEQUENCE, UINT32_MAX);
    reseal_record(rig.store);
    sup_observe(rig.before, SMALL_GO);
    save_and_restore(&rig);
    assert_int_equal(sup_word_get(rig.store + SLOT, SUP_RECORD_SEQUENCE), 0);
    sup_observe(rig.before, SMALL_END);
    save_and_restore(&rig);
    end_rig(&rig);
}

/* As when firmware is updated, runs for a step, and is rolled back. */
static void another_image_outdates_our_records(void **state) {
    (void)state;
    struct rig ours = start_rig(SUP_METHOD_RANK);
    struct rig theirs = start_rig(SUP_METHOD_EXACT);
    save(&ours);
    sup_observe(ours.before, SMALL_GO);
    save(&ours);

    memcpy(theirs.store, ours.store, STORE);
    assert_refused(&theirs, SUP_ERR_FOREIGN);
    save_and_restore(&theirs);

    memcpy(ours.store, theirs.store, STORE);
    assert_refused(&ours, SUP_ERR_FOREIGN);
    sup_online_reset(ours.before);
    save_and_restore(&ours);
    ours.store[0]++;
    assert_refused(&ours, SUP_ERR_CORRUPT);
    end_rig(&ours);
    end_rig(&theirs);
}

static void an_outdated_record_stays_so_when_the_other_images_is_damaged(void **state) {
    (void)state;
    struct rig ours = start_rig(SUP_METHOD_RANK);
    struct rig theirs = start_rig(SUP_METHOD_EXACT);
    save(&ours);
    save(&ours);
    /* An image with larger slots leaves our second one as it is. */
    for (int saves = 0; saves < 3; saves++) {
        save(&theirs);
        memcpy(ours.store, theirs.store, SLOT);
        for (size_t bit = 0; bit < 8 * SLOT; bit++) {
            flip(ours.store, bit);
            assert_refused(&ours, SUP_ERR_FOREIGN);
            flip(ours.store, bit);
        }
    }
    end_rig(&ours);
    end_rig(&theirs);
}

static void damage_to_the_older_slot_leaves_the_newer(void **state) {
    (void)state;
    struct rig rig = start_rig(SUP_METHOD_RANK);
    for (int saves = 0; saves < 3; saves++)
        save(&rig);
    sup_observe(rig.before, SMALL_GO);
    save(&rig);
    for (size_t bit = 0; bit < 8 * (SUP_RECORD_STATES_AT + 1); bit++) {
        flip(rig.store, bit);
        assert_ok(sup_online_restore(rig.after, rig.store, STORE));
        assert_true(sup_online_step(rig.after) == 1 && sup_online_fell_back(rig.after));
        flip(rig.store, bit);
    }
    static const uint8_t fillings[] = {0x00, 0x5A, 0xFF};
    for (size_t i = 0; i < COUNT_OF(fillings); i++) {
        memset(rig.store, fillings[i], SLOT);
        assert_ok(sup_online_restore(rig.after, rig.store, STORE));
        assert_true(sup_online_fell_back(rig.after));
        assert_int_equal(sup_online_fault(rig.after), SUP_FAULT_NONE);
    }
    end_rig(&rig);
}

static void no_flipped_bit_loses_a_fault(void **state) {
    (void)state;
    for (size_t newer = 0; newer < 2; newer++) {
        struct rig rig = start_rig(SUP_METHOD_RANK);
        for (size_t saves = newer; saves < 2; saves++)
            save(&rig);
        sup_observe(rig.before, SMALL_JAM);
        save_and_restore(&rig);
        assert_false(sup_online_fell_back(rig.after));
        for (size_t bit = 0; bit < 8 * (SUP_RECORD_STATES_AT + 1); bit++) {
            flip(rig.store + newer * SLOT, bit);
            assert_ok(sup_online_restore(rig.after, rig.store, STORE));
            assert_true(sup_online_fell_back(rig.after));
            assert_int_equal(sup_online_fault(rig.after), SUP_FAULT_STORE);
            assert_int_equal(sup_online_clear_fault(rig.after), SUP_ERR_STATE);
            flip(rig.store + newer * SLOT, bit);
        }

        /* The same fault in both slots keeps its cause, but is no longer cleared. */
        save(&rig);
        flip(rig.store, 0);
        assert_ok(sup_online_restore(rig.after, rig.store, STORE));
        assert_int_equal(sup_online_fault(rig.after), SUP_FAULT_DISABLED);
        assert_int_equal(sup_online_clear_fault(rig.after), SUP_ERR_STATE);
        end_rig(&rig);
    }
}

static void a_reset_returns_to_the_programs_deadline(void **state) {
    (void)state;
    struct rig rig = start_rig(SUP_METHOD_RANK);
    assert_ok(sup_online_set_deadline(rig.before, 50));
    assert_ok(sup_online_set_deadline(rig.after, 6));
    sup_observe(rig.before, SMALL_GO);
    save_and_restore(&rig);
    assert_int_equal(sup_online_observations_left(rig.after), 49);
    sup_online_reset(rig.after);
    assert_int_equal(sup_online_observations_left(rig.after), 6);
    end_rig(&rig);
}

static void the_step_count_stops_at_its_maximum(void **state) {
    (void)state;
    struct rig rig = start_rig(SUP_METHOD_RANK);
    save(&rig);
    sup_word_put(rig.store, SUP_RECORD_STEP, UINT32_MAX - 1);
    sup_word_put(rig.store, SUP_RECORD_LEVEL, 0);
    reseal_record(rig.store);
    assert_ok(sup_online_restore(rig.after, rig.store, STORE));
    sup_observe(rig.after, SMALL_GO);
    sup_observe(rig.after, SMALL_END);
    assert_int_equal(sup_online_status(rig.after), SUP_STATUS_DONE);
    assert_int_equal(sup_online_step(rig.after), UINT32_MAX);
    end_rig(&rig);
}

static void records_that_cannot_be_are_refused(void **state) {
    (void)state;
    static const struct {
        enum sup_record_word word;
        uint32_t value;
        int error;
    } cases[] = {
        {SUP_RECORD_WORD_VERSION, 3, SUP_ERR_VERSION},
        {SUP_RECORD_WORD_VERSION, 2, SUP_ERR_FOREIGN},
        {SUP_RECORD_FLAGS, 7, SUP_ERR_FOREIGN},
        {SUP_RECORD_FLAGS, (SUP_FAULT_LOST + 1) << 8, SUP_ERR_CORRUPT},
        {SUP_RECORD_FLAGS, SUP_FAULT_TABLES << 8 | 1 << 16, SUP_ERR_CORRUPT},
        {SUP_RECORD_FLAGS, SUP_FAULT_STORE << 8 | 1 << 16, SUP_ERR_CORRUPT},
        {SUP_RECORD_FLAGS, 1 << 16, SUP_ERR_CORRUPT},
        {SUP_RECORD_DEADLINE, 1, SUP_ERR_CORRUPT},
        {SUP_RECORD_LEVEL, 3, SUP_ERR_CORRUPT},
        {SUP_RECORD_NODE, 3, SUP_ERR_CORRUPT},
        {SUP_RECORD_STATES, 0, SUP_ERR_CORRUPT},
        {SUP_RECORD_STATES, 3, SUP_ERR_CORRUPT},
        {SUP_RECORD_WORDS, 4, SUP_ERR_CORRUPT}, /* the estimate: the lost state */
        {SUP_RECORD_WORDS, 5, SUP_ERR_CORRUPT},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig rig = start_rig(SUP_METHOD_EXACT);
        save(&rig);
        sup_word_put(rig.store, cases[i].word, cases[i].value);
        reseal_record(rig.store);
        assert_refused(&rig, cases[i].error);
        end_rig(&rig);
    }
}

static void a_node_that_does_not_fit_is_a_fault(void **state) {
    (void)state;
    struct rig rig = start_rig(SUP_METHOD_EXACT);
    save(&rig);
    sup_word_put(rig.store, SUP_RECORD_NODE, 0);
    reseal_record(rig.store);
    assert_ok(sup_online_restore(rig.after, rig.store, STORE));
    assert_int_equal(sup_online_fault(rig.after), SUP_FAULT_TABLES);
    end_rig(&rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(blank_memory_has_no_record),
        cmocka_unit_test(a_deadline_comes_with_the_record),
        cmocka_unit_test(a_table_must_be_set_first),
        cmocka_unit_test(a_fault_survives),
        cmocka_unit_test(a_power_cut_at_any_byte_loses_nothing),
        cmocka_unit_test(every_bit_flip_in_a_record_is_refused),
        cmocka_unit_test(the_sequence_number_may_wrap),
        cmocka_unit_test(another_image_outdates_our_records),
        cmocka_unit_test(an_outdated_record_stays_so_when_the_other_images_is_damaged),
        cmocka_unit_test(damage_to_the_older_slot_leaves_the_newer),
        cmocka_unit_test(no_flipped_bit_loses_a_fault),
        cmocka_unit_test(a_reset_returns_to_the_programs_deadline),
        cmocka_unit_test(the_step_count_stops_at_its_maximum),
        cmocka_unit_test(records_that_cannot_be_are_refused),

        cmocka_unit_test(a_node_that_does_not_fit_is_a_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
