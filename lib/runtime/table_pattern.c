/*
 * Choosing the pattern for an estimate, by either method. The engines grow patterns too, but on
 * the heap and with a search ahead, neither of which a step may use.
 */
#include "table.h"

#ifndef SUP_NO_TABLES

static void copy_mask(const sup_online_t *online, uint32_t *to, const uint32_t *from) {
    for (uint32_t word = 0; word < online->mask_words; word++)
        to[word] = from[word];
}

/* These follow `possible`. The last exists under fairness alone. */
enum scratch_mask {
    REJECTED = 1,
    UNDO,
    BASE
};

static uint32_t *scratch(const sup_online_t *online, enum scratch_mask mask) {
    return online->possible + (size_t)mask * online->mask_words;
}

/* A detour must have a value below this. */
static uint32_t detour_limit(const sup_online_t *online) {
    return online->level ? online->level : 1;
}

static void forget_possible(sup_online_t *online) {
    for (uint32_t word = 0; word < online->mask_words; word++) {
        for (uint32_t left = online->possible[word]; left; left &= left - 1)
            online->worst[32 * word + sup_bits_lowest(left)] = 0;
        online->possible[word] = 0;
    }
}

/*
 * Marks the events of a state by what they are worth there. Returns the places of its silent moves,
 * modulo 32, since a branch on each would be mispredicted.
 */
SUP_SPECIALISED uint32_t note_moves(sup_online_t *online, bool native, uint32_t rank,
                                    uint32_t first, uint32_t end) {
    const struct sup_tables *tables = &online->tables;
    const uint32_t limit = tables->counts.nodes ? SUP_INFINITE : detour_limit(online);
    const uint32_t lost = tables->counts.lost_rank;
    const uint32_t pending = rank ? SUP_AT_PENDING : 0;
    uint32_t silent = 0;
    sup_event_t latest = SUP_NONE;
    uint32_t before = 0; /* the latest event's entry, without this state */
    uint32_t value = 0;
    uint32_t decisive = 0; /* the event is legal if this is below the rank */
    for (uint32_t move = first; move < end; move++) {
        const sup_event_t event = sup_tables_read(tables, native, SUP_COLUMN_MOVE_EVENT, move);
        const sup_state_t target = sup_tables_read(tables, native, SUP_COLUMN_MOVE_TARGET, move);
        const uint32_t next = sup_tables_read(tables, native, SUP_COLUMN_RANK, target);
        if (event != latest) {
            latest = event;
            before = online->worst[event];
            value = decisive = next;
        } else {
            value = next > value ? next : value;
            decisive = next < decisive ? next : decisive;
            decisive = sup_tables_have(tables, SUP_TRAIT_FAIR) ? decisive : value;
        }

        uint32_t marks = value >= limit ? pending | SUP_TOO_HIGH : pending;
        marks = decisive < rank ? SUP_AT_PENDING | SUP_LEGAL : marks;
        marks = value >= lost ? pending | SUP_LOSES : marks;
        const uint32_t raised =
            (before & ~SUP_WORST_RANK) | (value < SUP_WORST_RANK ? value : SUP_WORST_RANK);
        online->worst[event] = (raised > before ? raised : before) | marks;
        sup_bits_add(online->possible, event);
        silent |= (uint32_t)sup_bits_has(online->unobservable, event) << (move - first) % 32;
    }
    return silent;
}

/* Tells whether an event that has been noted is, or by the rank method must be, enabled. */
static bool takes(sup_online_t *online, sup_event_t event) {
    if (sup_bits_has(online->enabled, event) ||
        (online->tables.counts.nodes == 0 && (online->worst[event] & SUP_LEGAL)))
        return true;
    online->worst[event] |= SUP_PASSED;
    return false;
}

