/* What a wiring file may say, and what is said of one that is wrong. */

#include "support/wired.h"
#include "wiring/wiring.h"

#define MODEL                                                                                      \
    "controllable start stop Clear\nuncontrollable arrive hidden \"a b\" rise\n"                   \
    "unobservable hidden\ntask fill: F s\nautomaton G\ninitial s\n"                                \
    "s -> s: start stop Clear arrive hidden \"a b\" rise\n"

static void assert_each_refused(struct wired *wired, const struct refusal *refusals, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (wired_read(wired, refusals[i].text) != SUP_ERR_INPUT)
            fail_msg("\"%s\" is not refused", refusals[i].text);
        assert_contains(sup_ctx_error(wired->loading->ctx), refusals[i].message);
        assert_null(wired->wiring);
    }
}

static void mistakes_are_shown_where_they_are(void **state) {
    static const struct refusal refusals[] = {
        {"\n inptu x",
         "w:2:2: expected input, output or timer, found \"inptu\"; did you mean \"input\"?"},
        {"\"input\" x", "w:1:1: expected input, output or timer, found a quoted name"},
        {"version 2", "w:1:9: the file has version 2; this libsup reads version 1"},
        {"version 1 1", "w:1:11: expected the end of the line"},
        {"input x\nversion 1", "w:2:1: the version must be on the first line"},
        {"input # x", "w:1:7: expected a name before the end of the line"},
        {"input \"x", "w:1:7: this quote is not closed"},
        {"input \"x\ty\"", "w:1:7: the input's name has the control character U+0009"},
        {"input é\ninput é", "w:2:7: an earlier line has the input \"é\" too"},
        {"input é rise arive",
         "w:1:14: the model has no event \"arive\"; did you mean \"arrive\"?"},
        {"input x rise unheard_of", "w:1:14: the model has no event \"unheard_of\""},
        {"input x rise fall arrive", "w:1:14: expected an event, found \"fall\""},
        {"input x rise arrive arrive",
         "w:1:21: expected at, initially, debounce, rise, fall, high or low"},
        {"input x rise →", "w:1:14: expected an event, found the character U+2192"},
        {"input x-y", "found \"-\"; a name that has it goes in double quotes"},
        {"input x rise hidden", "w:1:14: the event \"hidden\" is unobservable"},
        {"input x high start", "w:1:14: the event \"start\" is controllable"},
        {"input x rise request arrive", "w:1:22: the event \"arrive\" is uncontrollable"},
        {"input x rise task fil",
         "w:1:19: the supervisor has no task \"fil\"; did you mean \"fill\"?"},
        {"input x rise \"task\" fill", "w:1:14: the model has no event \"task\""},
        {"input x initially 2", "w:1:19: the input \"x\" is 0 or 1, not \"2\""},
        {"input x debounce 10", "w:1:18: expected a time"},
        {"input x debounce 1.5s", "w:1:18: expected a time"},
        {"input x debounce -1s", "w:1:18: expected a time"},
        {"input x debounce 2147484s", "w:1:18: the longest time is 2147483647ms"},
        {"input x debounce 99999999999999999999999ms", "w:1:18: the longest time"},
        {"input x debounce 1s debounce 1s", "w:1:21: this line has \"debounce\" twice"},
        {"input x at 4", "w:1:12: expected an address"},
        {"input x at %IX0.", "w:1:12: \"%IX0.\" is not an address"},
        {"input x at %X0", "w:1:12: \"%X0\" is not an address"},
        {"input x at %IX0;(*", "w:1:12: \"%IX0;(*\" is not an address"},
        {"input x at %QX0", "w:1:12: %QX0 is the address of an output"},
        {"input x at %IW0", "w:1:12: a level needs the address of a bit"},
        {"output o at %IX0", "w:1:13: %IX0 is the address of an input"},
        {"output o at %QX0.1\noutput p at %q00.01",
         "w:2:13: the output \"o\" has the address %QX0.1"},
        {"output o safe 2", "w:1:15: expected 0 or 1"},
        {"output o set start, stop", "w:1:19: expected an event, found \",\"; names are separated"},
        {"output o set start clear stop start", "w:1:31: the event \"start\" both sets and clears"},
        {"output o clear stop pulse 1s stop", "w:1:30: the event \"stop\" both clears and pulses"},
        {"output o set start set stop", "w:1:20: this line has \"set\" twice"},
        {"output o set hidden", "w:1:14: the event \"hidden\" is unobservable"},
        {"timer t start start", "w:1:9: expected a time"},
        {"timer t 1s expire arrive", "w:1:25: expected \"start\" and its events"},
        {"timer t 1s start arrive", "w:1:24: expected \"expire\" and its event"},
        {"timer t 1s start arrive expire stop", "w:1:32: the event \"stop\" is controllable"},
    };
    wired_solve(*state, MODEL, NULL);
    assert_each_refused(*state, refusals, COUNT_OF(refusals));

    static const struct refusal silent[] = {{"", "w: the model's command \"c\" is unobservable"}};
    wired_solve(*state, "controllable c\nunobservable c\nautomaton G\ninitial s\ns -> t: c\n",
                "F t");
    assert_each_refused(*state, silent, 1);
}

