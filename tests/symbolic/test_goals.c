/* Goals, observers and ranks on plants that are too large to list, and what the engine refuses. */
#include "support/compiled.h"
#include "support/loading.h"
#include "symbolic/goals.h"
#include "symbolic/goals/board.h"

struct job {
    struct loading *loading;
    sup_buffer_t *model;
    sup_buffer_t *goal;
    sup_product_t *product;
};

static struct job begin(void **state) {
    struct job job = {.loading = *state};
    loading_reset(job.loading);
    assert_ok(sup_ctx_set(job.loading->ctx, SUP_USE_GOAL_PARTS, 1));
    assert_ok(sup_buffer_new(job.loading->ctx, &job.model));
    assert_ok(sup_buffer_new(job.loading->ctx, &job.goal));
    return job;
}

/* Appends a text several times, with its number for "#" and the next for "+". */
static void repeat(sup_buffer_t *buffer, const char *text, int count) {
    for (int i = 0; i < count; i++) {
        for (const char *next = text; *next; next++) {
            if (*next == '#' || *next == '+')
                sup_buffer_printf(buffer, "%d", i + (*next == '+'));
            else
                sup_buffer_append(buffer, next, 1);
        }
    }
}

static int try_build(struct job *job, int engine) {
    assert_ok(loading_add(job->loading, "plant.sup", sup_buffer_data(job->model)));
    return build_with_tasks(job->loading->ctx, job->loading->des, sup_buffer_data(job->goal),
                            engine, &job->product);
}

static void solve(struct job *job, int verdict) {
    if (!job->product)
        assert_ok(try_build(job, SUP_ENGINE_SYMBOLIC));
    assert_ok(sup_product_solve(job->product, SUP_METHOD_AUTO));
    assert_int_equal(sup_product_verdict(job->product), verdict);
}

static void assert_explained(const struct job *job, int cause, const char *text) {
    sup_explanation_t *explanation;
    assert_ok(sup_product_explain(job->product, &explanation));
    assert_contains(sup_explanation_text(explanation), text);
    assert_int_equal(sup_explanation_cause(explanation), cause);
    sup_explanation_free(explanation);
}

static size_t observer_count(const struct job *job) {
    return sup_symbolic_of(job->product)->solution->board->sight.groups.count;
}

static size_t first_commands(const struct job *job) {
    sup_online_t *online;
    assert_ok(sup_online_new(job->product, &online));
    const size_t count = sup_online_commands(online, NULL, 0);
    sup_online_free(online);
    return count;
}

static void end(struct job *job) {
    sup_product_free(job->product);
    sup_buffer_free(job->model);
    sup_buffer_free(job->goal);
}

static void add_cell(struct job *job, int count) {
    repeat(job->model,
           "controllable start# unload#\nuncontrollable clamp# finish#\nunobservable clamp#\n"
           "automaton W#\n initial idle\n idle -> setup: start#\n setup -> work: clamp#\n"
           " work -> done: finish#\n done -> idle: unload#\n",
           count);
    repeat(job->goal, "F W#.done & ", count);
    sup_buffer_print(job->goal, "true");
}

static void a_wide_goal_is_solved_by_default(void **state) {
    struct job job = begin(state);
    add_cell(&job, 24);
    assert_ok(try_build(&job, SUP_ENGINE_AUTO));
    solve(&job, SUP_VERDICT_SUPERVISOR);
    assert_int_equal(sup_product_least_deadline(job.product), 48);
    sup_buffer_t *digits;
    assert_ok(sup_product_count(job.product, SUP_COUNT_STATES, &digits));
    assert_string_equal(sup_buffer_data(digits), "191581231380566414401"); /* 7^24 */
    sup_buffer_free(digits);
    assert_int_equal(observer_count(&job), 24);
    assert_int_equal(first_commands(&job), 24);

    /* The ranks are a sum over the stations, so the image has a few instructions for each. */
    sup_image_t *image;
    assert_ok(sup_image_new(job.product, SUP_IMAGE_NO_NAMES, &image));
    assert_in_range(sup_image_size(image), 24, 24 * 300);
    sup_image_free(image);
    end(&job);
}

