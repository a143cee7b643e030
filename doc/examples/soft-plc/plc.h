/* A soft PLC for the drilling station: read the inputs, step the supervisor, write the coils. */
#ifndef PLC_H
#define PLC_H

#include <stdint.h>

#include "addresses.h"

enum plc_outcome {
    PLC_RUNNING,
    PLC_FINISHED,
    PLC_FAULT,
    PLC_DISCONNECTED
};

struct plc_log {
    unsigned cycles;
    unsigned scans;
    unsigned crowded_scans; /* those with more than one event */
    uint8_t coils[COIL_COUNT];
};

/* Makes `cycles` parts on the station at this loopback port, which must be in its initial state. */
enum plc_outcome plc_run(int port, unsigned cycles, struct plc_log *log);

#endif
