/* Compiling and loading images: what is kept, the figures, and the refusals. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/compiled.h"
#include "support/test.h"

static void assert_keeps(const char *text, int method, uint64_t states, uint64_t moves,
                         uint64_t reach) {
    struct compiled compiled = compile_text(text, "F goal", method);
    assert_int_equal(sup_image_figure(compiled.image, SUP_FIGURE_STATES), states);
    assert_int_equal(sup_image_figure(compiled.image, SUP_FIGURE_TRANSITIONS), moves);
    assert_int_equal(sup_image_figure(compiled.image, SUP_FIGURE_REACH), reach);
    compiled_free(&compiled);
}

static void what_is_lost_becomes_one_state(void **state) {
    (void)state;
    const char *text = "controllable go risk stray\n automaton G\n initial a\n"
                       "a -> goal: go\n a -> pit: risk\n a -> fine: risk\n fine -> goal: go\n"
                       "a -> maze: stray\n maze -> pit: go\n";
    assert_keeps(text, SUP_METHOD_RANK, 3, 3, 1);
    assert_keeps(text, SUP_METHOD_EXACT, 3, 3, 1);
}

static void nothing_is_kept_past_done(void **state) {
    (void)state;
    const char *text = "controllable go\n automaton G\n initial a\n"
                       "a -> goal: go\n goal -> b: go\n b -> c: go\n c -> a: go\n";
    assert_keeps(text, SUP_METHOD_RANK, 2, 1, 1);
    assert_keeps(text, SUP_METHOD_EXACT, 2, 1, 1);
}

static void a_hidden_goal_keeps_its_moves(void **state) {
    (void)state;
    const char *text = "controllable go push\n unobservable push\n automaton G\n initial a\n"
                       "a -> goal: push\n goal -> b: go\n b -> c: go\n";
    assert_keeps(text, SUP_METHOD_RANK, 3, 2, 2);
    assert_keeps(text, SUP_METHOD_EXACT, 3, 2, 2);
}

/* `detour` is harmless at a, but a cannot be told from b. */
static void the_exact_method_keeps_what_its_patterns_reach(void **state) {
    (void)state;
    const char *text = "controllable go detour\n automaton G\n initial a b\n"
                       "a -> goal: go\n b -> goal: go\n b -> pit: detour\n"
                       "a -> c: detour\n c -> d: go\n d -> goal: go\n";
    assert_keeps(text, SUP_METHOD_EXACT, 4, 4, 2);
}

static void a_plant_may_have_no_events(void **state) {
    (void)state;
    for (int method = SUP_METHOD_RANK; method <= SUP_METHOD_EXACT; method++) {
        struct compiled compiled = compile_text("automaton G\n initial goal\n", "F goal", method);
        sup_online_t *online = start_image(compiled.bytes);
        assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
        assert_int_equal(sup_online_method(online), method);
        free(online);
        compiled_free(&compiled);
    }
}

static struct compiled compile_chain(uint32_t length) {
    sup_ctx_t *ctx = sup_ctx_new();
    sup_des_t *des;
    uint32_t id;
    assert_ok(sup_des_new(ctx, &des));
    assert_ok(sup_des_add_event(des, "go", 0, &id));
    assert_ok(sup_des_add_automaton(des, "G", SUP_KIND_PLANT, &id));
    for (uint32_t i = 0; i <= length; i++) {
        char name[16];
        snprintf(name, sizeof name, "s%u", i);
        assert_ok(
            sup_des_add_state(des, 0, i < length ? name : "goal", i ? 0 : SUP_STATE_INITIAL, &id));
        if (i)
            assert_ok(sup_des_add_transition(des, 0, i - 1, 0, i));
    }
    return compile_plant(ctx, des, "F goal", SUP_METHOD_RANK);
}

static void columns_widen_only_when_they_must(void **state) {
    (void)state;
    const uint32_t lengths[] = {255, 256, 65536};
    for (uint32_t width = 1; width <= COUNT_OF(lengths); width++) {
        const uint32_t length = lengths[width - 1];
        struct compiled compiled = compile_chain(length);
        assert_int_equal(
            compiled.bytes.data[sup_header_words(1) * SUP_WORD_BYTES + SUP_COLUMN_MOVE_TARGET],
            width);
        assert_int_equal(
            compiled.bytes.data[sup_header_words(1) * SUP_WORD_BYTES + SUP_COLUMN_MOVE_EVENT], 1);
        assert_int_equal(sup_image_figure(compiled.image, SUP_FIGURE_STORE), 2 * (48 + width));

        sup_online_t *online = start_image(compiled.bytes);
        uint8_t store[2 * (48 + 3)] = {0};
        for (uint32_t step = 0; step < length; step++)
            sup_observe(online, 0);
        assert_ok(sup_online_save(online, store, sizeof store));
        sup_online_reset(online);
        assert_ok(sup_online_restore(online, store, sizeof store));
        assert_int_equal(sup_online_status(online), SUP_STATUS_DONE);
        assert_int_equal(sup_online_estimate_state(online, 0), length);
        free(online);
        compiled_free(&compiled);
    }
}

