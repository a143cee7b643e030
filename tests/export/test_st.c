/* What the writer of Structured Text refuses and keeps. tests/firmware runs what it writes. */
#include "support/wired.h"

static const char model[] = "controllable go\nautomaton G\ninitial s\ns -> t: go\n";

static int write_text(struct wired *wired, const char *expected) {
    sup_buffer_t *text = NULL;
    const int error = sup_online_write_st(wired->online, wired->wiring, "unit", &text);
    if (error) {
        assert_null(text);
        assert_contains(sup_ctx_error(wired->loading->ctx), expected);
    } else {
        assert_contains(sup_buffer_data(text), expected);
    }
    sup_buffer_free(text);
    return error;
}

static void the_supervisors_settings_are_kept(void **state) {
    struct wired *wired = *state;
    wired_solve(wired, model, "F t");
    assert_ok(write_text(wired, "go_Enabled := go_Enabled OR Ended;"));
    assert_ok(sup_online_set_slack(wired->online, 3));
    assert_ok(write_text(wired, "Level := Tables.Rank + 3;"));
    assert_ok(sup_online_set_deadline(wired->online, 7));
    assert_ok(write_text(wired, "Level := 7;"));

    assert_ok(sup_online_set_deadline(wired->online, (UINT32_C(1) << 30) + 1));
    assert_int_equal(write_text(wired, "at most 1073741824"), SUP_ERR_LIMIT);
    assert_ok(sup_online_set_levels(wired->online, (const uint32_t[]){1}, 1));
    assert_int_equal(write_text(wired, "no other levels"), SUP_ERR_UNSUPPORTED);
}

static void hold_disables_commands_at_done(void **state) {
    struct wired *wired = *state;
    wired_solve(wired,
                "task a: F marked\ncontrollable go\nautomaton G\ninitial s\nmarked s\n"
                "s -> s: go\n",
                NULL);
    assert_ok(write_text(wired, "Active := Status <> Status_fault;"));
    sup_online_set_hold(wired->online, true);
    assert_ok(write_text(wired, "Active := Status = Status_running;"));
}

static void a_changed_plant_is_refused(void **state) {
    struct wired *wired = *state;
    wired_solve(wired, model, "F t");
    assert_ok(sup_des_add_transition(wired->loading->des, 0, 1, 0, 0));
    assert_int_equal(write_text(wired, "the plant has changed"), SUP_ERR_STATE);
}

static void wrong_arguments_are_refused(void **state) {
    struct wired *wired = *state;
    sup_buffer_t *text = NULL;
    wired_start(wired, "controllable a b\nautomaton G\ninitial s\nmarked s\n", NULL, "");
    sup_wiring_t *foreign = wired->wiring;
    wired->wiring = NULL;
    wired_solve(wired, model, "F t");
    assert_int_equal(sup_online_write_st(wired->online, foreign, "a", &text), SUP_ERR_FOREIGN);
    sup_wiring_free(foreign);

    assert_int_equal(sup_online_write_st(NULL, NULL, "a", &text), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_write_st(wired->online, NULL, NULL, &text), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_online_write_plcopen(wired->online, NULL, "a", NULL), SUP_ERR_ARGUMENT);

    sup_image_t *image;
    sup_online_t *online;
    uint64_t memory[256];
    assert_ok(sup_image_new(wired->product, 0, &image));
    assert_ok(sup_online_init(memory, sizeof memory, sup_image_data(image), sup_image_size(image),
                              &online));
    assert_int_equal(sup_online_write_st(online, NULL, "a", &text), SUP_ERR_UNSUPPORTED);
    sup_image_free(image);
    assert_null(text);
}

static void a_variable_too_wide_for_diagrams_gets_tables(void **state) {
    wired_solve(*state,
                "controllable go\nvariable n 0..100000 = 0\nautomaton G\ninitial s\nmarked s\n"
                "s -> s: go / n := 1 - n\n",
                NULL);
    assert_ok(write_text(*state, "The answers are listed for each estimate"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WIRED_TEST(the_supervisors_settings_are_kept),
        WIRED_TEST(hold_disables_commands_at_done),
        WIRED_TEST(a_changed_plant_is_refused),
        WIRED_TEST(wrong_arguments_are_refused),
        WIRED_TEST(a_variable_too_wide_for_diagrams_gets_tables),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
