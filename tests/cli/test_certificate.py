"""convert --format coq|lean: Coq's kernel checks the certificates."""

import re
import subprocess

import pytest
from shapes import digraph, repetitions
from support import (
    EXAMPLES,
    case_file,
    case_words,
    expected_cases,
    naive_check,
    random_derivation,
    show,
    to_dot,
)

CLOSED = "Closed under the global context"
SYLLOGISM = "(A -> B) -> (B -> C) -> A -> C"


def certify(dlds, *words):
    return dlds("convert", *words, "--format", "coq").stdout


def coqc(dlds, text, status=0):
    dlds.write("certificate.v", text)
    done = subprocess.run(
        ["coqc", "-q", "-noglob", "certificate.v"], cwd=dlds.folder, capture_output=True, text=True
    )
    assert done.returncode == status, done.stderr[-2000:]
    return done.stdout + done.stderr


def assert_certified(dlds, text, statement=None):
    """The statement is the test's own, so a certificate of something else would not do."""
    words = set(re.findall(r"[A-Za-z_][\w']*", re.sub(r"(?s)\(\*.*?\*\)", "", text)))
    ours = r"[A-Za-z](\d\w*)?|atom_[\w']*|(hyp|step|formula)_\d+"
    assert {w for w in words if not re.fullmatch(ours, w)} <= {
        "Definition",
        "certified",
        "Prop",
        "fun",
    }
    check = f"Check (certified : {statement}).\n" if statement else ""
    assert CLOSED in coqc(dlds, f"{text}{check}Print Assumptions certified.\n")


def test_the_theorem_states_the_conclusion_and_the_assumptions(dlds):
    dlds.write("p.dot", digraph('{"A -> B" A} -> B', '{"B -> C" B} -> C -> "A -> C"'))
    dlds.write("p.assume", "A -> B\nB -> C\nunused\n")
    dlds("convert", "p.dot", "--assume", "p.assume", "-o", "p.v")
    text = (dlds.folder / "p.v").read_text()
    assert_certified(dlds, text, f"forall A B C : Prop, {SYLLOGISM}")


@pytest.mark.parametrize("name", ["converse", "undischarged", "escape", "peirce"])
def test_a_rejected_proof_gets_none(dlds, name):
    for output in ("out.v", "out.lean"):
        result = dlds("convert", EXAMPLES / f"{name}.dot", "-o", output, status=1)
        assert "no certificate" in result.stderr
        assert not (dlds.folder / output).exists()


def test_a_proof_of_another_claim_gets_none(dlds):
    words = [EXAMPLES / "paper-1.dot", "--conclusion", "A -> A", "-o", "out.v"]
    dlds("convert", *words, status=1)
    assert not (dlds.folder / "out.v").exists()


@pytest.mark.slow
def test_fibonacci_100_keeps_its_sharing(dlds):
    dlds("example", "fibonacci", 100, "-o", "p.dot")
    text = certify(dlds, "p.dot")
    assert len(text) < 500_000
    atoms = " ".join(f"A{k}" for k in range(1, 101))
    conclusion = dlds.json("check", "p.dot")["conclusion"]
    assert_certified(dlds, text, f"forall {atoms} : Prop, {conclusion}")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new"),
    [(r"=>\s+hyp_\d+\s+\(", "=> ("), (r"A -> C :=", "C -> A :=")],
    ids=["an application dropped", "another conclusion"],
)
def test_coq_refuses_a_damaged_certificate(dlds, old, new):
    dlds("prove", SYLLOGISM, "-o", "p.dot")
    text = certify(dlds, "p.dot")
    assert_certified(dlds, text)
    damaged, changes = re.subn(old, new, text)
    assert changes == 1
    assert re.search(r"(?s)Error:.*type.*expected", coqc(dlds, damaged, status=1))


@pytest.mark.slow
def test_random_derivations(dlds):
    modules, certified = [], 0
    for seed in range(60):
        root = random_derivation(seed, faulty=seed % 4 == 0, depth=7)
        expected = naive_check(root)
        sound = expected["ill_formed"] == "0"
        words = ["-", "--allow-open", "--format", "coq"]
        result = dlds("convert", *words, stdin=to_dot(root), status=(0, 1, 2))
        if result.returncode == 2:
            assert "--conclusion" in result.stderr  # a chain that could be read either way
            continue
        assert result.returncode == (not sound)
        if sound:
            certified += 1
            theorem = result.stdout.split("certified (")[1]
            atoms, stated = theorem.split(":")[0], " ".join(theorem.split(":=")[0].split())
            hypotheses = re.findall(r"\(hyp_\d+ : (.*?)\)(?= \(hyp_| :)", stated)
            assert sorted(hypotheses) == expected["open"]
            statement = "".join(f"({h}) -> " for h in hypotheses) + show(root.formula)
            check = f"Check (certified : forall {atoms} : Prop, {statement})."
            modules.append(f"Module M{seed}.\n{result.stdout}{check}\nEnd M{seed}.\n")
    assert certified > 40
    coqc(dlds, "".join(modules))


@pytest.mark.slow
def test_atom_names_stay_text_and_stay_apart(dlds):
    names = [
        "fun",
        "Prop",
        "hyp_1",
        "step_1",
        "certified",
        "S",
        "p'",
        "p'27'",
        "α",
        "⊥",
        "atom_fun",
    ]
    formula = " -> ".join([*names, names[0]])
    dlds("prove", formula, "-o", "p.dot")
    text = certify(dlds, "p.dot")
    assert text.isascii()
    assert_certified(dlds, text)
    assert len(set(text.split("certified (")[1].split(":")[0].split())) == len(names)


@pytest.mark.slow
def test_a_deep_proof_is_cut_into_lemmas(dlds):
    dlds.write("p.dot", repetitions(20000))
    assert_certified(dlds, certify(dlds, "p.dot"), "forall A : Prop, A -> A")


def test_lean_has_the_same_terms(dlds):
    dlds("example", "fibonacci", 30, "-o", "p.dot")
    dlds("convert", "p.dot", "-o", "p.lean")
    lean, coq = (dlds.folder / "p.lean").read_text(), certify(dlds, "p.dot")
    assert re.search("^def formula_", lean, re.M) and re.search("^theorem step_", lean, re.M)
    assert not re.search("^(def step_|theorem formula_)", lean, re.M)
    options, terms = re.fullmatch(
        r"\n((?:set_option .*\n)*)(?s:(.*))", lean.split("-/")[1]
    ).groups()
    assert options.split()[1::3] == [
        "autoImplicit",
        "linter.unusedVariables",
        "maxHeartbeats",
        "maxRecDepth",
    ]
    as_coq = re.sub("^(def|theorem) ", "Definition ", terms, flags=re.M)
    assert as_coq.split() == coq.split("*)")[1].replace(".", "").split()


@pytest.mark.slow
@pytest.mark.parametrize("case", expected_cases(lambda case: case["verdict"] == "accepted"))
def test_accepted_cases(dlds, case):
    assert_certified(dlds, certify(dlds, *case_words(case)))


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        *("paper-2", "doubling-200", "peirce", "meredith"),
        *(
            pytest.param(name, marks=pytest.mark.full)
            for name in ("skewed-5000", "dfbi2", "retbwax2")
        ),
    ],
)
def test_numbered_cases(dlds, name):
    assert_certified(dlds, certify(dlds, case_file(f"numbered/{name}.nd")))
