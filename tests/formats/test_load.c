#include "base/limits.h"
#include "support/loading.h"

static sup_buffer_t *repeat(struct loading *loading, const char *head, const char *before,
                            const char *after, size_t count) {
    sup_buffer_t *text;
    assert_ok(sup_buffer_new(loading->ctx, &text));
    sup_buffer_print(text, head);
    for (size_t i = 0; i < count; i++)
        sup_buffer_printf(text, "%s%zu%s", before, i, after);
    return text;
}

static void assert_stops(struct loading *loading, sup_buffer_t *text, int error,
                         const char *message) {
    assert_int_equal(loading_add(loading, "m", sup_buffer_data(text)), error);
    assert_contains(sup_ctx_error(loading->ctx), message);
    assert_string_equal(loading_describe(loading), "events");
    sup_buffer_free(text);
}

static void the_content_decides_the_format(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.gen", "1\nx\t0\t0", "events\nplant m {} x/i");
    assert_reads_as(loading, "m.fsm", "automaton G", "events\nplant G {}");
    assert_reads_as(loading, "m.sup", "<Generator><T/></Generator>", "events\nplant m {}");
#ifndef SUP_HAVE_XML
    assert_int_equal(loading_add(loading, "m.wmod", "<Module/>"), SUP_ERR_UNSUPPORTED);
    assert_contains(sup_ctx_error(loading->ctx), "built without it");
#endif
}

static void an_image_is_named_as_such(void **state) {
    struct loading *loading = *state;
    assert_int_equal(sup_des_add_memory(loading->des, "m.supi", "SUPI\1\0\0\0", 8, SUP_KIND_PLANT),
                     SUP_ERR_INPUT);
    assert_string_equal(sup_ctx_error(loading->ctx),
                        "m.supi: this is a compiled supervisor (a .supi image), not a model");
}

static void any_path_gives_a_valid_stem(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "a.b/c.d.fsm", "0", "events\nplant c.d {}");
    assert_reads_as(loading, ".fsm", "0", "events\nplant .fsm {}");
    assert_reads_as(loading, "é\xFF\n", "0", "events\nplant é__ {}");
}

static void a_name_that_is_taken_gets_a_number(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "a/G.fsm", "0"));
    assert_ok(loading_add(loading, "b.sup", "automaton G\nautomaton G_2"));
    assert_ok(loading_add(loading, "c/G.fsm", "0"));
    assert_string_equal(loading_describe(loading),
                        "events\nplant G {}\nplant G_3 {}\nplant G_2 {}\nplant G_4 {}");
    assert_contains(
        loading->notices,
        "note: b.sup: there is already an automaton \"G\", so this one is called \"G_3\"");
}

static void names_have_a_longest_length_also_when_renamed(void **state) {
    struct loading *loading = *state;
    sup_buffer_t *text = repeat(loading, "automaton ", "", "", 0);
    for (size_t i = 0; i < SUP_MAX_NAME_BYTES / 2; i++)
        sup_buffer_print(text, "é");
    assert_ok(loading_add(loading, "a", sup_buffer_data(text)));
    assert_ok(loading_add(loading, "b", sup_buffer_data(text)));
    const char *renamed = sup_des_automaton_name(loading->des, 1);
    assert_in_range(strlen(renamed), SUP_MAX_NAME_BYTES - 16, SUP_MAX_NAME_BYTES);
    assert_string_equal(renamed + strlen(renamed) - strlen("é_2"), "é_2");
    loading_reset(loading);
    sup_buffer_print(text, "x");
    assert_stops(loading, text, SUP_ERR_INPUT, "m:1:11: the automaton's name has 4097 bytes");
}

static void a_long_quotation_is_cut_between_characters(void **state) {
    struct loading *loading = *state;
    sup_buffer_t *text = repeat(loading, "x", "", "", 0);
    for (size_t i = 0; i < 500; i++)
        sup_buffer_print(text, "é");
    assert_stops(loading, text, SUP_ERR_INPUT, "é\" is no keyword");
}

static void a_file_does_not_borrow_events_from_an_earlier_one(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "a.sup", "controllable a\nautomaton A\nx -> x: a"));
    assert_int_equal(loading_add(loading, "b.sup", "controllable b\nautomaton B\nx -> x: b a"),
                     SUP_ERR_INPUT);
    assert_string_equal(loading_describe(loading), "events a\nplant A {a} x; x a x");
    assert_int_equal(sup_des_find_event(loading->des, "b"), SUP_NONE);
}

static void a_combining_accent_gets_a_warning(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "m", "automaton \xCD\xB0\nstate é e\xCC\x81"));
    assert_int_equal(sup_des_state_count(loading->des, 0), 2);
    assert_contains(loading->notices, "warning: m:2:10: this accent is a character of its own");
}

