/* Making a product and reading it. */
#include "explicit/explicit.h"

#include <stdio.h>
#include <string.h>

static int copy_events(sup_product_t *product) {
    struct sup_graph *graph = &product->graph;
    graph->event_count = sup_des_event_count(product->des);
    SUP_TRY(SUP_NEW(graph->ctx, &graph->flags, graph->event_count));
    SUP_TRY(SUP_NEW(graph->ctx, &product->priorities, graph->event_count));
    for (sup_event_t event = 0; event < graph->event_count; event++) {
        const char *name = sup_des_event_name(product->des, event);
        uint32_t id;
        SUP_TRY(sup_names_intern(graph->ctx, &product->event_names, name, strlen(name), &id));
        graph->flags[event] = (uint8_t)sup_des_event_flags(product->des, event);
        product->priorities[event] = event;
    }
    return 0;
}

static int note_revisions(sup_product_t *product) {
    SUP_TRY(SUP_NEW(product->graph.ctx, &product->revisions, product->des->automata.count));
    for (size_t i = 0; i < product->des->automata.count; i++)
        product->revisions[i] = product->des->automata.items[i].revision;
    return 0;
}

static int build(sup_product_t *product, const sup_spec_t *spec) {
    SUP_TRY(SUP_NEW(product->graph.ctx, &product->supervisor_count, 1));
    atomic_init(product->supervisor_count, 0);
    SUP_TRY(copy_events(product));
    SUP_TRY(note_revisions(product));
    SUP_TRY(sup_product_explore(product, spec));
    return sup_graph_rank(&product->graph);
}

int sup_product_new(const sup_des_t *des, const sup_spec_t *spec, sup_product_t **product) {
    if (!des || !spec || !product)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    SUP_TRY(sup_des_check_composable(des));

    sup_product_t *made;
    SUP_TRY(SUP_NEW(des->ctx, &made, 1));
    made->des = des;
    made->graph.ctx = des->ctx;
    made->solution.least_deadline = SUP_INFINITE;
    const int error = build(made, spec);
    if (error)
        sup_product_free(made);
    else
        *product = made;
    return error;
}

void sup_product_free(sup_product_t *product) {
    if (!product)
        return;
    sup_ctx_t *ctx = product->graph.ctx;
    sup_solution_release(ctx, &product->solution);
    sup_names_release(ctx, &product->event_names);
    sup_free(ctx, product->graph.flags);
    sup_free(ctx, product->graph.rows);
    sup_free(ctx, product->graph.events);
    sup_free(ctx, product->graph.targets);
    sup_free(ctx, product->graph.ranks);
    sup_free(ctx, product->keys);
    sup_free(ctx, product->parts);
    sup_free(ctx, product->revisions);
    sup_free(ctx, product->priorities);
    sup_free(ctx, product->supervisor_count);
    sup_free(ctx, product);
}

static int place_events(const sup_product_t *product, const sup_event_t *events, size_t count,
                        uint32_t *places) {
    const struct sup_graph *graph = &product->graph;
    for (sup_event_t event = 0; event < graph->event_count; event++)
        places[event] = SUP_NONE;
    uint32_t next = 0;
    for (size_t i = 0; i < count; i++) {
        if (events[i] >= graph->event_count)
            return SUP_FAIL(graph->ctx, SUP_ERR_ARGUMENT, "the priorities have an unknown event");
        if (places[events[i]] != SUP_NONE)
            return SUP_FAIL(graph->ctx, SUP_ERR_ARGUMENT, "the priorities have \"%s\" twice",
                            sup_names_get(&product->event_names, events[i]));
        places[events[i]] = next++;
    }
    for (sup_event_t event = 0; event < graph->event_count; event++)
        if (places[event] == SUP_NONE)
            places[event] = next++;
    return 0;
}

int sup_product_set_priorities(sup_product_t *product, const sup_event_t *events, size_t count) {
    if (!product || (count && !events))
        return SUP_FAIL_NULL(product ? product->graph.ctx : NULL);
    sup_ctx_t *ctx = product->graph.ctx;
    if (product->solution.method != SUP_METHOD_AUTO)
        return SUP_FAIL(ctx, SUP_ERR_STATE, "priorities must be set before the product is solved");

    uint32_t *places;
    SUP_TRY(SUP_NEW(ctx, &places, product->graph.event_count));
    const int error = place_events(product, events, count, places);
    if (!error)
        memcpy(product->priorities, places, product->graph.event_count * sizeof *places);
    sup_free(ctx, places);
    return error;
}

int sup_product_verdict(const sup_product_t *product) {
    return product ? product->solution.verdict : SUP_VERDICT_UNDECIDED;
}

int sup_product_method(const sup_product_t *product) {
    return product ? product->solution.method : SUP_METHOD_AUTO;
}

uint32_t sup_product_least_deadline(const sup_product_t *product) {
    return product ? product->solution.least_deadline : SUP_INFINITE;
}

bool sup_product_is_controllable(const sup_product_t *product) {
    return product && sup_graph_initial_rank(&product->graph) != SUP_INFINITE;
}

uint32_t sup_product_state_count(const sup_product_t *product) {
    return product ? product->graph.state_count : 0;
}

