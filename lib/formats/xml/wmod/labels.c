/* What a name in a label stands for: an event, an array's elements, or an alias's list. */
#include "formats/xml/wmod/wmod.h"

enum {
    STEPS_PER_EVENT = 4
};

/* A name that is being followed through aliases and parameters. */
struct pursuit {
    struct wmod_listener *listener;
    const char *indices; /* that are left to apply */
};

int sup_wmod_refuse_event(struct wmod *wmod, const char *name, const char *wanted) {
    const struct sup_names *const names = &wmod->event_names;
    name = sup_wmod_local_name(wmod, name);
    sup_set_message(wmod->ctx, NULL, "\"%.*s\" is not declared as %s", SUP_SHOW(sup_span_of(name)),
                    wanted);
    return sup_wmod_suggest(wmod, name, &names, 1, NULL);
}

/* NOLINTBEGIN(misc-no-recursion): sup_wmod_visit bounds it */

static int list_named(struct wmod *wmod, const struct sup_element *identifier,
                      struct pursuit pursuit);

/* The expression is the last child of an alias or a binding, after any identifier of its own. */
static int follow(struct wmod *wmod, const struct sup_element *parent, void *user) {
    const struct pursuit *pursuit = user;
    const struct sup_element *own_name = sup_xml_attribute(wmod->xml, parent, "Name")
                                             ? NULL
                                             : sup_wmod_find_identifier(wmod, parent);
    const struct sup_element *expression = sup_xml_next(parent, own_name);
    if (!expression || sup_xml_next(parent, expression))
        return WMOD_FAIL(wmod, "<%s> must hold one expression", sup_xml_name(wmod->xml, parent));
    SUP_TRY(sup_wmod_spend(wmod, parent->inside, STEPS_PER_EVENT));
    if (sup_wmod_tag(wmod, expression) != WMOD_EVENT_LIST)
        return list_named(wmod, expression, *pursuit);
    if (*pursuit->indices)
        return WMOD_FAIL(wmod, "this list of events cannot take the index %s", pursuit->indices);
    const struct sup_element *list;
    SUP_TRY(sup_xml_child(wmod->xml, expression, "EventList", &list));
    return sup_wmod_walk(wmod, list ? list : expression, sup_wmod_list_events, pursuit->listener);
}

static bool is_alias(const struct wmod *wmod, uint32_t event) {
    return event != SUP_NONE && wmod->events.items[event].kind >= WMOD_ALIAS;
}

static int list_known(struct wmod *wmod, uint32_t event, struct wmod_listener *listener) {
    const struct wmod_event *known = &wmod->events.items[event];
    if (is_alias(wmod, event))
        return sup_wmod_visit(wmod, known->site, follow, &(struct pursuit){listener, ""});
    if (known->kind != WMOD_ARRAY)
        return listener->take(wmod, event, listener->user);
    SUP_TRY(sup_wmod_spend(wmod, known->end - event, STEPS_PER_EVENT));
    for (uint32_t element = event + 1; element < known->end; element++)
        if (wmod->events.items[element].kind != WMOD_ARRAY)
            SUP_TRY(listener->take(wmod, element, listener->user));
    return 0;
}

/* In `e[1]`, `e` may stand for an array that is declared under another name. */
static int list_spelled(struct wmod *wmod, const sup_buffer_t *text,
                        struct wmod_listener *listener) {
    SUP_TRY(text->error);
    const struct sup_span name = sup_span_of_buffer(text);
    SUP_TRY(sup_check_name(wmod->ctx, "event", name));
    const uint32_t event = sup_wmod_find_event(wmod, name);
    if (event != SUP_NONE)
        return list_known(wmod, event, listener);
    for (size_t length = name.length; length-- > 0;) {
        const uint32_t base =
            name.text[length] == '['
                ? sup_names_find(&wmod->event_names, (struct sup_span){name.text, length})
                : SUP_NONE;
        if (is_alias(wmod, base))
            return sup_wmod_visit(wmod, wmod->events.items[base].site, follow,
                                  &(struct pursuit){listener, name.text + length});
    }
    return sup_wmod_refuse_event(wmod, name.text, listener->wanted);
}

static int list_named(struct wmod *wmod, const struct sup_element *identifier,
                      struct pursuit pursuit) {
    struct sup_span name;
    SUP_TRY(sup_wmod_spell(wmod, identifier, &name));
    const uint32_t event = *pursuit.indices ? SUP_NONE : sup_wmod_find_event(wmod, name);
    if (event != SUP_NONE)
        return list_known(wmod, event, pursuit.listener);
    sup_buffer_t text = {.ctx = wmod->ctx};
    sup_buffer_printf(&text, "%s%s", name.text, pursuit.indices);
    const int error = list_spelled(wmod, &text, pursuit.listener);
    sup_buffer_release(&text);
    return error;
}

int sup_wmod_list_events(struct wmod *wmod, const struct sup_element *element, void *listener) {
    return list_named(wmod, element, (struct pursuit){listener, ""});
}

/* NOLINTEND(misc-no-recursion) */

static const char *kind_words(enum wmod_event_kind kind, unsigned flags) {
    if (kind == WMOD_PROPOSITION)
        return "a proposition";
    return flags & SUP_EVENT_UNCONTROLLABLE ? "uncontrollable" : "controllable";
}

/* A module that takes an event for uncontrollable can also deal with a command. */
static int check_member(struct wmod *wmod, uint32_t event, void *user) {
    const uint32_t alias = *(const uint32_t *)user;
    const struct wmod_event *parameter = &wmod->events.items[alias];
    const struct wmod_event *given = &wmod->events.items[event];
    if (parameter->kind != WMOD_PARAMETER ||
        (parameter->declared == given->kind &&
         !(given->flags & ~parameter->flags & SUP_EVENT_UNCONTROLLABLE)))
        return 0;
    return WMOD_FAIL(
        wmod, "the parameter \"%s\" is %s, but \"%s\" is %s",
        sup_names_get(&wmod->event_names, alias), kind_words(parameter->declared, parameter->flags),
        sup_names_get(&wmod->event_names, event), kind_words(given->kind, given->flags));
}

int sup_wmod_check_aliases(struct wmod *wmod) {
    for (uint32_t event = 0; event < wmod->events.count; event++)
        if (is_alias(wmod, event))
            SUP_TRY(
                list_known(wmod, event, &(struct wmod_listener){check_member, &event, "an event"}));
    return 0;
}
