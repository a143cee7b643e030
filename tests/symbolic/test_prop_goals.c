/* The two engines give one answer on goals, tasks and hidden events. */
#include <stdio.h>
#include <stdlib.h>

#include "model/network.h"
#include "support/compiled.h"
#include "support/random.h"
#include "support/random_cell.h"
#include "symbolic/goals.h"

enum {
    PLANTS = 900,
    STEPS = 40
};

struct trial {
    struct loading *loading;
    uint64_t seed;
    uint64_t random;
    struct cell cell;
    sup_product_t *products[2]; /* explicit, symbolic */
    sup_online_t *onlines[2];
    char run[4096];
};

static void expect(const struct trial *trial, const char *what, uint64_t wanted, uint64_t found) {
    if (wanted != found)
        fail_msg("seed %llu, after [%s]: %s is %llu, not %llu\n%s# goal: %s",
                 (unsigned long long)trial->seed, trial->run, what, (unsigned long long)found,
                 (unsigned long long)wanted, trial->cell.text, trial->cell.goal);
}

#define SAME(trial, objects, getter)                                                               \
    expect(trial, #getter, (uint64_t)getter((trial)->objects[0]),                                  \
           (uint64_t)getter((trial)->objects[1]))
#define SAME_FOR(trial, objects, getter, which)                                                    \
    expect(trial, #getter " of " #which, (uint64_t)getter((trial)->objects[0], which),             \
           (uint64_t)getter((trial)->objects[1], which))

static uint64_t count_of(const sup_product_t *product, int count) {
    sup_buffer_t *digits = NULL;
    assert_ok(sup_product_count(product, count, &digits));
    const uint64_t number = strtoull(sup_buffer_data(digits), NULL, 10);
    sup_buffer_free(digits);
    return number;
}

static void begin(struct trial *trial, void **state, uint64_t seed) {
    *trial = (struct trial){.loading = *state, .seed = seed, .random = seed};
    random_cell(seed, &trial->cell);
    loading_reset(trial->loading);
    assert_ok(sup_ctx_set(trial->loading->ctx, SUP_LIMIT_ESTIMATES, 3000));
    if (loading_add(trial->loading, "cell.sup", trial->cell.text))
        fail_msg("%s\n%s", sup_ctx_error(trial->loading->ctx), trial->cell.text);
    for (int i = 0; i < 2; i++)
        if (build_with_tasks(trial->loading->ctx, trial->loading->des, trial->cell.goal,
                             i ? SUP_ENGINE_SYMBOLIC : SUP_ENGINE_EXPLICIT, &trial->products[i]))
            fail_msg("%s\n%s", sup_ctx_error(trial->loading->ctx), trial->cell.text);
}

/* A few plants have thousands of estimates, which are not worth their time. */
static bool is_decided(const struct trial *trial) {
    return sup_product_verdict(trial->products[0]) != SUP_VERDICT_UNDECIDED &&
           sup_product_verdict(trial->products[1]) != SUP_VERDICT_UNDECIDED;
}

static bool solve(struct trial *trial) {
    for (int i = 0; i < 2; i++)
        assert_ok(sup_product_solve(trial->products[i], SUP_METHOD_EXACT));
    SAME(trial, products, sup_product_is_controllable);
    if (!is_decided(trial))
        return false;
    SAME(trial, products, sup_product_verdict);
    if (sup_product_verdict(trial->products[0]) != SUP_VERDICT_SUPERVISOR)
        return false;
    for (int i = 0; i < 2; i++)
        if (sup_online_new(trial->products[i], &trial->onlines[i]))
            fail_msg("%s\n%s", sup_ctx_error(trial->loading->ctx), trial->cell.text);
    return true;
}

static void end(struct trial *trial) {
    for (int i = 0; i < 2; i++) {
        sup_online_free(trial->onlines[i]);
        sup_product_free(trial->products[i]);
    }
}

static void note(struct trial *trial, const char *name, int32_t value) {
    const size_t length = strlen(trial->run);
    snprintf(trial->run + length, sizeof trial->run - length, value < 0 ? " %s" : " %s=%d", name,
             value);
}

static void compare_patterns(const struct trial *trial) {
    expect(trial, "the pattern", *sup_pattern_mask(sup_online_pattern(trial->onlines[0])),
           *sup_pattern_mask(sup_online_pattern(trial->onlines[1])));
}

