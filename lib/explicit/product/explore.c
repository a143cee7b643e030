/* Building the product breadth first, from the automata and the goal together. */
#include "base/limits.h"
#include "explicit/explicit.h"
#include "explicit/product/monitor.h"
#include "model/key_set.h"

_Static_assert(SUP_MAX_EVENTS <= UINT16_MAX, "a move's event must fit in 16 bits");

struct explorer {
    sup_ctx_t *ctx;
    struct sup_network network;
    struct sup_monitor monitor;
    struct sup_key_set states;
    struct sup_moves batch;
    sup_ids_t rows;
    SUP_ARRAY(uint16_t) events;
    sup_ids_t targets;
};

/* Outcomes that differed only in a requirement may have become one state. */
static void drop_repeats(struct explorer *explorer, size_t first_row) {
    uint32_t *rows = explorer->rows.items;
    uint16_t *events = explorer->events.items;
    uint32_t *targets = explorer->targets.items;
    uint32_t move = rows[first_row];
    uint32_t kept = move;
    for (size_t row = first_row + 1; row < explorer->rows.count; row++) {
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
    explorer->events.count = explorer->targets.count = kept;
}

static int store_batch(struct explorer *explorer, size_t first_row) {
    struct sup_moves *batch = &explorer->batch;
    if (batch->count == 0)
        return 0;
    SUP_TRY(SUP_RESERVE(explorer->ctx, &explorer->events, batch->count));
    SUP_TRY(SUP_RESERVE(explorer->ctx, &explorer->targets, batch->count));
    sup_monitor_watch(&explorer->monitor, batch, false);
    SUP_TRY(sup_key_set_intern(&explorer->states, batch->keys, batch->count,
                               explorer->targets.items + explorer->targets.count));

    uint16_t *events = explorer->events.items + explorer->events.count;
    for (size_t move = 0; move < batch->count; move++)
        events[move] = (uint16_t)batch->events[move];
    explorer->events.count += batch->count;
    explorer->targets.count += batch->count;
    batch->count = 0;
    if (explorer->monitor.broken != SUP_NONE)
        drop_repeats(explorer, first_row);
    return 0;
}

static int expand_states(struct explorer *explorer) {
    const struct sup_monitor *monitor = &explorer->monitor;
    size_t first_row = 0;
    SUP_PUSH(explorer->ctx, &explorer->rows, 0);
    for (sup_state_t state = 0; state < explorer->states.count; state++) {
        SUP_TRY(sup_tick(explorer->ctx, "product", state, 0));
        const uint64_t *key = sup_key_set_get(&explorer->states, state);
        const uint32_t goal = sup_field_get(&monitor->field, key);
        if (goal != monitor->broken)
            SUP_TRY(sup_network_expand(&explorer->network, key, goal != monitor->dfa->accepting,
                                       &explorer->batch));

        const uint64_t moves = (uint64_t)explorer->targets.count + explorer->batch.count;
        if (moves > SUP_MAX_TRANSITIONS)
            return SUP_FAIL_LIMIT(explorer->ctx, -1, "the limit of %u transitions was reached",
                                  SUP_MAX_TRANSITIONS);
        SUP_PUSH(explorer->ctx, &explorer->rows, (uint32_t)moves);
        if (explorer->batch.count >= SUP_MOVE_BATCH || state + 1 == explorer->states.count) {
            SUP_TRY(store_batch(explorer, first_row));
            first_row = (size_t)state + 1;
        }
    }
    return 0;
}

static int describe_keys(const struct explorer *explorer, struct sup_explicit *product) {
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
    return 0;
}

/* The arrays move to the product, without their spare capacity. */
static int hand_over(struct explorer *explorer, struct sup_explicit *product) {
    sup_ctx_t *ctx = explorer->ctx;
    struct sup_graph *graph = &product->graph;
    graph->state_count = explorer->states.count;
    SUP_TRY(SUP_RESIZE(ctx, &explorer->states.keys.items, explorer->states.keys.count));
    SUP_TRY(SUP_RESIZE(ctx, &explorer->rows.items, explorer->rows.count));
    SUP_TRY(SUP_RESIZE(ctx, &explorer->events.items, explorer->events.count));
    SUP_TRY(SUP_RESIZE(ctx, &explorer->targets.items, explorer->targets.count));
    SUP_TRY(SUP_NEW(ctx, &graph->ranks, graph->state_count));

    for (sup_state_t state = 0; state < graph->state_count; state++) {
        const uint64_t *key = sup_key_set_get(&explorer->states, state);
        if (sup_field_get(&product->goal_field, key) != explorer->monitor.dfa->accepting) {
            graph->ranks[state] = SUP_INFINITE;
            product->pending_count++;
        }
    }
    product->keys = explorer->states.keys.items;
    graph->rows = explorer->rows.items;
    graph->events = explorer->events.items;
    graph->targets = explorer->targets.items;
    explorer->states.keys.items = NULL;
    explorer->rows.items = NULL;
    explorer->events.items = NULL;
    explorer->targets.items = NULL;
    return 0;
}

static int explore(struct explorer *explorer, struct sup_explicit *product,
                   const sup_spec_t *goal) {
    struct sup_moves *batch = &explorer->batch;
    SUP_TRY(sup_progress(explorer->ctx, "product", 0, 0));
    SUP_TRY(sup_network_compile(&explorer->network, product->base.des, true));
    SUP_TRY(sup_monitor_compile(&explorer->monitor, &explorer->network, product->base.des, goal));
    SUP_TRY(describe_keys(explorer, product));
    explorer->states = sup_key_set_for(&explorer->network);

    SUP_TRY(sup_network_initial(&explorer->network, product->base.des, batch));
    sup_monitor_watch(&explorer->monitor, batch, true);
    SUP_TRY(sup_key_set_intern(&explorer->states, batch->keys, batch->count, batch->events));
    product->graph.initial_count = explorer->states.count;
    batch->count = 0;

    SUP_TRY(expand_states(explorer));
    return hand_over(explorer, product);
}

int sup_explicit_explore(struct sup_explicit *product, const sup_spec_t *goal) {
    sup_ctx_t *ctx = product->graph.ctx;
    struct explorer explorer = {.ctx = ctx};
    const int error = explore(&explorer, product, goal);
    if (error == SUP_ERR_LIMIT)
        sup_set_message(ctx, NULL, "%s while building the product, at %lu states and %zu moves",
                        sup_ctx_error(ctx), (unsigned long)explorer.states.count,
                        explorer.targets.count);
    sup_free(ctx, explorer.rows.items);
    sup_free(ctx, explorer.events.items);
    sup_free(ctx, explorer.targets.items);
    sup_moves_release(ctx, &explorer.batch);
    sup_key_set_release(&explorer.states);
    sup_monitor_release(&explorer.monitor);
    sup_network_release(&explorer.network);
    return error;
}
