/* sup_sim_t: runs, settings and figures, on products, images and plants that differ. */
#include <stdlib.h>

#include "support/compiled.h"
#include "support/test.h"

#define EVENTS "controllable forth back finish\nuncontrollable slip\nunobservable slip\n"
#define START EVENTS "automaton G\ninitial here\n"
#define DETOUR START "here -> there: forth\nthere -> here: back\nhere -> goal: finish\n"

enum {
    RANDOM_PLANTS = 400,
    SEEDS = 20
};

struct loop {
    struct compiled compiled;
    sup_problem_t *problem;
    sup_online_t *online;
    sup_sim_t *sim;
};

static sup_problem_t *errand(const sup_des_t *des, const sup_spec_t *spec) {
    sup_problem_t *problem;
    assert_ok(sup_problem_new(des, &problem));
    assert_ok(sup_problem_set_goal(problem, spec));
    return problem;
}

static struct loop close_loop(struct compiled compiled) {
    struct loop loop = {.compiled = compiled, .problem = errand(compiled.des, compiled.spec)};
    assert_ok(sup_online_new(compiled.product, &loop.online));
    assert_ok(sup_sim_new(loop.problem, loop.online, &loop.sim));
    return loop;
}

static void loop_free(struct loop *loop) {
    sup_sim_free(loop->sim);
    sup_online_free(loop->online);
    sup_problem_free(loop->problem);
    compiled_free(&loop->compiled);
}

/* Returns a fingerprint of the run's events. */
static uint64_t run(sup_sim_t *sim, uint64_t seed) {
    uint64_t events = 0;
    assert_ok(sup_sim_reset(sim, seed));
    while (sup_sim_status(sim) == SUP_RUN_GOING) {
        assert_ok(sup_sim_step(sim));
        events = 31 * events + sup_sim_event(sim) + 1;
    }
    return events;
}

static uint64_t observations_to_goal(sup_sim_t *sim, uint64_t seed) {
    run(sim, seed);
    if (sup_sim_status(sim) != SUP_RUN_ENDED)
        fail_msg("%s", sup_sim_breach(sim));
    return sup_sim_figure(sim, SUP_SIM_FIGURE_OBSERVATIONS);
}

static void a_run_step_by_step(void **state) {
    (void)state;
    struct loop loop = close_loop(compile_text(DETOUR, "F goal", SUP_METHOD_AUTO));
    const sup_des_t *des = loop.compiled.des;
    sup_sim_t *sim = loop.sim;
    assert_int_equal(sup_sim_status(sim), SUP_RUN_NONE);
    assert_int_equal(sup_sim_local_state(sim, 0), SUP_NONE);
    assert_int_equal(sup_sim_state(sim), SUP_NONE);
    assert_int_equal(sup_sim_step(sim), SUP_ERR_STATE);

    assert_ok(sup_sim_reset(sim, 1));
    assert_int_equal(sup_sim_status(sim), SUP_RUN_GOING);
    assert_int_equal(sup_sim_event(sim), SUP_NONE);
    assert_int_equal(sup_sim_state(sim), 0);
    assert_int_equal(sup_sim_local_state(sim, 0), sup_des_find_state(des, 0, "here"));
    assert_int_equal(sup_sim_local_state(sim, 1), SUP_NONE);

    assert_ok(sup_sim_step(sim));
    assert_int_equal(sup_sim_status(sim), SUP_RUN_ENDED);
    assert_null(sup_sim_breach(sim));
    assert_int_equal(sup_sim_event(sim), sup_des_find_event(des, "finish"));
    assert_int_equal(sup_sim_local_state(sim, 0), sup_des_find_state(des, 0, "goal"));
    assert_int_equal(sup_online_status(loop.online), SUP_STATUS_DONE);
    assert_int_equal(sup_sim_figure(sim, SUP_SIM_FIGURE_MOVES), 1);
    assert_int_equal(sup_sim_figure(sim, SUP_SIM_FIGURE_POSSIBLE), 2);
    assert_int_equal(sup_sim_figure(sim, SUP_SIM_FIGURE_ENABLED), 1);
    assert_int_equal(sup_sim_figure(sim, -1) + sup_sim_figure(sim, 1000), 0);
    assert_int_equal(sup_sim_step(sim), SUP_ERR_STATE);
    loop_free(&loop);
}

