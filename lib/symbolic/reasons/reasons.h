/* The symbolic engine's explanations, as in struct sup_engine. */
#ifndef SUP_SYMBOLIC_REASONS_REASONS_H
#define SUP_SYMBOLIC_REASONS_REASONS_H

#include "problem/engine.h"

int sup_symbolic_explain_failure(sup_explanation_t *explanation);
int sup_symbolic_explain_observability(sup_explanation_t *explanation, int observability);
int sup_symbolic_explain_disabled(sup_explanation_t *explanation, const sup_online_t *online,
                                  void **memo);
void sup_symbolic_forget(const sup_product_t *product, void *memo);

#endif
