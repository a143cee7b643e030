#include "sim/sensors.h"

static const struct sup_field *field_of(const struct sup_sensors *sensors, sup_signal_t signal) {
    const struct sup_signal which = sensors->signals.items[signal];
    return which.is_automaton ? &sensors->plant->parts[which.number].field
                              : &sensors->plant->network.variables[which.number].field;
}

static int32_t true_value(const struct sup_sensors *sensors, sup_signal_t signal) {
    int32_t least;
    int32_t greatest;
    sup_online_signal_range(sensors->online, signal, &least, &greatest);
    return (int32_t)((int64_t)least +
                     sup_field_get(field_of(sensors, signal), sensors->plant->key));
}

static void set_value(const struct sup_sensors *sensors, sup_signal_t signal, int32_t value) {
    int32_t least;
    int32_t greatest;
    sup_online_signal_range(sensors->online, signal, &least, &greatest);
    sup_field_set(field_of(sensors, signal), sensors->plant->key,
                  (uint32_t)((int64_t)value - least));
}

/* Tries the values in turn from the true one, and keeps the first that the supervisor takes. */
static void steer(const struct sup_sensors *sensors, sup_signal_t signal) {
    sup_online_t *online = sensors->online;
    int32_t least;
    int32_t greatest;
    sup_online_signal_range(online, signal, &least, &greatest);
    const int32_t first = true_value(sensors, signal);
    int32_t value = first;
    while (sup_online_status(online) == SUP_STATUS_FAULT) {
        value = value == greatest ? least : value + 1;
        if (value == first || sup_online_clear_fault(online))
            return;
        sup_online_tell(online, signal, value);
    }
    set_value(sensors, signal, value);
}

/*
 * A measured plant may have initial states that lose. Only that excuses a refusal, or a value that
 * the supervisor has settled by itself.
 */
const char *sup_sensors_start(const struct sup_sensors *sensors) {
    sup_online_t *online = sensors->online;
    const bool may_refuse = sup_online_traits(online) & SUP_TRAIT_MEASURED;
    for (sup_signal_t signal = 0; signal < sensors->signals.count; signal++) {
        int32_t known;
        if (sup_online_value(online, signal, &known))
            set_value(sensors, signal, known);
        else
            sup_online_tell(online, signal, true_value(sensors, signal));
        if (may_refuse)
            steer(sensors, signal);
        if (sup_online_status(online) == SUP_STATUS_FAULT)
            return "the supervisor refused an initial state";
    }
    return sup_network_is_initial(&sensors->plant->network, sensors->plant->key)
               ? NULL
               : "the supervisor started in a state that is not initial";
}

static void report_change(const struct sup_sensors *sensors, sup_event_t event) {
    uint32_t place;
    const uint32_t input = sup_change_input(sensors->plant->des, event, &place);
    sup_signal_t signal = 0;
    while (sensors->signals.items[signal].number != input)
        signal++;
    sup_online_tell(sensors->online, signal, true_value(sensors, signal));
}

const char *sup_sensors_report(const struct sup_sensors *sensors, sup_event_t event) {
    sup_online_t *online = sensors->online;
    if (event < sup_des_event_count(sensors->plant->des))
        sup_observe(online, event);
    else
        report_change(sensors, event);

    for (sup_signal_t signal = 0; signal < sensors->signals.count; signal++) {
        const bool follows = sup_online_status(online) == SUP_STATUS_RUNNING ||
                             (sup_online_status(online) == SUP_STATUS_DONE &&
                              sup_online_traits(online) & SUP_TRAIT_LASTING);
        int32_t known;
        if (!follows)
            break;
        if (!sup_online_value(online, signal, &known))
            sup_online_tell(online, signal, true_value(sensors, signal));
        else if (known != true_value(sensors, signal))
            return "the supervisor has a wrong value for a signal";
    }
    return NULL;
}