/* The choices of release 1.0.0's supctl, in which targets count in the order of the model. */
static void a_seed_fixes_the_run(void **state) {
    (void)state;
    const char *plant = START "state a b c\nhere -> c: finish\nhere -> a: finish\n"
                              "here -> b: finish\n";
    struct loop loop = close_loop(compile_text(plant, "F @finish", SUP_METHOD_AUTO));
    char ends[9] = "";
    for (uint32_t seed = 0; seed < 8; seed++) {
        run(loop.sim, seed);
        ends[seed] = *sup_des_state_name(loop.compiled.des, 0, sup_sim_local_state(loop.sim, 0));
    }
    assert_string_equal(ends, "bccccbba");
    loop_free(&loop);
}

static void the_worst_plant_follows_the_levels(void **state) {
    (void)state;
    struct loop loop = close_loop(compile_text(DETOUR, "F goal", SUP_METHOD_AUTO));
    assert_ok(sup_sim_set(loop.sim, SUP_SIM_PLANT, SUP_PLANT_WORST));
    for (uint32_t deadline = 8; deadline > 0; deadline--) {
        sup_online_reset(loop.online);
        assert_ok(sup_online_set_deadline(loop.online, deadline));
        assert_int_equal(observations_to_goal(loop.sim, 1), deadline - (deadline + 1) % 2);
        assert_int_equal(sup_sim_figure(loop.sim, SUP_SIM_FIGURE_CUT_SHORT), 0);
    }

    static const uint32_t levels[] = {3, 3, 3, 3, 3};
    for (size_t count = 1; count <= COUNT_OF(levels); count += 2) {
        sup_online_reset(loop.online);
        assert_ok(sup_online_set_levels(loop.online, levels, count));
        assert_ok(sup_sim_set(loop.sim, SUP_SIM_PLANT, SUP_PLANT_WORST));
        assert_int_equal(sup_sim_status(loop.sim), SUP_RUN_NONE);
        assert_int_equal(observations_to_goal(loop.sim, 1), count + 2);
    }
    loop_free(&loop);
}

static void compare_with_image(struct loop *loop, uint32_t deadline) {
    const struct compiled *compiled = &loop->compiled;
    const size_t size = (size_t)sup_image_figure(compiled->image, SUP_FIGURE_RAM);
    void *memory = malloc(size);
    sup_online_t *online;
    sup_sim_t *sim;
    assert_ok(sup_online_init(memory, size, sup_image_data(compiled->image),
                              sup_image_size(compiled->image), &online));
    assert_ok(sup_online_set_deadline(online, deadline));
    assert_ok(sup_sim_new(loop->problem, online, &sim));
    assert_int_equal(sup_sim_set(sim, SUP_SIM_PLANT, SUP_PLANT_WORST), SUP_ERR_UNSUPPORTED);
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        assert_int_equal(run(sim, seed), run(loop->sim, seed));
        assert_int_equal(sup_sim_status(sim), SUP_RUN_ENDED);
        assert_int_equal(sup_sim_state(sim), SUP_NONE);
    }
    sup_sim_free(sim);
    free(memory);
}

static void random_plants_keep_the_guarantee(void **state) {
    (void)state;
    uint32_t with_choice = 0;
    for (uint64_t number = 0; number < RANDOM_PLANTS; number++) {
        struct compiled compiled =
            compile_random(number, number % 2 ? SUP_METHOD_EXACT : SUP_METHOD_AUTO);
        if (!compiled.image) {
            compiled_free(&compiled);
            continue;
        }
        struct loop loop = close_loop(compiled);
        const uint32_t deadline = sup_online_least_deadline(loop.online) + 3;
        assert_ok(sup_online_set_deadline(loop.online, deadline));
        compare_with_image(&loop, deadline);

        assert_ok(sup_sim_set(loop.sim, SUP_SIM_PLANT, SUP_PLANT_WORST));
        const uint64_t worst = observations_to_goal(loop.sim, 0);
        assert_in_range(worst, 0, deadline);
        assert_ok(sup_sim_set(loop.sim, SUP_SIM_PLANT, SUP_PLANT_RANDOM));
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            const uint64_t observations = observations_to_goal(loop.sim, seed);
            assert_in_range(observations, 0, worst);
            with_choice += observations < worst;
        }
        loop_free(&loop);
    }
    assert_in_range(with_choice, 100, UINT32_MAX);
}

static sup_des_t *read_plant(sup_ctx_t *ctx, const char *text) {
    sup_des_t *des;
    assert_ok(sup_des_new(ctx, &des));
    assert_ok(sup_des_add_memory(des, "other.sup", text, strlen(text), SUP_KIND_AS_STATED));
    return des;
}

