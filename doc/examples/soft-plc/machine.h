/* The simulated drilling station: a Modbus/TCP server on loopback, in a thread of its own. */
#ifndef STATION_H
#define STATION_H

#include <stdbool.h>
#include <stdint.h>

struct station;

/* What the station has seen by the end of its connection. */
struct station_log {
    unsigned good_parts;
    unsigned mishaps;      /* parts ejected undrilled, and actions that were dangerous */
    unsigned coils_at_end; /* how many were on when the connection ended */
    unsigned late_starts;  /* actions started after that */
};

/*
 * Starts a station on a port that the system picks, or returns NULL. Unless `drop_after` is 0, it
 * drops the connection at the first moment after that many scans at which a coil is on.
 */
struct station *station_start(uint32_t seed, unsigned drop_after, int *port);

/* Waits for the connection to end, and frees the station. */
struct station_log station_finish(struct station *station);

#endif
