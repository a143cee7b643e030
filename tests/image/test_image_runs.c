/* On seeded random plants, a run from an image equals the run from the model. */
#include <stdlib.h>

#include "support/compiled.h"
#include "support/random.h"
#include "support/test.h"

enum {
    PLANTS = 2500,
    RUNS = 8,
    STEPS = 14
};

enum {
    FROM_MODEL,
    FROM_IMAGE,
    FROM_STORE, /* restored, after each step, from what FROM_IMAGE has saved */
    SUPERVISORS
};

/* How often the cases that pruning could get wrong came up. */
struct tally {
    unsigned supervisors;
    unsigned pruned;
    unsigned hidden_goals;
    unsigned faults[SUP_FAULT_TABLES + 1];
};

struct comparison {
    sup_online_t *online[SUPERVISORS];
    uint8_t store[1024];
    uint32_t levels[3];
    uint64_t random;
    struct tally *tally;
};

static void start_run(struct comparison *comparison, uint32_t run) {
    uint64_t *random = &comparison->random;
    const uint32_t least = sup_online_least_deadline(comparison->online[FROM_MODEL]);
    const uint32_t deadline = run == 0 ? UINT32_MAX : least + run / 2;
    const bool hold = random_chance(random, 50);
    for (uint32_t i = 0; i < COUNT_OF(comparison->levels); i++)
        comparison->levels[i] = random_below(random, i ? comparison->levels[i - 1] + 1 : least + 4);

    for (int i = 0; i < SUPERVISORS; i++) {
        sup_online_t *online = comparison->online[i];
        assert_int_equal(sup_online_least_deadline(online), least);
        sup_online_set_hold(online, hold);
        sup_online_reset(online);
        assert_ok(run % 4 == 3 ? sup_online_set_levels(online, comparison->levels, 3)
                               : sup_online_set_deadline(online, deadline));
    }
}

static void compare(struct comparison *comparison) {
    sup_online_t **online = comparison->online;
    assert_ok(sup_online_save(online[FROM_IMAGE], comparison->store, sizeof comparison->store));
    assert_ok(sup_online_restore(online[FROM_STORE], comparison->store, sizeof comparison->store));
    assert_same_outputs(online[FROM_MODEL], online[FROM_IMAGE]);
    assert_same_outputs(online[FROM_MODEL], online[FROM_STORE]);

    comparison->tally->faults[sup_online_fault(online[FROM_IMAGE])]++;
    comparison->tally->hidden_goals += sup_online_may_be_done(online[FROM_IMAGE]) &&
                                       sup_online_status(online[FROM_IMAGE]) == SUP_STATUS_RUNNING;
}

static void run_to_done(struct comparison *comparison) {
    sup_online_t **online = comparison->online;
    compare(comparison);
    for (int step = 0; step < STEPS && sup_online_status(online[0]) != SUP_STATUS_DONE; step++) {
        const sup_event_t event = random_observation(online[FROM_MODEL], &comparison->random);
        sup_observe(online[FROM_MODEL], event);
        sup_observe(online[FROM_IMAGE], event);
        compare(comparison);
        assert_int_equal(sup_online_clear_fault(online[FROM_MODEL]),
                         sup_online_clear_fault(online[FROM_IMAGE]));

        /* Go on with the restored one, so that what a record leaves out would show later. */
        sup_online_clear_fault(online[FROM_STORE]);
        if (random_chance(&comparison->random, 30)) {
            sup_online_t *restored = online[FROM_STORE];
            online[FROM_STORE] = online[FROM_IMAGE];
            online[FROM_IMAGE] = restored;
        }
    }
}

static void compare_runs(const struct compiled *compiled, uint64_t seed, struct tally *tally) {
    struct comparison comparison = {.random = seed, .tally = tally};
    assert_ok(sup_online_new(compiled->product, &comparison.online[FROM_MODEL]));
    comparison.online[FROM_IMAGE] = start_image(compiled->bytes);
    comparison.online[FROM_STORE] = start_image(compiled->bytes);
    for (uint32_t run = 0; run < RUNS; run++) {
        start_run(&comparison, run);
        run_to_done(&comparison);
    }
    sup_online_free(comparison.online[FROM_MODEL]);
    free(comparison.online[FROM_IMAGE]);
    free(comparison.online[FROM_STORE]);

    tally->supervisors++;
    tally->pruned += sup_image_figure(compiled->image, SUP_FIGURE_STATES) <
                     sup_product_state_count(compiled->product);
}

static void compare_plants(int method) {
    struct tally tally = {0};
    for (uint64_t seed = 1; seed <= PLANTS; seed++) {
        struct compiled compiled = compile_random(seed, method);
        if (compiled.image)
            compare_runs(&compiled, seed, &tally);
        compiled_free(&compiled);
    }
    assert_true(tally.supervisors > PLANTS / 5);
    assert_true(tally.pruned > 100 && tally.hidden_goals > 100);
    for (int fault = SUP_FAULT_UNKNOWN; fault <= SUP_FAULT_IMPOSSIBLE; fault++)
        assert_true(tally.faults[fault] > 20);
    assert_int_equal(tally.faults[SUP_FAULT_TABLES], 0);
}

static void runs_are_equal_by_the_rank_method(void **state) {
    (void)state;
    compare_plants(SUP_METHOD_RANK);
}

static void runs_are_equal_by_the_exact_method(void **state) {
    (void)state;
    compare_plants(SUP_METHOD_EXACT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_are_equal_by_the_rank_method),
        cmocka_unit_test(runs_are_equal_by_the_exact_method),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
