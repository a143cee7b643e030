/* What the operations on edge-valued diagrams share: making nodes, and remembering results. */
#ifndef SUP_DD_MEASURE_NODE_H
#define SUP_DD_MEASURE_NODE_H

#include "dd/measure.h"
#include "dd/node.h"

#define SUP_NOWHERE ((struct sup_measure){SUP_DD_EMPTY, 0})

/* Those that pick take the next number too. */
enum sup_measure_operation {
    SUP_MEASURE_UNITE = 1,
    SUP_MEASURE_BEFORE = SUP_MEASURE_UNITE + 2,
    SUP_MEASURE_MOST_OVER = SUP_MEASURE_BEFORE + 2,
    SUP_MEASURE_SUM,
    SUP_MEASURE_DOMAIN,
    SUP_MEASURE_BELOW,
    SUP_MEASURE_SATURATE
};

struct sup_measure_memo {
    struct sup_dd_call call;
    struct sup_measure result;
};

/* Makes a node of `rows[level]`. */
struct sup_measure sup_measure_node(struct sup_measures *store, uint32_t level);

void sup_measures_forget(struct sup_measures *store);

/* Like sup_dd_recall and sup_dd_remember. */
bool sup_measure_recall(struct sup_measures *store, struct sup_dd_call call,
                        struct sup_measure *result);
struct sup_measure sup_measure_remember(struct sup_measures *store, struct sup_dd_call call,
                                        struct sup_measure result);

/* The function whose least value is 0. */
static inline struct sup_measure sup_measure_lowered(struct sup_measure f) {
    return (struct sup_measure){f.node, 0};
}

#endif
