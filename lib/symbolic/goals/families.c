/*
 * Which levels are hidden, and which of them belong together. This goes by what the moves do, not
 * by how the model writes them: a group stands alone if each event's relation is the product of one
 * on the group and the levels that it watches, and one on all the rest.
 */
#include "base/partition.h"
#include "dd/levels.h"
#include "symbolic/goals/sight.h"

struct study {
    struct sup_sight *sight;
    struct sup_dd *dd;
    uint32_t event_count; /* the number after the last stands for the choice of an initial state */
    uint32_t *kept;       /* per level: for sup_dd_copy */
    bool *is_watched;     /* per level */

    /* Of the event under study. */
    sup_dd_t relation;
    uint8_t *uses;
    sup_ids_t families; /* those whose levels it reads */
};

static int take_up(struct study *study, uint32_t event) {
    struct sup_sight *sight = study->sight;
    study->relation =
        event < study->event_count ? sight->moves[event] : sight->rules->encoding->initial;
    memset(study->uses, 0, study->dd->level_count);
    sup_dd_find_uses(study->dd, study->relation, study->uses);
    study->families.count = 0;
    for (uint32_t level = 0; level < study->dd->level_count; level++)
        if (study->uses[level] && sight->is_hidden[level])
            SUP_PUSH(study->dd->ctx, &study->families, sup_partition_find(sight->families, level));
    sup_ids_sort_unique(&study->families);
    return study->dd->error;
}

static bool is_unseen(const struct study *study, uint32_t event) {
    return event < study->event_count && sup_rules_hide(study->sight->rules, event);
}

static void hide_open_levels(struct study *study) {
    const struct sup_encoding *encoding = study->sight->rules->encoding;
    struct sup_dd *dd = study->dd;
    uint32_t *first = study->kept;
    if (!sup_dd_pick(dd, encoding->initial, first))
        return;
    for (uint32_t level = 0; level < dd->level_count; level++)
        if (!sup_level_is_input(encoding, level) &&
            sup_dd_minus(dd, encoding->initial, sup_dd_value(dd, level, first[level])))
            study->sight->is_hidden[level] = true;
}

/* Tells whether the levels in sight leave two values open for this one after the event. */
static bool leaves_open(const struct study *study, uint32_t level) {
    struct sup_dd *dd = study->dd;
    sup_dd_t hidden = SUP_DD_ALL;
    for (uint32_t other = dd->level_count; other-- > 0;)
        if (study->uses[other] && study->sight->is_hidden[other])
            hidden = sup_dd_and(dd, sup_dd_value(dd, other, 0), hidden);
    sup_dd_t earlier = SUP_DD_EMPTY;
    for (uint32_t value = 0; value < dd->sizes[level]; value++) {
        sup_dd_t sources = sup_dd_value(dd, level, value);
        sources = sup_dd_before(dd, sources, study->relation, SUP_DD_ALL);
        sources = sup_dd_exists(dd, sources, hidden);
        if (sup_dd_meets(dd, earlier, sources))
            return true;
        earlier = sup_dd_or(dd, earlier, sources);
    }
    return false;
}

static int hide_changed_levels(struct study *study, uint32_t event, bool *any) {
    struct sup_sight *sight = study->sight;
    SUP_TRY(take_up(study, event));
    const bool is_doubtful =
        study->families.count || sight->is_lenient || sight->rules->encoding->branches[event];
    for (uint32_t level = 0; level < study->dd->level_count; level++)
        if ((study->uses[level] & SUP_DD_CHANGES) && !sight->is_hidden[level] &&
            (is_unseen(study, event) || (is_doubtful && leaves_open(study, level))))
            *any = sight->is_hidden[level] = true;
    return 0;
}

/* `first` is SUP_NONE until there is a member to join the others to. */
static void join(struct sup_sight *sight, uint32_t *first, uint32_t member) {
    *first = *first == SUP_NONE ? member : *first;
    sup_partition_join(sight->families, *first, member);
}

