<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="3.0" modelName="Lag" instantiationToken="lag-1">
  <CoSimulation modelIdentifier="lag"/>
  <ModelVariables>
    <Float64 name="u" valueReference="0" causality="input" start="0"/>
    <Float64 name="y" valueReference="1" causality="output" start="0"/>
    <Float64 name="Tau" valueReference="2" causality="parameter" start="1"/>
    <Float64 name="failAt" valueReference="3" causality="parameter" start="1e9"/>
    <Float64 name="sleep" valueReference="4" causality="parameter" start="0"/>
    <Int32 name="steps" valueReference="5" causality="output"/>
    <Boolean name="state.high" valueReference="6" causality="output"/>
    <Int32 name="length(label)" valueReference="7" causality="local"/>
    <String name="label" valueReference="8" causality="parameter"><Start value=""/></String>
    <Int32 name="lastStep" valueReference="9" causality="parameter" start="0"/>
  </ModelVariables>
</fmiModelDescription>
