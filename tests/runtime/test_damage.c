/* Opening images that are damaged, or that contradict themselves under a correct CRC. */
#include <stdlib.h>

#include "runtime/supervisor.h"
#include "support/compiled.h"
#include "support/images.h"
#include "support/random.h"
#include "support/reports.h"
#include "support/test.h"

static const int methods[] = {SUP_METHOD_RANK, SUP_METHOD_EXACT};

static void the_crc_is_the_standard_one(void **state) {
    (void)state;
    assert_int_equal(sup_crc32((const uint8_t *)"123456789", 9), 0xCBF43926);
}

static void widths_are_the_narrowest(void **state) {
    (void)state;
    const uint32_t largest[] = {0xFF, 0xFFFF, 0xFFFFFF};
    for (uint32_t i = 0; i < COUNT_OF(largest); i++) {
        assert_int_equal(sup_bytes_width(largest[i]), i + 1);
        assert_int_equal(sup_bytes_width(largest[i] + 1), i + 2);
    }
}

static void bad_arguments_leave_the_memory_alone(void **state) {
    (void)state;
    const struct bytes image = small_image(SUP_METHOD_RANK);
    uint64_t memory[128] = {0};
    const uint64_t untouched[COUNT_OF(memory)] = {0};
    sup_online_t *online = NULL;
    size_t size;
    assert_int_equal(sup_online_size(NULL, image.size, &size), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_size(image.data, image.size, NULL), SUP_ERR_ARGUMENT);
    assert_ok(sup_online_size(image.data, image.size, &size));
    assert_int_equal(size, 448 + 4 * (7 + 4 + 4 + 4) + 4);

    assert_int_equal(sup_online_init(NULL, size, image.data, image.size, &online),
                     SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_init(memory, size, image.data, image.size, NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_init(memory, size - 1, image.data, image.size, &online),
                     SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_init((char *)memory + 4, size, image.data, image.size, &online),
                     SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_init(memory, size, image.data, image.size - 1, &online),
                     SUP_ERR_CORRUPT);
    assert_null(online);
    assert_memory_equal(memory, untouched, sizeof memory);
    free(image.data);
}

static void an_image_may_have_any_alignment(void **state) {
    (void)state;
    const struct bytes image = small_image(SUP_METHOD_EXACT);
    uint8_t flash[256];
    for (size_t shift = 0; shift < 8; shift++) {
        memcpy(flash + shift, image.data, image.size);
        sup_online_t *online = start_image((struct bytes){flash + shift, image.size});
        assert_int_equal(*sup_pattern_mask(sup_observe(online, SMALL_GO)), 1U << SMALL_END);
        assert_ptr_equal(sup_online_event_name(online, SMALL_JAM), flash + shift + image.size - 8);
        free(online);
    }
    free(image.data);
}

static void every_truncation_is_refused(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        const struct bytes image = small_image(methods[i]);
        for (size_t size = 0; size < image.size; size++) {
            const struct bytes cut = bytes_copy(image.data, size);
            assert_int_equal(check_image(cut), SUP_ERR_CORRUPT);
            if (size >= 4 * SUP_WORD_BYTES) {
                set_word(cut, SUP_HEADER_SIZE, (uint32_t)size);
                assert_int_equal(check_image(cut), SUP_ERR_CORRUPT);
            }
            free(cut.data);
        }
        free(image.data);
    }
}

static void every_bit_flip_is_refused(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        const struct bytes image = small_image(methods[i]);
        for (size_t bit = 0; bit < 8 * image.size; bit++) {
            image.data[bit / 8] ^= (uint8_t)(1U << bit % 8);
            assert_int_equal(check_image(image), SUP_ERR_CORRUPT);
            image.data[bit / 8] ^= (uint8_t)(1U << bit % 8);
        }
        assert_ok(check_image(image));
        free(image.data);
    }
}

