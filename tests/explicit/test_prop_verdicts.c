/* Random plants: what is said of a verdict and of observability is true, and so is the advice. */
#include "explain/explanation.h"
#include "explicit/explicit.h"
#include "explicit/observability/observability.h"
#include "support/evidence.h"
#include "support/random.h"

static bool can_meet_goal(const struct oracle *oracle, sup_state_t state) {
    states_t reached = ONLY(state);
    for (uint32_t round = 0; round < oracle->state_count; round++)
        reached |= oracle_after(oracle, reached, ORACLE_PATTERNS - 1);
    return (reached & oracle->accepting) != 0;
}

static void assert_same_observations(const struct evidence *a, const struct evidence *b) {
    assert_int_equal(a->observation_count, b->observation_count);
    assert_memory_equal(a->observations, b->observations, sizeof a->observations);
}

static void check_conflict(const struct oracle *oracle, const sup_explanation_t *explanation,
                           int observability) {
    const struct evidence legal = evidence_replay(oracle, explanation, 0, oracle->initial);
    const struct evidence other = evidence_replay(oracle, explanation, 1, oracle->initial);
    const sup_event_t event = sup_explanation_event(explanation);
    assert_same_observations(&legal, &other);
    assert_true(oracle_is_legal(oracle, legal.end, event));
    assert_true(oracle->targets[other.end][event] && !oracle_is_legal(oracle, other.end, event));
    if (observability == SUP_OBSERVABILITY_RANK)
        assert_false(legal.has_illegal_move || other.has_illegal_move ||
                     HAS(oracle->accepting, other.end));
}

static void check_ambiguity(struct oracle *oracle, const sup_explanation_t *explanation) {
    check_conflict(oracle, explanation, SUP_OBSERVABILITY_RANK);
    const struct evidence first = evidence_replay(oracle, explanation, 0, oracle->initial);
    states_t ends = 0;
    for (uint32_t i = 0; i < sup_explanation_run_count(explanation); i++) {
        const struct evidence run = evidence_replay(oracle, explanation, i, oracle->initial);
        assert_same_observations(&first, &run);
        ends |= ONLY(run.end);
    }
    assert_int_equal(oracle_estimate_rank(oracle, ends), SUP_INFINITE);
}

static void check_breach(const struct trial *trial, const sup_explanation_t *explanation,
                         const struct evidence *run) {
    const sup_product_t *product = trial->problem.product;
    assert_int_equal(sup_product_goal_state(product, run->end), SUP_NONE);
    const uint32_t id = sup_explanation_automaton(explanation);
    assert_true(id < trial->oracle.plant.automaton_count);
    const struct random_automaton *automaton = &trial->oracle.plant.automata[id];
    uint32_t initial = 0;
    uint32_t forbidden = 0;
    for (uint32_t state = 0; state < RANDOM_STATES; state++) {
        initial |= automaton->flags[state] & SUP_STATE_INITIAL ? 1U << state : 0;
        forbidden |= automaton->flags[state] & SUP_STATE_FORBIDDEN ? 1U << state : 0;
    }
    if (run->length == 0) {
        assert_true(initial & forbidden);
        return;
    }
    const sup_event_t event = run->events[run->length - 1];
    const uint32_t source = sup_product_local_state(product, run->states[run->length - 1], id);
    const uint32_t targets = automaton->targets[source][event];
    assert_true(HAS(automaton->alphabet, event));
    assert_true(targets ? (targets & forbidden) != 0 : automaton->requirement);
}

static void check_nondeterminism(const struct oracle *oracle, const sup_explanation_t *explanation,
                                 const struct evidence *bad) {
    const struct evidence good = evidence_replay(oracle, explanation, 1, oracle->initial);
    const sup_event_t command = sup_explanation_event(explanation);
    assert_true(bad->length > 0 && bad->events[bad->length - 1] == command);
    assert_int_equal(bad->event_set & ~oracle->plant.uncontrollable, 1U << command);
    assert_memory_equal(good.events, bad->events, sizeof good.events);
    assert_memory_equal(good.states, bad->states, bad->length * sizeof *good.states);
    assert_int_not_equal(oracle->ranks[good.end], SUP_INFINITE);
}

