#include "explicit/observability/reach_survey.h"

/* The enumeration may visit this many states, and this many more for each move of the graph. */
#define BASE_BUDGET 4000000U
#define BUDGET_PER_MOVE 2U

static void count_states(struct sup_reach_survey *survey, size_t count) {
    survey->work += count;
    if (count > survey->largest)
        survey->largest = count;
}

static int add_estimate(struct sup_reach_survey *survey, sup_ids_t *states, uint32_t parent,
                        sup_event_t event) {
    sup_ctx_t *ctx = survey->graph->ctx;
    const size_t listed = states->count;
    states->count = sup_sort_unique(states->items, listed);
    survey->work += listed - states->count;
    count_states(survey, states->count);

    bool matters = survey->scope == SUP_SCOPE_ALL;
    for (size_t i = 0; i < states->count && !matters; i++)
        matters = sup_graph_binds(survey->graph, states->items[i]);
    if (!matters)
        return 0;
    uint32_t id;
    SUP_TRY(sup_lists_intern(ctx, &survey->estimates, sup_list_of(states), &id));
    if (id == survey->parents.count) {
        SUP_PUSH(ctx, &survey->parents, parent);
        SUP_PUSH(ctx, &survey->events, event);
    }
    return 0;
}

int sup_survey_init(struct sup_reach_survey *survey, const struct sup_graph *graph,
                    enum sup_scope scope) {
    *survey = (struct sup_reach_survey){.graph = graph, .scope = scope};
    SUP_TRY(sup_states_init(&survey->set, graph));
    SUP_TRY(sup_successors_init(&survey->successors, graph));
    SUP_TRY(sup_event_mask_new(graph, SUP_EVENT_UNOBSERVABLE, &survey->silent));
    for (sup_state_t first = 0; first < graph->initial_count;
         first = sup_graph_group_end(graph, first)) {
        SUP_TRY(sup_states_start_initially(&survey->set, first));
        SUP_TRY(add_estimate(survey, &survey->set.states, SUP_NONE, first));
    }
    return 0;
}

void sup_survey_release(struct sup_reach_survey *survey) {
    sup_ctx_t *ctx = survey->graph->ctx;
    sup_lists_release(ctx, &survey->estimates);
    sup_free(ctx, survey->parents.items);
    sup_free(ctx, survey->events.items);
    sup_states_release(&survey->set);
    sup_successors_release(&survey->successors);
    sup_free(ctx, survey->silent);
}

int sup_survey_open(struct sup_reach_survey *survey, uint32_t id) {
    const struct sup_graph *graph = survey->graph;
    struct sup_state_set *set = &survey->set;
    struct sup_successors *successors = &survey->successors;
    const uint32_t enter = sup_scope_entries(survey->scope);
    SUP_TRY(sup_states_start(set, sup_lists_get(&survey->estimates, id), enter));
    SUP_TRY(sup_states_spread(set, survey->silent, enter));
    count_states(survey, set->states.count);

    SUP_TRY(sup_successors_gather(successors, graph, sup_list_of(&set->states),
                                  survey->scope == SUP_SCOPE_ALL));
    for (uint32_t i = 0; i < successors->used_count; i++) {
        const sup_event_t event = successors->used[i];
        SUP_TRY(add_estimate(survey, &successors->buckets[event].targets, id, event));
    }
    return 0;
}

bool sup_survey_is_affordable(const struct sup_reach_survey *survey) {
    const struct sup_graph *graph = survey->graph;
    return survey->work <=
           BASE_BUDGET + BUDGET_PER_MOVE * (uint64_t)graph->rows[graph->state_count];
}
