#include "model/adjacency.h"

int sup_adjacency_of(sup_ctx_t *ctx, const struct sup_automaton *automaton,
                     struct sup_adjacency *adjacency) {
    const size_t states = automaton->state_flags.count;
    SUP_TRY(SUP_NEW(ctx, &adjacency->first, states + automaton->transitions.count));
    adjacency->next = adjacency->first + states;
    for (size_t state = 0; state < states; state++)
        adjacency->first[state] = SUP_NONE;
    for (uint32_t i = (uint32_t)automaton->transitions.count; i-- > 0;) {
        uint32_t *first = &adjacency->first[automaton->transitions.items[i].source];
        adjacency->next[i] = *first;
        *first = i;
    }
    return 0;
}
