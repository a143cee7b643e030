/* The emulated board, as the test rig sees it: a process that has the serial line on its pipes. */
#ifndef EMULATOR_H
#define EMULATOR_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

struct emulator {
    pid_t process;
    FILE *requests;
    FILE *answers;
};

bool emulator_start(struct emulator *emulator, char **command);

void emulator_stop(struct emulator *emulator);

/* Sends the requests written so far, and reads a line. Says so if it is not the one expected. */
bool emulator_expect(struct emulator *emulator, const char *expected);

#endif
