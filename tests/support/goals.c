#include "support/goals.h"

enum {
    MOST_ATOMS = 12
};

sup_spec_t *goal_parse(sup_ctx_t *ctx, const char *formula) {
    sup_spec_t *spec = NULL;
    if (sup_spec_parse(ctx, formula, &spec))
        fail_msg("%.200s: %s", formula, sup_ctx_error(ctx));
    return spec;
}

static size_t find_name(const char *const *names, size_t count, const char *name) {
    size_t i = 0;
    while (i < count && strcmp(names[i], name) != 0)
        i++;
    return i;
}

uint32_t goal_step(const sup_spec_t *spec, uint32_t state, const char *const *names, size_t count,
                   uint32_t letter) {
    bool values[MOST_ATOMS];
    assert_in_range(sup_spec_atom_count(spec), 0, MOST_ATOMS);
    for (uint32_t atom = 0; atom < sup_spec_atom_count(spec); atom++) {
        const size_t bit = find_name(names, count, sup_spec_atom_name(spec, atom));
        assert_true(bit < count);
        values[atom] = letter >> bit & 1;
    }
    return sup_spec_next(spec, state, values);
}

static size_t add_names(const sup_spec_t *spec, const char **names, size_t count) {
    for (uint32_t atom = 0; atom < sup_spec_atom_count(spec); atom++) {
        if (find_name(names, count, sup_spec_atom_name(spec, atom)) < count)
            continue;
        assert_true(count < MOST_ATOMS);
        names[count++] = sup_spec_atom_name(spec, atom);
    }
    return count;
}

void assert_same_goal(const sup_spec_t *left, const sup_spec_t *right) {
    const char *names[MOST_ATOMS];
    const size_t count = add_names(right, names, add_names(left, names, 0));
    const uint32_t states = sup_spec_state_count(left);
    assert_int_equal(sup_spec_state_count(right), states);

    /* States are numbered breadth first, so each has its partner before its turn comes. */
    uint32_t *partner = test_malloc(states * sizeof *partner);
    memset(partner, 0xFF, states * sizeof *partner);
    partner[0] = 0;
    for (uint32_t state = 0; state < states; state++) {
        assert_int_equal(state == sup_spec_accepting_state(left),
                         partner[state] == sup_spec_accepting_state(right));
        for (uint32_t letter = 0; letter < 1U << count; letter++) {
            const uint32_t next = goal_step(left, state, names, count, letter);
            const uint32_t other = goal_step(right, partner[state], names, count, letter);
            if (partner[next] == SUP_NONE)
                partner[next] = other;
            assert_int_equal(partner[next], other);
        }
    }
    test_free(partner);
}

void assert_survives_hoa(sup_ctx_t *ctx, const sup_spec_t *spec) {
    sup_buffer_t *text = NULL;
    sup_spec_t *again = NULL;
    assert_ok(sup_spec_write_hoa(spec, &text));
    if (sup_spec_parse_hoa(ctx, "written", sup_buffer_data(text), sup_buffer_size(text), &again))
        fail_msg("%s\n%s", sup_ctx_error(ctx), sup_buffer_data(text));
    assert_int_equal(sup_spec_atom_count(again), sup_spec_atom_count(spec));
    for (uint32_t atom = 0; atom < sup_spec_atom_count(spec); atom++)
        assert_string_equal(sup_spec_atom_name(again, atom), sup_spec_atom_name(spec, atom));
    assert_same_goal(spec, again);
    sup_spec_free(again);
    sup_buffer_free(text);
}
