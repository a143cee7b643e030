#include "sim/worst.h"

#include <stdlib.h>

#include "sim/plant.h"
#include "io/text.h"

/* Work counts the moves tried, and the states and moves that the supervisor goes through. */
enum {
    MOST_WORK = 1 << 20,
    SEEN_SLOTS = 2 * MOST_WORK,
    NODES_BETWEEN_PROGRESS = 256
};

/* The end of a run. */
struct node {
    struct worst_move move;
    uint32_t parent; /* SUP_NONE at the start */
    uint32_t observations;
    uint32_t last_observed; /* the node of the run's latest observation, or its first node */
    uint64_t reach;         /* the moves found so far between this observation and the next */
};

struct candidate {
    struct worst_move move;
    uint32_t parent;
    uint64_t score;
};

struct search {
    const struct job *job;
    struct worst_run *run;
    struct node *nodes;
    size_t node_count;
    size_t node_capacity;
    struct candidate *stack;
    size_t stack_count;
    size_t stack_capacity;
    uint64_t *seen;    /* fingerprints of the nodes; 0 in a free slot */
    uint32_t followed; /* the `last_observed` at which the supervisor stands */
    uint64_t work;
};

uint64_t worst_score(const struct job *job, struct worst_move move) {
    const uint64_t rank = sup_product_rank(job->product, move.target);
    return 2 * rank + job_observes(job, move.event);
}

static void push(struct search *search, uint32_t parent, struct worst_move move) {
    search->stack = reserve(search->stack, &search->stack_capacity, search->stack_count + 1,
                            sizeof *search->stack);
    search->stack[search->stack_count++] =
        (struct candidate){move, parent, worst_score(search->job, move)};
}

/* A total order, so that every host finds the same run. */
static int compare_candidates(const void *first, const void *second) {
    const struct candidate *a = first;
    const struct candidate *b = second;
    if (a->score != b->score)
        return a->score > b->score ? 1 : -1;
    if (a->move.event != b->move.event)
        return a->move.event < b->move.event ? 1 : -1;
    return (a->move.target < b->move.target) - (a->move.target > b->move.target);
}

/* The most promising move goes on top, which matters if the search is cut short. */
static void sort_from(struct search *search, size_t first) {
    const size_t count = search->stack_count - first;
    if (count > 1)
        qsort(search->stack + first, count, sizeof *search->stack, compare_candidates);
}

static void push_successors(struct search *search, uint32_t node) {
    const sup_product_t *product = search->job->product;
    const sup_pattern_t *pattern = sup_online_pattern(search->job->online);
    const sup_state_t state = search->nodes[node].move.target;
    if (sup_product_rank(product, state) == 0)
        return;
    const size_t first = search->stack_count;
    for (uint32_t i = 0; i < sup_product_move_count(product, state); i++) {
        const struct worst_move move = {sup_product_move_event(product, state, i),
                                        sup_product_move_target(product, state, i)};
        if (sup_pattern_enables(pattern, move.event))
            push(search, node, move);
    }
    sort_from(search, first);
    search->nodes[search->nodes[node].last_observed].reach += search->stack_count - first;
    search->work += search->stack_count - first;
}

static void trace_back(struct search *search, uint32_t end) {
    struct worst_run *run = search->run;
    run->count = 0;
    for (uint32_t node = end; node != SUP_NONE; node = search->nodes[node].parent)
        run->count++;
    run->moves = reserve(run->moves, &run->capacity, run->count, sizeof *run->moves);
    size_t place = run->count;
    for (uint32_t node = end; node != SUP_NONE; node = search->nodes[node].parent)
        run->moves[--place] = search->nodes[node].move;
}

static void take(struct search *search, sup_event_t event) {
    if (job_observes(search->job, event))
        sup_observe(search->job->online, event);
    search->work += 1 + sup_online_estimate_size(search->job->online);
}

