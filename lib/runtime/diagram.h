/*
 * Supervisors on diagram images, within their own files. `reach` holds two vectors of packed slots:
 * the current one and the next. While a move's choices are open, `node` is 1 + its row, the current
 * vector is from before it, and the next has what is known of its outcome. Otherwise that is
 * scratch.
 */
#ifndef SUP_RUNTIME_DIAGRAM_H
#define SUP_RUNTIME_DIAGRAM_H

#include "instructions.h"
#include "kind.h"

/* What a run gives in place of its sum, if it does not end at SUP_END_YES. */
#define SUP_ANSWER_NO (UINT32_MAX)
#define SUP_ANSWER_BY_RANK (UINT32_MAX - 1)

static inline uint32_t sup_vector_words(const struct sup_tables *tables) {
    return tables->counts.reach_bound / 2;
}

static inline uint32_t *sup_next_vector(const sup_online_t *online) {
    return online->reach + sup_vector_words(&online->tables);
}

/* All of a slot's bits, which no value has. It stands for one that is open. */
static inline uint32_t sup_slot_open(const struct sup_tables *tables) {
    return UINT32_MAX >> (32 - SUP_SLOT_BITS(tables->counts));
}

static inline uint32_t sup_slot_get(const struct sup_tables *tables, const uint32_t *vector,
                                    uint32_t slot) {
    const uint32_t bit = slot * SUP_SLOT_BITS(tables->counts);
    return vector[bit / 32] >> bit % 32 & sup_slot_open(tables);
}

static inline uint32_t sup_entry(uint32_t row, enum sup_row_program program) {
    return row * SUP_ROW_PROGRAMS + program;
}

static inline uint32_t sup_entry_get(const struct sup_tables *tables, uint32_t row,
                                     enum sup_row_program program) {
    return sup_tables_get(tables, SUP_COLUMN_ENTRY, sup_entry(row, program));
}

/* Tells whether a row's move may have choices. */
static inline bool sup_row_branches(const struct sup_tables *tables, uint32_t row) {
    return sup_entry_get(tables, row, SUP_PROGRAM_MOVE) - SUP_FIRST_ADDRESS <
           SUP_BRANCHING_COUNT(tables->counts);
}

/* diagram_run.c */

void sup_slot_put(const struct sup_tables *tables, uint32_t *vector, uint32_t slot, uint32_t value);

/* For a test, the address that it goes to. For a write, the value that it gives. */
uint32_t sup_instruction_result(const struct sup_tables *tables, const uint32_t *vector,
                                uint32_t index, uint32_t code);

/* Runs a sup_entry's program in place, by first choices. Returns the sum, or a SUP_ANSWER_. */
uint32_t sup_run(const struct sup_tables *tables, uint32_t *vector, uint32_t entry, uint32_t sum);

/* diagram_choices.c */

/* Begins a move that has choices. If it has just one here, that is taken. */
void sup_choices_open(sup_online_t *online, uint32_t row);

/* Finds the choices that fit what is known. Then tells whether a program of the row has one. */
void sup_choices_mark(const sup_online_t *online);
bool sup_choices_remain(const sup_online_t *online, enum sup_row_program program);

#endif
