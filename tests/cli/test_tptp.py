"""dlds prove --file, on TPTP problems."""

import re

import pytest
from support import case_file

CASES_OF_OR = """% Either way, r.
fof(either, axiom, p | 'q', file('x.p', [a, b])).
/* The two
   cases. */
fof(1, hypothesis, (p => r) & (r <= q)).
fof('the goal', conjecture, r).
"""


def test_axioms_are_assumptions(dlds):
    dlds.write("cases.txt", CASES_OF_OR)
    result = dlds("prove", "--file", "cases.txt", "-o", "p.nd")
    assert result.stdout.endswith("% SZS status Theorem for cases.txt : in minimal logic\n")
    checked = dlds.json("check", "p.nd")
    assert (checked["verdict"], checked["conclusion"]) == ("accepted", "r")
    assert {"or1", "and2"} <= set(checked["assumptions"])
    dlds("prove", "--file", "cases.txt", "-o", "p.dot")
    assert dlds.json("check", "p.dot")["conclusion"].endswith(" -> or1 -> and2 -> r")


def test_a_piped_proof_is_kept_apart_from_the_status(dlds):
    result = dlds("prove", "-", stdin=CASES_OF_OR.replace("\n", "\r\n"))
    assert "% SZS status Theorem" in result.stderr
    assert dlds.json("check", "-", stdin=result.stdout)["verdict"] == "accepted"


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("fof(c, conjecture, p | ~p).", "CounterSatisfiable"),
        ("fof(c, conjecture, $true).", "Theorem"),
        ("fof(c, conjecture, $true). fof(d, conjecture, p).", "CounterSatisfiable"),
        ("fof(d, conjecture, p). fof(c, conjecture, $true).", "CounterSatisfiable"),
        (
            "cnf(a, axiom, p | q). cnf(b, axiom, ~p). cnf(c, negated_conjecture, ~q).",
            "Unsatisfiable",
        ),
        ("cnf(a, axiom, p | q). cnf(b, axiom, ~p).", "Satisfiable"),
    ],
)
def test_status(dlds, text, status):
    assert dlds.json("prove", "-", stdin=text)["szs_status"] == status
    result = dlds("prove", "-", "-o", "p.nd", stdin=text, status=int("Sat" in status))
    assert f"\n% SZS status {status} for <stdin>" in result.stdout


def test_timeout(dlds):
    places = [f"fof(a, axiom, {' | '.join(f'p{p}_{h}' for h in range(14))})." for p in range(15)]
    clashes = [f"(p{p}_{h} & p{q}_{h})" for h in range(14) for p in range(15) for q in range(p)]
    text = "\n".join([*places, f"fof(c, conjecture, {' | '.join(clashes)})."])
    assert (
        "SZS status Timeout"
        in dlds("prove", "-", "--time-limit", 0.05, stdin=text, status=2).stdout
    )


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("~ ~p => $false", "~~~p"),
        ("p <= q", "q -> p"),
        ("p <~> q", "~(p <-> q)"),
        ("(p ~| q) ~& r", "~(~(p | q) & r)"),
        ("~p & q & (r <=> 'r')", "~p & q & (r <-> r)"),
        ("'a -> b' | 'A' | imp | 'a_b'", "Q_a_20_2D_3E_20b | Q_A | Q_imp | a_b"),
    ],
)
def test_connectives_and_names(dlds, text, meaning):
    assert dlds.json("prove", "-", stdin=f"fof(c, conjecture, {text}).")["formula"] == meaning


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("fof(c, conjecture, ! [X] : p).", "! is the universal quantifier"),
        ("fof(c, conjecture, p => ? [X] : p).", "? is the existential quantifier"),
        ("fof(c, conjecture, p(a)).", "p has arguments"),
        ("cnf(c, axiom, X).", "X is a variable"),
        ("fof(c, conjecture, a = a).", "= compares terms"),
        ("fof(c, conjecture, p & q | r).", "| needs parentheses"),
        ("fof(c, conjecture, p => q => p).", "=> needs parentheses"),
        ("include('Axioms/SYN001.ax').", "include is not followed"),
        ("thf(c, conjecture, p).", "thf is a part of TPTP"),
        ("fof(c, conjectur, p).", "expected a role"),
        ("fof(c, conjecture, p)", "expected '.', but the file ends"),
        ("fof(c, axiom, p, (. fof(d, conjecture, q))).", "expected ')'"),
        ("/* fof(c, conjecture, p).", "/* is never closed"),
        ("fof(c, conjecture, " + "(" * 30000, "a formula is nested past"),
    ],
    ids=lambda value: value[:40],
)
def test_refusals(dlds, text, message):
    dlds.write("x.p", f"fof(a, axiom, p).\n{text}")
    assert f"x.p:2: {message}" in dlds("prove", "--file", "x.p", status=2).stderr


def assert_decides_iltp(dlds, wanted):
    paths = [path for path in case_file("public/iltp").glob("*.p") if wanted(path.name)]
    assert len(paths) > 50
    for path in paths:
        status = re.search(r"Status \(intuit\.\) *: (\S+)", path.read_text())[1]
        theorem = status == "Theorem" or (status == "Unsolved" and path.name < "SYJ207")
        dlds("prove", "--file", path, "--intuitionistic", "-o", "p.nd", status=int(not theorem))
        if theorem:
            dlds("check", "p.nd")


@pytest.mark.release
def test_small_problems_of_iltp(dlds):
    assert_decides_iltp(dlds, lambda name: not name.startswith("SYJ2") or name[-5:] <= "003.p")


@pytest.mark.full
@pytest.mark.release
def test_iltp_but_for_the_large_pigeonholes(dlds):
    assert_decides_iltp(dlds, lambda name: not "SYJ202+1.008" < name < "SYJ203")
