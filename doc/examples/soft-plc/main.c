/* Runs the soft PLC against its simulated machine: to the end, and with the connection dropped. */
#include <stdio.h>

#include "machine.h"
#include "plc.h"

enum {
    ORDERS = 40,
    DROPS = 8,
    SCANS_BETWEEN_DROPS = 37
};

static bool run(uint32_t seed, unsigned drop_after) {
    int port;
    struct machine *machine = machine_start(seed, ORDERS, drop_after, &port);
    if (!machine) {
        perror("cannot start the machine");
        return false;
    }
    const struct plc_log plc = plc_run(port);
    const struct machine_log plant = machine_finish(machine);

    const char *outcome = plant.parked ? "parked" : "disconnected";
    printf("%s after %u scans: %u parts, %u jams, %u trips, %u mishaps\n",
           plc.faulted ? "fault" : outcome, plc.scans, plant.parts, plant.jams, plant.trips,
           plant.mishaps);
    if (plc.faulted || plant.mishaps)
        return false;
    if (drop_after)
        return plant.coils_at_end > 0 && plant.parts < ORDERS;
    const bool agree =
        plc.deliveries == plant.parts && plc.jams == plant.jams && plc.trips == plant.trips;
    return agree && plant.parked && plant.parts == ORDERS && plant.jams > 0 && plant.trips > 0;
}

int main(void) {
    bool passed = true;
    for (unsigned i = 0; i <= DROPS; i++)
        passed = run(i + 1, i * SCANS_BETWEEN_DROPS) && passed;
    return passed ? 0 : 1;
}
