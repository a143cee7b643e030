#include <stdio.h>

#include "support/loading.h"
#include "support/random.h"

static const int formats[] = {SUP_FORMAT_SUP, SUP_FORMAT_FSM, SUP_FORMAT_GEN};

static const char *const names[] = {
    "a_1+2_3", "R[1].d", "Fail", "X1",   "U",           "1",       "2",       "0",
    "0x1",     "+C+",    "c",    "uo",   "EVENTS",      "initial", "Valve B", "x 0 1",
    "s#2",     "#",      "%",    "<T>",  "&amp;",       "\"",      "\\",      "'",
    "“q”",     "->",     "état", "故障", "State size:",
};

static void assert_writes(struct loading *loading, int format, const char *expected) {
    sup_buffer_t *text;
    assert_ok(sup_des_write(loading->des, format, &text));
    assert_string_equal(sup_buffer_data(text), expected);
    sup_buffer_free(text);
}

static void each_format_is_laid_out_as_its_tools_expect(void **state) {
    struct loading *loading = *state;
    loading_sample(loading, "press.sup");
    assert_writes(loading, SUP_FORMAT_SUP,
                  "version 1\ncontrollable start\nuncontrollable done jam\ncontrollable "
                  "réparer\nunobservable jam\n\n"
                  "automaton press\n  alphabet start done jam réparer\n  state idle busy arrêt\n  "
                  "initial idle\n  marked idle\n"
                  "  idle -> busy: start\n  busy -> idle: done\n  busy -> arrêt: jam\n  arrêt -> "
                  "idle: réparer\n");
    assert_writes(loading, SUP_FORMAT_FSM,
                  "3\n\nidle\t1\t1\nstart\tbusy\tc\to\n\nbusy\t0\t2\ndone\tidle\tuc\to\njam\tarrêt"
                  "\tuc\tuo\n\narrêt\t0\t1\nréparer\tidle\tc\to\n");
    loading_reset(loading);
    assert_ok(loading_add(loading, "m", "controllable a\nautomaton G\ninitial 2\n2 -> x: a"));
    assert_writes(loading, SUP_FORMAT_GEN,
                  "<Generator name=\"G\" ftype=\"System\">\n\n<Alphabet>\n\"a\" "
                  "+C+\n</Alphabet>\n\n<States>\n\"2\"\n\"x\"\n</States>\n\n"
                  "<TransRel>\n\"2\" \"a\" "
                  "\"x\"\n</TransRel>\n\n<InitStates>\n\"2\"\n</InitStates>\n\n<MarkedStates>\n</"
                  "MarkedStates>\n\n</Generator>\n");
    assert_string_equal(loading->notices, "");
}

static void assert_round_trip(struct loading *loading, int format) {
    char before[sizeof loading->description];
    snprintf(before, sizeof before, "%s", loading_describe(loading));
    sup_buffer_t *text;
    assert_ok(sup_des_write(loading->des, format, &text));
    assert_reads_as(loading, "Valve B.any", sup_buffer_data(text), before);
    sup_buffer_free(text);
}

static void sup_keeps_every_construct(void **state) {
    struct loading *loading = *state;
    assert_ok(sup_des_add_file(loading->des, SOURCE_DIR "/tests/fixtures/v1/every-construct.sup",
                               SUP_KIND_AS_STATED));
    assert_round_trip(loading, SUP_FORMAT_SUP);
}

/* Events and transitions come in the order that .fsm would give them. */
static void build_random(sup_des_t *des, uint64_t *seed) {
    const uint32_t states = 1 + random_below(seed, COUNT_OF(names));
    const uint32_t first_name = random_below(seed, COUNT_OF(names));
    assert_ok(sup_des_add_automaton(des, "Valve B", SUP_KIND_PLANT, NULL));
    for (uint32_t i = 0; i < states; i++) {
        const uint32_t flags =
            (i ? 0 : SUP_STATE_INITIAL) | (random_chance(seed, 30) ? SUP_STATE_MARKED : 0);
        assert_ok(
            sup_des_add_state(des, 0, names[(first_name + i) % COUNT_OF(names)], flags, NULL));
    }
    for (uint32_t source = 0; source <= states; source++) {
        while (random_chance(seed, 60)) {
            const char *name = names[random_below(seed, COUNT_OF(names))];
            sup_event_t event = sup_des_find_event(des, name);
            if (event == SUP_NONE)
                assert_ok(sup_des_add_event(des, name, random_below(seed, 4), &event));
            if (source < states)
                assert_ok(
                    sup_des_add_transition(des, 0, source, event, random_below(seed, states)));
            else
                assert_ok(sup_des_add_to_alphabet(des, 0, event));
        }
    }
}