static void compare_supervisors(struct trial *trial) {
    SAME(trial, onlines, sup_online_status);
    SAME(trial, onlines, sup_online_is_open);
    SAME(trial, onlines, sup_online_task);
    if (!sup_online_is_open(trial->onlines[0]))
        SAME(trial, onlines, sup_online_level);
    SAME(trial, onlines, sup_online_may_be_done);
    compare_patterns(trial);
    for (sup_event_t event = 0; event < sup_online_event_count(trial->onlines[0]); event++)
        SAME_FOR(trial, onlines, sup_online_makes_progress, event);

    const sup_event_t event =
        random_below(&trial->random, sup_online_event_count(trial->onlines[0]));
    bool is_lost[2];
    for (int i = 0; i < 2; i++) {
        sup_explanation_t *explanation;
        assert_ok(sup_online_explain(trial->onlines[i], event, &explanation));
        const int cause = sup_explanation_cause(explanation);
        is_lost[i] =
            cause == SUP_CAUSE_LEADS_TO_LOST ||
            (cause == SUP_CAUSE_ABOVE_LEVEL && sup_explanation_value(explanation) == SUP_INFINITE);
        sup_explanation_free(explanation);
    }
    expect(trial, "whether a disabled event loses", is_lost[0], is_lost[1]);
}

/* Gives both supervisors one input, and takes it back if it is a fault. */
static void feed(struct trial *trial) {
    const sup_online_t *first = trial->onlines[0];
    const uint32_t signals = sup_online_signal_count(first);
    const uint32_t tasks = sup_online_task_count(first);
    const bool tells = signals && (sup_online_is_open(first) || random_chance(&trial->random, 10));
    const bool starts = !tells && tasks && random_chance(&trial->random, 8);
    const uint32_t choices = starts ? tasks : sup_online_event_count(first);
    const uint32_t choice = random_below(&trial->random, tells ? signals : choices);
    const int32_t value = tells ? (int32_t)random_below(&trial->random, 4) : -1;
    const size_t length = strlen(trial->run);
    for (int i = 0; i < 2; i++) {
        if (tells)
            sup_online_tell(trial->onlines[i], choice, value);
        else
            (starts ? sup_online_start : sup_observe)(trial->onlines[i], choice);
    }
    if (tells)
        note(trial, sup_online_signal_name(first, choice), value);
    else
        note(trial, (starts ? sup_online_task_name : sup_online_event_name)(first, choice), -1);
    SAME(trial, onlines, sup_online_status);
    if (sup_online_status(first) != SUP_STATUS_FAULT)
        return;
    trial->run[length] = '\0';
    for (int i = 0; i < 2; i++)
        assert_ok(sup_online_clear_fault(trial->onlines[i]));
}

static void compare_runs(struct trial *trial) {
    for (uint32_t slack = 0; slack < 3; slack++) {
        trial->run[0] = '\0';
        note(trial, "slack", (int32_t)slack);
        for (int i = 0; i < 2; i++) {
            sup_online_set_slack(trial->onlines[i], slack);
            sup_online_reset(trial->onlines[i]);
        }
        for (int step = 0; step < 3 * STEPS; step++) {
            compare_supervisors(trial);
            feed(trial);
        }
    }
}

static bool is_possible(const struct trial *trial, const sup_explanation_t *explanation,
                        uint32_t run) {
    struct sup_network network;
    struct sup_moves states = {0};
    assert_ok(sup_network_compile(&network, trial->loading->des, true));
    assert_ok(sup_network_initial(&network, &states));
    for (uint32_t place = 0; place < sup_explanation_run_length(explanation, run); place++) {
        const sup_event_t event = sup_explanation_run_event(explanation, run, place);
        if (event >= network.move_count)
            continue;
        struct sup_moves next = {0};
        for (size_t i = 0; i < states.count; i++)
            assert_ok(sup_network_expand(&network, &states.keys[i], true, &next));
        size_t kept = 0;
        for (size_t i = 0; i < next.count; i++) {
            bool is_new = (next.events[i] & ~SUP_MOVE_REFUSED) == event;
            for (size_t k = 0; k < kept; k++)
                is_new &= next.keys[k] != next.keys[i];
            if (is_new)
                next.keys[kept++] = next.keys[i];
        }
        next.count = kept;
        sup_moves_release(network.ctx, &states);
        states = next;
    }
    const bool possible = states.count > 0;
    sup_moves_release(network.ctx, &states);
    sup_network_release(&network);
    return possible;
}

/* The symbolic engine's runs are runs of the plant, and its advice is that of the other. */
static void check_failure(struct trial *trial) {
    sup_explanation_t *explanation;
    assert_ok(sup_product_explain(trial->products[1], &explanation));
    const int cause = sup_explanation_cause(explanation);
    snprintf(trial->run, sizeof trial->run, "%s", sup_explanation_text(explanation));
    expect(trial, "having a cause", true, cause != SUP_CAUSE_NONE);
    expect(trial, "ambiguity", sup_product_is_controllable(trial->products[0]),
           cause == SUP_CAUSE_AMBIGUITY);
    for (uint32_t run = 0; run < sup_explanation_run_count(explanation); run++)
        expect(trial, "a run's being possible", true, is_possible(trial, explanation, run));
    sup_explanation_free(explanation);

    sup_advice_t *advices[2];
    for (int i = 0; i < 2; i++)
        assert_ok(sup_product_advise_on(trial->products[i], (2U << SUP_CHANGE_DROP_TASK) - 1,
                                        &advices[i]));
    if (sup_advice_is_complete(advices[0]) && sup_advice_is_complete(advices[1]))
        expect(trial, "the number of remedies", sup_advice_remedy_count(advices[0]),
               sup_advice_remedy_count(advices[1]));
    for (int i = 0; i < 2; i++)
        sup_advice_free(advices[i]);
}

