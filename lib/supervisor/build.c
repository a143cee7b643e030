/* From a problem to a product. */
#include "model/des.h"
#include "supervisor/choose.h"
#include "supervisor/describe.h"

int sup_product_build(const sup_problem_t *problem, sup_product_t **product) {
    if (!problem || !product)
        return SUP_FAIL_NULL(problem ? problem->des->ctx : NULL);
    sup_ctx_t *ctx = problem->des->ctx;
    SUP_TRY(sup_des_check_composable(problem->des));
    sup_problem_t resolved = *problem;
    resolved.traits = sup_problem_traits(problem);
    if ((resolved.traits & SUP_TRAIT_MEASURED) && sup_des_hides_events(problem->des))
        return SUP_FAIL(ctx, SUP_ERR_INPUT,
                        "a plant with an unobservable event cannot be measured");

    sup_spec_t *met = NULL;
    sup_spec_t *marking = NULL;
    const sup_spec_t *tasks[1];
    sup_product_t *made = NULL;
    int error = problem->goal ? 0 : sup_spec_parse(ctx, "true", &met);
    resolved.goal_is_missing = !problem->goal;
    resolved.goal = problem->goal ? problem->goal : met;
    if (!error && (resolved.traits & SUP_TRAIT_CLASSICAL)) {
        error = sup_spec_parse(ctx, "F marked", &marking);
        tasks[0] = marking;
        resolved.tasks.items = tasks;
        resolved.tasks.count = 1;
    }
    if (!error)
        error = sup_build_on_engine(&resolved, &made);
    if (!error && made->engine->id == SUP_ENGINE_SYMBOLIC)
        error = sup_problem_copy(problem, &made->problem);
    if (error)
        sup_product_free(made);
    else
        *product = made;
    sup_spec_free(marking);
    sup_spec_free(met);
    return error;
}

int sup_product_new(const sup_des_t *des, const sup_spec_t *spec, sup_product_t **product) {
    if (!des || !spec || !product)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    const sup_problem_t problem = {.des = des, .goal = spec, .traits = sup_des_traits(des)};
    return sup_product_build(&problem, product);
}

void sup_product_free(sup_product_t *product) {
    if (!product ||
        (product->shared && atomic_fetch_sub(&product->shared->supervisor_count, 1) > 0))
        return;
    product->engine->release(product);
    sup_product_release_description(product);
    sup_buffer_free(product->outcome.limit_message);
    if (product->shared)
        sup_image_free(product->shared->image);
    sup_free(product->ctx, product->shared);
    sup_problem_free(product->problem);
    sup_des_drop(product->des);
    sup_free(product->ctx, product);
}
