"""dlds draw. Most tests read the DOT that Graphviz is given."""

import html
import re
import struct
import subprocess
import xml.etree.ElementTree as ET
import zlib

import pytest
from support import (
    EXAMPLES,
    ROOT,
    case_file,
    naive_check,
    random_derivation,
    to_dot,
)

PAPER_1, PAPER_2 = EXAMPLES / "paper-1.dot", EXAMPLES / "paper-2.dot"
LIT, FAULT = 'fillcolor="#fff1d0"', 'fillcolor="#fde0e0"'
VIEWS = ["proof", "dlds", "grid"]


def source(dlds, file, *words, **options):
    return dlds("draw", file, "--format", "dot", *words, **options).stdout


def labels(dot, look):
    """The labels, as plain text, of the nodes that have this look."""
    found = re.findall(r'label=(?:<(.*)>|"(.*?)"),.*' + re.escape(look), dot)
    plain = (re.sub("<.*?>", "", (a or b).replace("<br/>", " ")) for a, b in found)
    return [html.unescape(label).strip() for label in plain]


def svg_text(path):
    return [element.text for element in ET.parse(path).iterfind(".//{*}text")]


@pytest.mark.slow
def test_images_are_sound_and_can_be_drawn_again(dlds):
    for name in ["é 1.svg", "p.png", "p.PDF", "p.dot", "p.tex"] * 2:
        dlds("draw", PAPER_1, "-o", name)
    assert "(A ⊃ B) ⊃ A ⊃ B" in svg_text(dlds.folder / "é 1.svg")
    png, kinds = (dlds.folder / "p.png").read_bytes()[8:], []
    while png:
        end = 8 + struct.unpack(">I", png[:4])[0]
        assert struct.pack(">I", zlib.crc32(png[4:end])) == png[end : end + 4]
        kinds.append(png[4:8])
        png = png[end + 4 :]
    assert kinds[-2:] == [b"tEXt", b"IEND"]
    pdf = (dlds.folder / "p.PDF").read_bytes()
    offset = int(re.search(rb"\nstartxref\n(\d+)\n%%EOF\n$", pdf)[1])
    assert re.match(rb"xref|\d+ 0 obj", pdf[offset:])


def test_the_dlds_of_the_papers_second_example(dlds):
    dot = source(dlds, PAPER_2, "--view", "dlds")
    paths = re.findall(r'label="\[(.*?)]", dir=back', dot)
    assert sorted(paths) == ["0;1", "0;2", "1;1", "1;2", "2"]
    assert sorted(re.findall(r"<b>(\d)</b>", dot)) == ["1", "1", "2", "2"]
    assert dot.count("rank=same") == 8
    assert 'ground [label=" 0000000000000"]' in dot
    assert "dir=back" not in source(dlds, PAPER_2, "--view", "dlds", "--share")
    # The manual's picture is this one.
    drawn = svg_text(ROOT / "docs/paper-2.svg")
    assert all(f"[{path}]" in drawn for path in paths)


def test_bitstrings_that_a_file_leaves_out_are_worked_out(dlds):
    stated = dlds("compress", PAPER_1).stdout
    bare = re.sub(r' deps="\w+"', "", stated)
    assert bare != stated
    drawn = [source(dlds, "-", "--view", "dlds", stdin=text) for text in (stated, bare)]
    assert drawn[0] == drawn[1]


@pytest.mark.parametrize("view", ["proof", "dlds"])
def test_witness(dlds, view):
    words = [EXAMPLES / "escape.dot", "--view", view, "--witness"]
    dot = source(dlds, *words)
    assert labels(dot, FAULT) == ["A"]
    assert set(labels(dot, LIT)) == {"B", "C", "(A ⊃ B) ⊃ C", "((A ⊃ B) ⊃ B ⊃ C) ⊃ (A ⊃ B) ⊃ C"}
    dlds.write("a.assume", "A\n")
    for allow in (["--allow-open"], ["--assume", "a.assume"]):
        dot = source(dlds, *words, *allow)
        assert "Accepted" in dot and LIT not in dot and FAULT not in dot
    wrong = source(dlds, EXAMPLES / "converse.dot", "--view", view, "--witness")
    assert labels(wrong, FAULT) == ["A"] and "does not follow" in wrong


