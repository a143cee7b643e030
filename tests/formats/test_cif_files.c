/* CIF's imports, files as people save them, and input that is past a limit. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/limits.h"
#include "support/loading.h"

#define IMPORTS SAMPLES "imports/"
#define PLANT "plant P: location; end "

static void each_file_counts_once_and_groups_merge(void **state) {
    assert_string_equal(
        loading_file(*state, IMPORTS, "main.cif"),
        "events hall.c_on hall.u_press/u\n"
        "plant hall.Lamp {hall.c_on} off/im on; off hall.c_on on\n"
        "plant hall.Button {hall.u_press} location/im; location hall.u_press location");
}

static void a_file_cannot_be_both_loaded_and_imported(void **state) {
    struct loading *loading = *state;
    static const char *const orders[][2] = {{"main.cif", IMPORTS "parts/lamp.cif"},
                                            {"parts/lamp.cif", IMPORTS "main.cif"}};
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        loading_file(loading, IMPORTS, orders[i][0]);
        const uint32_t count = sup_des_automaton_count(loading->des);
        assert_int_equal(sup_des_add_file(loading->des, orders[i][1], SUP_KIND_AS_STATED),
                         SUP_ERR_INPUT);
        assert_contains(sup_ctx_error(loading->ctx), "lamp.cif\" is in the plant already");
        assert_int_equal(sup_des_automaton_count(loading->des), count);
    }
}

/* Loads a.cif, beside b.cif, and returns the message or else the description. */
static const char *load_pair(struct loading *loading, const char *a, const char *b) {
    char folder[] = "cif-XXXXXX";
    assert_non_null(mkdtemp(folder));
    assert_ok(chdir(folder));
    assert_ok(sup_file_replace(loading->ctx, "a.cif", a, strlen(a)));
    assert_ok(sup_file_replace(loading->ctx, "b.cif", b, strlen(b)));
    loading_reset(loading);
    const int error = sup_des_add_file(loading->des, "a.cif", SUP_KIND_AS_STATED);
    assert_ok(unlink("a.cif") || unlink("b.cif") || chdir("..") || rmdir(folder));
    return error ? sup_ctx_error(loading->ctx) : loading_describe(loading);
}

static void files_as_people_save_them(void **state) {
    assert_string_equal(
        load_pair(*state,
                  "\xEF\xBB\xBFimport \".\\b.cif\";\r\n// caf\xC3\xA9\r\ncontrollable e;\r\n",
                  "\xEF\xBB\xBF/* caf\xE9 */\r\nplant P:\r\n\tlocation a: edge e;\r\nend"),
        "events e\nplant P {e} a; a e a");
    assert_string_equal(load_pair(*state, "import \"b.cif\";" PLANT, ""),
                        "events\nplant P {} location");
}

