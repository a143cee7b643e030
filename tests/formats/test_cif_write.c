/* Writing CIF: its names, what it cannot hold, and the closed loops of random plants. */
#include <inttypes.h>

#include "support/classical.h"
#include "support/loading.h"
#include "support/random.h"

#define PICK(seed, choices) ((choices)[random_below(seed, COUNT_OF(choices))])

/* Puts the written text into the description. */
static int write_cif(struct loading *loading, const char *model) {
    sup_buffer_t *text;
    loading_reset(loading);
    if (loading_add(loading, "m", model))
        fail_msg("%s\n%s", sup_ctx_error(loading->ctx), model);
    const int error = sup_des_write(loading->des, SUP_FORMAT_CIF, &text);
    if (!error)
        strncpy(loading->description, sup_buffer_data(text), sizeof loading->description - 1);
    sup_buffer_free(text);
    return error;
}

static void assert_same_closed_loop(struct loading *loading, const char *model) {
    const uint64_t states = classical_states(loading->ctx, loading->des);
    const uint64_t as_cif = classical_states_of_copy(loading->ctx, loading->des, SUP_FORMAT_CIF);
    const uint64_t as_sup = classical_states_of_copy(loading->ctx, loading->des, SUP_FORMAT_SUP);
    if (as_cif != states || as_sup != states)
        fail_msg("%" PRIu64 " states, but %" PRIu64 " as CIF and %" PRIu64 " as .sup:\n%s", states,
                 as_cif, as_sup, model);
}

static void cif_keeps_its_shape(void **state) {
    struct loading *loading = *state;
    static const char model[] = "input bool door;\n"
                                "enum Enumeration = slow, fast;\n\n"
                                "group hall:\n"
                                "  alg bool door = not ^door;\n"
                                "  requirement invariant Rule: hall.Belt.$end needs ^door;\n\n"
                                "  plant automaton Belt:\n"
                                "    controllable $end;\n"
                                "    disc Enumeration speed = fast;\n"
                                "    location off:\n"
                                "      initial;\n"
                                "      edge $end when (off or hall.door) and ^door goto on;\n"
                                "    location on;\n"
                                "  end\n"
                                "end\n";
    assert_ok(write_cif(loading, model));
    assert_string_equal(loading->description, model);
    assert_string_equal(loading->notices, "");
}

static void names_become_legal_and_stay_distinct(void **state) {
    struct loading *loading = *state;
    assert_ok(write_cif(loading,
                        "controllable \"a-b\" a_b \"a b\" 1 G G.x G.y.z a_b.c \"\" \"*/ é\" min\n"
                        "automaton G\n  initial \"x!\"\n  \"x!\" -> x_: 1\n  x_ -> x: G\n"
                        "automaton G.H\n"));
    assert_contains(loading->notices,
                    "CIF needs other names for 11 of the plant's; \"x!\" is written as \"G.x__2\"");
    char text[sizeof loading->description];
    memcpy(text, loading->description, sizeof text);
    assert_reads_as(loading, "m.cif", text,
                    "events a_b G_2 a_b_c min a_b_2 a_b_3 _1 _ ____ G.x_2 G.y_z\n"
                    "plant G {G_2 _1} x__2/i x_ x; x__2 _1 x_; x_ G_2 x\n"
                    "plant G_H {} location");
}

static void guards_over_a_wide_range_are_no_choice(void **state) {
    assert_ok(write_cif(*state, "controllable c d\nvariable n 0..100000000 = 0\nautomaton G\n"
                                "x -> x: c [n < 5] / n := 0\nx -> y: c [n >= 5] / n := 1\n"
                                "automaton H\nx -> x: d / n := 0"));
}

