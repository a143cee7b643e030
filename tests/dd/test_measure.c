/* Edge-valued diagrams at sizes that plants in other tests do not reach. */
#include "dd/measure.h"
#include "support/test.h"

enum {
    MOST_BITS = 64
};

struct counter {
    sup_ctx_t *ctx;
    struct sup_dd dd;
    struct sup_measures store;
};

static void open_bits(struct counter *counter, uint32_t bits) {
    uint32_t sizes[MOST_BITS];
    for (uint32_t level = 0; level < bits; level++)
        sizes[level] = 2;
    counter->ctx = sup_ctx_new();
    assert_ok(sup_dd_init(&counter->dd, counter->ctx, sizes, bits));
    assert_ok(sup_measures_init(&counter->store, &counter->dd));
}

static void close_bits(struct counter *counter) {
    sup_measures_release(&counter->store);
    sup_dd_release(&counter->dd);
    assert_int_equal(sup_ctx_memory_used(counter->ctx), 0);
    sup_ctx_free(counter->ctx);
}

/* The steps that a binary counter needs to run down to 0. */
static struct sup_measure count_down(struct counter *counter) {
    struct sup_dd *dd = &counter->dd;
    sup_dd_t steps[MOST_BITS];
    sup_dd_t borrow = SUP_DD_ALL;
    for (uint32_t level = dd->level_count; level-- > 0;) {
        steps[level] = sup_dd_relation(dd, level, &(struct sup_dd_arc){1, 0, borrow}, 1);
        borrow = sup_dd_relation(dd, level, &(struct sup_dd_arc){0, 1, borrow}, 1);
    }
    const sup_dd_t zero = sup_dd_state(dd, (uint32_t[MOST_BITS]){0});
    return sup_measure_distance(&counter->store, zero, steps, dd->level_count, SUP_DD_ALL);
}

static void a_billion_distances_take_a_node_for_each_level(void **state) {
    (void)state;
    struct counter counter;
    open_bits(&counter, 30);
    const struct sup_measure distance = count_down(&counter);
    assert_ok(counter.dd.error);
    assert_int_equal(sup_measure_most(&counter.store, distance), (1U << 30) - 1);
    assert_int_equal(sup_measure_at(&counter.store, distance, (uint32_t[30]){1, 0, 1}), 5U << 27);
    assert_int_equal(sup_measure_size(&counter.store, distance), 30 * (SUP_MEASURE_HEAD + 4));
    close_bits(&counter);
}

static void values_never_overflow(void **state) {
    (void)state;
    struct counter counter;
    open_bits(&counter, 33);
    assert_int_equal(count_down(&counter).node, SUP_DD_EMPTY);
    assert_int_equal(counter.dd.error, SUP_ERR_LIMIT);
    assert_contains(sup_ctx_error(counter.ctx), "a rank passes the limit");
    close_bits(&counter);
}

static void collections_keep_the_roots_and_free_the_rest(void **state) {
    (void)state;
    struct counter counter;
    open_bits(&counter, MOST_BITS);
    const sup_dd_t mark = sup_dd_mark(&counter.dd);
    uint32_t bits[MOST_BITS] = {0};
    struct sup_measure roots[2] = {{0}};
    for (uint32_t round = 0; round < 12000; round++) {
        for (uint32_t bit = 0; bit < 16; bit++)
            bits[MOST_BITS - 1 - bit] = round >> bit & 1;
        roots[round > 0] =
            sup_measure_of(&counter.store, sup_dd_state(&counter.dd, bits), round + 1);
        sup_measures_collect(&counter.store, roots, 2);
        sup_dd_collect(&counter.dd, mark, NULL, 0);
        assert_int_equal(sup_measure_at(&counter.store, roots[round > 0], bits), round + 1);
    }
    assert_ok(counter.dd.error);
    assert_true(counter.store.words.count < 3000000);
    assert_int_equal(sup_measure_at(&counter.store, roots[0], bits), SUP_NONE);
    assert_int_equal(sup_measure_at(&counter.store, roots[0], (uint32_t[MOST_BITS]){0}), 1);
    close_bits(&counter);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_billion_distances_take_a_node_for_each_level),
        cmocka_unit_test(values_never_overflow),
        cmocka_unit_test(collections_keep_the_roots_and_free_the_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
