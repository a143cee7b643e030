/* Random plants: every pattern of every closed loop, against brute force. */
#include "support/closed_loop.h"
#include "support/random.h"

enum seen {
    SEEN_RUNNING,
    SEEN_DONE,
    SEEN_CHOICE, /* of several maximal patterns */
    SEEN_KINDS
};

struct schedule {
    uint32_t levels[LONGEST_HISTORY];
    uint32_t count;
    uint32_t last_step; /* by which the goal must be met */
};

static uint32_t possible_pending(const struct situation *now, uint32_t pattern) {
    const struct oracle *oracle = &now->trial->oracle;
    return oracle_possible(oracle,
                           oracle_reach(oracle, now->estimate, pattern) & ~oracle->accepting);
}

static uint32_t add_legal_events(const struct situation *now, uint32_t pattern) {
    const struct oracle *oracle = &now->trial->oracle;
    for (uint32_t before = ~pattern; before != pattern && now->method == SUP_METHOD_RANK;) {
        before = pattern;
        const states_t reach = oracle_reach(oracle, now->estimate, pattern);
        for (uint32_t state = 0; state < oracle->state_count; state++)
            for (sup_event_t event = 0; HAS(reach, state) && event < RANDOM_EVENTS; event++)
                pattern |= (uint32_t)oracle_is_legal(oracle, state, event) << event;
    }
    return pattern;
}

static uint32_t greedy_pattern(const struct situation *now) {
    const struct oracle *oracle = &now->trial->oracle;
    uint32_t committed = add_legal_events(now, oracle->plant.uncontrollable);
    uint32_t rejected = 0;
    for (uint32_t open; (open = possible_pending(now, committed) & ~committed & ~rejected) != 0;) {
        const sup_event_t *event = oracle->plant.priorities;
        while (!HAS(open, *event))
            event++;
        if (situation_can_hold(now, committed | 1U << *event))
            committed = add_legal_events(now, committed | 1U << *event);
        else
            rejected |= 1U << *event;
    }
    for (int round = 0; round < RANDOM_EVENTS; round++)
        committed |=
            oracle_possible(oracle, oracle_reach(oracle, now->estimate, committed)) & ~rejected;
    return committed;
}

static bool is_trimmed(const struct situation *now, uint32_t pattern) {
    const struct oracle *oracle = &now->trial->oracle;
    const uint32_t possible = oracle_possible(oracle, oracle_reach(oracle, now->estimate, pattern));
    return !(pattern & ~possible & ~oracle->plant.uncontrollable);
}

static void check_pattern(const struct situation *now) {
    assert_true(situation_admits(now, now->pattern));
    assert_true(is_trimmed(now, now->pattern));
    bool has_rival = false;
    for (uint32_t other = 0; other < ORACLE_PATTERNS; other++) {
        if (other & ~now->pattern && situation_admits(now, other) && is_trimmed(now, other)) {
            assert_true(now->pattern & ~other);
            has_rival = true;
        }
    }
    assert_int_equal(now->pattern, greedy_pattern(now));
    now->trial->tally[SEEN_CHOICE] += has_rival;
}

/* Said without ranks: the plant cannot stop or spin short of the goal, nor outlast the levels. */
static void check_progress(const struct situation *now, const struct schedule *schedule) {
    const struct oracle *oracle = &now->trial->oracle;
    assert_true(now->step < schedule->last_step);
    assert_int_equal(oracle->plant.uncontrollable & ~now->pattern, 0);
    assert_int_equal(oracle_spinning(oracle, now->pending, now->pattern), 0);
    for (uint32_t state = 0; state < oracle->state_count; state++)
        assert_true(!HAS(now->pending, state) || oracle_after(oracle, ONLY(state), now->pattern));
}

static uint64_t command_cost(const struct situation *now, sup_event_t event) {
    struct oracle *oracle = &now->trial->oracle;
    const states_t targets = oracle_after(oracle, now->pending, 1U << event);
    uint64_t rank = oracle_worst_rank(oracle, targets);
    if (!targets)
        rank = SUP_INFINITE;
    else if (now->method == SUP_METHOD_EXACT)
        rank = oracle_estimate_rank(oracle, HAS(oracle->plant.unobservable, event) ? now->estimate
                                                                                   : targets);
    uint32_t place = 0;
    while (oracle->plant.priorities[place] != event)
        place++;
    return rank * RANDOM_EVENTS + place;
}

static void check_commands(const struct situation *now) {
    sup_event_t commands[RANDOM_EVENTS];
    const size_t count = sup_online_commands(now->online, commands, RANDOM_EVENTS);
    uint32_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        listed |= 1U << commands[i];
        assert_true(i == 0 || command_cost(now, commands[i - 1]) < command_cost(now, commands[i]));
    }
    assert_int_equal(listed, now->pattern & ~now->trial->oracle.plant.uncontrollable);

    sup_event_t first[2] = {SUP_NONE, SUP_NONE};
    assert_int_equal(sup_online_commands(now->online, first, 1), count);
    assert_int_equal(first[0], count ? commands[0] : SUP_NONE);
    assert_int_equal(first[1], SUP_NONE);
}