static void what_cif_cannot_hold(void **state) {
    struct loading *loading = *state;
    static const char *const refused[][2] = {
        {"uncontrollable u\nunobservable u\nautomaton G\nx -> x: u",
         "cannot hold unobservable events"},
        {"automaton G\ninitially 4000000000 > n\nvariable n 0..1 = 0",
         "cannot hold the number 4000000000"},
        {"controllable c d\nvariable n 0..1 = 0\nautomaton G\nx -> x: c / n := 0\nx -> y: c / n := "
         "1\n"
         "automaton H\nx -> x: d / n := 0",
         "cannot hold the choice that \"G\" may have on \"c\" in \"x\""},
    };
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        assert_int_equal(write_cif(loading, refused[i][0]), SUP_ERR_UNSUPPORTED);
        assert_contains(sup_ctx_error(loading->ctx), refused[i][1]);
    }
    assert_ok(write_cif(loading, "input b bool\nunmeasured\nsporadic b\nautomaton G\nlabel x: l\n"
                                 "variable n -2147483648..-2147483647 = -2147483648"));
    assert_contains(loading->description,
                    "disc int[(-2147483647 - 1)..-2147483647] n = (-2147483647 - 1);");
    assert_contains(loading->notices, ".cif cannot hold labels");
    assert_contains(loading->notices, "inputs such as \"b\" are sporadic");
    assert_contains(loading->notices, "this plant is not measured");

    assert_ok(write_cif(loading, "automaton G\ninitial location\ninitially G.location"));
    assert_contains(loading->description, "  location:\n    initial;\nend\n\ninitial true;");
}

static void deep_expressions_are_written_in_parts(void **state) {
    struct loading *loading = *state;
    sup_buffer_t *model;
    assert_ok(sup_buffer_new(loading->ctx, &model));
    sup_buffer_print(
        model, "measured\nvariable n 0..9 = any\nautomaton G\ninitial x\nmarked x\ninitially 3 < ");
    for (int i = 0; i < 2000; i++)
        sup_buffer_print(model, "1 - (");
    sup_buffer_print(model, "n");
    for (int i = 0; i < 2000; i++)
        sup_buffer_print(model, ")");
    assert_ok(write_cif(loading, sup_buffer_data(model)));
    assert_int_equal(classical_states_of_copy(loading->ctx, loading->des, SUP_FORMAT_CIF), 6);
    sup_buffer_free(model);
}

static const char *const numbers[] = {"0",
                                      "1",
                                      "2",
                                      "n",
                                      "k",
                                      "n + 1",
                                      "n - 1",
                                      "k + 1",
                                      "k * k",
                                      "-k",
                                      "2 - (n - k)",
                                      "(n + 1) % 3",
                                      "2 / n",
                                      "if b then 1 % n else 2 / k",
                                      "if b then n else if n > 1 then 0 else 1",
                                      "sum"};
static const char *const values[] = {"{q}", "e", "f", "g", "pick", "if b then {p} else {r}"};
static const char *const predicates[] = {"b",
                                         "!b",
                                         "n < 2",
                                         "n != k",
                                         "k >= 0 -> b",
                                         "e == q",
                                         "e != f",
                                         "g == f",
                                         "pick == {r} | n == 0",
                                         "A0.s0",
                                         "!(A0.s1 & b)",
                                         "(n == 1) == b",
                                         "sum <= 2",
                                         "(b -> n > 0) -> k == 0",
                                         "n == 0 | 2 / n == 1",
                                         "A0.s1 | n / 0 == 1 | !b"};

static void print_updates(sup_buffer_t *text, uint64_t *seed) {
    const uint32_t count = random_chance(seed, 60) ? 1U + random_chance(seed, 25) : 0;
    for (uint32_t i = 0; i < count; i++) {
        sup_buffer_print(text, i ? ", " : " / ");
        const uint32_t choice = random_below(seed, 10);
        if (choice < 6)
            sup_buffer_printf(text, "%s := %s", choice < 4 ? "n" : "k",
                              random_chance(seed, 2) ? "7" : PICK(seed, numbers));
        else if (choice < 8)
            sup_buffer_printf(text, "%s := %s", choice == 6 ? "e" : "f", PICK(seed, values));
        else
            sup_buffer_printf(text, "w := %s", PICK(seed, predicates));
    }
}

