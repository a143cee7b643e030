/* Arguments that a loop is sound. They need no search, so they hold for plants of any size. */
#include "explicit/explicit.h"
#include "explicit/graph/state_set.h"
#include "runtime/scanner.h"
#include "supervisor/product.h"
#include "symbolic/goals/solution.h"
#include "symbolic/symbolic.h"
#include "wiring/loop.h"

/* Steps of the diagrams: a few seconds. */
#define BUDGET ((uint64_t)1 << 26)

/*
 * Where the state is always known, a pending one has a legal event. If that is a command, the scan
 * gives it or another that is legal, and else the plant can take it. So the rank can always fall.
 */
static bool knows_state(const struct sup_loop *loop) {
    const struct sup_graph *graph = &sup_explicit_of(loop->product)->graph;
    for (sup_state_t state = 0; state < graph->state_count; state++)
        for (struct sup_step step = sup_graph_steps(graph, state); sup_graph_next(graph, &step);)
            if (step.end - step.first > 1 || (graph->flags[step.event] & SUP_EVENT_UNOBSERVABLE))
                return false;
    return sup_online_estimate_size(loop->online) == 1;
}

static bool is_given_unasked(const struct sup_loop *loop, sup_event_t event) {
    return !(loop->product->flags[event] & SUP_EVENT_UNCONTROLLABLE) &&
           !(loop->scan->marks[event] & SUP_MARK_HAS_REQUEST);
}

/* Commands come to rest in any order if no state that wins lies on a cycle of them. */
static int listed_commands_rest(const struct sup_loop *loop, struct sup_state_set *winning,
                                uint32_t **commands, bool *rest) {
    const struct sup_graph *graph = &sup_explicit_of(loop->product)->graph;
    SUP_TRY(sup_states_init(winning, graph));
    for (sup_state_t state = 0; state < graph->state_count; state++)
        if (graph->ranks[state] == 0)
            SUP_TRY(sup_states_add(winning, state, SUP_SEED));
    SUP_TRY(SUP_NEW(loop->ctx, commands, sup_bits_words(graph->event_count)));
    for (sup_event_t event = 0; event < loop->scan->event_count; event++)
        if (is_given_unasked(loop, event))
            sup_bits_add(*commands, event);
    sup_state_t on_cycle;
    SUP_TRY(sup_states_find_cycle(winning, *commands, true, &on_cycle));
    *rest = on_cycle == SUP_NONE;
    return 0;
}

/* What a supervisor on diagrams knows, and how each observation changes that. */
struct view {
    const sup_product_t *product;
    struct sup_dd *dd;
    uint32_t event_count;
    const sup_dd_t *moves;
    const bool *branches;
};

static bool is_command(const struct view *view, sup_event_t event) {
    return !(view->product->flags[event] & SUP_EVENT_UNCONTROLLABLE);
}

static bool leaves_value_open(const struct view *view, sup_dd_t states) {
    for (sup_event_t event = 0; event < view->event_count; event++)
        if (view->branches[event] &&
            sup_dd_meets(view->dd, sup_dd_forks(view->dd, view->moves[event]), states))
            return true;
    return false;
}

/* Follows commands until a state comes again. Each of `states` has one that leads to another. */
static int find_cycle(struct sup_loop *loop, struct sup_dd *dd, const sup_dd_t *commands,
                      sup_dd_t states, struct sup_lists *seen) {
    sup_ids_t *run = &loop->scratch;
    run->count = 0;
    SUP_TRY(SUP_RESERVE(loop->ctx, run, dd->level_count));
    sup_dd_pick(dd, states, run->items);
    for (sup_dd_t state = sup_dd_state(dd, run->items); !dd->error;) {
        uint32_t first;
        SUP_TRY(sup_lists_intern(loop->ctx, seen, (struct sup_list){&state, 1}, &first));
        if (first < run->count)
            return sup_ids_append(loop->ctx, &loop->cycle, run->items + first, run->count - first);
        const sup_dd_t before = state;
        sup_event_t event = 0;
        while (!(state = sup_dd_after(dd, before, commands[event], states)) && !dd->error)
            event++;
        SUP_PUSH(loop->ctx, run, event);
    }
    return dd->error;
}