def test_grid_with_an_assignment(dlds):
    dot = source(dlds, PAPER_1, "--paths", "3,2,4; 3,2,4; 0,0,0; 0,0,0")
    assert labels(dot, LIT) == ["token 1000", "token 0100", "⊃E 1100", "⊃I 0100", "⊃I 0000"]
    assert "genuine" in dot
    dot = source(dlds, PAPER_1, "--paths", "3:2,0:0,0:0; 0:0,0:0,0:0; 0:0,0:0,0:0; 9:9,0:0,0:0")
    assert labels(dot, FAULT) == ["invalid"] and "ill-formed" in dot


def test_grid_with_a_route(dlds):
    drawn = [labels(source(dlds, PAPER_1, "--view", "grid", "--route", k), LIT) for k in (0, 1)]
    assert drawn == [
        ["hypothesis 0100", "⊃E 0100", "⊃I 0100", "⊃I 0000"],
        ["hypothesis 1000", "⊃E 1000", "⊃I 0000", "⊃I 0000"],
    ]


def read_bussproofs(tex):
    """The number of nodes in each tree, with those of the trees that it names."""
    arity = {"Axiom": 0, "UnaryInf": 1, "BinaryInf": 2, "TrinaryInf": 3}
    trees = []
    for tree in tex.split("\\begin{document}")[1].split("\\fitproof")[:-1]:
        stack = []
        for command, content in re.findall(r"\\(\w+)C\{(.*)", tree):
            premises = [stack.pop() for _ in range(arity[command])]
            lemma = re.fullmatch(r"\$\\mathcal\{D}_\{(\d+)}\$}", content)
            stack.append([int(lemma[1])] if lemma else [None, *sum(premises, [])])
            assert len(stack) <= 14 and content.count("{") + 1 == content.count("}")
        assert len(stack) == 1
        trees.append(stack[0])

    def size(tree):
        return sum(1 if node is None else size(trees[node]) - 1 for node in tree)

    return size(trees[0])


def test_seeded_proofs_in_every_view(dlds):
    for seed in range(8):
        root = random_derivation(seed, faulty=seed % 2, depth=6)
        file, expected = dlds.write("p.dot", to_dot(root)), naive_check(root)
        tex = dlds("draw", file, "--format", "tex", "--witness", "--max-nodes", 999).stdout
        assert read_bussproofs(tex) == int(expected["tree_nodes"])
        read_bussproofs(dlds("draw", file, "--format=tex", "--route=0", "--max-nodes=10").stdout)
        for view in VIEWS:
            dot = source(dlds, file, "--view", view, "--witness", "--max-nodes", 10)
            assert (FAULT in dot) == (expected["verdict"] == "rejected")
            subprocess.run(["dot", "-Tplain"], input=dot.encode(), capture_output=True, check=True)


def test_tex_of_the_papers_first_example(dlds):
    tex = dlds("draw", PAPER_1, "--format", "tex").stdout
    assert "\\AxiomC{$[A]_{1}$}\n\\AxiomC{$[A \\supset B]_{2}$}\n" in tex
    assert "I$_{2}$}\n\\UnaryInfC{$(A \\supset B) \\supset A \\supset B$}" in tex
    odd = dlds("prove", "α_x' -> A12 -> A_12 -> α_x'").stdout
    tex = dlds("draw", "-", "--format", "tex", stdin=odd).stdout
    assert "\\mathit{A12} \\supset A_{12} \\supset \\mathit{\\alpha \\_x{}'}" in tex


def test_a_drawn_proof_reads_back(dlds):
    assert dlds.json("check", "-", stdin=source(dlds, PAPER_2)) == dlds.json("check", PAPER_2)


