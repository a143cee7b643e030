/* Reads the modules of Waters and Supremica, as far as they are plain automata. */
#include <string.h>

#include "formats/xml/wmod/wmod.h"

#define ACCEPTING ":accepting"
#define FORBIDDEN ":forbidden"

struct parser {
    struct sup_xml *xml;
    struct sup_reader *reader;
    struct sup_names propositions;
    bool mentions_accepting; /* the present component does */
};

static bool is_layout(const struct parser *parser, const struct sup_element *element) {
    const char *name = sup_xml_name(parser->xml, element);
    const size_t length = strlen(name);
    return length >= strlen("Geometry") &&
           sup_skip_prefix(name + length - strlen("Geometry"), "Geometry");
}

static bool is_proposition(const struct parser *parser, struct sup_span name) {
    return sup_span_is(name, ACCEPTING) || sup_span_is(name, FORBIDDEN) ||
           sup_names_find(&parser->propositions, name.text, name.length) != SUP_NONE;
}

/* Returns what an element would need that is not evaluated here, or NULL. */
static const char *feature_of(const struct parser *parser, const struct sup_element *element) {
    static const struct {
        const char *element;
        const char *feature;
        bool if_not_empty;
    } features[] = {
        {"VariableComponent", "variables", false},
        {"Guards", "guards", true},
        {"Actions", "actions on variables", true},
        {"Conditional", "guards", false},
        {"ForeachComponent", "loops", false},
        {"Foreach", "loops", false},
        {"Instance", "instances of other modules", false},
        {"GroupNode", "group nodes", false},
        {"RangeList", "arrays of events", true},
        {"EventAliasList", "aliases of events", true},
    };
    for (size_t i = 0; i < sizeof features / sizeof *features; i++)
        if ((element->inside || !features[i].if_not_empty) &&
            sup_xml_is(parser->xml, element, features[i].element))
            return features[i].feature;
    return NULL;
}

/* This comes first, since it is the true cause of whatever else would fail. */
static int refuse_extensions(struct parser *parser, const struct sup_element *root) {
    for (const struct sup_element *element = root; element <= root + root->inside; element++) {
        const char *feature = feature_of(parser, element);
        if (feature)
            return SUP_REJECT(parser->reader, element->at,
                              "%s (<%s>) are not supported, and ignoring them would change the "
                              "behaviour; export the module as plain automata",
                              feature, sup_xml_name(parser->xml, element));
    }
    return 0;
}

static int read_declaration(struct parser *parser, const struct sup_element *element) {
    struct sup_reader *reader = parser->reader;
    struct sup_span name;
    struct sup_span kind;
    SUP_TRY(sup_xml_expect(parser->xml, element, "EventDecl"));
    const struct sup_element *identifier = sup_wmod_find_identifier(parser->xml, element);
    if (identifier && !sup_xml_attribute(parser->xml, element, "Name"))
        SUP_TRY(sup_wmod_spell(parser->xml, identifier, &name));
    else
        SUP_TRY(sup_xml_require(parser->xml, element, "Name", &name));
    SUP_TRY(sup_xml_require(parser->xml, element, "Kind", &kind));
    const bool proposition = sup_span_is(kind, "PROPOSITION");
    if (sup_reader_find_event(reader, name) != SUP_NONE ||
        (!proposition && is_proposition(parser, name)))
        return SUP_REJECT(reader, element->at, "the event \"%.*s\" is declared twice",
                          SUP_SHOW(name));
    uint32_t id;
    if (proposition)
        return sup_names_intern(reader->ctx, &parser->propositions, name.text, name.length, &id);

    unsigned flags = sup_span_is(kind, "UNCONTROLLABLE") ? SUP_EVENT_UNCONTROLLABLE : 0;
    if (!flags && !sup_span_is(kind, "CONTROLLABLE"))
        return SUP_REJECT(reader, element->at,
                          "expected CONTROLLABLE, UNCONTROLLABLE or PROPOSITION, found \"%.*s\"",
                          SUP_SHOW(kind));
    if (sup_xml_attribute(parser->xml, element, "Observable"))
        reader->stated = SUP_ALL_EVENT_FLAGS;
    SUP_TRY(
        sup_xml_flag(parser->xml, element, "Observable", false, SUP_EVENT_UNOBSERVABLE, &flags));
    return sup_reader_declare(reader, name, flags, &id);
}

