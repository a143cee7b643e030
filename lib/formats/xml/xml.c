#include "formats/xml/xml.h"

#include "formats/common/markup.h"

const struct sup_element *sup_xml_next(const struct sup_element *parent,
                                       const struct sup_element *previous) {
    if (!parent)
        return NULL;
    const struct sup_element *next = previous ? previous + previous->inside + 1 : parent + 1;
    return next <= parent + parent->inside ? next : NULL;
}

const char *sup_xml_name(const struct sup_xml *xml, const struct sup_element *element) {
    return sup_markup_local_name(sup_span_of(sup_names_get(&xml->names, element->name))).text;
}

bool sup_xml_is(const struct sup_xml *xml, const struct sup_element *element, const char *name) {
    return sup_span_is(sup_span_of(sup_xml_name(xml, element)), name);
}

int sup_xml_child(const struct sup_xml *xml, const struct sup_element *parent, const char *name,
                  const struct sup_element **child) {
    *child = NULL;
    SUP_FOR_CHILDREN(element, parent) {
        if (!sup_xml_is(xml, element, name))
            continue;
        if (*child)
            return SUP_REJECT(xml->reader, element->at, "<%s> has a second <%s>",
                              sup_xml_name(xml, parent), name);
        *child = element;
    }
    return 0;
}

const char *sup_xml_attribute(const struct sup_xml *xml, const struct sup_element *element,
                              const char *name) {
    for (size_t i = 0; i < element->attribute_count; i++) {
        const struct sup_attribute *attribute =
            &xml->attributes.items[element->first_attribute + i];
        const char *rest = sup_skip_prefix(sup_names_get(&xml->names, attribute->name), name);
        if (rest && !*rest)
            return xml->values.bytes.items + attribute->value;
    }
    return NULL;
}

int sup_xml_require(const struct sup_xml *xml, const struct sup_element *element, const char *name,
                    struct sup_span *value) {
    const char *text = sup_xml_attribute(xml, element, name);
    xml->reader->at = element->at;
    if (!text)
        return SUP_REJECT(xml->reader, element->at, "<%s> lacks the attribute \"%s\"",
                          sup_xml_name(xml, element), name);
    *value = sup_span_of(text);
    return 0;
}

int sup_xml_flag(const struct sup_xml *xml, const struct sup_element *element, const char *name,
                 bool value, unsigned flag, unsigned *flags) {
    const char *text = sup_xml_attribute(xml, element, name);
    if (!text)
        return 0;
    bool found;
    xml->reader->at = element->at;
    SUP_TRY(sup_markup_boolean(xml->reader, sup_span_of(text), &found));
    if (found == value)
        *flags |= flag;
    return 0;
}

struct sup_span sup_xml_text(const struct sup_xml *xml, const struct sup_element *element) {
    return sup_span_trim(sup_span_of(xml->values.bytes.items + element->text));
}

int sup_xml_expect(const struct sup_xml *xml, const struct sup_element *element, const char *name) {
    SUP_TRY(sup_reader_reach(xml->reader, element->at));
    if (sup_xml_is(xml, element, name))
        return 0;
    return SUP_REJECT(xml->reader, element->at, "<%s> is not supported here, only <%s>",
                      sup_xml_name(xml, element), name);
}

static void forget_ids(struct sup_xml *xml) {
    sup_state_table_release(xml->reader->ctx, &xml->states);
    sup_names_release(xml->reader->ctx, &xml->event_ids);
    xml->events.count = 0;
}

