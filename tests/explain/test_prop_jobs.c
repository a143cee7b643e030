/* Reasons and remedies for random jobs: each run is one of the product, and each remedy works. */
#include "explicit/explicit.h"
#include "support/random.h"
#include "support/random_job.h"
#include "support/reports.h"
#include "support/test.h"

enum {
    JOBS = 1500,
    REPORTS = 12,
    ALL_KINDS = (1 << (SUP_CHANGE_DROP_TASK + 1)) - 1
};

static bool has_move(const sup_product_t *product, sup_state_t source, sup_event_t event,
                     sup_state_t target) {
    if (event >= sup_product_first_start(product))
        return sup_product_start_target(product, source,
                                        event - sup_product_first_start(product)) == target;
    for (uint32_t move = 0; move < sup_product_move_count(product, source); move++)
        if (sup_product_move_event(product, source, move) == event &&
            sup_product_move_target(product, source, move) == target)
            return true;
    return false;
}

/* The classical problem's own task may start anywhere in a run, which does not show that. */
static bool can_move(const sup_product_t *product, sup_state_t source, sup_event_t event,
                     sup_state_t target) {
    const struct sup_graph *graph = &sup_explicit_of(product)->graph;
    return has_move(product, source, event, target) ||
           ((product->traits & SUP_TRAIT_CLASSICAL) &&
            has_move(product, graph->targets[sup_graph_start(graph, graph->sites[source], 0)],
                     event, target));
}

struct run {
    sup_state_t start;
    sup_state_t end;
    uint64_t observations; /* a hash of them */
    uint32_t commands;
};

static struct run replay(const sup_product_t *product, const sup_explanation_t *explanation,
                         uint32_t number) {
    assert_true(number < sup_explanation_run_count(explanation));
    struct run run = {.start = sup_explanation_run_state(explanation, number, 0)};
    run.end = run.start;
    for (uint32_t move = 0; move < sup_explanation_run_length(explanation, number); move++) {
        const sup_event_t event = sup_explanation_run_event(explanation, number, move);
        const sup_state_t target = sup_explanation_run_state(explanation, number, move + 1);
        assert_non_null(sup_product_event_name(product, event));
        assert_true(can_move(product, run.end, event, target));
        run.end = target;
        run.commands += !(product->flags[event] & SUP_EVENT_UNCONTROLLABLE);
        if (!(product->flags[event] & SUP_EVENT_UNOBSERVABLE))
            run.observations = run.observations * 31 + event + 1;
    }
    return run;
}

static void check_failure(const sup_product_t *product, const sup_explanation_t *explanation) {
    const int cause = sup_explanation_cause(explanation);
    for (uint32_t number = 0; number < sup_explanation_run_count(explanation); number++)
        assert_true(replay(product, explanation, number).start <
                    sup_product_initial_count(product));
    if (cause == SUP_CAUSE_UNSUPPORTED) {
        assert_int_equal(product->flags[sup_explanation_event(explanation)],
                         SUP_EVENT_UNOBSERVABLE);
        return;
    }
    if (sup_product_initial_count(product) == 0)
        return;
    const struct run run = replay(product, explanation, 0);
    if (cause == SUP_CAUSE_AMBIGUITY || cause == SUP_CAUSE_UNOBSERVABLE) {
        assert_int_equal(run.observations, replay(product, explanation, 1).observations);
        return;
    }
    assert_int_equal(run.commands, cause == SUP_CAUSE_NONDETERMINISM);
    if (cause == SUP_CAUSE_REQUIREMENT)
        assert_true(sup_product_is_broken(product, run.end));
    else if (cause != SUP_CAUSE_NONDETERMINISM)
        assert_int_equal(sup_explanation_task(explanation),
                         sup_product_state_task(product, run.end));
    if (cause == SUP_CAUSE_CYCLE)
        assert_int_equal(run.end, sup_explanation_run_state(
                                      explanation, 0, sup_explanation_loop_start(explanation)));
    assert_false(cause == SUP_CAUSE_CYCLE && (product->traits & SUP_TRAIT_FAIR));
}

static void check_disabled(const sup_product_t *product, sup_online_t *online, sup_event_t event,
                           uint32_t *tally) {
    sup_explanation_t *explanation = NULL;
    assert_ok(sup_online_explain(online, event, &explanation));
    const int cause = sup_explanation_cause(explanation);
    tally[cause]++;
    assert_int_equal(cause == SUP_CAUSE_NONE,
                     sup_pattern_enables(sup_online_pattern(online), event));
    if (cause == SUP_CAUSE_ABOVE_LEVEL)
        assert_true(sup_explanation_value(explanation) >= sup_online_level(online));
    if (sup_explanation_run_count(explanation)) {
        const struct run run = replay(product, explanation, 0);
        uint32_t place = 0;
        while (sup_online_estimate_state(online, place) != run.start)
            assert_true(++place < sup_online_estimate_size(online));
        assert_int_equal(cause == SUP_CAUSE_LEADS_TO_LOST,
                         sup_product_rank(product, run.end) == SUP_INFINITE);
    }
    sup_explanation_free(explanation);
}

