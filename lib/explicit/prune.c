/* Compiling a product: pruning its tables to what a supervisor can read, for an image. */
#include "explicit/exact/used_moves.h"
#include "explicit/explicit.h"
#include "explicit/observability/reach_bound.h"
#include "image/encode.h"

struct compiler {
    sup_ctx_t *ctx;
    const struct sup_graph *graph; /* `whole` or `used` */
    struct sup_graph whole;
    struct sup_graph used;
    bool *live;           /* per state: whether its moves are kept */
    sup_state_t *numbers; /* per state: its number in the image, or SUP_NONE */
    sup_ids_t kept;       /* the states of the image, but for the lost one */
    bool needs_lost_state;
    uint32_t *site_numbers; /* per site: its number in the image + 1, or 0 */

    /* Putting one row in the order of its events. */
    sup_ids_t events;
    uint32_t *places; /* per event */

    sup_ids_t columns[SUP_COLUMN_COUNT]; /* those that differ from the product's */
    struct sup_tables tables;
};

static int append(struct compiler *compiler, enum sup_column column, uint32_t value) {
    SUP_PUSH(compiler->ctx, &compiler->columns[column], value);
    return 0;
}

static int keep(struct compiler *compiler, sup_state_t state) {
    if (compiler->numbers[state] == SUP_NONE) {
        compiler->numbers[state] = 0;
        SUP_PUSH(compiler->ctx, &compiler->kept, state);
    }
    return 0;
}

static int keep_targets(struct compiler *compiler, sup_state_t state) {
    const struct sup_graph *graph = compiler->graph;
    for (struct sup_step step = sup_graph_steps(graph, state);
         sup_graph_next_or_start(graph, state, &step);) {
        compiler->needs_lost_state |= step.value == SUP_INFINITE;
        for (uint32_t move = step.first; move < step.end && step.value != SUP_INFINITE; move++)
            SUP_TRY(keep(compiler, graph->targets[move]));
    }
    return 0;
}

static int choose_states(struct compiler *compiler) {
    const struct sup_graph *graph = compiler->graph;
    for (sup_state_t state = 0; state < graph->state_count; state++)
        compiler->numbers[state] = SUP_NONE;
    for (sup_state_t state = 0; state < graph->initial_count; state++)
        SUP_TRY(keep(compiler, state));
    for (size_t head = 0; head < compiler->kept.count; head++) {
        SUP_TRY(sup_tick(compiler->ctx, "image", head, 0));
        if (compiler->live[compiler->kept.items[head]])
            SUP_TRY(keep_targets(compiler, compiler->kept.items[head]));
    }

    uint32_t count = 0;
    uint32_t largest_rank = 0;
    for (sup_state_t state = 0; state < graph->state_count; state++) {
        if (compiler->numbers[state] == SUP_NONE)
            continue;
        compiler->numbers[state] = count;
        compiler->kept.items[count++] = state;
        if (graph->ranks[state] > largest_rank && graph->ranks[state] != SUP_INFINITE)
            largest_rank = graph->ranks[state];
    }
    compiler->tables.counts.states = count + compiler->needs_lost_state;
    compiler->tables.counts.lost_rank = largest_rank + 1;
    if (compiler->tables.counts.reach_bound > count)
        compiler->tables.counts.reach_bound = count;
    return 0;
}

static int note_event(struct compiler *compiler, sup_event_t event, uint32_t place) {
    compiler->places[event] = place;
    SUP_PUSH(compiler->ctx, &compiler->events, event);
    return 0;
}

static int append_move(struct compiler *compiler, sup_event_t event, sup_state_t target) {
    SUP_TRY(append(compiler, SUP_COLUMN_MOVE_EVENT, event));
    return append(compiler, SUP_COLUMN_MOVE_TARGET, target);
}

