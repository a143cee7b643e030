/* Tells a simulation's supervisor the true values of its signals. */
#ifndef SUP_SIM_SENSORS_H
#define SUP_SIM_SENSORS_H

#include "problem/engine.h"
#include "sim/plant.h"

struct sup_sensors {
    struct sup_plant *plant;
    sup_online_t *online;
    sup_signals_t signals;
};

/* Each returns NULL, or what has gone wrong. */

/* Moves the plant to another initial state if the supervisor refuses to start in this one. */
const char *sup_sensors_start(const struct sup_sensors *sensors);

/* Reports an observable event or the change of an input, and settles what that leaves open. */
const char *sup_sensors_report(const struct sup_sensors *sensors, sup_event_t event);

#endif
