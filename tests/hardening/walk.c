#include "walk.h"

#include "support/random.h"

static bool can_be_observed(const sup_online_t *online, sup_event_t event) {
    return !sup_online_is_open(online) && sup_pattern_enables(sup_online_pattern(online), event) &&
           !(sup_online_event_flags(online, event) & SUP_EVENT_UNOBSERVABLE) &&
           sup_online_possible(online, event) != SUP_POSSIBLE_NOWHERE;
}

/* Mostly one that fits, and otherwise any, the first unknown one included. */
static sup_event_t pick_event(const sup_online_t *online, uint64_t *seed) {
    const uint32_t count = sup_online_event_count(online) + 1;
    const sup_event_t start = random_below(seed, count);
    if (random_chance(seed, 10))
        return start;
    for (uint32_t i = 0; i < count; i++) {
        if (can_be_observed(online, (start + i) % count))
            return (start + i) % count;
    }
    return start;
}

/* Returns false if the supervisor does not do as it should. */
static bool take_step(sup_online_t *online, uint64_t *seed, struct walk *walk) {
    const sup_event_t event = pick_event(online, seed);
    const bool fits = can_be_observed(online, event);
    const uint32_t *mask = sup_pattern_mask(sup_online_pattern(online));
    const uint32_t before = *mask;
    sup_observe(online, event);
    walk->patterns = walk->patterns * 31 + *mask;

    const int status = sup_online_status(online);
    if (status == SUP_STATUS_DONE) {
        walk->goals++;
        sup_online_reset(online);
    }
    if (status != SUP_STATUS_FAULT)
        return fits;

    walk->faults++;
    const bool stopped = sup_online_commands(online, NULL, 0) == 0;
    const bool resumed = sup_online_clear_fault(online) == 0 && *mask == before;
    if (random_chance(seed, 20))
        sup_online_reset(online);
    return !fits && stopped && resumed;
}

struct walk take_walk(sup_online_t *online, uint64_t seed, uint64_t observations) {
    struct walk walk = {0};
    while (observations--)
        walk.broken_promises += !take_step(online, &seed, &walk);
    return walk;
}
