"""The seven conditions and Flow, against a model that walks every route."""

import random
from collections import Counter
from dataclasses import replace

import pytest
from dlds_model import InvalidError, Model
from shapes import digraph
from support import ROOT, naive_check, random_derivation, to_dot

SAMPLE = (ROOT / "tests/data/version-1.xml").read_text()
END = "</dlds>"


@pytest.mark.parametrize(
    ("old", "new", "condition", "words"),
    [
        (END, '<edge from="r" to="c"/>' + END, "color-acyclicity", "r, c, i, and back to r"),
        (END, '<edge from="k" to="k" colour="7"/>' + END, "color-acyclicity", "colour 7"),
        (END, '<node id="x" formula="A"/>' + END, "leveled-colored", "from node x to the root r"),
        (END, '<edge from="r" to="i" colour="1"/>' + END, "leveled-colored", "level 0 to level 1"),
        ('"m" to="a"', '"k" to="a"', "ancestor-edges", "from k to a"),
        ('path="1"', 'path="3"', "ancestor-backway-information", "node a has no outgoing edge"),
        ('path="1"', 'path="2"', "ancestor-backway-information", "arrives at node b"),
        ('path="1"', 'path=""', "ancestor-backway-information", "arrives at node a"),
        ('"b" colour="2"', '"b" colour="1"', "ancestor-backway-information", "of colour 2"),
        (END, '<edge from="i" to="r"/>' + END, "simplicity", "from i to r"),
        (END, '<ancestor from="b" to="a" path="2"/>' + END, "non-nested-ancestor-edges", "node a"),
        ('"c" to="i"', '"c" to="i" colour="5"', "flow-condition", "stuck at node c"),
        (END, '<edge from="k" to="b" colour="1"/>' + END, "flow-condition", "no route uses"),
        ('formula="C"', 'formula="C" hypothesis="true"', "flow-condition", "node c is marked"),
        ('"10000000"', '"10000001"', "flow-condition", "does not depend on"),
        ('"10000000"', '"1"', "flow-condition", "there are 8 columns"),
    ],
)
def test_a_violation_is_explained(dlds, old, new, condition, words):
    assert old in SAMPLE
    text = SAMPLE.replace(old, new)
    assert dlds.json("check", "-", stdin=text)["violation"] == condition
    assert words in dlds("check", "-", stdin=text, status=1).stdout


def printed_flow(dlds, text, *words):
    nodes = dlds.json("flow", "-", *words, stdin=text)["nodes"]
    pairs = {n["node"]: [(p["deps"], tuple(p["residual"])) for p in n["flow"]] for n in nodes}
    assert all(len(set(found)) == len(found) for found in pairs.values())
    return {node: set(found) for node, found in pairs.items()}


def test_flow_of_a_cell_with_a_hypothesis_and_a_derived_occurrence(dlds):
    assert printed_flow(dlds, SAMPLE) == Model.parse(SAMPLE).read()[1]
    plain = dlds("flow", "-", "--node", "a", stdin=SAMPLE).stdout
    assert plain.startswith("column 0: A\n")
    assert plain.endswith("\n\nnode a, level 4: A\n  10000000  [1]\n  10000000  [2]\n")
    assert 'no node "z"' in dlds("flow", "-", "--node", "z", stdin=SAMPLE, status=2).stderr


def test_flow_of_a_dot_proof(dlds):
    dot = digraph('A -> "A -> A" -> B')
    assert printed_flow(dlds, dot) == {
        "A": {("100", ())},
        "A -> A": {("000", ())},
        "B": {(None, ())},
    }
    assert "ill-formed  []" in dlds("flow", "-", stdin=dot).stdout


def test_bitstrings_wider_than_a_word(dlds):
    steps = [f'{{A{i} "A{i} -> A{i + 1}"}} -> A{i + 1}' for i in range(100)]
    xml = dlds("compress", "-", stdin=digraph(*steps, 'A100 -> "(A70 -> A71) -> A100"')).stdout
    assert printed_flow(dlds, xml) == Model.parse(xml).read()[1]


