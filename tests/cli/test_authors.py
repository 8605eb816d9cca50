"""What the paper draws, and what its authors' tools and other people's solvers write."""

import random
import subprocess

import pytest
from dlds_model import InvalidError, Model, canonical
from support import EXAMPLES, ROOT, random_derivation, to_dot

FIGURE = (ROOT / "tests/cases/dlds/figure-5.xml").read_text()
SECOND = EXAMPLES / "paper-2.dot"


def test_figure_5_is_the_second_example(dlds):
    ours = Model.parse(dlds("compress", SECOND).stdout).read()[0]
    again = Model.parse(dlds("compress", "-", stdin=FIGURE).stdout).read()[0]
    assert canonical(again) == canonical(ours) == canonical(Model.parse(FIGURE).read()[0])
    flow = dlds("flow", "-", "--node", "A1", stdin=FIGURE).stdout
    assert "[0 1]" in flow and "[0 2]" in flow and "[]" in flow


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"A23" to="A3" colour="0"', '"A23" to="A3" colour="1"', "more than one way"),
        ('to="A1" path="0 2"', 'to="A1" path="0 3"', "no way"),
        ('to="A1" path="0 2"', 'to="A1" path="0"', "no way"),
        ('"A1" to="A23" colour="0"', '"A1" to="A23" colour="5"', "no route uses"),
    ],
)
def test_figure_5_with_a_slip(dlds, old, new, words):
    assert old in FIGURE
    assert words in dlds("check", "-", stdin=FIGURE.replace(old, new), status=1).stdout


def merge_colours(model, rng):
    """Gives some edges colour 0, in the paths too, and drops paths that are only that edge."""
    ways = {a: model.ways(*a)[0] for a in model.ancestors}
    plain = {edge for edge in model.edges if rng.random() < 0.4}
    model.edges = [(*e[:2], 0 if e in plain else e[2], None) for e in model.edges]
    paths = [(*a[:2], tuple(0 if e in plain else e[2] for e in way)) for a, way in ways.items()]
    model.ancestors = [a for a in paths if any(a[2]) or rng.random() < 0.6]


@pytest.mark.release
def test_paths_that_fork_are_read_as_the_model_reads_them(dlds):
    forked = invalid = 0
    for seed in range(150):
        dot = to_dot(random_derivation(seed))
        model = Model.parse(dlds("compress", "-", "--allow-open", stdin=dot).stdout)
        merge_colours(model, random.Random(seed))
        try:
            tree = model.read()[0]
        except InvalidError:
            invalid += 1
            assert "violation" in dlds.json("check", "-", stdin=model.xml())
            continue
        forked += any(len(model.exits(a[1], a[2][0])) > 1 for a in model.ancestors)
        found = dlds.json("check", "-", "--allow-open", stdin=model.xml())
        assert found["tree_nodes"] == str(size(tree))
        if found["verdict"] == "accepted":
            again = dlds("compress", "-", "--allow-open", stdin=model.xml()).stdout
            assert canonical(Model.parse(again).read()[0]) == canonical(tree)
    assert forked > 10 and invalid > 10


def size(node):
    return 1 + sum(map(size, node.premises))


@pytest.mark.release
def test_a_hypothesis_with_many_edges_of_one_colour_is_within_the_limit(dlds):
    count = 10000  # from the top alone, the search would take count * count edges
    lines = ['<dlds version="1" root="r"><node id="r" formula="A"/><node id="t" formula="A"/>']
    for i in range(count):
        lines.append(
            f'<node id="m{i}" formula="A"/><node id="l{i}" formula="A"/><edge from="t" to="m{i}"/>'
            f'<edge from="m{i}" to="l{i}" colour="1"/><edge from="l{i}" to="r"/>'
            f'<ancestor from="l{i}" to="t" path="0 1"/>'
        )
    assert dlds.json("check", "-", stdin="\n".join(lines) + "</dlds>")["routes"] == str(count)


@pytest.mark.parametrize("order", ["A, A -> B", "A -> B, A"])
def test_eval_stops_the_minor_premises_token(dlds, order):
    first, second = order.split(", ")
    proof = f'digraph {{ "{first}"; "{second}"; {{"A" "A -> B"}} -> B -> "C -> B" }}'
    said = dlds("eval", "-", "--paths", "3,4; 3,4; 0,0; 0,0", stdin=proof).stdout
    paths = ["3:2,0:0", "3:1,4:1"][:: 1 if first == "A" else -1]
    assert f"paths: {'; '.join(paths)};" in said


@pytest.mark.parametrize(
    ("proof", "words"),
    [("undischarged", []), ("paper-1", ["--space", "paper", "--query", "genuine"])],
)
def test_a_model_without_its_final_0_has_to_give_every_variable(dlds, proof, words):
    proof = EXAMPLES / f"{proof}.dot"
    dlds("export", proof, *words, "-o", "q.cnf")
    solved = subprocess.run(
        ["cadical", "-q", dlds.folder / "q.cnf"], capture_output=True, text=True
    )
    values = [word for word in solved.stdout.split()[2:-1] if word != "v"]

    def evaluate(literals, status):
        answer = f"s SATISFIABLE\nv {' '.join(literals)} \n"
        return dlds("eval", proof, "--model", "-", stdin=answer, status=status)

    assert evaluate(values, 0).stdout == evaluate([*values, "0"], 0).stdout
    for some in (values[:-1], values[:33], values[:20], values[:32] + values[33:]):
        assert "cut short" in evaluate(some, 2).stderr


def test_the_comments_of_a_cnf_are_wrapped_whole(dlds):
    name = "é" * 60
    proof = f'digraph {{ {name} -> "B -> {name}" }}'
    legend = dlds("export", "-", "--format", "blif", "--query", "failure", stdin=proof).stdout
    cnf = dlds("export", "-", "--format", "cnf", stdin=proof).stdout
    assert max(len(line.encode()) for line in cnf.splitlines()) <= 80 and "\ufffd" not in cnf
    comments = "".join("".join(line[1:].split()) for line in cnf.splitlines() if line[0] == "c")
    notes = [line for line in legend.splitlines() if line.startswith("#")][1:]
    assert notes and all("".join(line[1:].split()) in comments for line in notes)
