/* The rules of a scan, one by one. */
#include "runtime/supervisor.h"
#include "support/wired.h"

/* Every event is always possible. */
#define FREE "uncontrollable a b c\nautomaton G\ninitial s\nmarked s\ns -> s: a b c\n"

/* The events come in the order a, b, c. */
#define RING                                                                                       \
    "uncontrollable a b c\nautomaton G\ninitial p\nmarked p\np -> q: a\nq -> r: b\nr -> p: c\n"

#define MOTOR                                                                                      \
    "controllable on off\nuncontrollable trip\nautomaton M\ninitial idle\nmarked idle\n"           \
    "idle -> busy: on\nbusy -> idle: off trip\n"

#define MEASURED                                                                                   \
    "controllable go\ninput door bool\ninput count -2..5\ninput mode {auto manual}\n"              \
    "automaton G\ninitial s\nmarked s\ns -> s: go [!door & count == 3 & mode == manual]\n"

static void an_edge_counts_once_it_has_lasted(void **state) {
    struct wired *wired = *state;
    wired_start(wired, FREE, NULL,
                "input x debounce 10ms rise a fall b\ninput y initially 1 fall c");
    assert_scan(wired, 0, "y=0", "running c");
    assert_scan(wired, 5, "x=1", "running");
    assert_scan(wired, 14, "x=1", "running");
    assert_scan(wired, 15, "", "running a");
    assert_scan(wired, 16, "x=0", "running");
    assert_scan(wired, 25, "x=1", "running");
    assert_scan(wired, 40, "x=0", "running");
    assert_scan(wired, 49, "", "running");
    assert_scan(wired, 900, "y=1", "running b");
    assert_int_equal(sup_scan_set_input(wired->scan, 2, 1), SUP_ERR_ARGUMENT);
    assert_false(sup_scan_output(wired->scan, 0));
}

static void an_impossible_edge_waits_for_the_others(void **state) {
    struct wired *wired = *state;
    wired_start(wired, RING, NULL, "input z rise c\ninput y rise b fall b\ninput x rise a");
    assert_scan(wired, 0, "x=1 y=1 z=1", "running a b c");
    assert_int_equal(sup_scan_fault_event(wired->scan), SUP_NONE);
    assert_scan(wired, 1, "y=0", "fault");
    assert_int_equal(sup_online_fault(wired->online), SUP_FAULT_IMPOSSIBLE);
    assert_int_equal(sup_scan_fault_event(wired->scan), sup_online_find_event(wired->online, "b"));
    assert_int_equal(sup_scan_fault_input(wired->scan), 1);
}

static void a_level_reports_once_a_scan_where_it_is_possible(void **state) {
    struct wired *wired = *state;
    wired_start(wired, RING, NULL, "input z low c\ninput y high b\ninput x rise a");
    assert_scan(wired, 0, "y=1", "running");
    assert_scan(wired, 1, "x=1", "running a b c");
    assert_scan(wired, 2, "x=0 y=0", "running");
    assert_scan(wired, 3, "x=1 z=1", "running a");
    assert_scan(wired, 4, "y=1", "running b");

    wired_start(wired, FREE, NULL, "input x high a\ninput y rise b");
    assert_scan(wired, 0, "x=1 y=1", "running b a");
    assert_scan(wired, 1, "", "running a");
}

static void timers_run_across_the_wrap_of_the_clock(void **state) {
    struct wired *wired = *state;
    wired_start(wired, FREE, NULL,
                "input x debounce 20ms rise a fall b\ntimer t 1s start a stop b expire c");
    assert_scan(wired, UINT32_MAX - 9, "x=1", "running");
    assert_scan(wired, 9, "", "running");
    assert_scan(wired, 10, "", "running a");
    assert_scan(wired, 1009, "", "running");
    assert_scan(wired, 1010, "", "running c");
    assert_scan(wired, 5000, "", "running");

    wired_start(wired, FREE, NULL, "input x rise a\ntimer t 2147483647ms start a c expire c");
    assert_scan(wired, 3000000000U, "x=1", "running a");
    assert_scan(wired, 3000000000U + INT32_MAX - 1, "", "running");
    assert_scan(wired, 3000000000U + INT32_MAX, "", "running c");
    assert_scan(wired, 3000000000U + INT32_MAX - 1, "", "running c");
}

