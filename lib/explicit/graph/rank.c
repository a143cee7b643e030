/*
 * Ranking in one backward breadth-first pass. A state waits for all its uncontrollable moves, or
 * without any for its first command. A command with several outcomes waits for all of them, as a
 * node of its own that is numbered after the states.
 */
#include "explicit/graph/graph.h"

#define PHASE "ranking"

struct command {
    sup_state_t state;
    uint32_t waiting;
};

struct ranker {
    struct sup_graph *graph;
    bool helpful;
    uint32_t *waiting;       /* per state */
    uint8_t *uncontrollable; /* per state: whether its uncontrollable moves decide */
    SUP_ARRAY(struct command) commands;
    uint32_t *rows; /* per state: the nodes that wait for it, in `waiters` */
    uint32_t *waiters;
    sup_state_t *queue;
};

/* Only moves that can decide a rank are reversed. They are counted two places up. */
static int count_waiters(struct ranker *ranker) {
    const struct sup_graph graph = *ranker->graph;
    uint32_t *counts = ranker->rows + 2;
    for (sup_state_t state = 0; state < graph.state_count; state++) {
        SUP_TRY(sup_tick(graph.ctx, PHASE, state, 3 * (uint64_t)graph.state_count));
        if (graph.ranks[state] == 0)
            continue;
        const uint32_t first = graph.rows[state];
        const uint32_t end = graph.rows[state + 1];
        uint32_t uncontrollable = 0;
        for (uint32_t move = first; move < end && !ranker->helpful; move++) {
            const bool counted = sup_is_uncontrollable(&graph, graph.events[move]);
            counts[graph.targets[move]] += counted;
            uncontrollable += counted;
        }
        for (uint32_t move = first; move < end && !uncontrollable; move++)
            counts[graph.targets[move]]++;
        ranker->uncontrollable[state] = uncontrollable != 0;
        ranker->waiting[state] = uncontrollable ? uncontrollable : 1;
        graph.ranks[state] = SUP_INFINITE;
    }
    for (sup_state_t state = 1; state < graph.state_count; state++)
        counts[state] += counts[state - 1];
    return 0;
}

static int reverse_commands(struct ranker *ranker, sup_state_t state) {
    const struct sup_graph *graph = ranker->graph;
    const uint32_t row_end = graph->rows[state + 1];
    for (uint32_t move = graph->rows[state]; move < row_end;) {
        uint32_t end = move + 1;
        while (!ranker->helpful && end < row_end && graph->events[end] == graph->events[move])
            end++;
        uint32_t waiter = state;
        if (end - move > 1) {
            waiter = graph->state_count + (uint32_t)ranker->commands.count;
            SUP_PUSH(graph->ctx, &ranker->commands, (struct command){state, end - move});
        }
        for (; move < end; move++)
            ranker->waiters[ranker->rows[graph->targets[move] + 1]++] = waiter;
    }
    return 0;
}

static int reverse_moves(struct ranker *ranker) {
    const struct sup_graph graph = *ranker->graph;
    const uint64_t states = graph.state_count;
    SUP_TRY(SUP_NEW(graph.ctx, &ranker->waiters, (size_t)ranker->rows[states + 1] + 1));
    uint32_t *const spare = ranker->waiters + ranker->rows[states + 1];
    for (sup_state_t state = 0; state < states; state++) {
        if (state % 16384 == 0)
            SUP_TRY(sup_progress(graph.ctx, PHASE, states + state, 3 * states));
        if (graph.ranks[state] == 0)
            continue;
        if (!ranker->uncontrollable[state]) {
            SUP_TRY(reverse_commands(ranker, state));
            continue;
        }
        /* A command is written to a spare place: a branch on it would be mispredicted. */
        const uint32_t end = graph.rows[state + 1];
        for (uint32_t move = graph.rows[state]; move < end; move++) {
            const bool counted = sup_is_uncontrollable(&graph, graph.events[move]);
            uint32_t *place = &ranker->rows[graph.targets[move] + 1];
            *(counted ? ranker->waiters + *place : spare) = state;
            *place += counted;
        }
    }
    return 0;
}

static int spread_ranks(struct ranker *ranker) {
    const struct sup_graph graph = *ranker->graph;
    const uint64_t states = graph.state_count;
    sup_state_t *queue = ranker->queue;
    uint32_t tail = 0;
    for (sup_state_t state = 0; state < states; state++)
        if (graph.ranks[state] == 0)
            queue[tail++] = state;

    uint32_t rank = 0;
    uint32_t rank_end = tail;
    for (uint32_t head = 0; head < tail; head++) {
        if (head % 16384 == 0)
            SUP_TRY(sup_progress(graph.ctx, PHASE, 2 * states + head, 3 * states));
        if (head == rank_end) {
            rank++;
            rank_end = tail;
        }
        if (head + 16 < tail) {
            SUP_PREFETCH(&ranker->rows[queue[head + 16]]);
            SUP_PREFETCH(&graph.ranks[queue[head + 16]]);
            SUP_PREFETCH(&ranker->waiters[ranker->rows[queue[head + 8]]]);
        }
        graph.ranks[queue[head]] = rank;
        const uint32_t end = ranker->rows[queue[head] + 1];
        for (uint32_t entry = ranker->rows[queue[head]]; entry < end; entry++) {
            uint32_t waiter = ranker->waiters[entry];
            if (waiter >= states) {
                struct command *command = &ranker->commands.items[waiter - states];
                if (--command->waiting)
                    continue;
                waiter = command->state;
            }
            /* A count that has run out wraps, and there are too few moves to bring it back. */
            queue[tail] = waiter;
            tail += --ranker->waiting[waiter] == 0;
        }
    }
    return 0;
}

static int run(struct ranker *ranker) {
    sup_ctx_t *ctx = ranker->graph->ctx;
    const size_t states = ranker->graph->state_count;
    SUP_TRY(SUP_NEW(ctx, &ranker->waiting, states));
    SUP_TRY(SUP_NEW(ctx, &ranker->uncontrollable, states));
    SUP_TRY(SUP_NEW(ctx, &ranker->rows, states + 2));
    SUP_TRY(SUP_NEW(ctx, &ranker->queue, states + 1));
    SUP_TRY(count_waiters(ranker));
    SUP_TRY(reverse_moves(ranker));
    return spread_ranks(ranker);
}

static int rank_graph(struct sup_graph *graph, bool helpful) {
    struct ranker ranker = {.graph = graph, .helpful = helpful};
    const int error = run(&ranker);
    sup_free(graph->ctx, ranker.waiting);
    sup_free(graph->ctx, ranker.uncontrollable);
    sup_free(graph->ctx, ranker.commands.items);
    sup_free(graph->ctx, ranker.rows);
    sup_free(graph->ctx, ranker.waiters);
    sup_free(graph->ctx, ranker.queue);
    return error;
}

int sup_graph_rank(struct sup_graph *graph) {
    return rank_graph(graph, false);
}

int sup_graph_distances(struct sup_graph *graph) {
    return rank_graph(graph, true);
}
