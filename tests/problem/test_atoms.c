/* What atoms mean in a plant, and what is said of those with two readings or with none. */
#include "problem/atoms.h"
#include "support/goals.h"
#include "support/loading.h"

static const char plant[] = "controllable start finish unused \"R[1].d\"\n"
                            "automaton Press\n"
                            "  initial idle\n"
                            "  idle -> working: start \"R[1].d\"\n"
                            "  working -> down: finish\n"
                            "  state 1 x.y both same Other.z shadowed\n"
                            "  label down: alarm both\n"
                            "  label working: alarm\n"
                            "  label same: same\n"
                            "automaton Press.x\n"
                            "  initial y\n"
                            "  state idle\n"
                            "automaton \"Valve B\"\n"
                            "  initial idle\n"
                            "  state open \"half open\" marked\n"
                            "  label open: alarm shadowed 0\n"
                            "automaton Spare\n"
                            "  initial parked\n"
                            "  parked -> open: unused\n"
                            "  label open: alarm\n";

static int setup(void **state) {
    loading_setup(state);
    struct loading *loading = *state;
    const uint32_t in_use[] = {0, 1, 2};
    assert_ok(loading_add(loading, "plant.sup", plant));
    return sup_des_select(loading->des, in_use, COUNT_OF(in_use));
}

/* Describes the meaning of the formula's first atom, or gives the error's message. */
static int describe(struct loading *loading, const char *formula, sup_buffer_t *text) {
    sup_spec_t *spec = NULL;
    struct sup_meaning *meanings = NULL;
    int error = sup_spec_parse(loading->ctx, formula, &spec);
    if (!error)
        error = sup_atoms_bind(loading->des, spec, &meanings);
    sup_buffer_clear(text);
    if (!meanings)
        sup_buffer_print(text, sup_ctx_error(loading->ctx));
    else if (meanings->kind == SUP_MEANS_EVENT)
        sup_buffer_printf(text, "event %s", sup_des_event_name(loading->des, meanings->event));
    else if (meanings->kind == SUP_MEANS_MARKED)
        sup_buffer_print(text, "all marked");
    for (size_t i = 0; meanings && i < meanings->states.count; i++) {
        const struct sup_local_state local = meanings->states.items[i];
        sup_buffer_printf(text, "%u:%s ", local.automaton,
                          sup_des_state_name(loading->des, local.automaton, local.state));
    }
    sup_atoms_free(loading->ctx, meanings, sup_spec_atom_count(spec));
    sup_spec_free(spec);
    return error;
}

/* Each case is first tried with every allocation failing in turn. */
static void check(struct loading *loading, int expected, const char *const (*cases)[2],
                  size_t count) {
    sup_buffer_t *text;
    assert_ok(sup_buffer_new(loading->ctx, &text));
    assert_ok(SUP_RESERVE(loading->ctx, &text->bytes, SUP_MESSAGE_SIZE));
    for (size_t i = 0; i < count; i++) {
        int error = SUP_ERR_MEMORY;
        for (long allowed = 0; error == SUP_ERR_MEMORY; allowed++) {
            loading->allocations_left = allowed;
            loading->notices[0] = '\0';
            error = describe(loading, cases[i][0], text);
        }
        loading->allocations_left = -1;
        assert_string_equal(sup_buffer_data(text), cases[i][1]);
        assert_int_equal(error, expected);
    }
    sup_buffer_free(text);
}

static void the_first_reading_that_fits_is_taken(void **state) {
    static const char *const cases[][2] = {
        {"@start", "event start"},
        {"@\"R[1].d\"", "event R[1].d"},
        {"marked", "all marked"},
        {"alarm", "0:working 0:down 2:open "},
        {"shadowed", "2:open "},
        {"Press.shadowed", "0:shadowed "},
        {"Press.alarm", "0:working 0:down "},
        {"Press.same", "0:same "},
        {"Press.x.idle", "1:idle "},
        {"\"Press.x\".y", "1:y "},
        {"Press.\"x.y\"", "0:x.y "},
        {"\"Valve B\".marked", "2:marked "},
        {"\"Valve B\".\"half open\"", "2:half open "},
        {"\"Valve B.open\"", "2:open "},
        {"open", "2:open "},
        {"Other.z", "0:Other.z "},
        {"\"1\"", "0:1 "},
    };
    check(*state, 0, cases, COUNT_OF(cases));
}

#define UNKNOWN(atom, hint)                                                                        \
    { atom, "formula:1:1: unknown atom `" atom "`: no label or state has this name" hint }

static void errors_suggest_a_spelling(void **state) {
    static const char *const cases[][2] = {
        {"F open &\n F idle", "formula:2:4: the atom `idle` is ambiguous: write `Press.idle` or "
                              "`\"Valve B\".idle`, or another of its 3 readings"},
        {"Press.x.y", "formula:1:1: the atom `Press.x.y` is ambiguous: write `\"Press\".x.y` or "
                      "`\"Press.x\".y`"},
        {"Press.both", "formula:1:1: the atom `Press.both` is ambiguous: it is both a label and a "
                       "state of Press; write `both` for the label in any automaton, or rename "
                       "one of them"},
        UNKNOWN("Falarm", "; did you mean `F alarm`?"),
        UNKNOWN("XFmarked", "; did you mean `X F marked`?"),
        UNKNOWN("start", "; did you mean `@start`?"),
        UNKNOWN("finnish", "; did you mean `@finish`?"),
        UNKNOWN("wroking", "; did you mean `working`?"),
        UNKNOWN("ALARM", "; did you mean `alarm`?"),
        UNKNOWN("Press.dwn", "; did you mean `Press.down`?"),
        UNKNOWN("ValveB.open", "; did you mean `\"Valve B\".open`?"),
        UNKNOWN("True", "; did you mean `true`?"),
        UNKNOWN("parked", "; it belongs to the automaton Spare, which is left out"),
        UNKNOWN("Spare.open", "; it belongs to the automaton Spare, which is left out"),
        UNKNOWN("\"Other\".z", "; did you mean `Other.z`?"),
        UNKNOWN("Fzzz.qqq", ""),
        {"F @strat", "formula:1:3: unknown atom `@strat`: no event has this name; did you mean "
                     "`@start`?"},
        {"@alarm", "formula:1:1: unknown atom `@alarm`: no event has this name; did you mean "
                   "`alarm`?"},
    };
    check(*state, SUP_ERR_INPUT, cases, COUNT_OF(cases));
}

static void likely_slips_get_a_warning(void **state) {
    static const char *const cases[][2] = {{"F @unused | F 1 | 1 | 0", "event unused"},
                                           {"F @start | true | false", "event start"}};
    struct loading *loading = *state;
    check(loading, 0, &cases[0], 1);
    assert_string_equal(
        loading->notices,
        "warning: formula:1:3: `@unused` is never true, because no automaton in use has this "
        "event\n"
        "warning: formula:1:23: a bare 0 means false; the label of that name is written \"0\"\n"
        "warning: formula:1:15: a bare 1 means true; the state of that name is written \"1\"\n");
    check(loading, 0, &cases[1], 1);
    assert_string_equal(loading->notices, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_first_reading_that_fits_is_taken, setup,
                                        loading_teardown),
        cmocka_unit_test_setup_teardown(errors_suggest_a_spelling, setup, loading_teardown),
        cmocka_unit_test_setup_teardown(likely_slips_get_a_warning, setup, loading_teardown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
