/* A supervisor's levels, statuses and queries. */
#include <stdio.h>

#include "runtime/supervisor.h"
#include "support/patterns.h"

/* Ranks: idle 3, ready 2, work 1. `idle` may wait, and `drift` goes unseen. */
static const char machine[] = "controllable wait prepare start scrap\n"
                              "uncontrollable finish drift\n"
                              "unobservable drift\n"
                              "automaton M\n initial idle\n label done: goal\n"
                              " idle -> idle: wait\n idle -> ready: prepare\n"
                              " idle -> bin: scrap\n ready -> work: start\n"
                              " work -> done: finish\n";

struct fixture {
    struct compiled plant;
    sup_online_t *online;
};

static int setup(void **state) {
    static struct fixture fixture;
    fixture.plant = compile_text(machine, "F goal", SUP_METHOD_AUTO);
    fixture.online = start_online(fixture.plant.product, 0);
    *state = &fixture;
    return 0;
}

static int teardown(void **state) {
    struct fixture *fixture = *state;
    sup_online_free(fixture->online);
    compiled_free(&fixture->plant);
    return 0;
}

static sup_online_t *online_of(void **state) {
    return ((struct fixture *)*state)->online;
}

static const char *message_of(void **state) {
    return sup_ctx_error(((struct fixture *)*state)->plant.ctx);
}

static void finish_job(sup_online_t *online) {
    observe_named(online, "prepare");
    observe_named(online, "start");
    observe_named(online, "finish");
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
}

static void the_deadline_counts_down(void **state) {
    sup_online_t *online = online_of(state);
    assert_int_equal(sup_online_observations_left(online), 3);
    assert_pattern(online, "prepare finish drift");
    assert_int_equal(sup_online_set_deadline(online, 2), SUP_ERR_ARGUMENT);
    assert_contains(message_of(state), "below the least deadline, 3");

    assert_ok(sup_online_set_deadline(online, 4));
    assert_pattern(online, "wait prepare finish drift");
    observe_named(online, "wait");
    assert_pattern(online, "prepare finish drift");
    assert_int_equal(sup_online_set_deadline(online, 9), SUP_ERR_STATE);
    assert_contains(message_of(state), "before the first observation");
    finish_job(online);
    assert_int_equal(sup_online_step(online), 4);
    assert_int_equal(sup_online_observations_left(online), 0);

    sup_online_reset(online);
    assert_int_equal(sup_online_level(online), 4);
    assert_pattern(online, "wait prepare finish drift");
}

static void a_table_ends_in_zero_and_must_not_rise(void **state) {
    sup_online_t *online = online_of(state);
    static const uint32_t rising[] = {5, 4, 6};
    static const uint32_t levels[] = {9, 9};
    assert_int_equal(sup_online_set_levels(online, rising, 3), SUP_ERR_ARGUMENT);
    assert_contains(message_of(state), "number 3 is above number 2");
    assert_int_equal(sup_online_set_levels(online, rising, SIZE_MAX), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_set_levels(online, NULL, 1), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_level(online), 3);

    assert_ok(sup_online_set_levels(online, NULL, 0));
    assert_int_equal(sup_online_level(online), 0);
    assert_ok(sup_online_set_levels(online, levels, 2));
    assert_int_equal(sup_online_observations_left(online), SUP_NONE);
    observe_named(online, "wait");
    assert_int_equal(sup_online_level(online), 9);
    observe_named(online, "wait");
    assert_int_equal(sup_online_level(online), 0);
    assert_int_equal(sup_online_set_levels(online, levels, 2), SUP_ERR_STATE);
    finish_job(online);
}

static uint32_t level_that_rises(void *user, uint32_t step) {
    static const uint32_t levels[] = {8, 5, 7};
    ++*(uint32_t *)user;
    return step < COUNT_OF(levels) ? levels[step] : 0;
}

static void a_rising_callback_is_held_down(void **state) {
    sup_online_t *online = online_of(state);
    uint32_t calls = 0;
    assert_int_equal(sup_online_set_level_callback(online, NULL, NULL), SUP_ERR_ARGUMENT);
    assert_ok(sup_online_set_level_callback(online, level_that_rises, &calls));
    static const uint32_t expected[] = {5, 5, 0};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        observe_named(online, "wait");
        assert_int_equal(sup_online_level(online), expected[i]);
    }
    assert_int_equal(calls, 4);
    assert_int_equal(sup_online_set_level_callback(online, level_that_rises, &calls),
                     SUP_ERR_STATE);
}

static void done_enables_all_unless_held(void **state) {
    sup_online_t *online = online_of(state);
    finish_job(online);
    assert_pattern(online, "wait prepare start scrap finish drift");
    assert_int_equal(sup_pattern_mask(sup_online_pattern(online))[0], 0x3F);
    assert_int_equal(sup_pattern_word_count(sup_online_pattern(online)), 1);
    sup_observe(online, SUP_NONE);
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
    assert_int_equal(sup_online_step(online), 3);

    sup_online_set_hold(online, true);
    assert_pattern(online, "finish drift");
    sup_online_reset(online);
    assert_pattern(online, "prepare finish drift");
    finish_job(online);
    assert_pattern(online, "finish drift");
}

