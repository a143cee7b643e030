/*
 * Functions from states to numbers: diagrams like sets, whose terminals may be any number. The
 * numbers 0 and 1 are SUP_DD_EMPTY and SUP_DD_ALL, so a function that has no others is a set.
 */
#ifndef SUP_DD_FUNCTION_H
#define SUP_DD_FUNCTION_H

#include "dd/dd.h"

#define SUP_DD_OPERATORS 64U

/* One set of diagrams must always be given the same `apply` for one `number`. */
struct sup_dd_operator {
    uint32_t number; /* below SUP_DD_OPERATORS */
    int64_t (*apply)(uint32_t number, int64_t a, int64_t b, int64_t c);
};

sup_dd_t sup_dd_constant(struct sup_dd *dd, int64_t number);

/* Applies an operator state by state. */
sup_dd_t sup_dd_map(struct sup_dd *dd, const struct sup_dd_operator *how, sup_dd_t a, sup_dd_t b,
                    sup_dd_t c);

/* The states in which a function has this value. */
sup_dd_t sup_dd_where(struct sup_dd *dd, sup_dd_t function, int64_t number);

/* The relation that gives a level the function's value, where that is one of the level's. */
sup_dd_t sup_dd_store(struct sup_dd *dd, uint32_t level, sup_dd_t function);

#endif
