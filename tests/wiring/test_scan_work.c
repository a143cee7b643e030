/* The bounds on a scan's work hold for the runtime's code, built here to count its calls. */
#include "support/random.h"
#include "support/wired.h"

static uint64_t steps;
static uint64_t queries;

/* An attempt that faults has changed nothing, and costs no more than a question. */
static void count_attempt(const sup_online_t *online, const sup_pattern_t *pattern) {
    (void)pattern;
    ++*(sup_online_fault(online) ? &queries : &steps);
}

#define sup_observe(online, ...) count_attempt(online, sup_observe(online, __VA_ARGS__))
#define sup_online_tell(online, ...) count_attempt(online, sup_online_tell(online, __VA_ARGS__))
#define sup_online_start(online, ...) count_attempt(online, sup_online_start(online, __VA_ARGS__))
#define sup_online_possible(...) (queries++, sup_online_possible(__VA_ARGS__))
#define sup_online_commands(...) (queries++, sup_online_commands(__VA_ARGS__))
#define sup_online_makes_progress(...) (queries++, sup_online_makes_progress(__VA_ARGS__))

/* NOLINTNEXTLINE(bugprone-suspicious-include): it takes the place of the library's object */
#include "runtime/scan.c"

/* Returns the most that a scan has used of the two bounds, in hundredths. */
static void shake(struct wired *wired, uint64_t used[2]) {
    const uint64_t bounds[] = {sup_wiring_figure(wired->wiring, SUP_WIRING_FIGURE_STEPS),
                               sup_wiring_figure(wired->wiring, SUP_WIRING_FIGURE_QUERIES)};
    const uint32_t inputs = (uint32_t)sup_wiring_figure(wired->wiring, SUP_WIRING_FIGURE_INPUTS);
    uint64_t random = 1;
    for (uint32_t time = 0; time < 3000000; time += 700) {
        for (uint32_t input = 0; input < inputs; input++)
            if (random_chance(&random, 40))
                sup_scan_set_input(wired->scan, input, (int32_t)random_below(&random, 2));
        steps = queries = 0;
        if (sup_scan_run(wired->scan, time) == SUP_STATUS_FAULT && random_chance(&random, 70))
            sup_scan_reset(wired->scan);
        const uint64_t counts[] = {steps, queries};
        for (size_t i = 0; i < COUNT_OF(counts); i++) {
            assert_in_range(counts[i], 0, bounds[i]);
            if (100 * counts[i] / bounds[i] > used[i])
                used[i] = 100 * counts[i] / bounds[i];
        }
    }
}

static void no_scan_does_more_than_the_bounds(void **state) {
    uint64_t used[2] = {0, 0};
    wired_start_files(*state, STATION ".sup", STATION ".wiring");
    shake(*state, used);
    wired_start_files(*state, SOURCE_DIR "/tests/fixtures/v2/wired.sup",
                      SOURCE_DIR "/tests/fixtures/v1/every-construct.wiring");
    shake(*state, used);
    wired_start(*state,
                "controllable go\nuncontrollable a b c d\nautomaton G\ninitial p\nmarked p\n"
                "p -> q: a\nq -> r: b\nr -> s: c\ns -> p: d\np -> p: go\n",
                NULL, "input x rise d rise c rise b rise a");
    shake(*state, used);
    /* Nor are they so loose that they could not fail. */
    assert_int_equal(used[0], 100);
    assert_true(used[1] >= 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WIRED_TEST(no_scan_does_more_than_the_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
