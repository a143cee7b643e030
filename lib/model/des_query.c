/* The plant's getters. */
#include <string.h>

#include "model/des.h"

/* What is out of range reads as an automaton that has nothing. */
static const struct sup_automaton *automaton_at(const sup_des_t *des, uint32_t automaton) {
    static const struct sup_automaton none = {.kind = SUP_ERR_ARGUMENT};
    return des && automaton < des->automata.count ? &des->automata.items[automaton] : &none;
}

static uint32_t find(const struct sup_names *names, const char *name) {
    return name ? sup_names_find(names, sup_span_of(name)) : SUP_NONE;
}

uint32_t sup_des_event_count(const sup_des_t *des) {
    return des ? (uint32_t)des->events.count : 0;
}

const char *sup_des_event_name(const sup_des_t *des, sup_event_t event) {
    return des ? sup_names_at(&des->event_names, event) : NULL;
}

uint32_t sup_des_event_flags(const sup_des_t *des, sup_event_t event) {
    const uint32_t flags = des && event < des->events.count ? des->events.items[event].flags : 0;
    return flags & SUP_EVENT_UNCONTROLLABLE ? flags : flags & ~SUP_EVENT_SPORADIC;
}

sup_event_t sup_des_find_event(const sup_des_t *des, const char *name) {
    return des ? find(&des->event_names, name) : SUP_NONE;
}

uint32_t sup_des_automaton_count(const sup_des_t *des) {
    return des ? (uint32_t)des->automata.count : 0;
}

const char *sup_des_automaton_name(const sup_des_t *des, uint32_t automaton) {
    if (!des)
        return NULL;
    const uint32_t id = automaton_at(des, automaton)->preferred_name;
    const char *preferred = id ? sup_names_get(&des->preferred_names, id - 1) : NULL;
    if (preferred && find(&des->automaton_names, preferred) == SUP_NONE)
        return preferred;
    return sup_names_at(&des->automaton_names, automaton);
}

int sup_des_automaton_kind(const sup_des_t *des, uint32_t automaton) {
    return automaton_at(des, automaton)->kind;
}

bool sup_des_automaton_in_use(const sup_des_t *des, uint32_t automaton) {
    return automaton_at(des, automaton)->in_use;
}

uint32_t sup_des_automaton_named(const sup_des_t *des, struct sup_span name) {
    const uint32_t found = sup_names_find(&des->automaton_names, name);
    const uint32_t id = sup_names_find(&des->preferred_names, name);
    for (uint32_t i = 0; found == SUP_NONE && id != SUP_NONE && i < des->automata.count; i++)
        if (des->automata.items[i].preferred_name == id + 1)
            return i;
    return found;
}

uint32_t sup_des_find_automaton(const sup_des_t *des, const char *name) {
    return des && name ? sup_des_automaton_named(des, sup_span_of(name)) : SUP_NONE;
}

bool sup_des_in_alphabet(const sup_des_t *des, uint32_t automaton, sup_event_t event) {
    return sup_automaton_has_event(automaton_at(des, automaton), event);
}

uint32_t sup_des_state_count(const sup_des_t *des, uint32_t automaton) {
    return (uint32_t)automaton_at(des, automaton)->state_flags.count;
}

const char *sup_des_state_name(const sup_des_t *des, uint32_t automaton, uint32_t state) {
    return sup_names_at(&automaton_at(des, automaton)->state_names, state);
}

uint32_t sup_des_state_flags(const sup_des_t *des, uint32_t automaton, uint32_t state) {
    const struct sup_automaton *owner = automaton_at(des, automaton);
    return state < owner->state_flags.count ? owner->state_flags.items[state] : 0;
}

uint32_t sup_des_find_state(const sup_des_t *des, uint32_t automaton, const char *name) {
    return find(&automaton_at(des, automaton)->state_names, name);
}

uint32_t sup_des_transition_count(const sup_des_t *des, uint32_t automaton) {
    return (uint32_t)automaton_at(des, automaton)->transitions.count;
}

sup_event_t sup_des_transition(const sup_des_t *des, uint32_t automaton, uint32_t index,
                               uint32_t *source, uint32_t *target) {
    const struct sup_automaton *owner = automaton_at(des, automaton);
    struct sup_transition transition = {SUP_NONE, SUP_NONE, SUP_NONE};
    if (index < owner->transitions.count)
        transition = owner->transitions.items[index];
    if (source)
        *source = transition.source;
    if (target)
        *target = transition.target;
    return transition.event;
}

uint32_t sup_des_label_count(const sup_des_t *des, uint32_t automaton) {
    return (uint32_t)automaton_at(des, automaton)->labellings.count;
}

const char *sup_des_label(const sup_des_t *des, uint32_t automaton, uint32_t index,
                          uint32_t *state) {
    const struct sup_automaton *owner = automaton_at(des, automaton);
    struct sup_labelling labelling = {SUP_NONE, SUP_NONE};
    if (index < owner->labellings.count)
        labelling = owner->labellings.items[index];
    if (state)
        *state = labelling.state;
    return sup_names_at(&owner->label_names, labelling.label);
}
