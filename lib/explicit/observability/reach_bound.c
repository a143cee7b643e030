/*
 * No supervisor enables an illegal move, so each of its reaches lies within the reach of a plant
 * that takes all other moves. Those are enumerated where that is affordable; each lies in a class.
 */
#include "explicit/observability/reach_bound.h"

#include <string.h>

#include "explicit/observability/reach_survey.h"

/* Leaves `bound` and `live` as they are unless it gets through all reaches. */
static int enumerate(struct sup_reaches *reaches, bool *met, uint32_t *bound, bool *live) {
    const struct sup_graph *graph = reaches->graph;
    for (uint32_t id = 0; id < sup_lists_count(&reaches->estimates); id++) {
        if (!sup_reaches_are_affordable(reaches))
            return 0;
        SUP_TRY(sup_tick(graph->ctx, "bound", id, 0));
        SUP_TRY(sup_reaches_open(reaches, id));
        for (size_t place = 0; place < reaches->visit.states.count; place++)
            met[reaches->visit.states.items[place]] = true;
    }
    *bound = (uint32_t)reaches->largest;
    memcpy(live, met, graph->state_count * sizeof *live);
    return 0;
}

int sup_bound_reach(const struct sup_graph *graph, uint32_t *bound, bool *live) {
    struct sup_classes classes;
    SUP_TRY(sup_classes_find(graph, SUP_SCOPE_ALLOWED, &classes, live));
    *bound = classes.largest;

    bool *met;
    SUP_TRY(SUP_NEW(graph->ctx, &met, graph->state_count));
    struct sup_reaches reaches;
    int error = sup_reaches_init(&reaches, graph, SUP_SCOPE_ALLOWED);
    if (!error)
        error = enumerate(&reaches, met, bound, live);
    sup_reaches_release(&reaches);
    sup_free(graph->ctx, met);
    return error;
}
