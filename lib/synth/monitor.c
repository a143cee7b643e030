#include "synth/monitor.h"

#include "synth/atoms.h"

/* No move has this event, and no condition asks for it. */
#define NO_MOVE (SUP_NONE - 1)

static int add_test(struct sup_monitor *monitor, const struct sup_component *component) {
    sup_ctx_t *ctx = monitor->network->ctx;
    SUP_PUSH(ctx, &monitor->tests, (struct sup_state_test){.field = component->field});
    struct sup_state_test *test = &monitor->tests.items[monitor->tests.count - 1];
    return SUP_NEW(ctx, &test->members, component->state_count / 64 + 1);
}

static void add_member(struct sup_monitor *monitor, uint32_t state) {
    monitor->tests.items[monitor->tests.count - 1].members[state / 64] |= (uint64_t)1 << state % 64;
}

/* Tests for the states whose flags, within `mask`, are `wanted`. */
static int test_flags(struct sup_monitor *monitor, const sup_des_t *des, uint32_t mask,
                      uint32_t wanted) {
    for (size_t i = 0; i < monitor->network->components.count; i++) {
        const struct sup_component *component = &monitor->network->components.items[i];
        if (component->automaton == SUP_NONE)
            continue;
        const uint8_t *flags = des->automata.items[component->automaton].state_flags.items;
        const size_t tests_before = monitor->tests.count;
        for (uint32_t state = 0; state < component->state_count; state++) {
            if ((flags[state] & mask) != wanted)
                continue;
            if (monitor->tests.count == tests_before)
                SUP_TRY(add_test(monitor, component));
            add_member(monitor, state);
        }
    }
    return 0;
}

static int test_states(struct sup_monitor *monitor, const struct sup_meaning *meaning) {
    for (size_t i = 0; i < meaning->states.count; i++) {
        const struct sup_local_state *local = &meaning->states.items[i];
        if (i == 0 || local->automaton != local[-1].automaton) {
            const struct sup_component *component = monitor->network->components.items;
            while (component->automaton != local->automaton)
                component++;
            SUP_TRY(add_test(monitor, component));
        }
        add_member(monitor, local->state);
    }
    return 0;
}

static int compile_conditions(struct sup_monitor *monitor, const sup_des_t *des,
                              const struct sup_meaning *meanings) {
    SUP_TRY(test_flags(monitor, des, SUP_STATE_FORBIDDEN, SUP_STATE_FORBIDDEN));
    monitor->forbidden =
        (struct sup_condition){.event = SUP_NONE, .end_test = (uint32_t)monitor->tests.count};

    SUP_TRY(SUP_NEW(des->ctx, &monitor->atoms, monitor->dfa->atom_count));
    for (uint32_t atom = 0; atom < monitor->dfa->atom_count; atom++) {
        const struct sup_meaning *meaning = &meanings[atom];
        struct sup_condition *condition = &monitor->atoms[atom];
        condition->event = meaning->kind == SUP_MEANS_EVENT ? meaning->event : SUP_NONE;
        condition->inverted = meaning->kind == SUP_MEANS_MARKED;
        condition->first_test = (uint32_t)monitor->tests.count;
        if (meaning->kind == SUP_MEANS_MARKED)
            SUP_TRY(test_flags(monitor, des, SUP_STATE_MARKED, 0));
        else if (meaning->kind == SUP_MEANS_STATES)
            SUP_TRY(test_states(monitor, meaning));
        condition->end_test = (uint32_t)monitor->tests.count;
    }
    return 0;
}

int sup_monitor_compile(struct sup_monitor *monitor, struct sup_network *network,
                        const sup_des_t *des, const sup_spec_t *spec) {
    *monitor = (struct sup_monitor){.network = network, .dfa = &spec->dfa, .broken = SUP_NONE};
    struct sup_meaning *meanings;
    SUP_TRY(sup_atoms_bind(des, spec, &meanings));
    const int error = compile_conditions(monitor, des, meanings);
    sup_atoms_free(des->ctx, meanings, spec->dfa.atom_count);
    if (error)
        return error;

    bool can_break = monitor->forbidden.end_test != 0;
    for (size_t i = 0; i < network->components.count; i++)
        can_break |= network->components.items[i].is_requirement;
    const uint32_t goal_states = (uint32_t)spec->dfa.roots.count;
    monitor->field = sup_network_add_field(network, goal_states + can_break);
    if (can_break)
        monitor->broken = goal_states;

    SUP_TRY(SUP_NEW(des->ctx, &monitor->plant_bits, network->key_words));
    for (size_t i = 0; i < network->components.count; i++) {
        const struct sup_component *component = &network->components.items[i];
        if (!component->is_requirement)
            monitor->plant_bits[component->field.word] |= component->field.mask
                                                          << component->field.shift;
    }
    return 0;
}

void sup_monitor_release(struct sup_monitor *monitor) {
    if (!monitor->network)
        return;
    sup_ctx_t *ctx = monitor->network->ctx;
    for (size_t i = 0; i < monitor->tests.count; i++)
        sup_free(ctx, monitor->tests.items[i].members);
    sup_free(ctx, monitor->tests.items);
    sup_free(ctx, monitor->atoms);
    sup_free(ctx, monitor->plant_bits);
}

static inline bool holds(const struct sup_monitor *monitor, const struct sup_condition *condition,
                         const uint64_t *key, sup_event_t event) {
    uint64_t passed = condition->event == event;
    for (uint32_t i = condition->first_test; i < condition->end_test; i++) {
        const struct sup_state_test *test = &monitor->tests.items[i];
        const uint32_t state = sup_field_get(&test->field, key);
        passed |= test->members[state / 64] >> state % 64;
    }
    return (passed & 1) != condition->inverted;
}

static uint32_t next_goal(const struct sup_monitor *monitor, uint32_t goal, const uint64_t *key,
                          sup_event_t event) {
    uint32_t branch = monitor->dfa->roots.items[goal];
    while (!(branch & SUP_LEAF)) {
        const struct sup_decision *decision = &monitor->dfa->decisions.items[branch];
        branch = decision->branch[holds(monitor, &monitor->atoms[decision->atom], key, event)];
    }
    return branch & ~SUP_LEAF;
}

void sup_monitor_watch(const struct sup_monitor *monitor, struct sup_moves *moves, bool initial) {
    const size_t words = monitor->network->key_words;
    const uint32_t accepting = monitor->dfa->accepting;
    for (size_t move = 0; move < moves->count; move++) {
        uint64_t *key = moves->keys + move * words;
        const bool refused = (moves->events[move] & SUP_MOVE_REFUSED) != 0;
        moves->events[move] &= ~SUP_MOVE_REFUSED;
        uint32_t goal = sup_field_get(&monitor->field, key);
        if (goal == accepting && !initial)
            continue;

        if (refused || holds(monitor, &monitor->forbidden, key, NO_MOVE)) {
            goal = monitor->broken;
            for (size_t word = 0; word < words; word++)
                key[word] = 0;
        } else {
            goal = next_goal(monitor, goal, key, initial ? NO_MOVE : moves->events[move]);
        }
        /* Requirements end with the goal, so their states need not be told apart after it. */
        for (size_t word = 0; goal == accepting && word < words; word++)
            key[word] &= monitor->plant_bits[word];
        sup_field_set(&monitor->field, key, goal);
    }
}
