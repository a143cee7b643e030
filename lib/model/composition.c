/* The size of the plants' composition. */
#include "model/key_set.h"

struct composition {
    struct sup_network network;
    struct sup_key_set states;
    struct sup_moves moves;
    uint64_t transitions;
};

static int absorb_moves(struct composition *composition) {
    struct sup_moves *moves = &composition->moves;
    const size_t count = moves->count;
    moves->count = 0;
    /* Neither the events nor the targets' numbers are needed, so they can share an array. */
    return sup_key_set_intern(&composition->states, moves->keys, count, moves->events);
}

/* A move that leaves a range leads to no state of the plants. */
static void drop_refused(struct composition *composition) {
    struct sup_moves *moves = &composition->moves;
    const size_t words = composition->network.key_words;
    size_t kept = 0;
    for (size_t move = 0; move < moves->count; move++)
        if (!(moves->events[move] & SUP_MOVE_REFUSED))
            sup_key_copy(moves->keys + kept++ * words, moves->keys + move * words, words);
    moves->count = kept;
}

static int compose(struct composition *composition, const sup_des_t *des) {
    const struct sup_network *network = &composition->network;
    struct sup_key_set *states = &composition->states;
    SUP_TRY(sup_network_compile(&composition->network, des, false));
    *states = sup_key_set_for(network);
    if (network->components.count == 0)
        return 0;
    SUP_TRY(sup_network_initial(network, &composition->moves));
    SUP_TRY(absorb_moves(composition));

    for (uint32_t state = 0; state < states->count; state++) {
        SUP_TRY(sup_tick(des->ctx, "composition", state, 0));
        SUP_TRY(
            sup_network_expand(network, sup_key_set_get(states, state), true, &composition->moves));
        if (composition->moves.count >= SUP_MOVE_BATCH || state + 1 == states->count) {
            if (network->rules)
                drop_refused(composition);
            composition->transitions += composition->moves.count;
            SUP_TRY(absorb_moves(composition));
        }
    }
    return 0;
}

int sup_des_composition_size(const sup_des_t *des, uint64_t *states, uint64_t *transitions) {
    if (!des)
        return SUP_ERR_ARGUMENT;
    SUP_TRY(sup_des_validate(des));
    struct composition composition = {0};
    const int error = compose(&composition, des);
    if (!error && states)
        *states = composition.states.count;
    if (!error && transitions)
        *transitions = composition.transitions;
    sup_moves_release(des->ctx, &composition.moves);
    sup_key_set_release(&composition.states);
    sup_network_release(&composition.network);
    return error;
}
