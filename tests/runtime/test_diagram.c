/* Supervisors on a diagram image with known programs. */
#include <stdlib.h>

#include "runtime/instructions.h"
#include "support/tank.h"
#include "support/test.h"

#define BIT(event) (1U << (event))
#define IDLE BIT(TANK_SPILL)

struct tank {
    struct bytes image;
    sup_online_t *online;
};

static int open_tank(void **state) {
    static struct tank tank;
    tank.image = tank_image(SUP_TRAIT_LASTING);
    tank.online = start_image(tank.image);
    *state = &tank;
    return 0;
}

static int close_tank(void **state) {
    const struct tank *tank = *state;
    free(tank->online);
    free(tank->image.data);
    return 0;
}

static sup_online_t *online_of(void **state) {
    return ((struct tank *)*state)->online;
}

static uint32_t mask_of(const sup_pattern_t *pattern) {
    return sup_pattern_mask(pattern)[0];
}

/* Returns -1 while it is open. */
static int32_t value_of(const sup_online_t *online, sup_signal_t signal) {
    int32_t value = -1;
    sup_online_value(online, signal, &value);
    return value;
}

static void begin_at(sup_online_t *online, int32_t level) {
    sup_online_tell(online, TANK_LEVEL, level);
    sup_online_tell(online, TANK_LID, 0);
    assert_false(sup_online_is_open(online));
}

static void assert_fault(sup_online_t *online, int fault) {
    assert_int_equal(sup_online_fault(online), fault);
    assert_int_equal(mask_of(sup_online_pattern(online)), IDLE);
    assert_ok(sup_online_clear_fault(online));
}

static void nothing_is_enabled_until_the_beginning_is_told(void **state) {
    sup_online_t *online = online_of(state);
    assert_true(sup_online_is_open(online));
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
    assert_int_equal(sup_online_possible(online, TANK_FILL), SUP_POSSIBLE_NOWHERE);
    assert_int_equal(sup_online_estimate_size(online), 0);
    assert_int_equal(sup_online_estimate_state(online, 0), SUP_NONE);
    sup_observe(online, TANK_FILL);
    assert_fault(online, SUP_FAULT_OPEN);

    assert_int_equal(mask_of(sup_online_tell(online, TANK_LEVEL, 1)), IDLE);
    assert_int_equal(value_of(online, TANK_LEVEL), 1);
    assert_int_equal(value_of(online, TANK_LID), -1);
    assert_int_equal(mask_of(sup_online_tell(online, TANK_LID, 1)), 0xF);
    assert_false(sup_online_is_open(online));
}

static void a_value_that_is_ruled_out_or_loses_changes_nothing(void **state) {
    sup_online_t *online = online_of(state);
    sup_online_tell(online, TANK_LEVEL, 2);
    assert_fault(online, SUP_FAULT_VALUE);
    sup_online_tell(online, TANK_LEVEL, 4);
    assert_fault(online, SUP_FAULT_VALUE);
    sup_online_tell(online, TANK_LEVEL, 3);
    assert_fault(online, SUP_FAULT_LOST);
    assert_int_equal(value_of(online, TANK_LEVEL), -1);

    sup_online_tell(online, TANK_LID, 0);
    sup_online_tell(online, TANK_LEVEL, 3);
    assert_fault(online, SUP_FAULT_VALUE);
    assert_int_equal(mask_of(sup_online_tell(online, TANK_LEVEL, 0)), 0xF & ~BIT(TANK_DRAIN));
}

static void commands_are_judged_by_the_rank_that_they_lead_to(void **state) {
    sup_online_t *online = online_of(state);
    begin_at(online, 0);
    assert_int_equal(mask_of(sup_online_start(online, 0)), 0xF & ~BIT(TANK_DRAIN));
    assert_int_equal(sup_online_level(online), 2);
    assert_true(sup_online_makes_progress(online, TANK_VENT));
    assert_int_equal(sup_online_possible(online, TANK_VENT), SUP_POSSIBLE_MAYBE);
    assert_int_equal(sup_online_possible(online, TANK_FILL), SUP_POSSIBLE_REACH);
    sup_observe(online, TANK_DRAIN);
    assert_fault(online, SUP_FAULT_IMPOSSIBLE);
    sup_observe(online, TANK_SPILL);
    assert_fault(online, SUP_FAULT_IMPOSSIBLE);

    assert_int_equal(mask_of(sup_observe(online, TANK_FILL)), IDLE | BIT(TANK_FILL));
    assert_false(sup_online_may_be_done(online));
    sup_observe(online, TANK_DRAIN);
    assert_fault(online, SUP_FAULT_DISABLED);

    assert_int_equal(mask_of(sup_observe(online, TANK_FILL)), 0xF & ~BIT(TANK_FILL));
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
    sup_observe(online, TANK_DRAIN);
    assert_int_equal(value_of(online, TANK_LEVEL), 1);
}