static int join_unseen(struct study *study, uint32_t event) {
    struct sup_sight *sight = study->sight;
    const struct sup_goal_rules *rules = sight->rules;
    SUP_TRY(take_up(study, event));
    uint32_t first = SUP_NONE;
    for (size_t i = 0; i < study->families.count; i++)
        join(sight, &first, study->families.items[i]);
    for (size_t i = 0; i < rules->conjuncts.count && study->relation != SUP_DD_EMPTY; i++)
        if (sup_sight_hides_conjunct(sight, i) &&
            sup_conjunct_wakes(rules, &rules->conjuncts.items[i], event))
            join(sight, &first, sup_conjunct_member(rules, i));
    return 0;
}

static void join_conjuncts(const struct study *study) {
    struct sup_sight *sight = study->sight;
    const struct sup_goal_rules *rules = sight->rules;
    for (size_t i = 0; i < rules->conjuncts.count; i++)
        for (uint32_t level = 0; level < study->dd->level_count; level++)
            if (sup_sight_hides_conjunct(sight, i) && sight->is_hidden[level] &&
                rules->conjuncts.items[i].uses[level])
                sup_partition_join(sight->families, sup_conjunct_member(rules, i), level);
}

/* Makes the relation assign each level that it may change, so that equal ones have one handle. */
static void spell_out(struct study *study) {
    struct sup_dd *dd = study->dd;
    study->relation = sup_dd_settle(dd, study->relation);
    for (uint32_t level = 0; level < dd->level_count; level++) {
        if (!(study->uses[level] & SUP_DD_CHANGES))
            continue;
        sup_dd_t all = SUP_DD_EMPTY;
        for (uint32_t value = 0; value < dd->sizes[level]; value++) {
            const sup_dd_t some = sup_dd_into(dd, study->relation, sup_dd_value(dd, level, value));
            all = sup_dd_either(dd, all, sup_dd_both(dd, some, sup_dd_assign(dd, level, value)));
        }
        study->relation = all;
    }
}

static bool hides(const struct study *study, uint32_t family, uint32_t level) {
    return study->sight->is_hidden[level] &&
           sup_partition_find(study->sight->families, level) == family;
}

static bool stands_alone(const struct study *study, uint32_t family) {
    struct sup_dd *dd = study->dd;
    for (uint32_t level = 0; level < dd->level_count; level++)
        study->kept[level] = hides(study, family, level) ? SUP_NONE : level;
    const sup_dd_t rest = sup_dd_copy(dd, dd, study->relation, study->kept);
    for (uint32_t level = 0; level < dd->level_count; level++)
        study->kept[level] =
            hides(study, family, level) || study->is_watched[level] ? level : SUP_NONE;
    const sup_dd_t own = sup_dd_copy(dd, dd, study->relation, study->kept);
    return sup_dd_both(dd, own, rest) == study->relation;
}

static void watch_all_in_sight(const struct study *study) {
    for (uint32_t level = 0; level < study->dd->level_count; level++)
        study->is_watched[level] = study->uses[level] && !study->sight->is_hidden[level];
}

static int join_entangled(struct study *study, uint32_t event) {
    SUP_TRY(take_up(study, event));
    if (study->families.count < 2)
        return 0;
    spell_out(study);
    watch_all_in_sight(study);
    size_t entangled = 0;
    for (size_t i = 0; i < study->families.count; i++)
        if (!stands_alone(study, study->families.items[i]))
            study->families.items[entangled++] = study->families.items[i];
    for (size_t i = 1; i < entangled; i++)
        sup_partition_join(study->sight->families, study->families.items[0],
                           study->families.items[i]);
    return study->dd->error;
}

static int tie(struct study *study) {
    hide_open_levels(study);
    for (bool any = true; any;) {
        any = false;
        for (uint32_t event = 0; event < study->event_count; event++)
            SUP_TRY(hide_changed_levels(study, event, &any));
    }
    join_conjuncts(study);
    for (uint32_t event = 0; event < study->event_count; event++)
        if (is_unseen(study, event))
            SUP_TRY(join_unseen(study, event));
    for (uint32_t event = 0; event <= study->event_count; event++)
        SUP_TRY(join_entangled(study, event));
    return 0;
}

