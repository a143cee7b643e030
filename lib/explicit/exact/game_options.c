/* The game's graph: estimates, options, and the edges between them. */
#include <string.h>

#include "explicit/exact/game.h"

#define WORK_PER_REPORT 262144U

int sup_game_init(struct sup_game *game, const struct sup_graph *graph) {
    *game =
        (struct sup_game){.graph = graph, .work_limit = UINT64_MAX, .next_report = WORK_PER_REPORT};
    SUP_TRY(sup_progress(graph->ctx, "estimates", 0, 0));
    SUP_TRY(sup_states_init(&game->set, graph));
    SUP_TRY(sup_successors_init(&game->successors, graph));
    SUP_TRY(SUP_NEW(graph->ctx, &game->silent, sup_bits_words(graph->event_count)));
    SUP_TRY(
        sup_event_mask_new(graph, SUP_EVENT_UNOBSERVABLE | SUP_EVENT_UNCONTROLLABLE, &game->drift));
    SUP_TRY(SUP_NEW(graph->ctx, &game->event_ranks, graph->event_count));

    uint32_t empty;
    SUP_TRY(sup_game_add_estimate(game, (struct sup_list){NULL, 0}, &empty));

    game->opened = game->settled = 1;
    return 0;
}

void sup_game_release(struct sup_game *game) {
    if (!game->graph)
        return;
    sup_ctx_t *ctx = game->graph->ctx;
    sup_lists_release(ctx, &game->sets);
    sup_lists_release(ctx, &game->event_lists);
    sup_lists_release(ctx, &game->option_keys);
    sup_states_release(&game->set);
    sup_successors_release(&game->successors);
    void *const blocks[] = {
        game->lower_bounds,
        game->estimates.items,
        game->ranks.items,
        game->options.items,
        game->edges.items,
        game->needs.items,
        game->keyed_options.items,
        game->improved.entries.items,
        game->reviews.entries.items,
        game->drift,
        game->silent,
        game->event_ranks,
        game->list.items,
        game->branches.items,
        game->stack.items,
    };
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        sup_free(ctx, blocks[i]);
    *game = (struct sup_game){0};
}

int sup_game_tick(struct sup_game *game, size_t work) {
    game->work += work;
    if (game->work < game->next_report)
        return 0;
    game->next_report = game->work + WORK_PER_REPORT;
    if (game->work > game->work_limit)
        return SUP_FAIL_LIMIT(game->graph->ctx, -1, "the limit on work was reached");
    return sup_progress(game->graph->ctx, "estimates", game->options.count, 0);
}

static int check_room(const struct sup_game *game, size_t count) {
    sup_ctx_t *ctx = game->graph->ctx;
    if (count > ctx->settings[SUP_LIMIT_ESTIMATES])
        return SUP_FAIL_LIMIT(ctx, SUP_LIMIT_ESTIMATES, "the estimate limit of %llu was reached",
                              (unsigned long long)ctx->settings[SUP_LIMIT_ESTIMATES]);
    if (game->edges.count >= UINT32_MAX / 2 || game->needs.count >= UINT32_MAX / 2)
        return SUP_FAIL_LIMIT(ctx, -1, "the limit of 2^31 moves between estimates was reached");
    return 0;
}

int sup_game_add_estimate(struct sup_game *game, struct sup_list states, uint32_t *estimate) {
    sup_ctx_t *ctx = game->graph->ctx;
    sup_ids_t *closed = &game->set.states;
    SUP_TRY(sup_states_start(&game->set, states, 0));
    SUP_TRY(sup_states_spread(&game->set, game->drift, 0));
    sup_sort_unique(closed->items, closed->count);
    SUP_TRY(sup_lists_intern(ctx, &game->sets, sup_list_of(closed), estimate));
    if (*estimate < game->estimates.count)
        return 0;
    SUP_TRY(check_room(game, game->estimates.count));
    bool is_met = true;
    for (size_t i = 0; i < closed->count && is_met; i++)
        is_met = game->graph->ranks[closed->items[i]] == 0;
    SUP_PUSH(ctx, &game->estimates, (struct sup_estimate){SUP_NONE, SUP_NONE, is_met, false});
    SUP_PUSH(ctx, &game->ranks, is_met ? 0 : SUP_INFINITE);
    return 0;
}