uint64_t sup_product_transition_count(const sup_product_t *product) {
    return product ? product->graph.rows[product->graph.state_count] : 0;
}

uint32_t sup_product_initial_count(const sup_product_t *product) {
    return product ? product->graph.initial_count : 0;
}

uint32_t sup_product_alpha(const sup_product_t *product) {
    return product ? product->pending_count + 1 : 0;
}

uint32_t sup_product_rank(const sup_product_t *product, sup_state_t state) {
    return state < sup_product_state_count(product) ? product->graph.ranks[state] : SUP_NONE;
}

uint32_t sup_product_goal_state(const sup_product_t *product, sup_state_t state) {
    if (state >= sup_product_state_count(product))
        return SUP_NONE;
    const uint64_t *key = product->keys + state * product->key_words;
    const uint32_t goal = sup_field_get(&product->goal_field, key);
    return goal == product->broken_goal ? SUP_NONE : goal;
}

uint32_t sup_product_local_state(const sup_product_t *product, sup_state_t state,
                                 uint32_t automaton) {
    if (sup_product_goal_state(product, state) == SUP_NONE || automaton >= product->part_count)
        return SUP_NONE;
    const struct sup_part *part = &product->parts[automaton];
    if (!part->in_use || (part->is_requirement && product->graph.ranks[state] == 0))
        return SUP_NONE;
    return sup_field_get(&part->field, product->keys + state * product->key_words);
}

/* Text for a caller's buffer: what does not fit is only counted. */
struct clipped_text {
    char *text;
    size_t capacity;
    size_t length;
};

static size_t room_in(const struct clipped_text *out) {
    return out->length < out->capacity ? out->capacity - out->length : 0;
}

static void put_text(struct clipped_text *out, const char *text) {
    if (room_in(out))
        snprintf(out->text + out->length, room_in(out), "%s", text);
    out->length += strlen(text);
}

static void put_name(struct clipped_text *out, const char *name) {
    out->length +=
        sup_name_quote(name, room_in(out) ? out->text + out->length : NULL, room_in(out));
}

static void put_local_states(struct clipped_text *out, const sup_product_t *product,
                             sup_state_t state) {
    uint32_t parts_in_use = 0;
    for (uint32_t automaton = 0; automaton < product->part_count; automaton++)
        parts_in_use += product->parts[automaton].in_use;

    for (uint32_t automaton = 0; automaton < product->part_count; automaton++) {
        const uint32_t local = sup_product_local_state(product, state, automaton);
        if (local == SUP_NONE)
            continue;
        if (parts_in_use > 1) {
            put_name(out, sup_des_automaton_name(product->des, automaton));
            put_text(out, ".");
        }
        put_name(out, sup_des_state_name(product->des, automaton, local));
        put_text(out, ", ");
    }
}

size_t sup_product_state_name(const sup_product_t *product, sup_state_t state, char *text,
                              size_t capacity) {
    struct clipped_text out = {.capacity = capacity};
    out.text = text;
    if (state >= sup_product_state_count(product)) {
        put_text(&out, "");
    } else if (sup_product_is_broken(product, state)) {
        put_text(&out, "(requirement broken)");
    } else {
        char goal[32] = "goal met)";
        if (product->graph.ranks[state] != 0)
            snprintf(goal, sizeof goal, "goal %lu)",
                     (unsigned long)sup_product_goal_state(product, state));
        put_text(&out, "(");
        put_local_states(&out, product, state);
        put_text(&out, goal);
    }
    return out.length;
}

void sup_product_print_state(const sup_product_t *product, sup_state_t state, sup_buffer_t *text) {
    const size_t length = sup_product_state_name(product, state, NULL, 0);
    char *place = sup_buffer_extend(text, length);
    if (place)
        sup_product_state_name(product, state, place, length + 1);
}

uint32_t sup_product_move_count(const sup_product_t *product, sup_state_t state) {
    if (state >= sup_product_state_count(product))
        return 0;
    return product->graph.rows[state + 1] - product->graph.rows[state];
}

sup_event_t sup_product_move_event(const sup_product_t *product, sup_state_t state, uint32_t move) {
    if (move >= sup_product_move_count(product, state))
        return SUP_NONE;
    return product->graph.events[product->graph.rows[state] + move];
}

sup_state_t sup_product_move_target(const sup_product_t *product, sup_state_t state,
                                    uint32_t move) {
    if (move >= sup_product_move_count(product, state))
        return SUP_NONE;
    return product->graph.targets[product->graph.rows[state] + move];
}

int sup_product_move_class(const sup_product_t *product, sup_state_t state, uint32_t move) {
    const sup_event_t event = sup_product_move_event(product, state, move);
    if (event == SUP_NONE)
        return SUP_ERR_ARGUMENT;
    const struct sup_graph *graph = &product->graph;
    struct sup_step step = sup_graph_steps(graph, state);
    while (move > 0 && graph->events[step.end + move - 1] == event)
        move--;
    step.end += move;
    sup_graph_next(graph, &step);
    if (step.value == SUP_INFINITE)
        return SUP_MOVE_ILLEGAL;
    return step.value < product->graph.ranks[state] ? SUP_MOVE_LEGAL : SUP_MOVE_NEUTRAL;
}
