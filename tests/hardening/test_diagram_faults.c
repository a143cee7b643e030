/* Decision diagrams under every fault, at their limits, and on no more stack than they state. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "dd/function.h"
#include "inject.h"

enum {
    DIALS = 9,
    POSITIONS = 4
};

/* Turns a dial from one position to the next, while a far one is at the same. */
static sup_dd_t turn(struct sup_dd *dd, uint32_t level, uint32_t from, uint32_t other) {
    const struct sup_dd_arc arc = {from, from + 1, SUP_DD_ALL};
    return sup_dd_both(dd, sup_dd_relation(dd, level, &arc, 1), sup_dd_value(dd, other, from));
}

static int64_t add(uint32_t number, int64_t a, int64_t b, int64_t c) {
    (void)number;
    return a + b + c;
}

static sup_dd_t sum_of_levels(struct sup_dd *dd) {
    sup_dd_t sum = SUP_DD_EMPTY;
    for (uint32_t level = dd->level_count; level-- > 0;)
        sum = sup_dd_map(dd, &(struct sup_dd_operator){0, add}, sum, sup_dd_value(dd, level, 1), 0);
    return sum;
}

/* Uses every operation that allocates, and enough steps to be cancelled in the middle of one. */
static int exercise(struct sup_dd *dd, sup_buffer_t *digits) {
    sup_dd_t turns[DIALS * (POSITIONS - 1) + 1];
    size_t count = 0;
    for (uint32_t level = 0; level < DIALS; level++)
        for (uint32_t from = 0; from + 1 < POSITIONS; from++)
            turns[count++] = turn(dd, level, from, (level * 4 + 5) % DIALS);
    const sup_dd_t sum = sum_of_levels(dd);
    turns[count++] = sup_dd_settle(dd, sup_dd_store(dd, DIALS / 2, sum));
    const sup_dd_t mark = sup_dd_mark(dd);
    const sup_dd_t limits[] = {sup_dd_not(dd, sup_dd_where(dd, sum, 7)), SUP_DD_ALL};
    const sup_dd_t within = sup_dd_and_all(dd, SUP_DD_ALL, limits, 2);
    sup_dd_t sets[2] = {sup_dd_state(dd, (uint32_t[DIALS]){0})};
    sets[0] = sup_dd_reach(dd, SUP_DD_FORWARD, sets[0], turns, count, within);
    sets[1] = sup_dd_step(dd, SUP_DD_BACKWARD, sets[0], turns, count, SUP_DD_ALL);
    sup_dd_collect_now(dd, mark, sets, 2);
    sup_dd_count(dd, sets, 2, digits);
    return sup_dd_count_moves(dd, sets[0], turns, count, digits);
}

static int turn_dials(struct scene *s) {
    uint32_t sizes[DIALS];
    for (size_t level = 0; level < DIALS; level++)
        sizes[level] = POSITIONS;
    struct sup_dd dd;
    sup_buffer_t *digits = NULL;
    int error = sup_dd_init(&dd, s->ctx, sizes, DIALS);
    if (!error)
        error = sup_buffer_new(s->ctx, &digits);
    if (!error)
        error = exercise(&dd, digits);
    assert_true(error || dd.steps > 50000);
    sup_dd_release(&dd);
    return sup_buffer_finish(digits, error, &s->buffers[0]);
}

static void operations_survive_faults(void **state) {
    (void)state;
    assert_true(inject_faults(turn_dials, STAGE_CONTEXT, (struct input){.path = "dials"}) > 50);
}

static int build_on_diagrams(struct scene *s) {
    sup_problem_t *problem;
    SUP_TRY(sup_problem_new(s->des, &problem));
    assert_ok(sup_problem_set_engine(problem, s->input.option));
    assert_ok(sup_problem_set_trait(problem, SUP_TRAIT_MEASURED, true));
    const int error = sup_product_build(problem, &s->product);
    sup_problem_free(problem);
    return error;
}

/* A failed count leaves the product as it was, so the operation resumes with it. */
static int solve_and_count(struct scene *s) {
    if (!s->product) {
        SUP_TRY(build_on_diagrams(s));
        assert_ok(sup_product_solve(s->product, SUP_METHOD_AUTO));
    }
    for (; s->calls_done <= SUP_COUNT_LOST_INITIAL; s->calls_done++) {
        sup_buffer_t *digits;
        s->checkpoint = scene_fingerprint(s);
        SUP_TRY(sup_product_count(s->product, (int)s->calls_done, &digits));
        fold_text(&s->numbers[0], sup_buffer_data(digits));
        sup_buffer_free(digits);
    }
    return 0;
}

static int count_composition(struct scene *s) {
    return sup_des_count_composition(s->des, &s->buffers[0], &s->buffers[1]);
}

static void the_engine_survives_faults(void **state) {
    (void)state;
    const struct input variables = {.path = SOURCE_DIR "/tests/fixtures/v2/variables.sup",
                                    .option = SUP_ENGINE_SYMBOLIC};
    assert_int_not_equal(inject_faults(solve_and_count, STAGE_PLANT, variables), 0);
    assert_int_not_equal(inject_faults(count_composition, STAGE_PLANT, variables), 0);
}

static void open_bits(struct sup_dd *dd, sup_ctx_t *ctx, uint32_t levels, int error) {
    static uint32_t sizes[SUP_DD_MAX_LEVELS + 1];
    for (size_t level = 0; level < levels; level++)
        sizes[level] = 2;
    assert_int_equal(sup_dd_init(dd, ctx, sizes, levels), error);
}

