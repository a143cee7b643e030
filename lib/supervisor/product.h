#ifndef SUP_SUPERVISOR_PRODUCT_H
#define SUP_SUPERVISOR_PRODUCT_H

#include "problem/engine.h"
#include "runtime/supervisor.h"

/* What a supervisor from sup_online_new has besides the runtime's memory. */
struct sup_product_online {
    struct sup_owner base;
    const sup_product_t *product;
    void *memo; /* what the engine keeps from one explanation to the next */
    _Alignas(SUP_ONLINE_ALIGNMENT) unsigned char workspace[];
};

/* Fails with a message unless the verdict is "supervisor". */
int sup_product_require_supervisor(const sup_product_t *product);

/* Threads take turns at an engine that changes a solved product in order to answer. */
void sup_product_lock(const sup_product_t *product);
void sup_product_unlock(const sup_product_t *product);

/* These return NULL for a supervisor from an image. */
static inline struct sup_product_online *sup_online_owner(const sup_online_t *online) {
    return (struct sup_product_online *)online->owner;
}

const sup_product_t *sup_online_product(const sup_online_t *online);

#endif
