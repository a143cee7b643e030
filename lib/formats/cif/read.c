/* Reads CIF, the language of Eclipse ESCET: the stages, and their memory, limits and errors. */
#include <stdalign.h>

#include "base/limits.h"
#include "formats/cif/build.h"

enum {
    BLOCK_BYTES = 1 << 15,
    STEPS_PER_TICK = 1 << 18
};

int sup_cif_allocate(struct cif *cif, void *pointer, size_t count, size_t size) {
    const size_t unit = alignof(struct cif_value);
    const size_t bytes =
        count < SIZE_MAX / 2 / size ? (count * size + unit - 1) / unit * unit : SIZE_MAX;
    if (!cif->spare || bytes > cif->spare_size) {
        const size_t block_size = bytes > BLOCK_BYTES ? bytes : BLOCK_BYTES;
        SUP_TRY(SUP_RESERVE(cif->ctx, &cif->blocks, 1));
        SUP_TRY(SUP_NEW(cif->ctx, &cif->spare, block_size));
        cif->blocks.items[cif->blocks.count++] = cif->spare;
        cif->spare_size = block_size;
    }
    memcpy(pointer, &cif->spare, sizeof cif->spare);
    cif->spare += bytes;
    cif->spare_size -= bytes;
    return 0;
}

int sup_cif_descend(struct cif *cif, const struct cif_token *at) {
    cif->at = at;
    if (cif->depth == SUP_MAX_CIF_NESTING)
        return CIF_INVALID(cif, at, "this is nested more deeply than the limit of %u",
                           SUP_MAX_CIF_NESTING);
    cif->depth++;
    return 0;
}

int sup_cif_spend(struct cif *cif, uint64_t steps) {
    const uint64_t before = cif->steps;
    cif->steps += steps;
    if (cif->steps > cif->step_limit)
        return SUP_FAIL_LIMIT(cif->ctx, -1,
                              "constants, channels or monitors take more than the limit of %" PRIu64
                              " steps to work out",
                              cif->step_limit);
    if (before / STEPS_PER_TICK == cif->steps / STEPS_PER_TICK)
        return 0;
    return sup_progress(cif->ctx, "reading", cif->steps, 0);
}

struct sup_place sup_cif_place(const struct cif *cif, const struct cif_token *token) {
    return sup_des_place(cif->des, (struct sup_origin){token->source, token->line, token->column});
}

/* A definition's text stands for all its instances, so the message says which one it was. */
static void name_the_instance(struct cif *cif) {
    const struct cif_component *component = cif->within;
    while (component && component->symbol && component->symbol->member->kind != CIF_INSTANCE)
        component = component->symbol->owner;
    if (!component || !component->symbol)
        return;
    sup_buffer_clear(&cif->scratch);
    sup_cif_print_name(component->symbol, &cif->scratch);
    if (!cif->scratch.error)
        sup_set_message(cif->ctx, NULL, "%s (in the instance \"%.*s\", made at " CIF_PLACE ")",
                        cif->ctx->message, SUP_SHOW(sup_span_of_buffer(&cif->scratch)),
                        CIF_SHOW_PLACE(cif, component->symbol->member->name));
}

static int read_model(struct cif *cif) {
    SUP_TRY(sup_cif_parse_files(cif));
    SUP_TRY(sup_cif_check_scopes(cif));
    SUP_TRY(sup_cif_instantiate(cif));
    return sup_cif_build(cif);
}

static void release(struct cif *cif) {
    sup_ctx_t *ctx = cif->ctx;
    for (size_t i = 0; i < cif->blocks.count; i++)
        sup_free(ctx, cif->blocks.items[i]);
    sup_free(ctx, cif->blocks.items);
    sup_buffer_release(&cif->scratch);
    sup_free(ctx, cif->entries.items);
    sup_free(ctx, cif->updates.items);
    sup_free(ctx, cif->events.items);
    sup_index_release(ctx, &cif->index);
    sup_names_release(ctx, &cif->files);
}

int sup_read_cif(struct sup_reader *reader) {
    struct cif cif = {.ctx = reader->ctx,
                      .des = reader->des,
                      .reader = reader,
                      .scratch = {.ctx = reader->ctx},
                      .step_limit = SUP_MAX_CIF_STEPS};
    const int error = read_model(&cif);
    if (error == SUP_ERR_INPUT || error == SUP_ERR_UNSUPPORTED)
        name_the_instance(&cif);
    reader->at = NULL;
    if (error && cif.at)
        reader->whole_file = sup_cif_place(&cif, cif.at);
    release(&cif);
    return error;
}
