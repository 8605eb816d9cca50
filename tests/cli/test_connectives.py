"""dlds prove with connectives other than implication."""

import random
import re

import pytest
from kripke import ATOMS, assert_refutes, forced, holds_in_small_models, is_tautology, small_models
from support import case_file

LOGICS = {"minimal": ([], ATOMS + "⊥"), "intuitionistic": (["--intuitionistic"], ATOMS)}


def random_formula(rng, leaves):
    if leaves == 1:
        formula = rng.choice([*ATOMS * 6, "⊥", "⊥", "⊤"])
    else:
        left = rng.randint(1, leaves - 1)
        sign = rng.choice(["->", "->", "->", "&", "|", "|", "<->"])
        formula = random_formula(rng, left), sign, random_formula(rng, leaves - left)
    return (formula, "->", "⊥") if rng.random() < 0.15 else formula


def spell(formula):
    if isinstance(formula, str):
        return formula
    left, sign, right = formula
    return (
        f"~{spell(left)}"
        if formula[1:] == ("->", "⊥")
        else f"({spell(left)} {sign} {spell(right)})"
    )


def read(text):
    """What dlds prints: no level of parentheses has two kinds of sign, or a negation."""
    groups = [[]]
    for token in re.findall(r"[()]|[^\s()]+", f"({text})"):
        if token == "(":
            groups.append([])
        elif token == ")":
            items = groups.pop()
            while len(items) > 1:
                items[-3:] = [tuple(items[-3:])]
            groups[-1].append(items[0])
        else:
            groups[-1].append(token)
    return groups[0][0]


def assert_faithful(result, checked, formula, names):
    """With the fresh atoms' meanings, the assumptions are valid and the goal is the user's."""
    for above, atoms, everywhere in small_models(names):
        meanings = dict(atoms)
        for name, meaning in result.get("fresh_atoms", {}).items():
            meanings[name] = forced(read(meaning), above, meanings, everywhere)
        model = above, meanings, everywhere
        assert all(forced(read(fact), *model)[0] == everywhere for fact in checked["open"])
        assert forced(read(checked["conclusion"]), *model) == forced(formula, *model)


def assert_agrees(dlds, logic, seed, count):
    words, names = LOGICS[logic]
    rng = random.Random(seed)
    candidates = [random_formula(rng, rng.randint(2, 9)) for _ in range(8 * count)]
    # Among classical tautologies the logics differ, so most of the formulas are those.
    formulas = candidates[: count // 3] + list(filter(is_tautology, candidates))[: 2 * count // 3]
    proved = 0
    for formula in formulas:
        result = dlds.json("prove", spell(formula), *words, "-o", "p.nd")
        valid = holds_in_small_models(formula, names)
        if result["verdict"] == "accepted":
            proved += 1
            checked = dlds.json("check", "p.nd")
            assert valid and checked["verdict"] == "accepted", spell(formula)
            assert_faithful(result, checked, formula, names)
        else:
            assert not valid, spell(formula)
            assert_refutes(result["countermodel"], formula, names)
    assert count / 6 < proved < count * 2 / 3


@pytest.mark.release
@pytest.mark.parametrize("logic", LOGICS)
def test_agrees_with_small_models(dlds, logic):
    assert_agrees(dlds, logic, 17, 150)


@pytest.mark.full
@pytest.mark.release
@pytest.mark.parametrize("logic", LOGICS)
def test_agrees_with_small_models_at_length(dlds, logic):
    assert_agrees(dlds, logic, 18, 1500)


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("~A & B | C -> D <-> E", "((((~A) & B) | C) -> D) <-> E"),
        ("A <-> B -> C | D & ~E", "A <-> (B -> (C | (D & (~E))))"),
        ("A | B -> C -> D & E", "(A | B) -> (C -> (D & E))"),
        ("¬A ∧ B ∨ ⊥ → ⊤ ↔ E", "~A & B | _|_ -> ⊤ <-> E"),
        (r"$\neg A \land B \lor \bot \to \top \iff E$", "~A & B | _|_ -> ⊤ <-> E"),
        (r"!A && B || C /\ D \/ E <=> F", "~A & B | C & D | E <-> F"),
    ],
)
def test_precedence_and_spellings(dlds, text, meaning):
    assert dlds.json("prove", text) == dlds.json("prove", meaning)


@pytest.mark.parametrize(
    "text", ["A & (B | C)", "~(A -> B) | ~~C", "(A <-> B) <-> C", "(A -> B) -> C & (D & E)"]
)
def test_the_formula_is_printed_as_it_was_meant(dlds, text):
    assert dlds.json("prove", text)["conclusion"] == text


@pytest.mark.parametrize("output", ["p.dot", "p.xml", "p.nd"])
def test_every_format_passes_check_and_names_the_fresh_atoms(dlds, output):
    result = dlds("prove", "A & B -> B | C", "-o", output)
    for text in (result.stdout, (dlds.folder / output).read_text()):
        assert "and1 stands for A & B" in text and "or2 stands for B | C" in text
    checked = dlds.json("check", output)
    assert checked["verdict"] == "accepted"
    if output == "p.dot":
        assert checked["conclusion"] == "(and1 -> B) -> (B -> or2) -> and1 -> or2"
    else:
        assert checked["conclusion"] == "and1 -> or2"
        assert sorted(checked["assumptions"]) == ["B -> or2", "and1 -> B"]


