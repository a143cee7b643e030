#include "explicit/exact/fair.h"

#include "explicit/graph/draft.h"
#include "explicit/graph/state_set.h"
#include "explicit/graph/successors.h"
#include "model/key_set.h"

/* Two reaches, of one pair each, stand for all where requirements have ended and all lost. */
enum {
    ENDED,
    LOST,
    FIRST_REACH
};

struct pairing {
    const struct sup_graph *graph;
    struct sup_lists reaches; /* each sorted */
    sup_ids_t first_pairs;    /* per reach, and one more */
    sup_ids_t initial;        /* per group of initial states: its reach */
    struct sup_draft draft;
    struct sup_graph pairs; /* its sites are the reaches */

    struct sup_state_set set;
    struct sup_successors successors;
    uint32_t *silent;
    uint32_t *next;  /* per event: the reach that it leads to */
    uint32_t *costs; /* per event */
};

static int intern_reach(struct pairing *pairing, struct sup_list states, uint32_t *reach) {
    sup_ctx_t *ctx = pairing->graph->ctx;
    SUP_TRY(sup_lists_intern(ctx, &pairing->reaches, states, reach));
    if (*reach + 1 < pairing->first_pairs.count)
        return 0;
    const uint64_t pairs = (uint64_t)pairing->first_pairs.items[*reach] + states.count;
    if (*reach >= FIRST_REACH + ctx->settings[SUP_LIMIT_ESTIMATES])
        return SUP_FAIL_LIMIT(ctx, SUP_LIMIT_ESTIMATES, "the estimate limit of %llu was reached",
                              (unsigned long long)ctx->settings[SUP_LIMIT_ESTIMATES]);
    if (pairs > FIRST_REACH + ctx->settings[SUP_LIMIT_STATES])
        return sup_fail_state_limit(ctx);
    SUP_PUSH(ctx, &pairing->first_pairs, (uint32_t)pairs);
    return 0;
}

/* Finds or adds the reach of the states in the set, none of them lost. */
static int close_set(struct pairing *pairing, uint32_t *reach) {
    sup_ids_t *states = &pairing->set.states;
    bool binds = false;
    for (size_t i = 0; i < states->count && !binds; i++)
        binds = sup_graph_binds(pairing->graph, states->items[i]);
    *reach = ENDED;
    if (!binds)
        return 0;
    SUP_TRY(sup_states_spread(&pairing->set, pairing->silent, SUP_ENTER_ACCEPTING));
    sup_sort_unique(states->items, states->count);
    return intern_reach(pairing, sup_list_of(states), reach);
}

static uint32_t pair_of(const struct pairing *pairing, uint32_t reach, sup_state_t state) {
    const struct sup_list states = sup_lists_get(&pairing->reaches, reach);
    uint32_t low = 0;
    for (uint32_t high = (uint32_t)states.count; high - low > 1;) {
        const uint32_t middle = low + (high - low) / 2;
        if (states.items[middle] <= state)
            low = middle;
        else
            high = middle;
    }
    return pairing->first_pairs.items[reach] + low;
}

static int find_next_reaches(struct pairing *pairing, uint32_t reach) {
    const struct sup_graph *graph = pairing->graph;
    struct sup_successors *successors = &pairing->successors;
    SUP_TRY(
        sup_successors_gather(successors, graph, sup_lists_get(&pairing->reaches, reach), true));
    for (uint32_t i = 0; i < successors->used_count; i++) {
        const sup_event_t event = successors->used[i];
        const struct sup_bucket *bucket = &successors->buckets[event];
        pairing->next[event] = LOST;
        if (bucket->value == SUP_INFINITE)
            continue;
        SUP_TRY(
            sup_states_start(&pairing->set, sup_list_of(&bucket->targets), SUP_ENTER_ACCEPTING));
        SUP_TRY(close_set(pairing, &pairing->next[event]));
    }
    return 0;
}