static void check_possible(const struct situation *now, sup_event_t event) {
    const struct oracle *oracle = &now->trial->oracle;
    states_t having = 0;
    for (uint32_t state = 0; state < oracle->state_count; state++)
        having |= oracle->targets[state][event] ? ONLY(state) : 0;
    int expected = having & now->reach ? SUP_POSSIBLE_MAYBE : SUP_POSSIBLE_NOWHERE;
    if (!(now->estimate & ~having))
        expected = now->reach & ~having ? SUP_POSSIBLE_ESTIMATE : SUP_POSSIBLE_REACH;
    assert_int_equal(sup_online_possible(now->online, event), expected);
}

/* A wrong event stops the commands, and clearing the fault undoes that. */
static void check_fault(const struct situation *now, sup_event_t event) {
    const struct oracle *oracle = &now->trial->oracle;
    int fault = HAS(now->pattern, event) ? SUP_FAULT_NONE : SUP_FAULT_DISABLED;
    if (!HAS(oracle_possible(oracle, now->reach), event))
        fault = SUP_FAULT_IMPOSSIBLE;
    if (HAS(oracle->plant.unobservable, event))
        fault = SUP_FAULT_UNOBSERVABLE;
    if (fault == SUP_FAULT_NONE)
        return;
    const uint32_t *mask = sup_pattern_mask(sup_observe(now->online, event));
    assert_int_equal(*mask, oracle->plant.uncontrollable);
    assert_int_equal(sup_online_fault(now->online), fault);
    assert_ok(sup_online_clear_fault(now->online));
    assert_int_equal(*mask, now->pattern);
}

static void check_estimate(const struct situation *now) {
    states_t estimate = 0;
    for (uint32_t i = 0; i < sup_online_estimate_size(now->online); i++) {
        const sup_state_t state = sup_online_estimate_state(now->online, i);
        assert_false(HAS(estimate, state));
        estimate |= ONLY(state);
    }
    assert_int_equal(estimate, now->estimate);
    assert_int_equal(sup_online_may_be_done(now->online), now->reach != now->pending);
}

static void check_situation(const struct situation *now, void *user) {
    const struct schedule *schedule = user;
    const struct random_plant *plant = &now->trial->oracle.plant;
    assert_int_equal(sup_online_status(now->online),
                     now->pending ? SUP_STATUS_RUNNING : SUP_STATUS_DONE);
    assert_int_equal(sup_online_step(now->online), now->step);
    check_estimate(now);
    now->trial->tally[now->pending ? SEEN_RUNNING : SEEN_DONE]++;
    if (!now->pending) {
        assert_int_equal(now->pattern, (1U << plant->event_count) - 1);
        return;
    }
    assert_int_equal(now->level, schedule->levels[now->step]);
    check_progress(now, schedule);
    check_pattern(now);
    for (sup_event_t event = 0; event < plant->event_count; event++) {
        check_fault(now, event);
        check_possible(now, event);
    }
    check_commands(now);
}

static void check_deadline(struct trial *trial, sup_online_t *online, uint32_t deadline) {
    struct schedule schedule = {.last_step = deadline};
    for (uint32_t step = 0; step < deadline; step++)
        schedule.levels[step] = deadline - step;
    assert_ok(sup_online_set_deadline(online, deadline));
    closed_loop_search(trial, online, check_situation, &schedule);
}

/* Once the level is 0, every observation lowers the rank. */
static void check_table(struct trial *trial, sup_online_t *online, uint32_t least) {
    struct schedule schedule = {.count = random_below(&trial->seed, 5)};
    uint32_t level = random_below(&trial->seed, least + 5);
    schedule.last_step = schedule.count + (level > least ? level : least);
    for (uint32_t step = 0; step < schedule.count; step++) {
        schedule.levels[step] = level;
        if (random_chance(&trial->seed, 40))
            level = random_below(&trial->seed, level + 1);
    }
    assert_ok(sup_online_set_levels(online, schedule.levels, schedule.count));
    closed_loop_search(trial, online, check_situation, &schedule);
}

static void check_method(struct trial *trial, int method) {
    sup_online_t *online = trial_supervisor(trial, method);
    if (!online)
        return;
    const uint32_t least = sup_online_least_deadline(online);
    assert_int_equal(least, sup_product_least_deadline(trial->problem.product));
    assert_true(least == 0 || sup_online_set_deadline(online, least - 1) == SUP_ERR_ARGUMENT);
    check_deadline(trial, online, least);
    check_deadline(trial, online, least + 1 + random_below(&trial->seed, 4));
    check_table(trial, online, least);
    sup_online_free(online);
}

static void check_rank_method(struct trial *trial) {
    check_method(trial, SUP_METHOD_RANK);
}

static void check_exact_method(struct trial *trial) {
    check_method(trial, SUP_METHOD_EXACT);
}

static void run_method(void (*check)(struct trial *trial)) {
    uint32_t tally[SEEN_KINDS] = {0};
    trials_run(6000, check, tally);
    for (size_t kind = 0; kind < SEEN_KINDS; kind++)
        assert_in_range(tally[kind], 50, UINT32_MAX);
}

static void the_rank_method_is_safe_and_most_permissive(void **state) {
    (void)state;
    run_method(check_rank_method);
}

static void the_exact_method_is_safe_and_most_permissive(void **state) {
    (void)state;
    run_method(check_exact_method);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TRIALS_TEST(the_rank_method_is_safe_and_most_permissive),
        TRIALS_TEST(the_exact_method_is_safe_and_most_permissive),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
