#include "plc.h"

#include <modbus.h>

#include "addresses.h"
#include "station.h"

enum {
    RESPONSE_SECONDS = 2
};

static bool read_inputs(modbus_t *modbus, struct station_inputs *inputs) {
    uint8_t bits[INPUT_COUNT];
    if (modbus_read_input_bits(modbus, 0, INPUT_COUNT, bits) != INPUT_COUNT)
        return false;
    *inputs = (struct station_inputs){
        .front = bits[INPUT_FRONT],
        .home = bits[INPUT_HOME],
        .eye = bits[INPUT_EYE],
        .overload = bits[INPUT_OVERLOAD],
        .door = bits[INPUT_DOOR],
        .lamps = bits[INPUT_LAMPS],
        .order = bits[INPUT_ORDER],
        .rest = bits[INPUT_REST],
        .jog = bits[INPUT_JOG],
    };
    return true;
}

static bool write_outputs(modbus_t *modbus, const struct station_outputs *outputs) {
    const uint8_t bits[COIL_COUNT] = {[COIL_VALVE] = outputs->valve, [COIL_MOTOR] = outputs->motor};
    return modbus_write_bits(modbus, 0, COIL_COUNT, bits) == COIL_COUNT;
}

static void count_events(const sup_scan_t *scan, struct plc_log *log) {
    sup_event_t event;
    for (uint32_t i = 0; (event = sup_scan_event(scan, i)) != SUP_NONE; i++) {
        log->deliveries += event == STATION_EVENT_deliver;
        log->jams += event == STATION_EVENT_jam;
        log->trips += event == STATION_EVENT_trip;
    }
}

/* Once the connection is lost, edges may have been missed: do not reconnect and carry on. */
static void control(struct station_controller *station, modbus_t *modbus, struct plc_log *log) {
    struct station_inputs inputs;
    struct station_outputs outputs;
    /* A real PLC reads its clock and waits for the next cycle. This one's wraps after a second. */
    uint32_t now = UINT32_MAX - 1000;
    while (!log->faulted && read_inputs(modbus, &inputs)) {
        log->faulted = station_scan(station, now, &inputs, &outputs) == SUP_STATUS_FAULT;
        log->scans++;
        count_events(station->scan, log);
        if (!write_outputs(modbus, &outputs))
            return;
        now += CYCLE_MILLISECONDS;
    }
}

struct plc_log plc_run(int port) {
    struct station_controller station;
    struct plc_log log = {.faulted = station_init(&station) != 0};
    modbus_t *modbus = modbus_new_tcp("127.0.0.1", port);
    if (!modbus)
        return log;
    modbus_set_response_timeout(modbus, RESPONSE_SECONDS, 0);
    if (modbus_connect(modbus) == 0)
        control(&station, modbus, &log);
    modbus_close(modbus);
    modbus_free(modbus);
    return log;
}
