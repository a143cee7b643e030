/* Growing the pattern of each estimate at every level, into a strategy. */

#include "explicit/exact/game.h"

struct builder {
    sup_ctx_t *ctx;
    struct sup_strategy *strategy;
    struct sup_game *game;
    const uint32_t *priorities;

    /* Growing one pattern. */
    struct sup_heap candidates;
    uint32_t *offered; /* the events that are or have been candidates */
    uint32_t *barred;  /* those that lead too high with the commands accepted so far */
    /* Those that one admissible pattern has, along with all that were accepted. */
    uint32_t *vouched;
    sup_ids_t wanted; /* the observable commands that were accepted */
};

static int offer_possible_commands(struct builder *builder, uint32_t option) {
    const struct sup_graph *graph = builder->game->graph;
    struct sup_list reach;
    SUP_TRY(sup_game_reach(builder->game, option, &reach));
    for (size_t i = 0; i < reach.count; i++) {
        const sup_state_t state = reach.items[i];
        for (uint32_t move = graph->rows[state]; move < graph->rows[state + 1]; move++) {
            const sup_event_t event = graph->events[move];
            if (sup_is_uncontrollable(graph, event) || sup_bits_has(builder->offered, event))
                continue;
            sup_bits_add(builder->offered, event);
            SUP_TRY(sup_heap_push(builder->ctx, &builder->candidates, builder->priorities[event],
                                  event));
        }
    }
    return 0;
}

static void clear_events(const struct builder *builder, uint32_t *mask) {
    memset(mask, 0, sup_bits_words(builder->game->graph->event_count) * sizeof *mask);
}

static void note_edges(const struct sup_game *game, uint32_t id, uint32_t limit, bool below,
                       uint32_t *mask) {
    const struct sup_option *option = &game->options.items[id];
    for (uint32_t edge = option->first_edge; edge < option->end_edge; edge++)
        if ((sup_game_edge_rank(game, edge) < limit) == below)
            sup_bits_add(mask, game->edges.items[edge].event);
}

/* Goes on from an option whose commands are all accepted. Further ones only raise its ranks. */
static int adopt_option(struct builder *builder, uint32_t option, uint32_t limit) {
    SUP_TRY(sup_game_settle(builder->game));
    note_edges(builder->game, option, limit, false, builder->barred);
    return offer_possible_commands(builder, option);
}

/* An admissible pattern vouches for all its events, which spares a search for each of them. */
static int seek_voucher(struct builder *builder, uint32_t option, uint32_t limit) {
    struct sup_game *game = builder->game;
    uint32_t witness;
    SUP_TRY(sup_game_complete(game, option, sup_list_of(&builder->wanted), limit, &witness));
    if (witness == SUP_NONE)
        return 0;
    clear_events(builder, builder->vouched);
    note_edges(game, witness, limit, true, builder->vouched);
    const struct sup_list commands = sup_game_commands(game, witness);
    for (size_t i = 0; i < commands.count; i++)
        sup_bits_add(builder->vouched, commands.items[i]);
    return 0;
}

/*
 * Accepts each possible command, by priority, if some admissible pattern has it with those accepted
 * before. Whatever that pattern needs besides becomes possible in turn and is accepted too, so the
 * result is admissible itself, trimmed and maximal.
 */
static int grow_pattern(struct builder *builder, uint32_t estimate, uint32_t limit,
                        uint32_t *option) {
    struct sup_game *game = builder->game;
    clear_events(builder, builder->offered);
    clear_events(builder, builder->barred);
    clear_events(builder, builder->vouched);
    builder->wanted.count = 0;
    *option = game->estimates.items[estimate].base;
    SUP_TRY(adopt_option(builder, *option, limit));

    while (builder->candidates.entries.count) {
        const sup_event_t event = sup_heap_pop(&builder->candidates);
        if (sup_bits_has(builder->barred, event))
            continue;
        const bool silent = sup_is_silent(game->graph, event);
        uint32_t trial = *option;
        if (silent)
            SUP_TRY(sup_game_add_command(game, *option, event, &trial));
        else
            SUP_PUSH(builder->ctx, &builder->wanted, event);

        if (!sup_bits_has(builder->vouched, event))
            SUP_TRY(seek_voucher(builder, trial, limit));
        const bool accepted = sup_bits_has(builder->vouched, event);
        if (!accepted && !silent)
            builder->wanted.count--;
        if (accepted && silent) {
            *option = trial;
            SUP_TRY(adopt_option(builder, trial, limit));
        }
    }
    return 0;
}

