/* Automata whose files give them only a placeholder for a name. */
#include "support/loading.h"

#define NAMELESS "<Generator> \"Generator\" <T> off go on </T><I> off </I></Generator>"

static void assert_names(const struct loading *loading, uint32_t automaton, const char *name,
                         const char *former_name) {
    assert_string_equal(sup_des_automaton_name(loading->des, automaton), name);
    assert_int_equal(sup_des_find_automaton(loading->des, name), automaton);
    assert_int_equal(sup_des_find_automaton(loading->des, former_name), automaton);
}

static void each_answers_to_its_stem_and_to_its_former_name(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "belt.gen", NAMELESS));
    assert_ok(loading_add(loading, "drill.gen", NAMELESS));
    assert_names(loading, 0, "belt", "Generator");
    assert_names(loading, 1, "drill", "Generator_2");
    assert_string_equal(loading->notices, "");

    sup_spec_t *spec;
    sup_product_t *product;
    assert_ok(sup_spec_parse(loading->ctx, "F(drill.on & Generator_2.on & belt.on)", &spec));
    assert_ok(sup_product_new(loading->des, spec, &product));
    sup_product_free(product);
    sup_spec_free(spec);
    assert_ok(sup_spec_parse(loading->ctx, "F dril.on", &spec));
    assert_int_equal(sup_product_new(loading->des, spec, &product), SUP_ERR_INPUT);
    assert_contains(sup_ctx_error(loading->ctx), "did you mean `drill.on`?");
    sup_spec_free(spec);
}

static void a_stem_that_is_taken_gets_a_number(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "m.sup", "automaton belt"));
    assert_ok(loading_add(loading, "a/belt.gen", NAMELESS));
    assert_ok(loading_add(loading, "b/belt.gen", NAMELESS));
    assert_ok(loading_add(loading, "Generator.gen", NAMELESS));
    assert_names(loading, 0, "belt", "belt");
    assert_names(loading, 1, "belt_2", "Generator");
    assert_names(loading, 2, "belt_3", "Generator_2");
    assert_names(loading, 3, "Generator_3", "Generator_3");
    assert_contains(loading->notices, "b/belt.gen: there is already an automaton \"belt\", so this "
                                      "one is called \"belt_3\"");
}

static void a_stem_never_takes_a_name_from_a_later_automaton(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "belt.gen", NAMELESS));
    assert_ok(loading_add(loading, "drill.gen", NAMELESS));
    assert_ok(loading_add(loading, "m.sup", "automaton belt"));
    assert_ok(sup_des_add_automaton(loading->des, "drill", SUP_KIND_PLANT, NULL));
    assert_names(loading, 0, "Generator", "Generator");
    assert_names(loading, 1, "Generator_2", "Generator_2");
    assert_names(loading, 2, "belt", "belt");
    assert_names(loading, 3, "drill", "drill");
    assert_contains(loading->notices, "so the earlier one is called \"Generator\"");
}

static void a_failed_load_leaves_neither_name(void **state) {
    struct loading *loading = *state;
    for (long allowed = 0; sup_des_automaton_count(loading->des) == 0; allowed++) {
        assert_int_equal(sup_des_find_automaton(loading->des, "belt"), SUP_NONE);
        assert_int_equal(sup_des_find_automaton(loading->des, "Generator"), SUP_NONE);
        loading->allocations_left = allowed;
        loading_add(loading, "belt.gen", NAMELESS);
    }
    assert_names(loading, 0, "belt", "Generator");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(each_answers_to_its_stem_and_to_its_former_name),
        LOADING_TEST(a_stem_that_is_taken_gets_a_number),
        LOADING_TEST(a_stem_never_takes_a_name_from_a_later_automaton),
        LOADING_TEST(a_failed_load_leaves_neither_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
