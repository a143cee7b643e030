#include "symbolic/reasons/reasons.h"

#include "runtime/diagram.h"
#include "symbolic/reasons/witness.h"

static void say_unsupported(sup_explanation_t *explanation) {
    explanation->cause = SUP_CAUSE_UNSUPPORTED;
    explanation->event =
        sup_goals_silent_command(&sup_symbolic_of(explanation->product)->goals->rules);
    if (explanation->event == SUP_NONE)
        sup_say(explanation,
                "Where the state can be in doubt, the symbolic engine has only the exact method.");
    else
        sup_say(explanation,
                "The symbolic engine needs every command to be observable, and %e is not. The "
                "explicit engine may do without that, if it can list the states.",
                explanation->event);
}

int sup_symbolic_explain_failure(sup_explanation_t *explanation) {
    if (explanation->product->outcome.verdict == SUP_VERDICT_UNDECIDED) {
        say_unsupported(explanation);
        return 0;
    }
    struct sup_witness *witness = NULL;
    int error = sup_witness_new(explanation->product, &witness);
    if (!error) {
        sup_witness_begin(witness, explanation);
        error = sup_witness_end(witness, explanation->product->controllable
                                             ? sup_explain_doubt(witness)
                                             : sup_explain_defeat(witness));
    }
    sup_witness_free(witness);
    return error;
}

int sup_symbolic_explain_observability(sup_explanation_t *explanation, int observability) {
    (void)observability;
    const struct sup_symbolic_goals *goals = sup_symbolic_of(explanation->product)->goals;
    if (goals && !goals->is_certain)
        return SUP_FAIL(
            explanation->ctx, SUP_ERR_UNSUPPORTED,
            "only the explicit engine decides observability where the state can be in doubt");
    sup_say(explanation, "The observations always tell the state.");
    return 0;
}

/* Tells of a move of the reach that loses, if the command has one. */
static int tell_losing_move(struct sup_witness *witness, const struct sup_phase *phase,
                            sup_dd_t reach, struct sup_run *run) {
    sup_explanation_t *explanation = witness->explanation;
    struct sup_solution *solution = witness->solution;
    const struct sup_board *board = solution->board;
    struct sup_dd *dd = witness->dd;
    const sup_event_t event = explanation->event;
    sup_dd_t breaches = sup_dd_and(dd, reach, sup_witness_breaches(witness, event));
    if (!sup_solution_has_trait(solution, SUP_TRAIT_LASTING))
        breaches = sup_dd_minus(dd, breaches, phase->met);
    if (breaches != SUP_DD_EMPTY) {
        SUP_TRY(sup_witness_pick(witness, breaches, &run->start));
        SUP_TRY(sup_witness_say_breach(witness, run->start, event, true));
        sup_say(explanation, ", from %x", run->start);
        return sup_run_add(witness->ctx, run, event, SUP_NONE);
    }
    const bool is_seen = !sup_solution_has_observers(solution);
    const sup_dd_t move =
        is_seen ? phase->moves[event] : sup_solution_import(solution, board->sight.moves[event]);
    const sup_dd_t lost = sup_dd_not(
        dd, is_seen ? phase->winning : sup_solution_import(solution, board->sight.alive));
    const sup_dd_t sources = sup_dd_before(dd, lost, move, reach);
    if (sources == SUP_DD_EMPTY)
        return 0;
    SUP_TRY(sup_witness_pick(witness, sources, &run->start));
    const sup_dd_t source = sup_witness_set(witness, run->start);
    sup_state_t target;
    SUP_TRY(sup_witness_pick(witness, sup_dd_after(dd, source, move, lost), &target));
    sup_say(explanation, "leads from %x to the lost state ", run->start);
    sup_witness_say_beside(witness, target, run->start);
    return sup_run_add(witness->ctx, run, event, target);
}

static int tell_obstacle(struct sup_witness *witness, const sup_online_t *online,
                         struct sup_run *run) {
    sup_explanation_t *explanation = witness->explanation;
    const struct sup_solution *solution = witness->solution;
    const uint32_t marks = online->worst[explanation->event];
    explanation->cause = SUP_CAUSE_ABOVE_LEVEL;
    if (!(marks & SUP_LOSES)) {
        explanation->value = marks & SUP_WORST_RANK;
        sup_say_value(explanation, online->level);
        return 0;
    }
    const uint32_t level_count = witness->dd->level_count;
    for (uint32_t level = 0; level < level_count; level++)
        witness->pair[level] =
            solution->is_hidden[level] ? 0 : sup_slot_get(&online->tables, online->reach, level);
    const uint32_t phase =
        solution->phase_count ? sup_slot_get(&online->tables, online->reach, level_count) : 0;
    const sup_dd_t reach = sup_witness_reach(witness, sup_dd_state(witness->dd, witness->pair));
    SUP_TRY(tell_losing_move(witness, phase ? &solution->phases[phase - 1] : &solution->met, reach,
                             run));
    if (run->moves.count == 0) {
        sup_say_value(explanation, online->level);
        return 0;
    }
    explanation->cause = SUP_CAUSE_LEADS_TO_LOST;
    return sup_explanation_add_run(explanation, run);
}

int sup_symbolic_explain_disabled(sup_explanation_t *explanation, const sup_online_t *online,
                                  void **memo) {
    struct sup_witness *witness = *memo;
    int error = witness ? 0 : sup_witness_new(explanation->product, &witness);
    if (error) {
        sup_witness_free(witness);
        return error;
    }
    *memo = witness;
    struct sup_run run = {0};
    const sup_dd_t mark = sup_dd_mark(witness->dd);
    sup_witness_begin(witness, explanation);
    error = tell_obstacle(witness, online, &run);
    sup_free(witness->ctx, run.moves.items);
    sup_dd_collect(witness->dd, mark, NULL, 0);
    return sup_witness_end(witness, error);
}

void sup_symbolic_forget(const sup_product_t *product, void *memo) {
    (void)product;
    sup_witness_free(memo);
}
