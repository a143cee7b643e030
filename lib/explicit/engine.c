/* The engine that lists states, as the rest of the library sees it. */
#include "explicit/reasons/reasons.h"

static int build(sup_product_t *product, const sup_problem_t *problem) {
    struct sup_explicit *self = (struct sup_explicit *)product;
    self->graph = (struct sup_graph){.ctx = product->ctx,
                                     .traits = product->traits,
                                     .task_count = product->task_count,
                                     .event_count = product->event_count,
                                     .flags = product->flags};
    SUP_TRY(sup_explicit_explore(self, problem));
    SUP_TRY(sup_graph_solve(&self->graph));
    product->controllable = sup_graph_initial_rank(&self->graph) != SUP_INFINITE;
    return 0;
}

static void release(sup_product_t *product) {
    struct sup_explicit *self = (struct sup_explicit *)product;
    sup_strategy_release(product->ctx, &self->strategy);
    sup_graph_release(&self->graph);
    sup_free(product->ctx, self->task_states.items);
    sup_free(product->ctx, self->task_ends.items);
    sup_free(product->ctx, self->values);
    sup_free(product->ctx, self->keys);
    sup_free(product->ctx, self->parts);
    sup_free(product->ctx, self->variables);
}

static bool is_ever_in_doubt(const struct sup_graph *graph, const sup_ids_t *states) {
    for (sup_state_t first = 0; first < graph->initial_count; first++)
        if (sup_graph_group_end(graph, first) != first + 1)
            return true;
    for (size_t i = 0; i < states->count; i++)
        for (struct sup_step step = sup_graph_steps(graph, states->items[i]);
             sup_graph_next(graph, &step);)
            if (sup_is_silent(graph, step.event) ||
                (step.end > step.first + 1 && step.value != SUP_INFINITE))
                return true;
    return false;
}

static int count_closed_loop(const struct sup_graph *graph, uint64_t *count) {
    sup_ids_t states = {0};
    int error = sup_graph_list_reachable(graph, false, &states);
    if (!error && !sup_graph_is(graph, SUP_TRAIT_MEASURED) && is_ever_in_doubt(graph, &states))
        error = SUP_ERR_UNSUPPORTED;
    *count = states.count;
    sup_free(graph->ctx, states.items);
    return error;
}

static bool is_broken(const struct sup_explicit *self, sup_state_t state) {
    return sup_field_get(&self->goal_field, self->keys + state * self->key_words) ==
           self->broken_goal;
}

static uint64_t count_lost_initial(const struct sup_explicit *self) {
    uint64_t number = self->forbidden_initial;
    for (sup_state_t state = 0; state < self->graph.initial_count; state++)
        number += self->graph.ranks[state] == SUP_INFINITE && !is_broken(self, state);
    return number;
}

/* Forbidden initial states may keep their values, to be told apart, but count as one lost state. */
static uint32_t count_lost_twins(const struct sup_explicit *self) {
    uint32_t broken = 0;
    for (sup_state_t state = 0; self->forbidden_initial && state < self->keyed_count; state++)
        broken += is_broken(self, state);
    return broken ? broken - 1 : 0;
}

static int count(const sup_product_t *product, int which, sup_buffer_t *digits) {
    const struct sup_graph *graph = &sup_explicit_of(product)->graph;
    /* The classical problem's own task is a device, and is not counted. */
    const uint32_t states = product->traits & SUP_TRAIT_CLASSICAL
                                ? sup_explicit_of(product)->keyed_count
                                : graph->state_count;
    uint64_t number = 0;
    if (which == SUP_COUNT_STATES)
        number = states - count_lost_twins(sup_explicit_of(product));
    if (which == SUP_COUNT_TRANSITIONS)
        number = graph->rows[states];
    if (which == SUP_COUNT_CLOSED_LOOP)
        SUP_TRY(count_closed_loop(graph, &number));
    if (which == SUP_COUNT_LOST_INITIAL)
        number = count_lost_initial(sup_explicit_of(product));
    sup_buffer_printf(digits, "%llu", (unsigned long long)number);
    return 0;
}

static void find_occurring(const sup_product_t *product, bool *occurs) {
    const struct sup_graph *graph = &sup_explicit_of(product)->graph;
    for (uint32_t move = 0; move < graph->rows[graph->state_count]; move++)
        occurs[graph->events[move]] = true;
}

static int explain_failure(sup_explanation_t *explanation) {
    const sup_product_t *product = explanation->product;
    if (!product->controllable)
        return sup_explain_uncontrollable(explanation);
    const bool is_one_errand = !product->traits && !product->signals.count;
    if (product->outcome.verdict == SUP_VERDICT_NONE && is_one_errand)
        return sup_explain_ambiguity(explanation);
    return sup_explain_blindness(explanation);
}

const struct sup_engine sup_explicit_engine = {
    .id = SUP_ENGINE_EXPLICIT,
    .product_size = sizeof(struct sup_explicit),
    .has_tables = true,
    .build = build,
    .release = release,
    .solve = sup_explicit_solve,
    .compile = sup_explicit_compile,
    .count = count,
    .find_occurring = find_occurring,
    .try_flags = sup_explicit_try_flags,
    .explain_failure = explain_failure,
    .explain_observability = sup_explain_observability,
    .explain_disabled = sup_explain_disabled,
    .forget = sup_forget_game,
};