static void errors_lie_in_the_file_that_has_them(void **state) {
    static const char *const cases[][3] = {
        {"import \"b.cif\"; controllable start;",
         "/* \xE9 */\r\n/* \xE9 */ requirement strat needs true;",
         "b.cif:2:21: \"strat\" is not declared; did you mean \"start\"?"},
        {"import \"b.cif\";\ngroup g: x: D(); end",
         "plant def D():\n  location on: edge tau goto no;\nend",
         "b.cif:2:30: \"no\" is not a location of \"x\"; did you mean \"on\"? (in the instance "
         "\"g.x\", made at a.cif:2:10)"},
        {"import \"b.cif\";", "plant P", "b.cif:1:8: expected \";\", but the file ends"},
        {"import \"b.cif\"; " PLANT, "group P: end",
         "b.cif:1:7: \"P\" is a group here, and is declared again in the same scope at a.cif:1:23"},
        {"import \"b.cif\";", "\nimport \"./b.cif\";", "b.cif:2:8: the file imports itself"},
        {"import \"c.cif\";", "", "a.cif:1:8: cannot import \"c.cif\": there is no file \"c.cif\""},
        {"import \".\";", "", "a.cif:1:8: cannot import \".\": there is no file \".\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(load_pair(*state, cases[i][0], cases[i][1]), cases[i][2]);
}

/* A text that grows: `open` and `close` repeat, with "#" as their number and "%" as the next. */
struct growth {
    const char *start;
    const char *open;
    const char *middle;
    const char *close;
    const char *end;
};

static void repeat(sup_buffer_t *text, const char *pattern, unsigned count) {
    for (unsigned i = 0; i < count; i++) {
        for (const char *next = pattern; *next; next++) {
            if (*next == '#' || *next == '%')
                sup_buffer_printf(text, "%u", i + (*next == '%'));
            else
                sup_buffer_append(text, next, 1);
        }
    }
}

/* In `middle`, "@" is the count. */
static int load_grown(struct loading *loading, const struct growth *growth, unsigned count) {
    sup_buffer_t *text;
    loading_reset(loading);
    assert_ok(sup_buffer_new(loading->ctx, &text));
    sup_buffer_printf(text, PLANT "%s", growth->start);
    repeat(text, growth->open, count);
    const int before = (int)strcspn(growth->middle, "@");
    if (growth->middle[before])
        sup_buffer_printf(text, "%.*s%u%s", before, growth->middle, count,
                          growth->middle + before + 1);
    else
        sup_buffer_print(text, growth->middle);
    repeat(text, growth->close, count);
    sup_buffer_print(text, growth->end);
    const int error = loading_add(loading, "m.cif", sup_buffer_data(text));
    sup_buffer_free(text);
    return error;
}

static void deep_nesting_is_refused(void **state) {
    struct loading *loading = *state;
    static const struct growth growths[] = {
        {"initial ", "(", "true", ")", ";"},
        {"initial ", "not ", "true", "", ";"},
        {"initial ", "if true: ", "true", " else false end", ";"},
        {"initial \"a\"", "[0]", " = \"a\"", "", ";"},
        {"type T = ", "set ", "int", "", ";"},
        {"", "group g: ", "", "end ", ""},
        {"namespace a", ".a", ";", "", ""},
        {"x: D0();", "group def D#(): x: D%(); end ", "group def D@(): end", "", ""},
        {"group def D(event e): end ", "x#: D(x%.e);", "group x@: event e; end", "", ""},
    };
    for (size_t i = 0; i < COUNT_OF(growths); i++) {
        if (load_grown(loading, &growths[i], 100))
            fail_msg("%zu: %s", i, sup_ctx_error(loading->ctx));
        assert_int_equal(load_grown(loading, &growths[i], 10 * SUP_MAX_CIF_NESTING), SUP_ERR_INPUT);
        assert_contains(sup_ctx_error(loading->ctx), "nested more deeply than the limit of 256");
    }
}

static void a_long_circle_of_names_is_refused(void **state) {
    struct loading *loading = *state;
    static const struct growth circle = {"", "alg bool a# = a%;", "alg bool a@ = a7;", "", ""};
    assert_int_equal(load_grown(loading, &circle, 1000), SUP_ERR_INPUT);
    assert_contains(sup_ctx_error(loading->ctx), "is defined in terms of itself");
}

static void long_chains_are_flat(void **state) {
    struct loading *loading = *state;
    static const struct growth growths[] = {
        {"input int[0..9] n; initial ", "n = # or ", "false", "", ";"},
        {"input int[0..9] n; initial if ", "n = #: true elif ", "true: true else false end", "",
         ";"},
        {"input bool a0;", "alg bool a% = a# and a#;", "", "", ""},
        {"", "alg bool a# = a% and a%;", "input bool a@;", "", ""},
        {"", "alg real a# = a%;", "alg real a@ = time;", "", ""},
        {"", "type T# = T%;", "type T@ = bool;", "", ""},
        {"group def D(alg bool b): alg bool c = not b; end ", "x#: D(x%.c);", "x@: D(true);", "",
         ""},
    };
    for (size_t i = 0; i < COUNT_OF(growths); i++)
        if (load_grown(loading, &growths[i], 5000))
            fail_msg("%zu: %s", i, sup_ctx_error(loading->ctx));

    /* Written out, this argument would double at each level. */
    static const struct growth doubling = {"input bool b; x: D0(b);",
                                           "group def D#(alg bool a): x: D%(a and not a); end ",
                                           "group def D@(alg bool a): initial a; end", "", ""};
    assert_ok(load_grown(loading, &doubling, 60));
}

static void explosions_are_refused_in_little_memory(void **state) {
    struct loading *loading = *state;
    static const struct {
        struct growth growth;
        const char *message;
    } cases[] = {
        {{"x: D0();", "group def D#(): a: D%(); b: D%(); end ", "group def D@(): end", "", ""},
         "instances would copy more than the limit of 4000000 tokens"},
        {{"const string s0 = \"a\";", "const string s% = s# + s#;", "", "", ""},
         "steps to work out"},
        {{"const list int s0 = [];", "const list int s% = [s#, s#];", "initial s@ = s60;", "", ""},
         "steps to work out"},
    };
    assert_ok(sup_ctx_set(loading->ctx, SUP_LIMIT_MEMORY, 64 << 20));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(load_grown(loading, &cases[i].growth, 60), SUP_ERR_LIMIT);
        assert_contains(sup_ctx_error(loading->ctx), cases[i].message);
    }
    static const struct growth crowd = {"controllable void c; plant def S(): location: edge c!; "
                                        "end plant def R(): location: edge c?; end ",
                                        "s#: S(); r#: R();", "", "", ""};
    assert_int_equal(load_grown(loading, &crowd, 300), SUP_ERR_LIMIT);
    assert_contains(sup_ctx_error(loading->ctx), "more than the limit of 65535 events");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(each_file_counts_once_and_groups_merge),
        LOADING_TEST(a_file_cannot_be_both_loaded_and_imported),
        LOADING_TEST(files_as_people_save_them),
        LOADING_TEST(errors_lie_in_the_file_that_has_them),
        LOADING_TEST(deep_nesting_is_refused),
        LOADING_TEST(a_long_circle_of_names_is_refused),
        LOADING_TEST(long_chains_are_flat),
        LOADING_TEST(explosions_are_refused_in_little_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
