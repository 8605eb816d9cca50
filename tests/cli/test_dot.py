import subprocess

import pytest
from shapes import digraph
from support import case_file, naive_check, random_derivation, show

# (A -> B) -> A -> B, by one ⊃E and two ⊃I.
LABELS = {"f": "A -> B", "a": "A", "b": "B", "i": "A -> B", "r": "(A -> B) -> A -> B"}
NODES = [f'{name} [label="{label}"]' for name, label in LABELS.items()]
PAIRS = ["fb", "ab", "bi", "ir"]
FORWARD = [f"{x} -> {y}" for x, y in PAIRS]
BACKWARD = [f"{y} -> {x}" for x, y in PAIRS]
PLAIN = digraph(*NODES, *FORWARD)
RESULT = {
    "normal": True,
    "verdict": "accepted",
    "conclusion": "(A -> B) -> A -> B",
    "checked_by": "host",
    "formulas": 4,
    "height": 3,
    "cells": 5,
    "tree_nodes": "5",
    "routes": "2",
    "ill_formed": "0",
    "undischarged": "0",
    "open": [],
}


def relabelled(**labels):
    return digraph(*NODES, *(f"{name} [label={label}]" for name, label in labels.items()), *FORWARD)


def arrows(look, *pairs):
    return [f"{x} -> {y} [{look}]" for x, y in pairs]


DIALECTS = {
    "plain": PLAIN,
    "edges first": digraph(*FORWARD, *NODES),
    "one line": PLAIN.replace("\n", " "),
    "reversed": digraph(*NODES, *BACKWARD),
    "dir=back on some": digraph(*NODES, *FORWARD[:2], "edge [dir=back]", *BACKWARD[2:]),
    "marks": relabelled(f='"[A imp B]2"', a='"[A]1"', i='"(A imp B) 1"', r='"((A->B)->A->B)2a"'),
    "green arrows": digraph(*NODES, *FORWARD, *arrows("color=green", "ai", "fr")),
    "dashed arrows": digraph(*NODES, *arrows("style=dashed", "ai", "fr"), *FORWARD),
    "commented arrows": digraph(*NODES, *FORWARD, *arrows("comment=discharge", "ai", "fr")),
    "arrows from the ⊃I": digraph(*NODES, *FORWARD, *arrows("color=red", "ia", "rf")),
    "reversed, with arrows": digraph(*NODES, *BACKWARD, *arrows("color=red", "ai", "fr")),
    "all reversed": digraph(*NODES, *BACKWARD, *arrows("color=red", "ia", "rf")),
    "coloured inferences": digraph(*NODES, *arrows("color=red", "ab", "bi"), "f -> b", "i -> r"),
    "default edge look": digraph(*NODES, "edge [color=blue]", *FORWARD, "a -> i [color=red]"),
    "default arrow look": digraph(*NODES, *FORWARD, "edge [style=dotted]", "a -> i", "f -> r"),
    "default label": digraph('node [label="A -> B"]', "f i", *NODES[1:3], NODES[4], *FORWARD),
    "label \\N": digraph('node [label="\\N"]', NODES[0], *NODES[3:], "{f A} -> B -> i -> r"),
    "undirected": "graph {" + " ".join([*NODES, *(f"{x} -- {y}" for x, y in PAIRS)]) + "}",
    "strict": "strict " + digraph(*NODES, *FORWARD, *FORWARD),
    "subgraphs": digraph('subgraph cluster_0 { label="¬"', *NODES, "}", "{f a} -> b:n -> i -> r"),
    "comments": '# 1 "cpp"\n/* " < \n*/' + digraph(*NODES, '// x -> " y', *FORWARD) + "// end",
    "html": relabelled(f="<<b>A</b> &sup; B>", a="<[A]<sup>1</sup>>", i="<A<br/>-&gt;&nbsp;B>"),
    "escapes": relabelled(f='"A\\n-> B\\l"', i='"A &#8594; " + "\\\nB"'),
}


@pytest.mark.parametrize("dialect", DIALECTS)
def test_dialects(dlds, dialect):
    assert dlds.json("check", "-", stdin=DIALECTS[dialect]) == RESULT
    assert dlds("check", "-", stdin=DIALECTS[dialect]).stderr == ""


def test_every_arrow_spelling(dlds):
    for arrow in ["->", " imp ", "⊃", "→", "⇒", "⟶", "⟹", "=>", r"\supset ", r"\\to ", r"\to "]:
        dot = relabelled(f=f'"A{arrow}B"', r=f'"(A{arrow}B){arrow}A{arrow}B"')
        assert dlds.json("check", "-", stdin=dot) == RESULT, arrow


def test_atoms_in_any_script_and_of_any_length(dlds):
    for atom in ["φ₁", "命題", "imply", "p_1'", "7", "x" * 40000]:
        dot = digraph(f'a [label="{atom}"]', f'b [label="{atom} -> {atom}"]', "a -> b")
        result = dlds.json("check", "-", stdin=dot)
        assert (result["verdict"], result["conclusion"]) == ("accepted", f"{atom} -> {atom}")


def test_html_names_and_percent_names(dlds):
    dot = digraph('"%a" [label=A]', '"%a" -> <<i>A</i> &rarr; A>')
    assert dlds.json("check", "-", stdin=dot)["verdict"] == "accepted"


