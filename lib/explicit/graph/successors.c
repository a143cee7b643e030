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
