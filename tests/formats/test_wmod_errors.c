/* Modules that are wrong or too large. In each, the element at fault starts line 2. */
#include "formats/wmod_text.h"
#include "support/loading.h"

#pragma GCC diagnostic ignored "-Woverlength-strings"

/* clang-format off */

#define HERE "\n"
#define ON_C(effect) MODULE(X_AND_Y COLOUR PLANT("P", LOOP("c", effect)))
#define LABELLED(head, label) MODULE_WITH(head, COLOUR PLANT("P", EDGE("s", "s", label, "")))

static void a_misspelt_name_gets_the_nearest(void **state) {
    static const struct refusal refusals[] = {
        {ON_C(IF(IS(ID("k"), HERE ID("gren")))),
         "2:1: \"gren\" is not a variable, constant, automaton or value; did you mean \"green\"?"},
        {ON_C(DO(OP(HERE ID("X"), "=", N(1)))),
         "2:1: \"X\" is not a variable, constant, automaton or value; did you mean \"x\"?"},
        {ON_C(IF(IS(ID("P"), HERE ID("T")))), "2:1: \"P\" has no state \"T\"; did you mean \"t\"?"},
        {ON_C(IF(HERE DOT(ID("no") ID("such")))), "2:1: \"no.such\" is not a variable"},
        {MODULE(FOREACH("row", SPAN(4, 5), AUTOMATON("PLANT", AT("P", HERE ID("rov")), ""))),
         "2:1: \"rov\" is not a variable, constant, automaton or value; did you mean \"row\"? "
         "(where row = 4)"},
        {LABELLED(EVENTS(ARRAY("go", SPAN(1, 2))), HERE AT("go", N(3))),
         "2:1: \"go[3]\" is not declared as an event; did you mean \"go[1]\"?"},
        {MODULE(VARIABLE_WITH("x", SPAN(0, 1), X, TAG("VariableMarking", HERE ID(":acepting") X))),
         "2:1: \":acepting\" is not declared as a proposition; did you mean \":accepting\"?"},
        {MODULE(PLANT("P", HERE EDGE("s", "T", "", ""))),
         "2:1: the state \"T\" is not declared; did you mean \"t\"?"},
    };
    assert_refusals(*state, "m.wmod", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

static void bad_expressions(void **state) {
    static const struct refusal refusals[] = {
        {ON_C(IF(HERE "<FunctionCallExpression/>")), "2:1: <FunctionCallExpression> is not"},
        {ON_C(IF(HERE OP(X, "^", Y))), "2:1: the operator \"^\" is not supported"},
        {ON_C(IF(HERE UN("~", X))), "2:1: the operator \"~\" is not supported"},
        {ON_C(IF(HERE OP(X, "=", Y))), "2:1: an assignment cannot stand here; did you mean \"==\""},
        {ON_C(IF(HERE OP(X, "+", ""))), "2:1: <BinaryExpression> must hold two expressions"},
        {ON_C(IF(HERE UN("!", X Y))), "2:1: <UnaryExpression> must hold one expression"},
        {ON_C(IF(HERE N(1.5))), "2:1: expected a whole number, found \"1.5\""},
        {ON_C(IF(HERE N(-99999999999999999999))), "2:1: this could give a number past the limit"},
        {ON_C(IF(LESS(HERE ID("k"), N(1)))), "2:1: this must be a number, not a value"},
        {ON_C(IF(HERE ID("k"))), "2:1: this must be a boolean, not a value"},
        {ON_C(IF(IS(ID("k"), HERE N(1)))), "2:1: the types differ"},
        {ON_C(IF(HERE SPAN(0, 1))), "2:1: a range cannot stand here"},
        {ON_C(IF(HERE ID("P"))), "2:1: an automaton can only be compared"},
        {ON_C(IF(IS(ID("P"), HERE LESS(X, Y)))), "2:1: expected a state of \"P\""},
        {ON_C(IF(IS(UN("'", HERE ID("P")), ID("t")))), "2:1: only a variable can be assigned"},
        {ON_C(IF(HERE AT("x", N(1)))), "2:1: \"x[1]\" is not a variable"},
        {ON_C(IF(AT("x", HERE Y))), "2:1: an index must be a constant"},
        {ON_C(IF(AT("x", HERE OP(N(1), "/", N(0))))),
         "2:1: an index must be a constant, and must not divide by zero"},
        {ON_C(DO(OP(HERE N(1), "=", X))), "2:1: only a variable can be assigned"},
        {ON_C(DO(OP(ID("k"), "=", HERE N(1)))), "2:1: the types differ"},
        {ON_C(DO(HERE OP(X, "*=", Y))), "2:1: an action must assign"},
        {ON_C(HERE TAG("Effects", X)), "2:1: <Effects> is not supported here"},
        {MODULE(X_AND_Y PLANT("P", "<Edge Source='s' Target='s'>" HERE IF(X) "</Edge>")),
         "2:1: <Guards> is not supported here"},
        {MODULE(X_AND_Y SPEC("R", HERE LOOP("u", DO(OP(X, "=", N(1)))))),
         "2:1: a specification cannot assign \"x\" on the uncontrollable event \"u\""},
        {MODULE(X_AND_Y SPEC("R", HERE LOOP("u", IF(NEXT("y"))))),
         "2:1: a specification cannot assign \"y\""},
    };
    assert_refusals(*state, "m.wmod", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

static void bad_declarations(void **state) {
    static const struct refusal refusals[] = {
        {MODULE(HERE NAMED("VariableComponent", "x", N(1))), "2:1: <VariableComponent> has no <Var"},
        {MODULE(HERE VARIABLE("x", SPAN(3, 2), N(0))), "2:1: the range 3..2 is empty"},
        {MODULE(VARIABLE("x", HERE N(3), N(0))), "2:1: expected a range"},
        {MODULE(VARIABLE("x", HERE SPAN(0, 4000000000), N(0))), "2:1: the range 0..4000000000 needs"},
        {MODULE(X_AND_Y VARIABLE("z", OP(N(0), "..", HERE X), N(0))), "2:1: the end of a range must"},
        {MODULE(HERE VARIABLE("x", SET(X X), X)), "2:1: the enumeration has a value twice"},
        {MODULE(COLOUR HERE COLOUR), "2:1: there is already a variable \"k\""},
        {MODULE(VARIABLE_WITH("x", SPAN(0, 1), HERE IS(X, N(2)), "")),
         "2:1: no value of \"x\" is initial"},
        {MODULE(VARIABLE_WITH("x", SPAN(0, 1), HERE NEXT("x"), "")), "2:1: a prime can stand only"},
        {MODULE(VARIABLE_WITH("x", SPAN(0, 1), X, TAG("VariableMarking", HERE ID("c") X))),
         "2:1: \"c\" is not declared as a proposition"},
        {MODULE_WITH(CONSTANTS(CONSTANT("A", N(1)) HERE CONSTANT("A", N(1))), COLOUR),
         "2:1: the constant \"A\" is declared twice"},
        {MODULE_WITH(CONSTANTS(CONSTANT("A", ID("B")) CONSTANT("B", HERE ID("A"))),
                     VARIABLE("x", ID("A"), N(0))),
         "2:1: the constant \"A\" depends on itself"},
        {MODULE(FOREACH("i", SPAN(1, 2), HERE PLANT("P", ""))),
         "2:1: this file already has an automaton \"P\" (where i = 2)"},
        {MODULE(HERE FOREACH("i", "", "")), "2:1: <ForeachComponent> has no range"},
        {MODULE(FOREACH("i", SPAN(1, 2) N(1) HERE N(1), "")), "2:1: <IntConstant> is one part too"},
        {MODULE(X_AND_Y TAG("Conditional", HERE X)), "2:1: this condition must be a constant"},
        {MODULE(HERE "<Novelty/>"), "2:1: <Novelty> is not supported here"},
        {MODULE("<SimpleComponent Kind='PLANT'>" TAG("Graph", TAG("NodeList", HERE "<GroupNode/>"))
                "</SimpleComponent>"),
         "2:1: <GroupNode> is not supported here"},
        {LABELLED(C_AND_U, HERE N(1)), "2:1: <IntConstant> is not supported here, only a name"},
        {LABELLED(C_AND_U, HERE ID(":accepting")), "2:1: \":accepting\" is not declared as an event"},
        {LABELLED(C_AND_U ALIASES(HERE ALIAS("c", ID("u"))), ""), "2:1: the event \"c\" is declared"},
        {LABELLED(ALIASES(HERE ALIAS("a", "")), ""), "2:1: <EventAlias> must hold one expression"},
        {LABELLED(C_AND_U ALIASES(HERE ALIAS("a", LIST(ID("c")))), AT("a", N(1))),
         "2:1: this list of events cannot take the index [1]"},
        {LABELLED(ALIASES(HERE ALIAS("a", LIST(ID("a")))), ""),
         "2:1: instances, loops, constants or aliases are circular, or nested more deeply"},
    };
    assert_refusals(*state, "m.wmod", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

#define TOO_MANY "2:1: loops, instances, arrays or primed variables take more than the limit"
#define FORK EDGE("s", "s", ID("c"), "") EDGE("s", "t", ID("c"), "")

static void what_explodes_is_refused_in_little_memory(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {MODULE(HERE FOREACH("i", SPAN(1, 4000000000000000000), "")), TOO_MANY},
        {MODULE(FOREACH("i", SPAN(1, 100000), HERE FOREACH("j", SPAN(1, 100000), ""))), TOO_MANY},
        {MODULE_WITH(EVENTS(ARRAY("e", SPAN(1, 9999) HERE SPAN(1, 9999))), ""), TOO_MANY},
        {MODULE(VARIABLE("x", SPAN(0, 2000000000), N(0)) PLANT("P", LOOP("c", HERE IF(NEXT("x"))))),
         TOO_MANY},
        {MODULE(FOREACH("i", SPAN(1, 5000), HERE AUTOMATON("PLANT", AT("P", ID("i")), ""))),
         "2:1: the limit of 4096 automata"},
        {MODULE(COLOUR FOREACH("i", SPAN(1, 16), AUTOMATON("PLANT", AT("P", ID("i")), HERE FORK))),
         "2:1: the overlapping edges of \"c\" make more commands than the limit"},
    };
    assert_refusals(loading, "m.wmod", SUP_ERR_LIMIT, refusals, COUNT_OF(refusals));
    assert_in_range(sup_ctx_memory_peak(loading->ctx), 0, 128 << 20);
}

/* clang-format on */

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(a_misspelt_name_gets_the_nearest),
        LOADING_TEST(bad_expressions),
        LOADING_TEST(bad_declarations),
        LOADING_TEST(what_explodes_is_refused_in_little_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
