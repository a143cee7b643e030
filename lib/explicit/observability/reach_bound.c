/*
 * No supervisor enables an illegal move, so each of its reaches lies within the reach of a plant
 * that takes all other moves. Those are enumerated where that is affordable; each lies in a class.
 */
#include "explicit/observability/reach_bound.h"

#include <string.h>

#include "explicit/observability/reach_survey.h"

/* Leaves `bound` and `live` as they are unless it gets through all reaches. */
static int enumerate(struct sup_reach_survey *survey, bool *met, uint32_t *bound, bool *live) {
    const struct sup_graph *graph = survey->graph;
    for (uint32_t id = 0; id < sup_lists_count(&survey->estimates); id++) {
        if (!sup_survey_is_affordable(survey))
            return 0;
        SUP_TRY(sup_tick(graph->ctx, "bound", id, 0));
        SUP_TRY(sup_survey_open(survey, id));
        for (size_t place = 0; place < survey->set.states.count; place++)
            met[survey->set.states.items[place]] = true;
    }
    *bound = (uint32_t)survey->largest;
    memcpy(live, met, graph->state_count * sizeof *live);
    return 0;
}

uint32_t sup_most_outcomes(const struct sup_graph *graph) {
    uint32_t most = graph->initial_count;
    for (sup_state_t state = 0; state < graph->state_count; state++)
        for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);)
            if (step.value != SUP_INFINITE && step.end - step.first > most)
                most = step.end - step.first;
    return most;
}

int sup_largest_reach(const struct sup_graph *graph, uint32_t *bound, bool *live) {
    if (sup_graph_is(graph, SUP_TRAIT_MEASURED)) {
        for (sup_state_t state = 0; state < graph->state_count; state++)
            live[state] = graph->ranks[state] != SUP_INFINITE && sup_graph_binds(graph, state);
        *bound = sup_most_outcomes(graph);
        return 0;
    }

    struct sup_lookalikes lookalikes;
    SUP_TRY(sup_lookalikes_find(graph, SUP_SCOPE_ALLOWED, &lookalikes, live));
    *bound = lookalikes.largest;

    bool *met;
    SUP_TRY(SUP_NEW(graph->ctx, &met, graph->state_count));
    struct sup_reach_survey survey;
    int error = sup_survey_init(&survey, graph, SUP_SCOPE_ALLOWED);
    if (!error)
        error = enumerate(&survey, met, bound, live);
    sup_survey_release(&survey);
    /* Until the inputs are told, the estimate holds every group of initial states. */
    *bound = *bound > graph->initial_count ? *bound : graph->initial_count;
    sup_free(graph->ctx, met);
    return error;
}
