/*
 * From a solved product to the programs of a diagram image. The vector has a slot for each level,
 * and then one for the phase: 0 once the goal is met, and else 1 + the phase's number.
 */
#ifndef SUP_SYMBOLIC_COMPILE_COMPILER_H
#define SUP_SYMBOLIC_COMPILE_COMPILER_H

#include "symbolic/compile/lower.h"
#include "symbolic/goals/solution.h"
#include "symbolic/symbolic.h"

#define SUP_PHASE_MET 0U

struct sup_compiler {
    struct sup_symbolic *product;
    struct sup_solution *solution; /* NULL for a classical problem that needs none */
    struct sup_lowering lowering;

    /* From the solution, or else from the encoding. */
    uint32_t phase_count;
    sup_dd_t initial;
    const sup_dd_t *moves;
    const sup_dd_t *refused;
    const bool *branches;
    sup_dd_t winning; /* once the goal is met */

    sup_dd_t anywhere; /* holds every vector that a supervisor can have */
    uint32_t phase_slot;
    uint32_t *by_phase; /* per value of that slot: the program being made */
    sup_ids_t relations;
};

/* Joins the programs in `by_phase`. */
static inline uint32_t sup_compile_phases(const struct sup_compiler *compiler) {
    const uint32_t program =
        sup_code_switch(compiler->lowering.code, compiler->phase_slot, compiler->by_phase);
    return program == SUP_ANYWHERE ? SUP_END_NO : program;
}

/* Each fills in some programs of a row. Errors stick. */

/* compile_moves.c */
void sup_compile_beginning(struct sup_compiler *compiler, uint32_t *row);
void sup_compile_move(struct sup_compiler *compiler, sup_event_t event, uint32_t *row);
void sup_compile_start(struct sup_compiler *compiler, sup_task_t task, uint32_t *row);

/* compile_commands.c */
void sup_compile_ranks(struct sup_compiler *compiler, uint32_t *row);
void sup_compile_conditions(struct sup_compiler *compiler, sup_event_t event, uint32_t *row);

#endif
