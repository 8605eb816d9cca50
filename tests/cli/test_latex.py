"""Reading bussproofs trees."""

import json

import pytest
from support import CASES, naive_check, needs_cases, random_derivation, show, to_dot
from test_terms import check_all
from test_text_forms import FORMS

# With all that the paper's Figure 1 uses.
FIGURE = r"""\documentclass{article}
\usepackage{bussproofs}\EnableBpAbbreviations%
\newcommand{\then}{\supset}
\newcommand*\why[1]{{\RL{\tiny{#1}}}}
\newcommand{\odd}[2]{\edef#1{\the\some@length}#2}
\begin{document}
\begin{figure}[t] \centering \bottomAlignProof
\AXC{\strut$[p \then q]_2$} \AXC{\strut$[p]_1$}
\why{{$\then$E}} \BIC{\strut$q$}
\why{{$\then$I$_2$}} \UIC{\strut$(p \then q) \then q$}
\why{{$\then$I$_1$}} \UIC{\strut$p \then ((p \then q) \then q)$}
\DisplayProof\hfil%
\begin{tikzpicture} \node (a) {$p_{\{p\}}$}; \end{tikzpicture}
\caption{50\% of a proof.} \end{figure}
\end{document}
"""


def identity(formula, preamble=""):
    """A tree that concludes A -> A if the formula is read as that."""
    return f"{preamble}\n\\AxiomC{{$[A]^1$}}\\UnaryInfC{{{formula}}}\\DisplayProof\n"


def test_a_figure(dlds):
    result = dlds("check", "-", "--json", stdin=FIGURE)
    assert json.loads(result.stdout)["conclusion"] == "p -> (p -> q) -> q" and not result.stderr


def test_the_papers_figure(dlds):
    needs_cases()
    paper = (CASES.parent / "paper.tex").read_text()
    macros = "".join(
        line for line in paper.splitlines(True) if line.startswith("\\newcommand*\\Rl")
    )
    start = paper.index("\\bottomAlignProof", paper.index("\\begin{figure}"))
    tree = paper[start : paper.index("\\hfil", start)]
    cut = "\\newcommand{\\imply}{\\supset}\n" + macros + tree
    for text, number in ((cut, 1), (paper, 3)):
        result = dlds.json("check", "-", "--tree", number, stdin=text)
        assert (result["verdict"], result["conclusion"]) == ("accepted", "(A -> B) -> A -> B")


READ = [
    identity(r"$A \to A$"),
    identity(r"\(A\rightarrow{}A\)"),
    identity(r"A $\supset$ A"),
    identity(r"$A~\to~A$"),
    identity("$A % B\n \\to A$"),
    identity(r"$\left(\mathit{A} \mathbin{\to} \textcolor{red}{A}\right)$"),
    identity(r"\small\ensuremath{A \;\to\; A}"),
    identity(r"$(A \to A)^1$"),
    identity(r"$\imp{A}{A}$", r"\newcommand{\imp}[2]{(#1\to#2)}"),
    identity(r"$\imp AA$", r"\def\imp#1#2{#1\to#2}"),
    identity(r"$\self$", r"\newcommand\self[1][A]{#1 \to #1}"),
    identity(r"$\self[A]$", r"\newcommand\self[1][B]{#1 \to #1}"),
    identity(r"$A \to A$", r"\let\old\to \renewcommand{\to}{\mathrel{\old}}"),
    identity(r"$\x \to A$", r"\def\x{A} {\def\x{B}} \providecommand{\x}{C}"),
    identity(r"$\x \to A$", r"\def\x{A} \begin{center}\def\x{B}\end{center}"),
    identity(r"$\x \to A$", r"\def\x{A} \iffalse \ifx ab \fi \def\x{B} \fi % \def\x{C}"),
    identity(r"$A \to A$", r"\verb|\AxiomC{$B$}| \begin{comment}\AxiomC{$B$}\end{comment}"),
    identity(r"$A \to A$") + r"\end{document} \AxiomC{$B$}\DisplayProof",
    r"\AXC{}\RL{$u$}\UIC{$A$}\LL{(any words)}\RL{$\to I^u$}\doubleLine\UIC{$A \to A$}\DP",
    r"\def\hyp#1{\AxiomC{$[#1]$}} \[ \hyp A \UnaryInfC{$A \to A$} \scalebox{.8}{\DisplayProof} \]",
    r"\newenvironment{boxed}{\hbox\bgroup}{\DisplayProof\egroup}"
    r"\begin{boxed}\AxiomC{$A$}\UnaryInfC{$A \to A$}\end{boxed}",
]
REFUSED = {
    identity(r"$A \to \hat{A}$"): r"\hat, in a formula, is neither",
    identity(r"$A \to A \phantom{\to B}$"): r"\phantom",
    identity(r"$A \to A \land B$"): "is a conjunction",
    identity(r"$A \to A$", r"\renewcommand{\to}{\land}"): "is a conjunction",
    identity(r"$\vdash A \to A$"): "sequent",
    identity(r"$A \to A$."): "bad formula",
    identity(r"$A \to A^2$"): "may be part of the formula",
    identity(r"$\mathbf{A} \to A$"): "two fonts",
    identity(r"$A_{\mathbf 1} \to A_1$"): "two fonts",
    identity(r"$A \to A 2$"): "may be part of the formula",
    identity(r"$\vdots$"): "leaves out",
    identity(r"$\x \to A$", r"\ifx ab \def\x{B} \else \def\x{A} \fi"): "too involved",
    identity(r"$\x A. \to A$", r"\def\x#1.{#1}"): "too involved",
    identity(r"$\x$", r"\def\x{\x}"): "use itself",
    identity(r"$\x$", r"\def\x{\x\x}"): "use itself",
    r"\AxiomC{$A$}\UnaryInfC{$A \to A$}\step{$B$}\DisplayProof": r"\step stands inside a tree",
    r"\AxiomC{$A$}\UnaryInfC{$A \to A$} so B \DisplayProof": "text stands inside",
    r"\AxiomC{$A$}\UnaryInfC{$A \to A$}": "does not end",
    r"\AxiomC{$A$}\UnaryInfC{$A \to A$": "never closed",
    r"\AxiomC{$B$}\AxiomC{$A$}\UnaryInfC{$A \to A$}\DisplayProof": "several parts",
    r"\AxiomC{$A$}\BinaryInfC{$A \to A$}\DisplayProof": "too few premises above",
    r"\AxiomC{}\DisplayProof": "bad formula",
    r"\Axiom$A \fCenter A$\DisplayProof": "is for sequents",
    r"\AxiomC{$\mathcal{D}_1$}\noLine\UnaryInfC{$A$}\DisplayProof": "no one tree here gives",
    r"\AxiomC{$\mathcal{D}_1$}\noLine\UnaryInfC{$B$}\DisplayProof"
    r"\AxiomC{$A$}\UnaryInfC{$A \to A$}$\mathcal{D}_1 =$\DisplayProof": "not the conclusion",
    r"\AxiomC{$\mathcal{D}_1$}\UnaryInfC{$A$}\DisplayProof"
    r"\AxiomC{$\mathcal{D}_1$}\UnaryInfC{$A$}\UnaryInfC{$A$}$\mathcal{D}_1=$\DisplayProof": "cycle",
    r"\def\unused{\AxiomC{$A$}}": "no bussproofs tree",
    r"\begin{prooftree}\hypo{A}\end{prooftree}": "bussproofs",
}


