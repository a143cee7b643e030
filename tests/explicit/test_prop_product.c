/* Random plants: the product against the automata, and ranks and verdicts against brute force. */
#include "support/oracle.h"

/* A state of the product, as the API describes it. All is SUP_NONE in the broken one. */
struct tuple {
    uint32_t locals[RANDOM_AUTOMATA];
    uint32_t goal;
};

static const struct tuple broken = {{SUP_NONE, SUP_NONE, SUP_NONE}, SUP_NONE};

static struct tuple tuple_of(const struct trial *trial, sup_state_t state) {
    struct tuple tuple = {.goal = sup_product_goal_state(trial->problem.product, state)};
    for (uint32_t i = 0; i < RANDOM_AUTOMATA; i++)
        tuple.locals[i] = sup_product_local_state(trial->problem.product, state, i);
    return tuple;
}

/* Fails unless just one state has the tuple. */
static states_t find_tuple(const struct trial *trial, struct tuple wanted) {
    states_t found = 0;
    for (sup_state_t state = 0; state < trial->oracle.state_count; state++) {
        const struct tuple tuple = tuple_of(trial, state);
        if (memcmp(&tuple, &wanted, sizeof tuple) == 0)
            found |= ONLY(state);
    }
    assert_true(found && !(found & (found - 1)));
    return found;
}

static bool atom_holds(const struct random_plant *plant, const char *atom,
                       const struct tuple *tuple, sup_event_t event) {
    if (atom[0] == '@')
        return event == (sup_event_t)(atom[2] - '0');
    if (strcmp(atom, "A0.s1") == 0)
        return tuple->locals[0] == 1;
    bool marked = true;
    uint32_t labels = 0;
    for (uint32_t i = 0; i < plant->automaton_count; i++) {
        marked &= (plant->automata[i].flags[tuple->locals[i]] & SUP_STATE_MARKED) != 0;
        labels |= plant->automata[i].labels[tuple->locals[i]];
    }
    return strcmp(atom, "marked") == 0 ? marked : HAS(labels, atom[0] - 'a');
}

/* Takes the local states that are entered, and the goal's state from before. */
static struct tuple enter(const struct trial *trial, struct tuple tuple, sup_event_t event,
                          bool met) {
    const struct random_plant *plant = &trial->oracle.plant;
    const sup_spec_t *spec = trial->problem.spec;
    if (!met) {
        for (uint32_t i = 0; i < plant->automaton_count; i++)
            if (tuple.locals[i] == SUP_NONE ||
                plant->automata[i].flags[tuple.locals[i]] & SUP_STATE_FORBIDDEN)
                return broken;
        bool letter[8];
        for (uint32_t atom = 0; atom < sup_spec_atom_count(spec); atom++)
            letter[atom] = atom_holds(plant, sup_spec_atom_name(spec, atom), &tuple, event);
        tuple.goal = sup_spec_next(spec, tuple.goal, letter);
    }
    for (uint32_t i = 0; i < plant->automaton_count; i++)
        if (plant->automata[i].requirement && tuple.goal == sup_spec_accepting_state(spec))
            tuple.locals[i] = SUP_NONE;
    return tuple;
}

/* Enters every combination of local states. Bit RANDOM_STATES stands for none. */
static states_t enter_all(const struct trial *trial, const uint32_t *choices, uint32_t goal,
                          sup_event_t event) {
    const bool met = event != SUP_NONE && goal == sup_spec_accepting_state(trial->problem.spec);
    const uint32_t base = RANDOM_STATES + 1;
    states_t entered = 0;
    for (uint32_t code = 0; code < base * base * base; code++) {
        struct tuple tuple = {{code % base, code / base % base, code / base / base}, goal};
        bool chosen = true;
        for (uint32_t i = 0; i < RANDOM_AUTOMATA && chosen; i++) {
            chosen = HAS(choices[i], tuple.locals[i]);
            if (tuple.locals[i] == RANDOM_STATES)
                tuple.locals[i] = SUP_NONE;
        }
        if (chosen)
            entered |= find_tuple(trial, enter(trial, tuple, event, met));
    }
    return entered;
}

static states_t expected_initial(const struct trial *trial) {
    const struct random_plant *plant = &trial->oracle.plant;
    uint32_t choices[RANDOM_AUTOMATA] = {0};
    for (uint32_t i = 0; i < RANDOM_AUTOMATA; i++) {
        if (i >= plant->automaton_count)
            choices[i] = 1U << RANDOM_STATES;
        for (uint32_t state = 0; state < plant->automata[i].state_count; state++)
            if (plant->automata[i].flags[state] & SUP_STATE_INITIAL)
                choices[i] |= 1U << state;
    }
    return enter_all(trial, choices, 0, SUP_NONE);
}

static states_t expected_targets(const struct trial *trial, struct tuple from, sup_event_t event) {
    const struct random_plant *plant = &trial->oracle.plant;
    uint32_t choices[RANDOM_AUTOMATA];
    bool known = false;
    for (uint32_t i = 0; i < RANDOM_AUTOMATA; i++) {
        const struct random_automaton *automaton = &plant->automata[i];
        known |= HAS(automaton->alphabet, event);
        if (from.locals[i] == SUP_NONE)
            choices[i] = 1U << RANDOM_STATES;
        else if (HAS(automaton->alphabet, event))
            choices[i] = automaton->targets[from.locals[i]][event];
        else
            choices[i] = 1U << from.locals[i];
        if (!choices[i] && automaton->requirement)
            choices[i] = 1U << RANDOM_STATES;
        if (!choices[i])
            return 0;
    }
    return known && from.goal != SUP_NONE ? enter_all(trial, choices, from.goal, event) : 0;
}