struct sup_list sup_game_commands(const struct sup_game *game, uint32_t option) {
    const uint32_t key = game->options.items[option].key;
    if (key == SUP_NONE)
        return (struct sup_list){NULL, 0};
    const struct sup_list list = sup_lists_get(&game->option_keys, key);
    return (struct sup_list){list.items + 1, list.count - 1};
}

int sup_game_reach(struct sup_game *game, uint32_t option, struct sup_list *reach) {
    const struct sup_list commands = sup_game_commands(game, option);
    memcpy(game->silent, game->drift, sup_bits_words(game->graph->event_count) * sizeof(uint32_t));
    for (size_t i = 0; i < commands.count; i++)
        sup_bits_add(game->silent, commands.items[i]);

    *reach = sup_lists_get(&game->sets, game->options.items[option].estimate);
    if (commands.count) {
        SUP_TRY(sup_states_start(&game->set, *reach, 0));
        SUP_TRY(sup_states_spread(&game->set, game->silent, 0));
        *reach = sup_list_of(&game->set.states);
    }
    return sup_game_tick(game, reach->count);
}

static int add_need(struct sup_game *game, const struct sup_option *option) {
    const struct sup_list need = sup_list_of(&game->list);
    /* Neighbours in a reach mostly need the same, and comparing is cheaper than hashing. */
    if (game->needs.count > option->first_need) {
        const uint32_t last = game->needs.items[game->needs.count - 1];
        if (sup_list_equal(sup_lists_get(&game->event_lists, last), need))
            return 0;
    }
    uint32_t id;
    SUP_TRY(sup_lists_intern(game->graph->ctx, &game->event_lists, need, &id));
    SUP_PUSH(game->graph->ctx, &game->needs, id);
    return 0;
}

/* Sorts a state's observable moves into the buckets, and notes what it needs in order to move. */
static int scan_state(struct sup_game *game, struct sup_option *option, sup_state_t state) {
    const struct sup_graph *graph = game->graph;
    bool moves_anyway = graph->ranks[state] == 0; /* a met state may rest */
    bool has_commands = false;
    game->work += graph->rows[state + 1] - graph->rows[state];
    game->list.count = 0;
    SUP_TRY(SUP_RESERVE(graph->ctx, &game->list, graph->rows[state + 1] - graph->rows[state]));

    struct sup_step step = sup_graph_steps(graph, state);
    while (sup_graph_next_or_start(graph, state, &step)) {
        const bool counts = !sup_is_sporadic(graph, step.event) && step.next_task == 0;
        if (sup_is_silent(graph, step.event)) {
            const bool enabled = sup_bits_has(game->silent, step.event);
            moves_anyway |= enabled && counts;
            has_commands |= !enabled && step.value != SUP_INFINITE;
            continue;
        }
        moves_anyway |= sup_is_uncontrollable(graph, step.event) && counts;
        struct sup_bucket *bucket = sup_successors_use(&game->successors, step.event);
        bucket->value = step.value > bucket->value ? step.value : bucket->value;
        if (step.value == SUP_INFINITE)
            continue;
        if (counts)
            game->list.items[game->list.count++] = step.event;
        for (uint32_t move = step.first; move < step.end; move++)
            if (sup_graph_binds(graph, graph->targets[move]))
                SUP_PUSH(graph->ctx, &bucket->targets, graph->targets[move]);
    }
    option->has_commands |= has_commands;
    option->can_branch |= has_commands && !moves_anyway;
    return moves_anyway ? 0 : add_need(game, option);
}

static int add_edge(struct sup_game *game, uint32_t option, sup_event_t event) {
    const struct sup_bucket *bucket = &game->successors.buckets[event];
    struct sup_edge edge = {event, SUP_NONE, option, SUP_NONE};
    if (bucket->value != SUP_INFINITE) {
        /* The targets are often closed already, and then they are found as they are. */
        edge.estimate = sup_lists_find(&game->sets, sup_list_of(&bucket->targets), bucket->hash);
        if (edge.estimate == SUP_NONE)
            SUP_TRY(sup_game_add_estimate(game, sup_list_of(&bucket->targets), &edge.estimate));
        struct sup_estimate *next = &game->estimates.items[edge.estimate];
        edge.next_inlet = next->first_inlet;
        next->first_inlet = (uint32_t)game->edges.count;
    }
    SUP_PUSH(game->graph->ctx, &game->edges, edge);
    return 0;
}

