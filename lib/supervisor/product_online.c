/* Supervisors on a product's own tables, or on an image that it keeps for them. */
#include "image/encode.h"
#include "runtime/supervisor.h"
#include "supervisor/product.h"

const sup_product_t *sup_online_product(const sup_online_t *online) {
    const struct sup_product_online *owner = sup_online_owner(online);
    return owner ? owner->product : NULL;
}

static void explain_deadline(const sup_online_t *online, unsigned long deadline) {
    sup_ctx_t *ctx = sup_online_product(online)->ctx;
    unsigned long least = sup_online_least_deadline(online);
    const char *hardest = NULL;
    for (sup_task_t task = 0; task < sup_online_task_count(online); task++) {
        if (sup_online_worst_deadline(online, task) > least) {
            least = sup_online_worst_deadline(online, task);
            hardest = sup_online_task_name(online, task);
        }
    }
    if (hardest)
        sup_set_message(ctx, NULL,
                        "the deadline %lu is below the %lu that the task \"%s\" can need", deadline,
                        least, hardest);
    else
        sup_set_message(ctx, NULL, "the deadline %lu is below the least deadline, %lu", deadline,
                        least);
}

static void explain_refusal(const sup_online_t *online, int refusal, uint32_t value) {
    sup_ctx_t *ctx = sup_online_product(online)->ctx;
    const unsigned long number = value;
    switch (refusal) {
    case SUP_REFUSED_DEADLINE:
        explain_deadline(online, number);
        break;
    case SUP_REFUSED_FAIR:
        sup_set_message(ctx, NULL, "under fairness there is no deadline; set a slack or levels");
        break;
    case SUP_REFUSED_RISE:
        sup_set_message(ctx, NULL, "levels must not rise, but number %lu is above number %lu",
                        number + 1, number);
        break;
    case SUP_REFUSED_STARTED:
        sup_set_message(ctx, NULL, "levels can be set only before the first observation or start");
        break;
    case SUP_REFUSED_CLEAR:
        sup_set_message(ctx, NULL, "%s",
                        online->fault ? "a further event has arrived since the fault"
                                      : "there is no fault to clear");
        break;
    case SUP_REFUSED_STORE:
        sup_set_message(ctx, NULL, "only a supervisor from an image can be saved or restored");
        break;
    default:
        sup_set_message(ctx, NULL, "an argument is NULL");
    }
}

/* The image is made for the first supervisor, so that a mere verdict does not pay for it. */
static int find_tables(const sup_product_t *product, const struct sup_tables **tables) {
    *tables = &product->tables;
    if (product->engine->has_tables)
        return 0;
    struct sup_shared *shared = product->shared;
    sup_product_lock(product);
    const int error = shared->image ? 0 : product->engine->compile(product, 0, &shared->image);
    if (!error)
        *tables = &shared->image->tables;
    sup_product_unlock(product);
    return error;
}

int sup_online_new(const sup_product_t *product, sup_online_t **online) {
    if (!product || !online)
        return SUP_FAIL_NULL(product ? product->ctx : NULL);
    SUP_TRY(sup_product_require_supervisor(product));

    const struct sup_tables *tables;
    SUP_TRY(find_tables(product, &tables));
    struct sup_product_online *owner;
    const uint64_t size = sizeof *owner + sup_workspace_size(tables);
    SUP_TRY(sup_allocate(product->ctx, &owner, size < SIZE_MAX ? (size_t)size : SIZE_MAX, 1));
    owner->product = product;
    atomic_fetch_add(&product->shared->supervisor_count, 1);

    *online = sup_online_open(owner->workspace, tables);
    owner->base.refused = explain_refusal;
    (*online)->owner = &owner->base;
    return 0;
}

void sup_online_free(sup_online_t *online) {
    if (!online || !online->owner)
        return;
    struct sup_product_online *owner = sup_online_owner(online);
    const sup_product_t *product = owner->product;
    product->engine->forget(product, owner->memo);
    sup_free(product->ctx, owner);
    sup_product_free(product->shared->product);
}
