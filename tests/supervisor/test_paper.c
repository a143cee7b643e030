/* The paper's example, and each place where its algorithm is repaired. */
#include "support/patterns.h"

static int observability(const sup_product_t *product, int kind) {
    sup_explanation_t *explanation = NULL;
    assert_ok(sup_product_explain_observability(product, kind, &explanation));
    const int cause = sup_explanation_cause(explanation);
    sup_explanation_free(explanation);
    return cause;
}

/* The printed algorithm would enable u4 and the other impossible events too. */
static void the_papers_trace_has_its_patterns_trimmed(void **state) {
    (void)state;
    struct compiled paper = compile_file(PAPER_PLANT, PAPER_GOAL, SUP_METHOD_AUTO);
    assert_int_equal(sup_product_method(paper.product), SUP_METHOD_RANK);
    assert_int_equal(sup_product_least_deadline(paper.product), 3);
    assert_int_equal(observability(paper.product, SUP_OBSERVABILITY_PAPER), SUP_CAUSE_NONE);

    sup_online_t *online = start_online(paper.product, 5);
    assert_pattern(online, "o1 o2 o3 u2 u3");
    observe_named(online, "o1");
    assert_pattern(online, "o1 o2 o3 u2 u3");
    observe_named(online, "o1");
    assert_pattern(online, "o2 u2");
    observe_named(online, "o2");
    assert_pattern(online, "o3");
    assert_int_equal(sup_online_status(online), SUP_STATUS_RUNNING);
    observe_named(online, "o3");
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
    sup_online_free(online);
    compiled_free(&paper);
}

static void assert_first_pattern(const char *path, uint32_t deadline, const char *pattern) {
    for (int method = SUP_METHOD_RANK; method <= SUP_METHOD_EXACT; method++) {
        struct compiled plant = compile_file(path, "F goal", method);
        sup_online_t *online = start_online(plant.product, deadline);
        assert_pattern(online, pattern);
        sup_online_free(online);
        compiled_free(&plant);
    }
}

static void no_level_allows_a_silent_cycle(void **state) {
    (void)state;
    assert_first_pattern(CASES "silent-loop.sup", UINT32_MAX, "go spin");
}

static void opened_states_are_followed(void **state) {
    (void)state;
    struct compiled plant =
        compile_file(CASES "opened-uncontrollable.sup", "F goal", SUP_METHOD_RANK);
    sup_online_t *online = start_online(plant.product, 5);
    assert_pattern(online, "go detour slide arrive");
    observe_named(online, "arrive");
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
    assert_int_equal(sup_online_estimate_size(online), 1);
    sup_online_free(online);
    compiled_free(&plant);
}

static void an_unobserved_arrival_does_not_stall_the_plant(void **state) {
    (void)state;
    struct compiled plant = compile_file(CASES "silent-goal.sup", "F goal", SUP_METHOD_RANK);
    sup_online_t *online = start_online(plant.product, 0);
    assert_false(sup_online_may_be_done(online));
    observe_named(online, "push");
    assert_pattern(online, "report drop");
    assert_true(sup_online_may_be_done(online));
    assert_int_equal(sup_online_status(online), SUP_STATUS_RUNNING);
    observe_named(online, "report");
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
    sup_online_free(online);
    compiled_free(&plant);
}

static void runs_that_no_supervisor_allows_do_not_count(void **state) {
    (void)state;
    struct compiled plant =
        compile_file(CASES "forbidden-branch.sup", "!bad U goal", SUP_METHOD_RANK);
    assert_int_equal(observability(plant.product, SUP_OBSERVABILITY_PAPER), SUP_CAUSE_UNOBSERVABLE);
    assert_int_equal(observability(plant.product, SUP_OBSERVABILITY_RANK), SUP_CAUSE_NONE);
    assert_int_equal(sup_product_verdict(plant.product), SUP_VERDICT_SUPERVISOR);
    compiled_free(&plant);
}

static void assert_only_exact(const char *path, const char *goal, uint32_t deadline) {
    struct compiled plant = compile_file(path, goal, SUP_METHOD_RANK);
    assert_int_equal(sup_product_verdict(plant.product), SUP_VERDICT_UNDECIDED);
    assert_ok(sup_product_solve(plant.product, SUP_METHOD_AUTO));
    assert_int_equal(sup_product_method(plant.product), SUP_METHOD_EXACT);
    assert_int_equal(sup_product_least_deadline(plant.product), deadline);
    compiled_free(&plant);
}

static void a_supervisor_may_exist_without_observability(void **state) {
    (void)state;
    assert_only_exact(CASES "inspect-first.sup", "!scrap U done", 3);
    assert_only_exact(CASES "homing.sup", "!crash U @clamp", 6);
}

/* The legal move `go` lands on rank 2, at the level. `skip` stays below it, at rank 1. */
static void an_event_is_judged_by_its_own_moves(void **state) {
    (void)state;
    struct compiled plant = compile_text("controllable go finish skip\n"
                                         "automaton G\n initial far near\n label end: goal\n"
                                         " far -> middle: go\n middle -> near: go\n"
                                         " near -> end: finish\n near -> near: skip\n",
                                         "F goal", SUP_METHOD_RANK);
    static const uint32_t levels[] = {2};
    sup_online_t *online = start_online(plant.product, 0);
    assert_ok(sup_online_set_levels(online, levels, 1));
    assert_pattern(online, "go finish skip");
    sup_online_free(online);
    compiled_free(&plant);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_trace_has_its_patterns_trimmed),
        cmocka_unit_test(no_level_allows_a_silent_cycle),
        cmocka_unit_test(opened_states_are_followed),
        cmocka_unit_test(an_unobserved_arrival_does_not_stall_the_plant),
        cmocka_unit_test(runs_that_no_supervisor_allows_do_not_count),
        cmocka_unit_test(a_supervisor_may_exist_without_observability),
        cmocka_unit_test(an_event_is_judged_by_its_own_moves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