static void print_automaton(sup_buffer_t *text, uint64_t *seed, uint32_t number) {
    static const char *const events[] = {"c", "c", "d", "d", "A0.go", "A0.go", "u", "v"};
    sup_buffer_printf(text, "%s A%" PRIu32 "\ninitial s0 %s\nstate s1 s2\nmarked s0 %s\n%s",
                      number && random_chance(seed, 30) ? "requirement" : "automaton", number,
                      random_chance(seed, 20) ? "s1" : "", random_chance(seed, 80) ? "s1 s2" : "",
                      random_chance(seed, 15)   ? "forbidden s2\n"
                      : random_chance(seed, 10) ? "alphabet u\n"
                                                : "");
    for (uint32_t left = 2 + random_below(seed, 5); left > 0; left--) {
        sup_buffer_printf(text, "s%" PRIu32, random_below(seed, 2 + random_chance(seed, 50)));
        sup_buffer_printf(text, " -> s%" PRIu32, random_below(seed, 3));
        sup_buffer_printf(text, ": %s", PICK(seed, events));
        if (random_chance(seed, 40))
            sup_buffer_printf(text, " [%s]", PICK(seed, predicates));
        print_updates(text, seed);
        sup_buffer_print(text, "\n");
    }
}

static void print_plant(sup_buffer_t *text, uint64_t *seed) {
    static const char *const variables[][2] = {{"n 0..2", "0"},    {"k -1..1", "1"},
                                               {"e {p q}", "p"},   {"f {r q}", "q"},
                                               {"g {r q p}", "r"}, {"w bool", "true"}};
    static const char *const conditions[] = {
        "require always",          "require Rule: c u needs", "require v needs", "assume always",
        "assume always",           "assume u needs",          "marking",         "initially",
        "require d needs marked |"};
    sup_buffer_print(text, "measured\ncontrollable c d A0.go\nuncontrollable u v\n");
    sup_buffer_print(text, random_chance(seed, 20) ? "input b bool\n" : "variable b bool = any\n");
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        sup_buffer_printf(text, "variable %s = %s", variables[i][0],
                          random_chance(seed, 40) ? "any" : variables[i][1]);
        sup_buffer_print(text, random_chance(seed, 25) ? " blocking\n" : "\n");
    }
    sup_buffer_print(text, "define sum = n + k\ndefine pick = if w then e else f\n");
    for (uint32_t i = 0, count = 1 + random_below(seed, 3); i < count; i++)
        print_automaton(text, seed, i);
    for (uint32_t left = random_below(seed, 3); left > 0; left--) {
        sup_buffer_print(text, PICK(seed, conditions));
        sup_buffer_printf(text, " %s\n", PICK(seed, predicates));
    }
}

static void random_plants_keep_their_closed_loops(void **state) {
    struct loading *loading = *state;
    const uint32_t count = 400 * random_scale();
    uint32_t supervised = 0;
    for (uint64_t number = 0; number < count; number++) {
        uint64_t seed = number;
        sup_buffer_t *model;
        assert_ok(sup_buffer_new(loading->ctx, &model));
        print_plant(model, &seed);
        if (write_cif(loading, sup_buffer_data(model))) {
            assert_contains(sup_ctx_error(loading->ctx), "cannot hold the choice");
        } else {
            assert_same_closed_loop(loading, sup_buffer_data(model));
            supervised += classical_states(loading->ctx, loading->des) > 0;
        }
        sup_buffer_free(model);
    }
    /* About half have a supervisor. Without many such, equal counts would show little. */
    assert_in_range(supervised, count / 3, count);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(cif_keeps_its_shape),
        LOADING_TEST(names_become_legal_and_stay_distinct),
        LOADING_TEST(guards_over_a_wide_range_are_no_choice),
        LOADING_TEST(what_cif_cannot_hold),
        LOADING_TEST(deep_expressions_are_written_in_parts),
        LOADING_TEST(random_plants_keep_their_closed_loops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
