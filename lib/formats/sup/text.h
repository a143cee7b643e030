/* Expressions that come as text of their own, from a program or inside a formula. */
#ifndef SUP_FORMATS_SUP_TEXT_H
#define SUP_FORMATS_SUP_TEXT_H

#include "model/des.h"

/* Parses a boolean expression over the automata in use. Sets *column where it fails. */
int sup_condition_parse(const sup_des_t *des, const char *text, sup_expr_t *expression,
                        uint32_t *column);

#endif
