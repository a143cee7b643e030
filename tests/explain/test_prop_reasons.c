/* Random plants: what is said of a disabled event, and of observing done, is true. */
#include "support/closed_loop.h"
#include "support/evidence.h"
#include "support/random.h"

/* Tells whether the pattern enables the event at some pending state of its reach. */
static bool offers(const struct situation *now, uint32_t pattern, sup_event_t event) {
    const struct oracle *oracle = &now->trial->oracle;
    const states_t pending = oracle_reach(oracle, now->estimate, pattern) & ~oracle->accepting;
    return oracle_after(oracle, pending, pattern & 1U << event) != 0;
}

/* Returns the run that the event opens. It may go on with moves that would then be legal. */
static struct evidence replay_opened(const struct situation *now,
                                     const sup_explanation_t *explanation, sup_event_t event) {
    const struct oracle *oracle = &now->trial->oracle;
    const struct evidence run = evidence_replay(oracle, explanation, 0, now->estimate);
    uint32_t enabled = now->pattern | 1U << event;
    const states_t reach = oracle_reach(oracle, now->estimate, ORACLE_PATTERNS - 1);
    for (uint32_t state = 0; now->method == SUP_METHOD_RANK && state < oracle->state_count; state++)
        for (sup_event_t other = 0; HAS(reach, state) && other < RANDOM_EVENTS; other++)
            enabled |= (uint32_t)oracle_is_legal(oracle, state, other) << other;
    assert_int_equal(run.event_set & ~enabled, 0);
    assert_true(run.length > 0 && !HAS(oracle->accepting, run.end));
    for (uint32_t move = 0; move + 1 < run.length; move++)
        assert_true(HAS(oracle->plant.unobservable, run.events[move]));
    return run;
}

static void check_value(const struct situation *now, const sup_explanation_t *explanation,
                        sup_event_t event) {
    struct oracle *oracle = &now->trial->oracle;
    const uint32_t value = sup_explanation_value(explanation);
    assert_true(value >= now->level);
    if (now->method == SUP_METHOD_RANK) {
        const struct evidence run = replay_opened(now, explanation, event);
        const sup_state_t source = run.states[run.length - 1];
        const sup_event_t last = run.events[run.length - 1];
        assert_false(oracle_is_legal(oracle, source, last));
        assert_int_equal(value, oracle_worst_rank(oracle, oracle->targets[source][last]));
        return;
    }
    /* It lies between the best that the event allows alone, and with all that is enabled. */
    uint32_t alone = SUP_INFINITE;
    uint32_t together = SUP_INFINITE;
    for (uint32_t pattern = 0; pattern < ORACLE_PATTERNS; pattern++) {
        if (!offers(now, pattern, event) || !oracle_is_sound(oracle, now->estimate, pattern))
            continue;
        const uint32_t next = oracle_worst_next(oracle, now->estimate, pattern);
        alone = next < alone ? next : alone;
        if (!(now->pattern & ~pattern) && next < together)
            together = next;
    }
    assert_in_range(value, alone, together);
    const bool needs_others = !offers(now, oracle->plant.uncontrollable | 1U << event, event);
    assert_int_equal(strstr(sup_explanation_text(explanation), "other commands") != NULL,
                     needs_others);
    assert_true(needs_others || value == alone);
    assert_true(value >= oracle_estimate_rank(oracle, now->estimate));
}

/* Some of the enabled events leave room for the event, but not with its rival among them. */
static void check_gave_way(const struct situation *now, sup_event_t event, sup_event_t rival) {
    assert_true(rival < RANDOM_EVENTS && HAS(now->pattern, rival));
    bool shown = false;
    for (uint32_t part = 0; part < ORACLE_PATTERNS && !shown; part++) {
        const uint32_t with_event = part | 1U << event;
        shown = !(part & ~now->pattern) && situation_can_hold(now, with_event) &&
                !situation_can_hold(now, with_event | 1U << rival);
    }
    assert_true(shown);
    bool admissible = false;
    for (uint32_t pattern = 0; pattern < ORACLE_PATTERNS && !admissible; pattern++)
        admissible = offers(now, pattern, event) && situation_admits(now, pattern);
    assert_true(admissible);
}

static void check_obstacle(const struct situation *now, const sup_explanation_t *explanation,
                           sup_event_t event) {
    const struct oracle *oracle = &now->trial->oracle;
    const int cause = sup_explanation_cause(explanation);
    if (cause == SUP_CAUSE_GAVE_WAY) {
        check_gave_way(now, event, sup_explanation_other_event(explanation));
    } else if (cause == SUP_CAUSE_ABOVE_LEVEL) {
        check_value(now, explanation, event);
    } else if (cause == SUP_CAUSE_LEADS_TO_LOST) {
        assert_int_equal(oracle->ranks[replay_opened(now, explanation, event).end], SUP_INFINITE);
    } else {
        assert_int_equal(cause, SUP_CAUSE_SILENT_CYCLE);
        const struct evidence run = replay_opened(now, explanation, event);
        assert_int_equal(evidence_loop(explanation, &run) & ~oracle->plant.unobservable, 0);
    }
}

