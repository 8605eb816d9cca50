"""A notation means the same in a DOT label, in XML, in a list of assumptions and as an operand."""

import random
import unicodedata
from xml.sax.saxutils import quoteattr

import pytest
from shapes import digraph
from support import EXAMPLES

NOTATIONS = {
    "¬A": "A -> ⊥",
    "~~A -> !B": "((A -> ⊥) -> ⊥) -> B -> ⊥",
    r"\neg (A \to B) \Rightarrow \lnot\bot": "((A -> B) -> ⊥) -> ⊥ -> ⊥",
    "_|_ --> (⊥ ==> (A –> B ⇾ C))": "⊥ -> ⊥ -> A -> B -> C",
    r"p_{1} \longrightarrow (p_{ 12 }' \Longrightarrow p_{i, j+1})": "p_1 -> p_12' -> p_{i,j+1}",
    r"$\left(\varphi \,\supset\, \lambda_{\rho}\right) \rightarrow \Gamma$": "(φ -> λ_ρ) -> Γ",
    "e\u0301 -> \u212b -> \u1112\u1161\u11ab -> A’": "é -> Å -> 한 -> A'",
    "a\u0307\u0323 -> p₁ -> not": "\u1ea1\u0307 -> p₁ -> not",
}


def as_dot(text):
    return digraph(f'n [label="{text}"]')


def as_xml(text):
    return f'<dlds version="1" root="n"><node id="n" formula={quoteattr(text)}/></dlds>'


@pytest.mark.parametrize("text", NOTATIONS)
def test_notations_work_alike_everywhere(dlds, text):
    meant = NOTATIONS[text]
    dlds.write("list", text)
    dlds.write("plain", meant)
    for proof in (as_dot(text), as_dot(text.replace("\\", "\\\\")), as_xml(text)):
        result = dlds.json("check", "-", "--assume", "plain", stdin=proof)
        assert (result["verdict"], result["conclusion"]) == ("accepted", meant)
    dlds("check", "-", "--assume", "list", "--conclusion", text, stdin=as_dot(meant))
    proved = dlds("prove", f"({text.strip('$')}) -> {meant}").stdout
    dlds("check", "-", "--conclusion", f"({meant}) -> {meant}", stdin=proved)


def test_falsum_implies_nothing(dlds):
    result = dlds.json("check", "-", stdin=digraph('"[⊥]" -> A -> "⊥ -> A"'))
    assert result["witness"]["kind"] == "ill_formed"


def test_names_are_composed_as_python_composes_them(dlds):
    rng = random.Random(1)
    letters = "aeoAα\u03ccи\u0439\u212b\u1112\u1161\u11ab\u304b\u0915\u0958"
    marks = "\u0301\u0306\u0308\u0323\u0327\u0344\u093c\u3099"
    atoms = [rng.choice(letters) + "".join(rng.choices(letters + marks, k=5)) for _ in range(300)]
    text = " -> ".join(atoms)
    for proof in (as_dot(text), as_xml(text)):
        result = dlds.json("check", "-", stdin=proof)
        assert result["conclusion"] == unicodedata.normalize("NFC", text)


def test_a_node_may_be_named_in_both_forms(dlds):
    dot = digraph('é [label="[A]"]', 'e\u0301 -> "A -> A"')
    assert dlds.json("check", "-", stdin=dot)["verdict"] == "accepted"


REFUSED = {
    "A & B": "& is a conjunction",
    r"A \/ B": r"\/ is a disjunction",
    "(A or B)": "or is a disjunction",
    "A <-> B": "<-> is an equivalence",
    "A ← B": "from right to left",
    "∀x": "is a quantifier",
    "A ⊢ B": "makes a sequent",
    "□A": "another connective",
    "A ⟶\u0338B": "expected an atom",
    r"A \frob B": r"\frob is no LaTeX command",
    "p_{1}2": 'before "2"',
    "p_{1 2}": 'before "{1 2}"',
    "A¬": 'before "¬"',
    "$A": "'$'",
    "~" * 20001 + "A": "limit of 10000",
}


