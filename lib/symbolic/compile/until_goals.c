/* No product has a solution yet, so these are never called. The solver's own replace them. */
#include "symbolic/goals/solution.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"
#define WEAK __attribute__((weak))

WEAK int sup_solution_followers(struct sup_solution *solution, uint32_t phase, uint32_t event,
                                sup_ids_t *relations) {
    return SUP_ERR_UNSUPPORTED;
}
WEAK int sup_solution_starters(struct sup_solution *solution, uint32_t phase,
                               sup_ids_t *relations) {
    return SUP_ERR_UNSUPPORTED;
}
WEAK sup_dd_t sup_solution_possible(struct sup_solution *solution, uint32_t event, bool surely) {
    return SUP_DD_EMPTY;
}
WEAK sup_dd_t sup_solution_may_be_met(struct sup_solution *solution, uint32_t phase) {
    return SUP_DD_EMPTY;
}
WEAK bool sup_solution_needs_tables(const struct sup_solution *solution, uint32_t event) {
    return false;
}
WEAK int sup_solution_judge(struct sup_solution *solution, uint32_t phase, uint32_t event,
                            struct sup_judgement *judgement) {
    return SUP_ERR_UNSUPPORTED;
}
