/* Reading a product, priorities, and the words of explanations. */
#include "support/patterns.h"

static void states_are_described_in_the_plants_names(void **state) {
    (void)state;
    struct compiled plant = compile_text("controllable open spill\n"
                                         "automaton \"Valve B\"\n initial shut\n"
                                         " shut -> U: open\n shut -> shut: spill\n"
                                         "requirement Dry\n initial ok\n alphabet spill\n",
                                         "F @open", SUP_METHOD_AUTO);
    static const char *const names[] = {"(\"Valve B\".shut, Dry.ok, goal 0)",
                                        "(\"Valve B\".\"U\", goal met)", "(requirement broken)",
                                        ""};
    char text[64];
    for (sup_state_t i = 0; i < COUNT_OF(names); i++) {
        assert_int_equal(sup_product_state_name(plant.product, i, text, sizeof text),
                         strlen(names[i]));
        assert_string_equal(text, names[i]);
    }
    assert_int_equal(sup_product_state_name(plant.product, 0, text, 5), strlen(names[0]));
    assert_string_equal(text, "(\"Va");

    assert_int_equal(sup_product_move_class(plant.product, 0, 0), SUP_MOVE_LEGAL);
    assert_int_equal(sup_product_move_class(plant.product, 0, 1), SUP_MOVE_ILLEGAL);
    assert_int_equal(sup_product_move_class(plant.product, 0, 2), SUP_ERR_ARGUMENT);
    assert_int_equal(sup_product_move_target(plant.product, 3, 0), SUP_NONE);
    assert_int_equal(sup_product_local_state(plant.product, 0, 2), SUP_NONE);
    compiled_free(&plant);
}

/* Either silent command is harmless, but together they form a cycle. */
static const char rivals[] = "controllable go up down\nunobservable up down\n"
                             "automaton G\n initial low high\n"
                             " low -> high: up\n high -> low: down\n"
                             " low -> end: go\n high -> end: go\n";

static void priority_decides_between_maximal_patterns(void **state) {
    (void)state;
    for (int method = SUP_METHOD_RANK; method <= SUP_METHOD_EXACT; method++) {
        struct compiled plant = compile_text(rivals, "F end", method);
        const sup_event_t events[] = {2, 2, 3};
        sup_online_t *online = start_online(plant.product, 5);
        assert_pattern(online, "go up");
        assert_int_equal(sup_product_solve(plant.product, method), SUP_ERR_STATE);
        assert_int_equal(sup_product_set_priorities(plant.product, events, 1), SUP_ERR_STATE);
        sup_online_free(online);

        sup_product_t *product = NULL;
        assert_ok(sup_product_new(plant.des, plant.spec, &product));
        assert_int_equal(sup_online_new(product, &online), SUP_ERR_NO_SUPERVISOR);
        assert_ok(sup_product_set_priorities(product, events, 1));
        assert_int_equal(sup_product_set_priorities(product, events, 2), SUP_ERR_ARGUMENT);
        assert_int_equal(sup_product_set_priorities(product, events + 2, 1), SUP_ERR_ARGUMENT);
        assert_int_equal(sup_product_solve(product, 3), SUP_ERR_ARGUMENT);
        assert_ok(sup_product_solve(product, method));
        online = start_online(product, 5);
        assert_pattern(online, "go down");

        sup_explanation_t *why = NULL;
        assert_ok(sup_online_explain(online, 1, &why));
        assert_contains(sup_explanation_text(why), "up gave way to down");
        sup_explanation_free(why);
        sup_online_free(online);
        sup_product_free(product);
        compiled_free(&plant);
    }
}

#define EVENTS "controllable go try\nuncontrollable slip retry\nautomaton G\ninitial a\nstate end\n"

