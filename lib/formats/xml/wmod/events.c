/* Declaring events, propositions, their arrays and their aliases. */
#include "formats/xml/wmod/wmod.h"

enum {
    STEPS_PER_ELEMENT = 128 /* which leaves room for as many as there can be events */
};

static const char *const built_ins[] = {
    [WMOD_ACCEPTING] = ":accepting", [WMOD_FORBIDDEN] = ":forbidden"};

uint32_t sup_wmod_find_event(const struct wmod *wmod, struct sup_span name) {
    const struct sup_span local =
        sup_span_between(sup_wmod_local_name(wmod, name.text), name.text + name.length);
    for (uint32_t i = 0; i < sizeof built_ins / sizeof *built_ins; i++)
        if (sup_span_is(local, built_ins[i]))
            return i;
    return sup_names_find(&wmod->event_names, name);
}

static int add(struct wmod *wmod, struct sup_span name, struct wmod_event event) {
    uint32_t id;
    SUP_TRY(sup_names_intern(wmod->ctx, &wmod->event_names, name, &id));
    event.command_count = 1;
    SUP_PUSH(wmod->ctx, &wmod->events, event);
    return 0;
}

int sup_wmod_declare_built_ins(struct wmod *wmod) {
    for (size_t i = 0; i < sizeof built_ins / sizeof *built_ins; i++)
        SUP_TRY(
            add(wmod, sup_span_of(built_ins[i]), (struct wmod_event){.kind = WMOD_PROPOSITION}));
    return 0;
}

static int add_new(struct wmod *wmod, struct sup_span name, struct wmod_event event) {
    const uint32_t known = sup_wmod_find_event(wmod, name);
    if (known == SUP_NONE) {
        if (event.kind != WMOD_PROPOSITION || !wmod->is_plain)
            SUP_TRY(sup_check_name(wmod->ctx, "event", name));
        return add(wmod, name, event);
    }
    if (event.kind == WMOD_PROPOSITION && wmod->events.items[known].kind == WMOD_PROPOSITION)
        return 0;
    return WMOD_FAIL(wmod, "the event \"%.*s\" is declared twice", SUP_SHOW(name));
}

/* What is left to declare of an event. Its name so far is at the top of wmod->spelling. */
struct array {
    struct wmod_event event;
    const struct sup_element *ranges;
    size_t name_start;
};

/* NOLINTBEGIN(misc-no-recursion): sup_wmod_visit bounds it */

static int add_elements(struct wmod *wmod, const struct sup_element *element, void *user);

/* `range` is that of the next index, or NULL. */
static int add_part(struct wmod *wmod, struct array *array, const struct sup_element *range) {
    sup_buffer_t *text = &wmod->spelling;
    SUP_TRY(text->error);
    const struct sup_span name = {text->bytes.items + array->name_start,
                                  text->bytes.count - array->name_start};
    if (!range)
        return add_new(wmod, name, array->event);
    const size_t first = wmod->events.count;
    SUP_TRY(add_new(wmod, name, (struct wmod_event){.kind = WMOD_ARRAY}));
    SUP_TRY(sup_wmod_visit(wmod, sup_wmod_site(wmod, range), add_elements, array));
    wmod->events.items[first].end = (uint32_t)wmod->events.count;
    return 0;
}

static int add_elements(struct wmod *wmod, const struct sup_element *element, void *user) {
    struct array *array = user;
    sup_buffer_t *text = &wmod->spelling;
    const size_t length = text->bytes.count;
    struct wmod_range range;
    SUP_TRY(sup_wmod_range(wmod, element, &range));
    if (range.low <= range.high)
        SUP_TRY(sup_wmod_spend(wmod, (uint64_t)(range.high - range.low) + 1,
                               STEPS_PER_ELEMENT + array->ranges->inside));
    for (int64_t item = range.low; item <= range.high; item++) {
        sup_expr_t index;
        SUP_TRY(sup_wmod_range_item(wmod, range, item, &index));
        sup_wmod_print_index(wmod, index, text);
        SUP_TRY(add_part(wmod, array, sup_xml_next(array->ranges, element)));
        text->bytes.count = length;
    }
    return 0;
}

/* NOLINTEND(misc-no-recursion) */

static int read_kind(struct wmod *wmod, const struct sup_element *declaration,
                     struct wmod_event *event) {
    struct sup_span kind;
    SUP_TRY(sup_xml_require(wmod->xml, declaration, "Kind", &kind));
    if (sup_span_is(kind, "PROPOSITION")) {
        event->kind = WMOD_PROPOSITION;
        return 0;
    }
    event->flags = sup_span_is(kind, "UNCONTROLLABLE") ? SUP_EVENT_UNCONTROLLABLE : 0;
    if (!event->flags && !sup_span_is(kind, "CONTROLLABLE"))
        return WMOD_FAIL(wmod,
                         "expected CONTROLLABLE, UNCONTROLLABLE or PROPOSITION, found \"%.*s\"",
                         SUP_SHOW(kind));
    if (sup_xml_attribute(wmod->xml, declaration, "Observable"))
        wmod->reader->stated = SUP_ALL_EVENT_FLAGS;
    return sup_xml_flag(wmod->xml, declaration, "Observable", false, SUP_EVENT_UNOBSERVABLE,
                        &event->flags);
}

int sup_wmod_declare_event(struct wmod *wmod, const struct sup_element *declaration,
                           struct wmod_site binding) {
    struct array array = {.event = {.kind = WMOD_EVENT, .site = sup_wmod_site(wmod, declaration)},
                          .name_start = wmod->spelling.bytes.count};
    struct sup_span name;
    SUP_TRY(sup_wmod_name_of(wmod, declaration, &name));
    SUP_TRY(read_kind(wmod, declaration, &array.event));
    if (binding.element)
        return add_new(wmod, name,
                       (struct wmod_event){.kind = WMOD_PARAMETER,
                                           .declared = array.event.kind,
                                           .flags = array.event.flags,
                                           .site = binding});
    SUP_TRY(sup_xml_child(wmod->xml, declaration, "RangeList", &array.ranges));
    wmod->spelling.bytes.count += name.length;
    SUP_TRY(add_part(wmod, &array, sup_xml_next(array.ranges, NULL)));
    wmod->spelling.bytes.count = array.name_start;
    return 0;
}

int sup_wmod_declare_alias(struct wmod *wmod, const struct sup_element *alias, void *unused) {
    (void)unused;
    struct sup_span name;
    SUP_TRY(sup_xml_expect(wmod->xml, alias, "EventAlias"));
    SUP_TRY(sup_wmod_name_of(wmod, alias, &name));
    return add_new(wmod, name,
                   (struct wmod_event){.kind = WMOD_ALIAS, .site = sup_wmod_site(wmod, alias)});
}
