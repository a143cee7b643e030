/* What CIF means. Each model's closed loop is one that a wrong reading would change. */
#include <inttypes.h>
#include <stdio.h>

#include "model/des.h"
#include "support/classical.h"
#include "support/loading.h"

#define START "initial; marked; "
#define IDLE "plant Idle: location: " START "end "

/* A counter from 0 to 3, which `up` raises. */
#define COUNTER(kind)                                                                              \
    kind " up; plant C: disc int[0..3] n; location: " START "edge up when n < 3 do n := n + 1; "   \
         "end "

struct model {
    uint64_t states;
    const char *text;
};

static void load(struct loading *loading, const char *text) {
    loading_reset(loading);
    if (loading_add(loading, "m.cif", text))
        fail_msg("%s\n%s", sup_ctx_error(loading->ctx), text);
}

static void assert_closed_loops(struct loading *loading, const struct model *models, size_t count) {
    for (size_t i = 0; i < count; i++) {
        load(loading, models[i].text);
        const uint64_t found[] = {
            classical_states(loading->ctx, loading->des),
            classical_states_of_copy(loading->ctx, loading->des, SUP_FORMAT_CIF),
            classical_states_of_copy(loading->ctx, loading->des, SUP_FORMAT_SUP)};
        for (size_t k = 0; k < COUNT_OF(found); k++)
            if (found[k] != models[i].states)
                fail_msg("copy %zu has %" PRIu64 " states, not %" PRIu64 ":\n%s", k, found[k],
                         models[i].states, models[i].text);
    }
}

static void names_are_the_dotted_ones(void **state) {
    struct loading *loading = *state;
    assert_reads_as(
        loading, "m.cif",
        "namespace a.$end; controllable $edge; event unused;\n"
        "plant def D(controllable go): uncontrollable e;\n"
        "  location x: initial; edge go, e goto y; location y: marked; end\n"
        "group g: p: D($edge); end\n"
        "requirement automaton R: alphabet g.p.e; location; end",
        "events a.end.edge a.end.g.p.e/u\n"
        "plant a.end.g.p {a.end.edge a.end.g.p.e} x/i y/m; x a.end.edge y; x a.end.g.p.e y\n"
        "requirement a.end.R {a.end.g.p.e} location");
    assert_int_equal(sup_des_traits(loading->des), SUP_TRAIT_MEASURED);
}

static void scopes_and_parameters(void **state) {
    static const struct model models[] = {
        /* From the inside out, from the top, and from the definition. */
        {2, COUNTER("controllable") "const int k = 3; group g: const int k = 1; requirement C.n <= "
                                    "k; end"},
        {3, COUNTER("controllable") "const int k = 2; group g: const int k = 1; requirement C.n <= "
                                    "^k; end"},
        {3, COUNTER("controllable") "const int k = 2; group g: const int k = 1; requirement C.n <= "
                                    ".k; end"},
        {2, COUNTER("controllable") "const int k = 3; d: D();\n"
                                    "group def D(): const int k = 1; group g: const int k = 2; "
                                    "requirement C.n <= .k; end end"},
        /* Free names belong to the definition's place, and arguments to the instance's. */
        {4, COUNTER("controllable") "const int k = 2; group def D(alg int a): requirement C.n <= k "
                                    "+ a; end\n"
                                    "group g: const int k = 1; D: ^D(k); end"},
        {2, COUNTER("controllable") "group def D(alg bool low): requirement up needs low; end d: "
                                    "D(C.n < 1);"},
        /* A definition inside a definition sees the parameters of its own instance. */
        {2, COUNTER("controllable") "group def D(alg int a): group def E(): requirement C.n <= a; "
                                    "end e: E(); end\n"
                                    "x: D(3); y: D(1);"},
        /* Each instance has its own events, and a component parameter is an alias. */
        {3, "plant def S(): controllable e; location a: " START
            "edge e goto b; location b: marked; end\n"
            "group def After(S first, second): requirement second.e needs first.b; end\n"
            "group def Pass(S one; S two): inner: After(one, two); end\n"
            "rule: Pass(s, t); s: S(); t: S();"},
        {2, "controllable e; plant def S(event go; location free): location a: " START
            "edge go when free goto b; location b: marked; end s: S(e, t.a); t: S(e, s.a);"},
        {1, IDLE "group def Empty: end none: Empty;"},
    };
    assert_closed_loops(*state, models, COUNT_OF(models));
}

