#include "base/limits.h"
#include "base/system.h"
#include "support/loading.h"

static void settings_are_checked(void **state) {
    struct loading *loading = *state;
    sup_ctx_t *ctx = loading->ctx;
    assert_int_equal(sup_ctx_get(ctx, SUP_LIMIT_STATES), SUP_DEFAULT_STATES);
    assert_int_equal(sup_ctx_set(NULL, SUP_LIMIT_STATES, 1), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_ctx_set(ctx, SUP_LIMIT_STATES, 0), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_ctx_set(ctx, SUP_LIMIT_STATES, SUP_MAX_COUNT + 1), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_ctx_set(ctx, SUP_USE_HUGE_PAGES, 2), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_ctx_set(ctx, SUP_USE_HUGE_PAGES, 1), SUP_ERR_UNSUPPORTED);
    assert_int_equal(sup_ctx_set(ctx, 1000, 1), SUP_ERR_UNSUPPORTED);
    assert_ok(sup_ctx_set(ctx, SUP_LIMIT_STATES, 7));
    assert_int_equal(sup_ctx_get(ctx, SUP_LIMIT_STATES), 7);
    assert_int_equal(sup_ctx_get(ctx, -1), 0);
}

static void a_missing_context_is_harmless(void **state) {
    struct loading *loading = *state;
    sup_ctx_set_progress(NULL, NULL, NULL);
    sup_ctx_set_notice(NULL, NULL, NULL);
    sup_ctx_free(NULL);
    assert_string_equal(sup_ctx_error(NULL), "there is no context");
    assert_int_equal(sup_ctx_memory_used(NULL) + sup_ctx_memory_peak(NULL), 0);
    assert_string_equal(sup_ctx_error(loading->ctx), "");
}

static void messages_start_with_their_place_and_stay_utf8(void **state) {
    struct loading *loading = *state;
    sup_ctx_t *ctx = loading->ctx;
    sup_set_message(ctx, &(struct sup_place){"f", 2, 3}, "cause");
    sup_set_message(ctx, &(struct sup_place){"g", 4, 0}, "%s", sup_ctx_error(ctx));
    assert_string_equal(sup_ctx_error(ctx), "g:4: f:2:3: cause");

    char text[2 * SUP_MESSAGE_SIZE + 1] = "";
    for (size_t i = 0; i < SUP_MESSAGE_SIZE; i++)
        memcpy(text + 2 * i, "é", sizeof "é");
    sup_set_message(ctx, NULL, "x%s", text);
    const char *message = sup_ctx_error(ctx);
    assert_string_equal(message + strlen(message) - strlen("é..."), "é...");
}

static void a_refused_block_stays_as_it_was(void **state) {
    struct loading *loading = *state;
    sup_ctx_t *ctx = loading->ctx;
    uint64_t *block;
    assert_ok(SUP_NEW(ctx, &block, 4));
    block[3] = 42;
    const size_t used = sup_ctx_memory_used(ctx);
    assert_ok(sup_ctx_set(ctx, SUP_LIMIT_MEMORY, 5000));
    assert_int_equal(SUP_RESIZE(ctx, &block, 1000), SUP_ERR_LIMIT);
    assert_string_equal(sup_ctx_error(ctx), "the memory limit of 5000 bytes was reached");
    assert_int_equal(SUP_RESIZE(ctx, &block, SIZE_MAX / 4), SUP_ERR_LIMIT);
    loading->allocations_left = 0;
    assert_int_equal(SUP_RESIZE(ctx, &block, 8), SUP_ERR_MEMORY);
    assert_int_equal(sup_ctx_memory_used(ctx), used);
    assert_int_equal(block[3], 42);
    sup_free(ctx, block);
}

static void large_blocks_keep_their_content_as_they_grow_and_shrink(void **state) {
    struct loading *loading = *state;
    sup_ctx_t *ctx = sup_ctx_new();
    assert_int_equal(sup_ctx_get(ctx, SUP_USE_HUGE_PAGES), sup_system_has_huge_pages());
    assert_int_equal(sup_ctx_get(loading->ctx, SUP_USE_HUGE_PAGES), 0);
    char *block;
    assert_ok(SUP_NEW(ctx, &block, 16));
    memcpy(block, "kept", sizeof "kept");
    const size_t sizes[] = {SUP_HUGE_PAGE_SIZE, SUP_HUGE_PAGE_SIZE + 1, 3 * SUP_HUGE_PAGE_SIZE, 16};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        assert_ok(SUP_RESIZE(ctx, &block, sizes[i]));
        block[sizes[i] - 1] = 'x';
        assert_string_equal(block, "kept");
    }
    sup_free(ctx, block);
    assert_int_equal(sup_ctx_memory_used(ctx), 0);
    assert_true(sup_ctx_memory_peak(ctx) >= 3 * SUP_HUGE_PAGE_SIZE);
    sup_ctx_free(ctx);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(settings_are_checked),
        LOADING_TEST(a_missing_context_is_harmless),
        LOADING_TEST(messages_start_with_their_place_and_stay_utf8),
        LOADING_TEST(a_refused_block_stays_as_it_was),
        LOADING_TEST(large_blocks_keep_their_content_as_they_grow_and_shrink),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
