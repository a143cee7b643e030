/* A product holds the plant as it was, on either engine, whatever is added to the plant later. */
#include "support/loading.h"

#define PRESS                                                                                      \
    "controllable push ram\nuncontrollable through\nvariable parts 0..2 = 0\n"                     \
    "automaton Press\ninitial idle\nmarked idle\nidle -> busy: push\nidle -> wreck: ram\n"         \
    "busy -> idle: through / parts := (parts + 1) % 3\n"

static const char *const additions[] = {
    "variable speed 0..1000 = 7\nvariable mode {slow fast} = any\n",
    "controllable a b c d e f g h\nautomaton Lamp\ninitial dark\ndark -> lit: a b c d e f g h\n",
    "require always Press.wreck | parts < 2\ndefine full = parts == 2\n",
    "input door 0..99\n",
};

struct job {
    sup_problem_t *problem;
    sup_product_t *product;
};

static struct job solve_and_change(struct loading *loading, const char *text, int engine,
                                   const char *addition) {
    struct job job;
    loading_reset(loading);
    assert_ok(loading_add(loading, "press.sup", text));
    assert_ok(sup_problem_new(loading->des, &job.problem));
    assert_ok(sup_problem_add_plant_tasks(job.problem));
    assert_ok(sup_problem_set_engine(job.problem, engine));
    assert_ok(sup_product_build(job.problem, &job.product));
    assert_ok(sup_product_solve(job.product, SUP_METHOD_AUTO));
    assert_ok(loading_add(loading, "more.sup", addition));
    return job;
}

static void job_free(struct job job) {
    sup_product_free(job.product);
    sup_problem_free(job.problem);
}

static void supervise(struct loading *loading, const char *text, int engine, const char *addition) {
    const struct job job = solve_and_change(loading, text, engine, addition);
    const sup_event_t ram = sup_des_find_event(loading->des, "ram");
    sup_online_t *online;
    sup_explanation_t *why;
    sup_buffer_t *states;
    assert_ok(sup_online_new(job.product, &online));
    assert_int_equal(sup_online_event_count(online), 3);
    assert_false(sup_pattern_enables(sup_online_pattern(online), ram));
    assert_ok(sup_online_explain(online, ram, &why));
    assert_int_equal(sup_explanation_cause(why), SUP_CAUSE_LEADS_TO_LOST);
    assert_ok(sup_product_count(job.product, SUP_COUNT_LOST_INITIAL, &states));
    assert_string_equal(sup_buffer_data(states), "0");
    sup_buffer_free(states);
    sup_explanation_free(why);
    sup_online_free(online);
    job_free(job);
}

static void supervisors_are_those_of_the_old_plant(void **state) {
    for (int engine = SUP_ENGINE_EXPLICIT; engine <= SUP_ENGINE_SYMBOLIC; engine++) {
        for (size_t i = 0; i < COUNT_OF(additions); i++) {
            supervise(*state, PRESS, engine, additions[i]);
            supervise(*state, PRESS "task make: F @through\n", engine, additions[i]);
        }
    }
}

static void fail_to_supervise(struct loading *loading, const char *text, int engine,
                              const char *addition) {
    const struct job job = solve_and_change(loading, text, engine, addition);
    sup_explanation_t *why;
    sup_advice_t *advice;
    assert_ok(sup_product_explain(job.product, &why));
    assert_int_equal(sup_explanation_cause(why), SUP_CAUSE_REQUIREMENT);
    assert_ok(sup_product_advise(job.product, &advice));
    assert_int_equal(sup_advice_remedy_count(advice), 1);
    assert_int_equal(sup_advice_change_event(advice, 0, 0),
                     sup_des_find_event(loading->des, "slip"));
    sup_advice_free(advice);
    sup_explanation_free(why);
    job_free(job);
}

#define SLIPPING PRESS "uncontrollable slip\nidle -> wreck: slip\nforbidden wreck\n"

static void reasons_are_those_of_the_old_plant(void **state) {
    for (int engine = SUP_ENGINE_EXPLICIT; engine <= SUP_ENGINE_SYMBOLIC; engine++) {
        for (size_t i = 0; i < COUNT_OF(additions); i++) {
            fail_to_supervise(*state, SLIPPING, engine, additions[i]);
            fail_to_supervise(*state, SLIPPING "task make: F @through\n", engine, additions[i]);
        }
    }
}

static void a_later_condition_is_not_blamed(void **state) {
    for (int engine = SUP_ENGINE_EXPLICIT; engine <= SUP_ENGINE_SYMBOLIC; engine++) {
        const struct job job =
            solve_and_change(*state, SLIPPING, engine, "require Late: slip needs parts == 1\n");
        sup_explanation_t *why;
        assert_ok(sup_product_explain(job.product, &why));
        assert_null(strstr(sup_explanation_text(why), "Late"));
        assert_contains(sup_explanation_text(why), "[slip]");
        const bool is_listed = engine == SUP_ENGINE_EXPLICIT;
        assert_true(is_listed == (sup_explanation_run_state_name(why, 0, 0) == NULL));
        assert_true(is_listed == (sup_explanation_run_state(why, 0, 0) == 0));
        sup_explanation_free(why);
        job_free(job);
    }
}

