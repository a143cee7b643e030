/* Posing a problem, and what its product tells of tasks and traits. */
#include <stdlib.h>

#include "support/goals.h"
#include "support/loading.h"

#define SAW SOURCE_DIR "/tests/fixtures/v2/saw.sup"

static sup_problem_t *pose(struct loading *loading, const char *path) {
    sup_problem_t *problem = NULL;
    loading_file(loading, path, "");
    assert_ok(sup_problem_new(loading->des, &problem));
    return problem;
}

static sup_product_t *solve(const sup_problem_t *problem) {
    sup_product_t *product = NULL;
    assert_ok(sup_product_build(problem, &product));
    assert_int_equal(sup_product_worst_deadline(product, 0), SUP_INFINITE);
    assert_ok(sup_product_solve(product, SUP_METHOD_AUTO));
    return product;
}

static long count_of(const sup_product_t *product, int count) {
    sup_buffer_t *digits = NULL;
    const int error = sup_product_count(product, count, &digits);
    const long number = error ? error : strtol(sup_buffer_data(digits), NULL, 10);
    sup_buffer_free(digits);
    return number;
}

static void traits_follow_from_the_goal_and_the_tasks(void **state) {
    struct loading *loading = *state;
    sup_problem_t *problem = pose(loading, SAW);
    sup_spec_t *goal = goal_parse(loading->ctx, "F hot");
    const uint32_t classical = SUP_TRAIT_CLASSICAL | SUP_TRAIT_FAIR | SUP_TRAIT_LASTING;
    assert_int_equal(sup_problem_traits(problem), classical);
    assert_ok(sup_problem_set_goal(problem, goal));
    assert_int_equal(sup_problem_traits(problem), 0);
    assert_ok(sup_problem_set_trait(problem, SUP_TRAIT_FAIR, true));
    assert_int_equal(sup_problem_traits(problem), SUP_TRAIT_FAIR);
    assert_ok(sup_problem_set_trait(problem, SUP_TRAIT_FAIR, false));
    assert_ok(sup_problem_set_goal(problem, NULL));
    assert_int_equal(sup_problem_traits(problem), classical);
    assert_ok(sup_problem_add_task(problem, "heat", goal));
    assert_ok(sup_problem_set_trait(problem, SUP_TRAIT_LASTING, false));
    assert_int_equal(sup_problem_traits(problem), SUP_TRAIT_LASTING);
    sup_problem_free(problem);
    sup_spec_free(goal);
}