SUP_SPECIALISED bool follow_silent_moves(sup_online_t *online, bool native, uint32_t places,
                                         uint32_t first, uint32_t end) {
    const struct sup_tables *tables = &online->tables;
    for (; places; places &= places - 1) {
        for (uint32_t offset = sup_bits_lowest(places); offset < end - first; offset += 32) {
            const uint32_t move = first + offset;
            const sup_event_t event = sup_tables_read(tables, native, SUP_COLUMN_MOVE_EVENT, move);
            if (sup_bits_has(online->unobservable, event) && takes(online, event) &&
                !sup_reach_add(online,
                               sup_tables_read(tables, native, SUP_COLUMN_MOVE_TARGET, move)))
                return false;
        }
    }
    return true;
}

/* A large product's states lie far apart. Fetched ahead, their cache misses overlap. */
SUP_SPECIALISED void fetch_moves(const struct sup_tables *tables, sup_state_t state) {
    const uint32_t *row = (const uint32_t *)tables->columns[SUP_COLUMN_MOVE_ROW] + state;
    for (uint32_t side = 0; side < 2; side++) {
        SUP_FETCH_AHEAD((const uint16_t *)tables->columns[SUP_COLUMN_MOVE_EVENT] + row[side]);
        SUP_FETCH_AHEAD((const uint32_t *)tables->columns[SUP_COLUMN_MOVE_TARGET] + row[side]);
    }
}

SUP_SPECIALISED bool open_bound_states(sup_online_t *online, bool native) {
    const struct sup_tables *tables = &online->tables;
    online->may_be_done = false;
    for (uint32_t place = 0, fetched = 0; place < online->reach_count; place++) {
        for (; native && fetched < online->reach_count; fetched++)
            fetch_moves(tables, online->reach[fetched]);
        const sup_state_t state = online->reach[place];
        const uint32_t rank = sup_tables_read(tables, native, SUP_COLUMN_RANK, state);
        if (rank >= tables->counts.lost_rank)
            return false;
        online->may_be_done |= rank == 0;
        if (rank == 0 && !sup_tables_have(tables, SUP_TRAIT_LASTING))
            continue;
        const uint32_t first = sup_tables_read(tables, native, SUP_COLUMN_MOVE_ROW, state);
        const uint32_t end = sup_tables_read(tables, native, SUP_COLUMN_MOVE_ROW, state + 1);
        const uint32_t silent = note_moves(online, native, rank, first, end);
        if (!follow_silent_moves(online, native, silent, first, end))
            return false;
    }
    return true;
}

/* Under the rank method, enables the legal events. Returns false if one came too late to be
 * followed. */
static bool enable_legal(sup_online_t *online) {
    bool complete = true;
    for (uint32_t word = 0; word < online->mask_words && online->tables.counts.nodes == 0; word++) {
        for (uint32_t left = online->possible[word] & ~online->enabled[word]; left;
             left &= left - 1) {
            const uint32_t bit = sup_bits_lowest(left);
            const uint32_t marks = online->worst[32 * word + bit];
            online->enabled[word] |= (uint32_t)((marks & SUP_LEGAL) != 0) << bit;
            complete &= (marks & (SUP_LEGAL | SUP_PASSED)) != (SUP_LEGAL | SUP_PASSED);
        }
    }
    return complete;
}

/* Tells whether no enabled event loses, and none outside `base` goes too high. */
static bool enabled_are_allowed(const sup_online_t *online, const uint32_t *base) {
    uint32_t marks = 0;
    for (uint32_t word = 0; word < online->mask_words; word++) {
        for (uint32_t left = online->possible[word] & online->enabled[word]; left;
             left &= left - 1) {
            const uint32_t bit = sup_bits_lowest(left);
            marks |= online->worst[32 * word + bit] &
                     (base[word] >> bit & 1U ? SUP_LOSES : SUP_LOSES | SUP_TOO_HIGH);
        }
    }
    return marks == 0;
}