static void a_simulation_takes_the_changed_plant_for_another(void **state) {
    const struct job job = solve_and_change(*state, PRESS, SUP_ENGINE_EXPLICIT, additions[0]);
    sup_online_t *online;
    sup_sim_t *sim;
    assert_ok(sup_online_new(job.product, &online));
    assert_ok(sup_sim_new(job.problem, online, &sim));
    assert_ok(sup_sim_reset(sim, 1));
    while (sup_sim_status(sim) == SUP_RUN_GOING)
        assert_ok(sup_sim_step(sim));
    assert_int_equal(sup_sim_status(sim), SUP_RUN_ENDED);
    assert_int_equal(sup_sim_state(sim), SUP_NONE);
    sup_sim_free(sim);
    sup_online_free(online);
    job_free(job);
}

static void a_simulation_stops_once_its_plant_changes(void **state) {
    struct loading *loading = *state;
    const struct job job = solve_and_change(loading, PRESS, SUP_ENGINE_EXPLICIT, additions[0]);
    sup_online_t *online;
    sup_sim_t *sim;
    assert_ok(sup_online_new(job.product, &online));
    assert_ok(sup_sim_new(job.problem, online, &sim));
    assert_ok(sup_sim_reset(sim, 1));
    assert_ok(sup_des_set_observable(loading->des, 0, false));
    assert_int_equal(sup_sim_step(sim), SUP_ERR_STATE);
    assert_int_equal(sup_sim_reset(sim, 1), SUP_ERR_STATE);
    assert_contains(sup_ctx_error(loading->ctx), "the plant has changed");
    assert_ok(sup_des_set_observable(loading->des, 0, true));
    assert_ok(sup_sim_reset(sim, 1));
    sup_sim_free(sim);
    sup_online_free(online);
    job_free(job);
}

static void a_simulation_needs_the_same_signals(void **state) {
    struct loading *loading = *state;
    const struct job job = solve_and_change(loading, PRESS "measured\n", SUP_ENGINE_EXPLICIT,
                                            "define full = parts == 2\n");
    sup_online_t *online;
    sup_sim_t *sim;
    assert_ok(sup_online_new(job.product, &online));
    assert_ok(sup_sim_new(job.problem, online, &sim));
    sup_sim_free(sim);
    assert_ok(sup_des_add_state(loading->des, 0, "spare", SUP_STATE_INITIAL, NULL));
    assert_int_equal(sup_sim_new(job.problem, online, &sim), SUP_ERR_ARGUMENT);
    sup_online_free(online);
    job_free(job);
}

static void free_in_order_of_making(sup_ctx_t *ctx, int engine) {
    sup_des_t *des;
    sup_spec_t *goal;
    struct job job;
    sup_online_t *online;
    sup_sim_t *sim;
    assert_ok(sup_des_new(ctx, &des));
    assert_ok(sup_des_add_memory(des, "press.sup", PRESS, strlen(PRESS), SUP_KIND_AS_STATED));
    assert_ok(sup_problem_new(des, &job.problem));
    sup_des_free(des);
    assert_ok(sup_spec_parse(ctx, "F @through", &goal));
    assert_ok(sup_problem_set_goal(job.problem, goal));
    assert_ok(sup_problem_add_task(job.problem, "make", goal));
    sup_spec_free(goal);
    assert_ok(sup_problem_set_engine(job.problem, engine));
    assert_ok(sup_product_build(job.problem, &job.product));
    assert_ok(sup_product_solve(job.product, SUP_METHOD_AUTO));
    assert_ok(sup_online_new(job.product, &online));
    assert_ok(sup_sim_new(job.problem, online, &sim));
    job_free(job);

    assert_ok(sup_sim_reset(sim, 1));
    while (sup_sim_status(sim) == SUP_RUN_GOING)
        assert_ok(sup_sim_step(sim));
    assert_int_equal(sup_sim_figure(sim, SUP_SIM_FIGURE_ORDERS), 10);
    sup_online_free(online);
    sup_sim_free(sim);
}

static void objects_keep_what_they_were_made_from(void **state) {
    sup_ctx_t *ctx = ((struct loading *)*state)->ctx;
    const size_t used = sup_ctx_memory_used(ctx);
    for (int engine = SUP_ENGINE_EXPLICIT; engine <= SUP_ENGINE_SYMBOLIC; engine++) {
        free_in_order_of_making(ctx, engine);
        assert_int_equal(sup_ctx_memory_used(ctx), used);
    }
}

static void a_goal_of_another_context_is_refused(void **state) {
    const struct job job = solve_and_change(*state, PRESS, SUP_ENGINE_EXPLICIT, additions[0]);
    sup_ctx_t *other = sup_ctx_new();
    sup_spec_t *goal;
    assert_ok(sup_spec_parse(other, "F @through", &goal));
    assert_int_equal(sup_problem_set_goal(job.problem, goal), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_problem_add_task(job.problem, "make", goal), SUP_ERR_ARGUMENT);
    sup_spec_free(goal);
    sup_ctx_free(other);
    job_free(job);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(supervisors_are_those_of_the_old_plant),
        LOADING_TEST(reasons_are_those_of_the_old_plant),
        LOADING_TEST(a_later_condition_is_not_blamed),
        LOADING_TEST(a_simulation_takes_the_changed_plant_for_another),
        LOADING_TEST(a_simulation_stops_once_its_plant_changes),
        LOADING_TEST(a_simulation_needs_the_same_signals),
        LOADING_TEST(objects_keep_what_they_were_made_from),
        LOADING_TEST(a_goal_of_another_context_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