static void a_plant_that_differs_breaks_the_guarantee(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {START "state goal\n", "deadlocked"},
        {START "state goal\nhere -> here: finish\n", "said done before"},
        {DETOUR "forbidden goal\n", "forbidden state"},
        {DETOUR "requirement R\ninitial r\nalphabet finish\n", "broke a requirement"},
        {START "state goal\nhere -> here: slip\n", "round a cycle"},
        {START "here -> goal: slip\n", "ruled it out"},
    };
    struct loop loop = close_loop(compile_text(DETOUR, "F goal", SUP_METHOD_AUTO));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sup_des_t *other = read_plant(loop.compiled.ctx, cases[i][0]);
        sup_sim_t *sim;
        sup_problem_t *problem = errand(other, loop.compiled.spec);
        assert_ok(sup_sim_new(problem, loop.online, &sim));
        run(sim, 1);
        assert_int_equal(sup_sim_status(sim), SUP_RUN_BROKEN);
        assert_contains(sup_sim_breach(sim), cases[i][1]);
        assert_int_equal(sup_sim_step(sim), SUP_ERR_STATE);
        sup_sim_free(sim);
        sup_problem_free(problem);
        sup_des_free(other);
    }
    loop_free(&loop);
}

static void count_notice(void *user, int kind, const char *text) {
    (void)kind;
    (void)text;
    ++*(int *)user;
}

static void warnings_are_not_repeated(void **state) {
    (void)state;
    struct compiled compiled = compile_text(DETOUR, "F (goal | @slip)", SUP_METHOD_AUTO);
    int notices = 0;
    sup_ctx_set_notice(compiled.ctx, count_notice, &notices);
    struct loop loop = close_loop(compiled);
    assert_int_equal(notices, 0);
    sup_product_t *again;
    assert_ok(sup_product_new(compiled.des, compiled.spec, &again));
    assert_int_equal(notices, 1);
    sup_product_free(again);
    loop_free(&loop);
}

static void bad_arguments(void **state) {
    (void)state;
    struct loop loop = close_loop(compile_text(DETOUR, "F goal", SUP_METHOD_AUTO));
    const sup_spec_t *spec = loop.compiled.spec;
    sup_sim_t *sim = NULL;
    static const char *const others[] = {DETOUR "controllable extra\n",
                                         "controllable back\n" DETOUR};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        sup_des_t *other = read_plant(loop.compiled.ctx, others[i]);
        sup_problem_t *problem = errand(other, spec);
        assert_int_equal(sup_sim_new(problem, loop.online, &sim), SUP_ERR_ARGUMENT);
        assert_contains(sup_ctx_error(loop.compiled.ctx), "events are not the plant's");
        sup_problem_free(problem);
        sup_des_free(other);
    }
    assert_ok(sup_problem_set_trait(loop.problem, SUP_TRAIT_FAIR, true));
    assert_int_equal(sup_sim_new(loop.problem, loop.online, &sim), SUP_ERR_ARGUMENT);
    assert_contains(sup_ctx_error(loop.compiled.ctx), "traits");
    assert_int_equal(sup_sim_new(NULL, loop.online, &sim), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_sim_new(loop.problem, NULL, &sim), SUP_ERR_ARGUMENT);
    assert_null(sim);
    assert_int_equal(sup_sim_set(loop.sim, -1, 0), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_sim_set(loop.sim, SUP_SIM_PLANT, 1000), SUP_ERR_ARGUMENT);

    assert_int_equal(sup_sim_set(NULL, SUP_SIM_PLANT, 0), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_sim_reset(NULL, 0), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_sim_step(NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_sim_event(NULL), SUP_NONE);
    assert_int_equal(sup_sim_figure(NULL, SUP_SIM_FIGURE_MOVES), 0);
    assert_null(sup_sim_breach(NULL));
    sup_sim_free(NULL);
    loop_free(&loop);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_step_by_step),
        cmocka_unit_test(a_seed_fixes_the_run),
        cmocka_unit_test(the_worst_plant_follows_the_levels),
        cmocka_unit_test(random_plants_keep_the_guarantee),
        cmocka_unit_test(a_plant_that_differs_breaks_the_guarantee),
        cmocka_unit_test(warnings_are_not_repeated),
        cmocka_unit_test(bad_arguments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