static void a_wide_goal_needs_no_large_plant(void **state) {
    struct job job = begin(state);
    sup_buffer_print(job.model, "controllable go\nautomaton A\n initial s0\n");
    repeat(job.model, " s# -> s+: go\n", 40);
    repeat(job.goal, "F s+ & ", 40);
    sup_buffer_print(job.goal, "true");
    assert_ok(try_build(&job, SUP_ENGINE_AUTO));
    solve(&job, SUP_VERDICT_SUPERVISOR);
    assert_int_equal(sup_product_least_deadline(job.product), 40);
    end(&job);
}

static void parts_move_side_by_side_under_coarse_ranks(void **state) {
    struct job job = begin(state);
    add_cell(&job, 12);
    sup_buffer_print(job.model, "fair\n");
    assert_ok(try_build(&job, SUP_ENGINE_SYMBOLIC));
    sup_symbolic_of(job.product)->goals->least_rank_budget = 0;
    solve(&job, SUP_VERDICT_SUPERVISOR);
    assert_false(sup_product_has_least_ranks(job.product));
    assert_int_equal(first_commands(&job), 12);
    end(&job);
}

/* The stop, the mode and the goal concern all stations, and yet each keeps its own observer. */
static void what_is_in_sight_joins_no_observers(void **state) {
    struct job job = begin(state);
    sup_buffer_print(job.model, "controllable stop switch\nvariable wet bool = false\n"
                                "automaton Mode\n initial on\n on -> on: switch / wet := !wet\n");
    repeat(job.model,
           "controllable probe# drill# etch#\nuncontrollable wood# glass# hard# soft#\n"
           "unobservable wood# glass#\nautomaton S#\n initial empty\n"
           " empty -> wood: wood# [!wet]\n empty -> glass: glass#\n * -> empty: stop\n"
           " wood -> w: probe#\n w -> wood: soft#\n wood -> done: drill#\n wood -> scrap: etch#\n"
           " glass -> g: probe#\n g -> glass: hard#\n glass -> done: etch#\n"
           " glass -> scrap: drill#\n forbidden scrap\n",
           12);
    sup_buffer_print(job.goal, "F (");
    repeat(job.goal, "S#.done & ", 12);
    sup_buffer_print(job.goal, "true)");
    sup_buffer_print(job.model, "lasting\n");
    solve(&job, SUP_VERDICT_SUPERVISOR);
    /* Once all is wet and stopped, only glass can come, and there is no need to probe. */
    assert_int_equal(sup_product_least_deadline(job.product), 2 + 12);
    assert_int_equal(observer_count(&job), 12);
    end(&job);
}

static void a_large_plant_s_states_are_told_by_their_differences(void **state) {
    struct job job = begin(state);
    add_cell(&job, 12);
    sup_buffer_print(job.model,
                     "variable cracked bool = any\nrequire start7 needs !cracked\n"
                     "controllable weld\nrequire weld needs cracked\n"
                     "automaton Welder\n initial on\n on -> on: weld / cracked := false\n");
    solve(&job, SUP_VERDICT_NONE);
    assert_explained(&job, SUP_CAUSE_AMBIGUITY,
                     "leads to (..., cracked=true), where start7 breaks");
    end(&job);
}

static void doubt_names_the_task_that_fails(void **state) {
    struct job job = begin(state);
    add_cell(&job, 3);
    sup_buffer_clear(job.goal);
    sup_buffer_print(job.model, "variable cracked bool = any\ncontrollable hop\nfair\n"
                                "require hop needs cracked\nrequire start1 needs !cracked\n"
                                "automaton Spare\n initial a\n a -> b: hop\n"
                                "task easy: F W0.done\ntask hard: F (W1.done | Spare.b)\n");
    solve(&job, SUP_VERDICT_NONE);
    assert_explained(&job, SUP_CAUSE_AMBIGUITY, "cannot meet the task hard.");
    end(&job);
}

static void assert_count(const struct job *job, int count, const char *digits) {
    sup_buffer_t *found;
    assert_ok(sup_product_count(job->product, count, &found));
    assert_string_equal(sup_buffer_data(found), digits);
    sup_buffer_free(found);
}

