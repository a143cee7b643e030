/*
 * A solution's levels. Those of the encoding keep their order. A goal's only conjunct lies at the
 * top, since ranks stay small if what decides them comes first. One of several lies just below what
 * it reads, or else a move would have to remember what each of them expects. An observer lies just
 * above what it hides.
 */
#include "symbolic/goals/board.h"

#include "dd/levels.h"

struct layout {
    struct sup_solution *solution;
    sup_ids_t sizes;
    uint32_t *anchors; /* per conjunct: the level of the encoding that it precedes */
    uint32_t *tops;    /* per group: the same for its observer */
};

static bool is_alone(const struct sup_board *board, size_t index) {
    const struct sup_conjunct *conjunct = &board->rules.conjuncts.items[index];
    return (index == 0 || conjunct[-1].goal != conjunct->goal) &&
           (index + 1 == board->rules.conjuncts.count || conjunct[1].goal != conjunct->goal);
}

/* `F condition` is met where the condition holds, and needs no level to remember that. */
static bool is_condition(const struct sup_conjunct *conjunct) {
    return conjunct->size == 2 && conjunct->accepting == 1 &&
           conjunct->edges.items[0].event == SUP_NONE;
}

/* Returns SUP_NONE if it needs no level. */
static uint32_t anchor_of(const struct sup_board *board, size_t index) {
    const struct sup_conjunct *conjunct = &board->rules.conjuncts.items[index];
    const struct sup_encoding *encoding = board->rules.encoding;
    if (is_alone(board, index) && !sup_sight_hides_conjunct(&board->sight, index))
        return is_condition(conjunct) ? SUP_NONE : 0;
    for (uint32_t level = encoding->dd.level_count; level-- > 0;)
        if (conjunct->uses[level])
            return level + 1;
    const uint32_t event = conjunct->edges.items[0].event;
    const sup_dd_t moves = event == SUP_NONE ? SUP_DD_ALL : encoding->moves[event];
    return sup_dd_level(&encoding->dd, moves) + (moves > SUP_DD_ALL);
}

static int find_places(struct layout *layout) {
    const struct sup_board *board = layout->solution->board;
    const struct sup_goal_rules *rules = &board->rules;
    const uint32_t level_count = rules->encoding->dd.level_count;
    SUP_TRY(SUP_NEW(rules->encoding->ctx, &layout->anchors, rules->conjuncts.count));
    SUP_TRY(SUP_NEW(rules->encoding->ctx, &layout->tops, board->sight.groups.count));
    for (size_t i = 0; i < rules->conjuncts.count; i++)
        layout->anchors[i] = anchor_of(board, i);
    for (size_t i = 0; i < board->sight.groups.count; i++)
        layout->tops[i] = SUP_NONE;
    const uint32_t members = sup_conjunct_member(rules, rules->conjuncts.count);
    for (uint32_t member = 0; board->sight.groups.count && member < members; member++) {
        const uint32_t owner = board->sight.owners[member];
        const uint32_t level =
            member < level_count ? member : layout->anchors[member - level_count] - 1;
        if (owner != SUP_NONE && level < layout->tops[owner])
            layout->tops[owner] = level;
    }
    return 0;
}

static int add_level(struct layout *layout, uint32_t size, bool is_hidden, uint32_t *level) {
    *level = (uint32_t)layout->sizes.count;
    layout->solution->is_hidden[*level] = is_hidden;
    SUP_PUSH(layout->solution->board->rules.encoding->ctx, &layout->sizes, size ? size : 1);
    return 0;
}

static int add_levels_at(struct layout *layout, uint32_t level) {
    struct sup_solution *solution = layout->solution;
    const struct sup_board *board = solution->board;
    const struct sup_sight *sight = &board->sight;
    for (size_t i = 0; i < board->rules.conjuncts.count; i++)
        if (layout->anchors[i] == level)
            SUP_TRY(add_level(layout, board->rules.conjuncts.items[i].size,
                              sup_sight_hides_conjunct(sight, i), &board->conjunct_levels[i]));
    if (level == board->rules.encoding->dd.level_count)
        return 0;
    for (size_t i = 0; i < sight->groups.count; i++)
        if (layout->tops[i] == level)
            SUP_TRY(add_level(layout, sup_lists_count(&sight->groups.items[i].estimates), false,
                              &board->observer_levels[i]));
    return add_level(layout, board->rules.encoding->dd.sizes[level],
                     sight->is_hidden && sight->is_hidden[level], &solution->levels[level]);
}

static int lay_out(struct layout *layout) {
    struct sup_solution *solution = layout->solution;
    struct sup_board *board = solution->board;
    sup_ctx_t *ctx = board->rules.encoding->ctx;
    const uint32_t level_count = board->rules.encoding->dd.level_count;
    const size_t conjuncts = board->rules.conjuncts.count;
    SUP_TRY(find_places(layout));
    SUP_TRY(SUP_NEW(ctx, &solution->levels, level_count));
    SUP_TRY(
        SUP_NEW(ctx, &solution->is_hidden, level_count + conjuncts + board->sight.groups.count));
    SUP_TRY(SUP_NEW(ctx, &board->conjunct_levels, conjuncts));
    SUP_TRY(SUP_NEW(ctx, &board->observer_levels, board->sight.groups.count));
    for (size_t i = 0; i < conjuncts; i++)
        board->conjunct_levels[i] = SUP_NONE;
    for (uint32_t level = 0; level <= level_count; level++)
        SUP_TRY(add_levels_at(layout, level));
    SUP_TRY(sup_dd_init(&solution->dd, ctx, layout->sizes.items, (uint32_t)layout->sizes.count));
    return sup_measures_init(&solution->measures, &solution->dd);
}

