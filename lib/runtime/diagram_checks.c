/* The checks that keep a diagram image's programs within the image and the vector, and end them. */
#include "diagram.h"
#include "stored.h"

#ifndef SUP_NO_DIAGRAMS

/* With more, a slot's place in bits could overflow. */
#define MOST_SLOTS (UINT32_C(1) << 26)

static bool slots_fit(const struct sup_tables *tables) {
    const uint32_t count = SUP_SLOT_COUNT(tables->counts);
    const uint32_t bits = SUP_SLOT_BITS(tables->counts);
    if (count > MOST_SLOTS || bits - 1 >= 32 || (bits & (bits - 1)) ||
        tables->counts.reach_bound != 2 * sup_bits_words(count * bits))
        return false;
    for (uint32_t slot = 0; slot < count; slot++)
        if (sup_tables_get(tables, SUP_COLUMN_SLOT_SIZE, slot) - 1 >= sup_slot_open(tables))
            return false;
    for (uint32_t signal = 0; signal < tables->counts.signals; signal++)
        if (sup_signal_get(tables, signal, SUP_SIGNAL_PLACE) >= count)
            return false;
    return true;
}

static bool instruction_fits(const struct sup_tables *tables, uint32_t index) {
    const uint32_t code = sup_tables_get(tables, SUP_COLUMN_CODE, index);
    const uint32_t operation = code % SUP_CODES_PER_SLOT;
    const uint32_t slot = code / SUP_CODES_PER_SLOT;
    if (slot >= SUP_SLOT_COUNT(tables->counts) ||
        sup_tables_get(tables, SUP_COLUMN_NEXT, index) >= SUP_FIRST_ADDRESS + index ||
        sup_tables_get(tables, SUP_COLUMN_OTHER, index) >= SUP_FIRST_ADDRESS + index)
        return false;
    if (operation >= SUP_DO_ADD)
        return operation < SUP_OPERATION_COUNT && index >= SUP_BRANCHING_COUNT(tables->counts);
    return sup_tables_get(tables, SUP_COLUMN_OPERAND, index) <
           sup_tables_get(tables, SUP_COLUMN_SLOT_SIZE, slot);
}

static bool row_fits(const struct sup_tables *tables, uint32_t row) {
    for (uint32_t program = 0; program < SUP_ROW_PROGRAMS; program++) {
        const bool is_choice =
            program == SUP_PROGRAM_UNMET || (row == 0 && program == SUP_PROGRAM_WINNING);
        const uint32_t count =
            is_choice ? SUP_BRANCHING_COUNT(tables->counts) : SUP_INSTRUCTION_COUNT(tables->counts);
        if (sup_entry_get(tables, row, (enum sup_row_program)program) >= SUP_FIRST_ADDRESS + count)
            return false;
    }
    return true;
}

bool sup_diagram_is_sound(const struct sup_tables *tables) {
    if (!slots_fit(tables) ||
        SUP_BRANCHING_COUNT(tables->counts) > SUP_INSTRUCTION_COUNT(tables->counts))
        return false;
    for (uint32_t index = 0; index < SUP_INSTRUCTION_COUNT(tables->counts); index++)
        if (!instruction_fits(tables, index))
            return false;
    for (uint32_t row = 0; row <= tables->counts.events; row++)
        if (!row_fits(tables, row))
            return false;
    return true;
}

bool sup_diagram_can_hold(const struct sup_tables *tables, uint32_t node, const uint8_t *words,
                          uint32_t count) {
    const bool open = node != 0;
    if (count != sup_vector_words(tables) << open ||
        (open && (node - 1 > tables->counts.events || !sup_row_branches(tables, node - 1))))
        return false;
    for (uint32_t vector = 0; vector <= open; vector++) {
        for (uint32_t slot = 0; slot < SUP_SLOT_COUNT(tables->counts); slot++) {
            const uint32_t bit = slot * SUP_SLOT_BITS(tables->counts);
            const uint32_t word = sup_word_get(words, vector * sup_vector_words(tables) + bit / 32);
            const uint32_t value = word >> bit % 32 & sup_slot_open(tables);
            if (value >= sup_tables_get(tables, SUP_COLUMN_SLOT_SIZE, slot) &&
                (vector == 0 || value != sup_slot_open(tables)))
                return false;
        }
    }
    return true;
}

#endif