def tamper(model, rng):
    """A copy with one change."""
    edges, ancestors, nodes = list(model.edges), list(model.ancestors), list(model.formulas)
    levels = model.levels()
    node, other = rng.choice(nodes), rng.choice(nodes)
    kind = rng.choice(["edge"] * 4 + ["ancestor"] * 4 + ["add", "nest", "formula", "mark"])
    if kind == "edge" and edges:
        start, end, colour, deps = edge = edges.pop(rng.randrange(len(edges)))
        beside = rng.choice([n for n in nodes if levels.get(n) == levels.get(end)])
        bits = "".join(rng.choices("01", k=len(model.columns())))
        recoloured = (start, end, rng.randrange(3), deps)
        edges += rng.choice(
            [
                [],
                [recoloured],
                [edge, recoloured],
                [(start, beside, colour, deps)],
                [(*edge[:3], bits)],
            ]
        )
    elif kind == "ancestor" and ancestors:
        lower, higher, path = ancestor = ancestors.pop(rng.randrange(len(ancestors)))
        edited = (*path[:-1], rng.randrange(3))
        ancestors += rng.choice(
            [[], [], [ancestor] * 2, [(lower, higher, edited)], [(node, higher, path)]]
        )
    elif kind == "add":
        edges.append((node, other, 0, None))
    elif kind == "nest":
        lower, path = node, ()
        while len(path) < rng.randint(1, 3) and (onward := [e for e in edges if e[0] == lower]):
            _, lower, colour, _ = rng.choice(onward)
            path += (colour,)
        ancestors.append((lower, node, path))
    elif kind == "formula":
        swapped = {node: model.formulas[other], other: model.formulas[node]}
        return replace(model, formulas=model.formulas | swapped)
    else:
        return replace(model, marked=model.marked ^ {node})
    return replace(model, edges=edges, ancestors=ancestors)


def assert_agrees(dlds, model):
    """Returns the verdict, or the violation."""
    text = model.xml()
    result = dlds.json("check", "-", stdin=text)
    try:
        tree, flow = model.read()
    except InvalidError as invalid:
        # An ancestor edge that no route uses may be nested too, which the model cannot see.
        later = str(invalid) == "flow-condition" and ["non-nested-ancestor-edges"]
        assert result.get("violation") in [str(invalid), *(later or [])], text
        return result["violation"]
    expected = naive_check(tree)
    del expected["open_formulas"]
    assert "violation" not in result, text
    result["open"].sort()
    assert {key: result[key] for key in expected} == expected, text
    assert printed_flow(dlds, text) == flow
    return result["verdict"]


def tamper_with(dlds, seeds, copies):
    outcomes = Counter()
    for seed in seeds:
        rng = random.Random(seed)
        words = ["--share"] * (seed % 2) + ["--no-bitstrings"] * (seed % 3 > 0)
        dot = to_dot(random_derivation(seed, depth=4 + seed % 2))
        model = Model.parse(dlds("compress", "-", *words, stdin=dot).stdout)
        for _ in range(copies):
            changed = tamper(model, rng)
            while rng.random() < 0.25:
                changed = tamper(changed, rng)
            outcomes[assert_agrees(dlds, changed)] += 1
    return outcomes


@pytest.mark.release
def test_what_is_accepted_after_tampering_is_a_correct_proof(dlds):
    outcomes = tamper_with(dlds, range(40), 15)
    assert len(outcomes) == 9, "each condition fails, and both verdicts occur"
    assert outcomes["accepted"] >= 20


@pytest.mark.slow
def test_tampering_under_the_sanitizers(dlds):
    assert len(tamper_with(dlds, range(40, 50), 10)) >= 7


@pytest.mark.full
@pytest.mark.release
def test_tampering_at_length(dlds):
    assert len(tamper_with(dlds, range(50, 650), 25)) == 9
