/*
 * What every product has, and the questions that the library asks of its engine. None of them takes
 * or gives all the states, since an engine on diagrams can neither list nor number them.
 */
#ifndef SUP_PROBLEM_ENGINE_H
#define SUP_PROBLEM_ENGINE_H

#include <sup/explain.h>
#include <sup/image.h>

#include "base/buffer.h"
#include "base/names.h"
#include "runtime/tables.h"

/* What solving finds out. */
struct sup_outcome {
    int verdict;
    int method;
    uint32_t least_deadline;
    bool may_hide_goal; /* false if no reach can hold both a pending and an accepting state */
    sup_buffer_t *limit_message; /* if a limit was hit */
    uint32_t limit;
};

/* An engine's own product starts with this. */
struct sup_product {
    const struct sup_engine *engine;
    sup_ctx_t *ctx;
    const sup_des_t *des;

    /* The plant as it was when the product was made. */
    uint32_t event_count;
    uint8_t *flags;
    struct sup_names event_names;
    uint64_t *revisions; /* per automaton */

    uint32_t *priorities; /* per event: its place, 0 first */
    bool controllable;
    struct sup_outcome outcome;
    struct sup_tables tables; /* what supervisors run on, while the verdict is "supervisor" */
    atomic_uint *supervisor_count;
};

struct sup_engine {
    size_t product_size;

    /* Builds and ranks, and sets `controllable`. The product is released even after a failure. */
    int (*build)(sup_product_t *product, const sup_spec_t *goal);
    void (*release)(sup_product_t *product);

    /* Fills in the outcome and the tables. A failure changes nothing but the outcome's method. */
    int (*solve)(sup_product_t *product, int method, struct sup_outcome *outcome);
    int (*compile)(const sup_product_t *product, uint32_t flags, sup_image_t **image);

    /* For advice: the events that occur at all, and whether other flags would give a supervisor. */
    void (*find_occurring)(const sup_product_t *product, bool *occurs);
    int (*try_flags)(const sup_product_t *product, const uint8_t *flags, bool *exists);

    /* Each completes an explanation. `memo` is NULL at first, and lasts as the supervisor does. */
    int (*explain_failure)(sup_explanation_t *explanation);
    int (*explain_observability)(sup_explanation_t *explanation, int observability);
    int (*explain_disabled)(sup_explanation_t *explanation, const sup_online_t *online,
                            void **memo);
    void (*forget)(const sup_product_t *product, void *memo);
};

#endif