/* Extends the estimate to its reach as far as requirements bind. False if that is not allowed. */
static bool close_reach(sup_online_t *online, const uint32_t *base) {
    do {
        if (online->reach_count != online->estimate_count)
            sup_reach_rewind(online);
        forget_possible(online);
        if (!(SUP_IS_NATIVE(&online->tables) ? open_bound_states(online, true)
                                             : open_bound_states(online, false)))
            return false;
    } while (!enable_legal(online));
    return enabled_are_allowed(online, base);
}

/* Enables what is possible at accepting states alone. Their moves lead to no pending state. */
static bool close_accepting(sup_online_t *online) {
    const struct sup_tables *tables = &online->tables;
    for (uint32_t place = 0; place < online->reach_count; place++) {
        if (sup_tables_get(tables, SUP_COLUMN_RANK, online->reach[place]) != 0)
            continue;
        const struct sup_row row =
            sup_tables_row(tables, SUP_COLUMN_MOVE_ROW, online->reach[place]);
        for (uint32_t move = row.first; move < row.end; move++) {
            const sup_event_t event = sup_tables_get(tables, SUP_COLUMN_MOVE_EVENT, move);
            if (!sup_bits_has(online->possible, event))
                sup_bits_add(online->enabled, event);
            if (sup_bits_has(online->enabled, event) && sup_bits_has(online->unobservable, event) &&
                !sup_reach_add(online, sup_tables_get(tables, SUP_COLUMN_MOVE_TARGET, move)))
                return false;
        }
    }
    return true;
}

static uint32_t untried_events(const sup_online_t *online, uint32_t word) {
    return online->possible[word] & ~online->enabled[word] & ~scratch(online, REJECTED)[word];
}

static uint32_t priority_of(const sup_online_t *online, sup_event_t event) {
    return event == SUP_NONE ? SUP_NONE
                             : sup_tables_get(&online->tables, SUP_COLUMN_PRIORITY, event);
}

static sup_event_t first_silent_candidate(const sup_online_t *online) {
    sup_event_t best = SUP_NONE;
    for (uint32_t word = 0; word < online->mask_words; word++) {
        uint32_t left = untried_events(online, word) & online->unobservable[word];
        for (; left; left &= left - 1) {
            const sup_event_t event = 32 * word + sup_bits_lowest(left);
            if (online->worst[event] < SUP_TOO_HIGH &&
                priority_of(online, event) < priority_of(online, best))
                best = event;
        }
    }
    return best;
}

/* An observable event leaves the reach as it is, so its own values decide. */
static void enable_observable_before(sup_online_t *online, uint32_t priority) {
    for (uint32_t word = 0; word < online->mask_words; word++) {
        uint32_t left = untried_events(online, word) & ~online->unobservable[word];
        for (; left; left &= left - 1) {
            const sup_event_t event = 32 * word + sup_bits_lowest(left);
            if (online->worst[event] < SUP_TOO_HIGH &&
                (priority == SUP_NONE || priority_of(online, event) < priority))
                sup_bits_add(online->enabled, event);
        }
    }
}

/* A larger pattern only adds constraints, so an event that is rejected is not tried again. */
static bool choose_by_rank(sup_online_t *online) {
    for (uint32_t word = 0; word < online->mask_words; word++)
        scratch(online, REJECTED)[word] = 0;

    if (!close_reach(online, online->enabled))
        return false;
    /* Only under fairness can a legal event be a detour at another state of the reach. */
    const bool fair = sup_tables_have(&online->tables, SUP_TRAIT_FAIR);
    const uint32_t *base = fair ? scratch(online, BASE) : online->uncontrollable;
    if (fair)
        copy_mask(online, scratch(online, BASE), online->enabled);

    for (;;) {
        const sup_event_t silent = first_silent_candidate(online);
        enable_observable_before(online, priority_of(online, silent));
        if (silent == SUP_NONE)
            return true;
        copy_mask(online, scratch(online, UNDO), online->enabled);
        sup_bits_add(online->enabled, silent);
        if (close_reach(online, base) && (fair || !sup_reach_has_silent_cycle(online)))
            continue;

        /* This brings back a reach that has been accepted. */
        copy_mask(online, online->enabled, scratch(online, UNDO));
        sup_bits_add(scratch(online, REJECTED), silent);
        close_reach(online, base);
    }
}

