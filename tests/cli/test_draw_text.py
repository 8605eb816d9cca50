"""dlds draw as text, for a paper, and of a countermodel. tests/page/ opens its page."""

import json
import os
import pty
import re
import subprocess

import pytest
from support import EXAMPLES, naive_check, random_derivation, show, to_dot

PAPER_1, ESCAPE = EXAMPLES / "paper-1.dot", EXAMPLES / "escape.dot"
PEIRCE = "((A -> B) -> A) -> A"


def as_text(dlds, *words, **options):
    return dlds("draw", *words, "--format", "text", **options).stdout


def test_a_lemma_is_written_once(dlds):
    assert as_text(dlds, ESCAPE).partition("\n\n")[2] == (
        "* ((A ⊃ B) ⊃ B ⊃ C) ⊃ (A ⊃ B) ⊃ C   by ⊃I 2\n"
        "* └ (A ⊃ B) ⊃ C   by ⊃I 1\n"
        "*   └ C   by ⊃E\n"
        "*     ├ B   by lemma 1\n"
        "      └ B ⊃ C   by ⊃E\n"
        "        ├ A ⊃ B   by ⊃I 3\n"
        "        │ └ B   by lemma 1\n"
        "        └ [(A ⊃ B) ⊃ B ⊃ C] 2\n"
        "\nLemma 1:\n"
        "* B   by ⊃E\n"
        "* ├ A   OPEN\n"
        "  └ [A ⊃ B] 1\n"
    )
    assert "├ A   assumed" in as_text(dlds, ESCAPE, "--allow-open")
    assert "A   WRONG: ⊃E of A -> B needs A" in as_text(dlds, EXAMPLES / "converse.dot")


def test_a_term_is_drawn_only_if_it_has_a_formula(dlds):
    assert "\nA ⊃ B ⊃ A   by ⊃I" in as_text(dlds, "-", stdin="\\x y. x")
    for name in ("p.svg", "p.html"):
        assert "no derivation" in dlds("draw", "-", "-o", name, stdin="\\x. x x", status=2).stderr


def unfold(trees, number=0, indent=0):
    """The depth and the formula of each line, with the lemmas written out."""
    for line in trees[number].splitlines()[bool(number) :]:
        margin, formula, lemma = re.match(
            r"([* │├└]*)\[?(.*?)(?:\] \d+$|   by lemma (\d+)|   )", line
        ).groups()
        depth = indent + len(margin) // 2 - trees[0].startswith("*")
        yield from unfold(trees, int(lemma), depth) if lemma else [(depth, formula)]


def test_seeded_proofs_as_text(dlds):
    def walk(node, depth):
        yield depth, show(node.formula).replace("->", "⊃")
        for premise in node.premises:
            yield from walk(premise, depth + 1)

    for seed in range(20):
        root = random_derivation(seed, faulty=seed % 2, depth=6)
        caption, *trees = as_text(dlds, "-", stdin=to_dot(root)).split("\n\n")
        expected = naive_check(root)
        assert caption.lower().startswith(expected["verdict"])
        assert sorted(unfold(trees)) == sorted(walk(root, 0))
        if expected["ill_formed"] == "0":
            opened = re.findall(r"^[* │├└]*(.*)   OPEN", "\n".join(trees), re.M)
            assert {formula.replace("⊃", "->") for formula in opened} == set(expected["open"])


def on_a_terminal(dlds, *words):
    ours, its = pty.openpty()
    with subprocess.Popen([dlds.program, *map(str, words)], stdout=its, cwd=dlds.folder) as process:
        os.close(its)
        output = b""
        try:
            while part := os.read(ours, 4096):
                output += part
        except OSError:  # how Linux says that the other end has closed
            pass
    os.close(ours)
    assert process.returncode == 0
    return output.decode().replace("\r", "")


