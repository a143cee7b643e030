#include "base/limits.h"
#include "model/des.h"
#include "support/loading.h"

#define MODULE                                                                                     \
    "<Module><EventDeclList><EventDecl Kind='CONTROLLABLE' "                                       \
    "Name='a'/></EventDeclList><ComponentList>\n"
#define GRAPH                                                                                      \
    MODULE "<SimpleComponent Kind='PLANT'><Graph><NodeList><SimpleNode "                           \
           "Name='x'/></NodeList><EdgeList>\n"
#define END_MODULE "</ComponentList></Module>"
#define END_GRAPH "</EdgeList></Graph></SimpleComponent>" END_MODULE
#define LOOP "<Edge Source='x' Target='x'>"
#define EVENTS "<Automata><Automaton type='Plant'><Events>\n"
#define END_EVENTS "</Events><States/><Transitions/></Automaton></Automata>"
#define DATA "<model><data>\n"
#define END_DATA "</data></model>"

static void a_module_keeps_kinds_markings_and_blocked_events(void **state) {
    struct loading *loading = *state;
    assert_string_equal(loading_sample(loading, "cell.wmod"),
                        "events open flush leak/u spare/u\n"
                        "plant Valve B {open flush leak} shut/im flowing/m; shut open flowing; "
                        "shut leak flowing; flowing:wet\n"
                        "requirement Dry {leak} ok/i bad/f; ok leak bad\n"
                        "unused supervisor sup(Valve B||Dry) {} shut.ok/im");
}

static void a_module_without_the_attribute_leaves_observability_open(void **state) {
    struct loading *loading = *state;
    loading_sample(loading, "cell.wmod");
    assert_ok(loading_add(loading, "n.sup",
                          "controllable open\nunobservable open\nautomaton N\nalphabet open"));
    assert_ok(sup_des_validate(loading->des));
    assert_int_equal(sup_des_event_flags(loading->des, 0), SUP_EVENT_UNOBSERVABLE);
}

static void properties_and_bare_edges_get_a_notice(void **state) {
    struct loading *loading = *state;
    assert_reads_as(
        loading, "m.wmod",
        MODULE "<SimpleComponent Kind='PROPERTY' Name='P'><Graph/></SimpleComponent>" END_MODULE,
        "events a\nunused requirement P {}");
    assert_ok(loading_add(loading, "g.sup", "automaton G\ninitial x"));
    assert_string_equal(loading->notices, ""); /* it may still be picked */
    assert_ok(sup_des_check_composable(loading->des));
    assert_string_equal(loading->notices, "note: the property \"P\" is left out\n");
    assert_reads_as(loading, "m.wmod", GRAPH LOOP "</Edge>" END_GRAPH, "events a\nplant m {} x/m");
    assert_contains(loading->notices, "warning: m.wmod:3:1: this edge has no event");
}

#define NUMBER(value) "<IntConstant Value='" #value "'/>"
#define SIMPLE(name) "<SimpleIdentifier Name='" name "'/>"
#define INDEXED(name, indices) "<IndexedIdentifier Name='" name "'>" indices "</IndexedIdentifier>"
#define BINARY(sign, operands)                                                                     \
    "<BinaryExpression Operator='" sign "'>" operands "</BinaryExpression>"
#define DOTTED(parts) "<QualifiedIdentifier>" parts "</QualifiedIdentifier>"
#define COMPONENT(name) "<SimpleComponent Kind='PLANT'>" name "<Graph/></SimpleComponent>"

static void components_are_called_by_any_identifier(void **state) {
    struct loading *loading = *state;
    /* clang-format off */
    assert_reads_as(loading, "m.wmod",
        MODULE
        COMPONENT(INDEXED("M", NUMBER(1)))
        COMPONENT(INDEXED("M", NUMBER(-1) SIMPLE("red")))
        COMPONENT(DOTTED(INDEXED("R", NUMBER(2)) SIMPLE("arm")))
        COMPONENT(INDEXED("B", BINARY("*", BINARY("+", NUMBER(4) NUMBER(1))
                                  "<UnaryExpression Operator='-'>" NUMBER(2) "</UnaryExpression>")))
        COMPONENT(INDEXED("C", "<Call/>"))
        END_MODULE,
        "events a\nplant M[1] {}\nplant M[-1][red] {}\nplant R[2].arm {}\nplant B[-10] {}\n"
        "plant m_5 {}");
    /* clang-format on */
    assert_contains(loading->notices,
                    "<Call> is not supported in an expression, so the component is");
    assert_int_equal(sup_des_find_automaton(loading->des, "m"), 0);
    assert_int_equal(sup_des_find_automaton(loading->des, "m_3"), 2);

    assert_reads_as(loading, "m.wmod",
                    MODULE COMPONENT(INDEXED("m", NUMBER(1))) COMPONENT(SIMPLE("m")) END_MODULE,
                    "events a\nplant m[1] {}\nplant m {}");
}

