/* How uncontrollable moves and starts defeat a supervisor that sees the state. */
#ifndef SUP_SYMBOLIC_REASONS_DEFEAT_H
#define SUP_SYMBOLIC_REASONS_DEFEAT_H

#include "explain/defeat.h"
#include "symbolic/reasons/witness.h"

/*
 * Extends the run from lost states of a phase, which are its end unless its start is SUP_NONE, and
 * leaves the phase in which it then ends. That of the classical problem is done where a state is
 * marked. The cause is SUP_CAUSE_REQUIREMENT, _LOST_STATE, _CYCLE or _COMMANDS_LOSE.
 */
int sup_defeat_find(struct sup_witness *witness, sup_dd_t lost, struct sup_phase *phase,
                    struct sup_defeat *defeat);

/* The states from which the plant could meet the phase's goal, without events of these flags. */
sup_dd_t sup_defeat_hopeful(struct sup_witness *witness, const struct sup_phase *phase,
                            uint8_t barred_flags);

#endif
