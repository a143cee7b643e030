/* Reaching a verdict, and laying out the tables that supervisors run on. */
#include "explicit/exact/game.h"
#include "explicit/explicit.h"
#include "explicit/observability/observability.h"

struct solver {
    const struct sup_explicit *product;
    struct sup_outcome *outcome;
    struct sup_lookalikes lookalikes;
    struct sup_strategy strategy;
};

static int solve_by_rank(struct solver *solver) {
    const struct sup_graph *graph = &solver->product->graph;
    struct sup_disagreement found = {.event = SUP_NONE};
    const int error =
        solver->lookalikes.agree ? 0 : sup_find_disagreement(graph, SUP_SCOPE_PENDING, &found);
    if (!error && found.event == SUP_NONE) {
        solver->outcome->verdict = SUP_VERDICT_SUPERVISOR;
        solver->outcome->least_deadline = sup_graph_initial_rank(graph);
    }
    sup_disagreement_release(graph->ctx, &found);
    return error;
}

static int play(struct solver *solver, struct sup_game *game) {
    uint32_t initial;
    SUP_TRY(sup_game_init(game, &solver->product->graph));
    SUP_TRY(sup_game_rank_initial(game, &initial));
    const uint32_t rank = game->ranks.items[initial];
    if (rank != SUP_INFINITE)
        SUP_TRY(
            sup_strategy_build(&solver->strategy, game, initial, solver->product->base.priorities));
    solver->outcome->verdict = rank == SUP_INFINITE ? SUP_VERDICT_NONE : SUP_VERDICT_SUPERVISOR;
    solver->outcome->least_deadline = rank;
    return 0;
}

static int solve_exactly(struct solver *solver) {
    sup_ctx_t *ctx = solver->product->base.ctx;
    solver->outcome->method = SUP_METHOD_EXACT;
    struct sup_game game;
    const int error = play(solver, &game);
    if (error == SUP_ERR_LIMIT) {
        const bool in_tables = solver->strategy.choice_rows.count != 0;
        sup_set_message(
            ctx, NULL, "%s while %s, at %zu estimates and %zu patterns", sup_ctx_error(ctx),
            in_tables ? "tabulating the supervisor that was found" : "ranking estimates",
            game.estimates.count, game.options.count);
    }
    sup_game_release(&game);
    return error;
}

static int find_verdict(struct solver *solver, int method) {
    struct sup_outcome *outcome = solver->outcome;
    outcome->method = method == SUP_METHOD_EXACT ? SUP_METHOD_EXACT : SUP_METHOD_RANK;
    if (!solver->product->base.controllable) {
        outcome->verdict = SUP_VERDICT_NONE;
        return 0;
    }

    SUP_TRY(
        sup_lookalikes_find(&solver->product->graph, SUP_SCOPE_ALLOWED, &solver->lookalikes, NULL));
    outcome->may_hide_goal = solver->lookalikes.mixed;
    if (method != SUP_METHOD_EXACT) {
        /* Too many pairs need not mean too many estimates. */
        const int error = solve_by_rank(solver);
        const bool open =
            error == SUP_ERR_LIMIT || (!error && outcome->verdict == SUP_VERDICT_UNDECIDED);
        if (method == SUP_METHOD_RANK || !open)
            return error;
    }
    return solve_exactly(solver);
}

static void set_column(struct sup_tables *tables, enum sup_column column, const uint32_t *numbers) {
    tables->columns[column] = numbers;
    tables->layouts[column] = SUP_LAYOUT_NATIVE32;
}

static void view_tables(struct sup_explicit *product, const struct solver *solver) {
    const struct sup_graph *graph = &product->graph;
    const struct sup_strategy *strategy = &product->strategy;
    struct sup_tables *tables = &product->base.tables;
    struct sup_counts *counts = &tables->counts;
    counts->states = graph->state_count;
    counts->moves = graph->rows[graph->state_count];
    counts->nodes = (uint32_t)strategy->node_ranks.count;
    counts->choices = (uint32_t)strategy->choice_limits.count;
    counts->edges = (uint32_t)strategy->edge_events.count;
    counts->initial_states = graph->initial_count;
    counts->initial_node = strategy->initial_node;
    counts->lost_rank = SUP_INFINITE;
    counts->least_deadline = solver->outcome->least_deadline;
    counts->reach_bound = solver->lookalikes.largest;
    sup_tables_set(tables, SUP_COLUMN_MOVE_EVENT, graph->events, SUP_LAYOUT_NATIVE16);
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

int sup_explicit_solve(sup_product_t *product, int method, struct sup_outcome *outcome) {
    struct sup_explicit *self = (struct sup_explicit *)product;
    struct solver solver = {.product = self, .outcome = outcome};
    const int error = find_verdict(&solver, method);
    sup_strategy_release(product->ctx, error ? &solver.strategy : &self->strategy);
    if (error)
        return error;
    self->strategy = solver.strategy;
    view_tables(self, &solver);
    return 0;
}

static int has_exact_supervisor(const struct sup_graph *graph, bool *exists) {
    struct sup_game game;
    uint32_t initial;
    int error = sup_game_init(&game, graph);
    if (!error)
        error = sup_game_rank_initial(&game, &initial);
    *exists = !error && game.ranks.items[initial] != SUP_INFINITE;
    sup_game_release(&game);
    return error;
}

static int has_supervisor(struct sup_graph *graph, bool *exists) {
    SUP_TRY(sup_graph_rank(graph, SUP_RANK_SURELY));
    if (sup_graph_initial_rank(graph) == SUP_INFINITE)
        return 0;
    struct sup_lookalikes lookalikes;
    SUP_TRY(sup_lookalikes_find(graph, SUP_SCOPE_PENDING, &lookalikes, NULL));
    *exists = lookalikes.agree;
    return *exists ? 0 : has_exact_supervisor(graph, exists);
}

int sup_explicit_try_flags(const sup_product_t *product, const uint8_t *flags, bool fair,
                           bool *exists) {
    (void)fair;
    struct sup_graph variant;
    SUP_TRY(sup_graph_vary(&sup_explicit_of(product)->graph, &variant));
    variant.flags = flags;
    const int error = has_supervisor(&variant, exists);
    sup_free(product->ctx, variant.ranks);
    return error;
}
