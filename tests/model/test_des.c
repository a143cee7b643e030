#include "model/des.h"
#include "support/loading.h"

/* Goes on from wherever an earlier try has failed. */
static int build(sup_des_t *des) {
    sup_event_t go;
    uint32_t busy;
    SUP_TRY(sup_des_add_event(des, "go", SUP_EVENT_UNOBSERVABLE, &go));
    SUP_TRY(sup_des_add_event(des, "", 0, NULL));
    if (sup_des_find_automaton(des, "G") == SUP_NONE)
        SUP_TRY(sup_des_add_automaton(des, "G", SUP_KIND_PLANT, NULL));
    SUP_TRY(sup_des_add_state(des, 0, "idle", SUP_STATE_INITIAL, NULL));
    SUP_TRY(sup_des_add_state(des, 0, "busy", 0, &busy));
    SUP_TRY(sup_des_add_state(des, 0, "idle", SUP_STATE_MARKED, NULL));
    SUP_TRY(sup_des_add_transition(des, 0, 0, go, busy));
    SUP_TRY(sup_des_add_label(des, 0, busy, "hot"));
    return sup_des_add_to_alphabet(des, 0, 1);
}

#define BUILT "events go/h \nplant G {go } idle/im busy; idle go busy; busy:hot"

static void repeats_count_once(void **state) {
    struct loading *loading = *state;
    assert_ok(build(loading->des));
    const size_t used = sup_ctx_memory_used(loading->ctx);
    for (int i = 0; i < 100; i++)
        assert_ok(build(loading->des));
    assert_int_equal(sup_ctx_memory_used(loading->ctx), used);
    assert_string_equal(loading_describe(loading), BUILT);
    assert_int_equal(sup_des_find_state(loading->des, 0, "busy"), 1);
}

static void a_loaded_automaton_can_be_extended(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "m", "controllable a\nautomaton G\nx -> y: a a\nlabel x: p p"));
    assert_ok(sup_des_add_transition(loading->des, 0, 0, 0, 1));
    assert_ok(sup_des_add_transition(loading->des, 0, 1, 0, 0));
    assert_ok(sup_des_add_label(loading->des, 0, 0, "p"));
    assert_string_equal(loading_describe(loading), "events a\nplant G {a} x y; x a y; y a x; x:p");
}

static void a_call_without_memory_can_be_tried_again(void **state) {
    struct loading *loading = *state;
    int error = SUP_ERR_MEMORY;
    for (long allowed = 0; error; allowed++) {
        sup_des_free(loading->des);
        loading->allocations_left = allowed;
        error = sup_des_new(loading->ctx, &loading->des);
        if (!error)
            error = build(loading->des);
        assert_int_equal(error, loading->allocations_left < 0 ? SUP_ERR_MEMORY : 0);
        loading->allocations_left = -1;
        if (loading->des) {
            assert_ok(build(loading->des));
            assert_string_equal(loading_describe(loading), BUILT);
        }
    }
}

static void bad_calls_change_nothing(void **state) {
    struct loading *loading = *state;
    sup_des_t *des = loading->des;
    assert_ok(build(des));
    const int bad_arguments[] = {
        sup_des_new(NULL, &des),
        sup_des_add_event(des, NULL, 0, NULL),
        sup_des_add_event(des, "e", 8, NULL),
        sup_des_add_automaton(NULL, "H", SUP_KIND_PLANT, NULL),
        sup_des_add_automaton(des, "H", SUP_KIND_AS_STATED, NULL),
        sup_des_add_state(NULL, 0, "s", 0, NULL),
        sup_des_add_state(des, 1, "s", 0, NULL),
        sup_des_add_state(des, 0, NULL, 0, NULL),
        sup_des_add_state(des, 0, "s", 8, NULL),
        sup_des_add_transition(des, 0, 2, 0, 0),
        sup_des_add_transition(des, 0, 0, 2, 0),
        sup_des_add_transition(des, 0, 0, 0, 2),
        sup_des_add_label(des, 0, 2, "p"),
        sup_des_add_label(des, 0, 0, NULL),
        sup_des_add_to_alphabet(des, 0, SUP_NONE),
        sup_des_set_controllable(des, 2, true),
        sup_des_set_observable(NULL, 0, true),
        sup_des_select(des, NULL, 1),
        sup_des_select(des, (const uint32_t[]){1}, 1),
        sup_des_validate(NULL),
    };
    for (size_t i = 0; i < COUNT_OF(bad_arguments); i++)
        assert_int_equal(bad_arguments[i], SUP_ERR_ARGUMENT);
    const int bad_names[] = {
        sup_des_add_event(des, "go", 0, NULL),
        sup_des_add_event(des, "caf\xE9", 0, NULL),
        sup_des_add_automaton(des, "G", SUP_KIND_PLANT, NULL),
        sup_des_add_automaton(des, "\x7F", SUP_KIND_PLANT, NULL),
        sup_des_add_state(des, 0, "a\nb", 0, NULL),
        sup_des_add_label(des, 0, 0, "\xC2\x85"),
    };
    for (size_t i = 0; i < COUNT_OF(bad_names); i++)
        assert_int_equal(bad_names[i], SUP_ERR_INPUT);
    assert_string_equal(loading_describe(loading), BUILT);
}

