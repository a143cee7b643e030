#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

#include "base/system.h"

/* Precedes every block, so that freeing needs no size. */
struct header {
    _Alignas(max_align_t) size_t size; /* this header included */
    bool mapped;
};

static int refuse(sup_ctx_t *ctx) {
    const uint64_t limit = ctx->settings[SUP_LIMIT_MEMORY];
    const bool in_mebibytes = limit >= (uint64_t)10 << 20 || limit % ((uint64_t)1 << 20) == 0;
    return SUP_FAIL_LIMIT(ctx, SUP_LIMIT_MEMORY, "the memory limit of %llu %s was reached",
                          (unsigned long long)(in_mebibytes ? limit >> 20 : limit),
                          in_mebibytes ? "MiB" : "bytes");
}

static int charge(sup_ctx_t *ctx, size_t bytes) {
    const size_t used = atomic_fetch_add(&ctx->memory_used, bytes) + bytes;
    if (used < bytes || used > ctx->settings[SUP_LIMIT_MEMORY]) {
        ctx->memory_used -= bytes;
        return refuse(ctx);
    }
    size_t peak = ctx->memory_peak;
    while (used > peak && !atomic_compare_exchange_weak(&ctx->memory_peak, &peak, used))
        continue;
    return 0;
}

static struct header *move_to_huge_pages(struct header *old, size_t size) {
    struct header *block = sup_system_remap(NULL, 0, size);
    if (block && old) {
        memcpy(block, old, old->size);
        free(old);
    }
    return block;
}

static struct header *resize_block(sup_ctx_t *ctx, struct header *old, size_t size) {
    const size_t old_size = old ? old->size : 0;
    bool mapped = old && old->mapped;
    struct header *block;
    if (ctx->allocator) {
        block = ctx->allocator(ctx->allocator_user, old, old_size, size);
    } else if (mapped) {
        block = sup_system_remap(old, old_size, size);
    } else if (ctx->settings[SUP_USE_HUGE_PAGES] && size >= SUP_HUGE_PAGE_SIZE && size > old_size) {
        block = move_to_huge_pages(old, size);
        mapped = true;
    } else {
        block = realloc(old, size);
    }
    if (block)
        *block = (struct header){.size = size, .mapped = mapped};
    return block;
}

static int reallocate(sup_ctx_t *ctx, void **data, size_t count, size_t size) {
    if (count > SIZE_MAX / 2 / size)
        return refuse(ctx);
    struct header *old = *data ? (struct header *)*data - 1 : NULL;
    const size_t old_size = old ? old->size : 0;
    const size_t new_size = sizeof *old + count * size;
    const bool grows = !old || new_size > old_size;
    const size_t growth = grows ? new_size - old_size : 0;
    if (grows)
        SUP_TRY(charge(ctx, growth));

    struct header *block = resize_block(ctx, old, new_size);
    if (!block) {
        ctx->memory_used -= growth;
        return SUP_FAIL(ctx, SUP_ERR_MEMORY, "out of memory: %zu bytes were refused", new_size);
    }
    ctx->memory_used -= old_size + growth - new_size;
    *data = block + 1;
    return 0;
}

int sup_reallocate(sup_ctx_t *ctx, void *pointer, size_t count, size_t size) {
    void *data;
    memcpy(&data, pointer, sizeof data);
    const int error = reallocate(ctx, &data, count, size);
    memcpy(pointer, &data, sizeof data);
    return error;
}

int sup_allocate(sup_ctx_t *ctx, void *pointer, size_t count, size_t size) {
    void *data = NULL;
    const int error = reallocate(ctx, &data, count, size);
    if (data && !((struct header *)data - 1)->mapped)
        memset(data, 0, count * size);
    memcpy(pointer, &data, sizeof data);
    return error;
}

void sup_free(sup_ctx_t *ctx, void *block) {
    if (!block)
        return;
    struct header *header = (struct header *)block - 1;
    ctx->memory_used -= header->size;
    if (ctx->allocator)
        ctx->allocator(ctx->allocator_user, header, header->size, 0);
    else if (header->mapped)
        sup_system_remap(header, header->size, 0);
    else
        free(header);
}
