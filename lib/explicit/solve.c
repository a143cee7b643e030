/* Reaching a verdict, and laying out the tables that supervisors run on. */
#include "explicit/exact/game.h"
#include "explicit/observability/observability.h"
#include "explicit/explicit.h"

void sup_solution_release(sup_ctx_t *ctx, struct sup_solution *solution) {
    sup_strategy_release(ctx, &solution->strategy);
    sup_buffer_free(solution->limit_message);
}

static int solve_by_rank(const struct sup_graph *graph, const struct sup_lookalikes *lookalikes,
                         struct sup_solution *solution) {
    struct sup_disagreement found = {.event = SUP_NONE};
    const int error =
        lookalikes->agree ? 0 : sup_find_disagreement(graph, SUP_SCOPE_PENDING, &found);
    if (!error && found.event == SUP_NONE) {
        solution->verdict = SUP_VERDICT_SUPERVISOR;
        solution->least_deadline = sup_graph_initial_rank(graph);
    }
    sup_disagreement_release(graph->ctx, &found);
    return error;
}

static int play(struct sup_game *game, const sup_product_t *product,
                struct sup_solution *solution) {
    uint32_t initial;
    SUP_TRY(sup_game_init(game, &product->graph));
    SUP_TRY(sup_game_rank_initial(game, &initial));
    const uint32_t rank = game->ranks.items[initial];
    if (rank != SUP_INFINITE)
        SUP_TRY(sup_strategy_build(&solution->strategy, game, initial, product->priorities));
    solution->verdict = rank == SUP_INFINITE ? SUP_VERDICT_NONE : SUP_VERDICT_SUPERVISOR;
    solution->least_deadline = rank;
    return 0;
}

static int solve_exactly(const sup_product_t *product, struct sup_solution *solution) {
    sup_ctx_t *ctx = product->graph.ctx;
    solution->method = SUP_METHOD_EXACT;
    struct sup_game game;
    const int error = play(&game, product, solution);
    if (error == SUP_ERR_LIMIT) {
        const bool in_tables = solution->strategy.choice_rows.count != 0;
        sup_set_message(
            ctx, NULL, "%s while %s, at %zu estimates and %zu patterns", sup_ctx_error(ctx),
            in_tables ? "tabulating the supervisor that was found" : "ranking estimates",
            game.estimates.count, game.options.count);
        sup_strategy_release(ctx, &solution->strategy);
    }
    sup_game_release(&game);
    return error;
}

static int find_verdict(const sup_product_t *product, int method, struct sup_solution *solution) {
    const struct sup_graph *graph = &product->graph;
    solution->method = method == SUP_METHOD_EXACT ? SUP_METHOD_EXACT : SUP_METHOD_RANK;
    if (!sup_product_is_controllable(product)) {
        solution->verdict = SUP_VERDICT_NONE;
        return 0;
    }

    struct sup_lookalikes lookalikes;
    SUP_TRY(sup_lookalikes_find(graph, SUP_SCOPE_ALLOWED, &lookalikes, NULL));
    solution->reach_bound = lookalikes.largest;
    solution->may_hide_goal = lookalikes.mixed;
    if (method != SUP_METHOD_EXACT) {
        /* Too many pairs need not mean too many estimates. */
        const int error = solve_by_rank(graph, &lookalikes, solution);
        const bool open =
            error == SUP_ERR_LIMIT || (!error && solution->verdict == SUP_VERDICT_UNDECIDED);
        if (method == SUP_METHOD_RANK || !open)
            return error;
    }
    return solve_exactly(product, solution);
}

static int note_limit(sup_ctx_t *ctx, struct sup_solution *solution) {
    solution->limit = sup_ctx_last_limit(ctx);
    SUP_TRY(sup_buffer_new(ctx, &solution->limit_message));
    sup_buffer_print(solution->limit_message, sup_ctx_error(ctx));
    return solution->limit_message->error;
}

