/*
 * No supervisor enables an illegal move, so each of its reaches lies within the reach of a plant
 * that takes all other moves. Those are enumerated where that is affordable; each lies in a class.
 */
#include "synth/bound.h"

#include <string.h>

#include "synth/classes.h"
#include "synth/successors.h"
#include "synth/visit.h"

/* The enumeration may visit this many states, and this many more for each move of the graph. */
#define BASE_BUDGET 4000000U
#define BUDGET_PER_MOVE 2U

struct enumeration {
    const struct sup_graph *graph;
    struct sup_lists estimates;
    struct sup_visit visit;
    struct sup_successors successors;
    uint32_t *silent;
    bool *live;
    size_t largest;
    uint64_t work;
};

static int add_estimate(struct enumeration *enumeration, sup_ids_t *states) {
    enumeration->work += states->count;
    states->count = sup_sort_unique(states->items, states->count);
    if (states->count > enumeration->largest)
        enumeration->largest = states->count;

    uint32_t id;
    for (size_t i = 0; i < states->count; i++)
        if (enumeration->graph->ranks[states->items[i]] != 0)
            return sup_lists_intern(enumeration->graph->ctx, &enumeration->estimates,
                                    sup_list_of(states), &id);
    return 0;
}

static int open_estimate(struct enumeration *enumeration, uint32_t id) {
    const struct sup_graph *graph = enumeration->graph;
    struct sup_visit *visit = &enumeration->visit;
    struct sup_successors *successors = &enumeration->successors;
    SUP_TRY(
        sup_visit_start(visit, sup_lists_get(&enumeration->estimates, id), SUP_ENTER_ACCEPTING));
    SUP_TRY(sup_visit_spread(visit, enumeration->silent, SUP_ENTER_ACCEPTING));
    enumeration->work += visit->states.count;
    if (visit->states.count > enumeration->largest)
        enumeration->largest = visit->states.count;

    sup_successors_clear(successors);
    for (size_t place = 0; place < visit->states.count; place++) {
        enumeration->live[visit->states.items[place]] = true;
        struct sup_step step = sup_graph_steps(graph, visit->states.items[place]);
        while (sup_graph_next(graph, &step))
            if (!sup_is_silent(graph, step.event) && step.value != SUP_INFINITE)
                SUP_TRY(sup_ids_append(graph->ctx,
                                       &sup_successors_use(successors, step.event)->targets,
                                       graph->targets + step.first, step.end - step.first));
    }
    for (uint32_t i = 0; i < successors->used_count; i++)
        SUP_TRY(add_estimate(enumeration, &successors->buckets[successors->used[i]].targets));
    return 0;
}

static int enumerate(struct enumeration *enumeration, uint32_t *bound, bool *live) {
    const struct sup_graph *graph = enumeration->graph;
    SUP_TRY(sup_visit_init(&enumeration->visit, graph));
    SUP_TRY(sup_successors_init(&enumeration->successors, graph));
    SUP_TRY(sup_event_mask_new(graph, SUP_EVENT_UNOBSERVABLE, &enumeration->silent));
    SUP_TRY(SUP_NEW(graph->ctx, &enumeration->live, graph->state_count));
    for (sup_state_t state = 0; state < graph->initial_count; state++)
        SUP_TRY(sup_visit_add(&enumeration->visit, state, SUP_NONE));
    SUP_TRY(add_estimate(enumeration, &enumeration->visit.states));

    const uint64_t budget =
        BASE_BUDGET + BUDGET_PER_MOVE * (uint64_t)graph->rows[graph->state_count];
    for (uint32_t id = 0; id < sup_lists_count(&enumeration->estimates); id++) {
        if (enumeration->work > budget)
            return 0;
        SUP_TRY(sup_tick(graph->ctx, "bound", id, 0));
        SUP_TRY(open_estimate(enumeration, id));
    }
    *bound = (uint32_t)enumeration->largest;
    memcpy(live, enumeration->live, graph->state_count * sizeof *live);
    return 0;
}

int sup_bound_reach(const struct sup_graph *graph, uint32_t *bound, bool *live) {
    struct sup_classes classes;
    SUP_TRY(sup_classes_find(graph, SUP_SCOPE_ALLOWED, &classes, live));
    *bound = classes.largest;

    struct enumeration enumeration = {.graph = graph};
    const int error = enumerate(&enumeration, bound, live);
    sup_lists_release(graph->ctx, &enumeration.estimates);
    sup_visit_release(&enumeration.visit);
    sup_successors_release(&enumeration.successors);
    sup_free(graph->ctx, enumeration.silent);
    sup_free(graph->ctx, enumeration.live);
    return error;
}
