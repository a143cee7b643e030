#include "machine.h"

#include <modbus.h>
#include <netinet/in.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "addresses.h"

/* Times and distances are in cycles of the PLC. */
enum {
    WATCHDOG_SECONDS = 5,
    STROKE = 6,
    EYE_PLACE = 12,
    PAUSE = 5,
    MOST_SCANS = 100000
};

struct machine {
    modbus_t *modbus;
    modbus_mapping_t *io;
    int listener;
    pthread_t thread;
    unsigned short random[3];
    unsigned orders;
    unsigned drop_after;

    uint8_t coils_before[COIL_COUNT];
    unsigned pusher; /* from 0, at home, to STROKE */
    bool jammed;
    unsigned part; /* its place on the belt from 1, or 0 if there is none */
    unsigned idle; /* since the latest delivery */
    struct machine_log log;
};

static bool chance(struct machine *machine, double probability) {
    return erand48(machine->random) < probability;
}

/* The pusher obeys its valve. Whether that is wise is only counted. */
static void move_pusher(struct machine *machine) {
    const uint8_t *coils = machine->io->tab_bits;
    if (!coils[COIL_VALVE]) {
        machine->pusher -= machine->pusher > 0;
        machine->jammed = false;
    } else if (!machine->jammed && machine->pusher < STROKE) {
        machine->pusher++;
        machine->jammed = machine->pusher == STROKE / 2 && chance(machine, 0.2);
        machine->log.jams += machine->jammed;
        if (machine->pusher == STROKE) {
            machine->log.mishaps += machine->part || coils[COIL_MOTOR];
            machine->part = 1;
        }
    }
    machine->io->tab_input_bits[INPUT_HOME] = machine->pusher == 0;
    machine->io->tab_input_bits[INPUT_FRONT] = machine->pusher == STROKE;
}

/* The belt brings a part to the eye, and the next station takes it from there. */
static void move_belt(struct machine *machine) {
    uint8_t *inputs = machine->io->tab_input_bits;
    const bool driven = machine->io->tab_bits[COIL_MOTOR];
    if (inputs[INPUT_OVERLOAD]) {
        inputs[INPUT_OVERLOAD] = !chance(machine, 0.1);
    } else if (driven && chance(machine, 0.02)) {
        inputs[INPUT_OVERLOAD] = 1;
        machine->log.trips++;
    }
    if (machine->part >= EYE_PLACE || (machine->part && driven && !inputs[INPUT_OVERLOAD]))
        machine->part++;
    if (machine->part == EYE_PLACE + PAUSE) {
        machine->part = machine->idle = 0;
        machine->log.parts++;
    }
    inputs[INPUT_EYE] = machine->part >= EYE_PLACE;
}

static void move_operator(struct machine *machine) {
    uint8_t *inputs = machine->io->tab_input_bits;
    const bool presses = ++machine->idle == PAUSE;
    inputs[INPUT_ORDER] = presses && machine->log.parts < machine->orders;
    inputs[INPUT_REST] = presses && machine->log.parts == machine->orders;
    inputs[INPUT_LAMPS] = chance(machine, 0.01);
    inputs[INPUT_DOOR] = chance(machine, inputs[INPUT_DOOR] ? 0.99 : 0.1);
}

/* The time between two scans. */
static void tick(struct machine *machine) {
    for (int coil = 0; coil < COIL_COUNT; coil++) {
        const bool starts = machine->io->tab_bits[coil] > machine->coils_before[coil];
        machine->log.mishaps += starts && !machine->io->tab_input_bits[INPUT_DOOR];
        machine->coils_before[coil] = machine->io->tab_bits[coil];
    }
    move_pusher(machine);
    move_belt(machine);
    move_operator(machine);
}

static unsigned count_coils(const struct machine *machine) {
    unsigned count = 0;
    for (int coil = 0; coil < COIL_COUNT; coil++)
        count += machine->io->tab_bits[coil];
    return count;
}

static void serve(struct machine *machine) {
    uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
    unsigned scans = 0;
    while (!machine->log.parked && scans < MOST_SCANS) {
        const int size = modbus_receive(machine->modbus, request);
        if (size <= 0 || modbus_reply(machine->modbus, request, size, machine->io) < 0)
            return;
        if (request[modbus_get_header_length(machine->modbus)] != MODBUS_FC_WRITE_MULTIPLE_COILS)
            continue;
        scans++;
        if (machine->drop_after && scans >= machine->drop_after && count_coils(machine))
            return;
        machine->log.parked = machine->log.parts == machine->orders && machine->idle > PAUSE &&
                              machine->pusher == 0 && count_coils(machine) == 0;
        tick(machine);
    }
}

static void *run(void *user) {
    struct machine *machine = user;
    machine->io->tab_input_bits[INPUT_HOME] = machine->io->tab_input_bits[INPUT_DOOR] = 1;
    if (modbus_tcp_accept(machine->modbus, &machine->listener) >= 0)
        serve(machine);
    modbus_close(machine->modbus);

    /* A controller that is cut off can switch nothing off: that is the output module's duty. */
    machine->log.coils_at_end = count_coils(machine);
    memset(machine->io->tab_bits, 0, COIL_COUNT);
    return NULL;
}

static bool listen_on_loopback(struct machine *machine, int *port) {
    struct sockaddr_in address = {0};
    socklen_t size = sizeof address;
    modbus_set_indication_timeout(machine->modbus, WATCHDOG_SECONDS, 0);
    machine->listener = modbus_tcp_listen(machine->modbus, 1);
    if (machine->listener < 0 || getsockname(machine->listener, (struct sockaddr *)&address, &size))
        return false;
    *port = ntohs(address.sin_port);
    return true;
}

static void release(struct machine *machine) {
    if (machine->listener >= 0)
        close(machine->listener);
    modbus_mapping_free(machine->io);
    modbus_free(machine->modbus);
    free(machine);
}

struct machine *machine_start(uint32_t seed, unsigned orders, unsigned drop_after, int *port) {
    struct machine *machine = malloc(sizeof *machine);
    if (!machine)
        return NULL;
    *machine = (struct machine){
        .modbus = modbus_new_tcp("127.0.0.1", 0),
        .io = modbus_mapping_new(COIL_COUNT, INPUT_COUNT, 0, 0),
        .listener = -1,
        .random = {0, (unsigned short)seed, (unsigned short)(seed >> 16)},
        .orders = orders,
        .drop_after = drop_after,
    };
    if (machine->modbus && machine->io && listen_on_loopback(machine, port) &&
        pthread_create(&machine->thread, NULL, run, machine) == 0)
        return machine;
    release(machine);
    return NULL;
}

struct machine_log machine_finish(struct machine *machine) {
    shutdown(machine->listener, SHUT_RDWR); /* in case nobody has connected */
    pthread_join(machine->thread, NULL);
    const struct machine_log log = machine->log;
    release(machine);
    return log;
}
