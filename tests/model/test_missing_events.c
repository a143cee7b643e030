/* Requirements whose files declare no alphabet. */
#include <stdio.h>

#include "support/loading.h"

#define PLANT "controllable 1 3\nuncontrollable 2 unused\nautomaton P\ninitial x\nx -> x: 1 2 3"
#define FSM "1\nx\t1\t1\n1\tx\tc\to\n"
#define ADS "State size:\n1\nTransitions:\n0 1 0"

static void load(struct loading *loading, const char *requirement) {
    loading_reset(loading);
    assert_ok(sup_des_add_memory(loading->des, "r", requirement, strlen(requirement),
                                 SUP_KIND_REQUIREMENT));
    assert_ok(loading_add(loading, "p", PLANT));
}

static void the_events_that_they_lack_are_named(void **state) {
    struct loading *loading = *state;
    static const char *const texts[] = {FSM, ADS, "<Generator><T> x \"1\" x </T></Generator>"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        load(loading, texts[i]);
        assert_ok(sup_des_validate(loading->des));
        assert_contains(loading->notices,
                        "warning: r: the requirement \"r\" declares no alphabet, so "
                        "it allows the events that it lacks: \"3\", \"2\"; TCT");
        assert_contains(loading_describe(loading), "requirement r {1}");
    }
}

static void a_declared_or_whole_alphabet_leaves_no_doubt(void **state) {
    struct loading *loading = *state;
    static const char *const texts[] = {FSM "EVENTS\n3\tc\to", ADS "\n0 2 0\n0 3 0",
                                        "<Generator><A> \"1\" </A><T/></Generator>",
                                        "controllable 1\nautomaton R\nx -> x: 1"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        load(loading, texts[i]);
        assert_ok(sup_des_validate(loading->des));
        assert_string_equal(loading->notices, "");
    }
    assert_ok(sup_des_set_missing_events(loading->des, SUP_MISSING_FORBIDDEN));
    assert_contains(loading_describe(loading), "requirement R {1}");
}

static void either_reading_can_be_chosen(void **state) {
    struct loading *loading = *state;
    load(loading, ADS);
    assert_int_equal(sup_des_set_missing_events(NULL, SUP_MISSING_ALLOWED), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_des_set_missing_events(loading->des, 2), SUP_ERR_ARGUMENT);
    assert_ok(sup_des_set_missing_events(loading->des, SUP_MISSING_ALLOWED));
    assert_ok(sup_des_validate(loading->des));
    assert_contains(loading_describe(loading), "requirement r {1}");
    assert_string_equal(loading->notices, "");

    load(loading, ADS);
    assert_ok(loading_add(loading, "q.fsm", "1\nx\t1\t1\nleft_out\tx\tc\to"));
    assert_ok(sup_des_select(loading->des, (const uint32_t[]){0, 1}, 2));
    assert_ok(sup_des_set_missing_events(loading->des, SUP_MISSING_FORBIDDEN));
    assert_ok(sup_des_validate(loading->des));
    assert_contains(loading_describe(loading), "requirement r {1 3 2}");
    assert_string_equal(loading->notices, "");

    assert_ok(loading_add(loading, "s.fsm", "1\nx\t1\t1\nlate\tx\tc\to"));
    assert_ok(sup_des_validate(loading->des));
    assert_contains(loading->notices, "it lacks: \"late\"; ");
}

static void add_many_events(struct loading *loading) {
    for (int i = 0; i < 1000; i++) {
        char name[16];
        sup_event_t event;
        snprintf(name, sizeof name, "e%d", i);
        assert_ok(sup_des_add_event(loading->des, name, 0, &event));
        assert_ok(sup_des_add_to_alphabet(loading->des, 1, event));
    }
}

static void a_long_list_is_cut_short(void **state) {
    struct loading *loading = *state;
    load(loading, FSM);
    add_many_events(loading);
    assert_ok(sup_des_validate(loading->des));
    assert_contains(loading->notices, " more; TCT and DESops would forbid them");
}

static void a_lack_of_memory_changes_no_alphabet(void **state) {
    struct loading *loading = *state;
    load(loading, FSM);
    assert_ok(sup_des_add_memory(loading->des, "s", ADS, strlen(ADS), SUP_KIND_REQUIREMENT));
    add_many_events(loading);
    const sup_event_t event = sup_des_find_event(loading->des, "3");
    for (int error = SUP_ERR_MEMORY; error;) {
        assert_int_equal(error, SUP_ERR_MEMORY);
        assert_false(sup_des_in_alphabet(loading->des, 0, event));
        loading->allocations_left = 1;
        error = sup_des_set_missing_events(loading->des, SUP_MISSING_FORBIDDEN);
    }
    assert_true(sup_des_in_alphabet(loading->des, 0, event));
    assert_true(sup_des_in_alphabet(loading->des, 2, event));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(the_events_that_they_lack_are_named),
        LOADING_TEST(a_declared_or_whole_alphabet_leaves_no_doubt),
        LOADING_TEST(either_reading_can_be_chosen),
        LOADING_TEST(a_long_list_is_cut_short),
        LOADING_TEST(a_lack_of_memory_changes_no_alphabet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
