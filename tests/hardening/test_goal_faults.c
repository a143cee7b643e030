/* Goals, observers and explanations on diagrams, under every fault. */
#include "inject.h"
#include "support/compiled.h"
#include "support/random_cell.h"
#include "symbolic/goals.h"

enum {
    SEEDS = 400,
    FAILED = 8 /* the first kind of problem that has no supervisor */
};

enum call {
    CALL_SOLVE,
    CALL_COUNT,
    CALL_EXPLAIN,
    CALL_RUN,
    CALL_WHY
};

static int build(struct scene *s) {
    struct cell cell;
    random_cell((uint64_t)s->input.option, &cell);
    sup_des_t *des = NULL;
    int error = sup_des_new(s->ctx, &des);
    if (!error)
        error =
            sup_des_add_memory(des, "cell.sup", cell.text, strlen(cell.text), SUP_KIND_AS_STATED);
    if (!error)
        error = build_with_tasks(s->ctx, des, cell.goal, SUP_ENGINE_SYMBOLIC, &s->product);
    if (error) {
        sup_des_free(des);
        return error;
    }
    s->des = des;
    struct sup_symbolic_goals *goals = sup_symbolic_of(s->product)->goals;
    if (goals && s->input.option % 2)
        goals->least_rank_budget = 0;
    return 0;
}

static int note(struct scene *s, int error, sup_explanation_t **explanation) {
    if (!error)
        fold_text(&s->numbers[0], sup_explanation_text(*explanation));
    sup_explanation_free(*explanation);
    return error;
}

static int make_call(struct scene *s) {
    const bool can_run = sup_product_verdict(s->product) == SUP_VERDICT_SUPERVISOR;
    sup_explanation_t *explanation = NULL;
    if (s->calls_done == CALL_SOLVE)
        return sup_product_solve(s->product, SUP_METHOD_AUTO);
    if (s->calls_done == CALL_COUNT)
        return sup_product_count(s->product, SUP_COUNT_TRANSITIONS, &s->buffers[0]);
    if (s->calls_done == CALL_EXPLAIN)
        return note(s, sup_product_explain(s->product, &explanation), &explanation);
    if (!can_run)
        return 0;
    if (s->calls_done == CALL_RUN)
        return sup_online_new(s->product, &s->online);
    return note(s, sup_online_explain(s->online, s->calls_done - CALL_WHY, &explanation),
                &explanation);
}

/* After a failure it resumes with the same product. */
static int use_product(struct scene *s) {
    if (!s->product)
        SUP_TRY(build(s));
    for (; s->calls_done < CALL_WHY + sup_des_event_count(s->des); s->calls_done++) {
        s->checkpoint = scene_fingerprint(s);
        SUP_TRY(make_call(s));
        if (sup_product_verdict(s->product) == SUP_VERDICT_UNDECIDED)
            break;
    }
    return 0;
}

static int advise(struct scene *s) {
    if (!s->product)
        SUP_TRY(build(s));
    s->checkpoint = scene_fingerprint(s);
    return sup_product_advise(s->product, &s->advice);
}

/* Plants of one kind take much the same way through the engine. */
static uint32_t kind_of(int seed, size_t *size) {
    struct scene scene = {.input = {.option = seed}, .ctx = sup_ctx_new()};
    sup_explanation_t *explanation;
    assert_ok(use_product(&scene));
    assert_ok(sup_product_explain(scene.product, &explanation));
    const struct sup_symbolic_goals *goals =
        scene.product ? sup_symbolic_of(scene.product)->goals : NULL;
    uint32_t kind = FAILED + (uint32_t)sup_explanation_cause(explanation);
    if (scene.online)
        kind = (goals && goals->observed) + 2U * !sup_product_has_least_ranks(scene.product) +
               4U * (sup_product_task_count(scene.product) > 0);
    *size = sup_des_automaton_count(scene.des);
    sup_explanation_free(explanation);
    scene_free(&scene);
    return kind;
}

static void each_kind_of_problem_survives_faults(void **state) {
    (void)state;
    bool is_tried[32] = {false};
    size_t kinds = 0;

    for (int seed = 1; seed <= SEEDS; seed++) {
        size_t size;
        const uint32_t kind = kind_of(seed, &size);
        if (is_tried[kind] || size > (kind == FAILED + SUP_CAUSE_AMBIGUITY ? 2 : 1))
            continue;
        is_tried[kind] = true;
        kinds++;
        const struct input input = {.path = "a random cell", .option = seed};
        inject_faults(use_product, STAGE_CONTEXT, input);
        if (kind == FAILED + SUP_CAUSE_CYCLE)
            inject_faults(advise, STAGE_CONTEXT, input);
    }
    assert_true(kinds >= 12 && is_tried[FAILED + SUP_CAUSE_AMBIGUITY] &&
                is_tried[FAILED + SUP_CAUSE_CYCLE]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_problem_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
