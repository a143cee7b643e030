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

static bool count_report(void *user, const char *phase, uint64_t done, uint64_t total) {
    (void)phase;
    (void)done;
    (void)total;
    uint32_t *left = user;
    return (*left)-- > 0;
}

/* Progress is reported by the amount of work, so cancelling bounds that without a clock. */
static void assert_solves_briefly(const sup_buffer_t *text, int method, uint32_t least_deadline) {
    struct compiled plant = compile_text(sup_buffer_data(text), "F made", SUP_METHOD_RANK);
    uint32_t reports = 100;
    sup_ctx_set_progress(plant.ctx, count_report, &reports);
    assert_ok(sup_product_solve(plant.product, method));
    assert_int_equal(sup_product_least_deadline(plant.product), least_deadline);
    compiled_free(&plant);
}

/* A part that may be of any of these kinds: `drill` suits the even ones and `etch` the odd ones. */
static void print_unknown_part(sup_buffer_t *text, int kinds) {
    sup_buffer_print(text, "controllable drill etch\nautomaton G\n");
    for (int i = 0; i < kinds; i++) {
        sup_buffer_printf(text, "initial p%d\np%d -> made: %s\n", i, i, i % 2 ? "etch" : "drill");
        sup_buffer_printf(text, "p%d -> scrap: %s\n", i, i % 2 ? "drill" : "etch");
    }
}

static void a_large_estimate_does_not_cost_its_pairs(void **state) {
    sup_buffer_t *text = *state;
    print_unknown_part(text, 5000);
    sup_buffer_print(text, "controllable probe\nuncontrollable is0 is1\n");
    sup_buffer_print(text, "probed0 -> p0: is0\nprobed1 -> p1: is1\n");
    for (int i = 0; i < 5000; i++)
        sup_buffer_printf(text, "p%d -> probed%d: probe\n", i, i % 2);
    assert_solves_briefly(text, SUP_METHOD_AUTO, 3);
}

/* Turning and swapping keep the set of all slots as it is, and lead half of them to any half. */
static void print_carousel(sup_buffer_t *text, int slots) {
    sup_buffer_print(text, "controllable turn swap\n");
    for (int i = 0; i < slots; i++) {
        sup_buffer_printf(text, "p%d -> p%d: turn\n", i, (i + 1) % slots);
        sup_buffer_printf(text, "p%d -> p%d: swap\n", i, i < 2 ? 1 - i : i);
    }
}

static void an_ambiguity_is_told_though_its_subsets_are_too_many(void **state) {
    sup_buffer_t *text = *state;
    print_unknown_part(text, 40);
    print_carousel(text, 40);
    struct compiled plant = compile_text(sup_buffer_data(text), "F made", SUP_METHOD_AUTO);
    uint32_t reports = 100;
    sup_ctx_set_progress(plant.ctx, count_report, &reports);
    sup_explanation_t *explanation;
    assert_ok(sup_product_explain(plant.product, &explanation));
    assert_int_equal(sup_explanation_cause(explanation), SUP_CAUSE_AMBIGUITY);
    assert_int_equal(sup_explanation_run_count(explanation), 40);
    sup_explanation_free(explanation);
    compiled_free(&plant);
}

/* Both ends look like `middle`, which merges their classes, but never like each other. */
static void pairs_decide_where_reaches_are_too_many(void **state) {
    sup_buffer_t *text = *state;
    sup_buffer_print(text, "controllable drill etch left right\nautomaton G\n");
    print_carousel(text, 40);
    for (int i = 0; i < 40; i++) {
        sup_buffer_printf(text, "%s p%d\np%d -> made: drill\n", i % 2 ? "state" : "initial", i, i);
        sup_buffer_printf(text, "p%d -> end0: left\np%d -> end1: right\n", i, i);
        sup_buffer_printf(text, "p%d -> middle: left right\n", i);
    }
    sup_buffer_print(text, "controllable ship\nmiddle -> made: ship\nend0 -> made: etch\n");
    sup_buffer_print(text, "end1 -> made: drill\nend1 -> scrap: etch\n");
    struct compiled plant = compile_text(sup_buffer_data(text), "F made", SUP_METHOD_RANK);
    assert_int_equal(sup_product_verdict(plant.product), SUP_VERDICT_SUPERVISOR);
    compiled_free(&plant);
}

/* Each event of the start leads to another place on a line, and so to another rank. */
static void print_fan(sup_buffer_t *text, const char *kind, int width) {
    sup_buffer_print(text, "controllable on\nautomaton G\ninitial start\np0 -> made: on\n");
    for (int i = 0; i < width; i++)
        sup_buffer_printf(text, "%s e%d\nstart -> p%d: e%d\np%d -> p%d: on\n", kind, i, i, i, i + 1,
                          i);
}

static void many_commands_are_not_searched_for_one_by_one(void **state) {
    sup_buffer_t *text = *state;
    print_fan(text, "controllable", 1000);
    sup_buffer_print(text, "controllable skip\nunobservable skip\nstart -> p0: skip\n");
    assert_solves_briefly(text, SUP_METHOD_EXACT, 1);
}

static void many_sensors_are_not_weighed_again_for_each(void **state) {
    sup_buffer_t *text = *state;
    print_fan(text, "uncontrollable", 20000);
    assert_solves_briefly(text, SUP_METHOD_EXACT, 20001);
}

/* It has few situations, but each takes a step over 5,000 moves for each of 5,000 events. */
static void the_search_for_a_silent_goal_counts_moves(void **state) {
    sup_buffer_t *text = *state;
    print_fan(text, "controllable", 5000);
    sup_buffer_print(text, "uncontrollable drop\nunobservable drop\np0 -> made: drop\n");
    sup_buffer_print(text, "made -> made: on\n");
    struct compiled plant = compile_text(sup_buffer_data(text), "F made", SUP_METHOD_RANK);
    sup_explanation_t *explanation;
    assert_ok(sup_product_explain_done(plant.product, 5001, &explanation));
    assert_int_equal(sup_explanation_cause(explanation), SUP_CAUSE_LIMIT);
    sup_explanation_free(explanation);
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
        SCALE_TEST(a_large_estimate_does_not_cost_its_pairs),
        SCALE_TEST(an_ambiguity_is_told_though_its_subsets_are_too_many),
        SCALE_TEST(pairs_decide_where_reaches_are_too_many),
        SCALE_TEST(many_commands_are_not_searched_for_one_by_one),
        SCALE_TEST(many_sensors_are_not_weighed_again_for_each),
        SCALE_TEST(the_search_for_a_silent_goal_counts_moves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
