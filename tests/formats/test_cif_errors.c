/* CIF that is wrong, or that synthesis cannot take. In each text, "`" stands before the fault. */
#include <stdio.h>

#include "model/des.h"
#include "support/loading.h"

#define IN_PLANT(declarations, statements)                                                         \
    "controllable e; plant P: " declarations " location a: " statements " end"
#define CHANNEL(statements)                                                                        \
    "controllable int[0..1] c; plant P: disc bool b; location: " statements " end"

static void assert_faults(struct loading *loading, int error, const struct refusal *faults,
                          size_t count) {
    for (size_t i = 0; i < count; i++) {
        const int column = (int)strcspn(faults[i].text, "`");
        char text[256];
        char message[256];
        snprintf(text, sizeof text, "//\n%.*s%s", column, faults[i].text,
                 faults[i].text + column + 1);
        snprintf(message, sizeof message, "2:%d: %s", column + 1, faults[i].message);
        assert_refusals(loading, "m.cif", error, &(struct refusal){text, message}, 1);
    }
}

static void syntax(void **state) {
    static const struct refusal faults[] = {
        {"const int x = `2147483648;", "the number 2147483648 is above"},
        {"const string s = `\"a;", "this string is not closed"},
        {"initial a `& b;", "the character \"&\" (U+0026)"},
        {"initial true => true `=> true;", "\"=>\" and \"<=>\" do not chain"},
        {"initial `;", "expected an expression"},
        {"const `5 x = 5;", "expected a type"},
        {"input bool `end;", "expected a name, but \"end\" is a keyword; as a name it is \"$end\""},
        {"input bool `a.b;", "expected a name without dots"},
        {"`disc bool b;", "a discrete variable must be declared in an automaton"},
        {"`end", "expected a declaration"},
        {"`requirment true;",
         "expected a declaration, but found \"requirment\"; did you mean \"requirement\"?"},
        {"plant P: `locaton a; end", "expected a declaration or \"location\", but found "
                                     "\"locaton\"; did you mean \"location\"?"},
        {"import `a;", "expected a path"},
        {"group g: `import \"a\"; end", "\"import\" may stand only at the top"},
        {"`namespace a; namespace b;", "this file has a second namespace"},
        {"namespace `^a;", "expected the name of a namespace"},
        {"group def D(`disc bool b): end", "expected \"event\", \"location\", \"alg\""},
        {"plant P: `end", "expected a declaration or \"location\""},
        {"plant P: location a; `location; end", "a location without a name must be the only one"},
        {"plant P: `alphabet; alphabet; location; end", "this automaton has a second \"alphabet\""},
        {IN_PLANT("", "`egde e;"), "expected \"edge\""},
        {IN_PLANT("", "edge `5;"), "expected a name"},
        {"print 1 `plant P: location; end", "expected \";\""},
        {"@doc(1`", "expected \")\""},
        {"func int f(): return 1;`", "expected the \"end\" of the function"},
    };
    assert_faults(*state, SUP_ERR_INPUT, faults, COUNT_OF(faults));
}

static void names(void **state) {
    static const struct refusal faults[] = {
        {"input bool door; initial `dor;", "\"dor\" is not declared; did you mean \"door\"?"},
        {"group hall: input bool door; end initial `^hall.dor;",
         "\"^hall.dor\" is not declared; did you mean \"^hall.door\"?"},
        {"group hall: input bool door; end initial `hal.door;",
         "\"hal.door\" is not declared; did you mean \"hall.door\"?"},
        {"group g: input bool b; group h: group g: end initial `g.b; end end",
         "the \"b\" of \"g.b\" is not declared"},
        {"group hall: input bool door; end input bool doors; initial `door;",
         "\"door\" is not declared here, but there is one in \"hall\"; or did you mean \"doors\"?"},
        {"enum E = A; initial `E.A = A;",
         "\"E.A\" leads into \"E\", but no name can lead into an enumeration"},
        {"group `g: end group g: end", "\"g\" is a group here, and is declared again"},
        {"controllable e; initial `e;", "\"e\" is an event, which has no value"},
        {"const int k = 1; input `k v;", "\"k\" is a constant, not a type"},
        {"input bool b; requirement `b needs true;", "\"b\" is an input variable, not an event"},
        {"initial `self;", "\"self\" may stand only in an automaton"},
        {"initial `f(1);", "\"f\" is not declared"},
        {"alg bool `a = b, b = a;", "\"a\" is defined in terms of itself"},
        {"alg bool `a;", "\"a\" has neither a value nor an equation"},
        {"alg bool a = true; equation `a = true;", "\"a\" already has a value"},
        {"input bool a; equation `a = true;",
         "\"a\" is an input variable, so it cannot have an equation"},
        {"equation `a = true;", "\"a\" is not declared"},
        {"plant P: alg bool k; location `a; end", "this location lacks an equation for \"k\""},
        {IN_PLANT("alg bool k;", "equation k = true, `k = true;"), "\"k\" already has a value"},
    };
    assert_faults(*state, SUP_ERR_INPUT, faults, COUNT_OF(faults));
}

