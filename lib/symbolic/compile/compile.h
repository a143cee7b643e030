/* The symbolic engine's `compile`: a solved product as a diagram image. */
#ifndef SUP_SYMBOLIC_COMPILE_COMPILE_H
#define SUP_SYMBOLIC_COMPILE_COMPILE_H

#include "problem/engine.h"

int sup_symbolic_compile(const sup_product_t *product, uint32_t flags, sup_image_t **image);

#endif
