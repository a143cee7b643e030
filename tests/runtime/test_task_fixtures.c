/* Images and saved states of versions 2 and 3. The files, and what they mean, never change. */
#include <stdio.h>
#include <stdlib.h>

#include "support/images.h"
#include "support/test.h"

#define FIXTURES SOURCE_DIR "/tests/fixtures/"

/* An event, or a signal and its value; and the commands after it, best first. */
struct step {
    const char *name;
    int32_t value;
    const char *commands;
};

struct fixture {
    uint32_t version;
    const char *image;
    const char *store; /* saved in the middle of the first task */
    size_t memory_size;
    uint32_t saved_level;
    bool saved_open;
    const struct step *steps; /* from there to the end of the task */
    size_t step_count;
};

static void take_step(sup_online_t *online, struct step step) {
    const sup_signal_t signal = sup_online_find_signal(online, step.name);
    if (signal == SUP_NONE)
        sup_observe(online, sup_online_find_event(online, step.name));
    else
        sup_online_tell(online, signal, step.value);

    sup_event_t commands[2];
    const size_t count = sup_online_commands(online, commands, COUNT_OF(commands));
    assert_in_range(count, 0, COUNT_OF(commands));
    char listed[64];
    snprintf(listed, sizeof listed, "%s%s%s",
             count > 0 ? sup_online_event_name(online, commands[0]) : "", count > 1 ? " " : "",
             count > 1 ? sup_online_event_name(online, commands[1]) : "");
    assert_string_equal(listed, step.commands);
}

static void assert_resumes(const struct fixture *fixture) {
    sup_ctx_t *ctx = sup_ctx_new();
    sup_image_t *image;
    sup_buffer_t *store;
    assert_ok(sup_image_load(ctx, fixture->image, &image));
    assert_ok(sup_file_read(ctx, fixture->store, &store));
    assert_int_equal(sup_image_figure(image, SUP_FIGURE_VERSION), fixture->version);
    assert_int_equal(sup_image_figure(image, SUP_FIGURE_RAM), fixture->memory_size);
    assert_int_equal(sup_image_figure(image, SUP_FIGURE_STORE), sup_buffer_size(store));

    const struct bytes bytes = bytes_of_image(image);
    sup_online_t *online = start_image(bytes);
    assert_ok(sup_online_restore(online, sup_buffer_data(store), sup_buffer_size(store)));
    assert_int_equal(sup_online_level(online), fixture->saved_level);
    assert_int_equal(sup_online_is_open(online), fixture->saved_open);
    for (size_t i = 0; i < fixture->step_count; i++) {
        assert_int_equal(sup_online_task(online), 0);
        take_step(online, fixture->steps[i]);
    }
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);

    free(online);
    free(bytes.data);
    sup_buffer_free(store);
    sup_image_free(image);
    sup_ctx_free(ctx);
}

/* It was saved while the first drill was cutting. The second turns out to be worn. */
static void the_files_of_a_plant_with_observers_open(void **state) {
    (void)state;
    static const struct step steps[] = {
        {"drilled0", 0, "test1 test0"}, {"test1", 0, "test0"},
        {"bad1", 0, "change1 test0"},   {"change1", 0, "test1 test0"},
        {"test1", 0, "test0"},          {"good1", 0, "drill1 test0"},
        {"drill1", 0, "test0"},         {"drilled1", 0, "test0 test1"},
    };
    assert_resumes(&(struct fixture){3, FIXTURES "v3/drills.supi", FIXTURES "v3/drills.store", 544,
                                     13, false, steps, COUNT_OF(steps)});
}

/* It was saved after a shake, before the parts were counted. */
static void the_files_of_a_measured_plant_open(void **state) {
    (void)state;
    static const struct step steps[] = {
        {"parts", 1, "empty shake"}, {"lid", 1, "shake"},   {"shake", 0, ""},
        {"parts", 2, "empty"},       {"empty", 0, "shake"}, {"shake", 0, ""},
        {"parts", 1, "shake"},       {"shake", 0, ""},      {"parts", 3, "empty"},
    };
    assert_resumes(&(struct fixture){3, FIXTURES "v3/hopper.supi", FIXTURES "v3/hopper.store", 520,
                                     3, true, steps, COUNT_OF(steps)});
    assert_resumes(&(struct fixture){2, FIXTURES "v2/hopper.supi", FIXTURES "v2/hopper.store", 632,
                                     3, true, steps, COUNT_OF(steps)});
}

/* It was saved during a test, which finds the bit worn. */
static void the_files_of_a_plant_that_wears_unseen_open(void **state) {
    (void)state;
    static const struct step steps[] = {
        {"bad", 0, "change"}, {"change", 0, "test"}, {"test", 0, ""},
        {"good", 0, "drill"}, {"drill", 0, ""},      {"drilled", 0, "test"},
    };
    assert_resumes(&(struct fixture){2, FIXTURES "v2/wear.supi", FIXTURES "v2/wear.store", 544, 6,
                                     false, steps, COUNT_OF(steps)});
}

/* It was saved at the start of the second cut. */
static void the_files_of_tasks_with_deadlines_open(void **state) {
    (void)state;
    static const struct step steps[] = {{"slow", 0, ""}, {"finished", 0, "slow"}};
    assert_resumes(&(struct fixture){2, FIXTURES "v2/saw.supi", FIXTURES "v2/saw.store", 536, 3,
                                     false, steps, COUNT_OF(steps)});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_files_of_a_plant_with_observers_open),
        cmocka_unit_test(the_files_of_a_measured_plant_open),
        cmocka_unit_test(the_files_of_a_plant_that_wears_unseen_open),
        cmocka_unit_test(the_files_of_tasks_with_deadlines_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
