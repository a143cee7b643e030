/* How uncontrollable moves and starts defeat a supervisor that sees the state. */
#ifndef SUP_SYMBOLIC_REASONS_DEFEAT_H
#define SUP_SYMBOLIC_REASONS_DEFEAT_H

#include "symbolic/reasons/witness.h"

struct sup_defeat {
    int cause;
    struct sup_run run; /* its start is SUP_NONE until it has one */
    size_t first;       /* the moves of the run that came before */
    size_t loop_start;  /* of a cycle */
    /* The phase at the run's end. For the classical problem, one whose goal is a marked state. */
    struct sup_phase phase;
    sup_task_t task;
};

/*
 * Extends the run from lost states of its phase, or from its end if it has one. A breach leaves
 * the run with the event that commits it, and no target. Where every command loses, the cause is
 * SUP_CAUSE_COMMANDS_LOSE.
 */
int sup_defeat_find(struct sup_witness *witness, sup_dd_t lost, struct sup_defeat *defeat);

/* The states from which the plant could meet the phase's goal, without events of these flags. */
sup_dd_t sup_defeat_hopeful(struct sup_witness *witness, const struct sup_phase *phase,
                            uint8_t barred_flags);

#endif
