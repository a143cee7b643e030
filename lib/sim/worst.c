#include "sim/worst.h"

#include <stdlib.h>

#include "sim/situations.h"

/* Work counts the moves tried, and the states and moves that the supervisor goes through. */
enum {
    MOST_WORK = 1 << 20,
    NODES_BETWEEN_PROGRESS = 256
};

/* The end of a run. */
struct node {
    struct sup_plant_move move;
    uint32_t parent; /* SUP_NONE at the start */
    uint32_t observations;
    uint32_t last_observed; /* the node of the run's latest observation, or its first node */
    uint32_t situation;
    uint64_t work; /* of this move, and of those found between this observation and the next */
};

struct candidate {
    struct sup_plant_move move;
    uint32_t parent;
    uint64_t score;
};

struct search {
    sup_ctx_t *ctx;
    const sup_product_t *product;
    sup_online_t *online;
    struct sup_situations situations;
    struct sup_lists seen; /* pairs of a situation and a true state: they decide all that follows */
    SUP_ARRAY(struct node) nodes;
    SUP_ARRAY(struct candidate) stack;
    uint32_t followed; /* the `last_observed` at which the supervisor stands */
    uint64_t work;
};

static bool is_observed(const sup_online_t *online, sup_event_t event) {
    return event != SUP_NONE && !(sup_online_event_flags(online, event) & SUP_EVENT_UNOBSERVABLE);
}

/* Higher for a move that ends farther from the goal; among equals, for an observable one. */
static uint64_t score_of(const sup_product_t *product, const sup_online_t *online,
                         struct sup_plant_move move) {
    return 2 * (uint64_t)sup_product_rank(product, move.target) + is_observed(online, move.event);
}

static struct sup_plant_move move_of(const sup_product_t *product, sup_state_t state, uint32_t i) {
    return (struct sup_plant_move){sup_product_move_event(product, state, i),
                                   sup_product_move_target(product, state, i)};
}

static int push(struct search *search, uint32_t parent, struct sup_plant_move move) {
    const uint64_t score = score_of(search->product, search->online, move);
    SUP_PUSH(search->ctx, &search->stack, (struct candidate){move, parent, score});
    return 0;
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
    const size_t count = search->stack.count - first;
    if (count > 1)
        qsort(search->stack.items + first, count, sizeof *search->stack.items, compare_candidates);
}

static int push_successors(struct search *search, uint32_t node) {
    struct node *nodes = search->nodes.items;
    const sup_state_t state = nodes[node].move.target;
    if (sup_product_state_is_met(search->product, state))
        return 0;
    const size_t first = search->stack.count;
    for (uint32_t i = 0; i < sup_product_move_count(search->product, state); i++) {
        const struct sup_plant_move move = move_of(search->product, state, i);
        if (sup_pattern_enables(sup_online_pattern(search->online), move.event))
            SUP_TRY(push(search, node, move));
    }
    sort_from(search, first);
    nodes[nodes[node].last_observed].work += search->stack.count - first;
    search->work += search->stack.count - first;
    return 0;
}

/* Going back is charged as the whole run up to there. Another price would change the runs found. */
static void go_back(struct search *search, uint32_t last_observed) {
    const struct node *nodes = search->nodes.items;
    sup_situations_enter(&search->situations, nodes[last_observed].situation);
    for (uint32_t node = last_observed; node != SUP_NONE; node = nodes[node].parent)
        search->work += nodes[node].work;
}

/* Takes the move on top of the stack, and adds its node. */
static int advance(struct search *search, bool *is_new) {
    const struct candidate candidate = search->stack.items[--search->stack.count];
    struct node node = {0};
    if (candidate.parent == SUP_NONE) {
        sup_online_reset(search->online);
    } else {
        node = search->nodes.items[candidate.parent];
        if (search->followed != node.last_observed)
            go_back(search, node.last_observed);
    }
    if (is_observed(search->online, candidate.move.event)) {
        sup_observe(search->online, candidate.move.event);
        node.observations++;
    }
    if (candidate.parent == SUP_NONE || is_observed(search->online, candidate.move.event)) {
        node.last_observed = (uint32_t)search->nodes.count;
        SUP_TRY(sup_situations_note(&search->situations, &node.situation));
    }
    node.move = candidate.move;
    node.parent = candidate.parent;
    node.work = 1 + (uint64_t)sup_online_estimate_size(search->online);
    search->work += node.work;
    search->followed = node.last_observed;
    SUP_PUSH(search->ctx, &search->nodes, node);

    const uint32_t pair[] = {node.situation, node.move.target};
    const uint32_t known = sup_lists_count(&search->seen);
    uint32_t id;
    SUP_TRY(sup_lists_intern(search->ctx, &search->seen, (struct sup_list){pair, 2}, &id));
    *is_new = id == known;
    return 0;
}

static int explore(struct search *search, struct sup_worst_run *run) {
    const uint32_t deadline = sup_online_observations_left(search->online);
    for (sup_state_t state = 0; state < sup_product_initial_count(search->product); state++)
        SUP_TRY(push(search, SUP_NONE, (struct sup_plant_move){SUP_NONE, state}));
    sort_from(search, 0);

    uint32_t longest = SUP_NONE;
    uint32_t most = 0;
    for (uint32_t node = 0; search->stack.count > 0 && search->work < MOST_WORK; node++) {
        if (node % NODES_BETWEEN_PROGRESS == 0)
            SUP_TRY(sup_progress(search->ctx, "worst run", search->work, MOST_WORK));
        bool is_new;
        SUP_TRY(advance(search, &is_new));
        if (node == 0 || search->nodes.items[node].observations > most) {
            longest = node;
            most = search->nodes.items[node].observations;
        }
        if (most >= deadline)
            search->stack.count = 0; /* no run is longer */
        else if (is_new)
            SUP_TRY(push_successors(search, node));
    }

    run->cut_short = search->stack.count > 0;
    run->moves.count = 0;
    for (uint32_t node = longest; node != SUP_NONE; node = search->nodes.items[node].parent)
        SUP_PUSH(search->ctx, &run->moves, search->nodes.items[node].move);
    return 0;
}

int sup_worst_find_run(const struct sup_plant *plant, sup_online_t *online,
                       struct sup_worst_run *run) {
    sup_ctx_t *ctx = plant->des->ctx;
    struct search search = {.ctx = ctx,
                            .product = plant->product,
                            .online = online,
                            .situations = {.ctx = ctx, .online = online}};
    const int error = explore(&search, run);
    sup_online_reset(online);
    sup_situations_release(&search.situations);
    sup_lists_release(ctx, &search.seen);
    sup_free(ctx, search.stack.items);
    sup_free(ctx, search.nodes.items);
    return error;
}

struct sup_plant_move sup_worst_choose(struct sup_plant *plant, const sup_online_t *online,
                                       const struct sup_worst_run *run, uint64_t number) {
    if (number < run->moves.count)
        return run->moves.items[run->moves.count - 1 - number];
    struct sup_plant_move chosen = {SUP_NONE, SUP_NONE};
    uint64_t highest = 0;
    uint32_t ties = 0;
    for (uint32_t i = 0; i < sup_product_move_count(plant->product, plant->state); i++) {
        const struct sup_plant_move move = move_of(plant->product, plant->state, i);
        const uint64_t score = score_of(plant->product, online, move);
        if (score < highest || !sup_plant_may_take(online, move.event))
            continue;
        ties = score > highest ? 1 : ties + 1;
        highest = score;
        if (sup_plant_prefers(plant, ties))
            chosen = move;
    }
    return chosen;
}
