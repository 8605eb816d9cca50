"""Formulas as people type them: read as they are meant, or refused with what to write."""

import itertools
import json
import random
import re

import pytest
from support import EXAMPLES, ROOT, case_file

TYPED = ROOT / "tests/cases/typed"
LINES = [json.loads(line) for line in (TYPED / "expected.jsonl").read_text().splitlines()]
FILES = {path.name for path in TYPED.iterdir()}
SINGLE = ["->", "→", "⟶", "-->", "⊃", "imp", r"\to", r"\rightarrow", r"\supset"]
DOUBLE = ["=>", "⇒", "⟹", "==>", r"\implies", r"\Rightarrow", r"\Longrightarrow"]
MIXED = "a single and a double arrow"


@pytest.mark.parametrize("case", LINES, ids=lambda case: " ".join(case["arguments"][:3]))
def test_expected(dlds, case):
    words = [
        case_file(word[3:]) if word.startswith("../") else TYPED / word if word in FILES else word
        for word in case["arguments"]
    ]
    result = dlds(*words, *["--json"] * ("json" in case), status=case["exit"])
    if "json" in case:
        assert json.loads(result.stdout).items() >= case["json"].items()


def refusal(dlds, *words, **options):
    return dlds(*words, status=2, **options).stderr


def goal(dlds, text, *words):
    return dlds.json("prove", "-", *words, stdin=text)["formula"]


@pytest.mark.release
def test_every_single_arrow_clashes_with_every_double_one(dlds):
    for single, double in itertools.product(SINGLE, DOUBLE):
        said = refusal(dlds, "prove", f"a {single} b {double} c")
        assert f"(a {single} b) {double} c" in said and f"a {single} (b {double} c)" in said
    for arrows in (SINGLE, DOUBLE):
        assert goal(dlds, "a " + " a ".join(arrows) + " a") == " -> ".join("a" * (len(arrows) + 1))


def test_mixed_arrows_are_refused_wherever_a_formula_stands(dlds):
    mixed = "A → A ⇒ A → A"
    proof, listed = EXAMPLES / "paper-1.dot", dlds.write("list", f"B\n{mixed}\n")
    head = '<dlds version="1" root="n"><node id="n" formula="{}"/>{}</dlds>'
    for words, text in [
        (["prove", "-"], f"B, {mixed} |- C"),
        (["prove", "A", "--assume", listed], ""),
        (["check", proof, "--assume", listed], ""),
        (["check", proof, "--conclusion", mixed], ""),
        (["check", "-"], f'digraph {{ "[{mixed}]1" }}'),
        (["check", "-"], 'digraph { E; "A -> B\\n=> E" -> E }'),
        (["check", "-"], head.format(mixed, "")),
        (["check", "-"], head.format("A", f'<assume formula="{mixed}"/>')),
    ]:
        assert MIXED in refusal(dlds, *words, stdin=text)


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        ("a => b -> c", "a => (b -> c)", "(a => b) -> c"),
        ("x -> ~(a -> [b] => c) -> y", "(a -> [b]) => c", "a -> ([b] => c)"),
        ("a <-> b => a & c", "(a <-> b) => a & c", "a <-> (b => a & c)"),
        ("a -> b\n=> c <=> d", "(a -> b) => c <=> d", "a -> (b => c) <=> d"),
    ],
)
def test_both_readings_are_shown(dlds, text, first, second):
    shown = refusal(dlds, "prove", text).splitlines()[1:]
    assert shown == [f"  write {first}", f"  or    {second}"]
    assert goal(dlds, first) != goal(dlds, second) or "<=>" in text


@pytest.mark.release
def test_random_formulas_are_refused_just_when_a_chain_is_mixed(dlds):
    rng, refused = random.Random(21), 0

    def chain(depth):
        """The text, the plain formula, and whether some chain is mixed."""
        parts = [
            chain(depth - 1) if depth and rng.random() < 0.4 else ("A", "A", False)
            for _ in range(rng.randint(1, 3))
        ]
        arrows = rng.choices(["->", "=>"], k=len(parts) - 1)
        text = "".join(f"{p[0]} {a} " for p, a in zip(parts, arrows, strict=False)) + parts[-1][0]
        mixed = len(set(arrows)) > 1 or any(p[2] for p in parts)
        left, right = rng.choice(["()", "[]"])
        return left + text + right, "(" + " -> ".join(p[1] for p in parts) + ")", mixed

    for _ in range(80):
        text, plain, mixed = chain(2)
        refused += mixed
        claim = ["check", "-", "--allow-open"]
        node = '<dlds version="1" root="n"><node id="n" formula="{}"/></dlds>'
        if mixed:
            assert MIXED in refusal(dlds, "prove", text)
            assert MIXED in refusal(dlds, *claim, stdin=node.format(text))
        else:
            found = dlds.json(*claim, stdin=node.format(text))["conclusion"]
            assert found == goal(dlds, text) == goal(dlds, plain)
    assert 15 < refused < 65