static void check_losing_commands(const struct oracle *oracle, const sup_explanation_t *explanation,
                                  const struct evidence *run) {
    const uint32_t commands = oracle_possible(oracle, ONLY(run->end));
    assert_true(commands && !(commands & oracle->plant.uncontrollable));
    const states_t targets = oracle_after(oracle, ONLY(run->end), commands);
    for (uint32_t state = 0; state < oracle->state_count; state++)
        assert_true(!HAS(targets, state) || oracle->ranks[state] == SUP_INFINITE);
    const struct evidence sequel = evidence_replay(oracle, explanation, 1, oracle->initial);
    assert_true(sequel.length > run->length);
    assert_memory_equal(sequel.states, run->states, (run->length + 1) * sizeof *run->states);
    assert_int_equal(oracle->ranks[sequel.end], SUP_INFINITE);
}

static void check_defeat(const struct trial *trial, const sup_explanation_t *explanation) {
    const struct oracle *oracle = &trial->oracle;
    const int cause = sup_explanation_cause(explanation);
    const struct evidence run = evidence_replay(oracle, explanation, 0, oracle->initial);
    assert_int_equal(oracle->ranks[run.end], SUP_INFINITE);
    assert_true(cause == SUP_CAUSE_NONDETERMINISM ||
                !(run.event_set & ~oracle->plant.uncontrollable));
    switch (cause) {
    case SUP_CAUSE_UNREACHABLE:
    case SUP_CAUSE_LOST_STATE:
        assert_int_equal(run.length == 0, cause == SUP_CAUSE_UNREACHABLE);
        assert_false(can_meet_goal(oracle, run.end));
        break;
    case SUP_CAUSE_DEADLOCK:
        assert_int_equal(oracle_possible(oracle, ONLY(run.end)), 0);
        assert_int_not_equal(sup_product_goal_state(trial->problem.product, run.end), SUP_NONE);
        break;
    case SUP_CAUSE_REQUIREMENT:
        check_breach(trial, explanation, &run);
        break;
    case SUP_CAUSE_CYCLE:
        evidence_loop(explanation, &run);
        break;
    case SUP_CAUSE_NONDETERMINISM:
        check_nondeterminism(oracle, explanation, &run);
        break;
    default:
        assert_int_equal(cause, SUP_CAUSE_COMMANDS_LOSE);
        check_losing_commands(oracle, explanation, &run);
    }
}

static void check_verdict(struct trial *trial) {
    struct oracle *oracle = &trial->oracle;
    sup_product_t *product = trial->problem.product;
    const int method = (int)random_below(&trial->seed, 3);
    const uint64_t usual = sup_ctx_get(trial->ctx, SUP_LIMIT_ESTIMATES);
    const bool starved = method != SUP_METHOD_RANK && random_chance(&trial->seed, 5);
    assert_ok(sup_ctx_set(trial->ctx, SUP_LIMIT_ESTIMATES, starved ? 2 : usual));
    assert_ok(sup_product_solve(product, method));
    assert_ok(sup_ctx_set(trial->ctx, SUP_LIMIT_ESTIMATES, usual));

    sup_explanation_t *explanation;
    assert_ok(sup_product_explain(product, &explanation));
    const int cause = evidence_cause(trial, explanation);
    if (sup_product_verdict(product) == SUP_VERDICT_SUPERVISOR) {
        assert_int_equal(cause, SUP_CAUSE_NONE);
    } else if (oracle_worst_rank(oracle, oracle->initial) == SUP_INFINITE) {
        check_defeat(trial, explanation);
    } else if (sup_product_verdict(product) == SUP_VERDICT_NONE) {
        assert_int_equal(cause, SUP_CAUSE_AMBIGUITY);
        check_ambiguity(oracle, explanation);
    } else if (starved) {
        assert_int_equal(cause, SUP_CAUSE_LIMIT);
        assert_int_equal(sup_explanation_value(explanation), SUP_LIMIT_ESTIMATES);
    } else {
        assert_int_equal(cause, SUP_CAUSE_UNOBSERVABLE);
        check_conflict(oracle, explanation, SUP_OBSERVABILITY_RANK);
    }
    sup_explanation_free(explanation);
}

