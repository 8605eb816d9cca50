"""The numbered format, and check on proofs that only it can hold."""

import random
import re

import pytest
from numbered import Numbered, from_nodes, hoard, identity, skewed
from support import (
    TOTALS,
    Node,
    assert_same_totals,
    case_file,
    expected_lines,
    naive_check,
    random_derivation,
)

HEAD = "dlds proof 1\natom 1 A\n"
SMALL = "dlds proof 1\n# α -> α\natom 1 α\nimp 2 1 1\nstep 1 1\nstep 2 2 1\nend 2\n"
ABBREVIATED = re.compile(r".*….* \[abbreviated, #[0-9a-f]{16}\]")


def check(dlds, text, *options):
    return dlds.json("check", "-", *options, stdin=text)


def test_expected_answers(dlds):
    cases = expected_lines("numbered/expected.jsonl")
    assert cases
    for case in cases:
        result = dlds.json("check", case_file("numbered/" + case.pop("file")))
        assert {key: result[key] for key in case} == case


def detours(first, count):
    """A balanced derivation of P that discharges so many hypotheses."""
    if count == 1:
        name = f"H{first}"
        return Node("P", (Node(((name, name), "P")), Node((name, name), (Node(name),))))
    half = count // 2
    major = Node(("P", "P"), (Node(("P", ("P", "P"))), detours(first, half)))
    return Node("P", (major, detours(first + half, count - half)))


@pytest.mark.parametrize(("seeds", "padding"), [(50, 0), (8, 2000)])
def test_random_derivations(dlds, seeds, padding):
    """Many discharged hypotheses beside a derivation change the method that judges it."""
    for seed in range(seeds):
        root = random_derivation(seed, faulty=seed % 2)
        if padding:
            root = Node(root.formula, (Node(("P", root.formula), (root,)), detours(0, padding)))
        expected = naive_check(root)
        del expected["open_formulas"]
        result = check(dlds, from_nodes(root, random.Random(seed)))
        result["open"].sort()
        assert {key: result[key] for key in expected} == expected, seed


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode("utf-32-be"),
        lambda text: text.rstrip().encode(),
        lambda text: ("\n # first\n" + text.replace("\n", " \n\n\t") + "# last").encode(),
        lambda text: text.replace(" ", "\t\u00a0\u2003").encode(),
        lambda text: text.replace("α", "\\alpha").replace(" 2", " 002").encode(),
    ],
)
def test_as_people_save_it(dlds, save):
    assert dlds.json("check", dlds.write("saved", save(SMALL))) == check(dlds, SMALL)


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("# one\natom 1 A\n", 2, 'starts with the line "dlds proof 1"'),
        ("dlds proof 2\n", 1, "version 2"),
        ("dlds proof 1 2\n", 1, "the end of the line"),
        (HEAD + "step 1 1\n", 3, "cut short"),
        (HEAD + "step 1", 3, "cut short"),
        (HEAD + "atom 1 A\n", 3, "formula 1 is defined twice"),
        (HEAD + "step 9999999999 1\n\nstep 9999999999 1\n", 5, "step 9999999999 is defined twice"),
        (HEAD + "imp 2 1 2\n", 3, "formula 2 is not defined"),
        (HEAD + "imp 2 1\n1\n", 3, "the form is: imp F A B"),
        (HEAD + "imp 2 1 1 1\n", 3, "the end of the line"),
        (HEAD + "step 1 1 1\n", 3, "step 1 is not defined"),
        (HEAD + "assume 2\n", 3, "formula 2 is not defined"),
        (HEAD + "end 1\n", 3, "step 1 is not defined"),
        (HEAD + "step 0 1\n", 3, "a positive whole number"),
        (HEAD + "step -1 1\n", 3, "a positive whole number"),
        (HEAD + "step 1 1.0\n", 3, 'not "1.0"'),
        (HEAD + f"step {2**64 + 1} 1\n", 3, f"limit of {2**64 - 1}"),
        (HEAD + "step 1 1\nstep 2 1 #1\n", 4, "a line of its own"),
        (HEAD + "atom 2\nB\n", 3, "the name of one atom"),
        (HEAD + "atom 2 A->B\n", 3, "the name of one atom"),
        (HEAD + "atom 2 imp\n", 3, "the name of one atom"),
        (HEAD + 'atom 2 a"<b\n', 3, "the name of one atom"),
        (HEAD + "atom 2 A B\n", 3, "the end of the line"),
        (HEAD + "steps 1 1\n", 3, 'not "steps"'),
        (HEAD + HEAD, 3, "a second proof"),
        (HEAD + "step 1 1\nend 1\nassume 1\n", 5, "only comments may follow"),
    ],
)
def test_errors_name_their_line(dlds, text, line, message):
    error = dlds("check", dlds.write("bad.nd", text).name, status=2).stderr
    assert error.startswith(f"dlds: bad.nd:{line}: ") and message in error


def test_no_truncation_is_accepted(dlds):
    """Step 2 is a closed lemma, which a file that stops within "end 21" would seem to prove."""
    text = HEAD + "imp 2 1 1\nstep 1 1\nstep 2 2 1\nstep 21 1 2\nend 21"
    assert check(dlds, text)["verdict"] == "rejected"
    for length in range(len(text)):
        dlds("check", "-", stdin=text[:length], status=2)
    result = dlds("check", "-", stdin=text[:-1] + "\n")
    assert "step 21 does not reach the root, and is ignored" in result.stderr


