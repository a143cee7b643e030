/* The simulated feeder station: a Modbus/TCP server on loopback, in a thread of its own. */
#ifndef MACHINE_H
#define MACHINE_H

#include <stdbool.h>
#include <stdint.h>

struct machine;

/* What the machine has been through by the end of its connection. */
struct machine_log {
    unsigned parts;
    unsigned jams;
    unsigned trips;
    unsigned mishaps;      /* starts with the guard open, and parts fed where they must not be */
    unsigned coils_at_end; /* how many were on when the connection ended */
    bool parked;
};

/*
 * Starts a machine on a port that the system picks, or returns NULL. Its operator orders parts one
 * by one, then has it parked and ends the connection. Unless `drop_after` is 0, the connection
 * drops at the first moment after that many scans at which a coil is on.
 */
struct machine *machine_start(uint32_t seed, unsigned orders, unsigned drop_after, int *port);

/* Waits for the connection to end, and frees the machine. */
struct machine_log machine_finish(struct machine *machine);

#endif
