#include "explicit/observability/reach_survey.h"

/* The enumeration may visit this many states, and this many more for each move of the graph. */
#define BASE_BUDGET 4000000U
#define BUDGET_PER_MOVE 2U

static void count_states(struct sup_reaches *reaches, size_t count) {
    reaches->work += count;
    if (count > reaches->largest)
        reaches->largest = count;
}

static int add_estimate(struct sup_reaches *reaches, sup_ids_t *states, uint32_t parent,
                        sup_event_t event) {
    sup_ctx_t *ctx = reaches->graph->ctx;
    const size_t listed = states->count;
    states->count = sup_sort_unique(states->items, listed);
    reaches->work += listed - states->count;
    count_states(reaches, states->count);

    bool matters = reaches->scope == SUP_SCOPE_ALL;
    for (size_t i = 0; i < states->count && !matters; i++)
        matters = reaches->graph->ranks[states->items[i]] != 0;
    if (!matters)
        return 0;
    uint32_t id;
    SUP_TRY(sup_lists_intern(ctx, &reaches->estimates, sup_list_of(states), &id));
    if (id == reaches->parents.count) {
        SUP_PUSH(ctx, &reaches->parents, parent);
        SUP_PUSH(ctx, &reaches->events, event);
    }
    return 0;
}

int sup_reaches_init(struct sup_reaches *reaches, const struct sup_graph *graph,
                     enum sup_scope scope) {
    *reaches = (struct sup_reaches){.graph = graph, .scope = scope};
    SUP_TRY(sup_visit_init(&reaches->visit, graph));
    SUP_TRY(sup_successors_init(&reaches->successors, graph));
    SUP_TRY(sup_event_mask_new(graph, SUP_EVENT_UNOBSERVABLE, &reaches->silent));
    for (sup_state_t state = 0; state < graph->initial_count; state++)
        SUP_TRY(sup_visit_add(&reaches->visit, state, SUP_NONE));
    return add_estimate(reaches, &reaches->visit.states, SUP_NONE, SUP_NONE);
}

void sup_reaches_release(struct sup_reaches *reaches) {
    sup_ctx_t *ctx = reaches->graph->ctx;
    sup_lists_release(ctx, &reaches->estimates);
    sup_free(ctx, reaches->parents.items);
    sup_free(ctx, reaches->events.items);
    sup_visit_release(&reaches->visit);
    sup_successors_release(&reaches->successors);
    sup_free(ctx, reaches->silent);
}

int sup_reaches_open(struct sup_reaches *reaches, uint32_t id) {
    const struct sup_graph *graph = reaches->graph;
    struct sup_visit *visit = &reaches->visit;
    struct sup_successors *successors = &reaches->successors;
    const uint32_t enter = sup_scope_entries(reaches->scope);
    SUP_TRY(sup_visit_start(visit, sup_lists_get(&reaches->estimates, id), enter));
    SUP_TRY(sup_visit_spread(visit, reaches->silent, enter));
    count_states(reaches, visit->states.count);

    sup_successors_clear(successors);
    for (size_t place = 0; place < visit->states.count; place++) {
        struct sup_step step = sup_graph_steps(graph, visit->states.items[place]);
        while (sup_graph_next(graph, &step))
            if (!sup_is_silent(graph, step.event) && sup_scope_follows(reaches->scope, &step))
                SUP_TRY(sup_ids_append(graph->ctx,
                                       &sup_successors_use(successors, step.event)->targets,
                                       graph->targets + step.first, step.end - step.first));
    }
    for (uint32_t i = 0; i < successors->used_count; i++) {
        const sup_event_t event = successors->used[i];
        SUP_TRY(add_estimate(reaches, &successors->buckets[event].targets, id, event));
    }
    return 0;
}

bool sup_reaches_are_affordable(const struct sup_reaches *reaches) {
    const struct sup_graph *graph = reaches->graph;
    return reaches->work <=
           BASE_BUDGET + BUDGET_PER_MOVE * (uint64_t)graph->rows[graph->state_count];
}
