#include <stdio.h>

#include "support/goals.h"
#include "support/loading.h"
#include "support/random.h"

#define HEAD "HOA: v1 Start: 0 AP: 2 \"a\" \"b\"\n"
#define BUCHI HEAD "Acceptance: 1 Inf(0) --BODY--\n"

static int read_text(void **state, const char *text, sup_spec_t **spec) {
    const struct loading *loading = *state;
    return sup_spec_parse_hoa(loading->ctx, "g.hoa", text, strlen(text), spec);
}

static void assert_means(void **state, const char *text, const char *formula) {
    const struct loading *loading = *state;
    sup_spec_t *spec = NULL;
    if (read_text(state, text, &spec))
        fail_msg("%s\n%s", sup_ctx_error(loading->ctx), text);
    sup_spec_t *expected = goal_parse(loading->ctx, formula);
    assert_same_goal(spec, expected);
    assert_null(sup_spec_formula(spec));
    assert_survives_hoa(loading->ctx, spec);
    sup_spec_free(expected);
    sup_spec_free(spec);
}

static void automata_from_spot_give_their_formulas(void **state) {
    static const char *const files[][2] = {
        {"paper_state_complete", "F a & (!a U b) & (!a U c)"},
        {"paper_state_incomplete", "F a & (!a U b) & (!a U c)"},
        {"paper_trans_complete", "F a & (!a U b) & (!a U c)"},
        {"seq_trans_complete", "F(a & F b)"},
        {"until_trans_incomplete", "a U (b & X c)"},
        {"valid_state_complete", "true"},
    };
    const struct loading *loading = *state;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        char path[4096];
        snprintf(path, sizeof path, "%s/tests/logic/hoa/%s.hoa", SOURCE_DIR, files[i][0]);
        sup_buffer_t *text;
        assert_ok(sup_file_read(loading->ctx, path, &text));
        assert_means(state, sup_buffer_data(text), files[i][1]);
        sup_buffer_free(text);
    }
}

