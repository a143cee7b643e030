/* Building and inspecting variables, guards and conditions call by call. */
#include <stdio.h>

#include "support/loading.h"

enum {
    CALLS = 9
};

static int building_call(sup_des_t *des, int call) {
    static const char *const modes[] = {"auto", "manual"};
    switch (call) {
    case 0:
        return sup_des_add_integer(des, "parts", -1, 3, 2, SUP_VARIABLE_BLOCKING, NULL);
    case 1:
        return sup_des_add_enumeration(des, "mode", modes, 2, 1, 0, NULL);
    case 2:
        return sup_des_add_boolean(des, "door", true, SUP_VARIABLE_INPUT, NULL);
    case 3:
        return sup_des_set_input_sporadic(des, 2, true);
    case 4:
        return sup_des_add_definition(des, "full", "parts=3");
    case 5:
    case 6:
        return sup_des_add_guarded_transition(des, 0, 0, 0, 0, "!full",
                                              "parts:=parts+1, mode:=auto");
    case 7:
        return sup_des_add_condition(des, SUP_CONDITION_REQUIRE, "Shut", (sup_event_t[]){0}, 1,
                                     "!door");
    default:
        return sup_des_add_condition(des, SUP_CONDITION_MARKING, NULL, NULL, 0, "\n a # idle\n");
    }
}

static const char *written(struct loading *loading) {
    sup_buffer_t *text;
    assert_ok(sup_des_write(loading->des, SUP_FORMAT_SUP, &text));
    snprintf(loading->description, sizeof loading->description, "%s", sup_buffer_data(text));
    sup_buffer_free(text);
    return loading->description;
}

/* Each allocation of each call is refused once, and that must change nothing. */
static void build(struct loading *loading) {
    assert_ok(loading_add(loading, "m", "controllable go\nautomaton A\ninitial a\na -> a: go"));
    for (int call = 0; call < CALLS; call++) {
        char before[sizeof loading->description];
        snprintf(before, sizeof before, "%s", written(loading));
        for (long allowed = 0;; allowed++) {
            loading->allocations_left = allowed;
            const int error = building_call(loading->des, call);
            loading->allocations_left = -1;
            if (!error)
                break;
            assert_int_equal(error, SUP_ERR_MEMORY);
            assert_string_equal(written(loading), before);
        }
    }
}

static void assert_text(int error, sup_buffer_t **text, const char *expected) {
    assert_ok(error);
    assert_string_equal(sup_buffer_data(*text), expected);
    sup_buffer_free(*text);
}

static void what_is_built_can_be_read(void **state) {
    struct loading *loading = *state;
    const sup_des_t *des = loading->des;
    sup_buffer_t *text;
    uint32_t line;
    build(loading);
    assert_int_equal(sup_des_variable_count(des), 3);
    assert_int_equal(sup_des_find_variable(des, "mode"), 1);
    assert_string_equal(sup_des_variable_name(des, 2), "door");
    assert_int_equal(sup_des_variable_type(des, 1), SUP_TYPE_ENUMERATION);
    assert_int_equal(sup_des_variable_flags(des, 2),
                     SUP_VARIABLE_ANY | SUP_VARIABLE_INPUT | SUP_VARIABLE_SPORADIC);
    assert_true(sup_des_variable_low(des, 0) == -1 && sup_des_variable_high(des, 0) == 3);
    assert_int_equal(sup_des_variable_initial(des, 0), 2);
    assert_string_equal(sup_des_value_name(des, 1, 1), "manual");
    assert_string_equal(sup_des_value_name(des, 2, 0), "false");
    assert_true(!sup_des_value_name(des, 0, 1) && !sup_des_value_name(des, 1, 2));
    assert_int_equal(sup_des_traits(des), SUP_TRAIT_MEASURED);

    assert_string_equal(sup_des_definition_name(des, 0), "full");
    assert_text(sup_des_write_definition(des, 0, &text), &text, "parts == 3");
    assert_int_equal(sup_des_transition_count(des, 0), 2);
    assert_text(sup_des_write_guard(des, 0, 0, &text), &text, "");
    assert_text(sup_des_write_guard(des, 0, 1, &text), &text, "!full");
    assert_text(sup_des_write_updates(des, 0, 1, &text), &text, "parts := parts + 1, mode := auto");

    assert_int_equal(sup_des_condition_count(des), 2);
    assert_int_equal(sup_des_condition_kind(des, 1), SUP_CONDITION_MARKING);
    assert_string_equal(sup_des_condition_name(des, 0), "Shut");
    assert_null(sup_des_condition_name(des, 1));
    assert_true(!sup_des_condition_source(des, 0, &line) && line == 0);
    assert_int_equal(sup_des_condition_event_count(des, 0), 1);
    assert_int_equal(sup_des_condition_event(des, 0, 0), 0);
    assert_text(sup_des_write_condition(des, 1, &text), &text, "A.a");
}

