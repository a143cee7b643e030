#include "support/reports.h"

#include "support/images.h"
#include "support/random.h"

struct report random_report(const sup_online_t *online, uint64_t *random) {
    const uint32_t signals = sup_online_signal_count(online);
    const uint32_t tasks = sup_online_task_count(online);
    const bool open = sup_online_is_open(online);
    if (random_chance(random, 4))
        return (struct report){REPORT_RESET, 0, 0};
    if (signals && random_chance(random, open ? 90 : 15)) {
        const sup_signal_t signal = random_below(random, signals);
        return (struct report){REPORT_VALUE, signal, (int32_t)random_below(random, 3)};
    }
    if (tasks && random_chance(random, sup_online_task(online) == SUP_NONE ? 40 : 8))
        return (struct report){REPORT_START, random_below(random, tasks), 0};
    return (struct report){REPORT_EVENT, random_observation(online, random), 0};
}

void give_report(sup_online_t *online, struct report report) {
    switch (report.kind) {
    case REPORT_EVENT:
        sup_observe(online, report.number);
        break;
    case REPORT_START:
        sup_online_start(online, report.number);
        break;
    case REPORT_VALUE:
        sup_online_tell(online, report.number, report.value);
        break;
    case REPORT_RESET:
        sup_online_reset(online);
    }
}
