#include "support/random_plant.h"

#include <stdio.h>

#include "support/random.h"
#include "support/test.h"

static const char *const formulas[] = {
    "F a",          "F a",
    "F a",          "F a",
    "F marked",     "!b U a",
    "F a & F b",    "F(b & F a)",
    "F @e0",        "!@e1 U a",
    "F(a & X a)",   "F(@e0 & X F a)",
    "F a | F b",    "X X F a",
    "F[0:4] a",     "F(a & !@e1)",
    "F(a | A0.s1)", "!A0.s1 U marked",
    "b -> X F a",   "F(a & marked) | X @e0",
};

/* Each plant draws its own habits, in percent, so that rare mixtures occur. */
struct habits {
    uint32_t density;
    uint32_t forward; /* of moves that lead towards the last state, which has the label a */
    uint32_t nondeterministic;
};

static uint32_t random_mask(uint64_t *seed, uint32_t bits, uint32_t percent) {
    uint32_t mask = 0;
    for (uint32_t bit = 0; bit < bits; bit++)
        mask |= (uint32_t)random_chance(seed, percent) << bit;
    return mask;
}

static uint32_t random_target(uint64_t *seed, uint32_t source, uint32_t count, uint32_t forward) {
    if (source + 1 == count || !random_chance(seed, forward))
        return random_below(seed, count);
    const uint32_t ahead = count - source - 1;
    return source + 1 + random_below(seed, ahead > 3 ? 3 : ahead);
}

static void make_states(uint64_t *seed, struct random_automaton *automaton) {
    const uint32_t count = automaton->state_count;
    for (uint32_t state = 0; state < count; state++) {
        if (random_chance(seed, automaton->requirement ? 80 : 25))
            automaton->flags[state] |= SUP_STATE_MARKED;
        if (state && random_chance(seed, 4))
            automaton->flags[state] |= SUP_STATE_FORBIDDEN;
        if (state)
            automaton->labels[state] = random_mask(seed, 2, 6);
    }
    automaton->flags[0] |= SUP_STATE_INITIAL;
    automaton->flags[count - 1] |= SUP_STATE_MARKED;
    while (random_chance(seed, 25))
        automaton->flags[random_below(seed, count)] |= SUP_STATE_INITIAL;
}

static void make_moves(uint64_t *seed, const struct random_plant *plant, struct habits habits,
                       struct random_automaton *automaton) {
    for (uint32_t state = 0; state < automaton->state_count; state++) {
        uint32_t events = random_mask(seed, plant->event_count, habits.density);
        if (random_chance(seed, 90))
            events |= 1U << random_below(seed, plant->event_count);
        for (sup_event_t event = 0; event < plant->event_count; event++) {
            if (!(events & automaton->alphabet & 1U << event))
                continue;
            const uint32_t forward = plant->uncontrollable >> event & 1 ? 90 : habits.forward;
            do {
                const uint32_t target = random_target(seed, state, automaton->state_count, forward);
                automaton->targets[state][event] |= 1U << target;
            } while (random_chance(seed, habits.nondeterministic));
        }
    }
}

static void make_automata(uint64_t *seed, struct random_plant *plant) {
    struct habits habits;
    habits.density = 15 + random_below(seed, 40);
    habits.forward = 30 + random_below(seed, 60);
    habits.nondeterministic = random_below(seed, 3) * 12;
    plant->automaton_count = random_chance(seed, 60) ? 1 : 2 + random_below(seed, 2);
    for (uint32_t i = 0; i < plant->automaton_count; i++) {
        struct random_automaton *automaton = &plant->automata[i];
        if (i == 0) {
            automaton->state_count = 3 + random_below(seed, plant->automaton_count > 1 ? 3 : 6);
            automaton->alphabet = random_mask(seed, plant->event_count, 92);
        } else {
            automaton->requirement = random_chance(seed, 50);
            automaton->state_count = 2;
            automaton->alphabet = random_mask(seed, plant->event_count, 35);
            habits.density = 70;
        }
        make_states(seed, automaton);
        make_moves(seed, plant, habits, automaton);
    }
    struct random_automaton *first = &plant->automata[0];
    first->labels[first->state_count - 1] |= 1;
    first->labels[random_below(seed, first->state_count)] |= 2;
}

/*
 * One visible command leads to the last state from almost anywhere, and the other events wander in
 * silence. That gives the silent cycles over which maximal patterns differ.
 */
