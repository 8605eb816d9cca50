"""Many proofs in one command: rows, tables, and each proof's own claim."""

import csv
import io
import json
import os

import pytest

K, SWAP = r"\x y. x", r"\f x y. f y x"
CLAIMS = [("k.lam", "A -> B -> A"), ("swap.lam", "A -> A")]


@pytest.fixture
def answers(dlds):
    dlds.write("k.lam", K)
    dlds.write("swap.lam", SWAP)
    dlds.write("bad.dot", "digraph {")
    return ["k.lam", "swap.lam"]


def table(dlds, *words, status):
    result = dlds("check", "--csv", *words, status=status)
    return list(csv.DictReader(io.StringIO(result.stdout), strict=True))


def verdicts(dlds, *words, status):
    return [row["verdict"] for row in table(dlds, *words, status=status)]


def test_every_file_has_one_row_in_every_form(dlds, answers):
    dlds("example", "converse", "-o", "wrong.dot")
    files = ["k.lam", "bad.dot", "absent", "wrong.dot", "."]
    wanted = list(
        zip(files, ["accepted", "unusable", "unusable", "rejected", "unusable"], strict=True)
    )
    lines = dlds("check", *files, "--json", status=2).stdout.splitlines()
    for rows in (list(map(json.loads, lines)), table(dlds, *files, status=2)):
        assert [(row["file"], row["verdict"]) for row in rows] == wanted
        assert [bool(row.get("error")) for row in rows] == [False, True, True, False, True]
        assert rows[1]["error"].startswith("bad.dot:1: ")
    assert "does not follow" in rows[3]["reason"]
    plain = dlds("check", *files, status=2).stdout.splitlines()
    heads = [tuple(line.split(": ")[:2]) for line in plain[:-1] if not line.startswith(" ")]
    assert heads == wanted
    assert plain[-1] == "5 files: 1 accepted, 1 rejected, 3 unusable"
    assert not dlds("check", "-q", *files, status=2).stdout


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("=1+1", "'=1+1"),
        ("@x", "'@x"),
        ("+x", "'+x"),
        (" -x", "' -x"),
        ("007", "'007"),
        ("1-2", "'1-2"),
        ("TRUE", "'TRUE"),
        ("'x", "''x"),
        ('a,"b";c é.lam', 'a,"b";c é.lam'),
        ("a\n=b", "a?=b"),
    ],
)
def test_names_stay_text_in_a_spreadsheet(dlds, name, cell):
    dlds.write(name, K)
    [row] = table(dlds, name, status=0)
    assert (row["file"], row["conclusion"]) == (cell, "A -> B -> A")


def test_a_long_formula_is_cut_to_fit_a_cell(dlds):
    dlds.write("long.lam", "\\" + " ".join(f"x{n}" for n in range(6000)) + ". x0")
    [row] = table(dlds, "long.lam", status=0)
    assert len(row["conclusion"]) < 32767 and row["conclusion"].endswith("...")


def sheet(rows=CLAIMS, header="file,claim", form="{},{}", end="\n"):
    return end.join([header, *(form.format(*row) for row in rows)]) + end


SHEETS = {
    "plain": sheet(),
    "no last line end": sheet().strip(),
    "Excel": "\ufeff" + sheet(end="\r\n"),
    "semicolons": sheet(header="sep=;\nFile;Claim", form="{};{}"),
    "Unicode text": sheet(header="file\tclaim", form="{}\t{}").replace("->", "→").encode("utf-16"),
    "quoted": sheet(header='"file","claim"', form='"{}","{}"'),
    "spaced": sheet(header=" FILE , claim ", form='{} , "{}" '),
    "titled": sheet(header="Logic 1, week 3,\n,,\nfile,claim,", form="{},{},\n,,"),
    "more columns": sheet(header="claim,note,file", form='{1},"late,\n""again""",{0}'),
    "marked as text": sheet(form="'{},'{}"),
    "repeated": sheet(CLAIMS + [("./k.lam", "A ⊃ (B ⊃ A)"), CLAIMS[0]]),
}