static void events_are_called_by_any_identifier(void **state) {
    struct loading *loading = *state;
    /* clang-format off */
    assert_reads_as(loading, "m.wmod",
        "<Module><EventDeclList>"
        "<EventDecl Kind='CONTROLLABLE'>" INDEXED("go", NUMBER(1)) "</EventDecl>"
        "<EventDecl Kind='UNCONTROLLABLE' Name='R.end'/>"
        "</EventDeclList><ComponentList><SimpleComponent Kind='PLANT' Name='G'><Graph>"
        "<NodeList><SimpleNode Name='x'/></NodeList><EdgeList>" LOOP
        "<LabelBlock>" INDEXED("go", NUMBER(1)) DOTTED(SIMPLE("R") SIMPLE("end")) "</LabelBlock>"
        "</Edge>" END_GRAPH,
        "events go[1] R.end/u\nplant G {go[1] R.end} x/m; x go[1] x; x R.end x");
    /* clang-format on */
}

static void untitled_is_no_name(void **state) {
    struct loading *loading = *state;
    assert_ok(loading_add(loading, "belt.xml", "<model id='Untitled'><data/></model>"));
    assert_ok(loading_add(loading, "drill.xml", "<model id='Untitled'><data/></model>"));
    assert_ok(loading_add(loading, "vice.xmd", "<model id='Untitled-3'><data/></model>"));
    assert_ok(loading_add(loading, "x.xmd", "<model id='UntitledWork'><data/></model>"));
    assert_string_equal(
        loading_describe(loading),
        "events\nplant belt {}\nplant drill {}\nplant vice {}\nplant UntitledWork {}");
    assert_int_equal(sup_des_find_automaton(loading->des, "Untitled_2"), 1);
    assert_string_equal(loading->notices, "");
}

static void each_supremica_automaton_has_its_own_ids_and_flags(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.xml",
                    "<SupremicaProject><Layout/>"
                    "<Automaton name='' type='Plant'><Events><Event id='0' label='a'/></Events>"
                    "<States><State id='0' forbidden='true'/></States><Transitions/></Automaton>"
                    "<Automaton type='Specification'><Events><Event id='b'/><Event id='1' "
                    "label='a' controllable='false'/></Events>"
                    "<States><State id='5' name='x'/></States><Transitions><Transition source='5' "
                    "dest='5' event='1'/></Transitions></Automaton>"
                    "</SupremicaProject>",
                    "events a b\nplant m {a} 0/f\nrequirement m_2 {a b} x; x a x");
    assert_ok(sup_des_validate(loading->des));
    assert_string_equal(loading->notices,
                        "warning: m.xml:1:19: <Layout> is ignored\n"
                        "warning: the event \"a\" is controllable in m.xml (automaton \"m\") but "
                        "uncontrollable in m.xml "
                        "(automaton \"m_2\"); the plant overrules the requirement\n");
}

static void ides_names_may_be_empty_or_repeat(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.xmd",
                    DATA "<transition source='1' target='2' event='0'/><event id='0' name=''/>"
                         "<state id='1' name='x'/><state id='2' name='x'/><state id='3' "
                         "name='x#2'/><state id='4'><name/></state>" END_DATA,
                    "events /uh\nplant m {} x x#2# x#2 4; x  x#2#");
}

static void a_header_that_says_utf8_may_hide_windows_1252(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.xml",
                    "<?xml version='1.0' encoding='UTF-8'?>\n" DATA
                    "<!-- caf\xE9 -->\n<state id='1' name='café'/>" END_DATA,
                    "events\nplant m {} café");
    assert_contains(loading->notices, "m.xml:3:9: this is not UTF-8");
    assert_int_equal(
        loading_add(loading, "m.xml", "<?xml version='1.0' encoding='KOI8-R'?><model id='\xE9'/>"),
        SUP_ERR_INPUT);
    assert_contains(sup_ctx_error(loading->ctx), "m.xml:1:31: the encoding KOI8-R is not read");
}

static void assert_too_large(struct loading *loading, const char *opening, const char *format,
                             size_t count, const char *message) {
    sup_buffer_t *text;
    assert_ok(sup_buffer_new(loading->ctx, &text));
    sup_buffer_print(text, opening);
    for (size_t i = 0; i < count; i++) {
        for (const char *next = format; *next; next++) {
            if (*next == '#')
                sup_buffer_printf(text, "%zu", i);
            else
                sup_buffer_append(text, next, 1);
        }
    }
    assert_int_equal(loading_add(loading, "m.xml", sup_buffer_data(text)), SUP_ERR_INPUT);
    assert_contains(sup_ctx_error(loading->ctx), message);
    sup_buffer_free(text);
}

static void the_parser_is_kept_within_bounds(void **state) {
    struct loading *loading = *state;
    assert_too_large(loading, "<model>", "<a>", SUP_MAX_XML_NESTING, "nested more than 256 deep");
    assert_too_large(loading, "<model>", "<a#/>", SUP_MAX_XML_NAMES,
                     "more than 1024 different names");
    assert_too_large(loading, "<model><!--", "comment ", SUP_MAX_XML_TAG_BYTES / 2,
                     "a tag or comment");
}