static void instances(void **state) {
    static const struct refusal faults[] = {
        {"group def `A(): b: B(); end group def B(): a: A(); end",
         "\"A\" instantiates itself, through \"a\""},
        {"group def D(event e): end x: `D();", "\"D\" takes 1 argument, not 0"},
        {"group g: end x: `g();", "\"g\" is a group, not a definition"},
        {"group g: group def Pump(): end end x: `g.Pmup();",
         "\"g.Pmup\" is not declared; did you mean \"g.Pump\"?"},
        {"group def D(): end group g: D: `D(); end",
         "\"D\" is an instance, not a definition; a name after \"^\""},
        {"group def D(): group def E(): end end d: D(); x: `d.E();",
         "a definition cannot be named through \"d\""},
        {"group def D(location l): end x: D(`true);",
         "the parameter \"l\" needs the name of a location"},
        {"group def D(event e): end x: D(`x.e);", "the argument for \"e\" depends on itself"},
        {"group def D(controllable c): end uncontrollable u; x: D(`u);",
         "the parameter \"c\" is controllable, but \"u\" is not"},
        {"group def D(event void c): end event u; x: D(`u);",
         "the parameter \"c\" is a channel, but \"u\" is not"},
        {"group def D(D d): end group g: end x: D(`g);",
         "the parameter \"d\" needs an instance of \"D\""},
        {"group def D(alg int[0..1] a): end input int[0..2] n; x: D(`n);",
         "this has the range 0..2, which does not fit in 0..1"},
        {"group def D(alg int a): initial `a; end group g: x: D(1); end",
         "expected a boolean, but this is an integer (in the instance \"g.x\", made at "
         "m.cif:2:49)"},
    };
    assert_faults(*state, SUP_ERR_INPUT, faults, COUNT_OF(faults));
}

static void types(void **state) {
    static const struct refusal faults[] = {
        {"initial `not 1 = 1;", "\"not\" takes a boolean, not an integer"},
        {"initial 1 `and true;", "\"and\" takes a boolean on each side, not an integer"},
        {"initial [1] `* 2;", "\"*\" does not take a list and an integer"},
        {"enum A = x; enum B = y; initial x `= y;", "the enumerations differ"},
        {"input int[0..3] n; initial n `mod 0 = 1;", "this divides by zero"},
        {"const real r = 1 `/ 0;", "this divides by zero"},
        {"const real r = `scale(1, 2, 2, 3, 4);", "this divides by zero"},
        {"const real r = `sqrt(-1.0);", "this gives no finite number"},
        {"const int k = `floor(1e10);", "this gives a number outside the range"},
        {"const int k = `min(1);", "\"min\" takes 2 arguments, not 1"},
        {"const int k = `size(1);", "expected a list, but this is an integer"},
        {"const int k = [1][`1];", "there is no item at this index"},
        {"const int k = 1[`1];", "an integer cannot be indexed"},
        {"input bool b; const bool k = `b;", "the value of the constant \"k\" is not constant"},
        {"const int z = 0; input int[0..`1 div z] n;",
         "a bound or an index must be known beforehand"},
        {"input `int[1..0] n;", "the range 1..0 is empty"},
        {"input bool b; initial `switch b: case true: true end;", "this \"switch\" lacks a case"},
        {"input bool b; initial `switch b: case true: true case true: false end;",
         "this \"switch\" lacks a case"},
        {"input int[0..1] n; initial `switch n: case 0: true case 2: false end;",
         "this \"switch\" lacks a case"},
        {"input bool b, c; initial `switch b: case c: true case true: false end;",
         "this \"switch\" lacks a case"},
        {"input bool b; initial `switch (b, b): case (true, true): true end;",
         "this \"switch\" lacks a case"},
        {IN_PLANT("", "initial switch P: case `1: true end;"), "expected the name of a location"},
        {IN_PLANT("disc int[0..1] n = `2;", ""),
         "this has the range 2..2, which does not fit in 0..1"},
    };
    assert_faults(*state, SUP_ERR_INPUT, faults, COUNT_OF(faults));
}

