/* States that are not plainly lost. Where all reachable states are too many, these may be few. */
#include "symbolic/symbolic.h"

/* Sets the row to the states of an automaton from which its own transitions reach a marked one. */
static void find_markable(const struct sup_automaton *automaton, sup_dd_t rest, sup_dd_t *row) {
    for (size_t state = 0; state < automaton->state_flags.count; state++)
        row[state] = automaton->state_flags.items[state] & SUP_STATE_MARKED ? rest : SUP_DD_EMPTY;
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = automaton->transitions.count; i-- > 0;) {
            const struct sup_transition *transition = &automaton->transitions.items[i];
            if (row[transition->target] != SUP_DD_EMPTY &&
                row[transition->source] == SUP_DD_EMPTY) {
                row[transition->source] = rest;
                has_grown = true;
            }
        }
    }
}

sup_dd_t sup_classical_hopeful(struct sup_symbolic *self) {
    struct sup_encoding *encoding = &self->encoding;
    const struct sup_arena arena = sup_symbolic_arena(self);
    sup_dd_t set = SUP_DD_ALL;
    for (uint32_t level = arena.dd->level_count; level-- > 0;) {
        const struct sup_encoded_part *part = sup_encoding_part(encoding, level);
        if (part->kind != SUP_PART_AUTOMATON)
            continue;
        find_markable(&encoding->des->automata.items[part->id], set, encoding->row);
        set = sup_dd_node(arena.dd, level, encoding->row);
    }
    set = sup_dd_and(arena.dd, set, encoding->existing);
    return sup_arena_control(&arena, sup_dd_minus(arena.dd, set, encoding->forbidden));
}
