/* The programs that only read the vector: ranks, where events are possible, and their worth. */
#include "symbolic/compile/compiler.h"

/* A condition this small is left as the model has it. */
#define SMALL_CONDITION 16U

static uint32_t lower_stages(const struct sup_compiler *compiler, const sup_stages_t *stages,
                             uint32_t otherwise) {
    for (size_t i = stages->count; i-- > 0;)
        otherwise = sup_lower_measure(&compiler->lowering, &compiler->solution->measures,
                                      stages->items[i], otherwise);
    return otherwise;
}

/* Lowers a set that is only asked about within `care`. */
static uint32_t lower_within(const struct sup_compiler *compiler, sup_dd_t set, sup_dd_t care,
                             uint32_t inside, uint32_t outside) {
    return sup_lower_set(&compiler->lowering, sup_separate(compiler->lowering.dd, set, care),
                         inside, outside);
}

/*
 * A vector that is done is in another phase. Where its rank of 0 cuts a sum over many parts short,
 * the ranks are far smaller without it.
 */
static uint32_t lower_ranks(const struct sup_compiler *compiler, const struct sup_phase *phase) {
    struct sup_measures *store = &compiler->solution->measures;
    if (phase->ranks.count != 1)
        return lower_stages(compiler, &phase->ranks, SUP_END_NO);
    const struct sup_measure all = phase->ranks.items[0];
    const struct sup_measure pending =
        sup_measure_within(store, all, sup_dd_not(store->dd, phase->done));
    const bool is_smaller = sup_measure_size(store, pending) < sup_measure_size(store, all);
    return sup_lower_measure(&compiler->lowering, store, is_smaller ? pending : all, SUP_END_NO);
}

void sup_compile_ranks(struct sup_compiler *compiler, uint32_t *row) {
    struct sup_solution *solution = compiler->solution;
    /* Without goals no command looks ahead, and their conditions keep the vector winning. */
    compiler->by_phase[SUP_PHASE_MET] =
        compiler->phase_count
            ? sup_lower_set(&compiler->lowering, compiler->winning, SUP_END_YES, SUP_END_NO)
            : SUP_END_YES;
    for (uint32_t phase = 0; phase < compiler->phase_count; phase++)
        compiler->by_phase[1 + phase] = lower_ranks(compiler, &solution->phases[phase]);
    row[SUP_PROGRAM_RANK] = sup_compile_phases(compiler);

    compiler->by_phase[SUP_PHASE_MET] = SUP_ANYWHERE;
    for (uint32_t phase = 0; phase < compiler->phase_count; phase++)
        compiler->by_phase[1 + phase] = sup_lower_set(
            &compiler->lowering, sup_solution_may_be_met(solution, phase), SUP_END_YES, SUP_END_NO);
    row[SUP_PROGRAM_MAY_BE_DONE] = sup_compile_phases(compiler);
}

static sup_dd_t find_possible(const struct sup_compiler *compiler, sup_event_t event, bool surely) {
    struct sup_dd *dd = compiler->lowering.dd;
    if (compiler->solution)
        return sup_solution_possible(compiler->solution, event, surely);
    return sup_dd_or(dd, sup_dd_sources(dd, compiler->moves[event]), compiler->refused[event]);
}

static uint32_t compile_possible(const struct sup_compiler *compiler, sup_event_t event,
                                 sup_dd_t possible) {
    const struct sup_lowering *lowering = &compiler->lowering;
    const uint32_t maybe =
        sup_code_add(lowering->code, SUP_POSSIBLE_REACH - SUP_POSSIBLE_MAYBE, SUP_END_YES);
    const uint32_t degree =
        lower_within(compiler, find_possible(compiler, event, true), possible, SUP_END_YES, maybe);
    if (sup_node_count(lowering->dd, possible) <= SMALL_CONDITION)
        return sup_lower_set(lowering, possible, degree, SUP_END_NO);
    return lower_within(compiler, possible, compiler->anywhere, degree, SUP_END_NO);
}

/* Tests the requirements' own condition first, so that what synthesis adds to it stays small. */
static uint32_t compile_safe_when_met(const struct sup_compiler *compiler, sup_event_t event,
                                      sup_dd_t possible) {
    struct sup_dd *dd = compiler->lowering.dd;
    const sup_dd_t winning = compiler->solution ? compiler->winning : compiler->anywhere;
    const sup_dd_t allowed = sup_dd_minus(dd, possible, compiler->refused[event]);
    const sup_dd_t care = sup_dd_and(dd, winning, allowed);
    const sup_dd_t unsafe =
        sup_dd_before(dd, sup_dd_not(dd, compiler->winning), compiler->moves[event], care);
    const uint32_t added = lower_within(compiler, unsafe, care, SUP_END_NO, SUP_END_YES);
    return lower_within(compiler, compiler->refused[event], possible, SUP_END_NO, added);
}

