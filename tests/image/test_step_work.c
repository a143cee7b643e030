/* The reported bound on a step's work holds for the runtime, built here to count its reads. */
#include <stdlib.h>

#include "support/random_machine.h"
#include "support/reports.h"
#include "support/test.h"

static uint64_t reads;

static const struct sup_tables *counted(const struct sup_tables *tables, uint32_t entries) {
    reads += entries;
    return tables;
}

#define sup_tables_get(tables, ...) sup_tables_get(counted(tables, 1), __VA_ARGS__)
#define sup_tables_read(tables, ...) sup_tables_read(counted(tables, 1), __VA_ARGS__)
#define sup_tables_row(tables, ...) sup_tables_row(counted(tables, 2), __VA_ARGS__)

/* NOLINTBEGIN(bugprone-suspicious-include): these take the place of the library's objects */
#include "runtime/diagram_choices.c"
#include "runtime/diagram_run.c"
#include "runtime/diagram_step.c"
#include "runtime/online.c"
#include "runtime/table_estimate.c"
#include "runtime/table_pattern.c"
#include "runtime/table_reach.c"
/* NOLINTEND(bugprone-suspicious-include) */

/* Returns the most entries that a step or a reset has read. */
static uint64_t most_reads(struct bytes image, uint64_t random) {
    sup_online_t *online = start_image(image);
    uint64_t most = 0;
    for (uint32_t slack = 0; slack < 6; slack++) {
        assert_ok(sup_online_set_deadline(online, sup_online_least_deadline(online) + slack));
        for (int step = 12; step >= 0; step--) {
            const sup_event_t event = random_observation(online, &random);
            reads = 0;
            if (step)
                sup_observe(online, event);
            else
                sup_online_reset(online);
            most = reads > most ? reads : most;
            sup_online_clear_fault(online);
        }
    }
    free(online);
    return most;
}

static void no_step_reads_more_than_the_bound(void **state) {
    (void)state;
    for (int method = SUP_METHOD_RANK; method <= SUP_METHOD_EXACT; method++) {
        unsigned close_calls = 0;
        for (uint64_t seed = 1; seed <= 2000; seed++) {
            struct compiled compiled = compile_random(seed, method);
            if (compiled.image) {
                const uint64_t bound = sup_image_figure(compiled.image, SUP_FIGURE_STEP_WORK);
                const uint64_t most = most_reads(compiled.bytes, seed);
                assert_in_range(most, 1, bound);
                close_calls += 3 * most > bound;
            }
            compiled_free(&compiled);
        }
        /* Nor is the bound so loose that it could not fail. */
        assert_true(close_calls > 0);
    }
}

static void check_events_starts_and_values(int engine) {
    unsigned close_calls = 0;
    for (uint64_t seed = 1; seed <= 500; seed++) {
        struct compiled compiled = compile_random_machine(seed, engine);
        const uint64_t bound = sup_image_figure(compiled.image, SUP_FIGURE_STEP_WORK);
        sup_online_t *online = compiled.image ? start_image(compiled.bytes) : NULL;
        for (uint64_t random = seed, step = 0; online && step < 60; step++) {
            const struct report report = random_report(online, &random);
            reads = 0;
            give_report(online, report);
            assert_in_range(reads, 0, bound);
            close_calls += 2 * reads > bound;
            sup_online_clear_fault(online);
        }
        free(online);
        compiled_free(&compiled);
    }
    assert_true(close_calls > 0);
}

static void nor_does_a_start_or_a_told_value(void **state) {
    (void)state;
    check_events_starts_and_values(SUP_ENGINE_EXPLICIT);
}

static void nor_does_a_step_on_a_diagram_image(void **state) {
    (void)state;
    check_events_starts_and_values(SUP_ENGINE_SYMBOLIC);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_step_reads_more_than_the_bound),
        cmocka_unit_test(nor_does_a_start_or_a_told_value),
        cmocka_unit_test(nor_does_a_step_on_a_diagram_image),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
