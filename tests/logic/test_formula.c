/* The formula language by example: spellings, messages, known sizes and limits. */
#include <stdlib.h>
#include <unistd.h>

#include "support/goals.h"
#include "support/loading.h"

static sup_ctx_t *context(void **state) {
    return ((struct loading *)*state)->ctx;
}

static void assert_states(sup_ctx_t *ctx, const char *formula, uint32_t states) {
    sup_spec_t *spec = goal_parse(ctx, formula);
    if (sup_spec_state_count(spec) != states)
        fail_msg("%.200s has %u states, not %u", formula, sup_spec_state_count(spec), states);
    sup_spec_free(spec);
}

static void assert_refused(sup_ctx_t *ctx, const char *formula, int error, const char *message) {
    sup_spec_t *spec = NULL;
    if (sup_spec_parse(ctx, formula, &spec) != error)
        fail_msg("%.200s is not refused as expected", formula);
    assert_null(spec);
    assert_contains(sup_ctx_error(ctx), message);
}

static void sizes_agree_with_spot(void **state) {
    sup_buffer_t *table;
    assert_ok(sup_file_read(context(state), SOURCE_DIR "/tests/logic/formulas.tsv", &table));
    size_t checked = 0;
    char *rest = NULL;
    for (char *line = strtok_r(table->bytes.items, "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest)) {
        char *tab = strchr(line, '\t');
        if (!tab)
            continue;
        *tab = '\0';
        assert_states(context(state), line, (uint32_t)strtoul(tab + 1, NULL, 10));
        checked++;
    }
    assert_true(checked > 250);
    sup_buffer_free(table);
}

static void operators_group_as_in_spot(void **state) {
    static const char *const pairs[][2] = {
        {"a | b & c", "a | (b & c)"},
        {"a | b xor c & d", "a | (b xor (c & d))"},
        {"a -> b -> c", "a -> (b -> c)"},
        {"a <-> b <-> c -> d <-> e", "a <-> (b <-> (c -> (d <-> e)))"},
        {"a U b U c", "a U (b U c)"},
        {"!a U b & F c U d", "((!a) U b) & ((F c) U d)"},
        {"a M b", "b U (a & b)"},
        {"!G a", "F !a"},
        {"!(a R b)", "!a U !b"},
        {"a W b -> c", "(!b U (!a & !b)) | c"},
        {"F[1:2] a", "X a | X X a"},
        {"G[1..2] a", "X a & X X a"},
        {"F[2:2] a", "X X a"},
        {"F[2:] a", "X X F a"},
        {"X[0] a", "a"},
        {"a + b * c U d", "a | (b & (c U d))"},
        {"a=0 U b", "(!a) U b"},
        {"!(a V b V c)", "!(a R (b R c))"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        sup_spec_t *left = goal_parse(context(state), pairs[i][0]);
        sup_spec_t *right = goal_parse(context(state), pairs[i][1]);
        assert_same_goal(left, right);
        sup_spec_free(left);
        sup_spec_free(right);
    }
}

static void formulas_print_in_one_spelling(void **state) {
    static const char *const pairs[][2] = {
        {"◇a∧(¬b U c)∨○d", "F a & (!b U c) | X d"},
        {"0=><>a&&~[]b", "false -> F a & !G b"},
        {"X [ 2 ]a ^ G[ 0 .. 3 ] b", "X[2] a xor G[0:3] b"},
        {"Full U X1 & trueish & 10 & 1.5", "Full U X1 & trueish & 10 & 1.5"},
        {"F\xC2\xA0“Valve B”.open", "F \"Valve B\".open"},
        {"F\"a\" & \"U\" & \"1\" & @U & @\"a_1+2_3\"",
         "F a & \"U\" & \"1\" & @\"U\" & @\"a_1+2_3\""},
        {"M.\"x y\" | \"A\".\"b\" | A.b | \"A\".1", "\"M\".\"x y\" | \"A\".b | A.b | A.\"1\""},
        {"\"a\\\"b\\\\#\" | größe | 阀门", "\"a\\\"b\\\\#\" | größe | 阀门"},
        {"F(a + b*c ∪ d ∩ e)", "F (a | b & c | d & e)"},
        {"!(a V b) & F V & !((V) V V) & a U V.x", "!(a R b) & F V & !((V) R V) & a U V.x"},
        {"X[!] X [2!] Ⓧ () F[1:2!] a", "X X[2] X X F[1:2] a"},
        {"F[1,2] G[1 to 2] F[1:$] F[2..inf] F[3:!] a", "F[1:2] G[1:2] F[1:] F[2:] F[3:] a"},
        {"!@e=0=>a=1 U \"b c\" =0", "!!@e -> a U !\"b c\""},
        {"/**/F/* a /* b\n */ # */[0/*c*/:1] a*/* \" */b /* soon */", "F[0:1] a & b"},
        {"# /*\n\"/*\" | True", "\"/*\" | True"},
        {"# first\r\nF a # second\r\t& b\n", "F a & b"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        for (size_t side = 0; side < 2; side++) {
            sup_spec_t *spec = goal_parse(context(state), pairs[i][side]);
            assert_string_equal(sup_spec_formula(spec), pairs[i][1]);
            assert_survives_hoa(context(state), spec);
            sup_spec_free(spec);
        }
    }
}

static void errors_give_place_and_cause(void **state) {
    static const struct refusal refusals[] = {
        {" # nothing", "formula:1:1: the formula is empty"},
        {"a &  ", "formula:1:4: expected an atom or a subformula after `&`"},
        {"a & | b", "1:5: expected an atom or a subformula before `|`"},
        {"F U", "1:3: expected an atom or a subformula before `U`; the name U is written \"U\""},
        {"(a U F)", "1:7: expected an atom or a subformula before `)`; the name F is written"},
        {"a and b", "1:3: expected an operator such as `&` or `U` before `and`; write `&`"},
        {"a XOR b", "write `xor` for `XOR`"},
        {"f done", "1:3: expected an operator such as `&` or `U` before `done`; write `F` for `f`"},
        {"Not(a) U b", "write `!` for `Not`"},
        {"F Valve B", "1:9: expected an operator such as `&` or `U` before `B`; an operator is"},
        {"a (b)", "1:3: expected an operator such as `&` or `U` before `(`"},
        {"a)", "1:2: this `)` has no `(`"},
        {"é &\r\n (a | (b)", "2:2: this `(` is not closed"},
        {"a /* /* */", "1:3: this comment is not closed"},
        {"/* a\r\n\r é */ a b", "3:9: expected an operator"},
        {"a V b", "1:3: the formula is not co-safe: this `R` can"},
        {"a=2", "1:2: unexpected `=`"},
        {"a=10", "1:4: expected an operator"},
        {"F[!] a", "1:3: expected a number of steps"},
        {"é%1", "1:2: unexpected `%`; if it is part of a name, put the name in double quotes"},
        {"a \x01", "1:3: unexpected control character U+0001"},
        {"a \xFF", "1:3: the formula is not valid UTF-8"},
        {"F \"a", "1:3: this quote is not closed"},
        {"F @ a", "1:4: expected a name"},
        {"\"A\". b", "1:5: expected a name"},
        {"F \"\"", "1:3: a name cannot be empty"},
        {"\"\".a", "1:1: a name cannot be empty"},
        {"A.\"\"", "1:1: a name cannot be empty"},
        {"X[a] b", "1:3: expected a number of steps"},
        {"X[1:2] b", "1:4: expected `]`"},
        {"a & F[10] b", "1:5: this needs two bounds: write `F[0:10]` for all the steps up to"},
        {"G[3] b", "write `G[0:3]` for all the steps up to that one, or `X[3]` for that step"},
        {"a & F[3:2] b", "1:5: the first bound is greater than the second"},
        {"F a & G b", "1:7: the formula is not co-safe: this `G` can ask for something to hold"},
        {"□ a", "write `safe U goal`"},
        {"a R G b", "1:3: the formula is not co-safe: this `R` can"},
        {"a &\n  b W c", "2:5: the formula is not co-safe: this `W` can"},
        {"!(a U b)", "1:5: the formula is not co-safe: this `U`, negated by"},
        {"X F a -> b", "1:3: the formula is not co-safe: this `F`, negated by"},
        {"a <-> F b", "1:7: the formula is not co-safe: this `F`, which `<->` or `xor` takes"},
        {"(a M b) xor c", "1:4: the formula is not co-safe: this `M`, which"},
    };
    for (size_t i = 0; i < COUNT_OF(refusals); i++)
        assert_refused(context(state), refusals[i].text, SUP_ERR_INPUT, refusals[i].message);
}

/* `count` times the opening, with its number for each #, then the middle and the closings. */
struct family {
    const char *opening;
    const char *middle;
    const char *closing;
    uint32_t count;
};

static sup_buffer_t *spell_family(sup_ctx_t *ctx, struct family family) {
    sup_buffer_t *text;
    assert_ok(sup_buffer_new(ctx, &text));
    for (uint32_t i = 0; i < family.count; i++) {
        for (const char *next = family.opening; *next; next++) {
            if (*next == '#')
                sup_buffer_printf(text, "%u", i);
            else
                sup_buffer_append(text, next, 1);
        }
    }
    sup_buffer_print(text, family.middle);
    for (uint32_t i = 0; i < family.count; i++)
        sup_buffer_print(text, family.closing);
    return text;
}

static void large_goals_take_no_exponential_detour(void **state) {
    static const struct {
        struct family family;
        uint32_t states;
    } cases[] = {
        {{"F p# & ", "true", "", 14}, 1 << 14},
        {{"F(p# & ", "true", ")", 200}, 201},
        {{"F(p# & X(take & X F(d# & X(drop & X ", "true", "))))", 40}, 161},
        {{"p# U ", "goal", "", 100}, 102},
        {{"p# & ", "a", "", 20000}, 3},
        {{"p# <-> ", "a", "", 5000}, 3},
        {{"!", "a", "", 9000}, 3},
        {{"", "F(a & X[12] b)", "", 0}, 4097},
        {{"", "F(a & F[0:300] b)", "", 0}, 302},
        {{"", "F(a & G[0:300] b)", "", 0}, 302},
        {{"", "F[0:30000] a", "", 0}, 30003},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sup_buffer_t *text = spell_family(context(state), cases[i].family);
        assert_states(context(state), sup_buffer_data(text), cases[i].states);
        sup_buffer_free(text);
    }
}

static void limits_are_named(void **state) {
    static const struct {
        struct family family;
        int error;
        const char *message;
    } cases[] = {
        {{"(", "a", ")", 100000}, SUP_ERR_INPUT, "1:10001: the formula passes the limit of 10000"},
        {{"a & ", "a", "", 300000}, SUP_ERR_INPUT, "longer than the limit of 1048576 bytes"},
        {{"a", "", "", 9000}, SUP_ERR_INPUT, "this name is longer than the limit of 4096 bytes"},
        {{"", "X[4000000000] a", "", 0}, SUP_ERR_LIMIT, "1:1: this bound passes the limit of 1000"},
        {{"", "F[0:99999999999999999999] a", "", 0}, SUP_ERR_LIMIT, "this bound passes"},
        {{"", "F(a & X[40] b)", "", 0}, SUP_ERR_LIMIT, "passes the limit of 1000 goal states"},
        {{"F p# & ", "a", "", 40}, SUP_ERR_LIMIT, "more than 4000000 decisions"},
        {{"X[1000] a & ", "a", "", 20000}, SUP_ERR_LIMIT, "more than 16000000 steps"},
    };
    assert_ok(sup_ctx_set(context(state), SUP_LIMIT_GOAL_STATES, 1000));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sup_buffer_t *text = spell_family(context(state), cases[i].family);
        assert_refused(context(state), sup_buffer_data(text), cases[i].error, cases[i].message);
        sup_buffer_free(text);
    }
}

static bool count_down(void *user, const char *phase, uint64_t done, uint64_t total) {
    assert_string_equal(phase, "goal");
    assert_true(total == 0 || done <= total);
    return (*(int *)user)-- > 0;
}

static void translation_can_be_cancelled_at_each_call(void **state) {
    int calls = 0;
    for (int error = SUP_ERR_CANCELLED; error; calls++) {
        int left = calls;
        sup_spec_t *spec = NULL;
        sup_ctx_set_progress(context(state), count_down, &left);
        error = sup_spec_parse(context(state), "F(a & X[13] b) | X F c", &spec);
        assert_int_equal(error, left < 0 ? SUP_ERR_CANCELLED : 0);
        sup_spec_free(spec);
    }
    sup_ctx_set_progress(context(state), NULL, NULL);
    assert_true(calls > 5);
}

static void a_file_may_have_lines_comments_and_any_encoding(void **state) {
    static const char windows[] = "# goal\r\nF \x93V\xE9 B\x94.open\r\n  & F b";
    static const char wrong[] = "F a\n& G b\n";
    sup_ctx_t *ctx = context(state);
    char path[] = "goal-XXXXXX";
    assert_ok(close(mkstemp(path)));
    sup_spec_t *spec = NULL;
    assert_ok(sup_file_replace(ctx, path, windows, strlen(windows)));
    assert_ok(sup_spec_load(ctx, path, &spec));
    assert_string_equal(sup_spec_formula(spec), "F \"Vé B\".open & F b");
    sup_spec_free(spec);

    assert_ok(sup_file_replace(ctx, path, wrong, strlen(wrong)));
    assert_int_equal(sup_spec_load(ctx, path, &spec), SUP_ERR_INPUT);
    assert_contains(sup_ctx_error(ctx), path);
    assert_contains(sup_ctx_error(ctx), ":2:3: the formula is not co-safe");
    assert_ok(unlink(path));
    assert_int_equal(sup_spec_load(ctx, path, &spec), SUP_ERR_IO);
}

static bool list_edge(void *user, uint32_t target, const char *guard) {
    sup_buffer_printf(user, "%u: %s\n", target, guard);
    return true;
}

static bool stop(void *user, uint32_t target, const char *guard) {
    return !list_edge(user, target, guard);
}

static void guards_are_factored(void **state) {
    sup_ctx_t *ctx = context(state);
    sup_spec_t *spec = goal_parse(ctx, "F((a | b) & (c | d & e) & (f xor g))");
    sup_buffer_t *text;
    assert_ok(sup_buffer_new(ctx, &text));
    assert_ok(sup_spec_visit_edges(spec, 0, list_edge, text));
    assert_int_equal(sup_spec_visit_edges(spec, 1, stop, text), SUP_ERR_CANCELLED);
    assert_string_equal(sup_buffer_data(text), "0: !a & !b | !c & (!d | !e) | f & g | !f & !g\n"
                                               "1: (a | b) & (c | d & e) & (f & !g | !f & g)\n"
                                               "1: true\n");
    sup_buffer_free(text);
    sup_spec_free(spec);

    text =
        spell_family(ctx, (struct family){"a_long_name_that_fills_the_guard_# xor ", "a", "", 40});
    spec = goal_parse(ctx, sup_buffer_data(text));
    assert_int_equal(sup_spec_visit_edges(spec, 0, list_edge, text), SUP_ERR_LIMIT);
    assert_contains(sup_ctx_error(ctx), "passes the limit of 4194304 bytes");
    sup_buffer_free(text);
    sup_spec_free(spec);
}

static void wrong_arguments_are_harmless(void **state) {
    sup_ctx_t *ctx = context(state);
    sup_spec_t *spec = goal_parse(ctx, "a");
    const bool letter[] = {true};
    assert_int_equal(sup_spec_parse(ctx, NULL, &spec), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_spec_load(NULL, "path", &spec), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_spec_parse_hoa(ctx, "source", NULL, 1, &spec), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_spec_write_hoa(spec, NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_spec_visit_edges(NULL, 0, stop, NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_spec_visit_edges(spec, 3, stop, NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_spec_next(spec, 3, letter), SUP_NONE);
    assert_int_equal(sup_spec_next(spec, 0, NULL), SUP_NONE);
    assert_null(sup_spec_atom_name(spec, 1));
    assert_null(sup_spec_formula(NULL));
    assert_int_equal(sup_spec_accepting_state(NULL), SUP_NONE);
    assert_int_equal(sup_spec_rejecting_state(NULL), SUP_NONE);
    sup_spec_free(spec);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(sizes_agree_with_spot),
        LOADING_TEST(operators_group_as_in_spot),
        LOADING_TEST(formulas_print_in_one_spelling),
        LOADING_TEST(errors_give_place_and_cause),
        LOADING_TEST(large_goals_take_no_exponential_detour),
        LOADING_TEST(limits_are_named),
        LOADING_TEST(translation_can_be_cancelled_at_each_call),
        LOADING_TEST(a_file_may_have_lines_comments_and_any_encoding),
        LOADING_TEST(guards_are_factored),
        LOADING_TEST(wrong_arguments_are_harmless),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