/* As listed_commands_rest. If they do not, the loop gets a cycle. */
static bool commands_rest(const struct view *view, struct sup_loop *loop, sup_dd_t states) {
    struct sup_dd *dd = view->dd;
    sup_dd_t *commands;
    if (dd->error || leaves_value_open(view, states) ||
        !sup_dd_check(dd, SUP_NEW(dd->ctx, &commands, view->event_count)))
        return false;
    for (sup_event_t event = 0; event < view->event_count; event++)
        if (is_given_unasked(loop, event))
            commands[event] = view->moves[event];

    const sup_dd_t mark = sup_dd_mark(dd);
    for (bool shrinks = true; shrinks && !dd->error;) {
        const sup_dd_t busy =
            sup_dd_step(dd, SUP_DD_BACKWARD, states, commands, view->event_count, states);
        shrinks = busy != states;
        states = busy;
        sup_dd_collect(dd, mark, &states, 1);
    }
    struct sup_lists seen = {0};
    if (states != SUP_DD_EMPTY && !dd->error)
        sup_dd_check(dd, find_cycle(loop, dd, commands, states, &seen));
    sup_lists_release(dd->ctx, &seen);
    sup_free(dd->ctx, commands);
    return states == SUP_DD_EMPTY;
}

static bool hides_state(const struct sup_solution *solution) {
    for (uint32_t level = 0; level < solution->dd.level_count; level++)
        if (solution->is_hidden[level])
            return true;
    return false;
}

/*
 * Tells whether a command that counts as progress can be withheld or, under fairness, bring the
 * true state no nearer.
 */
static bool may_fail(const struct view *view, struct sup_solution *solution, uint32_t phase,
                     sup_event_t command) {
    struct sup_dd *dd = view->dd;
    struct sup_judgement judgement = {0};
    sup_dd_check(dd, sup_solution_judge(solution, phase, command, &judgement));
    sup_free(dd->ctx, judgement.values.items);
    sup_dd_t failing = sup_dd_not(dd, sup_solution_possible(solution, command, true));
    if (view->product->traits & SUP_TRAIT_FAIR)
        failing = sup_dd_or(dd, failing, sup_dd_minus(dd, judgement.pending, judgement.lowered));
    return sup_dd_meets(dd, failing,
                        sup_dd_and(dd, judgement.legal, solution->phases[phase].reached));
}

/*
 * Each pending state has a move that makes progress, so none stands still unless that is withheld.
 * Without fairness the supervisor allows no endless run either. With it, the true rank can
 * always fall if no command is given in vain.
 */
static bool goal_goes_on(const struct view *view, struct sup_solution *solution, uint32_t phase) {
    const sup_dd_t states = solution->phases[phase].reached;
    for (sup_event_t event = 0; states != SUP_DD_EMPTY && event < view->event_count; event++)
        if (is_command(view, event) && may_fail(view, solution, phase, event))
            return false;
    return !leaves_value_open(view, states);
}

static bool goals_go_on(const struct view *view, struct sup_solution *solution) {
    if (!hides_state(solution) && !leaves_value_open(view, SUP_DD_ALL))
        return true; /* as in knows_state */
    if (!sup_dd_check(view->dd, sup_solution_explore(solution)))
        return false;
    for (uint32_t phase = 0; phase < solution->phase_count; phase++)
        if (!goal_goes_on(view, solution, phase))
            return false;
    return !leaves_value_open(view, solution->met.reached);
}

static bool argue(struct sup_loop *loop, const struct view *view) {
    struct sup_symbolic *symbolic = sup_symbolic_of(loop->product);
    struct sup_solution *solution = symbolic->solution;
    if (!solution)
        return commands_rest(view, loop, sup_classical_closed_loop(symbolic));
    if (sup_loop_has_goals(loop))
        return goals_go_on(view, solution);
    return sup_dd_check(view->dd, sup_solution_explore(solution)) &&
           commands_rest(view, loop, solution->met.reached);
}

static int argue_on_diagrams(struct sup_loop *loop, bool *is_sound) {
    struct sup_encoding *encoding = &sup_symbolic_of(loop->product)->encoding;
    struct sup_solution *solution = sup_symbolic_of(loop->product)->solution;
    const struct view view = {.product = loop->product,
                              .dd = solution ? &solution->dd : &encoding->dd,
                              .event_count = encoding->event_count,
                              .moves = solution ? solution->moves : encoding->moves,
                              .branches = solution ? solution->branches : encoding->branches};
    sup_product_lock(loop->product);
    view.dd->phase = "wiring";
    sup_dd_set_budget(view.dd, BUDGET);
    *is_sound = argue(loop, &view) && !view.dd->error;
    sup_dd_set_budget(view.dd, UINT64_MAX);
    const int error = sup_dd_take_error(view.dd);
    sup_product_unlock(loop->product);
    return error;
}

int sup_loop_argue(struct sup_loop *loop, bool *is_sound) {
    if (!sup_explicit_of(loop->product))
        return argue_on_diagrams(loop, is_sound);
    *is_sound = knows_state(loop);
    if (!*is_sound || sup_loop_has_goals(loop))
        return 0;
    struct sup_state_set winning = {0};
    uint32_t *commands = NULL;
    const int error = listed_commands_rest(loop, &winning, &commands, is_sound);
    sup_states_release(&winning);
    sup_free(loop->ctx, commands);
    return error;
}