static void an_earlier_event_keeps_a_timer_from_expiring(void **state) {
    struct wired *wired = *state;
    wired_start(wired, FREE, NULL,
                "input x rise a fall a\ninput y rise b\ntimer t 5ms start a stop b expire c");
    assert_scan(wired, 0, "x=1", "running a");
    assert_scan(wired, 5, "x=0", "running a");
    assert_scan(wired, 10, "y=1", "running b");
    assert_scan(wired, 99, "", "running");

    wired_start(wired, FREE, NULL, "timer t 0ms start a stop b expire c\ninput x rise a fall b");
    assert_scan(wired, 0, "x=1", "running a");
    assert_scan(wired, 0, "x=0", "running c b");
}

static void a_pulse_leaves_the_safe_level_for_its_time(void **state) {
    struct wired *wired = *state;
    wired_start(wired, FREE, NULL,
                "input x rise a fall a\ninput y rise b fall c\n"
                "output p set b clear c pulse 10ms a\noutput q safe 1 pulse 0ms a");
    assert_scan(wired, 0, "", "running 01");
    assert_scan(wired, 1, "x=1", "running 10 a");
    assert_scan(wired, 9, "", "running 11");
    assert_scan(wired, 10, "x=0", "running 10 a");
    assert_scan(wired, 19, "", "running 11");
    assert_scan(wired, 20, "", "running 01");
    assert_scan(wired, 21, "x=1 y=1", "running 10 a b");
    assert_scan(wired, 99, "", "running 11");
    assert_scan(wired, 100, "y=0", "running 01 c");
}

static void classical_commands_go_by_priority_once_a_scan(void **state) {
    struct wired *wired = *state;
    wired_start(wired, MOTOR, NULL, "output m set on clear off trip");
    assert_scan(wired, 0, "", "running 0 on off");

    wired_start(wired, MOTOR, NULL,
                "input stop rise request off\ninput t rise trip\noutput m set on clear off trip");
    assert_scan(wired, 0, "stop=1", "running 1 on !off");
    assert_scan(wired, 1, "stop=0", "running 1");
    assert_scan(wired, 2, "stop=1", "running 1 off on");
    assert_scan(wired, 3, "t=1", "running 1 trip on");
}

static void requests_wait_for_one_another_and_are_given_once(void **state) {
    struct wired *wired = *state;
    wired_start(wired, MOTOR, NULL,
                "input x rise request off\ninput y rise request on\ninput z high request on");
    assert_scan(wired, 0, "x=1 y=1 z=1", "running on off");
    assert_scan(wired, 1, "", "running on");
    assert_scan(wired, 2, "", "running !on");
    assert_scan(wired, 3, "z=0", "running");
}

static void a_command_must_be_possible_whatever_is_unobserved(void **state) {
    struct wired *wired = *state;
    wired_start(wired,
                "controllable go ask\nuncontrollable slip back\nunobservable slip\nautomaton G\n"
                "initial s\nmarked s\ns -> s: go ask\ns -> t: slip\nt -> s: back\n",
                NULL, "input x rise request ask");
    assert_true(sup_pattern_enables(sup_online_pattern(wired->online), 0));
    assert_scan(wired, 0, "x=1", "running !ask");
}

static void a_goal_gets_the_best_command_that_makes_progress(void **state) {
    struct wired *wired = *state;
    wired_start(wired,
                "controllable idle slow fast\nuncontrollable end late\nautomaton G\ninitial s\n"
                "s -> s: idle\ns -> t: slow\nt -> u: slow\ns -> u: fast\nu -> goal: end\n",
                "F goal", "input x rise end fall late high end\noutput o set fast clear late");
    assert_ok(sup_online_set_slack(wired->online, 5));
    assert_scan(wired, 0, "", "running 1 fast");
    assert_scan(wired, 1, "x=1", "done 1 end");
    /* Without lasting requirements nothing is judged at done, but edges still drive outputs. */
    assert_scan(wired, 2, "x=0", "done 0 late");
}

