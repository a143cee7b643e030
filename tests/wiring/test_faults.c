/* Each allocation fails once, in reading a wiring, checking its loop and writing its controller. */
#include "support/wired.h"

typedef int (*operation_fn)(struct wired *wired, sup_buffer_t **result);

static const char *wiring_path;

static int read_wiring(struct wired *wired, sup_buffer_t **result) {
    sup_ctx_t *ctx = wired->loading->ctx;
    sup_wiring_t *wiring = NULL;
    int error = sup_wiring_load(ctx, wiring_path, wired->online, &wiring);
    if (error)
        assert_null(wiring);
    else if ((error = sup_buffer_new(ctx, result)) == 0)
        sup_buffer_append(*result, sup_wiring_table(wiring), sup_wiring_table_size(wiring));
    sup_wiring_free(wiring);
    if (!error && (error = (*result)->error) != 0) {
        sup_buffer_free(*result);
        *result = NULL;
    }
    return error;
}

static int check_loop(struct wired *wired, sup_buffer_t **result) {
    int finding;
    return sup_wiring_check(wired->wiring, wired->online, &finding, result);
}

static int write_controller(struct wired *wired, sup_buffer_t **result) {
    sup_image_t *image = NULL;
    sup_buffer_t *header = NULL;
    int error = sup_image_new(wired->product, 0, &image);
    if (!error)
        error = sup_wiring_write_c(wired->wiring, image, "name", result, &header);
    assert_int_equal(header == NULL, error != 0);
    sup_buffer_free(header);
    sup_image_free(image);
    return error;
}

static void fail_each_allocation(struct wired *wired, operation_fn operation) {
    struct loading *loading = wired->loading;
    sup_buffer_t *expected = NULL;
    assert_ok(operation(wired, &expected));
    const size_t held = sup_ctx_memory_used(loading->ctx);
    for (long allowed = 0;; allowed++) {
        sup_buffer_t *result = NULL;
        loading->allocations_left = allowed;
        const int error = operation(wired, &result);
        const bool struck = loading->allocations_left < 0;
        loading->allocations_left = -1;
        if (error) {
            assert_int_equal(error, SUP_ERR_MEMORY);
            assert_null(result);
        } else {
            assert_int_equal(sup_buffer_size(result), sup_buffer_size(expected));
            assert_memory_equal(sup_buffer_data(result), sup_buffer_data(expected),
                                sup_buffer_size(expected));
        }
        sup_buffer_free(result);
        assert_int_equal(sup_ctx_memory_used(loading->ctx), held);
        if (!struck) {
            assert_true(allowed > 3);
            break;
        }
    }
    sup_buffer_free(expected);
}

static void reading_and_writing_survive(void **state) {
    wiring_path = SOURCE_DIR "/tests/fixtures/v1/every-construct.wiring";
    wired_start_files(*state, SOURCE_DIR "/tests/fixtures/v2/wired.sup", wiring_path);
    fail_each_allocation(*state, read_wiring);
    fail_each_allocation(*state, write_controller);
    fail_each_allocation(*state, check_loop);
}

static void search_both_kinds(void **state) {
    wired_start(*state,
                "controllable a b c\nuncontrollable h\nunobservable h\nautomaton G\ninitial s\n"
                "s -> t: c\nt -> u: h\nt -> goal: a\nu -> goal: b\n",
                "F goal", "input x rise request c");
    fail_each_allocation(*state, check_loop);
    wired_start(*state,
                "controllable a b\nautomaton G\ninitial s\nmarked s\ns -> t: a\nt -> s: b\n", NULL,
                "");
    fail_each_allocation(*state, check_loop);
}

static void searching_survives(void **state) {
    struct wired *wired = *state;
    for (wired->engine = SUP_ENGINE_EXPLICIT; wired->engine <= SUP_ENGINE_SYMBOLIC; wired->engine++)
        search_both_kinds(state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WIRED_TEST(reading_and_writing_survive),
        WIRED_TEST(searching_survives),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
