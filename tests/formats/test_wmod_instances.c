/* Instances of modules in other files. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "formats/wmod_text.h"
#include "support/classical.h"
#include "support/loading.h"

#pragma GCC diagnostic ignored "-Woverlength-strings"

/* Loads a.wmod, beside b.wmod and so on, and returns the message or else the description. */
static const char *load_files(struct loading *loading, const char *const *texts, size_t count) {
    char folder[] = "wmod-XXXXXX";
    char name[] = "a.wmod";
    assert_non_null(mkdtemp(folder));
    assert_ok(chdir(folder));
    for (size_t i = 0; i < count; i++) {
        name[0] = (char)('a' + i);
        assert_ok(sup_file_replace(loading->ctx, name, texts[i], strlen(texts[i])));
    }
    loading_reset(loading);
    const int error = sup_des_add_file(loading->des, "a.wmod", SUP_KIND_AS_STATED);
    for (size_t i = 0; i < count; i++) {
        name[0] = (char)('a' + i);
        assert_ok(unlink(name));
    }
    assert_ok(chdir("..") || rmdir(folder));
    return error ? sup_ctx_error(loading->ctx) : loading_describe(loading);
}

static void a_line_of_machines(void **state) {
    struct loading *loading = *state;
    assert_contains(loading_file(loading, SAMPLES, "instances/line.wmod"),
                    "events pass[0] pass[1] pass[2] M[1].finish/u M[2].finish/u\n"
                    "plant M[1].Cycle {pass[0] pass[1] M[1].finish} idle/im busy");
    assert_string_equal(loading->notices, "");
    assert_int_equal(classical_states(loading->ctx, loading->des), 13);
    assert_int_equal(classical_states_of_copy(loading->ctx, loading->des, SUP_FORMAT_SUP), 13);

    loading_file(loading, SAMPLES, "instances/machine.wmod");
    assert_contains(loading->notices, "the module is opened by itself");
    assert_int_equal(classical_states(loading->ctx, loading->des), 3);
}

/* clang-format off */

#define HERE "\n"
#define OF_B(bindings) INSTANCE("b", ID("B"), bindings)
#define EVENT_PARAMETER(kind, name, ranges)                                                        \
    "<EventDecl Scope='REQUIRED_PARAMETER' Kind='" kind "' Name='" name "'>" ranges "</EventDecl>"
#define SIZED(scope) MODULE_WITH(CONSTANTS(PARAMETER(scope, "Size", N(7))),                        \
                                 AUTOMATON("PLANT", AT("P", ID("Size")), ""))

static void bindings_are_read_outside_and_names_get_prefixes(void **state) {
    static const char *const nested[] = {
        MODULE_WITH(CONSTANTS(CONSTANT("Size", N(2))) EVENTS(ARRAY("e", SPAN(1, 2))),
                    OF_B(BIND("Size", OP(ID("Size"), "+", N(1))) BIND("f", ID("e"))
                         BIND("g", LIST(AT("e", N(1)) DOT(ID("B") ID("own")))))),
        MODULE_WITH(CONSTANTS(PARAMETER("REQUIRED", "Size", N(0)))
                    EVENTS(EVENT_PARAMETER("CONTROLLABLE", "f", TAG("RangeList", SPAN(1, 2)))
                           EVENT_PARAMETER("UNCONTROLLABLE", "g", "") EVENT("CONTROLLABLE", "own")),
                    PLANT("Q", EDGE("s", "t", AT("f", N(2)), "") EDGE("t", "s", ID("g"), ""))
                    INSTANCE("c", ID("C"), BIND("Size", ID("Size"))) INSTANCE("c", ID("D"), "")),
        SIZED("OPTIONAL")};
    assert_string_equal(load_files(*state, nested, COUNT_OF(nested)),
        "events e[1] e[2] B.own\n"
        "plant B.Q {e[1] e[2] B.own} s/im t/m; s e[2] t; t e[1] s; t B.own s\n"
        "plant B.C.P[3] {} s/im t/m\nplant B.D.P[7] {} s/im t/m");
}

