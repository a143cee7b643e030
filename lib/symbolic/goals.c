/*
 * A problem is first solved as if the supervisor saw the state. That tells whether the product is
 * controllable, and which states the observers need not follow.
 */
#include "symbolic/goals.h"

#include "symbolic/goals/board.h"

#define LEAST_RANK_BUDGET ((uint64_t)1 << 25)

static int first_error(int error, struct sup_dd *dd) {
    const int stuck = sup_dd_take_error(dd);
    return error ? error : stuck;
}

int sup_goals_take_error(struct sup_symbolic *self, int error) {
    error = first_error(error, &self->encoding.dd);
    if (self->goals->seen)
        error = first_error(error, &self->goals->seen->dd);
    return self->goals->observed ? first_error(error, &self->goals->observed->dd) : error;
}

static int win_seen(struct sup_symbolic *self, sup_dd_t care, uint64_t budget) {
    struct sup_symbolic_goals *goals = self->goals;
    sup_solution_free(goals->seen);
    goals->seen = NULL;
    self->care = goals->rules.care = care;
    SUP_TRY(sup_solution_new(&goals->rules, NULL, &goals->seen));
    sup_dd_set_budget(&goals->seen->dd, budget);
    SUP_TRY(sup_solution_win(goals->seen, goals->is_certain));
    sup_dd_set_budget(&goals->seen->dd, UINT64_MAX);
    return 0;
}

static int build(struct sup_symbolic *self, const sup_problem_t *problem) {
    struct sup_symbolic_goals *goals = self->goals;
    if (!(problem->traits & SUP_TRAIT_CLASSICAL)) {
        SUP_TRY(sup_rules_add_goal(&goals->rules, problem->goal));
        for (size_t task = 0; task < problem->tasks.count; task++)
            SUP_TRY(sup_rules_add_goal(&goals->rules, problem->tasks.items[task]));
        goals->is_certain = sup_symbolic_is_certain(self);
        SUP_TRY(self->encoding.dd.error);
    }
    SUP_TRY(sup_symbolic_solve_either_way(self, win_seen));
    self->product.controllable = sup_solution_is_won(goals->seen);
    self->solving_steps = self->encoding.dd.steps + goals->seen->dd.steps;
    return 0;
}

int sup_goals_build(struct sup_symbolic *self, const sup_problem_t *problem) {
    const sup_product_t *product = &self->product;
    SUP_TRY(SUP_NEW(product->ctx, &self->goals, 1));
    self->goals->rules = (struct sup_goal_rules){
        .encoding = &self->encoding, .flags = product->flags, .traits = product->traits};
    self->goals->least_rank_budget = LEAST_RANK_BUDGET;
    return sup_goals_take_error(self, build(self, problem));
}

void sup_goals_release(struct sup_symbolic *self) {
    struct sup_symbolic_goals *goals = self->goals;
    if (!goals)
        return;
    sup_solution_free(goals->observed);
    sup_solution_free(goals->seen);
    sup_rules_release(&goals->rules);

    sup_free(self->product.ctx, goals);
}

sup_event_t sup_goals_silent_command(const struct sup_goal_rules *rules) {
    const struct sup_encoding *encoding = rules->encoding;
    for (uint32_t event = 0; event < encoding->event_count; event++)
        if (sup_rules_hide(rules, event) && sup_rules_command(rules, event) &&
            encoding->events[event].automata.count)
            return event;
    return SUP_NONE;
}

/* The plant's states that some supervisor which saw them could allow. */
static int find_alive(struct sup_solution *seen, sup_dd_t *alive) {
    SUP_TRY(sup_solution_explore(seen));
    sup_dd_t all = sup_solution_all_reached(seen);
    if (!sup_solution_has_trait(seen, SUP_TRAIT_LASTING))
        all = sup_dd_or(&seen->dd, all, sup_solution_aftermath(seen, seen->met.reached));
    SUP_TRY(seen->dd.error);
    *alive = sup_solution_export(seen, all);
    return seen->board->rules.encoding->dd.error;
}

/* Takes a solution that wins if the state is seen. */
static int win_observed(struct sup_solution *seen, bool with_ranks,
                        struct sup_solution **observed) {
    sup_dd_t alive;

    SUP_TRY(find_alive(seen, &alive));
    SUP_TRY(sup_solution_new(&seen->board->rules, &alive, observed));
    return sup_solution_win(*observed, with_ranks);
}

static uint32_t worst_rank(struct sup_solution *solution, const struct sup_phase *phase,
                           sup_dd_t from) {
    const sup_dd_t begun = sup_dd_after(&solution->dd, from, phase->start, SUP_DD_ALL);
    return sup_measure_most(&solution->measures,
                            sup_measure_within(&solution->measures, phase->ranks.items[0], begun));
}

