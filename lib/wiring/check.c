/* Whether the guarantee survives the scan's choice of commands: by an argument, or by a search. */
#include <string.h>

#include "explicit/explicit.h"
#include "supervisor/choose.h"
#include "supervisor/product.h"
#include "wiring/loop.h"

/* A symbolic product is searched through an explicit twin of at most so many states. */
#define MOST_TWIN_STATES 200000U

static int solve_twin(const sup_product_t *product, sup_product_t **twin) {
    sup_problem_t listed = *product->problem;
    listed.engine = SUP_ENGINE_EXPLICIT;
    SUP_TRY(sup_product_build(&listed, twin));
    memcpy((*twin)->priorities, product->priorities,
           product->event_count * sizeof *product->priorities);
    SUP_TRY(sup_product_solve(*twin, sup_product_method(product)));
    return sup_product_verdict(*twin) == SUP_VERDICT_SUPERVISOR ? 0 : SUP_ERR_LIMIT;
}

/* Both engines give the same patterns. The model's notices have been given once already. */
static int make_twin(const sup_product_t *product, sup_product_t **twin) {
    sup_ctx_t *ctx = product->ctx;
    const uint64_t states = sup_lower_limit(ctx, SUP_LIMIT_STATES, MOST_TWIN_STATES);
    const uint64_t estimates = sup_lower_limit(ctx, SUP_LIMIT_ESTIMATES, MOST_TWIN_STATES);
    const sup_notice_fn notice = ctx->notice;
    ctx->notice = NULL;
    const int error = solve_twin(product, twin);
    ctx->settings[SUP_LIMIT_STATES] = states;
    ctx->settings[SUP_LIMIT_ESTIMATES] = estimates;
    ctx->notice = notice;
    return error;
}

/* Gives the loop the plant's true states, unless they are too many to list. */
static int list_states(struct sup_loop *loop, sup_product_t **twin) {
    if (!sup_explicit_of(loop->product)) {
        const int error = make_twin(loop->product, twin);
        if (error)
            return error == SUP_ERR_LIMIT ? 0 : error;
        sup_loop_release(loop);
        *loop = (struct sup_loop){
            .ctx = loop->ctx, .wiring = loop->wiring, .product = *twin, .levels = loop->levels};
        SUP_TRY(sup_loop_begin(loop));
    }
    loop->graph = &sup_explicit_of(loop->product)->graph;
    return 0;
}

static int check(struct sup_loop *loop, sup_product_t **twin, sup_buffer_t *report, int *finding) {
    SUP_TRY(sup_loop_begin(loop));
    *finding = sup_loop_judge_start(loop, report);
    if (*finding != SUP_LOOP_UNDECIDED)
        return 0;

    bool is_sound;
    SUP_TRY(sup_loop_argue(loop, &is_sound));
    if (is_sound) {
        *finding = SUP_LOOP_SOUND;
        return 0;
    }

    if (sup_loop_has_goals(loop) && sup_product_has_least_ranks(loop->product))
        SUP_TRY(list_states(loop, twin));
    SUP_TRY(sup_loop_search(loop));
    return sup_loop_judge(loop, report, finding);
}

int sup_wiring_check(const sup_wiring_t *wiring, const sup_online_t *online, int *finding,
                     sup_buffer_t **report) {
    if (!wiring || !online || !finding || !report)
        return SUP_FAIL_NULL(wiring ? wiring->ctx : NULL);
    const sup_product_t *product = sup_online_product(online);
    if (!product || product->ctx != wiring->ctx)
        return SUP_FAIL(wiring->ctx, SUP_ERR_ARGUMENT,
                        "the supervisor must be from a product, in the wiring's context");
    if (online->level_source != SUP_LEVEL_DEADLINE)
        return SUP_FAIL(wiring->ctx, SUP_ERR_UNSUPPORTED,
                        "a wired loop is checked under a slack or a deadline, but no other levels");
    if (sup_product_plant_has_changed(product))
        return SUP_FAIL(wiring->ctx, SUP_ERR_STATE,
                        "the plant has changed since the product was made");
    sup_buffer_t *text;
    SUP_TRY(sup_buffer_new(wiring->ctx, &text));
    struct sup_loop loop = {
        .ctx = wiring->ctx, .wiring = wiring, .product = product, .levels = online};
    sup_product_t *twin = NULL;
    int found = SUP_LOOP_UNDECIDED;
    int error = check(&loop, &twin, text, &found);
    sup_loop_release(&loop);
    sup_product_free(twin);

    if (error == SUP_ERR_LIMIT || (!error && found == SUP_LOOP_UNDECIDED)) {
        error = 0;
        found = SUP_LOOP_UNDECIDED;
        sup_buffer_clear(text);
        sup_buffer_printf(text,
                          "the wired loop is too large to search, so it is not proved that %s",
                          product->traits & SUP_TRAIT_CLASSICAL
                              ? "its commands come to rest"
                              : "the scan's choice of commands cannot stall a goal");
    }
    SUP_TRY(sup_buffer_finish(text, error, report));
    *finding = found;
    return 0;
}
