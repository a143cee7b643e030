/* Input past a limit is refused by name, and input below is handled, under caps on resources. */
#include <sys/resource.h>
#include <time.h>

#include "base/buffer.h"
#include "base/limits.h"
#include "bench/plants.h"
#include "support/test.h"

/* The caps are far above the need: they catch what is quadratic, unbounded or recursive. */
enum {
    CAP_SECONDS = 20,
    CAP_MEMORY = 1 << 30,
    CAP_STACK = 1 << 20,
    LONG_CHAIN = 200000
};

static sup_ctx_t *ctx;
static sup_buffer_t *text;

/* A macro, since the type of `resource` differs between C libraries. */
#define CAP(resource, value)                                                                       \
    do {                                                                                           \
        struct rlimit limit;                                                                       \
        assert_ok(getrlimit(resource, &limit));                                                    \
        limit.rlim_cur = (value) < limit.rlim_max ? (value) : limit.rlim_max;                      \
        assert_ok(setrlimit(resource, &limit));                                                    \
    } while (0)

static int set_up(void **state) {
    (void)state;
    CAP(RLIMIT_CPU, (rlim_t)(clock() / CLOCKS_PER_SEC + CAP_SECONDS));
    if (!SANITIZED) {
        CAP(RLIMIT_AS, CAP_MEMORY);
        CAP(RLIMIT_STACK, CAP_STACK);
    }
    ctx = sup_ctx_new();
    return sup_buffer_new(ctx, &text);
}

static int tear_down(void **state) {
    (void)state;
    sup_buffer_free(text);
    const size_t leaked = sup_ctx_memory_used(ctx);
    sup_ctx_free(ctx);
    return leaked != 0;
}

static void repeat(const char *part, size_t times) {
    while (times--)
        sup_buffer_print(text, part);
}

/* These two read the text so far, and clear it. */
static void expect_goal(int error, const char *message) {
    sup_spec_t *spec = NULL;
    assert_int_equal(sup_spec_parse(ctx, sup_buffer_data(text), &spec), error);
    assert_contains(sup_ctx_error(ctx), message);
    sup_spec_free(spec);
    sup_buffer_clear(text);
}

static void expect_plant(const char *source, int error, const char *message) {
    sup_des_t *des;
    assert_ok(sup_des_new(ctx, &des));
    assert_int_equal(sup_des_add_memory(des, source, sup_buffer_data(text), sup_buffer_size(text),
                                        SUP_KIND_AS_STATED),
                     error);
    assert_contains(sup_ctx_error(ctx), message);
    sup_des_free(des);
    sup_buffer_clear(text);
}

static void nest(const char *opening, const char *closing, size_t depth) {
    repeat(opening, depth);
    repeat("a", 1);
    repeat(closing, depth);
}

static void formula_nesting(void **state) {
    (void)state;
    static const char *const shapes[][2] = {
        {"(", ")"}, {"!", ""}, {"X ", ""}, {"F(", ")"}, {"a U ", ""}, {"a -> ", ""}, {"(a & ", ")"},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        nest(shapes[i][0], shapes[i][1], 100000);
        expect_goal(SUP_ERR_INPUT, "10000");
        nest(shapes[i][0], shapes[i][1], SUP_MAX_FORMULA_NESTING / 2 - 1);
        expect_goal(0, "");
    }
}

static void formula_length(void **state) {
    (void)state;
    nest("a | ", "", SUP_MAX_FORMULA_BYTES / 4);
    expect_goal(SUP_ERR_INPUT, "1048576");
    nest("a | ", "", SUP_MAX_FORMULA_BYTES / 4 - 1);
    expect_goal(0, "");
}

static void goal_states(void **state) {
    (void)state;
    static const char *const formulas[] = {"X[4000000000] a", "F[0:4000000000] a",
                                           "F(a & X[40] b)"};
    for (size_t i = 0; i < COUNT_OF(formulas); i++) {
        repeat(formulas[i], 1);
        expect_goal(SUP_ERR_LIMIT, "250000");
    }
}

static void name_length(void **state) {
    (void)state;
    for (size_t excess = 0; excess < 2; excess++) {
        repeat("automaton A\ninitial ", 1);
        repeat("n", SUP_MAX_NAME_BYTES + excess);
        expect_plant("long.sup", excess ? SUP_ERR_INPUT : 0, excess ? "4096" : "");
    }
}

