/* sup_sim_t on machines that run for ever: tasks, fairness, variables and measured plants. */
#include "support/random_cell.h"
#include "support/test.h"

#define PRESS                                                                                      \
    "controllable push reset\nuncontrollable through\nsporadic trip\nvariable parts 0..2 = 0\n"    \
    "automaton Press\ninitial idle\nmarked idle\nidle -> busy: push\n"                             \
    "busy -> idle: through / parts := (parts + 1) % 3\nidle -> down: trip\ndown -> idle: reset\n"

enum {
    RANDOM_CELLS = 600,
    SEEDS = 3
};

struct machine {
    sup_ctx_t *ctx;
    sup_des_t *des;
    sup_spec_t *goal;
    sup_problem_t *problem;
    sup_product_t *product;
    sup_online_t *online; /* NULL without a supervisor, as is the simulation */
    sup_sim_t *sim;
};

static sup_des_t *read_plant(sup_ctx_t *ctx, const char *text) {
    sup_des_t *des;
    assert_ok(sup_des_new(ctx, &des));
    assert_ok(sup_des_add_memory(des, "machine.sup", text, strlen(text), SUP_KIND_AS_STATED));
    return des;
}

static struct machine machine_new(const char *text, const char *goal, int engine) {
    struct machine m = {.ctx = sup_ctx_new()};
    m.des = read_plant(m.ctx, text);
    if (*goal)
        assert_ok(sup_spec_parse(m.ctx, goal, &m.goal));
    assert_ok(sup_problem_new(m.des, &m.problem));
    assert_ok(sup_problem_set_goal(m.problem, m.goal));
    assert_ok(sup_problem_add_plant_tasks(m.problem));
    assert_ok(sup_problem_set_engine(m.problem, engine));
    assert_ok(sup_product_build(m.problem, &m.product));
    assert_ok(sup_product_solve(m.product, SUP_METHOD_AUTO));
    if (sup_product_verdict(m.product) == SUP_VERDICT_SUPERVISOR) {
        assert_ok(sup_online_new(m.product, &m.online));
        assert_ok(sup_sim_new(m.problem, m.online, &m.sim));
    }
    return m;
}

static void machine_free(struct machine *m) {
    sup_sim_free(m->sim);
    sup_online_free(m->online);
    sup_product_free(m->product);
    sup_problem_free(m->problem);
    sup_spec_free(m->goal);
    sup_des_free(m->des);
    assert_int_equal(sup_ctx_memory_used(m->ctx), 0);
    sup_ctx_free(m->ctx);
}

/* Returns how often the event occurred. */
static uint64_t run(sup_sim_t *sim, uint64_t seed, sup_event_t event) {
    uint64_t count = 0;
    assert_ok(sup_sim_reset(sim, seed));
    while (sup_sim_status(sim) == SUP_RUN_GOING) {
        assert_ok(sup_sim_step(sim));
        count += sup_sim_event(sim) == event;
    }
    return count;
}

static void orders_are_filled_through_trips(void **state) {
    (void)state;
    struct machine m = machine_new(PRESS "fair\ntask make: F @through\n", "", SUP_ENGINE_EXPLICIT);
    assert_int_equal(sup_sim_set(m.sim, SUP_SIM_PLANT, SUP_PLANT_WORST), SUP_ERR_UNSUPPORTED);
    assert_ok(sup_sim_set(m.sim, SUP_SIM_ORDERS, 500));
    assert_in_range(run(m.sim, 1, sup_des_find_event(m.des, "trip")), 10, 100);
    assert_int_equal(sup_sim_status(m.sim), SUP_RUN_ENDED);
    assert_int_equal(sup_sim_figure(m.sim, SUP_SIM_FIGURE_ORDERS), 500);
    assert_in_range(sup_sim_figure(m.sim, SUP_SIM_FIGURE_LONGEST), 4, 20);
    assert_int_equal(run(m.sim, 2, sup_des_event_count(m.des)), 500);
    machine_free(&m);
}

