<?xml version="1.0" encoding="UTF-8"?>
<!-- Format version 1 as released, with every element and attribute. Never edit this file. -->
<dlds version="1" root="r">
  <order>
    <formula>A</formula>
    <formula>B</formula>
    <formula>C</formula>
    <formula>A -> B</formula>
    <formula>B -> C</formula>
    <formula>A -> C</formula>
    <formula>A -> B -> C</formula>
    <formula>(A -> B) -> A -> C</formula>
  </order>
  <assume formula="A -> B -> C"/>
  <node id="r" formula="(A -> B) -> A -> C" hypothesis="false"/>
  <node id="i" formula="A -> C"/>
  <node id="c" formula="C"/>
  <node id="m" formula="B -> C"/>
  <node id="b" formula="B"/>
  <node id="k" formula="A -> B -> C" hypothesis="true"/>
  <node id="f" formula="A -> B"/>
  <node id="a" formula="A" hypothesis="true"/>
  <node id="t" formula="A" hypothesis="true"/>
  <edge from="i" to="r" colour="0" deps="00010010"/>
  <edge from="c" to="i"/>
  <edge from="m" to="c" deps="lambda"/>
  <edge from="b" to="c"/>
  <edge from="k" to="m"/>
  <edge from="f" to="b"/>
  <edge from="a" to="m" colour="1" deps="10000000"/>
  <edge from="a" to="b" colour="2"/>
  <edge from="t" to="a"/>
  <ancestor from="m" to="a" path="1"/>
  <ancestor from="b" to="t" path="0 2"/>
</dlds>
