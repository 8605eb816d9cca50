"""The fast link, through a model of the bridge: its rates, its pace, and bad lines."""

import json
import os
import random
import re
import subprocess

import pytest
from fast import RATES, behind_bad_line, chain
from projects import copy_project, edit_record
from support import EXAMPLES

PAPER = EXAMPLES / "paper-2.dot"
TIMER_MS = 16


def line_ms(result):
    return result["link_bytes"] * 10_000 / result["baud"]


def test_the_highest_rate_is_agreed_unless_there_is_a_ceiling(dlds, fast):
    def baud(*words):
        result = dlds.json("run", fast, PAPER, "--simulate", *words)
        assert (result["verdict"], result["retries"]) == ("accepted", 0)
        return result["baud"]

    assert baud() == baud("--baud", "12,000,000") == RATES[-1]
    assert baud("--baud", 2_400_000) == 2_000_000
    assert [baud("--baud", rate) for rate in RATES] == RATES


def test_a_rate_that_cannot_be_made_is_refused(dlds, fast):
    def refusal(project, *words):
        return dlds("run", project, PAPER, "--port", "absent", *words, status=2).stderr

    assert "(ft2232h) cannot make 5000000 baud\n  it makes 12000000, 6000000" in refusal(
        fast, "--baud", 5_000_000
    )
    assert "starts at 1000000 baud" in refusal(fast, "--baud", 115_200)
    assert "--baud" in refusal(fast, "--baud", "fast")
    copy = copy_project(fast, dlds.folder)
    edit_record(copy, bridge="ft231x")
    assert "cannot make 6000000 baud" in refusal(copy, "--baud", 6_000_000)
    edit_record(copy, bridge="cp2102")
    assert "cannot make 1000000 baud" in refusal(copy)


@pytest.mark.release
@pytest.mark.parametrize(
    ("bridge", "words", "baud"),
    [
        ("ft231x", [], 3_000_000),
        ("ch340", [], 3_000_000),
        ("daplink", [], 3_000_000),
        ("unknown", [], 1_000_000),
        ("of a later release", [], 1_000_000),
        ("unknown", ["--baud", 2_000_000], 2_000_000),
    ],
)
def test_no_bridge_overflows(dlds, fast, bridge, words, baud):
    copy = copy_project(fast, dlds.folder)
    edit_record(copy, bridge=bridge)
    dlds("example", "fibonacci", 200, "-o", "p.nd")
    result = dlds.json("run", copy, "p.nd", "--simulate", *words)
    assert (result["verdict"], result["baud"], result["retries"]) == ("accepted", baud, 0)


@pytest.mark.release
def test_the_line_is_kept_full(dlds, fast):
    """The stream is longer than the 16 bits of a position. Five exchanges wait for the timer."""
    result = dlds.json("run", fast, dlds.write("p.nd", chain(25_000)), "--simulate")
    assert (result["verdict"], result["retries"]) == ("accepted", 0)
    assert result["link_bytes"] > 2**16
    assert line_ms(result) + 3 * TIMER_MS < result["link_ms"] < line_ms(result) + 6 * TIMER_MS


@pytest.mark.release
def test_a_slow_engine_is_neither_overrun_nor_starved(dlds, fast):
    dlds("example", "fibonacci", 2000, "-o", "p.nd")
    result = dlds.json("run", fast, "p.nd", "--simulate")
    engine_ms = result["clocks"] / 18_000
    assert (result["verdict"], result["retries"]) == ("accepted", 0)
    assert result["clocks"] > 60 * result["step_bytes"]
    assert engine_ms < result["link_ms"] < engine_ms + line_ms(result) + 6 * TIMER_MS


def test_many_proofs_share_one_greeting(dlds, fast):
    names = [dlds.write(f"{n}.nd", chain(10 * n, 5 if n == 3 else None)) for n in range(1, 6)]
    output = dlds("run", fast, *names, "--simulate", "--json", status=1).stdout
    rows = [json.loads(line) for line in output.splitlines()]
    assert [row["verdict"] == "accepted" for row in rows] == [True, True, False, True, True]
    assert {row["baud"] for row in rows} == {RATES[-1]}
    assert [row["link_ms"] for row in rows] == [5 * TIMER_MS] + 4 * [2 * TIMER_MS]


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["lose", "damage", "shorten", "repeat", "repeat the first"])
def test_the_host_goes_back_to_a_spoilt_frame(dlds, fast, fault):
    """The frames after a damaged one are intact, and must not make it count."""
    proof = dlds.write("p.nd", chain(3000))
    result = json.loads(behind_bad_line(dlds, fast)(proof, "--json", frame=[1, fault]).stdout)
    assert (result["verdict"], result["retries"], result["baud"]) == ("accepted", 1, RATES[-1])


@pytest.mark.slow
def test_a_board_that_restarts_gives_no_verdict_and_takes_the_next_proof(dlds, fast):
    proof = dlds.write("p.nd", chain(8000))
    result = behind_bad_line(dlds, fast)(proof, PAPER, "--json", frame=[9, "restart"], status=3)
    assert "was restarted" in result.stderr
    verdicts = [json.loads(line)["verdict"] for line in result.stdout.splitlines()]
    assert verdicts == ["unusable", "accepted"]


