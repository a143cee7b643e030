/* Who is to blame for the state of broken requirements. It has no parts, so the plant is asked. */
#include "explicit/reasons/reasons.h"

/* With no event, tells whether the automaton can start in a forbidden state. */
static bool objects(const struct sup_automaton *automaton, uint32_t state, sup_event_t event) {
    const uint8_t *flags = automaton->state_flags.items;
    for (size_t i = 0; event == SUP_NONE && i < automaton->state_flags.count; i++)
        if ((flags[i] & SUP_STATE_INITIAL) && (flags[i] & SUP_STATE_FORBIDDEN))
            return true;
    bool allows = event == SUP_NONE || !sup_automaton_has_event(automaton, event);
    for (size_t i = 0; i < automaton->transitions.count; i++) {
        const struct sup_transition *transition = &automaton->transitions.items[i];
        if (transition->source != state || transition->event != event)
            continue;
        if (flags[transition->target] & SUP_STATE_FORBIDDEN)
            return true;
        allows = true;
    }
    return !allows;
}

/* The automata that have not changed can still be asked, one by one. */
static uint32_t blame_unchanged(const struct sup_explicit *product, sup_state_t source,
                                sup_event_t event) {
    for (uint32_t i = 0; i < product->part_count; i++) {
        const struct sup_automaton *automaton = &product->base.des->automata.items[i];
        if (product->parts[i].in_use && automaton->revision == product->base.revisions[i] &&
            automaton->clauses.count == 0 &&
            objects(automaton, sup_product_local_state(&product->base, source, i), event))
            return i;
    }
    return SUP_NONE;
}

static int blame_start(const struct sup_network *network, sup_buffer_t *text,
                       struct sup_blame *blame) {
    struct sup_moves initial = {0};
    int error = sup_network_initial(network, &initial);
    for (size_t i = 0; !error && !blame->found && i < initial.count; i++)
        error = sup_network_explain(network, initial.keys + i * network->key_words, SUP_NONE, text,
                                    blame);
    sup_moves_release(network->ctx, &initial);
    return error;
}

uint32_t sup_say_breach(sup_explanation_t *explanation, sup_state_t source, sup_event_t event) {
    const struct sup_explicit *product = sup_explicit_of(explanation->product);
    sup_buffer_t *text = explanation->text;
    struct sup_blame blame = {.automaton = SUP_NONE};
    if (!sup_product_plant_has_changed(explanation->product)) {
        struct sup_network network;
        int error = sup_network_compile(&network, product->base.des, true);
        if (!error && event == SUP_NONE)
            error = blame_start(&network, text, &blame);
        else if (!error)
            error = sup_network_explain(&network, sup_explicit_key(product, source), event, text,
                                        &blame);
        sup_network_release(&network);
        text->error = text->error ? text->error : error;
    }
    if (blame.found)
        return blame.automaton;
    const uint32_t automaton = blame_unchanged(product, source, event);
    sup_say(explanation, automaton == SUP_NONE ? "breaks a requirement" : "is refused by %a",
            automaton);
    return automaton;
}