static int add_pair(struct pairing *pairing, uint32_t reach, sup_state_t state) {
    const struct sup_graph *graph = pairing->graph;
    struct sup_draft *draft = &pairing->draft;
    const bool is_real = reach >= FIRST_REACH;
    for (uint32_t move = is_real ? graph->rows[state] : 0; is_real && move < graph->rows[state + 1];
         move++) {
        const sup_event_t event = graph->events[move];
        const uint32_t next = sup_is_silent(graph, event) ? reach : pairing->next[event];
        SUP_PUSH(graph->ctx, &draft->events, (uint16_t)event);
        SUP_PUSH(graph->ctx, &draft->targets, pair_of(pairing, next, graph->targets[move]));
    }
    if (is_real ? graph->ranks[state] == 0 : reach == ENDED)
        SUP_TRY(sup_draft_mark_met(graph->ctx, draft, (uint32_t)draft->sites.count));
    SUP_PUSH(graph->ctx, &draft->sites, reach);
    return sup_draft_end_row(graph->ctx, draft, draft->targets.count);
}

static int open_reach(struct pairing *pairing, uint32_t reach) {
    const struct sup_graph *graph = pairing->graph;
    if (reach >= FIRST_REACH)
        SUP_TRY(find_next_reaches(pairing, reach));
    const struct sup_list states = sup_lists_get(&pairing->reaches, reach);
    for (size_t i = 0; i < states.count; i++)
        SUP_TRY(add_pair(pairing, reach, states.items[i]));
    /* A reach is lost as a whole, so a start may lead to any pair of the next. */
    for (sup_event_t start = sup_graph_first_start(graph); start < graph->event_count; start++) {
        const uint32_t next =
            reach >= FIRST_REACH && graph->flags[start] ? pairing->next[start] : reach;
        SUP_PUSH(graph->ctx, &pairing->draft.starts, pairing->first_pairs.items[next]);
    }
    return 0;
}

static int rank_pairs(struct pairing *pairing) {
    const struct sup_graph *graph = pairing->graph;
    SUP_TRY(sup_states_init(&pairing->set, graph));
    SUP_TRY(sup_successors_init(&pairing->successors, graph));
    SUP_TRY(sup_event_mask_new(graph, SUP_EVENT_UNOBSERVABLE, &pairing->silent));
    SUP_TRY(SUP_NEW(graph->ctx, &pairing->next, graph->event_count));
    SUP_PUSH(graph->ctx, &pairing->first_pairs, 0);
    SUP_PUSH(graph->ctx, &pairing->draft.rows, 0);

    uint32_t reach;
    for (sup_state_t no_state = SUP_NONE; no_state > SUP_NONE - FIRST_REACH; no_state--)
        SUP_TRY(intern_reach(pairing, (struct sup_list){&no_state, 1}, &reach));
    for (sup_state_t first = 0; first < graph->initial_count;
         first = sup_graph_group_end(graph, first)) {
        SUP_TRY(sup_states_start_initially(&pairing->set, first));
        SUP_TRY(close_set(pairing, &reach));
        SUP_PUSH(graph->ctx, &pairing->initial, reach);
    }
    for (reach = 0; reach < sup_lists_count(&pairing->reaches); reach++) {
        if (reach % 1024 == 0)
            SUP_TRY(sup_progress(graph->ctx, "estimates", reach, 0));
        SUP_TRY(open_reach(pairing, reach));
    }
    pairing->pairs.site_count = reach;
    SUP_TRY(sup_draft_finish(&pairing->draft, &pairing->pairs));
    return sup_graph_solve(&pairing->pairs);
}

/* Notes where each event of a pair leads, and what it costs, as SUP_COLUMN_EDGE_COST has it. */
static void weigh_pair(struct pairing *pairing, uint32_t pair) {
    const struct sup_graph *pairs = &pairing->pairs;
    for (struct sup_step step = sup_graph_steps(pairs, pair);
         sup_graph_next_or_start(pairs, pair, &step);) {
        if (step.value == SUP_INFINITE || sup_is_silent(pairs, step.event) ||
            !sup_can_be_told(pairs, step.event))
            continue;
        uint32_t *cost = &pairing->costs[step.event];
        if (!pairing->successors.buckets[step.event].used)
            *cost = 1;
        sup_successors_use(&pairing->successors, step.event);
        pairing->next[step.event] = pairs->sites[pairs->targets[step.first]];
        if (pairs->ranks[pair] == 0 || step.next_task)
            continue;
        const uint32_t worst = step.value > *cost / 2 ? step.value : *cost / 2;
        *cost = 2 * worst + (*cost % 2 && !sup_is_legal(pairs, pair, &step));
    }
}