/* Stores the worst rank that an edge leads to, and returns SUP_LEGAL if it makes progress. */
static uint32_t weigh_edge(const sup_online_t *online, uint32_t edge, uint32_t rank,
                           uint32_t *next) {
    const struct sup_tables *tables = &online->tables;
    if (sup_tables_have(tables, SUP_TRAIT_FAIR)) {
        const uint32_t cost = sup_tables_get(tables, SUP_COLUMN_EDGE_COST, edge);
        *next = cost / 2;
        return cost % 2 ? 0 : SUP_LEGAL;
    }
    *next = sup_tables_get(tables, SUP_COLUMN_NODE_RANK,
                           sup_tables_get(tables, SUP_COLUMN_EDGE_NODE, edge));
    return *next < rank ? SUP_LEGAL : 0;
}

static bool choose_from_table(sup_online_t *online) {
    const struct sup_tables *tables = &online->tables;
    const uint32_t rank = sup_tables_get(tables, SUP_COLUMN_NODE_RANK, online->node);
    const uint32_t limit = rank > detour_limit(online) ? rank : detour_limit(online);

    struct sup_row choices = sup_tables_row(tables, SUP_COLUMN_CHOICE_ROW, online->node);
    while (choices.first < choices.end &&
           sup_tables_get(tables, SUP_COLUMN_CHOICE_LIMIT, choices.first) > limit)
        choices.first++;
    if (choices.first >= choices.end)
        return false;
    online->choice = choices.first;

    const struct sup_row edges = sup_tables_row(tables, SUP_COLUMN_EDGE_ROW, online->choice);
    uint32_t next;
    for (uint32_t edge = edges.first; edge < edges.end; edge++)
        if (weigh_edge(online, edge, rank, &next) || next < detour_limit(online))
            sup_bits_add(online->enabled, sup_tables_get(tables, SUP_COLUMN_EDGE_EVENT, edge));
    if (!close_reach(online, online->enabled))
        return false;

    for (uint32_t edge = edges.first; edge < edges.end; edge++) {
        const sup_event_t event = sup_tables_get(tables, SUP_COLUMN_EDGE_EVENT, edge);
        const uint32_t legal = weigh_edge(online, edge, rank, &next);
        next = sup_bits_has(online->unobservable, event) ? rank : next;
        const uint32_t verdict = sup_bits_has(online->enabled, event) ? legal : SUP_TOO_HIGH;
        if (online->worst[event] & SUP_AT_PENDING)
            online->worst[event] = SUP_AT_PENDING | verdict | (next & SUP_WORST_RANK);
    }
    return true;
}

bool sup_choose_pattern(sup_online_t *online) {
    if (!(online->tables.counts.nodes ? choose_from_table(online) : choose_by_rank(online)))
        return false;
    return !online->may_be_done || sup_tables_have(&online->tables, SUP_TRAIT_LASTING) ||
           close_accepting(online);
}

uint32_t sup_next_node(const sup_online_t *online, sup_event_t event) {
    const struct sup_tables *tables = &online->tables;
    const struct sup_row edges = sup_tables_row(tables, SUP_COLUMN_EDGE_ROW, online->choice);
    for (uint32_t edge = edges.first; edge < edges.end; edge++)
        if (sup_tables_get(tables, SUP_COLUMN_EDGE_EVENT, edge) == event)
            return sup_tables_get(tables, SUP_COLUMN_EDGE_NODE, edge);
    /* The event was possible at accepting states alone. */
    return 0;
}

#endif
