/* The calls that ask for reasons. They answer what is plain, and leave the rest to the engine. */
#include "explain/explanation.h"
#include "model/des.h"
#include "runtime/supervisor.h"
#include "supervisor/product.h"

int sup_product_explain_observability(const sup_product_t *product, int observability,
                                      sup_explanation_t **explanation) {
    if (!product || !explanation)
        return SUP_FAIL_NULL(product ? product->ctx : NULL);
    if (observability != SUP_OBSERVABILITY_RANK && observability != SUP_OBSERVABILITY_PAPER)
        return SUP_FAIL(product->ctx, SUP_ERR_ARGUMENT, "there is no observability %d",
                        observability);
    sup_explanation_t *made;
    SUP_TRY(sup_explanation_new(product, &made));
    const int error = product->engine->explain_observability(made, observability);
    return sup_explanation_finish(made, error, explanation);
}

static void say_guarantee(sup_explanation_t *explanation) {
    const sup_product_t *product = explanation->product;
    const uint32_t deadline = product->outcome.least_deadline;
    if (product->traits & SUP_TRAIT_CLASSICAL)
        sup_say(explanation, "A supervisor keeps the requirements, and a marked state reachable.");
    else if (product->traits & SUP_TRAIT_FAIR)
        sup_say(explanation, "A supervisor keeps each goal reachable until it is met.");
    else if (product->task_count)
        sup_say(explanation,
                "A supervisor meets each task within its deadline, whenever it starts.");
    else
        sup_say(explanation, "A supervisor meets the goal within %u observation%s.", deadline,
                deadline == 1 ? "" : "s");
}

/* Tells whether an event is uncontrollable, and only requirements have it. */
static bool is_unrestrained(const sup_des_t *des, sup_event_t event) {
    bool is_used = false;
    for (size_t i = 0; i < des->automata.count; i++) {
        const struct sup_automaton *automaton = &des->automata.items[i];
        if (!automaton->in_use || !sup_automaton_has_event(automaton, event))
            continue;
        if (automaton->kind != SUP_KIND_REQUIREMENT)
            return false;
        is_used = true;
    }
    return is_used && (sup_des_event_flags(des, event) & SUP_EVENT_UNCONTROLLABLE);
}

/* Its author may have meant it to occur only where the requirements allow it. */
static void say_unrestrained(sup_explanation_t *explanation) {
    const sup_des_t *des = explanation->product->des;
    sup_event_t event = explanation->event;
    for (size_t i = explanation->events.count; i > 0 && !is_unrestrained(des, event);)
        event = explanation->events.items[--i];
    if (is_unrestrained(des, event))
        sup_say(explanation, " No plant has the event %e, so it is always possible.", event);
}

static int explain_failure(sup_explanation_t *explanation) {
    SUP_TRY(explanation->product->engine->explain_failure(explanation));
    say_unrestrained(explanation);
    const int cause = explanation->cause;
    if (cause == SUP_CAUSE_UNREACHABLE || cause == SUP_CAUSE_LOST_STATE ||
        cause == SUP_CAUSE_DEADLOCK)
        sup_say(explanation, "%s", sup_buffer_data(explanation->product->remarks));
    return 0;
}

static int explain_verdict(sup_explanation_t *explanation) {
    const struct sup_outcome *outcome = &explanation->product->outcome;
    if (outcome->verdict == SUP_VERDICT_SUPERVISOR) {
        say_guarantee(explanation);
        return 0;
    }
    if (!outcome->limit_message)
        return explain_failure(explanation);
    explanation->cause = SUP_CAUSE_LIMIT;
    explanation->value = outcome->limit;
    sup_say(explanation, "Not decided: %s.", sup_buffer_data(outcome->limit_message));
    return 0;
}

int sup_product_explain(const sup_product_t *product, sup_explanation_t **explanation) {
    if (!product || !explanation)
        return SUP_FAIL_NULL(product ? product->ctx : NULL);
    if (product->outcome.method == SUP_METHOD_AUTO)
        return SUP_FAIL(product->ctx, SUP_ERR_STATE, "the product has not been solved");
    sup_explanation_t *made;
    SUP_TRY(sup_explanation_new(product, &made));
    return sup_explanation_finish(made, explain_verdict(made), explanation);
}

static int explain_event(sup_explanation_t *explanation, const sup_online_t *online) {
    struct sup_product_online *owner = sup_online_owner(online);
    sup_say(explanation, "%e ", explanation->event);
    const int reason = sup_online_reason(online, explanation->event);
    if (reason == SUP_REASON_ENABLED) {
        sup_say(explanation, "is enabled");
    } else if (reason == SUP_REASON_STOPPED) {
        explanation->cause = SUP_CAUSE_STOPPED;
        const char *pause = online->open ? "waits for a value" : "holds at done";
        sup_say(explanation, "is a command, and the supervisor %s",
                online->fault ? "is at a fault" : pause);
    } else if (reason == SUP_REASON_IMPOSSIBLE) {
        explanation->cause = SUP_CAUSE_IMPOSSIBLE;
        sup_say(explanation, "is impossible in every state that the plant may be in");
    } else {
        SUP_TRY(owner->product->engine->explain_disabled(explanation, online, &owner->memo));
    }
    sup_say(explanation, ".");
    return 0;
}

int sup_online_explain(sup_online_t *online, sup_event_t event, sup_explanation_t **explanation) {
    if (!online)
        return SUP_ERR_ARGUMENT;
    const struct sup_product_online *owner = sup_online_owner(online);
    if (!owner)
        return SUP_ERR_UNSUPPORTED;
    if (!explanation)
        return SUP_FAIL_NULL(owner->product->ctx);
    if (event >= sup_online_event_count(online))
        return SUP_FAIL(owner->product->ctx, SUP_ERR_ARGUMENT, "the event is not in the model");
    sup_explanation_t *made;
    SUP_TRY(sup_explanation_new(owner->product, &made));
    made->event = event;
    sup_product_lock(owner->product);
    const int error = explain_event(made, online);
    sup_product_unlock(owner->product);
    return sup_explanation_finish(made, error, explanation);
}