static void bad_calls_change_nothing(void **state) {
    struct loading *loading = *state;
    sup_des_t *des = loading->des;
    sup_buffer_t *text;
    char before[sizeof loading->description];
    build(loading);
    snprintf(before, sizeof before, "%s", written(loading));
    const int arguments[] = {
        sup_des_add_boolean(NULL, "b", false, 0, NULL),
        sup_des_add_boolean(des, "b", false, 16, NULL),
        sup_des_add_enumeration(des, "e", NULL, 1, 0, 0, NULL),
        sup_des_set_input_sporadic(des, 0, true),
        sup_des_add_definition(des, "d", NULL),
        sup_des_add_guarded_transition(NULL, 0, 0, 0, 0, NULL, NULL),
        sup_des_add_guarded_transition(des, 0, 9, 0, 0, "door", NULL),
        sup_des_add_condition(des, 4, NULL, NULL, 0, "door"),
        sup_des_add_condition(des, SUP_CONDITION_ASSUME, NULL, NULL, 1, "door"),
        sup_des_add_condition(des, SUP_CONDITION_ASSUME, NULL, (sup_event_t[]){1}, 1, "door"),
        sup_des_add_condition(des, SUP_CONDITION_MARKING, NULL, (sup_event_t[]){0}, 1, "door"),
        sup_des_write_guard(des, 1, 0, &text),
        sup_des_write_condition(des, 2, &text),
        sup_des_write_definition(des, 0, NULL),
        sup_des_variable_type(des, 3),
        sup_des_condition_kind(NULL, 0),
    };
    for (size_t i = 0; i < COUNT_OF(arguments); i++)
        assert_int_equal(arguments[i], SUP_ERR_ARGUMENT);
    const int inputs[] = {
        sup_des_add_boolean(des, "full", false, 0, NULL),
        sup_des_add_boolean(des, "b", false, SUP_VARIABLE_SPORADIC, NULL),
        sup_des_add_enumeration(des, "e", NULL, 0, 0, 0, NULL),
        sup_des_add_definition(des, "parts", "1"),
        sup_des_add_condition(des, SUP_CONDITION_ASSUME, NULL, NULL, 0, "door\ndoor"),
    };
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        assert_int_equal(inputs[i], SUP_ERR_INPUT);
    assert_int_equal(sup_des_add_guarded_transition(des, 0, 0, 0, 0, "door", "mode := atuo"),
                     SUP_ERR_INPUT);
    assert_contains(sup_ctx_error(loading->ctx), "updates:1:9: no variable");
    assert_contains(sup_ctx_error(loading->ctx), "did you mean \"auto\"?");
    assert_string_equal(written(loading), before);
    assert_true(!sup_des_variable_name(des, 3) && !sup_des_definition_name(des, 1));
    assert_int_equal(sup_des_condition_event(des, 1, 0), SUP_NONE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(what_is_built_can_be_read),
        LOADING_TEST(bad_calls_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
