/*
 * Classes of states that the same observations may lead to, in near-linear time. Two states that
 * some observations both lead to are in one class; a class may hold more.
 */
#ifndef SUP_EXPLICIT_OBSERVABILITY_LOOKALIKES_H
#define SUP_EXPLICIT_OBSERVABILITY_LOOKALIKES_H

#include "explicit/graph/graph.h"

/* The runs that count. */
enum sup_scope {
    SUP_SCOPE_PENDING, /* without an illegal move, while requirements bind */
    SUP_SCOPE_ALLOWED, /* the same and on past that, where no event is judged */
    SUP_SCOPE_ALL
};

struct sup_lookalikes {
    bool agree; /* no class has an event that is legal at one state and objected to at another */
    bool mixed; /* some class has both a pending and an accepting state */
    uint32_t largest; /* in states; at least 1 */
};

/*
 * `live`, if not NULL, is set for each state that runs within the scope lead to and whose class has
 * a state in which requirements bind, and cleared for the others.
 */
int sup_lookalikes_find(const struct sup_graph *graph, enum sup_scope scope,
                        struct sup_lookalikes *lookalikes, bool *live);

static inline bool sup_scope_follows(enum sup_scope scope, const struct sup_step *step) {
    return scope == SUP_SCOPE_ALL || step->value != SUP_INFINITE;
}

static inline bool sup_scope_enters(enum sup_scope scope, const struct sup_graph *graph,
                                    sup_state_t state) {
    return scope != SUP_SCOPE_PENDING || sup_graph_binds(graph, state);
}

/* Two states disagree on an event if one has it as legal and the other objects to it. */
#define SUP_IS_LEGAL 1U
#define SUP_OBJECTS 2U

static inline uint32_t sup_scope_judge(enum sup_scope scope, const struct sup_graph *graph,
                                       sup_state_t state, const struct sup_step *step) {
    /* Without a branch: whether an event is legal cannot be predicted. */
    const uint32_t legal = sup_is_legal(graph, state, step);
    const bool needs_progress = graph->ranks[state] != 0 && !sup_graph_is(graph, SUP_TRAIT_FAIR);
    const uint32_t strict = scope == SUP_SCOPE_ALL || needs_progress;
    const uint32_t objects = (strict | (step->value == SUP_INFINITE)) & ~legal;
    return legal * SUP_IS_LEGAL | objects * SUP_OBJECTS;
}

#endif