static void a_later_version_is_told_from_damage(void **state) {
    (void)state;
    const struct bytes image = small_image(SUP_METHOD_RANK);
    set_word(image, SUP_HEADER_VERSION, SUP_IMAGE_VERSION + 1);
    assert_int_equal(check_image(image), SUP_ERR_VERSION);
    free(image.data);
}

static void wrong_header_words_are_refused(void **state) {
    (void)state;
    static const struct {
        enum sup_header_word word;
        uint32_t value;
    } cases[] = {
        {SUP_HEADER_VERSION, 0},
        {SUP_HEADER_STATES, UINT32_MAX},
        {SUP_HEADER_MOVES, 0x80000006}, /* the same size as before, modulo 2^32 */
        {SUP_HEADER_NAME_BYTES, 0},
        {SUP_HEADER_INITIAL_STATES, 0},
        {SUP_HEADER_INITIAL_STATES, 3},
        {SUP_HEADER_INITIAL_NODE, 3},
        {SUP_HEADER_LOST_RANK, 2},
        {SUP_HEADER_LOST_RANK, 4},
        {SUP_HEADER_LOST_RANK, UINT32_MAX},
        {SUP_HEADER_LEAST_DEADLINE, 1},
        {SUP_HEADER_REACH_BOUND, 6},
        {SUP_HEADER_REACH_BOUND, UINT32_MAX},
    };
    for (size_t i = 0; i < COUNT_OF(cases) * COUNT_OF(methods); i++) {
        const struct bytes image = small_image(methods[i % 2]);
        set_word(image, cases[i / 2].word, cases[i / 2].value);
        if (check_image(image) != SUP_ERR_CORRUPT)
            fail_msg("case %zu was not refused", i / 2);
        free(image.data);
    }
}

