<?xml version="1.0" encoding="UTF-8"?>
<model version="0.0" type="FSA" id="press">
<data>
  <!-- A press whose jam no sensor sees. -->
  <state id="0" name="idle" initial ="True" marked="True" x="40" y="40"/>
  <state id="1" name="busy" initial ="False" marked="False" x="90" y="40"/>
  <state id="2" name="arrêt" initial ="False" marked="False" x="90" y="90"/>
  <event id="0" name="start" controllable="True" observable="True"/>
  <event id="1" name="done" controllable="False" observable="True"/>
  <event id="2" name="jam" controllable="False" observable="False"/>
  <event id="3" name="réparer" controllable="True" observable="True"/>
  <transition source="0" target="1" event="0"/>
  <transition source="1" target="0" event="1"/>
  <transition source="1" target="2" event="2"/>
  <transition source="2" target="0" event="3"/>
</data>
</model>
