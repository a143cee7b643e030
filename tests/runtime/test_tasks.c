/* Starts, told values and reasons on table images, and their saved states. */
#include <stdlib.h>

#include "base/buffer.h"
#include "image/encode.h"
#include "support/patterns.h"

/* The task `cut` has the rank 2 when idle, and 3 when hot. */
static const char saw[] =
    "controllable wait quick slow\nuncontrollable finished cooled\n"
    "task cut: F @finished\ntask rest: F Saw.idle\n"
    "automaton Saw\n initial idle\n idle -> idle: wait\n"
    " idle -> forcing: quick\n forcing -> ruined: finished\n"
    " idle -> cutting: slow\n cutting -> hot: finished\n hot -> idle: cooled\n";

/* It cannot start at -1, where nothing is possible. */
static const char hopper[] =
    "controllable shake\nvariable parts -1..2 = any\ninput lid {shut open}\n"
    "sporadic lid\nfair\ntask fill: F \"parts == 2\"\n"
    "automaton Hopper\n initial ready\n"
    " ready -> ready: shake [parts >= 0] / parts := 1\n"
    " ready -> ready: shake [parts >= 0] / parts := 2\n";

enum {
    CUT,
    REST
};
enum {
    PARTS,
    LID,
    HOPPER
};

struct rig {
    struct compiled job;
    sup_online_t *online;
};

static struct rig start_rig(const char *text, const char *goal, int method) {
    struct rig rig = {.job = compile_job(text, goal, method)};
    assert_non_null(rig.job.image);
    rig.online = start_image(rig.job.bytes);
    return rig;
}

static void end_rig(struct rig *rig) {
    free(rig->online);
    compiled_free(&rig->job);
}

static int reason_for(const sup_online_t *online, const char *event) {
    return sup_online_reason(online, sup_online_find_event(online, event));
}

static void assert_clearable(sup_online_t *online, int fault) {
    assert_int_equal(sup_online_fault(online), fault);
    assert_int_equal(sup_online_commands(online, NULL, 0), 0);
    assert_ok(sup_online_clear_fault(online));
}

static void tasks_and_signals_have_names(void **state) {
    (void)state;
    struct rig rig = start_rig(hopper, "", SUP_METHOD_AUTO);
    const sup_online_t *online = rig.online;
    assert_int_equal(sup_online_traits(online),
                     SUP_TRAIT_LASTING | SUP_TRAIT_FAIR | SUP_TRAIT_MEASURED);
    assert_string_equal(sup_online_task_name(online, 0), "fill");
    assert_null(sup_online_task_name(online, 1));
    assert_int_equal(sup_online_find_task(online, "fill"), 0);
    assert_int_equal(sup_online_find_task(online, "shake"), SUP_NONE);
    assert_int_equal(sup_online_find_event(online, "fill"), SUP_NONE);
    assert_int_equal(sup_online_worst_deadline(online, 0), SUP_INFINITE);
    assert_int_equal(sup_online_worst_deadline(online, 1), SUP_INFINITE);

    assert_int_equal(sup_online_signal_count(online), 3);
    assert_int_equal(sup_online_find_signal(online, "lid"), LID);
    assert_string_equal(sup_online_signal_name(online, HOPPER), "Hopper");
    assert_null(sup_online_signal_name(online, 3));
    assert_true(sup_online_signal_is_input(online, LID));
    assert_false(sup_online_signal_is_input(online, PARTS) ||
                 sup_online_signal_is_input(online, 3));
    assert_string_equal(sup_online_value_name(online, LID, 1), "open");
    assert_null(sup_online_value_name(online, LID, 2));
    assert_null(sup_online_value_name(online, LID, -1));
    assert_null(sup_online_value_name(online, PARTS, 0));
    int32_t least = 9;
    int32_t greatest = 9;
    sup_online_signal_range(online, PARTS, &least, &greatest);
    assert_true(least == -1 && greatest == 2);
    sup_online_signal_range(online, 3, &least, NULL);
    sup_online_signal_range(online, 3, NULL, &greatest);
    assert_true(least == 0 && greatest == 0);
    assert_false(sup_online_value(online, 3, &least));
    assert_true(sup_online_value(online, PARTS, NULL) == sup_online_value(online, PARTS, &least));
    end_rig(&rig);
}

