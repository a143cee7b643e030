/*
 * A file that declares no alphabet cannot show whether a requirement ignores the events that it
 * lacks, as in a synchronous product, or forbids them, as in TCT's supcon and in DESops.
 */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/limits.h"
#include "model/des.h"

struct event_set {
    uint32_t words[SUP_MAX_EVENTS / 32 + 1];
};

static void find_events_in_use(const sup_des_t *des, struct event_set *events) {
    *events = (struct event_set){0};
    for (size_t i = 0; i < des->automata.count; i++) {
        const struct sup_automaton *automaton = &des->automata.items[i];
        for (size_t word = 0; automaton->in_use && word < automaton->alphabet_bits.count; word++)
            events->words[word] |= automaton->alphabet_bits.items[word];
    }
}

static bool is_in_doubt(const struct sup_automaton *automaton) {
    return automaton->in_use && automaton->kind == SUP_KIND_REQUIREMENT &&
           automaton->alphabet_implied;
}

static bool is_missing(const struct sup_automaton *automaton, const struct event_set *events,
                       sup_event_t event) {
    return sup_bits_has(events->words, event) && !sup_automaton_has_event(automaton, event);
}

/* As many names as a message has room for. */
struct name_list {
    char text[SUP_MESSAGE_SIZE * 2 / 3];
    size_t length;
    uint32_t left_off;
};

static void list_name(struct name_list *list, const char *name) {
    const size_t room = sizeof list->text - list->length;
    if (list->left_off || strlen(name) + sizeof ", \"\"" > room)
        list->left_off++;
    else
        list->length += (size_t)snprintf(list->text + list->length, room, "%s\"%s\"",
                                         list->length ? ", " : "", name);
}

static void warn(const sup_des_t *des, uint32_t number, const struct event_set *events) {
    const struct sup_automaton *requirement = &des->automata.items[number];
    struct name_list list = {0};
    for (sup_event_t event = 0; event < des->events.count; event++)
        if (is_missing(requirement, events, event))
            list_name(&list, sup_des_event_name(des, event));
    if (!list.length && !list.left_off)
        return;
    char more[sizeof " and 4294967295 more"] = "";
    if (list.left_off)
        snprintf(more, sizeof more, " and %" PRIu32 " more", list.left_off);
    const struct sup_place place = {.source =
                                        sup_names_get(&des->source_names, requirement->source)};
    sup_notify(
        des->ctx, SUP_NOTICE_WARNING, &place,
        "the requirement \"%s\" declares no alphabet, so it allows the events that it lacks: "
        "%s%s; TCT and DESops would forbid them. Choose with --missing-events allow|forbid, "
        "or sup_des_set_missing_events()",
        sup_des_automaton_name(des, number), list.text, more);
}

void sup_des_warn_of_missing_events(const sup_des_t *des) {
    struct event_set events;
    find_events_in_use(des, &events);
    for (uint32_t i = 0; i < des->automata.count; i++)
        if (is_in_doubt(&des->automata.items[i]))
            warn(des, i, &events);
}

/* Comes first, so that a lack of memory changes no alphabet. */
static int make_room(sup_des_t *des, struct sup_automaton *automaton) {
    const size_t words = des->events.count / 32 + 1;
    SUP_TRY(SUP_RESERVE(des->ctx, &automaton->alphabet, des->events.count));
    return SUP_RESERVE(des->ctx, &automaton->alphabet_bits, words);
}

static int add_missing(sup_des_t *des, struct sup_automaton *automaton,
                       const struct event_set *events) {
    for (sup_event_t event = 0; event < des->events.count; event++) {
        if (is_missing(automaton, events, event)) {
            SUP_TRY(sup_automaton_add_event(des->ctx, automaton, event));
            automaton->revision++;
        }
    }
    return 0;
}

static int forbid_missing(sup_des_t *des) {
    struct event_set events;
    find_events_in_use(des, &events);
    for (size_t i = 0; i < des->automata.count; i++)
        if (is_in_doubt(&des->automata.items[i]))
            SUP_TRY(make_room(des, &des->automata.items[i]));
    for (size_t i = 0; i < des->automata.count; i++)
        if (is_in_doubt(&des->automata.items[i]))
            SUP_TRY(add_missing(des, &des->automata.items[i], &events));
    return 0;
}

int sup_des_set_missing_events(sup_des_t *des, int reading) {
    if (!des)
        return SUP_ERR_ARGUMENT;
    if (reading == SUP_MISSING_FORBIDDEN)
        return forbid_missing(des);
    if (reading != SUP_MISSING_ALLOWED)
        return SUP_FAIL(des->ctx, SUP_ERR_ARGUMENT, "%d is not a SUP_MISSING_ value", reading);
    for (size_t i = 0; i < des->automata.count; i++)
        if (is_in_doubt(&des->automata.items[i]))
            des->automata.items[i].alphabet_implied = false;
    return 0;
}
