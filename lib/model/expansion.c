#include "model/expansion.h"

#include "base/limits.h"
#include "model/key_set.h"

#define LOST_NAME "lost"

struct expansion {
    const sup_des_t *des;
    sup_des_t *result;
    struct sup_automaton *automaton;
    struct sup_network network;
    struct sup_key_set keys;
    sup_ids_t states; /* per key */
    uint32_t lost;    /* or SUP_NONE until it is needed */
    struct sup_moves moves;
    sup_buffer_t name;
};

static int copy_events(struct expansion *e) {
    for (sup_event_t event = 0; event < e->network.move_count; event++) {
        sup_buffer_clear(&e->name);
        sup_move_print(e->des, event, &e->name);
        SUP_TRY(e->name.error);
        const char *name = sup_buffer_data(&e->name);
        if (sup_des_find_event(e->result, name) != SUP_NONE)
            return SUP_FAIL(e->des->ctx, SUP_ERR_UNSUPPORTED,
                            "a change of an input would get the name of the event \"%s\"", name);
        SUP_TRY(sup_des_add_event(e->result, name, sup_move_flags(e->des, event), NULL));
        if (event >= e->des->events.count || sup_des_uses_event(e->des, event))
            SUP_TRY(sup_automaton_add_event(e->des->ctx, e->automaton, event));
    }
    return 0;
}

static int find_lost(struct expansion *e, uint32_t *state) {
    if (e->lost == SUP_NONE)
        SUP_TRY(
            sup_automaton_add_state(e->des->ctx, e->automaton, sup_span_of(LOST_NAME), &e->lost));
    *state = e->lost;
    return 0;
}

/* A state is called after its parts, or by its number where that name is too long or taken. */
static int add_state(struct expansion *e, const uint64_t *key, uint32_t *state) {
    sup_ctx_t *ctx = e->des->ctx;
    const size_t count = e->automaton->state_flags.count;
    if (count >= SUP_MAX_EXPANDED_STATES)
        return SUP_FAIL_LIMIT(ctx, -1,
                              "expanding the variables gives more states than the limit of %u",
                              SUP_MAX_EXPANDED_STATES);
    sup_buffer_clear(&e->name);
    sup_network_print(&e->network, key, true, ",", &e->name);
    if (sup_buffer_size(&e->name) > SUP_MAX_NAME_BYTES ||
        sup_names_have(&e->automaton->state_names, sup_span_of_buffer(&e->name))) {
        sup_buffer_clear(&e->name);
        sup_buffer_printf(&e->name, "s%zu", count);
    }
    SUP_TRY(e->name.error);
    SUP_TRY(
        sup_automaton_add_state(ctx, e->automaton, sup_span_of(sup_buffer_data(&e->name)), state));
    if (sup_network_is_marked(&e->network, key))
        e->automaton->state_flags.items[*state] |= SUP_STATE_MARKED;
    return 0;
}

static int find_target(struct expansion *e, size_t move, uint32_t *state) {
    const uint64_t *key = e->moves.keys + move * e->network.key_words;
    if ((e->moves.events[move] & SUP_MOVE_REFUSED) || sup_network_is_forbidden(&e->network, key))
        return find_lost(e, state);
    uint32_t id;
    SUP_TRY(sup_key_set_intern(&e->keys, key, 1, &id));
    if (id == e->states.count) {
        SUP_TRY(add_state(e, key, state));
        SUP_PUSH(e->des->ctx, &e->states, *state);
    }
    *state = e->states.items[id];
    return 0;
}

static int add_moves(struct expansion *e, uint32_t id) {
    e->moves.count = 0;
    SUP_TRY(sup_network_expand(&e->network, sup_key_set_get(&e->keys, id), true, &e->moves));
    for (size_t move = 0; move < e->moves.count; move++) {
        struct sup_transition transition = {.source = e->states.items[id],
                                            .event = e->moves.events[move] & ~SUP_MOVE_REFUSED};
        SUP_TRY(find_target(e, move, &transition.target));
        SUP_TRY(sup_automaton_append_transition(e->des->ctx, e->automaton, transition));
    }
    return 0;
}

static int expand(struct expansion *e) {
    sup_ctx_t *ctx = e->des->ctx;
    SUP_TRY(sup_network_compile(&e->network, e->des, true));
    SUP_TRY(sup_des_add_automaton(e->result, "composition", SUP_KIND_PLANT, NULL));
    e->automaton = e->result->automata.items;
    e->keys = sup_key_set_for(&e->network);
    SUP_TRY(copy_events(e));

    SUP_TRY(sup_network_initial(&e->network, &e->moves));
    for (size_t move = 0; move < e->moves.count; move++) {
        uint32_t state;
        SUP_TRY(find_target(e, move, &state));
        e->automaton->state_flags.items[state] |= SUP_STATE_INITIAL;
    }
    for (uint32_t id = 0; id < e->keys.count; id++) {
        SUP_TRY(sup_tick(ctx, "composition", id, 0));
        SUP_TRY(add_moves(e, id));
    }
    sup_notify(ctx, SUP_NOTICE_NOTE, NULL,
               "the variables and conditions are expanded: all automata become one, of %zu states",
               e->automaton->state_flags.count);
    if (e->lost != SUP_NONE)
        sup_notify(ctx, SUP_NOTICE_WARNING, NULL,
                   "what breaks a requirement or leaves a range leads to the state \"" LOST_NAME
                   "\", which is not marked and has no way out");
    return sup_automaton_finish(ctx, e->automaton);
}

int sup_des_expand(const sup_des_t *des, sup_des_t **expanded) {
    *expanded = NULL;
    SUP_TRY(sup_des_check_composable(des));
    SUP_TRY(sup_des_new(des->ctx, expanded));
    struct expansion e = {
        .des = des, .result = *expanded, .lost = SUP_NONE, .name = {.ctx = des->ctx}};
    const int error = expand(&e);
    sup_buffer_release(&e.name);
    sup_free(des->ctx, e.states.items);
    sup_moves_release(des->ctx, &e.moves);
    sup_key_set_release(&e.keys);
    sup_network_release(&e.network);
    return error;
}
