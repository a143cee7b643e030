/*
 * Ranking estimates. Ranks start infinite and fall as options are found. An option gets a further
 * command only where a state would otherwise deadlock under a pattern that improves the rank. That
 * loses nothing: fewer commands give smaller estimates, and a subset never ranks higher.
 */
#include "explicit/exact/game.h"

/* Fills `event_ranks`, and returns the worst rank that an uncontrollable event leads to. */
static uint32_t load_edges(struct sup_game *game, const struct sup_option *option) {
    uint32_t worst = 0;
    game->work += option->end_edge - option->first_edge;
    for (uint32_t edge = option->first_edge; edge < option->end_edge; edge++) {
        const sup_event_t event = game->edges.items[edge].event;
        const uint32_t rank = sup_game_edge_rank(game, edge);
        game->event_ranks[event] = rank;
        if (sup_is_uncontrollable(game->graph, event) && rank > worst)
            worst = rank;
    }
    return worst;
}

/* The worst next rank under the best choice of observable commands. */
static uint32_t worst_outcome(struct sup_game *game, const struct sup_option *option) {
    if (option->unsound)
        return SUP_INFINITE;
    uint32_t worst = load_edges(game, option);
    for (uint32_t need = option->first_need; need < option->end_need && worst != SUP_INFINITE;
         need++) {
        const struct sup_list events = sup_lists_get(&game->event_lists, game->needs.items[need]);
        uint32_t best = SUP_INFINITE;
        for (size_t i = 0; i < events.count; i++)
            if (game->event_ranks[events.items[i]] < best)
                best = game->event_ranks[events.items[i]];
        worst = best > worst ? best : worst;
    }
    return worst;
}

static bool can_rescue(const struct sup_game *game, const struct sup_step *step, uint32_t limit) {
    if (game->graph->flags[step->event] != SUP_EVENT_UNOBSERVABLE || step->value == SUP_INFINITE)
        return false;
    for (uint32_t move = step->first; move < step->end; move++)
        if (game->lower_bounds[game->graph->targets[move]] > limit)
            return false;
    return true;
}

/* Counts the commands that could move a state; SUP_NONE if it moves without a further one. */
static uint32_t count_rescues(const struct sup_game *game, sup_state_t state, uint32_t limit) {
    const struct sup_graph *graph = game->graph;
    if (graph->ranks[state] == 0)
        return SUP_NONE;
    if (game->lower_bounds[state] > limit)
        return 0;
    uint32_t count = 0;
    for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);) {
        if (sup_is_sporadic(graph, step.event))
            continue;
        const bool silent = sup_is_silent(graph, step.event);
        if (silent ? sup_bits_has(game->silent, step.event) : game->event_ranks[step.event] < limit)
            return SUP_NONE;
        count += can_rescue(game, &step, limit);
    }
    return count;
}

/* No estimate ranks below the observations that one of its states would need if it were known. */
static int find_lower_bounds(struct sup_game *game) {
    struct sup_graph known;
    SUP_TRY(sup_graph_vary(game->graph, &known));
    game->lower_bounds = known.ranks;
    return sup_graph_rank(&known, SUP_RANK_OBSERVED);
}

/* Lists the commands of the deadlocked state that has the fewest, one of least value first. */
static int list_rescues(struct sup_game *game, uint32_t id, uint32_t limit) {
    const struct sup_graph *graph = game->graph;
    if (!game->lower_bounds)
        SUP_TRY(find_lower_bounds(game));
    struct sup_list reach;
    SUP_TRY(sup_game_reach(game, id, &reach));
    sup_state_t stuck = SUP_NONE;
    uint32_t fewest = SUP_NONE;
    for (size_t i = 0; i < reach.count && fewest; i++) {
        const uint32_t count = count_rescues(game, reach.items[i], limit);
        if (count < fewest) {
            fewest = count;
            stuck = reach.items[i];
        }
    }
    if (stuck == SUP_NONE || fewest == 0)
        return 0;

    sup_ids_t *branches = &game->branches;
    uint32_t least = SUP_INFINITE;
    for (struct sup_step step = sup_graph_steps(graph, stuck); sup_graph_next(graph, &step);) {
        if (!can_rescue(game, &step, limit))
            continue;
        SUP_PUSH(graph->ctx, branches, step.event);
        if (step.value < least) {
            least = step.value;
            branches->items[branches->count - 1] = branches->items[0];
            branches->items[0] = step.event;
        }
    }
    return 0;
}

/* Puts into `branches` commands of which each larger option that is admissible must have one. */
static int find_branches(struct sup_game *game, uint32_t id, uint32_t limit) {
    const struct sup_option *option = &game->options.items[id];
    game->branches.count = 0;
    if (!option->can_branch || load_edges(game, option) >= limit)
        return 0;
    return list_rescues(game, id, limit);
}

/*
 * Adds the best command for each state that has no other way to move. A first rank from this lets
 * the lower bounds cut the search short, where breadth first would try every way along a silent
 * chain.
 */
