/* Ranking again, but a silent move is free unless it meets the goal. */
#include "explicit/exact/lower_bounds.h"

/* A move, seen from its target. Moves that must all succeed share the counter of one of them. */
struct inlet {
    uint32_t counter;
    bool is_free;
};

struct pass {
    const struct sup_graph *graph;
    uint32_t *lower_bounds;
    uint32_t *rows;
    struct inlet *inlets;
    uint32_t *counters; /* per move */
    sup_ids_t queue;
};

static void add_inlets(struct pass *pass, sup_state_t state, bool fill) {
    const struct sup_graph *graph = pass->graph;
    const bool uncontrollable = sup_has_uncontrollable_move(graph, state);
    for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);) {
        if (uncontrollable && !sup_is_uncontrollable(graph, step.event))
            continue;
        const uint32_t counter = uncontrollable ? graph->rows[state] : step.first;
        for (uint32_t move = step.first; move < step.end; move++) {
            const sup_state_t target = graph->targets[move];
            const bool is_free = sup_is_silent(graph, step.event) && graph->ranks[target] != 0;
            if (fill) {
                pass->inlets[pass->rows[target + 1]++] = (struct inlet){counter, is_free};
            } else {
                pass->rows[target + 2]++;
                pass->counters[counter]++;
            }
        }
    }
}

static int follow_inlets(struct pass *pass, sup_state_t target, bool is_free, uint32_t bound) {
    for (uint32_t i = pass->rows[target]; i < pass->rows[target + 1]; i++) {
        const struct inlet inlet = pass->inlets[i];
        if (inlet.is_free != is_free || --pass->counters[inlet.counter])
            continue;
        const sup_state_t source = sup_graph_source(pass->graph, inlet.counter);
        if (pass->lower_bounds[source] == SUP_INFINITE) {
            pass->lower_bounds[source] = bound;
            SUP_PUSH(pass->graph->ctx, &pass->queue, source);
        }
    }
    return 0;
}

static int run(struct pass *pass) {
    const struct sup_graph *graph = pass->graph;
    const uint32_t states = graph->state_count;
    SUP_TRY(SUP_NEW(graph->ctx, &pass->lower_bounds, states));
    SUP_TRY(SUP_NEW(graph->ctx, &pass->rows, (size_t)states + 2));
    SUP_TRY(SUP_NEW(graph->ctx, &pass->counters, graph->rows[states]));
    for (sup_state_t state = 0; state < states; state++) {
        if (graph->ranks[state] == 0)
            SUP_PUSH(graph->ctx, &pass->queue, state);
        else
            pass->lower_bounds[state] = SUP_INFINITE;
        add_inlets(pass, state, false);
    }
    for (sup_state_t state = 0; state < states; state++)
        pass->rows[state + 2] += pass->rows[state + 1];
    SUP_TRY(SUP_NEW(graph->ctx, &pass->inlets, pass->rows[states + 1]));
    for (sup_state_t state = 0; state < states; state++)
        add_inlets(pass, state, true);

    size_t first = 0;
    for (uint32_t bound = 0; first < pass->queue.count; bound++) {
        for (size_t place = first; place < pass->queue.count; place++) {
            SUP_TRY(sup_tick(graph->ctx, "estimates", place, states));
            SUP_TRY(follow_inlets(pass, pass->queue.items[place], true, bound));
        }
        for (const size_t end = pass->queue.count; first < end; first++)
            SUP_TRY(follow_inlets(pass, pass->queue.items[first], false, bound + 1));
    }
    return 0;
}

int sup_lower_bounds_new(const struct sup_graph *graph, uint32_t **lower_bounds) {
    struct pass pass = {.graph = graph};
    const int error = run(&pass);
    *lower_bounds = pass.lower_bounds;
    sup_free(graph->ctx, pass.rows);
    sup_free(graph->ctx, pass.inlets);
    sup_free(graph->ctx, pass.counters);
    sup_free(graph->ctx, pass.queue.items);
    return error;
}
