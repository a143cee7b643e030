/* The plant's moves, made to carry conjuncts and observers along. */
#include "dd/levels.h"
#include "symbolic/goals/board.h"

/* The levels that a guard may read. */
enum reading {
    READS_PAIR,
    READS_VECTOR
};

static sup_dd_t guard_of(struct sup_solution *solution, const struct sup_goal_edge *edge,
                         enum reading reading) {
    const sup_dd_t guard = sup_solution_import(solution, edge->guard);
    return reading == READS_VECTOR ? sup_solution_some(solution, guard) : guard;
}

/* The relation, and then the edges on their level. */
static sup_dd_t carry(struct sup_solution *solution, sup_dd_t relation, uint32_t level,
                      struct sup_edge_span edges, enum reading reading) {
    struct sup_dd *dd = &solution->dd;
    struct sup_dd_arc *arcs = NULL;
    if (relation == SUP_DD_EMPTY || dd->error ||
        !sup_dd_check(dd, SUP_NEW(dd->ctx, &arcs, edges.count)))
        return SUP_DD_EMPTY;
    sup_dd_t carried = SUP_DD_EMPTY;
    for (size_t first = 0, end = 0; first < edges.count; first = end) {
        for (; end < edges.count && edges.items[end].guard == edges.items[first].guard; end++)
            arcs[end] = (struct sup_dd_arc){edges.items[end].from, edges.items[end].to, SUP_DD_ALL};
        const sup_dd_t entering =
            sup_dd_into(dd, relation, guard_of(solution, &edges.items[first], reading));
        const sup_dd_t step = sup_dd_relation(dd, level, arcs + first, end - first);
        carried = sup_dd_either(dd, carried, sup_dd_both(dd, entering, step));
    }
    sup_free(dd->ctx, arcs);
    return sup_dd_settle(dd, carried);
}

static sup_dd_t carry_conjunct(struct sup_solution *solution, sup_dd_t relation, size_t index,
                               uint32_t event) {
    const struct sup_board *board = solution->board;
    return carry(solution, relation, board->conjunct_levels[index],
                 sup_conjunct_edges(&board->rules.conjuncts.items[index], event),
                 sup_sight_hides_conjunct(&board->sight, index) ? READS_PAIR : READS_VECTOR);
}

static sup_dd_t carry_observer(struct sup_solution *solution, sup_dd_t relation, size_t owner,
                               uint32_t event) {
    const struct sup_board *board = solution->board;
    return carry(solution, relation, board->observer_levels[owner],
                 sup_edges_of(&board->sight.groups.items[owner].edges, event), READS_PAIR);
}

static bool is_in_vector(const struct sup_board *board, size_t index, uint32_t phase) {
    return board->rules.conjuncts.items[index].goal == phase &&
           board->conjunct_levels[index] != SUP_NONE &&
           !sup_sight_hides_conjunct(&board->sight, index);
}

static bool follows(const struct sup_board *board, size_t index, uint32_t phase, uint32_t event) {
    return is_in_vector(board, index, phase) &&
           !(board->sight.is_hidden && sup_rules_hide(&board->rules, event)) &&
           sup_conjunct_wakes(&board->rules, &board->rules.conjuncts.items[index], event);
}

int sup_solution_followers(struct sup_solution *solution, uint32_t phase, uint32_t event,
                           sup_ids_t *relations) {
    relations->count = 0;
    for (size_t i = 0; i < solution->board->rules.conjuncts.count; i++)
        if (follows(solution->board, i, phase, event))
            SUP_PUSH(solution->dd.ctx, relations, carry_conjunct(solution, SUP_DD_ALL, i, event));
    return solution->dd.error;
}

/* Where the first letter takes a conjunct to this state. */
static sup_dd_t first_letters(struct sup_solution *solution, size_t index, uint32_t to) {
    const struct sup_edge_span edges =
        sup_conjunct_edges(&solution->board->rules.conjuncts.items[index], SUP_NONE);
    for (size_t i = 0; i < edges.count; i++)
        if (edges.items[i].from == 0 && edges.items[i].to == to)
            return guard_of(solution, &edges.items[i], READS_VECTOR);
    return SUP_DD_EMPTY;
}

static sup_dd_t start_conjunct(struct sup_solution *solution, size_t index) {
    struct sup_dd *dd = &solution->dd;
    const uint32_t level = solution->board->conjunct_levels[index];
    sup_dd_t start = SUP_DD_EMPTY;
    for (uint32_t to = 0; to < dd->sizes[level]; to++) {
        const sup_dd_t letters = first_letters(solution, index, to);
        if (letters != SUP_DD_EMPTY)
            start =
                sup_dd_either(dd, start, sup_dd_both(dd, letters, sup_dd_assign(dd, level, to)));
    }
    return start;
}

