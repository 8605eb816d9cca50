"""Lean's kernel checks the certificates. make test-lean runs this."""

import subprocess

import pytest
from shapes import repetitions
from support import (
    case_file,
    case_words,
    expected_cases,
    naive_check,
    random_derivation,
    to_dot,
)

pytestmark = pytest.mark.release
SYLLOGISM = "(A -> B) -> (B -> C) -> A -> C"
CLOSED = "certified' does not depend on any axioms"


def certify(dlds, *words):
    return dlds("convert", *words, "--format", "lean").stdout + "#print axioms certified\n"


def lean(dlds, text, status=0):
    done = subprocess.run(
        ["lean", dlds.write("certificate.lean", text)], capture_output=True, text=True
    )
    assert done.returncode == status, done.stdout[:2000]
    return done.stdout


def assert_certified(dlds, text, statement=None):
    """Lean has nothing else to say, not even a warning."""
    check = f"example : {statement} := certified\n" if statement else ""
    assert lean(dlds, text + check) == f"'{CLOSED}\n"


def test_a_damaged_certificate_is_refused(dlds):
    dlds("prove", SYLLOGISM, "-o", "p.dot")
    text = certify(dlds, "p.dot")
    assert_certified(dlds, text, f"∀ A B C : Prop, {SYLLOGISM}")
    for old, new in ("A -> C :=", "C -> A :="), ("=> hyp_4 (", "=> ("):
        assert text.count(old) == 1
        assert "mismatch" in lean(dlds, text.replace(old, new), status=1)


def test_fibonacci_100(dlds):
    dlds("example", "fibonacci", 100, "-o", "p.dot")
    atoms = " ".join(f"A{k}" for k in range(1, 101))
    conclusion = dlds.json("check", "p.dot")["conclusion"]
    assert_certified(dlds, certify(dlds, "p.dot"), f"∀ {atoms} : Prop, {conclusion}")


@pytest.mark.parametrize(
    "atoms",
    [["fun", "Prop", "by", "sorry", "hyp_1", "certified", "p'", "α", "⊥"], ["A"] * 3000],
    ids=["keywords", "deep"],
)
def test_odd_formulas(dlds, atoms):
    dlds("prove", " -> ".join([*atoms, atoms[0]]), "-o", "p.nd")
    assert_certified(dlds, certify(dlds, "p.nd"))


def test_a_deep_proof(dlds):
    dlds.write("p.dot", repetitions(20000))
    assert_certified(dlds, certify(dlds, "p.dot"), "∀ A : Prop, A -> A")


def test_random_derivations(dlds):
    parts = []
    for seed in range(40):
        root = random_derivation(seed, depth=7)
        if naive_check(root)["routes"] != "1":  # a chain might be read either way
            text = certify(dlds, dlds.write("p.dot", to_dot(root)), "--allow-open")
            parts.append(f"namespace M{seed}\n{text}end M{seed}\n")
    assert lean(dlds, "".join(parts)).count(CLOSED) == len(parts) > 30


@pytest.mark.parametrize("case", expected_cases(lambda case: case["verdict"] == "accepted"))
def test_accepted_cases(dlds, case):
    assert_certified(dlds, certify(dlds, *case_words(case)))


@pytest.mark.parametrize("name", ["doubling-200", "peirce", "meredith", "skewed-5000", "dfbi2"])
def test_numbered_cases(dlds, name):
    assert_certified(dlds, certify(dlds, case_file(f"numbered/{name}.nd")))