static void names_are_optional(void **state) {
    (void)state;
    struct compiled compiled = compile_chain(2);
    sup_image_t *bare;
    assert_ok(sup_image_new(compiled.product, SUP_IMAGE_NO_NAMES, &bare));
    assert_int_equal(sup_image_size(bare), compiled.bytes.size - sizeof "go" - 1);

    const struct bytes bytes = bytes_of_image(bare);
    sup_online_t *online = start_image(bytes);
    assert_null(sup_online_event_name(online, 0));
    assert_int_equal(sup_online_find_event(online, "go"), SUP_NONE);
    free(online);
    free(bytes.data);
    sup_image_free(bare);
    compiled_free(&compiled);
}

static void the_figures_are_the_runtimes(void **state) {
    (void)state;
    struct compiled compiled =
        compile_file(SOURCE_DIR "/tests/cases/inspect-first.sup", "!scrap U done", SUP_METHOD_AUTO);
    sup_online_t *online = start_image(compiled.bytes);
    size_t size;
    assert_ok(sup_online_size(compiled.bytes.data, compiled.bytes.size, &size));
    assert_int_equal(sup_image_figure(compiled.image, SUP_FIGURE_VERSION), 1);
    assert_int_equal(sup_image_figure(compiled.image, SUP_FIGURE_RAM), size);
    assert_int_equal(sup_image_figure(compiled.image, SUP_FIGURE_STORE),
                     sup_online_store_size(online));
    /* None, the start, either probing, and each material alone, at rest or probing. */
    assert_int_equal(sup_image_figure(compiled.image, SUP_FIGURE_ESTIMATES), 7);
    assert_int_equal(sup_image_figure(compiled.image, -1), 0);
    free(online);
    compiled_free(&compiled);
}

static void only_an_image_can_be_saved(void **state) {
    (void)state;
    struct compiled compiled = compile_chain(1);
    sup_online_t *online;
    uint8_t store[256] = {0};
    assert_ok(sup_online_new(compiled.product, &online));
    assert_int_equal(sup_online_store_size(online), 0);
    assert_int_equal(sup_online_save(online, store, sizeof store), SUP_ERR_UNSUPPORTED);
    assert_int_equal(sup_online_restore(online, store, sizeof store), SUP_ERR_UNSUPPORTED);
    assert_contains(sup_ctx_error(compiled.ctx), "from an image");
    sup_online_free(online);
    compiled_free(&compiled);
}

static void bad_requests_are_refused(void **state) {
    (void)state;
    struct compiled none =
        compile_text("automaton G\n initial a\n state goal\n", "F goal", SUP_METHOD_AUTO);
    sup_image_t *image = NULL;
    assert_int_equal(sup_image_new(none.product, 0, &image), SUP_ERR_NO_SUPERVISOR);
    assert_int_equal(sup_image_new(none.product, 2, &image), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_image_new(none.product, 0, NULL), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_image_new(NULL, 0, &image), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_image_load(NULL, "x.supi", &image), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_image_load(none.ctx, NULL, &image), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_image_load(none.ctx, SOURCE_DIR "/none.supi", &image), SUP_ERR_IO);
    assert_null(image);
    assert_null(sup_image_data(NULL));
    assert_int_equal(sup_image_size(NULL), 0);
    assert_int_equal(sup_image_figure(NULL, SUP_FIGURE_RAM), 0);
    compiled_free(&none);
}

static void assert_load_fails(const void *data, size_t size, int error, const char *message) {
    char path[] = "image-XXXXXX";
    assert_ok(close(mkstemp(path)));
    sup_ctx_t *ctx = sup_ctx_new();
    sup_image_t *image = NULL;
    assert_ok(sup_file_replace(ctx, path, data, size));
    const int result = sup_image_load(ctx, path, &image);
    assert_ok(remove(path));
    assert_int_equal(result, error);
    assert_contains(sup_ctx_error(ctx), path);
    assert_contains(sup_ctx_error(ctx), message);
    assert_int_equal(sup_ctx_memory_used(ctx), 0);
    sup_ctx_free(ctx);
}

static void loading_says_what_is_wrong(void **state) {
    (void)state;
    const struct bytes image = small_image(SUP_METHOD_RANK);
    assert_load_fails("", 0, SUP_ERR_CORRUPT, "not an image");
    assert_load_fails("automaton G\n", 12, SUP_ERR_CORRUPT, "not an image");
    assert_load_fails(image.data, 6, SUP_ERR_CORRUPT, "6 bytes");
    assert_load_fails(image.data, 100, SUP_ERR_CORRUPT, "100 bytes");
    image.data[100]++;
    assert_load_fails(image.data, image.size, SUP_ERR_CORRUPT, "checksum");
    set_word(image, SUP_HEADER_VERSION, 9);
    assert_load_fails(image.data, image.size, SUP_ERR_VERSION, "version 9");
    free(image.data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_lost_becomes_one_state),
        cmocka_unit_test(nothing_is_kept_past_done),
        cmocka_unit_test(a_hidden_goal_keeps_its_moves),
        cmocka_unit_test(the_exact_method_keeps_what_its_patterns_reach),
        cmocka_unit_test(a_plant_may_have_no_events),
        cmocka_unit_test(columns_widen_only_when_they_must),
        cmocka_unit_test(names_are_optional),
        cmocka_unit_test(the_figures_are_the_runtimes),
        cmocka_unit_test(only_an_image_can_be_saved),
        cmocka_unit_test(bad_requests_are_refused),
        cmocka_unit_test(loading_says_what_is_wrong),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