static void the_classical_plant_idles_on_either_engine(void **state) {
    (void)state;
    for (int engine = SUP_ENGINE_EXPLICIT; engine <= SUP_ENGINE_SYMBOLIC; engine++) {
        struct machine m = machine_new(PRESS, "", engine);
        sup_buffer_t *name;
        assert_int_equal(sup_sim_write_state(m.sim, &name), SUP_ERR_STATE);
        assert_ok(sup_sim_reset(m.sim, 1));
        assert_ok(sup_sim_write_state(m.sim, &name));
        assert_contains(sup_buffer_data(name), "idle, parts=0)");
        sup_buffer_free(name);

        assert_ok(sup_sim_set(m.sim, SUP_SIM_IDLE_MOVES, 37));
        run(m.sim, 1, SUP_NONE);
        assert_int_equal(sup_sim_status(m.sim), SUP_RUN_ENDED);
        assert_int_equal(sup_sim_figure(m.sim, SUP_SIM_FIGURE_MOVES), 37);
        machine_free(&m);
    }
}

static void a_measured_plant_starts_only_where_it_wins(void **state) {
    (void)state;
    struct machine m = machine_new("measured\ncontrollable wait\nvariable n 0..99 = any\n"
                                   "automaton A\ninitial a\nmarked a\na -> a: wait\n"
                                   "require always n == 71\n",
                                   "", SUP_ENGINE_EXPLICIT);
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        int32_t value;
        assert_int_equal(run(m.sim, seed, 0), 100);
        assert_true(sup_online_value(m.online, 0, &value));
        assert_int_equal(value, 71);
    }
    machine_free(&m);
}

static void a_machine_that_differs_breaks_the_guarantee(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {PRESS, PRESS "require always parts < 2\n", "forbidden state"},
        {PRESS, PRESS "assume reset needs false\n", "not marked"},
        {"measured\n" PRESS, "measured\n" PRESS "require push needs parts == 0\n",
         "broke a requirement"},
        {PRESS "fair\ntask t: F @through\n", PRESS "fair\ntask t: F (@through & X @through)\n",
         "said done before"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct machine m = machine_new(cases[i][0], "", SUP_ENGINE_EXPLICIT);
        sup_des_t *other = read_plant(m.ctx, cases[i][1]);
        sup_problem_t *problem;
        sup_sim_t *sim;
        assert_ok(sup_problem_new(other, &problem));
        assert_ok(sup_problem_add_plant_tasks(problem));
        assert_ok(sup_sim_new(problem, m.online, &sim));
        assert_ok(sup_sim_set(sim, SUP_SIM_IDLE_MOVES, 1000));
        run(sim, 1, SUP_NONE);
        assert_int_equal(sup_sim_status(sim), SUP_RUN_BROKEN);
        assert_contains(sup_sim_breach(sim), cases[i][2]);
        sup_sim_free(sim);
        sup_problem_free(problem);
        sup_des_free(other);
        machine_free(&m);
    }
}

static uint64_t fill_orders(const struct machine *m, const struct cell *cell) {
    uint64_t orders = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        run(m->sim, seed, SUP_NONE);
        if (sup_sim_status(m->sim) != SUP_RUN_ENDED)
            fail_msg("%s\n%s\ngoal: %s", sup_sim_breach(m->sim), cell->text, cell->goal);
        orders += sup_sim_figure(m->sim, SUP_SIM_FIGURE_ORDERS);
    }
    return orders;
}

static void random_cells_keep_the_guarantee(void **state) {
    (void)state;
    uint64_t orders = 0;
    uint64_t worst_orders = 0;
    for (uint64_t number = 0; number < RANDOM_CELLS; number++) {
        struct cell cell;
        random_cell(number, &cell);
        struct machine m = machine_new(cell.text, cell.goal,
                                       number % 2 ? SUP_ENGINE_SYMBOLIC : SUP_ENGINE_EXPLICIT);
        if (m.sim)
            orders += fill_orders(&m, &cell);
        if (m.sim && !sup_sim_set(m.sim, SUP_SIM_PLANT, SUP_PLANT_WORST))
            worst_orders += fill_orders(&m, &cell);
        machine_free(&m);
    }
    assert_in_range(orders, 500, UINT32_MAX);
    assert_in_range(worst_orders, 50, UINT32_MAX);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(orders_are_filled_through_trips),
        cmocka_unit_test(the_classical_plant_idles_on_either_engine),
        cmocka_unit_test(a_measured_plant_starts_only_where_it_wins),
        cmocka_unit_test(a_machine_that_differs_breaks_the_guarantee),
        cmocka_unit_test(random_cells_keep_the_guarantee),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
