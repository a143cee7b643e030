/* The two engines on the classical problem of random modular plants: verdicts, counts and runs. */
#include "support/loading.h"
#include "support/random.h"
#include "support/random_model.h"
#include "symbolic/symbolic.h"

#define EXPECT(condition)                                                                          \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("%s fails in\n%s", #condition, text);                                         \
    } while (0)

static sup_product_t *solve(const sup_des_t *des, int engine, bool measured) {
    sup_problem_t *problem;
    sup_product_t *product;
    assert_ok(sup_problem_new(des, &problem));
    assert_ok(sup_problem_set_engine(problem, engine));
    assert_ok(sup_problem_set_trait(problem, SUP_TRAIT_MEASURED, measured));
    const int error = sup_product_build(problem, &product);
    sup_problem_free(problem);
    if (error)
        return NULL;
    assert_ok(sup_product_solve(product, SUP_METHOD_AUTO));
    assert_int_equal(sup_product_engine(product), engine);
    return product;
}

/* Solves it again in the way that only large plants come to. */
static void narrow(sup_product_t *product) {
    struct sup_symbolic *self = sup_symbolic_of(product);
    if (self->goals)
        return;
    self->reachable = self->closed_loop = SUP_NONE;
    assert_ok(sup_classical_win_narrowly(self, sup_classical_hopeful(self), UINT64_MAX));
}

static bool has_closed_loop(const sup_product_t *product) {
    sup_buffer_t *digits = NULL;
    const int error = product ? sup_product_count(product, SUP_COUNT_CLOSED_LOOP, &digits) : 1;
    sup_buffer_free(digits);
    return error == 0;
}

static void compare_counts(sup_product_t *const *products, const char *text) {
    for (int count = SUP_COUNT_STATES; count <= SUP_COUNT_LOST_INITIAL; count++) {
        sup_buffer_t *digits[2];
        assert_ok(sup_product_count(products[0], count, &digits[0]));
        assert_ok(sup_product_count(products[1], count, &digits[1]));
        if (strcmp(sup_buffer_data(digits[0]), sup_buffer_data(digits[1])) != 0)
            fail_msg("count %d is %s when listed, and %s on diagrams, in\n%s", count,
                     sup_buffer_data(digits[0]), sup_buffer_data(digits[1]), text);
        sup_buffer_free(digits[0]);
        sup_buffer_free(digits[1]);
    }
}

static void expect_reason(sup_online_t *online, sup_event_t event, const char *text) {
    sup_explanation_t *reason;
    assert_ok(sup_online_explain(online, event, &reason));
    EXPECT((sup_explanation_cause(reason) == SUP_CAUSE_NONE) ==
           sup_pattern_enables(sup_online_pattern(online), event));
    sup_explanation_free(reason);
}

/* Tells both the same events and values, possible or not. */
static void compare_runs(sup_product_t *const *products, uint64_t *seed, const char *text) {
    sup_online_t *online[2];
    assert_ok(sup_online_new(products[0], &online[0]));
    assert_ok(sup_online_new(products[1], &online[1]));
    const uint32_t signals = sup_online_signal_count(online[0]);
    for (int step = 0; step < 60; step++) {
        EXPECT(sup_online_status(online[0]) == sup_online_status(online[1]));
        EXPECT(sup_pattern_mask(sup_online_pattern(online[0]))[0] ==
               sup_pattern_mask(sup_online_pattern(online[1]))[0]);
        expect_reason(online[1], (uint32_t)step % 6, text);
        const bool tells = signals && (sup_online_is_open(online[0]) || random_chance(seed, 20));
        const uint32_t subject = random_below(seed, tells ? signals : 6);
        const int32_t value = (int32_t)random_below(seed, 3);
        for (size_t i = 0; i < 2; i++) {
            if (sup_online_status(online[i]) == SUP_STATUS_FAULT)
                sup_online_clear_fault(online[i]);
            else if (tells)
                sup_online_tell(online[i], subject, value);
            else
                sup_observe(online[i], subject);
        }
    }
    sup_online_free(online[0]);
    sup_online_free(online[1]);
}

/* Returns whether there is a supervisor that knows the state. */
static bool compare_engines(const sup_des_t *des, uint64_t *seed, const char *text) {
    const bool measured = random_chance(seed, 60);
    sup_product_t *products[] = {solve(des, SUP_ENGINE_EXPLICIT, measured),
                                 solve(des, SUP_ENGINE_SYMBOLIC, measured)};
    if (products[1] && random_chance(seed, 50))
        narrow(products[1]);
    const bool is_certain = has_closed_loop(products[0]);
    const bool exists = is_certain && sup_product_verdict(products[0]) == SUP_VERDICT_SUPERVISOR;
    EXPECT(has_closed_loop(products[1]) == is_certain);
    if (is_certain) {
        EXPECT(sup_product_verdict(products[0]) == sup_product_verdict(products[1]));

        compare_counts(products, text);
    }
    if (is_certain && !exists) {
        sup_explanation_t *reason;
        assert_ok(sup_product_explain(products[1], &reason));
        EXPECT(sup_explanation_cause(reason) != SUP_CAUSE_NONE);
        sup_explanation_free(reason);
    }
    if (exists) {
        EXPECT(sup_product_method(products[0]) == sup_product_method(products[1]));
        compare_runs(products, seed, text);
    }
    sup_product_free(products[0]);
    sup_product_free(products[1]);
    return exists;
}

static void engines_agree(void **state) {
    struct loading *loading = *state;
    uint32_t supervisors = 0;
    for (uint64_t round = 1; round <= 1000 * (uint64_t)random_scale(); round++) {
        uint64_t seed = round;
        sup_buffer_t *text;
        loading_reset(loading);
        assert_ok(sup_buffer_new(loading->ctx, &text));
        random_model(&seed, round % 3 != 0, text);
        assert_ok(loading_add(loading, "m", sup_buffer_data(text)));
        supervisors += compare_engines(loading->des, &seed, sup_buffer_data(text));
        sup_buffer_free(text);
    }
    assert_true(supervisors > 200);
}

int main(void) {
    const struct CMUnitTest tests[] = {LOADING_TEST(engines_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
