/* Variables, expressions and conditions in .sup files. */
#include <stdio.h>

#include "support/loading.h"

#define HEAD                                                                                       \
    "controllable go\nvariable n 0..3 = 0\nvariable b bool = false\nvariable m {x y} = x\n"        \
    "automaton A\nx -> z: go\n"

/* Returns the plant as .sup, having checked that this reads back to the same text. */
static const char *written(struct loading *loading) {
    sup_buffer_t *text;
    assert_ok(sup_des_write(loading->des, SUP_FORMAT_SUP, &text));
    snprintf(loading->description, sizeof loading->description, "%s", sup_buffer_data(text));
    sup_buffer_free(text);
    loading_reset(loading);
    if (loading_add(loading, "copy", loading->description))
        fail_msg("%s in\n%s", sup_ctx_error(loading->ctx), loading->description);
    assert_ok(sup_des_write(loading->des, SUP_FORMAT_SUP, &text));
    assert_string_equal(sup_buffer_data(text), loading->description);
    sup_buffer_free(text);
    return loading->description;
}

static void version_2_always_opens(void **state) {
    struct loading *loading = *state;
    loading_file(loading, SOURCE_DIR "/tests/fixtures/v2/", "variables.sup");
    assert_string_equal(
        written(loading),
        "version 2\ncontrollable start take needs\nuncontrollable put trip\nsporadic trip\n"
        "unmeasured\n\n"
        "variable parts 0..3 = 0\nvariable level -2..2 = any blocking\nvariable ready bool = true\n"
        "variable mode {idle auto any parts} = \"any\"\ninput door bool\nsporadic door\n"
        "define full = parts >= 3\n"
        "define \"next mode\" = if mode == idle then {auto} else {parts}\n\n"
        "automaton Feeder\n  alphabet start take needs put trip\n  state idle busy down\n"
        "  initial idle\n  marked idle\n  label busy: working\n  label down: working\n"
        "  idle -> busy: start needs [!full & mode != idle] / level := level - 1\n"
        "  idle -> busy: start [parts % 2 == 1 -> ready]\n"
        "  busy -> idle: put / parts := parts + 1, ready := Feeder.busy | Feeder.down, "
        "mode := \"next mode\"\n"
        "  down -> idle: trip\n  idle -> down: trip\n  busy -> down: trip\n"
        "  idle -> idle: take [parts > 0] / parts := (parts - 1) * 2 / 2\n"
        "  busy -> busy: take [parts > 0] / parts := (parts - 1) * 2 / 2\n"
        "  down -> down: take [parts > 0] / parts := (parts - 1) * 2 / 2\n\n"
        "requirement \"Rule 1\"\n  alphabet start\n  state on\n  initial on\n  marked on\n"
        "  on -> on: start [-level < 2 - (1 - parts)]\n\n"
        "require NoJam: start \"needs\" needs Feeder.idle & !door\n"
        "require always !(full & Feeder.busy) | marked\n"
        "assume trip needs \"Rule 1\".\"on\" | !Feeder.down\n"
        "assume always parts <= 2 | Feeder.idle\nmarking parts == 0\n"
        "initially door | level == 0\n");
}