static int add_node(struct pairing *pairing, struct sup_strategy *strategy, uint32_t reach) {
    sup_ctx_t *ctx = pairing->graph->ctx;
    struct sup_successors *successors = &pairing->successors;
    uint32_t rank = 0;
    sup_successors_clear(successors);
    for (uint32_t pair = pairing->first_pairs.items[reach];
         pair < pairing->first_pairs.items[reach + 1]; pair++) {
        weigh_pair(pairing, pair);
        rank = pairing->pairs.ranks[pair] > rank ? pairing->pairs.ranks[pair] : rank;
    }
    for (uint32_t i = 0; i < successors->used_count; i++) {
        const sup_event_t event = successors->used[i];
        SUP_TRY(sup_strategy_add_edge(ctx, strategy, event, pairing->next[event]));
        SUP_PUSH(ctx, &strategy->edge_costs, pairing->costs[event]);
    }
    SUP_TRY(sup_strategy_end_choice(ctx, strategy));
    return sup_strategy_end_node(ctx, strategy, rank);
}

static int tabulate(struct pairing *pairing, struct sup_strategy *strategy) {
    const struct sup_graph *graph = pairing->graph;
    SUP_TRY(SUP_NEW(graph->ctx, &pairing->costs, graph->event_count));
    SUP_TRY(sup_strategy_begin(graph->ctx, strategy));
    for (size_t group = 0; group < pairing->initial.count; group++) {
        const sup_state_t end =
            sup_graph_group_end(graph, (sup_state_t)strategy->first_nodes.count);
        SUP_TRY(
            sup_strategy_add_first_node(graph->ctx, strategy, pairing->initial.items[group], end));
    }
    for (size_t node = 1; node < strategy->sources.count; node++) {
        SUP_TRY(sup_tick(graph->ctx, "estimates", node, 0));
        SUP_TRY(add_node(pairing, strategy, strategy->sources.items[node]));
    }
    return 0;
}

int sup_solve_fairly(const struct sup_graph *graph, struct sup_strategy *strategy, bool *exists) {
    sup_ctx_t *ctx = graph->ctx;
    struct pairing pairing = {
        .graph = graph,
        .pairs = {.ctx = ctx,
                  .traits = graph->traits,
                  .event_count = graph->event_count,
                  .task_count = graph->task_count,
                  .flags = graph->flags,
                  .sites_fall_together = true},
    };
    int error = rank_pairs(&pairing);
    *exists = !error;
    for (size_t group = 0; *exists && group < pairing.initial.count; group++)
        *exists = pairing.pairs.ranks[pairing.first_pairs.items[pairing.initial.items[group]]] !=
                  SUP_INFINITE;
    if (*exists && strategy)
        error = tabulate(&pairing, strategy);
    if (error == SUP_ERR_LIMIT)
        sup_set_message(ctx, NULL, "%s while ranking estimates, at %lu of them", sup_ctx_error(ctx),
                        (unsigned long)sup_lists_count(&pairing.reaches));

    sup_lists_release(ctx, &pairing.reaches);
    sup_draft_release(ctx, &pairing.draft);
    sup_graph_release(&pairing.pairs);
    sup_states_release(&pairing.set);
    sup_successors_release(&pairing.successors);
    sup_free(ctx, pairing.first_pairs.items);
    sup_free(ctx, pairing.initial.items);
    sup_free(ctx, pairing.silent);
    sup_free(ctx, pairing.next);
    sup_free(ctx, pairing.costs);
    return error;
}