static void every_form_of_the_format_is_read(void **state) {
    static const char *const cases[][2] = {
        {BUCHI "State: 0 0 1 0 1 State: 1 {0} 1 1 1 1 --END--", "F a"},
        {BUCHI "State: [0] 0 \"first\" 1 State: [t] 1 {0} 1 --END--", "a"},
        {BUCHI "State: 0 [!(0 | f) & !!1] 1 [f] 0 {0} State: 1 [t] 2 State: 2 [t] 1 {0} --END--",
         "!a & b"},
        {BUCHI "State: 0 [0] 1 --END--", "false"},
        {BUCHI "State: 0 [t] 0 {0} State: 1 [0] 1 {0} --END--", "true"},
        {HEAD "Acceptance: 2 (Fin(1)) --BODY-- State: 0 [!0] 0 {0 1} [0] 1 State: 1 [t] 1 {0} "
              "--END--",
         "F a"},
        {HEAD "Acceptance: 0 t --BODY-- State: 0 [0 | 1] 1 State: 1 [t] 1 --END--", "a | b"},
        {HEAD "Acceptance: 0 f --BODY-- State: 0 [t] 0 --END--", "false"},
        {"\xEF\xBB\xBFhoa: V1\r\n/* a /* nested */ comment */ Alias: @x-1 !0 Alias: @y !@x-1\r\n"
         "tool: \"t\" \"1\" my-header: 1 x START: 0 AP: 1 “Valve B” Acceptance: 1 Inf(0)\r\n"
         "--body-- state: 0 [@x-1] 0 [@y] 1 State: 1 {0} [t] 1 --end--",
         "F \"Valve B\""},
        {"HOA: v1 Start: 0 AP: 3 \"@x y\" \"U\" \"A.b\" Acceptance: 0 t --BODY--\n"
         "State: 0 [0&1&2] 1 State: 1 [t] 1 --END--",
         "@\"x y\" & \"U\" & A.b"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_means(state, cases[i][0], cases[i][1]);
}

static void a_header_in_lower_case_changes_nothing(void **state) {
    const struct loading *loading = *state;
    assert_means(state,
                 HEAD "States: 2 states: \"two\" start: 1 aP: 1 \"x\" alias: @a 1 Alias: @a 0\n"
                      "acceptance: 0 t ACCEPTANCE: 1 Inf(0) --BODY--\n"
                      "State: 0 [!@a] 0 [@a] 1 State: 1 {0} [t] 1 --END--",
                 "F a");
    assert_contains(loading->notices, "g.hoa:2:25: `start:` is ignored, since it is not `Start:`");
    assert_contains(loading->notices, "g.hoa:3:17: `ACCEPTANCE:` is taken for `Acceptance:`");
}

static void others_are_refused_with_the_reason(void **state) {
    static const struct refusal refusals[] = {
        {"", "g.hoa:1:1: expected `HOA:`, but the text ends"},
        {"HOA: v2", "1:6: expected `v1`, but found `v2`"},
        {"HOA: v1 /* x", "1:9: this comment is not closed"},
        {"HOA: v1 name: \"x\\", "1:15: this quote is not closed"},
        {"HOA: v1 AP: 1 \"x\ny\"", "1:15: this quote is not closed on its line"},
        {"HOA: v1 AP: 2 \"x\" --BODY--", "1:19: expected as many names in quotes as `AP:` counts"},
        {"HOA: v1 AP: 2 \"x\" \"x\"", "1:19: this proposition is listed twice"},
        {"HOA: v1 AP: 1 \"\"", "1:15: a name cannot be empty"},
        {"HOA: v1 States: \"a string that is far too long to be shown in a message\"",
         "1:17: expected a number"},
        {"HOA: v1 Acceptance: 0 t --BODY--", "the header `Start:` is missing"},
        {"HOA: v1 start: 0 Acceptance: 0 t --BODY--", "the header `Start:` is missing"},
        {HEAD "acceptance: 0 t --BODY--", "the header `Acceptance:` is missing"},
        {"HOA: v1 Start: 0 & 1", "1:18: the automaton is alternating"},
        {"HOA: v1 Start: x", "expected the number of a state"},
        {HEAD "--BODY--", "2:1: the header `Acceptance:` is missing"},
        {HEAD "Start: 1", "2:8: the automaton is not deterministic: it has several initial"},
        {HEAD "AP: 0", "2:1: this header is given twice"},
        {HEAD "Timed: 1", "2:1: expected a header that libsup knows, or `--BODY--`"},
        {HEAD "States: 0 Acceptance: 0 t --BODY--", "1:16: there is no state 0: `States:`"},
        {HEAD "Acceptance: 2 Inf(0) & Inf(1)", "2:22: the acceptance must be `Inf(n)`"},
        {HEAD "Acceptance: 1 Inf(!0)", "the acceptance must be"},
        {HEAD "Acceptance: 1 Buchi", "the acceptance must be"},
        {HEAD "Acceptance: 1 Inf(1)", "expected a set below the count in `Acceptance:`"},
        {HEAD "Alias: x", "expected an alias such as `@a`"},
        {HEAD "Alias: @a @a", "2:11: expected an alias that is already defined"},
        {HEAD "Alias: @a 0 Alias: @a 1", "expected an alias that is not yet defined"},
        {HEAD "Alias: @a 2 Acceptance: 0 t --BODY--", "2:11: `AP:` declares no proposition"},
        {BUCHI "State: 0 [0 & 7] 0", "3:15: `AP:` declares no proposition with this number"},
        {BUCHI "State: 0 [99999999999] 0", "expected the number of a proposition"},
        {BUCHI "State: 0 [(0] 0", "3:13: expected `)`, but found `]`"},
        {BUCHI "State: 0 [0] 0 [1] 1", "3:16: the automaton is not deterministic"},
        {BUCHI "State: 0 [0] 0&1", "the automaton is alternating"},
        {BUCHI "State: [0] 0 [1] 0", "an edge cannot have a label if its state has one"},
        {BUCHI "State: 0 0 0 0 --END--", "3:1: a state needs a label on each edge, or one edge"},
        {BUCHI "State: 0 0 0 0 0 0", "3:18: a state needs a label on each edge"},
        {BUCHI "State: 0 State: 0", "3:10: this state is defined twice"},
        {BUCHI "State: 0 --ABORT--", "expected an edge, `State:` or `--END--`, but found `--AB"},
        {BUCHI "--END-- HOA: v1", "3:9: a goal is one automaton"},
        {BUCHI "State: 0 {0} [0] 0 --END--", "3:1: the automaton is not co-safe"},
        {BUCHI "State: 0 [0] 0 {0} [!0] 0 --END--", "returns to state 0 for ever"},
    };
    const struct loading *loading = *state;
    sup_spec_t *spec = NULL;
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        assert_int_equal(read_text(state, refusals[i].text, &spec), SUP_ERR_INPUT);
        assert_contains(sup_ctx_error(loading->ctx), refusals[i].message);
    }
    assert_int_equal(read_text(state, "HOA: v1 States: 4000000000", &spec), SUP_ERR_LIMIT);
    assert_contains(sup_ctx_error(loading->ctx), "1:17: the automaton passes the limit of 250000");
    assert_int_equal(read_text(state, BUCHI "State: 99999999999", &spec), SUP_ERR_LIMIT);
    assert_null(spec);
}

static void odd_names_are_written_so_that_they_read_back(void **state) {
    const struct loading *loading = *state;
    sup_spec_t *spec =
        goal_parse(loading->ctx, "\"Valve B\" & @go & \"@go\" & @\"@go\" & \"1\" & "
                                 "\"A\".b & \"\\\"q\\\"\" & \"A.\\\"b\\\"\" & \"“x”\"");
    assert_survives_hoa(loading->ctx, spec);
    sup_buffer_t *text;
    assert_ok(sup_spec_write_hoa(spec, &text));
    assert_contains(sup_buffer_data(text), "\nAP: 9 \"Valve B\" \"@go\" \"\\\"@go\\\"\" ");
    sup_buffer_free(text);
    sup_spec_free(spec);
}

enum {
    STATES = 4, /* and a sink for the missing edges */
    LONGEST_WORD = 8
};

struct automaton {
    bool buchi;
    uint32_t next[STATES + 1][2];
    bool marked[STATES + 1][2];
};

static void random_automaton(uint64_t *seed, struct automaton *automaton, sup_buffer_t *text) {
    automaton->buchi = random_chance(seed, 50);
    sup_buffer_printf(text, "HOA: v1 Start: 0 AP: 1 \"a\" Acceptance: 1 %s(0) --BODY--\n",
                      automaton->buchi ? "Inf" : "Fin");
    for (uint32_t state = 0; state <= STATES; state++) {
        sup_buffer_printf(text, "State: %u\n", state);
        for (uint32_t letter = 0; letter < 2; letter++) {
            const bool missing = state == STATES || random_chance(seed, 8);
            const uint32_t lowest = !missing && random_chance(seed, 70) ? state : 0;
            const uint32_t next = missing ? STATES : lowest + random_below(seed, STATES - lowest);
            const bool accepts = !missing && random_chance(seed, 10 + 25 * state);
            automaton->next[state][letter] = next;
            automaton->marked[state][letter] = accepts == automaton->buchi;
            if (!missing)
                sup_buffer_printf(text, "[%s0] %u {%s}\n", letter ? "" : "!", next,
                                  automaton->marked[state][letter] ? "0" : "");
        }
    }
    sup_buffer_print(text, "--END--\n");
}

/* Returns the state after a word, whose letters are the bits below its highest one. */
static uint32_t run(const struct automaton *automaton, uint32_t state, uint32_t word, bool *mark) {
    for (; word > 1; word >>= 1) {
        *mark |= automaton->marked[state][word & 1];
        state = automaton->next[state][word & 1];
    }
    return state;
}

/* Tries every short cycle through a state. */
static bool has_cycle(const struct automaton *automaton, uint32_t state, bool accepting) {
    for (uint32_t word = 2; word < 2 << STATES; word++) {
        bool mark = false;
        if (run(automaton, state, word, &mark) == state && (mark == automaton->buchi) == accepting)
            return true;
    }
    return false;
}

static bool can_reject(const struct automaton *automaton, uint32_t state) {
    bool mark = false;
    for (uint32_t word = 1; word < 2 << STATES; word++)
        if (has_cycle(automaton, run(automaton, state, word, &mark), false))
            return true;
    return false;
}

/* Returns whether the automaton is co-safe. */
static bool check_automaton(void **state, const struct automaton *automaton, const char *text) {
    sup_spec_t *spec = NULL;
    const int error = read_text(state, text, &spec);
    bool doubtful[STATES + 1];
    for (uint32_t i = 0; i <= STATES; i++)
        doubtful[i] = can_reject(automaton, i);
    bool co_safe = true;
    for (uint32_t word = 1; word < 1 << LONGEST_WORD; word++) {
        bool mark = false;
        const uint32_t reached = run(automaton, 0, word, &mark);
        co_safe &= !doubtful[reached] || !has_cycle(automaton, reached, true);
        uint32_t goal = 0;
        for (uint32_t rest = word; spec && rest > 1; rest >>= 1)
            goal = sup_spec_next(spec, goal, &(bool){rest & 1});
        assert_true(!spec || (goal == sup_spec_accepting_state(spec)) != doubtful[reached]);
    }
    assert_int_equal(error, co_safe ? 0 : SUP_ERR_INPUT);
    sup_spec_free(spec);
    return co_safe;
}

static void random_automata_are_taken_just_if_co_safe(void **state) {
    const struct loading *loading = *state;
    const uint32_t count = 2000 * random_scale();
    uint32_t taken = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint64_t seed = i;
        struct automaton automaton;
        sup_buffer_t *text;
        assert_ok(sup_buffer_new(loading->ctx, &text));
        random_automaton(&seed, &automaton, text);
        taken += check_automaton(state, &automaton, sup_buffer_data(text));
        sup_buffer_free(text);
    }
    assert_in_range(taken, count / 5, count - count / 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(automata_from_spot_give_their_formulas),
        LOADING_TEST(every_form_of_the_format_is_read),
        LOADING_TEST(a_header_in_lower_case_changes_nothing),
        LOADING_TEST(others_are_refused_with_the_reason),
        LOADING_TEST(odd_names_are_written_so_that_they_read_back),
        LOADING_TEST(random_automata_are_taken_just_if_co_safe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
