/* Plants too wide for the property tests: many events, long keys, long letters, large estimates. */
#include "base/buffer.h"
#include "support/patterns.h"

static int setup(void **state) {
    sup_buffer_t *text = NULL;
    assert_ok(sup_buffer_new(sup_ctx_new(), &text));
    *state = text;
    return 0;
}

static int teardown(void **state) {
    sup_buffer_t *text = *state;
    sup_ctx_t *ctx = text->ctx;
    sup_buffer_free(text);
    sup_ctx_free(ctx);
    return 0;
}

static size_t command_count(const sup_online_t *online) {
    return sup_online_commands(online, NULL, 0);
}

/* Each of 40 silent commands picks a part; `drill` suits the even ones and `etch` the odd ones. */
static void forty_silent_commands_do_not_cost_their_subsets(void **state) {
    sup_buffer_t *text = *state;
    sup_buffer_print(text, "controllable drill etch\nautomaton G\ninitial start\n");
    for (int i = 0; i < 40; i++) {
        sup_buffer_printf(text, "controllable pick%d\nunobservable pick%d\n", i, i);
        sup_buffer_printf(text, "start -> part%d: pick%d\n", i, i);
        sup_buffer_printf(text, "part%d -> made: %s\n", i, i % 2 ? "etch" : "drill");
        sup_buffer_printf(text, "part%d -> scrap: %s\n", i, i % 2 ? "drill" : "etch");
    }
    struct compiled plant = compile_text(sup_buffer_data(text), "F made", SUP_METHOD_RANK);
    assert_ok(sup_ctx_set(plant.ctx, SUP_LIMIT_ESTIMATES, 200));
    assert_ok(sup_product_solve(plant.product, SUP_METHOD_AUTO));
    assert_int_equal(sup_product_least_deadline(plant.product), 1);

    sup_online_t *online = start_online(plant.product, 0);
    assert_int_equal(command_count(online), 1 + 20);
    assert_contains(pattern_text(online), "drill pick0 pick2 ");
    sup_online_free(online);

    assert_ok(sup_ctx_set(plant.ctx, SUP_LIMIT_ESTIMATES, 10));
    assert_ok(sup_product_solve(plant.product, SUP_METHOD_EXACT));
    assert_int_equal(sup_product_verdict(plant.product), SUP_VERDICT_UNDECIDED);
    assert_int_equal(sup_online_new(plant.product, &online), SUP_ERR_NO_SUPERVISOR);
    assert_contains(sup_ctx_error(plant.ctx), "estimate limit of 10");
    compiled_free(&plant);
}

static void assert_exact_commands(const sup_buffer_t *text, size_t count) {
    struct compiled plant = compile_text(sup_buffer_data(text), "F made", SUP_METHOD_RANK);
    assert_ok(sup_ctx_set(plant.ctx, SUP_LIMIT_ESTIMATES, 5000));
    assert_ok(sup_product_solve(plant.product, SUP_METHOD_EXACT));
    assert_int_equal(sup_product_least_deadline(plant.product), 2);
    sup_online_t *online = start_online(plant.product, 0);
    assert_int_equal(command_count(online), count);
    sup_online_free(online);
    compiled_free(&plant);
}

/* From each mode, silent commands lead to every later one. Their chains are 2^30. */
static void chains_of_silent_commands_do_not_cost_their_subsets(void **state) {
    sup_buffer_t *text = *state;
    sup_buffer_print(text, "controllable go\nautomaton G\ninitial m0\nnear -> made: go\n");
    for (int i = 1; i <= 30; i++) {
        sup_buffer_printf(text, "controllable to%d\nunobservable to%d\nm%d -> near: go\n", i, i, i);
        for (int from = 0; from < i; from++)
            sup_buffer_printf(text, "m%d -> m%d: to%d\n", from, i, i);
    }
    assert_exact_commands(text, 31);
}

/* Two silent commands serve for each of 30 stages, so 2^30 sets of them lead to the end. */
static void stages_of_silent_commands_do_not_cost_their_combinations(void **state) {
    sup_buffer_t *text = *state;
    sup_buffer_print(text, "controllable go\nautomaton G\ninitial s0\n");
    sup_buffer_print(text, "s30 -> near: go\nnear -> made: go\n");
    for (int i = 0; i < 30; i++) {
        sup_buffer_printf(text, "controllable a%d b%d\nunobservable a%d b%d\n", i, i, i, i);
        sup_buffer_printf(text, "s%d -> s%d: a%d b%d\n", i, i + 1, i, i);
    }
    assert_exact_commands(text, 61);
}

