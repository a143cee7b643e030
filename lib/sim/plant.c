#include "sim/plant.h"

#include "explicit/explicit.h"

int sup_plant_compile(struct sup_plant *plant) {
    sup_ctx_t *ctx = plant->des->ctx;
    struct sup_network *network = &plant->network;
    SUP_TRY(sup_network_compile(network, plant->des, true));
    SUP_TRY(SUP_NEW(ctx, &plant->key, network->key_words));
    SUP_TRY(SUP_NEW(ctx, &plant->parts, plant->des->automata.count));
    plant->part_count = sup_des_automaton_count(plant->des);
    for (size_t i = 0; i < network->components.count; i++) {
        const struct sup_component *component = &network->components.items[i];
        if (component->automaton == SUP_NONE)
            continue;
        struct sup_plant_part *part = &plant->parts[component->automaton];
        part->in_use = true;
        part->field = component->field;
        SUP_TRY(sup_adjacency_of(ctx, &plant->des->automata.items[component->automaton],
                                 &part->adjacency));
    }
    return 0;
}

void sup_plant_release(struct sup_plant *plant) {
    sup_ctx_t *ctx = plant->des->ctx;
    for (uint32_t a = 0; a < plant->part_count; a++)
        sup_free(ctx, plant->parts[a].adjacency.first);
    sup_free(ctx, plant->parts);
    sup_free(ctx, plant->key);
    sup_free(ctx, plant->possible.items);
    sup_moves_release(ctx, &plant->moves);
    sup_network_release(&plant->network);
}

/* SplitMix64, which gives the same numbers on every host. */
static uint32_t random_below(void *user, size_t bound) {
    struct sup_plant *plant = user;
    uint64_t bits = plant->random += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return (uint32_t)(((bits ^ bits >> 31) >> 32) * bound >> 32);
}

bool sup_plant_prefers(struct sup_plant *plant, uint32_t count) {
    return count == 1 || random_below(plant, count) == 0;
}

uint32_t sup_plant_local_state(const struct sup_plant *plant, uint32_t automaton) {
    if (automaton >= plant->part_count || !plant->parts[automaton].in_use)
        return SUP_NONE;
    return sup_field_get(&plant->parts[automaton].field, plant->key);
}

static uint32_t place_in_product(const struct sup_plant *plant, sup_state_t state,
                                 uint32_t variable) {
    const struct sup_explicit *listed = sup_explicit_of(plant->product);
    return sup_field_get(&listed->variables[variable].field, sup_explicit_key(listed, state));
}

bool sup_plant_matches(const struct sup_plant *plant, const uint64_t *key, sup_state_t state) {
    if (sup_product_is_broken(plant->product, state))
        return false;
    for (uint32_t a = 0; a < plant->part_count; a++) {
        const uint32_t local = sup_product_local_state(plant->product, state, a);
        if (local != SUP_NONE && local != sup_field_get(&plant->parts[a].field, key))
            return false;
    }
    for (uint32_t i = 0; i < plant->network.variable_count; i++)
        if (sup_field_get(&plant->network.variables[i].field, key) !=
            place_in_product(plant, state, i))
            return false;
    return true;
}

int sup_plant_start(struct sup_plant *plant, sup_state_t aim) {
    const struct sup_network *network = &plant->network;
    struct sup_moves *moves = &plant->moves;

    /* An aim has no use for chance, and leaves it to the moves that follow. */
    const uint64_t random = plant->random;
    SUP_TRY(sup_network_choose_initial(network, random_below, plant, moves));
    if (moves->count == 0)
        return SUP_FAIL(plant->des->ctx, SUP_ERR_INPUT, "the plant has no initial state");
    sup_key_copy(plant->key, moves->keys, network->key_words);
    if (aim == SUP_NONE)
        return 0;

    plant->random = random;
    for (uint32_t a = 0; a < plant->part_count; a++) {
        const uint32_t local = sup_product_local_state(plant->product, aim, a);
        if (local != SUP_NONE)
            sup_field_set(&plant->parts[a].field, plant->key, local);
    }
    for (uint32_t i = 0; i < network->variable_count; i++)
        sup_field_set(&network->variables[i].field, plant->key, place_in_product(plant, aim, i));
    return 0;
}

int sup_plant_look_ahead(struct sup_plant *plant) {
    sup_ids_t *possible = &plant->possible;
    plant->moves.count = possible->count = 0;
    SUP_TRY(sup_network_expand(&plant->network, plant->key, true, &plant->moves));
    for (size_t move = 0; move < plant->moves.count; move++)
        SUP_PUSH(plant->des->ctx, possible, plant->moves.events[move] & ~SUP_MOVE_REFUSED);
    sup_ids_sort_unique(possible);
    return 0;
}

/* Each automaton chooses for itself, in the model's order: that fixes the run of a seed. */
static void choose_targets(struct sup_plant *plant, struct sup_plant_move move, uint64_t *outcome) {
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

/* With guards and conditions the automata do not choose independently. */
static uint64_t *choose_outcome(struct sup_plant *plant, struct sup_plant_move move, size_t first,
                                size_t end) {
    const size_t words = plant->network.key_words;
    uint64_t *chosen = plant->moves.keys + first * words;
    if (end - first > 1 && !plant->network.rules)
        choose_targets(plant, move, chosen);
    for (size_t i = first + 1; i < end && plant->network.rules; i++) {
        uint64_t *outcome = plant->moves.keys + i * words;
        if (move.target == SUP_NONE ? sup_plant_prefers(plant, (uint32_t)(i - first + 1))
                                    : sup_plant_matches(plant, outcome, move.target))
            chosen = outcome;
    }
    return chosen;
}

const char *sup_plant_take(struct sup_plant *plant, struct sup_plant_move move) {
    const struct sup_moves *moves = &plant->moves;
    size_t first = 0;
    while (first < moves->count && (moves->events[first] & ~SUP_MOVE_REFUSED) != move.event)
        first++;
    if (first == moves->count)
        return "the product has a move that the plant lacks";
    size_t end = first;
    for (; end < moves->count && (moves->events[end] & ~SUP_MOVE_REFUSED) == move.event; end++)
        if (moves->events[end] & SUP_MOVE_REFUSED)
            return "the plant broke a requirement";
    sup_key_copy(plant->key, choose_outcome(plant, move, first, end), plant->network.key_words);
    return NULL;
}
