<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="Lag" guid="lag-1">
  <CoSimulation modelIdentifier="lag"/>
  <ModelVariables>
    <ScalarVariable name="u" valueReference="0" causality="input"><Real start="0"/></ScalarVariable>
    <ScalarVariable name="y" valueReference="1" causality="output"><Real start="0"/></ScalarVariable>
    <ScalarVariable name="Tau" valueReference="2" causality="parameter"><Real start="1"/></ScalarVariable>
    <ScalarVariable name="failAt" valueReference="3" causality="parameter"><Real start="1e9"/></ScalarVariable>
    <ScalarVariable name="sleep" valueReference="4" causality="parameter"><Real start="0"/></ScalarVariable>
    <ScalarVariable name="steps" valueReference="5" causality="output"><Integer/></ScalarVariable>
    <ScalarVariable name="state.high" valueReference="6" causality="output"><Boolean/></ScalarVariable>
    <ScalarVariable name="length(label)" valueReference="7" causality="local"><Integer/></ScalarVariable>
    <ScalarVariable name="label" valueReference="8" causality="parameter"><String start=""/></ScalarVariable>
    <ScalarVariable name="lastStep" valueReference="9" causality="parameter"><Integer start="0"/></ScalarVariable>
  </ModelVariables>
</fmiModelDescription>
