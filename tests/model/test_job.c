/* Sporadic events, tasks and traits. */
#include "model/des.h"
#include "support/loading.h"

#define FIXTURES SOURCE_DIR "/tests/fixtures/v2/"
#define HEAD "controllable a\nautomaton G\nalphabet a\n"
#define SPORADIC (SUP_EVENT_UNCONTROLLABLE | SUP_EVENT_SPORADIC)

static void assert_fixture(struct loading *loading) {
    const sup_des_t *des = loading->des;
    assert_contains(loading_describe(loading),
                    "events push retract pushed/u jam/us lamp test/us\n");
    assert_int_equal(sup_des_traits(des), SUP_TRAIT_LASTING | SUP_TRAIT_FAIR | SUP_TRAIT_MEASURED);
    assert_int_equal(sup_des_task_count(des), 2);
    assert_string_equal(sup_des_task_formula(des, 0), "F @pushed");
    assert_string_equal(sup_des_task_name(des, 1), "park #1");
    assert_string_equal(sup_des_task_formula(des, 1), "F (back & !@\"lamp test\") | F \"#\"");
    assert_null(sup_des_task_name(des, 2));
    assert_null(sup_des_task_formula(des, 2));
}

static void a_job_is_read_and_written(void **state) {
    struct loading *loading = *state;
    loading_file(loading, FIXTURES, "job.sup");
    assert_fixture(loading);
    const struct sup_place place = sup_des_place(loading->des, loading->des->tasks.items[0].origin);
    assert_contains(place.source, "job.sup");
    assert_int_equal(place.line, 9);
    assert_int_equal(place.column, 12);

    sup_buffer_t *text;
    assert_ok(sup_des_write(loading->des, SUP_FORMAT_GEN, &text));
    sup_buffer_free(text);
    assert_contains(loading->notices, ".gen cannot say \"fair\"");
    assert_contains(loading->notices, ".gen cannot hold tasks, such as \"make\"");
    assert_contains(loading->notices, "such as \"jam\" are sporadic");

    assert_ok(sup_des_write(loading->des, SUP_FORMAT_SUP, &text));
    assert_memory_equal(sup_buffer_data(text), "version 2\n", 10);
    loading_reset(loading);
    assert_ok(loading_add(loading, "copy", sup_buffer_data(text)));
    sup_buffer_free(text);
    assert_fixture(loading);
}

static void one_file_is_enough_to_make_an_event_sporadic(void **state) {
    struct loading *loading = *state;
    static const char *const files[] = {"uncontrollable e\nautomaton A\nalphabet e",
                                        "sporadic e\nrequirement B\nalphabet e"};
    for (size_t first = 0; first < 2; first++) {
        loading_reset(loading);
        assert_ok(loading_add(loading, "a", files[first]));
        assert_ok(loading_add(loading, "b", files[1 - first]));
        assert_ok(sup_des_validate(loading->des));
        assert_int_equal(sup_des_event_flags(loading->des, 0), SPORADIC);
    }
    sup_des_t *des = loading->des;
    assert_ok(sup_des_set_controllable(des, 0, true));
    assert_int_equal(sup_des_event_flags(des, 0), 0);
    assert_ok(sup_des_set_sporadic(des, 0, true));
    assert_int_equal(sup_des_event_flags(des, 0), SPORADIC);
    assert_ok(sup_des_set_sporadic(des, 0, false));
    assert_int_equal(sup_des_event_flags(des, 0), SUP_EVENT_UNCONTROLLABLE);
    assert_ok(sup_des_add_event(des, "f", SUP_EVENT_SPORADIC, NULL));
    assert_int_equal(sup_des_event_flags(des, 1), SPORADIC);
    assert_int_equal(sup_des_set_sporadic(des, 2, true), SUP_ERR_ARGUMENT);
}

static void a_setter_outweighs_the_files(void **state) {
    struct loading *loading = *state;
    sup_des_t *des = loading->des;
    assert_ok(sup_des_set_trait(des, SUP_TRAIT_FAIR, false));
    assert_ok(loading_add(loading, "m", HEAD "fair\nmeasured"));
    assert_int_equal(sup_des_traits(des), SUP_TRAIT_MEASURED);
    assert_ok(sup_des_set_observable(des, 0, false));
    assert_int_equal(sup_des_traits(des), 0);
    assert_ok(sup_des_set_trait(des, SUP_TRAIT_MEASURED, true));
    assert_int_equal(sup_des_traits(des), SUP_TRAIT_MEASURED);
    assert_int_equal(sup_des_set_trait(des, SUP_TRAIT_CLASSICAL, true), SUP_ERR_ARGUMENT);
}

static void a_formula_becomes_one_line(void **state) {
    struct loading *loading = *state;
    sup_des_t *des = loading->des;
    assert_ok(sup_des_add_task(des, "t", "# why\n F a # first\n& F b\n"));
    assert_string_equal(sup_des_task_formula(des, 0), "F a  & F b");
    assert_int_equal(sup_des_add_task(des, "t", "F a"), SUP_ERR_INPUT);
    assert_int_equal(sup_des_add_task(des, "u", "F \xE9"), SUP_ERR_INPUT);
    assert_int_equal(sup_des_add_task(des, "u", NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_des_task_count(des), 1);
}

static void bad_lines_change_nothing(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {HEAD "sporadic a", "4:10: the event \"a\" is declared both"},
        {"version 1\n" HEAD "sporadic b", "5:1: \"sporadic\" needs version 2"},
        {"version 1\n" HEAD "fair", "5:1: \"fair\" needs version 2"},
        {"version 1\n" HEAD "task t: F a", "5:1: \"task\" needs version 2"},
        {HEAD "fair play", "4:6: expected the end of the line"},
        {HEAD "task t F a", "4:8: expected \":\""},
        {HEAD "task t: # later", "4:6: the task has no formula"},
        {HEAD "task t: F \"a", "4:6: this quote is not closed"},
        {HEAD "lasting\ntask t: F a\ntask t: F b", "6:6: there is already a task \"t\""},
    };
    assert_refusals(loading, "m.sup", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
    assert_int_equal(sup_des_traits(loading->des), 0);
    assert_int_equal(sup_des_task_count(loading->des), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(a_job_is_read_and_written),
        LOADING_TEST(one_file_is_enough_to_make_an_event_sporadic),
        LOADING_TEST(a_setter_outweighs_the_files),
        LOADING_TEST(a_formula_becomes_one_line),
        LOADING_TEST(bad_lines_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
