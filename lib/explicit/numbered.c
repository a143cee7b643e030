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
    if (state >= self->keyed_count)
        return self->task_states.items[state - self->keyed_count];
    const uint32_t goal = sup_field_get(&self->goal_field, sup_explicit_key(self, state));
    return goal == self->broken_goal ? SUP_NONE : goal;
}

sup_task_t sup_product_state_task(const sup_product_t *product, sup_state_t state) {
    const struct sup_explicit *self = sup_explicit_of(product);
    if (state >= sup_product_state_count(product) || sup_product_task_count(product) == 0 ||
        state < self->keyed_count)
        return SUP_NONE;
    sup_task_t task = 0;
    while (state >= self->task_ends.items[task])
        task++;
    return task;
}

bool sup_product_state_is_met(const sup_product_t *product, sup_state_t state) {
    return state < sup_product_state_count(product) && sup_bits_has(graph_of(product)->met, state);
}

sup_state_t sup_product_start_target(const sup_product_t *product, sup_state_t state,
                                     sup_task_t task) {
    if (state >= sup_product_state_count(product) || task >= sup_product_task_count(product))
        return SUP_NONE;
    const struct sup_graph *graph = graph_of(product);
    return graph->targets[sup_graph_start(graph, graph->sites[state], task)];
}

uint32_t sup_product_local_state(const sup_product_t *product, sup_state_t state,
                                 uint32_t automaton) {
    const struct sup_explicit *self = sup_explicit_of(product);
    if (sup_product_goal_state(product, state) == SUP_NONE || automaton >= self->part_count)
        return SUP_NONE;
    const struct sup_part *part = &self->parts[automaton];
    const bool has_ended =
        !sup_graph_binds(&self->graph, state) && !(product->traits & SUP_TRAIT_MEASURED);
    if (!part->in_use || (part->is_requirement && has_ended))
        return SUP_NONE;
    return sup_field_get(&part->field, sup_explicit_key(self, state));
}

/*
 * Text for a caller's buffer: what does not fit is only counted. sup_network_print cannot serve
 * here, as naming a state may neither allocate nor fail, and the product keeps no network.
 */
struct clipped_text {
    char *text;
    size_t capacity;
    size_t length;
    bool has_parts;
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

static void begin_part(struct clipped_text *out) {
    put_text(out, out->has_parts ? ", " : "");
    out->has_parts = true;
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
        begin_part(out);
        if (parts_in_use > 1) {
            put_name(out, sup_des_automaton_name(product->des, automaton));
            put_text(out, ".");
        }
        put_name(out, sup_des_state_name(product->des, automaton, local));
    }
}

static void put_value(struct clipped_text *out, const sup_des_t *des, uint32_t variable,
                      uint32_t place) {
    const int32_t value = (int32_t)((int64_t)sup_des_variable_low(des, variable) + place);
    const char *name = sup_des_value_name(des, variable, value);
    char digits[sizeof "-2147483648"];
    snprintf(digits, sizeof digits, "%ld", (long)value);
    if (sup_des_variable_type(des, variable) == SUP_TYPE_ENUMERATION)
        put_name(out, name);
    else
        put_text(out, name ? name : digits);
}

static void put_values(struct clipped_text *out, const sup_product_t *product, sup_state_t state) {
    const struct sup_explicit *self = sup_explicit_of(product);
    for (uint32_t i = 0; i < self->variable_count; i++) {
        if (!self->variables[i].in_use)
            continue;
        begin_part(out);
        put_name(out, sup_des_variable_name(product->des, i));
        put_text(out, "=");
        put_value(out, product->des, i,
                  sup_field_get(&self->variables[i].field, sup_explicit_key(self, state)));
    }
}

static void put_phase(struct clipped_text *out, const sup_product_t *product, sup_state_t state) {
    const bool is_met = sup_product_state_is_met(product, state);
    const char *task = sup_product_task_name(product, sup_product_state_task(product, state));
    if (!task && !product->has_goal)
        return;
    begin_part(out);
    put_text(out, task ? "task " : "goal");
    if (task)
        put_name(out, task);
    char number[sizeof " 4294967295"] = " met";
    if (!is_met)
        snprintf(number, sizeof number, " %lu",
                 (unsigned long)sup_product_goal_state(product, state));
    put_text(out, number);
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
        put_text(&out, "(");
        put_local_states(&out, product, state);
        put_values(&out, product, state);
        put_phase(&out, product, state);
        put_text(&out, ")");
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
    return sup_is_legal(graph, state, &step) ? SUP_MOVE_LEGAL : SUP_MOVE_NEUTRAL;
}
