/* Who decides an event's flags. */
#include "support/loading.h"

#define CONTROLLABLE_PLANT "controllable e\nautomaton A\nalphabet e"
#define UNCONTROLLABLE_PLANT "uncontrollable e\nautomaton B\nalphabet e"
#define HIDDEN_PLANT "controllable e\nunobservable e\nautomaton H\nalphabet e"
#define CONTROLLABLE_REQUIREMENT "controllable e\nrequirement Q\nalphabet e"
#define UNCONTROLLABLE_REQUIREMENT "uncontrollable e\nrequirement R\nalphabet e"
#define SILENT_PLANT "<Generator><A> e </A><T/></Generator>"

static void the_order_of_files_does_not_matter(void **state) {
    struct loading *loading = *state;
    static const struct {
        const char *files[3];
        int error;
        uint32_t flags;
        bool warns;
    } cases[] = {
        {{CONTROLLABLE_PLANT, SILENT_PLANT, CONTROLLABLE_REQUIREMENT}, 0, 0, false},
        {{CONTROLLABLE_PLANT, UNCONTROLLABLE_REQUIREMENT, CONTROLLABLE_REQUIREMENT}, 0, 0, true},
        {{SILENT_PLANT, SILENT_PLANT, CONTROLLABLE_REQUIREMENT}, 0, 0, false},
        {{SILENT_PLANT, SILENT_PLANT, SILENT_PLANT}, 0, SUP_EVENT_UNCONTROLLABLE, false},
        {{SILENT_PLANT, UNCONTROLLABLE_REQUIREMENT, CONTROLLABLE_REQUIREMENT},
         SUP_ERR_INPUT,
         SUP_EVENT_UNCONTROLLABLE,
         false},
        {{CONTROLLABLE_PLANT, UNCONTROLLABLE_PLANT, CONTROLLABLE_PLANT},
         SUP_ERR_INPUT,
         SUP_EVENT_UNCONTROLLABLE,
         false},
        {{CONTROLLABLE_PLANT, HIDDEN_PLANT, SILENT_PLANT},
         SUP_ERR_INPUT,
         SUP_EVENT_UNOBSERVABLE,
         false},
    };
    static const size_t orders[][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                       {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (size_t k = 0; k < COUNT_OF(orders); k++) {
            loading_reset(loading);
            for (size_t n = 0; n < 3; n++)
                assert_ok(loading_add(loading, "m", cases[i].files[orders[k][n]]));
            assert_int_equal(sup_des_validate(loading->des), cases[i].error);
            assert_int_equal(sup_des_event_flags(loading->des, 0), cases[i].flags);
            assert_int_equal(strstr(loading->notices, "overrules") != NULL, cases[i].warns);
        }
    }
}

static void a_dispute_names_the_event_and_both_files(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "a.sup", CONTROLLABLE_PLANT));
    assert_ok(loading_add(loading, "b.fsm", "1\nx\t0\t1\ne\tx\tuc\to"));
    assert_int_equal(sup_des_validate(loading->des), SUP_ERR_INPUT);
    assert_string_equal(sup_ctx_error(loading->ctx),
                        "the event \"e\" is controllable in a.sup (automaton \"A\") but "
                        "uncontrollable in b.fsm (automaton \"b\")");
}

static void the_program_and_bare_declarations_have_a_say(void **state) {
    struct loading *loading = *state;
    assert_ok(sup_des_add_event(loading->des, "e", 0, NULL));
    assert_ok(loading_add(loading, "b.sup", "uncontrollable e\nrequirement R\nautomaton B"));
    assert_int_equal(sup_des_validate(loading->des), SUP_ERR_INPUT);
    assert_string_equal(
        sup_ctx_error(loading->ctx),
        "the event \"e\" is controllable in the program but uncontrollable in b.sup");
}

static void a_setter_settles_one_flag_for_good(void **state) {
    struct loading *loading = *state;
    sup_des_t *des = loading->des;
    assert_ok(loading_add(loading, "a", CONTROLLABLE_PLANT));
    assert_ok(sup_des_set_controllable(des, 0, true));
    assert_ok(loading_add(loading, "b", UNCONTROLLABLE_PLANT));
    assert_ok(sup_des_validate(des));
    assert_ok(loading_add(loading, "h", HIDDEN_PLANT));
    assert_int_equal(sup_des_validate(des), SUP_ERR_INPUT);
    assert_ok(sup_des_set_observable(des, 0, false));
    assert_ok(sup_des_validate(des));
    assert_ok(sup_des_select(des, (const uint32_t[]){1}, 1));
    assert_int_equal(sup_des_event_flags(des, 0), SUP_EVENT_UNOBSERVABLE);
}

static void automata_that_are_left_out_have_no_say(void **state) {
    struct loading *loading = *state;
    sup_des_t *des = loading->des;
    assert_ok(loading_add(loading, "a", CONTROLLABLE_PLANT));
    assert_ok(loading_add(loading, "b", UNCONTROLLABLE_PLANT));
    assert_ok(loading_add(loading, "h", HIDDEN_PLANT));
    assert_ok(loading_add(loading, "s", SILENT_PLANT));
    static const uint32_t flags[] = {0, SUP_EVENT_UNCONTROLLABLE, SUP_EVENT_UNOBSERVABLE,
                                     SUP_EVENT_UNCONTROLLABLE};
    for (uint32_t picked = 0; picked < COUNT_OF(flags); picked++) {
        assert_ok(sup_des_select(des, &picked, 1));
        assert_ok(sup_des_validate(des));
        assert_int_equal(sup_des_event_flags(des, 0), flags[picked]);
    }
    assert_ok(sup_des_select(des, NULL, 0));
    assert_ok(sup_des_validate(des));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(the_order_of_files_does_not_matter),
        LOADING_TEST(a_dispute_names_the_event_and_both_files),
        LOADING_TEST(the_program_and_bare_declarations_have_a_say),
        LOADING_TEST(a_setter_settles_one_flag_for_good),
        LOADING_TEST(automata_that_are_left_out_have_no_say),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
