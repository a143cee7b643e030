/* Every public operation on a product and on what is made from it, under every fault. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "bench/plants.h"
#include "inject.h"

#define CASES SOURCE_DIR "/tests/cases/"
#define PRESS SOURCE_DIR "/tests/fuzz/seeds/sup/press.sup"

#define PROBLEM(file, goal, method)                                                                \
    { .path = (file), .formula = (goal), .option = (method) }

static const struct input solvable[] = {
    PROBLEM(SOURCE_DIR "/doc/examples/paper.sup", "F a & (!a U b) & (!a U c)", SUP_METHOD_RANK),
    PROBLEM(SOURCE_DIR "/doc/examples/paper.sup", "F a & (!a U b) & (!a U c)", SUP_METHOD_EXACT),
    PROBLEM(CASES "forbidden-branch.sup", "!bad U goal", SUP_METHOD_AUTO),
    PROBLEM(CASES "homing.sup", "!crash U @clamp", SUP_METHOD_AUTO),
    PROBLEM(CASES "inspect-first.sup", "!scrap U done", SUP_METHOD_AUTO),
    PROBLEM(CASES "silent-goal.sup", "F goal", SUP_METHOD_AUTO),
    PROBLEM(CASES "silent-loop.sup", "F goal", SUP_METHOD_RANK),
    PROBLEM(CASES "silent-loop.sup", "F goal", SUP_METHOD_EXACT),
    PROBLEM(PRESS, "F Press.closed", SUP_METHOD_AUTO),
};

/* Each fails for another cause. */
static const struct input unsolvable[] = {
    PROBLEM(CASES "blind-choice.sup", "!scrap U done", SUP_METHOD_AUTO),
    PROBLEM(CASES "inspect-first.sup", "!scrap U done", SUP_METHOD_RANK),
    PROBLEM(PRESS, "F(Press.closed & Press.open)", SUP_METHOD_AUTO),
    PROBLEM(PRESS, "F @eject", SUP_METHOD_AUTO),
    PROBLEM(PRESS, "!@feed U Press.closed", SUP_METHOD_AUTO),
};

static void try_on_solvable(operation_fn operation, enum stage stage) {
    size_t tried = 0;
    for (size_t i = 0; i < COUNT_OF(solvable); i++)
        tried += inject_faults(operation, stage, solvable[i]);
    assert_int_not_equal(tried, 0);
}

static void try_on_all(operation_fn operation, enum stage stage) {
    try_on_solvable(operation, stage);
    for (size_t i = 0; i < COUNT_OF(unsolvable); i++)
        inject_faults(operation, stage, unsolvable[i]);
}

static int new_product(struct scene *s) {
    return sup_product_new(s->des, s->spec, &s->product);
}

static int set_priorities(struct scene *s) {
    return sup_product_set_priorities(s->product, (sup_event_t[]){1, 0}, 2);
}

static int solve(struct scene *s) {
    return sup_product_solve(s->product, s->input.option);
}

static int solve_again(struct scene *s) {
    return sup_product_solve(s->product, SUP_METHOD_EXACT);
}

static int new_supervisor(struct scene *s) {
    return sup_online_new(s->product, &s->online);
}

static void products_and_supervisors(void **state) {
    (void)state;
    try_on_all(new_product, STAGE_GOAL);
    inject_faults(set_priorities, STAGE_PRODUCT, solvable[0]);
    try_on_all(solve, STAGE_PRODUCT);
    try_on_solvable(solve_again, STAGE_VERDICT);
    try_on_solvable(new_supervisor, STAGE_VERDICT);
    const struct input misspelt = {.path = PRESS, .formula = "F clsoed", .error = SUP_ERR_INPUT};
    assert_int_not_equal(inject_faults(new_product, STAGE_GOAL, misspelt), 0);
}

static int explain_verdict(struct scene *s) {
    return sup_product_explain(s->product, &s->explanation);
}

static int explain_rank_observability(struct scene *s) {
    return sup_product_explain_observability(s->product, SUP_OBSERVABILITY_RANK, &s->explanation);
}

static int explain_paper_observability(struct scene *s) {
    return sup_product_explain_observability(s->product, SUP_OBSERVABILITY_PAPER, &s->explanation);
}

static int explain_done(struct scene *s) {
    const uint32_t deadline = sup_product_least_deadline(s->product) + 2;
    return sup_product_explain_done(s->product, deadline, &s->explanation);
}

static int explain_each_event(struct scene *s) {
    for (; s->calls_done < sup_des_event_count(s->des); s->calls_done++) {
        const int error = sup_online_explain(s->online, s->calls_done, &s->explanation);
        if (error || sup_explanation_cause(s->explanation) == SUP_CAUSE_LIMIT)
            return error;
        fold_text(&s->numbers[0], sup_explanation_text(s->explanation));
        sup_explanation_free(s->explanation);
        s->explanation = NULL;
        s->checkpoint = scene_fingerprint(s);
    }
    return 0;
}

static int advise(struct scene *s) {
    return sup_product_advise(s->product, &s->advice);
}

static void explanations(void **state) {
    (void)state;
    try_on_all(explain_verdict, STAGE_VERDICT);
    try_on_all(explain_rank_observability, STAGE_VERDICT);
    try_on_all(explain_paper_observability, STAGE_VERDICT);
    try_on_solvable(explain_done, STAGE_VERDICT);
    try_on_solvable(explain_each_event, STAGE_SUPERVISOR);
}

static void advice(void **state) {
    (void)state;
    try_on_all(advise, STAGE_VERDICT);
}