static int add_edges(struct sup_game *game, uint32_t option) {
    const struct sup_successors *successors = &game->successors;
    for (uint32_t i = 0; i < successors->used_count; i++) {
        struct sup_bucket *bucket = &successors->buckets[successors->used[i]];
        if (bucket->value == SUP_INFINITE)
            continue;
        sup_ids_sort_unique(&bucket->targets);
        bucket->hash = sup_list_hash(sup_list_of(&bucket->targets));
        sup_index_prefetch(&game->sets.index, bucket->hash);
    }
    for (uint32_t i = 0; i < successors->used_count; i++)
        SUP_TRY(add_edge(game, option, successors->used[i]));
    return 0;
}

static int add_option(struct sup_game *game, uint32_t estimate, uint32_t key) {
    const uint32_t id = (uint32_t)game->options.count;
    SUP_TRY(check_room(game, game->options.count + 1));
    SUP_PUSH(game->graph->ctx, &game->options,
             (struct sup_option){.estimate = estimate, .key = key, .next = SUP_NONE});
    struct sup_option *option = &game->options.items[id];

    struct sup_list reach;
    SUP_TRY(sup_game_reach(game, id, &reach));
    /* Without commands all silent moves are uncontrollable, so they are legal. */
    if (key != SUP_NONE) {
        sup_state_t on_cycle;
        SUP_TRY(sup_states_find_cycle(&game->set, game->silent, false, &on_cycle));
        option->unsound = on_cycle != SUP_NONE || game->set.met_illegal;
        if (option->unsound)
            return 0;
    }

    option->first_need = (uint32_t)game->needs.count;
    sup_successors_clear(&game->successors);
    for (size_t i = 0; i < reach.count; i++) {
        sup_graph_prefetch(game->graph, reach.items, reach.count, i);
        SUP_TRY(scan_state(game, option, reach.items[i]));
    }
    if (game->needs.count > option->first_need)
        game->needs.count =
            option->first_need + sup_sort_unique(game->needs.items + option->first_need,
                                                 game->needs.count - option->first_need);
    option->end_need = (uint32_t)game->needs.count;

    option->first_edge = option->watched = (uint32_t)game->edges.count;
    SUP_TRY(add_edges(game, id));
    option->end_edge = (uint32_t)game->edges.count;
    return 0;
}

int sup_game_open(struct sup_game *game, uint32_t estimate) {
    game->estimates.items[estimate].base = (uint32_t)game->options.count;
    return add_option(game, estimate, SUP_NONE);
}

int sup_game_add_command(struct sup_game *game, uint32_t option, sup_event_t command,
                         uint32_t *larger) {
    sup_ctx_t *ctx = game->graph->ctx;
    const uint32_t estimate = game->options.items[option].estimate;
    const struct sup_list commands = sup_game_commands(game, option);
    sup_ids_t *list = &game->list;
    list->count = 0;
    SUP_PUSH(ctx, list, estimate);
    SUP_TRY(sup_ids_append(ctx, list, commands.items, commands.count));
    SUP_PUSH(ctx, list, command);
    list->count = 1 + sup_sort_unique(list->items + 1, list->count - 1);

    uint32_t key;
    SUP_TRY(sup_lists_intern(ctx, &game->option_keys, sup_list_of(list), &key));
    if (key == game->keyed_options.count) {
        const uint32_t id = (uint32_t)game->options.count;
        SUP_PUSH(ctx, &game->keyed_options, id);
        SUP_TRY(add_option(game, estimate, key));
        struct sup_option *base = &game->options.items[game->estimates.items[estimate].base];
        game->options.items[id].next = base->next;
        base->next = id;
    }
    *larger = game->keyed_options.items[key];
    return 0;
}