static void awkward_names_and_all_flags_survive_every_format(void **state) {
    struct loading *loading = *state;
    uint64_t seed = 1;
    for (int round = 0; round < 300; round++) {
        loading_reset(loading);
        build_random(loading->des, &seed);
        for (size_t i = 0; i < COUNT_OF(formats); i++)
            assert_round_trip(loading, formats[i]);
    }
}

static void harmless_losses_get_a_notice(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "m",
                          "controllable a b idle spare\nrequirement R\nalphabet idle\nstate "
                          "x\ninitial y\nlabel x: hot\ny -> x: b a"));
    assert_ok(sup_des_add_automaton(loading->des, "S", SUP_KIND_SUPERVISOR, NULL));
    assert_writes(loading, SUP_FORMAT_FSM,
                  "2\n\ny\t0\t2\nb\tx\tc\to\na\tx\tc\to\n\nx\t0\t0\n\nEVENTS\nidle\tc\to\n");
    static const char *const notices[] = {"supervisor \"S\" is not written",
                                          "\"R\" is a requirement",
                                          "labels, such as \"hot\"",
                                          "alphabet, such as \"spare\"",
                                          "on no transition, such as \"idle\"",
                                          "the order of events",
                                          "the name \"R\""};
    for (size_t i = 0; i < COUNT_OF(notices); i++)
        assert_contains(loading->notices, notices[i]);

    loading_reset(loading);
    assert_ok(loading_add(loading, "m", "automaton \"\"\nstate x \"y z\" w"));
    sup_buffer_t *text;
    assert_ok(sup_des_write(loading->des, SUP_FORMAT_GEN, &text));
    sup_buffer_free(text);
    assert_contains(loading->notices, "an empty name");
    assert_contains(loading->notices, "names such as \"y z\" are kept");
}

static void what_would_change_the_behaviour_is_refused(void **state) {
    struct loading *loading = *state;
    static const struct {
        int format;
        struct refusal refusal;
    } cases[] = {
        {SUP_FORMAT_GEN,
         {"automaton A\nautomaton B", ".gen holds one automaton, but 2 are in use"}},
        {SUP_FORMAT_GEN,
         {"automaton A\nforbidden x", ".gen cannot hold the forbidden state \"x\""}},
        {SUP_FORMAT_FSM,
         {"automaton A\ninitial x y", "exactly one initial state, but \"A\" has 2"}},
        {SUP_FORMAT_FSM, {"automaton A\nstate x", "exactly one initial state, but \"A\" has 0"}},
        {SUP_FORMAT_FSM, {"automaton A\ninitial \"x \"", "cannot hold the state \"x \""}},
        {SUP_FORMAT_FSM,
         {"controllable \"\"\nautomaton A\nalphabet \"\"", "cannot hold the event \"\""}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        loading_reset(loading);
        assert_ok(loading_add(loading, "m", cases[i].refusal.text));
        sup_buffer_t *text;
        assert_int_equal(sup_des_write(loading->des, cases[i].format, &text), SUP_ERR_UNSUPPORTED);
        assert_null(text);
        assert_contains(sup_ctx_error(loading->ctx), cases[i].refusal.message);
    }
}

static void only_a_valid_plant_is_written(void **state) {
    struct loading *loading = *state;
    sup_buffer_t *text;
    assert_int_equal(sup_des_write(NULL, SUP_FORMAT_SUP, &text), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_des_write(loading->des, 99, &text), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_des_write(loading->des, SUP_FORMAT_SUP, &text), SUP_ERR_INPUT);
    assert_ok(loading_add(loading, "a", "controllable e\nautomaton A"));
    assert_ok(loading_add(loading, "b", "uncontrollable e\nautomaton B"));
    assert_int_equal(sup_des_write(loading->des, SUP_FORMAT_SUP, &text), SUP_ERR_INPUT);
    assert_ok(sup_des_select(loading->des, (const uint32_t[]){1}, 1));
    assert_writes(loading, SUP_FORMAT_SUP, "version 1\nuncontrollable e\n\nautomaton B\n");
}

static void writing_without_memory_gives_no_text(void **state) {
    struct loading *loading = *state;
    loading_sample(loading, "press.sup");
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        sup_buffer_t *text = NULL;
        for (long allowed = 0; !text; allowed++) {
            loading->allocations_left = allowed;
            const int error = sup_des_write(loading->des, formats[i], &text);
            assert_int_equal(error, loading->allocations_left < 0 ? SUP_ERR_MEMORY : 0);
        }
        sup_buffer_free(text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(each_format_is_laid_out_as_its_tools_expect),
        LOADING_TEST(sup_keeps_every_construct),
        LOADING_TEST(awkward_names_and_all_flags_survive_every_format),
        LOADING_TEST(harmless_losses_get_a_notice),
        LOADING_TEST(what_would_change_the_behaviour_is_refused),
        LOADING_TEST(only_a_valid_plant_is_written),
        LOADING_TEST(writing_without_memory_gives_no_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