static void wrong_entries_are_refused(void **state) {
    (void)state;
    static const struct {
        const char *flaw;
        int method;
        enum sup_column column;
        uint32_t index;
        uint32_t value;
    } cases[] = {
        {"an unknown flag", SUP_METHOD_RANK, SUP_COLUMN_EVENT_FLAGS, 0, 4},
        {"a priority out of range", SUP_METHOD_RANK, SUP_COLUMN_PRIORITY, 0, 4},
        {"a priority twice", SUP_METHOD_RANK, SUP_COLUMN_PRIORITY, 0, 1},
        {"names that overlap", SUP_METHOD_RANK, SUP_COLUMN_NAME_START, 1, 0},
        {"a rank above lost", SUP_METHOD_RANK, SUP_COLUMN_RANK, 4, 4},
        {"a rank that the moves deny", SUP_METHOD_RANK, SUP_COLUMN_RANK, 2, 1},
        {"a lost state with moves", SUP_METHOD_RANK, SUP_COLUMN_RANK, 2, 3},
        {"rows that start late", SUP_METHOD_RANK, SUP_COLUMN_MOVE_ROW, 0, 1},
        {"rows that fall", SUP_METHOD_RANK, SUP_COLUMN_MOVE_ROW, 1, 5},
        {"rows past the end", SUP_METHOD_RANK, SUP_COLUMN_MOVE_ROW, 5, 7},
        {"an unknown event", SUP_METHOD_RANK, SUP_COLUMN_MOVE_EVENT, 2, 4},
        {"moves out of order", SUP_METHOD_RANK, SUP_COLUMN_MOVE_EVENT, 2, SMALL_GO},
        {"an unknown target", SUP_METHOD_RANK, SUP_COLUMN_MOVE_TARGET, 0, 5},
        {"a goal that is unmet again", SUP_METHOD_RANK, SUP_COLUMN_MOVE_TARGET, 5, 0},
        {"a state with no safe event", SUP_METHOD_EXACT, SUP_COLUMN_MOVE_TARGET, 4, 4},
        {"a loss that cannot be prevented", SUP_METHOD_EXACT, SUP_COLUMN_EVENT_FLAGS, SMALL_JAM, 1},
        {"an empty node with a rank", SUP_METHOD_EXACT, SUP_COLUMN_NODE_RANK, 0, 1},
        {"a pending node without one", SUP_METHOD_EXACT, SUP_COLUMN_NODE_RANK, 2, 0},
        {"an empty node with a choice", SUP_METHOD_EXACT, SUP_COLUMN_CHOICE_ROW, 1, 1},
        {"a pending node without one", SUP_METHOD_EXACT, SUP_COLUMN_CHOICE_ROW, 2, 0},
        {"choices past the end", SUP_METHOD_EXACT, SUP_COLUMN_CHOICE_ROW, 3, 4},
        {"limits that rise", SUP_METHOD_EXACT, SUP_COLUMN_CHOICE_LIMIT, 1, 4},
        {"no choice at a low limit", SUP_METHOD_EXACT, SUP_COLUMN_CHOICE_LIMIT, 2, 1},
        {"edges past the end", SUP_METHOD_EXACT, SUP_COLUMN_EDGE_ROW, 3, 5},
        {"an edge of an unknown event", SUP_METHOD_EXACT, SUP_COLUMN_EDGE_EVENT, 3, 4},
        {"an edge twice", SUP_METHOD_EXACT, SUP_COLUMN_EDGE_EVENT, 1, SMALL_GO},
        {"an unknown node", SUP_METHOD_EXACT, SUP_COLUMN_EDGE_NODE, 0, 3},
        {"a silent edge to a node", SUP_METHOD_EXACT, SUP_COLUMN_EDGE_NODE, 1, 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct bytes image = small_image(cases[i].method);
        set_entry(image, cases[i].column, cases[i].index, cases[i].value);
        if (check_image(image) != SUP_ERR_CORRUPT)
            fail_msg("%s was not refused", cases[i].flaw);
        free(image.data);
    }
}

static void a_lost_initial_state_is_refused(void **state) {
    (void)state;
    const struct bytes image = small_image(SUP_METHOD_EXACT);
    set_word(image, SUP_HEADER_REACH_BOUND, 5);
    set_word(image, SUP_HEADER_INITIAL_STATES, 4);
    assert_ok(check_image(image));
    set_word(image, SUP_HEADER_INITIAL_STATES, 5);
    assert_int_equal(check_image(image), SUP_ERR_CORRUPT);
    free(image.data);
}

static void assert_tables_fault(sup_online_t *online) {
    assert_int_equal(sup_online_fault(online), SUP_FAULT_TABLES);
    assert_int_equal(*sup_pattern_mask(sup_online_pattern(online)), 1U << SMALL_END);
    assert_int_equal(sup_online_clear_fault(online), SUP_ERR_STATE);
}

static void a_reach_past_its_bound_is_a_fault(void **state) {
    (void)state;
    const struct bytes image = small_image(SUP_METHOD_EXACT);
    set_word(image, SUP_HEADER_REACH_BOUND, 1);
    sup_online_t *online = start_image(image);
    assert_ok(sup_online_set_deadline(online, 3));
    assert_tables_fault(online);
    free(online);

    /* Now `go` has two outcomes. */
    set_entry(image, SUP_COLUMN_MOVE_EVENT, 1, SMALL_GO);
    online = start_image(image);
    assert_int_equal(sup_online_status(online), SUP_STATUS_RUNNING);
    sup_observe(online, SMALL_GO);
    assert_tables_fault(online);
    free(online);
    free(image.data);
}

static void a_choice_that_loses_is_a_fault(void **state) {
    (void)state;
    const struct bytes image = small_image(SUP_METHOD_EXACT);
    set_entry(image, SUP_COLUMN_EDGE_EVENT, 2, SMALL_JAM);
    sup_online_t *online = start_image(image);
    assert_tables_fault(online);
    free(online);
    free(image.data);
}

/* Uses every function. Whatever the tables say, a fault leaves no command enabled. */
static void exercise(struct bytes image, uint64_t *random) {
    sup_online_t *online = start_image(image);
    uint8_t store[1024] = {0};
    for (int run = 0; run < 4; run++) {
        sup_online_reset(online);
        sup_online_set_deadline(online, sup_online_least_deadline(online) + (uint32_t)run);
        for (int step = 0; step < 6; step++) {
            give_report(online, random_report(online, random));
            sup_event_t commands[SMALL_EVENTS];
            const size_t count = sup_online_commands(online, commands, COUNT_OF(commands));
            assert_true(count == 0 || !sup_online_fault(online));
            assert_int_equal(sup_online_find_event(online, "no such event at all"), SUP_NONE);
            assert_ok(sup_online_save(online, store, sizeof store));
            sup_online_restore(online, store, sizeof store);
            sup_online_clear_fault(online);
        }
    }
    free(online);
}

static void any_one_byte_is_refused_or_harmless(void **state) {
    (void)state;
    uint64_t random = 1;
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        const struct bytes image = small_image(methods[i]);
        for (size_t at = 0; at < image.size - SUP_WORD_BYTES; at++) {
            for (int change = 0; change < 256; change++) {
                image.data[at]++;
                reseal(image);
                if (check_image(image) == 0)
                    exercise(image, &random);
            }
        }
        assert_ok(check_image(image));
        free(image.data);
    }
}

