"""Proofs as λ-terms: reading, inference, errors and limits, and writing them back."""

import json
import random
import shutil

import pytest
from lambda_model import most_general, random_term, spell
from support import EXAMPLES, ROOT, naive_check, random_derivation, to_dot
from test_certificate import CLOSED, certify, coqc
from test_text_forms import FORMS

CASES = ROOT / "tests/cases/terms"
EXPECTED = [json.loads(line) for line in (CASES / "expected.jsonl").read_text().splitlines()]


def check_all(dlds, texts, *words):
    """The rows of one run on all the texts."""
    names = [dlds.write(f"{i}.txt", text).name for i, text in enumerate(texts)]
    lines = dlds("check", *names, *words, "--json", status=(0, 1, 2)).stdout.splitlines()
    assert len(lines) == len(texts)
    return [json.loads(line) for line in lines]


# test_normal.py refuses the tower's normal form, under a cap on memory.
QUICK = [case for case in EXPECTED if "--normalise" not in case["arguments"]]


@pytest.mark.parametrize("case", QUICK, ids=lambda case: " ".join(case["arguments"]))
def test_cases(dlds, case):
    shutil.copy(CASES / case["arguments"][1], dlds.folder)
    dlds(*case["arguments"], status=case["exit"])
    if "json" in case:
        assert dlds.json(*case["arguments"]).items() >= case["json"].items()


PROVED = {
    "\\x. x": "A -> A",
    "λx.λy.x": "A -> B -> A",
    "\\lambda x. x": "A -> A",
    "\\lambda. lambda": "A -> A",
    "\\_ x' α₁. x'": "A -> B -> C -> B",
    "fun (x y : A) (f : A => A => B) => f x y": "A -> A -> (A -> A -> B) -> B",
    "fun x : A -> C => \\y. x": "(A -> C) -> B -> A -> C",
    "\\x:¬p y:p. x y": "(p -> ⊥) -> p -> ⊥",
    "\\x:p_{i,j} --> q. x": "(p_{i,j} -> q) -> p_{i,j} -> q",
    "(\\x. x : B -> B)": "B -> B",
    "\\f. f \\x. x": "((A -> A) -> B) -> B",
    "\\K. K": "A -> A",
    "\\D1. D1": "A -> A",
    "1": "A -> B -> A",
    "DD211": "A -> A",
    "D1DD211 K": "A -> A",
    "axiom 3 : (~p -> ~q) -> q -> p theorem := D13": "A -> ((B -> ⊥) -> C -> ⊥) -> C -> B",
    "def K := \\x. x theorem := K": "A -> A",
    "def := I def i := I theorem := i": "A -> A",
    "let i := \\x. x in i i": "A -> A",
    "let i : p -> p := \\x. x in i": "p -> p",
    "\\x y. let unused := x y in y": "(A -> B) -> A -> A",
    "\\y. let k := \\x. y in k (k y)": "A -> A",
    "def i : a -> a := \\x:a. x theorem := i i": "A -> A",
    "assume a : A def i : A -> A := \\x. x theorem := i i": "B -> B",
    "assume r : R -> W def w : R -> W := \\x. r x theorem := w": "R -> W",
    "# a\n% b\n// c\n/* d\n */ \\x. -- e\n x # f": "A -> A",
    "theorem : A -- one\n -> A := I": "A -> A",
    "-- \\AxiomC{$A$}\nI": "A -> A",
}
REJECTED = [
    "def unused := \\x. x x theorem := I",
    "let unused := \\x. x x in I",
    "def wrong : a -> b := \\x. x theorem := I",
    "def p := \\x:P. x theorem : Q -> Q := p",
    "assume r : R def same : R := r theorem : Q := same",
    "assume h : p -> p theorem : q -> q := h",
    "let i : p -> p := \\x. x in i i",
    "\\y. let f := \\x. y x in f I (f K)",
    "(I : p -> q)",
    "DD2DD211DD211",
    "theorem : ((p -> q) -> p) -> p := \\f. f (\\x. x)",
]
UNUSABLE = {
    "\\x. y": "unknown name y",
    "\\x. _": "unknown name _",
    "\\_. _": "unknown name _",
    "λxy.x": "several letters",
    "SKK": "put a space between",
    "D13": "declare another digit",
    "DD21": "each D takes two",
    "D111": "each D takes two",
    "theorem : A -> A := by intro": "no tactics",
    "let f := f in I": "unknown name f",
    "(let f := I in f) f": "unknown name f",
    "(\\x. x": "expected ')', but the file ends",
    "\\x. x)": "expected a term, or the end",
    "\\x x": "after the hypotheses",
    "\\x. x#2": "expected a term, or the end",
    "I /* open": "expected a term, or the end",
    "let i := I": "expected 'in'",
    "def i := I": "theorem := TERM",
    "def i := I def i := K theorem := i": "already declared, in line 1",
    "theorem := I theorem := K": "one theorem",
    "assume A theorem := I": "a name, ':' and a formula",
    "theorem : A & B := I": "is a conjunction",
    "theorem : A -> B => A := K": "(A -> B)",
    "theorem : := I": "expected a formula",
    "(A -> B) -> A": "dlds prove",
    "\\alpha \\to \\beta": "dlds prove",
}


