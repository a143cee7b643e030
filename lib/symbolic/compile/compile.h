#ifndef SUP_SYMBOLIC_COMPILE_COMPILE_H
#define SUP_SYMBOLIC_COMPILE_COMPILE_H

#include "image/code.h"
#include "problem/engine.h"

/*
 * Fills in programs that are zero but for their context. The product must have a supervisor, and
 * no other thread may be using its diagrams. Release the programs even after a failure.
 */
int sup_symbolic_code(const sup_product_t *product, struct sup_code *code);

/* The slot of an automaton or variable, or SUP_NONE where an observer stands for it. */
uint32_t sup_symbolic_slot(const sup_product_t *product, struct sup_signal part);

/* The engine's `compile`. */
int sup_symbolic_compile(const sup_product_t *product, uint32_t flags, sup_image_t **image);

#endif