static int read_identifier(struct parser *parser, const struct sup_element *element,
                           struct sup_span *name) {
    SUP_TRY(sup_wmod_spell(parser->xml, element, name));
    parser->mentions_accepting |= sup_span_is(*name, ACCEPTING);
    return 0;
}

static int find_event(struct parser *parser, struct sup_span name, sup_event_t *event) {
    *event = sup_reader_find_event(parser->reader, name);
    if (*event == SUP_NONE)
        return SUP_REJECT(parser->reader, parser->reader->at,
                          "\"%.*s\" is not declared as an event", SUP_SHOW(name));
    return 0;
}

static int add_proposition(struct parser *parser, uint32_t state, struct sup_span name) {
    struct sup_reader *reader = parser->reader;
    if (!is_proposition(parser, name))
        return SUP_REJECT(reader, reader->at, "\"%.*s\" is not declared as a proposition",
                          SUP_SHOW(name));
    if (sup_span_is(name, ACCEPTING))
        reader->automaton->state_flags.items[state] |= SUP_STATE_MARKED;
    else if (sup_span_is(name, FORBIDDEN))
        reader->automaton->state_flags.items[state] |= SUP_STATE_FORBIDDEN;
    else
        return sup_automaton_append_label(reader->ctx, reader->automaton, state, name);
    return 0;
}

static int read_node(struct parser *parser, const struct sup_element *node) {
    struct sup_span name;
    unsigned flags = 0;
    uint32_t state;
    const struct sup_element *list;
    SUP_TRY(sup_xml_expect(parser->xml, node, "SimpleNode"));
    SUP_TRY(sup_xml_require(parser->xml, node, "Name", &name));
    SUP_TRY(sup_xml_flag(parser->xml, node, "Initial", true, SUP_STATE_INITIAL, &flags));
    SUP_TRY(sup_reader_new_state(parser->reader, name, flags, &state));
    SUP_TRY(sup_xml_child(parser->xml, node, "EventList", &list));
    SUP_FOR_CHILDREN(element, list) {
        SUP_TRY(read_identifier(parser, element, &name));
        SUP_TRY(add_proposition(parser, state, name));
    }
    return 0;
}

static int find_node(struct parser *parser, const struct sup_element *edge, const char *attribute,
                     uint32_t *state) {
    struct sup_span name;
    SUP_TRY(sup_xml_require(parser->xml, edge, attribute, &name));
    *state = sup_names_find(&parser->reader->automaton->state_names, name.text, name.length);
    if (*state == SUP_NONE)
        return SUP_REJECT(parser->reader, edge->at, "the state \"%.*s\" is not declared",
                          SUP_SHOW(name));
    return 0;
}

static int read_edge(struct parser *parser, const struct sup_element *edge) {
    uint32_t source;
    uint32_t target;
    const struct sup_element *block;
    SUP_TRY(sup_xml_expect(parser->xml, edge, "Edge"));
    SUP_TRY(find_node(parser, edge, "Source", &source));
    SUP_TRY(find_node(parser, edge, "Target", &target));
    SUP_TRY(sup_xml_child(parser->xml, edge, "LabelBlock", &block));
    bool labelled = false;
    SUP_FOR_CHILDREN(element, block) {
        if (is_layout(parser, element))
            continue;
        struct sup_span name;
        sup_event_t event;
        SUP_TRY(read_identifier(parser, element, &name));
        SUP_TRY(find_event(parser, name, &event));
        SUP_TRY(sup_reader_add_transition(parser->reader, source, event, target));
        labelled = true;
    }
    if (!labelled)
        SUP_WARN(parser->reader, edge->at, "this edge has no event, so it is never taken");
    return 0;
}

