/* A product while it is being built. */
#ifndef SUP_EXPLICIT_PRODUCT_EXPLORER_H
#define SUP_EXPLICIT_PRODUCT_EXPLORER_H

#include "explicit/explicit.h"
#include "explicit/graph/draft.h"
#include "explicit/product/monitor.h"
#include "model/key_set.h"

struct sup_explorer {
    sup_ctx_t *ctx;
    struct sup_explicit *product;
    struct sup_network network;
    struct sup_monitor monitor;
    struct sup_key_set states;
    struct sup_moves batch;
    struct sup_draft draft;
};

/* tasks.c: appends the pending states of each task, once the states with keys are all there. */
int sup_explorer_add_tasks(struct sup_explorer *explorer, const sup_problem_t *problem);

/* signals.c */

/* Orders the initial states in the batch by their inputs. */
int sup_explorer_group_initial(struct sup_explorer *explorer);

/* Notes where each group ends, once the initial states have their numbers. */
int sup_explorer_end_groups(struct sup_explorer *explorer);

/* Fills in the product's `values`, once it has its keys. */
int sup_explicit_pack_values(struct sup_explicit *product);

#endif
