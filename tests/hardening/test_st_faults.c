/* Writing Structured Text and PLCopen XML, under every fault. */
#include "inject.h"

static const struct {
    const char *model;
    const char *wiring;
} cases[] = {
    /* In the model's names, with a task, a requirement that looks ahead, and a name to change. */
    {"controllable go drop\nuncontrollable arrive\ninput door bool\nvariable n 0..1 = 0\n"
     "define full = n == 1\ntask t: F A.b\nfair\nrequire arrive needs !full\n"
     "automaton A\ninitial a\na -> b: go [!full | n > 0]\n"
     "b -> a: arrive / n := if full then 0 else 1\n"
     "automaton B\ninitial x\nx -> x: drop / n := 0\nx -> x: arrive / n := 1 - n\n",
     "input door at %IX0.0 rise request go\ninput \"if\" debounce 5ms rise arrive high task t\n"
     "output lamp at %QX0.0 set go pulse 1s arrive\n"
     "timer late 1s start go stop drop expire arrive\n"},
    /* Tables alone. */
    {"controllable go\nuncontrollable wear\nunobservable wear\n"
     "automaton A\ninitial a\nmarked a b\na -> b: wear\nb -> a: go\n",
     NULL},
    /* A state that has to be told. */
    {"controllable go\nmeasured\nautomaton A\ninitial a\nmarked a b\n* -> a: go\na -> b: go\n"
     "a -> a: go\n",
     NULL}};

static void prepare(struct scene *s) {
    const char *model = cases[s->input.option / 2].model;
    const char *wiring = cases[s->input.option / 2].wiring;
    assert_ok(sup_des_new(s->ctx, &s->des));
    assert_ok(sup_des_add_memory(s->des, "m.sup", model, strlen(model), SUP_KIND_AS_STATED));
    assert_ok(sup_problem_new(s->des, &s->problem));
    assert_ok(sup_problem_add_plant_tasks(s->problem));
    assert_ok(sup_problem_set_engine(s->problem, s->input.option % 2 ? SUP_ENGINE_SYMBOLIC
                                                                     : SUP_ENGINE_EXPLICIT));
    assert_ok(sup_product_build(s->problem, &s->product));
    assert_ok(sup_product_solve(s->product, SUP_METHOD_AUTO));
    assert_ok(sup_online_new(s->product, &s->online));
    if (wiring)
        assert_ok(sup_wiring_parse(s->ctx, "w", wiring, strlen(wiring), s->online, &s->wiring));
}

static int write_st(struct scene *s) {
    return sup_online_write_st(s->online, s->wiring, "unit", &s->buffers[0]);
}

static int write_plcopen(struct scene *s) {
    return sup_online_write_plcopen(s->online, s->wiring, "unit", &s->buffers[0]);
}

static void writing_survives(void **state) {
    (void)state;
    for (int option = 0; option < 2 * (int)COUNT_OF(cases); option++) {
        const struct input input = {
            .path = "m.sup", .formula = "", .option = option, .prepare = prepare};
        assert_true(inject_faults(option % 2 ? write_plcopen : write_st, STAGE_CONTEXT, input) >
                    100);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(writing_survives)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
