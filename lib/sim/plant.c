#include "sim/plant.h"

#include <stdlib.h>

#include "io/text.h"

struct component {
    uint32_t automaton;
    bool is_requirement;
    struct adjacency adjacency;
    uint32_t *initial;
    uint32_t initial_count;
};

struct event_use {
    bool in_some_alphabet;
    uint32_t plants;       /* that have the event in their alphabet */
    uint32_t ready;        /* of those, the ones that can take it now */
    uint32_t last_counted; /* the latest of those */
};

static void init_component(struct plant *plant, uint32_t automaton) {
    const sup_des_t *des = plant->job->des;
    struct component *component = &plant->components[plant->component_count++];
    component->automaton = automaton;
    component->is_requirement = sup_des_automaton_kind(des, automaton) == SUP_KIND_REQUIREMENT;
    component->adjacency = adjacency_of(des, automaton);

    size_t capacity = 0;
    for (uint32_t state = 0; state < sup_des_state_count(des, automaton); state++) {
        if (!(sup_des_state_flags(des, automaton, state) & SUP_STATE_INITIAL))
            continue;
        component->initial = reserve(component->initial, &capacity,
                                     (size_t)component->initial_count + 1, sizeof state);
        component->initial[component->initial_count++] = state;
    }
    for (sup_event_t event = 0; event < sup_des_event_count(des); event++) {
        if (sup_des_in_alphabet(des, automaton, event)) {
            plant->events[event].in_some_alphabet = true;
            plant->events[event].plants += !component->is_requirement;
        }
    }
}

void plant_init(struct plant *plant, const struct job *job) {
    const uint32_t automata = sup_des_automaton_count(job->des);
    const uint32_t events = sup_des_event_count(job->des);
    *plant = (struct plant){
        .job = job,
        .components = allocate(automata, sizeof *plant->components),
        .events = allocate(events, sizeof *plant->events),
        .locals = allocate(automata, sizeof *plant->locals),
        .possible = allocate(events, sizeof *plant->possible),
    };
    letters_init(&plant->letters, job->des, job->spec);
    for (uint32_t a = 0; a < automata; a++)
        if (sup_des_automaton_in_use(job->des, a))
            init_component(plant, a);
}

void plant_free(struct plant *plant) {
    for (uint32_t i = 0; i < plant->component_count; i++) {
        adjacency_free(&plant->components[i].adjacency);
        free(plant->components[i].initial);
    }
    letters_free(&plant->letters);
    free(plant->components);
    free(plant->events);
    free(plant->locals);
    free(plant->possible);
}

uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

/* SplitMix64. */
uint32_t plant_random(struct plant *plant, uint32_t bound) {
    plant->random += 0x9E3779B97F4A7C15U;
    return (uint32_t)((scramble(plant->random) >> 32) * bound >> 32);
}

bool plant_met_goal(const struct plant *plant) {
    return plant->goal_state == sup_spec_accepting_state(plant->job->spec);
}

static void count_ready(struct plant *plant, const struct component *component) {
    const struct adjacency *adjacency = &component->adjacency;
    const uint32_t local = plant->locals[component->automaton];
    for (uint32_t i = adjacency->rows[local]; i < adjacency->rows[local + 1]; i++) {
        struct event_use *use = &plant->events[adjacency->transitions[i].event];
        use->ready += use->ready == 0 || use->last_counted != component->automaton;
        use->last_counted = component->automaton;
    }
}

static void find_possible(struct plant *plant) {
    for (uint32_t i = 0; i < plant->component_count; i++)
        if (!plant->components[i].is_requirement)
            count_ready(plant, &plant->components[i]);

    plant->possible_count = 0;
    for (sup_event_t event = 0; event < sup_des_event_count(plant->job->des); event++) {
        struct event_use *use = &plant->events[event];
        if (use->in_some_alphabet && use->ready == use->plants)
            plant->possible[plant->possible_count++] = event;
        use->ready = 0;
    }
}

