/*
 * What every product has, and the questions that the library asks of its engine. None of them takes
 * or gives all the states, since an engine on diagrams can neither list nor number them.
 */
#ifndef SUP_PROBLEM_ENGINE_H
#define SUP_PROBLEM_ENGINE_H

#include <sup/explain.h>
#include <sup/image.h>

#include "base/buffer.h"
#include "problem/problem.h"
#include "runtime/tables.h"

/* What solving finds out. */
struct sup_outcome {
    int verdict;
    int method;
    uint32_t least_deadline;
    bool coarse_ranks;
    bool may_hide_goal; /* false if no reach can hold both a pending and an accepting state */
    sup_buffer_t *limit_message; /* if a limit was hit */
    uint32_t limit;
};

/* Something whose value a supervisor can be told. */
struct sup_signal {
    bool is_automaton;
    uint32_t number; /* of the automaton or variable */
};

typedef SUP_ARRAY(struct sup_signal) sup_signals_t;

/* What the threads that share a solved product may change. */
struct sup_shared {
    sup_product_t *product; /* for its last supervisor to free */

    atomic_uint supervisor_count; /* sup_product_free undoes one of these, while there are any */
    atomic_flag busy;             /* held to use the diagrams of a symbolic product, or `image` */
    sup_image_t *image; /* for an engine without tables, once a supervisor has needed it */
};

/* An engine's own product starts with this. */
struct sup_product {
    const struct sup_engine *engine;
    sup_ctx_t *ctx;
    const sup_des_t *des;

    /* The problem as it was when the product was made. */
    uint32_t traits;
    bool has_goal;        /* at first */
    uint32_t event_count; /* the model's, then the changes of inputs, then the starts of tasks */
    uint32_t task_count;  /* with that of the classical problem, which supervisors do not have */
    uint8_t *flags;       /* per event; a start is uncontrollable and observable */
    sup_signals_t signals;
    sup_ids_t signal_entries; /* SUP_COLUMN_SIGNAL */
    sup_buffer_t *names;      /* as an image has them, and then `task: NAME` for each start */
    sup_ids_t name_starts;
    uint64_t *revisions; /* per automaton */
    uint64_t plant_digest;
    sup_problem_t *problem; /* of a symbolic product, so that its states can yet be listed */

    sup_buffer_t *remarks; /* lines on atoms that cannot hold, for the reason of a `none` */
    uint32_t *priorities;  /* per event: its place, 0 first */
    bool controllable;
    struct sup_outcome outcome;
    uint32_t *task_deadlines; /* SUP_INFINITE until solving sets them */

    /* What supervisors run on. Its events, tasks, signals and names are there from the start. */
    struct sup_tables tables;
    struct sup_shared *shared;
};

static inline sup_event_t sup_product_first_start(const sup_product_t *product) {
    return product->event_count - product->task_count;
}

/* It covers what decides the plant's states and moves. */
uint64_t sup_plant_digest(const sup_des_t *des);

/* If so, the plant still gives the product's names, but no longer its moves. */
bool sup_product_plant_has_changed(const sup_product_t *product);

struct sup_engine {
    int id; /* its SUP_ENGINE_ */
    size_t product_size;
    bool has_tables; /* else its supervisors run on an image, and `compile` changes the product */

    /* Builds and ranks, and sets `controllable`. The product is released even after a failure. */
    int (*build)(sup_product_t *product, const sup_problem_t *problem);
    void (*release)(sup_product_t *product);

    /* Fills in the outcome and the tables. A failure changes nothing but the outcome's method. */
    int (*solve)(sup_product_t *product, int method, struct sup_outcome *outcome);
    int (*compile)(const sup_product_t *product, uint32_t flags, sup_image_t **image);

    /* Appends a SUP_COUNT_, or returns SUP_ERR_UNSUPPORTED without a message. */
    int (*count)(const sup_product_t *product, int count, sup_buffer_t *digits);

    /*
     * For advice: the events that occur at all, and whether other flags, or fairness, would give a
     * supervisor. A start without flags is a task dropped. What cannot be decided gives
     * SUP_ERR_LIMIT.
     */
    void (*find_occurring)(const sup_product_t *product, bool *occurs);
    int (*try_flags)(const sup_product_t *product, const uint8_t *flags, bool fair, bool *exists);

    /* Each completes an explanation. `memo` is NULL at first, and lasts as the supervisor does. */
    int (*explain_failure)(sup_explanation_t *explanation);
    int (*explain_observability)(sup_explanation_t *explanation, int observability);
    int (*explain_disabled)(sup_explanation_t *explanation, const sup_online_t *online,
                            void **memo);
    void (*forget)(const sup_product_t *product, void *memo);
};

#endif