def test_what_is_read(dlds):
    for text, row in zip(READ, check_all(dlds, READ), strict=True):
        assert (row["verdict"], row.get("conclusion")) == ("accepted", "A -> A"), (text, row)


def test_what_is_refused(dlds):
    for (text, words), row in zip(REFUSED.items(), check_all(dlds, REFUSED), strict=True):
        assert row["verdict"] == "unusable" and words in row["error"], (text, row)


def test_braces_group_nothing(dlds):
    tree = r"\AxiomC{${A \to B} \to C_{1}^{\prime} \to \mathsf{p_{n+1}}$}\DisplayProof"
    assert dlds.json("check", "-", stdin=tree)["conclusion"] == "A -> B -> C_1' -> p_{n+1}"


def test_labels_are_remarks(dlds):
    tree = "\\AxiomC{$[A]^1$}\n\\RightLabel{$\\to$E$_2$}\\UnaryInfC{$A \\to A$}\\DisplayProof"
    said = dlds("check", "-", stdin=tree).stderr
    assert ":2: node 2 names the rule ⊃E, but is right by ⊃I" in said and "has the mark 2" in said


def test_several_trees(dlds):
    trees = [identity(r"$A \to A$"), identity(r"$\what$"), identity(r"$A \to B$")]
    dlds.write("paper.tex", "\\input{more}" + "".join(trees))
    result = dlds("check", "paper.tex", "--json", status=2)
    rows = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(row["verdict"], row["line"]) for row in rows] == [
        ("accepted", 2),
        ("unusable", 4),
        ("rejected", 6),
    ]
    assert result.stderr.count("other files are not read") == 1
    assert "--tree N" in dlds("convert", "paper.tex", status=2).stderr
    assert "has 3 trees" in dlds("check", "paper.tex", "--tree", "4", status=2).stderr
    dlds("sweep", "paper.tex", "--tree", "1")
    dlds("sweep", "paper.tex", "--tree", "3", status=1)


def test_forms(dlds):
    text = "% é\n\\def\\x{é}%\n\\AxiomC{$\\x \\to B$}\n\\AxiomC{é} % two\n\\BinaryInfC{$B$}\n\\DP\n"
    rows = check_all(dlds, [form(text) for form in FORMS.values()], "--allow-open")
    assert {(row["verdict"], *row["open"]) for row in rows} == {("accepted", "é -> B", "é")}


@pytest.mark.parametrize("words", [[], ["--fragment"]])
def test_writing_and_reading_back(dlds, words):
    roots = [random_derivation(seed, faulty=seed % 3 == 0, depth=6) for seed in range(24)]
    draw = ["draw", "-", "--format", "tex", "--max-nodes", "1000", *words]
    written = [dlds(*draw, stdin=to_dot(root), status=(0, 1)).stdout for root in roots]
    assert any("\\mathcal{D}" in text for text in written)
    for root, row in zip(roots, check_all(dlds, written), strict=True):
        wanted = naive_check(root)
        assert "error" not in row, row
        assert (row.get("conclusion"), sorted(row["open"])) == (show(root.formula), wanted["open"])
        assert (row["verdict"], row["tree_nodes"]) == (wanted["verdict"], wanted["tree_nodes"])


def test_atoms_read_back(dlds):
    atoms = "A1 A_1 A₁ rain x_y p' α αβ xα Ω é ⊥ p_{i,j} p_{n+1}' ϕ ς Υ".split()
    formula = " -> ".join([*atoms, "A1"])
    tree = dlds("draw", "-", "--format", "tex", stdin=dlds("prove", formula).stdout).stdout
    assert dlds.json("check", "-", stdin=tree)["conclusion"] == formula


def test_nesting_takes_no_stack(dlds):
    deep = 100_000
    tree = "\\AxiomC{" + "{" * deep + "A" + "}" * deep + "}" + "\\UIC{A}" * deep + "\\DP"
    assert dlds.json("check", "-", stdin="{" * deep + tree)["height"] == deep