/* A supervisor cannot step back, so it is told the run again from the start. */
static void follow(struct search *search, uint32_t last_observed) {
    if (search->followed == last_observed)
        return;
    sup_online_reset(search->job->online);
    trace_back(search, last_observed);
    for (size_t i = 0; i < search->run->count; i++)
        take(search, search->run->moves[i].event);
    for (uint32_t node = last_observed; node != SUP_NONE; node = search->nodes[node].parent)
        search->work += search->nodes[node].reach;
    search->followed = last_observed;
}

/* The true state, the step and the estimate decide all that can follow. */
static bool is_new(struct search *search, const struct node *node) {
    const sup_online_t *online = search->job->online;
    uint64_t estimate = 0;
    for (uint32_t i = 0; i < sup_online_estimate_size(online); i++)
        estimate += scramble((uint64_t)sup_online_estimate_state(online, i) + 1);
    const uint64_t place = (uint64_t)node->observations << 32 | node->move.target;
    const uint64_t fingerprint = scramble(scramble(estimate) ^ place) | (uint64_t)1 << 63;

    size_t slot = (size_t)(fingerprint % SEEN_SLOTS);
    for (; search->seen[slot]; slot = (slot + 1) % SEEN_SLOTS)
        if (search->seen[slot] == fingerprint)
            return false;
    search->seen[slot] = fingerprint;
    return true;
}

/* Takes the move on top of the stack. Returns its node, or SUP_NONE if that was seen before. */
static uint32_t advance(struct search *search) {
    const struct candidate candidate = search->stack[--search->stack_count];
    const uint32_t number = (uint32_t)search->node_count;
    struct node node = {
        .move = candidate.move, .parent = candidate.parent, .last_observed = number};
    if (node.parent == SUP_NONE) {
        sup_online_reset(search->job->online);
    } else {
        const struct node *parent = &search->nodes[node.parent];
        const bool is_observed = job_observes(search->job, node.move.event);
        follow(search, parent->last_observed);
        node.observations = parent->observations + is_observed;
        node.last_observed = is_observed ? number : parent->last_observed;
    }
    take(search, node.move.event);
    search->followed = node.last_observed;
    search->nodes = reserve(search->nodes, &search->node_capacity, search->node_count + 1,
                            sizeof *search->nodes);
    search->nodes[search->node_count++] = node;
    return is_new(search, &node) ? number : SUP_NONE;
}

static enum status explore(struct search *search, uint64_t enough) {
    for (sup_state_t state = 0; state < sup_product_initial_count(search->job->product); state++)
        push(search, SUP_NONE, (struct worst_move){SUP_NONE, state});
    sort_from(search, 0);

    uint32_t longest = 0;
    bool has_enough = false;
    while (search->stack_count > 0 && !has_enough && search->work < MOST_WORK) {
        if (search->node_count % NODES_BETWEEN_PROGRESS == 0 &&
            !console_progress("worst run", search->work, MOST_WORK))
            return STATUS_INTERRUPTED;
        const uint32_t node = advance(search);
        if (node == SUP_NONE)
            continue;
        if (search->nodes[node].observations > search->nodes[longest].observations)
            longest = node;
        has_enough = search->nodes[longest].observations >= enough;
        push_successors(search, node);
    }
    search->run->is_proved = has_enough || search->stack_count == 0;
    trace_back(search, longest);
    return STATUS_OK;
}

enum status worst_find_run(const struct job *job, uint64_t enough, struct worst_run *run) {
    struct search search = {
        .job = job,
        .run = run,
        .nodes = allocate(1, sizeof *search.nodes),
        .node_capacity = 1,
        .seen = allocate(SEEN_SLOTS, sizeof *search.seen),
    };
    const enum status status = explore(&search, enough);
    sup_online_reset(job->online);
    console_clear_progress();
    free(search.seen);
    free(search.stack);
    free(search.nodes);
    return status;
}