static void each_cause_is_told_in_the_plants_names(void **state) {
    (void)state;
    static const struct {
        const char *plant;
        int cause;
        const char *words;
    } cases[] = {
        {EVENTS "a -> a: go", SUP_CAUSE_UNREACHABLE, "no run from (a, goal 0) meets it"},
        {EVENTS "a -> end: go\na -> b: slip", SUP_CAUSE_DEADLOCK, "[slip] leads to (b, goal 0)"},
        {EVENTS "a -> end: go\na -> b: slip\nb -> b: go", SUP_CAUSE_LOST_STATE, "a lost state"},
        {EVENTS "a -> end: go slip\nrequirement Dry\ninitial r\nalphabet slip",
         SUP_CAUSE_REQUIREMENT, "requirement Dry, which does not allow slip in its state r"},
        {EVENTS "a -> end: go\nrequirement Dry\ninitial r\nalphabet slip", SUP_CAUSE_REQUIREMENT,
         "in its state r. No plant has the event slip, so it is always possible."},
        {EVENTS "a -> end: go\na -> b: slip\nforbidden b", SUP_CAUSE_REQUIREMENT,
         "puts \"G\" in its forbidden state b"},
        {EVENTS "forbidden a", SUP_CAUSE_REQUIREMENT, "The start alone puts \"G\""},
        {EVENTS "a -> end: go\na -> b: slip\nb -> a: retry", SUP_CAUSE_CYCLE,
         "[slip retry] can put the goal off for ever.\nNo fairness is assumed"},
        {EVENTS "a -> end: try\na -> b: try", SUP_CAUSE_NONDETERMINISM, "outcome of try"},
        {EVENTS "a -> b: go\nb -> b: retry\nb -> end: slip", SUP_CAUSE_COMMANDS_LOSE,
         "uncontrollable cycle [retry]"},
        {EVENTS "a -> b: go\nb -> a: retry\nb -> end: slip", SUP_CAUSE_COMMANDS_LOSE,
         "at every attempt"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct compiled plant = compile_text(cases[i].plant, "F end", SUP_METHOD_AUTO);
        sup_explanation_t *explanation = NULL;
        assert_ok(sup_product_explain(plant.product, &explanation));
        assert_int_equal(sup_explanation_cause(explanation), cases[i].cause);
        assert_contains(sup_explanation_text(explanation), cases[i].words);
        sup_explanation_free(explanation);
        compiled_free(&plant);
    }
}

/* A silent command that is legal at one state takes another to a higher rank, again and again. */
static void a_conflict_that_raises_ranks_is_explained_in_finite_time(void **state) {
    (void)state;
    struct compiled plant = compile_file(CASES "rising-conflict.sup", "F a & F b", SUP_METHOD_AUTO);
    sup_explanation_t *explanation = NULL;
    assert_ok(sup_product_explain(plant.product, &explanation));
    assert_int_equal(sup_explanation_cause(explanation), SUP_CAUSE_AMBIGUITY);
    sup_explanation_free(explanation);
    compiled_free(&plant);
}

static void advice_names_both_sensors_of_a_blind_choice(void **state) {
    (void)state;
    struct compiled plant =
        compile_file(CASES "blind-choice.sup", "!scrap U done", SUP_METHOD_AUTO);
    sup_advice_t *advice = NULL;
    assert_ok(sup_product_advise(plant.product, &advice));
    assert_int_equal(sup_advice_remedy_count(advice), 4);
    for (uint32_t remedy = 0; remedy < 4; remedy++) {
        const sup_event_t event = sup_advice_change_event(advice, remedy, 0);
        assert_int_equal(sup_advice_change_count(advice, remedy), 1);
        assert_string_equal(sup_des_event_name(plant.des, event),
                            remedy % 2 ? "load_glass" : "load_wood");
        assert_int_equal(sup_advice_change_kind(advice, remedy, 0),
                         remedy < 2 ? SUP_CHANGE_OBSERVE : SUP_CHANGE_CONTROL);
    }
    assert_int_equal(sup_advice_change_event(advice, 4, 0), SUP_NONE);
    assert_int_equal(sup_advice_change_kind(advice, 0, 1), SUP_ERR_ARGUMENT);
    sup_advice_free(advice);
    compiled_free(&plant);
}

static bool refuse(void *user, const char *phase, uint64_t done, uint64_t total) {
    (void)user;
    (void)phase;
    (void)done;
    (void)total;
    return false;
}

static void asking_why_can_be_cancelled(void **state) {
    (void)state;
    struct compiled plant = compile_text(rivals, "F end", SUP_METHOD_RANK);
    sup_online_t *online = start_online(plant.product, 5);
    sup_explanation_t *why = NULL;
    sup_ctx_set_progress(plant.ctx, refuse, NULL);
    assert_int_equal(sup_online_explain(online, sup_des_find_event(plant.des, "down"), &why),
                     SUP_ERR_CANCELLED);
    assert_pattern(online, "go up");
    sup_online_free(online);
    compiled_free(&plant);
}

static void assert_blames(const sup_product_t *product, uint32_t automaton) {
    sup_explanation_t *explanation = NULL;
    assert_ok(sup_product_explain(product, &explanation));
    assert_int_equal(sup_explanation_cause(explanation), SUP_CAUSE_REQUIREMENT);
    assert_int_equal(sup_explanation_automaton(explanation), automaton);
    sup_explanation_free(explanation);
}

static void a_later_change_of_the_plant_does_not_shift_the_blame(void **state) {
    (void)state;
    struct compiled plant = compile_text("controllable fill\nuncontrollable spill\n"
                                         "automaton Lamp\n initial on\n"
                                         "automaton Tank\n initial low\n"
                                         " low -> full: fill\n low -> low: spill\n"
                                         "requirement Dry\n initial ok\n alphabet spill\n",
                                         "F full", SUP_METHOD_AUTO);
    const sup_event_t spill = sup_des_find_event(plant.des, "spill");
    assert_ok(sup_des_add_to_alphabet(plant.des, 0, spill));
    assert_ok(sup_des_add_state(plant.des, 1, "low", SUP_STATE_FORBIDDEN, NULL));
    assert_blames(plant.product, 2);
    assert_ok(sup_des_add_transition(plant.des, 2, 0, spill, 0));
    assert_blames(plant.product, SUP_NONE);
    compiled_free(&plant);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(states_are_described_in_the_plants_names),
        cmocka_unit_test(priority_decides_between_maximal_patterns),
        cmocka_unit_test(each_cause_is_told_in_the_plants_names),
        cmocka_unit_test(a_conflict_that_raises_ranks_is_explained_in_finite_time),
        cmocka_unit_test(advice_names_both_sensors_of_a_blind_choice),
        cmocka_unit_test(asking_why_can_be_cancelled),
        cmocka_unit_test(a_later_change_of_the_plant_does_not_shift_the_blame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