static void set_column(struct sup_tables *tables, enum sup_column column, const uint32_t *numbers) {
    tables->columns[column] = numbers;
    tables->layouts[column] = SUP_LAYOUT_NATIVE32;
}

static void view_tables(sup_product_t *product) {
    const struct sup_graph *graph = &product->graph;
    const struct sup_strategy *strategy = &product->solution.strategy;
    struct sup_tables *tables = &product->tables;
    *tables = (struct sup_tables){
        .columns =
            {[SUP_COLUMN_EVENT_FLAGS] = graph->flags, [SUP_COLUMN_MOVE_EVENT] = graph->events},
        .layouts = {[SUP_COLUMN_EVENT_FLAGS] = SUP_LAYOUT_U8,
                    [SUP_COLUMN_MOVE_EVENT] = SUP_LAYOUT_NATIVE16},
        .names = product->event_names.text.items,
        .event_count = graph->event_count,
        .state_count = graph->state_count,
        .initial_count = graph->initial_count,
        .node_count = (uint32_t)strategy->node_ranks.count,
        .initial_node = strategy->initial_node,
        .lost_rank = SUP_INFINITE,
        .least_deadline = product->solution.least_deadline,
        .reach_bound = product->solution.reach_bound,
    };
    set_column(tables, SUP_COLUMN_PRIORITY, product->priorities);
    set_column(tables, SUP_COLUMN_NAME_START, product->event_names.starts.items);
    set_column(tables, SUP_COLUMN_RANK, graph->ranks);
    set_column(tables, SUP_COLUMN_MOVE_ROW, graph->rows);
    set_column(tables, SUP_COLUMN_MOVE_TARGET, graph->targets);
    set_column(tables, SUP_COLUMN_NODE_RANK, strategy->node_ranks.items);
    set_column(tables, SUP_COLUMN_CHOICE_ROW, strategy->choice_rows.items);
    set_column(tables, SUP_COLUMN_CHOICE_LIMIT, strategy->choice_limits.items);
    set_column(tables, SUP_COLUMN_EDGE_ROW, strategy->edge_rows.items);
    set_column(tables, SUP_COLUMN_EDGE_EVENT, strategy->edge_events.items);
    set_column(tables, SUP_COLUMN_EDGE_NODE, strategy->edge_nodes.items);
}

int sup_product_solve(sup_product_t *product, int method) {
    if (!product)
        return SUP_ERR_ARGUMENT;
    sup_ctx_t *ctx = product->graph.ctx;
    if (method < SUP_METHOD_AUTO || method > SUP_METHOD_EXACT)
        return SUP_FAIL(ctx, SUP_ERR_ARGUMENT, "there is no method %d", method);
    if (*product->supervisor_count)
        return SUP_FAIL(ctx, SUP_ERR_STATE, "the product cannot change while it has supervisors");

    struct sup_solution solution = {.least_deadline = SUP_INFINITE};
    int error = find_verdict(product, method, &solution);
    if (error == SUP_ERR_LIMIT)
        error = note_limit(ctx, &solution);
    sup_solution_release(ctx, error ? &solution : &product->solution);
    if (error)
        return error;
    product->solution = solution;
    view_tables(product);
    return 0;
}

int sup_product_require_supervisor(const sup_product_t *product) {
    const struct sup_solution *solution = &product->solution;
    const char *reason = "the product is not rank-observable, which the rank method needs";
    if (solution->verdict == SUP_VERDICT_SUPERVISOR)
        return 0;
    if (solution->method == SUP_METHOD_AUTO)
        reason = "the product has not been solved";
    else if (solution->limit_message)
        reason = sup_buffer_data(solution->limit_message);
    else if (!sup_product_is_controllable(product))
        reason = "no supervisor exists: the product is not controllable";
    else if (solution->verdict == SUP_VERDICT_NONE)
        reason = "no supervisor exists: states that look alike need different commands";
    return SUP_FAIL(product->graph.ctx, SUP_ERR_NO_SUPERVISOR, "%s", reason);
}
