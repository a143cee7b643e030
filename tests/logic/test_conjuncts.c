/* A goal's parts accept together just when its whole automaton does. */
#include <stdio.h>

#include "logic/conjuncts.h"
#include "support/goals.h"
#include "support/loading.h"

static sup_ctx_t *context(void **state) {
    return ((struct loading *)*state)->ctx;
}

static void assert_same_words(const sup_spec_t *spec, const sup_dfas_t *parts) {
    uint64_t bits = 1;
    for (int word = 0; word < 300; word++) {
        uint32_t whole = 0;
        uint32_t states[16] = {0};
        for (int step = 0; step < 8; step++) {
            bool letter[16];
            for (size_t atom = 0; atom < COUNT_OF(letter); atom++) {
                bits = bits * 6364136223846793005U + 1442695040888963407U;
                letter[atom] = bits >> 63;
            }
            bool all_accept = true;
            for (size_t i = 0; i < parts->count; i++) {
                states[i] = sup_dfa_next(&parts->items[i], states[i], letter);
                all_accept &= states[i] == parts->items[i].accepting;
            }
            whole = sup_spec_next(spec, whole, letter);
            assert_int_equal(all_accept, whole == sup_spec_accepting_state(spec));
        }
    }
}

static void parts_accept_with_the_whole(void **state) {
    static const struct {
        const char *formula;
        size_t parts;
    } cases[] = {
        {"F a", 1},
        {"F a & F b & (c U d)", 3},
        {"F a & F (a & b) & X c", 2},
        {"!(G a | (F b -> G !c))", 3},
        {"(X a | X !a) & F b", 2},
        {"F a | F b", 1},
        {"false & F a", 2},
        {"(z U a) & (z U b) & (z U c) & (z U d) & (z U e) & F z & X z & F (z & a) & F (z & b)", 9},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sup_spec_t *spec = goal_parse(context(state), cases[i].formula);
        sup_dfas_t parts = {0};
        assert_ok(sup_spec_split(spec, &parts));
        assert_int_equal(parts.count, cases[i].parts);
        assert_same_words(spec, &parts);
        sup_dfas_release(context(state), &parts);
        sup_spec_free(spec);
    }
}

static sup_spec_t *parse_wide(sup_ctx_t *ctx, int count) {
    char formula[1024] = "F a0";
    for (int i = 1; i < count; i++)
        snprintf(formula + strlen(formula), 24, " & F a%d", i);
    return goal_parse(ctx, formula);
}

static void a_wide_goal_is_put_off_on_request(void **state) {
    sup_ctx_t *ctx = context(state);
    assert_int_equal(sup_ctx_set(ctx, SUP_USE_GOAL_PARTS, 2), SUP_ERR_ARGUMENT);
    assert_ok(sup_ctx_set(ctx, SUP_USE_GOAL_PARTS, 1));
    sup_spec_t *spec = parse_wide(ctx, 8);
    assert_int_equal(sup_spec_state_count(spec), 256);
    sup_spec_free(spec);

    spec = parse_wide(ctx, 9);
    assert_int_equal(sup_spec_state_count(spec), 0);
    sup_buffer_t *text = NULL;
    assert_int_equal(sup_spec_write_hoa(spec, &text), SUP_ERR_STATE);
    assert_ok(sup_spec_complete(spec));
    assert_int_equal(sup_spec_state_count(spec), 512);
    sup_spec_free(spec);

    spec = parse_wide(ctx, 40);
    sup_dfas_t parts = {0};
    assert_ok(sup_spec_split(spec, &parts));
    assert_int_equal(parts.count, 40);
    assert_int_equal(parts.items[39].roots.count, 2);
    sup_dfas_release(ctx, &parts);
    sup_spec_free(spec);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(parts_accept_with_the_whole),
        LOADING_TEST(a_wide_goal_is_put_off_on_request),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
