"""convert keeps the derivation, and writes nothing that could not be read back."""

import pytest
from numbered import Numbered, identity, skewed
from support import (
    EXAMPLES,
    case_file,
    case_words,
    expected_cases,
    random_derivation,
    to_dot,
)


def derivation(dlds, *words, **options):
    """The steps as a set of hashes, whatever their numbers and the order of their premises."""
    formulas, steps, assumed = {}, {}, set()
    for line in dlds("convert", *words, "--format", "nd", **options).stdout.splitlines():
        keyword, number, *fields = line.split()
        if keyword in ("atom", "imp"):
            formulas[number] = hash(tuple(map(formulas.get, fields)) if fields[1:] else fields[0])
        elif keyword == "assume":
            assumed.add(formulas[number])
        elif keyword == "step":
            steps[number] = hash((formulas[fields[0]], *sorted(map(steps.get, fields[1:]))))
        elif keyword == "end":
            return steps[number], len(steps), assumed
    raise AssertionError("no end")


def assert_round_trips(dlds, words, formats):
    root, steps, assumed = derivation(dlds, *words)
    for name in formats:
        there = dlds("convert", *words, "--format", name)
        assert ("cannot hold the assumptions" in there.stderr) == (name == "dot" and bool(assumed))
        kept = set() if name == "dot" else assumed
        assert derivation(dlds, "-", stdin=there.stdout) == (root, steps, kept), name


def cases():
    """The valid ones; the largest only in the full run."""
    for param in expected_cases(lambda case: "violation" not in case):
        large = "Arvore" in (param.id or "")
        yield pytest.param(
            *param.values, id=param.id, marks=[pytest.mark.full] if large else param.marks
        )


@pytest.mark.release
@pytest.mark.parametrize("case", list(cases()))
def test_cases_go_there_and_back(dlds, case):
    sound = case["ill_formed"] == "0"
    assert_round_trips(dlds, case_words(case), ["nd", "dot", "xml"][: 2 + sound])


@pytest.mark.release
@pytest.mark.parametrize(
    ("name", "formats"),
    [
        ("paper-2", "nd dot xml"),
        ("peirce", "nd dot xml"),
        ("meredith", "nd dot xml"),
        ("doubling-200", "nd"),
        ("skewed-5000-leak", "nd dot"),
        pytest.param("dfbi2", "nd dot xml", marks=pytest.mark.full),
        pytest.param("retbwax2", "nd dot", marks=pytest.mark.full),
        pytest.param("luklem6", "nd", marks=pytest.mark.full),
    ],
)
def test_numbered_cases_go_there_and_back(dlds, name, formats):
    assert_round_trips(dlds, [case_file(f"numbered/{name}.nd")], formats.split())


def test_random_derivations_go_there_and_back(dlds):
    for seed in range(16):
        faulty = seed % 2
        path = dlds.write("random.dot", to_dot(random_derivation(seed, faulty)))
        assert_round_trips(dlds, [path, "--allow-open"], ["nd", "dot", "xml"][: 3 - faulty])


def test_a_wrong_chain_is_not_turned_round(dlds):
    """Read from the other end, it would be a correct ⊃I."""
    text = "dlds proof 1\natom 1 A\nimp 2 1 1\nstep 1 2\nstep 2 1 1\nend 2\n"
    assert_round_trips(dlds, [dlds.write("chain.nd", text)], ["dot"])
    assert ".nd or .dot" in dlds("convert", "chain.nd", "-o", "chain.xml", status=2).stderr


def test_names_and_assumptions(dlds):
    source = EXAMPLES / "undischarged.dot"
    for name, start in ("a.nd", "dlds proof 1"), ("a.xml", "<?xml"), ("a.gv", "//"):
        assert "assumptions: 1" in dlds("convert", source, "--allow-open", "-o", name).stdout
        assert (dlds.folder / name).read_text().startswith(start)
    dlds("convert", "a.nd", "-o", "a.assume")
    for words in ["a.nd"], ["a.xml"], ["a.gv", "--assume", "a.assume"]:
        dlds("check", *words)
    dlds("check", "a.gv", status=1)
    assert "does not tell the format" in dlds("convert", "a.nd", "-o", "a.txt", status=2).stderr
    dlds("convert", "a.nd", "-o", "a.nd", status=2)


def test_a_claim(dlds):
    dlds("prove", "A -> A", "-o", "a.nd")
    dlds("convert", "a.nd", "--conclusion", "B -> B", "-o", "a.dot", status=2)
    dlds("convert", "a.nd", "--conclusion", "B -> B", "-o", "a.v", status=1)
    assert [path.name for path in dlds.folder.iterdir()] == ["a.nd"]
    assert "Coq certificate" in dlds("convert", "a.nd", "--conclusion", "A->A", "-o", "a.v").stdout


def assumed(make):
    proof = Numbered()
    return proof.end(proof.step(proof.assume(make(proof))))


def nested(proof, depth):
    atom = formula = proof.atom("A")
    for _ in range(depth):
        formula = proof.imp(formula, atom)
    return formula


@pytest.mark.parametrize(
    ("text", "formats", "message"),
    [
        (assumed(lambda proof: proof.doubled("A", 200)), "dot xml assume", "limit of 256 MiB"),
        (identity(18), "dot", "a formula of 3145722 bytes"),
        (assumed(lambda proof: nested(proof, 10001)), "dot xml assume", "nested 10001 deep"),
        (skewed(5000), "xml", "limit of 8000000"),
    ],
    ids=["file", "label", "nesting", "cells"],
)
def test_too_large_to_read_back(dlds, text, formats, message):
    dlds.write("large.nd", text)
    for name in formats.split():
        error = dlds("convert", "large.nd", "-o", f"out.{name}", status=2).stderr
        assert message in error and ".nd" in error
        assert not (dlds.folder / f"out.{name}").exists()


@pytest.mark.release
def test_the_largest_that_is_written_is_read_back(dlds):
    dlds.write("deep.nd", assumed(lambda proof: nested(proof, 10000)))
    assert_round_trips(dlds, ["deep.nd"], ["dot", "xml"])
    dlds.write("long.nd", assumed(lambda proof: proof.atom("x" * 2092000)))
    assert_round_trips(dlds, ["long.nd"], ["dot", "xml"])
    dlds.write("longer.nd", assumed(lambda proof: proof.atom("x" * 2092001)))
    dlds("convert", "longer.nd", "--format", "dot", status=2)


def test_prove_turns_to_the_numbered_format(dlds):
    formula = " -> ".join(["x" * 1100000] * 2)
    assert "-o FILE.nd" in dlds("prove", "-", "-o", "a.dot", stdin=formula, status=2).stderr
    result = dlds("prove", "-", stdin=formula)
    assert "is written in the .nd format" in result.stderr
    dlds("check", "-", stdin=result.stdout)