static int dive(struct sup_game *game, uint32_t id) {
    while (game->options.items[id].can_branch) {
        const struct sup_option *option = &game->options.items[id];
        for (uint32_t i = option->first_edge; i < option->end_edge; i++) {
            const struct sup_edge *edge = &game->edges.items[i];
            game->event_ranks[edge->event] = edge->estimate == SUP_NONE ? SUP_INFINITE : 0;
        }
        game->branches.count = 0;
        SUP_TRY(list_rescues(game, id, SUP_INFINITE));
        if (game->branches.count == 0)
            break;
        SUP_TRY(sup_game_add_command(game, id, game->branches.items[0], &id));
    }
    return 0;
}

static int request_review(struct sup_game *game, uint32_t id) {
    struct sup_option *option = &game->options.items[id];
    if (!option->can_branch || option->in_review)
        return 0;
    option->in_review = true;
    const uint32_t commands = (uint32_t)sup_game_commands(game, id).count;
    return sup_heap_push(game->graph->ctx, &game->reviews, commands, id);
}

/*
 * Tells whether an uncontrollable event keeps the option, and any larger one, from improving its
 * estimate. Going on from the last such edge spares a wide option a scan for each rank that falls.
 */
static bool is_held_back(const struct sup_game *game, struct sup_option *option) {
    const uint32_t rank = game->ranks.items[option->estimate];
    for (; option->watched < option->end_edge; option->watched++)
        if (sup_is_uncontrollable(game->graph, game->edges.items[option->watched].event) &&
            sup_game_edge_rank(game, option->watched) >= rank - 1)
            return true;
    option->watched = option->first_edge;
    return false;
}

static int evaluate(struct sup_game *game, uint32_t id) {
    struct sup_option *option = &game->options.items[id];
    const struct sup_estimate *estimate = &game->estimates.items[option->estimate];
    if (option->estimate < game->settled || estimate->is_met || estimate->is_lost ||
        is_held_back(game, option))
        return 0;
    uint32_t *rank = &game->ranks.items[option->estimate];
    const uint32_t worst = worst_outcome(game, option);
    if (worst != SUP_INFINITE && worst + 1 < *rank) {
        *rank = worst + 1;
        SUP_TRY(sup_heap_push(game->graph->ctx, &game->improved, *rank, option->estimate));
    }
    SUP_TRY(sup_game_tick(game, 1));
    return request_review(game, id);
}

static int pass_on(struct sup_game *game, uint32_t inlet, uint32_t rank) {
    while (inlet != SUP_NONE) {
        const struct sup_edge *edge = &game->edges.items[inlet];
        inlet = edge->next_inlet;
        if (inlet != SUP_NONE)
            SUP_PREFETCH(&game->edges.items[inlet]);
        if (game->ranks.items[game->options.items[edge->option].estimate] > rank + 1)
            SUP_TRY(evaluate(game, edge->option));
    }
    return 0;
}

/* Least ranks first, so that each estimate improves once for each batch of new options. */
static int propagate(struct sup_game *game) {
    while (game->improved.entries.count) {
        const uint32_t rank = sup_heap_least_key(&game->improved);
        const uint32_t id = sup_heap_pop(&game->improved);
        if (rank != game->ranks.items[id])
            continue;
        const struct sup_estimate estimate = game->estimates.items[id];
        for (uint32_t option = estimate.base; option != SUP_NONE;
             option = game->options.items[option].next)
            SUP_TRY(request_review(game, option));
        SUP_TRY(pass_on(game, estimate.first_inlet, rank));
    }
    return 0;
}

/* The options with the fewest commands go first: their answers often spare the larger ones. */
static int review_smallest(struct sup_game *game) {
    const uint32_t size = sup_heap_least_key(&game->reviews);
    while (game->reviews.entries.count && sup_heap_least_key(&game->reviews) == size) {
        const uint32_t id = sup_heap_pop(&game->reviews);
        game->options.items[id].in_review = false;
        const uint32_t rank = game->ranks.items[game->options.items[id].estimate];
        SUP_TRY(find_branches(game, id, rank == SUP_INFINITE ? rank : rank - 1));
        for (size_t i = 0; i < game->branches.count; i++) {
            uint32_t larger;
            SUP_TRY(sup_game_add_command(game, id, game->branches.items[i], &larger));
        }
    }
    return 0;
}

/* Takes every start and met estimate for safe that is not yet known to be lost. */
static int lower_ranks(struct sup_game *game) {
    for (;;) {
        for (; game->opened < game->estimates.count; game->opened++) {
            SUP_TRY(sup_game_open(game, game->opened));
            SUP_TRY(dive(game, game->estimates.items[game->opened].base));
        }
        for (; game->evaluated < game->options.count; game->evaluated++)
            SUP_TRY(evaluate(game, game->evaluated));
        SUP_TRY(propagate(game));
        if (game->reviews.entries.count == 0)
            break;
        SUP_TRY(review_smallest(game));
    }
    return 0;
}