static void each_start_counts_anew_from_its_rank(void **state) {
    (void)state;
    for (int method = SUP_METHOD_RANK; method <= SUP_METHOD_EXACT; method++) {
        struct rig rig = start_rig(saw, "", method);
        sup_online_t *online = rig.online;
        assert_int_equal(sup_online_worst_deadline(online, CUT), 3);
        assert_int_equal(sup_online_set_deadline(online, 2), SUP_ERR_ARGUMENT);
        assert_ok(sup_online_set_slack(online, 1));
        assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
        assert_false(sup_online_makes_progress(online, sup_online_find_event(online, "slow")));

        assert_ptr_equal(sup_online_start(online, CUT), sup_online_pattern(online));
        assert_int_equal(sup_online_set_slack(online, 2), SUP_ERR_STATE);
        assert_true(sup_online_task(online) == CUT && sup_online_level(online) == 3);
        assert_pattern(online, "wait slow finished cooled");
        for (sup_event_t event = 0; event < sup_online_event_count(online); event++)
            assert_int_equal(sup_online_makes_progress(online, event),
                             event == sup_online_find_event(online, "slow"));
        observe_named(online, "wait");
        assert_int_equal(reason_for(online, "wait"), SUP_REASON_LEVEL);
        assert_int_equal(reason_for(online, "quick"), SUP_REASON_LOSES);
        assert_int_equal(reason_for(online, "slow"), SUP_REASON_ENABLED);
        assert_int_equal(reason_for(online, "unknown"), SUP_REASON_IMPOSSIBLE);
        observe_named(online, "slow");
        assert_int_equal(reason_for(online, "slow"), SUP_REASON_IMPOSSIBLE);

        sup_online_start(online, REST);
        assert_true(sup_online_step(online) == 0 && sup_online_level(online) == 3);
        observe_named(online, "finished");
        assert_int_equal(sup_online_task(online), REST);
        observe_named(online, "cooled");
        assert_int_equal(sup_online_task(online), SUP_NONE);

        sup_online_reset(online);
        assert_ok(sup_online_set_slack(online, UINT32_MAX - 1));
        sup_online_start(online, CUT);
        assert_int_equal(sup_online_level(online), UINT32_MAX);
        end_rig(&rig);
    }
}

static void requirements_and_hold_bind_at_done(void **state) {
    (void)state;
    struct rig rig = start_rig(saw, "", SUP_METHOD_AUTO);
    sup_online_t *online = rig.online;
    assert_int_equal(reason_for(online, "quick"), SUP_REASON_LOSES);
    observe_named(online, "quick");
    sup_online_start(online, CUT);
    assert_int_equal(reason_for(online, "slow"), SUP_REASON_STOPPED);
    assert_clearable(online, SUP_FAULT_DISABLED);
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
    sup_online_start(online, REST + 1);
    assert_clearable(online, SUP_FAULT_UNKNOWN);

    sup_online_set_hold(online, true);
    assert_int_equal(reason_for(online, "slow"), SUP_REASON_STOPPED);
    observe_named(online, "slow");
    assert_clearable(online, SUP_FAULT_DISABLED);
    sup_online_start(online, CUT);
    assert_pattern(online, "slow finished cooled");
    end_rig(&rig);
}

