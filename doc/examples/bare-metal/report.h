/* What the firmware and the test rig share: a supervisor's outputs as one line, written alike. */
#ifndef REPORT_H
#define REPORT_H

#include "sup_rt.h"

#define NEEDS_HOMING "home the machine first"

enum {
    SLACK = 3, /* observations that a task may spend on detours */
    REPORT_SIZE = 512
};

/* Writes "STATUS [TASK] | ENABLED EVENT... | COMMAND...". A command has a "+" if it brings the task
 * nearer, and a "?" if it is not sure to be possible. */
void report(const sup_online_t *online, char line[REPORT_SIZE]);

#endif
