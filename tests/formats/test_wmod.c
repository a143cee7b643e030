/* What Supremica's variables, guards, actions, loops and aliases mean. */
#include <stdio.h>

#include "formats/wmod_text.h"
#include "support/classical.h"
#include "support/loading.h"

#pragma GCC diagnostic ignored "-Woverlength-strings"

static void load(struct loading *loading, const char *text) {
    loading_reset(loading);
    if (loading_add(loading, "m.wmod", text))
        fail_msg("%s", sup_ctx_error(loading->ctx));
}

static const char *as_sup(struct loading *loading, const char *module) {
    sup_buffer_t *text;
    load(loading, module);
    assert_ok(sup_des_write(loading->des, SUP_FORMAT_SUP, &text));
    snprintf(loading->description, sizeof loading->description, "%s", sup_buffer_data(text));
    sup_buffer_free(text);
    return loading->description;
}

/* The closed loop's states, which must survive both formats that have variables. */
static uint64_t states(struct loading *loading, const char *module) {
    load(loading, module);
    const uint64_t count = classical_states(loading->ctx, loading->des);
    assert_int_equal(classical_states_of_copy(loading->ctx, loading->des, SUP_FORMAT_SUP), count);
    assert_int_equal(classical_states_of_copy(loading->ctx, loading->des, SUP_FORMAT_CIF), count);
    return count;
}

static const char *events(struct loading *loading, const char *module) {
    load(loading, module);
    loading_describe(loading);
    *strchr(loading->description, '\n') = '\0';
    return loading->description;
}

/* clang-format off */

#define ON_C(effect) MODULE(X_AND_Y COLOUR PLANT("P", LOOP("c", effect)))
#define ON_U(effect) MODULE(X_AND_Y COLOUR PLANT("P", LOOP("u", effect)))

static void variables_keep_their_ranges_first_values_and_markings(void **state) {
    const char *text = as_sup(*state, MODULE_WITH(EVENTS(EVENT("PROPOSITION", "low")),
        PLANT("P", "")
        VARIABLE_WITH("x", SPAN(-2, 2), IS(N(1), X),
                      MARKING(":accepting", IS(X, N(0))) MARKING(":accepting", IS(X, N(1)))
                      MARKING(":forbidden", IS(X, N(2))) MARKING("low", LESS(X, N(0))))
        VARIABLE_WITH("y", SPAN(0, 9), LESS(Y, N(3)), MARKING(":accepting", N(1)))
        COLOUR));
    assert_contains(text, "\nmeasured\n");
    assert_contains(text, "variable x -2..2 = 1 blocking\nvariable y 0..9 = any blocking\n"
                          "variable k {red green} = red blocking\ndefine x.low = x < 0\n");
    assert_contains(text, "marking x == 0 | x == 1\nrequire always !(x == 2)\ninitially y < 3\n");
}

