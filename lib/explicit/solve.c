/* Reaching a verdict, and laying out the tables that supervisors run on. */
#include "explicit/exact/fair.h"
#include "explicit/exact/game.h"
#include "explicit/explicit.h"
#include "explicit/observability/observability.h"
#include "explicit/observability/reach_bound.h"

struct solver {
    const struct sup_explicit *product;
    struct sup_outcome *outcome;
    struct sup_lookalikes lookalikes;
    struct sup_strategy strategy;
    uint32_t *deadlines; /* per task */
    sup_ids_t reachable;
};

static void raise_to(uint32_t *worst, uint32_t rank) {
    *worst = rank > *worst ? rank : *worst;
}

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

static int play(struct sup_game *game, const struct sup_graph *graph, bool *exists) {
    SUP_TRY(sup_game_init(game, graph));
    *exists = true;
    for (sup_state_t first = 0; *exists && first < graph->initial_count;
         first = sup_graph_group_end(graph, first)) {
        uint32_t initial;
        SUP_TRY(sup_game_rank_initial(game, first, &initial));
        *exists = game->ranks.items[initial] != SUP_INFINITE;
    }
    return 0;
}

/* Fills the strategy, unless that is NULL or there is no supervisor. */
static int solve_game(const struct sup_graph *graph, const uint32_t *priorities,
                      struct sup_strategy *strategy, bool *exists) {
    if (sup_graph_is(graph, SUP_TRAIT_FAIR))
        return sup_solve_fairly(graph, strategy, exists);
    struct sup_game game;
    int error = play(&game, graph, exists);
    const bool tabulates = !error && *exists && strategy;
    if (tabulates)
        error = sup_game_tabulate(&game, priorities, strategy);
    if (error == SUP_ERR_LIMIT)
        sup_set_message(graph->ctx, NULL, "%s while %s, at %zu estimates and %zu patterns",
                        sup_ctx_error(graph->ctx),
                        tabulates ? "tabulating the supervisor that was found"
                                  : "ranking estimates",
                        game.estimates.count, game.options.count);
    sup_game_release(&game);
    return error;
}

static bool exact_method_applies(const struct sup_graph *graph) {
    for (sup_event_t event = 0; event < graph->event_count; event++)
        if (sup_graph_is(graph, SUP_TRAIT_FAIR) && sup_is_silent_command(graph, event))
            return false;
    return true;
}

static int solve_exactly(struct solver *solver) {
    const struct sup_graph *graph = &solver->product->graph;
    struct sup_outcome *outcome = solver->outcome;
    struct sup_strategy *strategy = &solver->strategy;
    outcome->method = SUP_METHOD_EXACT;
    if (!exact_method_applies(graph))
        return 0;
    bool exists;
    SUP_TRY(solve_game(graph, solver->product->base.priorities, strategy, &exists));
    outcome->verdict = exists ? SUP_VERDICT_SUPERVISOR : SUP_VERDICT_NONE;
    outcome->least_deadline = exists ? 0 : SUP_INFINITE;
    for (size_t i = 0; i < strategy->first_nodes.count; i++)
        raise_to(&outcome->least_deadline,
                 strategy->node_ranks.items[strategy->first_nodes.items[i]]);
    return 0;
}

