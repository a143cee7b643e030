/* Deciding rank-observability (SUP_SCOPE_PENDING) and the paper's (SUP_SCOPE_ALL). */
#ifndef SUP_EXPLICIT_OBSERVABILITY_OBSERVABILITY_H
#define SUP_EXPLICIT_OBSERVABILITY_OBSERVABILITY_H

#include "explain/run.h"
#include "explicit/observability/lookalikes.h"

/* Two runs with the same observations. The event is legal after the first and not the second. */
struct sup_disagreement {
    sup_event_t event; /* SUP_NONE if the product is observable */
    struct sup_run runs[2];
};

/* Release the result even after a failure. */
int sup_find_disagreement(const struct sup_graph *graph, enum sup_scope scope,
                          struct sup_disagreement *found);

/* The same by pairs of states alone: at worst quadratic, however many reaches there are. */
int sup_compare_pairs(const struct sup_graph *graph, enum sup_scope scope,
                      struct sup_disagreement *found);

void sup_disagreement_release(sup_ctx_t *ctx, struct sup_disagreement *found);

#endif
