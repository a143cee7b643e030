/*
 * The reaches of a plant that takes every move within a scope, by rising number of observations.
 * There can be exponentially many, so they are enumerated only as far as that is affordable.
 */
#ifndef SUP_EXPLICIT_OBSERVABILITY_REACH_SURVEY_H
#define SUP_EXPLICIT_OBSERVABILITY_REACH_SURVEY_H

#include "explicit/graph/state_set.h"
#include "explicit/graph/successors.h"
#include "explicit/observability/lookalikes.h"

struct sup_reach_survey {
    const struct sup_graph *graph;
    enum sup_scope scope;
    /* With a state that requirements bind, unless the scope is all runs. */
    struct sup_lists estimates;
    sup_ids_t parents; /* per estimate, as is the event that led to it */
    sup_ids_t events;  /* without a parent, the first of its initial states instead */
    size_t largest;    /* of the reaches and estimates so far, those left out included */
    uint64_t work;

    struct sup_state_set set; /* the reach that is open */
    struct sup_successors successors;
    uint32_t *silent;
};

/* Starts with the initial estimates. Release the survey even after this fails. */
int sup_survey_init(struct sup_reach_survey *survey, const struct sup_graph *graph,
                    enum sup_scope scope);
void sup_survey_release(struct sup_reach_survey *survey);

/* Puts an estimate's reach into `set`, and adds the estimates that can follow it. */
int sup_survey_open(struct sup_reach_survey *survey, uint32_t id);

bool sup_survey_is_affordable(const struct sup_reach_survey *survey);

/* The SUP_ENTER_ flags that keep a set within the scope. */
static inline uint32_t sup_scope_entries(enum sup_scope scope) {
    if (scope == SUP_SCOPE_ALL)
        return SUP_ENTER_ACCEPTING | SUP_ENTER_LOST;
    return scope == SUP_SCOPE_ALLOWED ? SUP_ENTER_ACCEPTING : 0;
}

#endif