/* One of a group's states, on the levels that it hides. */
static sup_dd_t state_of(struct sup_solution *solution, const struct sup_group *group,
                         uint32_t state) {
    struct sup_dd *dd = &solution->dd;
    const struct sup_list values = sup_lists_get(&group->states, state);
    const size_t level_count = group->levels.count;
    sup_dd_t set = SUP_DD_ALL;
    for (size_t i = values.count; i-- > 0;) {
        const uint32_t level =
            i < level_count
                ? solution->levels[group->levels.items[i]]
                : solution->board->conjunct_levels[group->conjuncts.items[i - level_count]];
        if (solution->is_hidden[level])
            set = sup_dd_and(dd, sup_dd_value(dd, level, values.items[i]), set);
    }
    return set;
}

static int add_pairs(struct sup_solution *solution, size_t owner) {
    struct sup_dd *dd = &solution->dd;
    struct sup_board *board = solution->board;
    const struct sup_group *group = &board->sight.groups.items[owner];
    const uint32_t level = board->observer_levels[owner];
    sup_dd_t *reaches;
    SUP_TRY(SUP_NEW(dd->ctx, &reaches, dd->sizes[level]));
    for (uint32_t estimate = 0; estimate < sup_lists_count(&group->estimates); estimate++) {
        const struct sup_list states = sup_lists_get(&group->estimates, estimate);
        for (size_t i = 0; i < states.count; i++)
            reaches[estimate] =
                sup_dd_or(dd, reaches[estimate], state_of(solution, group, states.items[i]));
    }
    board->pairs = sup_dd_and(dd, board->pairs, sup_dd_node(dd, level, reaches));
    sup_free(dd->ctx, reaches);
    return dd->error;
}

static int fill(struct sup_solution *solution, const sup_dd_t *alive) {
    struct sup_board *board = solution->board;
    struct sup_dd *dd = &solution->dd;
    if (alive) {
        board->sight.alive = *alive;
        SUP_TRY(sup_sight_find(&board->sight));
    }
    struct layout layout = {.solution = solution};
    const int error = lay_out(&layout);
    sup_free(board->rules.encoding->ctx, layout.sizes.items);
    sup_free(board->rules.encoding->ctx, layout.anchors);
    sup_free(board->rules.encoding->ctx, layout.tops);
    SUP_TRY(error);

    board->hidden = board->pairs = SUP_DD_ALL;
    for (uint32_t level = dd->level_count; level-- > 0;)
        if (solution->is_hidden[level])
            board->hidden = sup_dd_and(dd, sup_dd_value(dd, level, 0), board->hidden);
    for (size_t owner = board->sight.groups.count; owner-- > 0;)
        SUP_TRY(add_pairs(solution, owner));
    return sup_solution_add_moves(solution);
}

int sup_solution_new(const struct sup_goal_rules *rules, const sup_dd_t *alive,
                     struct sup_solution **solution) {
    sup_ctx_t *ctx = rules->encoding->ctx;
    struct sup_board *board;
    SUP_TRY(SUP_NEW(ctx, &board, 1));
    const int error = SUP_NEW(ctx, solution, 1);
    if (error) {
        sup_free(ctx, board);
        return error;
    }
    *board = (struct sup_board){.rules = *rules, .sight = {.rules = &board->rules}};
    **solution = (struct sup_solution){
        .event_count = rules->encoding->event_count, .has_least_ranks = true, .board = board};
    return fill(*solution, alive);
}

static void release_phase(sup_ctx_t *ctx, struct sup_phase *phase) {
    if (phase->pair_moves != phase->moves)
        sup_free(ctx, phase->pair_moves);
    sup_free(ctx, phase->moves);
    sup_free(ctx, phase->ranks.items);
    sup_free(ctx, phase->pair_ranks.items);
}

void sup_solution_free(struct sup_solution *solution) {
    if (!solution)
        return;
    struct sup_board *board = solution->board;
    sup_ctx_t *ctx = board->rules.encoding->ctx;
    for (uint32_t phase = 0; phase < solution->phase_count; phase++)
        release_phase(ctx, &solution->phases[phase]);
    release_phase(ctx, &solution->met);
    sup_free(ctx, solution->phases);
    sup_free(ctx, solution->refused);
    sup_free(ctx, solution->branches);
    sup_free(ctx, solution->levels);
    sup_free(ctx, solution->is_hidden);
    sup_measures_release(&solution->measures);
    sup_dd_release(&solution->dd);
    sup_sight_release(&board->sight);
    sup_free(ctx, board->conjunct_levels);
    sup_free(ctx, board->observer_levels);
    sup_free(ctx, board);
    sup_free(ctx, solution);
}

sup_dd_t sup_solution_import(struct sup_solution *solution, sup_dd_t diagram) {
    struct sup_dd *source = &solution->board->rules.encoding->dd;
    const sup_dd_t copy = sup_dd_copy(&solution->dd, source, diagram, solution->levels);
    return sup_dd_check(&solution->dd, sup_dd_take_error(source)) ? copy : SUP_DD_EMPTY;
}

sup_dd_t sup_solution_export(struct sup_solution *solution, sup_dd_t set) {
    struct sup_dd *plant = &solution->board->rules.encoding->dd;
    uint32_t *levels;
    if (plant->error ||
        !sup_dd_check(plant, SUP_NEW(plant->ctx, &levels, solution->dd.level_count)))
        return SUP_DD_EMPTY;
    for (uint32_t level = 0; level < solution->dd.level_count; level++)
        levels[level] = SUP_NONE;
    for (uint32_t level = 0; level < plant->level_count; level++)
        levels[solution->levels[level]] = level;
    set = sup_dd_copy(plant, &solution->dd, set, levels);
    sup_free(plant->ctx, levels);
    return set;
}