@pytest.mark.parametrize("form", SHEETS)
def test_claims_as_spreadsheets_save_them(dlds, answers, form):
    dlds.write("claims.csv", SHEETS[form])
    rows = table(dlds, *answers, "--claims", "claims.csv", status=1)
    assert [(row["file"], row["claim"]) for row in rows] == CLAIMS
    assert [row["verdict"] for row in rows] == ["accepted", "rejected"]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("", "claims.csv has no claim for it"),
        ("k.lam,", "claims.csv:3: the claim is empty"),
        ("k.lam", "claims.csv:3: the claim is empty"),
        ("k.lam,A ->", "claims.csv:3: "),
        ("k.lam,#NAME?", "claims.csv:3: "),
        ("k.lam,A -> B -> A,C", '"C" follows the claim'),
        ("k.lam,A -> B -> A\nk.lam,A", "claims.csv:4: line 3 gives this file another claim"),
    ],
)
def test_a_proof_without_one_clear_claim_is_unusable(dlds, answers, rows, cause):
    dlds.write("claims.csv", sheet(CLAIMS[1:]) + rows)
    first, second = table(dlds, *answers, "--claims", "claims.csv", status=2)
    assert (first["verdict"], second["verdict"]) == ("unusable", "rejected")
    assert cause in first["error"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("k.lam,A -> B -> A\n", "claims.csv:1: no row has the headings"),
        ("file,claim,claim\n", "claims.csv:1: two columns are called claim"),
        ('file,claim\nk.lam,"A\nswap.lam,B\n', "claims.csv:2: a quote is not closed"),
        ('file,claim\nk.lam,"A -> B -> A" -> C\n', "claims.csv:2: a quote"),
    ],
)
def test_a_table_that_cannot_be_read_stops_the_batch(dlds, answers, content, cause):
    dlds.write("claims.csv", content)
    result = dlds("check", *answers, "--claims", "claims.csv", status=2)
    assert cause in result.stderr and not result.stdout


def test_which_row_is_for_which_file(dlds):
    for name in ("ann/1.lam", "bob/1.lam", "bob/2.lam"):
        (dlds.folder / name).parent.mkdir(exist_ok=True)
        dlds.write(name, K)
    files = ["ann/1.lam", dlds.folder / "bob/1.lam", "./bob/2.lam"]

    def judged(path, *names, status):
        dlds.write(path, sheet([(name, "A -> B -> A") for name in names]))
        return [verdict[0] for verdict in verdicts(dlds, *files, "--claims", path, status=status)]

    assert judged("all.csv", "ann\\1.lam", "bob/1.lam", "2.lam", status=0) == list("aaa")
    assert judged("all.csv", "1.lam", "2.lam", status=2) == list("uua")
    assert judged("bob/own.csv", "1.lam", status=2) == list("uau")
    dlds.write("all.csv", sheet([("eve/1.lam", "A"), ("", "A")]))
    warned = dlds("check", files[0], "--claims", "all.csv", status=2).stderr
    assert 'all.csv:2: "eve/1.lam" is not among the proofs; there are 2 such rows' in warned


def test_a_claim_from_the_table_overrules_the_files_assumptions(dlds):
    dlds.write("cheat.nd", "dlds proof 1\natom 1 A\nassume 1\nstep 1 1\nend 1\n")
    dlds.write("claims.csv", "file,claim\ncheat.nd,A\n")
    dlds.write("given", "A\n")
    words = ["cheat.nd", "--claims", "claims.csv"]
    assert verdicts(dlds, *words, status=1) == ["rejected"]
    assert verdicts(dlds, *words, "--assume", "given", status=0) == ["accepted"]
    for rival in (["--allow-open"], ["--conclusion", "A"], words[1:], ["--csv", "--json"]):
        assert not dlds("check", *words, *rival, status=2).stdout


@pytest.mark.parametrize(
    "words",
    [
        ["check", "-", "-"],
        ["check", "-", "--assume", "-"],
        ["check", "/dev/stdin", "--claims", "-"],
        ["sweep", "k.lam", "--assume", "-", "--assume", "/dev/fd/0"],
        ["eval", "-", "--model", "-"],
        ["prove", "--file", "-", "--assume", "-"],
        ["check", "pipe", "--assume", "./pipe"],
    ],
    ids=" ".join,
)
def test_what_can_be_read_once_is_not_named_twice(dlds, answers, words):
    os.mkfifo(dlds.folder / "pipe")
    assert "is named twice" in dlds(*words, stdin=K, status=2).stderr