static int new_image(struct scene *s) {
    return sup_image_new(s->product, 0, &s->image);
}

static int write_c(struct scene *s) {
    return sup_image_write_c(s->image, "table", &s->buffers[0], &s->buffers[1]);
}

static int load_image(struct scene *s) {
    return sup_image_load(s->ctx, s->input.path, &s->image);
}

static void images(void **state) {
    (void)state;
    try_on_solvable(new_image, STAGE_VERDICT);
    assert_int_not_equal(inject_faults(write_c, STAGE_IMAGE, solvable[0]), 0);
    const struct input file = {.path = SOURCE_DIR "/tests/fuzz/seeds/image/homing.supi"};
    assert_int_not_equal(inject_faults(load_image, STAGE_CONTEXT, file), 0);
}

static int simulate(struct scene *s, uint64_t plant) {
    int error = s->problem ? 0 : sup_problem_new(s->des, &s->problem);
    if (!error && !s->sim) {
        assert_ok(sup_problem_set_goal(s->problem, s->spec));
        error = sup_sim_new(s->problem, s->online, &s->sim);
    }
    if (!error && sup_sim_status(s->sim) == SUP_RUN_NONE) {
        assert_ok(sup_sim_set(s->sim, SUP_SIM_PLANT, plant));
        error = sup_sim_reset(s->sim, 1);
    }
    while (!error && sup_sim_status(s->sim) == SUP_RUN_GOING) {
        s->checkpoint = scene_fingerprint(s);
        error = sup_sim_step(s->sim);
    }
    return error;
}

static int simulate_at_random(struct scene *s) {
    return simulate(s, SUP_PLANT_RANDOM);
}

static int simulate_the_worst(struct scene *s) {
    return simulate(s, SUP_PLANT_WORST);
}

static void simulations(void **state) {
    (void)state;
    try_on_solvable(simulate_at_random, STAGE_SUPERVISOR);
    try_on_solvable(simulate_the_worst, STAGE_SUPERVISOR);
}

static int new_drawing(struct scene *s) {
    return s->drawing ? 0 : sup_drawing_new(s->ctx, &s->drawing);
}

static int draw_plant(struct scene *s) {
    const int error = new_drawing(s);
    return error ? error : sup_draw_plant(s->drawing, s->des, &s->buffers[0]);
}

static int draw_goal(struct scene *s) {
    const int error = new_drawing(s);
    return error ? error : sup_draw_goal(s->drawing, s->spec, &s->buffers[0]);
}

static int draw_product(struct scene *s) {
    const int error = new_drawing(s);
    return error ? error : sup_draw_product(s->drawing, s->product, &s->buffers[0]);
}

static int draw_estimate(struct scene *s) {
    const int error = new_drawing(s);
    return error ? error : sup_draw_estimate(s->drawing, s->online, "note", &s->buffers[0]);
}

static int draw_explanation(struct scene *s) {
    int error = new_drawing(s);
    if (!error && !s->explanation)
        error = explain_verdict(s);
    s->checkpoint = scene_fingerprint(s);
    return error ? error
                 : sup_draw_explanation(s->drawing, s->product, s->explanation, &s->buffers[0]);
}

static void drawings(void **state) {
    (void)state;
    assert_int_not_equal(inject_faults(draw_plant, STAGE_PLANT, unsolvable[2]), 0);
    assert_int_not_equal(inject_faults(draw_goal, STAGE_GOAL, solvable[0]), 0);
    assert_int_not_equal(inject_faults(draw_product, STAGE_PRODUCT, solvable[2]), 0);
    assert_int_not_equal(inject_faults(draw_estimate, STAGE_SUPERVISOR, solvable[0]), 0);
    assert_int_not_equal(inject_faults(draw_explanation, STAGE_VERDICT, unsolvable[1]), 0);
}

static int load_plant(struct scene *s) {
    return sup_des_load(s->ctx, s->input.path, &s->des);
}

/* Tables grow, and progress is reported within a phase, only on larger plants. */
static void try_on_family(const char *family, uint32_t size, bool cancel_only) {
    sup_ctx_t *ctx = sup_ctx_new();
    struct problem problem;
    sup_buffer_t *text;
    char path[] = "faults-XXXXXX";
    assert_ok(close(mkstemp(path)));
    make_problem(ctx, family, size, &problem);
    assert_ok(sup_des_write(problem.des, SUP_FORMAT_SUP, &text));
    assert_ok(sup_file_replace(ctx, path, sup_buffer_data(text), sup_buffer_size(text)));

    const struct input input = PROBLEM(path, problem.formula.data, problem.method);
    const operation_fn operations[] = {load_plant, new_product, solve, new_image};
    const enum stage stages[] = {STAGE_CONTEXT, STAGE_GOAL, STAGE_PRODUCT, STAGE_VERDICT};
    for (size_t i = 0; i < COUNT_OF(operations); i++)
        (cancel_only ? inject_cancellations : inject_faults)(operations[i], stages[i], input);

    unlink(path);
    sup_buffer_free(text);
    sup_des_free(problem.des);
    sup_ctx_free(ctx);
}

static void larger_plants(void **state) {
    (void)state;
    try_on_family("line", 3, false);
    try_on_family("inspect", 2, false);
    try_on_family("rover", 80, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_and_supervisors),
        cmocka_unit_test(explanations),
        cmocka_unit_test(advice),
        cmocka_unit_test(images),
        cmocka_unit_test(simulations),
        cmocka_unit_test(drawings),
        cmocka_unit_test(larger_plants),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
