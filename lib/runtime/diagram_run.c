/* The interpreter of a diagram image's programs. */
#include "diagram.h"

#ifndef SUP_NO_DIAGRAMS

void sup_slot_put(const struct sup_tables *tables, uint32_t *vector, uint32_t slot,
                  uint32_t value) {
    const uint32_t bit = slot * SUP_SLOT_BITS(tables->counts);
    vector[bit / 32] ^= (sup_slot_get(tables, vector, slot) ^ value) << bit % 32;
}

uint32_t sup_instruction_result(const struct sup_tables *tables, const uint32_t *vector,
                                uint32_t index, uint32_t code) {
    const uint32_t operation = code % SUP_CODES_PER_SLOT;
    const uint32_t slot = code / SUP_CODES_PER_SLOT;
    const uint32_t operand = sup_tables_get(tables, SUP_COLUMN_OPERAND, index);
    const uint32_t value = sup_slot_get(tables, vector, slot);
    if (operation <= SUP_IF_EQUAL) {
        const bool holds = operation == SUP_IF_LESS ? value < operand : value == operand;
        return sup_tables_get(tables, holds ? SUP_COLUMN_NEXT : SUP_COLUMN_OTHER, index);
    }
    if (operation != SUP_DO_SHIFT)
        return operand;
    const uint32_t room = sup_tables_get(tables, SUP_COLUMN_SLOT_SIZE, slot) - operand;
    return value < room ? value + operand : value - room;
}

uint32_t sup_run(const struct sup_tables *tables, uint32_t *vector, uint32_t entry, uint32_t sum) {
    uint32_t address = sup_tables_get(tables, SUP_COLUMN_ENTRY, entry);
    while (address >= SUP_FIRST_ADDRESS) {
        const uint32_t index = address - SUP_FIRST_ADDRESS;
        const uint32_t code = sup_tables_get(tables, SUP_COLUMN_CODE, index);
        const uint32_t operation = code % SUP_CODES_PER_SLOT;
        const uint32_t result = sup_instruction_result(tables, vector, index, code);
        if (operation <= SUP_IF_EQUAL) {
            address = result;
            continue;
        }
        if (operation <= SUP_DO_SHIFT)
            sup_slot_put(tables, vector, code / SUP_CODES_PER_SLOT, result);
        else if (operation == SUP_DO_LOAD)
            sum = result;
        else
            sum = operation == SUP_DO_ADD ? sum + result : sum - result;
        address = sup_tables_get(tables, SUP_COLUMN_NEXT, index);
    }
    if (address == SUP_END_YES)
        return sum;
    return address == SUP_END_NO ? SUP_ANSWER_NO : SUP_ANSWER_BY_RANK;
}

#endif