@pytest.mark.parametrize("text", REFUSED, ids=lambda text: text[:20])
def test_a_refusal_names_the_cause(dlds, text):
    dlds.write("list", text)
    said = [dlds("check", "-", "--assume", "list", stdin=as_dot("A"), status=2).stderr]
    said.append(dlds("check", "-", "--conclusion", text, stdin=as_dot("A"), status=2).stderr)
    said.append(dlds("check", "-", stdin=as_xml(text), status=2).stderr)
    if text != "p_{1}2":  # in a label, that 2 is a mark
        said.append(dlds("check", "-", stdin=as_dot(text), status=2).stderr)
    assert all(REFUSED[text] in message for message in said), said


@pytest.mark.parametrize(
    ("one", "other", "hint"),
    [
        ("\u0410", "A", "the Cyrillic letter U+0410"),
        ("φB", "φ\u0392", "the Greek letter U+0392"),
        ("𝐴", "A", "the mathematical letter U+1D434"),
        ("p_1", "p₁", "the subscript U+2081"),
    ],
)
def test_look_alike_atoms_differ_with_a_hint(dlds, one, other, hint):
    dlds.write("list", other)
    for proof, words in [
        (digraph(f'"[{one}]" -> "{other} -> {other}"'), []),
        (as_xml(f"{one} -> {other}"), []),
        (as_dot(one), ["--assume", "list"]),
        (as_dot(one), ["--conclusion", other]),
    ]:
        assert dlds("check", "-", *words, stdin=proof, status=1).stderr.count(hint) == 1


def test_atoms_that_look_different_get_no_hint(dlds):
    proof = as_dot("α -> a -> é -> e -> p_1 -> p1 -> Б")
    assert dlds("check", "-", "--allow-open", stdin=proof).stderr == ""


def test_no_comment_starts_inside_a_word(dlds):
    for line in ("A#1 -> B", "A%B", "A//B", "A# -> B"):
        dlds.write("list", f"# facts\n{line}\n")
        said = dlds("check", "-", "--assume", "list", stdin=as_dot("A"), status=2).stderr
        assert f'list:2: bad formula "{line}"' in said
    for line in ("A #1 -> B", "(A)% fact", "A// fact"):
        dlds.write("list", line)
        dlds("check", "-", "--assume", "list", stdin=as_dot("A"))


FOREIGN = {
    "a TPTP problem": "% Status : Theorem\n\nfof(con, conjecture, (p => p)).\n",
    "a Lean file": "-- K\n\ntheorem k (a b : Prop) : a → b → a := fun x _ => x\n",
    "a Coq file": "(* I *)\n\nTheorem i : forall A : Prop, A -> A.\nProof. auto. Qed.\n",
    "a LaTeX file": "% I\n\n\\begin{document}\n\\infer{A}{}\n",
    "a Metamath database": "\n\nid $p |- ( ph -> ph ) $= ? $.\n",
}


@pytest.mark.parametrize("kind", FOREIGN)
def test_a_foreign_file_is_named(dlds, kind):
    dlds.write("other", FOREIGN[kind])
    said = dlds("check", "other", status=2).stderr
    assert f"other:3: not a DOT graph: this looks like {kind}" in said
    assert kind in dlds("check", "-", "--assume", "other", stdin=as_dot("A"), status=2).stderr


def test_a_formula_is_no_proof(dlds):
    assert "dlds prove" in dlds("check", "-", stdin="A -> A\n", status=2).stderr


def test_a_broken_graph_is_not_taken_for_a_foreign_file(dlds):
    said = dlds("check", "-", stdin="digraph {\nlemma -> -> b\n}", status=2).stderr
    assert ":2: not a DOT graph: syntax error" in said


def test_a_dlds_drawn_in_dot_is_named(dlds):
    edges = 'A -> "B -> A" -> "A -> B -> A"', '"A -> B -> A" -> "B -> A"'
    for proof in (
        digraph(edges[0], edges[1] + " [ancestor=True]"),
        digraph(edges[0], edges[1] + ' [color=blue, label="0"]'),
        dlds("draw", EXAMPLES / "paper-2.dot", "--view", "dlds", "--format", "dot").stdout,
    ):
        said = dlds("check", "-", stdin=proof, status=2).stderr
        assert "a DLDS" in said and "drawn in DOT" in said
