/* The targets of a set of states, sorted by event. */
#ifndef SUP_EXPLICIT_GRAPH_SUCCESSORS_H
#define SUP_EXPLICIT_GRAPH_SUCCESSORS_H

#include "base/lists.h"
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

/* Starts anew with the observable moves and the starts of these states; illegal ones on request. */
int sup_successors_gather(struct sup_successors *successors, const struct sup_graph *graph,
                          struct sup_list states, bool with_illegal);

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