static void values_settle_what_is_open(void **state) {
    (void)state;
    struct rig rig = start_rig(hopper, "", SUP_METHOD_AUTO);
    sup_online_t *online = rig.online;
    assert_int_equal(sup_online_set_deadline(online, 9), SUP_ERR_UNSUPPORTED);
    assert_int_equal(reason_for(online, "shake"), SUP_REASON_STOPPED);
    assert_int_equal(sup_online_possible(online, 0), SUP_POSSIBLE_NOWHERE);
    observe_named(online, "shake");
    assert_clearable(online, SUP_FAULT_OPEN);
    sup_online_start(online, 0);
    assert_clearable(online, SUP_FAULT_OPEN);
    sup_online_tell(online, PARTS, -1);
    assert_clearable(online, SUP_FAULT_LOST);
    sup_online_tell(online, PARTS, 3);
    assert_clearable(online, SUP_FAULT_VALUE);
    sup_online_tell(online, HOPPER + 1, 0);
    assert_clearable(online, SUP_FAULT_UNKNOWN);
    sup_online_tell(online, LID, 0);
    sup_online_tell(online, LID, 1);
    assert_clearable(online, SUP_FAULT_OPEN);

    sup_online_tell(online, PARTS, 0);
    assert_false(sup_online_is_open(online));
    sup_online_tell(online, PARTS, 1);
    assert_clearable(online, SUP_FAULT_VALUE);
    sup_online_tell(online, LID, 2);
    assert_clearable(online, SUP_FAULT_VALUE);
    sup_online_start(online, 0);
    sup_online_tell(online, LID, 0);
    sup_online_tell(online, LID, 1);
    assert_int_equal(sup_online_step(online), 1);
    assert_int_equal(sup_online_observations_left(online), SUP_NONE);

    int32_t value = 0;
    observe_named(online, "shake");
    assert_false(sup_online_value(online, PARTS, &value));
    sup_online_tell(online, PARTS, 2);
    assert_true(sup_online_value(online, PARTS, &value) && value == 2);
    assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);

    /* A value that comes during a fault is lost, so that fault stays. */
    observe_named(online, "shake");
    observe_named(online, "shake");
    sup_online_tell(online, PARTS, 1);
    assert_int_equal(sup_online_clear_fault(online), SUP_ERR_STATE);
    end_rig(&rig);
}

static void a_supervisor_that_has_ended_takes_no_value(void **state) {
    (void)state;
    struct rig rig =
        start_rig("measured\ncontrollable go\nautomaton A\n initial a\n a -> b: go\n a -> c: go\n",
                  "F @go", SUP_METHOD_AUTO);
    observe_named(rig.online, "go");
    sup_online_tell(rig.online, 0, 0);
    assert_int_equal(sup_online_status(rig.online), SUP_STATUS_DONE);
    assert_int_equal(sup_online_possible(rig.online, 0), SUP_POSSIBLE_NOWHERE);
    end_rig(&rig);
}

static void a_power_cut_keeps_the_task_and_its_deadline(void **state) {
    (void)state;
    struct rig rig = start_rig(saw, "", SUP_METHOD_AUTO);
    uint8_t store[128] = {0};
    assert_ok(sup_online_set_slack(rig.online, 40));
    sup_online_start(rig.online, CUT);
    assert_ok(sup_online_save(rig.online, store, sizeof store));

    /* The program's own setting, here the default, holds from the next start. */
    sup_online_t *after = start_image(rig.job.bytes);
    assert_ok(sup_online_restore(after, store, sizeof store));
    assert_true(sup_online_task(after) == CUT && sup_online_level(after) == 42);
    assert_int_equal(sup_online_set_slack(after, 1), SUP_ERR_STATE);
    sup_online_start(after, CUT);
    assert_int_equal(sup_online_level(after), 2);

    sup_word_put(store, SUP_RECORD_WORDS, REST + 1);
    sup_word_put(store, SUP_RECORD_STATES_CRC,
                 sup_crc32(store + SUP_RECORD_STATES_AT, SUP_WORD_BYTES + 1));
    sup_word_put(store, SUP_RECORD_CRC, sup_crc32(store, SUP_RECORD_CRC * SUP_WORD_BYTES));
    assert_int_equal(sup_online_restore(after, store, sizeof store), SUP_ERR_CORRUPT);
    free(after);
    end_rig(&rig);
}

