/* Automata: their names, nodes and edges. */
#include "formats/xml/wmod/wmod.h"

/* The automaton that is being read, and its present node or edge. */
struct graph {
    struct sup_automaton *automaton;
    bool mentions_accepting;
    uint32_t state;
    struct wmod_edge edge;
    wmod_parts_t parts;
    size_t own_parts;   /* the others are of conditional blocks in the label */
    uint32_t own_cases; /* what those come to */
};

/* Release 1.0 called a component with an indexed or qualified name after its file. */
static int add_plain_automaton(struct wmod *wmod, const struct sup_element *component,
                               const char *kind) {
    struct sup_xml *xml = wmod->xml;
    const struct sup_element *simple;
    SUP_TRY(sup_xml_child(xml, component, "SimpleIdentifier", &simple));
    const char *plain_name = sup_xml_attribute(xml, simple ? simple : component, "Name");
    const struct sup_element *identifier = sup_wmod_find_identifier(wmod, component);
    if (plain_name || !identifier)
        return sup_xml_add_automaton(xml, plain_name, kind);

    struct sup_span name;
    const int error = sup_wmod_spell(wmod, identifier, &name);
    if (error) {
        SUP_TRY(sup_wmod_forgive(wmod, error, component, "the component is called after the file"));
        return sup_xml_add_automaton(xml, NULL, kind);
    }
    SUP_TRY(sup_xml_add_automaton(xml, name.text, kind));
    return sup_reader_fall_back_on_stem(wmod->reader);
}

static int declare_node(struct wmod *wmod, const struct sup_element *node, void *unused) {
    (void)unused;
    struct sup_span name;
    unsigned flags = 0;
    uint32_t state;
    SUP_TRY(sup_xml_expect(wmod->xml, node, "SimpleNode"));
    SUP_TRY(sup_xml_require(wmod->xml, node, "Name", &name));
    SUP_TRY(sup_xml_flag(wmod->xml, node, "Initial", true, SUP_STATE_INITIAL, &flags));
    return sup_reader_new_state(wmod->reader, name, flags, &state);
}

int sup_wmod_declare_automaton(struct wmod *wmod, const struct sup_element *component,
                               uint32_t *automaton) {
    const char *kind = sup_xml_attribute(wmod->xml, component, "Kind");
    const struct sup_element *graph;
    SUP_TRY(sup_xml_expect(wmod->xml, component, "SimpleComponent"));
    SUP_TRY(sup_wmod_child(wmod, component, "Graph", &graph));
    if (wmod->is_plain) {
        SUP_TRY(add_plain_automaton(wmod, component, kind));
    } else {
        struct sup_span name;
        SUP_TRY(sup_wmod_name_of(wmod, component, &name));
        SUP_TRY(sup_xml_add_automaton(wmod->xml, name.text, kind));
    }
    *automaton = (uint32_t)wmod->des->automata.count - 1;
    return sup_wmod_walk_child(wmod, graph, "NodeList", declare_node, NULL);
}

static int take_proposition(struct wmod *wmod, uint32_t event, void *user) {
    struct graph *graph = user;
    const char *name = sup_names_get(&wmod->event_names, event);
    if (wmod->events.items[event].kind != WMOD_PROPOSITION)
        return sup_wmod_refuse_event(wmod, name, "a proposition");
    if (event > WMOD_FORBIDDEN)
        return sup_automaton_append_label(wmod->ctx, graph->automaton, graph->state,
                                          sup_span_of(name));
    graph->mentions_accepting |= event == WMOD_ACCEPTING;
    graph->automaton->state_flags.items[graph->state] |=
        event == WMOD_ACCEPTING ? SUP_STATE_MARKED : SUP_STATE_FORBIDDEN;
    return 0;
}

static int read_node(struct wmod *wmod, const struct sup_element *node, void *user) {
    struct graph *graph = user;
    SUP_TRY(sup_wmod_walk_child(wmod, node, "EventList", sup_wmod_list_events,
                                &(struct wmod_listener){take_proposition, graph, "a proposition"}));
    graph->state++;
    return 0;
}

/* Blocked events only join the alphabet: one that is on an edge too stays possible there. */
static int take_blocked(struct wmod *wmod, uint32_t event, void *user) {
    struct graph *graph = user;
    graph->mentions_accepting |= event == WMOD_ACCEPTING;
    graph->edge.transition.event = event;
    if (wmod->events.items[event].kind == WMOD_EVENT)
        SUP_PUSH(wmod->ctx, &wmod->edges, graph->edge);
    return 0;
}

static int check_assignments(struct wmod *wmod, const struct graph *graph) {
    const uint32_t event = graph->edge.transition.event;
    const struct sup_list cases = sup_lists_get(&wmod->lists, graph->edge.cases);
    if (cases.count == 0 || !graph->automaton->in_use)
        return 0;
    const struct sup_clause clause = sup_clause_get(wmod->des, cases.items[0]);
    if (graph->automaton->kind != SUP_KIND_REQUIREMENT || clause.update_count == 0 ||
        !(wmod->events.items[event].flags & SUP_EVENT_UNCONTROLLABLE))
        return 0;
    sup_wmod_enter(wmod, graph->edge.site);
    return WMOD_FAIL(wmod,
                     "a specification cannot assign \"%s\" on the uncontrollable event \"%s\"",
                     sup_names_get(&wmod->des->data.variable_names, clause.updates[0].variable),
                     sup_names_get(&wmod->event_names, event));
}