static void detours_need_a_level_above_their_value(void **state) {
    sup_online_t *online = online_of(state);
    assert_ok(sup_online_set_slack(online, TANK_DETOUR));
    begin_at(online, 1);
    assert_int_equal(mask_of(sup_online_start(online, 0)), 0xF);
    sup_event_t commands[3];
    assert_int_equal(sup_online_commands(online, commands, 3), 3);
    assert_memory_equal(commands, ((sup_event_t[]){TANK_FILL, TANK_DRAIN, TANK_VENT}),
                        sizeof commands);
    assert_false(sup_online_makes_progress(online, TANK_DRAIN));

    assert_int_equal(mask_of(sup_online_tell(online, TANK_LID, 1)), 0xF & ~BIT(TANK_VENT));
    assert_true(sup_online_may_be_done(online));
}

static void an_event_with_choices_leaves_open_what_they_differ_in(void **state) {
    sup_online_t *online = online_of(state);
    begin_at(online, 1);
    sup_observe(online, TANK_FILL);
    assert_int_equal(mask_of(sup_observe(online, TANK_SPILL)), IDLE);
    assert_int_equal(value_of(online, TANK_LEVEL), -1);
    assert_int_equal(value_of(online, TANK_LID), 0);
    sup_online_tell(online, TANK_LID, 1);
    assert_fault(online, SUP_FAULT_OPEN);
    sup_online_tell(online, TANK_LEVEL, 2);
    assert_fault(online, SUP_FAULT_VALUE);
    assert_int_equal(mask_of(sup_online_tell(online, TANK_LEVEL, 1)), 0xF);
}

static void a_goal_is_pending_while_some_choice_leaves_it_so(void **state) {
    const struct tank *tank = *state;
    struct sup_tables tables;
    assert_ok(sup_tables_view(&tables, tank->image.data, tank->image.size));
    set_entry(tank->image, SUP_COLUMN_ENTRY, SUP_PROGRAM_UNMET,
              sup_tables_get(&tables, SUP_COLUMN_ENTRY, SUP_PROGRAM_WINNING));
    sup_online_reset(tank->online);
    assert_int_equal(sup_online_status(tank->online), SUP_STATUS_RUNNING);
}

static void without_lasting_requirements_done_is_the_end(void **state) {
    (void)state;
    const struct bytes image = tank_image(0);
    set_entry(image, SUP_COLUMN_ENTRY, SUP_PROGRAM_MOVE, SUP_END_YES);
    sup_online_t *online = start_image(image);
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
    assert_int_equal(mask_of(sup_observe(online, TANK_DRAIN)), 0xF);
    free(online);
    free(image.data);
}

static void assert_resumes(const struct tank *tank, uint8_t *store, size_t size) {
    assert_ok(sup_online_save(tank->online, store, size));
    sup_online_t *other = start_image(tank->image);
    assert_ok(sup_online_restore(other, store, size));
    assert_same_outputs(tank->online, other);
    assert_int_equal(sup_online_task(tank->online), sup_online_task(other));
    for (sup_signal_t signal = 0; signal < 2; signal++)
        assert_int_equal(value_of(tank->online, signal), value_of(other, signal));
    if (value_of(other, TANK_LEVEL) < 0)
        assert_int_equal(mask_of(sup_online_tell(other, TANK_LEVEL, 1)),
                         value_of(tank->online, TANK_LID) < 0 ? IDLE : 0xF);
    free(other);
}

static void a_saved_state_resumes_with_its_task_and_open_values(void **state) {
    const struct tank *tank = *state;
    uint8_t store[2 * (52 + 2 * 4)] = {0};
    assert_int_equal(sup_online_store_size(tank->online), sizeof store);
    assert_resumes(tank, store, sizeof store);
    sup_online_tell(tank->online, TANK_LID, 1);
    assert_resumes(tank, store, sizeof store);
    sup_online_tell(tank->online, TANK_LEVEL, 0);
    sup_online_start(tank->online, 0);
    static const sup_event_t events[] = {TANK_FILL, TANK_FILL, TANK_SPILL};
    for (size_t i = 0; i < COUNT_OF(events); i++) {
        sup_observe(tank->online, events[i]);
        assert_resumes(tank, store, sizeof store);
    }
}

#define TANK_TEST(test) cmocka_unit_test_setup_teardown(test, open_tank, close_tank)

int main(void) {
    const struct CMUnitTest tests[] = {
        TANK_TEST(nothing_is_enabled_until_the_beginning_is_told),
        TANK_TEST(a_value_that_is_ruled_out_or_loses_changes_nothing),
        TANK_TEST(commands_are_judged_by_the_rank_that_they_lead_to),
        TANK_TEST(detours_need_a_level_above_their_value),
        TANK_TEST(an_event_with_choices_leaves_open_what_they_differ_in),
        TANK_TEST(a_goal_is_pending_while_some_choice_leaves_it_so),
        cmocka_unit_test(without_lasting_requirements_done_is_the_end),
        TANK_TEST(a_saved_state_resumes_with_its_task_and_open_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