def test_columns_follow_the_labels(dlds):
    dot = 'digraph { a -> b; b [label="A -> A"]; a [label=A] }'
    assert dlds.json("flow", "-", stdin=dot)["columns"] == ["A -> A", "A"]


# Each would be accepted, with --allow-open, if its coloured edge were taken for a discharge arrow.
WRONG = {
    "the hypothesis's only edge": ['B -> "A -> B"', 'A -> "A -> B" [color=red]'],
    "from a derived node": [
        '{C "C -> A"} -> A; {A "A -> B"} -> B; B -> i; i [label="A -> B"]',
        "A -> i [color=red]",
    ],
    "beside a ⊃E": ['{A "A -> B"} -> B; {B "B -> C"} -> C', "A -> C [color=red]"],
    "beside a repetition": [
        'r [label="A -> B"]; {A "A -> A -> B"} -> "A -> B" -> r',
        "A -> r [color=red]",
    ],
    "A from a lemma A -> B": [
        'B -> "A -> B"; {A "A -> B"} -> r; r [label=B]',
        '"A -> B" -> A [color=red]',
    ],
    "all edges alike": ["edge [color=red]", *NODES, *FORWARD, "a -> i"],
    "black is no colour": [*NODES, *FORWARD, "a -> i [color=black, style=solid]"],
}


@pytest.mark.parametrize("name", WRONG)
def test_a_coloured_wrong_inference_is_caught(dlds, name):
    result = dlds.json("check", "-", "--allow-open", stdin=digraph(*WRONG[name]))
    assert result["witness"]["kind"] == "ill_formed"


def test_a_missing_minor_premise_is_not_read_as_an_introduction_backward(dlds):
    result = dlds("check", "-", "--allow-open", stdin=digraph('"A -> B" -> B'), status=1)
    assert "B at node B does not follow" in result.stdout
    assert "if node B is the hypothesis, add edge [dir=back]" in result.stderr
    turned = digraph("edge [dir=back]", '"A -> B" -> B')
    assert dlds.json("check", "-", "--allow-open", stdin=turned)["verdict"] == "accepted"


def test_colours_never_change_a_trees_verdict(dlds):
    """In a tree no hypothesis has a second edge, so no edge is a discharge arrow."""

    def add(node, lines):
        name = len(lines)
        lines.append(f'{name} [label="{show(node.formula)}"]')
        for premise in node.premises:
            above = add(premise, lines)
            lines.append(f"{above} -> {name} [color={['red', 'black', 'green'][above % 3]}]")
        return name

    for seed in range(25):
        root, lines = random_derivation(seed, faulty=True), []
        add(root, lines)
        result, expected = dlds.json("check", "-", stdin=digraph(*lines)), naive_check(root)
        assert all(result[key] == expected[key] for key in ("routes", "ill_formed", "undischarged"))


@pytest.mark.parametrize(
    ("statements", "status", "warning"),
    [
        (['a [label="[A]1"]', 'a -> "B -> A"'], 1, "A at node a is marked as discharged"),
        (['{A "A -> B"} -> B -> "C -> B"', 'A -> "C -> B" [color=red]'], 1, "does not discharge A"),
        ([*NODES, *FORWARD, "f -> a [style=invis]"], 0, "invisible edges"),
    ],
)
def test_warnings(dlds, statements, status, warning):
    assert warning in dlds("check", "-", stdin=digraph(*statements), status=status).stderr


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", ":1: the file is empty"),
        (" \n\n", ":1: the file is empty"),
        (b"%PDF-1.7\n\xe2\xe3", ":1: this is a PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0", ":3: this is binary data"),
        ("A -> A\n", ":1: not a DOT graph"),
        ("// nothing\n", ":1: not a DOT graph: no graph"),
        ("digraph {}", ":1: the graph has no nodes"),
        (digraph("A", "A -> -> B", "B"), ":3: not a DOT graph: syntax error"),
        (digraph("A", 'b [label="B]', "C"), ":3: not a DOT graph: syntax error"),
        (PLAIN + "}", ":12: not a DOT graph: syntax error"),
        (PLAIN + "digraph { A }", ":12: a second graph"),
        (digraph("a -> b", 'b [label="A & B"]', "", "a [label=A]"), ":3: node b: bad formula"),
        (digraph('"(A -> B"'), ":2: node (A -> B: bad formula"),
        (digraph("R", "A -> B -> A -> R"), ":3: node A lies on a cycle"),
        (digraph("A -> A"), ":2: node A lies on a cycle"),
        (digraph('A -> "A -> A"', 'B -> "B -> B"'), ":3: a proof has one conclusion"),
        ("graph { A -- B; C -- B; C -- D }", ":1: a proof has one conclusion"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_bad_input_is_refused_with_its_place(dlds, content, message):
    dlds.write("bad é.dot", content)
    result = dlds("check", "bad é.dot", status=2)
    assert result.stderr.startswith("dlds: bad é.dot" + message)
    assert result.stdout == ""


@pytest.mark.release
def test_the_largest_public_proof_takes_little_memory(dlds):
    path = case_file("public/ArvoreProvadoGrafo.dot")
    words = ["check", path, "--assume", path.with_suffix(".assume")]
    assert dlds.json(*words)["witness"]["hypothesis"] in ("X10v5", "X10v9")
    timed = subprocess.run(["time", "-f", "%M", dlds.program, *words], capture_output=True)
    assert int(timed.stderr.split()[-1]) * 1024 < 50e6
