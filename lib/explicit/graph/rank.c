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
    uint32_t free_rows;      /* where the rows for free moves start; 0 if no move is free */
    uint32_t *waiting;       /* per state */
    uint8_t *uncontrollable; /* per state: whether its uncontrollable moves decide */
    SUP_ARRAY(struct command) commands;
    uint32_t *rows; /* per state: the nodes that wait for it, in `waiters` */
    uint32_t *waiters;
    sup_state_t *queue;
};

/* The row that lists who waits for a move. */
static inline size_t row_for(const struct ranker *ranker, const struct sup_graph *graph,
                             uint32_t move) {
    const sup_state_t target = graph->targets[move];
    if (ranker->free_rows && sup_is_silent(graph, graph->events[move]) && graph->ranks[target])
        return (size_t)ranker->free_rows + target;
    return target;
}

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
            counts[row_for(ranker, &graph, move)] += counted;
            uncontrollable += counted;
        }
        for (uint32_t move = first; move < end && !uncontrollable; move++)
            counts[row_for(ranker, &graph, move)]++;
        ranker->uncontrollable[state] = uncontrollable != 0;
        ranker->waiting[state] = uncontrollable ? uncontrollable : 1;
        graph.ranks[state] = SUP_INFINITE;
    }
    for (size_t row = 1; row < (size_t)graph.state_count + ranker->free_rows; row++)
        counts[row] += counts[row - 1];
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
            ranker->waiters[ranker->rows[row_for(ranker, graph, move) + 1]++] = waiter;
    }
    return 0;
}

static int reverse_moves(struct ranker *ranker) {
    const struct sup_graph graph = *ranker->graph;
    const uint64_t states = graph.state_count;
    const size_t count = ranker->rows[states + ranker->free_rows + 1];
    SUP_TRY(SUP_NEW(graph.ctx, &ranker->waiters, count + 1));
    uint32_t *const spare = ranker->waiters + count;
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
            uint32_t *place = &ranker->rows[row_for(ranker, &graph, move) + 1];
            *(counted ? ranker->waiters + *place : spare) = state;
            *place += counted;
        }
    }
    return 0;
}

/* Tells those who wait in a row, queues each state that need wait no longer, and returns the tail.
 */
static inline uint32_t release_row(struct ranker *ranker, uint32_t states, size_t row,
                                   uint32_t tail) {
    const uint32_t end = ranker->rows[row + 1];
    for (uint32_t entry = ranker->rows[row]; entry < end; entry++) {
        uint32_t waiter = ranker->waiters[entry];
        if (waiter >= states) {
            struct command *command = &ranker->commands.items[waiter - states];
            if (--command->waiting)
                continue;
            waiter = command->state;
        }
        /* A state's further commands take its count below 0, where it wraps to 2^32 - 1. No state
         * has that many moves, so none is queued twice. */
        ranker->queue[tail] = waiter;
        tail += --ranker->waiting[waiter] == 0;
    }
    return tail;
}

static int spread_ranks(struct ranker *ranker) {
    const struct sup_graph graph = *ranker->graph;
    const uint32_t states = graph.state_count;
    sup_state_t *queue = ranker->queue;
    uint32_t tail = 0;
    for (sup_state_t state = 0; state < states; state++)
        if (graph.ranks[state] == 0)
            queue[tail++] = state;

    for (uint32_t rank = 0, head = 0; head < tail; rank++) {
        for (uint32_t place = head; ranker->free_rows && place < tail; place++)
            tail = release_row(ranker, states, (size_t)ranker->free_rows + queue[place], tail);
        for (const uint32_t rank_end = tail; head < rank_end; head++) {
            if (head % 16384 == 0)
                SUP_TRY(sup_progress(graph.ctx, PHASE, 2 * (uint64_t)states + head,
                                     3 * (uint64_t)states));
            if (head + 16 < tail) {
                SUP_PREFETCH(&ranker->rows[queue[head + 16]]);
                SUP_PREFETCH(&graph.ranks[queue[head + 16]]);
                SUP_PREFETCH(&ranker->waiters[ranker->rows[queue[head + 8]]]);
            }
            graph.ranks[queue[head]] = rank;
            tail = release_row(ranker, states, queue[head], tail);
        }
    }
    return 0;
}

static int run(struct ranker *ranker) {
    sup_ctx_t *ctx = ranker->graph->ctx;
    const size_t states = ranker->graph->state_count;
    SUP_TRY(SUP_NEW(ctx, &ranker->waiting, states));
    SUP_TRY(SUP_NEW(ctx, &ranker->uncontrollable, states));
    SUP_TRY(SUP_NEW(ctx, &ranker->rows, states + ranker->free_rows + 2));
    SUP_TRY(SUP_NEW(ctx, &ranker->queue, states + 1));
    SUP_TRY(count_waiters(ranker));
    SUP_TRY(reverse_moves(ranker));
    return spread_ranks(ranker);
}

int sup_graph_rank(struct sup_graph *graph, enum sup_ranking ranking) {
    struct ranker ranker = {.graph = graph,
                            .helpful = ranking == SUP_RANK_IF_HELPED,
                            .free_rows = ranking == SUP_RANK_OBSERVED ? graph->state_count : 0};
    const int error = run(&ranker);
    sup_free(graph->ctx, ranker.waiting);
    sup_free(graph->ctx, ranker.uncontrollable);
    sup_free(graph->ctx, ranker.commands.items);
    sup_free(graph->ctx, ranker.rows);
    sup_free(graph->ctx, ranker.waiters);
    sup_free(graph->ctx, ranker.queue);
    return error;
}