static void expressions_keep_their_meaning(void **state) {
    struct loading *loading = *state;
    static const char *const cases[][2] = {
        {"1 + 2 * 3 - 4", "3"},
        {"-7 / 2", "-3"},
        {"-7 % 2", "-1"},
        {"7 % -2", "1"},
        {"1 / 0", "1 / 0"},
        {"false & 1 / 0 > 0", "false"},
        {"!b == b", "!b == b"},
        {"!(b = b)", "!(b == b)"},
        {"n < 1 == b", "(n < 1) == b"},
        {"(b -> b) -> (b -> b)", "(b -> b) -> b -> b"},
        {"(b | b) & b || b", "(b | b) & b | b"},
        {"true & b | false", "b"},
        {"n - -1 - (n - n)", "n - -1 - (n - n)"},
        {"1 + if b then 1 else n + 2", "1 + (if b then 1 else n + 2)"},
        {"if b then if x then 1 else 2 else if z then 3 else 4",
         "if b then (if A.x then 1 else 2) else if A.z then 3 else 4"},
        {"if 1 < 2 then n else 0", "n"},
        {"x & m == x & b != x", "A.x & m == x & b != A.x"},
        {"A.x\nlabel x: x", "A.\"x\""},
        {"A.\"x\"\nlabel z: x", "A.\"x\""},
        {"A.\"z\" & A.z\nvariable A.z bool = any", "A.\"z\" & A.z"},
        {"\"if\" + \"7\"\nvariable if 0..1 = 0\nvariable 7 0..1 = 0", "\"if\" + \"7\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[512];
        snprintf(text, sizeof text, HEAD "define d = %s", cases[i][0]);
        loading_reset(loading);
        if (loading_add(loading, "m", text))
            fail_msg("%s: %s", cases[i][0], sup_ctx_error(loading->ctx));
        snprintf(text, sizeof text, "define d = %s\n", cases[i][1]);
        assert_contains(written(loading), text);
    }
}

static void errors_have_a_place_and_a_cause(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {HEAD "variable v 0..3", "7:16: expected \"=\" and a first value"},
        {HEAD "variable v int = 0", "7:12: expected a type such as"},
        {HEAD "variable v 0 = 0", "7:14: expected \"..\""},
        {HEAD "variable v 3..2 = any", "7:10: the range 3..2 is empty"},
        {HEAD "variable v 0..3 = 4", "7:10: the first value 4 is outside the range 0..3"},
        {HEAD "variable v 0..2147483648 = 0", "7:15: a variable's values lie from"},
        {HEAD "variable v -1..2147483647 = 0", "7:10: the range has more values than"},
        {HEAD "variable v {p p} = p", "7:10: the enumeration has a value twice"},
        {HEAD "variable v {auto} = atuo",
         "7:21: \"atuo\" is not one of these values; did you mean \"auto\"?"},
        {HEAD "variable v bool = 0", "7:19: expected true, false or any"},
        {HEAD "variable n bool = any", "7:10: there is already a variable \"n\""},
        {HEAD "input i bool = true", "7:14: an input starts at any value"},
        {HEAD "input i bool blocking", "7:7: an input cannot be blocking"},
        {HEAD "input go bool", "1:14: \"go\" is both an input and an event"},
        {HEAD "input i bool\nx -> x: go / i := b", "8:14: the input \"i\" cannot be assigned"},
        {HEAD "x -> x: go [n]", "7:13: a guard must be a boolean, not a number"},
        {HEAD "x -> x: go [b", "7:14: expected an operator or \"]\""},
        {HEAD "x -> x: go [b] go", "7:16: expected \"/\" or the end"},
        {HEAD "x -> x: go / n = 1", "7:16: expected \":=\", found \"=\""},
        {HEAD "x -> x: go / n := b", "7:14: the types differ: a number and a boolean"},
        {HEAD "x -> x: go / nn := 1", "7:14: there is no variable \"nn\"; did you mean \"n\"?"},
        {HEAD "x -> x: go / m := {w}", "7:14: \"w\" is not a value of \"m\""},
        {HEAD "* x: go", "7:3: expected \"->\""},
        {HEAD "marking 0 < n < 3", "7:15: \"<\" takes a number, not a boolean"},
        {HEAD "marking !n", "7:9: \"!\" takes a boolean, not a number"},
        {HEAD "marking (b", "7:11: expected an operator or \")\""},
        {HEAD "marking b)", "7:10: expected an operator or the end"},
        {HEAD "marking b &", "7:12: expected an expression"},
        {HEAD "marking if b 1", "7:14: expected \"then\""},
        {HEAD "marking if b then b", "7:20: expected \"else\""},
        {HEAD "marking if b then b else 1", "7:9: like the first branch, the second must be"},
        {HEAD "marking @go", "7:9: an expression reads the state"},
        {HEAD "marking A.zz", "7:9: no variable, value, state or earlier definition is called "
                              "\"A.zz\"; did you mean \"A.z\"?"},
        {HEAD "marking marked", "7:9: a marking cannot depend on \"marked\""},
        {HEAD "marking z\nautomaton B\nstate z", "7:9: \"z\" has 2 readings"},
        {HEAD "marking n * 4611686018427387903 > 0", "7:11: this could give a number past"},
        {HEAD "marking n > 99999999999999999999", "7:13: this could give a number past"},
        {HEAD "define d = d", "7:12: no variable, value, state or earlier definition"},
        {HEAD "define n = 1", "7:8: there is already a variable"},
        {HEAD "require b", "7:9: expected \"always\" and a condition"},
        {HEAD "require go", "7:11: expected an event or \"needs\""},
        {HEAD "require goo needs b",
         "7:9: the event \"goo\" is not declared; list it after \"controllable\" or "
         "\"uncontrollable\"; did you mean \"go\"?"},
        {HEAD "asume always b", "7:1: \"asume\" is no keyword of a .sup file, and no \"->\" "
                                "follows it; did you mean \"assume\"?"},
        {"version 1\n" HEAD, "3:1: \"variable\" needs version 2"},
        {"version 1\ncontrollable a\nautomaton A\nx -> x: a [true]", "4:11: \"[\" needs version 2"},
        {"version 1\ncontrollable a\nautomaton A\n* -> x: a", "4:1: \"*\" needs version 2"},
    };
    assert_refusals(loading, "m.sup", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

static void a_name_that_the_marking_hides_gets_a_warning(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "m", HEAD "variable marked bool = false"));
    assert_contains(loading->notices, "m:7:10: in expressions and formulas, a bare `marked`");
    loading_reset(loading);
    assert_ok(loading_add(loading, "m", HEAD "define marked = b"));
    assert_contains(loading->notices, "m:7:8: in expressions and formulas, a bare `marked`");
}

