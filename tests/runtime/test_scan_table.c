/* Opening a wiring's table: a stored one, and damaged ones. */
#include <stdlib.h>

#include "runtime/scan_table.h"
#include "support/images.h"
#include "support/wired.h"

#define FIXTURES SOURCE_DIR "/tests/fixtures/"

/* The stored table has 5 inputs, 2 outputs, 1 timer and 9 sources before its effects. */
#define WORD_OF(record, field) (SUP_TABLE_WORDS + SUP_FIELD_COUNT * (record) + (field))
#define SOURCE(index, field) WORD_OF(8 + (index), field)
#define EFFECT(index, field) WORD_OF(17 + (index), field)

enum {
    STORED_MEMORY = 372
};

static struct bytes start_stored(struct wired *wired) {
    sup_buffer_t *file;
    wired_start_files(wired, FIXTURES "v2/wired.sup", FIXTURES "v1/every-construct.wiring");
    assert_ok(sup_file_read(wired->loading->ctx, FIXTURES "v1/every-construct.table", &file));
    const struct bytes table = bytes_copy(sup_buffer_data(file), sup_buffer_size(file));
    sup_buffer_free(file);
    return table;
}

static void play_fixture(struct wired *wired) {
    assert_ok(sup_online_set_slack(wired->online, 20));
    assert_scan(wired, 0, "", "done 01");
    assert_scan(wired, 1, "order=1", "running 11 go");
    assert_scan(wired, 2001, "order=0", "running 10 late go");
    assert_scan(wired, 2251, "door=0", "running 11");
    assert_scan(wired, 2261, "", "running 01 halt");
    assert_scan(wired, 2262, "door=1 count=5 mode=auto", "running 01");
    assert_scan(wired, 2272, "", "running 11 go");
    assert_ok(sup_scan_set_input(wired->scan, 3, 1));
    assert_scan(wired, 2273, "", "done 01 there");
    assert_ok(sup_scan_set_input(wired->scan, 3, 0));
    assert_scan(wired, 2274, "", "done 01 back");
}

static void a_stored_file_and_a_stored_table_keep_their_meaning(void **state) {
    struct wired *wired = *state;
    const struct bytes table = start_stored(wired);
    assert_string_equal(wired->loading->notices, "");
    play_fixture(wired);

    size_t size;
    assert_ok(sup_scan_size(table.data, table.size, &size));
    assert_int_equal(size, STORED_MEMORY);
    void *memory = malloc(size);
    assert_ok(sup_scan_init(memory, size, table.data, table.size, wired->online, &wired->scan));
    play_fixture(wired);
    free(memory);
    free(table.data);
}

static int open_table(const struct wired *wired, struct bytes table) {
    _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t memory[2 * STORED_MEMORY];
    sup_scan_t *scan;
    return sup_scan_init(memory, sizeof memory, table.data, table.size, wired->online, &scan);
}

static void every_flipped_bit_and_every_cut_is_refused(void **state) {
    const struct bytes table = start_stored(*state);
    for (size_t bit = 0; bit < 8 * table.size; bit++) {
        table.data[bit / 8] ^= (uint8_t)(1U << bit % 8);
        assert_int_equal(open_table(*state, table), SUP_ERR_CORRUPT);
        table.data[bit / 8] ^= (uint8_t)(1U << bit % 8);
    }
    for (size_t size = 1; size < table.size; size++) {
        const struct bytes cut = bytes_copy(table.data, size);
        if (size >= 3 * SUP_WORD_BYTES)
            reseal(cut);
        assert_int_equal(open_table(*state, cut), SUP_ERR_CORRUPT);
        free(cut.data);
    }
    free(table.data);
}

