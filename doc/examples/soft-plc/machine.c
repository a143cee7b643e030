#include "machine.h"

#include <modbus.h>
#include <netinet/in.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "addresses.h"

enum {
    WATCHDOG_SECONDS = 5,
    TICKS_AFTER_THE_END = 100
};

struct station {
    modbus_t *modbus;
    modbus_mapping_t *io;
    int listener;
    pthread_t thread;
    unsigned short random[3];
    unsigned drop_after;
    bool drilled;
    struct station_log log;
};

/* Starts the coil's action if that is physically possible. Whether it is wise is not checked. */
static bool start_action(struct station *station, enum coil coil) {
    uint8_t *inputs = station->io->tab_input_bits;
    const bool loose = !inputs[INPUT_CLAMP_VALVE] && !inputs[INPUT_CLAMPED];
    const bool tight = inputs[INPUT_CLAMP_VALVE] && inputs[INPUT_CLAMPED];
    if (!station->io->tab_bits[coil] || !inputs[INPUT_PART] || inputs[INPUT_EJECTOR])
        return false;

    if (coil == COIL_CLOSE && loose) {
        inputs[INPUT_CLAMP_VALVE] = 1;
    } else if (coil == COIL_OPEN && tight) {
        inputs[INPUT_CLAMP_VALVE] = 0;
        station->log.mishaps += inputs[INPUT_FEED_MOTOR];
    } else if (coil == COIL_FEED && !inputs[INPUT_FEED_MOTOR]) {
        inputs[INPUT_FEED_MOTOR] = 1;
        station->log.mishaps += !tight;
    } else if (coil == COIL_EJECT) {
        inputs[INPUT_EJECTOR] = 1;
        station->log.mishaps += !loose || !station->drilled;
    } else {
        return false;
    }
    return true;
}

/* Carries on with what has been started. `fresh` keeps a short pulse long enough to be seen. */
static void move(struct station *station, bool fresh) {
    uint8_t *inputs = station->io->tab_input_bits;
    if (!inputs[INPUT_PART]) {
        inputs[INPUT_PART] = 1;
        station->drilled = false;
    } else if (inputs[INPUT_CLAMPED] != inputs[INPUT_CLAMP_VALVE]) {
        inputs[INPUT_CLAMPED] = inputs[INPUT_CLAMP_VALVE];
    } else if (inputs[INPUT_BOTTOM]) {
        inputs[INPUT_BOTTOM] = inputs[INPUT_FEED_MOTOR] = 0;
    } else if (inputs[INPUT_FEED_MOTOR]) {
        inputs[INPUT_BOTTOM] = 1;
        station->drilled = true;
    } else if (inputs[INPUT_EJECTOR] && !fresh) {
        inputs[INPUT_PART] = inputs[INPUT_EJECTOR] = 0;
        station->log.good_parts += station->drilled;
    }
}

/* The time between two scans. An action may start and end in it. Tells whether one started. */
static bool tick(struct station *station) {
    const enum coil coil = (enum coil)(erand48(station->random) * COIL_COUNT);
    const bool started = start_action(station, coil);
    if (erand48(station->random) < 0.4)
        move(station, started);
    return started;
}

static unsigned count_coils(const struct station *station) {
    unsigned count = 0;
    for (int coil = 0; coil < COIL_COUNT; coil++)
        count += station->io->tab_bits[coil];
    return count;
}

static void serve(struct station *station) {
    uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
    unsigned scans = 0;
    for (;;) {
        const int size = modbus_receive(station->modbus, request);
        if (size <= 0 || modbus_reply(station->modbus, request, size, station->io) < 0)
            return;
        if (request[modbus_get_header_length(station->modbus)] != MODBUS_FC_WRITE_MULTIPLE_COILS)
            continue;
        scans++;
        if (station->drop_after && scans >= station->drop_after && count_coils(station))
            return;
        tick(station);
    }
}

static void *run(void *user) {
    struct station *station = user;
    if (modbus_tcp_accept(station->modbus, &station->listener) >= 0)
        serve(station);
    modbus_close(station->modbus);

    /* A controller that is cut off can switch nothing off: that is the output module's duty. */
    station->log.coils_at_end = count_coils(station);
    memset(station->io->tab_bits, 0, COIL_COUNT);

    for (int i = 0; i < TICKS_AFTER_THE_END; i++)
        station->log.late_starts += tick(station);
    return NULL;
}

static bool listen_on_loopback(struct station *station, int *port) {
    struct sockaddr_in address = {0};
    socklen_t size = sizeof address;
    modbus_set_indication_timeout(station->modbus, WATCHDOG_SECONDS, 0);
    station->listener = modbus_tcp_listen(station->modbus, 1);
    if (station->listener < 0 || getsockname(station->listener, (struct sockaddr *)&address, &size))
        return false;
    *port = ntohs(address.sin_port);
    return true;
}

static void release(struct station *station) {
    if (station->listener >= 0)
        close(station->listener);
    modbus_mapping_free(station->io);
    modbus_free(station->modbus);
    free(station);
}

struct station *station_start(uint32_t seed, unsigned drop_after, int *port) {
    struct station *station = malloc(sizeof *station);
    if (!station)
        return NULL;
    *station = (struct station){
        .modbus = modbus_new_tcp("127.0.0.1", 0),
        .io = modbus_mapping_new(COIL_COUNT, INPUT_COUNT, 0, 0),
        .listener = -1,
        .random = {0, (unsigned short)seed, (unsigned short)(seed >> 16)},
        .drop_after = drop_after,
    };
    if (station->modbus && station->io && listen_on_loopback(station, port) &&
        pthread_create(&station->thread, NULL, run, station) == 0)
        return station;
    release(station);
    return NULL;
}

struct station_log station_finish(struct station *station) {
    shutdown(station->listener, SHUT_RDWR); /* in case nobody has connected */
    pthread_join(station->thread, NULL);
    const struct station_log log = station->log;
    release(station);
    return log;
}