static void the_caller_may_decide_the_kind(void **state) {
    struct loading *loading = *state;
    assert_ok(sup_des_add_memory(loading->des, "m", "automaton G", 11, SUP_KIND_REQUIREMENT));
    assert_ok(sup_des_add_memory(loading->des, "n", "0", 1, SUP_KIND_SUPERVISOR));
    assert_string_equal(loading_describe(loading),
                        "events\nrequirement G {}\nunused supervisor n {}");
}

static void bad_arguments_and_missing_files_are_refused(void **state) {
    struct loading *loading = *state;
    sup_des_t *des = loading->des;
    assert_int_equal(sup_des_add_memory(des, "m", "0", 1, 4), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_des_add_memory(des, "m", NULL, 1, 0), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_des_add_memory(des, "m", NULL, 0, 0), SUP_ERR_INPUT);
    assert_int_equal(sup_des_add_file(NULL, "m", 0), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_des_load(loading->ctx, NULL, &des), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_des_load(loading->ctx, SAMPLES "absent.sup", &des), SUP_ERR_IO);
    assert_null(des);
    assert_ok(sup_des_load(loading->ctx, SAMPLES "press.sup", &des));
    assert_int_equal(sup_des_event_count(des), 4);
    sup_des_free(des);
}

static void four_billion_states_are_refused_at_once(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {"4000000000\n", "1:1: the automaton has more states than the limit"},
        {"State size:\n4000000000\n", "2:1: the automaton has more states than the limit"},
        {"<Generator><S><Consecutive> 1 4000000000 </Consecutive>",
         "1:15: the automaton has more states than the limit"},
    };
    assert_refusals(loading, "m", SUP_ERR_LIMIT, refusals, COUNT_OF(refusals));
    assert_in_range(sup_ctx_memory_peak(loading->ctx), 0, 10000);
}

static void counts_stop_at_their_limits(void **state) {
    struct loading *loading = *state;
    assert_stops(loading, repeat(loading, "", "controllable e", "\n", SUP_MAX_EVENTS + 1),
                 SUP_ERR_LIMIT, "m:65536:14: the limit of 65535 events");
    assert_stops(loading, repeat(loading, "", "automaton a", "\n", SUP_MAX_AUTOMATA + 1),
                 SUP_ERR_LIMIT, "m:4097:11: the limit of 4096 automata");
    assert_ok(sup_ctx_set(loading->ctx, SUP_LIMIT_MEMORY, 16 << 20));
    assert_stops(loading, repeat(loading, "State size:\n10000000", "", "", 1), SUP_ERR_LIMIT,
                 "memory limit");
    assert_ok(sup_ctx_set(loading->ctx, SUP_LIMIT_STATES, 3));
    assert_stops(loading, repeat(loading, "automaton G\n", "state s", "\n", 4), SUP_ERR_LIMIT,
                 "m:5:7: the automaton has more states than the limit of 3");
    assert_int_equal(sup_ctx_last_limit(loading->ctx), SUP_LIMIT_STATES);
}

static bool count_down(void *user, const char *phase, uint64_t done, uint64_t total) {
    assert_true(*phase && (total == 0 || done <= total));
    int *calls_left = user;
    return (*calls_left)-- > 0;
}

static void a_load_can_be_cancelled_at_every_report(void **state) {
    struct loading *loading = *state;
    sup_buffer_t *text = repeat(loading, "controllable a\nautomaton G\n", "x -> s", ": a\n", 40000);
    int error = SUP_ERR_CANCELLED;
    int allowed = 0;
    for (; error; allowed++) {
        assert_int_equal(error, SUP_ERR_CANCELLED);
        assert_string_equal(loading_describe(loading), "events");
        int calls_left = allowed;
        sup_ctx_set_progress(loading->ctx, count_down, &calls_left);
        error = loading_add(loading, "m", sup_buffer_data(text));
        sup_ctx_set_progress(loading->ctx, NULL, NULL);
    }
    assert_in_range(allowed, 5, 20);
    assert_int_equal(sup_des_transition_count(loading->des, 0), 40000);
    sup_buffer_free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(the_content_decides_the_format),
        LOADING_TEST(an_image_is_named_as_such),
        LOADING_TEST(any_path_gives_a_valid_stem),
        LOADING_TEST(a_name_that_is_taken_gets_a_number),
        LOADING_TEST(names_have_a_longest_length_also_when_renamed),
        LOADING_TEST(a_long_quotation_is_cut_between_characters),
        LOADING_TEST(a_file_does_not_borrow_events_from_an_earlier_one),
        LOADING_TEST(a_combining_accent_gets_a_warning),
        LOADING_TEST(the_caller_may_decide_the_kind),
        LOADING_TEST(bad_arguments_and_missing_files_are_refused),
        LOADING_TEST(four_billion_states_are_refused_at_once),
        LOADING_TEST(counts_stop_at_their_limits),
        LOADING_TEST(a_load_can_be_cancelled_at_every_report),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
