/* The calls that read a product by the numbers of its states, which only this engine has. */
#include <stdio.h>
#include <string.h>

#include "explicit/explicit.h"

static const struct sup_graph *graph_of(const sup_product_t *product) {
    return sup_explicit_of(product) ? &sup_explicit_of(product)->graph : NULL;
}

uint32_t sup_product_state_count(const sup_product_t *product) {
    return graph_of(product) ? graph_of(product)->state_count : 0;
}

uint64_t sup_product_transition_count(const sup_product_t *product) {
    return graph_of(product) ? graph_of(product)->rows[graph_of(product)->state_count] : 0;
}

uint32_t sup_product_initial_count(const sup_product_t *product) {
    return graph_of(product) ? graph_of(product)->initial_count : 0;
}

uint32_t sup_product_alpha(const sup_product_t *product) {
    return graph_of(product) ? sup_explicit_of(product)->pending_count + 1 : 0;
}

uint32_t sup_product_rank(const sup_product_t *product, sup_state_t state) {
    return state < sup_product_state_count(product) ? graph_of(product)->ranks[state] : SUP_NONE;
}

uint32_t sup_product_goal_state(const sup_product_t *product, sup_state_t state) {
    const struct sup_explicit *self = sup_explicit_of(product);
    if (state >= sup_product_state_count(product))
        return SUP_NONE;
    const uint64_t *key = self->keys + state * self->key_words;
    const uint32_t goal = sup_field_get(&self->goal_field, key);
    return goal == self->broken_goal ? SUP_NONE : goal;
}

uint32_t sup_product_local_state(const sup_product_t *product, sup_state_t state,
                                 uint32_t automaton) {
    const struct sup_explicit *self = sup_explicit_of(product);
    if (sup_product_goal_state(product, state) == SUP_NONE || automaton >= self->part_count)
        return SUP_NONE;
    const struct sup_part *part = &self->parts[automaton];
    if (!part->in_use || (part->is_requirement && graph_of(product)->ranks[state] == 0))
        return SUP_NONE;
    return sup_field_get(&part->field, self->keys + state * self->key_words);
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
    const struct sup_explicit *self = sup_explicit_of(product);
    uint32_t parts_in_use = 0;
    for (uint32_t automaton = 0; automaton < self->part_count; automaton++)
        parts_in_use += self->parts[automaton].in_use;

    for (uint32_t automaton = 0; automaton < self->part_count; automaton++) {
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
        if (graph_of(product)->ranks[state] != 0)
            snprintf(goal, sizeof goal, "goal %lu)",
                     (unsigned long)sup_product_goal_state(product, state));
        put_text(&out, "(");
        put_local_states(&out, product, state);
        put_text(&out, goal);
    }
    return out.length;
}

uint32_t sup_product_move_count(const sup_product_t *product, sup_state_t state) {
    if (state >= sup_product_state_count(product))
        return 0;
    return graph_of(product)->rows[state + 1] - graph_of(product)->rows[state];
}

sup_event_t sup_product_move_event(const sup_product_t *product, sup_state_t state, uint32_t move) {
    if (move >= sup_product_move_count(product, state))
        return SUP_NONE;
    return graph_of(product)->events[graph_of(product)->rows[state] + move];
}

sup_state_t sup_product_move_target(const sup_product_t *product, sup_state_t state,
                                    uint32_t move) {
    if (move >= sup_product_move_count(product, state))
        return SUP_NONE;
    return graph_of(product)->targets[graph_of(product)->rows[state] + move];
}

int sup_product_move_class(const sup_product_t *product, sup_state_t state, uint32_t move) {
    const sup_event_t event = sup_product_move_event(product, state, move);
    if (event == SUP_NONE)
        return SUP_ERR_ARGUMENT;
    const struct sup_graph *graph = graph_of(product);
    struct sup_step step = sup_graph_steps(graph, state);
    while (move > 0 && graph->events[step.end + move - 1] == event)
        move--;
    step.end += move;
    sup_graph_next(graph, &step);
    if (step.value == SUP_INFINITE)
        return SUP_MOVE_ILLEGAL;
    return step.value < graph_of(product)->ranks[state] ? SUP_MOVE_LEGAL : SUP_MOVE_NEUTRAL;
}
