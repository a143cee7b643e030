#include "explicit/graph/successors.h"

int sup_successors_init(struct sup_successors *successors, const struct sup_graph *graph) {
    *successors = (struct sup_successors){.ctx = graph->ctx};
    SUP_TRY(SUP_NEW(graph->ctx, &successors->buckets, graph->event_count));
    successors->event_count = graph->event_count;
    return SUP_NEW(graph->ctx, &successors->used, graph->event_count);
}

void sup_successors_release(struct sup_successors *successors) {
    for (sup_event_t event = 0; event < successors->event_count; event++)
        sup_free(successors->ctx, successors->buckets[event].targets.items);
    sup_free(successors->ctx, successors->buckets);
    sup_free(successors->ctx, successors->used);
}

void sup_successors_clear(struct sup_successors *successors) {
    for (uint32_t i = 0; i < successors->used_count; i++) {
        struct sup_bucket *bucket = &successors->buckets[successors->used[i]];
        bucket->targets.count = 0;
        bucket->value = 0;
        bucket->used = false;
    }
    successors->used_count = 0;
}

int sup_successors_gather(struct sup_successors *successors, const struct sup_graph *graph,
                          struct sup_list states, bool with_illegal) {
    sup_successors_clear(successors);
    for (size_t i = 0; i < states.count; i++) {
        struct sup_step step = sup_graph_steps(graph, states.items[i]);
        while (sup_graph_next_or_start(graph, states.items[i], &step)) {
            if (sup_is_silent(graph, step.event) || (step.value == SUP_INFINITE && !with_illegal))
                continue;
            struct sup_bucket *bucket = sup_successors_use(successors, step.event);
            bucket->value = step.value > bucket->value ? step.value : bucket->value;
            SUP_TRY(sup_ids_append(graph->ctx, &bucket->targets, graph->targets + step.first,
                                   step.end - step.first));
        }
    }
    return 0;
}