def test_a_terminal_gets_text_and_a_part_of_a_large_proof(dlds):
    assert on_a_terminal(dlds, "draw", PAPER_1) == as_text(dlds, PAPER_1)
    dlds("example", "fibonacci", 300, "-o", "f.nd")
    part, whole = on_a_terminal(dlds, "draw", "f.nd"), as_text(dlds, "f.nd")
    assert "--max-nodes shows more" in part and "more levels" in part and part.count("\n") < 100
    assert "Shown" not in whole and whole.count("by ⊃I") == 300
    assert max(len(re.match("[ │├└]*", line)[0]) for line in whole.splitlines()) <= 48


@pytest.mark.parametrize("name", ["p.txt", "p.html"])
def test_a_file_is_replaced_only_while_it_is_ours(dlds, name):
    for _ in range(2):
        dlds("draw", PAPER_1, "-o", name)
    file = dlds.folder / name
    assert "2 of 2 routes hold" in file.read_text()
    file.write_text(file.read_text() + "mine")
    assert "edited" in dlds("draw", PAPER_1, "-o", name, status=2).stderr


def page_data(dlds, *words, **options):
    page = dlds("draw", *words, "--format", "html", **options).stdout
    return json.loads(re.search('type="application/json">([^<]*)</script>', page)[1])


def test_a_page_is_told_what_check_and_eval_say(dlds):
    for seed in range(10):
        root = random_derivation(seed, faulty=seed % 2, depth=4)
        file = dlds.write("<p>.dot", to_dot(root))
        data, checked = page_data(dlds, file), dlds.json("check", file)
        assert data["file"] == "<p>.dot" and data["accepted"] == (checked["verdict"] == "accepted")
        assert data["accepted"] or data["failures"][0]["reason"] == checked["witness"]["reason"]
        outcomes = [route["outcome"] for route in data["grid"]["routes"]]
        assert all(outcomes.count(k) == int(checked[k]) for k in ("ill_formed", "undischarged"))
        route = data["grid"]["routes"][data["grid"]["first"]]
        deps = dlds.json("eval", file, "--route", route["number"])["deps"]
        assert route["vectors"][-1] == deps or (deps is None and "invalid" in route["slots"])


def test_the_failures_among_many_hypotheses(dlds):
    """Each of 150 hypotheses is discharged in one branch, and every third is open in the other."""
    nodes, top = ['q0 [label="Q"]'], "q0"
    for i in range(1, 151):
        nodes += [f'in{i} [label="P{i}"] lift{i} [label="P{i} -> P{i}"] in{i} -> lift{i}']
        sides = [(f"lift{i}", f"(P{i} -> P{i})"), (f"out{i}", f"P{i}")][: 1 + (i % 3 == 0)]
        nodes += [f'out{i} [label="P{i}"]'] * (i % 3 == 0)
        for side, formula in sides:
            nodes += [
                f'a{side} [label="{formula} -> Q -> Q"] b{side} [label="Q -> Q"]',
                f'c{side} [label="Q"]',
                f"{{a{side} {side}}} -> b{side} {{b{side} {top}}} -> c{side}",
            ]
            top = f"c{side}"
    assumed = "".join(f"(P{i} -> P{i}) -> Q -> Q\nP{i} -> Q -> Q\n" for i in range(1, 151))
    dlds.write("p.assume", assumed + "Q\n")
    data = page_data(dlds, "-", "--assume", "p.assume", stdin="digraph {" + "\n".join(nodes) + "}")
    names = data["names"].split("\n")
    assert {names[f["node"]] for f in data["failures"]} == {f"out{i}" for i in range(3, 151, 3)}
    assert data["grid"] is None


def test_a_fragment_for_a_paper(dlds):
    result = dlds("draw", PAPER_1, "--fragment", "--no-caption")
    printed = [line for line in result.stdout.splitlines() if line and line[0] != "%"]
    assert printed[0].startswith("\\AxiomC") and not result.stderr
    assert printed[-1] == "\\begin{center}\\DisplayProof\\end{center}"
    lit = dlds("draw", ESCAPE, "--fragment", "--witness").stdout
    assert "\\definecolor{fault}" in lit and "Rejected by dlds" in lit and "document" not in lit