/* Leaves as few levels watched as let the family stand alone. */
static void watch_fewest(const struct study *study, uint32_t family) {
    memset(study->is_watched, 0, study->dd->level_count * sizeof *study->is_watched);
    if (stands_alone(study, family))
        return;
    watch_all_in_sight(study);
    for (uint32_t level = 0; level < study->dd->level_count; level++) {
        if (study->is_watched[level]) {
            study->is_watched[level] = false;
            study->is_watched[level] = !stands_alone(study, family);
        }
    }
}

static void take_part(const struct study *study, uint32_t event, struct sup_group *group) {
    if (event < study->event_count)
        group->takes_part[event] = true;
    for (uint32_t level = 0; level < study->dd->level_count; level++)
        group->has_level[level] |= study->is_watched[level];
}

static int watch_event(struct study *study, uint32_t event) {
    const struct sup_sight *sight = study->sight;
    const struct sup_goal_rules *rules = sight->rules;
    SUP_TRY(take_up(study, event));
    if (study->families.count)
        spell_out(study);
    for (size_t i = 0; i < study->families.count; i++) {
        if (is_unseen(study, event))
            watch_all_in_sight(study);
        else
            watch_fewest(study, study->families.items[i]);
        take_part(study, event, &sight->groups.items[sight->owners[study->families.items[i]]]);
    }
    if (event == study->event_count || study->relation == SUP_DD_EMPTY)
        return study->dd->error;

    memset(study->is_watched, 0, study->dd->level_count * sizeof *study->is_watched);
    if (is_unseen(study, event))
        watch_all_in_sight(study);
    for (size_t i = 0; i < rules->conjuncts.count; i++)
        if (sup_sight_hides_conjunct(sight, i) &&
            sup_conjunct_wakes(rules, &rules->conjuncts.items[i], event))
            take_part(study, event,
                      &sight->groups.items[sight->owners[sup_conjunct_member(rules, i)]]);
    return study->dd->error;
}

/* Adds what the group's conjuncts read, and the events that change what it watches. */
static int complete(const struct study *study, struct sup_group *group) {
    const struct sup_goal_rules *rules = study->sight->rules;
    const struct sup_encoding *encoding = rules->encoding;
    for (uint32_t level = 0; level < study->dd->level_count; level++) {
        for (size_t i = 0; i < group->conjuncts.count; i++)
            group->has_level[level] |=
                rules->conjuncts.items[group->conjuncts.items[i]].uses[level] != 0;
        if (group->has_level[level])
            SUP_PUSH(encoding->ctx, &group->levels, level);
    }
    for (uint32_t event = 0; event < study->event_count; event++) {
        const sup_ids_t *written = &encoding->events[event].written;
        for (size_t i = 0; i < written->count && !is_unseen(study, event); i++) {
            const uint32_t level = encoding->parts.items[written->items[i]].level;
            group->takes_part[event] |= group->has_level[level] && !study->sight->is_hidden[level];
        }
    }
    return 0;
}

static int watch(struct study *study) {
    for (uint32_t event = 0; event <= study->event_count; event++)
        SUP_TRY(watch_event(study, event));
    for (size_t i = 0; i < study->sight->groups.count; i++)
        SUP_TRY(complete(study, &study->sight->groups.items[i]));
    return 0;
}

static int run(struct sup_sight *sight, int (*work)(struct study *study)) {
    struct sup_encoding *encoding = sight->rules->encoding;
    sup_ctx_t *ctx = encoding->ctx;
    struct study study = {
        .sight = sight, .dd = &encoding->dd, .event_count = encoding->event_count};
    int error = SUP_NEW(ctx, &study.kept, study.dd->level_count);
    if (!error)
        error = SUP_NEW(ctx, &study.is_watched, study.dd->level_count);
    if (!error)
        error = SUP_NEW(ctx, &study.uses, study.dd->level_count);
    if (!error)
        error = work(&study);
    sup_free(ctx, study.kept);
    sup_free(ctx, study.is_watched);
    sup_free(ctx, study.uses);
    sup_free(ctx, study.families.items);
    return error;
}

int sup_sight_tie(struct sup_sight *sight) {
    return run(sight, tie);
}

int sup_sight_watch(struct sup_sight *sight) {
    return run(sight, watch);
}
