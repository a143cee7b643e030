/* Which engine `auto` takes, and counts that are too large to list. */
#include "support/loading.h"

/* Lamps that are switched one by one, so 2^count states. */
static void load_lamps(struct loading *loading, unsigned count, const char *more) {
    sup_buffer_t *text;
    loading_reset(loading);
    assert_ok(sup_buffer_new(loading->ctx, &text));
    for (unsigned i = 0; i < count; i++)
        sup_buffer_printf(text,
                          "controllable on%u off%u\nautomaton L%u\ninitial dark\nmarked dark\n"
                          "dark -> lit: on%u\nlit -> dark: off%u\n",
                          i, i, i, i, i);
    sup_buffer_print(text, more);
    assert_ok(loading_add(loading, "lamps", sup_buffer_data(text)));
    sup_buffer_free(text);
}

/* Returns the engine, or an error. */
static int choose(const struct loading *loading, const char *formula, const char *states) {
    sup_problem_t *problem;
    sup_spec_t *goal = NULL;
    sup_product_t *product = NULL;
    sup_buffer_t *digits = NULL;
    assert_ok(sup_problem_new(loading->des, &problem));
    assert_ok(formula ? sup_spec_parse(loading->ctx, formula, &goal) : 0);
    assert_ok(sup_problem_set_goal(problem, goal));
    assert_ok(sup_problem_set_engine(problem, SUP_ENGINE_AUTO));
    int result = sup_product_build(problem, &product);
    if (!result) {
        result = sup_product_engine(product);
        assert_ok(sup_product_count(product, SUP_COUNT_STATES, &digits));
        assert_string_equal(sup_buffer_data(digits), states);
    }
    sup_buffer_free(digits);
    sup_product_free(product);
    sup_problem_free(problem);
    sup_spec_free(goal);
    return result;
}

static void small_products_are_listed(void **state) {
    load_lamps(*state, 10, "");
    assert_int_equal(choose(*state, NULL, "1024"), SUP_ENGINE_EXPLICIT);
    load_lamps(*state, 17, "");
    assert_int_equal(choose(*state, NULL, "131072"), SUP_ENGINE_SYMBOLIC);
    load_lamps(*state, 10, "variable a 0..999 = 0\nvariable b 0..999 = 0\n");
    assert_int_equal(choose(*state, NULL, "1024"), SUP_ENGINE_EXPLICIT);
    load_lamps(*state, 80, "");
    assert_int_equal(choose(*state, NULL, "1208925819614629174706176"), SUP_ENGINE_SYMBOLIC);
}

static void a_single_goal_is_listed_if_it_fits(void **state) {
    struct loading *loading = *state;
    load_lamps(loading, 17, "");
    assert_int_equal(choose(loading, "F L0.lit", "196608"), SUP_ENGINE_EXPLICIT);
    const uint64_t limit = sup_ctx_get(loading->ctx, SUP_LIMIT_MEMORY);
    assert_ok(sup_ctx_set(loading->ctx, SUP_LIMIT_MEMORY, 4 << 20));
    assert_int_equal(choose(loading, "F L0.lit", "196608"), SUP_ENGINE_SYMBOLIC);
    assert_ok(sup_ctx_set(loading->ctx, SUP_LIMIT_MEMORY, limit));

    /* Its goal is past what the first trial allows. */
    load_lamps(loading, 6, "");
    assert_int_equal(choose(loading, "F(L0.lit & X[11] L1.lit)", "65600"), SUP_ENGINE_EXPLICIT);

    load_lamps(loading, 40, "");
    assert_ok(sup_ctx_set(loading->ctx, SUP_LIMIT_STATES, 1000));
    assert_int_equal(choose(loading, "F L0.lit", ""), SUP_ERR_LIMIT);
    assert_contains(sup_ctx_error(loading->ctx), "the state limit of 1000");
}

static void what_diagrams_cannot_take_is_listed(void **state) {
    load_lamps(*state, 6, "variable wide 0..99999 = 0\n");
    assert_int_equal(choose(*state, NULL, "64"), SUP_ENGINE_EXPLICIT);
    load_lamps(*state, 17, "unobservable on0\n");
    assert_int_equal(choose(*state, NULL, "131072"), SUP_ENGINE_EXPLICIT);
}

static void an_unobservable_command_does_not_fill_the_memory(void **state) {
    struct loading *loading = *state;
    load_lamps(loading, 40, "unobservable on0\n");
    assert_ok(sup_ctx_set(loading->ctx, SUP_LIMIT_MEMORY, 8 << 20));
    assert_int_equal(choose(loading, NULL, "1099511627776"), SUP_ENGINE_SYMBOLIC);
}

static void expect_composition(const struct loading *loading, const char *states,
                               const char *transitions) {
    sup_buffer_t *digits[2];
    assert_ok(sup_des_count_composition(loading->des, &digits[0], &digits[1]));
    assert_string_equal(sup_buffer_data(digits[0]), states);
    assert_string_equal(sup_buffer_data(digits[1]), transitions);
    sup_buffer_free(digits[0]);
    sup_buffer_free(digits[1]);
}

static void compositions_are_counted_at_any_size(void **state) {
    load_lamps(*state, 3, "");
    expect_composition(*state, "8", "24");
    load_lamps(*state, 70, "requirement Never\ninitial r\nalphabet on0\n");
    expect_composition(*state, "1180591620717411303424", "82641413450218791239680");
    load_lamps(*state, 18, "variable wide 0..99999 = 0\n");
    expect_composition(*state, "262144", "4718592");
    assert_int_equal(sup_des_count_composition(NULL, NULL, NULL), SUP_ERR_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(small_products_are_listed),
        LOADING_TEST(a_single_goal_is_listed_if_it_fits),
        LOADING_TEST(what_diagrams_cannot_take_is_listed),
        LOADING_TEST(an_unobservable_command_does_not_fill_the_memory),
        LOADING_TEST(compositions_are_counted_at_any_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
