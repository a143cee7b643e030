/* Why a product is not observable. */
#include "explicit/exact/fair.h"
#include "explicit/observability/observability.h"
#include "explicit/reasons/reasons.h"

static int show_disagreement(sup_explanation_t *explanation, struct sup_disagreement *found,
                             const char *property) {

    explanation->cause = SUP_CAUSE_UNOBSERVABLE;
    explanation->event = found->event;
    explanation->task = sup_task_explained(explanation, sup_run_end(&found->runs[0]));
    sup_say(explanation, "The product is not %s. Two runs give the same observations %o:", property,
            &found->runs[0]);
    for (size_t side = 0; side < 2; side++) {
        struct sup_run *run = &found->runs[side];
        SUP_TRY(sup_explanation_add_run(explanation, run));
        sup_say(explanation, "\n  after %r, in %x, %e ", run, (size_t)0, run->moves.count,
                sup_run_end(run), found->event);
        if (side == 0)
            sup_say(explanation, "is legal: it brings %t nearer;", explanation->task);
        else
            sup_say(explanation, "is possible but not legal.");
    }
    return 0;
}

int sup_explain_observability(sup_explanation_t *explanation, int observability) {
    const bool paper = observability == SUP_OBSERVABILITY_PAPER;
    const char *property = paper ? "observable in the paper's sense" : "rank-observable";
    struct sup_disagreement found;
    int error = sup_find_disagreement(sup_graph_explained(explanation),
                                      paper ? SUP_SCOPE_ALL : SUP_SCOPE_PENDING, &found);
    if (!error && found.event == SUP_NONE)
        sup_say(explanation, "The product is %s.", property);
    else if (!error)
        error = show_disagreement(explanation, &found, property);
    sup_disagreement_release(explanation->ctx, &found);
    return error;
}

static void name_silent_commands(sup_explanation_t *explanation) {
    const struct sup_graph *graph = sup_graph_explained(explanation);
    explanation->cause = SUP_CAUSE_UNSUPPORTED;
    sup_say(
        explanation,
        "Under fairness, the exact method needs every command to be observable. These are not:");
    for (sup_event_t event = 0; event < graph->event_count; event++) {
        if (!sup_is_silent_command(graph, event))
            continue;
        explanation->event = explanation->event == SUP_NONE ? event : explanation->event;
        sup_say(explanation, " %e", event);
    }
    sup_say(explanation, ".");
}

int sup_explain_blindness(sup_explanation_t *explanation) {
    const struct sup_outcome *outcome = &explanation->product->outcome;
    if (outcome->verdict == SUP_VERDICT_UNDECIDED && outcome->method == SUP_METHOD_EXACT) {
        name_silent_commands(explanation);
        return 0;
    }
    SUP_TRY(sup_explain_observability(explanation, SUP_OBSERVABILITY_RANK));
    if (outcome->verdict == SUP_VERDICT_UNDECIDED) {
        sup_say(explanation, "\nThe exact method may still find a supervisor.");
    } else {
        explanation->cause = SUP_CAUSE_AMBIGUITY;
        sup_say(explanation, "\nThis is one such case, and the exact method proves that no probing "
                             "settles them all.");
    }
    return 0;
}