/* Gives one supervisor random inputs, without starts, until the goal may be met. */
static bool can_finish(struct trial *trial, sup_online_t *online) {
    const uint32_t events = sup_online_event_count(online);
    for (int step = 0; step < 100000 && !sup_online_may_be_done(online); step++) {
        const uint32_t choice =
            random_below(&trial->random, events + sup_online_signal_count(online));
        if (choice < events)
            sup_observe(online, choice);
        else
            sup_online_tell(online, choice - events, (int32_t)random_below(&trial->random, 4));
        if (sup_online_status(online) == SUP_STATUS_FAULT)
            assert_ok(sup_online_clear_fault(online));
    }
    return sup_online_may_be_done(online);
}

/* At a high level they allow all that is safe, and at level 0 they still lead to the goal. */
static void coarse_ranks_keep_the_guarantee(void **state) {
    static const uint32_t no_level[] = {0};
    uint32_t coarse = 0;
    for (uint64_t seed = 1; seed <= (uint64_t)PLANTS * random_scale(); seed++) {
        struct trial trial;
        begin(&trial, state, seed);
        struct sup_symbolic_goals *goals = sup_symbolic_of(trial.products[1])->goals;
        if (goals)
            goals->least_rank_budget = seed % 2 * 40;
        if (solve(&trial) && !sup_product_has_least_ranks(trial.products[1])) {
            coarse++;
            for (int i = 0; i < 2; i++)
                assert_ok(sup_online_set_slack(trial.onlines[i], 100000));
            for (int step = 0; step < STEPS; step++) {
                compare_patterns(&trial);
                feed(&trial);
            }
            sup_online_reset(trial.onlines[1]);
            assert_ok(sup_online_set_levels(trial.onlines[1], no_level, 1));
            expect(&trial, "finishing", true, can_finish(&trial, trial.onlines[1]));
            for (sup_task_t task = 0; task < sup_online_task_count(trial.onlines[1]); task++) {
                sup_online_start(trial.onlines[1], task);
                sup_online_clear_fault(trial.onlines[1]);
                expect(&trial, "finishing a task", true, can_finish(&trial, trial.onlines[1]));
            }
        }
        end(&trial);
    }
    assert_true(coarse > PLANTS / 15);
}

static void verdicts_counts_and_patterns_agree(void **state) {
    uint32_t supervisors = 0;
    uint32_t with_observers = 0;
    uint32_t blinded = 0;
    uint32_t undecided = 0;
    for (uint64_t seed = 1; seed <= (uint64_t)PLANTS * random_scale(); seed++) {
        struct trial trial;
        begin(&trial, state, seed);
        if (!(sup_product_traits(trial.products[0]) & SUP_TRAIT_CLASSICAL)) {
            SAME_FOR(&trial, products, count_of, SUP_COUNT_STATES);
            SAME_FOR(&trial, products, count_of, SUP_COUNT_TRANSITIONS);
        }
        /* The explicit engine has one state for all that are forbidden. */
        if (!strstr(trial.cell.text, "forbidden") && !strstr(trial.cell.text, "require always"))
            SAME_FOR(&trial, products, count_of, SUP_COUNT_LOST_INITIAL);
        if (solve(&trial)) {
            SAME(&trial, products, sup_product_least_deadline);
            for (sup_task_t task = 0; task < sup_product_task_count(trial.products[0]); task++)
                SAME_FOR(&trial, products, sup_product_worst_deadline, task);
            assert_true(sup_product_has_least_ranks(trial.products[1]));
            compare_runs(&trial);
            const struct sup_symbolic_goals *goals = sup_symbolic_of(trial.products[1])->goals;
            supervisors++;
            with_observers += goals && goals->observed;
        } else if (!is_decided(&trial)) {
            undecided++;
        } else {
            check_failure(&trial);
            blinded += sup_product_is_controllable(trial.products[0]);
        }
        end(&trial);
    }
    assert_true(supervisors > PLANTS / 5 && with_observers > PLANTS / 10 && blinded > PLANTS / 300);
    assert_true(undecided < supervisors / 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(verdicts_counts_and_patterns_agree),
        LOADING_TEST(coarse_ranks_keep_the_guarantee),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