static void alphabets_and_monitors(void **state) {
    static const struct model models[] = {
        {1, COUNTER("controllable") "plant P: alphabet up; location: " START "end"},
        {4, COUNTER("controllable") "plant P: alphabet up; monitor up; location: " START "end"},
        {4, COUNTER("uncontrollable") "requirement R: monitor; location a: " START
                                      "edge up goto b; location b: marked; end"},
        {0, COUNTER("uncontrollable") "requirement R: location a: " START
                                      "edge up goto b; location b: marked; end"},
        /* A monitor stays where the guard fails, and must move where it holds. */
        {4, COUNTER("controllable") "plant M: monitor up; location a: " START
                                    "edge up when C.n = 1 goto b; location b: marked; end "
                                    "requirement M.b <=> C.n > 1;"},
        {2,
         COUNTER(
             "controllable") "plant M: monitor; location a: " START
                             "edge up when C.n = 1 goto b; edge up when C.n = 2; location b; end"},
        {2, IDLE "controllable e; requirement R: location a: " START
                 "edge e goto b; location b: marked; end"},
    };
    assert_closed_loops(*state, models, COUNT_OF(models));
}

#define RECEIVER "plant def R(): disc int[0..3] got; location: " START "edge c? do got := ?; end "

static void channels(void **state) {
    struct loading *loading = *state;
    static const struct model models[] = {
        {3, "controllable int[0..3] c; " RECEIVER "r: R(); plant S: location a: " START
            "edge c!1 goto b; location b: marked; edge c!3 goto d; location d: marked; end\n"
            "requirement S.b => r.got = 1, S.d => r.got = 3;"},
        {1, "controllable int[0..3] c; " RECEIVER "r: R();"},
        /* Only one receiver gets it. */
        {3, "controllable int[0..3] c; " RECEIVER "r: R(); q: R(); plant S: location a: " START
            "edge c!2 goto b; location b: marked; end requirement not (r.got = 2 and q.got = 2);"},
        /* The value belongs to the edge that is taken. */
        {3, "uncontrollable int[0..3] c; " RECEIVER "r: R(); plant S: location a: " START
            "edge c!1 goto b; edge c!2 goto d; location b: marked; location d: marked; end\n"
            "requirement S.d <=> r.got = 2;"},
        /* Those that only synchronise take part in every pair, and so do invariants. */
        {3, "controllable void c; plant def S(): location a: " START
            "edge c! goto b; location b: marked; end\n"
            "s: S(); t: S(); plant R: location: " START "edge c?; end\n"
            "requirement Once: location a: " START "edge c goto b; location b: marked; end"},
        {1,
         "controllable void c; plant def S(event void e!): location a: " START
         "edge e! goto b; location b: marked; end\n"
         "s: S(c); t: S(c); plant R: location: " START "edge c?; end requirement c needs false;"},
        {1, IDLE "controllable void c; requirement c needs false;"},
    };
    assert_closed_loops(loading, models, COUNT_OF(models));
    load(loading, models[0].text);
    assert_string_equal(sup_des_event_name(loading->des, 0), "c");
    load(loading, models[3].text);
    assert_string_equal(sup_des_event_name(loading->des, 1), "c.S.r.2");
    assert_contains(loading->notices, "m.cif:1:26: the channel \"c\" is 2 events");
}

#define TWO_STEPS(inside)                                                                          \
    "controllable e; plant P: location a: " START "edge e goto b; location b: marked; " inside     \
    " edge e goto c; location c: marked; end"