static void check_supervisor(const sup_product_t *product, uint64_t seed, uint32_t *tally) {
    sup_online_t *online = NULL;
    assert_ok(sup_online_new(product, &online));
    assert_ok(sup_online_set_slack(online, random_below(&seed, 3)));
    for (int report = 0; report < REPORTS; report++) {
        for (sup_event_t event = 0; event < sup_online_event_count(online); event++)
            check_disabled(product, online, event, tally);
        give_report(online, random_report(online, &seed));
        sup_online_clear_fault(online);
    }
    sup_online_free(online);
}

static void explanations_show_runs_of_the_product(void **state) {
    (void)state;
    uint32_t tally[SUP_CAUSE_UNSUPPORTED + 1] = {0};
    for (uint32_t seed = 0; seed < JOBS * random_scale(); seed++) {
        struct compiled job = random_job(seed);
        sup_explanation_t *explanation = NULL;
        job_build(&job, 0);
        assert_ok(sup_product_solve(job.product, (int)(seed % 3)));
        assert_ok(sup_product_explain(job.product, &explanation));
        const bool exists = sup_product_verdict(job.product) == SUP_VERDICT_SUPERVISOR;
        assert_int_equal(exists, sup_explanation_cause(explanation) == SUP_CAUSE_NONE);
        tally[sup_explanation_cause(explanation)]++;
        if (exists)
            check_supervisor(job.product, ~(uint64_t)seed, tally);
        else
            check_failure(job.product, explanation);
        sup_explanation_free(explanation);
        job_free(&job);
    }
    for (int cause = 0; cause < (int)COUNT_OF(tally); cause++)
        if (!tally[cause] && cause != SUP_CAUSE_LIMIT && cause != SUP_CAUSE_SILENT_GOAL)
            fail_msg("no job has shown the cause %d", cause);
}

static void apply(sup_des_t *des, const sup_advice_t *advice, uint32_t remedy, uint32_t change) {
    const int kind = sup_advice_change_kind(advice, remedy, change);
    const sup_event_t event = sup_advice_change_event(advice, remedy, change);
    if (kind == SUP_CHANGE_FAIR)
        assert_ok(sup_des_set_trait(des, SUP_TRAIT_FAIR, true));
    else if (kind == SUP_CHANGE_OBSERVE)
        assert_ok(sup_des_set_observable(des, event, true));
    else if (kind == SUP_CHANGE_CONTROL)
        assert_ok(sup_des_set_controllable(des, event, true));
    else if (event != SUP_NONE)
        assert_ok(sup_des_set_sporadic(des, event, false));
    else
        assert_ok(sup_des_set_input_sporadic(des, sup_advice_change_input(advice, remedy, change),
                                             false));
}

/* Makes the job anew with all changes of a remedy but the one that is `skipped`. */
static int verdict_after(uint64_t seed, const sup_advice_t *advice, uint32_t remedy,
                         uint32_t skipped) {
    struct compiled job = random_job(seed);
    uint32_t dropped = 0;
    for (uint32_t change = 0; change < sup_advice_change_count(advice, remedy); change++) {
        const int kind = sup_advice_change_kind(advice, remedy, change);
        if (change != skipped && kind == SUP_CHANGE_DROP_TASK)
            dropped |= 1U << sup_advice_change_task(advice, remedy, change);
        else if (change != skipped)
            apply(job.des, advice, remedy, change);
    }
    /* Requirements that lasted for the sake of the tasks still do. */
    if (dropped)
        assert_ok(sup_des_set_trait(job.des, SUP_TRAIT_LASTING, true));
    job_build(&job, dropped);
    assert_ok(sup_product_solve(job.product, SUP_METHOD_AUTO));
    const int verdict = sup_product_verdict(job.product);
    job_free(&job);
    return verdict;
}

static void each_remedy_gives_a_supervisor_and_needs_all_its_changes(void **state) {
    (void)state;
    uint32_t kinds = 0;
    for (uint32_t seed = 0; seed < JOBS * random_scale(); seed++) {
        struct compiled job = random_job(seed);
        sup_advice_t *advice = NULL;
        job_build(&job, 0);
        assert_ok(sup_product_solve(job.product, SUP_METHOD_AUTO));
        assert_ok(sup_product_advise_on(job.product, ALL_KINDS, &advice));
        for (uint32_t remedy = 0; remedy < sup_advice_remedy_count(advice); remedy++) {
            if (verdict_after(seed, advice, remedy, SUP_NONE) != SUP_VERDICT_SUPERVISOR)
                fail_msg("remedy %u of job %u does not work", remedy, seed);
            for (uint32_t change = 0; change < sup_advice_change_count(advice, remedy); change++) {
                kinds |= 1U << sup_advice_change_kind(advice, remedy, change);
                if (sup_advice_is_complete(advice) &&
                    verdict_after(seed, advice, remedy, change) == SUP_VERDICT_SUPERVISOR)
                    fail_msg("remedy %u of job %u can do without change %u", remedy, seed, change);
            }
        }
        sup_advice_free(advice);
        job_free(&job);
    }
    assert_int_equal(kinds, ALL_KINDS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        JOBS_TEST(explanations_show_runs_of_the_product),
        JOBS_TEST(each_remedy_gives_a_supervisor_and_needs_all_its_changes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
