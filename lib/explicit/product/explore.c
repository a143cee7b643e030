/* Building the product breadth first, from the automata and the goal together. */
#include "explicit/product/explorer.h"

/* Outcomes that differed only in a requirement may have become one state. */
static void drop_repeats(struct sup_explorer *explorer, size_t first_row) {
    uint32_t *rows = explorer->draft.rows.items;
    uint16_t *events = explorer->draft.events.items;
    uint32_t *targets = explorer->draft.targets.items;
    uint32_t move = rows[first_row];
    uint32_t kept = move;
    for (size_t row = first_row + 1; row < explorer->draft.rows.count; row++) {
        while (move < rows[row]) {
            uint32_t end = move + 1;
            while (end < rows[row] && events[end] == events[move])
                end++;
            const size_t count = end - move > 1 ? sup_sort_unique(targets + move, end - move) : 1;
            for (size_t i = 0; i < count; i++, kept++) {
                events[kept] = events[move + i];
                targets[kept] = targets[move + i];
            }
            move = end;
        }
        rows[row] = kept;
    }
    explorer->draft.events.count = explorer->draft.targets.count = kept;
}

/* Errs only towards true, where one row ends with the event that the next begins with. */
static bool may_have_choices(const uint16_t *events, size_t count) {
    bool found = false;
    for (size_t move = 1; move < count; move++)
        found |= events[move] == events[move - 1];
    return found;
}

static int store_batch(struct sup_explorer *explorer, size_t first_row) {
    struct sup_moves *batch = &explorer->batch;
    if (batch->count == 0)
        return 0;
    SUP_TRY(SUP_RESERVE(explorer->ctx, &explorer->draft.events, batch->count));
    SUP_TRY(SUP_RESERVE(explorer->ctx, &explorer->draft.targets, batch->count));
    sup_monitor_watch(&explorer->monitor, batch, false);
    SUP_TRY(sup_key_set_intern(&explorer->states, batch->keys, batch->count,
                               explorer->draft.targets.items + explorer->draft.targets.count));

    uint16_t *events = explorer->draft.events.items + explorer->draft.events.count;
    for (size_t move = 0; move < batch->count; move++)
        events[move] = (uint16_t)batch->events[move];
    explorer->draft.events.count += batch->count;
    explorer->draft.targets.count += batch->count;
    if (explorer->monitor.broken != SUP_NONE && may_have_choices(events, batch->count))
        drop_repeats(explorer, first_row);
    batch->count = 0;
    return 0;
}

/* Expands every state that has no row yet, and those that they lead to. */
static int expand_states(struct sup_explorer *explorer) {
    const struct sup_monitor *monitor = &explorer->monitor;
    const uint32_t ended = monitor->traits & SUP_TRAIT_LASTING ? SUP_NONE : monitor->met;
    struct sup_draft *draft = &explorer->draft;
    size_t first_row = draft->rows.count - 1;
    for (sup_state_t state = (sup_state_t)first_row; state < explorer->states.count; state++) {
        SUP_TRY(sup_tick(explorer->ctx, "product", state, 0));
        const uint64_t *key = sup_key_set_get(&explorer->states, state);
        const uint32_t goal = sup_field_get(&monitor->field, key);
        if (goal != monitor->broken)
            SUP_TRY(sup_network_expand(&explorer->network, key, goal != ended, &explorer->batch));
        if (goal == monitor->met)
            SUP_TRY(sup_draft_mark_met(explorer->ctx, draft, state));

        SUP_TRY(sup_draft_end_row(explorer->ctx, draft,
                                  (uint64_t)draft->targets.count + explorer->batch.count));
        if (explorer->batch.count >= SUP_MOVE_BATCH || state + 1 == explorer->states.count) {
            SUP_TRY(store_batch(explorer, first_row));
            first_row = (size_t)state + 1;
        }
    }
    return 0;
}

/* Where tasks can start, the site of a pending state is the met state with the same plant. */
static int find_site(struct sup_explorer *explorer, sup_state_t state, uint32_t *site) {
    const struct sup_monitor *monitor = &explorer->monitor;
    const uint64_t *key = sup_key_set_get(&explorer->states, state);
    const uint32_t goal = sup_field_get(&monitor->field, key);
    *site = state;
    if (explorer->product->base.task_count == 0 || goal == monitor->met || goal == monitor->broken)
        return 0;
    sup_key_copy(explorer->batch.keys, key, explorer->network.key_words);
    sup_field_set(&monitor->field, explorer->batch.keys, monitor->met);
    return sup_key_set_intern(&explorer->states, explorer->batch.keys, 1, site);
}