static void invariants(void **state) {
    static const struct model models[] = {
        {3, COUNTER("uncontrollable") "plant C.n < 3;"},
        {0, COUNTER("uncontrollable") "requirement invariant C.n < 3;"},
        {2, COUNTER("uncontrollable") "plant C.n = 1 disables {up, up};"},
        {0, COUNTER("uncontrollable") "requirement Named: C.n = 1 disables up;"},
        /* What the plant can do is judged after both forms of its invariants. */
        {2, COUNTER("uncontrollable") "plant C.n < 2; requirement up needs C.n < 1;"},
        {2, COUNTER("uncontrollable") "plant {up} needs C.n < 1; requirement up needs C.n < 1;"},
        /* The kind is the invariant's own, and a location's binds only there. */
        {3, COUNTER("uncontrollable") "requirement R: plant C.n < 3; location: " START "end"},
        {2, TWO_STEPS("requirement true disables e;")},
        {2, TWO_STEPS("plant invariant e needs false;")},
        {1, TWO_STEPS("requirement false;")},
    };
    assert_closed_loops(*state, models, COUNT_OF(models));
}

#define HOLDER(declarations) "plant P: " declarations " location: " START "end "

static void first_and_marked_states(void **state) {
    static const struct model models[] = {
        {1, HOLDER("disc int[2..4] a; disc int[-3..-1] b; disc int[-1..1] c; disc bool d; enum E = "
                   "x, y; disc E e;") "initial P.a = 2, P.b = -1, P.c = 0, not P.d, P.e = P.x;"},
        {6, HOLDER("disc int[0..5] a in {1, 4}; disc int[1..3] b in any;")},
        {3, HOLDER("disc int[0..4] a = b + 1; disc int[1..3] b in any;")},
        {2, HOLDER("disc int[1..3] b in any; marked b != 2;")},
        {4, IDLE "input bool a, b; initial a, b;"},
        {0, IDLE "input bool a; initial a; requirement a;"},
        {3, HOLDER("disc int[0..3] a in any; disc bool b, c = true;") "requirement P.a > 0, P.c, "
                                                                      "not P.b;"},
        {0, "plant P: location a: marked; end"},
        {0, "plant P: location a: initial; end"},
        {0, "plant P: location a: initial; marked; marked false; end"},
        {3, "plant P: disc bool v in any; location a: initial v; marked; location b: initial; "
            "marked; end"},
    };
    assert_closed_loops(*state, models, COUNT_OF(models));
}

#define STEPPER(kind, range, step)                                                                 \
    kind " e; plant P: disc int[" range "] n; location: " START "edge e do n := n " step "; end "

static void leaving_a_range(void **state) {
    static const struct model models[] = {
        {3, STEPPER("controllable", "0..2", "+ 1")},
        {0, STEPPER("uncontrollable", "0..2", "+ 1")},
        /* A plant invariant rules the move out only if the value fits the variable's bits. */
        {3, STEPPER("uncontrollable", "0..2", "+ 1") "plant P.n <= 2;"},
        {0, STEPPER("uncontrollable", "0..2", "+ 1") "plant P.n <= 3;"},
        {0, STEPPER("uncontrollable", "0..3", "+ 1") "plant P.n <= 3;"},
        {1, STEPPER("uncontrollable", "1..2", "- 1") "plant P.n >= 1;"},
        {0, STEPPER("uncontrollable", "0..2", "- 1") "plant P.n >= 0;"},
        {2, "uncontrollable e; plant P: disc int[1..2] n in any; disc int[1..2] m = n; location "
            "a: " START "plant true; edge e do n := n; end"},
    };
    assert_closed_loops(*state, models, COUNT_OF(models));
}

#define ANY_OF(range, predicate) HOLDER("disc int[" range "] n in any; initial " predicate ";")