static void forbidden_beginnings_count_as_the_lost_state(void **state) {
    struct job job = begin(state);
    sup_buffer_print(job.model, "measured\ncontrollable go\nautomaton A\n initial a b c\n"
                                " forbidden b c\n a -> b: go\n");
    sup_buffer_print(job.goal, "F A.b");
    solve(&job, SUP_VERDICT_NONE);
    assert_count(&job, SUP_COUNT_STATES, "2");
    end(&job);
}

static void a_blocking_variable_comes_before_an_undefined_guard(void **state) {
    struct job job = begin(state);
    sup_buffer_print(
        job.model, "uncontrollable up\nvariable n 0..0 = 0 blocking\n"
                   "automaton A\n initial a\n marked a\n a -> a: up\n"
                   "requirement R\n initial r\n marked r\n r -> r: up [1 / n == 1] / n := n + 1\n");
    solve(&job, SUP_VERDICT_SUPERVISOR);
    end(&job);
}

/* Sweeps alone would take time in proportion to its 2^40 states. */
static void a_binary_counter_is_saturated(void **state) {
    struct job job = begin(state);
    repeat(job.model, "controllable carry#\n", 40);
    for (int bit = 0; bit < 40; bit++) {
        sup_buffer_printf(job.model,
                          "automaton B%d\n initial off\n marked off on\n off -> on: carry%d\n", bit,
                          bit);
        for (int higher = bit + 1; higher < 40; higher++)
            sup_buffer_printf(job.model, " on -> off: carry%d\n", higher);
    }
    solve(&job, SUP_VERDICT_SUPERVISOR);
    assert_count(&job, SUP_COUNT_CLOSED_LOOP, "1099511627776");
    end(&job);
}

/* By mere chance, all the sensors would be on once in 2^24 steps. */
static void the_random_plant_helps_a_large_task_along(void **state) {
    struct job job = begin(state);
    repeat(
        job.model,
        "uncontrollable on# off#\nautomaton S#\n initial off\n off -> on: on#\n on -> off: off#\n",
        24);
    sup_buffer_print(job.model, "fair\ntask all: F (");
    repeat(job.model, "S#.on & ", 24);
    sup_buffer_print(job.model, "true)\n");
    solve(&job, SUP_VERDICT_SUPERVISOR);

    sup_problem_t *problem;
    sup_online_t *online;
    sup_sim_t *sim;
    assert_ok(sup_problem_new(job.loading->des, &problem));
    assert_ok(sup_problem_add_plant_tasks(problem));
    assert_ok(sup_online_new(job.product, &online));
    assert_ok(sup_sim_new(problem, online, &sim));
    assert_ok(sup_sim_reset(sim, 1));
    for (int step = 0; step < 20000 && sup_sim_status(sim) == SUP_RUN_GOING; step++)
        assert_ok(sup_sim_step(sim));
    assert_int_equal(sup_sim_status(sim), SUP_RUN_ENDED);
    sup_sim_free(sim);
    sup_online_free(online);
    sup_problem_free(problem);
    end(&job);
}

static void refusals_give_their_reason(void **state) {
    struct job job = begin(state);
    add_cell(&job, 2);
    assert_ok(try_build(&job, SUP_ENGINE_SYMBOLIC));
    assert_ok(sup_product_solve(job.product, SUP_METHOD_RANK));
    assert_int_equal(sup_product_verdict(job.product), SUP_VERDICT_UNDECIDED);
    assert_explained(&job, SUP_CAUSE_UNSUPPORTED, "has only the exact method");
    sup_explanation_t *explanation = NULL;
    assert_int_equal(
        sup_product_explain_observability(job.product, SUP_OBSERVABILITY_PAPER, &explanation),
        SUP_ERR_UNSUPPORTED);

    assert_ok(sup_ctx_set(job.loading->ctx, SUP_LIMIT_ESTIMATES, 2));
    solve(&job, SUP_VERDICT_UNDECIDED);
    assert_explained(&job, SUP_CAUSE_LIMIT, "an observer passes the limit of 2 estimates");
    assert_ok(sup_ctx_set(job.loading->ctx, SUP_LIMIT_ESTIMATES, 100));
    solve(&job, SUP_VERDICT_SUPERVISOR);
    end(&job);

    job = begin(state);
    add_cell(&job, 2);
    sup_buffer_print(job.model, "unobservable start1\n");
    solve(&job, SUP_VERDICT_UNDECIDED);
    assert_explained(&job, SUP_CAUSE_UNSUPPORTED, "command to be observable, and start1 is not");
    end(&job);
}