def test_a_project_whose_source_mixes_arrows_still_opens(dlds):
    dlds.write("k.dot", 'digraph { "[A]" -> "B -> A" -> "A -> B -> A" }')
    dlds("generate", "k.dot", "--board", "icestick", "-o", "k")
    expected = dlds("run", "k", "--port", "absent", status=(2, 3)).stderr
    (source,) = (dlds.folder / "k").glob("source/*.dot")
    source.write_text(source.read_text().replace("A -> B -> A", "A => B -> A"))
    assert "absent" in expected
    assert dlds("run", "k", "--port", "absent", status=(2, 3)).stderr == expected


@pytest.mark.parametrize(
    "line", ["A#2", "A%2 -> B", "A//B", "(A)#2 -> B", "(A)%2", "(A)# -> B", "[A]//x", "C# and A"]
)
def test_no_reader_cuts_a_formula_short(dlds, line):
    listed = dlds.write("list", f"{line}\n")
    for words in (
        ["prove", "--file", listed],
        ["prove", "A", "--assume", listed],
        ["check", EXAMPLES / "paper-1.dot", "--assume", listed],
    ):
        said = refusal(dlds, *words)
        assert "list:1" in said and "a comment needs a space" in said


@pytest.mark.parametrize("line", ["A #2", "A\t% B", "A // B", "A// so", "(A)# so", "A\u3000#2"])
def test_every_reader_knows_the_same_comments(dlds, line):
    listed = dlds.write("list", f"#A\n{line}\n")
    assert goal(dlds, listed.read_text()) == "A"
    dlds("prove", "A", "--assume", listed)
    dlds("check", "-", "--assume", listed, stdin="digraph { A }")


def test_paths_are_not_cut_short(dlds):
    words = ["eval", EXAMPLES / "paper-1.dot", "--paths"]
    dlds(*words, "3,2,4; 3,2,4; 0,0,0; 0,0,0# the figure")
    assert "#2" in refusal(dlds, *words, "3,2,4; 3,2,4; 0,0,0; 0,0,0#2")


def test_standard_input_is_read_once(dlds):
    assert "standard input" in refusal(dlds, "prove", "-", "--assume", "-", stdin="A\n")


@pytest.mark.parametrize(
    "rest",
    [", q", ", a", ", ~q", ", (q)", ", q(x)", ",", ", unknown & q", ", [x] => q", ", unknown, q"]
    + [", file(f, a) | q", ", [x)", ", [], [], q", "#2"],
)
def test_tptp_skips_nothing_but_annotations(dlds, rest):
    problem = f"fof(a, axiom, a).\nfof(c, conjecture, a{rest}).\n"
    assert "<stdin>:2: expected" in refusal(dlds, "prove", "-", stdin=problem)


@pytest.mark.parametrize(
    "rest",
    [", c_0", ", 'c_0', ['proof']", ", inference(r, [status(thm)], [c_0 : [bind(X, $fot(1.5))]])"]
    + [", introduced(definition), []", " # why\n", "%why\n"],
)
def test_tptp_annotations(dlds, rest):
    dlds("prove", "-", stdin=f"# E\n#\nfof(c_0, axiom, a). # so\nfof(c, conjecture, a{rest}).")


@pytest.mark.parametrize(
    ("text", "words", "status"),
    [
        ("True", [], 2),
        ("~Void", [], 2),
        ("(true -> p) -> p", [], 2),
        ("p, ~p |- FALSE", [], 2),
        ("False -> p", ["--intuitionistic"], 2),
        ("fof(c, conjecture, ~false).", [], 2),
        ("False -> p", [], 1),
        ("True -> p", [], 1),
        ("False -> False", [], 0),
        ("forall False : Prop, ~False", [], 1),
    ],
)
def test_atoms_named_as_constants(dlds, text, words, status):
    result = dlds("prove", "-", *words, stdin=text, status=status)
    assert ("is an atom like any other" in result.stderr) != text.startswith("forall")
    assert bool(result.stdout) == (status != 2)


