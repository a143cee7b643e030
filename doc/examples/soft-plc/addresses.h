/* The station's Modbus addresses. They follow those of station.wiring: %IX1.0 is input 8. */
#ifndef ADDRESSES_H
#define ADDRESSES_H

/* The PLC scans this often, and the simulated machine moves on by as much after each scan. */
#define CYCLE_MILLISECONDS 10U

enum coil {
    COIL_VALVE,
    COIL_MOTOR,
    COIL_COUNT
};

enum input {
    INPUT_FRONT,
    INPUT_HOME,
    INPUT_EYE,
    INPUT_OVERLOAD,
    INPUT_DOOR,
    INPUT_LAMPS,
    INPUT_ORDER,
    INPUT_REST,
    INPUT_JOG,
    INPUT_COUNT
};

#endif