static void a_level_starts_its_task_unless_that_is_pending(void **state) {
    struct wired *wired = *state;
    wired_start(wired, RING "task lap: F (@a & F @c)\ntask home: F p\n", NULL,
                "input x rise a\ninput y rise b\ninput z rise c\n"
                "input run high task lap\ninput back rise task home");
    assert_scan(wired, 0, "run=1", "running");
    assert_scan(wired, 1, "x=1", "running a");
    assert_scan(wired, 2, "y=1", "running b");
    assert_scan(wired, 3, "z=1 run=0", "done c");
    assert_scan(wired, 4, "run=1", "running");
    assert_scan(wired, 5, "back=1", "done");
}

static void clearing_restores_outputs_pulses_and_timers(void **state) {
    struct wired *wired = *state;
    wired_start(wired, RING, NULL,
                "input x rise a\ninput z rise c\ntimer t 100ms start a expire b\n"
                "output o set a\noutput p pulse 50ms a\noutput q safe 1 clear a");
    assert_int_equal(sup_scan_clear_fault(wired->scan), SUP_ERR_STATE);
    assert_scan(wired, 0, "x=1", "running 110 a");
    assert_scan(wired, 30, "z=1", "fault 001");
    assert_scan(wired, 1000, "", "fault 001");
    assert_ok(sup_scan_clear_fault(wired->scan));
    assert_int_equal(sup_scan_fault_input(wired->scan), SUP_NONE);
    assert_scan(wired, 1019, "", "running 110");
    assert_scan(wired, 1069, "", "running 100");
    assert_scan(wired, 1070, "", "running 100 b");
}

static void a_further_event_makes_a_fault_final(void **state) {
    struct wired *wired = *state;
    const char *wiring =
        "input x rise a\ninput y rise b\ninput z rise c\ntimer t 1ms start a expire c";
    wired_start(wired, RING, NULL, wiring);
    assert_scan(wired, 0, "y=1 z=1", "fault");
    assert_int_equal(sup_scan_fault_input(wired->scan), 1);
    assert_int_equal(sup_scan_clear_fault(wired->scan), SUP_ERR_STATE);

    wired_start(wired, RING, NULL, wiring);
    assert_scan(wired, 0, "x=1", "running a");
    assert_scan(wired, 1, "", "fault");
    assert_int_equal(sup_scan_fault_event(wired->scan), sup_online_find_event(wired->online, "c"));
    assert_int_equal(sup_scan_fault_input(wired->scan), SUP_NONE);
    assert_scan(wired, 2, "", "fault");
    assert_ok(sup_scan_clear_fault(wired->scan));
    assert_scan(wired, 3, "z=1", "fault");
    assert_scan(wired, 4, "y=1", "fault");
    assert_int_equal(sup_scan_clear_fault(wired->scan), SUP_ERR_STATE);
}

static void a_reset_reports_the_sensors_anew_but_not_the_buttons(void **state) {
    struct wired *wired = *state;
    wired_start_files(wired, STATION ".sup", STATION ".wiring");
    assert_scan(wired, 0, "order=1 home=0", "running 10 push");
    assert_scan(wired, 1, "door=0", "running 10 open");
    /* The application's own fault, as for a lost fieldbus. */
    sup_observe(wired->online, SUP_NONE);
    assert_scan(wired, 2, "jog=1", "fault 00 !belt_on");
    assert_int_equal(sup_scan_fault_event(wired->scan), SUP_NONE);
    sup_scan_reset(wired->scan);
    assert_false(sup_scan_refused(wired->scan, sup_online_find_event(wired->online, "belt_on")));
    assert_scan(wired, 3, "", "done 00 open");
    assert_scan(wired, 9000, "", "done 00");
}

static void a_reset_keeps_what_debouncing_has_found(void **state) {
    struct wired *wired = *state;
    wired_start(wired, MOTOR "input door bool\nrequire on needs door\n", NULL,
                "input door initially 1 debounce 50ms\ninput x high request on\n"
                "input y rise request off\noutput motor set on clear off");
    assert_scan(wired, 0, "door=0", "running 0");
    assert_scan(wired, 50, "x=1", "running 0 !on");
    sup_scan_reset(wired->scan);
    assert_scan(wired, 60, "", "running 0 !on");
}

