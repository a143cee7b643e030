/* Joint moves with guards, updates and conditions. */
#include <stdio.h>

#include "model/network.h"
#include "support/loading.h"
#include "support/random.h"

#define HEAD "controllable e f\nvariable n 0..2 = 2\nautomaton A\ninitial a\n"

struct bench {
    struct sup_network network;
    struct sup_moves initial;
    struct sup_moves moves;
    sup_buffer_t *text;
};

static int open_bench(struct loading *loading, const char *model, struct bench *bench) {
    *bench = (struct bench){0};
    loading_reset(loading);
    if (loading_add(loading, "m", model))
        fail_msg("%s in\n%s", sup_ctx_error(loading->ctx), model);
    assert_ok(sup_buffer_new(loading->ctx, &bench->text));
    SUP_TRY(sup_network_compile(&bench->network, loading->des, true));
    return sup_network_initial(&bench->network, &bench->initial);
}

static void close_bench(sup_ctx_t *ctx, struct bench *bench) {
    sup_moves_release(ctx, &bench->initial);
    sup_moves_release(ctx, &bench->moves);
    sup_network_release(&bench->network);
    sup_buffer_free(bench->text);
}

/* Describes the moves of the first initial state: each one's target, or why it is lost. */
static void describe_moves(struct bench *bench) {
    const struct sup_network *network = &bench->network;
    assert_ok(sup_network_expand(network, bench->initial.keys, true, &bench->moves));
    for (size_t move = 0; move < bench->moves.count; move++) {
        const sup_event_t event = bench->moves.events[move] & ~SUP_MOVE_REFUSED;
        const uint64_t *target = bench->moves.keys + move * network->key_words;
        struct sup_blame blame = {.found = true};
        sup_buffer_print(bench->text, move ? "; " : "");
        sup_move_print(network->des, event, bench->text);
        sup_buffer_print(bench->text, " ");
        if (event != bench->moves.events[move] || sup_network_is_forbidden(network, target))
            assert_ok(
                sup_network_explain(network, bench->initial.keys, event, bench->text, &blame));
        else
            sup_network_print(network, target, true, " ", bench->text);
        assert_true(blame.found);
    }
}