static int add_choice(struct builder *builder, uint32_t id, uint32_t limit) {
    const struct sup_game *game = builder->game;
    struct sup_strategy *strategy = builder->strategy;
    const struct sup_option *option = &game->options.items[id];
    const struct sup_list commands = sup_game_commands(game, id);
    for (size_t i = 0; i < commands.count; i++)
        SUP_TRY(
            sup_strategy_add_edge(builder->ctx, strategy, commands.items[i], SUP_EMPTY_ESTIMATE));
    for (uint32_t edge = option->first_edge; edge < option->end_edge; edge++)
        if (sup_game_edge_rank(game, edge) < limit &&
            sup_can_be_told(game->graph, game->edges.items[edge].event))
            SUP_TRY(sup_strategy_add_edge(builder->ctx, strategy, game->edges.items[edge].event,
                                          game->edges.items[edge].estimate));

    return sup_strategy_end_choice(builder->ctx, strategy);
}

/*
 * A pattern stays the greedy one while the limit is above its worst next rank. Limits that share
 * their unobservable commands share a choice, since the edges' ranks tell the rest.
 */
static int add_choices(struct builder *builder, uint32_t estimate) {
    struct sup_game *game = builder->game;
    sup_ids_t *limits = &builder->strategy->choice_limits;
    const uint32_t base = game->estimates.items[estimate].base;
    if (!game->options.items[base].has_commands)
        return add_choice(builder, base, SUP_INFINITE);

    uint32_t previous = SUP_NONE;
    for (uint32_t limit = SUP_INFINITE; limit >= game->ranks.items[estimate] && limit > 0;) {
        uint32_t option;
        SUP_TRY(grow_pattern(builder, estimate, limit, &option));
        if (option != previous && previous != SUP_NONE)
            limits->items[limits->count - 1] = limit + 1;
        if (option != previous)
            SUP_TRY(add_choice(builder, option, limit));
        previous = option;
        limit = sup_game_worst_below(game, option, limit);
    }
    return 0;
}

static int build(struct builder *builder) {
    struct sup_game *game = builder->game;
    struct sup_strategy *strategy = builder->strategy;
    const uint32_t words = sup_bits_words(game->graph->event_count);
    SUP_TRY(SUP_NEW(builder->ctx, &builder->offered, words));
    SUP_TRY(SUP_NEW(builder->ctx, &builder->barred, words));
    SUP_TRY(SUP_NEW(builder->ctx, &builder->vouched, words));
    SUP_TRY(sup_strategy_begin(builder->ctx, strategy));
    for (sup_state_t first = 0; first < game->graph->initial_count;
         first = sup_graph_group_end(game->graph, first)) {
        uint32_t estimate;
        SUP_TRY(sup_game_rank_initial(game, first, &estimate));
        SUP_TRY(sup_strategy_add_first_node(builder->ctx, strategy, estimate,
                                            sup_graph_group_end(game->graph, first)));
    }

    for (size_t node = 1; node < strategy->sources.count; node++) {
        const uint32_t estimate = strategy->sources.items[node];
        SUP_TRY(sup_game_tick(game, 1));
        SUP_TRY(add_choices(builder, estimate));
        SUP_TRY(sup_strategy_end_node(builder->ctx, strategy, game->ranks.items[estimate]));
    }
    return 0;
}

int sup_game_tabulate(struct sup_game *game, const uint32_t *priorities,
                      struct sup_strategy *strategy) {
    sup_ctx_t *ctx = game->graph->ctx;
    struct builder builder = {
        .ctx = ctx, .strategy = strategy, .game = game, .priorities = priorities};
    const int error = build(&builder);

    sup_free(ctx, builder.candidates.entries.items);
    sup_free(ctx, builder.offered);
    sup_free(ctx, builder.barred);
    sup_free(ctx, builder.vouched);
    sup_free(ctx, builder.wanted.items);
    return error;
}
