/*
 * Ranking in one backward breadth-first pass. A state waits for all its uncontrollable moves and,
 * unless one of those is sure to come, for its first command. What waits for several things on a
 * state's behalf, such as a command with several outcomes, is a gate, numbered after the states.
 */
#include "explicit/graph/graph.h"
#include "explicit/graph/inlets.h"

#define PHASE "ranking"

/* What a state waits for. */
#define ALL_UNCONTROLLABLE 1U
#define A_COMMAND 2U
#define ANY_MOVE 4U

struct gate {
    uint32_t waiter; /* the state or gate that waits for this one */
    uint32_t waiting;
};

struct ranker {
    struct sup_graph *graph;
    bool helped;
    uint32_t free_rows; /* where the rows for free moves start; 0 if no move is free */
    uint32_t *waiting;  /* per state */
    uint8_t *needs;     /* per state */
    SUP_ARRAY(struct gate) gates;
    struct sup_inlets waiters; /* per state: those that wait for it */
    sup_state_t *queue;
};

/* Tells whether an event comes without a command, and can be counted on. */
static inline bool comes_surely(const struct sup_graph *graph, sup_event_t event) {
    return (graph->flags[event] & (SUP_EVENT_UNCONTROLLABLE | SUP_EVENT_SPORADIC)) ==
           SUP_EVENT_UNCONTROLLABLE;
}

/* The row that lists who waits for a move. */
static inline size_t row_for(const struct sup_graph *graph, uint32_t free_rows, uint32_t move) {
    const sup_state_t target = graph->targets[move];
    if (free_rows && sup_is_silent(graph, graph->events[move]) && graph->ranks[target])
        return (size_t)free_rows + target;
    return target;
}

/* Under fairness, or with help, one outcome of one event is enough. */
static void reverse_any_move(struct ranker *ranker, sup_state_t state, bool add) {
    const struct sup_graph *graph = ranker->graph;
    for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);) {
        if (sup_is_sporadic(graph, step.event) || (step.value == SUP_INFINITE && !ranker->helped))
            continue;
        for (uint32_t move = step.first; move < step.end; move++) {
            if (add)
                sup_inlets_add(&ranker->waiters, graph->targets[move], state);
            else
                ++*sup_inlets_count(&ranker->waiters, graph->targets[move]);
        }
    }
}

/* Only moves that can decide a rank are reversed. */
static int count_waiters(struct ranker *ranker) {
    const struct sup_graph graph = *ranker->graph;
    const struct sup_inlets waiters = ranker->waiters;
    const uint32_t free_rows = ranker->free_rows;
    for (sup_state_t state = 0; state < graph.state_count; state++) {
        SUP_TRY(sup_tick(graph.ctx, PHASE, state, 3 * (uint64_t)graph.state_count));
        if (graph.ranks[state] == 0 || graph.ranks[state] == SUP_INFINITE)
            continue;
        if (ranker->helped || sup_graph_is(&graph, SUP_TRAIT_FAIR)) {
            reverse_any_move(ranker, state, false);
            ranker->needs[state] = ANY_MOVE;
            ranker->waiting[state] = 1;
            continue;
        }
        const uint32_t first = graph.rows[state];
        const uint32_t end = graph.rows[state + 1];
        uint32_t uncontrollable = 0;
        bool needs_command = true;
        for (uint32_t move = first; move < end; move++) {
            const bool counted = sup_is_uncontrollable(&graph, graph.events[move]);
            needs_command &= !comes_surely(&graph, graph.events[move]);
            *sup_inlets_count(&waiters, row_for(&graph, free_rows, move)) += counted;
            uncontrollable += counted;
        }
        for (uint32_t move = first; move < end && needs_command; move++)
            *sup_inlets_count(&waiters, row_for(&graph, free_rows, move)) +=
                !sup_is_uncontrollable(&graph, graph.events[move]);
        ranker->needs[state] =
            (uint8_t)((uncontrollable ? ALL_UNCONTROLLABLE : 0) | (needs_command ? A_COMMAND : 0));
        ranker->waiting[state] = uncontrollable + needs_command;
    }
    return 0;
}

/* Puts a new gate in the waiter's place. */
static int add_gate(struct ranker *ranker, uint32_t *waiter, uint32_t waiting) {
    SUP_PUSH(ranker->graph->ctx, &ranker->gates, (struct gate){*waiter, waiting});
    *waiter = ranker->graph->state_count + (uint32_t)ranker->gates.count - 1;
    return 0;
}