static void every_verdict_is_explained_truly(void **state) {
    (void)state;
    static const int causes[] = {
        SUP_CAUSE_NONE,           SUP_CAUSE_UNREACHABLE,   SUP_CAUSE_LOST_STATE,
        SUP_CAUSE_DEADLOCK,       SUP_CAUSE_REQUIREMENT,   SUP_CAUSE_CYCLE,
        SUP_CAUSE_NONDETERMINISM, SUP_CAUSE_COMMANDS_LOSE, SUP_CAUSE_AMBIGUITY,
        SUP_CAUSE_UNOBSERVABLE,   SUP_CAUSE_LIMIT};
    uint32_t tally[CAUSES] = {0};
    trials_run(8000, check_verdict, tally);
    assert_causes_seen(tally, causes, COUNT_OF(causes));
}

/* Only plants with very many reaches come to the search of pairs by themselves. */
static void check_pairs(const struct trial *trial, int kind, bool holds) {
    const sup_product_t *product = trial->problem.product;
    const enum sup_scope scope = kind == SUP_OBSERVABILITY_RANK ? SUP_SCOPE_PENDING : SUP_SCOPE_ALL;
    struct sup_disagreement found;
    assert_ok(sup_compare_pairs(&sup_explicit_of(product)->graph, scope, &found));
    assert_int_equal(found.event == SUP_NONE, holds);
    if (!holds) {
        sup_explanation_t *explanation;
        assert_ok(sup_explanation_new(product, &explanation));
        explanation->event = found.event;
        assert_ok(sup_explanation_add_run(explanation, &found.runs[0]));
        assert_ok(sup_explanation_add_run(explanation, &found.runs[1]));
        check_conflict(&trial->oracle, explanation, kind);
        sup_explanation_free(explanation);
    }
    sup_disagreement_release(trial->ctx, &found);
}

static void check_observabilities(struct trial *trial) {
    for (int kind = SUP_OBSERVABILITY_RANK; kind <= SUP_OBSERVABILITY_PAPER; kind++) {
        sup_explanation_t *explanation;
        assert_ok(sup_product_explain_observability(trial->problem.product, kind, &explanation));
        const bool holds = oracle_is_observable(&trial->oracle, kind);
        assert_int_equal(evidence_cause(trial, explanation),
                         holds ? SUP_CAUSE_NONE : SUP_CAUSE_UNOBSERVABLE);
        if (!holds)
            check_conflict(&trial->oracle, explanation, kind);
        sup_explanation_free(explanation);
        check_pairs(trial, kind, holds);
    }
}

static void both_observabilities_are_decided_with_a_witness(void **state) {
    (void)state;
    static const int causes[] = {SUP_CAUSE_NONE, SUP_CAUSE_UNOBSERVABLE};
    uint32_t tally[CAUSES] = {0};
    trials_run(6000, check_observabilities, tally);
    assert_causes_seen(tally, causes, COUNT_OF(causes));
}

/* A set of changes has a bit for each new sensor, and above those one for each new actuator. */
#define SENSORS (ORACLE_PATTERNS - 1U)
#define ACTUATORS (SENSORS << RANDOM_EVENTS)

enum remedy_kind {
    SINGLE,
    SEVERAL_ALIKE,
    MIXED,
    REMEDY_KINDS
};

