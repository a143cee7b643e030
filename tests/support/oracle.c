#include "support/oracle.h"

#include <stdlib.h>

#include "support/random.h"

struct ranked_estimate {
    states_t pending;
    uint32_t rank;
    bool sound[ORACLE_PATTERNS];
    uint32_t next[ORACLE_PATTERNS][RANDOM_EVENTS]; /* estimate 0 is the empty one */
};

uint32_t oracle_worst_rank(const struct oracle *oracle, states_t states) {
    uint32_t worst = 0;
    for (uint32_t state = 0; state < oracle->state_count; state++)
        if (HAS(states, state) && oracle->ranks[state] > worst)
            worst = oracle->ranks[state];
    return worst;
}

static uint32_t backed_up_rank(const struct oracle *oracle, uint32_t state) {
    const states_t forced = oracle_after(oracle, ONLY(state), oracle->plant.uncontrollable);
    uint32_t best = forced ? oracle_worst_rank(oracle, forced) : SUP_INFINITE;
    for (sup_event_t event = 0; event < RANDOM_EVENTS && !forced; event++) {
        const states_t targets = oracle->targets[state][event];
        if (targets && oracle_worst_rank(oracle, targets) < best)
            best = oracle_worst_rank(oracle, targets);
    }
    return best == SUP_INFINITE ? best : best + 1;
}

void oracle_rank(struct oracle *oracle) {
    oracle->estimates = NULL;
    oracle->estimate_count = 0;
    for (uint32_t state = 0; state < oracle->state_count; state++)
        oracle->ranks[state] = HAS(oracle->accepting, state) ? 0 : SUP_INFINITE;
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t state = 0; state < oracle->state_count; state++) {
            const uint32_t rank = backed_up_rank(oracle, state);
            if (rank < oracle->ranks[state]) {
                oracle->ranks[state] = rank;
                changed = true;
            }
        }
    }
}

void oracle_release(struct oracle *oracle) {
    free(oracle->estimates);
}

bool oracle_is_legal(const struct oracle *oracle, uint32_t state, sup_event_t event) {
    const states_t targets = oracle->targets[state][event];
    return targets && oracle_worst_rank(oracle, targets) < oracle->ranks[state];
}

states_t oracle_after(const struct oracle *oracle, states_t states, uint32_t events) {
    states_t after = 0;
    for (uint32_t state = 0; states; state++, states >>= 1)
        for (sup_event_t event = 0; states & 1 && events >> event; event++)
            if (HAS(events, event))
                after |= oracle->targets[state][event];
    return after;
}

states_t oracle_reach(const struct oracle *oracle, states_t estimate, uint32_t pattern) {
    states_t reach = 0;
    for (states_t fresh = estimate; fresh;) {
        reach |= fresh;
        fresh = oracle_after(oracle, fresh, pattern & oracle->plant.unobservable) & ~reach;
    }
    return reach;
}

uint32_t oracle_possible(const struct oracle *oracle, states_t states) {
    uint32_t events = 0;
    for (sup_event_t event = 0; event < RANDOM_EVENTS; event++)
        if (oracle_after(oracle, states, 1U << event))
            events |= 1U << event;
    return events;
}

states_t oracle_spinning(const struct oracle *oracle, states_t states, uint32_t pattern) {
    const uint32_t silent = pattern & oracle->plant.unobservable;
    for (states_t before = 0; before != states;) {
        before = states;
        for (uint32_t state = 0; state < oracle->state_count; state++)
            if (HAS(states, state) && !(oracle_after(oracle, ONLY(state), silent) & states))
                states &= ~ONLY(state);
    }
    return states;
}