static void inputs_of_the_model_have_its_types(void **state) {
    static const struct refusal refusals[] = {
        {"input count\ninput dor",
         "w: nothing feeds the model's input \"door\"; is \"dor\" meant to?"},
        {"input door", "w: nothing feeds the model's input \"count\"; add an input"},
        {"input count initially 1", "w:1:23: the input \"count\" is a whole number from 2 to 300"},
        {"input count initially true", "from 2 to 300, not \"true\""},
        {"input count initially 4294967298", "from 2 to 300"},
        {"input mode initially manuel",
         "w:1:22: the input \"mode\" has no value \"manuel\"; did you mean \"manual\"?"},
        {"input count rise e",
         "w:1:13: only a level has edges, and this input of the model is a number"},
        {"input mode high e", "is an enumeration"},
        {"input count at %IB0", "w:1:16: %IB0 cannot hold the values from 2 to 300"},
        {"input count at %IX0.0", "cannot hold"},
        {"input heat at %IB0", "cannot hold the values from -129 to 3"},

    };
    struct wired *wired = *state;
    wired_solve(
        wired,
        "uncontrollable e\ninput door bool\ninput count 2..300\nautomaton G\ninitial s\nmarked s",
        NULL);
    assert_each_refused(wired, refusals, 5);
    wired_solve(wired,
                "uncontrollable e\ninput count 2..300\ninput mode {auto manual}\nautomaton "
                "G\ninitial s\nmarked s",
                NULL);
    assert_each_refused(wired, refusals + 5, 5);
    wired_solve(wired, "input heat -129..3\nautomaton G\ninitial s\nmarked s", NULL);
    assert_each_refused(wired, refusals + 10, 1);
}

static void keywords_give_way_to_events_where_that_is_clear(void **state) {
    struct wired *wired = *state;
    wired_start(wired, MODEL, NULL,
                "\xEF\xBB\xBF# A comment.\r\nVERSION 1\r\n"
                "Input input at %i1.02#c\r\n"
                "input \"x y\" RISE rise fall \"a b\" low arrive DEBOUNCE 3 S initially true\r\n"
                "output input set start Clear start clear stop\r\n"
                "timer timer 5ms start start stop stop Clear expire rise");
    const sup_wiring_t *wiring = wired->wiring;
    assert_string_equal(
        wired->loading->notices,
        "warning: w:3:7: the input \"input\" has no edge, and feeds no input of the model\n");
    assert_string_equal(sup_names_get(&wiring->addresses, 0), "%IX1.2");
    assert_int_equal(wiring->inputs.items[1].debounce, 3000);
    assert_int_equal(wiring->inputs.items[1].initial, 1);
    assert_int_equal(wiring->sources.count, 4);

    static const struct sup_effect effects[] = {{SUP_EFFECT_SET, 0, 0},   {SUP_EFFECT_SET, 0, 2},
                                                {SUP_EFFECT_CLEAR, 0, 1}, {SUP_EFFECT_START, 0, 0},
                                                {SUP_EFFECT_STOP, 0, 1},  {SUP_EFFECT_STOP, 0, 2}};
    assert_int_equal(wiring->effects.count, COUNT_OF(effects));
    assert_memory_equal(wiring->effects.items, effects, sizeof effects);
}