def test_closed(dlds):
    dlds.write("facts", "A & B  # both\n")
    proof = dlds("prove", "B", "--assume", "facts", "--closed")
    assert "and1 stands for A & B" in proof.stderr
    checked = dlds.json("check", "-", stdin=proof.stdout)
    assert (checked["conclusion"], checked["open"]) == ("(and1 -> B) -> and1 -> B", [])


def test_fresh_atoms_avoid_the_users(dlds):
    assert dlds.json("prove", "and1 -> and1' -> A & B")["verdict"] == "rejected"
    assert dlds.json("prove", "A & and1 -> and1")["fresh_atoms"] == {"and1'": "A & and1"}


def test_falsum_implies_nothing_unless_asked(dlds):
    refuted = dlds("prove", "A & ~A -> B", status=1).stdout
    assert "w0 forces A, ⊥\n" in refuted and "--intuitionistic" in refuted
    assert "classical" not in refuted
    assert "⊥ -> B" in dlds.json("prove", "A & ~A -> B", "--intuitionistic")["assumptions"]
    assert "--intuitionistic" not in dlds("prove", "A | ~A", status=1).stdout


def test_runs_longer_than_a_formula_may_be_nested(dlds):
    atoms = [f"p{i}" for i in range(12000)]
    text = f"{' & '.join(atoms)} -> ({' & '.join(reversed(atoms))}) | q"
    dlds("prove", "-", "-o", "p.nd", stdin=text)
    assert dlds.json("check", "p.nd")["verdict"] == "accepted"
    assert "without --closed" in dlds("prove", "-", "--closed", stdin=text, status=2).stderr


def test_limits(dlds):
    text = " & ".join(f"(a{i} | b{i} -> c{i})" for i in range(1500))
    assert "limit of 4000000 cases" in dlds("prove", "-", stdin=text, status=2).stderr
    for deep in ("(" * 30000, "~" * 10001 + "A", "A -> " * 10001 + "A"):
        assert "nested past the limit" in dlds("prove", "-", stdin=deep, status=2).stderr


def test_a_file_may_have_comments_and_several_lines(dlds):
    dlds.write("f.txt", "# swap\r\nA & B  % given\r\n  -> B & A\r\n".encode("utf-16"))
    assert dlds.json("prove", "--file", "f.txt")["formula"] == "A & B -> B & A"
    for text, message in [
        ("A &\nB ->\n  & A\n| B", 'f.txt:3: bad formula "  & A": expected an atom'),
        ("A &\nB ->\n\n# more\n", 'f.txt:2: bad formula "B ->": expected an atom'),
        ("# nothing\n", "f.txt: there is no formula"),
    ]:
        dlds.write("f.txt", text)
        assert message in dlds("prove", "--file", "f.txt", status=2).stderr


@pytest.mark.parametrize(
    ("text", "status", "hint"),
    [
        ("problem.p", 2, "--file problem.p"),
        ("problems/hard", 2, "--file problems/hard"),
        ("here", 1, "--file here"),
        ("CpCqp", 2, "Polish"),
        ("C p K q Np", 2, "Polish"),
        ("-> A A", 2, "Polish"),
        ("False -> A", 1, "False is an atom"),
        ("fof(a, conjecture, p).", 2, "TPTP"),
        ("∀x P", 2, "∀ is a quantifier"),
        (r"A -> \exists x A", 2, r"\exists is a quantifier"),
        ("forall x. P", 2, "forall is a quantifier"),
        ("![X]: p", 2, "quantifier"),
        ("P(x) -> P(x)", 2, "no arguments"),
        ("A and B", 2, "write & for and"),
        ("not A", 2, "write ~ for not"),
        ("A <-> B <-> C", 2, "differ in this logic"),
        ("A ⊕ B", 2, "the connectives are"),
    ],
)
def test_hints(dlds, text, status, hint):
    dlds.write("here", "A -> A")
    assert hint in dlds("prove", "--", text, status=status).stderr


@pytest.mark.parametrize("text", ["A -> A", "Cat -> Cat", "Falsehood -> Falsehood"])
def test_no_hint_without_cause(dlds, text):
    assert not dlds("prove", text).stderr


@pytest.mark.release
@pytest.mark.parametrize(
    "words",
    [
        ["exactly-one-100.p", "--intuitionistic"],
        ["iff-chain.txt"],
        pytest.param(["pigeon8.txt"], marks=pytest.mark.full),
    ],
    ids=lambda words: words[0],
)
def test_the_cases_are_proved(dlds, words):
    dlds("prove", "--file", case_file(f"formulas/{words[0]}"), *words[1:], "-o", "p.nd")
    assert dlds("check", "p.nd").stdout.startswith("p.nd: accepted")