static void declared_state_counts(void **state) {
    (void)state;
    static const char *const files[][2] = {
        {"count.fsm", "4000000000\n\na\t0\t0\n"},
        {"count.ads",
         "A\nState size:\n4000000000\nMarker states:\n*\nVocal states:\nTransitions:\n"},
        {"range.gen", "<Generator> <States> <Consecutive> 1 4000000000 </Consecutive> </States>"
                      "<TransRel> </TransRel> </Generator>"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        repeat(files[i][1], 1);
        expect_plant(files[i][0], SUP_ERR_LIMIT, "200000000");
    }
}

static void write_events(uint32_t count) {
    repeat("automaton A\ninitial a\n", 1);
    for (uint32_t i = 0; i < count; i++)
        sup_buffer_printf(text, "controllable e%u\na -> b%u: e%u\nb%u -> goal: e0\n", i, i, i, i);
}

static void write_automata(uint32_t count) {
    repeat("controllable go\n", 1);
    for (uint32_t i = 0; i < count; i++)
        sup_buffer_printf(text, "automaton A%u\ninitial a\na -> b: go\nlabel b: goal\n", i);
}

static void events_and_automata(void **state) {
    (void)state;
    write_events(SUP_MAX_EVENTS + 1);
    expect_plant("events.sup", SUP_ERR_LIMIT, "65535");
    write_automata(SUP_MAX_AUTOMATA + 1);
    expect_plant("automata.sup", SUP_ERR_LIMIT, "4096");
}

/* Takes the text so far all the way to a running image, by both methods. */
static void expect_least_deadline(uint32_t deadline) {
    sup_des_t *des;
    sup_spec_t *spec;
    sup_product_t *product;
    assert_ok(sup_des_new(ctx, &des));
    assert_ok(sup_des_add_memory(des, "large.sup", sup_buffer_data(text), sup_buffer_size(text),
                                 SUP_KIND_AS_STATED));
    assert_ok(sup_spec_parse(ctx, "F goal", &spec));
    assert_ok(sup_product_new(des, spec, &product));
    for (int method = SUP_METHOD_RANK; method <= SUP_METHOD_EXACT; method++) {
        sup_explanation_t *explanation;
        sup_image_t *image = NULL;
        sup_online_t *online = NULL;
        assert_ok(sup_product_solve(product, method));
        assert_ok(sup_product_explain(product, &explanation));
        if (method == SUP_METHOD_RANK)
            assert_int_equal(sup_product_least_deadline(product), deadline);
        if (deadline != SUP_INFINITE) {
            assert_ok(sup_online_new(product, &online));
            assert_int_equal(sup_online_status(online), SUP_STATUS_RUNNING);
            assert_ok(sup_image_new(product, 0, &image));
        }
        sup_image_free(image);
        sup_online_free(online);
        sup_explanation_free(explanation);
    }
    sup_product_free(product);
    sup_spec_free(spec);
    sup_des_free(des);
    sup_buffer_clear(text);
}

static void the_most_events(void **state) {
    (void)state;
    write_events(SUP_MAX_EVENTS);
    expect_least_deadline(2);
}

static void the_most_automata(void **state) {
    (void)state;
    write_automata(SUP_MAX_AUTOMATA);
    expect_least_deadline(1);
}

static void write_chain(const char *declaration, const char *last_state) {
    sup_buffer_printf(text, "%s\nautomaton A\ninitial s0\nstate goal\n", declaration);
    for (uint32_t i = 1; i < LONG_CHAIN; i++)
        sup_buffer_printf(text, "s%u -> s%u: e\n", i - 1, i);
    sup_buffer_printf(text, "s%u -> %s: e\n", LONG_CHAIN - 1, last_state);
}

static void long_chains_need_no_stack(void **state) {
    (void)state;
    write_chain("controllable e", "goal");
    expect_least_deadline(LONG_CHAIN);
    write_chain("uncontrollable e\nunobservable e", "goal");
    expect_least_deadline(LONG_CHAIN);
    write_chain("uncontrollable e", "s0");
    repeat("controllable exit\ns0 -> goal: exit\n", 1);
    expect_least_deadline(SUP_INFINITE);
}

static void product_too_large(void **state) {
    (void)state;
    struct problem cell;
    sup_spec_t *spec;
    sup_product_t *product = NULL;
    make_problem(ctx, "cell", 12, &cell);
    assert_ok(sup_spec_parse(ctx, cell.formula.data, &spec));

    assert_ok(sup_ctx_set(ctx, SUP_LIMIT_MEMORY, 200 << 20));
    assert_int_equal(sup_product_new(cell.des, spec, &product), SUP_ERR_LIMIT);
    assert_contains(sup_ctx_error(ctx), "memory limit of 200 MiB");
    assert_in_range(sup_ctx_memory_peak(ctx), 1, 200 << 20);

    assert_ok(sup_ctx_set(ctx, SUP_LIMIT_STATES, 12345));
    assert_int_equal(sup_product_new(cell.des, spec, &product), SUP_ERR_LIMIT);
    assert_contains(sup_ctx_error(ctx), "12345");
    sup_spec_free(spec);
    sup_des_free(cell.des);
}

#define CAPPED(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        CAPPED(formula_nesting),   CAPPED(formula_length),        CAPPED(goal_states),
        CAPPED(name_length),       CAPPED(declared_state_counts), CAPPED(events_and_automata),
        CAPPED(the_most_events),   CAPPED(the_most_automata),     CAPPED(long_chains_need_no_stack),
        CAPPED(product_too_large),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
