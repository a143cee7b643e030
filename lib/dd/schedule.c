#include "dd/schedule.h"

#include <string.h>

/* Counts a relation's topmost arcs two places ahead, or, once there is room, files them. */
static void file_arcs(struct sup_dd_schedule *schedule, sup_dd_t relation) {
    const struct sup_dd *dd = schedule->dd;
    schedule->can_stay |= relation == SUP_DD_ALL;
    if (relation <= SUP_DD_ALL || (schedule->needs_changes && sup_dd_is_set(dd, relation)))
        return;
    const uint32_t level = sup_dd_level(dd, relation);
    size_t *first_arcs = schedule->first_arcs + sup_dd_first_value(dd, level);
    schedule->next_starts[level] = level;
    for (uint32_t i = 0; i < sup_dd_arc_count(dd, relation, level); i++) {
        const struct sup_dd_arc arc =
            sup_dd_orient(schedule->way, sup_dd_arc(dd, relation, level, i));
        const bool stays = arc.from == arc.to && sup_dd_is_set(dd, arc.rest);
        if (arc.rest == SUP_DD_EMPTY || (stays && schedule->needs_changes))
            continue;
        if (schedule->arcs)
            schedule->arcs[first_arcs[arc.from + 1]++] = arc;
        else
            first_arcs[arc.from + 2]++;
    }
}

static int prepare(struct sup_dd_schedule *schedule, const sup_dd_t *relations, size_t count) {
    struct sup_dd *dd = schedule->dd;
    const size_t values = sup_dd_first_value(dd, dd->level_count);
    SUP_TRY(SUP_NEW(dd->ctx, &schedule->next_starts, (size_t)dd->level_count + 1));
    SUP_TRY(SUP_NEW(dd->ctx, &schedule->first_arcs, values + 2));
    for (uint32_t level = 0; level <= dd->level_count; level++)
        schedule->next_starts[level] = dd->level_count;
    for (size_t i = 0; i < count; i++)
        file_arcs(schedule, relations[i]);
    for (size_t value = 0; value <= values; value++)
        schedule->first_arcs[value + 1] += schedule->first_arcs[value];
    SUP_TRY(SUP_NEW(dd->ctx, &schedule->arcs, schedule->first_arcs[values + 1]));
    for (size_t i = 0; i < count; i++)
        file_arcs(schedule, relations[i]);
    for (uint32_t level = dd->level_count; level-- > 0;)
        schedule->next_starts[level] =
            sup_dd_higher(schedule->next_starts[level], schedule->next_starts[level + 1]);

    if (dd->next_operation > UINT32_MAX - dd->level_count) {
        memset(dd->memos, 0, (dd->memo_mask + 1) * sizeof *dd->memos);
        dd->next_operation = SUP_DD_FIRST_SATURATION;
    }
    schedule->operation = dd->next_operation;
    dd->next_operation += dd->level_count;
    return 0;
}

bool sup_dd_schedule(struct sup_dd_schedule *schedule, const sup_dd_t *relations, size_t count) {
    return !schedule->dd->error && sup_dd_check(schedule->dd, prepare(schedule, relations, count));
}

void sup_dd_schedule_release(struct sup_dd_schedule *schedule) {
    sup_free(schedule->dd->ctx, schedule->next_starts);
    sup_free(schedule->dd->ctx, schedule->first_arcs);
    sup_free(schedule->dd->ctx, schedule->arcs);
    schedule->next_starts = NULL;
    schedule->first_arcs = NULL;
    schedule->arcs = NULL;
}