static void entities_and_bad_xml_are_refused(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {"<!DOCTYPE model [<!ENTITY a 'aa'>]><model id='&a;'/>",
         "1:17: a document type that declares entities"},
        {"<!DOCTYPE model SYSTEM 'other.dtd'>\n<model id='&a;'/>",
         "2:1: bad XML: undefined entity"},
        {DATA "</model>", "2:3: bad XML: mismatched tag"},
        {DATA, "1:14: the XML ends before its elements are closed"},
        {"<model id=“x>", "1:11: bad XML"},
        {"<model id=‘x’/>", "1:11: bad XML: the character U+2018 cannot stand here"},
        {DATA END_DATA "\n" DATA END_DATA, "3:1: more follows the XML document"},
    };
    assert_refusals(loading, "m.xml", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

static void bad_modules_are_refused_with_their_place(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {MODULE END_MODULE, " the file has no automaton"},
        {MODULE "<SimpleComponent Kind='PLANT'/>" END_MODULE,
         "2:1: <SimpleComponent> has no <Graph>"},
        {MODULE "<SimpleComponent Kind='X'><Graph/></SimpleComponent>" END_MODULE,
         "2:1: the automaton's kind is \"X\""},
        {MODULE "</ComponentList><ComponentList>" END_MODULE,
         "2:17: <Module> has a second <ComponentList>"},
        {GRAPH "<Edge Source='x' Target='y'/>" END_GRAPH, "3:1: the state \"y\" is not declared"},
        {GRAPH "<Edge Source='x'/>" END_GRAPH, "3:1: <Edge> lacks the attribute \"Target\""},
        {GRAPH LOOP "\n<LabelBlock><SimpleIdentifier Name='b'/></LabelBlock></Edge>" END_GRAPH,
         "4:13: \"b\" is not declared as an event"},
        {MODULE "<SimpleComponent Kind='PLANT'><Graph><NodeList><SimpleNode "
                "Name='x'><EventList>\n<SimpleIdentifier "
                "Name='a'/></EventList></SimpleNode></NodeList><EdgeList>" END_GRAPH,
         "3:1: \"a\" is not declared as a proposition"},
        {"<Module><EventDeclList>\n<EventDecl Kind='SOME' Name='a'/></EventDeclList></Module>",
         "2:1: expected CONTROLLABLE"},
        {"<Module><EventDeclList><EventDecl Kind='PROPOSITION' Name='a'/>\n<EventDecl "
         "Kind='CONTROLLABLE' Name='a'/></EventDeclList></Module>",
         "2:1: the event \"a\" is declared twice"},
    };
    assert_refusals(loading, "m.wmod", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

static void bad_lists_of_ids_are_refused_with_their_place(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {EVENTS "<Event id='0' prioritized='false'/>" END_EVENTS,
         "2:1: the event \"0\" is an epsilon or is not prioritized"},
        {EVENTS "<Event id='0' observable='never'/>" END_EVENTS, "2:1: expected true or false"},
        {EVENTS "<Event id='0'/><Event id='0'/>" END_EVENTS, "2:16: two events have the id \"0\""},
        {EVENTS "<Event id='0'/><Event id='1' label='0'/>" END_EVENTS,
         "2:16: the event \"0\" is declared twice"},
        {EVENTS "</Events></Automaton></Automata>", "1:11: the automaton has no list <States>"},
        {EVENTS "</Events><States/><Transitions><Transition>\n<Guard/></Transition></Transitions></"
                "Automaton></Automata>",
         "3:1: <Guard> in a transition is not supported"},
        {"<model type='TemplateDesign'/>",
         "1:1: a model of the type \"TemplateDesign\" is not supported"},
        {"<model/>", "1:1: the model has no <data>"},
        {DATA "<clock/>" END_DATA, "2:1: <clock> is not supported here"},
        {DATA "<state id='1'/><state id='1'/>" END_DATA, "2:16: two states have the number 1"},
        {DATA "<transition source='1'/>" END_DATA,
         "2:1: the transition's source has the id \"1\", which is not declared"},
        {DATA "<state id='1'/><transition source='1' target='1'/>" END_DATA,
         "2:16: <transition> lacks the attribute \"event\""},
    };
    assert_refusals(loading, "m.xml", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(a_module_keeps_kinds_markings_and_blocked_events),
        LOADING_TEST(a_module_without_the_attribute_leaves_observability_open),
        LOADING_TEST(properties_and_bare_edges_get_a_notice),
        LOADING_TEST(components_are_called_by_any_identifier),
        LOADING_TEST(events_are_called_by_any_identifier),
        LOADING_TEST(untitled_is_no_name),
        LOADING_TEST(each_supremica_automaton_has_its_own_ids_and_flags),
        LOADING_TEST(ides_names_may_be_empty_or_repeat),
        LOADING_TEST(a_header_that_says_utf8_may_hide_windows_1252),
        LOADING_TEST(the_parser_is_kept_within_bounds),
        LOADING_TEST(entities_and_bad_xml_are_refused),
        LOADING_TEST(bad_modules_are_refused_with_their_place),
        LOADING_TEST(bad_lists_of_ids_are_refused_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