static void assert_out_of_range(const sup_des_t *des) {
    uint32_t source = 0;
    assert_null(sup_des_event_name(des, 2));
    assert_null(sup_des_automaton_name(des, 1));
    assert_null(sup_des_state_name(des, 0, 2));
    assert_null(sup_des_label(des, 0, 1, NULL));
    assert_int_equal(sup_des_event_flags(des, 2), 0);
    assert_int_equal(sup_des_state_flags(des, 0, 2), 0);
    assert_int_equal(sup_des_state_count(des, 1), 0);
    assert_int_equal(sup_des_automaton_kind(des, 1), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_des_find_event(des, NULL), SUP_NONE);
    assert_int_equal(sup_des_find_state(des, 1, "idle"), SUP_NONE);
    assert_int_equal(sup_des_transition(des, 0, 1, &source, NULL), SUP_NONE);
    assert_int_equal(source, SUP_NONE);
    assert_false(sup_des_automaton_in_use(des, 1));
    assert_false(sup_des_in_alphabet(des, 0, SUP_NONE));
}

static void getters_answer_for_what_is_not_there(void **state) {
    struct loading *loading = *state;
    assert_ok(build(loading->des));
    assert_out_of_range(loading->des);
    assert_out_of_range(NULL);
}

static void assert_not_composable(struct loading *loading, const char *message) {
    assert_int_equal(sup_des_check_composable(loading->des), SUP_ERR_INPUT);
    assert_contains(sup_ctx_error(loading->ctx), message);
}

static void composing_needs_a_plant_and_initial_states(void **state) {
    struct loading *loading = *state;
    uint32_t picked[] = {0, 0};
    assert_ok(loading_add(loading, "m", "requirement R\ninitial x"));
    assert_not_composable(loading, "no automaton in use is a plant");
    assert_ok(sup_des_add_automaton(loading->des, "S", SUP_KIND_SUPERVISOR, &picked[1]));
    assert_not_composable(loading, "the stored supervisor \"S\" acts as one only if it is picked");
    assert_ok(sup_des_select(loading->des, picked, 2));
    assert_not_composable(loading, "the automaton \"S\" has no initial state");
    assert_ok(sup_des_add_state(loading->des, picked[1], "x", SUP_STATE_INITIAL, NULL));
    assert_ok(sup_des_check_composable(loading->des));
    assert_string_equal(loading->notices, "");
    assert_ok(loading_add(loading, "late.sup", "automaton L\nstate x"));
    assert_not_composable(loading, "late.sup: the automaton \"L\" has no initial state");
}

static void composing_gives_its_notices_once(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(
        loading, "m",
        "controllable a b\nautomaton G\ninitial x\nalphabet a\n"
        "requirement R\ninitial x\nalphabet a b\nrequirement Q\ninitial x\nalphabet b"));
    assert_ok(sup_des_add_automaton(loading->des, "S", SUP_KIND_SUPERVISOR, NULL));
    assert_ok(sup_des_check_composable(loading->des));
    assert_ok(sup_des_check_composable(loading->des));
    assert_string_equal(loading->notices, "note: the stored supervisor \"S\" is left out\n"
                                          "warning: the event \"b\" of the requirement \"R\" is in "
                                          "no plant, so it is always possible\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(repeats_count_once),
        LOADING_TEST(a_loaded_automaton_can_be_extended),
        LOADING_TEST(a_call_without_memory_can_be_tried_again),
        LOADING_TEST(bad_calls_change_nothing),
        LOADING_TEST(getters_answer_for_what_is_not_there),
        LOADING_TEST(composing_needs_a_plant_and_initial_states),
        LOADING_TEST(composing_gives_its_notices_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
