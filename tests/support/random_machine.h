/* Seeded modular plants with variables, inputs and tasks, and seeded runs of their supervisors. */
#ifndef TESTS_SUPPORT_RANDOM_MACHINE_H
#define TESTS_SUPPORT_RANDOM_MACHINE_H

#include "support/compiled.h"

/* The plant is measured, or has unobservable events, or neither. The method is the exact one. */
struct compiled compile_random_machine(uint64_t seed, int engine);

/* Something that a program can report: mostly what fits, and now and then anything. */
struct report {
    enum {
        REPORT_EVENT,
        REPORT_START,
        REPORT_VALUE,
        REPORT_RESET
    } kind;
    uint32_t number;
    int32_t value;
};

struct report random_report(const sup_online_t *online, uint64_t *random);
void give_report(sup_online_t *online, struct report report);

#endif
