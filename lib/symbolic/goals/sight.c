/* Making the groups and their observers, until these reveal what the conjuncts in sight read. */
#include "symbolic/goals/sight.h"

#include "base/partition.h"

static void release_groups(struct sup_sight *sight) {
    sup_ctx_t *ctx = sight->rules->encoding->ctx;
    for (size_t i = 0; i < sight->groups.count; i++) {
        struct sup_group *group = &sight->groups.items[i];
        sup_free(ctx, group->has_level);
        sup_free(ctx, group->levels.items);
        sup_free(ctx, group->conjuncts.items);
        sup_free(ctx, group->takes_part);
        sup_lists_release(ctx, &group->states);
        sup_lists_release(ctx, &group->estimates);
        sup_free(ctx, group->edges.items);
    }
    sight->groups.count = 0;
}

void sup_sight_release(struct sup_sight *sight) {
    sup_ctx_t *ctx = sight->rules->encoding->ctx;
    release_groups(sight);
    sup_free(ctx, sight->groups.items);
    sup_free(ctx, sight->moves);
    sup_free(ctx, sight->is_hidden);
    sup_free(ctx, sight->families);
    sup_free(ctx, sight->owners);
}

static int add_group(struct sup_sight *sight) {
    const struct sup_encoding *encoding = sight->rules->encoding;
    SUP_PUSH(encoding->ctx, &sight->groups, (struct sup_group){0});
    struct sup_group *group = &sight->groups.items[sight->groups.count - 1];
    SUP_TRY(SUP_NEW(encoding->ctx, &group->has_level, encoding->dd.level_count));
    return SUP_NEW(encoding->ctx, &group->takes_part, encoding->event_count);
}

static int make_groups(struct sup_sight *sight) {
    const struct sup_goal_rules *rules = sight->rules;
    const uint32_t level_count = rules->encoding->dd.level_count;
    release_groups(sight);
    for (uint32_t member = 0; member < level_count + rules->conjuncts.count; member++) {
        sight->owners[member] = SUP_NONE;
        if (!sight->is_hidden[member])
            continue;
        const uint32_t leader = sup_partition_find(sight->families, member);
        if (leader == member)
            SUP_TRY(add_group(sight));
        sight->owners[member] =
            leader == member ? (uint32_t)sight->groups.count - 1 : sight->owners[leader];
        struct sup_group *group = &sight->groups.items[sight->owners[member]];
        if (member < level_count)
            group->has_level[member] = true;
        else
            SUP_PUSH(rules->encoding->ctx, &group->conjuncts, member - level_count);
    }
    return sup_sight_watch(sight);
}

/* What is left of a guard in one of a group's states. */
static sup_dd_t guard_in(struct sup_dd *dd, const struct sup_group *group, uint32_t state,
                         sup_dd_t guard) {
    const uint32_t *values = sup_lists_get(&group->states, state).items;
    sup_dd_t cube = SUP_DD_ALL;
    for (size_t i = group->levels.count; i-- > 0;)
        cube = sup_dd_and(dd, sup_dd_value(dd, group->levels.items[i], values[i]), cube);
    return sup_dd_exists(dd, sup_dd_and(dd, guard, cube), cube);
}

static bool reveals(struct sup_dd *dd, const struct sup_group *group, sup_dd_t guard) {
    for (uint32_t id = 0; id < sup_lists_count(&group->estimates); id++) {
        const struct sup_list states = sup_lists_get(&group->estimates, id);
        const sup_dd_t first = guard_in(dd, group, states.items[0], guard);
        for (size_t i = 1; i < states.count; i++)
            if (guard_in(dd, group, states.items[i], guard) != first)
                return false;
    }
    return true;
}

static bool reads_secret(const struct sup_sight *sight, const struct sup_conjunct *conjunct,
                         uint32_t owner) {
    const struct sup_group *group = &sight->groups.items[owner];
    bool reads = false;
    for (size_t i = 0; i < group->levels.count; i++)
        reads |= conjunct->uses[group->levels.items[i]] &&
                 sight->owners[group->levels.items[i]] == owner;
    const struct sup_goal_edge *edges = conjunct->edges.items;
    for (size_t i = 0; reads && i < conjunct->edges.count; i++)
        if ((i == 0 || edges[i].guard != edges[i - 1].guard) &&
            !reveals(&sight->rules->encoding->dd, group, edges[i].guard))
            return true;
    return false;
}

static bool is_out_of_sight(const struct sup_sight *sight, const struct sup_conjunct *conjunct) {
    const struct sup_goal_rules *rules = sight->rules;
    for (uint32_t event = 0; event < rules->encoding->event_count; event++)
        if (sup_rules_hide(rules, event) && sight->moves[event] != SUP_DD_EMPTY &&
            sup_conjunct_notices(conjunct, event))
            return true;
    for (uint32_t owner = 0; owner < sight->groups.count; owner++)
        if (reads_secret(sight, conjunct, owner))
            return true;
    return false;
}

/* Returns whether it has hidden any. */
static bool hide_conjuncts(struct sup_sight *sight) {
    const struct sup_goal_rules *rules = sight->rules;
    bool any = false;
    for (size_t i = 0; i < rules->conjuncts.count; i++) {
        const struct sup_conjunct *conjunct = &rules->conjuncts.items[i];
        bool *is_hidden = &sight->is_hidden[sup_conjunct_member(rules, i)];
        if (!*is_hidden && sup_rules_have_goal(rules, conjunct->goal) &&
            is_out_of_sight(sight, conjunct))
            any = *is_hidden = true;
    }
    if (any && !sight->is_lenient && !(rules->traits & SUP_TRAIT_LASTING)) {
        sight->is_lenient = true;
        for (uint32_t event = 0; event < rules->encoding->event_count; event++)
            sight->moves[event] = sup_rules_lenient_moves(rules, event);
    }
    return any;
}

int sup_sight_find(struct sup_sight *sight) {
    struct sup_encoding *encoding = sight->rules->encoding;
    const size_t members = sup_conjunct_member(sight->rules, sight->rules->conjuncts.count);
    SUP_TRY(SUP_NEW(encoding->ctx, &sight->moves, encoding->event_count));
    SUP_TRY(SUP_NEW(encoding->ctx, &sight->is_hidden, members));
    SUP_TRY(SUP_NEW(encoding->ctx, &sight->owners, members));
    SUP_TRY(sup_partition_new(encoding->ctx, &sight->families, members));
    for (uint32_t event = 0; event < encoding->event_count; event++)
        sight->moves[event] = encoding->moves[event];

    hide_conjuncts(sight);
    do {
        SUP_TRY(sup_sight_tie(sight));
        SUP_TRY(make_groups(sight));
        for (size_t i = 0; i < sight->groups.count; i++)
            SUP_TRY(sup_observer_build(sight, &sight->groups.items[i]));
    } while (hide_conjuncts(sight));
    return encoding->dd.error;
}
