/* Explaining a verdict, and observability. */
#include "explain/explanation.h"
#include "explicit/observability/observability.h"

static int show_disagreement(sup_explanation_t *explanation, struct sup_disagreement *found,
                             const char *property) {
    const struct sup_graph *graph = &explanation->product->graph;
    explanation->cause = SUP_CAUSE_UNOBSERVABLE;
    explanation->event = found->event;
    sup_say(explanation, "The product is not %s. Two runs give the same observations %o:", property,
            &found->runs[0]);
    for (size_t side = 0; side < 2; side++) {
        struct sup_run *run = &found->runs[side];
        SUP_TRY(sup_explanation_add_run(explanation, run));
        sup_say(explanation, "\n  after %r, in %x, %e %s", run, (size_t)0, run->moves.count,
                sup_run_end(graph, run), found->event,
                side == 0 ? "is legal: it brings the goal nearer;" : "is possible but not legal.");
    }
    return 0;
}

static int explain_observability(sup_explanation_t *explanation, int observability) {
    const bool paper = observability == SUP_OBSERVABILITY_PAPER;
    const char *property = paper ? "observable in the paper's sense" : "rank-observable";
    struct sup_disagreement found;
    int error = sup_find_disagreement(&explanation->product->graph,
                                      paper ? SUP_SCOPE_ALL : SUP_SCOPE_PENDING, &found);
    if (!error && found.event == SUP_NONE)
        sup_say(explanation, "The product is %s.", property);
    else if (!error)
        error = show_disagreement(explanation, &found, property);
    sup_disagreement_release(explanation->ctx, &found);
    return error;
}

int sup_product_explain_observability(const sup_product_t *product, int observability,
                                      sup_explanation_t **explanation) {
    if (!product || !explanation)
        return SUP_FAIL_NULL(product ? product->graph.ctx : NULL);
    if (observability != SUP_OBSERVABILITY_RANK && observability != SUP_OBSERVABILITY_PAPER)
        return SUP_FAIL(product->graph.ctx, SUP_ERR_ARGUMENT, "there is no observability %d",
                        observability);
    sup_explanation_t *made;
    SUP_TRY(sup_explanation_new(product, &made));
    return sup_explanation_finish(made, explain_observability(made, observability), explanation);
}

static int explain_verdict(sup_explanation_t *explanation) {
    const struct sup_solution *solution = &explanation->product->solution;
    if (solution->verdict == SUP_VERDICT_SUPERVISOR) {
        sup_say(explanation, "A supervisor meets the goal within %u observation%s.",
                solution->least_deadline, solution->least_deadline == 1 ? "" : "s");
        return 0;
    }
    if (solution->limit_message) {
        explanation->cause = SUP_CAUSE_LIMIT;
        explanation->value = solution->limit;
        sup_say(explanation, "Not decided: %s.", sup_buffer_data(solution->limit_message));
        return 0;
    }
    if (!sup_product_is_controllable(explanation->product))
        return sup_explain_uncontrollable(explanation);
    if (solution->verdict == SUP_VERDICT_NONE)
        return sup_explain_ambiguity(explanation);
    SUP_TRY(explain_observability(explanation, SUP_OBSERVABILITY_RANK));
    sup_say(explanation, "\nThe exact method may still find a supervisor.");
    return 0;
}

int sup_product_explain(const sup_product_t *product, sup_explanation_t **explanation) {
    if (!product || !explanation)
        return SUP_FAIL_NULL(product ? product->graph.ctx : NULL);
    if (product->solution.method == SUP_METHOD_AUTO)
        return SUP_FAIL(product->graph.ctx, SUP_ERR_STATE, "the product has not been solved");
    sup_explanation_t *made;
    SUP_TRY(sup_explanation_new(product, &made));
    return sup_explanation_finish(made, explain_verdict(made), explanation);
}
