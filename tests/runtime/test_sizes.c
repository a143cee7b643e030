/* Sizes that a target cannot count. */
#include <stdlib.h>

#include "base/buffer.h"
#include "image/encode.h"
#include "runtime/supervisor.h"
#include "support/compiled.h"
#include "support/test.h"

/* The checks of an image once more, as they are compiled where size_t has 16 bits. */
#define sup_online_size size_in_16_bits
#define sup_online_init init_in_16_bits
int size_in_16_bits(const void *image, size_t image_size, size_t *memory_size);
int init_in_16_bits(void *memory, size_t memory_size, const void *image, size_t image_size,
                    sup_online_t **online);
#undef SIZE_MAX
#define SIZE_MAX UINT16_MAX
#include "runtime/open_image.c" /* NOLINT(bugprone-suspicious-include) */
#undef sup_online_size

/* An image that needs 4 GiB has 512 MiB itself, so the linker lets a test claim such a need. */
static uint64_t claimed_size;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
uint64_t __real_sup_workspace_size(const struct sup_tables *tables);
uint64_t __wrap_sup_workspace_size(const struct sup_tables *tables);

uint64_t __wrap_sup_workspace_size(const struct sup_tables *tables) {
    return claimed_size ? claimed_size : __real_sup_workspace_size(tables);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static void a_workspace_must_be_below_4_gib(void **state) {
    (void)state;
    const struct bytes image = small_image(SUP_METHOD_RANK);
    claimed_size = UINT32_MAX;
    assert_ok(check_image(image));
    claimed_size++;
    assert_int_equal(check_image(image), SUP_ERR_CORRUPT);

    struct sup_tables tables;
    sup_ctx_t *ctx = sup_ctx_new();
    sup_image_t *encoded = NULL;
    assert_ok(sup_tables_view(&tables, image.data, image.size));
    assert_int_equal(sup_image_encode(ctx, &tables, 0, &encoded), SUP_ERR_LIMIT);
    assert_contains(sup_ctx_error(ctx), "4 GiB");
    claimed_size = 0;
    sup_ctx_free(ctx);
    free(image.data);
}

/* Returns the error for a plant whose reach has so many states. */
static int open_chain(uint32_t states, uint64_t workspace) {
    sup_ctx_t *ctx = sup_ctx_new();
    sup_buffer_t *text = NULL;
    assert_ok(sup_buffer_new(ctx, &text));
    sup_buffer_print(text, "uncontrollable u tick\nunobservable u\nautomaton A\ninitial s1\n");
    for (uint32_t i = 1; i < states; i++)
        sup_buffer_printf(text, "s%u -> s%u: u\n", i, i + 1);
    sup_buffer_printf(text, "s%u -> end: tick\n", states);
    struct compiled chain = compile_text(sup_buffer_data(text), "F end", SUP_METHOD_RANK);

    size_t size = 0;
    claimed_size = workspace;
    const int error = size_in_16_bits(chain.bytes.data, chain.bytes.size, &size);
    claimed_size = 0;
    compiled_free(&chain);
    sup_buffer_free(text);
    sup_ctx_free(ctx);
    return error;
}

static void sixteen_bits_refuse_what_they_cannot_count(void **state) {
    (void)state;
    assert_ok(open_chain(2048, 0));
    assert_int_equal(open_chain(4091, 0), SUP_ERR_LIMIT);

    /* A diagram's workspace can be that small beside its store. */
    assert_ok(open_chain(8178, UINT16_MAX));
    assert_int_equal(open_chain(8179, UINT16_MAX), SUP_ERR_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_workspace_must_be_below_4_gib),
        cmocka_unit_test(sixteen_bits_refuse_what_they_cannot_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