/* Loses the stacked estimates, and all that cannot avoid them. *stale: a rank relied on one. */
static int spread_loss(struct sup_game *game, bool *stale) {
    sup_ids_t *stack = &game->list;
    while (stack->count) {
        const struct sup_estimate lost = game->estimates.items[stack->items[--stack->count]];
        *stale |= lost.is_met;
        for (uint32_t inlet = lost.first_inlet; inlet != SUP_NONE;
             inlet = game->edges.items[inlet].next_inlet) {
            const struct sup_edge *edge = &game->edges.items[inlet];
            const uint32_t id = game->options.items[edge->option].estimate;
            struct sup_estimate *source = &game->estimates.items[id];
            *stale |= edge->event >= sup_graph_first_start(game->graph);
            if (source->is_lost || source->base != edge->option ||
                !sup_is_uncontrollable(game->graph, edge->event))
                continue;
            *stale |= game->ranks.items[id] != SUP_INFINITE;
            source->is_lost = true;
            game->ranks.items[id] = SUP_INFINITE;
            SUP_PUSH(game->graph->ctx, stack, id);
        }
    }
    return 0;
}

static int remove_lost(struct sup_game *game, bool *stale) {
    game->list.count = 0;
    for (uint32_t id = game->settled; id < game->estimates.count; id++) {
        struct sup_estimate *estimate = &game->estimates.items[id];
        const uint32_t rank = game->ranks.items[id];
        /* No rank is worked out for a met estimate, so this is the first look at its edges. */
        if (estimate->is_lost ||
            (rank != SUP_INFINITE &&
             load_edges(game, &game->options.items[estimate->base]) != SUP_INFINITE))
            continue;
        estimate->is_lost = true;
        game->ranks.items[id] = SUP_INFINITE;
        *stale |= rank != SUP_INFINITE;
        SUP_PUSH(game->graph->ctx, &game->list, id);
    }
    return spread_loss(game, stale);
}

int sup_game_settle(struct sup_game *game) {
    for (bool stale = true; stale;) {
        stale = false;
        SUP_TRY(lower_ranks(game));
        if (sup_graph_is(game->graph, SUP_TRAIT_LASTING))
            SUP_TRY(remove_lost(game, &stale));
        for (uint32_t id = game->settled; stale && id < game->estimates.count; id++)
            if (!game->estimates.items[id].is_met)
                game->ranks.items[id] = SUP_INFINITE;
        if (stale)
            game->evaluated = game->settled_options;
    }
    game->settled = game->opened;
    game->settled_options = game->evaluated;
    return 0;
}

int sup_game_rank_states(struct sup_game *game, struct sup_list states, uint32_t *estimate) {
    SUP_TRY(sup_game_add_estimate(game, states, estimate));
    return sup_game_settle(game);
}

int sup_game_rank_initial(struct sup_game *game, sup_state_t first, uint32_t *estimate) {
    game->list.count = 0;
    for (sup_state_t state = first; state < sup_graph_group_end(game->graph, first); state++)
        SUP_PUSH(game->graph->ctx, &game->list, state);
    return sup_game_rank_states(game, sup_list_of(&game->list), estimate);
}

static bool allows_all(struct sup_game *game, const struct sup_option *option,
                       struct sup_list wanted, uint32_t limit) {
    for (size_t i = 0; i < wanted.count; i++)
        game->event_ranks[wanted.items[i]] = 0;
    load_edges(game, option);
    for (size_t i = 0; i < wanted.count; i++)
        if (game->event_ranks[wanted.items[i]] >= limit)
            return false;
    return true;
}

/* A depth-first search. Its stack holds pairs of an option and a command to add to it. */
int sup_game_complete(struct sup_game *game, uint32_t option, struct sup_list wanted,
                      uint32_t limit, uint32_t *witness) {
    sup_ids_t *stack = &game->stack;
    stack->count = 0;
    game->search++;
    for (;;) {
        SUP_TRY(sup_game_settle(game));
        struct sup_option *tried = &game->options.items[option];
        const bool is_new = tried->last_search != game->search;
        tried->last_search = game->search;
        if (is_new && allows_all(game, tried, wanted, limit)) {
            if (worst_outcome(game, tried) < limit) {
                *witness = option;
                return 0;
            }
            SUP_TRY(find_branches(game, option, limit));
            for (size_t i = game->branches.count; i > 0; i--) {
                SUP_PUSH(game->graph->ctx, stack, option);
                SUP_PUSH(game->graph->ctx, stack, game->branches.items[i - 1]);
            }
        }
        if (stack->count == 0)
            break;
        stack->count -= 2;
        const uint32_t *top = stack->items + stack->count;
        SUP_TRY(sup_game_add_command(game, top[0], top[1], &option));
        SUP_TRY(sup_game_tick(game, 1));
    }
    *witness = SUP_NONE;
    return 0;
}

uint32_t sup_game_worst_below(const struct sup_game *game, uint32_t id, uint32_t limit) {
    const struct sup_option *option = &game->options.items[id];
    uint32_t worst = 0;
    for (uint32_t edge = option->first_edge; edge < option->end_edge; edge++) {
        const uint32_t rank = sup_game_edge_rank(game, edge);
        if (rank < limit && rank > worst)
            worst = rank;
    }
    return worst;
}
