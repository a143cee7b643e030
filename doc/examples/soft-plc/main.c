/* Runs the soft PLC against its simulated station: to the end, and with the connection dropped. */
#include <stdio.h>
#include <string.h>

#include "machine.h"
#include "plc.h"

enum {
    CYCLES = 20,
    DROPS = 8,
    SCANS_BETWEEN_DROPS = 7
};

static bool run(uint32_t seed, unsigned drop_after) {
    static const char *const outcomes[] = {"running", "finished", "fault", "disconnected"};
    static const uint8_t all_off[COIL_COUNT];

    int port;
    struct station *station = station_start(seed, drop_after, &port);
    if (!station) {
        perror("cannot start the station");
        return false;
    }
    struct plc_log plc;
    const enum plc_outcome outcome = plc_run(port, CYCLES, &plc);
    const struct station_log plant = station_finish(station);

    const bool safe = memcmp(plc.coils, all_off, COIL_COUNT) == 0 && plant.late_starts == 0;
    printf("%s after %u scans (%u with several events): %u good parts, %u mishaps, outputs %s\n",
           outcomes[outcome], plc.scans, plc.crowded_scans, plant.good_parts, plant.mishaps,
           safe ? "off" : "ON");
    if (!safe || plant.mishaps)
        return false;
    if (drop_after)
        return outcome == PLC_DISCONNECTED && plant.coils_at_end > 0;
    return outcome == PLC_FINISHED && plant.good_parts == CYCLES && plant.coils_at_end == 0 &&
           plc.crowded_scans > 0;
}

int main(void) {
    bool passed = true;
    for (unsigned i = 0; i <= DROPS; i++)
        passed = run(i + 1, i * SCANS_BETWEEN_DROPS) && passed;
    return passed ? 0 : 1;
}
