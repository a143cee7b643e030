#include "explain/defeat.h"

/* Says "the plant ... in STATE" for the uncontrollable moves up to `end`. */
static void say_drift(sup_explanation_t *explanation, struct sup_defeat *defeat, size_t end) {
    struct sup_run *run = &defeat->run;
    const sup_state_t state = sup_run_state(run, end);
    /* The classical problem's own start has no name, and is not shown. */
    const bool moves =
        end > defeat->first + 1 ||
        (end > defeat->first &&
         sup_product_event_name(explanation->product, run->moves.items[end - 1].event));
    if (moves)
        sup_say(explanation, "The uncontrollable run %r leads to %x", run, defeat->first, end,
                state);
    else
        sup_say(explanation, "The plant %s in %x", defeat->first ? "is then" : "can start", state);
}

void sup_say_defeat(sup_explanation_t *explanation, struct sup_defeat *defeat) {
    struct sup_run *run = &defeat->run;
    const size_t end = run->moves.count;
    const sup_task_t task = defeat->task;
    const bool has_tasks = explanation->product->task_count > 0;
    switch (defeat->cause) {
    case SUP_CAUSE_REQUIREMENT:
        if (end)
            sup_say(explanation, "The uncontrollable run %r ", run, defeat->first, end);
        else
            sup_say(explanation, "The start alone ");
        break;
    case SUP_CAUSE_CYCLE:
        say_drift(explanation, defeat, defeat->loop_start);
        sup_say(explanation,
                ".\nThere the uncontrollable cycle %r can put %t off for ever.\n"
                "No fairness is assumed: the plant need never leave a cycle, even where it could.",
                run, defeat->loop_start, end, task);
        break;
    case SUP_CAUSE_NONDETERMINISM:
        say_drift(explanation, defeat, end - 1);
        sup_say(explanation,
                ", where no command is safe.\nThe outcome of %e is nondeterministic: "
                "it may lead to %x, but also to the lost state %x.",
                defeat->command, defeat->good_outcome, sup_run_end(run));
        break;
    case SUP_CAUSE_DEADLOCK:
        say_drift(explanation, defeat, end);
        sup_say(explanation, ", a deadlock: no event is possible there");
        sup_say(explanation, has_tasks ? ", and %t is not met." : ".", task);
        break;
    case SUP_CAUSE_SPORADIC:
        say_drift(explanation, defeat, end);
        sup_say(explanation,
                ".\nFrom there only a sporadic event could meet %t, and such an event is never "
                "waited for.",
                task);
        break;
    case SUP_CAUSE_LOST_STATE:
        say_drift(explanation, defeat, end);
        sup_say(explanation, ", a lost state: no run from there meets %t.", task);
        break;
    default:
        say_drift(explanation, defeat, end);
        sup_say(explanation,
                has_tasks ? ", where %t needs a command, and every command loses"
                          : ", where every command loses",
                task);
    }
}

void sup_say_best_way(sup_explanation_t *explanation, struct sup_run *run, size_t first,
                      sup_task_t task) {
    sup_say(explanation,
            "\nEven the shortest way to %t fails. Suppose that it gets as far as %r.\n", task, run,
            first, run->moves.count);
}

void sup_say_sequel_end(sup_explanation_t *explanation, const struct sup_defeat *sequel) {
    if (sequel->cause != SUP_CAUSE_COMMANDS_LOSE)
        return;
    sup_say(explanation, " again.");
    if (!(explanation->product->traits & SUP_TRAIT_FAIR))
        sup_say(explanation, "\nNo fairness is assumed: the plant can turn away from the "
                             "goal at every attempt, for ever.");
}

int sup_explanation_add_defeat(sup_explanation_t *explanation, struct sup_defeat *defeat) {
    explanation->cause = defeat->cause;
    if (defeat->cause != SUP_CAUSE_REQUIREMENT)
        explanation->task = defeat->task;
    if (defeat->cause == SUP_CAUSE_CYCLE)
        explanation->loop_start = (uint32_t)defeat->loop_start;
    SUP_TRY(sup_explanation_add_run(explanation, &defeat->run));
    if (defeat->cause != SUP_CAUSE_NONDETERMINISM)
        return 0;
    explanation->event = defeat->command;
    defeat->run.moves.items[defeat->run.moves.count - 1].target = defeat->good_outcome;
    return sup_explanation_add_run(explanation, &defeat->run);
}
