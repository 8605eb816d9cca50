"""Around the verdict: batches, the choice of engine, waveforms, the cache and the project."""

import csv
import json
import os
import subprocess

import pytest
from numbered import Numbered
from support import EXAMPLES

pytestmark = pytest.mark.slow
SOUND, WRONG = EXAMPLES / "paper-2.dot", EXAMPLES / "escape.dot"
IDENTITY = "dlds proof 1\natom 1 A\nimp 2 1 1\nstep 1 1\nstep 2 2 1\nend 2\n"


def count_starts(program):
    """Has the program add a line to the file that this returns, each time that it starts."""
    real, starts = program.with_name("real"), program.with_name("starts")
    program.rename(real)
    program.write_text(f'#!/bin/sh\necho >>"{starts}"\nexec "{real}" "$@"\n')
    program.chmod(0o755)
    return starts


@pytest.mark.parametrize("command", ["sim", "run", "walk"])
def test_a_batch_has_a_row_for_each_file(dlds, grid, command):
    words = ["sim", "--folded"] if command == "sim" else ["run", grid, "--simulate"]
    words += ["--engine", "walk"] * (command == "walk")
    files = [dlds.write(name, IDENTITY).name for name in ("a.nd", "b.nd", "c.nd")]
    dlds.write("claims.csv", "file,claim\na.nd,A -> A\nb.nd,B -> B\n")
    table = dlds(*words, *files, "--claims", "claims.csv", "--csv", status=2).stdout
    assert [(row["file"], row["verdict"]) for row in csv.DictReader(table.splitlines())] == list(
        zip(files, ["accepted", "rejected", "unusable"], strict=True)
    )
    plain = dlds(*words, WRONG, "absent", SOUND, WRONG, status=2).stdout
    assert plain.endswith("4 files: 1 accepted, 2 rejected, 1 unusable\n")


def test_a_batch_reaches_the_board_once(dlds, grid):
    subprocess.run(["cp", "-a", grid, dlds.folder / "copy"], check=True)
    starts = count_starts(dlds.folder / "copy/obj/board")
    dlds("run", "copy", SOUND, WRONG, SOUND, "--simulate", status=1)
    assert starts.read_text() == "\n"
    rows = dlds("run", grid, SOUND, WRONG, "--port", "absent", "--json", status=3).stdout
    assert ["absent" in json.loads(row)["error"] for row in rows.splitlines()] == [True, True]


@pytest.mark.parametrize("proof", [SOUND, WRONG])
def test_run_takes_the_pass_and_keeps_the_keys_of_a_walk(dlds, grid, proof):
    passed = dlds.json("run", grid, proof, "--simulate")
    walked = dlds.json("run", grid, proof, "--simulate", "--engine", "walk")
    assert (passed["engine"], passed["records"]) == ("pass", walked["records"])
    assert passed.keys() >= walked.keys()
    assert passed.get("witness", {}).keys() == walked.get("witness", {}).keys()


def test_run_walks_what_only_the_walk_holds(dlds):
    """1,650 formulas, 550 of them live at once, fit 2,047 records but not 4,096 words."""
    proof = Numbered()
    atoms, goal = [proof.atom(f"A{k}") for k in range(550)], proof.atom("G")
    root = proof.step(proof.assume(goal))
    for _ in range(2):
        formula = goal
        for atom in atoms:
            formula = proof.imp(atom, formula)
        root = proof.elim(proof.intro(formula, root), proof.step(proof.assume(formula)))
        atoms.reverse()
    dlds("generate", "--folded", "--board", "hx8k", "-o", "out")
    words = ["run", "out", dlds.write("p.nd", proof.end(root)), "--port", "absent"]
    assert "the pass needs" in dlds(*words, "--engine", "pass", status=2).stderr
    assert "absent" in dlds(*words, status=3).stderr


def test_a_design_with_the_pass_alone_has_all_of_the_memory(dlds):
    for board, words in (("icebreaker", 65536), ("hx8k", 7168), ("ulx3s-25f", 53248)):
        said = dlds(
            "generate", "--folded", "--engine", "pass", "--board", board, "-o", board
        ).stdout
        assert (f" {words} words" in said, "walk:" in said) == (True, False)
        assert not (dlds.folder / board / "rtl/dlds_folded_walk.v").exists()
        subprocess.run(["make", "-s", "lint"], cwd=dlds.folder / board, check=True)
    refusal = dlds("run", "hx8k", SOUND, "--simulate", "--engine", "walk", status=2).stderr
    assert "has the pass alone" in refusal


def test_a_folded_project_offers_no_testbench(dlds):
    dlds("generate", "--folded", "-o", "out")
    offers = "".join((dlds.folder / "out" / name).read_text() for name in ("Makefile", "design.mk"))
    assert [word for word in ("sim", "icarus", "lint", "area") if f"make {word}" in offers] == [
        "lint"
    ]


def test_sim_writes_the_waveform_of_a_rejected_proof_too(dlds):
    dlds("sim", "--folded", WRONG, "--vcd", "waves.vcd", status=1)
    waves = (dlds.folder / "waves.vcd").read_text()
    assert all(word in waves for word in ("$enddefinitions", "undischarged", "\n#100\n"))
    dlds.write("mine.vcd", "mine")
    assert "--force" in dlds("sim", "--folded", WRONG, "--vcd", "mine.vcd", status=2).stderr
    long = dlds("example", "fibonacci", 1500, "--format", "nd").stdout
    assert "--vcd keeps" in dlds("sim", "--folded", "-", "--vcd", "w", stdin=long, status=2).stderr


@pytest.mark.release
def test_a_truncated_entry_of_the_cache_is_built_again(dlds):
    compiler_cache = os.environ.get("CCACHE_DIR", os.environ["XDG_CACHE_HOME"] + "/ccache")
    env = {"XDG_CACHE_HOME": str(dlds.folder), "CCACHE_DIR": compiler_cache}
    dlds("sim", "--folded", SOUND, env=env)
    for length in (0, 20000):
        (entry,) = (dlds.folder / "dlds").iterdir()
        os.truncate(entry, length)
        dlds("sim", "--folded", SOUND, env=env)
    dlds("sim", "--folded", SOUND, env=env | {"PATH": "/absent"})


def test_wrong_usage(dlds):
    for words, message in [
        (["sim", SOUND, "--vcd", "x.fst"], "x.fst: --vcd writes plain VCD"),
        (["sim", "--folded", SOUND, "--vcd", "x.FST"], "x.FST: --vcd writes plain VCD"),
        (["sim", "--folded", SOUND, WRONG, "--vcd", "x.vcd"], "--vcd goes with one proof"),
        (["sim", SOUND, WRONG], "only sim --folded takes several"),
        (["sim", SOUND, "--csv"], "--csv goes with --folded"),
        (["generate", SOUND, "--engine", "pass", "-o", "x"], "--engine goes with --folded"),
        (["build", "--folded", "--engine", "walk", "-o", "x"], "takes both|pass"),
    ]:
        assert message in dlds(*words, status=2).stderr
    assert not list(dlds.folder.iterdir())
