/*
 * Moves whose outcome has to be told. Their program has a path for each outcome, and there may be
 * too many to list. So two passes over the instructions find those on paths that fit what is known.
 */
#include <string.h>

#include "diagram.h"

#ifndef SUP_NO_DIAGRAMS

/* Each address has a byte of these. */
#define ALIVE 1U   /* a path that fits leads from here to the end */
#define TAKEN 2U   /* one does so without turning to a further choice */
#define REACHED 4U /* one leads here from the move's entry */

static uint8_t *marks_of(const sup_online_t *online) {
    return (uint8_t *)online->spare;
}

static bool is_write(uint32_t code) {
    return code % SUP_CODES_PER_SLOT > SUP_IF_EQUAL;
}

void sup_choices_mark(const sup_online_t *online) {
    const struct sup_tables *tables = &online->tables;
    uint8_t *marks = marks_of(online);
    marks[SUP_END_NO] = marks[SUP_END_BY_RANK] = 0;
    marks[SUP_END_YES] = ALIVE;
    for (uint32_t index = 0; index < SUP_BRANCHING_COUNT(tables->counts); index++) {
        const uint32_t code = sup_tables_get(tables, SUP_COLUMN_CODE, index);
        const uint32_t result = sup_instruction_result(tables, online->reach, index, code);
        uint32_t mark;
        if (is_write(code)) {
            const uint32_t known =
                sup_slot_get(tables, sup_next_vector(online), code / SUP_CODES_PER_SLOT);
            mark = marks[sup_tables_get(tables, SUP_COLUMN_OTHER, index)] & ALIVE;
            if ((known == result || known == sup_slot_open(tables)) &&
                marks[sup_tables_get(tables, SUP_COLUMN_NEXT, index)])
                mark = ALIVE | TAKEN;
        } else {
            mark = marks[result] & ALIVE;
        }
        marks[SUP_FIRST_ADDRESS + index] = (uint8_t)mark;
    }
}

bool sup_choices_remain(const sup_online_t *online, enum sup_row_program program) {
    return marks_of(online)[sup_entry_get(&online->tables, online->node - 1, program)] & ALIVE;
}

/*
 * Goes along the paths that fit. At first it gives each slot one of the values that they write.
 * When `comparing`, it opens those that they give another. Returns whether it opened one.
 */
static bool trace_paths(const sup_online_t *online, bool comparing) {
    const struct sup_tables *tables = &online->tables;
    uint8_t *marks = marks_of(online);
    uint32_t address = sup_entry_get(tables, online->node - 1, SUP_PROGRAM_MOVE);
    bool opened = false;
    for (marks[address] |= REACHED; address >= SUP_FIRST_ADDRESS; address--) {
        if (!(marks[address] & REACHED))
            continue;
        const uint32_t index = address - SUP_FIRST_ADDRESS;
        const uint32_t code = sup_tables_get(tables, SUP_COLUMN_CODE, index);
        uint32_t result = sup_instruction_result(tables, online->reach, index, code);
        marks[is_write(code) ? sup_tables_get(tables, SUP_COLUMN_OTHER, index) : result] |= REACHED;
        if (!(marks[address] & TAKEN))
            continue;

        const uint32_t slot = code / SUP_CODES_PER_SLOT;
        if (comparing && sup_slot_get(tables, sup_next_vector(online), slot) != result) {
            result = sup_slot_open(tables);
            opened = true;
        }
        sup_slot_put(tables, sup_next_vector(online), slot, result);
        marks[sup_tables_get(tables, SUP_COLUMN_NEXT, index)] |= REACHED;
    }
    return opened;
}

/* Fills in what the marked choices agree on. Once that is everything, the move is complete. */
static void draw_conclusions(sup_online_t *online) {
    const uint32_t words = sup_vector_words(&online->tables);
    memcpy(sup_next_vector(online), online->reach, (size_t)words * sizeof *online->reach);
    trace_paths(online, false);
    if (trace_paths(online, true))
        return;
    memcpy(online->reach, sup_next_vector(online), (size_t)words * sizeof *online->reach);
    sup_run(&online->tables, online->reach, sup_entry(online->node - 1, SUP_PROGRAM_FOLLOW), 0);
    online->node = 0;
}

void sup_choices_open(sup_online_t *online, uint32_t row) {
    online->node = row + 1;
    memset(sup_next_vector(online), UINT8_MAX,
           (size_t)sup_vector_words(&online->tables) * sizeof *online->reach);
    sup_choices_mark(online);
    if (sup_choices_remain(online, SUP_PROGRAM_MOVE))
        draw_conclusions(online);
}

int sup_diagram_keep(sup_online_t *online, uint32_t signal, uint32_t value) {
    const struct sup_tables *tables = &online->tables;
    const uint32_t slot = sup_signal_get(tables, signal, SUP_SIGNAL_PLACE);
    if (value >= sup_tables_get(tables, SUP_COLUMN_SLOT_SIZE, slot))
        return SUP_FAULT_VALUE;
    sup_slot_put(tables, sup_next_vector(online), slot, value);
    sup_choices_mark(online);

    /* Only the beginning can lose: a command that might is not enabled. */
    if (sup_choices_remain(online, online->node == 1 ? SUP_PROGRAM_WINNING : SUP_PROGRAM_MOVE)) {
        draw_conclusions(online);
        return SUP_FAULT_NONE;
    }
    sup_slot_put(tables, sup_next_vector(online), slot, sup_slot_open(tables));
    return sup_choices_remain(online, SUP_PROGRAM_MOVE) ? SUP_FAULT_LOST : SUP_FAULT_VALUE;
}

#endif