def test_what_terms_prove(dlds):
    rows = check_all(dlds, PROVED)
    assert [(row["verdict"], row.get("conclusion")) for row in rows] == [
        ("accepted", formula) for formula in PROVED.values()
    ]


def test_what_has_no_formula(dlds):
    for text, row in zip(REJECTED, check_all(dlds, REJECTED), strict=True):
        assert (row["verdict"], row.get("violation")) == ("rejected", "typing"), text


def test_what_is_unusable(dlds):
    for (text, words), row in zip(UNUSABLE.items(), check_all(dlds, UNUSABLE), strict=True):
        assert row["verdict"] == "unusable" and words in row["error"], text
        assert ".txt:1: " in row["error"]


def test_a_clash_is_marked(dlds):
    dlds.write("t.lam", "-- λ\ntheorem : (p → q) → r → q :=\n\tλf x. f (I x) -- why\n")
    assert dlds("check", "t.lam", status=1).stdout.splitlines()[:3] == [
        "t.lam: rejected: line 3: the marked term proves r, but p is needed there",
        "   λf x. f (I x) -- why",
        "           ^^^^^",
    ]
    row = dlds.json("check", "t.lam")
    assert row["conclusion"] == "(p -> q) -> r -> q"
    assert row["witness"].items() >= {"line": 3, "column": 10, "formula": "r"}.items()
    assert row["witness"]["expected"] == "p"


def test_the_first_cycle_is_the_one_that_is_marked(dlds):
    said = dlds("check", "-", stdin="\\x (y:p). K (x x)\n(y y)", status=1).stdout
    assert "line 1: the marked term proves A -> B, but A is needed there, and no formula" in said
    assert said.splitlines()[2].index("^") == len("  \\x (y:p). K (x ")


def test_a_long_line_is_shown_around_the_place(dlds):
    text = "\\x. " + "I " * 1000 + "nameless" + " I" * 1000
    line, mark = dlds("check", "-", stdin=text, status=2).stderr.splitlines()[1:3]
    assert len(line) < 100 and line.index("nameless") == mark.index("^" * 8)


def test_a_claim_cannot_change_a_stated_formula(dlds):
    words = ["check", "-", "--conclusion", "q -> q"]
    assert dlds.json(*words, stdin="theorem : p -> p := I")["witness"]["kind"] == "conclusion"
    scheme = "axiom all : p theorem := all"
    assert dlds.json(*words, stdin=scheme)["verdict"] == "rejected"


@pytest.mark.parametrize("command", ["sweep", "count", "flow", "compress", "export", "convert"])
def test_other_commands_read_terms(dlds, command):
    words = ["--format", "blif"] if command == "export" else []
    dlds(command, CASES / "compose.lam", *words)
    result = dlds(command, CASES / "shadowed.lam", *words, status=(1, 2))
    assert "the marked term" in result.stdout + result.stderr


def test_drawing_a_term(dlds):
    dlds("draw", CASES / "compose.lam", "-o", "a.dot")
    said = dlds("draw", CASES / "shadowed.lam", "-o", "b.dot", status=(1, 2)).stderr
    assert "the marked term" in said


def test_forms(dlds):
    text = "-- é\nassume é : é -> B  # why\ntheorem t : é -> B :=\n  fun x => é x\n"
    forms = [form(text) for form in FORMS.values()] + [text.replace("é x", "e\u0301 x")]
    assert {(row["verdict"], *row["open"]) for row in check_all(dlds, forms)} == {
        ("accepted", "é -> B")
    }


def random_texts(count):
    terms = [random_term(seed) for seed in range(count)]
    return [(spell(term, random.Random(i)), most_general(term)) for i, term in enumerate(terms)]


def test_inference_agrees_with_the_model(dlds):
    cases = random_texts(1500)
    assert 0.25 < sum(formula is None for _, formula in cases) / len(cases) < 0.75
    rows = check_all(dlds, [text for text, _ in cases])
    for (text, formula), row in zip(cases, rows, strict=True):
        assert (row["verdict"], row["conclusion"]) == (
            "accepted" if formula else "rejected",
            formula,
        ), text


@pytest.mark.release
def test_coq_accepts_the_certificates(dlds):
    cases = [case for case in random_texts(150) if case[1]]
    modules = []
    for i, (text, formula) in enumerate(cases):
        dlds.write("t.lam", text)
        certificate = certify(dlds, "t.lam")
        atoms = certificate.split("Definition certified (")[1].split(":")[0]
        modules.append(
            f"Module M{i}.\n{certificate}Check (certified : forall {atoms}: Prop, {formula}).\n"
            f"Print Assumptions certified.\nEnd M{i}.\n"
        )
    assert coqc(dlds, "".join(modules)).count(CLOSED) == len(cases)


