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
    struct sup_task marking = {0};
    int error = problem->goal ? 0 : sup_spec_parse(ctx, "true", &met);
    resolved.goal_is_missing = !problem->goal;
    resolved.goal = problem->goal ? problem->goal : met;
    if (!error && (resolved.traits & SUP_TRAIT_CLASSICAL)) {
        error = sup_spec_parse(ctx, "F marked", &marking.owned);
        marking.goal = marking.owned;
        resolved.tasks.items = &marking;
        resolved.tasks.count = 1;
    }
    if (!error)
        error = sup_build_on_engine(&resolved, product);
    sup_spec_free(marking.owned);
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
    if (!product)
        return;
    product->engine->release(product);
    sup_product_release_description(product);
    sup_buffer_free(product->outcome.limit_message);
    if (product->shared)
        sup_image_free(product->shared->image);
    sup_free(product->ctx, product->shared);
    sup_free(product->ctx, product);
}
