/* The engine on decision diagrams, as the rest of the library sees it. */

#include "symbolic/compile/compile.h"
#include "symbolic/goals.h"
#include "symbolic/reasons/reasons.h"

static int build(sup_product_t *product, const sup_problem_t *problem) {
    struct sup_symbolic *self = (struct sup_symbolic *)product;
    self->self = self;
    self->reachable = SUP_NONE;
    self->closed_loop = SUP_NONE;
    SUP_TRY(sup_encoding_begin(&self->encoding, problem->des));
    SUP_TRY(sup_rules_focus(&self->encoding, problem->goal));
    for (size_t task = 0; task < problem->tasks.count; task++)
        SUP_TRY(sup_rules_focus(&self->encoding, problem->tasks.items[task]));
    SUP_TRY(sup_encoding_finish(&self->encoding));
    bool is_done = false;
    if (product->traits & SUP_TRAIT_CLASSICAL)
        SUP_TRY(sup_classical_build(self, &is_done));
    return is_done ? 0 : sup_goals_build(self, problem);
}

static void release(sup_product_t *product) {
    struct sup_symbolic *self = (struct sup_symbolic *)product;
    sup_goals_release(self);
    sup_encoding_release(&self->encoding);
}

static int solve(sup_product_t *product, int method, struct sup_outcome *outcome) {
    struct sup_symbolic *self = (struct sup_symbolic *)product;
    if (self->goals)
        return sup_goals_solve(self, method, outcome);
    outcome->method = method == SUP_METHOD_AUTO ? SUP_METHOD_RANK : method;
    outcome->verdict = product->controllable ? SUP_VERDICT_SUPERVISOR : SUP_VERDICT_NONE;
    return 0;
}

static int count(const sup_product_t *product, int what, sup_buffer_t *digits) {
    struct sup_symbolic *self = sup_symbolic_of(product);
    return self->goals ? sup_goals_count(self, what, digits)
                       : sup_classical_count(self, what, digits);
}

static void find_occurring(const sup_product_t *product, bool *occurs) {
    sup_classical_find_occurring(sup_symbolic_of(product), occurs);
}

static int try_flags(const sup_product_t *product, const uint8_t *flags, bool fair, bool *exists) {
    struct sup_symbolic *self = sup_symbolic_of(product);
    return self->goals ? sup_goals_try_flags(self, flags, fair, exists)
                       : sup_classical_try_flags(self, flags, exists);
}

const struct sup_engine sup_symbolic_engine = {
    .id = SUP_ENGINE_SYMBOLIC,
    .product_size = sizeof(struct sup_symbolic),
    .build = build,
    .release = release,
    .solve = solve,
    .compile = sup_symbolic_compile,
    .count = count,
    .find_occurring = find_occurring,
    .try_flags = try_flags,
    .explain_failure = sup_symbolic_explain_failure,
    .explain_observability = sup_symbolic_explain_observability,
    .explain_disabled = sup_symbolic_explain_disabled,
    .forget = sup_symbolic_forget,
};
