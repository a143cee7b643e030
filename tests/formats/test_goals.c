/* Plants of other tools, from the file to the verdict. */
#include "support/loading.h"

/* Returns the least deadline, or SUP_NONE if there is no supervisor. */
static uint32_t deadline_for(struct loading *loading, const char *formula) {
    sup_spec_t *spec = NULL;
    sup_product_t *product = NULL;
    if (sup_spec_parse(loading->ctx, formula, &spec) ||
        sup_product_new(loading->des, spec, &product) ||
        sup_product_solve(product, SUP_METHOD_AUTO))
        fail_msg("%s", sup_ctx_error(loading->ctx));
    const bool solved = sup_product_verdict(product) == SUP_VERDICT_SUPERVISOR;
    const uint32_t deadline = solved ? sup_product_least_deadline(product) : SUP_NONE;
    sup_product_free(product);
    sup_spec_free(spec);
    return deadline;
}

static void awkward_names_work_in_formulas_and_lists(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "Valve B.fsm",
                          "6\ns0 0 2\na_1+2_3 s1\nU s0\ns1 0 1\nR[1].d s2\ns2 0 1\nFail s3\ns3 0 "
                          "1\nX1 s4\ns4 0 1\nU s5\ns5 0 0\n"));
    assert_int_equal(deadline_for(loading, "F @\"a_1+2_3\""), 1);
    assert_int_equal(deadline_for(loading, "F @\"R[1].d\""), 2);
    assert_int_equal(deadline_for(loading, "F @Fail"), 3);
    assert_int_equal(deadline_for(loading, "!@\"U\" U @X1"), 4);
    assert_int_equal(deadline_for(loading, "F \"Valve B\".s5"), 5);

    sup_buffer_t *names;
    size_t count;
    assert_ok(sup_name_split(loading->ctx, "a_1+2_3,R[1].d,Fail,X1,U", &names, &count));
    const char *name = sup_buffer_data(names);
    for (size_t i = 0; i < count; i++, name += strlen(name) + 1)
        assert_ok(
            sup_des_set_controllable(loading->des, sup_des_find_event(loading->des, name), false));
    sup_buffer_free(names);
    assert_int_equal(deadline_for(loading, "F @Fail"), SUP_NONE);
}

static void a_generator_without_flags_takes_them_from_its_requirement(void **state) {
    struct loading *loading = *state;
    assert_ok(
        loading_add(loading, "g.gen", "<Generator><T> x wait x x go y </T><I> x </I></Generator>"));
    assert_int_equal(deadline_for(loading, "F y"), SUP_NONE);
    const char requirement[] = "1\nr\t1\t2\nwait\tr\tc\to\ngo\tr\tc\to\n";
    assert_ok(sup_des_add_memory(loading->des, "r.fsm", requirement, strlen(requirement),
                                 SUP_KIND_REQUIREMENT));
    assert_int_equal(deadline_for(loading, "F y"), 1);
}

#ifdef SUP_HAVE_XML
static void a_specification_binds_and_a_blocked_event_keeps_its_edge(void **state) {
    struct loading *loading = *state;
    loading_sample(loading, "cell.wmod");
    assert_int_equal(deadline_for(loading, "F wet"), SUP_NONE);
    assert_ok(
        sup_des_set_controllable(loading->des, sup_des_find_event(loading->des, "leak"), true));
    assert_int_equal(deadline_for(loading, "F @open"), 1);
    assert_int_equal(deadline_for(loading, "F @leak"), SUP_NONE);
    assert_int_equal(deadline_for(loading, "F @flush"), SUP_NONE);
    assert_ok(sup_des_select(loading->des, (const uint32_t[]){0}, 1));
    assert_int_equal(deadline_for(loading, "F @leak"), 1);
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(awkward_names_work_in_formulas_and_lists),
        LOADING_TEST(a_generator_without_flags_takes_them_from_its_requirement),
#ifdef SUP_HAVE_XML
        LOADING_TEST(a_specification_binds_and_a_blocked_event_keeps_its_edge),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