@pytest.mark.parametrize("view", VIEWS)
def test_a_large_proof_is_shown_in_part(dlds, view):
    dlds("example", "fibonacci", 100, "--open", "-o", "f.xml")
    for words in ([], ["--route", 10**19], ["--witness"]):
        dot = source(dlds, "f.xml", "--view", view, *words)
        assert "Shown: " in dot and dot.count("label=") < (350 if view == "dlds" else 250)
    assert len(labels(dot, FAULT)) == 1 and "A1 at node" in dot


@pytest.mark.release
def test_the_largest_public_proof(dlds):
    file = case_file("public/ArvoreProvadoGrafo.dot")
    dot = source(dlds, file, "--assume", file.with_suffix(".assume"), "--witness")
    assert labels(dot, FAULT) in (["X10v5"], ["X10v9"])


def names(dot):
    """The names that stand beside nodes, and whether each node is at fault."""
    found = re.findall(r"^(.*), xlabel=<<font[^>]*>node (.*?)&nbsp;", dot, re.M)
    return {name: FAULT in line for line, name in found}


@pytest.mark.parametrize("view", VIEWS)
def test_the_nodes_that_the_caption_names_show_their_names(dlds, view):
    dot = source(dlds, EXAMPLES / "converse.dot", "--view", view, "--witness")
    assert names(dot) == {"slip": True, "major": False, "minor": False}
    assert names(source(dlds, EXAMPLES / "escape.dot", "--view", view, "--witness")) == {"a": True}
    assert not names(source(dlds, PAPER_1, "--view", view, "--route", 0))


@pytest.mark.parametrize("view", VIEWS)
def test_every_picture_gives_the_verdict(dlds, view):
    dot = source(dlds, PAPER_1, "--view", view)
    assert ">Accepted: 2 of 2" in dot and "Conclusion: (A ⊃ B) ⊃ A ⊃ B" in dot
    assert "Checked by the host" in dot
    assert ">Rejected: 2 of 2" in source(dlds, EXAMPLES / "converse.dot", "--view", view)
    assert ">Rejected: it concludes" in source(dlds, PAPER_1, "--view", view, "--conclusion", "A")
    assumed = source(dlds, EXAMPLES / "escape.dot", "--view", view, "--allow-open")
    assert "rests on 1 assumption." in assumed


def test_tex_gives_the_verdict_in_print(dlds):
    for words, verdict in (([], "Accepted"), (["--conclusion", "A"], "Rejected")):
        tex = dlds("draw", PAPER_1, "--format", "tex", *words).stdout
        assert verdict in tex.partition("\\begin{document}")[2]


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("words", [[], ["--witness"]])
def test_the_key_has_the_colours_that_are_used(dlds, view, words):
    dot = source(dlds, EXAMPLES / "escape.dot", "--view", view, *words)
    fills = set(re.findall(r'^  [nc]\d+ \[.*fillcolor="(#\w+)"', dot, re.M))
    assert set(re.findall(r'bgcolor="(#\w+)"', dot)) == fills
    assert ("ancestor edge, with" in dot) == (view == "dlds")


def test_a_sample_of_the_key_stands_before_its_words(dlds):
    result = dlds("draw", EXAMPLES / "paper-2.dot", "--view", "dlds", "-o", "p.svg")
    picture = (dlds.folder / "p.svg").read_text()
    corners, words = re.search(
        r'points="([^"]*)"/>\n<text[^>]* x="(.*?)".*>hypothesis<', picture
    ).groups()
    right = max(float(corner.split(",")[0]) for corner in corners.split())
    assert 0 < float(words) - right < 20
    assert "warning" not in result.stderr.lower()


@pytest.mark.parametrize("words", [[], ["--route", 50]])
@pytest.mark.parametrize("most", [12, 30])
@pytest.mark.parametrize("file", ["f.dot", "f.xml"])
def test_a_cropped_dlds_has_ancestor_edges_and_all_the_nodes_allowed(dlds, file, most, words):
    dlds("example", "fibonacci", 12, "--open", "-o", "f.dot")
    dlds("compress", "f.dot", "-o", "f.xml")
    dot = source(dlds, file, "--view", "dlds", "--max-nodes", most, *words)
    nodes = set(re.findall(r"^  (n\d+) \[label", dot, re.M))
    assert len(nodes) == most and f"Shown: {most} of" in dot
    assert "dir=back" in dot and "--share" not in dot
    assert set(re.findall(r"\bn\d+\b(?= ->| \[)", dot)) == nodes


