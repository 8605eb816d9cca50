"""dlds example."""

import itertools
import json
import random
import re

import pytest
from support import EXAMPLES, case_file

STAR = "graph { hub -- {a b c} }"
PETERSEN = "graph { 0--1--2--3--4--0; 0--5; 1--6; 2--7; 3--8; 4--9; 5--7--9--6--8--5 }"
TRIANGLES = "graph { a -- b -- c -- a; d -- e -- f -- d }"


def test_every_stored_example_is_listed_and_is_what_the_list_says(dlds):
    lines = dict(line.split(maxsplit=1) for line in dlds("example").stdout.splitlines())
    stored = {path.stem for path in EXAMPLES.glob("*.dot")}
    assert set(lines) == stored | {"fibonacci", "non-hamiltonian"}
    for name in stored:
        result = dlds.json("check", "-", stdin=dlds("example", name).stdout)
        assert (result["verdict"] == "rejected") == lines[name].startswith("wrong")


@pytest.mark.parametrize("output", ["p.dot", "p.xml"])
def test_paper_1_has_the_columns_of_the_figure(dlds, output):
    dlds("example", "paper-1", "-o", output)
    dlds("example", "paper-1", "-o", output)
    result = dlds("eval", output, "--paths", "3,2,4; 3,2,4; 0,0,0; 0,0,0", "--json")
    assert json.loads(result.stdout).items() >= {"invalid": False, "deps": "0000"}.items()


def test_fibonacci(dlds):
    routes = [1, 2]
    while len(routes) < 30:
        routes.append(routes[-1] + routes[-2] + 1)
    for n in (2, 3, 30):
        closed = dlds.json("check", "-", stdin=dlds("example", "fibonacci", n).stdout)
        assert (closed["verdict"], closed["routes"]) == ("accepted", str(routes[n - 1]))
        assert closed["cells"] == 4 * n - 3
    opened = dlds.json("check", "-", stdin=dlds("example", "fibonacci", 30, "--open").stdout)
    assert (opened["conclusion"], opened["undischarged"]) == ("A30", "832040")
    assert set(opened["open"]) - set(opened["assumptions"]) == {"A1"}


@pytest.mark.release
@pytest.mark.parametrize(("name", "words"), [("100-shared", [100]), ("40-open", [40, "--open"])])
def test_fibonacci_matches_the_cases(dlds, name, words):
    dlds("example", "fibonacci", *words, "-o", "f.xml")
    files = ["f.xml", case_file(f"dlds/fibonacci-{name}.xml")]
    ours, theirs = (dlds.json("check", file, "--allow-open") for file in files)
    for key in ("conclusion", "formulas", "height", "cells", "tree_nodes", "routes"):
        assert ours[key] == theirs[key]


@pytest.mark.parametrize("graph", [STAR, TRIANGLES, "digraph { a -> b; c -> b; b -> b }"])
def test_non_hamiltonian(dlds, graph):
    dlds("example", "non-hamiltonian", dlds.write("g.dot", graph), "-o", "g.xml")
    result = dlds.json("check", "g.xml")
    assert (result["verdict"], result["conclusion"]) == ("accepted", "absurd")


def test_dot_with_a_list_of_assumptions(dlds):
    for output in ("p.dot", "p.assume"):
        dlds("example", "non-hamiltonian", "-", "-o", output, stdin=STAR)
    assert dlds.json("check", "p.dot")["verdict"] == "rejected"
    assert dlds.json("check", "p.dot", "--assume", "p.assume")["verdict"] == "accepted"


def test_finds_the_path_in_a_square(dlds):
    square = 'graph { a [label="no & formula"]; a -- b -- c -- d -- a }'
    result = dlds("example", "non-hamiltonian", "-", "-o", "p.xml", stdin=square, status=1)
    assert "a -- b -- c -- d" in result.stdout
    assert not (dlds.folder / "p.xml").exists()


def assert_fact_of_graph(fact, count, edges, cycle=False):
    """Each fact is true of any Hamiltonian path, or of any such cycle read from vertex 0."""
    if cycle and (last := re.fullmatch(rf"at{count}_(\d+) -> absurd", fact)):
        assert (int(last[1]), 0) not in edges
        return
    if cycle and fact == "(at1_0 -> absurd) -> absurd":
        return
    if twice := re.fullmatch(r"at(\d+)_(\d+) -> at(\d+)_(\d+) -> absurd", fact):
        assert twice[1] != twice[3] and twice[2] == twice[4]
        return
    parts = re.fullmatch(r"(?:at(\d+)_(\d+) -> )?((?:\(at\d+_\d+ -> absurd\) -> )*)absurd", fact)
    position = int(parts[1] or 0) + 1
    following = [v for v in range(count) if not parts[1] or (int(parts[2]), v) in edges]
    assert position <= count
    assert parts[3] == "".join(f"(at{position}_{v} -> absurd) -> " for v in following)


