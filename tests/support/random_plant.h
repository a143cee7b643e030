/* Small seeded plants with a goal, held as plain tables so that an oracle can read them too. */
#ifndef TESTS_SUPPORT_RANDOM_PLANT_H
#define TESTS_SUPPORT_RANDOM_PLANT_H

#include <sup/sup.h>

enum {
    RANDOM_AUTOMATA = 3,
    RANDOM_STATES = 8,
    RANDOM_EVENTS = 7
};

/* Sets of states, events and labels are masks. The names are A0.., s0.., e0.., and "a" and "b". */
struct random_automaton {
    bool requirement;
    uint32_t state_count;
    uint32_t alphabet;
    uint32_t flags[RANDOM_STATES];
    uint32_t labels[RANDOM_STATES];
    uint32_t targets[RANDOM_STATES][RANDOM_EVENTS];
};

struct random_plant {
    uint32_t event_count;
    uint32_t uncontrollable;
    uint32_t unobservable;
    uint32_t automaton_count;
    struct random_automaton automata[RANDOM_AUTOMATA];
    sup_event_t priorities[RANDOM_EVENTS]; /* every event, highest first */
    uint32_t stated_priorities;            /* the rest are in order of declaration */
    const char *formula;                   /* over a, b, marked, A0.s1, @e0 and @e1 */
};

/* The library's objects for a random plant. */
struct random_problem {
    sup_des_t *des;
    sup_spec_t *spec;
    sup_product_t *product; /* with the priorities set, and not yet solved */
};

void random_plant_make(uint64_t seed, struct random_plant *plant);

/* Fails the running test on any error. */
void random_problem_build(sup_ctx_t *ctx, const struct random_plant *plant,
                          struct random_problem *problem);

void random_problem_free(struct random_problem *problem);

#endif
