/* Runs Graphviz's dot, without a shell. */
#ifndef SUPCTL_GRAPHVIZ_H
#define SUPCTL_GRAPHVIZ_H

#include "io/text.h"

/* Lays `dot` out in a format such as "svg", and appends the result to `image`. */
enum status graphviz_render(const sup_buffer_t *dot, const char *format, struct text *image);

#endif
