/* A diagram image against the table image of the same problem, through every call and power cut. */
#include <stdlib.h>

#include "support/random.h"
#include "support/random_machine.h"
#include "support/reports.h"
#include "support/test.h"

enum {
    STEPS = 60,
    MOST_COMMANDS = 4
};

struct tally {
    unsigned supervisors;
    unsigned opened_by_events;
    unsigned lost_beginnings;
    unsigned detours;
    unsigned undecided;
    unsigned unsure_events;
};

#define assert_same(call, ...)                                                                     \
    assert_int_equal(call(table, __VA_ARGS__), call(diagram, __VA_ARGS__))
#define assert_same_answer(call) assert_int_equal(call(table), call(diagram))

static void assert_same_commands(const sup_online_t *table, const sup_online_t *diagram) {
    sup_event_t expected[MOST_COMMANDS] = {0};
    sup_event_t listed[MOST_COMMANDS] = {0};
    assert_int_equal(sup_online_commands(table, expected, MOST_COMMANDS),
                     sup_online_commands(diagram, listed, MOST_COMMANDS));
    assert_memory_equal(expected, listed, sizeof listed);
}

static void assert_same_knowledge(const sup_online_t *table, const sup_online_t *diagram,
                                  struct tally *tally) {
    assert_same_answer(sup_online_level);
    assert_same_answer(sup_online_may_be_done);
    for (sup_event_t event = 0; event < sup_online_event_count(table); event++) {
        const int possible = sup_online_possible(table, event);
        assert_int_equal(sup_online_possible(diagram, event),
                         possible == SUP_POSSIBLE_ESTIMATE ? SUP_POSSIBLE_MAYBE : possible);
        assert_same(sup_online_makes_progress, event);
        tally->unsure_events += possible == SUP_POSSIBLE_MAYBE;
        tally->detours += sup_online_task(table) != SUP_NONE && event < MOST_COMMANDS &&
                          sup_pattern_enables(sup_online_pattern(table), event) &&
                          !sup_online_makes_progress(table, event);
    }
}

static void assert_alike(const sup_online_t *table, const sup_online_t *diagram,
                         struct tally *tally) {
    assert_same_answer(sup_online_fault);
    assert_same_answer(sup_online_status);
    assert_same_answer(sup_online_is_open);
    assert_same_answer(sup_online_task);
    assert_same_answer(sup_online_step);
    assert_int_equal(*sup_pattern_mask(sup_online_pattern(table)),
                     *sup_pattern_mask(sup_online_pattern(diagram)));
    assert_same_commands(table, diagram);
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(table); signal++) {
        int32_t expected = -1;
        int32_t value = -1;
        sup_online_value(table, signal, &expected);
        sup_online_value(diagram, signal, &value);
        assert_int_equal(value, expected);
    }
    if (!sup_online_is_open(table))
        assert_same_knowledge(table, diagram, tally);
    tally->opened_by_events += sup_online_is_open(table) && sup_online_step(table);
    tally->lost_beginnings += sup_online_fault(table) == SUP_FAULT_LOST;
}

static sup_online_t *start_with_slack(struct bytes image, uint32_t slack) {
    sup_online_t *online = start_image(image);
    assert_ok(sup_online_set_slack(online, slack));
    return online;
}

static void run_side_by_side(struct bytes tables, struct bytes diagrams, uint64_t random,
                             struct tally *tally) {
    const uint32_t slack = random_below(&random, 4);
    sup_online_t *table = start_with_slack(tables, slack);
    sup_online_t *diagram = start_with_slack(diagrams, slack);
    const size_t size = sup_online_store_size(diagram);
    void *store = calloc(size, 1);
    assert_same_answer(sup_online_least_deadline);
    assert_same(sup_online_worst_deadline, 0);

    for (int step = 0; step < STEPS; step++) {
        assert_alike(table, diagram, tally);
        assert_same_answer(sup_online_clear_fault);
        const struct report report = random_report(table, &random);
        give_report(table, report);
        give_report(diagram, report);
        if (random_chance(&random, 20)) {
            assert_ok(sup_online_save(diagram, store, size));
            free(diagram);
            diagram = start_with_slack(diagrams, slack);
            assert_ok(sup_online_restore(diagram, store, size));
        }
    }
    free(store);
    free(diagram);
    free(table);
}

static void both_kinds_of_image_give_one_answer(void **state) {
    (void)state;
    struct tally tally = {0};
    for (uint64_t seed = 1; seed <= 1500 * random_scale(); seed++) {
        struct compiled tables = compile_random_machine(seed, SUP_ENGINE_EXPLICIT);
        struct compiled diagrams = compile_random_machine(seed, SUP_ENGINE_SYMBOLIC);
        /* One plant in 20,000 passes the limit on an observer's estimates. */
        const bool is_decided = sup_product_verdict(diagrams.product) != SUP_VERDICT_UNDECIDED;
        tally.undecided += !is_decided;
        if (is_decided)
            assert_int_equal(sup_product_verdict(tables.product),
                             sup_product_verdict(diagrams.product));
        if (is_decided && tables.image) {
            assert_int_equal(sup_image_figure(diagrams.image, SUP_FIGURE_VERSION), 3);
            run_side_by_side(tables.bytes, diagrams.bytes, seed, &tally);
            tally.supervisors++;
        }
        compiled_free(&diagrams);
        compiled_free(&tables);
    }
    assert_true(tally.supervisors > 200 && tally.undecided <= tally.supervisors / 1000);
    assert_true(tally.opened_by_events && tally.lost_beginnings);
    assert_true(tally.detours && tally.unsure_events);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_kinds_of_image_give_one_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