bool oracle_is_sound(const struct oracle *oracle, states_t estimate, uint32_t pattern) {
    if (oracle->plant.uncontrollable & ~pattern || pattern >> oracle->plant.event_count)
        return false;
    const states_t pending = oracle_reach(oracle, estimate, pattern) & ~oracle->accepting;
    if (oracle_worst_rank(oracle, oracle_after(oracle, pending, pattern)) == SUP_INFINITE)
        return false;
    for (uint32_t state = 0; state < oracle->state_count; state++)
        if (HAS(pending, state) && !oracle_after(oracle, ONLY(state), pattern))
            return false;
    return !oracle_spinning(oracle, pending, pattern);
}

static states_t follow(const struct oracle *oracle, int observability, uint32_t state,
                       sup_event_t event) {
    const states_t targets = oracle->targets[state][event];
    if (observability == SUP_OBSERVABILITY_PAPER)
        return targets;
    return oracle_worst_rank(oracle, targets) == SUP_INFINITE ? 0 : targets & ~oracle->accepting;
}

/* Pairs each of the left states with each of the right ones, both ways round. */
static bool add_pairs(states_t *partners, states_t left, states_t right) {
    bool changed = false;
    for (uint32_t state = 0; state < ORACLE_STATES && left && right; state++) {
        const states_t added = (HAS(left, state) ? right : 0) | (HAS(right, state) ? left : 0);
        changed |= (added & ~partners[state]) != 0;
        partners[state] |= added;
    }
    return changed;
}

bool oracle_is_observable(const struct oracle *oracle, int observability) {
    const uint32_t count = oracle->state_count;
    states_t partners[ORACLE_STATES] = {0};
    const states_t start =
        oracle->initial & ~(observability == SUP_OBSERVABILITY_PAPER ? 0 : oracle->accepting);
    for (bool changed = add_pairs(partners, start, start); changed;) {
        changed = false;
        for (uint32_t pair = 0; pair < count * ORACLE_STATES; pair++) {
            const uint32_t a = pair / ORACLE_STATES;
            const uint32_t b = pair % ORACLE_STATES;
            for (sup_event_t event = 0; HAS(partners[a], b) && event < RANDOM_EVENTS; event++) {
                if (oracle_is_legal(oracle, a, event) && oracle->targets[b][event] &&
                    !oracle_is_legal(oracle, b, event))
                    return false;
                const bool silent = HAS(oracle->plant.unobservable, event);
                changed |= add_pairs(partners, follow(oracle, observability, a, event),
                                     silent ? ONLY(b) : follow(oracle, observability, b, event));
            }
        }
    }
    return true;
}

static uint32_t find_estimate(struct oracle *oracle, states_t estimate) {
    const states_t pending = estimate & ~oracle->accepting;
    for (uint32_t id = 0; id < oracle->estimate_count; id++)
        if (oracle->estimates[id].pending == pending)
            return id;
    struct ranked_estimate *grown =
        realloc(oracle->estimates, (oracle->estimate_count + 1) * sizeof *grown);
    if (!grown)
        abort();
    oracle->estimates = grown;
    grown[oracle->estimate_count] =
        (struct ranked_estimate){.pending = pending, .rank = pending ? SUP_INFINITE : 0};
    return oracle->estimate_count++;
}

static void expand_estimate(struct oracle *oracle, uint32_t id) {
    const states_t pending = oracle->estimates[id].pending;
    for (uint32_t pattern = 0; pattern < ORACLE_PATTERNS && pending; pattern++) {
        if (!oracle_is_sound(oracle, pending, pattern))
            continue;
        oracle->estimates[id].sound[pattern] = true;
        const states_t reach = oracle_reach(oracle, pending, pattern);
        for (sup_event_t event = 0; event < RANDOM_EVENTS; event++) {
            const uint32_t seen = pattern & ~oracle->plant.unobservable & 1U << event;
            const uint32_t next = find_estimate(oracle, oracle_after(oracle, reach, seen));
            oracle->estimates[id].next[pattern][event] = next;
        }
    }
}