static void moves_follow_the_rules(void **state) {
    struct loading *loading = *state;
    static const char *const cases[][2] = {
        {"a -> b: e [n == 2] / n := n - 2\na -> c: f [n < 2]", "e A.b n=0"},
        {"variable m -1..2 = -1\na -> a: e / m := n\nautomaton B\ninitial p\np -> q: e [a] / n := "
         "m + 1",
         "e A.a B.q n=0 m=2"},
        {"a -> b: e [n > 0]\na -> b: e [n > 1]\na -> c: e\na -> a: f",
         "e A.b n=2; e A.c n=2; f A.a n=2"},
        {"a -> a: e / n := n + 1", "e makes A set n to 3, outside its range 0..2"},
        {"a -> b: e / n := n + 1\nassume always a", "e makes A set n to 3, outside its range 0..2"},
        {"a -> a: e / n := 1\nautomaton B\ninitial p\np -> p: e / n := n - 1", "e A.a B.p n=1"},
        {"a -> a: e / n := 1\nautomaton B\ninitial p\np -> p: e / n := 0",
         "e makes B set n to 0, while the same move sets it to 1"},
        {"variable k 0..1 = 1 blocking\na -> a: e / k := 2\na -> a: f / k := 0, k := 1", ""},
        {"variable p {x y} = x\nvariable q {z y} = y\na -> a: e / p := q\na -> a: f / q := p",
         "e A.a n=2 p=y q=y; f makes A set q to x, which is not one of its values"},
        {"a -> a: e / n := 1 / (n - 2)", "e fails in A, as `1 / (n - 2)` divides by zero (n=2)"},
        {"a -> a: e [a & 1 % (n - 2) = 0]\na -> a: f [n != 2 & 1 / (n - 2) = 0]",
         "e fails in A, as `1 % (n - 2) == 0` divides by zero (n=2)"},
        {"a -> a: e [1 / (n - 2) = 0]\nautomaton B\ninitial p\np -> p: e [n = 0]", ""},
        {"a -> a: e\nassume e needs 1 / (n - 2) = 0",
         "e breaks the assumption at m:6, as `1 / (n - 2) == 0` divides by zero (n=2)"},
        {"a -> b: e\nassume always a | 1 / (n - 2) = 0",
         "e breaks the assumption at m:6, as `A.a | 1 / (n - 2) == 0` divides by zero (A.b, n=2)"},
        {"a -> b: e f\nassume e needs n < 2\nrequire e needs false", "f A.b n=2"},
        {"a -> b: e\nassume always a\nrequirement R\ninitial r\nalphabet e", ""},
        {"a -> b: e\ndefine d = a & n < 2\nrequire Room: e f needs !b & d",
         "e breaks the requirement Room, as `n < 2` does not hold (n=2)"},
        {"a -> b: e\nrequire always a",
         "e breaks the requirement at m:6, as `A.a` does not hold (A.b)"},
        {"a -> b: e\nforbidden b", "e puts A in its forbidden state b"},
        {"a -> b: e\nrequirement R\ninitial r\nalphabet e",
         "e breaks the requirement \"R\", which does not allow e in its state r"},
        {"requirement Q\ninitial r\nr -> s: e [n = 0]\nr -> s: f / n := 0",
         "e breaks the requirement Q, which does not allow e in its state r, as `n == 0` does not "
         "hold (n=2); f A.a Q.s n=0"},
        {"marked a\nmarking n = 2\na -> b: e [marked]\na -> b: f [!marked]", "e A.b n=2"},
        {"input i bool\ninput j 4..6\nassume always j != 5",
         "i=true A.a n=2 i=true j=4; j=6 A.a n=2 i=false j=6"},
        {"variable x 0..2000000000 = 7\nvariable y 0..2000000000 = 9\nvariable z 0..2000000000 = "
         "1\n"
         "a -> a: e / z := x * y, x := z",
         "e A.a n=2 x=1 y=9 z=63"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char model[512];
        struct bench bench;
        snprintf(model, sizeof model, HEAD "%s", cases[i][0]);
        assert_ok(open_bench(loading, model, &bench));
        describe_moves(&bench);
        assert_string_equal(sup_buffer_data(bench.text), cases[i][1]);
        close_bench(loading->ctx, &bench);
    }
}

static void append(char *text, size_t size, const char *more) {
    snprintf(text + strlen(text), size - strlen(text), "%s", more);
}

static void initial_states_are_not_tried_one_by_one(void **state) {
    struct loading *loading = *state;
    char model[8192] =
        HEAD "variable x 0..2000000000 = any\nvariable y -1000000000..1000000000 = any\n"
             "initially (x = 1999999999 | x = 5) & y = 7 - x % 10\n";
    for (int i = 0; i < 80; i++)
        snprintf(model + strlen(model), sizeof model - strlen(model),
                 "variable b%d bool = any\ninitially b%d = last\n", i, i);
    append(model, sizeof model, "variable last bool = any\n");
    struct bench bench;
    assert_ok(sup_ctx_set(loading->ctx, SUP_LIMIT_STATES, 1000));
    assert_ok(open_bench(loading, model, &bench));
    assert_int_equal(bench.initial.count, 4);
    close_bench(loading->ctx, &bench);

    static const char *const too_large[] = {HEAD "variable x 0..2000000000 = any",
                                            HEAD "variable x 0..2000000000 = any\ninitially x > 0",
                                            HEAD "input x 0..65533"};
    for (size_t i = 0; i < COUNT_OF(too_large); i++) {
        assert_int_equal(open_bench(loading, too_large[i], &bench), SUP_ERR_LIMIT);
        close_bench(loading->ctx, &bench);
    }
}

static void append_number(char *text, size_t size, uint64_t *seed) {
    static const char *const terms[] = {
        "x", "y", "-x", "2", "-3", "(x - y)", "(if p then y else 1)"};
    snprintf(text + strlen(text), size - strlen(text), "%s %c %s", terms[random_below(seed, 7)],
             "+-*/%"[random_below(seed, 5)], terms[random_below(seed, 7)]);
}

/* The search prunes by bounds, and must find just what testing every valuation finds. */
static void bounds_lose_no_initial_state(void **state) {
    struct loading *loading = *state;
    static const char *const comparisons[] = {" < ", " <= ", " == ", " != ", " > ", " >= "};
    static const char *const tails[] = {"",       " | p",       " & m = v",
                                        " -> !q", " == marked", " & m != u"};
    size_t found = 0;
    for (uint64_t round = 0; round < 400 * random_scale(); round++) {
        uint64_t seed = round;
        char model[512] = "variable x -4..3 = any\nvariable y -2..5 = any\nvariable m {u v} = any\n"
                          "automaton A\ninitial p r\nstate q\ninitial s\nmarked r\n";
        append(model, sizeof model, random_chance(&seed, 50) ? "initially " : "assume always ");
        append_number(model, sizeof model, &seed);
        append(model, sizeof model, comparisons[random_below(&seed, 6)]);
        append_number(model, sizeof model, &seed);
        append(model, sizeof model, tails[random_below(&seed, 6)]);
        struct bench bench;
        assert_ok(open_bench(loading, model, &bench));
        size_t expected = 0;
        for (uint64_t key = 0; key >> bench.network.key_bits == 0; key++)
            expected += sup_network_is_initial(&bench.network, &key);
        if (bench.initial.count != expected)
            fail_msg("%zu states, not %zu, in\n%s", bench.initial.count, expected, model);
        found += expected;
        close_bench(loading->ctx, &bench);
    }
    assert_true(found > 10000);
}

static void changes_are_numbered_after_the_events(void **state) {
    struct loading *loading = *state;
    const char *model = HEAD "input i bool\nvariable v bool = any\ninput j {p q r}\nsporadic j\n"
                             "variable w bool = any";
    assert_ok(loading_add(loading, "m", model));
    uint32_t count;
    uint32_t place;
    assert_ok(sup_des_count_moves(loading->des, &count));
    assert_int_equal(count, 7);
    for (sup_event_t event = 2; event < count; event++) {
        const uint32_t input = sup_change_input(loading->des, event, &place);
        assert_int_equal(input, event < 4 ? 1 : 3);
        assert_int_equal(sup_change_event(loading->des, input, place), event);
        assert_int_equal(sup_move_flags(loading->des, event),
                         SUP_EVENT_UNCONTROLLABLE | (event < 4 ? 0 : SUP_EVENT_SPORADIC));
    }
}

static void a_composition_counts_values(void **state) {
    struct loading *loading = *state;
    uint64_t states;
    uint64_t transitions;
    assert_ok(loading_add(loading, "m", HEAD "a -> a: e / n := n - 1\nrequire e needs false"));
    assert_ok(sup_des_composition_size(loading->des, &states, &transitions));
    assert_true(states == 3 && transitions == 2);

    loading_reset(loading);
    assert_ok(loading_add(loading, "m",
                          HEAD "a -> a: e [r] / n := n - 1\nrequirement Q\ninitial r\nr -> s: e\n"
                               "assume f needs s"));
    assert_ok(sup_des_composition_size(loading->des, &states, &transitions));
    assert_true(states == 2 && transitions == 1);
    assert_ok(sup_des_check_composable(loading->des));
    assert_contains(loading->notices, "the plant \"A\" reads what the requirement \"Q\" holds");
    assert_contains(loading->notices, "m:9:1: an assumption reads what the requirement \"Q\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(moves_follow_the_rules),
        LOADING_TEST(initial_states_are_not_tried_one_by_one),
        LOADING_TEST(bounds_lose_no_initial_state),
        LOADING_TEST(changes_are_numbered_after_the_events),
        LOADING_TEST(a_composition_counts_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
