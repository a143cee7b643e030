/* Seeded runs of any supervisor. */
#ifndef TESTS_SUPPORT_REPORTS_H
#define TESTS_SUPPORT_REPORTS_H

#include <sup/online.h>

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