static void a_truth_is_a_number(void **state) {
    static const char *const cases[][2] = {
        {ON_C(IF(X UN("!", Y))), "c [x != 0 & !(y != 0)]\n"},
        {ON_C(IF(IS(LESS(X, Y), X))), "c [(if x < y then 1 else 0) == x]\n"},
        {ON_C(IF(IS(IS(X, N(1)), IS(Y, N(2))))), "c [(x == 1) == (y == 2)]\n"},
        {ON_C(IF(ID("true")) DO(OP(X, "=", LESS(X, Y)))), "c / x := if x < y then 1 else 0\n"},
        {ON_C(DO(OP(X, "+=", UN("-", Y)) OP(Y, "-=", N(1)))), "c / x := x + -y, y := y - 1\n"},
        {ON_C(IF(IS(X, OP(OP(N(-7), "/", N(2)), "*", OP(N(-7), "%", N(2)))))), "c [x == 3]\n"},
        {ON_C(IF(OP(OP(X, ">=", N(1)), "|", OP(Y, "!=", N(1))))), "c [x >= 1 | y != 1]\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(as_sup(*state, cases[i][0]), cases[i][1]);
}

#define BESIDE(components, guard) MODULE(components PLANT("P", LOOP("c", IF(guard))))

static void values_and_states_are_equal_by_name(void **state) {
    struct loading *loading = *state;
    static const char *const cases[][2] = {
        {BESIDE(PLANT("Q", ""), OP(ID("t"), "!=", ID("Q"))), "c [!Q.t]\n"},
        {BESIDE(PLANT("Q", ""), IS(ID("Q"), ID("P"))), "c [Q.s & P.s | Q.t & P.t]\n"},
        {BESIDE(VARIABLE("v", SET(ID("z") ID("t")), ID("t")), IS(ID("v"), ID("P"))),
         "c [P.t & v == t]\n"},
        {BESIDE(VARIABLE("t", SPAN(0, 1), N(0)), IS(ID("P"), ID("t"))), "c [P.t]\n"},
        {BESIDE(VARIABLE("v", SET(ID("z") ID("P")), ID("P")), IS(ID("v"), ID("P"))), "c [v == P]\n"},
        {BESIDE(COLOUR VARIABLE("v", SET(ID("green") ID("z")), ID("z")), IS(ID("v"), ID("k"))),
         "c [v == k]\n"},
        {BESIDE("<SimpleComponent Kind='PLANT' Name='Q'><Graph><NodeList><SimpleNode Name='7'/>"
                "</NodeList></Graph></SimpleComponent>", IS(ID("Q"), N(7))), "c [Q.7]\n"},
        {BESIDE(COLOUR, OP(ID("k"), "!=", ID("t"))), "s -> s: c\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(as_sup(loading, cases[i][0]), cases[i][1]);
    assert_contains(loading->notices, "\"k\" can never have the value \"t\"");
    assert_int_equal(states(loading, ON_U(DO(OP(ID("k"), "=", ID("green"))))), 2);
    assert_int_equal(states(loading, ON_U(DO(OP(ID("k"), "=", ID("t")) OP(X, "=", N(1))))), 1);
}

#define TWO_PLANTS(first, second)                                                                  \
    MODULE(X_AND_Y PLANT("P", LOOP("u", first)) PLANT("Q", LOOP("u", second)))

static void all_guards_and_actions_of_a_step_hold_together(void **state) {
    assert_int_equal(states(*state, ON_U(DO(OP(X, "+=", N(1))))), 4);
    assert_int_equal(states(*state, ON_U(DO(OP(X, "=", N(1)) OP(Y, "=", X)))), 3);
    assert_int_equal(states(*state, TWO_PLANTS(DO(OP(X, "+=", N(1))), DO(OP(X, "+=", N(1))))), 4);
    assert_int_equal(states(*state, TWO_PLANTS(DO(OP(X, "=", N(1))), DO(OP(X, "=", N(2))))), 1);
    assert_int_equal(states(*state, TWO_PLANTS(DO(OP(X, "+=", N(1))), IF(LESS(X, N(2))))), 3);
    assert_int_equal(states(*state, ON_U(DO(OP(X, "=", OP(N(1), "/", Y))))), 0);
}

static void a_specification_stops_only_commands(void **state) {
#define LIMITED(event)                                                                             \
    MODULE(X_AND_Y PLANT("P", LOOP(event, DO(OP(X, "+=", N(1)))))                                  \
           SPEC("R", LOOP(event, IF(LESS(X, N(2))))))
    assert_int_equal(states(*state, LIMITED("c")), 3);
    assert_int_equal(states(*state, LIMITED("u")), 0);
    assert_int_equal(states(*state, MODULE(X_AND_Y PLANT("P", LOOP("c", ""))
                                           SPEC("R", LOOP("c", DO(OP(X, "+=", N(2))))))), 2);
}

static void a_prime_frees_its_variable(void **state) {
    struct loading *loading = *state;
    assert_contains(as_sup(loading, ON_U(IF(AND(IS(OP(X, "+", N(1)), NEXT("x")), LESS(NEXT("x"), Y))))),
                    "u [x + 1 < y] / x := x + 1\n");
    assert_int_equal(states(loading, ON_U(IF(LESS(NEXT("x"), N(3))))), 3);
    assert_int_equal(states(loading, ON_U(IF(OP(N(1), "|", IS(NEXT("x"), N(9)))))), 4);
    assert_int_equal(states(loading, ON_U(IF(IS(NEXT("x"), NEXT("y"))))), 4);
    assert_int_equal(states(loading, ON_U(IF(LESS(NEXT("x"), NEXT("y"))))), 7);
    assert_int_equal(states(loading, ON_U(IF(OP(NEXT("k"), "!=", ID("k"))))), 2);
    assert_int_equal(states(loading, ON_U(DO(OP(X, "=", OP(NEXT("y"), "+", N(2)))))), 3);
    assert_int_equal(
        states(loading, TWO_PLANTS(DO(OP(X, "+=", N(1))), IF(LESS(NEXT("x"), N(2))))), 2);
    assert_null(strstr(loading->notices, "warning"));
    load(loading, ON_C(IF(LESS(NEXT("x"), N(3)))));
    assert_contains(loading->notices, "the supervisor does not choose among them");
}

static void what_no_edge_taken_assigns_is_kept_with_a_warning(void **state) {
    struct loading *loading = *state;
#define THERE_AND_BACK EDGE("s", "t", ID("u"), DO(OP(X, "=", N(1)))) EDGE("t", "s", ID("u"), "")
    assert_int_equal(states(loading, MODULE(X_AND_Y PLANT("P", THERE_AND_BACK))), 3);
    assert_contains(loading->notices, "this edge assigns \"x\" on \"u\" and others do not");
    load(loading, MODULE(X_AND_Y PLANT("P", THERE_AND_BACK)
                         PLANT("Q", LOOP("u", DO(OP(X, "=", N(1)))))));
    assert_string_equal(loading->notices, "");
}

#define FORK(event, left, right) EDGE("s", "s", ID(event), left) EDGE("s", "t", ID(event), right)
#define FORKED(left, right) MODULE(X_AND_Y COLOUR PLANT("P", FORK("c", IF(left), IF(right))))

static void overlapping_edges_of_a_command_become_commands(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.wmod",
        MODULE(X_AND_Y PLANT("P", FORK("c", "", "") FORK("u", "", ""))
                       SPEC("R", EDGE("s", "t", ID("c"), ""))),
        "events c.1 c.2 u/u\n"
        "plant P {c.1 c.2 u} s/im t/m; s c.1 s; s c.2 t; s u s; s u t\n"
        "requirement R {c.1 c.2} s/im t/m; s c.1 t; s c.2 t");
    assert_contains(loading->notices, "edges of \"c\", which become the commands \"c.1\" to \"c.2\"");
    assert_int_equal(states(loading, MODULE(X_AND_Y PLANT("P", FORK("c", "", ""))
                                            PLANT("Q", FORK("c", "", "")))), 4);
    assert_int_equal(sup_des_event_count(loading->des), 5);
    assert_string_equal(events(loading, MODULE_WITH(
        EVENTS(EVENT("CONTROLLABLE", "c") EVENT("CONTROLLABLE", "c.2")),
        X_AND_Y PLANT("P", FORK("c", "", "")))), "events c.1 c.2_ c.2");

    /* The supervisor takes the step of 1, and avoids that of 2, which ends at 3. */
    assert_int_equal(states(loading, MODULE(
        VARIABLE_WITH("x", SPAN(0, 3), IS(X, N(1)), MARKING(":accepting", IS(X, N(2))))
        PLANT("P", LOOP("c", DO(OP(X, "+=", N(1)))) LOOP("c", DO(OP(X, "+=", N(2))))))), 2);
}

static void other_edges_keep_their_event(void **state) {
    struct loading *loading = *state;
    static const char *const whole[] = {
        FORKED(LESS(X, Y), OP(X, ">=", Y)),
        FORKED(IS(ID("k"), ID("red")), IS(ID("k"), ID("green"))),
        FORKED(IS(ID("P"), ID("s")), OP(ID("P"), "!=", ID("s"))),
        MODULE(X_AND_Y PLANT("P", LOOP("c", IF(X)) LOOP("c", IF(Y)))),
        MODULE(X_AND_Y AUTOMATON("SUPERVISOR", ID("S"), FORK("c", "", ""))),
        MODULE(PLANT("P", FORK("c", "", ""))),
    };
    for (size_t i = 0; i < COUNT_OF(whole); i++)
        assert_string_equal(events(loading, whole[i]), "events c u/u");
    assert_int_equal(sup_des_traits(loading->des), 0);
    assert_string_equal(events(loading, FORKED(OP(X, ">", N(2)), IS(X, Y))), "events c.1 c.2 u/u");
    assert_string_equal(events(loading, FORKED(OP(X, "/", Y), N(1))), "events c.1 c.2 u/u");
}

static void guards_too_hard_to_tell_apart_count_as_overlapping(void **state) {
#define WIDE VARIABLE("x", SPAN(0, 1000000000), N(0)) VARIABLE("y", SPAN(0, 1000000000), N(0))
    assert_string_equal(
        events(*state, MODULE(WIDE PLANT("P", FORK("c", IF(LESS(X, Y)), IF(OP(X, ">=", Y)))))),
        "events c.1 c.2 u/u");
}

#define I ID("i")
#define J ID("j")
#define EMPTY(name) "<SimpleComponent Kind='PLANT'>" name "<Graph/></SimpleComponent>"

static void loops_copy_their_body_for_each_value(void **state) {
    assert_reads_as(*state, "m.wmod",
        MODULE_WITH(CONSTANTS(CONSTANT("All", OP(N(1), "..", ID("Last"))) CONSTANT("Last", N(3))
                              CONSTANT("Hues", SET(ID("red") ID("blue")))),
            FOREACH("i", ID("All"),
                FOREACH("j", OP(OP(I, "+", N(1)), "..", ID("Last")), EMPTY(AT("A", I J))))
            FOREACH("Last", ID("Hues"), EMPTY(AT("B", ID("Last"))))
            FOREACH("i", ID("All") OP(I, "!=", N(2)), EMPTY(AT("C", I)))
            TAG("Conditional", COMPONENTS(EMPTY(ID("D"))) LESS(ID("Last"), N(3)))
            TAG("Conditional", IS(ID("Last"), N(3)) COMPONENTS(EMPTY(ID("E"))))),
        "events\nplant A[1][2] {}\nplant A[1][3] {}\nplant A[2][3] {}\nplant B[red] {}\n"
        "plant B[blue] {}\nplant C[1] {}\nplant C[3] {}\nplant E {}");
    assert_int_equal(states(*state, MODULE_WITH(EVENTS(ARRAY("e", SPAN(1, 2))),
        FOREACH("i", SPAN(1, 2),
            TAG("VariableComponent", AT("v", I) TAG("VariableRange", OP(N(0), "..", I))
                                     TAG("VariableInitial", IS(AT("v", I), N(0))))
            AUTOMATON("PLANT", AT("P", I),
                      EDGE("s", "s", AT("e", I), DO(OP(AT("v", I), "+=", N(1)))))))), 6);
}

#define LABELLED(label)                                                                            \
    MODULE_WITH(EVENTS(ARRAY("e", SPAN(1, 2) SET(ID("a") ID("b"))) EVENT("CONTROLLABLE", "c"))     \
                ALIASES(ALIAS("some", LIST(ID("c") AT("row", ID("b"))))                            \
                        ALIAS("row", AT("e", N(2)))                                                \
                        NAMED("ForeachEventAlias", "i", SPAN(1, 2) ALIASES(                        \
                            TAG("EventAlias", AT("first", I) AT("e", I ID("a")))))),               \
                PLANT("P", EDGE("s", "t", label, "")))

static void arrays_and_aliases_stand_for_their_events(void **state) {
    struct loading *loading = *state;
    static const char *const cases[][2] = {
        {LABELLED(ID("e")), "{e[1][a] e[1][b] e[2][a] e[2][b]}"},
        {LABELLED(AT("e", N(1))), "{e[1][a] e[1][b]}"},
        {LABELLED(ID("some")), "{e[2][b] c}"},
        {LABELLED(AT("first", N(2))), "{e[2][a]}"},
        {LABELLED(NAMED("ForeachEvent", "i", SPAN(1, 2) TAG("EventList", AT("e", I ID("b"))))),
         "{e[1][b] e[2][b]}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load(loading, cases[i][0]);
        assert_contains(loading_describe(loading), cases[i][1]);
    }
}

static void a_conditional_block_in_a_label_is_a_guard(void **state) {
    assert_contains(as_sup(*state, MODULE(X_AND_Y PLANT("P", EDGE("s", "t",
        TAG("Conditional", TAG("List", ID("c")) AND(LESS(X, N(2)), OP(Y, "=", X))) ID("u"),
        IF(Y))))),
        "  s -> t: c [y != 0 & x < 2] / y := x\n  s -> t: u [y != 0]\n");
}

static void a_plain_module_needs_none_of_its_constants(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.wmod",
        MODULE_WITH(CONSTANTS(CONSTANT("A", "<Call/>") "<ConstantAlias Name='B'/>"), EMPTY(ID("P"))),
        "events\nplant P {}");
    assert_contains(loading->notices, "has no <ConstantAliasExpression>, so it is ignored");
}

/* clang-format on */

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(variables_keep_their_ranges_first_values_and_markings),
        LOADING_TEST(a_truth_is_a_number),
        LOADING_TEST(values_and_states_are_equal_by_name),
        LOADING_TEST(all_guards_and_actions_of_a_step_hold_together),
        LOADING_TEST(a_specification_stops_only_commands),
        LOADING_TEST(a_prime_frees_its_variable),
        LOADING_TEST(what_no_edge_taken_assigns_is_kept_with_a_warning),
        LOADING_TEST(overlapping_edges_of_a_command_become_commands),
        LOADING_TEST(other_edges_keep_their_event),
        LOADING_TEST(guards_too_hard_to_tell_apart_count_as_overlapping),
        LOADING_TEST(loops_copy_their_body_for_each_value),
        LOADING_TEST(arrays_and_aliases_stand_for_their_events),
        LOADING_TEST(a_conditional_block_in_a_label_is_a_guard),
        LOADING_TEST(a_plain_module_needs_none_of_its_constants),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