static void loose_ends_get_warnings(void **state) {
    struct wired *wired = *state;
    wired_start(
        wired, MODEL, NULL,
        "input x at %MX0 rise arrive\ninput y at %MX0 rise request Clear\n"
        "output o at %MX0 set start\ntimer t 1s start arrive stop \"stop\" arrive expire rise");
    assert_string_equal(wired->loading->notices,
                        "warning: w:2:12: an earlier line has the address %MX0 too\n"
                        "warning: w:3:13: an earlier line has the address %MX0 too\n"
                        "warning: w:4:37: the event \"arrive\" both starts and stops this timer, "
                        "so it restarts it\n"
                        "warning: w: the command \"Clear\" drives nothing\n"
                        "warning: w: the event \"a b\" has no source, so no scan will report it\n");
    assert_int_equal(wired->wiring->effects.items[1].kind, SUP_EFFECT_START);

    wired_start_files(wired, STATION ".sup", STATION ".wiring");
    assert_string_equal(wired->loading->notices, "");
}

static void first_values_default_to_0_or_the_least(void **state) {
    struct wired *wired = *state;
    wired_start(wired,
                "input a 2..4\ninput b -3..1\ninput c -5..-4\ninput d {x y}\nautomaton G\ninitial "
                "s\nmarked s",
                NULL, "input a at %ID0\ninput b at %IB4\ninput c\ninput d at %IX9.0");
    static const int32_t initial[] = {2, 0, -5, 0};
    for (size_t i = 0; i < COUNT_OF(initial); i++)
        assert_int_equal(wired->wiring->inputs.items[i].initial, initial[i]);
    assert_scan(wired, 0, "b=-3 d=y", "running");
}

static void a_wiring_past_a_limit_is_refused(void **state) {
    struct wired *wired = *state;
    sup_buffer_t *text;
    wired_solve(wired, MODEL, NULL);
    assert_ok(sup_buffer_new(wired->loading->ctx, &text));
    for (unsigned i = 0; i <= SUP_TABLE_MAX_COUNT; i++)
        sup_buffer_printf(text, "output o%u\n", i);
    assert_int_equal(wired_read(wired, sup_buffer_data(text)), SUP_ERR_LIMIT);
    assert_contains(sup_ctx_error(wired->loading->ctx), "a wiring has at most 65535 outputs");
    sup_buffer_free(text);
}

static void calls_check_their_arguments(void **state) {
    struct wired *wired = *state;
    sup_ctx_t *ctx = wired->loading->ctx;
    sup_wiring_t *wiring = NULL;
    uint32_t input;
    int32_t value;
    wired_start_files(wired, STATION ".sup", STATION ".wiring");
    assert_int_equal(sup_wiring_load(ctx, NULL, wired->online, &wiring), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_wiring_load(ctx, STATION ".none", wired->online, &wiring), SUP_ERR_IO);
    assert_int_equal(sup_wiring_parse(ctx, "w", NULL, 1, wired->online, &wiring), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_wiring_read_input(NULL, "", "", &input, &value), SUP_ERR_ARGUMENT);
    assert_true(!wiring && !sup_wiring_table(NULL) && !sup_wiring_table_size(NULL));
    assert_true(!sup_wiring_input_name(NULL, 0) && !sup_wiring_input_name(wired->wiring, 9));
    assert_int_equal(sup_wiring_figure(NULL, 0) + sup_wiring_figure(wired->wiring, 99), 0);
    assert_int_equal(sup_wiring_figure(wired->wiring, SUP_WIRING_FIGURE_INPUTS), 9);
    assert_int_equal(sup_wiring_figure(wired->wiring, SUP_WIRING_FIGURE_OUTPUTS), 2);
    assert_int_equal(sup_wiring_figure(wired->wiring, SUP_WIRING_FIGURE_TIMERS), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WIRED_TEST(mistakes_are_shown_where_they_are),
        WIRED_TEST(inputs_of_the_model_have_its_types),
        WIRED_TEST(keywords_give_way_to_events_where_that_is_clear),
        WIRED_TEST(loose_ends_get_warnings),
        WIRED_TEST(first_values_default_to_0_or_the_least),
        WIRED_TEST(a_wiring_past_a_limit_is_refused),
        WIRED_TEST(calls_check_their_arguments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