def test_a_whole_tree_has_its_long_conclusion_whole(dlds):
    dlds("example", "fibonacci", 20, "-o", "f.nd")
    assert "\\cdots" not in dlds("draw", "f.nd", "--fragment").stdout
    assert "\\cdots" in dlds("draw", "f.nd", "--fragment", "--max-nodes", 30).stdout


@pytest.mark.parametrize("words", [["--format", "tex"], ["--format", "text"], ["--format", "dot"]])
def test_without_a_caption(dlds, words):
    result = dlds("draw", ESCAPE, "--witness", "--no-caption", *words)
    assert not re.search("^[^%\n]*(Rejected|at fault|node a)", result.stdout, re.M)
    assert "the proof is rejected" in result.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--view", "grid", "--format", "text"], "proof view"),
        (["--view", "dlds", "-o", "p.html"], "draw this as .svg"),
        (["--no-caption", "-o", "p.html"], "always gives the verdict"),
        (["--fragment", "-o", "p.svg"], "--fragment is for .tex"),
        (["--view", "grid", "-o", "p.html"], "up to 40 columns"),
    ],
)
def test_options_that_do_not_go_together(dlds, words, message):
    dlds("example", "fibonacci", 30, "-o", "f.nd")
    assert message in dlds("draw", "f.nd", *words, status=2).stderr


@pytest.mark.parametrize(
    "words", [[PEIRCE], ["~A | ~~A", "--intuitionistic"], ["_|_ -> α"], ["(A -> B) | (B -> A)"]]
)
def test_a_countermodel(dlds, words):
    result = dlds.json("prove", *words)
    dot = dlds("draw", "-", "--format", "dot", stdin=json.dumps(result)).stdout
    atoms = dict(re.findall(r"^  w(\d+) \[.*<br/>(.*?)>", dot, re.M))
    for w, world in enumerate(result["countermodel"]):
        assert set(atoms.pop(str(w)).split(", ")) == set(world["atoms"] or "∅")
        assert list(map(int, re.findall(rf"^  w{w} -> w(\d+)", dot, re.M))) == world["successors"]
    assert not atoms and f"Not provable in {result['logic']} logic" in dot
    subprocess.run(["dot", "-Tplain"], input=dot.encode(), capture_output=True, check=True)
    saved = dlds.write("m.json", json.dumps(result, indent=2, ensure_ascii=False).encode("utf-16"))
    assert as_text(dlds, saved) == dlds("prove", *words, status=1).stdout


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"formula": "A -> A"}, "no Kripke model in which A -> A fails"),
        ({"countermodel": []}, "no Kripke model"),
        ({"countermodel": [{"atoms": [], "successors": []}]}, "no Kripke model"),
        ({"countermodel": [{"atoms": [], "successors": [-1]}]}, "no world of the model"),
        ({"countermodel": [{"atoms": [1], "successors": []}]}, "needs a list of atoms"),
        ({"countermodel": [{}] * 2001}, "past the limit of 2000"),
        ({"logic": None}, "holds no countermodel"),
    ],
)
def test_a_countermodel_is_checked_again(dlds, change, message):
    changed = json.dumps(dlds.json("prove", PEIRCE) | change)
    assert message in dlds("draw", "-", "-o", "m.dot", stdin=changed, status=2).stderr


def test_what_a_countermodel_cannot_be_drawn_from_or_as(dlds):
    words, result = (dlds("prove", PEIRCE, *more, status=1).stdout for more in ([], ["--json"]))
    for stdin, options, message in [
        (words, [], "give --json"),
        (result[:-9], [], "<stdin>:1: "),
        (result, ["--witness"], "--witness is for a proof"),
        (result, ["-o", "m.html"], "is drawn as .svg"),
    ]:
        assert message in dlds("draw", "-", *options, stdin=stdin, status=2).stderr