static int take_event(struct wmod *wmod, uint32_t event, void *user) {
    struct graph *graph = user;
    if (wmod->events.items[event].kind != WMOD_EVENT)
        return sup_wmod_refuse_event(wmod, sup_names_get(&wmod->event_names, event), "an event");
    graph->edge.transition.event = event;
    graph->edge.cases = graph->own_cases;
    if (graph->parts.count > graph->own_parts)
        SUP_TRY(sup_wmod_lower(wmod, &graph->parts, &graph->edge.cases));
    SUP_TRY(check_assignments(wmod, graph));
    SUP_PUSH(wmod->ctx, &wmod->edges, graph->edge);
    return 0;
}

static int find_node(struct wmod *wmod, const struct graph *graph, const char *attribute,
                     uint32_t *state) {
    const struct sup_names *states = &graph->automaton->state_names;
    struct sup_span name;
    SUP_TRY(sup_xml_require(wmod->xml, graph->edge.site.element, attribute, &name));
    *state = sup_names_find(states, name);
    if (*state != SUP_NONE)
        return 0;
    sup_set_message(wmod->ctx, NULL, "the state \"%.*s\" is not declared", SUP_SHOW(name));
    return sup_wmod_suggest(wmod, name.text, NULL, 0, states);
}

/* Nothing is skipped here, since a guard that is overlooked would allow too much. */
static int list_parts(struct wmod *wmod, const struct sup_element *block, wmod_parts_t *parts) {
    SUP_FOR_CHILDREN(list, block) {
        if (sup_wmod_tag(wmod, list) == WMOD_LAYOUT || !list->inside)
            continue;
        const bool is_action = sup_xml_is(wmod->xml, list, "Actions");
        SUP_TRY(sup_xml_expect(wmod->xml, list, is_action ? "Actions" : "Guards"));
        SUP_FOR_CHILDREN(part, list) {
            SUP_PUSH(wmod->ctx, parts,
                     (struct wmod_part){sup_wmod_site(wmod, part),
                                        is_action ? WMOD_ACTION : WMOD_GUARD});
        }
    }
    return 0;
}

static int read_effect(struct wmod *wmod, const struct sup_element *edge, struct graph *graph) {
    graph->parts.count = 0;
    SUP_FOR_CHILDREN(child, wmod->is_plain ? NULL : edge) {
        if (sup_wmod_tag(wmod, child) == WMOD_LAYOUT || sup_xml_is(wmod->xml, child, "LabelBlock"))
            continue;
        SUP_TRY(sup_xml_expect(wmod->xml, child, "GuardActionBlock"));
        SUP_TRY(list_parts(wmod, child, &graph->parts));
    }
    graph->own_parts = graph->parts.count;
    graph->own_cases = WMOD_PLAIN_CASES;
    return graph->own_parts ? sup_wmod_lower(wmod, &graph->parts, &graph->own_cases) : 0;
}

static int read_edge(struct wmod *wmod, const struct sup_element *edge, void *user) {
    struct graph *graph = user;
    const size_t before = wmod->edges.count;
    graph->edge.site = sup_wmod_site(wmod, edge);
    SUP_TRY(sup_xml_expect(wmod->xml, edge, "Edge"));
    SUP_TRY(find_node(wmod, graph, "Source", &graph->edge.transition.source));
    SUP_TRY(find_node(wmod, graph, "Target", &graph->edge.transition.target));
    SUP_TRY(read_effect(wmod, edge, graph));
    wmod->parts = &graph->parts;
    const int error = sup_wmod_walk_child(wmod, edge, "LabelBlock", sup_wmod_list_events,
                                          &(struct wmod_listener){take_event, graph, "an event"});
    wmod->parts = NULL;
    SUP_TRY(error);
    wmod->reader->at = edge->at;
    if (wmod->edges.count == before)
        WMOD_WARN_ONCE(wmod, WMOD_WARN_BARE_EDGE, "this edge has no event, so it is never taken");
    return 0;
}

static int read_graph(struct wmod *wmod, const struct sup_element *element, struct graph *graph) {
    SUP_TRY(sup_wmod_walk_child(wmod, element, "LabelBlock", sup_wmod_list_events,
                                &(struct wmod_listener){take_blocked, graph, "an event"}));
    SUP_TRY(sup_wmod_walk_child(wmod, element, "NodeList", read_node, graph));
    SUP_TRY(sup_wmod_walk_child(wmod, element, "EdgeList", read_edge, graph));

    /* A proposition holds everywhere in a component that does not know it. */
    struct sup_automaton *automaton = graph->automaton;
    for (size_t state = 0; state < automaton->state_flags.count && !graph->mentions_accepting;
         state++)
        automaton->state_flags.items[state] |= SUP_STATE_MARKED;
    return 0;
}

int sup_wmod_read_automaton(struct wmod *wmod, const struct sup_element *component,
                            uint32_t automaton) {
    const struct sup_element *element;
    SUP_TRY(sup_wmod_child(wmod, component, "Graph", &element));
    struct graph graph = {.automaton = &wmod->des->automata.items[automaton],
                          .edge = {.site = sup_wmod_site(wmod, element),
                                   .automaton = automaton,
                                   .cases = WMOD_NO_CASES,
                                   .stride = 1,
                                   .choices = 1}};
    const int error = read_graph(wmod, element, &graph);
    sup_free(wmod->ctx, graph.parts.items);
    return error;
}
