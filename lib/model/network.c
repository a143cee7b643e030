#include "model/network.h"

#include <stdlib.h>

#include "model/rules.h"

/* Beyond this many entries in all, followers search their arcs. */
#define MOST_SHORTCUTS ((size_t)1 << 20)

/* Which of a component's sets of arcs has an event. */
enum role {
    LED,
    FOLLOWED,
    RULED
};

struct compiler {
    struct sup_network *network;
    const sup_des_t *des;
    uint32_t event_count;
    uint32_t *leaders; /* per event: a component, or SUP_NONE */
    uint32_t *uses;    /* per event: scratch */
    double *shares;    /* per event: its leader's arcs with it, per state */
    SUP_ARRAY(struct sup_transition) free_loops;
};

static const struct sup_automaton *automaton_of(const struct compiler *compiler, size_t component) {
    return &compiler->des->automata.items[compiler->network->components.items[component].automaton];
}

struct sup_field sup_network_add_field(struct sup_network *network, uint32_t count) {
    uint32_t bits = 0;
    while ((uint64_t)1 << bits < count)
        bits++;
    if (bits == 0)
        return (struct sup_field){0};
    if (network->key_bits % 64 + bits > 64)
        network->key_bits += 64 - network->key_bits % 64;
    const struct sup_field field = {.word = network->key_bits / 64,
                                    .shift = network->key_bits % 64,
                                    .mask = ((uint64_t)1 << bits) - 1};
    network->key_bits += bits;
    network->key_words = field.word + 1;
    return field;
}

static int add_components(struct compiler *compiler, bool requirements) {
    struct sup_network *network = compiler->network;
    for (uint32_t i = 0; i < compiler->des->automata.count; i++) {
        const struct sup_automaton *automaton = &compiler->des->automata.items[i];
        if (!automaton->in_use || (automaton->kind == SUP_KIND_REQUIREMENT) != requirements)
            continue;
        const uint32_t state_count = sup_names_count(&automaton->state_names);
        SUP_PUSH(network->ctx, &network->components,
                 (struct sup_component){.automaton = i,
                                        .is_requirement = requirements,
                                        .state_count = state_count,
                                        .field = sup_network_add_field(network, state_count)});
    }
    return 0;
}

/* The plant that offers an event most rarely leads it, so that few proposals are turned down. */
static void bid_for_events(struct compiler *compiler, uint32_t component) {
    const struct sup_automaton *automaton = automaton_of(compiler, component);
    for (size_t i = 0; i < automaton->transitions.count; i++)
        compiler->uses[automaton->transitions.items[i].event]++;
    for (size_t i = 0; i < automaton->alphabet.count; i++) {
        const sup_event_t event = automaton->alphabet.items[i];
        const double share = (double)compiler->uses[event] / (double)automaton->state_flags.count;
        if (compiler->leaders[event] == SUP_NONE || share < compiler->shares[event]) {
            compiler->leaders[event] = component;
            compiler->shares[event] = share;
        }
        compiler->uses[event] = 0;
    }
}

/* An event that only requirements have is always possible: one more component loops on it. */
static int adopt_free_events(struct compiler *compiler, uint32_t component) {
    const sup_ids_t *alphabet = &automaton_of(compiler, component)->alphabet;
    for (size_t i = 0; i < alphabet->count; i++) {
        const sup_event_t event = alphabet->items[i];
        if (compiler->leaders[event] != SUP_NONE)
            continue;
        compiler->leaders[event] = (uint32_t)compiler->network->components.count;
        SUP_PUSH(compiler->network->ctx, &compiler->free_loops,
                 (struct sup_transition){.event = event});
    }
    return 0;
}

static int compare_arcs(const void *left, const void *right) {
    const struct sup_arc *a = left;
    const struct sup_arc *b = right;
    return sup_order_by(a->event, b->event, a->target, b->target);
}

static void sort_arcs(struct sup_arc *arcs, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        if (compare_arcs(&arcs[i - 1], &arcs[i]) > 0) {
            qsort(arcs, count, sizeof *arcs, compare_arcs);
            return;
        }
    }
}

static enum role role_of(const struct compiler *compiler, uint32_t index, sup_event_t event) {
    const struct sup_rules *rules = compiler->network->rules;
    if (rules && rules->events[event].is_ruled)
        return RULED;
    return compiler->leaders[event] == index ? LED : FOLLOWED;
}

