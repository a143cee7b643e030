#include "support/loading.h"

#define HEAD "controllable a\nautomaton G\n"

static void version_1_always_opens(void **state) {
    struct loading *loading = *state;
    assert_ok(sup_des_add_file(loading->des, SOURCE_DIR "/tests/fixtures/v1/every-construct.sup",
                               SUP_KIND_AS_STATED));
    assert_string_equal(
        loading_describe(loading),
        "events start R[1].d finish/u 故障/uh late/h never unused\n"
        "plant Valve B {start R[1].d finish 故障 late never} idle/im say \"hi\" \\ #1/i burst/f "
        "spare.0  work initial label; idle start work; idle R[1].d work; work finish idle; "
        "work 故障 burst; initial late label; idle:safe; idle:calm\n"
        "requirement Règle {start finish} 0/i 1; 0 start 1; 1 finish 0");
    assert_string_equal(loading->notices, "");
}

static void events_are_numbered_as_declared_not_as_used(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.sup",
                    "automaton G\nx -> x: b a\nunobservable b\ncontrollable a b a",
                    "events a b/h\nplant G {a b} x; x b x; x a x");
}

static void keywords_may_name_states(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.sup",
                    HEAD "controllable -> version: a\ncontrollables -> x: a\nstate size",
                    "events a\nplant G {a} controllable version controllables x size; "
                    "controllable a version; controllables a x");
    assert_reads_as(loading, "m.sup", "automaton G\nstate size", "events\nplant G {} size");
}

static void bad_lines_are_refused_with_their_place(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {" \n\n", " the file is empty"},
        {"controllable a", " the file has no automaton"},
        {HEAD "é -> y: a b", "3:11: the event \"b\" is not declared"},
        {HEAD "unobservable b", "3:14: the event \"b\" is not declared"},
        {HEAD "uncontrollable a", "3:16: the event \"a\" is declared both"},
        {HEAD "automaton G", "3:11: this file already has an automaton \"G\""},
        {HEAD "automaton Valve B",
         "3:17: expected the end of the line after one name, found \"B\""},
        {HEAD "x -> y", "3:7: expected \":\" before the end of the line"},
        {HEAD "x -> y: # a", "3:9: expected an event before the end"},
        {HEAD "x -> y \"a\"", "3:8: expected \":\", found a quoted name"},
        {HEAD "x -> y -> z: a", "3:8: expected \":\", found \"->\""},
        {HEAD "x => y: a", "3:3: expected \"->\", found \"=\""},
        {HEAD "x –> y: a", "3:3: expected \"->\", found the character U+2013"},
        {HEAD "initial x, y", "3:10: expected a state, found \",\"; names are separated by blanks"},
        {HEAD "initial x-1",
         "3:10: expected a state, found \"-\"; a name that has it goes in double"},
        {HEAD "initial \"x\ny\"", "3:9: this quote is not closed"},
        {HEAD "initial \"x\\y\"", "3:11: in quotes, a backslash"},
        {HEAD "initial \"x\ty\"", "3:9: the state's name has the control character U+0009"},
        {HEAD "inital x", "3:1: \"inital\" is no keyword"},
        {HEAD "\"initial\" x", "3:1: \"initial\" is no keyword"},
        {HEAD "label x:", "3:9: expected a label"},
        {HEAD "version 1", "3:1: the version must be on the first line"},
        {"version 3\ncontrollable ?", "1:9: the file has version 3; this libsup reads versions 1"},
        {"version 1 automaton G", "1:11: expected the end of the line"},
        {"version -> x: a", "1:1: this line needs a line \"automaton NAME\""},
        {"initial x", "1:1: this line needs a line \"automaton NAME\""},
    };
    assert_refusals(loading, "m.sup", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(version_1_always_opens),
        LOADING_TEST(events_are_numbered_as_declared_not_as_used),
        LOADING_TEST(keywords_may_name_states),
        LOADING_TEST(bad_lines_are_refused_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