static void make_maze(uint64_t *seed, struct random_plant *plant) {
    struct random_automaton *maze = &plant->automata[0];
    const sup_event_t way_out = random_below(seed, plant->event_count);
    plant->unobservable = random_mask(seed, plant->event_count, 85) & ~(1U << way_out);
    plant->uncontrollable = random_mask(seed, plant->event_count, 8) & ~(1U << way_out);
    maze->alphabet = (1U << plant->event_count) - 1;
    memset(maze->targets, 0, sizeof maze->targets);
    const uint32_t rooms = maze->state_count > 4 ? 4 : maze->state_count - 1;
    for (sup_event_t event = 0; event < plant->event_count; event++) {
        do {
            const uint32_t source = random_below(seed, rooms);
            const uint32_t target = (source + 1 + random_below(seed, rooms - 1)) % rooms;
            maze->targets[source][event] |= 1U << target;
        } while (random_chance(seed, 25));
    }
    for (uint32_t state = 0; state < maze->state_count; state++)
        maze->targets[state][way_out] = (uint32_t)random_chance(seed, 85)
                                        << (maze->state_count - 1);
}

static void make_priorities(uint64_t *seed, struct random_plant *plant) {
    plant->stated_priorities = random_below(seed, plant->event_count + 1);
    for (sup_event_t event = 0; event < plant->event_count; event++)
        plant->priorities[event] = event;
    for (uint32_t i = 0; i < plant->stated_priorities; i++) {
        const uint32_t skipped = random_below(seed, plant->event_count - i);
        const sup_event_t event = plant->priorities[i + skipped];
        memmove(&plant->priorities[i + 1], &plant->priorities[i], skipped * sizeof event);
        plant->priorities[i] = event;
    }
}

void random_plant_make(uint64_t seed, struct random_plant *plant) {
    memset(plant, 0, sizeof *plant);
    plant->event_count = 3 + random_below(&seed, RANDOM_EVENTS - 2);
    plant->uncontrollable = random_mask(&seed, plant->event_count, 10 + random_below(&seed, 30));
    plant->unobservable = random_mask(&seed, plant->event_count, 10 + random_below(&seed, 65));
    plant->formula = formulas[random_below(&seed, COUNT_OF(formulas))];
    make_automata(&seed, plant);
    make_priorities(&seed, plant);
    if (random_chance(&seed, 20))
        make_maze(&seed, plant);
}

static void build_automaton(sup_des_t *des, const struct random_automaton *automaton) {
    char name[16];
    uint32_t id;
    snprintf(name, sizeof name, "A%u", sup_des_automaton_count(des));
    const int kind = automaton->requirement ? SUP_KIND_REQUIREMENT : SUP_KIND_PLANT;
    assert_ok(sup_des_add_automaton(des, name, kind, &id));
    for (uint32_t state = 0; state < automaton->state_count; state++) {
        snprintf(name, sizeof name, "s%u", state);
        uint32_t added;
        assert_ok(sup_des_add_state(des, id, name, automaton->flags[state], &added));
        for (uint32_t label = 0; label < 2; label++)
            if (automaton->labels[state] >> label & 1)
                assert_ok(sup_des_add_label(des, id, state, label ? "b" : "a"));
    }
    for (sup_event_t event = 0; event < RANDOM_EVENTS; event++) {
        if (automaton->alphabet >> event & 1)
            assert_ok(sup_des_add_to_alphabet(des, id, event));
        for (uint32_t state = 0; state < automaton->state_count; state++)
            for (uint32_t target = 0; target < automaton->state_count; target++)
                if (automaton->targets[state][event] >> target & 1)
                    assert_ok(sup_des_add_transition(des, id, state, event, target));
    }
}

void random_problem_build(sup_ctx_t *ctx, const struct random_plant *plant,
                          struct random_problem *problem) {
    assert_ok(sup_des_new(ctx, &problem->des));
    for (sup_event_t event = 0; event < plant->event_count; event++) {
        char name[16];
        snprintf(name, sizeof name, "e%u", event);
        const uint32_t flags = (plant->uncontrollable >> event & 1) * SUP_EVENT_UNCONTROLLABLE |
                               (plant->unobservable >> event & 1) * SUP_EVENT_UNOBSERVABLE;
        sup_event_t added;
        assert_ok(sup_des_add_event(problem->des, name, flags, &added));
    }
    for (uint32_t i = 0; i < plant->automaton_count; i++)
        build_automaton(problem->des, &plant->automata[i]);
    assert_ok(sup_spec_parse(ctx, plant->formula, &problem->spec));
    assert_ok(sup_product_new(problem->des, problem->spec, &problem->product));
    assert_ok(
        sup_product_set_priorities(problem->product, plant->priorities, plant->stated_priorities));
}

void random_problem_free(struct random_problem *problem) {
    sup_product_free(problem->product);
    sup_spec_free(problem->spec);
    sup_des_free(problem->des);
    *problem = (struct random_problem){0};
}