def test_assumptions(dlds):
    text = HEAD + "assume 1\nstep 7 1\nend 7\n"
    assert check(dlds, text)["assumptions"] == ["A"]
    assert check(dlds, text, "--conclusion", "A")["witness"]["node"] == "7"


def test_other_commands_read_it(dlds):
    text = HEAD + "atom 2 Unused\nstep 5 2\nassume 1\nimp 3 1 1\nstep 1 1\nstep 2 1 1\nend 2\n"
    dlds.write("proof.nd", text)
    for command in "sweep", "count":
        assert_same_totals(dlds.json(command, "proof.nd"), check(dlds, text))
    assert check(dlds, dlds("compress", "proof.nd").stdout) == check(dlds, text)
    assert dlds.json("flow", "proof.nd", "--node", "2")["nodes"][0]["flow"][0]["deps"] == "1"
    assert len(dlds.json("flow", "proof.nd")["nodes"]) == 2
    for view in "proof", "dlds", "grid":
        assert "Unused" not in dlds("draw", "proof.nd", "--view", view, "--format", "dot").stdout
    dlds("generate", "proof.nd", "--board", "icebreaker", "-o", "project")
    assert (dlds.folder / "project/source/proof.nd").read_text() == text


def test_cells_are_counted_without_a_grid(dlds):
    small = skewed(8)
    assert check(dlds, small)["cells"] == len(
        re.findall("<node", dlds("compress", "-", "--share", stdin=small).stdout)
    )
    dlds.write("leak.nd", skewed(5000, leak=True))
    result = dlds.json("check", "leak.nd")
    assert (result["cells"], result["height"]) == (None, 10001)
    assert result["undischarged"] == str(2**5000 - 1)
    assert result["witness"]["hypothesis"] == "A -> A -> A"
    dlds("draw", "leak.nd", "--witness", "--format", "dot")
    for words in ["sweep"], ["compress", "--share"], ["draw", "--view", "dlds", "--format", "dot"]:
        assert "limit of 8000000 distinct pairs" in dlds(*words, "leak.nd", status=2).stderr


@pytest.mark.parametrize("shared", [False, True])
@pytest.mark.parametrize("count", [300, 2500])
def test_many_discharged_hypotheses(dlds, count, shared):
    """Between them, these take each method of logic/verdict.c."""
    assert check(dlds, hoard(count, shared=shared))["verdict"] == "accepted"
    kept = [0, 255, 256, 257, count - 1]
    text = hoard(count, kept, shared)
    result = check(dlds, text)
    assert sorted(name for name in result["open"] if name[0] == "H" and " " not in name) == sorted(
        f"H{i}" for i in kept
    )
    assert result["undischarged"] == str(sum(1 + shared * (count - i) for i in kept))
    assert [check(dlds, text, "--allow-open")[key] for key in TOTALS] == ["accepted", "0", "0"]


def test_a_huge_formula_is_abbreviated_everywhere(dlds):
    dlds.write("huge.nd", identity(200))
    conclusion = dlds.json("check", "huge.nd")["conclusion"]
    assert ABBREVIATED.fullmatch(conclusion)
    assert conclusion in dlds("check", "huge.nd").stdout
    assert conclusion in dlds("flow", "huge.nd").stdout
    assert conclusion in dlds.json("flow", "huge.nd")["columns"]
    assert dlds.json("sweep", "huge.nd")["conclusion"] == conclusion
    for words in (
        ["draw", "--format", "tex"],
        *(["draw", "--view", view, "--format", "dot"] for view in ("proof", "dlds", "grid")),
        ["export", "--format", "verilog"],
    ):
        assert len(dlds(*words, "huge.nd").stdout) < 200000
    dlds("check", "huge.nd", "--conclusion", conclusion, status=2)
    dlds("check", "huge.nd", "--assume", dlds.write("list", conclusion), status=2)
    dlds("check", "-", stdin=f'digraph {{ a [label="{conclusion}"] }}', status=2)


def test_the_longest_whole_formula(dlds):
    for length in 100000, 100001:
        name = "x" * (length - len("(A -> A) -> "))
        text = HEAD + f"imp 2 1 1\natom 3 {name}\nimp 4 2 3\nstep 1 4\nend 1\n"
        rest = name if length == 100000 else "… [abbreviated"
        assert check(dlds, text)["conclusion"].startswith(f"(A -> A) -> {rest}")


def test_a_long_list_is_abbreviated_and_stays_distinct(dlds):
    proof = Numbered()
    large = proof.doubled("A", 13)  # 49,146 bytes
    result = proof.step(proof.assume(large))
    for i in range(200):
        name = proof.assume(proof.atom(f"B{i}"))
        major = proof.assume(proof.imp(name, proof.imp(large, large)))
        result = proof.elim(proof.step(major), proof.step(name), result)
    listed = check(dlds, proof.end(result))["open"]
    assert len(set(listed)) == 401 and "B7" in listed
    assert sum(bool(ABBREVIATED.fullmatch(text)) for text in listed) == 201


def test_a_project_keeps_an_assumption_that_cannot_be_spelled(dlds):
    proof = Numbered()
    dlds.write("huge.nd", proof.end(proof.step(proof.assume(proof.doubled("A", 100)))))
    dlds("generate", "huge.nd", "--board", "icebreaker", "-o", "project")
    (listed,) = (
        path for path in (dlds.folder / "project/source").iterdir() if path.suffix != ".nd"
    )
    assert (
        dlds.json("check", "project/source/proof.nd", "--assume", listed)["verdict"] == "accepted"
    )