/* The conjuncts come first: a start changes nothing of what observers reveal to them. */
int sup_solution_starters(struct sup_solution *solution, uint32_t phase, sup_ids_t *relations) {
    const struct sup_board *board = solution->board;
    sup_ctx_t *ctx = solution->dd.ctx;
    relations->count = 0;
    for (size_t i = 0; i < board->rules.conjuncts.count; i++)
        if (is_in_vector(board, i, phase))
            SUP_PUSH(ctx, relations, start_conjunct(solution, i));
    for (size_t i = 0; phase > 0 && i < board->sight.groups.count; i++)
        if (board->sight.groups.items[i].conjuncts.count)
            SUP_PUSH(ctx, relations,
                     carry_observer(solution, SUP_DD_ALL, i, solution->event_count + phase));
    return solution->dd.error;
}

static void find_ends(struct sup_solution *solution, uint32_t index) {
    struct sup_dd *dd = &solution->dd;
    const struct sup_board *board = solution->board;
    struct sup_phase *phase = &solution->phases[index];
    phase->met = phase->own_levels = SUP_DD_ALL;
    for (size_t i = board->rules.conjuncts.count; i-- > 0;) {
        const struct sup_conjunct *conjunct = &board->rules.conjuncts.items[i];
        const uint32_t level = board->conjunct_levels[i];
        if (conjunct->goal != index)
            continue;
        if (level == SUP_NONE)
            phase->met = first_letters(solution, i, conjunct->accepting);
        else if (conjunct->accepting == SUP_NONE)
            phase->met = SUP_DD_EMPTY;
        else
            phase->met = sup_dd_and(dd, sup_dd_value(dd, level, conjunct->accepting), phase->met);
        if (is_in_vector(board, i, index))
            phase->own_levels = sup_dd_and(dd, sup_dd_value(dd, level, 0), phase->own_levels);
    }
    phase->done = sup_solution_every(solution, phase->met);
}

/* The pairs in which an event, whose moves on the plant are given, breaks a requirement. */
static sup_dd_t breaches(struct sup_solution *solution, uint32_t event, sup_dd_t moves) {
    struct sup_dd *dd = &solution->dd;
    const struct sup_encoding *encoding = solution->board->rules.encoding;
    sup_dd_t set = sup_solution_import(solution, encoding->refused[event]);
    if (sup_solution_has_trait(solution, SUP_TRAIT_LASTING))
        return set;
    const sup_dd_t forbidden = sup_solution_import(solution, encoding->forbidden);
    set = sup_dd_or(dd, set, sup_dd_before(dd, forbidden, moves, SUP_DD_ALL));
    return sup_dd_minus(dd, set, solution->phases[0].met);
}

/* `in_sight` takes the levels of the encoding to those of the vector. */
static void add_observed_moves(struct sup_solution *solution, uint32_t event,
                               const uint32_t *in_sight) {
    struct sup_dd *dd = &solution->dd;
    const struct sup_board *board = solution->board;
    const struct sup_goal_rules *rules = &board->rules;
    const bool is_seen = !sup_rules_hide(rules, event);
    const sup_dd_t plant = sup_solution_import(solution, board->sight.moves[event]);
    sup_dd_t known = SUP_DD_EMPTY;
    sup_dd_t paired = plant;
    if (is_seen)
        known = sup_dd_copy(dd, &rules->encoding->dd, board->sight.moves[event], in_sight);
    for (size_t i = 0; i < rules->conjuncts.count; i++)
        if (sup_sight_hides_conjunct(&board->sight, i) &&
            sup_conjunct_wakes(rules, &rules->conjuncts.items[i], event))
            paired = carry_conjunct(solution, paired, i, event);
    for (size_t i = 0; is_seen && i < board->sight.groups.count; i++) {
        if (board->sight.groups.items[i].takes_part[event]) {
            known = carry_observer(solution, known, i, event);
            paired = carry_observer(solution, paired, i, event);
        }
    }
    /* An observer leaves out its edges to estimates that lose. */
    const sup_dd_t left_out =
        sup_dd_minus(dd, sup_dd_sources(dd, plant), sup_dd_sources(dd, paired));
    const sup_dd_t refused =
        sup_solution_some(solution, sup_dd_or(dd, left_out, breaches(solution, event, plant)));
    const sup_dd_t free = sup_rules_command(rules, event) ? sup_dd_not(dd, refused) : SUP_DD_ALL;
    solution->refused[event] = refused;
    solution->met.moves[event] = sup_dd_settle(dd, sup_dd_both(dd, free, known));
    solution->met.pair_moves[event] = sup_dd_both(dd, free, paired);
}

static void begin_observers(struct sup_solution *solution) {
    struct sup_dd *dd = &solution->dd;
    struct sup_board *board = solution->board;
    const sup_dd_t in_sight = sup_dd_exists(dd, solution->initial, board->hidden);
    solution->initial = in_sight;
    for (size_t owner = board->sight.groups.count; owner-- > 0;) {
        const struct sup_edge_span edges =
            sup_edges_of(&board->sight.groups.items[owner].edges, solution->event_count);
        sup_dd_t begun = SUP_DD_EMPTY;
        sup_dd_t left = in_sight;
        for (size_t i = 0; i < edges.count; i++) {
            const sup_dd_t guard = guard_of(solution, &edges.items[i], READS_PAIR);
            const sup_dd_t first =
                sup_dd_value(dd, board->observer_levels[owner], edges.items[i].to);
            begun = sup_dd_or(dd, begun, sup_dd_and(dd, guard, first));
            left = sup_dd_minus(dd, left, guard);
        }
        board->begins_lost |= left != SUP_DD_EMPTY;
        solution->initial = sup_dd_and(dd, solution->initial, begun);
    }
}

