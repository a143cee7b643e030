/* A soft PLC for the feeder station: read the inputs, run the generated scan, write the coils. */
#ifndef PLC_H
#define PLC_H

#include <stdbool.h>

struct plc_log {
    unsigned scans;
    unsigned deliveries;
    unsigned jams;
    unsigned trips;
    bool faulted;
};

/* Controls the machine at this loopback port, from its initial state until the connection ends. */
struct plc_log plc_run(int port);

#endif
