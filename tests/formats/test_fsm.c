#include "support/loading.h"

static void flags_may_be_left_out_and_events_listed(void **state) {
    struct loading *loading = *state;
    assert_reads_as(
        loading, "dir.d/m.fsm",
        "2\n\n7\t0\t4\na\t0\nb\t7\tuc\no\t0\tuo\nd\t0\tc\to\t0."
        "5\n\n0\t1\t0\n\nEVENTS\ne\tuc\tuo\nf",
        "events a b/u o/h d e/uh f\nplant m {a b o d e f} 7/i 0/m; 7 a 0; 7 b 7; 7 o 0; 7 d 0");
    assert_reads_as(loading, "m.fsm", "0\n", "events\nplant m {}");
    assert_string_equal(loading->notices, "");
}

static void names_keep_their_spaces(void **state) {
    struct loading *loading = *state;
    const char *expected = "events go on\nplant m {go on} ('a', 1)/im; ('a', 1) go on ('a', 1)";
    assert_reads_as(loading, "m.fsm", "1\n('a', 1)\t1\t1\ngo on\t('a', 1)\tc\to", expected);
    assert_reads_as(loading, "m.fsm", "1\n('a', 1) 1 1\ngo on ('a', 1)  c o", expected);
    assert_reads_as(loading, "m.fsm", "1\n('a', 1)\t1 1\ngo on \t\t('a', 1) c\to ", expected);
}

static void uncontrollable_and_unobservable_win_with_one_warning(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.fsm",
                    "1\nx\t0\t4\na\tx\tc\tuo\na\tx\tuc\to\na\tx\tc\t0\na\tx\tc\t0",
                    "events a/uh\nplant m {a} x/i; x a x");
    assert_string_equal(loading->notices,
                        "warning: m.fsm:4:1: the event \"a\" is both c and uc\n"
                        "warning: m.fsm:4:1: the event \"a\" is both o and uo\n"
                        "warning: m.fsm:5:7: the digit 0 is read as the letter o\n");
}

static void only_the_flag_that_holds_is_claimed(void **state) {
    struct loading *loading = *state;
    static const char both[] = "1\nx\t0\t2\na\tx\tc\to\na\tx\tuc\to";
#define CONFLICT                                                                                   \
    "warning: m.fsm:4:1: the event \"a\" is both c and uc\n"                                       \
    "note: the event \"a\", which m.fsm gives both ways, is "
    assert_ok(loading_add(loading, "m.fsm", both));
    assert_ok(sup_des_validate(loading->des));
    assert_string_equal(loading->notices, CONFLICT "uncontrollable\n");

    loading_reset(loading);
    assert_ok(loading_add(loading, "m.fsm", both));
    assert_ok(sup_des_set_controllable(loading->des, 0, true));
    assert_ok(sup_des_validate(loading->des));
    assert_string_equal(loading->notices, CONFLICT "controllable\n");

    loading_reset(loading);
    assert_ok(sup_des_add_memory(loading->des, "m.fsm", both, strlen(both), SUP_KIND_REQUIREMENT));
    assert_ok(loading_add(loading, "p.sup", "controllable a\nautomaton P\nalphabet a"));
    assert_ok(sup_des_validate(loading->des));
    assert_string_equal(loading->notices, CONFLICT "controllable\n");
}

#define ONE "1\n\nx\t0\t1\na\tx\tc\to\n"
#define WORDS " a a a a a a a a a a a a a a a a a a a a a a"

static void joined_files_are_never_read_in_part(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {ONE "\n" ONE, "6:1: a second automaton starts here"},
        {ONE "EVENTS\nb\n" ONE, "7:1: a second automaton starts here"},
        {"1\nx\t0\t1\na\tx\tc\to" ONE, "5:1: the file goes on after its last state"},
    };
    assert_refusals(loading, "m.fsm", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

static void bad_files_are_refused_with_their_place(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {"two\n", "1:1: expected the number of states, found \"two\""},
        {"2\nx\t0\t0\n", "3:1: the first line promises 2 states but the file has 1"},
        {"2\nx\t0\t0\nx\t0\t0", "3:1: the state \"x\" is declared twice"},
        {"1\nx\t2\t0", "2:1: expected a state, 0 or 1, and its number of transitions"},
        {"1\nx\t0\t2\na\tx", "2:1: the state \"x\" promises 2 transitions but has 1"},
        {"2\nx\t0\t2\na\tx\n\ny\t0\t0", "2:1: the state \"x\" promises 2 transitions but has 1"},
        {ONE "b\tx\tc\to", "5:1: the file goes on after its last state"},
        {"1\nx\t0\t1\na\ty\tc\to", "3:3: the state \"y\" has no block"},
        {"1\nx\t0\t1\na\tx\tc\tu", "3:7: expected c or uc, then o or uo"},
        {"1\nx\t0\t1\na x uo uc", "3:8: expected c or uc, then o or uo"},
        {"1\nx\t0\t1\na", "3:1: expected an event, a target state and flags"},
        {"1\nx\t0\t1\n" WORDS WORDS WORDS, "3:2: expected an event, a target state and flags"},
        {"2\nx 0 1\na b x c o\nb x 0 0", "3:1: names with spaces make this line ambiguous"},
        {ONE "EVENTS\nb maybe", "6:3: expected c or uc"},
        {ONE "EVENTS\n" WORDS WORDS WORDS, "6:2: expected c or uc"},
    };
    assert_refusals(loading, "m.fsm", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(flags_may_be_left_out_and_events_listed),
        LOADING_TEST(names_keep_their_spaces),
        LOADING_TEST(uncontrollable_and_unobservable_win_with_one_warning),
        LOADING_TEST(only_the_flag_that_holds_is_claimed),
        LOADING_TEST(joined_files_are_never_read_in_part),
        LOADING_TEST(bad_files_are_refused_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
