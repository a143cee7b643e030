/* Reads the XML of IDES, which has names and flags in elements, and of Nadzoru, in attributes. */
#include <string.h>

#include "formats/xml/xml.h"

/* Adds `flag` to *flags if the state or event has the property. */
static int read_property(const struct sup_xml *xml, const struct sup_element *element,
                         const char *name, unsigned flag, unsigned *flags) {
    const struct sup_element *properties;
    const struct sup_element *property;
    SUP_TRY(sup_xml_child(xml, element, "properties", &properties));
    SUP_TRY(sup_xml_child(xml, properties, name, &property));
    if (property)
        *flags |= flag;
    return sup_xml_flag(xml, element, name, true, flag, flags);
}

static int read_name(const struct sup_xml *xml, const struct sup_element *element,
                     struct sup_span *name) {
    const struct sup_element *child;
    SUP_TRY(sup_xml_child(xml, element, "name", &child));
    if (!child)
        return sup_xml_require(xml, element,
                               sup_xml_attribute(xml, element, "name") ? "name" : "id", name);
    *name = sup_xml_text(xml, child);
    return 0;
}

static int read_state(struct sup_xml *xml, const struct sup_element *element) {
    struct sup_span name;
    unsigned flags = 0;
    SUP_TRY(read_name(xml, element, &name));
    SUP_TRY(read_property(xml, element, "initial", SUP_STATE_INITIAL, &flags));
    SUP_TRY(read_property(xml, element, "marked", SUP_STATE_MARKED, &flags));
    return sup_xml_add_state(xml, element, name, flags);
}

static int read_event(struct sup_xml *xml, const struct sup_element *element) {
    struct sup_span name;
    unsigned cleared = 0;
    SUP_TRY(read_name(xml, element, &name));
    SUP_TRY(read_property(xml, element, "controllable", SUP_EVENT_UNCONTROLLABLE, &cleared));
    SUP_TRY(read_property(xml, element, "observable", SUP_EVENT_UNOBSERVABLE, &cleared));
    return sup_xml_add_event(xml, element, name, SUP_ALL_EVENT_FLAGS & ~cleared);
}

static int read_declaration(struct sup_xml *xml, const struct sup_element *element) {
    SUP_TRY(sup_reader_reach(xml->reader, element->at));
    if (sup_xml_is(xml, element, "state"))
        return read_state(xml, element);
    if (sup_xml_is(xml, element, "event"))
        return read_event(xml, element);
    if (sup_xml_is(xml, element, "transition"))
        return 0;
    return SUP_REJECT(xml->reader, element->at,
                      "<%s> is not supported here, only <state>, <event> and <transition>",
                      sup_xml_name(xml, element));
}

/* Nadzoru 2 calls every model "Untitled", and goes by the file's name. A number may follow. */
static bool is_placeholder(const char *name) {
    const char *rest = name ? sup_skip_prefix(name, "Untitled") : NULL;
    return rest && !rest[strspn(rest, " -_0123456789")];
}

int sup_read_ides(struct sup_xml *xml, const struct sup_element *root) {
    const char *type = sup_xml_attribute(xml, root, "type");
    if (type && !sup_span_is(sup_span_of(type), "FSA"))
        return SUP_REJECT(xml->reader, root->at,
                          "a model of the type \"%s\" is not supported, only FSA", type);
    const struct sup_element *data;
    SUP_TRY(sup_xml_child(xml, root, "data", &data));
    if (!data)
        return SUP_REJECT(xml->reader, root->at, "the model has no <data>");
    const char *name = sup_xml_attribute(xml, root, "id");
    if (is_placeholder(name))
        SUP_TRY(sup_reader_add_placeholder(xml->reader, sup_span_of(name), SUP_KIND_PLANT));
    else
        SUP_TRY(sup_xml_add_automaton(xml, name, "plant"));

    SUP_FOR_CHILDREN(element, data) {
        SUP_TRY(read_declaration(xml, element));
    }
    SUP_FOR_CHILDREN(element, data) {
        if (sup_xml_is(xml, element, "transition"))
            SUP_TRY(sup_xml_add_transition(xml, element, "target"));
    }
    return sup_state_table_commit(xml->reader, &xml->states);
}