static void a_refused_call_leaves_the_problem_as_it_was(void **state) {
    struct loading *loading = *state;
    sup_problem_t *problem = pose(loading, SAW);
    sup_spec_t *goal = goal_parse(loading->ctx, "F hot");
    sup_product_t *product = NULL;
    assert_ok(sup_problem_add_task(problem, "rest", goal));
    assert_int_equal(sup_problem_add_plant_tasks(problem), SUP_ERR_INPUT);
    assert_contains(sup_ctx_error(loading->ctx), "there is a task \"rest\" already");
    assert_int_equal(sup_problem_add_task(problem, "\xFF", goal), SUP_ERR_INPUT);
    assert_int_equal(sup_problem_add_task(problem, NULL, goal), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_problem_add_task(problem, "other", NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_problem_set_trait(problem, SUP_TRAIT_CLASSICAL, true), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_problem_set_engine(problem, SUP_ENGINE_AUTO + 1), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_problem_set_engine(problem, -1), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_product_build(problem, NULL), SUP_ERR_ARGUMENT);
    assert_ok(sup_problem_set_trait(problem, SUP_TRAIT_MEASURED, true));
    assert_int_equal(sup_product_build(problem, &product), SUP_ERR_INPUT);
    assert_contains(sup_ctx_error(loading->ctx), "cannot be measured");

    assert_ok(sup_problem_set_trait(problem, SUP_TRAIT_MEASURED, false));
    assert_ok(sup_problem_add_task(problem, "cut", goal));
    product = solve(problem);
    assert_int_equal(sup_product_task_count(product), 2);
    assert_string_equal(sup_product_task_name(product, 1), "cut");
    sup_product_free(product);
    sup_problem_free(problem);
    sup_spec_free(goal);
}

static void nothing_is_a_harmless_argument(void **state) {
    struct loading *loading = *state;
    sup_problem_t *problem = NULL;
    sup_product_t *product = NULL;
    assert_int_equal(sup_problem_new(NULL, &problem), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_problem_new(loading->des, NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_problem_set_goal(NULL, NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_problem_add_plant_tasks(NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_problem_set_trait(NULL, SUP_TRAIT_FAIR, true), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_problem_set_engine(NULL, SUP_ENGINE_AUTO), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_product_build(NULL, &product), SUP_ERR_ARGUMENT);
    assert_int_equal(count_of(NULL, SUP_COUNT_STATES), SUP_ERR_ARGUMENT);
    assert_int_equal(
        sup_problem_traits(NULL) | sup_product_traits(NULL) | sup_product_task_count(NULL), 0);
    assert_null(sup_product_event_name(NULL, 0));
    assert_int_equal(sup_product_start_target(NULL, 0, 0), SUP_NONE);
    sup_problem_free(NULL);
}

static void a_product_knows_its_tasks_without_the_problem(void **state) {
    sup_problem_t *problem = pose(*state, SOURCE_DIR "/tests/cases/dead-end.sup");
    assert_ok(sup_problem_add_plant_tasks(problem));
    sup_product_t *product = solve(problem);
    sup_problem_free(problem);
    assert_int_equal(sup_product_engine(product), SUP_ENGINE_EXPLICIT);
    assert_int_equal(sup_product_traits(product), SUP_TRAIT_LASTING);
    assert_true(sup_product_has_least_ranks(product));
    assert_int_equal(sup_product_worst_deadline(product, 0), 3);
    assert_int_equal(sup_product_worst_deadline(product, 1), SUP_INFINITE);
    assert_null(sup_product_task_name(product, 1));
    assert_string_equal(sup_product_event_name(product, 4), "task: cut");
    assert_null(sup_product_event_name(product, 5));

    const sup_state_t started = sup_product_start_target(product, 0, 0);
    assert_true(sup_product_state_is_met(product, 0) &&
                !sup_product_state_is_met(product, started));
    assert_int_equal(sup_product_state_task(product, 0), SUP_NONE);
    assert_int_equal(sup_product_state_task(product, started), 0);
    assert_int_equal(sup_product_rank(product, started), 2);
    assert_int_equal(sup_product_start_target(product, 0, 1), SUP_NONE);
    assert_int_equal(count_of(product, SUP_COUNT_STATES), 10);
    assert_int_equal(count_of(product, SUP_COUNT_TRANSITIONS), 10);
    assert_int_equal(count_of(product, SUP_COUNT_CLOSED_LOOP), SUP_ERR_UNSUPPORTED);
    assert_int_equal(count_of(product, SUP_COUNT_LOST_INITIAL + 1), SUP_ERR_ARGUMENT);

    sup_online_t *online = NULL;
    assert_ok(sup_online_new(product, &online));
    assert_int_equal(sup_online_set_deadline(online, 2), SUP_ERR_ARGUMENT);
    assert_contains(sup_ctx_error(((struct loading *)*state)->ctx),
                    "the 3 that the task \"cut\" can need");
    sup_online_free(online);
    sup_product_free(product);
}

static void the_classical_problem_shows_no_task(void **state) {
    struct loading *loading = *state;
    sup_problem_t *problem = NULL;
    assert_ok(loading_add(loading, "m.sup",
                          "measured\ncontrollable go drop\nautomaton A\ninitial a bin\nmarked a\na "
                          "-> b: go\nb -> a: go\nb -> bin: drop\n"));
    assert_ok(sup_problem_new(loading->des, &problem));
    for (int engine = SUP_ENGINE_EXPLICIT; engine <= SUP_ENGINE_SYMBOLIC; engine++) {
        assert_ok(sup_problem_set_engine(problem, engine));
        sup_product_t *product = solve(problem);
        assert_int_equal(sup_product_engine(product), engine);
        assert_int_equal(sup_product_task_count(product), 0);
        assert_null(sup_product_event_name(product, 2));
        assert_int_equal(count_of(product, SUP_COUNT_STATES), 3);
        assert_int_equal(count_of(product, SUP_COUNT_CLOSED_LOOP), 2);
        assert_int_equal(count_of(product, SUP_COUNT_LOST_INITIAL), 1);
        sup_product_free(product);
    }
    sup_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(traits_follow_from_the_goal_and_the_tasks),
        LOADING_TEST(a_refused_call_leaves_the_problem_as_it_was),
        LOADING_TEST(nothing_is_a_harmless_argument),
        LOADING_TEST(a_product_knows_its_tasks_without_the_problem),
        LOADING_TEST(the_classical_problem_shows_no_task),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