static void check_composition(struct trial *trial) {
    const struct oracle *oracle = &trial->oracle;
    assert_int_equal(oracle->initial, expected_initial(trial));
    uint64_t moves = 0;
    states_t reached = oracle->initial;
    for (sup_state_t state = 0; state < oracle->state_count; state++) {
        for (sup_event_t event = 0; event < oracle->plant.event_count; event++) {
            const states_t targets = expected_targets(trial, tuple_of(trial, state), event);
            assert_int_equal(oracle->targets[state][event], targets);
            for (states_t rest = targets; rest; rest &= rest - 1)
                moves++;
        }
        reached |= oracle_after(oracle, reached, ORACLE_PATTERNS - 1);
    }
    assert_int_equal(sup_product_transition_count(trial->problem.product), moves);
    for (sup_state_t state = 0; state < oracle->state_count; state++)
        assert_true(HAS(reached, state));
}

static void the_product_is_the_composition_with_the_goal(void **state) {
    (void)state;
    trials_run(4000, check_composition, NULL);
}

static void check_ranks(struct trial *trial) {
    const struct oracle *oracle = &trial->oracle;
    const sup_product_t *product = trial->problem.product;
    uint32_t alpha = 1;
    for (sup_state_t state = 0; state < oracle->state_count; state++) {
        assert_int_equal(sup_product_rank(product, state), oracle->ranks[state]);
        alpha += !HAS(oracle->accepting, state);
        for (uint32_t move = 0; move < sup_product_move_count(product, state); move++) {
            const sup_event_t event = sup_product_move_event(product, state, move);
            const uint32_t value = oracle_worst_rank(oracle, oracle->targets[state][event]);
            int expected = value == SUP_INFINITE ? SUP_MOVE_ILLEGAL : SUP_MOVE_NEUTRAL;
            if (value < oracle->ranks[state])
                expected = SUP_MOVE_LEGAL;
            assert_int_equal(sup_product_move_class(product, state, move), expected);
        }
    }
    assert_int_equal(sup_product_alpha(product), alpha);
    assert_int_equal(sup_product_is_controllable(product),
                     oracle_worst_rank(oracle, oracle->initial) != SUP_INFINITE);
}

static void ranks_are_those_of_the_papers_iteration(void **state) {
    (void)state;
    trials_run(6000, check_ranks, NULL);
}

enum outcome {
    UNCONTROLLABLE,
    BY_RANK,
    BY_EXACT_ONLY,
    AMBIGUOUS,
    OUTCOMES
};

static void assert_solves(sup_product_t *product, int method, int verdict, uint32_t deadline) {
    assert_ok(sup_product_solve(product, method));
    assert_int_equal(sup_product_verdict(product), verdict);
    assert_int_equal(sup_product_least_deadline(product), deadline);
}

static void check_verdicts(struct trial *trial) {
    struct oracle *oracle = &trial->oracle;
    sup_product_t *product = trial->problem.product;
    const uint32_t by_rank = oracle_worst_rank(oracle, oracle->initial);
    const uint32_t exact = oracle_estimate_rank(oracle, oracle->initial);
    const int verdict = exact == SUP_INFINITE ? SUP_VERDICT_NONE : SUP_VERDICT_SUPERVISOR;
    assert_solves(product, SUP_METHOD_EXACT, verdict, exact);

    if (by_rank == SUP_INFINITE) {
        assert_solves(product, SUP_METHOD_RANK, SUP_VERDICT_NONE, SUP_INFINITE);
        assert_solves(product, SUP_METHOD_AUTO, SUP_VERDICT_NONE, exact);
        trial->tally[UNCONTROLLABLE]++;
    } else if (oracle_is_observable(oracle, SUP_OBSERVABILITY_RANK)) {
        assert_true(exact <= by_rank);
        assert_solves(product, SUP_METHOD_RANK, SUP_VERDICT_SUPERVISOR, by_rank);
        assert_solves(product, SUP_METHOD_AUTO, SUP_VERDICT_SUPERVISOR, by_rank);
        assert_int_equal(sup_product_method(product), SUP_METHOD_RANK);
        trial->tally[BY_RANK]++;
    } else {
        assert_solves(product, SUP_METHOD_RANK, SUP_VERDICT_UNDECIDED, SUP_INFINITE);
        assert_solves(product, SUP_METHOD_AUTO, verdict, exact);
        assert_int_equal(sup_product_method(product), SUP_METHOD_EXACT);
        trial->tally[exact == SUP_INFINITE ? AMBIGUOUS : BY_EXACT_ONLY]++;
    }
}

static void verdicts_and_least_deadlines_are_those_of_brute_force(void **state) {
    (void)state;
    uint32_t tally[OUTCOMES] = {0};
    trials_run(6000, check_verdicts, tally);
    for (size_t outcome = 0; outcome < OUTCOMES; outcome++)
        assert_in_range(tally[outcome], 100, UINT32_MAX);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TRIALS_TEST(the_product_is_the_composition_with_the_goal),
        TRIALS_TEST(ranks_are_those_of_the_papers_iteration),
        TRIALS_TEST(verdicts_and_least_deadlines_are_those_of_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
