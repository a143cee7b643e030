/* Listing a network's joint moves. */
#include "model/key_set.h"
#include "model/network.h"

const struct sup_arc *sup_arcs_find(const struct sup_arcs *arcs, uint32_t state,
                                    sup_event_t event) {
    uint32_t low = arcs->rows[state];
    for (uint32_t high = arcs->rows[state + 1]; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (arcs->items[middle].event < event)
            low = middle + 1;
        else
            high = middle;
    }
    return arcs->items + low;
}

void sup_moves_release(sup_ctx_t *ctx, struct sup_moves *moves) {
    sup_free(ctx, moves->events);
    sup_free(ctx, moves->keys);
}

static int grow_moves(const struct sup_network *network, struct sup_moves *moves, uint64_t needed) {
    /* The outcomes of one event are distinct states, so the limit on states applies. */
    const uint64_t limit = network->ctx->settings[SUP_LIMIT_STATES];
    if (needed - moves->count > limit && needed > UINT16_MAX)
        return sup_fail_state_limit(network->ctx);
    const uint64_t wanted = needed + needed / 2 + 64;
    const size_t capacity = wanted < SIZE_MAX ? (size_t)wanted : SIZE_MAX;
    SUP_TRY(sup_reallocate(network->ctx, &moves->keys, capacity,
                           network->key_words * sizeof *moves->keys));
    SUP_TRY(SUP_RESIZE(network->ctx, &moves->events, capacity));
    moves->capacity = capacity;
    return 0;
}

static int reserve_moves(const struct sup_network *network, struct sup_moves *moves,
                         uint64_t needed) {
    return needed <= moves->capacity ? 0 : grow_moves(network, moves, needed);
}

/* Repeats the moves from `first` on, once for each arc, with the field set to the arc's target. */
static int multiply(const struct sup_network *network, struct sup_moves *moves, size_t first,
                    const struct sup_field *field, const struct sup_arc *arcs, size_t arc_count) {
    const size_t words = network->key_words;
    const size_t count = moves->count - first;
    SUP_TRY(reserve_moves(network, moves, first + (uint64_t)count * arc_count));
    moves->count = first + count * arc_count;
    for (size_t move = first; move < moves->count; move++) {
        const size_t original = first + (move - first) % count;
        moves->events[move] = moves->events[original];
        sup_key_copy(moves->keys + move * words, moves->keys + original * words, words);
        sup_field_set(field, moves->keys + move * words, arcs[(move - first) / count].target);
    }
    return 0;
}

typedef SUP_ARRAY(struct sup_arc) arc_list_t;

static int multiply_initial(const struct sup_network *network, const sup_des_t *des,
                            struct sup_moves *moves, arc_list_t *starts) {
    for (size_t i = 0; i < network->components.count; i++) {
        const struct sup_component *component = &network->components.items[i];
        if (component->automaton == SUP_NONE)
            continue;
        const uint8_t *flags = des->automata.items[component->automaton].state_flags.items;
        starts->count = 0;
        for (uint32_t state = 0; state < component->state_count; state++)
            if (flags[state] & SUP_STATE_INITIAL)
                SUP_PUSH(network->ctx, starts, (struct sup_arc){.target = state});
        SUP_TRY(multiply(network, moves, 0, &component->field, starts->items, starts->count));
    }
    return 0;
}

int sup_network_initial(const struct sup_network *network, const sup_des_t *des,
                        struct sup_moves *moves) {
    SUP_TRY(reserve_moves(network, moves, 1));
    moves->count = 1;
    moves->events[0] = 0;
    for (size_t word = 0; word < network->key_words; word++)
        moves->keys[word] = 0;

    arc_list_t starts = {0};
    const int error = multiply_initial(network, des, moves, &starts);
    sup_free(network->ctx, starts.items);
    return error;
}

static size_t find_arcs(const struct sup_follower *follower, const uint64_t *key, sup_event_t event,
                        const struct sup_arc **first) {
    const struct sup_arcs *arcs = &follower->component->followed;
    const uint32_t state = sup_field_get(&follower->field, key);
    const struct sup_arc *end = arcs->items + arcs->rows[state + 1];
    const struct sup_arc *arc = *first = sup_arcs_find(arcs, state, event);
    while (arc < end && arc->event == event)
        arc++;
    return (size_t)(arc - *first);
}

/* The general case of the last move's followers: any of them may have several arcs. */
static int follow_arcs(const struct sup_network *network, const uint64_t *key, bool bound,
                       struct sup_moves *moves) {
    const size_t move = moves->count - 1;
    const sup_event_t event = moves->events[move];
    const struct sup_follower *first = network->followers + network->follower_rows[event];
    const struct sup_follower *end = network->followers + network->follower_rows[event + 1];
    while (!bound && end > first && end[-1].component->is_requirement)
        end--;

    const struct sup_arc *arcs;
    for (const struct sup_follower *follower = first; follower < end; follower++) {
        if (find_arcs(follower, key, event, &arcs))
            continue;
        if (follower->component->is_requirement)
            moves->events[move] |= SUP_MOVE_REFUSED;
        else
            moves->count--;
        return 0;
    }
    for (const struct sup_follower *follower = first; follower < end; follower++) {
        const size_t count = find_arcs(follower, key, event, &arcs);
        SUP_TRY(multiply(network, moves, move, &follower->field, arcs, count));
    }
    return 0;
}

/* Lets the followers of the last move's event take part in it, or block it. */
static int follow(const struct sup_network *network, const uint64_t *key, bool bound,
                  struct sup_moves *moves) {
    const size_t move = moves->count - 1;
    const sup_event_t event = moves->events[move];
    uint64_t *target = moves->keys + move * network->key_words;
    const struct sup_follower *follower = network->followers + network->follower_rows[event];
    const struct sup_follower *end = network->followers + network->follower_rows[event + 1];

    for (; follower < end && (bound || !follower->component->is_requirement); follower++) {
        const uint32_t state = sup_field_get(&follower->field, key);
        const uint32_t next = follower->shortcut ? follower->shortcut[state] : SUP_LOOK_UP;
        if (next == SUP_LOOK_UP)
            return follow_arcs(network, key, bound, moves);
        if (next == SUP_BLOCKED) {
            if (follower->component->is_requirement)
                moves->events[move] |= SUP_MOVE_REFUSED;
            else
                moves->count--;
            return 0;
        }
        sup_field_set(&follower->field, target, next);
    }
    return 0;
}

int sup_network_expand(const struct sup_network *network, const uint64_t *key, bool bound,
                       struct sup_moves *moves) {
    const size_t words = network->key_words;
    const struct sup_component *component = network->components.items;
    for (const struct sup_component *end = component + network->components.count; component < end;
         component++) {
        const struct sup_field field = component->field;
        const uint32_t state = sup_field_get(&field, key);
        const struct sup_arc *arc = component->led.items + component->led.rows[state];
        const struct sup_arc *last = component->led.items + component->led.rows[state + 1];
        for (; arc < last; arc++) {
            const size_t move = moves->count;
            SUP_TRY(reserve_moves(network, moves, move + 1));
            moves->count = move + 1;
            moves->events[move] = arc->event;
            sup_key_copy(moves->keys + move * words, key, words);
            sup_field_set(&field, moves->keys + move * words, arc->target);
            if (network->follower_rows[arc->event] != network->follower_rows[arc->event + 1])
                SUP_TRY(follow(network, key, bound, moves));
        }
    }
    return 0;
}
