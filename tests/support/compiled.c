#include "support/compiled.h"

#include <stdlib.h>

#include "support/random_plant.h"
#include "support/test.h"

int build_with_tasks(sup_ctx_t *ctx, const sup_des_t *des, const char *goal, int engine,
                     sup_product_t **product) {
    sup_spec_t *spec = NULL;
    sup_problem_t *problem = NULL;
    int error = *goal ? sup_spec_parse(ctx, goal, &spec) : 0;
    if (!error)
        error = sup_problem_new(des, &problem);
    if (!error)
        error = sup_problem_add_plant_tasks(problem);
    if (!error)
        error = sup_problem_set_goal(problem, spec);
    if (!error)
        error = sup_problem_set_engine(problem, engine);
    if (!error)
        error = sup_product_build(problem, product);
    sup_problem_free(problem);
    sup_spec_free(spec);
    return error;
}

struct compiled solve_and_compile(struct compiled compiled, int method) {
    assert_ok(sup_product_solve(compiled.product, method));
    if (sup_product_verdict(compiled.product) != SUP_VERDICT_SUPERVISOR)
        return compiled;
    if (sup_image_new(compiled.product, 0, &compiled.image))
        fail_msg("%s", sup_ctx_error(compiled.ctx));
    compiled.bytes = bytes_of_image(compiled.image);
    return compiled;
}

struct compiled compile_plant(sup_ctx_t *ctx, sup_des_t *des, const char *formula, int method) {
    struct compiled compiled = {.ctx = ctx, .des = des};
    if (sup_spec_parse(ctx, formula, &compiled.spec) ||
        sup_product_new(des, compiled.spec, &compiled.product))
        fail_msg("%s", sup_ctx_error(ctx));
    return solve_and_compile(compiled, method);
}

struct compiled compile_random(uint64_t seed, int method) {
    sup_ctx_t *ctx = sup_ctx_new();
    struct random_plant plant;
    struct random_problem problem;
    random_plant_make(seed, &plant);
    random_problem_build(ctx, &plant, &problem);
    const struct compiled compiled = {
        .ctx = ctx, .des = problem.des, .spec = problem.spec, .product = problem.product};
    return solve_and_compile(compiled, method);
}

struct compiled compile_text(const char *text, const char *formula, int method) {
    sup_ctx_t *ctx = sup_ctx_new();
    sup_des_t *des;
    assert_ok(sup_des_new(ctx, &des));
    if (sup_des_add_memory(des, "plant.sup", text, strlen(text), SUP_KIND_AS_STATED))
        fail_msg("%s", sup_ctx_error(ctx));
    return compile_plant(ctx, des, formula, method);
}

struct compiled compile_job(const char *text, const char *formula, int method) {
    struct compiled job = {.ctx = sup_ctx_new()};
    assert_ok(sup_des_new(job.ctx, &job.des));
    if (sup_des_add_memory(job.des, "plant.sup", text, strlen(text), SUP_KIND_AS_STATED) ||
        build_with_tasks(job.ctx, job.des, formula, SUP_ENGINE_EXPLICIT, &job.product))
        fail_msg("%s", sup_ctx_error(job.ctx));
    return solve_and_compile(job, method);
}

struct compiled compile_file(const char *path, const char *formula, int method) {
    sup_ctx_t *ctx = sup_ctx_new();
    sup_des_t *des;
    if (sup_des_load(ctx, path, &des))
        fail_msg("%s", sup_ctx_error(ctx));
    return compile_plant(ctx, des, formula, method);
}

void compiled_free(struct compiled *compiled) {
    free(compiled->bytes.data);
    sup_image_free(compiled->image);
    sup_product_free(compiled->product);
    sup_spec_free(compiled->spec);
    sup_des_free(compiled->des);
    assert_int_equal(sup_ctx_memory_used(compiled->ctx), 0);
    sup_ctx_free(compiled->ctx);
}