static inline int reverse_commands(struct ranker *ranker, const struct sup_graph *graph,
                                   uint32_t free_rows, sup_state_t state) {
    uint32_t first_command = state;
    if (ranker->needs[state] & ALL_UNCONTROLLABLE)
        SUP_TRY(add_gate(ranker, &first_command, 1));

    const struct sup_inlets waiters = ranker->waiters;
    const uint32_t row_end = graph->rows[state + 1];
    uint32_t waiter = first_command;
    for (uint32_t move = graph->rows[state], end = move; move < row_end; move++) {
        if (sup_is_uncontrollable(graph, graph->events[move]))
            continue;
        if (move >= end) {
            for (end = move + 1; end < row_end && graph->events[end] == graph->events[move];)
                end++;
            waiter = first_command;
            if (end - move > 1)
                SUP_TRY(add_gate(ranker, &waiter, end - move));
        }
        sup_inlets_add(&waiters, row_for(graph, free_rows, move), waiter);
    }
    return 0;
}

static int reverse_moves(struct ranker *ranker) {
    const struct sup_graph graph = *ranker->graph;
    const uint64_t states = graph.state_count;
    SUP_TRY(sup_inlets_lay_out(graph.ctx, &ranker->waiters));
    const struct sup_inlets waiters = ranker->waiters;
    const uint32_t free_rows = ranker->free_rows;
    uint32_t *const spare = waiters.entries + waiters.rows[waiters.node_count + 1];
    for (sup_state_t state = 0; state < states; state++) {
        if (state % 16384 == 0)
            SUP_TRY(sup_progress(graph.ctx, PHASE, states + state, 3 * states));
        if (ranker->needs[state] & ANY_MOVE)
            reverse_any_move(ranker, state, true);
        if (ranker->needs[state] & A_COMMAND)
            SUP_TRY(reverse_commands(ranker, &graph, free_rows, state));
        if (!(ranker->needs[state] & ALL_UNCONTROLLABLE))
            continue;
        /* A command is written to the spare place: a branch on it would be mispredicted. */
        const uint32_t end = graph.rows[state + 1];
        for (uint32_t move = graph.rows[state]; move < end; move++) {
            const bool counted = sup_is_uncontrollable(&graph, graph.events[move]);
            uint32_t *place = &waiters.rows[row_for(&graph, free_rows, move) + 1];
            *(counted ? waiters.entries + *place : spare) = state;
            *place += counted;
        }
    }
    return 0;
}

/* Tells those who wait in a row, queues each that need wait no longer, and returns the tail. */
static inline uint32_t release_row(struct ranker *ranker, uint32_t states, size_t row,
                                   uint32_t tail) {
    const uint32_t end = ranker->waiters.rows[row + 1];
    for (uint32_t entry = ranker->waiters.rows[row]; entry < end; entry++) {
        uint32_t waiter = ranker->waiters.entries[entry];
        while (waiter >= states && --ranker->gates.items[waiter - states].waiting == 0)
            waiter = ranker->gates.items[waiter - states].waiter;
        if (waiter >= states)
            continue;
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
    for (sup_state_t state = 0; state < states; state++) {
        if (graph.ranks[state] == 0)
            queue[tail++] = state;
        else
            graph.ranks[state] = SUP_INFINITE;
    }

    for (uint32_t rank = 0, head = 0; head < tail; rank++) {
        for (uint32_t place = head; ranker->free_rows && place < tail; place++)
            tail = release_row(ranker, states, (size_t)ranker->free_rows + queue[place], tail);
        for (const uint32_t rank_end = tail; head < rank_end; head++) {
            if (head % 16384 == 0)
                SUP_TRY(sup_progress(graph.ctx, PHASE, 2 * (uint64_t)states + head,
                                     3 * (uint64_t)states));
            if (head + 16 < tail) {
                SUP_PREFETCH(&ranker->waiters.rows[queue[head + 16]]);
                SUP_PREFETCH(&graph.ranks[queue[head + 16]]);
                SUP_PREFETCH(&ranker->waiters.entries[ranker->waiters.rows[queue[head + 8]]]);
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
    SUP_TRY(SUP_NEW(ctx, &ranker->needs, states));
    SUP_TRY(sup_inlets_init(ctx, &ranker->waiters, states + ranker->free_rows));
    SUP_TRY(SUP_NEW(ctx, &ranker->queue, states + 1));
    SUP_TRY(count_waiters(ranker));
    SUP_TRY(reverse_moves(ranker));
    return spread_ranks(ranker);
}

int sup_graph_rank(struct sup_graph *graph, enum sup_ranking ranking) {
    struct ranker ranker = {.graph = graph,
                            .helped = ranking == SUP_RANK_IF_HELPED,
                            .free_rows = ranking == SUP_RANK_OBSERVED ? graph->state_count : 0};
    const int error = run(&ranker);
    sup_free(graph->ctx, ranker.waiting);
    sup_free(graph->ctx, ranker.needs);
    sup_free(graph->ctx, ranker.gates.items);
    sup_inlets_release(graph->ctx, &ranker.waiters);
    sup_free(graph->ctx, ranker.queue);
    return error;
}
