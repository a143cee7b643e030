/* Why no supervisor exists although one that saw the state would: two runs that look alike. */
#include "symbolic/reasons/witness.h"

struct doubt {
    struct sup_witness *witness;
    struct sup_solution *solution;
    struct sup_dd *dd;
    const struct sup_phase *phase;
    sup_dd_t alive;
    sup_dd_t initial; /* pairs */
    struct sup_run runs[2];
    bool is_fatal; /* the explanation's task cannot be met from where they end */
};

/* The states in which the plant has a command that loses, or with `is_safe` one that does not. */
static sup_dd_t states_with(const struct doubt *doubt, sup_event_t event, bool is_safe) {
    struct sup_dd *dd = doubt->dd;
    const sup_dd_t moves =
        sup_solution_import(doubt->solution, doubt->solution->board->sight.moves[event]);
    sup_dd_t losing = sup_witness_breaches(doubt->witness, event);
    if (!sup_solution_has_trait(doubt->solution, SUP_TRAIT_LASTING))
        losing = sup_dd_minus(dd, losing, doubt->phase->met);
    losing =
        sup_dd_or(dd, losing, sup_dd_before(dd, sup_dd_not(dd, doubt->alive), moves, SUP_DD_ALL));
    return is_safe ? sup_dd_before(dd, SUP_DD_ALL, moves, sup_dd_not(dd, losing)) : losing;
}

/* The pairs of a set in which a command is safe, while it loses elsewhere in the reach. */
static sup_dd_t conflicts(const struct doubt *doubt, sup_event_t event, sup_dd_t set) {
    if (!sup_rules_command(&doubt->solution->board->rules, event) ||
        !sup_dd_meets(doubt->dd, set, doubt->solution->refused[event]))
        return SUP_DD_EMPTY;
    set = sup_dd_and(doubt->dd, set, states_with(doubt, event, true));
    return sup_dd_and(doubt->dd, set,
                      sup_solution_some(doubt->solution, states_with(doubt, event, false)));
}

/* The pairs from which a goal cannot be met by commands that are safe in the whole reach. */
static sup_dd_t find_hopeless(const struct doubt *doubt, uint32_t index) {
    struct sup_solution *solution = doubt->solution;
    const struct sup_board *board = solution->board;
    const struct sup_phase *phase = index ? &solution->phases[index] : doubt->phase;
    const sup_dd_t met = solution->phase_count
                             ? phase->met
                             : sup_solution_import(solution, board->rules.encoding->marked);
    sup_witness_follow(doubt->witness, phase->pair_moves, SUP_EVENT_SPORADIC, 0);
    sup_dd_t able = sup_witness_spread(doubt->witness, SUP_DD_BACKWARD, met, board->pairs);
    if (index)
        able = sup_dd_before(doubt->dd, able, phase->start, SUP_DD_ALL);
    return sup_dd_minus(doubt->dd, board->pairs, able);
}

/* Those of the set for the first goal that has any, which becomes the one that fails. */
static sup_dd_t find_fatal(struct doubt *doubt, sup_dd_t set) {
    for (uint32_t index = 0; index < doubt->solution->phase_count || index == 0; index++) {
        const sup_dd_t fatal = sup_dd_and(doubt->dd, set, find_hopeless(doubt, index));
        if (fatal != SUP_DD_EMPTY) {
            doubt->is_fatal = true;
            doubt->witness->explanation->task = index ? index - 1 : SUP_NONE;
            return fatal;
        }
    }
    return SUP_DD_EMPTY;
}

/* Makes run 1 end in a set, with the observations of run 0. */
static int trace_twin(struct doubt *doubt, sup_dd_t ends) {
    struct sup_witness *witness = doubt->witness;
    const struct sup_run *model = &doubt->runs[0];
    struct sup_run *twin = &doubt->runs[1];
    struct sup_search search = {.to = ends, .within = SUP_DD_ALL};
    sup_witness_follow(witness, doubt->phase->pair_moves, SUP_EVENT_UNOBSERVABLE,
                       SUP_EVENT_UNOBSERVABLE);
    for (size_t i = model->moves.count; i-- > 0;) {
        const sup_event_t event = model->moves.items[i].event;
        if (sup_rules_hide(&doubt->solution->board->rules, event))
            continue;
        const sup_dd_t move = doubt->phase->pair_moves[event];
        const sup_dd_t reach =
            sup_witness_reach(witness, sup_witness_set(witness, sup_run_state(model, i)));
        search.from = sup_dd_after(doubt->dd, reach, move, SUP_DD_ALL);
        SUP_TRY(sup_witness_trace_back(witness, search, twin));
        SUP_TRY(sup_run_add(witness->ctx, twin, event, twin->start));
        search.to = sup_dd_before(doubt->dd, sup_witness_set(witness, twin->start), move, reach);
    }
    search.from = doubt->initial;
    SUP_TRY(sup_witness_trace_back(witness, search, twin));
    sup_run_reverse(twin, 0);
    return 0;
}

