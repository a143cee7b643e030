/* A plant with variables as one automaton, for formats that have none. */
#ifndef SUP_MODEL_EXPANSION_H
#define SUP_MODEL_EXPANSION_H

#include "model/des.h"

/*
 * Makes a plant whose one automaton is the reachable composition of all that is in use,
 * requirements too. Each change of an input is an event. All that is refused or forbidden leads to
 * one state without a way out, which is not marked. Free the plant even after a failure.
 */
int sup_des_expand(const sup_des_t *des, sup_des_t **expanded);

#endif
