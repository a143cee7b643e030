/* Images and saved states of format version 1. The files, and what they mean, never change. */
#include <stdlib.h>

#include "support/images.h"
#include "support/test.h"

#define FIXTURES SOURCE_DIR "/tests/fixtures/v1/"

/* An observation, and the commands after it, best first. */
struct step {
    const char *event;
    const char *commands[4];
};

struct fixture {
    const char *image;
    const char *store;
    int method;
    size_t memory_size;
    uint32_t deadline;
    uint32_t saved_step; /* the store was written after each step up to this one */
    const struct step *steps;
    uint32_t step_count;
};

static void assert_commands(const sup_online_t *online, const char *const *expected) {
    sup_event_t commands[3];
    const size_t count = sup_online_commands(online, commands, COUNT_OF(commands));
    assert_in_range(count, 0, COUNT_OF(commands));
    assert_null(expected[count]);
    for (size_t i = 0; i < count; i++) {
        assert_non_null(expected[i]);
        assert_string_equal(sup_online_event_name(online, commands[i]), expected[i]);
    }
}

static void assert_runs_to_done(sup_online_t *online, const struct fixture *fixture) {
    sup_online_set_hold(online, true);
    for (uint32_t i = sup_online_step(online); i < fixture->step_count; i++) {
        assert_int_equal(sup_online_observations_left(online), fixture->deadline - i);
        sup_observe(online, sup_online_find_event(online, fixture->steps[i].event));
        assert_commands(online, fixture->steps[i].commands);
    }
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
}

static void assert_opens(const struct fixture *fixture) {
    sup_ctx_t *ctx = sup_ctx_new();
    sup_image_t *image;
    sup_buffer_t *store;
    assert_ok(sup_image_load(ctx, fixture->image, &image));
    assert_ok(sup_file_read(ctx, fixture->store, &store));
    assert_int_equal(sup_image_figure(image, SUP_FIGURE_RAM), fixture->memory_size);
    assert_int_equal(sup_image_figure(image, SUP_FIGURE_STORE), sup_buffer_size(store));

    const struct bytes bytes = bytes_of_image(image);
    sup_online_t *online = start_image(bytes);
    assert_int_equal(sup_online_method(online), fixture->method);
    assert_ok(sup_online_restore(online, sup_buffer_data(store), sup_buffer_size(store)));
    assert_int_equal(sup_online_step(online), fixture->saved_step);
    assert_commands(online, fixture->steps[fixture->saved_step - 1].commands);
    assert_runs_to_done(online, fixture);
    sup_online_reset(online);
    assert_runs_to_done(online, fixture);

    free(online);
    free(bytes.data);
    sup_buffer_free(store);
    sup_image_free(image);
    sup_ctx_free(ctx);
}

/* The drilling cell: its bit snaps unseen, and the probe finds that out. */
static void the_rank_methods_files_open(void **state) {
    (void)state;
    static const struct step steps[] = {
        {"clamp", {"drill", "release"}},
        {"drill", {NULL}},
        {"retracted", {"probe", "release"}},
        {"probe", {NULL}},
        {"obstructed", {"extract", "release"}},
        {"extract", {"probe", "hone", "release"}},
        {"probe", {NULL}},
        {"clear", {"release", "hone"}},
        {"release", {"unload", "clamp"}},
        {"unload", {NULL}},
    };
    assert_opens(&(struct fixture){FIXTURES "rank.supi", FIXTURES "rank.store", SUP_METHOD_RANK,
                                   552, 14, 3, steps, COUNT_OF(steps)});
}

/* The sorter: it has time to shake the part once before it must weigh it. */
static void the_exact_methods_files_open(void **state) {
    (void)state;
    static const struct step steps[] = {
        {"shake", {"weigh"}},
        {"weigh", {NULL}},
        {"heavy", {"right"}},
        {"right", {NULL}},
    };
    assert_opens(&(struct fixture){FIXTURES "exact.supi", FIXTURES "exact.store", SUP_METHOD_EXACT,
                                   568, 4, 2, steps, COUNT_OF(steps)});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rank_methods_files_open),
        cmocka_unit_test(the_exact_methods_files_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