def test_a_constant_among_the_assumptions(dlds):
    listed = dlds.write("list", "p -> False\n")
    assert "write ⊥" in refusal(dlds, "prove", "~p", "--assume", listed)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("Cpq", "p -> q"),
        ("Np", "~p"),
        ("CKabAba", "a & b -> b | a"),
        ("C Cpq CNqNp", "(p -> q) -> ~q -> ~p"),
        ("(Ep1p2)", "p1 <-> p2"),
        ("Cpq, p |- q", "p -> q"),
    ],
)
def test_polish_notation_is_shown_with_arrows(dlds, text, meant):
    assert f"write '{meant}'" in refusal(dlds, "prove", text)


@pytest.mark.parametrize(("text", "status"), [("Cat", 1), ("Cut |- Cut", 0), ("Cut |- q", 1)])
def test_words_that_are_only_atoms(dlds, text, status):
    assert "Polish" not in dlds("prove", text, status=status).stderr


def test_the_grouping_of_iff_is_shown(dlds):
    for text, grouping, status in [
        ("a -> b <-> a -> b", "(a -> b) <-> (a -> b)", 0),
        ("c & (a -> a <-> a)", "(a -> a) <-> a", 1),
        ("a -> b <=> c |- a", "(a -> b) <-> c", 1),
    ]:
        assert f"read as {grouping}; Coq" in dlds("prove", text, status=status).stderr
    assert "Coq" not in dlds("prove", "(a -> b) <-> (a -> b)").stderr


@pytest.mark.parametrize(
    "text",
    [
        "a, a -> b ⊢ b",
        r"\( a,\; a \to b \vdash b \)",
        r"$$\{a, a \to b\} \vdash b$$",
        "{a, a => b}|-b",
        "a,\n a -> b # the premises\n|- b\n",
    ],
)
def test_sequents(dlds, text):
    checked = dlds.json("check", "-", stdin=dlds("prove", "-", stdin=text).stdout)
    assert (checked["conclusion"], checked["assumptions"]) == ("b", ["a", "a -> b"])


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("⊢ a", "a"),
        ("a, ~a |-", "⊥"),
        ("~[a | b] -> [[c]]", "~(a | b) -> c"),
        (r"\[ \Bigl[ a \to b \Bigr] \to \big( a \big) \]", "(a -> b) -> a"),
        ("∀ (p q : Prop) {r : Prop}, p → q", "p -> q"),
        (r"forall p:Prop, \forall q : Prop, p", "p"),
        ("forall -> p", "forall -> p"),
    ],
)
def test_ordinary_notations(dlds, text, meant):
    assert goal(dlds, text) == meant


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a |- b, c", "one conclusion"),
        ("a, b => c", "commas part the premises"),
        ("a |- b |- c", "one |-"),
        ("(a |- b)", "one |-"),
        ("a ⊨ a", "semantic consequence"),
        ("a,, b |- a", "expected an atom"),
        ("{a |- a", "'}'"),
        ("|-", "expected an atom"),
        ("[a -> b)", "']'"),
        (r"\( a $", r"'\)'"),
        ("forall n : nat, n", "quantifier"),
        ("forall p, p -> p", "quantifier"),
        ("(forall p : Prop, p) -> q", "quantifier"),
        ("![X] : p", "quantifier"),
        ("forall p : Prop, p |- p", "its first premise alone"),
    ],
)
def test_what_is_not_read(dlds, text, cause):
    assert cause in refusal(dlds, "prove", text)


def test_a_bound_atom_is_not_that_of_an_assumption(dlds):
    listed = dlds.write("list", "p\n")
    assert "list:1: p is bound" in refusal(dlds, "prove", "forall p : Prop, p", "--assume", listed)
    dlds("prove", "forall q : Prop, q -> p", "--assume", listed)


def test_a_claim_that_is_a_sequent_is_not_told_to_drop_its_premises(dlds):
    said = refusal(dlds, "check", EXAMPLES / "paper-1.dot", "--conclusion", "A |- A")
    assert re.search("premises.*--assume", said)


def test_a_claim_in_latex_with_square_brackets(dlds):
    claim = r"\( \bigl[A \to B\bigr] \to A \to B \)"
    dlds("check", EXAMPLES / "paper-1.dot", "--conclusion", claim)
