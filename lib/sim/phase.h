/* The true phase of a simulation: the goal that is pending, and the state of its automaton. */
#ifndef SUP_SIM_PHASE_H
#define SUP_SIM_PHASE_H

#include "logic/conjuncts.h"
#include "problem/atoms.h"
#include "problem/problem.h"
#include "sim/plant.h"

struct sup_phase_goal {
    const sup_spec_t *spec; /* NULL where the problem has no first goal */
    sup_dfas_t parts;       /* empty unless the whole automaton was put off */
    struct sup_meaning *meanings;
};

struct sup_true_phase {
    struct sup_plant *plant;
    SUP_ARRAY(struct sup_phase_goal) goals; /* the tasks, then the first goal */
    bool *letter;
    uint32_t *states; /* per automaton of the pending goal */
    size_t most_states;

    const struct sup_phase_goal *pending; /* NULL once it is met */
    sup_task_t task;                      /* the latest to start, or SUP_NONE */
};

/* Completes a phase that has its plant. Release it even after a failure. */
int sup_phase_compile(struct sup_true_phase *phase, const sup_problem_t *problem);
void sup_phase_release(struct sup_true_phase *phase);

/*
 * Each follows the plant, also in its product: to the first goal (SUP_NONE) or a task's start, or
 * over the move just made. They return NULL, or what has gone wrong.
 */
const char *sup_phase_begin(struct sup_true_phase *phase, sup_task_t task);
const char *sup_phase_follow(struct sup_true_phase *phase, sup_event_t event);

#endif
