/* A supervisor's outputs as one line, written alike by the firmware and by the test rig. */
#ifndef REPORT_H
#define REPORT_H

#include "sup_rt.h"

enum {
    REPORT_SIZE = 512
};

/* Writes "STATUS | ENABLED EVENT... | COMMAND...", with a "?" after each command that is unsure. */
void report(const sup_online_t *online, char line[REPORT_SIZE]);

#endif
