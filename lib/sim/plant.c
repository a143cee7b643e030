#include "sim/plant.h"

#include <stdlib.h>

#include "logic/conjuncts.h"

static int compile_part(struct sup_plant *plant, const struct sup_component *component) {
    const struct sup_automaton *automaton = &plant->des->automata.items[component->automaton];
    struct sup_plant_part *part = &plant->parts[component->automaton];
    part->field = component->field;
    for (uint32_t state = 0; state < component->state_count; state++)
        if (automaton->state_flags.items[state] & SUP_STATE_INITIAL)
            SUP_PUSH(plant->des->ctx, &part->initial, state);
    return sup_adjacency_of(plant->des->ctx, automaton, &part->adjacency);
}

int sup_plant_compile(struct sup_plant *plant) {
    sup_ctx_t *ctx = plant->des->ctx;
    struct sup_network *network = &plant->network;
    SUP_TRY(sup_spec_complete(plant->spec));
    SUP_TRY(sup_network_compile(network, plant->des, true));
    plant->goal_field = sup_network_add_field(network, sup_spec_state_count(plant->spec));
    SUP_TRY(SUP_NEW(ctx, &plant->key, network->key_words));
    SUP_TRY(SUP_NEW(ctx, &plant->letter, sup_spec_atom_count(plant->spec)));
    SUP_TRY(SUP_NEW(ctx, &plant->parts, plant->des->automata.count));
    plant->part_count = sup_des_automaton_count(plant->des);
    for (size_t i = 0; i < network->components.count; i++)
        if (network->components.items[i].automaton != SUP_NONE)
            SUP_TRY(compile_part(plant, &network->components.items[i]));

    /* The warnings about atoms were given when the supervisor's product was made. */
    const sup_notice_fn notice = ctx->notice;
    ctx->notice = NULL;
    const int error = sup_atoms_bind(plant->des, plant->spec, &plant->meanings);
    ctx->notice = notice;
    return error;
}

void sup_plant_release(struct sup_plant *plant) {
    sup_ctx_t *ctx = plant->des->ctx;
    for (uint32_t a = 0; a < plant->part_count; a++) {
        sup_free(ctx, plant->parts[a].adjacency.first);
        sup_free(ctx, plant->parts[a].initial.items);
    }
    sup_free(ctx, plant->parts);
    sup_free(ctx, plant->letter);
    sup_free(ctx, plant->key);
    sup_free(ctx, plant->possible.items);
    sup_moves_release(ctx, &plant->moves);
    sup_atoms_free(ctx, plant->meanings, sup_spec_atom_count(plant->spec));
    sup_network_release(&plant->network);
}

/* SplitMix64, which gives the same numbers on every host. */
static uint32_t random_below(struct sup_plant *plant, size_t bound) {
    uint64_t bits = plant->random += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return (uint32_t)(((bits ^ bits >> 31) >> 32) * bound >> 32);
}

bool sup_plant_prefers(struct sup_plant *plant, uint32_t count) {
    return count == 1 || random_below(plant, count) == 0;
}

uint32_t sup_plant_local_state(const struct sup_plant *plant, uint32_t automaton) {
    if (automaton >= plant->part_count || plant->parts[automaton].initial.count == 0)
        return SUP_NONE;
    return sup_field_get(&plant->parts[automaton].field, plant->key);
}

bool sup_plant_met_goal(const struct sup_plant *plant) {
    return sup_field_get(&plant->goal_field, plant->key) == sup_spec_accepting_state(plant->spec);
}

int sup_plant_look_ahead(struct sup_plant *plant) {
    sup_ids_t *possible = &plant->possible;
    plant->moves.count = possible->count = 0;
    SUP_TRY(sup_network_expand(&plant->network, plant->key, true, &plant->moves));
    for (size_t move = 0; move < plant->moves.count; move++)
        SUP_PUSH(plant->des->ctx, possible, plant->moves.events[move] & ~SUP_MOVE_REFUSED);
    possible->count = sup_sort_unique(possible->items, possible->count);
    return 0;
}

/* Tells whether some automaton in use is in a state that has the flag, or in one that lacks it. */
static bool some_state_is(const struct sup_plant *plant, uint32_t flag, bool set) {
    for (uint32_t a = 0; a < plant->part_count; a++) {
        const uint32_t local = sup_plant_local_state(plant, a);
        if (local != SUP_NONE && ((sup_des_state_flags(plant->des, a, local) & flag) != 0) == set)
            return true;
    }
    return false;
}

static int compare_places(const void *first, const void *second) {
    const struct sup_local_state *a = first;
    const struct sup_local_state *b = second;
    if (a->automaton != b->automaton)
        return a->automaton < b->automaton ? -1 : 1;
    return (a->state > b->state) - (a->state < b->state);
}

