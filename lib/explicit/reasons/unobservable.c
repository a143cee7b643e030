/* Why a product is not observable. */
#include "explicit/observability/observability.h"
#include "explicit/reasons/reasons.h"

static int show_disagreement(sup_explanation_t *explanation, struct sup_disagreement *found,
                             const char *property) {

    explanation->cause = SUP_CAUSE_UNOBSERVABLE;
    explanation->event = found->event;
    sup_say(explanation, "The product is not %s. Two runs give the same observations %o:", property,
            &found->runs[0]);
    for (size_t side = 0; side < 2; side++) {
        struct sup_run *run = &found->runs[side];
        SUP_TRY(sup_explanation_add_run(explanation, run));
        sup_say(explanation, "\n  after %r, in %x, %e %s", run, (size_t)0, run->moves.count,
                sup_run_end(run), found->event,
                side == 0 ? "is legal: it brings the goal nearer;" : "is possible but not legal.");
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