/* An event that may lose keeps one move, so that a fault can tell disabled from impossible. */
static int append_step(struct compiler *compiler, const struct sup_step *step) {
    if (step->value == SUP_INFINITE)
        return append_move(compiler, step->event, (sup_state_t)compiler->kept.count);
    for (uint32_t move = step->first; move < step->end; move++)
        SUP_TRY(
            append_move(compiler, step->event, compiler->numbers[compiler->graph->targets[move]]));
    return 0;
}

static int append_moves(struct compiler *compiler, sup_state_t state) {
    const struct sup_graph *graph = compiler->graph;
    struct sup_step step = sup_graph_steps(graph, state);
    compiler->events.count = 0;
    while (sup_graph_next(graph, &step))
        SUP_TRY(note_event(compiler, step.event, step.first));
    sup_sort_unique(compiler->events.items, compiler->events.count);

    for (size_t i = 0; i < compiler->events.count; i++) {
        step.end = compiler->places[compiler->events.items[i]];
        sup_graph_next(graph, &step);
        SUP_TRY(append_step(compiler, &step));
    }
    return 0;
}

static int end_state(struct compiler *compiler, uint32_t rank) {
    SUP_TRY(append(compiler, SUP_COLUMN_RANK, rank));
    return append(compiler, SUP_COLUMN_MOVE_ROW,
                  (uint32_t)compiler->columns[SUP_COLUMN_MOVE_EVENT].count);
}

static int append_states(struct compiler *compiler) {
    SUP_TRY(append(compiler, SUP_COLUMN_MOVE_ROW, 0));
    for (size_t i = 0; i < compiler->kept.count; i++) {
        SUP_TRY(sup_tick(compiler->ctx, "image", i, compiler->kept.count));
        const sup_state_t state = compiler->kept.items[i];
        if (compiler->live[state])
            SUP_TRY(append_moves(compiler, state));
        const uint32_t rank = compiler->graph->ranks[state];
        SUP_TRY(
            end_state(compiler, rank == SUP_INFINITE ? compiler->tables.counts.lost_rank : rank));
    }
    return compiler->needs_lost_state ? end_state(compiler, compiler->tables.counts.lost_rank) : 0;
}

static int append_site(struct compiler *compiler, const struct sup_tables *whole, uint32_t site) {
    const struct sup_graph *graph = compiler->graph;
    for (sup_task_t task = 0; task < whole->counts.tasks; task++) {
        /* Only a lost initial state has a start that was not kept, and it is never taken. */
        const sup_state_t target =
            compiler->numbers[graph->targets[sup_graph_start(graph, site, task)]];
        SUP_TRY(append(compiler, SUP_COLUMN_START, target == SUP_NONE ? 0 : target));
    }
    for (uint32_t byte = 0; byte < whole->counts.value_bytes; byte++)
        SUP_TRY(append(
            compiler, SUP_COLUMN_VALUES,
            sup_tables_get(whole, SUP_COLUMN_VALUES, site * whole->counts.value_bytes + byte)));
    return 0;
}

static int append_sites(struct compiler *compiler) {
    const struct sup_tables whole = compiler->tables;
    uint32_t *count = &compiler->tables.counts.sites;
    *count = 0;
    if (whole.counts.tasks == 0 && whole.counts.signals == 0) {
        sup_tables_set(&compiler->tables, SUP_COLUMN_SITE, NULL, SUP_LAYOUT_ZEROS);
        return 0;
    }
    SUP_TRY(SUP_NEW(compiler->ctx, &compiler->site_numbers, compiler->graph->site_count));
    for (size_t i = 0; i < compiler->kept.count; i++) {
        const uint32_t site = compiler->graph->sites[compiler->kept.items[i]];
        if (compiler->site_numbers[site] == 0) {
            compiler->site_numbers[site] = ++*count;
            SUP_TRY(append_site(compiler, &whole, site));
        }
        SUP_TRY(append(compiler, SUP_COLUMN_SITE, compiler->site_numbers[site] - 1));
    }
    return compiler->needs_lost_state ? append(compiler, SUP_COLUMN_SITE, 0) : 0;
}