static void a_budget_stops_the_work_and_spoils_nothing(void **state) {
    (void)state;
    sup_ctx_t *ctx = sup_ctx_new();
    struct sup_dd dd;
    open_bits(&dd, ctx, 100, 0);
    sup_dd_set_budget(&dd, 500);
    sum_of_levels(&dd);
    assert_int_equal(dd.error, SUP_DD_OVER_BUDGET);
    sup_dd_set_budget(&dd, UINT64_MAX);
    const sup_dd_t half = sup_dd_where(&dd, sum_of_levels(&dd), 50);
    sup_buffer_t *digits;
    assert_ok(sup_buffer_new(ctx, &digits));
    assert_ok(sup_dd_count(&dd, &half, 1, digits));
    assert_string_equal(sup_buffer_data(digits), "100891344545564193334812497256");
    sup_buffer_free(digits);
    sup_dd_release(&dd);
    sup_ctx_free(ctx);
}

static void garbage_is_collected_before_the_limit(void **state) {
    (void)state;
    sup_ctx_t *ctx = sup_ctx_new();
    assert_ok(sup_ctx_set(ctx, SUP_LIMIT_MEMORY, 1 << 20));
    struct sup_dd dd;
    open_bits(&dd, ctx, 64, 0);
    const sup_dd_t mark = sup_dd_mark(&dd);
    uint32_t bits[64] = {0};
    sup_dd_t latest = SUP_DD_EMPTY;
    for (uint32_t round = 0; round < 20000; round++) {
        for (uint32_t bit = 0; bit < 16; bit++)
            bits[63 - bit] = round >> bit & 1;
        latest = sup_dd_state(&dd, bits);
        sup_dd_collect(&dd, mark, &latest, 1);
    }
    assert_ok(dd.error);
    assert_true(sup_dd_contains(&dd, latest, bits));
    sup_dd_release(&dd);
    sup_ctx_free(ctx);
}

/* Every operation goes through all the levels, and a token walks from the top to the bottom. */
static void *go_deep(void *user) {
    struct sup_dd *dd = user;
    static const uint32_t zeros[SUP_DD_MAX_LEVELS];
    static sup_dd_t moves[SUP_DD_MAX_LEVELS];
    const uint32_t last = SUP_DD_MAX_LEVELS - 1;
    const sup_dd_t none = sup_dd_state(dd, zeros);
    for (uint32_t level = 0; level < last; level++) {
        const struct sup_dd_arc pass = {1, 0, sup_dd_assign(dd, level + 1, 1)};
        moves[level] = sup_dd_relation(dd, level, &pass, 1);
    }
    const sup_dd_t lowest = sup_dd_both(dd, none, sup_dd_assign(dd, last, 1));
    moves[last] = sup_dd_either(dd, sup_dd_both(dd, none, sup_dd_assign(dd, 0, 1)), lowest);
    moves[last] = sup_dd_settle(dd, sup_dd_into(dd, moves[last], sup_dd_not(dd, none)));
    sup_dd_t set = sup_dd_reach(dd, SUP_DD_FORWARD, none, moves, last + 1, SUP_DD_ALL);
    set = sup_dd_or(dd, set, sup_dd_step(dd, SUP_DD_FORWARD, none, moves, last + 1, SUP_DD_ALL));
    sup_dd_forks(dd, moves[last]);
    sup_dd_simplify(dd, set, sup_dd_exists(dd, none, sup_dd_value(dd, last, 0)));
    sup_dd_store(dd, last, sup_dd_map(dd, &(struct sup_dd_operator){0, add}, set, none, 0));
    sup_buffer_t digits = {.ctx = dd->ctx};
    sup_dd_count(dd, &set, 1, &digits);
    sup_buffer_print(&digits, " ");
    sup_dd_count_moves(dd, set, moves, last + 1, &digits);
    const bool is_right = !dd->error && strcmp(digits.bytes.items, "4097 4097") == 0;
    sup_buffer_release(&digits);
    return is_right ? dd : NULL;
}

/* The bound is that of an optimised build. */
#ifdef __OPTIMIZE__
#define HAS_LEAN_FRAMES (!SANITIZED)
#else
#define HAS_LEAN_FRAMES 0
#endif

static void the_stack_keeps_its_bound(void **state) {
    (void)state;
    sup_ctx_t *ctx = sup_ctx_new();
    struct sup_dd dd;
    open_bits(&dd, ctx, SUP_DD_MAX_LEVELS + 1, SUP_ERR_LIMIT);
    sup_dd_release(&dd);
    assert_int_equal(sup_dd_init(&dd, ctx, (uint32_t[]){SUP_DD_MAX_VALUES + 1}, 1), SUP_ERR_LIMIT);
    sup_dd_release(&dd);

    open_bits(&dd, ctx, SUP_DD_MAX_LEVELS, 0);
    const size_t bound = (size_t)SUP_DD_MAX_LEVELS * SUP_DD_STACK_PER_LEVEL;
    pthread_attr_t attributes;
    pthread_t thread;
    void *result;
    assert_ok(pthread_attr_init(&attributes));
    assert_ok(pthread_attr_setstacksize(&attributes, HAS_LEAN_FRAMES ? bound : 8 * bound));
    assert_ok(pthread_create(&thread, &attributes, go_deep, &dd));
    assert_ok(pthread_join(thread, &result));
    assert_non_null(result);
    pthread_attr_destroy(&attributes);
    sup_dd_release(&dd);
    sup_ctx_free(ctx);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operations_survive_faults),
        cmocka_unit_test(the_engine_survives_faults),
        cmocka_unit_test(a_budget_stops_the_work_and_spoils_nothing),
        cmocka_unit_test(garbage_is_collected_before_the_limit),
        cmocka_unit_test(the_stack_keeps_its_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
