/* Many relations, filed by the level at which each starts, for one pass over a set. */
#ifndef SUP_DD_SCHEDULE_H
#define SUP_DD_SCHEDULE_H

#include "dd/node.h"

/* An array "per value" has an item for each value of each level, in the order of `dd->rows`. */
struct sup_dd_schedule {
    struct sup_dd *dd;
    enum sup_dd_way way;
    bool needs_changes;      /* moves that stay put are left out */
    bool can_stay;           /* one of the relations is SUP_DD_ALL */
    uint32_t operation;      /* for the memos of level 0; the other levels follow */
    uint32_t *next_starts;   /* per level: the next at which a relation starts, itself included */
    size_t *first_arcs;      /* per value, and one more */
    struct sup_dd_arc *arcs; /* the relations' topmost, oriented, by level and `from` */
};

/* Takes the first three fields. It leaves out SUP_DD_ALL. Release the schedule in any case. */
bool sup_dd_schedule(struct sup_dd_schedule *schedule, const sup_dd_t *relations, size_t count);
void sup_dd_schedule_release(struct sup_dd_schedule *schedule);

/* Like sup_dd_step. Calls with one schedule share the work on the nodes that their sets share. */
sup_dd_t sup_dd_step_by(struct sup_dd_schedule *schedule, sup_dd_t set, sup_dd_t within);

static inline size_t sup_dd_first_value(const struct sup_dd *dd, uint32_t level) {
    return (size_t)(dd->rows[level] - dd->rows[0]);
}

/* An arc as it is followed, forward or backward. */
static inline struct sup_dd_arc sup_dd_orient(enum sup_dd_way way, struct sup_dd_arc arc) {
    const uint32_t target = sup_dd_arc_target(arc);
    return way == SUP_DD_FORWARD ? (struct sup_dd_arc){arc.from, target, arc.rest}
                                 : (struct sup_dd_arc){target, arc.from, arc.rest};
}

/*
 * Most of the time goes into waiting for memos. This asks for all those that the children's images
 * will need at once. The call has their operation, and the set, the relation and the constraint.
 */
static inline void sup_dd_prefetch_images(const struct sup_dd *dd, enum sup_dd_way way,
                                          uint32_t level, struct sup_dd_call call) {
    const uint32_t count = sup_dd_arc_count(dd, call.b, level);
    for (uint32_t i = 0; i < count; i++) {
        const struct sup_dd_arc arc = sup_dd_orient(way, sup_dd_arc(dd, call.b, level, i));
        const sup_dd_t source = sup_dd_child(dd, call.a, level, arc.from);
        if (source == SUP_DD_EMPTY)
            continue;
        const struct sup_dd_call next = {call.operation, source, arc.rest,
                                         sup_dd_child(dd, call.c, level, arc.to)};
        SUP_PREFETCH(sup_dd_memo_of(dd, next));
        SUP_PREFETCH(dd->words.items + source);
    }
}

#endif
