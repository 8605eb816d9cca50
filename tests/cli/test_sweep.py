"""sweep and merge. tests/unit/test_sweep.c holds each fast engine to the reference evaluator."""

import json
import os
import pty
import shlex
import signal
import subprocess

import pytest
from grids import tool
from support import (
    EXAMPLES,
    assert_same_totals,
    case_words,
    expected_cases,
    random_derivation,
    to_dot,
)

FIRST, SECOND = EXAMPLES / "paper-1.dot", EXAMPLES / "paper-2.dot"


def shards(dlds, count, *words):
    return [dlds.json("sweep", *words, "--shard", f"{i + 1}/{count}") for i in range(count)]


def lines(results):
    return "".join(json.dumps(result) + "\n" for result in results)


@pytest.mark.parametrize("case", expected_cases(lambda case: int(case.get("routes", 0)) < 10**9))
@pytest.mark.release
def test_cases(dlds, case):
    assert_same_totals(dlds.json("sweep", *case_words(case)), case)


@pytest.mark.parametrize("case", expected_cases())
@pytest.mark.slow
def test_cases_are_counted(dlds, case):
    assert_same_totals(dlds.json("count", *case_words(case)), case)


@pytest.mark.parametrize("seed", range(6))
def test_shards_merge_to_the_whole_in_any_order(dlds, seed):
    dlds.write("proof.dot", to_dot(random_derivation(seed, faulty=seed % 2)))
    words = ["proof.dot", *["--allow-open"] * (seed % 3 == 0)]
    parts = shards(dlds, 3 + 2 * seed, *words)
    assert all(part["verdict"] != "accepted" for part in parts if part["assignments"] == "0")
    rest = dlds.json("merge", "-", stdin=lines(parts[:0:-1]))
    assert dlds.json("merge", "-", stdin=lines([rest, parts[0]])) == dlds.json("sweep", *words)


@pytest.mark.slow
def test_shards_through_gnu_parallel(dlds):
    words = [FIRST, "--space", "wired"]
    job = shlex.join(map(str, [dlds.program, "sweep", *words, "--json"])) + " --shard {}/5 >{}.json"
    tool(dlds.folder, "parallel", "--will-cite", job, ":::", *range(1, 6), status=5)
    merged = dlds.json("merge", *dlds.folder.glob("*.json"))
    assert merged == dlds.json("sweep", *words)
    assert (merged["assignments"], merged["genuine"]) == ("656829", "231")


def test_a_missing_end_is_never_accepted(dlds):
    parts = shards(dlds, 3, SECOND)
    assert dlds.json("merge", "-", stdin=lines(parts))["verdict"] == "accepted"
    for some in (parts[1:], parts[:-1], parts[:1]):
        assert dlds.json("merge", "-", stdin=lines(some))["verdict"] == "partial"


def test_merge_refuses_what_does_not_belong_together(dlds):
    a, b, c = shards(dlds, 3, SECOND)
    wrong = dlds.json("sweep", EXAMPLES / "converse.dot")
    for text, message in [
        (lines([a, c]), "fills it with --from 2 --count 2"),
        (lines([a, b, b, c]), "overlap from assignment 2"),
        (lines([a, wrong]), "another proof"),
        (lines([a, shards(dlds, 3, SECOND, "--allow-open")[1], c]), "other assumptions"),
        (lines([a, dlds.json("sweep", SECOND, "--space", "wired", "--count", 9)]), "wired space"),
        (lines([a, b, c])[:-20], "<stdin>:3: the result is cut short"),
        (lines([a | {"verdict": "accepted"}]), "inconsistent"),
        (lines([wrong | {"verdict": "accepted"}]), "inconsistent"),
        (lines([a | {"version": 2}]), "version 2"),
        (lines([dlds.json("check", SECOND)]), "no result of dlds sweep"),
        ("\n", "did its sweep fail?"),
    ]:
        result = dlds("merge", "-", stdin=text, status=2)
        assert message in result.stderr and not result.stdout


def test_results_as_people_save_them(dlds):
    parts = shards(dlds, 2, SECOND)
    dlds.write("a.json", json.dumps(parts[0], indent=2).replace("\n", "\r\n").encode("utf-16"))
    dlds.write("b.json", "\ufeff\n" + json.dumps(parts[1]))
    assert dlds.json("merge", "b.json", "a.json") == dlds.json("sweep", SECOND)


def test_a_sweep_that_cannot_finish_says_so(dlds):
    refusal = dlds("sweep", SECOND, "--space", "paper", status=2).stderr
    assert all(words in refusal for words in ("years", "dlds count", "--space wired", "--force"))


def test_progress_on_a_terminal_and_ctrl_c(dlds):
    dlds("example", "fibonacci", 70, "--open", "-o", "long.xml")
    ours, theirs = pty.openpty()
    command = [dlds.program, "sweep", "long.xml", "--force", "--json", "--assume", "all"]
    dlds.write("all", "A1\n")
    with subprocess.Popen(
        command,
        cwd=dlds.folder,
        stdout=subprocess.PIPE,
        stderr=theirs,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as sweep:
        os.close(theirs)
        shown = b""
        while b" left" not in shown:
            shown += os.read(ours, 1000)
        sweep.send_signal(signal.SIGINT)
        while b"dlds merge" not in shown:
            shown += os.read(ours, 1000)
        part = json.load(sweep.stdout)
    os.close(ours)
    assert (sweep.returncode, part["verdict"]) == (-signal.SIGINT, "partial")
    resume = next(line for line in shown.decode().splitlines() if "dlds sweep" in line).split()
    assert resume[-4:-1] == ["--from", part["assignments"], "--count"]
    assert int(resume[-1]) + int(part["assignments"]) == int(part["size"])
    more = json.loads(dlds(*resume[1:-1], 5).stdout)
    merged = dlds.json("merge", "-", stdin=lines([part, more]))
    assert int(merged["assignments"]) == int(part["assignments"]) + 5


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--shard", "0/3"], "I from 1 to N"),
        (["--shard", "4/3"], "I from 1 to N"),
        (["--shard", "3"], "I from 1 to N"),
        (["--threads", "0"], "from 1 to"),
        (["--count", "0"], "at least 1"),
        (["--engine", "gpu"], "gpu"),
    ],
)
def test_bad_usage(dlds, words, message):
    assert message in dlds("sweep", SECOND, *words, status=2).stderr