static int add_observed_plant(struct sup_solution *solution) {
    struct sup_dd *dd = &solution->dd;
    struct sup_board *board = solution->board;
    const uint32_t level_count = board->rules.encoding->dd.level_count;
    uint32_t *in_sight;
    SUP_TRY(SUP_NEW(dd->ctx, &in_sight, level_count));
    for (uint32_t level = 0; level < level_count; level++)
        in_sight[level] = board->sight.is_hidden[level] ? SUP_NONE : solution->levels[level];
    for (uint32_t event = 0; event < solution->event_count; event++)
        add_observed_moves(solution, event, in_sight);
    sup_free(dd->ctx, in_sight);
    begin_observers(solution);
    /* Unless requirements last, it is the move into a forbidden state that is refused. */
    board->forbidden = sup_solution_has_trait(solution, SUP_TRAIT_LASTING)
                           ? sup_solution_some(solution, board->forbidden)
                           : SUP_DD_EMPTY;
    board->allowed = sup_dd_not(dd, board->forbidden);
    return dd->error;
}

static int add_seen_plant(struct sup_solution *solution) {
    struct sup_board *board = solution->board;
    const struct sup_encoding *encoding = board->rules.encoding;
    for (uint32_t event = 0; event < solution->event_count; event++) {
        solution->met.moves[event] = sup_solution_import(solution, encoding->moves[event]);
        solution->refused[event] = sup_solution_import(solution, encoding->refused[event]);
        solution->branches[event] = encoding->branches[event];
    }
    board->allowed = sup_dd_minus(&solution->dd, sup_solution_import(solution, board->rules.care),
                                  board->forbidden);
    return solution->dd.error;
}

static int make_room(struct sup_solution *solution, struct sup_phase *phase) {
    phase->worst_deadline = SUP_INFINITE;
    SUP_TRY(SUP_NEW(solution->dd.ctx, &phase->moves, solution->event_count));
    phase->pair_moves = phase->moves;
    return sup_solution_has_observers(solution)
               ? SUP_NEW(solution->dd.ctx, &phase->pair_moves, solution->event_count)
               : 0;
}

static int add_phase(struct sup_solution *solution, uint32_t index) {
    struct sup_phase *phase = &solution->phases[index];
    SUP_TRY(make_room(solution, phase));
    for (uint32_t event = 0; event < solution->event_count; event++) {
        phase->moves[event] = solution->met.moves[event];
        phase->pair_moves[event] = solution->met.pair_moves[event];
        for (size_t i = 0; i < solution->board->rules.conjuncts.count; i++) {
            if (!follows(solution->board, i, index, event))
                continue;
            phase->moves[event] = carry_conjunct(solution, phase->moves[event], i, event);
            if (phase->pair_moves != phase->moves)
                phase->pair_moves[event] =
                    carry_conjunct(solution, phase->pair_moves[event], i, event);
        }
    }
    sup_ids_t starters = {0};
    const int error = sup_solution_starters(solution, index, &starters);
    phase->start = SUP_DD_ALL;
    for (size_t i = starters.count; i-- > 0;)
        phase->start = sup_dd_both(&solution->dd, starters.items[i], phase->start);
    sup_free(solution->dd.ctx, starters.items);
    return error ? error : solution->dd.error;
}

int sup_solution_add_moves(struct sup_solution *solution) {
    struct sup_board *board = solution->board;
    const struct sup_goal_rules *rules = &board->rules;
    sup_ctx_t *ctx = solution->dd.ctx;
    SUP_TRY(SUP_NEW(ctx, &solution->refused, solution->event_count));
    SUP_TRY(SUP_NEW(ctx, &solution->branches, solution->event_count));
    SUP_TRY(SUP_NEW(ctx, &solution->phases, rules->goal_count));
    solution->phase_count = rules->goal_count;
    SUP_TRY(make_room(solution, &solution->met));
    solution->moves = solution->met.moves;
    solution->met.start = SUP_DD_ALL;
    solution->met.done = solution->met.met = solution->met.own_levels = SUP_DD_ALL;
    solution->initial = sup_solution_import(solution, rules->encoding->initial);
    board->forbidden = sup_solution_import(solution, rules->encoding->forbidden);

    for (uint32_t phase = 0; phase < solution->phase_count; phase++)
        find_ends(solution, phase);
    SUP_TRY(sup_solution_has_observers(solution) ? add_observed_plant(solution)
                                                 : add_seen_plant(solution));
    for (uint32_t phase = 0; phase < solution->phase_count; phase++)
        SUP_TRY(add_phase(solution, phase));
    return 0;
}
