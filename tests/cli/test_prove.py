"""dlds prove, against a search through all small Kripke models."""

import functools
import itertools
import random
import re

import pytest
from support import show

ATOMS, WORLDS = "ABC", 4
PEIRCE = "((A -> B) -> A) -> A"


def rooted_orders():
    """Every partial order on WORLDS worlds with root 0, as the set of worlds above each."""
    pairs = list(itertools.combinations(range(1, WORLDS), 2))
    for picks in itertools.product([False, True], repeat=len(pairs)):
        above = [set(range(WORLDS))] + [{w} for w in range(1, WORLDS)]
        for low, high in itertools.compress(pairs, picks):
            above[low].add(high)
        if all(above[high] <= worlds for worlds in above for high in worlds):
            yield above


@functools.cache
def small_models():
    """Per order, a bit for each valuation: whether the atom holds at the world."""
    models = []
    for above in rooted_orders():
        subsets = (set(s) for n in range(WORLDS + 1) for s in itertools.combinations(above[0], n))
        upsets = [s for s in subsets if all(above[w] <= s for w in s)]
        valuations = list(itertools.product(upsets, repeat=len(ATOMS)))
        atoms = {
            atom: [sum((w in v[a]) << i for i, v in enumerate(valuations)) for w in range(WORLDS)]
            for a, atom in enumerate(ATOMS)
        }
        models.append((above, atoms, (1 << len(valuations)) - 1))
    return models


def forced(formula, above, atoms, everywhere):
    if isinstance(formula, str):
        return atoms[formula]
    left, right = (forced(part, above, atoms, everywhere) for part in formula)
    return [
        functools.reduce(int.__and__, (~left[w] | right[w] for w in worlds), everywhere)
        for worlds in above
    ]


def holds_in_small_models(formula):
    return all(forced(formula, *model)[0] == model[2] for model in small_models())


def assert_refutes(worlds, formula):
    def above(w):
        return {w}.union(*map(above, worlds[w]["successors"]))

    order = [above(w) for w in range(len(worlds))]
    for low, highs in enumerate(order):
        assert all(set(worlds[low]["atoms"]) <= set(worlds[high]["atoms"]) for high in highs)
    atoms = {atom: [int(atom in world["atoms"]) for world in worlds] for atom in ATOMS}
    assert not forced(formula, order, atoms, 1)[0]


def assert_normal(dot):
    """No major premise is the conclusion of an introduction."""
    labels = dict(re.findall(r'(n\d+) \[label="\[?(.*?)]?"]', dot))
    premises = {node: [] for node in labels}
    for premise, node in re.findall(r"(n\d+) -> (n\d+);", dot):
        premises[node].append(premise)
    for node, above in premises.items():
        if len(above) == 2:
            major = max(above, key=lambda premise: len(labels[premise]))
            assert labels[major].endswith(labels[node]) and len(premises[major]) != 1


def random_formula(rng, leaves):
    if leaves == 1:
        return rng.choice(ATOMS)
    left = rng.randint(1, leaves - 1)
    return random_formula(rng, left), random_formula(rng, leaves - left)


def is_tautology(formula):
    atoms = {"A": [0b11110000], "B": [0b11001100], "C": [0b10101010]}
    return forced(formula, [{0}], atoms, 255) == [255]


@pytest.mark.release
def test_agrees_with_small_models(dlds):
    rng = random.Random(8)
    candidates = [random_formula(rng, rng.randint(2, 14)) for _ in range(3000)]
    # Classical tautologies that are no theorems are rare, and are the hard ones.
    hard = [f for f in candidates if is_tautology(f) and not holds_in_small_models(f)]
    assert len(hard) > 40
    proved = 0
    for formula in candidates[:200] + hard[:100]:
        result = dlds.json("prove", show(formula), "-o", "p.dot")
        assert (result["verdict"] == "accepted") == holds_in_small_models(formula), show(formula)
        if result["verdict"] == "accepted":
            proved += 1
            checked = dlds.json("check", "p.dot")
            assert (checked["verdict"], checked["conclusion"]) == ("accepted", show(formula))
            assert_normal((dlds.folder / "p.dot").read_text())
        else:
            assert_refutes(result["countermodel"], formula)
    assert proved > 40


def test_refutes_peirce(dlds):
    result = dlds("prove", PEIRCE, "-o", "p.dot", status=1)
    assert "w0 forces no atom; next: w1\n    w1 forces A\n" in result.stdout
    assert not (dlds.folder / "p.dot").exists()
    assert "classical" in dlds("prove", "A -> B", status=1).stdout


def fibonacci(n):
    rules = [f"(A{k - 2} -> A{k - 1} -> A{k})" for k in range(3, n + 1)]
    return " -> ".join(["(A1 -> A2)", *rules, "A1", f"A{n}"])


def test_fibonacci_is_a_linear_dlds(dlds):
    dlds("prove", "-", "-o", "f.xml", stdin=fibonacci(200) + "\n")
    xml = (dlds.folder / "f.xml").read_text()
    assert (xml.count("<node "), xml.count("<ancestor ")) == (4 * 200 - 3, 0)
    checked = dlds.json("check", "f.xml")
    assert (checked["verdict"], checked["conclusion"]) == ("accepted", fibonacci(200))


@pytest.mark.release
def test_labels_past_graphviz_line_limit_read_back(dlds):
    formula = " -> ".join(f"{'é' * 200}{i}" for i in [*range(60), 0])
    proof = dlds("prove", formula).stdout
    assert dlds.json("check", "-", stdin=proof)["conclusion"] == formula


def test_from_assumptions(dlds):
    dlds.write("facts", "A -> B\nB -> C\nD\n")
    dlds("prove", "A -> C", "--assume", "facts", "-o", "p.xml")
    assert sorted(dlds.json("check", "p.xml")["assumptions"]) == ["A -> B", "B -> C"]
    assert "cannot hold" in dlds("prove", "A -> C", "--assume", "facts", "-o", "p.dot").stderr
    refuted = dlds.json("prove", "C -> A", "--assume", "facts")
    assert refuted["countermodel"] == [{"atoms": ["C", "D"], "successors": []}]


def pigeonhole(holes):
    pigeons = range(holes + 1)
    facts = [" -> ".join([*(f"(p{p}_{h} -> f)" for h in range(holes)), "f"]) for p in pigeons] + [
        f"p{p}_{h} -> p{q}_{h} -> f"
        for h in range(holes)
        for p, q in itertools.combinations(pigeons, 2)
    ]
    return " -> ".join([*(f"({fact})" for fact in facts), "f"])


def test_time_limit(dlds):
    assert dlds.json("prove", pigeonhole(3))["verdict"] == "accepted"
    result = dlds("prove", pigeonhole(14), "--time-limit", "0.05", "-o", "p.dot", status=2)
    assert "time limit of 0.05 s" in result.stderr
    assert not (dlds.folder / "p.dot").exists()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["A ->"], "expected"),
        (["A & B"], "&"),
        (["-"], "<stdin>"),
        (["A -> A", "--time-limit", "soon"], "positive number"),
        (["A -> A", "--time-limit", "0"], "positive number"),
        (["A -> A", "-o", "proof.txt"], "dot|xml"),
        (["A -> A", "-o", "mine.dot"], "will not overwrite"),
    ],
)
def test_bad_usage(dlds, words, message):
    dlds.write("mine.dot", "digraph {}")
    assert message in dlds("prove", *words, status=2).stderr
