/* The programs that change the vector: at the beginning, after an event and after a start. */
#include "symbolic/compile/compiler.h"

static int push_branching(struct sup_code *code, uint32_t program) {
    SUP_PUSH(code->ctx, &code->branching, program);
    return 0;
}

static uint32_t as_branching(const struct sup_compiler *compiler, uint32_t program) {
    struct sup_code *code = compiler->lowering.code;
    sup_code_check(code, push_branching(code, program));
    return program;
}

/* Fills `relations` with a phase's followers of an event, or for SUP_NONE with its starters. */
static void find_relations(struct sup_compiler *compiler, uint32_t phase, sup_event_t event) {
    struct sup_solution *solution = compiler->solution;
    sup_ids_t *relations = &compiler->relations;
    if (!sup_dd_check(&solution->dd,
                      event == SUP_NONE
                          ? sup_solution_starters(solution, phase, relations)
                          : sup_solution_followers(solution, phase, event, relations)))
        relations->count = 0;
}

/* Applies `relations` in turn, and leaves the phase if that meets its goal. */
static uint32_t follow_goal(const struct sup_compiler *compiler, uint32_t phase) {
    const struct sup_lowering *lowering = &compiler->lowering;
    const uint32_t leave =
        sup_code_set(lowering->code, compiler->phase_slot, SUP_PHASE_MET, SUP_END_YES);
    uint32_t program =
        sup_lower_set(lowering, compiler->solution->phases[phase].done, leave, SUP_END_YES);
    for (size_t i = compiler->relations.count; i-- > 0;)
        program = sup_lower_move(lowering, compiler->relations.items[i], program);
    return program;
}

/* The vectors that `relations` take into a set. */
static sup_dd_t before_relations(const struct sup_compiler *compiler, sup_dd_t set) {
    for (size_t i = compiler->relations.count; i-- > 0;)
        set = sup_dd_before(compiler->lowering.dd, set, compiler->relations.items[i], SUP_DD_ALL);
    return set;
}

static sup_dd_t left_pending(const struct sup_compiler *compiler, uint32_t phase) {
    return before_relations(
        compiler, sup_dd_not(compiler->lowering.dd, compiler->solution->phases[phase].done));
}

static uint32_t enter_phase(struct sup_compiler *compiler, uint32_t phase) {
    find_relations(compiler, phase, SUP_NONE);
    return sup_code_set(compiler->lowering.code, compiler->phase_slot, 1 + phase,
                        follow_goal(compiler, phase));
}

void sup_compile_start(struct sup_compiler *compiler, sup_task_t task, uint32_t *row) {
    row[SUP_PROGRAM_MOVE] = SUP_END_YES;
    row[SUP_PROGRAM_FOLLOW] = enter_phase(compiler, 1 + task);
    row[SUP_PROGRAM_POSSIBLE] = SUP_END_YES;
}

static void compile_choices(struct sup_compiler *compiler, sup_event_t event, uint32_t *row) {
    const struct sup_lowering *lowering = &compiler->lowering;
    const sup_dd_t moves = compiler->moves[event];
    row[SUP_PROGRAM_MOVE] = as_branching(compiler, sup_lower_choices(lowering, moves, moves));
    compiler->by_phase[SUP_PHASE_MET] = SUP_END_NO;
    for (uint32_t phase = 0; phase < compiler->phase_count; phase++) {
        find_relations(compiler, phase, event);
        const sup_dd_t unmet = sup_dd_into(lowering->dd, moves, left_pending(compiler, phase));
        compiler->by_phase[1 + phase] = sup_lower_choices(lowering, unmet, moves);
    }
    row[SUP_PROGRAM_UNMET] = as_branching(compiler, sup_compile_phases(compiler));
}

