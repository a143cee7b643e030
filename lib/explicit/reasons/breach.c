/* Who is to blame for the state of broken requirements. It has no parts, so the plant is asked
 * again. */
#include "explicit/reasons/reasons.h"

/* A plant that has changed since the product was made could be blamed wrongly. */
static bool is_unchanged(const struct sup_explicit *product) {
    const sup_des_t *des = product->base.des;
    if (des->automata.count != product->part_count ||
        des->data.variables.count != product->variable_count ||
        sup_des_event_count(des) != product->base.tables.counts.model_events)
        return false;
    for (uint32_t i = 0; i < product->part_count; i++)
        if (des->automata.items[i].revision != product->base.revisions[i] ||
            des->automata.items[i].in_use != product->parts[i].in_use)
            return false;
    return true;
}

static int blame_start(const struct sup_network *network, sup_buffer_t *text,
                       struct sup_blame *blame) {
    struct sup_moves initial = {0};
    int error = sup_network_initial(network, network->des, &initial);
    for (size_t i = 0; !error && !blame->found && i < initial.count; i++)
        error =
            sup_network_explain_state(network, initial.keys + i * network->key_words, text, blame);
    sup_moves_release(network->ctx, &initial);
    return error;
}

uint32_t sup_say_breach(sup_explanation_t *explanation, sup_state_t source, sup_event_t event) {
    const struct sup_explicit *product = sup_explicit_of(explanation->product);
    sup_buffer_t *text = explanation->text;
    struct sup_blame blame = {.automaton = SUP_NONE};
    if (is_unchanged(product)) {
        struct sup_network network;
        int error = sup_network_compile(&network, product->base.des, true);
        if (!error && event == SUP_NONE)
            error = blame_start(&network, text, &blame);
        else if (!error)
            error = sup_network_explain_move(&network, sup_explicit_key(product, source), event,
                                             text, &blame);
        sup_network_release(&network);
        text->error = text->error ? text->error : error;
    }
    if (blame.found)
        return blame.automaton;
    sup_say(explanation, "breaks a requirement");
    return SUP_NONE;
}
