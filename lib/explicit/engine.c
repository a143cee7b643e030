/* The engine that lists states, as the rest of the library sees it. */
#include "explicit/reasons/reasons.h"

static int build(sup_product_t *product, const sup_problem_t *problem) {
    if (product->traits || product->signals.count)
        return SUP_FAIL(product->ctx, SUP_ERR_UNSUPPORTED, "this engine takes one goal alone");
    struct sup_explicit *self = (struct sup_explicit *)product;
    self->graph = (struct sup_graph){
        .ctx = product->ctx, .event_count = product->event_count, .flags = product->flags};
    SUP_TRY(sup_explicit_explore(self, problem->goal));
    SUP_TRY(sup_graph_rank(&self->graph, SUP_RANK_SURELY));
    product->controllable = sup_graph_initial_rank(&self->graph) != SUP_INFINITE;
    return 0;
}

static void release(sup_product_t *product) {
    struct sup_explicit *self = (struct sup_explicit *)product;
    sup_strategy_release(product->ctx, &self->strategy);
    sup_free(product->ctx, self->graph.rows);
    sup_free(product->ctx, self->graph.events);
    sup_free(product->ctx, self->graph.targets);
    sup_free(product->ctx, self->graph.ranks);
    sup_free(product->ctx, self->keys);
    sup_free(product->ctx, self->parts);
}

static void find_occurring(const sup_product_t *product, bool *occurs) {
    const struct sup_graph *graph = &sup_explicit_of(product)->graph;
    for (uint32_t move = 0; move < graph->rows[graph->state_count]; move++)
        occurs[graph->events[move]] = true;
}

static int explain_failure(sup_explanation_t *explanation) {
    if (!explanation->product->controllable)
        return sup_explain_uncontrollable(explanation);
    if (explanation->product->outcome.verdict == SUP_VERDICT_NONE)
        return sup_explain_ambiguity(explanation);
    SUP_TRY(sup_explain_observability(explanation, SUP_OBSERVABILITY_RANK));
    sup_say(explanation, "\nThe exact method may still find a supervisor.");
    return 0;
}

const struct sup_engine sup_explicit_engine = {
    .id = SUP_ENGINE_EXPLICIT,
    .product_size = sizeof(struct sup_explicit),
    .has_tables = true,
    .build = build,
    .release = release,
    .solve = sup_explicit_solve,
    .compile = sup_explicit_compile,
    .find_occurring = find_occurring,
    .try_flags = sup_explicit_try_flags,
    .explain_failure = explain_failure,
    .explain_observability = sup_explain_observability,
    .explain_disabled = sup_explain_disabled,
    .forget = sup_forget_game,
};