static void files_as_people_save_them(void **state) {
    static const char *const files[] = {
        "\xEF\xBB\xBF<?xml version='1.0'?>\r\n" MODULE_WITH("\r\n",
            "<Instance ModuleName='b' Name='B'/><Instance ModuleName='c' Name='C'/>"),
        "<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<!-- \xE9 -->" MODULE_WITH("", PLANT("\xE9", "")),
        "\xEF\xBB\xBF" MODULE_WITH("\r\n", PLANT("\xC3\xA9", "")) "\r\n"};
    assert_string_equal(load_files(*state, files, COUNT_OF(files)),
        "events\nplant B.\xC3\xA9 {} s/im t/m\nplant C.\xC3\xA9 {} s/im t/m");
}

#define IN_B " (in the instance \"B\", made at a.wmod:2:1)"

static void errors_lie_in_the_file_that_has_them(void **state) {
    static const char *const cases[][3] = {
        {MODULE(COLOUR HERE OF_B("")),
         MODULE(VARIABLE("count", SPAN(0, 1), N(0)) PLANT("P", LOOP("c", IF("\r\n\r\n " ID("cuont"))))),
         "b.wmod:3:2: \"cuont\" is not a variable, constant, automaton or value; did you mean "
         "\"count\"?" IN_B},
        {MODULE(COLOUR HERE OF_B("")), MODULE(PLANT("P", LOOP("c", IF(HERE ID("k"))))),
         "b.wmod:2:1: \"k\" is not a variable, constant, automaton or value" IN_B},
        {MODULE(OF_B(BIND("Size", HERE ID("nothing")))), SIZED("REQUIRED"),
         "a.wmod:2:1: \"nothing\" is not a variable, constant, automaton or value"},
        {MODULE(OF_B(HERE BIND("Sise", N(1)))), SIZED("OPTIONAL"),
         "a.wmod:2:1: the module has no parameter \"Sise\"; did you mean \"Size\"?"},
        {MODULE(HERE OF_B(BIND("Sise", N(1)))), SIZED("REQUIRED"),
         "b.wmod:1:28: the parameter \"Size\" is required, but is not bound; is \"Sise\" meant for "
         "it?" IN_B},
        {MODULE(OF_B(BIND("Size", N(1)) HERE BIND("Size", N(1)))), SIZED("REQUIRED"),
         "a.wmod:2:1: the parameter \"Size\" is bound twice"},
        {MODULE(OF_B(BIND("e", HERE ID("u")))),
         MODULE_WITH(EVENTS(EVENT_PARAMETER("CONTROLLABLE", "e", "")), ""),
         "a.wmod:2:1: the parameter \"B.e\" is controllable, but \"u\" is uncontrollable"},
        {MODULE(OF_B("") HERE OF_B("")), MODULE(""), "a.wmod:2:1: there is already an instance \"B\""},
        {MODULE(HERE OF_B("")), MODULE(HERE INSTANCE("a", ID("A"), "")),
         "b.wmod:2:1: the module \"a.wmod\" would contain itself" IN_B},
        {MODULE(OF_B("")), "<Module>\n</Modul>", "b.wmod:2:3: bad XML: mismatched tag"},
        {MODULE(OF_B("")), "<Automata/>", "b.wmod:1:1: <Automata> is not supported here, only <Module>"},
        {MODULE(HERE INSTANCE("c", ID("C"), "")), "",
         "a.wmod:2:1: cannot make an instance of \"c\": there is no file \"c.wmod\""},
        {MODULE(HERE INSTANCE("../b", ID("C"), "")), "",
         "a.wmod:2:1: the module \"../b\" must be in the same folder"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(load_files(*state, cases[i], 2), cases[i][2]);

    static const struct refusal in_memory = {MODULE(HERE OF_B("")), "2:1: a module in memory cannot"};
    assert_refusals(*state, "a.wmod", SUP_ERR_UNSUPPORTED, &in_memory, 1);
}

static void instances_that_multiply_are_refused(void **state) {
    struct loading *loading = *state;
#define MANY(module) MODULE_WITH("", FOREACH("i", SPAN(1, 999), INSTANCE(module, AT("I", ID("i")), "")))
    static const char *const files[] = {MANY("b"), MANY("c"), MANY("d"), "<Module/>"};
    assert_contains(load_files(loading, files, COUNT_OF(files)), "steps to unroll");
    assert_in_range(sup_ctx_memory_peak(loading->ctx), 0, 128 << 20);
}

/* clang-format on */

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(a_line_of_machines),
        LOADING_TEST(bindings_are_read_outside_and_names_get_prefixes),
        LOADING_TEST(files_as_people_save_them),
        LOADING_TEST(errors_lie_in_the_file_that_has_them),
        LOADING_TEST(instances_that_multiply_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
