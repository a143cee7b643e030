/* The Modbus addresses of the drilling station. */
#ifndef WIRING_H
#define WIRING_H

/* A coil permits an action. The station starts it when it can, and may choose among several. */
enum coil {
    COIL_CLOSE,
    COIL_OPEN,
    COIL_FEED,
    COIL_EJECT,
    COIL_COUNT
};

enum input {
    INPUT_CLAMP_VALVE, /* these three show what the station has started */
    INPUT_FEED_MOTOR,
    INPUT_EJECTOR,
    INPUT_PART, /* these three are sensors */
    INPUT_CLAMPED,
    INPUT_BOTTOM,
    INPUT_COUNT
};

#endif
