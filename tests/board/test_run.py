"""dlds run, against the Verilated top level: on a sound line and on a faulty one."""

import json
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from model import Board
from projects import copy_project, edit_record, proof_words
from shapes import fibonacci
from support import EXAMPLES, assert_same_totals, case_file, case_words, expected_cases

HERE = Path(__file__).parent
SWEPT = (
    "verdict",
    "assignments",
    "ill_formed",
    "undischarged",
    "genuine",
    "vacuous",
    "open",
    "witness",
)


def swept(result):
    return {key: result.get(key) for key in SWEPT}


def test_totals_are_those_of_check(dlds, accepted, rejected):
    for project, verdict in ((accepted, "accepted"), (rejected, "rejected")):
        result = dlds.json("run", project, "--simulate")
        assert_same_totals(result, dlds.json("check", *proof_words(project)))
        assert (result["verdict"], result["compared"], result["retries"]) == (verdict, True, 0)


def test_plain_output_names_the_witness_and_says_it_is_simulated(dlds, rejected):
    output = dlds("run", rejected, "--simulate", status=1).stdout
    on_host = dlds("sweep", *proof_words(rejected), status=1).stdout.split("/")[-1]
    both = "by: the host (formulas) and the spatial grid (dependencies)\n"
    assert both in output
    assert output.startswith(on_host.replace("by: the host\n", both))
    assert "from a simulation of hx8k at 17.25 MHz; the host's totals are the same" in output


@pytest.mark.parametrize(("first", "count"), [(0, 1), (125, 126), (375, 9), (1, 375), (300, 40)])
def test_ranges_are_those_of_sweep(dlds, rejected, first, count):
    words = ["--from", first, "--count", count]
    assert swept(dlds.json("run", rejected, "--simulate", *words)) == swept(
        dlds.json("sweep", *proof_words(rejected), *words)
    )


def test_a_sound_range_is_partial(dlds, accepted):
    assert dlds.json("run", accepted, "--simulate", "--from", 1)["verdict"] == "partial"


@pytest.mark.slow
def test_the_wired_space_from_standard_input(dlds):
    proof = 'digraph { a [label="A"]; goal [label="A -> A"]; a -> goal }'
    words = ["--space", "wired"]
    dlds("generate", "-", *words, "--board", "ulx3s-25f", "-o", "p", stdin=proof)
    for more in ([], ["--from", 5, "--count", 4]):
        result = dlds.json("run", "p", "--simulate", *more)
        assert swept(result) == swept(dlds.json("sweep", "-", *words, *more, stdin=proof))
    subprocess.run(["make", "-s", "lint-board"], cwd=dlds.folder / "p", check=True)


@pytest.mark.slow
def test_a_space_past_the_counters_is_never_accepted_and_ctrl_c_stops_it(dlds):
    dlds.write("long.dot", fibonacci(70))
    dlds("generate", "long.dot", "--allow-open", "-o", "p")
    assert "give --count" in dlds("run", "p", "--simulate", status=2).stderr
    words = ["--from", 2**48 + 5, "--count", 1000]
    assert swept(dlds.json("run", "p", "--simulate", *words)) == swept(
        dlds.json("sweep", "long.dot", "--allow-open", *words)
    )
    assert ".COUNTABLE(0)" in (dlds.folder / "p/board/dlds_top.v").read_text()
    with Board(dlds.folder / "p") as board:
        assert board.leds() == 0  # the iCEBreaker's two LEDs, both lit by a low level

    run = run_with_faults(dlds, dlds.folder / "p")
    stopped = run("Interrupt 4", "--count", 2**40, status=-signal.SIGINT)
    result = json.loads(stopped.stdout)
    assert result["verdict"] == "partial"
    assert f"--from {result['assignments']} " in stopped.stderr


BOARD_CASES = ("example.xml", "input_g3.dot", "input_g5.dot", "wrong-rule.dot", "one-open.dot")


@pytest.mark.full
@pytest.mark.slow
@pytest.mark.parametrize("case", expected_cases(lambda case: case["file"].endswith(BOARD_CASES)))
def test_expected_cases(dlds, case):
    dlds("generate", *case_words(case), "-o", "p")
    assert_same_totals(dlds.json("run", "p", "--simulate"), case)


@pytest.mark.release
def test_the_whole_wired_sweep_of_the_first_example(dlds):
    dlds("generate", case_file("dlds/identity.xml"), "--space", "wired", "-o", "p")
    result = dlds.json("run", "p", "--simulate")
    expected = json.loads(case_file("grid/counts.json").read_text())["identity"]["wired"]
    assert {key: result[key] for key in expected} == expected
    assert result["compared"]


