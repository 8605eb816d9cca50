"""What the tests share: running dlds, the outside cases, and random derivations."""

import json
import os
import random
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
OWN_CASES = ROOT / "tests/cases"
CASES = ROOT.parent / "shared" / "cases"  # large ones, and other people's
ABSENT = "the folder ../shared/cases is absent"
BUILDS = {"release": ROOT / "build/dlds", "sanitized": ROOT / "build/sanitized/dlds"}
TOTALS = ("verdict", "ill_formed", "undischarged")


@dataclass
class Dlds:
    """Runs one build of dlds in the test's own folder."""

    program: Path
    folder: Path

    def __call__(self, *words, status=0, stdin=None, env=None, timeout=600):
        """Asserts the exit status, which may be one of several."""
        result = subprocess.run(
            [self.program, *map(str, words)],
            input=stdin or "",
            cwd=self.folder,
            env=os.environ | (env or {}),
            capture_output=True,
            text=True,
            errors="replace",
            timeout=timeout,
        )
        allowed = status if isinstance(status, tuple) else (status,)
        assert result.returncode in allowed, (words, result.stdout[-2000:], result.stderr[-4000:])
        return result

    def json(self, *words, **options):
        """The JSON result of a command whose exit status has to match its verdict."""
        result = self(*words, "--json", status=(0, 1), **options)
        value = json.loads(result.stdout)
        assert result.returncode == (value.get("verdict") == "rejected")
        return value

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path


def needs_cases():
    if not CASES.is_dir():
        pytest.skip(ABSENT)


def case_file(name):
    """One of our own cases, or else an outside one. Without that, the test is skipped."""
    if (OWN_CASES / name).exists():
        return OWN_CASES / name
    needs_cases()
    return CASES / name


def expected_lines(name):
    """The right answers for our own cases, and for the outside ones if they are there."""
    files = [folder / name for folder in (OWN_CASES, CASES) if folder.is_dir()]
    lines = dict.fromkeys(line for file in files for line in file.read_text().splitlines())
    return [json.loads(line) for line in lines]


def expected_cases(keep=lambda case: True):
    """Parameters for the lines of expected.jsonl that `keep` accepts."""
    absent = pytest.param(None, marks=pytest.mark.skip(ABSENT))
    return [
        pytest.param(case, id=Path(case["file"]).name + "+assume" * ("assume" in case))
        for case in expected_lines("expected.jsonl")
        if keep(case)
    ] + [absent] * (not CASES.is_dir())


def case_words(case):
    return [
        case_file(case["file"]),
        *(["--assume", case_file(case["assume"])] if "assume" in case else []),
    ]


def assert_same_totals(swept, checked):
    """A routes result of sweep, count, sim or run against that of check, or an expected line."""
    if "violation" in checked:
        assert (swept["verdict"], swept["violation"]) == ("rejected", checked["violation"])
        return
    assert [swept[key] for key in TOTALS] == [checked[key] for key in TOTALS]
    assert swept["assignments"] == checked["routes"]
    assert sorted(swept["open"]) == sorted(checked["open"])
    assert ("witness" in swept) == (checked["verdict"] == "rejected")


def show(formula):
    """An atom is a string, and an implication a pair."""
    if isinstance(formula, str):
        return formula
    left = show(formula[0]) if isinstance(formula[0], str) else f"({show(formula[0])})"
    return f"{left} -> {show(formula[1])}"


@dataclass(eq=False)
class Node:
    formula: object
    premises: tuple = ()


def random_derivation(seed, faulty=False, depth=5):
    """A DAG that uses lemmas at several depths. A sound one may still have open hypotheses."""
    rng = random.Random(seed)
    lemmas = {}

    def formula(size):
        return (
            rng.choice("ABC") if rng.random() > size / 3 else (formula(size - 1), formula(size - 1))
        )

    def derive(goal, left):
        roll = rng.random()
        if goal in lemmas and roll < 0.3:
            return rng.choice(lemmas[goal])
        if left == 0 or (left < depth - 1 and roll > 0.9):
            premises = []
        elif faulty and rng.random() < 0.12:
            near = [goal, goal[-1], formula(1), ("A", goal), "A", ("B", goal), "B"]
            premises = rng.choices(near, k=rng.choice([1, 2, 2, 3]))
        elif rng.random() < 0.1:
            premises = [goal]
        elif isinstance(goal, tuple) and rng.random() < 0.5:
            premises = [goal[1]]
        else:
            minor = formula(1)
            premises = rng.sample([(minor, goal), minor], 2)
        node = Node(goal, tuple(derive(premise, left - 1) for premise in premises))
        lemmas.setdefault(goal, []).append(node)
        return node

    root = derive(formula(2), depth)
    keep_open = rng.choice([0, 0, 0.3])
    for hypothesis in naive_check(root)["open_formulas"]:
        if rng.random() >= keep_open:
            root = Node((hypothesis, root.formula), (root,))
    return root


def well_formed(node):
    premises = [premise.formula for premise in node.premises]
    if len(premises) == 1:
        return premises[0] == node.formula or (
            isinstance(node.formula, tuple) and premises[0] == node.formula[1]
        )
    if len(premises) == 2:
        return any(major == (minor, node.formula) for major, minor in (premises, premises[::-1]))
    return not premises


def naive_check(root):
    """What check should say, by walking the unfolded tree."""
    routes = []

    def walk(node, wrong, discharged):
        wrong = wrong or not well_formed(node)
        if not node.premises:
            routes.append((wrong, node.formula, node.formula in discharged))
        if len(node.premises) == 1 and node.premises[0].formula != node.formula:
            discharged = discharged | {node.formula[0]}
        return 1 + sum(walk(premise, wrong, discharged) for premise in node.premises)

    size = walk(root, False, frozenset())
    ill_formed = sum(wrong for wrong, _, _ in routes)
    opened = [formula for wrong, formula, closed in routes if not wrong and not closed]
    return {
        "verdict": "rejected" if ill_formed or opened else "accepted",
        "tree_nodes": str(size),
        "routes": str(len(routes)),
        "ill_formed": str(ill_formed),
        "undischarged": str(len(opened)),
        "open": sorted(map(show, set(opened))),
        "open_formulas": sorted(set(opened), key=show),
    }


def to_dot(root):
    names, lines = {}, []

    def visit(node):
        if node not in names:
            names[node] = f"n{len(names)}"
            lines.append(f'{names[node]} [label="{show(node.formula)}"];')
            for premise in node.premises:
                lines.append(f"{visit(premise)} -> {names[node]};")
        return names[node]

    visit(root)
    return "digraph proof {\n" + "\n".join(lines) + "\n}\n"
