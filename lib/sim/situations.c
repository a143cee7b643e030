#include "sim/situations.h"

#include "runtime/kind.h"

int sup_situations_note(struct sup_situations *situations, uint32_t *id) {
    sup_ids_t *words = &situations->scratch;
    const size_t states = situations->online->estimate_count;
    SUP_TRY(SUP_RESERVE(situations->ctx, words, SUP_SITUATION_ESTIMATE + states));
    sup_online_get_situation(situations->online, words->items);
    if (!sup_is_diagram(&situations->online->tables))
        sup_sort_unique(words->items + SUP_SITUATION_ESTIMATE, states);
    const struct sup_list situation = {words->items, SUP_SITUATION_ESTIMATE + states};
    return sup_lists_intern(situations->ctx, &situations->seen, situation, id);
}

void sup_situations_enter(const struct sup_situations *situations, uint32_t id) {
    const struct sup_list situation = sup_lists_get(&situations->seen, id);
    sup_online_set_situation(situations->online, situation.items, situation.count);
}

void sup_situations_release(struct sup_situations *situations) {
    sup_lists_release(situations->ctx, &situations->seen);
    sup_free(situations->ctx, situations->scratch.items);
}