static void the_model_gets_its_inputs(void **state) {
    struct wired *wired = *state;
    wired_start(
        wired, MEASURED, NULL,
        "input door initially 1\ninput count debounce 5ms\ninput mode\ninput x rise request go");
    assert_scan(wired, 0, "count=2 door=0 mode=manual x=1", "running !go");
    assert_scan(wired, 4, "count=3 x=0", "running");
    assert_scan(wired, 8, "x=1", "running !go");
    assert_scan(wired, 9, "x=0", "running");
    assert_scan(wired, 10, "x=1", "running go");

    assert_ok(sup_scan_set_input(wired->scan, 2, 7));
    assert_scan(wired, 11, "", "fault");
    assert_int_equal(sup_online_fault(wired->online), SUP_FAULT_VALUE);
    assert_int_equal(sup_scan_fault_input(wired->scan), 2);
    assert_scan(wired, 12, "door=1 mode=manual x=0", "fault");
    assert_ok(sup_scan_clear_fault(wired->scan));
    assert_scan(wired, 13, "x=1", "running !go");
    assert_scan(wired, 14, "door=0 x=0", "running");
    assert_scan(wired, 15, "x=1", "running go");
}

#define EXCLUSIVE                                                                                  \
    "input up bool\ninput down bool\nautomaton G\ninitial s\nmarked s\n"                           \
    "assume always !(up & down)\n"

static void a_value_that_is_ruled_out_waits_for_the_others(void **state) {
    struct wired *wired = *state;
    wired_start(wired, EXCLUSIVE, NULL, "input up\ninput down initially 1");
    assert_scan(wired, 0, "up=1 down=0", "running");
    assert_scan(wired, 1, "down=1", "fault");
    assert_ok(sup_scan_clear_fault(wired->scan));
    assert_scan(wired, 2, "", "fault");

    wired_start(wired, EXCLUSIVE "initially !up\ninput other bool\n", NULL,
                "input up initially 1\ninput down initially 1\ninput other");
    assert_scan(wired, 0, "", "fault");
    assert_ok(sup_scan_clear_fault(wired->scan));
    assert_scan(wired, 1, "", "fault");
}

static void a_fault_that_cannot_be_taken_back_ends_the_scan(void **state) {
    struct wired *wired = *state;
    wired_start(wired, "uncontrollable a b\nautomaton G\ninitial s\ns -> t: a\nt -> goal: b\n",
                "F goal", "input x rise a\ninput y rise b\noutput o set a");
    /* Tables in which the next state has no way on. */
    wired->online->tables.counts.lost_rank = 1;
    assert_scan(wired, 0, "x=1 y=1", "fault 0");
    assert_int_equal(sup_online_fault(wired->online), SUP_FAULT_TABLES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WIRED_TEST(an_edge_counts_once_it_has_lasted),
        WIRED_TEST(an_impossible_edge_waits_for_the_others),
        WIRED_TEST(a_level_reports_once_a_scan_where_it_is_possible),
        WIRED_TEST(timers_run_across_the_wrap_of_the_clock),
        WIRED_TEST(an_earlier_event_keeps_a_timer_from_expiring),
        WIRED_TEST(a_pulse_leaves_the_safe_level_for_its_time),
        WIRED_TEST(classical_commands_go_by_priority_once_a_scan),
        WIRED_TEST(requests_wait_for_one_another_and_are_given_once),
        WIRED_TEST(a_command_must_be_possible_whatever_is_unobserved),
        WIRED_TEST(a_goal_gets_the_best_command_that_makes_progress),
        WIRED_TEST(a_level_starts_its_task_unless_that_is_pending),
        WIRED_TEST(clearing_restores_outputs_pulses_and_timers),
        WIRED_TEST(a_further_event_makes_a_fault_final),
        WIRED_TEST(a_reset_reports_the_sensors_anew_but_not_the_buttons),
        WIRED_TEST(a_reset_keeps_what_debouncing_has_found),
        WIRED_TEST(the_model_gets_its_inputs),
        WIRED_TEST(a_value_that_is_ruled_out_waits_for_the_others),
        WIRED_TEST(a_fault_that_cannot_be_taken_back_ends_the_scan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
