/* Gives the plant its events, with several commands for one that offers a choice, and its edges. */
#include <inttypes.h>

#include "formats/xml/wmod/wmod.h"

static bool is_taken(const struct wmod *wmod, struct sup_span name) {
    return sup_wmod_find_event(wmod, name) != SUP_NONE ||
           sup_reader_find_event(wmod->reader, name) != SUP_NONE;
}

/* Spells `go.2`, with more of "_" if that is taken. */
static int spell_command(struct wmod *wmod, const char *event, uint32_t command,
                         struct sup_span *name) {
    sup_buffer_t *text = &wmod->reader->scratch;
    sup_buffer_clear(text);
    sup_buffer_printf(text, "%s.%" PRIu32, event, command + 1);
    while (!text->error && is_taken(wmod, sup_span_of_buffer(text)))
        sup_buffer_print(text, "_");
    *name = sup_span_of_buffer(text);
    return text->error;
}

/* The plant's numbers go to wmod->scratch. */
static int declare_commands(struct wmod *wmod, uint32_t number) {
    struct wmod_event *event = &wmod->events.items[number];
    sup_ids_t *commands = &wmod->scratch;
    const char *base = sup_names_get(&wmod->event_names, number);
    sup_wmod_enter(wmod, event->site);
    event->first_command = (uint32_t)commands->count;
    for (uint32_t command = 0; command < event->command_count; command++) {
        struct sup_span name = sup_span_of(base);
        sup_event_t declared;
        if (event->command_count > 1)
            SUP_TRY(spell_command(wmod, base, command, &name));
        SUP_TRY(sup_reader_declare(wmod->reader, name, event->flags, &declared));
        SUP_PUSH(wmod->ctx, commands, declared);
    }
    if (event->command_count > 1)
        sup_notify(wmod->ctx, SUP_NOTICE_NOTE, sup_reader_place(wmod->reader, wmod->reader->at),
                   "the supervisor chooses among the overlapping edges of \"%s\", which become the "
                   "commands \"%s\" to \"%s\"",
                   base, sup_des_event_name(wmod->des, commands->items[event->first_command]),
                   sup_des_event_name(wmod->des, commands->items[commands->count - 1]));
    return 0;
}

static int add_edge(struct wmod *wmod, const struct wmod_edge *edge) {
    struct sup_automaton *automaton = &wmod->des->automata.items[edge->automaton];
    const struct wmod_event *event = &wmod->events.items[edge->transition.event];
    const struct sup_list cases = sup_lists_get(&wmod->lists, edge->cases);
    struct sup_transition transition = edge->transition;
    sup_wmod_enter(wmod, edge->site);
    if (event->command_count > 1 || cases.count > 1)
        SUP_TRY(sup_wmod_spend(wmod, event->command_count, cases.count + 1));
    for (uint32_t command = 0; command < event->command_count; command++) {
        transition.event = wmod->scratch.items[event->first_command + command];
        SUP_TRY(sup_automaton_add_event(wmod->ctx, automaton, transition.event));
        if (command / edge->stride % edge->choices != edge->choice)
            continue;
        for (size_t i = 0; i < cases.count; i++)
            SUP_TRY(sup_automaton_append_guarded(wmod->ctx, automaton, transition, cases.items[i]));
    }
    return 0;
}

int sup_wmod_add_commands(struct wmod *wmod) {
    wmod->scratch.count = 0;
    for (uint32_t event = 0; event < wmod->events.count; event++)
        if (wmod->events.items[event].kind == WMOD_EVENT)
            SUP_TRY(declare_commands(wmod, event));
    for (size_t i = 0; i < wmod->edges.count; i++)
        SUP_TRY(add_edge(wmod, &wmod->edges.items[i]));
    return 0;
}