static void tasks_without_sites_are_refused(void **state) {
    (void)state;
    struct rig rig = start_rig(saw, "", SUP_METHOD_AUTO);
    struct sup_tables tables;
    sup_image_t *image = NULL;
    assert_ok(sup_tables_view(&tables, rig.job.bytes.data, rig.job.bytes.size));
    tables.counts.sites = 0;
    sup_tables_set(&tables, SUP_COLUMN_SITE, NULL, SUP_LAYOUT_ZEROS);
    assert_int_equal(sup_image_encode(rig.job.ctx, &tables, 0, &image), SUP_ERR_CORRUPT);
    end_rig(&rig);
}

/* The first event is silent, and the state has more moves than a word has bits. */
static void a_pattern_of_two_words_shows_no_start(void **state) {
    (void)state;
    sup_ctx_t *ctx = sup_ctx_new();
    sup_buffer_t *text = NULL;
    assert_ok(sup_buffer_new(ctx, &text));
    for (int event = 0; event < 34; event++)
        sup_buffer_printf(text, "controllable e%d\n", event);
    sup_buffer_print(text, "unobservable e0\ntask t: true\nautomaton A\ninitial a\n");
    for (int event = 0; event < 34; event++)
        sup_buffer_printf(text, "a -> %s: e%d\n", event == 32 ? "b" : "a", event);
    struct rig rig = start_rig(sup_buffer_data(text), "", SUP_METHOD_AUTO);
    const uint32_t expected[] = {UINT32_MAX, 3};
    assert_memory_equal(sup_pattern_mask(sup_online_pattern(rig.online)), expected,
                        sizeof expected);
    assert_int_equal(sup_online_possible(rig.online, 1), SUP_POSSIBLE_REACH);
    end_rig(&rig);
    sup_buffer_free(text);
    sup_ctx_free(ctx);
}

static void only_what_is_new_needs_version_2(void **state) {
    (void)state;
    static const struct {
        const char *text;
        uint32_t version;
    } cases[] = {
#define PLANT "controllable go\nuncontrollable u\nautomaton A\n initial a\n a -> b: go u\n"
        {PLANT, 1},
        {"version 2\nvariable n 0..1 = 0\nrequire go needs n == 0\n" PLANT, 1},
        {"lasting\n" PLANT, 2},
        {"fair\n" PLANT, 2},
        {"measured\n" PLANT, 2},
        {"sporadic u\n" PLANT, 2},
        {"task t: F b\n" PLANT, 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct compiled job = compile_job(cases[i].text, "F b", SUP_METHOD_AUTO);
        assert_int_equal(sup_image_figure(job.image, SUP_FIGURE_VERSION), cases[i].version);
        if (cases[i].version == 1) {
            assert_int_equal(sup_image_figure(job.image, SUP_FIGURE_RAM),
                             448 + 4 * (7 + 2 + 2 + 2) + 4);
            assert_int_equal(sup_image_figure(job.image, SUP_FIGURE_STORE), 2 * (48 + 1));
        }
        compiled_free(&job);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tasks_and_signals_have_names),
        cmocka_unit_test(each_start_counts_anew_from_its_rank),
        cmocka_unit_test(requirements_and_hold_bind_at_done),
        cmocka_unit_test(values_settle_what_is_open),
        cmocka_unit_test(a_supervisor_that_has_ended_takes_no_value),
        cmocka_unit_test(a_power_cut_keeps_the_task_and_its_deadline),
        cmocka_unit_test(tasks_without_sites_are_refused),
        cmocka_unit_test(a_pattern_of_two_words_shows_no_start),
        cmocka_unit_test(only_what_is_new_needs_version_2),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
