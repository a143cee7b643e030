/* Problems with tasks, fairness and told values on the explicit engine, under every fault. */
#include "base/ctx.h"
#include "inject.h"

#define CASES SOURCE_DIR "/tests/cases/"
#define FIXTURES SOURCE_DIR "/tests/fixtures/v2/"

enum {
    ALL_KINDS = (1 << (SUP_CHANGE_DROP_TASK + 1)) - 1
};

/* Each call is made once, and one that fails is made again. */
enum call {
    CALL_PROBLEM,
    CALL_TASKS,
    CALL_BUILD,
    CALL_SOLVE,
    CALL_COUNT,
    CALL_EXPLAIN,
    CALL_ADVISE,
    CALL_IMAGE,
    CALL_DONE,
    CALL_RUN,
    CALL_WHY
};

static int note(struct scene *s, int error) {
    if (error || sup_explanation_cause(s->explanation) == SUP_CAUSE_LIMIT)
        return error;
    fold_text(&s->numbers[0], sup_explanation_text(s->explanation));
    sup_explanation_free(s->explanation);
    s->explanation = NULL;
    return 0;
}

static int start_task(struct scene *s) {
    SUP_TRY(sup_online_new(s->product, &s->online));
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(s->online); signal++) {
        sup_online_tell(s->online, signal, 0);
        sup_online_clear_fault(s->online);
    }
    if (sup_online_task_count(s->online))
        sup_online_start(s->online, 0);
    return 0;
}

static int make_call(struct scene *s) {
    const bool exists = sup_product_verdict(s->product) == SUP_VERDICT_SUPERVISOR;
    const int count = sup_product_traits(s->product) & SUP_TRAIT_CLASSICAL ? SUP_COUNT_CLOSED_LOOP
                                                                           : SUP_COUNT_STATES;
    switch (s->calls_done) {
    case CALL_PROBLEM:
        return sup_problem_new(s->des, &s->problem);
    case CALL_TASKS:
        return s->spec ? sup_problem_add_task(s->problem, "job", s->spec)
                       : sup_problem_add_plant_tasks(s->problem);
    case CALL_BUILD:
        return sup_product_build(s->problem, &s->product);
    case CALL_SOLVE:
        return sup_product_solve(s->product, s->input.option);
    case CALL_COUNT:
        return sup_product_count(s->product, count, &s->buffers[0]);
    case CALL_EXPLAIN:
        return note(s, sup_product_explain(s->product, &s->explanation));
    case CALL_ADVISE:
        return sup_product_advise_on(s->product, ALL_KINDS, &s->advice);
    case CALL_IMAGE:
        return exists ? sup_image_new(s->product, 0, &s->image) : 0;
    case CALL_DONE:
        return exists ? note(s, sup_product_explain_done(s->product, SUP_NONE, &s->explanation))
                      : 0;
    case CALL_RUN:
        return exists ? start_task(s) : 0;
    default:
        return exists ? note(s, sup_online_explain(s->online, s->calls_done - CALL_WHY,
                                                   &s->explanation))
                      : 0;
    }
}

/* A limit may also give an answer that says so. */
static bool has_hit_limit(const struct scene *s) {
    return s->explanation || (s->advice && !sup_advice_is_complete(s->advice)) ||
           (s->calls_done == CALL_SOLVE &&
            sup_product_verdict(s->product) == SUP_VERDICT_UNDECIDED);
}

static int do_job(struct scene *s) {
    for (; s->calls_done < CALL_WHY + sup_des_event_count(s->des); s->calls_done++) {
        s->checkpoint = scene_fingerprint(s);
        SUP_TRY(make_call(s));
        if (has_hit_limit(s))
            break;
    }
    return 0;
}

static void each_kind_of_job_survives_faults(void **state) {
    (void)state;
    static const struct {
        const char *path;
        const char *task; /* in place of the file's */
        int method;
    } jobs[] = {
        {FIXTURES "saw.sup", NULL, SUP_METHOD_RANK},
        {FIXTURES "saw.sup", NULL, SUP_METHOD_EXACT},
        {FIXTURES "wear.sup", NULL, SUP_METHOD_AUTO},
        {FIXTURES "hopper.sup", NULL, SUP_METHOD_AUTO},
        {CASES "blind-switch.sup", NULL, SUP_METHOD_EXACT},
        {CASES "overflow-after-goal.sup", NULL, SUP_METHOD_AUTO},
        /* These have no supervisor. */
        {FIXTURES "saw.sup", "F ruined", SUP_METHOD_AUTO},
        {FIXTURES "wear.sup", "F blunt", SUP_METHOD_AUTO},
        {FIXTURES "wear.sup", "!@test U @drilled", SUP_METHOD_AUTO},
        {CASES "blind-switch.sup", "F (@run & X @run)", SUP_METHOD_AUTO},
        {CASES "overflow-after-goal.sup", "!@take U @put", SUP_METHOD_AUTO},
    };
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        const struct input input = {
            .path = jobs[i].path, .formula = jobs[i].task, .option = jobs[i].method};
        assert_int_not_equal(inject_faults(do_job, jobs[i].task ? STAGE_GOAL : STAGE_PLANT, input),
                             0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_job_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
