import subprocess

import pytest
from support import EXAMPLES, ROOT

SAMPLE = (ROOT / "tests/data/version-1.xml").read_text()
DECLARATION, END = SAMPLE.splitlines()[0], "</dlds>"
RESULT = {
    "verdict": "accepted",
    "normal": True,
    "conclusion": "(A -> B) -> A -> C",
    "checked_by": "host",
    "formulas": 8,
    "height": 5,
    "cells": 9,
    "tree_nodes": "10",
    "routes": "4",
    "ill_formed": "0",
    "undischarged": "0",
    "open": ["A -> B -> C"],
    "assumptions": ["A -> B -> C"],
}


def fits_schema(dlds, text):
    dlds("schema", "-o", "dlds.xsd")
    command = ["xmllint", "--noout", "--nonet", "--schema", dlds.folder / "dlds.xsd", "-"]
    result = subprocess.run(command, input=text, capture_output=True, text=True)
    assert result.returncode in (0, 3), result.stderr
    return result.returncode == 0


def test_version_1_is_still_read(dlds):
    assert dlds.json("check", "-", stdin=SAMPLE) == RESULT
    assert "rests on 1 assumption:\n    A -> B -> C\n" in dlds("check", "-", stdin=SAMPLE).stdout
    assert fits_schema(dlds, SAMPLE)


def test_what_is_written_fits_the_schema(dlds):
    assert fits_schema(dlds, dlds("compress", EXAMPLES / "paper-2.dot").stdout)


def test_elements_come_in_any_order(dlds):
    lines = SAMPLE.splitlines()
    text = "\n".join([*lines[:3], *lines[-2:12:-1], *lines[3:13], END])
    assert dlds.json("check", "-", stdin=text) == RESULT
    assert fits_schema(dlds, text)


def test_without_an_order_the_nodes_give_the_columns(dlds):
    text = """<dlds version="1" root="r"><assume formula="A"/><node id="r" formula="A -> A"/>
              <node id="a" formula="A"/><edge from="a" to="r" deps="01"/></dlds>"""
    assert dlds.json("flow", "-", stdin=text)["columns"] == ["A -> A", "A"]


def test_the_witness_names_the_files_nodes(dlds):
    text = SAMPLE.replace('<assume formula="A -> B -> C"/>', "").replace('"k"', '"k &amp; é"')
    assert dlds.json("check", "-", stdin=text)["witness"]["route"] == ["k & é", "m", "c", "i", "r"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (DECLARATION, ""),
        (DECLARATION, "\n  \n" + DECLARATION),
        (DECLARATION, DECLARATION + '<?xml-stylesheet href="a.xsl"?>'),
        ("UTF-8", "UTF-16"),
        ('"', "'"),
        (" -> ", " -&gt; "),
        (" -> ", "&#x2283;"),
        ("<formula>B", "<formula>\n <!-- b --><![CDATA[B]]> "),
        ('"true"', '" 1 "'),
        ("lambda", "λ"),
        ('"0 2"', '" 0\n  2 "'),
        ("<dlds ", '<dlds xmlns:x="urn:x" x:note="n" '),
        ('to="i"/>', 'to="i"></edge>'),
    ],
)
def test_spellings(dlds, old, new):
    assert dlds.json("check", "-", stdin=SAMPLE.replace(old, new)) == RESULT


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('version="1" ', 'new="x" version="2.1" ', ':3: unknown DLDS version "2.1"'),
        ('version="1" ', "", ':3: <dlds> lacks the attribute "version"'),
        ('root="r"', 'root="z"', ':3: no node has the id "z"'),
        ('"t" to="a"', '"z" to="a"', ':32: no node has the id "z"'),
        ('id="t"', 'id="a"', ':23: a second node has the id "a"; the first is on line 22'),
        ('colour="2"', 'color="2"', ':31: <edge> has no attribute "color"; an edge has a "colour"'),
        ('colour="2"', 'colour="-2"', ":31: colour is a number"),
        ('colour="2"', 'colour="4294967298"', ":31: colour is a number"),
        ('"0 2"', '"0,2"', ":34: path is a list of colours"),
        (' path="1"', "", ':33: <ancestor> lacks the attribute "path"'),
        ('"false"', '"no"', ':15: hypothesis is "true" or "false"'),
        ("lambda", "012", ":26: deps is a string of 0 and 1"),
        ("<assume", "<asume", ":14: <asume> cannot stand within <dlds>"),
        ("<formula>B<", "<formula><formula/><", ":6: <formula> cannot stand within <formula>"),
        ("<formula>B<", "<formula><", ":6: <formula> is empty"),
        (END, "<order/>" + END, ":35: a second <order>"),
        (END, "\nedge\n" + END, ':36: stray text "edge'),
    ],
)
def test_the_reader_and_the_schema_refuse(dlds, old, new, message):
    text = SAMPLE.replace(old, new)
    assert "<stdin>" + message in dlds("check", "-", stdin=text, status=2).stderr
    assert not fits_schema(dlds, text)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('formula="C"', 'formula="C &amp; D"', ':17: node c: bad formula "C & D"'),
        ("<formula>B</formula>", "", ":4: <order> lacks B, the formula of node b"),
        ("<formula>B<", "<formula>A<", ":6: <order> lists A twice"),
        ("</order>", "<formula>Z</formula></order>", ":4: <order> lists Z"),
        ("</order>", "</orders>", ":13: not well-formed XML"),
        (END, "", ":36: not well-formed XML"),
        (END, END + "<dlds/>", ":35: not well-formed XML"),
        ('"C"', '"&c;"', ":17: not well-formed XML"),
        (SAMPLE, "\n<svg/>", ":2: not a DLDS"),
        (DECLARATION, '<!DOCTYPE dlds [<!ENTITY a "A"><!ENTITY b "&a;&a;">]>', ":1: a DLDS has no"),
        (DECLARATION, '<!DOCTYPE dlds SYSTEM "beside.dtd">', ":1: a DLDS has no DOCTYPE"),
    ],
    ids=lambda text: text[:24],
)
def test_the_reader_refuses(dlds, old, new, message):
    dlds.write("beside.dtd", '<!ENTITY c "C">')
    result = dlds("check", "-", stdin=SAMPLE.replace(old, new), status=2)
    assert result.stderr.startswith("dlds: <stdin>" + message)
