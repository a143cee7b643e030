/* Writing plants with variables in formats that have none. */
#include "support/loading.h"

#define COUNTER                                                                                    \
    "controllable up\nvariable n 0..2 = 0\nmarking n = 1\nautomaton A\ninitial a\nmarked a\n"      \
    "a -> a: up / n := n + 1\n"

static const char *converted(struct loading *loading, const char *model, int format) {
    sup_buffer_t *text;
    loading_reset(loading);
    assert_ok(loading_add(loading, "m", model));
    assert_ok(sup_des_write(loading->des, format, &text));
    assert_contains(loading->notices, "all automata become one");
    assert_contains(loading->notices, "leads to the state \"lost\"");
    loading_reset(loading);
    assert_ok(loading_add(loading, "composition", sup_buffer_data(text)));
    sup_buffer_free(text);
    return loading_describe(loading);
}

static void values_become_states(void **state) {
    for (int format = SUP_FORMAT_FSM; format <= SUP_FORMAT_GEN; format++)
        assert_string_equal(converted(*state, COUNTER, format),
                            "events up\nplant composition {up} A.a,n=0/i A.a,n=1/m A.a,n=2 lost; "
                            "A.a,n=0 up A.a,n=1; A.a,n=1 up A.a,n=2; A.a,n=2 up lost");
}

static void changes_of_inputs_become_events(void **state) {
    const char *model = "input i bool\nautomaton A\ninitial a\nrequire always !i";
    assert_string_equal(converted(*state, model, SUP_FORMAT_GEN),
                        "events i=false/u i=true/u\nplant composition {i=false i=true} "
                        "A.a,i=false/i lost/i; A.a,i=false i=true lost");
}

static void what_cannot_be_expanded_is_refused(void **state) {
    struct loading *loading = *state;
    sup_buffer_t *text;
    assert_ok(loading_add(loading, "m", COUNTER "input i bool\nuncontrollable \"i=true\""));
    assert_int_equal(sup_des_write(loading->des, SUP_FORMAT_GEN, &text), SUP_ERR_UNSUPPORTED);
    loading_reset(loading);
    assert_ok(loading_add(loading, "m", COUNTER "variable big 0..1000000 = any"));
    assert_int_equal(sup_des_write(loading->des, SUP_FORMAT_GEN, &text), SUP_ERR_LIMIT);
    assert_contains(sup_ctx_error(loading->ctx), "more states than the limit of 1000000");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(values_become_states),
        LOADING_TEST(changes_of_inputs_become_events),
        LOADING_TEST(what_cannot_be_expanded_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