static void edges(void **state) {
    static const struct refusal faults[] = {
        {IN_PLANT("alphabet;", "edge `e;"), "\"e\" is not in the alphabet"},
        {IN_PLANT("monitor `e;", ""), "\"e\" is monitored, but is not in the automaton's alphabet"},
        {IN_PLANT("", "edge e goto `P;"), "\"P\" is not a location of \"P\""},
        {IN_PLANT("disc int[0..1] n;", "edge e do n := `n + 2;"),
         "this is never in the range 0..1 of \"n\""},
        {IN_PLANT("disc bool b;", "edge e do b := `1;"), "expected a boolean"},
        {IN_PLANT("disc bool b;", "edge e do b := true, `b := true;"),
         "this edge assigns \"b\" twice"},
        {IN_PLANT("input bool b;", "edge e do `b := true;"),
         "\"b\" is an input variable, so it cannot be assigned"},
        {"plant Q: disc bool b; location; end " IN_PLANT("", "edge e do `Q.b := true;"),
         "\"Q.b\" belongs to another automaton"},
        {IN_PLANT("", "edge `e!;"), "\"e\" is no channel"},
        {IN_PLANT("", "edge e when `?;"), "\"?\" may stand only in the updates"},
        {CHANNEL("edge `c!;"), "the channel \"c\" needs a value"},
        {CHANNEL("edge c!`2;"), "this has the range 2..2"},
        {CHANNEL("edge c, `c?;"),
         "an automaton may send on \"c\", receive on it or synchronise on it, but only one"},
    };
    assert_faults(*state, SUP_ERR_INPUT, faults, COUNT_OF(faults));
}

static void what_synthesis_cannot_take_is_named(void **state) {
    static const struct refusal faults[] = {
        {IN_PLANT("", "edge `tau;"), "\"tau\" is not supported"},
        {IN_PLANT("", "`edge when true;"), "an edge without an event"},
        {IN_PLANT("event `f;", "edge f;"),
         "the event \"f\" is neither controllable nor uncontrollable"},
        {"automaton `A: location; end", "the automaton \"A\" has no kind"},
        {IN_PLANT("", "`invariant true;"), "an invariant without a kind"},
        {"controllable void c; requirement R: location: edge `c?; end",
         "a requirement that receives on the channel \"c\""},
        {IN_PLANT("cont `t = 0 der 1, u; equation u' = 1;", ""), "the continuous variable \"t\""},
        {IN_PLANT("disc int `n;", ""), "the variable \"n\" is an int without a range"},
        {IN_PLANT("disc real `r;", ""), "the variable \"r\" is a real number"},
        {"input list[2] bool `l;", "the variable \"l\" is a list"},
        {"input `dist int d;", "the type \"dist\" is not supported"},
        {IN_PLANT("disc bool b;", "edge e do `if b: b := false end;"), "an \"if\" update"},
        {IN_PLANT("disc bool b, c;", "edge e do `(b, c) := (c, b);"), "a tuple update"},
        {IN_PLANT("", "edge e do `l[0] := 1;"), "an update of a part of \"l\""},
        {"func bool f(): return true; end initial `f;", "the function \"f\""},
        {"initial `time > 1;", "\"time\" is not supported"},
        {"initial x`' > 1;", "a derivative"},
        {"func bool f(): return true; end initial `f();", "a call of the function \"f\""},
        {"initial `fmt(\"a\") = \"a\";", "a call of the function \"fmt\""},
        {"initial `<real>\"1.5\" = 1;", "a cast from a string"},
        {"input bool b; initial `<string>b = \"1\";", "a cast to a string"},
        {IN_PLANT("", "initial `<string>P = \"a\";"), "a cast of an automaton"},
        {"input int[0..1] n; initial n `/ 2 = 0;", "\"/\" gives a real number"},
        {"input int[0..1] n; initial n `< 0.5;", "a real number that depends on the state"},
        {"input int[0..1] n; initial [true, false][`n];",
         "a bound or an index that depends on the state"},
        {"input int[0..1] n; initial size(`{n, 1}) = 1;",
         "an item or a key that depends on the state"},
        {"input bool b; initial if b: `0.5 else 1.5 end > 1;",
         "a real number that depends on the state"},
        {"supervisor S: location a; end plant `S.a;", "this reads the stored supervisor \"S\""},
        {"import `\"a.cif\";", "a model in memory cannot import files"},
    };
    assert_faults(*state, SUP_ERR_UNSUPPORTED, faults, COUNT_OF(faults));
}

static void requirements_alone_load_but_cannot_be_composed(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "m.cif", "input bool b;"));
    assert_int_equal(sup_des_check_composable(loading->des), SUP_ERR_INPUT);
    assert_string_equal(sup_ctx_error(loading->ctx), "m.cif: no automaton in use is a plant");
    loading_reset(loading);
    assert_ok(loading_add(loading, "m.cif", "requirement R: location: initial; end"));
    assert_int_equal(sup_des_check_composable(loading->des), SUP_ERR_INPUT);
    assert_string_equal(sup_ctx_error(loading->ctx), "m.cif: no automaton in use is a plant");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(syntax),
        LOADING_TEST(names),
        LOADING_TEST(instances),
        LOADING_TEST(types),
        LOADING_TEST(edges),
        LOADING_TEST(what_synthesis_cannot_take_is_named),
        LOADING_TEST(requirements_alone_load_but_cannot_be_composed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
