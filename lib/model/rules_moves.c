/* Listing the moves of ruled events, by the steps that variables.h numbers. */
#include "base/limits.h"
#include "model/key_set.h"
#include "model/rules.h"

/* The moves of one event from one state. */
struct listing {
    const struct sup_network *network;
    const uint64_t *key;
    bool with_requirements;
    struct sup_moves *moves;
    struct sup_objection *wanted; /* if not NULL, it receives the reason for the first refusal */

    sup_event_t event;
    struct sup_participant *choices_end;
    struct sup_open_edge *options_end;
    uint64_t combinations;
    struct sup_objection fault;   /* of step 2 */
    struct sup_objection refusal; /* of step 4 */
};

/* Returns false if the component has no edge to take. `arc` is its first with the event, if any. */
static inline bool add_choice(struct listing *listing, const struct sup_component *component,
                              uint32_t arc, uint32_t end) {
    struct sup_open_edge *const first = listing->options_end;
    struct sup_open_edge *option = first;
    for (; arc < end && component->ruled.items[arc].event == listing->event; arc++) {
        const struct sup_guarded_edge *edge = &component->edges[arc];
        const struct sup_program *guard = edge->effect.guard;
        const int64_t holds = guard ? sup_program_run(listing->network, guard, listing->key) : 1;
        *option = (struct sup_open_edge){edge, holds == SUP_UNDEFINED};
        option += holds != 0;
    }
    if (option == first)
        return false;
    *listing->choices_end++ = (struct sup_participant){component, first, option, first};
    listing->options_end = option;
    if (listing->combinations <= UINT32_MAX)
        listing->combinations *= (uint64_t)(option - first);
    return true;
}

static bool find_choice(struct listing *listing, const struct sup_component *component) {
    const struct sup_arcs *arcs = &component->ruled;
    const uint32_t state = sup_field_get(&component->field, listing->key);
    const struct sup_arc *arc = sup_arcs_find(arcs, state, listing->event);
    return add_choice(listing, component, (uint32_t)(arc - arcs->items), arcs->rows[state + 1]);
}

/* Returns false if a plant does not follow the leader. */
static inline bool ask_followers(struct listing *listing) {
    const struct sup_network *network = listing->network;
    const uint32_t *row = network->follower_rows + listing->event;
    for (uint32_t i = row[0]; i < row[1]; i++) {
        const struct sup_component *component = network->followers[i].component;
        if ((component->is_requirement && !listing->with_requirements) ||
            find_choice(listing, component))
            continue;
        if (!component->is_requirement)
            return false;
        if (!listing->refusal.kind)
            listing->refusal =
                (struct sup_objection){.kind = SUP_OBJECTION_AUTOMATON, .component = component};
    }
    return true;
}

/* Returns false if an assumption rules the event out. */
static inline bool ask_conditions(struct listing *listing) {
    const struct sup_network *network = listing->network;
    const struct sup_ruled_event *event = &network->rules->events[listing->event];
    for (size_t i = 0; i < event->assumed.count; i++) {
        const struct sup_test test = event->assumed.items[i];
        const int64_t holds = sup_program_run(network, test.program, listing->key);
        if (holds == 0 || (holds == SUP_UNDEFINED && !listing->with_requirements))
            return false;
        if (holds == SUP_UNDEFINED)
            listing->fault = (struct sup_objection){.kind = SUP_OBJECTION_CONDITION, .test = test};
    }
    const struct sup_test *failing =
        listing->with_requirements && !listing->refusal.kind
            ? sup_tests_failing(network, &event->required, listing->key)
            : NULL;
    if (failing)
        listing->refusal =
            (struct sup_objection){.kind = SUP_OBJECTION_CONDITION, .test = *failing};
    return true;
}

/* Returns SUP_OBJECTION_NONE, or else leaves the target as it is. */
static inline enum sup_objection_kind assign(const struct sup_network *network,
                                             const struct sup_assignment *assignment, int64_t value,
                                             uint64_t *target) {
    if (value == SUP_UNDEFINED)
        return SUP_OBJECTION_DIVISION;
    uint32_t place = (uint32_t)(value - assignment->low);
    if ((uint64_t)(value - assignment->low) >= assignment->size) {
        place = sup_variable_place(network->des, assignment->variable, value);
        if (place == SUP_NONE)
            return SUP_OBJECTION_RANGE;
    }
    const struct sup_field *field = &assignment->field;
    uint64_t *assigned = &network->rules->assigned[field->word];
    if ((*assigned >> field->shift & field->mask) && sup_field_get(field, target) != place)
        return SUP_OBJECTION_TWO_VALUES;
    *assigned |= field->mask << field->shift;
    sup_field_set(field, target, place);
    return SUP_OBJECTION_NONE;
}

