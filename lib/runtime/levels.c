/* Choosing where the level comes from. */
#include "supervisor.h"

/* Levels that changed during a run could rise, and would void the guarantee. */
static int set_source(sup_online_t *online, enum sup_level_source source, uint32_t allowance,
                      bool fixed) {
    if (online->started || online->fault)
        return sup_online_refuse(online, SUP_ERR_STATE, SUP_REFUSED_STARTED, 0);
    online->level_source = (uint8_t)source;
    online->allowance = allowance;
    online->fixed = fixed;
    online->level_is_set = true;
    return 0;
}

static int reset_unless(sup_online_t *online, int error) {
    if (!error)
        sup_online_reset(online);
    return error;
}

int sup_online_set_slack(sup_online_t *online, uint32_t slack) {
    return reset_unless(online, set_source(online, SUP_LEVEL_DEADLINE, slack, false));
}

int sup_online_set_deadline(sup_online_t *online, uint32_t deadline) {
    if (sup_tables_have(&online->tables, SUP_TRAIT_FAIR))
        return sup_online_refuse(online, SUP_ERR_UNSUPPORTED, SUP_REFUSED_FAIR, 0);
    bool too_short = deadline < online->tables.counts.least_deadline;
    for (sup_task_t task = 0; task < online->tables.counts.tasks; task++)
        too_short |= deadline < sup_online_worst_deadline(online, task);
    if (too_short)
        return sup_online_refuse(online, SUP_ERR_ARGUMENT, SUP_REFUSED_DEADLINE, deadline);
    return reset_unless(online, set_source(online, SUP_LEVEL_DEADLINE, deadline, true));
}

int sup_online_set_levels(sup_online_t *online, const uint32_t *levels, size_t count) {
    if (count && !levels)
        return sup_online_refuse(online, SUP_ERR_ARGUMENT, SUP_REFUSED_NULL, 0);
    /* The count of steps stops at UINT32_MAX, where the level must have reached 0. */
    const uint32_t length = count == (uint32_t)count ? (uint32_t)count : UINT32_MAX;
    for (uint32_t step = 1; step < length; step++)
        if (levels[step] > levels[step - 1])
            return sup_online_refuse(online, SUP_ERR_ARGUMENT, SUP_REFUSED_RISE, step);
    const int error = set_source(online, SUP_LEVEL_TABLE, length, true);
    if (!error)
        online->levels.table = levels;
    return reset_unless(online, error);
}

int sup_online_set_level_callback(sup_online_t *online, sup_level_fn level, void *user) {
    if (!level)
        return sup_online_refuse(online, SUP_ERR_ARGUMENT, SUP_REFUSED_NULL, 0);
    const int error = set_source(online, SUP_LEVEL_CALLBACK, 0, true);
    if (!error) {
        online->levels.callback = level;
        online->level_user = user;
    }
    return reset_unless(online, error);
}