@pytest.mark.release
def test_random_graphs_against_brute_force(dlds):
    rng, refuted = random.Random(5), 0
    for _ in range(60):
        count, directed = rng.randint(1, 6), rng.random() < 0.5
        edges = {e for e in itertools.permutations(range(count), 2) if rng.random() < 0.3}
        arrow = "->" if directed else "--"
        lines = [*map(str, range(count)), *(f"{u} {arrow} {v}" for u, v in sorted(edges))]
        graph = f"{'di' * directed}graph {{ {'; '.join(lines)} }}"
        edges |= set() if directed else {(v, u) for u, v in edges}
        paths = [
            p for p in itertools.permutations(range(count)) if edges >= set(itertools.pairwise(p))
        ]
        result = dlds("example", "non-hamiltonian", "-", stdin=graph, status=int(bool(paths)))
        if paths:
            assert tuple(map(int, re.findall(r"\d+", result.stdout))) in paths
            continue
        refuted += 1
        checked = dlds.json("check", "-", stdin=result.stdout)
        assert (checked["verdict"], checked["conclusion"]) == ("accepted", "absurd")
        for fact in checked["assumptions"]:
            assert_fact_of_graph(fact, count, edges)
    assert 10 < refuted < 50


def test_random_cycles_against_brute_force(dlds):
    rng, refuted = random.Random(6), 0
    for _ in range(40):
        count, directed = rng.randint(3, 6), rng.random() < 0.5
        chance = 0.6 if directed else 0.4
        edges = {e for e in itertools.product(range(count), repeat=2) if rng.random() < chance}
        arrow = "->" if directed else "--"
        lines = [*map(str, range(count)), *(f"{u} {arrow} {v}" for u, v in sorted(edges))]
        graph = f"{'di' * directed}graph {{ {'; '.join(lines)} }}"
        edges = {(u, v) for u, v in edges if u != v}
        edges |= set() if directed else {(v, u) for u, v in edges}
        tours = [(0, *p, 0) for p in itertools.permutations(range(1, count))]
        cycles = [tour for tour in tours if edges >= set(itertools.pairwise(tour))]
        words = ["example", "non-hamiltonian", "-", "--cycle"]
        result = dlds(*words, stdin=graph, status=int(bool(cycles)))
        if cycles:
            assert tuple(map(int, re.findall(r"\d+", result.stdout))) in cycles
            continue
        refuted += 1
        checked = dlds.json("check", "-", stdin=result.stdout)
        assert (checked["verdict"], checked["conclusion"]) == ("accepted", "absurd")
        for fact in checked["assumptions"]:
            assert_fact_of_graph(fact, count, edges, cycle=True)
    assert 10 < refuted < 35


@pytest.mark.parametrize(
    ("graph", "cycle"),
    [
        ("graph { a }", None),
        ("graph { a -- a }", "a -- a"),
        ("graph { a -- b; a -- a }", None),
        ("graph { a -- b; b -- a }", "a -- b -- a"),
        ("digraph { a -> b }", None),
        ("digraph { a -> b -> a }", "a -> b -> a"),
    ],
)
def test_a_cycle_uses_no_edge_twice(dlds, graph, cycle):
    result = dlds(
        "example", "non-hamiltonian", "-", "--cycle", stdin=graph, status=int(bool(cycle))
    )
    if cycle:
        assert result.stdout == f"<stdin> has a Hamiltonian cycle: {cycle}\n"
    else:
        assert dlds.json("check", "-", stdin=result.stdout)["verdict"] == "accepted"


def test_petersen_has_a_path_and_no_cycle(dlds):
    words = ["example", "non-hamiltonian", dlds.write("petersen.dot", PETERSEN)]
    assert "has a Hamiltonian path" in dlds(*words, status=1).stdout
    dlds(*words, "--cycle", "-o", "p.xml")
    assert dlds.json("check", "p.xml")["verdict"] == "accepted"


@pytest.mark.parametrize("words", [[], ["--cycle"]])
def test_closed_discharges_the_facts(dlds, words):
    def derive(*more):
        return dlds("example", "non-hamiltonian", "-", *words, *more, stdin=STAR).stdout

    facts = derive("--format", "assume").splitlines()[1:]
    closed = dlds.json("check", "-", stdin=derive("--closed"))
    assert (closed["verdict"], closed["open"]) == ("accepted", [])
    assert closed["conclusion"] == "".join(f"({fact}) -> " for fact in facts) + "absurd"


def test_names_that_are_no_atoms_are_numbered(dlds):
    result = dlds("example", "non-hamiltonian", "-", stdin='graph { "a -> b"; "São <Paulo>" }')
    assert '"São <Paulo>" v2' in result.stderr
    assert "at1_v2 -> absurd" in dlds.json("check", "-", stdin=result.stdout)["open"]


@pytest.mark.release
def test_graph_limits(dlds):
    dense = "graph { alone; {a b c d e f g h i j} -- {a b c d e f g h i j} }"
    assert "3000000" in dlds("example", "non-hamiltonian", "-", stdin=dense, status=2).stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["nothing"], "no example 'nothing'"),
        (["fibonacci"], "takes an argument"),
        (["fibonacci", "1"], "from 2 to 2000"),
        (["fibonacci", "ten"], "from 2 to 2000"),
        (["paper-1", "3"], "takes no argument"),
        (["paper-1", "--open"], "fibonacci only"),
        (["paper-1", "--cycle"], "non-hamiltonian only"),
        (["fibonacci", "3", "--closed"], "non-hamiltonian only"),
        (["converse", "-o", "p.xml"], "not as .xml"),
        (["non-hamiltonian", "absent.dot"], "cannot read"),
        (["non-hamiltonian", "-"], "<stdin>:1"),
    ],
)
def test_bad_usage(dlds, words, message):
    assert message in dlds("example", *words, status=2).stderr