void sup_compile_move(struct sup_compiler *compiler, sup_event_t event, uint32_t *row) {
    const sup_product_t *product = &compiler->product->product;
    if (product->flags[event] & SUP_EVENT_UNOBSERVABLE)
        return;
    /* Unless the plant is measured, no state that it can reach has a choice. */
    if ((product->traits & SUP_TRAIT_MEASURED) && compiler->branches[event] &&
        sup_has_choices(compiler->lowering.dd, compiler->moves[event]))
        compile_choices(compiler, event, row);
    else
        row[SUP_PROGRAM_MOVE] =
            sup_lower_move(&compiler->lowering, compiler->moves[event], SUP_END_YES);

    compiler->by_phase[SUP_PHASE_MET] = SUP_END_YES;
    for (uint32_t phase = 0; phase < compiler->phase_count; phase++) {
        find_relations(compiler, phase, event);
        compiler->by_phase[1 + phase] = follow_goal(compiler, phase);
    }
    row[SUP_PROGRAM_FOLLOW] = sup_compile_phases(compiler);
}

/* Levels of goals, and hidden ones, mean nothing at first. They must not be left open. */
static sup_dd_t pin_unused_levels(const struct sup_compiler *compiler, uint32_t *used) {
    struct sup_dd *dd = compiler->lowering.dd;
    const sup_ids_t *signal_slots = &compiler->lowering.code->signal_slots;
    sup_count_tests(dd, compiler->initial, used);
    for (size_t i = 0; i < signal_slots->count; i++)
        used[signal_slots->items[i]] = 1;
    sup_dd_t pinned = SUP_DD_ALL;
    for (uint32_t level = dd->level_count; level-- > 0;)
        if (!used[level])
            pinned = sup_dd_and(dd, sup_dd_value(dd, level, 0), pinned);
    return sup_dd_and(dd, compiler->initial, pinned);
}

static uint32_t set_vector(const struct sup_compiler *compiler, const uint32_t *vector) {
    uint32_t program = SUP_END_YES;
    for (uint32_t level = compiler->lowering.dd->level_count; level-- > 0;)
        if (vector[level])
            program = sup_code_set(compiler->lowering.code, level, vector[level], program);
    return program;
}

/* `relations` are the first goal's starters. */
static void compile_first_choices(struct sup_compiler *compiler, sup_dd_t initial, uint32_t *row) {
    const struct sup_lowering *lowering = &compiler->lowering;
    sup_dd_t winning = compiler->winning;
    sup_dd_t unmet = SUP_DD_EMPTY;
    if (compiler->phase_count) {
        winning = before_relations(compiler, compiler->solution->phases[0].winning);
        /* A lost state has not met its goal. */
        unmet =
            sup_dd_or(lowering->dd, left_pending(compiler, 0), sup_dd_not(lowering->dd, winning));
    }
    winning = sup_dd_and(lowering->dd, initial, winning);
    unmet = sup_dd_and(lowering->dd, initial, unmet);
    row[SUP_PROGRAM_MOVE] = as_branching(compiler, sup_lower_states(lowering, initial));
    row[SUP_PROGRAM_WINNING] = as_branching(compiler, sup_lower_states(lowering, winning));
    row[SUP_PROGRAM_UNMET] = as_branching(compiler, sup_lower_states(lowering, unmet));
}

void sup_compile_beginning(struct sup_compiler *compiler, uint32_t *row) {
    struct sup_dd *dd = compiler->lowering.dd;
    row[SUP_PROGRAM_FOLLOW] = compiler->phase_count ? enter_phase(compiler, 0) : SUP_END_YES;
    uint32_t *vector;
    if (dd->error || !sup_dd_check(dd, SUP_NEW(dd->ctx, &vector, dd->level_count)))
        return;
    const sup_dd_t initial = pin_unused_levels(compiler, vector);
    if (sup_dd_pick(dd, initial, vector) && sup_dd_state(dd, vector) == initial)
        row[SUP_PROGRAM_MOVE] = set_vector(compiler, vector);
    else
        compile_first_choices(compiler, initial, row);
    sup_free(dd->ctx, vector);
}
