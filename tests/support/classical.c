#include "support/classical.h"

#include <stdlib.h>

uint64_t classical_states(sup_ctx_t *ctx, const sup_des_t *des) {
    sup_problem_t *problem = NULL;
    sup_product_t *product = NULL;
    sup_buffer_t *digits = NULL;
    if (sup_problem_new(des, &problem) || sup_product_build(problem, &product) ||
        sup_product_solve(product, SUP_METHOD_AUTO) ||
        sup_product_count(product, SUP_COUNT_CLOSED_LOOP, &digits))
        fail_msg("%s", sup_ctx_error(ctx));
    const uint64_t count = strtoull(sup_buffer_data(digits), NULL, 10);
    sup_buffer_free(digits);
    sup_product_free(product);
    sup_problem_free(problem);
    return count;
}

uint64_t classical_states_of_copy(sup_ctx_t *ctx, const sup_des_t *des, int format) {
    sup_buffer_t *text = NULL;
    sup_des_t *copy = NULL;
    if (sup_des_write(des, format, &text) || sup_des_new(ctx, &copy) ||
        sup_des_add_memory(copy, "copy", sup_buffer_data(text), sup_buffer_size(text),
                           SUP_KIND_AS_STATED))
        fail_msg("%s\n%s", sup_ctx_error(ctx), text ? sup_buffer_data(text) : "");
    const uint64_t count = classical_states(ctx, copy);
    sup_des_free(copy);
    sup_buffer_free(text);
    return count;
}