int sup_xml_add_automaton(struct sup_xml *xml, const char *name, const char *kind) {
    struct sup_reader *reader = xml->reader;
    const struct sup_span word = sup_span_of(kind ? kind : "");
    const bool property = sup_span_is(word, "property");
    int stated = SUP_KIND_PLANT;
    if (property || sup_span_is(word, "spec") || sup_span_is(word, "specification"))
        stated = SUP_KIND_REQUIREMENT;
    else if (sup_span_is(word, "supervisor"))
        stated = SUP_KIND_SUPERVISOR;
    else if (!sup_span_is(word, "plant") && reader->kind == SUP_KIND_AS_STATED)
        return SUP_REJECT(reader, reader->at,
                          "the automaton's kind is \"%.*s\"; expected a plant, a specification, a "
                          "property or a supervisor",
                          SUP_SHOW(word));

    forget_ids(xml);
    const struct sup_span span = sup_span_of(name ? name : "");
    SUP_TRY(sup_reader_add_automaton(reader, span.length ? &span : NULL, stated));
    if (property && reader->kind == SUP_KIND_AS_STATED) {
        reader->automaton->in_use = false;
        reader->automaton->is_property = true;
    }
    return 0;
}

int sup_xml_add_state(struct sup_xml *xml, const struct sup_element *element, struct sup_span name,
                      unsigned flags) {
    struct sup_span id;
    SUP_TRY(sup_xml_require(xml, element, "id", &id));
    return sup_state_table_add(xml->reader, &xml->states, id, name.length ? &name : NULL, flags);
}

int sup_xml_add_event(struct sup_xml *xml, const struct sup_element *element, struct sup_span name,
                      unsigned flags) {
    struct sup_reader *reader = xml->reader;
    struct sup_span id;
    SUP_TRY(sup_xml_require(xml, element, "id", &id));
    uint32_t number;
    SUP_TRY(sup_names_intern(reader->ctx, &xml->event_ids, id, &number));
    if (number < xml->events.count)
        return SUP_REJECT(reader, element->at, "two events have the id \"%.*s\"", SUP_SHOW(id));
    sup_event_t event;
    SUP_TRY(sup_reader_declare(reader, name, flags, &event));
    if (sup_automaton_has_event(reader->automaton, event))
        return SUP_REJECT(reader, element->at, "the event \"%.*s\" is declared twice",
                          SUP_SHOW(name));
    SUP_PUSH(reader->ctx, &xml->events, event);
    return sup_automaton_add_event(reader->ctx, reader->automaton, event);
}

static int look_up(const struct sup_xml *xml, const struct sup_element *element,
                   const char *attribute, const struct sup_names *ids, uint32_t *number) {
    struct sup_span id;
    SUP_TRY(sup_xml_require(xml, element, attribute, &id));
    *number = sup_names_find(ids, id);
    if (*number == SUP_NONE)
        return SUP_REJECT(xml->reader, element->at,
                          "the transition's %s has the id \"%.*s\", which is not declared",
                          attribute, SUP_SHOW(id));
    return 0;
}

int sup_xml_add_transition(struct sup_xml *xml, const struct sup_element *element,
                           const char *target_attribute) {
    uint32_t source;
    uint32_t event;
    uint32_t target;
    SUP_TRY(look_up(xml, element, "source", &xml->states.ids, &source));
    SUP_TRY(look_up(xml, element, "event", &xml->event_ids, &event));
    SUP_TRY(look_up(xml, element, target_attribute, &xml->states.ids, &target));
    return sup_reader_add_transition(xml->reader, source, xml->events.items[event], target);
}

static int read_tree(struct sup_xml *xml, const char *root, sup_xml_read_fn read_root) {
    SUP_TRY(sup_xml_parse(xml, root));
    xml->reader->next_progress = 0;
    xml->reader->at = root;
    return read_root(xml, xml->elements.items);
}

void sup_xml_release(struct sup_xml *xml) {
    sup_ctx_t *ctx = xml->reader->ctx;
    forget_ids(xml);
    sup_names_release(ctx, &xml->names);
    sup_free(ctx, xml->events.items);
    sup_free(ctx, xml->elements.items);
    sup_free(ctx, xml->attributes.items);
    sup_buffer_release(&xml->values);
}

int sup_read_xml(struct sup_reader *reader, const char *root, sup_xml_read_fn read_root) {
    struct sup_xml xml = {.reader = reader, .values = {.ctx = reader->ctx}};
    const int error = read_tree(&xml, root, read_root);
    sup_xml_release(&xml);
    return error;
}
