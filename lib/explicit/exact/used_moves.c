/* The strategy does not keep the states of its nodes, so they are found again along its edges. */
#include "explicit/exact/used_moves.h"

#include <string.h>

#include "explicit/graph/state_set.h"
#include "explicit/graph/successors.h"
#include "runtime/tables.h"

struct walk {
    const struct sup_graph *graph;
    const struct sup_strategy *strategy;
    struct sup_graph *used;
    sup_ids_t members;
    struct sup_row *estimates; /* per node: its states among the members; empty until it is met */
    sup_ids_t queue;           /* of nodes */
    struct sup_state_set reach;
    struct sup_successors successors;
    uint32_t *enabled;
    uint32_t *silent; /* those of the enabled events */
};

static int meet_node(struct walk *walk, uint32_t node, sup_ids_t *states) {
    if (node == 0 || walk->estimates[node].end != 0)
        return 0;
    const size_t first = walk->members.count;
    SUP_TRY(sup_ids_append(walk->graph->ctx, &walk->members, states->items,
                           sup_sort_unique(states->items, states->count)));
    if (walk->members.count > UINT32_MAX)
        return SUP_FAIL_LIMIT(walk->graph->ctx, -1, "the limit of 2^32 table entries was reached");
    walk->estimates[node] = (struct sup_row){(uint32_t)first, (uint32_t)walk->members.count};
    SUP_PUSH(walk->graph->ctx, &walk->queue, node);
    return 0;
}

static void set_enabled(struct walk *walk, sup_event_t event, bool enabled) {
    if (!enabled) {
        sup_bits_remove(walk->enabled, event);
        sup_bits_remove(walk->silent, event);
        return;
    }
    sup_bits_add(walk->enabled, event);
    if (sup_is_silent(walk->graph, event))
        sup_bits_add(walk->silent, event);
}

static void set_commands(struct walk *walk, struct sup_row edges, bool enabled) {
    for (uint32_t edge = edges.first; edge < edges.end; edge++) {
        const sup_event_t event = walk->strategy->edge_events.items[edge];
        if (!sup_is_uncontrollable(walk->graph, event))
            set_enabled(walk, event, enabled);
    }
}

static void keep_enabled_moves(struct walk *walk, sup_state_t state) {
    const struct sup_graph *graph = walk->graph;
    for (uint32_t move = graph->rows[state]; move < graph->rows[state + 1]; move++)
        if (sup_bits_has(walk->enabled, graph->events[move]))
            walk->used->targets[move] = graph->targets[move];
}

/* Takes the choice at its highest limit, where every one of its edges is enabled. */
static int follow_choice(struct walk *walk, uint32_t node, uint32_t choice) {
    const struct sup_strategy *strategy = walk->strategy;
    const struct sup_row edges = {strategy->edge_rows.items[choice],
                                  strategy->edge_rows.items[choice + 1]};
    const struct sup_row estimate = walk->estimates[node];
    const struct sup_list seeds = {walk->members.items + estimate.first,
                                   estimate.end - estimate.first};
    set_commands(walk, edges, true);
    SUP_TRY(sup_states_start(&walk->reach, seeds, 0));
    SUP_TRY(sup_states_spread(&walk->reach, walk->silent, 0));
    SUP_TRY(sup_successors_gather(&walk->successors, walk->graph, sup_list_of(&walk->reach.states),
                                  false));
    for (size_t place = 0; place < walk->reach.states.count; place++)
        keep_enabled_moves(walk, walk->reach.states.items[place]);
    set_commands(walk, edges, false);

    for (uint32_t edge = edges.first; edge < edges.end; edge++)
        SUP_TRY(meet_node(walk, strategy->edge_nodes.items[edge],
                          &walk->successors.buckets[strategy->edge_events.items[edge]].targets));
    return 0;
}

static int follow_strategy(struct walk *walk) {
    const struct sup_graph *graph = walk->graph;
    const struct sup_strategy *strategy = walk->strategy;
    SUP_TRY(SUP_NEW(graph->ctx, &walk->estimates, strategy->node_ranks.count));
    SUP_TRY(sup_states_init(&walk->reach, graph));
    SUP_TRY(sup_successors_init(&walk->successors, graph));
    SUP_TRY(sup_event_mask_new(graph, SUP_EVENT_UNCONTROLLABLE, &walk->enabled));
    SUP_TRY(sup_event_mask_new(graph, SUP_EVENT_UNCONTROLLABLE | SUP_EVENT_UNOBSERVABLE,
                               &walk->silent));

    for (sup_state_t first = 0; first < graph->initial_count;
         first = sup_graph_group_end(graph, first)) {
        SUP_TRY(sup_states_start_initially(&walk->reach, first));
        SUP_TRY(meet_node(walk, strategy->first_nodes.items[first], &walk->reach.states));
    }
    for (size_t head = 0; head < walk->queue.count; head++) {
        SUP_TRY(sup_tick(graph->ctx, "image", head, strategy->node_ranks.count));
        const uint32_t node = walk->queue.items[head];
        const uint32_t *choices = &strategy->choice_rows.items[node];
        for (uint32_t choice = choices[0]; choice < choices[1]; choice++)
            SUP_TRY(follow_choice(walk, node, choice));
    }
    return 0;
}

static int copy_with_all_disabled(const struct sup_graph *graph, struct sup_graph *copy) {
    const sup_state_t lost = graph->state_count;
    *copy = *graph;
    copy->state_count++;
    copy->rows = copy->targets = copy->ranks = NULL;
    SUP_TRY(SUP_NEW(graph->ctx, &copy->rows, (size_t)copy->state_count + 1));
    SUP_TRY(SUP_NEW(graph->ctx, &copy->ranks, copy->state_count));
    const uint32_t targets = sup_graph_start(graph, graph->site_count, 0);
    SUP_TRY(SUP_NEW(graph->ctx, &copy->targets, targets));

    memcpy(copy->rows, graph->rows, copy->state_count * sizeof *copy->rows);
    memcpy(copy->ranks, graph->ranks, graph->state_count * sizeof *copy->ranks);
    memcpy(copy->targets, graph->targets, targets * sizeof *copy->targets);
    copy->rows[lost + 1] = graph->rows[lost];
    copy->ranks[lost] = SUP_INFINITE;
    for (sup_state_t state = 0; state < graph->state_count; state++)
        for (uint32_t move = graph->rows[state]; move < graph->rows[state + 1]; move++)
            copy->targets[move] = sup_graph_binds(graph, state) ? lost : graph->targets[move];
    return 0;
}

int sup_graph_keep_used(const struct sup_graph *graph, const struct sup_strategy *strategy,
                        struct sup_graph *used) {
    SUP_TRY(copy_with_all_disabled(graph, used));
    struct walk walk = {.graph = graph, .strategy = strategy, .used = used};
    const int error = follow_strategy(&walk);
    sup_free(graph->ctx, walk.members.items);
    sup_free(graph->ctx, walk.estimates);
    sup_free(graph->ctx, walk.queue.items);
    sup_states_release(&walk.reach);
    sup_successors_release(&walk.successors);
    sup_free(graph->ctx, walk.enabled);
    sup_free(graph->ctx, walk.silent);
    return error;
}

void sup_graph_release_used(struct sup_graph *used) {
    sup_free(used->ctx, used->rows);
    sup_free(used->ctx, used->ranks);
    sup_free(used->ctx, used->targets);
}
