/* The XML of a module, in short. */
#ifndef TESTS_FORMATS_WMOD_TEXT_H
#define TESTS_FORMATS_WMOD_TEXT_H

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are strings to be joined */
#define TAG(name, content) "<" name ">" content "</" name ">"
#define NAMED(tag, name, content) "<" tag " Name='" name "'>" content "</" tag ">"

#define N(value) "<IntConstant Value='" #value "'/>"
#define ID(name) "<SimpleIdentifier Name='" name "'/>"
#define AT(name, indices) NAMED("IndexedIdentifier", name, indices)
#define DOT(parts) TAG("QualifiedIdentifier", parts)
#define UN(sign, operand) "<UnaryExpression Operator=\"" sign "\">" operand "</UnaryExpression>"
#define OP(left, sign, right)                                                                      \
    "<BinaryExpression Operator='" sign "'>" left right "</BinaryExpression>"
#define IS(left, right) OP(left, "==", right)
#define LESS(left, right) OP(left, "&lt;", right)
#define AND(left, right) OP(left, "&amp;", right)
#define NEXT(name) UN("'", ID(name))
#define SPAN(low, high) OP(N(low), "..", N(high))
#define SET(values) TAG("EnumSetExpression", values)

#define CONSTANTS(list) TAG("ConstantAliasList", list)
#define CONSTANT(name, value) NAMED("ConstantAlias", name, TAG("ConstantAliasExpression", value))
#define PARAMETER(scope, name, value)                                                              \
    "<ConstantAlias Scope='" scope "_PARAMETER' Name='" name                                       \
    "'>" TAG("ConstantAliasExpression", value) "</ConstantAlias>"
#define EVENTS(list) TAG("EventDeclList", list)
#define EVENT(kind, name) "<EventDecl Kind='" kind "' Name='" name "'/>"
#define ARRAY(name, ranges)                                                                        \
    "<EventDecl Kind='CONTROLLABLE' Name='" name "'>" TAG("RangeList", ranges) "</EventDecl>"
#define LIST(events) TAG("EventListExpression", TAG("EventList", events))
#define ALIASES(list) TAG("EventAliasList", list)
#define ALIAS(name, expression) NAMED("EventAlias", name, expression)
#define COMPONENTS(list) TAG("ComponentList", list)

/* A module with the command c and the uncontrollable event u. */
#define C_AND_U EVENTS(EVENT("CONTROLLABLE", "c") EVENT("UNCONTROLLABLE", "u"))
#define MODULE_WITH(head, components) TAG("Module", head COMPONENTS(components))
#define MODULE(components) MODULE_WITH(C_AND_U, components)

#define VARIABLE_WITH(name, range, initial, markings)                                              \
    NAMED("VariableComponent", name,                                                               \
          TAG("VariableRange", range) TAG("VariableInitial", initial) markings)
#define VARIABLE(name, range, first) VARIABLE_WITH(name, range, IS(ID(name), first), "")
#define MARKING(proposition, predicate) TAG("VariableMarking", ID(proposition) predicate)
#define FOREACH(index, range, list) NAMED("ForeachComponent", index, range COMPONENTS(list))
#define INSTANCE(module, name, bindings)                                                           \
    "<Instance ModuleName='" module "'>" name bindings "</Instance>"
#define BIND(name, value) NAMED("ParameterBinding", name, value)

/* An automaton with the states s, which is initial, and t. */
#define AUTOMATON(kind, name, edges)                                                               \
    "<SimpleComponent Kind='" kind "'>" name "<Graph><NodeList>"                                   \
    "<SimpleNode Name='s' Initial='true'/><SimpleNode Name='t'/></NodeList>"                       \
    "<EdgeList>" edges "</EdgeList></Graph></SimpleComponent>"
#define PLANT(name, edges) AUTOMATON("PLANT", ID(name), edges)
#define SPEC(name, edges) AUTOMATON("SPEC", ID(name), edges)
#define EDGE(source, target, label, effect)                                                        \
    "<Edge Source='" source "' Target='" target "'>" TAG("LabelBlock", label)                      \
        TAG("GuardActionBlock", effect) "</Edge>"
#define LOOP(event, effect) EDGE("s", "s", ID(event), effect)
#define IF(guards) TAG("Guards", guards)
#define DO(actions) TAG("Actions", actions)

#define X ID("x")
#define Y ID("y")
#define X_AND_Y VARIABLE("x", SPAN(0, 3), N(0)) VARIABLE("y", SPAN(0, 3), N(0))
#define COLOUR VARIABLE("k", SET(ID("red") ID("green")), ID("red"))

/* NOLINTEND(bugprone-macro-parentheses) */

#endif
