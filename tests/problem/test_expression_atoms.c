/* Variables and expressions in goals, as the product sees them. */
#include "support/loading.h"

#define COUNTER                                                                                    \
    "controllable up swap\nvariable n 0..5 = 0\nvariable m 0..5 = 0\nvariable odd bool = false\n"  \
    "define high = n > 3\nautomaton A\ninitial a\nmarked a\n"                                      \
    "a -> a: up / n := n + 1, odd := !odd\na -> a: swap / n := m, m := n\n"
#define BELT                                                                                       \
    "controllable hall.belt.stop\ndefine hall.belt.full = odd\nautomaton hall.belt\ninitial on\n"
#define PLAIN "controllable e\nautomaton A\ninitial a\na -> b: e\nb -> c: e\n"

/* Gives SUP_INFINITE if there is no supervisor. */
static int find_deadline(struct loading *loading, const char *model, const char *formula,
                         uint32_t *deadline) {
    sup_spec_t *spec;
    sup_product_t *product = NULL;
    loading_reset(loading);
    assert_ok(loading_add(loading, "m", model));
    assert_ok(sup_spec_parse(loading->ctx, formula, &spec));
    int error = sup_product_new(loading->des, spec, &product);
    if (!error)
        error = sup_product_solve(product, SUP_METHOD_AUTO);
    *deadline = sup_product_least_deadline(product);
    sup_product_free(product);
    sup_spec_free(spec);
    return error;
}

static void goals_read_variables(void **state) {
    static const struct {
        const char *model;
        const char *formula;
        uint32_t deadline;
    } cases[] = {
        {COUNTER, "F odd", 1},
        {COUNTER, "F high", 4},
        {COUNTER, "F \"n == 3\"", 3},
        {COUNTER, "F \"n + m = 7 & odd\"", 8},
        {COUNTER, "\"n < 3\" U \"m = 3\"", SUP_INFINITE},
        {COUNTER, "F \"6 / n < 7\"", 1},
        {COUNTER, "F \"n > 5\"", SUP_INFINITE},
        {COUNTER "marking n = 1 & m > n", "F marked", 4},
        {COUNTER "require always n != 2", "F high", SUP_INFINITE},
        {COUNTER "require always n <= m + 2", "F high", 7},
        {COUNTER "require up needs n < 3", "F high", SUP_INFINITE},
        {PLAIN, "F \"!a & !A.b\"", 2},
        {PLAIN "label b: \"a & c\"", "F \"a & c\"", 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint32_t deadline;
        assert_ok(find_deadline(*state, cases[i].model, cases[i].formula, &deadline));
        if (deadline != cases[i].deadline)
            fail_msg("case %zu has the deadline %u", i, deadline);
    }
}

static void bad_atoms_are_explained(void **state) {
    struct loading *loading = *state;
    static const char *const cases[][2] = {
        {"F n", "`n` is not a boolean; compare it in quotes"},
        {"F hihg", "did you mean `high`?"},
        {"F \"n == odd\"", "1:3: in the atom `\"n == odd\"`, at character 3: the types differ"},
        {"F @stop", "did you mean `@hall.belt.stop`?"},
        {"F belt.on", "did you mean `hall.belt.on`?"},
        {"F \"!full\"", "did you mean \"hall.belt.full\"?"},
        {"F \"odd == True\"", "did you mean \"true\"?"},
        {"F \"odd & not high\"", "did you mean \"!\"?"},
        {"F \"n > 1 and odd\"", "did you mean \"&\"?"},
        {"F \"!od\"", "did you mean \"odd\"?"},
        {"F \"(n)\"", "an atom must be a boolean, not a number"},
        {"F \"{x} == {x}\"", "there is no value \"x\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint32_t deadline;
        assert_int_equal(find_deadline(loading, COUNTER BELT, cases[i][0], &deadline),
                         SUP_ERR_INPUT);
        assert_contains(sup_ctx_error(loading->ctx), cases[i][1]);
    }
}

static void every_allocation_may_fail(void **state) {
    struct loading *loading = *state;
    sup_spec_t *spec;
    assert_ok(loading_add(loading, "m",
                          COUNTER
                          "uncontrollable jump\na -> a: jump / n := 4\nvariable k 0..3 = any\n"
                          "initially k > n\nrequire Low: always !(high & m < 5)"));
    assert_ok(sup_spec_parse(loading->ctx, "F (odd & \"n + m > 0 & k > 0\")", &spec));
    int error = SUP_ERR_MEMORY;
    for (long allowed = 0; error == SUP_ERR_MEMORY; allowed++) {
        sup_product_t *product = NULL;
        sup_explanation_t *explanation = NULL;
        loading->allocations_left = allowed;
        error = sup_product_new(loading->des, spec, &product);
        if (!error)
            error = sup_product_solve(product, SUP_METHOD_AUTO);
        if (!error)
            error = sup_product_explain(product, &explanation);
        if (!error)
            assert_contains(sup_explanation_text(explanation), "breaks the requirement Low");
        sup_explanation_free(explanation);
        sup_product_free(product);
    }
    assert_ok(error);
    sup_spec_free(spec);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(goals_read_variables),
        LOADING_TEST(bad_atoms_are_explained),
        LOADING_TEST(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