static int append_edges(struct compiler *compiler, const struct sup_strategy *strategy) {
    if (compiler->tables.counts.nodes == 0) {
        SUP_TRY(append(compiler, SUP_COLUMN_CHOICE_ROW, 0));
        return append(compiler, SUP_COLUMN_EDGE_ROW, 0);
    }
    for (size_t choice = 0; choice < strategy->choice_limits.count; choice++) {
        const uint32_t *edges = &strategy->edge_rows.items[choice];
        compiler->events.count = 0;
        for (uint32_t edge = edges[0]; edge < edges[1]; edge++)
            SUP_TRY(note_event(compiler, strategy->edge_events.items[edge], edge));
        sup_sort_unique(compiler->events.items, compiler->events.count);

        for (size_t i = 0; i < compiler->events.count; i++) {
            const sup_event_t event = compiler->events.items[i];
            SUP_TRY(append(compiler, SUP_COLUMN_EDGE_EVENT, event));
            SUP_TRY(append(compiler, SUP_COLUMN_EDGE_NODE,
                           strategy->edge_nodes.items[compiler->places[event]]));
            if (strategy->edge_costs.count)
                SUP_TRY(append(compiler, SUP_COLUMN_EDGE_COST,
                               strategy->edge_costs.items[compiler->places[event]]));
        }
    }
    return 0;
}

static int prune(struct compiler *compiler, const struct sup_strategy *strategy) {
    /* What only the classical problem's own task reaches is left out. */
    compiler->whole.task_count = compiler->tables.counts.tasks;
    compiler->whole.event_count = compiler->tables.counts.events;
    compiler->graph = &compiler->whole;
    if (compiler->tables.counts.nodes) {
        SUP_TRY(sup_graph_keep_used(compiler->graph, strategy, &compiler->used));
        compiler->graph = &compiler->used;
    }
    const struct sup_graph *graph = compiler->graph;
    SUP_TRY(SUP_NEW(compiler->ctx, &compiler->live, graph->state_count));
    SUP_TRY(sup_largest_reach(graph, &compiler->tables.counts.reach_bound, compiler->live));
    SUP_TRY(SUP_NEW(compiler->ctx, &compiler->numbers, graph->state_count));
    SUP_TRY(SUP_NEW(compiler->ctx, &compiler->places, graph->event_count));
    SUP_TRY(choose_states(compiler));
    SUP_TRY(append_states(compiler));
    SUP_TRY(append_sites(compiler));
    SUP_TRY(append_edges(compiler, strategy));
    compiler->tables.counts.moves = (uint32_t)compiler->columns[SUP_COLUMN_MOVE_EVENT].count;

    for (enum sup_column column = 0; column < SUP_COLUMN_COUNT; column++) {
        if (compiler->columns[column].count) {
            compiler->tables.columns[column] = compiler->columns[column].items;
            compiler->tables.layouts[column] = SUP_LAYOUT_NATIVE32;
        }
    }
    return 0;
}

int sup_explicit_compile(const sup_product_t *product, uint32_t flags, sup_image_t **image) {
    const struct sup_explicit *self = sup_explicit_of(product);
    sup_ctx_t *ctx = product->ctx;
    struct compiler compiler = {.ctx = ctx, .whole = self->graph, .tables = product->tables};
    int error = prune(&compiler, &self->strategy);
    sup_graph_release_used(&compiler.used);
    sup_free(ctx, compiler.live);
    sup_free(ctx, compiler.numbers);
    sup_free(ctx, compiler.site_numbers);
    sup_free(ctx, compiler.kept.items);
    sup_free(ctx, compiler.events.items);
    sup_free(ctx, compiler.places);

    if (!error)
        error = sup_image_encode(ctx, &compiler.tables, flags, image);
    for (enum sup_column column = 0; column < SUP_COLUMN_COUNT; column++)
        sup_free(ctx, compiler.columns[column].items);
    return error;
}
