#include "sim/luck.h"

#include <string.h>

#include "runtime/diagram.h"

static uint32_t rank_of(const sup_online_t *online, uint32_t *vector) {
    return sup_run(&online->tables, vector, sup_entry(0, SUP_PROGRAM_RANK), 0);
}

/* Tries the event on the supervisor's spare vector. */
static bool lowers_rank(const sup_online_t *online, sup_event_t event, uint32_t rank) {
    uint32_t *next = sup_next_vector(online);
    memcpy(next, online->reach, sup_vector_words(&online->tables) * sizeof *next);
    sup_run(&online->tables, next, sup_entry(event + 1, SUP_PROGRAM_MOVE), 0);
    sup_run(&online->tables, next, sup_entry(event + 1, SUP_PROGRAM_FOLLOW), 0);
    return rank_of(online, next) < rank;
}

sup_event_t sup_plant_find_luck(struct sup_plant *plant, const sup_online_t *online) {
    if (!sup_is_diagram(&online->tables) || !sup_tables_have(&online->tables, SUP_TRAIT_FAIR) ||
        sup_online_level(online) > 0 || sup_online_is_open(online) || sup_plant_prefers(plant, 2))
        return SUP_NONE;
    const uint32_t rank = rank_of(online, online->reach);
    sup_event_t lucky = SUP_NONE;
    uint32_t count = 0;
    for (size_t i = 0; rank > 0 && i < plant->possible.count; i++) {
        const sup_event_t event = plant->possible.items[i];
        const uint32_t flags = sup_move_flags(plant->des, event);
        const bool helps = flags == SUP_EVENT_UNCONTROLLABLE
                               ? lowers_rank(online, event, rank)
                               : sup_online_makes_progress(online, event);
        if (helps && sup_plant_prefers(plant, ++count))
            lucky = event;
    }
    return lucky;
}
