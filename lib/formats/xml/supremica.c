/* Reads Supremica's .xml files, in which each automaton declares its own events. */
#include "formats/xml/xml.h"

static int read_event(struct sup_xml *xml, const struct sup_element *element) {
    struct sup_span name;
    SUP_TRY(sup_xml_require(xml, element, sup_xml_attribute(xml, element, "label") ? "label" : "id",
                            &name));

    /* Such events do not synchronise as all others do. */
    unsigned special = 0;
    SUP_TRY(sup_xml_flag(xml, element, "prioritized", false, 1, &special));
    SUP_TRY(sup_xml_flag(xml, element, "epsilon", true, 1, &special));
    if (special)
        return SUP_REJECT(
            xml->reader, element->at,
            "the event \"%.*s\" is an epsilon or is not prioritized, which is not supported",
            SUP_SHOW(name));

    unsigned flags = 0;
    SUP_TRY(sup_xml_flag(xml, element, "controllable", false, SUP_EVENT_UNCONTROLLABLE, &flags));
    SUP_TRY(sup_xml_flag(xml, element, "observable", false, SUP_EVENT_UNOBSERVABLE, &flags));
    return sup_xml_add_event(xml, element, name, flags);
}

static int read_state(struct sup_xml *xml, const struct sup_element *element) {
    unsigned flags = 0;
    SUP_TRY(sup_xml_flag(xml, element, "initial", true, SUP_STATE_INITIAL, &flags));
    SUP_TRY(sup_xml_flag(xml, element, "accepting", true, SUP_STATE_MARKED, &flags));
    SUP_TRY(sup_xml_flag(xml, element, "forbidden", true, SUP_STATE_FORBIDDEN, &flags));
    const char *name = sup_xml_attribute(xml, element, "name");
    return sup_xml_add_state(xml, element, sup_span_of(name ? name : ""), flags);
}

static int read_transition(struct sup_xml *xml, const struct sup_element *element) {
    const struct sup_element *child = sup_xml_next(element, NULL);
    if (child)
        return SUP_REJECT(xml->reader, child->at, "<%s> in a transition is not supported",
                          sup_xml_name(xml, child));
    return sup_xml_add_transition(xml, element, "dest");
}

static int read_list(struct sup_xml *xml, const struct sup_element *automaton,
                     const char *list_name, const char *item_name, sup_xml_read_fn read_item) {
    const struct sup_element *list;
    SUP_TRY(sup_xml_child(xml, automaton, list_name, &list));
    if (!list)
        return SUP_REJECT(xml->reader, automaton->at, "the automaton has no list <%s>", list_name);
    SUP_FOR_CHILDREN(item, list) {
        SUP_TRY(sup_xml_expect(xml, item, item_name));
        SUP_TRY(read_item(xml, item));
    }
    return 0;
}

int sup_read_supremica(struct sup_xml *xml, const struct sup_element *root) {
    SUP_FOR_CHILDREN(element, root) {
        if (!sup_xml_is(xml, element, "Automaton")) {
            SUP_WARN(xml->reader, element->at, "<%s> is ignored", sup_xml_name(xml, element));
            continue;
        }
        xml->reader->at = element->at;
        SUP_TRY(sup_xml_add_automaton(xml, sup_xml_attribute(xml, element, "name"),
                                      sup_xml_attribute(xml, element, "type")));
        SUP_TRY(read_list(xml, element, "Events", "Event", read_event));
        SUP_TRY(read_list(xml, element, "States", "State", read_state));
        SUP_TRY(read_list(xml, element, "Transitions", "Transition", read_transition));
        SUP_TRY(sup_state_table_commit(xml->reader, &xml->states));
        SUP_TRY(sup_reader_record_flags(xml->reader));
    }
    return 0;
}