static void each_wrong_observation_is_a_fault_that_can_be_cleared(void **state) {
    sup_online_t *online = online_of(state);
    static const struct {
        const char *event;
        int fault;
    } cases[] = {{"nonsense", SUP_FAULT_UNKNOWN},
                 {"drift", SUP_FAULT_UNOBSERVABLE},
                 {"scrap", SUP_FAULT_DISABLED},
                 {"start", SUP_FAULT_IMPOSSIBLE},
                 {"finish", SUP_FAULT_IMPOSSIBLE}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        observe_named(online, cases[i].event);
        assert_int_equal(sup_online_status(online), SUP_STATUS_FAULT);
        assert_int_equal(sup_online_fault(online), cases[i].fault);
        assert_pattern(online, "finish drift");
        assert_int_equal(sup_online_estimate_state(online, 0), 0);
        assert_int_equal(sup_online_set_deadline(online, 9), SUP_ERR_STATE);
        assert_ok(sup_online_clear_fault(online));
        assert_pattern(online, "prepare finish drift");
    }
    assert_int_equal(sup_online_clear_fault(online), SUP_ERR_STATE);
    assert_contains(message_of(state), "no fault");
    finish_job(online);
}

static void a_further_event_makes_a_fault_last_until_a_reset(void **state) {
    sup_online_t *online = online_of(state);
    observe_named(online, "scrap");
    observe_named(online, "prepare");
    assert_int_equal(sup_online_clear_fault(online), SUP_ERR_STATE);
    assert_contains(message_of(state), "further event");
    observe_named(online, "start");
    observe_named(online, "finish");
    assert_int_equal(sup_online_fault(online), SUP_FAULT_DISABLED);
    sup_online_reset(online);
    finish_job(online);
}

static void commands_come_best_first(void **state) {
    sup_online_t *online = online_of(state);
    const sup_event_t wait = sup_online_find_event(online, "wait");
    const sup_event_t prepare = sup_online_find_event(online, "prepare");
    assert_ok(sup_online_set_deadline(online, 9));
    sup_event_t commands[3] = {SUP_NONE, SUP_NONE, SUP_NONE};
    assert_int_equal(sup_online_commands(online, NULL, 0), 2);
    assert_int_equal(sup_online_commands(online, commands, 1), 2);
    assert_int_equal(commands[0], prepare);
    assert_int_equal(commands[1], SUP_NONE);
    assert_int_equal(sup_online_commands(online, commands, 3), 2);
    assert_int_equal(commands[1], wait);
    assert_int_equal(sup_online_possible(online, wait), SUP_POSSIBLE_REACH);
    assert_int_equal(sup_online_possible(online, SUP_NONE), SUP_POSSIBLE_NOWHERE);
}

static void numbers_out_of_range_give_nothing(void **state) {
    const sup_online_t *online = online_of(state);
    assert_null(sup_online_event_name(online, 6));
    assert_int_equal(sup_online_event_flags(online, 6), 0);
    assert_int_equal(sup_online_find_event(online, NULL), SUP_NONE);
    assert_int_equal(sup_online_find_event(online, "wai"), SUP_NONE);
    assert_int_equal(sup_online_estimate_state(online, 1), SUP_NONE);
    assert_false(sup_pattern_enables(sup_online_pattern(online), 6));
    assert_string_equal(sup_strerror(SUP_ERR_FOREIGN), "of another supervisor");
    assert_string_equal(sup_strerror(SUP_ERR_FOREIGN - 1), "unknown error");
    assert_string_equal(sup_strerror(1), "unknown error");
}

/* Silent moves are noted by their place modulo 32, which they share here with observable ones. */
static void silent_moves_are_followed_anywhere_in_a_long_row(void **state) {
    (void)state;
    enum {
        MOVES = 70,
        SILENT_STRIDE = 13
    };
    char text[8192] = "";
    size_t length = 0;
    for (int i = 0; i < MOVES; i++)
        length += (size_t)snprintf(text + length, sizeof text - length, "uncontrollable e%d\n", i);
    for (int i = 0; i < MOVES; i += SILENT_STRIDE)
        length += (size_t)snprintf(text + length, sizeof text - length, "unobservable e%d\n", i);
    length += (size_t)snprintf(text + length, sizeof text - length,
                               "automaton M\n initial idle\n label done: goal\n");
    for (int i = 0; i < MOVES; i++)
        length += (size_t)snprintf(text + length, sizeof text - length,
                                   " idle -> s%d: e%d\n s%d -> done: e1\n", i, i, i);

    struct compiled plant = compile_text(text, "F goal", SUP_METHOD_EXACT);
    sup_online_t *online = start_online(plant.product, 0);
    assert_int_equal(online->reach_count, 1 + (MOVES + SILENT_STRIDE - 1) / SILENT_STRIDE);
    sup_online_free(online);
    compiled_free(&plant);
}

#define ONLINE_TEST(test) cmocka_unit_test_setup_teardown(test, setup, teardown)

int main(void) {
    const struct CMUnitTest tests[] = {
        ONLINE_TEST(the_deadline_counts_down),
        ONLINE_TEST(a_table_ends_in_zero_and_must_not_rise),
        ONLINE_TEST(a_rising_callback_is_held_down),
        ONLINE_TEST(done_enables_all_unless_held),
        ONLINE_TEST(each_wrong_observation_is_a_fault_that_can_be_cleared),
        ONLINE_TEST(a_further_event_makes_a_fault_last_until_a_reset),
        ONLINE_TEST(commands_come_best_first),
        ONLINE_TEST(numbers_out_of_range_give_nothing),
        cmocka_unit_test(silent_moves_are_followed_anywhere_in_a_long_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
