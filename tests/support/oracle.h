/*
 * The definitions of doc/method.md by brute force, on a product of at most 64 states. Sets of
 * states and patterns are masks. Only the moves are taken from the library.
 */
#ifndef TESTS_SUPPORT_ORACLE_H
#define TESTS_SUPPORT_ORACLE_H

#include "support/random_plant.h"
#include "support/test.h"

enum {
    ORACLE_STATES = 64,
    ORACLE_PATTERNS = 1 << RANDOM_EVENTS
};

typedef uint64_t states_t;

#define ONLY(state) ((states_t)1 << (state))
#define HAS(set, member) ((((set) >> (member)) & 1) != 0)

struct oracle {
    struct random_plant plant;
    uint32_t state_count;
    states_t initial;
    states_t accepting;
    states_t targets[ORACLE_STATES][RANDOM_EVENTS];
    uint32_t ranks[ORACLE_STATES];
    struct ranked_estimate *estimates; /* those asked about so far, and all that follow them */
    uint32_t estimate_count;
};

/* A random plant, as the library and the oracle have it. */
struct trial {
    uint64_t seed; /* for further choices */
    sup_ctx_t *ctx;
    struct random_problem problem;
    struct oracle oracle;
    uint32_t *tally; /* counts what has been seen, over all trials */
};

/* Calls `check` on count * random_scale() plants, less the few with too large a product. */
void trials_run(uint32_t count, void (*check)(struct trial *trial), uint32_t *tally);

/* As a teardown, prints the plant on which a test has failed. */
int trials_report(void **state);
#define TRIALS_TEST(test) cmocka_unit_test_teardown(test, trials_report)

/* Ranks the states by the paper's iteration. Call it again after changing the events' flags. */
void oracle_rank(struct oracle *oracle);
void oracle_release(struct oracle *oracle);

uint32_t oracle_worst_rank(const struct oracle *oracle, states_t states);
bool oracle_is_legal(const struct oracle *oracle, uint32_t state, sup_event_t event);

states_t oracle_after(const struct oracle *oracle, states_t states, uint32_t events);
states_t oracle_reach(const struct oracle *oracle, states_t estimate, uint32_t pattern);
uint32_t oracle_possible(const struct oracle *oracle, states_t states);

/* Returns the states from which enabled unobservable moves can stay in the set for ever. */
states_t oracle_spinning(const struct oracle *oracle, states_t states, uint32_t pattern);

bool oracle_is_sound(const struct oracle *oracle, states_t estimate, uint32_t pattern);
bool oracle_is_observable(const struct oracle *oracle, int observability);
uint32_t oracle_estimate_rank(struct oracle *oracle, states_t estimate);

/* Returns the largest rank of an estimate that the next observation can give. */
uint32_t oracle_worst_next(struct oracle *oracle, states_t estimate, uint32_t pattern);

#endif
