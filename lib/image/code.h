/*
 * Building the programs of a diagram image. Equal instructions are shared. The first error sticks
 * and later calls give SUP_END_NO, so check once.
 */
#ifndef SUP_IMAGE_CODE_H
#define SUP_IMAGE_CODE_H

#include <sup/image.h>

#include "base/lists.h"
#include "runtime/instructions.h"
#include "runtime/tables.h"

/* As the target for a value: the slot cannot have it there, so any target will do. */
#define SUP_ANYWHERE SUP_NONE

struct sup_instruction {
    uint32_t operation;
    uint32_t slot;
    uint32_t operand;
    uint32_t next;
    uint32_t other;
};

/* Adjacent values of a slot that have the same target. */
struct sup_case {
    uint32_t first;
    uint32_t target;
};

/* Zero all but the context to begin. */
struct sup_code {
    sup_ctx_t *ctx;
    int error;
    sup_ids_t sizes;        /* per slot: how many values it has */
    sup_ids_t signal_slots; /* per signal; the slot holds its value less its lowest */
    sup_ids_t entries;      /* per row and enum sup_row_program */
    sup_ids_t branching;    /* those of them that may have several outcomes */

    struct sup_lists instructions;
    SUP_ARRAY(struct sup_case) cases;
};

void sup_code_release(struct sup_code *code);

/* Makes the result of another call stick, unless an error does. Returns whether none does. */
bool sup_code_check(struct sup_code *code, int error);

/* Returns the instruction's address. */
uint32_t sup_code_put(struct sup_code *code, struct sup_instruction instruction);

struct sup_instruction sup_code_get(const struct sup_code *code, uint32_t address);

/* Each returns a program that goes on at `next`. */
uint32_t sup_code_set(struct sup_code *code, uint32_t slot, uint32_t value, uint32_t next);
uint32_t sup_code_add(struct sup_code *code, uint32_t amount, uint32_t next);

/* Goes to the target for the slot's value. Returns SUP_ANYWHERE if every target is that. */
uint32_t sup_code_switch(struct sup_code *code, uint32_t slot, const uint32_t *targets);

/*
 * Stores what the entries reach as an image. `described` gives the events, tasks, signals, names
 * and the least deadline.
 */
int sup_code_encode(const struct sup_code *code, const struct sup_tables *described, int method,
                    uint32_t flags, sup_image_t **image);

/* One past the highest address. */
static inline uint32_t sup_code_end(const struct sup_code *code) {
    return SUP_FIRST_ADDRESS + sup_lists_count(&code->instructions);
}

#endif