static void expressions_on_the_state(void **state) {
    static const struct model models[] = {
        {3, ANY_OF("0..9", "n div 3 = 1")},
        {1, ANY_OF("-5..5", "n mod 3 = -2 and n div 3 = 0")},
        {2, ANY_OF("-5..5", "n * n = 4")},
        {4, ANY_OF("-5..5", "abs(n) > 3")},
        {5, ANY_OF("-5..5", "sign(n) = -1")},
        {3, ANY_OF("0..9", "max(min(n, 4), 2) = 2")},
        {2, ANY_OF("0..9", "n in {1, 7, 12}")},
        {1, ANY_OF("0..9", "(n, 2) = (3, 2)")},
        {3, ANY_OF("0..9", "if n > 1, n < 4: true elif n = 9: true else false end")},
        {1, ANY_OF("0..2", "switch n: case 0: 5 case 1: 6 case 2: 7 end = 7")},
        {9, ANY_OF("0..9", "not false = (n != +3)")},
        {1, "plant P: alg int k = switch self: case a: 1 case b: 2 end; location a: " START
            "location b: " START "end initial P.k = 2;"},
        {2, "plant P: alg bool k; location a: " START "equation k = true; location b: " START
            "equation k = false; location c: " START "equation k = true; end initial P.k;"},
        {2, ANY_OF("0..9", "low") "alg bool low; equation low = P.n < 2;"},
        {1, "enum A = x, y; group g: enum B = x, y; type T = B; end " HOLDER(
                "disc g.T v in any;") "initial P.v = y;"},
        {2, "enum A = {x, y}; " HOLDER("disc A v in any; alg A w = switch v: case x: y case y: x "
                                       "end;") "initial P.v != P.w;"},
    };
    assert_closed_loops(*state, models, COUNT_OF(models));
}

static void constants_fold(void **state) {
    struct loading *loading = *state;
    static const char *const truths[] = {
        "2 + 3 * 4 - 1 = 13",
        "10 - 3 - 2 = 5",
        "-7 div 2 = -3 and -7 mod 2 = -1",
        "false => false",
        "true or false and false",
        "1 < 2 = true",
        "1 / 2 = 0.5",
        "1.5e1 - 5 * 2.0 + 1 >= 6",
        "25E-1 < 3",
        "-0.5 != 0.5",
        "floor(-1.5) = -2 and ceil(1.2) = 2 and round(2.5) = 3",
        "pow(2, 10) mod 1000 = 24",
        "pow(4, 0.5) = sqrt(4.0)",
        "round(ln(exp(3.0))) = 3 and log(100.0) = 2",
        "abs(-2.5) = max(1, 2.5)",
        "sign(-0.1) + sign(0) = -1",
        "scale(5, 0, 10, 2, 4) = 3",
        "<real>1 = 1.0",
        "<int>\"-12\" = -12 and <real>\"2\" = 2.0 and <bool>\"true\" and not <bool>\"false\"",
        "<string>-12 + <string>(1 < 2) = <string>\"-12true\"",
        "\"a\\n\" + \"b\" = \"a\\nb\" and \"abc\"[1] = \"b\" and size(\"\\\"\") = 1",
        "[1, 2] + [3] = [1, 2, 3]",
        "[1, 2] != [2, 1]",
        "[4, 5, 6][-1] = 6 and [4, 5, 6][1:] = [5, 6] and empty([4][-9:0])",
        "del([4, 5, 6], 1) = [4, 6] and pop([4, 5]) = (4, [5])",
        "{1, 2, 1} = {2, 1} and {1} != {2}",
        "({1, 2} and {2, 3}) = {2} and size({1} or {1, 2}) = 2 and {1, 2} - {1} = {2}",
        "{1} sub {1, 2} and not ({3} sub {1, 2})",
        "{1: 2, 3: 4}[3] = 4 and 3 in {1: 2, 3: 4}",
        "{1: 2} + {1: 5, 2: 6} = {2: 6, 1: 5} and {1: 2, 3: 4} - [1] = {3: 4}",
        "empty(<dict(int:int)>{})",
        "PAIRS[1][second] = 4.0 and PAIRS[0][0] = 1",
        "if ZERO = 0: true else [1][1 div ZERO] = 1 end",
        "switch ZERO: case 1: false case 0: true else false end"};
    for (size_t i = 0; i < 2 * COUNT_OF(truths); i++) {
        char text[512];
        snprintf(text, sizeof text,
                 "const int ZERO = 0; const list tuple(int first; real second) PAIRS = [(1, 2.0), "
                 "(3, 4)];\n"
                 "plant P: location: marked %s(%s); end",
                 i % 2 ? "not " : "", truths[i / 2]);
        load(loading, text);
        if (sup_des_has_data(loading->des) ||
            sup_des_state_flags(loading->des, 0, 0) != (i % 2 ? 0 : SUP_STATE_MARKED))
            fail_msg("%s", text);
    }
}