static void deep_nesting_is_refused(void **state) {
    struct loading *loading = *state;
    static const char *const pieces[] = {"(", "!", "b & ", "b -> ", "if b then b else "};
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        sup_buffer_t *text;
        assert_ok(sup_buffer_new(loading->ctx, &text));
        sup_buffer_print(text, HEAD "marking ");
        for (int level = 0; level < 25000; level++)
            sup_buffer_print(text, pieces[i]);
        sup_buffer_print(text, "b");
        assert_int_equal(loading_add(loading, "m", sup_buffer_data(text)), SUP_ERR_INPUT);
        assert_contains(sup_ctx_error(loading->ctx), "nested more deeply than the limit");
        sup_buffer_free(text);
    }
}

static void a_star_that_is_too_large_is_refused_at_once(void **state) {
    struct loading *loading = *state;
    static const char *const lines[] = {"controllable", "\nautomaton A\nstate", "\n* -> *:"};
    sup_buffer_t *text;
    assert_ok(sup_buffer_new(loading->ctx, &text));
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        sup_buffer_print(text, lines[i]);
        for (int name = 0; name < 4000; name++)
            sup_buffer_printf(text, " n%d", name);
    }
    assert_ok(sup_ctx_set(loading->ctx, SUP_LIMIT_MEMORY, 64 << 20));
    assert_int_equal(loading_add(loading, "m", sup_buffer_data(text)), SUP_ERR_LIMIT);
    assert_true(sup_ctx_memory_peak(loading->ctx) < 8 << 20);
    sup_buffer_free(text);
}

static void a_file_may_build_on_earlier_ones(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "a", HEAD "input i bool"));
    assert_int_equal(loading_add(loading, "b", "variable n 0..4 = 0"), SUP_ERR_INPUT);
    assert_contains(sup_ctx_error(loading->ctx), "an earlier file declares \"n\" otherwise");
    assert_int_equal(loading_add(loading, "b", "sporadic i"), SUP_ERR_INPUT);
    assert_int_equal(loading_add(loading, "b", "variable v {q} = q\nmarking v == q & ?"),
                     SUP_ERR_INPUT);
    assert_ok(loading_add(loading, "b", "variable m {x y} = x\nrequire go needs z & m == y"));
    assert_ok(loading_add(loading, "c", "automaton A\nstate z\nmarking A.z & A.x"));
    const char *text = written(loading);
    assert_contains(text, "input i bool\n\nautomaton");
    assert_contains(text, "require go needs A.z & m == y\nmarking A_2.z & A.x\n");
}

static void what_reads_an_automaton_is_left_out_with_it(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "m",
                          HEAD "automaton B\nq -> q: go [z] / n := 1\ndefine d = q\nmarking d\n"));
    sup_buffer_t *text;
    assert_ok(sup_des_select(loading->des, (const uint32_t[]){1}, 1));
    assert_int_equal(sup_des_write(loading->des, SUP_FORMAT_SUP, &text), SUP_ERR_INPUT);
    assert_contains(sup_ctx_error(loading->ctx),
                    "\"B\" reads the state of \"A\", which is left out");
    assert_ok(sup_des_select(loading->des, (const uint32_t[]){0}, 1));
    assert_ok(sup_des_write(loading->des, SUP_FORMAT_SUP, &text));
    sup_buffer_free(text);
    assert_contains(loading->notices, "m:10:1: a condition is left out with the automaton \"B\"");
    assert_null(strstr(written(loading), "variable n"));
    assert_null(strstr(loading->description, "define"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(version_2_always_opens),
        LOADING_TEST(expressions_keep_their_meaning),
        LOADING_TEST(errors_have_a_place_and_a_cause),
        LOADING_TEST(a_name_that_the_marking_hides_gets_a_warning),
        LOADING_TEST(deep_nesting_is_refused),
        LOADING_TEST(a_star_that_is_too_large_is_refused_at_once),
        LOADING_TEST(a_file_may_build_on_earlier_ones),
        LOADING_TEST(what_reads_an_automaton_is_left_out_with_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
