"""Input that one reading would accept, though its author meant or printed something else."""

import pytest

TREE = r"\AxiomC{$A$}\UnaryInfC{$A \to \X$}\DP"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p1 -> p1# v q", "#"),
        ("p1 -> p1#", "#"),
        ("p50 -> p50% off", "%"),
        ("(p -> p)# two -> q", "#"),
        (r"$p \to~p \to \bot$", "in LaTeX ~ is a space"),
        (r"p \land~q \to q", "in LaTeX ~ is a space"),
        ("fof(a, conjecture, p => p, [q => r]).", "in an annotation"),
        ("CPCQP", "P -> Q -> P"),
    ],
)
def test_prove_refuses(dlds, text, message):
    assert message in dlds("prove", "-", stdin=text, status=2).stderr


@pytest.mark.parametrize(
    "text",
    [
        "∅ ⊢ p → p",
        "forall A B : Prop, A -> B -> A.",
        r"~p \to ~p",
        r"\!~p \to ~p",
        "fof(a, conjecture, p => p).#c",
        "fof(a, conjecture, p => p, unknown, [was($fof(p | q))]).",
    ],
)
def test_prove_takes(dlds, text):
    assert dlds.json("prove", "-", stdin=text)["verdict"] == "accepted"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("axiom efq : False -> p\ntheorem : q := efq I", "for falsity write"),
        ("axiom 3 : CCNpNqCqp\ntheorem : A := 3", "Polish notation"),
        ("fun (A B : Prop) (x : A) (y : B) => x", "atoms need no declaration"),
        (r"\f x1. f x1# x1", "expected a term"),
        (r"\providecommand{\lor}{\to}\AxiomC{$A$}\UnaryInfC{$A \lor A$}\DP", "lor"),
    ],
)
def test_check_refuses(dlds, text, message):
    assert message in dlds("check", "-", stdin=text, status=2).stderr


@pytest.mark.parametrize(
    ("before", "meaning"),
    [
        (r"\def\X{A}{\global\def\X{B}}", "B"),
        (r"\def\X{A}{\def\X{C}\gdef\X{B}}", "B"),
        (r"\gdef\X{A}{\def\X{B}\def\X{C}}", "A"),
        (r"\def\X{B}\[\def\X{A}\]", "B"),
        (r"\def\X{B}$\def\X{A}$ $$\def\X{A}$$", "B"),
        (r"\def\X{A}{\global\advance\n by 1 \def\X{B}}", "A"),
    ],
)
def test_a_macro_has_the_scope_that_tex_gives_it(dlds, before, meaning):
    assert dlds.json("check", "-", stdin=before + TREE)["conclusion"] == f"A -> {meaning}"


@pytest.mark.parametrize(
    ("top", "root"),
    [
        (r"$[A]$\textsuperscript{1}", r"$A \hspace{1em} \to \thinspace A$"),
        (r"$[{\it A}]^{\,1}$", r"$A \to A$"),
    ],
)
def test_spacing_and_marks(dlds, top, root):
    result = dlds.json("check", "-", stdin=rf"\AxiomC{{{top}}}\UnaryInfC{{{root}}}\DP")
    assert (result["verdict"], result["conclusion"]) == ("accepted", "A -> A")