static int find_deadlines(struct sup_solution *solution, struct sup_outcome *outcome) {
    outcome->least_deadline = worst_rank(solution, solution->phases, solution->initial);
    if (solution->phase_count == 1)
        return solution->dd.error;
    SUP_TRY(sup_solution_explore(solution));
    const sup_dd_t reached = sup_solution_all_reached(solution);
    for (uint32_t index = 1; index < solution->phase_count; index++)
        solution->phases[index].worst_deadline =
            worst_rank(solution, &solution->phases[index], reached);
    return solution->dd.error;
}

static int find_verdict(struct sup_symbolic *self, struct sup_outcome *outcome) {
    struct sup_symbolic_goals *goals = self->goals;
    if (!goals->is_certain)
        SUP_TRY(win_observed(goals->seen, true, &goals->observed));
    struct sup_solution *solution = goals->observed ? goals->observed : goals->seen;
    outcome->verdict = sup_solution_is_won(solution) ? SUP_VERDICT_SUPERVISOR : SUP_VERDICT_NONE;
    if (outcome->verdict == SUP_VERDICT_NONE)
        return 0;
    for (uint32_t phase = 0; phase < solution->phase_count; phase++)
        outcome->may_hide_goal |=
            sup_solution_may_be_met(solution, phase) != solution->phases[phase].done;
    if (!sup_solution_has_trait(solution, SUP_TRAIT_FAIR))
        return find_deadlines(solution, outcome);
    SUP_TRY(sup_solution_rank_fairly(solution, goals->least_rank_budget));
    outcome->coarse_ranks = !solution->has_least_ranks;
    return 0;
}

static int decide(struct sup_symbolic *self) {
    struct sup_symbolic_goals *goals = self->goals;
    struct sup_outcome outcome = {.least_deadline = SUP_INFINITE};
    const int error = sup_goals_take_error(self, find_verdict(self, &outcome));
    if (error) {
        sup_solution_free(goals->observed);
        goals->observed = NULL;
        return error;
    }
    goals->outcome = outcome;
    const struct sup_solution *solution = self->solution =
        goals->observed ? goals->observed : goals->seen;
    for (uint32_t phase = 1; phase < solution->phase_count; phase++)
        self->product.task_deadlines[phase - 1] = solution->phases[phase].worst_deadline;
    return 0;
}

int sup_goals_solve(struct sup_symbolic *self, int method, struct sup_outcome *outcome) {
    struct sup_symbolic_goals *goals = self->goals;
    if (method == SUP_METHOD_AUTO)
        method = goals->is_certain ? SUP_METHOD_RANK : SUP_METHOD_EXACT;
    outcome->method = method;
    if (!self->product.controllable) {
        outcome->verdict = SUP_VERDICT_NONE;
        return 0;
    }
    if (!goals->is_certain &&
        (method == SUP_METHOD_RANK || sup_goals_silent_command(&goals->rules) != SUP_NONE))
        return 0;
    if (goals->outcome.verdict == SUP_VERDICT_UNDECIDED)
        SUP_TRY(decide(self));
    *outcome = goals->outcome;
    outcome->method = method;
    return 0;
}

struct trial {
    const struct sup_goal_rules *rules;
    struct sup_solution *seen;
    struct sup_solution *observed;
};

static int run_trial(struct trial *trial, bool is_certain, bool *exists) {
    SUP_TRY(sup_solution_new(trial->rules, NULL, &trial->seen));
    SUP_TRY(sup_solution_win(trial->seen, false));
    *exists = sup_solution_is_won(trial->seen);
    if (!*exists || is_certain)
        return trial->seen->dd.error;
    if (sup_goals_silent_command(trial->rules) != SUP_NONE)
        return SUP_FAIL_LIMIT(trial->seen->dd.ctx, -1,
                              "an unobservable command leaves a trial undecided");
    SUP_TRY(win_observed(trial->seen, false, &trial->observed));
    *exists = sup_solution_is_won(trial->observed);
    return trial->observed->dd.error;
}

int sup_goals_try_flags(struct sup_symbolic *self, const uint8_t *flags, bool fair, bool *exists) {
    struct sup_goal_rules rules = self->goals->rules;
    rules.flags = flags;
    rules.traits |= fair ? SUP_TRAIT_FAIR : 0;
    struct trial trial = {.rules = &rules};
    const int error = run_trial(&trial, self->goals->is_certain, exists);
    sup_solution_free(trial.observed);
    sup_solution_free(trial.seen);
    *exists = *exists && !error;
    return sup_goals_take_error(self, error);
}