/* A command's own values are as large a diagram as the ranks, but mostly lie close to them. */
static uint32_t compile_values(const struct sup_compiler *compiler, const sup_stages_t *values,
                               const sup_stages_t *ranks, sup_dd_t care) {
    uint32_t program = SUP_ANYWHERE;
    if (values->count == 1 && ranks->count == 1)
        program = sup_lower_difference(&compiler->lowering, &compiler->solution->measures,
                                       values->items[0], ranks->items[0], care);
    if (program == SUP_ANYWHERE)
        program = lower_stages(compiler, values, SUP_ANYWHERE);
    return program == SUP_ANYWHERE ? SUP_END_BY_RANK : program;
}

/* Sets the value and the legality of a command that one look ahead cannot judge. */
static void compile_judgement(const struct sup_compiler *compiler, uint32_t phase,
                              sup_event_t event, sup_dd_t possible, uint32_t *row) {
    struct sup_solution *solution = compiler->solution;
    struct sup_dd *dd = &solution->dd;
    struct sup_judgement judgement = {0};
    if (sup_dd_check(dd, sup_solution_judge(solution, phase, event, &judgement))) {
        const struct sup_phase *goal = &solution->phases[phase];
        const sup_dd_t asked =
            sup_dd_and(dd, sup_dd_minus(dd, goal->winning, goal->done), possible);
        const sup_dd_t safe = sup_dd_and(dd, asked, judgement.safe);
        uint32_t value = compile_values(compiler, &judgement.values, &goal->ranks,
                                        sup_dd_minus(dd, safe, judgement.harmless));
        const uint32_t zero =
            sup_code_put(compiler->lowering.code,
                         (struct sup_instruction){SUP_DO_LOAD, 0, 0, SUP_END_YES, SUP_END_NO});
        value = lower_within(compiler, judgement.harmless, safe, zero, value);
        row[SUP_PROGRAM_VALUE] = lower_within(compiler, judgement.safe, asked, value, SUP_END_NO);
        row[SUP_PROGRAM_LEGAL] =
            lower_within(compiler, judgement.legal, safe, SUP_END_YES, SUP_END_NO);
    }
    sup_free(dd->ctx, judgement.values.items);
}

/* Goes to `program` in one phase, and else to `otherwise`. */
static uint32_t in_phase(const struct sup_compiler *compiler, uint32_t value, uint32_t program,
                         uint32_t otherwise) {
    if (program == otherwise)
        return program;
    return sup_code_put(
        compiler->lowering.code,
        (struct sup_instruction){SUP_IF_EQUAL, compiler->phase_slot, value, program, otherwise});
}

/* Where a goal can be met unseen, a command that only the met states have makes no progress. */
static bool needs_judgement(const struct sup_compiler *compiler, uint32_t phase,
                            sup_event_t event) {
    struct sup_solution *solution = compiler->solution;
    const struct sup_phase *goal = &solution->phases[phase];
    const sup_dd_t pending = sup_dd_minus(&solution->dd, goal->winning, goal->done);
    return pending != SUP_DD_EMPTY &&
           (sup_solution_needs_tables(solution, event) ||
            sup_dd_meets(&solution->dd, pending, sup_solution_may_be_met(solution, phase)));
}

static void compile_command(const struct sup_compiler *compiler, sup_event_t event,
                            sup_dd_t possible, uint32_t *row) {
    row[SUP_PROGRAM_VALUE] = compile_safe_when_met(compiler, event, possible);
    if (compiler->phase_count && !sup_solution_needs_tables(compiler->solution, event)) {
        const uint32_t pending =
            lower_within(compiler, compiler->refused[event], possible, SUP_END_NO, SUP_END_BY_RANK);
        row[SUP_PROGRAM_VALUE] = in_phase(compiler, SUP_PHASE_MET, row[SUP_PROGRAM_VALUE], pending);
        row[SUP_PROGRAM_LEGAL] = SUP_END_BY_RANK;
    }
    for (uint32_t phase = 0; phase < compiler->phase_count; phase++) {
        if (!needs_judgement(compiler, phase, event))
            continue;
        uint32_t own[SUP_ROW_PROGRAMS] = {SUP_END_NO};
        compile_judgement(compiler, phase, event, possible, own);
        for (int program = SUP_PROGRAM_VALUE; program <= SUP_PROGRAM_LEGAL; program++)
            row[program] = in_phase(compiler, 1 + phase, own[program], row[program]);
    }
}

void sup_compile_conditions(struct sup_compiler *compiler, sup_event_t event, uint32_t *row) {
    const sup_dd_t possible = find_possible(compiler, event, false);
    row[SUP_PROGRAM_POSSIBLE] = compile_possible(compiler, event, possible);
    if (!(compiler->product->product.flags[event] & SUP_EVENT_UNCONTROLLABLE))
        compile_command(compiler, event, possible, row);
}