/* Eighty stages hand a token on, so the key has two words and the letter has two as well. */
static void keys_and_letters_may_take_several_words(void **state) {
    sup_buffer_t *text = *state;
    sup_buffer_print(text, "controllable pass0\n");
    for (int i = 0; i < 80; i++) {
        sup_buffer_printf(text, "controllable pass%d\nautomaton S%d\ninitial empty\n", i + 1, i);
        sup_buffer_printf(text, "empty -> full: pass%d\nfull -> over: pass%d\n", i, i + 1);
    }
    sup_buffer_append(text, "", 1);
    const size_t formula = sup_buffer_size(text);
    for (int i = 0; i < 80; i++)
        sup_buffer_printf(text, "F (S%d.full & ", i);
    sup_buffer_print(text, "F @pass80");
    for (int i = 0; i < 80; i++)
        sup_buffer_print(text, ")");

    const char *data = sup_buffer_data(text);
    struct compiled plant = compile_text(data, data + formula, SUP_METHOD_AUTO);
    assert_int_equal(sup_product_state_count(plant.product), 82);
    assert_int_equal(sup_product_least_deadline(plant.product), 81);
    assert_int_equal(sup_product_local_state(plant.product, 80, 79),
                     sup_des_find_state(plant.des, 79, "full"));
    compiled_free(&plant);
}

/* Five stations that clamp unobserved: 7^5 states, and 2^5 of them in one reach. */
static void a_cell_has_its_known_size_and_reach(void **state) {
    sup_buffer_t *text = *state;
    for (int i = 0; i < 5; i++) {
        sup_buffer_printf(text, "controllable start%d unload%d\n", i, i);
        sup_buffer_printf(text, "uncontrollable clamp%d finish%d\nunobservable clamp%d\n", i, i, i);
        sup_buffer_printf(text, "automaton W%d\ninitial idle\nidle -> setup: start%d\n", i, i);
        sup_buffer_printf(text, "setup -> work: clamp%d\nwork -> done: finish%d\n", i, i);
        sup_buffer_printf(text, "done -> idle: unload%d\n", i);
    }
    struct compiled plant =
        compile_text(sup_buffer_data(text),
                     "F W0.done & F W1.done & F W2.done & F W3.done & F W4.done", SUP_METHOD_AUTO);
    assert_int_equal(sup_product_state_count(plant.product), 16807);
    assert_int_equal(sup_product_transition_count(plant.product), 5 * 16807);
    assert_int_equal(sup_product_alpha(plant.product), 16807 - 1024 + 1);
    assert_int_equal(sup_product_least_deadline(plant.product), 15);
    assert_int_equal(sup_image_figure(plant.image, SUP_FIGURE_REACH), 32);

    uint64_t states = 0;
    uint64_t transitions = 0;
    assert_ok(sup_des_composition_size(plant.des, &states, &transitions));
    assert_int_equal(states, 1024);
    assert_int_equal(transitions, 5 * 1024);
    assert_ok(sup_product_solve(plant.product, SUP_METHOD_EXACT));
    assert_int_equal(sup_product_least_deadline(plant.product), 10);
    compiled_free(&plant);
}

/* Two neighbouring starts on a line merge all its states into one class, one at a time. */
static void enumeration_tightens_a_loose_class(void **state) {
    sup_buffer_t *text = *state;
    sup_buffer_print(text, "controllable on\nautomaton G\ninitial p0 p1\n");
    for (int i = 0; i < 20000; i++)
        sup_buffer_printf(text, "p%d -> p%d: on\n", i, i + 1);
    struct compiled plant = compile_text(sup_buffer_data(text), "F p20000", SUP_METHOD_AUTO);
    assert_int_equal(sup_product_least_deadline(plant.product), 20000);
    assert_int_equal(sup_image_figure(plant.image, SUP_FIGURE_REACH), 2);
    compiled_free(&plant);
}

#define SCALE_TEST(test) cmocka_unit_test_setup_teardown(test, setup, teardown)

int main(void) {
    const struct CMUnitTest tests[] = {
        SCALE_TEST(forty_silent_commands_do_not_cost_their_subsets),
        SCALE_TEST(chains_of_silent_commands_do_not_cost_their_subsets),
        SCALE_TEST(stages_of_silent_commands_do_not_cost_their_combinations),
        SCALE_TEST(keys_and_letters_may_take_several_words),
        SCALE_TEST(a_cell_has_its_known_size_and_reach),
        SCALE_TEST(enumeration_tightens_a_loose_class),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