/* Whether each of the last 17 observations may have been the cue is too much to remember. */
static void an_observer_has_a_limit(void **state) {
    struct job job = begin(state);
    sup_buffer_print(job.model, "controllable a b\nautomaton A\n initial idle\n marked idle s16\n"
                                " idle -> idle: a b\n idle -> s0: a\n");
    repeat(job.model, " s# -> s+: a b\n", 16);
    solve(&job, SUP_VERDICT_UNDECIDED);
    assert_explained(&job, SUP_CAUSE_LIMIT, "more than the 65536 estimates");
    end(&job);
}

static void failures_are_told_in_the_plant_s_names(void **state) {
    static const struct {
        const char *model;
        const char *goal;
        int cause;
        const char *text;
    } cases[] = {
        {"a -> b: go\n state c", "F c", SUP_CAUSE_UNREACHABLE, "no run from (A.a) meets it"},
        {"a -> b: slip\n a -> c: go", "F c", SUP_CAUSE_DEADLOCK,
         "[slip] leads to (A.b), a deadlock"},
        {"a -> b: slip\n b -> b: go\n a -> c: go", "F c", SUP_CAUSE_LOST_STATE,
         "(A.b), a lost state"},
        {"a -> b: slip\n b -> a: slip\n b -> c: go", "F c", SUP_CAUSE_CYCLE, "cycle [slip slip]"},
        {"a -> c: slip\nsporadic slip", "F c", SUP_CAUSE_SPORADIC, "only a sporadic event"},
        {"a -> b: go\n a -> c: go", "F c", SUP_CAUSE_NONDETERMINISM,
         "to (A.c), but also to the lost state (A.b)"},
        {"a -> c: go\n c -> b: slip\n forbidden b\nlasting", "F c", SUP_CAUSE_COMMANDS_LOSE,
         "go leads to (A.c)"},
        {"a -> c: slip\nrequire Steady: slip needs c", "F c", SUP_CAUSE_REQUIREMENT,
         "[slip] breaks the requirement Steady"},
        {"a -> c: go\n forbidden a", "F c", SUP_CAUSE_REQUIREMENT, "The start alone"},
        {"a -> c: go\n c -> b: go\ntask t: F @go", "", SUP_CAUSE_COMMANDS_LOSE,
         "the task t needs a command"},
        {"marked a\n a -> b: slip", "", SUP_CAUSE_DEADLOCK, "the marking is not met"},
        {"initial b\n a -> c: go\n b -> d: go\n b -> c: back\n a -> d: back", "F c",
         SUP_CAUSE_AMBIGUITY, "where go is safe"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct job job = begin(state);
        sup_buffer_printf(
            job.model, "controllable go back\nuncontrollable slip\nautomaton A\n initial a\n %s\n",
            cases[i].model);
        sup_buffer_print(job.goal, cases[i].goal);
        solve(&job, SUP_VERDICT_NONE);
        assert_explained(&job, cases[i].cause, cases[i].text);
        end(&job);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(a_wide_goal_is_solved_by_default),
        LOADING_TEST(a_wide_goal_needs_no_large_plant),
        LOADING_TEST(parts_move_side_by_side_under_coarse_ranks),
        LOADING_TEST(what_is_in_sight_joins_no_observers),
        LOADING_TEST(a_large_plant_s_states_are_told_by_their_differences),
        LOADING_TEST(doubt_names_the_task_that_fails),
        LOADING_TEST(forbidden_beginnings_count_as_the_lost_state),
        LOADING_TEST(a_blocking_variable_comes_before_an_undefined_guard),
        LOADING_TEST(a_binary_counter_is_saturated),
        LOADING_TEST(the_random_plant_helps_a_large_task_along),
        LOADING_TEST(refusals_give_their_reason),
        LOADING_TEST(an_observer_has_a_limit),

        LOADING_TEST(failures_are_told_in_the_plant_s_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