/* Takes a choice's edge. Returns false if a blocking variable or a lack of meaning rules it out. */
static inline bool take(struct listing *listing, const struct sup_participant *choice,
                        uint64_t *target) {
    const struct sup_network *network = listing->network;
    const struct sup_compiled_clause *effect = &choice->taken->edge->effect;
    sup_field_set(&choice->component->field, target, choice->taken->edge->target);
    if (choice->taken->undefined && !listing->with_requirements)
        return false;
    if (choice->taken->undefined && !listing->fault.kind)
        listing->fault = (struct sup_objection){.kind = SUP_OBJECTION_DIVISION,
                                                .component = choice->component,
                                                .test = {.program = effect->guard}};
    for (size_t i = 0; i < effect->assignment_count; i++) {
        const struct sup_assignment *assignment = &effect->assignments[i];
        const int64_t value = sup_program_run(network, assignment->value, listing->key);
        const enum sup_objection_kind kind = assign(network, assignment, value, target);
        if (kind == SUP_OBJECTION_NONE)
            continue;
        if ((assignment->blocking && kind != SUP_OBJECTION_DIVISION) ||
            (!listing->with_requirements && kind != SUP_OBJECTION_RANGE))
            return false;
        if (!listing->fault.kind)
            listing->fault =
                (struct sup_objection){.kind = kind,
                                       .component = choice->component,
                                       .test = {.program = assignment->value},
                                       .variable = assignment->variable,
                                       .value = value,
                                       .place = sup_field_get(&assignment->field, target)};
    }
    return true;
}

/* Appends the move of the options that are taken, if there is one. */
static inline void add_move(struct listing *listing) {
    const struct sup_network *network = listing->network;
    const struct sup_rules *rules = network->rules;
    struct sup_moves *moves = listing->moves;
    uint64_t *target = moves->keys + moves->count * network->key_words;
    sup_key_copy(target, listing->key, network->key_words);
    rules->assigned[0] = 0;
    if (rules->variable_words > 1)
        memset(rules->assigned, 0, rules->variable_words * sizeof *rules->assigned);
    for (const struct sup_participant *choice = rules->choices; choice < listing->choices_end;
         choice++)
        if (!take(listing, choice, target))
            return;
    if (!(listing->fault.kind && listing->with_requirements) && !sup_rules_admit(network, target))
        return;

    const struct sup_objection *objection =
        listing->fault.kind ? &listing->fault : &listing->refusal;
    moves->events[moves->count++] = listing->event | (objection->kind ? SUP_MOVE_REFUSED : 0);
    if (objection->kind && listing->wanted && !listing->wanted->kind)
        *listing->wanted = *objection;
}

static bool next_combination(const struct listing *listing) {
    for (struct sup_participant *choice = listing->network->rules->choices;
         choice < listing->choices_end; choice++) {
        if (++choice->taken < choice->end)
            return true;
        choice->taken = choice->first;
    }
    return false;
}

/* `slots` is a table with room to spare, of the moves before this one: a move's offset + 1. */
static bool is_repeat(const struct listing *listing, sup_ids_t *slots, size_t first, size_t move) {
    const struct sup_moves *moves = listing->moves;
    const size_t words = listing->network->key_words;
    const uint64_t *key = moves->keys + move * words;
    size_t slot = sup_hash(key, words * sizeof *key) % slots->count;
    for (; slots->items[slot]; slot = (slot + 1) % slots->count) {
        const size_t other = first + slots->items[slot] - 1;
        if (moves->events[other] == moves->events[move] &&
            memcmp(moves->keys + other * words, key, words * sizeof *key) == 0)
            return true;
    }
    slots->items[slot] = (uint32_t)(move - first + 1);
    return false;
}