/* Blocked events only join the alphabet: one that is on an edge too stays possible there. */
static int read_blocked(struct parser *parser, const struct sup_element *element) {
    if (is_layout(parser, element))
        return 0;
    struct sup_span name;
    sup_event_t event;
    SUP_TRY(read_identifier(parser, element, &name));
    if (is_proposition(parser, name))
        return 0;
    SUP_TRY(find_event(parser, name, &event));
    return sup_automaton_add_event(parser->reader->ctx, parser->reader->automaton, event);
}

static int read_list(struct parser *parser, const struct sup_element *parent, const char *name,
                     int (*read_item)(struct parser *, const struct sup_element *)) {
    const struct sup_element *list;
    SUP_TRY(sup_xml_child(parser->xml, parent, name, &list));
    SUP_FOR_CHILDREN(item, list) {
        SUP_TRY(read_item(parser, item));
    }
    return 0;
}

static int add_automaton(struct parser *parser, const struct sup_element *component) {
    struct sup_xml *xml = parser->xml;
    const char *kind = sup_xml_attribute(xml, component, "Kind");
    const struct sup_element *simple;
    SUP_TRY(sup_xml_child(xml, component, "SimpleIdentifier", &simple));
    const char *plain_name = sup_xml_attribute(xml, simple ? simple : component, "Name");
    const struct sup_element *identifier = sup_wmod_find_identifier(xml, component);
    if (plain_name || !identifier)
        return sup_xml_add_automaton(xml, plain_name, kind);

    struct sup_span name;
    const int error = sup_wmod_spell(xml, identifier, &name);
    if (error == SUP_ERR_INPUT) {
        SUP_WARN(parser->reader, parser->reader->at,
                 "%s, so the component is called after the file",
                 sup_ctx_error(parser->reader->ctx));
        return sup_xml_add_automaton(xml, NULL, kind);
    }
    SUP_TRY(error);
    SUP_TRY(sup_xml_add_automaton(xml, name.text, kind));
    return sup_reader_fall_back_on_stem(parser->reader);
}

static int read_component(struct parser *parser, const struct sup_element *component) {
    struct sup_xml *xml = parser->xml;
    const struct sup_element *graph;
    SUP_TRY(sup_xml_expect(xml, component, "SimpleComponent"));
    SUP_TRY(sup_xml_child(xml, component, "Graph", &graph));
    if (!graph)
        return SUP_REJECT(parser->reader, component->at, "the component has no <Graph>");
    SUP_TRY(add_automaton(parser, component));
    parser->mentions_accepting = false;
    SUP_TRY(read_list(parser, graph, "LabelBlock", read_blocked));
    SUP_TRY(read_list(parser, graph, "NodeList", read_node));
    SUP_TRY(read_list(parser, graph, "EdgeList", read_edge));

    /* A proposition holds everywhere in a component that does not know it. */
    struct sup_automaton *automaton = parser->reader->automaton;
    for (size_t state = 0; state < automaton->state_flags.count && !parser->mentions_accepting;
         state++)
        automaton->state_flags.items[state] |= SUP_STATE_MARKED;
    return 0;
}

static int parse(struct parser *parser, const struct sup_element *root) {
    SUP_TRY(refuse_extensions(parser, root));
    SUP_TRY(read_list(parser, root, "EventDeclList", read_declaration));
    return read_list(parser, root, "ComponentList", read_component);
}

int sup_read_wmod(struct sup_xml *xml, const struct sup_element *root) {
    struct parser parser = {.xml = xml, .reader = xml->reader};
    xml->reader->stated = SUP_EVENT_UNCONTROLLABLE; /* few modules say anything of observation */
    const int error = parse(&parser, root);
    sup_names_release(xml->reader->ctx, &parser.propositions);
    return error;
}