def run_with_faults(dlds, project):
    """Returns a function that runs a copy of the project with a fault on its line."""
    model = copy_project(project, dlds.folder) / "obj/board"
    command = shlex.join(
        map(str, [sys.executable, "-S", HERE / "faulty_line.py", project / "obj/board"])
    )
    model.write_text(f'#!/bin/sh\nexec {command} "$@"\n')

    def run(fault, *words, status):
        environment = {"FAULT": fault}
        return dlds("run", "copy", "--simulate", "--json", *words, status=status, env=environment)

    return run


@pytest.mark.slow
@pytest.mark.parametrize(
    "fault", ["DropFromRequest", "CorruptRequest", "DropFromReply", "CorruptReply"]
)
def test_one_fault_in_any_frame_costs_one_retry(dlds, rejected, fault):
    words = ["--from", 7, "--count", 300]
    expected = swept(dlds.json("sweep", *proof_words(rejected), *words))
    run = run_with_faults(dlds, rejected)
    for request in range(1, 6):
        result = run(f"{fault} {request}", *words, status=1)
        assert swept(json.loads(result.stdout)) == expected
        assert "1 request had to be repeated" in result.stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "words", "message"),
    [
        ("Silence 1", [], "the board is silent"),
        ("Silence 4", [], "the board is silent"),
        ("Babble 1", [], "replies are garbled"),
        ("Loopback 0", [], "replies are garbled"),
        ("StaleReply 0", [], "replies are garbled"),
        ("LaterVersion 0", [], "version 2 of the protocol"),
        ("Crash 3", [], "ended unexpectedly"),
        ("Stuck 0", [], "count stands still"),
        ("Restart 3", ["--count", 5], "may have restarted"),
        ("Zeros 0", [], "not those of the range"),
        ("Whitewash 0", [], "the board and the C evaluator disagree"),
        ("Miscount 0", [], "results keep changing"),
        ("Miscount 8", [], "not those of the range"),
        ("Miscount 16", [], "the board and the C evaluator disagree"),
        ("Miscount 24", ["--from", 1], "the board and the C evaluator disagree"),
        ("Miscount 50", [], "contradict each other"),
        ("Miscount 56", [], "the board and the C evaluator disagree"),
    ],
)
def test_a_lasting_fault_gives_an_error_and_no_verdict(dlds, rejected, fault, words, message):
    result = run_with_faults(dlds, rejected)(fault, *words, status=3)
    assert message in result.stderr
    assert not result.stdout


@pytest.mark.release
def test_noise_gives_the_right_verdict_or_none(dlds, rejected):
    words = ["--from", 126, "--count", 125]
    expected = swept(dlds.json("sweep", *proof_words(rejected), *words))
    run = run_with_faults(dlds, rejected)
    results = [run(f"Noise {seed}", *words, status=(1, 3)) for seed in range(40)]
    verdicts = [json.loads(result.stdout) for result in results if result.returncode == 1]
    assert all(swept(verdict) == expected for verdict in verdicts)
    assert sum(verdict["retries"] > 0 for verdict in verdicts) >= 10
    assert any("garbled" in result.stderr for result in results)


def test_a_board_with_another_design_is_noticed(dlds, accepted, rejected):
    copy = copy_project(rejected, dlds.folder)
    (copy / "obj/board").write_bytes((accepted / "obj/board").read_bytes())
    result = dlds("run", copy, "--simulate", status=3)
    assert "holds another design" in result.stderr
    assert not result.stdout


def test_the_digest_follows_the_assumptions_and_not_the_clock(dlds):
    def digest(*words):
        dlds("generate", "open.dot", "-o", "p", *words)
        return json.loads((dlds.folder / "p/board.json").read_text())["digest"]

    dlds.write("open.dot", fibonacci(4))
    assert digest() == digest("--clock", 30)
    assert len({digest(), digest("--allow-open"), digest("--space", "wired")}) == 3


def test_a_directory_that_cannot_be_trusted_is_refused(dlds):
    def refusal(*words):
        return dlds("run", "p", "--simulate", *words, status=2).stderr

    assert "has no board.json" in refusal()
    dlds.write("open.dot", fibonacci(4))
    dlds("generate", "open.dot", "-o", "p")
    assert "--folded" in refusal(EXAMPLES / "paper-2.dot")
    assert "--folded" in refusal("--allow-open")
    assert "past the end" in refusal("--from", 99)
    assert "either --port" in refusal("--port", "absent")
    assert "--folded" in refusal("--engine", "walk")
    dlds.write("p/source/assumptions.txt", "A1\n")
    assert "not those that were built" in refusal()
    for change, message in [
        ({"core": {"kind": "spatial"}}, "damaged"),
        ({"core": {"kind": "other"}}, "no core of the kind 'other'"),
        ({"baud": 0}, "damaged"),
        ({"version": 2}, "from a later dlds"),
    ]:
        edit_record(dlds.folder / "p", **change)
        assert message in refusal()
    dlds.write("p/board.json", "{\n")
    assert "board.json:2: damaged" in refusal()
