/* The model's expressions as diagrams. Errors stick in the encoding's diagrams. */
#ifndef SUP_SYMBOLIC_EXPRESSIONS_H
#define SUP_SYMBOLIC_EXPRESSIONS_H

#include "dd/function.h"
#include "symbolic/encoding.h"

/* An expression's value in each state, SUP_UNDEFINED included. */
sup_dd_t sup_encoding_function(struct sup_encoding *encoding, sup_expr_t expression);

/* Where a boolean expression is true or undefined. */
sup_dd_t sup_encoding_not_false(struct sup_encoding *encoding, sup_expr_t expression);

/* The place that an update gives its variable: -1 outside its range, or SUP_UNDEFINED. */
sup_dd_t sup_encoding_places(struct sup_encoding *encoding, struct sup_update update);

/* Where two functions are defined and differ. */
sup_dd_t sup_encoding_differ(struct sup_encoding *encoding, sup_dd_t a, sup_dd_t b);

#endif
