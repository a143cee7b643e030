/* Choosing the pattern for an estimate, by either method. */
#include "supervisor.h"

static void copy_mask(const sup_online_t *online, uint32_t *to, const uint32_t *from) {
    for (uint32_t word = 0; word < online->pattern.word_count; word++)
        to[word] = from[word];
}

/* The rank method allows an event that is not legal if its value is below this. */
static uint32_t value_limit(const sup_online_t *online) {
    return online->level < online->tables.lost_rank ? online->level : online->tables.lost_rank;
}

static bool add_targets(sup_online_t *online, uint32_t first, uint32_t end) {
    for (uint32_t move = first; move < end; move++)
        if (!sup_reach_add(online, sup_tables_get(&online->tables, SUP_COLUMN_MOVE_TARGET, move)))
            return false;
    return true;
}

static void note_possible(sup_online_t *online, sup_event_t event, uint32_t value) {
    const uint32_t before = sup_bits_has(online->possible, event) ? online->worst[event] : 0;
    online->worst[event] = value > before ? value : before;
    sup_bits_add(online->possible, event);
}

/* Notes a pending state's events and follows the silent ones. False if one must not be enabled. */
static bool open_pending_state(sup_online_t *online, sup_state_t state, uint32_t rank) {
    const struct sup_tables *tables = &online->tables;
    const bool by_rank = tables->node_count == 0;
    const uint32_t limit = by_rank ? value_limit(online) : tables->lost_rank;
    const struct sup_row row = sup_tables_row(tables, SUP_COLUMN_MOVE_ROW, state);

    for (uint32_t move = row.first; move < row.end;) {
        const uint32_t first = move;
        const sup_event_t event = sup_tables_get(tables, SUP_COLUMN_MOVE_EVENT, move);
        uint32_t value = 0;
        do {
            const sup_state_t target = sup_tables_get(tables, SUP_COLUMN_MOVE_TARGET, move);
            const uint32_t target_rank = sup_tables_get(tables, SUP_COLUMN_RANK, target);
            value = target_rank > value ? target_rank : value;
        } while (++move < row.end && sup_tables_get(tables, SUP_COLUMN_MOVE_EVENT, move) == event);
        note_possible(online, event, value);

        if (by_rank && value < rank)
            sup_bits_add(online->enabled, event);
        else if (!sup_bits_has(online->enabled, event))
            continue;
        else if (value >= limit)
            return false;
        if (sup_bits_has(online->unobservable, event) && !add_targets(online, first, move))
            return false;
    }
    return true;
}

/*
 * Extends the estimate to its reach as far as pending states go; the rank method enables legal
 * events on the way. One pass is enough: in a rank-observable product, an event that is legal at a
 * later state is legal at each earlier one that has it.
 */
static bool close_pending(sup_online_t *online) {
    if (online->reach_count != online->estimate_count)
        sup_reach_rewind(online);
    for (uint32_t word = 0; word < online->pattern.word_count; word++)
        online->possible[word] = 0;

    online->may_be_done = false;
    for (uint32_t place = 0; place < online->reach_count; place++) {
        const sup_state_t state = online->reach[place];
        const uint32_t rank = sup_tables_get(&online->tables, SUP_COLUMN_RANK, state);
        if (rank == 0)
            online->may_be_done = true;
        else if (rank >= online->tables.lost_rank || !open_pending_state(online, state, rank))
            return false;
    }
    return true;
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
                !add_targets(online, move, move + 1))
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
