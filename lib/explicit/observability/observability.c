/*
 * Three ways to decide, the cheapest first: classes, which can only prove; reaches, unless there
 * are too many; and pairs of states, of which one large reach has too many.
 */
#include "explicit/observability/observability.h"

#include "explicit/graph/run_tracer.h"
#include "explicit/observability/reach_survey.h"

/* The first state that judged an event, in the reach of this number + 1. */
struct sighting {
    uint32_t reach;
    sup_state_t state;
    uint32_t verdict;
};

struct search {
    struct sup_reach_survey survey;
    struct sighting *sightings; /* per event */
    sup_state_t ends[2];        /* where the event is legal, and where it is not */
    sup_ids_t observations;
    struct sup_run_tracer tracer;
};

/* Returns an event on which two states of the open reach disagree, or SUP_NONE. */
static sup_event_t compare_states(struct search *search, uint32_t id) {
    const struct sup_graph *graph = search->survey.graph;
    const sup_ids_t *states = &search->survey.set.states;
    for (size_t place = 0; place < states->count; place++) {
        const sup_state_t state = states->items[place];
        for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);) {
            const uint32_t verdict = sup_scope_judge(search->survey.scope, graph, state, &step);
            struct sighting *seen = &search->sightings[step.event];
            if (verdict && seen->reach != id + 1)
                *seen = (struct sighting){id + 1, state, verdict};
            if (!verdict || seen->verdict == verdict)
                continue;
            const bool legal = verdict == SUP_IS_LEGAL;
            search->ends[0] = legal ? state : seen->state;
            search->ends[1] = legal ? seen->state : state;
            return step.event;
        }
    }
    return SUP_NONE;
}

static int trace_runs(struct search *search, uint32_t id, struct sup_disagreement *found) {
    const struct sup_reach_survey *survey = &search->survey;
    sup_ids_t *observations = &search->observations;
    for (; survey->parents.items[id] != SUP_NONE; id = survey->parents.items[id])
        SUP_PUSH(survey->graph->ctx, observations, survey->events.items[id]);
    SUP_TRY(sup_tracer_start(&search->tracer, survey->graph, survey->events.items[id],
                             survey->silent, sup_scope_entries(survey->scope)));
    for (size_t i = observations->count; i > 0; i--)
        SUP_TRY(sup_tracer_observe(&search->tracer, observations->items[i - 1], survey->silent));
    SUP_TRY(sup_tracer_trace(&search->tracer, search->ends[0], &found->runs[0]));
    return sup_tracer_trace(&search->tracer, search->ends[1], &found->runs[1]);
}

static int survey_reaches(struct search *search, struct sup_disagreement *found, bool *decided) {
    struct sup_reach_survey *survey = &search->survey;
    sup_ctx_t *ctx = survey->graph->ctx;
    SUP_TRY(SUP_NEW(ctx, &search->sightings, survey->graph->event_count));
    for (uint32_t id = 0; id < sup_lists_count(&survey->estimates); id++) {
        if (!sup_survey_is_affordable(survey))
            return 0;
        SUP_TRY(sup_tick(ctx, "observability", id, 0));
        SUP_TRY(sup_survey_open(survey, id));
        found->event = compare_states(search, id);
        if (found->event != SUP_NONE) {
            SUP_TRY(trace_runs(search, id, found));
            break;
        }
    }
    *decided = true;
    return 0;
}

static int compare_reaches(const struct sup_graph *graph, enum sup_scope scope,
                           struct sup_disagreement *found, bool *decided) {
    struct search search = {0};
    int error = sup_survey_init(&search.survey, graph, scope);
    if (!error)
        error = survey_reaches(&search, found, decided);
    if (error == SUP_ERR_LIMIT)
        sup_set_message(graph->ctx, NULL, "%s while deciding observability, at %zu estimates",
                        sup_ctx_error(graph->ctx), search.survey.parents.count);
    sup_survey_release(&search.survey);
    sup_tracer_release(&search.tracer);
    sup_free(graph->ctx, search.sightings);
    sup_free(graph->ctx, search.observations.items);
    return error;
}

int sup_find_disagreement(const struct sup_graph *graph, enum sup_scope scope,
                          struct sup_disagreement *found) {
    *found = (struct sup_disagreement){.event = SUP_NONE};
    struct sup_lookalikes lookalikes;
    SUP_TRY(sup_lookalikes_find(graph, scope, &lookalikes, NULL));
    if (lookalikes.agree)
        return 0;

    bool decided = false;
    SUP_TRY(compare_reaches(graph, scope, found, &decided));
    return decided ? 0 : sup_compare_pairs(graph, scope, found);
}

void sup_disagreement_release(sup_ctx_t *ctx, struct sup_disagreement *found) {
    sup_free(ctx, found->runs[0].moves.items);
    sup_free(ctx, found->runs[1].moves.items);
}
