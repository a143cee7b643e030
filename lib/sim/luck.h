/*
 * A plant with dozens of free sensors is fair, and yet by mere chance it would take ages to have
 * them all as a goal needs them. So the random plant helps now and then.
 */
#ifndef SUP_SIM_LUCK_H
#define SUP_SIM_LUCK_H

#include "sim/plant.h"

/*
 * Under fairness, once a supervisor on diagrams is at level 0: in every other step, one of the
 * listed events that bring the goal nearer. Otherwise SUP_NONE.
 */
sup_event_t sup_plant_find_luck(struct sup_plant *plant, const sup_online_t *online);

#endif
