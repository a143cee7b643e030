#include "support/loading.h"

#define SIZE "State size:\n2\n"

static void odd_events_are_controllable(void **state) {
    struct loading *loading = *state;
    assert_string_equal(loading_sample(loading, "press.ads"),
                        "events 11 10/u 12/u 13\nplant press {11 10 12 13} 0/im 1 2; 0 11 1; 1 10 "
                        "0; 1 12 2; 2 13 0");
}

static void a_star_marks_all_and_the_name_is_optional(void **state) {
    struct loading *loading = *state;
    assert_reads_as(
        loading, "m.ADS",
        "State size (0..)\n2\nMarker States: *\nVocal states:\n0 10\n1 11\nTransitions:\n0 007 1",
        "events 7\nplant m {7} 0/im 1/m; 0 7 1");
    assert_string_equal(loading->notices,
                        "warning: m.ADS:5:1: the outputs of vocal states are ignored\n");
}

static void any_name_is_told_from_other_formats(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m", "12\n" SIZE "Transitions:", "events\nplant 12 {} 0/i 1");
    assert_reads_as(loading, "m", "SUPI\n" SIZE "Transitions:", "events\nplant SUPI {} 0/i 1");
}

static void observability_is_left_to_other_files(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "m.ads", SIZE "Transitions:\n0 1 1"));
    assert_ok(
        loading_add(loading, "n.sup", "controllable 1\nunobservable 1\nautomaton N\nalphabet 1"));
    assert_ok(sup_des_validate(loading->des));
    assert_int_equal(sup_des_event_flags(loading->des, 0), SUP_EVENT_UNOBSERVABLE);
}

static void bad_files_are_refused_with_their_place(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {"with Ada.Text_IO;\npackage P is", "2:1: expected the heading \"State size\""},
        {SIZE, "3:1: the file ends before the heading \"Transitions:\""},
        {SIZE "3", "3:1: expected \"Marker states:\", found \"3\""},
        {"State size:\nTransitions:", "2:1: the state size must come before"},
        {SIZE "Marker states:\n0 2", "4:3: this state is not below the state size, 2"},
        {SIZE "Transitions:\n0 a 1", "4:3: expected an event's number, found \"a 1\""},
        {SIZE "Transitions:\n0 1\n1", "4:4: expected a state's number before the end of the line"},
        {SIZE "Transitions:\n0 1 1 1", "4:7: expected the end of the line"},
        {SIZE "Transitions:\n0 99999999999999999999999 1", "4:3: an event's number can be at most"},
        {SIZE "Transitions:\n" SIZE, "4:1: this heading is repeated or out of order"},
    };
    assert_refusals(loading, "m.ads", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(odd_events_are_controllable),
        LOADING_TEST(a_star_marks_all_and_the_name_is_optional),
        LOADING_TEST(any_name_is_told_from_other_formats),
        LOADING_TEST(observability_is_left_to_other_files),
        LOADING_TEST(bad_files_are_refused_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