/* Different edges may have one outcome, which is listed once. */
static int add_combinations(struct listing *listing) {
    const struct sup_network *network = listing->network;
    const enum sup_objection_kind common_fault = listing->fault.kind;
    const size_t first = listing->moves->count;
    if (listing->combinations > SUP_MAX_COUNT)
        return sup_fail_state_limit(network->ctx);
    SUP_TRY(sup_moves_reserve(network, listing->moves, first + listing->combinations));
    sup_ids_t *slots = &network->rules->numbers;
    slots->count = 0;
    SUP_TRY(SUP_RESERVE(network->ctx, slots, 2 * (size_t)listing->combinations));
    slots->count = 2 * (size_t)listing->combinations;
    memset(slots->items, 0, slots->count * sizeof *slots->items);
    do {
        const size_t move = listing->moves->count;
        listing->fault.kind = common_fault;
        add_move(listing);
        if (listing->moves->count > move && is_repeat(listing, slots, first, move))
            listing->moves->count--;
    } while (next_combination(listing));
    return 0;
}

/* The leader's arcs with the event start at `arc`. */
static inline int list_event(struct listing *listing, const struct sup_component *leader,
                             uint32_t arc, uint32_t end) {
    listing->choices_end = listing->network->rules->choices;
    listing->options_end = listing->network->rules->options;
    listing->combinations = 1;
    listing->fault.kind = listing->refusal.kind = SUP_OBJECTION_NONE;
    if (!add_choice(listing, leader, arc, end) || !ask_followers(listing) ||
        !ask_conditions(listing))
        return 0;
    if (listing->combinations > 1)
        return add_combinations(listing);
    SUP_TRY(sup_moves_reserve(listing->network, listing->moves, listing->moves->count + 1));
    add_move(listing);
    return 0;
}

static int list_changes(const struct sup_network *network, const uint64_t *key, uint32_t input,
                        struct sup_moves *moves) {
    const struct sup_field *field = &network->variables[input].field;
    const struct sup_variable *variable = &network->des->data.variables.items[input];
    const uint32_t size = sup_variable_size(variable);
    SUP_TRY(sup_moves_reserve(network, moves, moves->count + size));
    for (uint32_t place = 0; place < size; place++) {
        uint64_t *target = moves->keys + moves->count * network->key_words;
        sup_key_copy(target, key, network->key_words);
        sup_field_set(field, target, place);
        moves->events[moves->count] =
            network->event_count + (uint32_t)variable->first_change + place;
        moves->count += place != sup_field_get(field, key) && sup_rules_admit(network, target);
    }
    return 0;
}

/* Lists all ruled events if `only` is SUP_NONE. */
static int list_events(struct listing *listing, sup_event_t only) {
    const struct sup_network *network = listing->network;
    const struct sup_ruled_event *events = network->rules->events;
    const struct sup_component *component = network->components.items;
    for (const struct sup_component *last = component + network->components.count; component < last;
         component++) {
        const uint32_t *row =
            component->ruled.rows + sup_field_get(&component->field, listing->key);
        sup_event_t previous = SUP_NONE;
        for (uint32_t arc = row[0], end = row[1]; arc < end; arc++) {
            const sup_event_t event = listing->event = component->ruled.items[arc].event;
            if (event != previous && events[event].leader == component &&
                (only == SUP_NONE || event == only))
                SUP_TRY(list_event(listing, component, arc, end));
            previous = event;
        }
    }
    return 0;
}

static void begin(struct listing *listing, const struct sup_network *network, const uint64_t *key,
                  struct sup_moves *moves) {
    /* An initialiser would also clear the objections, which costs as much as a move. */
    listing->network = network;
    listing->key = key;
    listing->with_requirements = true;
    listing->moves = moves;
    listing->wanted = NULL;
}

int sup_rules_expand(const struct sup_network *network, const uint64_t *key, bool with_requirements,
                     struct sup_moves *moves) {
    struct listing listing;
    begin(&listing, network, key, moves);
    listing.with_requirements = with_requirements;
    SUP_TRY(list_events(&listing, SUP_NONE));
    for (size_t i = 0; i < network->rules->inputs.count; i++)
        SUP_TRY(list_changes(network, key, network->rules->inputs.items[i], moves));
    return 0;
}

int sup_rules_object(const struct sup_network *network, const uint64_t *key, sup_event_t event,
                     struct sup_moves *moves, struct sup_objection *objection) {
    struct listing listing;
    begin(&listing, network, key, moves);
    listing.wanted = objection;
    objection->kind = SUP_OBJECTION_NONE;
    return list_events(&listing, event);
}
