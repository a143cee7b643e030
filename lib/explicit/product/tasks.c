/*
 * Layering each task on the met states, which serve as the sites. A pending state is a site with a
 * state of the task's automaton, and has its site's moves, so the plant is not composed again.
 */
#include "explicit/product/explorer.h"

struct layer {
    struct sup_explorer *explorer;
    struct sup_monitor monitor;
    sup_task_t task;
    uint32_t site_bits;
    sup_state_t first; /* the number of its first state */
    struct sup_key_set states;

    /* Targets that wait to be numbered together, and where each number belongs. */
    uint64_t keys[SUP_MOVE_BATCH];
    uint32_t places[SUP_MOVE_BATCH];
    uint32_t numbers[SUP_MOVE_BATCH];
    size_t waiting;
};

static int number_waiting(struct layer *layer, uint32_t *targets) {
    sup_ctx_t *ctx = layer->explorer->ctx;
    SUP_TRY(sup_key_set_intern(&layer->states, layer->keys, layer->waiting, layer->numbers));
    for (size_t i = 0; i < layer->waiting; i++)
        targets[layer->places[i]] = layer->first + layer->numbers[i];
    layer->waiting = 0;
    return (uint64_t)layer->first + layer->states.count > ctx->settings[SUP_LIMIT_STATES]
               ? sup_fail_state_limit(ctx)
               : 0;
}

/* Sets targets[place] to the state in which the task finds itself on entering a site. */
static inline int enter(struct layer *layer, uint32_t goal, sup_event_t event, uint32_t site,
                        uint32_t *targets, uint32_t place) {
    const struct sup_explorer *explorer = layer->explorer;
    targets[place] = site;
    if (site / 32 >= explorer->draft.met.count || !sup_bits_has(explorer->draft.met.items, site))
        return 0;
    const uint32_t next =
        sup_monitor_next(&layer->monitor, goal, sup_key_set_get(&explorer->states, site), event);
    if (next == layer->monitor.met)
        return 0;
    layer->keys[layer->waiting] = (uint64_t)next << layer->site_bits | site;
    layer->places[layer->waiting++] = place;
    return layer->waiting == SUP_MOVE_BATCH ? number_waiting(layer, targets) : 0;
}

static int expand(struct layer *layer, uint64_t key) {
    sup_ctx_t *ctx = layer->explorer->ctx;
    struct sup_draft *draft = &layer->explorer->draft;
    const uint32_t goal = (uint32_t)(key >> layer->site_bits);
    const uint32_t site = (uint32_t)(key - ((uint64_t)goal << layer->site_bits));
    const uint32_t first = draft->rows.items[site];
    /* A task that can no longer be met is lost, whatever follows. */
    const uint32_t end =
        goal == layer->monitor.dfa->rejecting ? first : draft->rows.items[site + 1];
    SUP_PUSH(ctx, &draft->sites, site);
    SUP_PUSH(ctx, &layer->explorer->product->task_states, goal);
    SUP_TRY(sup_draft_end_row(ctx, draft, (uint64_t)draft->targets.count + (end - first)));
    SUP_TRY(SUP_RESERVE(ctx, &draft->events, end - first));
    SUP_TRY(SUP_RESERVE(ctx, &draft->targets, end - first));

    const uint32_t *starts = draft->starts.items + layer->task;
    const size_t tasks = layer->explorer->product->base.task_count;
    uint16_t *events = draft->events.items;
    uint32_t *targets = draft->targets.items;
    uint32_t place = (uint32_t)draft->targets.count;
    draft->events.count = draft->targets.count += end - first;
    for (uint32_t move = first; move < end; move++, place++) {
        events[place] = events[move];
        /* A task that still waits, as `F condition` always does, enters as its start does. */
        if (goal == 0 && sup_monitor_ignores(&layer->monitor, events[move]))
            targets[place] = starts[targets[move] * tasks];
        else
            SUP_TRY(enter(layer, goal, events[move], targets[move], targets, place));
    }
    return 0;
}

static int add_layer(struct layer *layer, const sup_spec_t *spec) {
    struct sup_explorer *explorer = layer->explorer;
    struct sup_draft *draft = &explorer->draft;
    const uint32_t tasks = explorer->product->base.task_count;
    SUP_TRY(sup_monitor_compile(&layer->monitor, &explorer->network, spec));
    while ((uint64_t)1 << layer->site_bits < explorer->states.count)
        layer->site_bits++;
    layer->states =
        (struct sup_key_set){.ctx = explorer->ctx, .key_words = 1, .key_bits = layer->site_bits};
    for (uint32_t left = sup_spec_state_count(spec) - 1; left; left >>= 1)
        layer->states.key_bits++;

    for (uint32_t site = 0; site < explorer->states.count; site++)
        SUP_TRY(enter(layer, 0, layer->monitor.event_count, site, draft->starts.items,
                      site * tasks + layer->task));
    SUP_TRY(number_waiting(layer, draft->starts.items));
    for (uint32_t id = 0; id < layer->states.count; id++) {
        SUP_TRY(sup_tick(explorer->ctx, "product", (uint64_t)layer->first + id, 0));
        SUP_TRY(expand(layer, *sup_key_set_get(&layer->states, id)));
        if (id + 1 == layer->states.count)
            SUP_TRY(number_waiting(layer, draft->targets.items));
    }
    sup_monitor_remark(&layer->monitor, spec, explorer->product->base.remarks);
    SUP_PUSH(explorer->ctx, &explorer->product->task_ends, layer->first + layer->states.count);
    return 0;
}

int sup_explorer_add_tasks(struct sup_explorer *explorer, const sup_problem_t *problem) {
    const uint64_t starts = (uint64_t)explorer->states.count * problem->tasks.count;
    if (starts > UINT32_MAX)
        return SUP_FAIL_LIMIT(explorer->ctx, -1, "the limit of 2^32 starts was reached");
    SUP_TRY(SUP_RESERVE(explorer->ctx, &explorer->draft.starts, (size_t)starts));
    explorer->draft.starts.count = (size_t)starts;

    for (sup_task_t task = 0; task < problem->tasks.count; task++) {
        struct layer *layer;
        SUP_TRY(SUP_NEW(explorer->ctx, &layer, 1));
        layer->explorer = explorer;
        layer->task = task;
        layer->first = (sup_state_t)explorer->draft.rows.count - 1;
        layer->states.ctx = explorer->ctx;
        const int error = add_layer(layer, problem->tasks.items[task]);
        sup_monitor_release(&layer->monitor);
        sup_key_set_release(&layer->states);
        sup_free(explorer->ctx, layer);
        if (error)
            return error;
    }
    return 0;
}