@pytest.mark.slow
@pytest.mark.parametrize("skew", [-0.02, 0.02])
def test_a_rate_that_is_two_percent_off_costs_nothing(dlds, fast, skew):
    dlds("example", "fibonacci", 100, "-o", "p.nd")
    result = json.loads(behind_bad_line(dlds, fast)("p.nd", "--json", skew=skew).stdout)
    assert (result["verdict"], result["retries"], result["baud"]) == ("accepted", 0, RATES[-1])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("above", "fault"),
    [
        (2_000_000, {"lost": 1}),
        (1_000_000, {"damaged": 0.2}),
        (2_000_000, {"damaged": 0.01, "after": 4000}),
        (1_000_000, {"lost": 1, "after": 4000}),
    ],
)
def test_a_line_that_fails_above_some_rate_is_used_at_that_rate(dlds, fast, above, fault):
    proof = dlds.write("p.nd", chain(3000))
    run = behind_bad_line(dlds, fast)(proof, "--json", above=above, seed=1, **fault)
    result = json.loads(run.stdout)
    assert (result["verdict"], result["baud"]) == ("accepted", above)
    assert f"--baud {above} saves trying" in run.stderr


@pytest.mark.release
def test_a_long_run_shows_the_steps_done_and_the_time_left(dlds, fast):
    behind_bad_line(dlds, fast)
    ours, theirs = os.openpty()
    command = [dlds.program, "run", "copy", dlds.write("p.nd", chain(10_000)), "--simulate"]
    env = os.environ | {"LINE": json.dumps({"frame": [10, "pause"]})}
    subprocess.run(command, cwd=dlds.folder, env=env, stderr=theirs, check=True)
    os.close(theirs)
    with open(ours, "rb", buffering=0) as terminal:
        shown = terminal.read(4096).decode()
    assert re.search(r"%, [0-9.]+ thousand done, .* steps a second, \d+ seconds? left", shown)


def run_on_noisy_lines(dlds, fast, seeds):
    run, outcomes = behind_bad_line(dlds, fast), []
    for seed in seeds:
        rng = random.Random(seed)
        wrong = rng.randrange(1500) if seed % 2 else None
        chance = (1e-4, 3e-4, 1e-3, 3e-3, 5e-2)[seed % 5]
        kinds = rng.sample(["lost", "late", "repeated", "damaged"], rng.randint(1, 4))
        faults = dict.fromkeys(kinds, chance / len(kinds)) | {"skew": rng.choice([0, -0.02, 0.02])}
        proof = dlds.write("p.nd", chain(1500, wrong))
        result = run(proof, "--json", seed=seed, status=(int(wrong is not None), 3), **faults)
        if result.returncode == 3:
            assert not result.stdout
            assert "garbled" in result.stderr or "silent" in result.stderr, result.stderr
            assert chance > 1e-3, (seed, faults)
            outcomes.append("error")
        else:
            outcomes.append("retried" if json.loads(result.stdout)["retries"] else "clean")
    assert "error" in outcomes
    assert outcomes.count("retried") >= len(seeds) / 3


@pytest.mark.slow
def test_noise_ends_in_the_right_verdict_or_an_error(dlds, fast):
    run_on_noisy_lines(dlds, fast, range(15))


@pytest.mark.full
@pytest.mark.release
def test_much_noise_ends_in_the_right_verdict_or_an_error(dlds, fast):
    run_on_noisy_lines(dlds, fast, range(15, 135))


@pytest.mark.slow
def test_the_self_test_reports_each_rate(dlds, fast):
    run = behind_bad_line(dlds, fast)("--self-test", above=2_000_000, damaged=0.1, seed=1)
    lines = [line.split() for line in run.stdout.splitlines()]
    assert "bridge ft2232h, round trip 16 ms" in run.stdout
    assert [line[:5] for line in lines[5:8]] == [
        ["1000000", "4", "of", "4", "0"],
        ["2000000", "4", "of", "4", "0"],
        ["3000000", "0", "of", "4", "0"],
    ]
    assert run.stdout.endswith("does not carry this rate\n\npassed, up to 2000000 baud\n")
    assert str(dlds.folder) not in run.stdout


@pytest.mark.slow
def test_the_self_test_fails_with_a_report(dlds, fast):
    run = behind_bad_line(dlds, fast)
    report = json.loads(run("--self-test", "--json", lost=1, status=3).stdout)
    assert (report["passed"], report["rates"], report["board"]) == (False, [], "icebreaker")
    assert "silent" in report["error"]
    words = ["--self-test", "--baud", 1_000_000]
    output = run(*words, frame=[3, "restart"], status=3).stdout
    assert "0 of 4" in output
    assert "the pass, with a sound proof: the board does not take the stream" in output
    assert output.endswith("failed\n")
    assert "FILE does not go with --self-test" in run("--self-test", PAPER, status=2).stderr
    assert "--csv does not go with --self-test" in run("--self-test", "--csv", status=2).stderr


def test_the_self_test_of_a_spatial_design_sweeps_its_own_proof(dlds, rejected):
    report = dlds.json("run", rejected, "--simulate", "--self-test")
    assert report["passed"]
    assert [(rate["baud"], rate["right"]) for rate in report["rates"]] == [(1_000_000, 1)]
