/* Listing a network's joint moves. */
#include "model/key_set.h"
#include "model/rules.h"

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

int sup_moves_grow(const struct sup_network *network, struct sup_moves *moves, uint64_t needed) {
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

int sup_moves_multiply(const struct sup_network *network, struct sup_moves *moves, size_t first,
                       const struct sup_field *field, const struct sup_arc *arcs,
                       size_t arc_count) {
    const size_t words = network->key_words;
    const size_t count = moves->count - first;
    SUP_TRY(sup_moves_reserve(network, moves, first + (uint64_t)count * arc_count));
    moves->count = first + count * arc_count;
    for (size_t move = first; move < moves->count; move++) {
        const size_t original = first + (move - first) % count;
        moves->events[move] = moves->events[original];
        sup_key_copy(moves->keys + move * words, moves->keys + original * words, words);
        const size_t arc = (move - first) / count;
        sup_field_set(field, moves->keys + move * words, arcs ? arcs[arc].target : (uint32_t)arc);
    }
    return 0;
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

static uint32_t shortcut_of(const struct sup_follower *follower, const uint64_t *key) {
    return follower->shortcut ? follower->shortcut[sup_field_get(&follower->field, key)]
                              : SUP_LOOK_UP;
}

/* Lets the followers of the last move's event take part in it, or block it. */
static int follow_arcs(const struct sup_network *network, const uint64_t *key,
                       bool with_requirements, struct sup_moves *moves) {
    const size_t move = moves->count - 1;
    const sup_event_t event = moves->events[move];
    const struct sup_follower *first = network->followers + network->follower_rows[event];
    const struct sup_follower *end = network->followers + network->follower_rows[event + 1];
    while (!with_requirements && end > first && end[-1].component->is_requirement)
        end--;

    const struct sup_arc *arcs;
    for (const struct sup_follower *follower = first; follower < end; follower++) {
        const uint32_t next = shortcut_of(follower, key);
        if (next == SUP_LOOK_UP ? find_arcs(follower, key, event, &arcs) != 0 : next != SUP_BLOCKED)
            continue;
        if (follower->component->is_requirement)
            moves->events[move] |= SUP_MOVE_REFUSED;
        else
            moves->count--;
        return 0;
    }
    for (const struct sup_follower *follower = first; follower < end; follower++) {
        const uint32_t next = shortcut_of(follower, key);
        if (next == SUP_LOOK_UP) {
            const size_t count = find_arcs(follower, key, event, &arcs);
            SUP_TRY(sup_moves_multiply(network, moves, move, &follower->field, arcs, count));
        }
        for (size_t i = move; next != SUP_LOOK_UP && i < moves->count; i++)
            sup_field_set(&follower->field, moves->keys + i * network->key_words, next);
    }
    return 0;
}

static int expand_generally(const struct sup_network *network, const uint64_t *key,
                            bool with_requirements, struct sup_moves *moves) {
    const size_t words = network->key_words;
    for (size_t i = 0; i < network->components.count; i++) {
        const struct sup_component *component = &network->components.items[i];
        const uint32_t *row = component->led.rows + sup_field_get(&component->field, key);
        for (uint32_t arc = row[0]; arc < row[1]; arc++) {
            SUP_TRY(sup_moves_reserve(network, moves, moves->count + 1));
            uint64_t *target = moves->keys + moves->count * words;
            moves->events[moves->count++] = component->led.items[arc].event;
            sup_key_copy(target, key, words);
            sup_field_set(&component->field, target, component->led.items[arc].target);
            SUP_TRY(follow_arcs(network, key, with_requirements, moves));
        }
    }
    return 0;
}

static uint64_t with_field(const struct sup_field *field, uint64_t key, uint32_t value) {
    return (key & ~(field->mask << field->shift)) | (value & field->mask) << field->shift;
}

/*
 * The usual case: one word of key, and a shortcut for each follower. The move stays in registers,
 * and a blocked one is overwritten rather than branched on. False if a follower has a choice.
 */
static bool expand_quickly(const struct sup_network *network, uint64_t key, bool with_requirements,
                           struct sup_moves *moves) {
    uint32_t *const events = moves->events;
    uint64_t *const keys = moves->keys;
    const uint32_t *const follower_rows = network->follower_rows;
    const struct sup_follower *const followers = network->followers;
    const struct sup_component *component = network->components.items;
    size_t count = moves->count;

    for (const struct sup_component *end = component + network->leader_end; component < end;
         component++) {
        const struct sup_field field = component->field;
        const uint32_t *row = component->led.rows + (key >> field.shift & field.mask);
        const struct sup_arc *arc = component->led.items + row[0];
        for (const struct sup_arc *last = component->led.items + row[1]; arc < last; arc++) {
            uint64_t target = with_field(&field, key, arc->target);
            uint32_t objections = 0;
            for (uint32_t i = follower_rows[arc->event]; i < follower_rows[arc->event + 1]; i++) {
                const struct sup_follower *follower = &followers[i];
                if (!with_requirements && follower->objection == SUP_MOVE_REFUSED)
                    break;
                const uint32_t next =
                    follower->shortcut[key >> follower->field.shift & follower->field.mask];
                if (next == SUP_LOOK_UP)
                    return false;
                objections |= follower->objection * (next == SUP_BLOCKED);
                target = with_field(&follower->field, target, next);
            }
            events[count] = arc->event | objections;
            keys[count] = target;
            count += !(objections & SUP_MOVE_BLOCKED);
        }
    }
    moves->count = count;
    return true;
}

int sup_network_expand(const struct sup_network *network, const uint64_t *key,
                       bool with_requirements, struct sup_moves *moves) {
    if (network->rules)
        SUP_TRY(sup_rules_expand(network, key, with_requirements, moves));
    if (network->key_words == 1 && network->all_shortcuts) {
        SUP_TRY(sup_moves_reserve(network, moves, moves->count + network->most_arcs));
        if (expand_quickly(network, *key, with_requirements, moves))
            return 0;
    }
    return expand_generally(network, key, with_requirements, moves);
}