static void check_stopped(const struct situation *now) {
    const struct random_plant *plant = &now->trial->oracle.plant;
    const sup_event_t event = random_below(&now->trial->seed, plant->event_count);
    sup_online_set_hold(now->online, true);
    sup_observe(now->online, SUP_NONE);
    sup_explanation_t *explanation;
    assert_ok(sup_online_explain(now->online, event, &explanation));
    assert_int_equal(evidence_cause(now->trial, explanation),
                     HAS(plant->uncontrollable, event) ? SUP_CAUSE_NONE : SUP_CAUSE_STOPPED);
    sup_explanation_free(explanation);
    sup_online_set_hold(now->online, false);
    assert_int_equal(sup_online_clear_fault(now->online), now->pending ? 0 : SUP_ERR_STATE);
}

static void check_events(const struct situation *now, void *user) {
    (void)user;
    const struct oracle *oracle = &now->trial->oracle;
    for (sup_event_t event = 0; event < oracle->plant.event_count; event++) {
        sup_explanation_t *explanation;
        assert_ok(sup_online_explain(now->online, event, &explanation));
        const int cause = evidence_cause(now->trial, explanation);
        if (HAS(now->pattern, event))
            assert_int_equal(cause, SUP_CAUSE_NONE);
        else if (!HAS(oracle_possible(oracle, now->reach), event))
            assert_int_equal(cause, SUP_CAUSE_IMPOSSIBLE);
        else
            check_obstacle(now, explanation, event);
        sup_explanation_free(explanation);
    }
    assert_int_equal(sup_pattern_mask(sup_online_pattern(now->online))[0], now->pattern);
    check_stopped(now);
}

static uint32_t choose_deadline(struct trial *trial, sup_online_t *online) {
    const uint32_t deadline = sup_online_least_deadline(online) + random_below(&trial->seed, 3);
    assert_ok(sup_online_set_deadline(online, deadline));
    return deadline;
}

static void check_disabled(struct trial *trial) {
    for (int method = SUP_METHOD_RANK; method <= SUP_METHOD_EXACT; method++) {
        sup_online_t *online = trial_supervisor(trial, method);
        if (online) {
            choose_deadline(trial, online);
            closed_loop_search(trial, online, check_events, NULL);
        }
        sup_online_free(online);
    }
}

static void every_disabled_event_is_explained_truly(void **state) {
    (void)state;
    static const int causes[] = {SUP_CAUSE_NONE,          SUP_CAUSE_IMPOSSIBLE,
                                 SUP_CAUSE_LEADS_TO_LOST, SUP_CAUSE_ABOVE_LEVEL,
                                 SUP_CAUSE_SILENT_CYCLE,  SUP_CAUSE_GAVE_WAY,
                                 SUP_CAUSE_STOPPED};
    uint32_t tally[CAUSES] = {0};
    trials_run(6000, check_disabled, tally);
    assert_causes_seen(tally, causes, COUNT_OF(causes));
}

static void look_for_silence(const struct situation *now, void *user) {
    const struct oracle *oracle = &now->trial->oracle;
    const states_t met = now->pending ? now->reach & oracle->accepting : 0;
    bool *silent = user;
    *silent |= oracle_spinning(oracle, met, now->pattern) != 0;
    for (uint32_t state = 0; state < oracle->state_count; state++)
        *silent |= HAS(met, state) && !oracle_after(oracle, ONLY(state), now->pattern);
}

static void check_silent_goal(const struct oracle *oracle, sup_online_t *online,
                              const sup_explanation_t *explanation) {
    const struct evidence run = evidence_replay(oracle, explanation, 0, oracle->initial);
    const uint32_t *pattern = sup_pattern_mask(sup_online_pattern(online));
    for (uint32_t move = 0; move < run.length; move++) {
        assert_true(HAS(*pattern, run.events[move]));
        if (!HAS(oracle->plant.unobservable, run.events[move]))
            sup_observe(online, run.events[move]);
    }
    assert_int_equal(sup_online_status(online), SUP_STATUS_RUNNING);
    assert_true(HAS(oracle->accepting, run.end));
    if (sup_explanation_loop_start(explanation) == SUP_NONE)
        assert_int_equal(oracle_after(oracle, ONLY(run.end), *pattern), 0);
    else
        assert_int_equal(evidence_loop(explanation, &run) & ~oracle->plant.unobservable, 0);
}

static void check_done(struct trial *trial) {
    for (int method = SUP_METHOD_RANK; method <= SUP_METHOD_EXACT; method++) {
        sup_online_t *online = trial_supervisor(trial, method);
        if (!online)
            continue;
        const uint32_t deadline = choose_deadline(trial, online);
        bool silent = false;
        closed_loop_search(trial, online, look_for_silence, &silent);
        sup_explanation_t *explanation;
        assert_ok(sup_product_explain_done(trial->problem.product, deadline, &explanation));
        assert_int_equal(evidence_cause(trial, explanation),
                         silent ? SUP_CAUSE_SILENT_GOAL : SUP_CAUSE_NONE);
        if (silent)
            check_silent_goal(&trial->oracle, online, explanation);
        sup_explanation_free(explanation);
        sup_online_free(online);
    }
}

static void a_goal_that_may_pass_unseen_is_found(void **state) {
    (void)state;
    static const int causes[] = {SUP_CAUSE_NONE, SUP_CAUSE_SILENT_GOAL};
    uint32_t tally[CAUSES] = {0};
    trials_run(6000, check_done, tally);
    assert_causes_seen(tally, causes, COUNT_OF(causes));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TRIALS_TEST(every_disabled_event_is_explained_truly),
        TRIALS_TEST(a_goal_that_may_pass_unseen_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
