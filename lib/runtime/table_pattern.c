/*
 * Choosing the pattern for an estimate, by either method. The engines grow patterns too, but on
 * the heap and with a search ahead, neither of which a step may use.
 */
#include "supervisor.h"

static void copy_mask(const sup_online_t *online, uint32_t *to, const uint32_t *from) {
    for (uint32_t word = 0; word < online->pattern.word_count; word++)
        to[word] = from[word];
}

/* While the reach grows, this bit in `worst` says that the event is not legal. No rank has it. */
#define NOT_LEGAL 0x80000000U

/* An event that is not legal may be enabled if its value is below this. */
static uint32_t value_limit(const sup_online_t *online) {
    uint32_t limit = online->tables.lost_rank < ~NOT_LEGAL ? online->tables.lost_rank : ~NOT_LEGAL;
    if (online->tables.node_count == 0 && online->level < limit)
        limit = online->level;
    return limit;
}

static void forget_possible(sup_online_t *online) {
    for (uint32_t word = 0; word < online->pattern.word_count; word++) {
        for (uint32_t left = online->possible[word]; left; left &= left - 1)
            online->worst[32 * word + sup_bits_lowest(left)] = 0;
        online->possible[word] = 0;
    }
}

/*
 * Notes the moves of a pending state. In a rank-observable product
 * an event is legal at all states of a reach or at none, so one bit for each event is enough.
 */
SUP_SPECIALISED void note_moves(sup_online_t *online, bool native, uint32_t rank, uint32_t move,
                                uint32_t end) {
    const struct sup_tables *tables = &online->tables;
    for (; move < end; move++) {
        const sup_event_t event = sup_tables_read(tables, native, SUP_COLUMN_MOVE_EVENT, move);
        const sup_state_t target = sup_tables_read(tables, native, SUP_COLUMN_MOVE_TARGET, move);
        uint32_t value = sup_tables_read(tables, native, SUP_COLUMN_RANK, target);
        value |= value >= rank ? NOT_LEGAL : 0;
        online->worst[event] = value > online->worst[event] ? value : online->worst[event];
        sup_bits_add(online->possible, event);
    }
}

/* Tells whether an event that has been noted is, or by the rank method must be, enabled. */
static bool is_taken(const sup_online_t *online, sup_event_t event) {
    return sup_bits_has(online->enabled, event) ||
           (online->tables.node_count == 0 && online->worst[event] < NOT_LEGAL);
}

