#include "plc.h"

#include <modbus.h>
#include <string.h>
#include <sup/online.h>
#include <time.h>

#include "drill.h"

enum {
    SCAN_NANOSECONDS = 200000,
    RESPONSE_SECONDS = 2
};

/* Edges that come in the same scan are reported in this order: causes before their effects. */
static const struct edge {
    enum input input;
    uint8_t level;
    sup_event_t event;
} edges[] = {
    {INPUT_PART, 1, DRILL_EVENT_arrive},       {INPUT_CLAMP_VALVE, 1, DRILL_EVENT_close},
    {INPUT_CLAMP_VALVE, 0, DRILL_EVENT_open},  {INPUT_FEED_MOTOR, 1, DRILL_EVENT_feed},
    {INPUT_EJECTOR, 1, DRILL_EVENT_eject},     {INPUT_CLAMPED, 1, DRILL_EVENT_clamped},
    {INPUT_CLAMPED, 0, DRILL_EVENT_unclamped}, {INPUT_BOTTOM, 1, DRILL_EVENT_through},
    {INPUT_BOTTOM, 0, DRILL_EVENT_retracted},  {INPUT_PART, 0, DRILL_EVENT_gone},
};

static const sup_event_t coil_events[COIL_COUNT] = {
    [COIL_CLOSE] = DRILL_EVENT_close,
    [COIL_OPEN] = DRILL_EVENT_open,
    [COIL_FEED] = DRILL_EVENT_feed,
    [COIL_EJECT] = DRILL_EVENT_eject,
};

struct plc {
    _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t memory[DRILL_MEMORY_SIZE];
    sup_online_t *online;
    modbus_t *modbus;
    uint8_t inputs[INPUT_COUNT];
    unsigned cycles_wanted;
    struct plc_log *log;
};

static void observe(struct plc *plc, sup_event_t event) {
    if (sup_online_status(plc->online) == SUP_STATUS_DONE)
        return;
    sup_observe(plc->online, event);

    /* The goal ends in the initial state. Reset at once: the next edge is the next cycle's. */
    if (sup_online_status(plc->online) == SUP_STATUS_DONE &&
        ++plc->log->cycles < plc->cycles_wanted)
        sup_online_reset(plc->online);
}

/* A command is observed when the station is seen to start it, not when its coil is set. */
static void observe_edges(struct plc *plc, const uint8_t inputs[INPUT_COUNT]) {
    unsigned count = 0;
    for (const struct edge *edge = edges; edge < edges + sizeof edges / sizeof *edges; edge++) {
        if (inputs[edge->input] == edge->level && plc->inputs[edge->input] != edge->level) {
            observe(plc, edge->event);
            count++;
        }
    }
    memcpy(plc->inputs, inputs, INPUT_COUNT);
    plc->log->crowded_scans += count > 1;
}

static enum plc_outcome scan(struct plc *plc) {
    uint8_t inputs[INPUT_COUNT];
    if (modbus_read_input_bits(plc->modbus, 0, INPUT_COUNT, inputs) != INPUT_COUNT)
        return PLC_DISCONNECTED;
    observe_edges(plc, inputs);

    /* At a fault, and at done with hold, the pattern itself turns every coil off. */
    for (int coil = 0; coil < COIL_COUNT; coil++)
        plc->log->coils[coil] =
            sup_pattern_enables(sup_online_pattern(plc->online), coil_events[coil]);
    if (modbus_write_bits(plc->modbus, 0, COIL_COUNT, plc->log->coils) != COIL_COUNT)
        return PLC_DISCONNECTED;

    plc->log->scans++;
    const int status = sup_online_status(plc->online);
    if (status == SUP_STATUS_RUNNING)
        return PLC_RUNNING;
    return status == SUP_STATUS_DONE ? PLC_FINISHED : PLC_FAULT;
}

static enum plc_outcome scan_to_the_end(struct plc *plc) {
    const struct timespec pause = {.tv_nsec = SCAN_NANOSECONDS};
    enum plc_outcome outcome;
    while ((outcome = scan(plc)) == PLC_RUNNING)
        nanosleep(&pause, NULL);

    /* Edges may have been missed, so the estimate is void: do not reconnect and carry on. */
    if (outcome == PLC_DISCONNECTED)
        memset(plc->log->coils, 0, COIL_COUNT);
    return outcome;
}

enum plc_outcome plc_run(int port, unsigned cycles, struct plc_log *log) {
    struct plc plc = {.cycles_wanted = cycles, .log = log};
    *log = (struct plc_log){0};
    if (sup_online_init(plc.memory, sizeof plc.memory, drill_image, sizeof drill_image,
                        &plc.online))
        return PLC_FAULT;
    sup_online_set_hold(plc.online, true);

    plc.modbus = modbus_new_tcp("127.0.0.1", port);
    if (!plc.modbus)
        return PLC_DISCONNECTED;
    modbus_set_response_timeout(plc.modbus, RESPONSE_SECONDS, 0);
    const enum plc_outcome outcome =
        modbus_connect(plc.modbus) == 0 ? scan_to_the_end(&plc) : PLC_DISCONNECTED;
    modbus_close(plc.modbus);
    modbus_free(plc.modbus);
    return outcome;
}