static void what_synthesis_ignores_is_skipped(void **state) {
    assert_reads_as(
        *state, "m.cif",
        "@@a:b(x: (1), \"(\") /* // */ printfile \"f\"; svgin id \"a\" event if true: e else e "
        "end;\n"
        "func int f(int n): while n > 0: if true: n := 0; end end return n; end\n"
        "func int g(): \"java:a.b\"; @doc controllable e; const func int(int) h = f;\n"
        "group def D(@doc(\"n\") alg int n; @doc location l): end\n"
        "alg string colour = if P.a: \"red\" else \"green\" end; alg real t = time;\n"
        "plant P: svgout id \"x\" text value colour; @doc(\"a\") location a: urgent; edge e now;\n"
        "  print \"a\" for event; end",
        "events e\nplant P {e} a; a e a");
}

static void stored_supervisors_are_left_out(void **state) {
    struct loading *loading = *state;
    load(loading,
         COUNTER(
             "controllable") "supervisor invariant C.n = 0;\n"
                             "supervisor Plain: initial false; location: " START
                             "edge up when C.n = 0; end\n"
                             "supervisor Counting: disc bool b in any; location: " START
                             "edge up do b := true; end\n"
                             "supervisor Calling: location: " START
                             "edge up when f(Counting.b); end\n"
                             "supervisor Reading: location a: " START
                             "edge up when Counting.b; end\n"
                             "supervisor Marking: alg bool k = true; location: marked f(k); end\n"
                             "supervisor Branching: disc bool b; location: edge up do if b: b := "
                             "false end; end\n"
                             "plant def Unused(): disc bool a, b; location l: edge do (a, b) := "
                             "(b, a) goto l; end\n"
                             "func bool f(bool b): return b; end");
    assert_int_equal(classical_states(loading->ctx, loading->des), 4);
    assert_int_equal(sup_des_automaton_count(loading->des), 2);
    assert_int_equal(sup_des_automaton_kind(loading->des, 1), SUP_KIND_SUPERVISOR);
    assert_contains(loading->notices, "supervisor invariants, such as this one, are left out");
    assert_contains(loading->notices, "the stored supervisor \"Plain\" is left out");
    assert_contains(loading->notices, "m.cif:3:12: the stored supervisor \"Counting\" is left out");
    assert_contains(loading->notices, "the stored supervisor \"Calling\" is left out");
}

static void a_kind_that_is_asked_for_needs_no_keyword(void **state) {
    struct loading *loading = *state;
    static const char text[] =
        "automaton A: location; end supervisor B: disc bool b; location; end";
    assert_ok(sup_des_add_memory(loading->des, "m.cif", text, strlen(text), SUP_KIND_REQUIREMENT));
    assert_string_equal(loading_describe(loading),
                        "events\nrequirement A {} location\nrequirement B {} location");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(names_are_the_dotted_ones),
        LOADING_TEST(scopes_and_parameters),
        LOADING_TEST(alphabets_and_monitors),
        LOADING_TEST(channels),
        LOADING_TEST(invariants),
        LOADING_TEST(first_and_marked_states),
        LOADING_TEST(leaving_a_range),
        LOADING_TEST(expressions_on_the_state),
        LOADING_TEST(constants_fold),
        LOADING_TEST(what_synthesis_ignores_is_skipped),
        LOADING_TEST(stored_supervisors_are_left_out),
        LOADING_TEST(a_kind_that_is_asked_for_needs_no_keyword),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