static int find_sites(struct sup_explorer *explorer) {
    sup_ids_t *sites = &explorer->draft.sites;
    while (sites->count < explorer->states.count) {
        for (const uint32_t end = explorer->states.count; sites->count < end;) {
            uint32_t site;
            SUP_TRY(find_site(explorer, (sup_state_t)sites->count, &site));
            SUP_PUSH(explorer->ctx, sites, site);
        }
        SUP_TRY(expand_states(explorer));
    }
    explorer->product->graph.site_count = explorer->states.count;
    return 0;
}

static int describe_keys(const struct sup_explorer *explorer, struct sup_explicit *product) {
    product->key_words = explorer->network.key_words;
    product->goal_field = explorer->monitor.field;
    product->broken_goal = explorer->monitor.broken;
    product->part_count = (uint32_t)product->base.des->automata.count;
    SUP_TRY(SUP_NEW(explorer->ctx, &product->parts, product->part_count));
    for (size_t i = 0; i < explorer->network.components.count; i++) {
        const struct sup_component *component = &explorer->network.components.items[i];
        if (component->automaton != SUP_NONE)
            product->parts[component->automaton] =
                (struct sup_part){true, component->is_requirement, component->field};
    }
    product->variable_count = explorer->network.variable_count;
    SUP_TRY(SUP_NEW(explorer->ctx, &product->variables, product->variable_count));
    for (uint32_t i = 0; i < product->variable_count; i++)
        product->variables[i] = explorer->network.variables[i];
    return 0;
}

static int hand_over(struct sup_explorer *explorer, struct sup_explicit *product) {
    SUP_TRY(SUP_RESIZE(explorer->ctx, &explorer->states.keys.items, explorer->states.keys.count));
    SUP_TRY(sup_draft_finish(&explorer->draft, &product->graph));
    product->keyed_count = explorer->states.count;
    product->keys = explorer->states.keys.items;
    explorer->states.keys.items = NULL;
    for (sup_state_t state = 0; state < product->graph.state_count; state++)
        product->pending_count += !sup_bits_has(product->graph.met, state);
    return sup_explicit_pack_values(product);
}

static uint32_t count_broken(const struct sup_explorer *explorer) {
    const struct sup_moves *batch = &explorer->batch;
    uint32_t count = 0;
    for (size_t i = 0; i < batch->count; i++)
        count += sup_field_get(&explorer->monitor.field,
                               batch->keys + i * explorer->network.key_words) ==
                 explorer->monitor.broken;
    return count;
}

static int add_initial_states(struct sup_explorer *explorer) {
    struct sup_moves *batch = &explorer->batch;
    SUP_TRY(sup_network_initial(&explorer->network, batch));
    sup_monitor_watch(&explorer->monitor, batch, true);
    explorer->product->forbidden_initial = count_broken(explorer);
    SUP_TRY(sup_explorer_group_initial(explorer));
    SUP_TRY(sup_key_set_intern(&explorer->states, batch->keys, batch->count, batch->events));
    explorer->product->graph.initial_count = explorer->states.count;
    batch->count = 0;
    return sup_explorer_end_groups(explorer);
}

static int explore(struct sup_explorer *explorer, struct sup_explicit *product,
                   const sup_problem_t *problem) {
    SUP_TRY(sup_progress(explorer->ctx, "product", 0, 0));
    SUP_TRY(sup_network_compile(&explorer->network, problem->des, true));
    SUP_TRY(sup_monitor_compile(&explorer->monitor, &explorer->network, problem->goal));
    SUP_TRY(sup_monitor_attach(&explorer->monitor, &explorer->network, problem->traits));
    SUP_TRY(describe_keys(explorer, product));

    explorer->states = sup_key_set_for(&explorer->network);

    SUP_TRY(add_initial_states(explorer));
    SUP_PUSH(explorer->ctx, &explorer->draft.rows, 0);
    SUP_TRY(expand_states(explorer));
    if (explorer->monitor.met != 0)
        sup_monitor_remark(&explorer->monitor, problem->goal, product->base.remarks);
    if (problem->tasks.count || product->base.signals.count)
        SUP_TRY(find_sites(explorer));
    SUP_TRY(sup_explorer_add_tasks(explorer, problem));
    SUP_TRY(product->base.remarks->error);
    return hand_over(explorer, product);
}

int sup_explicit_explore(struct sup_explicit *product, const sup_problem_t *problem) {
    sup_ctx_t *ctx = product->graph.ctx;
    struct sup_explorer explorer = {.ctx = ctx, .product = product};
    const int error = explore(&explorer, product, problem);
    if (error == SUP_ERR_LIMIT)
        sup_set_message(ctx, NULL, "%s while building the product, at %lu states and %zu moves",
                        sup_ctx_error(ctx), (unsigned long)explorer.states.count,
                        explorer.draft.targets.count);
    sup_draft_release(ctx, &explorer.draft);
    sup_moves_release(ctx, &explorer.batch);
    sup_key_set_release(&explorer.states);
    sup_monitor_release(&explorer.monitor);
    sup_network_release(&explorer.network);
    return error;
}