def test_writing_and_reading_back(dlds):
    roots = [random_derivation(seed, depth=7) for seed in range(40)]
    written = [
        dlds("convert", "-", "--allow-open", "--format", "lam", stdin=to_dot(root)).stdout
        for root in roots
    ]
    assert sum("let " in text for text in written) > 5
    originals = check_all(dlds, [to_dot(root) for root in roots], "--allow-open")
    for root, original, row in zip(roots, originals, check_all(dlds, written), strict=True):
        assert (row["verdict"], sorted(row["open"])) == ("accepted", naive_check(root)["open"])
        for key in ("conclusion", "routes", "normal"):
            assert row[key] == original[key]


def test_what_is_shared_is_written_once(dlds):
    dlds("example", "fibonacci", "200", "-o", "f.nd")
    dlds("convert", "f.nd", "-o", "f.lam")
    assert (dlds.folder / "f.lam").stat().st_size < 20_000
    assert dlds.json("check", "f.lam") == dlds.json("check", "f.nd")


def trapped(levels):
    """Each lemma needs x, and is used under two binders of x's formula."""
    lines = ["assume g : T -> T -> T", "assume f : (X -> T) -> T", "assume a : X -> T"]
    lets = "let l0 := g (a x) (a x) in let l1 := g l0 l0 in "
    lets += "".join(f"let l{n + 2} := g l{n} l{n + 1} in " for n in range(levels))
    body = (
        f"g (f (\\x. {lets} g l{levels} l{levels + 1})) (f (\\x. {lets} g l{levels + 1} l{levels}))"
    )
    return "\n".join([*lines, f"theorem := {body}"])


@pytest.mark.parametrize(("levels", "normal"), [(5, True), (60, False)])
def test_a_step_that_is_shared_between_two_binders(dlds, levels, normal):
    before = dlds.json("check", "-", stdin=trapped(levels))
    text = dlds("convert", "-", "--format", "lam", stdin=trapped(levels)).stdout
    after = dlds.json("check", "-", stdin=text)
    assert len(text) < 10_000 and after["normal"] == normal
    assert (after["verdict"], sorted(after["open"])) == ("accepted", sorted(before["open"]))


def test_prove_writes_a_term(dlds):
    text = dlds("prove", "(A -> B) -> (B -> C) -> A -> C", "--format", "lam").stdout
    assert text.endswith("  \\h1 h2 h3. h2 (h1 h3)\n")
    dlds("prove", "p & q -> q | r", "-o", "p.lam")
    assert dlds.json("check", "p.lam")["verdict"] == "accepted"


@pytest.mark.parametrize("name", ["converse", "undischarged"])
def test_a_rejected_proof_does_not_become_a_term(dlds, name):
    said = dlds("convert", EXAMPLES / f"{name}.dot", "-o", "p.lam", status=1).stderr
    assert "no term" in said and not (dlds.folder / "p.lam").exists()


DEEP = 100_000
NESTED = {
    "parentheses": "(" * DEEP + "I" + ")" * DEEP,
    "arguments": "\\f x. " + "f (" * DEEP + "x" + ")" * DEEP,
    "functions": "I " * DEEP,
    "abstractions": "\\x. " * DEEP + "x",
    "bodies": "let i := I in " + "let i := i in " * DEEP + "i",
    "values": "let i := " * DEEP + "I" + " in i" * DEEP,
    "detachment": "DDD211" * (DEEP // 6) + "1",
}


@pytest.mark.parametrize("shape", NESTED)
def test_nesting_takes_no_stack(dlds, shape):
    dlds.write("deep", NESTED[shape])
    dlds("convert", "deep", "--normalise", "-o", "normal.nd")
    if shape == "arguments":
        dlds("convert", "deep", "-o", "again.lam")
        assert dlds.json("check", "again.lam")["height"] == DEEP + 2


def test_equal_instances_are_one(dlds):
    lemmas = "".join(f"def l{n + 1} := \\x. l{n} (l{n} x)\n" for n in range(2000))
    dlds.write("t.lam", f"def l0 := I\n{lemmas}theorem := l2000")
    assert "sub-derivations: 6002," in dlds("convert", "t.lam", "-o", "t.nd").stdout
    said = dlds("convert", "t.lam", "--normalise", "-o", "t.nd").stdout
    assert "sub-derivations: 2," in said


def test_formulas_stay_shared(dlds):
    text = "def pair := \\x f. f x x theorem := \\x. " + "pair (" * 200 + "x" + ")" * 200
    assert "abbreviated" in dlds.json("check", "-", stdin=text)["conclusion"]
    assert "FILE.nd" in dlds("convert", "-", "--format", "lam", stdin=text, status=2).stderr


@pytest.mark.release
@pytest.mark.parametrize(
    ("first", "step", "words"),
    [
        ("\\x f. f x x", "\\x. {0} ({0} x)", "formulas to be inferred"),
        pytest.param(
            "I",
            "\\x. K ({0} x) (K ({0} (\\y:p. x)) ({0} (\\y:q. x)))",
            "each instance",
            marks=pytest.mark.full,
        ),
    ],
)
def test_growth_is_refused(dlds, first, step, words):
    lemmas = "".join(f"def l{n + 1} := {step.format(f'l{n}')}\n" for n in range(40))
    text = f"def l0 := {first}\n{lemmas}theorem := l40"
    assert words in dlds("check", "-", stdin=text, status=2).stderr
