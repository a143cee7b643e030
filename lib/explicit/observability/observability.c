/*
 * Three ways to decide, the cheapest first: classes, which can only prove; reaches, unless there
 * are too many; and pairs of states, of which one large reach has too many.
 */
#include "explicit/observability/observability.h"

#include "explicit/graph/run_tracer.h"
#include "explicit/observability/reach_survey.h"

/* The first state that showed an event, in the reach of this number + 1. */
struct sighting {
    uint32_t reach;
    sup_state_t state;
    bool legal;
};

struct survey {
    struct sup_reaches reaches;
    struct sighting *sightings; /* per event */
    sup_state_t ends[2];        /* where the event is legal, and where it is not */
    sup_ids_t observations;
    struct sup_history history;
};

/* Returns an event on which two states of the open reach disagree, or SUP_NONE. */
static sup_event_t compare_states(struct survey *survey, uint32_t id) {
    const struct sup_graph *graph = survey->reaches.graph;
    const sup_ids_t *states = &survey->reaches.visit.states;
    for (size_t place = 0; place < states->count; place++) {
        const sup_state_t state = states->items[place];
        for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);) {
            const bool legal = step.value < graph->ranks[state];
            struct sighting *seen = &survey->sightings[step.event];
            if (seen->reach != id + 1)
                *seen = (struct sighting){id + 1, state, legal};
            if (seen->legal == legal)
                continue;
            survey->ends[0] = legal ? state : seen->state;
            survey->ends[1] = legal ? seen->state : state;
            return step.event;
        }
    }
    return SUP_NONE;
}

static int trace_runs(struct survey *survey, uint32_t id, struct sup_disagreement *found) {
    const struct sup_reaches *reaches = &survey->reaches;
    sup_ids_t *observations = &survey->observations;
    for (; id != 0; id = reaches->parents.items[id])
        SUP_PUSH(reaches->graph->ctx, observations, reaches->events.items[id]);
    SUP_TRY(sup_history_start(&survey->history, reaches->graph, reaches->silent,
                              sup_scope_entries(reaches->scope)));
    for (size_t i = observations->count; i > 0; i--)
        SUP_TRY(sup_history_observe(&survey->history, observations->items[i - 1], reaches->silent));
    SUP_TRY(sup_history_trace(&survey->history, survey->ends[0], &found->runs[0]));
    return sup_history_trace(&survey->history, survey->ends[1], &found->runs[1]);
}

static int survey_reaches(struct survey *survey, struct sup_disagreement *found, bool *decided) {
    struct sup_reaches *reaches = &survey->reaches;
    sup_ctx_t *ctx = reaches->graph->ctx;
    SUP_TRY(SUP_NEW(ctx, &survey->sightings, reaches->graph->event_count));
    for (uint32_t id = 0; id < sup_lists_count(&reaches->estimates); id++) {
        if (!sup_reaches_are_affordable(reaches))
            return 0;
        SUP_TRY(sup_tick(ctx, "observability", id, 0));
        SUP_TRY(sup_reaches_open(reaches, id));
        found->event = compare_states(survey, id);
        if (found->event != SUP_NONE) {
            SUP_TRY(trace_runs(survey, id, found));
            break;
        }
    }
    *decided = true;
    return 0;
}

static int compare_reaches(const struct sup_graph *graph, enum sup_scope scope,
                           struct sup_disagreement *found, bool *decided) {
    struct survey survey = {0};
    int error = sup_reaches_init(&survey.reaches, graph, scope);
    if (!error)
        error = survey_reaches(&survey, found, decided);
    if (error == SUP_ERR_LIMIT)
        sup_set_message(graph->ctx, NULL, "%s while deciding observability, at %zu estimates",
                        sup_ctx_error(graph->ctx), survey.reaches.parents.count);
    sup_reaches_release(&survey.reaches);
    sup_history_release(&survey.history);
    sup_free(graph->ctx, survey.sightings);
    sup_free(graph->ctx, survey.observations.items);
    return error;
}

int sup_find_disagreement(const struct sup_graph *graph, enum sup_scope scope,
                          struct sup_disagreement *found) {
    *found = (struct sup_disagreement){.event = SUP_NONE};
    struct sup_classes classes;
    SUP_TRY(sup_classes_find(graph, scope, &classes, NULL));
    if (classes.agree)
        return 0;

    bool decided = false;
    SUP_TRY(compare_reaches(graph, scope, found, &decided));
    return decided ? 0 : sup_compare_pairs(graph, scope, found);
}

void sup_disagreement_release(sup_ctx_t *ctx, struct sup_disagreement *found) {
    sup_free(ctx, found->runs[0].moves.items);
    sup_free(ctx, found->runs[1].moves.items);
}