static int gather_arcs(struct compiler *compiler, uint32_t index, enum role role,
                       const struct sup_transition *transitions, size_t count) {
    sup_ctx_t *ctx = compiler->network->ctx;
    struct sup_component *component = &compiler->network->components.items[index];
    struct sup_arcs *const sets[] = {
        [LED] = &component->led, [FOLLOWED] = &component->followed, [RULED] = &component->ruled};
    struct sup_arcs *arcs = sets[role];

    /* Counted two places up, so that filling leaves each row's start where it belongs. */
    SUP_TRY(SUP_NEW(ctx, &arcs->rows, (size_t)component->state_count + 2));
    for (size_t i = 0; i < count; i++)
        arcs->rows[transitions[i].source + 2] +=
            role_of(compiler, index, transitions[i].event) == role;
    for (uint32_t state = 0; state < component->state_count; state++)
        arcs->rows[state + 2] += arcs->rows[state + 1];

    SUP_TRY(SUP_NEW(ctx, &arcs->items, arcs->rows[component->state_count + 1]));
    for (size_t i = 0; i < count; i++) {
        const struct sup_transition *transition = &transitions[i];
        if (role_of(compiler, index, transition->event) == role)
            arcs->items[arcs->rows[transition->source + 1]++] = (struct sup_arc){
                transition->event, role == RULED ? (uint32_t)i : transition->target};
    }
    uint32_t longest = 0;
    for (uint32_t state = 0; state < component->state_count; state++) {
        const uint32_t length = arcs->rows[state + 1] - arcs->rows[state];
        sort_arcs(arcs->items + arcs->rows[state], length);
        longest = length > longest ? length : longest;
    }
    if (role == RULED)
        compiler->network->rules->most_edges += longest;
    if (role == LED && longest) {
        compiler->network->leader_end = index + 1;
        compiler->network->most_arcs += longest;
    }
    return 0;
}

static int gather_all_arcs(struct compiler *compiler, uint32_t index,
                           const struct sup_transition *transitions, size_t count) {
    SUP_TRY(gather_arcs(compiler, index, LED, transitions, count));
    SUP_TRY(gather_arcs(compiler, index, FOLLOWED, transitions, count));
    return compiler->network->rules ? gather_arcs(compiler, index, RULED, transitions, count) : 0;
}

static void fill_shortcut(uint32_t *shortcut, const struct sup_component *component,
                          sup_event_t event) {
    const struct sup_arcs *arcs = &component->followed;
    for (uint32_t state = 0; state < component->state_count; state++) {
        shortcut[state] = SUP_BLOCKED;
        const struct sup_arc *end = arcs->items + arcs->rows[state + 1];
        const struct sup_arc *arc = sup_arcs_find(arcs, state, event);
        for (; arc < end && arc->event == event; arc++)
            shortcut[state] = shortcut[state] == SUP_BLOCKED ? arc->target : SUP_LOOK_UP;
    }
}

static int list_followers(struct compiler *compiler, uint32_t automaton_count) {
    struct sup_network *network = compiler->network;
    SUP_TRY(SUP_NEW(network->ctx, &network->follower_rows, (size_t)compiler->event_count + 2));
    uint32_t *rows = network->follower_rows;
    uint64_t entries = 0;
    for (uint32_t i = 0; i < automaton_count; i++) {
        const sup_ids_t *alphabet = &automaton_of(compiler, i)->alphabet;
        for (size_t j = 0; j < alphabet->count; j++) {
            if (compiler->leaders[alphabet->items[j]] == i)
                continue;
            rows[alphabet->items[j] + 2]++;
            entries += network->components.items[i].state_count;
        }
    }
    for (sup_event_t event = 0; event < compiler->event_count; event++)
        rows[event + 2] += rows[event + 1];

    network->all_shortcuts = entries <= MOST_SHORTCUTS;
    size_t room = entries < MOST_SHORTCUTS ? (size_t)entries : MOST_SHORTCUTS;
    SUP_TRY(SUP_NEW(network->ctx, &network->followers, rows[compiler->event_count + 1]));
    SUP_TRY(SUP_NEW(network->ctx, &network->shortcuts, room));
    for (uint32_t i = 0; i < automaton_count; i++) {
        const struct sup_component *component = &network->components.items[i];
        const sup_ids_t *alphabet = &automaton_of(compiler, i)->alphabet;
        for (size_t j = 0; j < alphabet->count; j++) {
            const sup_event_t event = alphabet->items[j];
            if (compiler->leaders[event] == i)
                continue;
            struct sup_follower *follower = &network->followers[rows[event + 1]++];
            *follower = (struct sup_follower){
                .field = component->field,
                .component = component,
                .objection = component->is_requirement ? SUP_MOVE_REFUSED : SUP_MOVE_BLOCKED};
            if (component->state_count <= room) {
                room -= component->state_count;
                fill_shortcut(network->shortcuts + room, component, event);
                follower->shortcut = network->shortcuts + room;
            }
        }
    }
    return 0;
}

