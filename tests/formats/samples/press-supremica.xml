<?xml version="1.0" encoding="ISO-8859-1"?>
<Automata name="line">
  <Automaton name="press" type="Plant">
    <Events>
      <Event id="0" label="start"/>
      <Event id="1" label="done" controllable="false"/>
      <Event id="2" label="jam" controllable="false" observable="false"/>
      <Event id="3" label="r&#233;parer" controllable="true"/>
    </Events>
    <States>
      <State id="0" name="idle" initial="true" accepting="true"/>
      <State id="1" name="busy" accepting="false"/>
      <State id="-1" name="arr&#234;t"/>
    </States>
    <Transitions>
      <Transition source="0" dest="1" event="0"/>
      <Transition source="1" dest="0" event="1"/>
      <Transition source="1" dest="-1" event="2"/>
      <Transition source="-1" dest="0" event="3"/>
    </Transitions>
  </Automaton>
</Automata>