static bool stands_for_plant(const struct plant *plant, sup_state_t state) {
    const sup_product_t *product = plant->job->product;
    const uint32_t goal_state = sup_product_goal_state(product, state);
    if (goal_state == SUP_NONE || (plant->letters.understood && goal_state != plant->goal_state))
        return false;
    for (uint32_t i = 0; i < plant->component_count; i++) {
        const uint32_t automaton = plant->components[i].automaton;
        const uint32_t local = sup_product_local_state(product, state, automaton);
        if (local != SUP_NONE && local != plant->locals[automaton])
            return false;
    }
    return true;
}

static sup_state_t find_in_product(const struct plant *plant, sup_event_t event) {
    const sup_product_t *product = plant->job->product;
    if (event == SUP_NONE) {
        for (sup_state_t state = 0; state < sup_product_initial_count(product); state++)
            if (stands_for_plant(plant, state))
                return state;
        return SUP_NONE;
    }
    for (uint32_t move = 0; move < sup_product_move_count(product, plant->state); move++) {
        const sup_state_t target = sup_product_move_target(product, plant->state, move);
        if (sup_product_move_event(product, plant->state, move) == event &&
            stands_for_plant(plant, target))
            return target;
    }
    return SUP_NONE;
}

/* Follows the automata, which have just moved, with the goal and the product. */
static const char *arrive(struct plant *plant, sup_event_t event) {
    const struct job *job = plant->job;
    for (uint32_t i = 0; i < plant->component_count; i++) {
        const uint32_t a = plant->components[i].automaton;
        if (sup_des_state_flags(job->des, a, plant->locals[a]) & SUP_STATE_FORBIDDEN)
            return "the plant entered a forbidden state";
    }
    plant->goal_state = sup_spec_next(job->spec, plant->goal_state,
                                      letters_read(&plant->letters, plant->locals, event));
    const sup_state_t state = find_in_product(plant, event);
    if (state == SUP_NONE)
        return "the product lacks the state that the plant is in";
    plant->state = state;
    plant->goal_state = sup_product_goal_state(job->product, state);
    if (plant->goal_state == sup_spec_rejecting_state(job->spec))
        return "the goal can no longer be met";
    find_possible(plant);
    return NULL;
}

const char *plant_start(struct plant *plant, sup_state_t aim) {
    for (uint32_t i = 0; i < plant->component_count; i++) {
        const struct component *component = &plant->components[i];
        uint32_t local = sup_product_local_state(plant->job->product, aim, component->automaton);
        if (local == SUP_NONE)
            local = component->initial[plant_random(plant, component->initial_count)];
        plant->locals[component->automaton] = local;
    }
    plant->goal_state = 0;
    plant->state = SUP_NONE;
    return arrive(plant, SUP_NONE);
}

/* Returns SUP_NONE if the automaton has no such transition. */
static uint32_t choose_target(struct plant *plant, const struct component *component,
                              sup_event_t event, uint32_t wanted) {
    const struct adjacency *adjacency = &component->adjacency;
    const uint32_t local = plant->locals[component->automaton];
    uint32_t chosen = SUP_NONE;
    uint32_t seen = 0;
    for (uint32_t i = adjacency->rows[local]; i < adjacency->rows[local + 1]; i++) {
        const struct transition transition = adjacency->transitions[i];
        if (transition.event != event)
            continue;
        if (transition.target == wanted)
            return wanted;
        if (++seen == 1 || plant_random(plant, seen) == 0)
            chosen = transition.target;
    }
    return chosen;
}

const char *plant_move(struct plant *plant, sup_event_t event, sup_state_t aim) {
    const struct job *job = plant->job;
    for (uint32_t i = 0; i < plant->component_count; i++) {
        const struct component *component = &plant->components[i];
        const uint32_t automaton = component->automaton;
        if (!sup_des_in_alphabet(job->des, automaton, event))
            continue;
        const uint32_t wanted = sup_product_local_state(job->product, aim, automaton);
        const uint32_t target = choose_target(plant, component, event, wanted);
        if (target == SUP_NONE)
            return component->is_requirement ? "the plant broke a requirement"
                                             : "the product has a move that the plant lacks";
        plant->locals[automaton] = target;
    }
    return arrive(plant, event);
}