static int find_verdict(struct solver *solver, int method) {
    struct sup_outcome *outcome = solver->outcome;
    outcome->method = method == SUP_METHOD_EXACT ? SUP_METHOD_EXACT : SUP_METHOD_RANK;
    if (!solver->product->base.controllable) {
        outcome->verdict = SUP_VERDICT_NONE;
        return 0;
    }

    /* Where the state is told, the two methods agree, and the ranks alone decide. */
    if (solver->product->base.traits & SUP_TRAIT_MEASURED) {
        solver->lookalikes = (struct sup_lookalikes){
            .agree = true, .largest = sup_most_outcomes(&solver->product->graph)};
        return solve_by_rank(solver);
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

static int find_deadlines(struct solver *solver) {
    const struct sup_graph *graph = &solver->product->graph;
    const struct sup_strategy *strategy = &solver->strategy;
    const sup_event_t first_start = sup_graph_first_start(graph);
    SUP_TRY(SUP_NEW(graph->ctx, &solver->deadlines, graph->task_count));
    for (size_t edge = 0; edge < strategy->edge_events.count; edge++)
        if (strategy->edge_events.items[edge] >= first_start)
            raise_to(&solver->deadlines[strategy->edge_events.items[edge] - first_start],
                     strategy->node_ranks.items[strategy->edge_nodes.items[edge]]);
    if (strategy->node_ranks.count)
        return 0;

    /* Met states have every safe move that pending ones do, so from those no start adds a site. */
    SUP_TRY(
        sup_graph_list_reachable(graph, sup_graph_initial_rank(graph) != 0, &solver->reachable));
    for (size_t i = 0; i < solver->reachable.count; i++) {
        const uint32_t site = graph->sites[solver->reachable.items[i]];
        for (sup_task_t task = 0; task < graph->task_count; task++)
            raise_to(&solver->deadlines[task],
                     graph->ranks[graph->targets[sup_graph_start(graph, site, task)]]);
    }
    return 0;
}

static void set_column(struct sup_tables *tables, enum sup_column column, const uint32_t *numbers) {
    sup_tables_set(tables, column, numbers, numbers ? SUP_LAYOUT_NATIVE32 : SUP_LAYOUT_ZEROS);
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
    counts->initial_node = counts->nodes ? strategy->first_nodes.items[0] : 0;
    counts->lost_rank = SUP_INFINITE;
    counts->least_deadline = solver->outcome->least_deadline;
    counts->reach_bound = solver->lookalikes.largest;
    raise_to(&counts->reach_bound, graph->initial_count);
    counts->sites = graph->site_count;
    sup_tables_set(tables, SUP_COLUMN_VALUES, product->values, SUP_LAYOUT_U8);
    set_column(tables, SUP_COLUMN_SITE, graph->sites);
    set_column(tables, SUP_COLUMN_START, graph->targets + counts->moves);
    set_column(tables, SUP_COLUMN_FIRST_NODE, strategy->first_nodes.items);
    set_column(tables, SUP_COLUMN_EDGE_COST, strategy->edge_costs.items);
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
    const bool fair = product->traits & SUP_TRAIT_FAIR;
    int error = find_verdict(&solver, method);
    if (!error && outcome->verdict == SUP_VERDICT_SUPERVISOR && product->task_count && !fair)
        error = find_deadlines(&solver);
    if (error)
        *outcome = (struct sup_outcome){.method = outcome->method};
    if (error || fair)
        outcome->least_deadline = SUP_INFINITE;

    sup_strategy_release(product->ctx, error ? &solver.strategy : &self->strategy);
    if (!error) {
        self->strategy = solver.strategy;
        for (sup_task_t task = 0; solver.deadlines && task < product->task_count; task++)
            product->task_deadlines[task] = solver.deadlines[task];
        view_tables(self, &solver);
    }
    sup_free(product->ctx, solver.deadlines);
    sup_free(product->ctx, solver.reachable.items);
    return error;
}

static int has_supervisor(struct sup_graph *graph, bool *exists) {
    SUP_TRY(sup_graph_solve(graph));
    *exists = sup_graph_initial_rank(graph) != SUP_INFINITE;
    if (!*exists || sup_graph_is(graph, SUP_TRAIT_MEASURED))
        return 0;
    struct sup_lookalikes lookalikes;
    SUP_TRY(sup_lookalikes_find(graph, SUP_SCOPE_PENDING, &lookalikes, NULL));
    if (lookalikes.agree)
        return 0;
    if (exact_method_applies(graph))
        return solve_game(graph, NULL, NULL, exists);

    struct sup_disagreement found;
    int error = sup_find_disagreement(graph, SUP_SCOPE_PENDING, &found);
    if (!error && found.event != SUP_NONE)
        error = SUP_FAIL_LIMIT(graph->ctx, -1,
                               "under fairness, an unobservable command leaves a trial undecided");
    sup_disagreement_release(graph->ctx, &found);
    return error;
}

int sup_explicit_try_flags(const sup_product_t *product, const uint8_t *flags, bool fair,
                           bool *exists) {
    struct sup_graph variant;
    SUP_TRY(sup_graph_vary(&sup_explicit_of(product)->graph, &variant));
    variant.flags = flags;
    variant.traits |= fair ? SUP_TRAIT_FAIR : 0;
    const int error = has_supervisor(&variant, exists);
    *exists = *exists && !error;
    sup_free(product->ctx, variant.ranks);
    return error;
}