static int compile(struct compiler *compiler, bool with_requirements) {
    struct sup_network *network = compiler->network;
    SUP_TRY(SUP_NEW(network->ctx, &compiler->leaders, compiler->event_count));
    SUP_TRY(SUP_NEW(network->ctx, &compiler->uses, compiler->event_count));
    SUP_TRY(SUP_NEW(network->ctx, &compiler->shares, compiler->event_count));
    for (sup_event_t event = 0; event < compiler->event_count; event++)
        compiler->leaders[event] = SUP_NONE;

    if (sup_des_has_data(compiler->des))
        SUP_TRY(sup_rules_new(network, with_requirements));
    SUP_TRY(add_components(compiler, false));
    if (network->rules ? network->rules->has_requirements : with_requirements)
        SUP_TRY(add_components(compiler, true));
    const uint32_t count = (uint32_t)network->components.count;
    for (uint32_t i = 0; i < count; i++) {
        if (network->components.items[i].is_requirement)
            SUP_TRY(adopt_free_events(compiler, i));
        else
            bid_for_events(compiler, i);
    }

    for (uint32_t i = 0; i < count; i++) {
        const struct sup_automaton *automaton = automaton_of(compiler, i);
        SUP_TRY(gather_all_arcs(compiler, i, automaton->transitions.items,
                                automaton->transitions.count));
    }
    if (compiler->free_loops.count) {
        SUP_PUSH(network->ctx, &network->components,
                 (struct sup_component){.automaton = SUP_NONE, .state_count = 1});
        SUP_TRY(gather_all_arcs(compiler, count, compiler->free_loops.items,
                                compiler->free_loops.count));
    }
    SUP_TRY(list_followers(compiler, count));
    return network->rules ? sup_rules_compile(network, compiler->leaders) : 0;
}

int sup_network_compile(struct sup_network *network, const sup_des_t *des, bool with_requirements) {
    *network = (struct sup_network){
        .ctx = des->ctx, .des = des, .event_count = sup_des_event_count(des), .key_words = 1};
    SUP_TRY(sup_des_count_moves(des, &network->move_count));
    SUP_TRY(SUP_NEW(des->ctx, &network->programs, 1));
    struct compiler compiler = {
        .network = network, .des = des, .event_count = sup_des_event_count(des)};
    const int error = compile(&compiler, with_requirements);
    sup_free(des->ctx, compiler.leaders);
    sup_free(des->ctx, compiler.uses);
    sup_free(des->ctx, compiler.shares);
    sup_free(des->ctx, compiler.free_loops.items);
    return error;
}

void sup_network_find_plant_bits(const struct sup_network *network, uint64_t *bits) {
    const bool entangled = network->rules && network->rules->usage.entangled;
    for (size_t i = 0; i < network->components.count; i++) {
        const struct sup_field *field = &network->components.items[i].field;
        if (entangled || !network->components.items[i].is_requirement)
            bits[field->word] |= field->mask << field->shift;
    }
    for (uint32_t i = 0; i < network->variable_count; i++) {
        const struct sup_field *field = &network->variables[i].field;
        bits[field->word] |= field->mask << field->shift;
    }
}

void sup_network_release(struct sup_network *network) {
    for (size_t i = 0; i < network->components.count; i++) {
        const struct sup_component *component = &network->components.items[i];
        sup_free(network->ctx, component->led.rows);
        sup_free(network->ctx, component->led.items);
        sup_free(network->ctx, component->followed.rows);
        sup_free(network->ctx, component->followed.items);
        sup_free(network->ctx, component->ruled.rows);
        sup_free(network->ctx, component->ruled.items);
        sup_free(network->ctx, component->edges);
    }
    sup_programs_free(network->ctx, network->programs);
    sup_rules_free(network->ctx, network->rules);
    sup_free(network->ctx, network->variables);
    sup_free(network->ctx, network->components.items);
    sup_free(network->ctx, network->follower_rows);
    sup_free(network->ctx, network->followers);
    sup_free(network->ctx, network->shortcuts);
}
