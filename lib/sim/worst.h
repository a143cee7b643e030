/* The worst-case plant: a search of the closed loop for the run with the most observations. */
#ifndef SUP_SIM_WORST_H
#define SUP_SIM_WORST_H

#include "sim/plant.h"

struct sup_worst_run {
    SUP_ARRAY(struct sup_plant_move) moves; /* from its last observation back to its start */
    bool cut_short;                         /* so another run may have more observations */
};

/* Replaces `run`, for a plant with a product. The supervisor is at its start before and after. */
int sup_worst_find_run(const struct sup_plant *plant, sup_online_t *online,
                       struct sup_worst_run *run);

/* Gives the run's move of that number, and past its end one of those that look worst. */
struct sup_plant_move sup_worst_choose(struct sup_plant *plant, const sup_online_t *online,
                                       const struct sup_worst_run *run, uint64_t number);

#endif