static uint32_t worst_next(const struct oracle *oracle, uint32_t id, uint32_t pattern) {
    uint32_t worst = 0;
    for (sup_event_t event = 0; event < RANDOM_EVENTS; event++) {
        const uint32_t rank = oracle->estimates[oracle->estimates[id].next[pattern][event]].rank;
        worst = rank > worst ? rank : worst;
    }
    return worst;
}

static uint32_t rank_estimate(struct oracle *oracle, states_t estimate) {
    const uint32_t known = oracle->estimate_count;
    find_estimate(oracle, 0);
    const uint32_t wanted = find_estimate(oracle, estimate);
    for (uint32_t id = known; id < oracle->estimate_count; id++)
        expand_estimate(oracle, id);
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t id = known; id < oracle->estimate_count; id++) {
            struct ranked_estimate *entry = &oracle->estimates[id];
            for (uint32_t pattern = 0; pattern < ORACLE_PATTERNS; pattern++) {
                const uint32_t next =
                    entry->sound[pattern] ? worst_next(oracle, id, pattern) : SUP_INFINITE;
                if (next != SUP_INFINITE && next + 1 < entry->rank) {
                    entry->rank = next + 1;
                    changed = true;
                }
            }
        }
    }
    return wanted;
}

uint32_t oracle_estimate_rank(struct oracle *oracle, states_t estimate) {
    const uint32_t id = rank_estimate(oracle, estimate);
    return oracle->estimates[id].rank;
}

uint32_t oracle_worst_next(struct oracle *oracle, states_t estimate, uint32_t pattern) {
    return worst_next(oracle, rank_estimate(oracle, estimate), pattern);
}

static void copy_product(const struct random_problem *problem, struct oracle *oracle) {
    const sup_product_t *product = problem->product;
    const uint32_t accepting = sup_spec_accepting_state(problem->spec);
    oracle->state_count = sup_product_state_count(product);
    for (sup_state_t state = 0; state < oracle->state_count; state++) {
        if (state < sup_product_initial_count(product))
            oracle->initial |= ONLY(state);
        if (accepting != SUP_NONE && sup_product_goal_state(product, state) == accepting)
            oracle->accepting |= ONLY(state);
        for (uint32_t move = 0; move < sup_product_move_count(product, state); move++)
            oracle->targets[state][sup_product_move_event(product, state, move)] |=
                ONLY(sup_product_move_target(product, state, move));
    }
    oracle_rank(oracle);
}

static struct trial current;
static uint32_t current_number;

void trials_run(uint32_t count, void (*check)(struct trial *trial), uint32_t *tally) {
    sup_ctx_t *ctx = sup_ctx_new();
    uint32_t skipped = 0;
    for (current_number = 0; current_number < count * random_scale(); current_number++) {
        current = (struct trial){.seed = ~(uint64_t)current_number, .ctx = ctx};
        current.tally = tally;
        random_plant_make(current_number, &current.oracle.plant);
        random_problem_build(ctx, &current.oracle.plant, &current.problem);
        if (sup_product_state_count(current.problem.product) <= ORACLE_STATES) {
            copy_product(&current.problem, &current.oracle);
            check(&current);
            oracle_release(&current.oracle);
        } else {
            skipped++;
        }
        random_problem_free(&current.problem);
        assert_int_equal(sup_ctx_memory_used(ctx), 0);
    }
    assert_true(skipped < current_number / 50);
    sup_ctx_free(ctx);
}

int trials_report(void **state) {
    (void)state;
    sup_buffer_t *text = NULL;
    if (!current.problem.des || sup_des_write(current.problem.des, SUP_FORMAT_SUP, &text))
        return 0;
    const struct random_plant *plant = &current.oracle.plant;
    print_error("# Random plant %u, with the goal %s and the priorities", current_number,
                plant->formula);
    for (uint32_t i = 0; i < plant->event_count; i++)
        print_error(" e%u", plant->priorities[i]);
    print_error("\n%s", sup_buffer_data(text));
    sup_buffer_free(text);
    return 0;
}
