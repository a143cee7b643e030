#include "support/images.h"

#include <stdlib.h>

#include "image/encode.h"
#include "support/random.h"
#include "support/test.h"

enum {
    MOST_ENTRIES = 6,
    MOST_COMMANDS = 64
};

struct bytes bytes_copy(const void *data, size_t size) {
    const struct bytes copy = {malloc(size ? size : 1), size};
    if (!copy.data)
        abort();
    memcpy(copy.data, data, size);
    return copy;
}

struct bytes bytes_of_image(const sup_image_t *image) {
    return bytes_copy(sup_image_data(image), sup_image_size(image));
}

struct bytes small_image(int method) {
    static const uint32_t columns[SUP_COLUMN_COUNT][MOST_ENTRIES] = {
        [SUP_COLUMN_EVENT_FLAGS] = {0, SUP_EVENT_UNOBSERVABLE, SUP_EVENT_UNCONTROLLABLE, 0},
        [SUP_COLUMN_PRIORITY] = {0, 1, 2, 3},
        [SUP_COLUMN_NAME_START] = {0, 3, 8, 12},
        [SUP_COLUMN_RANK] = {2, 1, 2, 0, 3},
        [SUP_COLUMN_MOVE_ROW] = {0, 3, 4, 5, 6, 6},
        [SUP_COLUMN_MOVE_EVENT] = {SMALL_GO, SMALL_SLIP, SMALL_JAM, SMALL_END, SMALL_GO, SMALL_GO},
        [SUP_COLUMN_MOVE_TARGET] = {1, 2, 4, 3, 1, 3},
        [SUP_COLUMN_NODE_RANK] = {0, 2, 1},
        [SUP_COLUMN_CHOICE_ROW] = {0, 0, 2, 3},
        [SUP_COLUMN_CHOICE_LIMIT] = {3, 0, 0},
        [SUP_COLUMN_EDGE_ROW] = {0, 2, 3, 4},
        [SUP_COLUMN_EDGE_EVENT] = {SMALL_GO, SMALL_SLIP, SMALL_GO, SMALL_END},
        [SUP_COLUMN_EDGE_NODE] = {2, 0, 2, 0},
    };
    const bool exact = method == SUP_METHOD_EXACT;
    struct sup_tables tables = {
        .names = "go\0slip\0end\0jam",
        .counts = {.events = SMALL_EVENTS,
                   .model_events = SMALL_EVENTS,
                   .names = SMALL_EVENTS,
                   .name_bytes = 16,
                   .states = 5,
                   .moves = 6,
                   .nodes = exact ? 3 : 0,
                   .choices = exact ? 3 : 0,
                   .edges = exact ? 4 : 0,
                   .initial_states = 1,
                   .initial_node = exact ? 1 : 0,
                   .lost_rank = 3,
                   .least_deadline = 2,
                   .reach_bound = 2},
    };
    for (int column = 0; column < SUP_COLUMN_COUNT; column++) {
        tables.columns[column] = columns[column];
        tables.layouts[column] = SUP_LAYOUT_NATIVE32;
    }

    sup_ctx_t *ctx = sup_ctx_new();
    sup_image_t *image;
    assert_ok(sup_image_encode(ctx, &tables, 0, &image));
    const struct bytes bytes = bytes_of_image(image);
    sup_image_free(image);
    sup_ctx_free(ctx);
    return bytes;
}

void reseal(struct bytes image) {
    const size_t covered = image.size - SUP_WORD_BYTES;
    sup_word_put(image.data + covered, 0, sup_crc32(image.data, covered));
}

void set_word(struct bytes image, enum sup_header_word word, uint32_t value) {
    sup_word_put(image.data, word, value);
    reseal(image);
}

void set_entry(struct bytes image, enum sup_column column, uint32_t index, uint32_t value) {
    struct sup_tables tables;
    assert_ok(sup_tables_view(&tables, image.data, image.size));
    assert_true(index < sup_column_length(&tables, column));
    const ptrdiff_t start = (const uint8_t *)tables.columns[column] - image.data;
    const uint32_t width = tables.layouts[column];
    sup_bytes_put(image.data + start + (size_t)index * width, width, value);
    reseal(image);
}

int check_image(struct bytes image) {
    size_t size;
    return sup_online_size(image.data, image.size, &size);
}

sup_online_t *start_image(struct bytes image) {
    size_t size;
    assert_ok(sup_online_size(image.data, image.size, &size));
    void *memory = malloc(size);
    if (!memory)
        abort();
    memset(memory, 0xA5, size);
    sup_online_t *online;
    assert_ok(sup_online_init(memory, size, image.data, image.size, &online));
    assert_ptr_equal(online, memory);
    return memory;
}

void assert_same_outputs(const sup_online_t *left, const sup_online_t *right) {
    assert_int_equal(sup_online_status(left), sup_online_status(right));
    assert_int_equal(sup_online_fault(left), sup_online_fault(right));
    assert_int_equal(sup_online_step(left), sup_online_step(right));
    assert_int_equal(sup_online_level(left), sup_online_level(right));
    assert_int_equal(sup_online_observations_left(left), sup_online_observations_left(right));
    assert_int_equal(sup_online_may_be_done(left), sup_online_may_be_done(right));
    assert_int_equal(sup_online_estimate_size(left), sup_online_estimate_size(right));
    assert_int_equal(sup_online_event_count(left), sup_online_event_count(right));
    for (sup_event_t event = 0; event < sup_online_event_count(left); event++) {
        assert_int_equal(sup_pattern_enables(sup_online_pattern(left), event),
                         sup_pattern_enables(sup_online_pattern(right), event));
        assert_int_equal(sup_online_possible(left, event), sup_online_possible(right, event));
        assert_int_equal(sup_online_makes_progress(left, event),
                         sup_online_makes_progress(right, event));
    }
    assert_int_equal(sup_online_task(left), sup_online_task(right));
    assert_int_equal(sup_online_is_open(left), sup_online_is_open(right));
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(left); signal++) {
        int32_t values[2] = {0};
        assert_int_equal(sup_online_value(left, signal, &values[0]),
                         sup_online_value(right, signal, &values[1]));
        assert_int_equal(values[0], values[1]);
    }

    sup_event_t left_commands[MOST_COMMANDS] = {0};
    sup_event_t right_commands[MOST_COMMANDS] = {0};
    assert_int_equal(sup_online_commands(left, left_commands, MOST_COMMANDS),
                     sup_online_commands(right, right_commands, MOST_COMMANDS));
    assert_memory_equal(left_commands, right_commands, sizeof left_commands);
}

sup_event_t random_observation(const sup_online_t *online, uint64_t *random) {
    const uint32_t count = sup_online_event_count(online);
    sup_event_t chosen = random_below(random, count + 1);
    if (random_chance(random, 10))
        return chosen;

    uint32_t fitting = 0;
    for (sup_event_t event = 0; event < count; event++)
        if (sup_pattern_enables(sup_online_pattern(online), event) &&
            !(sup_online_event_flags(online, event) & SUP_EVENT_UNOBSERVABLE) &&
            sup_online_possible(online, event) && random_below(random, ++fitting) == 0)
            chosen = event;
    return chosen;
}
