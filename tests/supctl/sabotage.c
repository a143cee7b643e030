/* Wraps the supervisor, so that it misbehaves as the environment variable SABOTAGE says. */
#include <stdlib.h>
#include <string.h>
#include <sup/sup.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
bool __real_sup_pattern_enables(const sup_pattern_t *pattern, sup_event_t event);
bool __wrap_sup_pattern_enables(const sup_pattern_t *pattern, sup_event_t event);
const sup_pattern_t *__real_sup_observe(sup_online_t *online, sup_event_t event);
const sup_pattern_t *__wrap_sup_observe(sup_online_t *online, sup_event_t event);
int __real_sup_online_status(const sup_online_t *online);
int __wrap_sup_online_status(const sup_online_t *online);
uint32_t __real_sup_online_observations_left(const sup_online_t *online);
uint32_t __wrap_sup_online_observations_left(const sup_online_t *online);

static bool sabotage_is(const char *kind) {
    const char *chosen = getenv("SABOTAGE");
    return chosen && strcmp(chosen, kind) == 0;
}

bool __wrap_sup_pattern_enables(const sup_pattern_t *pattern, sup_event_t event) {
    if (sabotage_is("enable-none"))
        return false;
    return sabotage_is("enable-all") || __real_sup_pattern_enables(pattern, event);
}

const sup_pattern_t *__wrap_sup_observe(sup_online_t *online, sup_event_t event) {
    return sabotage_is("deaf") ? sup_online_pattern(online) : __real_sup_observe(online, event);
}

int __wrap_sup_online_status(const sup_online_t *online) {
    return sabotage_is("early-done") ? SUP_STATUS_DONE : __real_sup_online_status(online);
}

uint32_t __wrap_sup_online_observations_left(const sup_online_t *online) {
    return sabotage_is("short-deadline") ? 2 : __real_sup_online_observations_left(online);
}
/* NOLINTEND(bugprone-reserved-identifier) */