SUP_SPECIALISED bool follow_silent_moves(sup_online_t *online, bool native, uint32_t first,
                                         uint32_t end) {
    const struct sup_tables *tables = &online->tables;
    while (first < end) {
        /* They are picked out 32 at a time, since a branch on each would be mispredicted. */
        const uint32_t count = end - first < 32 ? end - first : 32;
        uint32_t silent = 0;
        for (uint32_t i = 0; i < count; i++) {
            const sup_event_t event =
                sup_tables_read(tables, native, SUP_COLUMN_MOVE_EVENT, first + i);
            silent |= (uint32_t)sup_bits_has(online->unobservable, event) << i;
        }
        for (; silent; silent &= silent - 1) {
            const uint32_t move = first + sup_bits_lowest(silent);
            if (is_taken(online, sup_tables_read(tables, native, SUP_COLUMN_MOVE_EVENT, move)) &&
                !sup_reach_add(online,
                               sup_tables_read(tables, native, SUP_COLUMN_MOVE_TARGET, move)))
                return false;
        }
        first += count;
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

SUP_SPECIALISED bool open_pending_states(sup_online_t *online, bool native) {
    const struct sup_tables *tables = &online->tables;
    online->may_be_done = false;
    for (uint32_t place = 0, fetched = 0; place < online->reach_count; place++) {
        for (; native && fetched < online->reach_count; fetched++)
            fetch_moves(tables, online->reach[fetched]);
        const sup_state_t state = online->reach[place];
        const uint32_t rank = sup_tables_read(tables, native, SUP_COLUMN_RANK, state);
        if (rank >= tables->lost_rank)
            return false;
        if (rank == 0) {
            online->may_be_done = true;
            continue;
        }
        const uint32_t first = sup_tables_read(tables, native, SUP_COLUMN_MOVE_ROW, state);
        const uint32_t end = sup_tables_read(tables, native, SUP_COLUMN_MOVE_ROW, state + 1);
        note_moves(online, native, rank, first, end);
        if (!follow_silent_moves(online, native, first, end))
            return false;
    }
    return true;
}

/* Enables the legal events, and checks the values of the other enabled ones. */
static bool judge_possible(sup_online_t *online) {
    const uint32_t limit = value_limit(online);
    bool admissible = true;
    for (uint32_t word = 0; word < online->pattern.word_count; word++) {
        uint32_t legal = 0;
        uint32_t too_high = 0;
        for (uint32_t left = online->possible[word]; left; left &= left - 1) {
            const uint32_t bit = sup_bits_lowest(left);
            uint32_t *worst = &online->worst[32 * word + bit];
            legal |= (uint32_t)(*worst < NOT_LEGAL) << bit;
            too_high |= (uint32_t)(*worst >= (NOT_LEGAL | limit)) << bit;
            *worst &= ~NOT_LEGAL;
        }
        if (online->tables.node_count == 0)
            online->enabled[word] |= legal;
        admissible &= (online->enabled[word] & too_high) == 0;
    }
    return admissible;
}

/* Extends the estimate to its reach as far as pending states go. False if that is not allowed. */
static bool close_pending(sup_online_t *online) {
    if (online->reach_count != online->estimate_count)
        sup_reach_rewind(online);
    forget_possible(online);
    const bool open = SUP_IS_NATIVE(&online->tables) ? open_pending_states(online, true)
                                                     : open_pending_states(online, false);
    return open && judge_possible(online);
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
    return online->possible[word] & ~online->enabled[word] & ~online->rejected[word];
}

static uint32_t priority_of(const sup_online_t *online, sup_event_t event) {
    return event == SUP_NONE ? SUP_NONE
                             : sup_tables_get(&online->tables, SUP_COLUMN_PRIORITY, event);
}

static sup_event_t first_silent_candidate(const sup_online_t *online) {
    sup_event_t best = SUP_NONE;
    for (uint32_t word = 0; word < online->pattern.word_count; word++) {
        uint32_t left = untried_events(online, word) & online->unobservable[word];
        for (; left; left &= left - 1) {
            const sup_event_t event = 32 * word + sup_bits_lowest(left);
            if (online->worst[event] < value_limit(online) &&
                priority_of(online, event) < priority_of(online, best))
                best = event;
        }
    }
    return best;
}

/* An observable event leaves the reach as it is, so its own values decide. */
static void enable_observable_before(sup_online_t *online, uint32_t priority) {
    for (uint32_t word = 0; word < online->pattern.word_count; word++) {
        uint32_t left = untried_events(online, word) & ~online->unobservable[word];
        for (; left; left &= left - 1) {
            const sup_event_t event = 32 * word + sup_bits_lowest(left);
            if (online->worst[event] < value_limit(online) && priority_of(online, event) < priority)
                sup_bits_add(online->enabled, event);
        }
    }
}

/* A larger pattern only adds constraints, so an event that is rejected is not tried again. */
static bool choose_by_rank(sup_online_t *online) {
    for (uint32_t word = 0; word < online->pattern.word_count; word++)
        online->rejected[word] = 0;

    while (close_pending(online)) {
        sup_event_t silent;
        do {
            silent = first_silent_candidate(online);
            enable_observable_before(online, priority_of(online, silent));
            if (silent == SUP_NONE)
                return true;
            copy_mask(online, online->undo, online->enabled);
            sup_bits_add(online->enabled, silent);
        } while (close_pending(online) && !sup_reach_has_silent_cycle(online));

        copy_mask(online, online->enabled, online->undo);
        sup_bits_add(online->rejected, silent);
    }
    return false;
}

static uint32_t edge_rank(const struct sup_tables *tables, uint32_t edge) {
    const uint32_t node = sup_tables_get(tables, SUP_COLUMN_EDGE_NODE, edge);
    return sup_tables_get(tables, SUP_COLUMN_NODE_RANK, node);
}

static bool choose_from_table(sup_online_t *online) {
    const struct sup_tables *tables = &online->tables;
    const uint32_t rank = sup_tables_get(tables, SUP_COLUMN_NODE_RANK, online->node);
    const uint32_t limit = rank > online->level ? rank : online->level;

    struct sup_row choices = sup_tables_row(tables, SUP_COLUMN_CHOICE_ROW, online->node);
    while (choices.first < choices.end &&
           sup_tables_get(tables, SUP_COLUMN_CHOICE_LIMIT, choices.first) > limit)
        choices.first++;
    if (choices.first >= choices.end)
        return false;
    online->choice = choices.first;

    const struct sup_row edges = sup_tables_row(tables, SUP_COLUMN_EDGE_ROW, online->choice);
    for (uint32_t edge = edges.first; edge < edges.end; edge++)
        if (edge_rank(tables, edge) < limit)
            sup_bits_add(online->enabled, sup_tables_get(tables, SUP_COLUMN_EDGE_EVENT, edge));
    if (!close_pending(online))
        return false;

    for (uint32_t edge = edges.first; edge < edges.end; edge++) {
        const sup_event_t event = sup_tables_get(tables, SUP_COLUMN_EDGE_EVENT, edge);
        const bool silent = sup_bits_has(online->unobservable, event);
        online->worst[event] = silent ? rank : edge_rank(tables, edge);
    }
    return true;
}

bool sup_choose_pattern(sup_online_t *online) {
    copy_mask(online, online->enabled, online->uncontrollable);
    if (!(online->tables.node_count ? choose_from_table(online) : choose_by_rank(online)))
        return false;
    return !online->may_be_done || close_accepting(online);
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
