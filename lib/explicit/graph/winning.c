/*
 * The winning set. Two linear passes take turns until neither removes a state: one removes what
 * uncontrollable moves and starts cannot keep inside, and the other what has no rank.
 */
#include "explicit/graph/graph.h"
#include "explicit/graph/inlets.h"

/* Nodes are the states, and then the sites. */
struct remover {
    struct sup_graph *graph;
    struct sup_inlets victims; /* per node: those that are lost with it */
    uint32_t *removed;         /* a bit per node */
    sup_ids_t stack;
};

static void add_link(const struct remover *remover, uint32_t cause, uint32_t victim) {
    if (remover->victims.entries)
        sup_inlets_add(&remover->victims, cause, victim);
    else
        ++*sup_inlets_count(&remover->victims, cause);
}

/* Counts the links at the first call, and adds them at the second. */
static int add_links(const struct remover *remover) {
    const struct sup_graph *graph = remover->graph;
    const uint32_t first_site = graph->state_count;
    const bool has_sites = graph->task_count || graph->sites_fall_together;
    for (sup_state_t state = 0; state < graph->state_count; state++) {
        SUP_TRY(sup_tick(graph->ctx, "ranking", state, graph->state_count));
        if (sup_bits_has(remover->removed, state))
            continue;
        for (uint32_t move = graph->rows[state]; move < graph->rows[state + 1]; move++)
            if (sup_is_uncontrollable(graph, graph->events[move]))
                add_link(remover, graph->targets[move], state);
        if (has_sites)
            add_link(remover, first_site + graph->sites[state], state);
        if (graph->sites_fall_together)
            add_link(remover, state, first_site + graph->sites[state]);
    }
    for (sup_task_t task = 0; task < graph->task_count; task++)
        for (uint32_t site = 0;
             graph->flags[sup_graph_first_start(graph) + task] && site < graph->site_count; site++)
            add_link(remover, graph->targets[sup_graph_start(graph, site, task)],
                     first_site + site);
    return 0;
}

static int remove_from(struct remover *remover, sup_state_t lost, bool *spread) {
    struct sup_graph *graph = remover->graph;
    struct sup_inlets *victims = &remover->victims;
    if (!victims->rows) {
        SUP_TRY(
            sup_inlets_init(graph->ctx, victims, (size_t)graph->state_count + graph->site_count));
        SUP_TRY(add_links(remover));
        SUP_TRY(sup_inlets_lay_out(graph->ctx, victims));
        SUP_TRY(add_links(remover));
    }

    sup_bits_add(remover->removed, lost);
    SUP_PUSH(graph->ctx, &remover->stack, lost);
    while (remover->stack.count) {
        const uint32_t node = remover->stack.items[--remover->stack.count];
        for (uint32_t entry = victims->rows[node]; entry < victims->rows[node + 1]; entry++) {
            const uint32_t victim = victims->entries[entry];
            if (sup_bits_has(remover->removed, victim))
                continue;
            sup_bits_add(remover->removed, victim);
            SUP_PUSH(graph->ctx, &remover->stack, victim);
            if (victim < graph->state_count) {
                *spread |= graph->ranks[victim] != SUP_INFINITE;
                graph->ranks[victim] = SUP_INFINITE;
            }
        }
    }
    return 0;
}

/* Sets *stale if ranks that were found before may have rested on what is now removed. */
static int remove_lost(struct remover *remover, bool *stale) {
    const struct sup_graph *graph = remover->graph;
    for (sup_state_t state = 0; state < graph->state_count; state++) {
        if (graph->ranks[state] != SUP_INFINITE || sup_bits_has(remover->removed, state))
            continue;
        /* Without fairness, no finite rank rests on a state that got none. */
        *stale |= sup_graph_is(graph, SUP_TRAIT_FAIR);
        SUP_TRY(remove_from(remover, state, stale));
    }
    /* Ranking needs as much memory again, and seldom leaves more to remove. */
    sup_inlets_release(graph->ctx, &remover->victims);
    remover->victims = (struct sup_inlets){0};
    return 0;
}

static int take_turns(struct remover *remover) {
    struct sup_graph *graph = remover->graph;
    SUP_TRY(SUP_NEW(graph->ctx, &remover->removed,
                    ((size_t)graph->state_count + graph->site_count) / 32 + 1));
    for (sup_state_t state = 0; state < graph->state_count; state++)
        if (graph->ranks[state] != 0 && graph->rows[state] == graph->rows[state + 1])
            graph->ranks[state] = SUP_INFINITE;

    bool stale = false;
    SUP_TRY(remove_lost(remover, &stale));
    do {
        stale = false;
        SUP_TRY(sup_graph_rank(graph, SUP_RANK_SURELY));
        SUP_TRY(remove_lost(remover, &stale));
    } while (stale);
    return 0;
}

int sup_graph_solve(struct sup_graph *graph) {
    sup_graph_forget_ranks(graph);
    /* Here a finite rank itself shows that all uncontrollable moves stay inside. */
    if (!sup_graph_is(graph, SUP_TRAIT_FAIR | SUP_TRAIT_LASTING))
        return sup_graph_rank(graph, SUP_RANK_SURELY);

    struct remover remover = {.graph = graph};
    const int error = take_turns(&remover);
    sup_inlets_release(graph->ctx, &remover.victims);
    sup_free(graph->ctx, remover.removed);
    sup_free(graph->ctx, remover.stack.items);
    return error;
}