/* Keeps each change that is accepted, and so wanders far among tables that no product gives. */
static void accepted_tables_are_harmless(void **state) {
    (void)state;
    uint64_t random = 2;
    unsigned accepted = 0;
    for (int walk = 0; walk < 40; walk++) {
        const struct bytes image = small_image(methods[walk % 2]);
        for (int change = 0; change < 2000; change++) {
            uint8_t *byte = &image.data[random_below(&random, (uint32_t)image.size - 4)];
            const uint8_t before = *byte;
            *byte = (uint8_t)random_below(&random, 7);
            reseal(image);
            if (*byte == before || check_image(image)) {
                *byte = before;
                continue;
            }
            accepted++;
            exercise(image, &random);
        }
        free(image.data);
    }
    assert_true(accepted > 1000);
}

static void any_one_byte_of_version_2_is_refused_or_harmless(void **state) {
    (void)state;
    static const char *const paths[] = {SOURCE_DIR "/tests/fixtures/v2/hopper.supi",
                                        SOURCE_DIR "/tests/fixtures/v2/saw.supi",
                                        SOURCE_DIR "/tests/fixtures/v2/wear.supi"};
    static const uint8_t changes[] = {1, 2, 8, 0x80, 0xFC, 0xFD, 0xFE, 0xFF};
    uint64_t random = 3;
    sup_ctx_t *ctx = sup_ctx_new();
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        sup_image_t *loaded = NULL;
        assert_ok(sup_image_load(ctx, paths[i], &loaded));
        for (size_t n = 0; n < sup_image_size(loaded) * COUNT_OF(changes); n++) {
            const struct bytes image = bytes_of_image(loaded);
            image.data[n / COUNT_OF(changes)] += changes[n % COUNT_OF(changes)];
            reseal(image);
            if (check_image(image) == 0)
                exercise(image, &random);
            free(image.data);
        }
        sup_image_free(loaded);
    }
    sup_ctx_free(ctx);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_crc_is_the_standard_one),
        cmocka_unit_test(widths_are_the_narrowest),
        cmocka_unit_test(bad_arguments_leave_the_memory_alone),
        cmocka_unit_test(an_image_may_have_any_alignment),
        cmocka_unit_test(every_truncation_is_refused),
        cmocka_unit_test(every_bit_flip_is_refused),
        cmocka_unit_test(a_later_version_is_told_from_damage),
        cmocka_unit_test(wrong_header_words_are_refused),
        cmocka_unit_test(wrong_entries_are_refused),
        cmocka_unit_test(a_lost_initial_state_is_refused),
        cmocka_unit_test(a_reach_past_its_bound_is_a_fault),

        cmocka_unit_test(a_choice_that_loses_is_a_fault),
        cmocka_unit_test(any_one_byte_is_refused_or_harmless),
        cmocka_unit_test(any_one_byte_of_version_2_is_refused_or_harmless),
        cmocka_unit_test(accepted_tables_are_harmless),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