static bool holds(const struct sup_plant *plant, const struct sup_meaning *atom,
                  sup_event_t event) {
    if (atom->kind == SUP_MEANS_EVENT)
        return atom->event == event;
    if (atom->kind == SUP_MEANS_MARKED)
        return !some_state_is(plant, SUP_STATE_MARKED, false);
    const struct sup_local_state *places = atom->states.items;
    const size_t count = atom->states.count;
    for (uint32_t a = 0; count > 0 && a <= places[count - 1].automaton; a++) {
        const struct sup_local_state place = {a, sup_plant_local_state(plant, a)};
        if (bsearch(&place, places, count, sizeof place, compare_places))
            return true;
    }
    return false;
}

static bool stands_for_plant(const struct sup_plant *plant, sup_state_t state) {
    for (uint32_t a = 0; a < plant->part_count; a++) {
        const uint32_t local = sup_product_local_state(plant->product, state, a);
        if (local != SUP_NONE && local != sup_plant_local_state(plant, a))
            return false;
    }
    return sup_product_goal_state(plant->product, state) ==
           sup_field_get(&plant->goal_field, plant->key);
}

static sup_state_t find_in_product(const struct sup_plant *plant, sup_event_t event) {
    const sup_product_t *product = plant->product;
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
static const char *arrive(struct sup_plant *plant, uint32_t goal, sup_event_t event) {
    for (uint32_t atom = 0; atom < sup_spec_atom_count(plant->spec); atom++)
        plant->letter[atom] = holds(plant, &plant->meanings[atom], event);
    goal = sup_spec_next(plant->spec, goal, plant->letter);
    sup_field_set(&plant->goal_field, plant->key, goal);
    plant->state = plant->product ? find_in_product(plant, event) : SUP_NONE;

    if (some_state_is(plant, SUP_STATE_FORBIDDEN, true))
        return "the plant entered a forbidden state";
    if (plant->product && plant->state == SUP_NONE)
        return "the product lacks the state that the plant is in";
    return goal == sup_spec_rejecting_state(plant->spec) ? "the goal can no longer be met" : NULL;
}

static const char *start(struct sup_plant *plant, sup_state_t aim) {
    for (uint32_t a = 0; a < plant->part_count; a++) {
        const struct sup_plant_part *part = &plant->parts[a];
        if (part->initial.count == 0)
            continue;
        uint32_t local = sup_product_local_state(plant->product, aim, a);
        if (local == SUP_NONE)
            local = part->initial.items[random_below(plant, part->initial.count)];
        sup_field_set(&part->field, plant->key, local);
    }
    return arrive(plant, 0, SUP_NONE);
}

/* Each automaton chooses for itself, in the model's order: that fixes the run of a seed. */
static void choose_outcome(struct sup_plant *plant, struct sup_plant_move move, uint64_t *outcome) {
    for (uint32_t a = 0; a < plant->part_count; a++) {
        const struct sup_plant_part *part = &plant->parts[a];
        const struct sup_transition *transitions = plant->des->automata.items[a].transitions.items;
        const uint32_t local = sup_plant_local_state(plant, a);
        const uint32_t wanted = sup_product_local_state(plant->product, move.target, a);
        uint32_t count = 0;
        uint32_t i = local == SUP_NONE ? SUP_NONE : part->adjacency.first[local];
        for (; i != SUP_NONE; i = part->adjacency.next[i]) {
            if (transitions[i].event != move.event)
                continue;
            if (transitions[i].target == wanted || sup_plant_prefers(plant, ++count))
                sup_field_set(&part->field, outcome, transitions[i].target);
            if (transitions[i].target == wanted)
                break;
        }
    }
}

const char *sup_plant_take(struct sup_plant *plant, struct sup_plant_move move) {
    if (move.event == SUP_NONE)
        return start(plant, move.target);
    const struct sup_moves *moves = &plant->moves;
    size_t i = 0;
    while (i < moves->count && (moves->events[i] & ~SUP_MOVE_REFUSED) != move.event)
        i++;
    if (i == moves->count)
        return "the product has a move that the plant lacks";
    if (moves->events[i] & SUP_MOVE_REFUSED)
        return "the plant broke a requirement";

    uint64_t *outcome = moves->keys + i * plant->network.key_words;
    if (i + 1 < moves->count && moves->events[i + 1] == move.event)
        choose_outcome(plant, move, outcome);
    sup_key_copy(plant->key, outcome, plant->network.key_words);
    return arrive(plant, sup_field_get(&plant->goal_field, plant->key), move.event);
}