static void wrong_words_are_refused_behind_a_right_checksum(void **state) {
    static const struct {
        uint32_t word;
        uint32_t value;
        int error;
    } cases[] = {
        {SUP_TABLE_WORD_VERSION, 2, SUP_ERR_VERSION},
        {SUP_TABLE_EVENTS, 65536, SUP_ERR_CORRUPT},
        {SUP_TABLE_RECORDS, 6, SUP_ERR_CORRUPT},
        {SUP_TABLE_NAMES, 0, SUP_ERR_FOREIGN},
        {SUP_TABLE_EVENTS, 6, SUP_ERR_FOREIGN},
        {SUP_TABLE_COMMANDS, 1, SUP_ERR_FOREIGN},
        {SUP_TABLE_TASKS, 2, SUP_ERR_FOREIGN},
        {SUP_TABLE_SIGNALS, 9, SUP_ERR_FOREIGN},
        {SUP_TABLE_TASKS, 0, SUP_ERR_CORRUPT},
        {WORD_OF(7, SUP_FIELD_TIME), SUP_TABLE_MAX_TIME + 1, SUP_ERR_CORRUPT},
        {SOURCE(0, SUP_FIELD_KIND), SUP_ON_EXPIRY + 1, SUP_ERR_CORRUPT},
        {SOURCE(0, SUP_FIELD_KIND), SUP_ON_RISE, SUP_ERR_CORRUPT},
        {SOURCE(0, SUP_FIELD_ACTION), SUP_ACTION_TELL + 1, SUP_ERR_CORRUPT},
        {SOURCE(0, SUP_FIELD_WIRE), 5, SUP_ERR_CORRUPT},
        {SOURCE(0, SUP_FIELD_TARGET), 4, SUP_ERR_CORRUPT},
        {SOURCE(1, SUP_FIELD_TARGET), 5, SUP_ERR_CORRUPT},
        {SOURCE(8, SUP_FIELD_ACTION), SUP_ACTION_REQUEST, SUP_ERR_CORRUPT},
        {SOURCE(8, SUP_FIELD_WIRE), 1, SUP_ERR_CORRUPT},
        {EFFECT(0, SUP_FIELD_KIND), SUP_EFFECT_STOP + 1, SUP_ERR_CORRUPT},
        {EFFECT(0, SUP_FIELD_WIRE), 2, SUP_ERR_CORRUPT},
        {EFFECT(5, SUP_FIELD_WIRE), 1, SUP_ERR_CORRUPT},
        {EFFECT(0, SUP_FIELD_TARGET), 5, SUP_ERR_CORRUPT},
    };
    const struct bytes table = start_stored(*state);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct bytes copy = bytes_copy(table.data, table.size);
        sup_word_put(copy.data, cases[i].word, cases[i].value);
        reseal(copy);
        if (open_table(*state, copy) != cases[i].error)
            fail_msg("case %zu gives %d", i, open_table(*state, copy));
        free(copy.data);
    }
    free(table.data);
}

static void bad_arguments_are_refused(void **state) {
    struct wired *wired = *state;
    const struct bytes table = start_stored(wired);
    _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t memory[STORED_MEMORY + 1];
    sup_scan_t *scan = NULL;
    size_t size;
    const int errors[] = {
        sup_scan_size(NULL, 0, &size),
        sup_scan_size(table.data, table.size, NULL),
        sup_scan_init(NULL, STORED_MEMORY, table.data, table.size, wired->online, &scan),
        sup_scan_init(memory + 1, STORED_MEMORY, table.data, table.size, wired->online, &scan),
        sup_scan_init(memory, STORED_MEMORY - 1, table.data, table.size, wired->online, &scan),
        sup_scan_init(memory, STORED_MEMORY, table.data, table.size, NULL, &scan),
        sup_scan_init(memory, STORED_MEMORY, table.data, table.size, wired->online, NULL),
    };
    for (size_t i = 0; i < COUNT_OF(errors); i++)
        assert_int_equal(errors[i], SUP_ERR_ARGUMENT);
    assert_null(scan);
    free(table.data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WIRED_TEST(a_stored_file_and_a_stored_table_keep_their_meaning),
        WIRED_TEST(every_flipped_bit_and_every_cut_is_refused),
        WIRED_TEST(wrong_words_are_refused_behind_a_right_checksum),
        WIRED_TEST(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
