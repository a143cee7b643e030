/*
 * A small diagram image with known programs: a measured tank, whose level is lost at 3.
 *
 * It begins at level 0 or 1, or with the lid open at 3. `fill` and `drain` move the level by one.
 * From 2, `spill` leaves 0 or 1. `vent` changes nothing, and may be possible; while the task is
 * pending it is legal at level 0, and at level 1 a detour of a huge value. The task ends at
 * level 2.
 */
#ifndef TESTS_SUPPORT_TANK_H
#define TESTS_SUPPORT_TANK_H

#include "support/images.h"

enum {
    TANK_FILL,
    TANK_DRAIN,
    TANK_SPILL,
    TANK_VENT,
    TANK_MODEL_EVENTS,
    TANK_SHUT = TANK_MODEL_EVENTS,
    TANK_OPEN,
    TANK_START,
    TANK_EVENTS
};

/* The slots. The first two are signals, and the lid is an input. */
enum {
    TANK_LEVEL,
    TANK_LID,
    TANK_PENDING,
    TANK_SLOTS
};

#define TANK_DETOUR 0x10000000U

struct bytes tank_image(uint32_t traits);

#endif
