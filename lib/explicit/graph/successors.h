/* The targets of a set of states, sorted by event. */
#ifndef SUP_EXPLICIT_GRAPH_SUCCESSORS_H
#define SUP_EXPLICIT_GRAPH_SUCCESSORS_H

#include "explicit/graph/graph.h"

struct sup_bucket {
    sup_ids_t targets; /* in any order, with repeats */
    uint32_t value;    /* the largest rank of a target, for those who track it */
    uint32_t hash;
    bool used;
};

struct sup_successors {
    sup_ctx_t *ctx;
    uint32_t event_count;
    struct sup_bucket *buckets; /* per event */
    sup_event_t *used;          /* the events whose buckets are in use */
    uint32_t used_count;
};

/* Release them even after this fails. */
int sup_successors_init(struct sup_successors *successors, const struct sup_graph *graph);
void sup_successors_release(struct sup_successors *successors);
void sup_successors_clear(struct sup_successors *successors);

static inline struct sup_bucket *sup_successors_use(struct sup_successors *successors,
                                                    sup_event_t event) {
    struct sup_bucket *bucket = &successors->buckets[event];
    if (!bucket->used) {
        bucket->used = true;
        successors->used[successors->used_count++] = event;
    }
    return bucket;
}

#endif
