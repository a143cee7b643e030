#include "explicit/graph/draft.h"

#include "base/limits.h"

_Static_assert(SUP_MAX_EVENTS <= UINT16_MAX, "a move's event must fit in 16 bits");

static int check_moves(sup_ctx_t *ctx, uint64_t moves) {
    if (moves > SUP_MAX_TRANSITIONS)
        return SUP_FAIL_LIMIT(ctx, -1, "the limit of %u transitions was reached",
                              SUP_MAX_TRANSITIONS);
    return 0;
}

int sup_draft_end_row(sup_ctx_t *ctx, struct sup_draft *draft, uint64_t moves) {
    SUP_TRY(check_moves(ctx, moves));
    SUP_PUSH(ctx, &draft->rows, (uint32_t)moves);
    return 0;
}

static int cover(sup_ctx_t *ctx, struct sup_draft *draft, sup_state_t state) {
    while (draft->met.count <= state / 32)
        SUP_PUSH(ctx, &draft->met, 0);
    return 0;
}

int sup_draft_mark_met(sup_ctx_t *ctx, struct sup_draft *draft, sup_state_t state) {
    SUP_TRY(cover(ctx, draft, state));
    sup_bits_add(draft->met.items, state);
    return 0;
}

int sup_draft_finish(struct sup_draft *draft, struct sup_graph *graph) {
    sup_ctx_t *ctx = graph->ctx;
    const size_t moves = draft->targets.count;
    const uint32_t states = (uint32_t)draft->rows.count - 1;
    SUP_TRY(check_moves(ctx, (uint64_t)moves + draft->starts.count));
    SUP_TRY(cover(ctx, draft, states));
    SUP_TRY(SUP_RESIZE(ctx, &draft->rows.items, draft->rows.count));
    SUP_TRY(SUP_RESIZE(ctx, &draft->events.items, moves));
    SUP_TRY(SUP_RESIZE(ctx, &draft->targets.items, moves + draft->starts.count));
    if (draft->sites.count)
        SUP_TRY(SUP_RESIZE(ctx, &draft->sites.items, draft->sites.count));
    SUP_TRY(SUP_NEW(ctx, &graph->ranks, states));
    for (size_t i = 0; i < draft->starts.count; i++)
        draft->targets.items[moves + i] = draft->starts.items[i];

    graph->state_count = states;
    graph->rows = draft->rows.items;
    graph->events = draft->events.items;
    graph->targets = draft->targets.items;
    graph->sites = draft->sites.items;
    graph->met = draft->met.items;
    sup_free(ctx, draft->starts.items);
    *draft = (struct sup_draft){0};
    return 0;
}

void sup_draft_release(sup_ctx_t *ctx, struct sup_draft *draft) {
    sup_free(ctx, draft->rows.items);
    sup_free(ctx, draft->events.items);
    sup_free(ctx, draft->targets.items);
    sup_free(ctx, draft->sites.items);
    sup_free(ctx, draft->starts.items);
    sup_free(ctx, draft->met.items);
}
