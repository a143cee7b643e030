/* The encoded plant against the network that lists moves, state by state, on random models. */
#include <stdlib.h>

#include "model/key_set.h"
#include "support/loading.h"
#include "support/random.h"
#include "support/random_model.h"
#include "symbolic/moves.h"
#include "symbolic/symbolic.h"

enum {
    MOST_LEVELS = 16
};

struct pair {
    const char *text;
    struct sup_network network;
    struct sup_encoding encoding;
    struct sup_key_set states;
    struct sup_moves moves;
};

#define EXPECT(pair, condition)                                                                    \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("%s fails in\n%s", #condition, (pair)->text);                                 \
    } while (0)

static sup_dd_t set_of(struct pair *pair, const uint64_t *key) {
    const struct sup_encoding *encoding = &pair->encoding;
    uint32_t state[MOST_LEVELS] = {0};
    for (size_t i = 0; i < pair->network.components.count; i++) {
        const struct sup_component *component = &pair->network.components.items[i];
        if (component->automaton != SUP_NONE)
            state[encoding->parts.items[encoding->automaton_parts[component->automaton]].level] =
                sup_field_get(&component->field, key);
    }
    for (uint32_t i = 0; i < pair->network.variable_count; i++)
        state[encoding->parts.items[encoding->variable_parts[i]].level] =
            sup_field_get(&pair->network.variables[i].field, key);
    return sup_dd_state(&pair->encoding.dd, state);
}

static void visit(struct pair *pair, const uint64_t *key) {
    uint32_t number;
    assert_ok(sup_key_set_intern(&pair->states, key, 1, &number));
}

static void compare_event(struct pair *pair, sup_dd_t source, sup_event_t event) {
    struct sup_dd *dd = &pair->encoding.dd;
    sup_dd_t targets = SUP_DD_EMPTY;
    bool is_refused = false;
    for (size_t move = 0; move < pair->moves.count; move++) {
        const uint64_t *key = pair->moves.keys + move * pair->network.key_words;
        is_refused |= pair->moves.events[move] == (event | SUP_MOVE_REFUSED);
        if (pair->moves.events[move] == event) {
            targets = sup_dd_or(dd, targets, set_of(pair, key));
            visit(pair, key);
        }
    }
    EXPECT(pair, sup_dd_image(dd, SUP_DD_FORWARD, source, pair->encoding.moves[event],
                              SUP_DD_ALL) == targets);
    EXPECT(pair, sup_dd_meets(dd, source, pair->encoding.refused[event]) == is_refused);
}

static void compare_after_goal(struct pair *pair, sup_dd_t source, sup_event_t event) {
    struct sup_dd *dd = &pair->encoding.dd;
    sup_dd_t targets = SUP_DD_EMPTY;
    for (size_t move = 0; move < pair->moves.count; move++)
        if ((pair->moves.events[move] & ~SUP_MOVE_REFUSED) == event)
            targets = sup_dd_or(dd, targets, set_of(pair, &pair->moves.keys[move]));
    const sup_dd_t moves = sup_encoding_plant_moves(&pair->encoding, event);
    EXPECT(pair, sup_dd_image(dd, SUP_DD_FORWARD, source, moves, SUP_DD_ALL) == targets);
}

static void compare_state(struct pair *pair, uint64_t key, bool with_requirements) {
    struct sup_encoding *encoding = &pair->encoding;
    struct sup_dd *dd = &encoding->dd;
    const sup_dd_t source = set_of(pair, &key);
    EXPECT(pair, sup_dd_meets(dd, source, encoding->existing));
    EXPECT(pair, sup_dd_meets(dd, source, encoding->forbidden) ==
                     sup_network_is_forbidden(&pair->network, &key));
    EXPECT(pair, sup_dd_meets(dd, source, encoding->marked) ==
                     sup_network_is_marked(&pair->network, &key));
    pair->moves.count = 0;
    assert_ok(sup_network_expand(&pair->network, &key, with_requirements, &pair->moves));
    for (sup_event_t event = 0; event < encoding->event_count; event++)
        (with_requirements ? compare_event : compare_after_goal)(pair, source, event);
}

static void compare_compositions(struct pair *pair) {
    const sup_des_t *des = pair->encoding.des;
    uint64_t listed[2];
    sup_buffer_t *digits[2];
    assert_ok(sup_des_composition_size(des, &listed[0], &listed[1]));
    assert_ok(sup_buffer_new(des->ctx, &digits[0]));
    assert_ok(sup_buffer_new(des->ctx, &digits[1]));
    assert_ok(sup_symbolic_count_composition(des, digits[0], digits[1]));
    for (size_t i = 0; i < 2; i++) {
        EXPECT(pair, strtoull(sup_buffer_data(digits[i]), NULL, 10) == listed[i]);
        sup_buffer_free(digits[i]);
    }
}

static uint32_t compare_model(const sup_des_t *des, const char *text) {
    struct pair pair = {.text = text};
    assert_ok(sup_network_compile(&pair.network, des, true));
    assert_int_equal(pair.network.key_words, 1);
    assert_ok(sup_encoding_begin(&pair.encoding, des));
    assert_ok(sup_encoding_finish(&pair.encoding));
    pair.states = sup_key_set_for(&pair.network);
    assert_ok(sup_network_initial(&pair.network, &pair.moves));
    sup_dd_t initial = SUP_DD_EMPTY;
    for (size_t i = 0; i < pair.moves.count; i++) {
        initial = sup_dd_or(&pair.encoding.dd, initial, set_of(&pair, &pair.moves.keys[i]));
        visit(&pair, &pair.moves.keys[i]);
    }
    EXPECT(&pair, initial == pair.encoding.initial);
    for (uint32_t state = 0; state < pair.states.count; state++) {
        compare_state(&pair, *sup_key_set_get(&pair.states, state), true);
        if (state < 4)
            compare_state(&pair, *sup_key_set_get(&pair.states, state), false);
    }
    if (initial != SUP_DD_EMPTY)
        compare_compositions(&pair);
    assert_ok(pair.encoding.dd.error);
    const uint32_t count = pair.states.count;
    sup_moves_release(des->ctx, &pair.moves);
    sup_key_set_release(&pair.states);
    sup_encoding_release(&pair.encoding);
    sup_network_release(&pair.network);
    return count;
}

static void moves_agree_with_the_network(void **state) {
    struct loading *loading = *state;
    uint64_t states = 0;
    for (uint64_t round = 1; round <= 1500 * (uint64_t)random_scale(); round++) {
        uint64_t seed = round;
        sup_buffer_t *text;
        loading_reset(loading);
        assert_ok(sup_buffer_new(loading->ctx, &text));
        random_model(&seed, round % 5 != 0, text);
        if (loading_add(loading, "m", sup_buffer_data(text)))
            fail_msg("%s in\n%s", sup_ctx_error(loading->ctx), sup_buffer_data(text));
        states += compare_model(loading->des, sup_buffer_data(text));
        sup_buffer_free(text);
    }
    assert_true(states > 20000);
}

int main(void) {
    const struct CMUnitTest tests[] = {LOADING_TEST(moves_agree_with_the_network)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
