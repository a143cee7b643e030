/* The explicit engine's explanations: one file for each family of causes. */
#ifndef SUP_EXPLICIT_REASONS_REASONS_H
#define SUP_EXPLICIT_REASONS_REASONS_H

#include "explain/explanation.h"
#include "explicit/explicit.h"

int sup_explain_uncontrollable(sup_explanation_t *explanation);
int sup_explain_ambiguity(sup_explanation_t *explanation);
int sup_explain_blindness(sup_explanation_t *explanation);
int sup_explain_observability(sup_explanation_t *explanation, int observability);
int sup_explain_disabled(sup_explanation_t *explanation, const sup_online_t *online, void **memo);
void sup_forget_game(const sup_product_t *product, void *memo);

/* Says what a move into the broken state, or the start, does. Returns the automaton to blame. */
uint32_t sup_say_breach(sup_explanation_t *explanation, sup_state_t source, sup_event_t event);

static inline sup_task_t sup_task_explained(const sup_explanation_t *explanation,
                                            sup_state_t state) {
    return sup_product_state_task(explanation->product, state);
}

static inline const struct sup_graph *sup_graph_explained(const sup_explanation_t *explanation) {
    return &((const struct sup_explicit *)(const void *)explanation->product)->graph;
}

#endif