static bool helps(const struct oracle *oracle, uint32_t changes) {
    struct oracle changed = *oracle;
    changed.plant.unobservable &= ~changes;
    changed.plant.uncontrollable &= ~(changes >> RANDOM_EVENTS);
    oracle_rank(&changed);
    const bool wins = oracle_estimate_rank(&changed, changed.initial) != SUP_INFINITE;
    oracle_release(&changed);
    return wins;
}

/* Checks that the remedy works and has nothing to spare, and returns its changes. */
static uint32_t check_remedy(const struct oracle *oracle, const sup_advice_t *advice,
                             uint32_t remedy) {
    uint32_t changes = 0;
    for (uint32_t i = 0; i < sup_advice_change_count(advice, remedy); i++) {
        const bool control = sup_advice_change_kind(advice, remedy, i) == SUP_CHANGE_CONTROL;
        changes |= 1U << (sup_advice_change_event(advice, remedy, i) + control * RANDOM_EVENTS);
    }
    assert_true(changes && helps(oracle, changes));
    for (uint32_t bit = 0; bit < 2 * RANDOM_EVENTS; bit++)
        assert_false(HAS(changes, bit) && helps(oracle, changes & ~(1U << bit)));
    return changes;
}

static void check_remedies(const struct trial *trial, const sup_advice_t *advice) {
    const struct oracle *oracle = &trial->oracle;
    uint32_t singles = 0;
    uint32_t sensor_sets = 0;
    uint32_t actuator_sets = 0;
    uint32_t mixed_sets = 0;
    for (uint32_t remedy = 0; remedy < sup_advice_remedy_count(advice); remedy++) {
        const uint32_t changes = check_remedy(oracle, advice, remedy);
        if (sup_advice_change_count(advice, remedy) == 1) {
            assert_false(singles & changes);
            singles |= changes;
        } else {
            sensor_sets += !(changes & ACTUATORS);
            actuator_sets += !(changes & SENSORS);
            mixed_sets += changes & SENSORS && changes & ACTUATORS;
        }
    }
    for (uint32_t bit = 0; bit < 2 * RANDOM_EVENTS; bit++)
        assert_int_equal(HAS(singles, bit), helps(oracle, 1U << bit));
    const bool sensors_help = helps(oracle, SENSORS);
    const bool actuators_help = helps(oracle, ACTUATORS);
    assert_int_equal(sensor_sets, sensors_help && !(singles & SENSORS));
    assert_int_equal(actuator_sets, actuators_help && !(singles & ACTUATORS));
    assert_int_equal(mixed_sets,
                     !sensors_help && !actuators_help && helps(oracle, SENSORS | ACTUATORS));
    trial->tally[SINGLE] += singles != 0;
    trial->tally[SEVERAL_ALIKE] += sensor_sets + actuator_sets;
    trial->tally[MIXED] += mixed_sets;
}

static void check_advice(struct trial *trial) {
    sup_advice_t *advice;
    assert_ok(sup_product_solve(trial->problem.product, (int)random_below(&trial->seed, 3)));
    assert_ok(sup_product_advise(trial->problem.product, &advice));
    assert_true(sup_advice_is_complete(advice));
    if (helps(&trial->oracle, 0))
        assert_int_equal(sup_advice_remedy_count(advice), 0);
    else
        check_remedies(trial, advice);
    sup_advice_free(advice);
}

static void advice_is_true_minimal_and_complete(void **state) {
    (void)state;
    uint32_t tally[REMEDY_KINDS] = {0};
    trials_run(3000, check_advice, tally);
    for (size_t kind = 0; kind < REMEDY_KINDS; kind++)
        assert_in_range(tally[kind], 1, UINT32_MAX);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TRIALS_TEST(every_verdict_is_explained_truly),
        TRIALS_TEST(both_observabilities_are_decided_with_a_witness),
        TRIALS_TEST(advice_is_true_minimal_and_complete),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
