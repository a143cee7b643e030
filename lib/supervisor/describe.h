#ifndef SUP_SUPERVISOR_DESCRIBE_H
#define SUP_SUPERVISOR_DESCRIBE_H

#include "problem/engine.h"

/* Copies a resolved problem's events, tasks and signals. Release them even after a failure. */
int sup_product_describe(sup_product_t *product, const sup_problem_t *problem);
void sup_product_release_description(sup_product_t *product);

/* Appends a plant's signals, in the order in which supervisors number them. */
int sup_signals_list(const sup_des_t *des, uint32_t traits, sup_signals_t *signals);

#endif
