<?xml version="1.0" encoding="ISO-8859-1"?>
<Automata name="cell">
<Automaton name="Valve" type="Plant">
<Events><Event id="0" label="open"/><Event id="1" label="leak" controllable="false" observable="false"/></Events>
<States><State id="0" name="shut" initial="true"/><State id="1" name="wide" accepting="true"/><State id="2" name="wet" forbidden="true"/></States>
<Transitions><Transition source="0" dest="1" event="0"/><Transition source="1" dest="2" event="1"/></Transitions>
</Automaton>
</Automata>