static int say_loss(const struct doubt *doubt, sup_state_t state) {
    struct sup_witness *witness = doubt->witness;
    const sup_event_t event = witness->explanation->event;
    sup_say(witness->explanation, ", where %e ", event);
    if (sup_dd_meets(doubt->dd, sup_witness_set(witness, state),
                     sup_witness_breaches(witness, event)))
        return sup_witness_say_breach(witness, state, event, true);
    sup_say(witness->explanation, "loses");
    return 0;
}

static int say_twins(struct doubt *doubt) {
    sup_explanation_t *explanation = doubt->witness->explanation;
    struct sup_run *runs = doubt->runs;
    sup_say(explanation,
            "States that look alike need different commands. After the observations %o,"
            "\n  the run %r leads to %x",
            &runs[0], &runs[0], (size_t)0, runs[0].moves.count, sup_run_end(&runs[0]));
    if (explanation->event != SUP_NONE)
        sup_say(explanation, ", where %e is safe", explanation->event);
    sup_say(explanation, ", and\n  the run %r leads to ", &runs[1], (size_t)0, runs[1].moves.count);
    sup_witness_say_beside(doubt->witness, sup_run_end(&runs[1]), sup_run_end(&runs[0]));
    if (explanation->event != SUP_NONE)
        SUP_TRY(say_loss(doubt, sup_run_end(&runs[1])));
    if (doubt->is_fatal)
        sup_say(explanation, ".\nFrom there, commands that are sure to be safe cannot meet %t",
                explanation->task);
    sup_say(
        explanation,
        ".\nThis is one such case, and the exact method proves that no probing settles them all.");
    SUP_TRY(sup_explanation_add_run(explanation, &runs[0]));
    return sup_explanation_add_run(explanation, &runs[1]);
}

/* Of the lost pairs, those that best show the trouble. */
static sup_dd_t choose_ends(struct doubt *doubt, sup_dd_t lost) {
    struct sup_dd *dd = doubt->dd;
    sup_dd_t torn = SUP_DD_EMPTY;
    for (sup_event_t event = 0; event < doubt->solution->event_count; event++)
        torn = sup_dd_or(dd, torn, conflicts(doubt, event, lost));
    const sup_dd_t fatal = find_fatal(doubt, torn);
    if (fatal != SUP_DD_EMPTY || torn != SUP_DD_EMPTY)
        return fatal != SUP_DD_EMPTY ? fatal : torn;
    sup_dd_t unsure = SUP_DD_EMPTY;
    for (uint32_t level = 0; level < dd->level_count; level++) {
        for (uint32_t value = 0; doubt->solution->is_hidden[level] && value < dd->sizes[level];
             value++) {
            const sup_dd_t here = sup_dd_value(dd, level, value);
            const sup_dd_t also_elsewhere =
                sup_solution_some(doubt->solution, sup_dd_not(dd, here));
            unsure =
                sup_dd_or(dd, unsure, sup_dd_and(dd, sup_dd_and(dd, lost, here), also_elsewhere));
        }
    }
    return unsure;
}

static int tell(struct doubt *doubt) {
    struct sup_witness *witness = doubt->witness;
    struct sup_dd *dd = doubt->dd;
    struct sup_search search = {.from = doubt->initial, .within = doubt->solution->board->pairs};
    sup_witness_follow(witness, doubt->phase->pair_moves, 0, 0);
    search.within = sup_witness_spread(witness, SUP_DD_FORWARD, search.from, search.within);
    search.to = choose_ends(doubt, sup_dd_minus(dd, search.within, doubt->phase->winning));
    if (search.to == SUP_DD_EMPTY)
        search.to = choose_ends(doubt, search.within);
    sup_witness_follow(witness, doubt->phase->pair_moves, 0, 0);
    SUP_TRY(sup_witness_trace(witness, search, &doubt->runs[0]));

    const sup_dd_t end = sup_witness_set(witness, sup_run_end(&doubt->runs[0]));
    sup_dd_t others = sup_dd_minus(dd, sup_witness_reach(witness, end), end);
    for (sup_event_t event = 0; event < doubt->solution->event_count; event++) {
        if (conflicts(doubt, event, end) != SUP_DD_EMPTY) {
            witness->explanation->event = event;
            others = sup_dd_and(dd, others, states_with(doubt, event, false));
            break;
        }
    }
    SUP_TRY(trace_twin(doubt, others));
    return say_twins(doubt);
}

int sup_explain_doubt(struct sup_witness *witness) {
    struct sup_solution *solution = witness->solution;
    const struct sup_board *board = solution->board;
    struct doubt doubt = {.witness = witness,
                          .solution = solution,
                          .dd = witness->dd,
                          .phase = solution->phase_count ? solution->phases : &solution->met,
                          .alive = sup_solution_import(solution, board->sight.alive),
                          .runs = {{.start = SUP_NONE}}};
    doubt.initial = sup_dd_and(doubt.dd, solution->initial, board->pairs);
    doubt.initial = sup_dd_after(doubt.dd, doubt.initial, doubt.phase->start,
                                 sup_solution_import(solution, board->rules.encoding->initial));
    witness->explanation->cause = SUP_CAUSE_AMBIGUITY;
    const int error = tell(&doubt);
    sup_free(witness->ctx, doubt.runs[0].moves.items);
    sup_free(witness->ctx, doubt.runs[1].moves.items);
    return error;
}
