/* An estimate as a vector: following events, and judging each command on its own. */
#include <string.h>

#include "diagram.h"

#ifndef SUP_NO_DIAGRAMS

static uint32_t ask(const sup_online_t *online, uint32_t row, enum sup_row_program program) {
    return sup_run(&online->tables, online->reach, sup_entry(row, program), 0);
}

static void make_move(const struct sup_tables *tables, uint32_t *vector, uint32_t row) {
    sup_run(tables, vector, sup_entry(row, SUP_PROGRAM_MOVE), 0);
    sup_run(tables, vector, sup_entry(row, SUP_PROGRAM_FOLLOW), 0);
}

static void take_row(sup_online_t *online, uint32_t row) {
    online->node = 0;
    if (sup_row_branches(&online->tables, row))
        sup_choices_open(online, row);
    else
        make_move(&online->tables, online->reach, row);
}

void sup_diagram_begin(sup_online_t *online) {
    memset(online->reach, 0, (size_t)sup_vector_words(&online->tables) * sizeof *online->reach);
    take_row(online, 0);
}

int sup_diagram_possible(const sup_online_t *online, sup_event_t event) {
    const uint32_t doubt = ask(online, event + 1, SUP_PROGRAM_POSSIBLE);
    return doubt < SUP_POSSIBLE_REACH ? SUP_POSSIBLE_REACH - (int)doubt : SUP_POSSIBLE_NOWHERE;
}

int sup_diagram_advance(sup_online_t *online, sup_event_t event) {
    if (sup_diagram_possible(online, event) == SUP_POSSIBLE_NOWHERE)
        return SUP_FAULT_IMPOSSIBLE;
    take_row(online, event + 1);
    return SUP_FAULT_NONE;
}

uint32_t sup_diagram_value(const sup_online_t *online, uint32_t signal) {
    const struct sup_tables *tables = &online->tables;
    const uint32_t *vector = online->node ? sup_next_vector(online) : online->reach;
    const uint32_t value =
        sup_slot_get(tables, vector, sup_signal_get(tables, signal, SUP_SIGNAL_PLACE));
    return online->node && value == sup_slot_open(tables) ? SUP_NONE : value;
}

uint32_t sup_diagram_rank(const sup_online_t *online) {
    return online->node ? SUP_INFINITE : ask(online, 0, SUP_PROGRAM_RANK);
}

static uint32_t value_of(const sup_online_t *online, uint32_t row, uint32_t rank) {
    const struct sup_tables *tables = &online->tables;
    const uint32_t value = sup_run(tables, online->reach, sup_entry(row, SUP_PROGRAM_VALUE), rank);
    if (value != SUP_ANSWER_BY_RANK)
        return value;
    memcpy(sup_next_vector(online), online->reach,
           (size_t)sup_vector_words(tables) * sizeof *online->reach);
    make_move(tables, sup_next_vector(online), row);
    return sup_run(tables, sup_next_vector(online), sup_entry(0, SUP_PROGRAM_RANK), 0);
}

/* Returns the entry of `worst` for a command that is possible. */
static uint32_t judge_command(const sup_online_t *online, uint32_t row, uint32_t rank) {
    const uint32_t value = value_of(online, row, rank);
    if (value == SUP_ANSWER_NO)
        return SUP_LOSES;
    const uint32_t worst = SUP_AT_PENDING | (value < SUP_WORST_RANK ? value : SUP_WORST_RANK);
    const uint32_t legal = ask(online, row, SUP_PROGRAM_LEGAL);
    if (legal == SUP_ANSWER_BY_RANK ? value < rank : legal != SUP_ANSWER_NO)
        return worst | SUP_LEGAL;
    if (value == 0) /* no pending state has it */
        return 0;
    return value < online->level ? worst : worst | SUP_TOO_HIGH;
}

static void choose_commands(sup_online_t *online, uint32_t rank) {
    for (sup_event_t event = 0; event < online->pattern.event_count; event++) {
        if (sup_bits_has(online->uncontrollable, event) ||
            sup_diagram_possible(online, event) == SUP_POSSIBLE_NOWHERE)
            continue;
        sup_bits_add(online->possible, event);
        online->worst[event] = judge_command(online, event + 1, rank);
        if (online->worst[event] < SUP_TOO_HIGH)
            sup_bits_add(online->enabled, event);
    }
}

bool sup_diagram_settle(sup_online_t *online) {
    const struct sup_tables *tables = &online->tables;
    memset(online->possible, 0, (size_t)online->mask_words * sizeof *online->possible);
    memset(online->worst, 0, (size_t)online->pattern.event_count * sizeof *online->worst);
    online->open = online->node != 0;
    online->estimate_count = sup_vector_words(tables) << online->open;
    if (online->open) {
        sup_choices_mark(online);
        const bool fits = sup_choices_remain(online, SUP_PROGRAM_MOVE);
        online->may_be_done = online->done = fits && !sup_choices_remain(online, SUP_PROGRAM_UNMET);
        return fits;
    }

    const uint32_t rank = sup_diagram_rank(online);
    online->done = rank == 0;
    online->may_be_done = online->done || ask(online, 0, SUP_PROGRAM_MAY_BE_DONE) == 0;
    if (rank == SUP_INFINITE)
        return false;
    if (!sup_online_has_ended(online))
        choose_commands(online, rank);
    return true;
}

#endif