def test_a_cropped_chain_is_shown_as_far_as_allowed(dlds):
    steps = "".join(f'n{i} [label="A"]; n{i} -> n{i - 1}; ' for i in range(1, 200))
    chain = dlds.write("chain.dot", f'digraph {{ n0 [label="A"]; {steps} n199 [label="[A]"] }}')
    for words in ([], ["--witness"]):
        dot = source(dlds, chain, "--view", "dlds", "--max-nodes", 40, *words)
        assert "Shown: 40 of 200" in dot
        assert sum(map(int, re.findall(r"⋮ (\d+) more", dot))) in (159, 160)
        assert len(re.findall(r"^  n\d+ -> n\d+ ", dot, re.M)) == 38


def test_tex_of_falsum_and_subscripts(dlds):
    proof = 'digraph { a [label="p_{i-1,j} -> ⊥"] }'
    tex = dlds("draw", "-", "--format", "tex", stdin=proof).stdout
    assert "{\\{}i{-}1{,}j{\\}}} \\supset \\mathit{\\bot }" in tex


def test_an_invalid_dlds_is_drawn_with_its_fault(dlds):
    chain = "".join(
        f'<node id="n{i}" formula="A"/><edge from="n{i}" to="n{i - 1}"/>' for i in range(1, 200)
    )
    for fault, condition in [('n90" to="n89', "simplicity"), ('n90" to="n91', "color-acyclicity")]:
        root = '<dlds version="1" root="n0"><node id="n0" formula="A"/>'
        file = dlds.write("bad.xml", f'{root}{chain}<edge from="{fault}"/></dlds>')
        dot = source(dlds, file)
        assert condition in dot and "A n90" in labels(dot, FAULT) and dot.count("label=") < 30
        assert condition in dlds("draw", file, "--view", "grid", "-o", "g.svg", status=2).stderr


@pytest.mark.slow
def test_names_stay_text(dlds):
    name = '<b>&"\\N\\input{x}'
    escaped = html.escape(name)
    file = dlds.write(
        "p.xml", f'<dlds version="1" root="{escaped}"><node id="{escaped}" formula="A"/></dlds>'
    )
    dlds("draw", file, "--view", "dlds", "--witness", "-o", "p.svg")
    assert sum(name in text for text in svg_text(dlds.folder / "p.svg")) == 2
    tex = dlds("draw", file, "--witness", "--format", "tex").stdout
    assert [line[0] for line in tex.splitlines() if "input" in line] == ["%"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["-o", "p.gif"], "svg|png|pdf|dot|tex"),
        (["-o", "mine.svg"], "will not overwrite"),
        (["--view", "tree"], "proof|dlds|grid"),
        (["--route", "2"], "there are 2 routes"),
        (["--route", "0", "--witness"], "one of"),
        (["--view", "grid", "-o", "p.tex"], "proof view"),
        (["--paths", "3,2,4"], "column"),
        (["--view", "dlds", "--paths", "0,0,0;0,0,0;0,0,0;0,0,0"], "in the grid"),
    ],
)
def test_bad_usage(dlds, words, message):
    dlds.write("mine.svg", "<svg/>")
    assert message in dlds("draw", PAPER_1, *words, status=2).stderr


def test_without_graphviz(dlds):
    result = dlds("draw", PAPER_1, "-o", "p.svg", env={"PATH": "/nowhere"}, status=3)
    assert "apt-get install graphviz" in result.stderr
    dlds("draw", PAPER_1, "-o", "p.dot", env={"PATH": "/nowhere"})


def test_tex_of_greek_capitals_and_subscripts(dlds):
    tex = dlds("draw", "-", "--format", "tex", stdin=dlds("prove", "Γ₁ -> Ω -> Γ₁").stdout).stdout
    assert "\\Gamma {}_1" in tex and "\\Omega" in tex
    assert tex.isascii()
