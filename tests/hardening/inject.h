/*
 * Runs an operation again and again, each time with one fault: allocation 1, 2, 3, ... is refused,
 * the memory limit lies just below each new peak, or progress call 1, 2, 3, ... cancels.
 *
 * The operation must then give the fault's error and a message, and change nothing. Tried again,
 * it must give what it gives undisturbed, and nothing may leak.
 */
#ifndef TESTS_HARDENING_INJECT_H
#define TESTS_HARDENING_INJECT_H

#include "scene.h"

typedef int (*operation_fn)(struct scene *scene);

/* Returns the number of faults that were tried. */
size_t inject_faults(operation_fn operation, enum stage stage, struct input input);

/* For inputs that are large enough to report progress within a phase. */
size_t inject_cancellations(operation_fn operation, enum stage stage, struct input input);

#endif
