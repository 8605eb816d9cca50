"""The exported core gives the verdict of check on each bus, whatever follows its statement."""

import functools
import json
import random
import shutil
import subprocess
from pathlib import Path

import pytest
from cores import (
    ACCEPTED,
    BROKEN_SEAL,
    BUSES,
    DONE,
    FULL,
    ILL_FORMED,
    MISPLACED,
    PEIRCE,
    PROVED,
    SEALED,
    UNCLAIMED,
    UNDISCHARGED,
    export,
    seeded_case,
    statement_of,
    stream_of,
)
from grids import VENV, tool
from support import BUILDS, EXAMPLES, Dlds, Node, show

HERE = Path(__file__).parent
MOST_PAST = 6  # bytes, as docs/core.md says
LONG = functools.reduce(lambda rest, i: (f"A{i}", rest), range(40), "A")
pytestmark = pytest.mark.release


@pytest.mark.parametrize("bus", BUSES)
@pytest.mark.parametrize("count", [12, pytest.param(60, marks=pytest.mark.full)])
def test_cocotb_masters_get_the_verdict_of_check(dlds, bus, count):
    export(dlds, bus)
    cases = [seeded_case(dlds, 1000 * count + 100 * len(bus) + i) for i in range(count)]
    assert {good for _, good in cases} == {False, True}
    listed = [(stream.statement.hex(), stream.proof.hex(), good) for stream, good in cases]
    dlds.write("cases.json", json.dumps({"bus": bus, "cases": listed}))
    shutil.copy(HERE / "on_buses.py", dlds.folder)
    assert "PASS=2 FAIL=0" in tool(dlds.folder, VENV / "bin/python", "on_buses.py")


@pytest.fixture(scope="module", params=BUSES)
def core(request, tmp_path_factory):
    """Gives (accepted, STATUS, POSITION) for each pair of a statement and a whole stream."""
    dlds = Dlds(BUILDS["release"], tmp_path_factory.mktemp("core"))
    export(dlds, request.param)
    flags = f"-I{dlds.folder} -DBUS_{request.param.split('-')[0]}"
    options = ["--prefix", "Vtop", "-CFLAGS", flags, "-MAKEFLAGS", "OBJCACHE=ccache"]
    tool(
        dlds.folder,
        "verilator",
        "--cc",
        "--exe",
        "--build",
        *options,
        "checker.v",
        HERE / "bench.cpp",
    )

    def run(pairs):
        given = "".join(f"{statement.hex()}\n{stream.hex()}\n" for statement, stream in pairs)
        output = subprocess.check_output(dlds.folder / "obj_dir/Vtop", input=given, text=True)
        answers = [tuple(map(int, line.split())) for line in output.splitlines()]
        assert len(answers) == len(pairs)
        assert all(accepted == bool(status & ACCEPTED) for accepted, status, _ in answers)
        return answers

    run.has_registers = request.param != "stream"
    return run


def mutated(rng, data):
    data = bytearray(data)
    for _ in range(rng.choice([1, 1, 2, 4])):
        at, kind = rng.randrange(len(data) + 1), rng.randrange(4)
        piece = data[rng.randrange(len(data) + 1) :][: rng.randint(1, 5)]
        flipped = bytes(byte ^ 1 << rng.randrange(8) for byte in data[at : at + 1])
        data[at : at + (kind < 2)] = [flipped, b"", piece, rng.randbytes(1)][kind]
    return bytes(data)


def assuming_peirce(dlds):
    """Streams that the core accepts by themselves, with that law as their claim."""
    lemma = Node(("B", PEIRCE), (Node(PEIRCE),))
    for root, assumed in [
        (Node(PEIRCE), [PEIRCE]),
        (Node(PEIRCE, (lemma, Node("B"))), [PEIRCE, "B"]),
        (Node(PEIRCE, (Node("A"),)), ["A"]),
        (Node(PEIRCE, (Node("A", (Node(PEIRCE[0]), Node(("A", "B")))),)), [("A", "B")]),
    ]:
        dlds.write("law.assume", "\n".join(map(show, assumed)))
        yield stream_of(dlds, root, "--assume", "law.assume")


@pytest.mark.parametrize("count", [5000, pytest.param(150000, marks=pytest.mark.full)])
def test_nothing_is_accepted_after_the_statement_of_peirces_law(dlds, core, count):
    law, rng = statement_of(dlds, show(PEIRCE)), random.Random(count)
    honest = list(assuming_peirce(dlds))
    assert all(answer[0] for answer in core([(s.statement, s.whole) for s in honest]))
    near = [stream_of(dlds, EXAMPLES / "peirce.dot"), stream_of(dlds, Node(PEIRCE))]
    for theorem in ("((A -> B) -> A) -> (A -> B) -> A", "((A -> A) -> A) -> A", "A -> A"):
        dlds("prove", theorem, "-o", "near.nd")
        near += [stream_of(dlds, "near.nd", "--conclusion", show(PEIRCE))]
    near += [stream_of(dlds, Node(PEIRCE, (Node("A"),)))]
    assert all(stream.statement == law for stream in near)

    seeds = [part for s in honest + near for part in (s.whole, s.whole[1:], s.proof)]
    tails = seeds + [s.proof for s in near] * 10
    while len(tails) < count:
        noise = bytes(
            rng.choice([rng.randrange(256), rng.randrange(128) & 0x73]) for _ in range(40)
        )
        tails.append(noise if rng.random() < 0.1 else mutated(rng, rng.choice(tails[:120])))
    answers = core([(law, law + tail) for tail in tails])
    assert not any(accepted for accepted, _, _ in answers)
    for reason in (ILL_FORMED, UNDISCHARGED, UNCLAIMED, BROKEN_SEAL):  # they got far enough
        assert any(status & reason for _, status, _ in answers), reason


def detours(count):
    """Proves A -> A by way of as many lemmas, each with formulas and a bit of its own."""
    root = Node("A")
    for atom in (f"B{i}" for i in range(count)):
        lemma = Node((atom, atom), (Node(atom),))
        root = Node("A", (Node((lemma.formula, "A"), (root,)), lemma))
    return Node(("A", "A"), (root,))


def test_each_failure_has_its_reason(dlds, core):
    reasons = {
        ACCEPTED: stream_of(dlds, detours(100)),  # it has to reuse places
        ILL_FORMED: stream_of(dlds, Node("B", (detours(2),))),
        UNDISCHARGED: stream_of(dlds, detours(2).premises[0]),
        UNCLAIMED: stream_of(dlds, detours(2), "--conclusion", "A -> B"),
        FULL: stream_of(dlds, Node(LONG), size=4096),
    }
    answers = core([(stream.statement, stream.whole) for stream in reasons.values()])
    assert [status & ~SEALED for _, status, _ in answers] == [DONE | why for why in reasons]


def test_the_position_is_just_past_the_first_failure(dlds, core):
    stream, rng = stream_of(dlds, detours(12)), random.Random(1)
    wholes = [stream.statement + mutated(rng, stream.proof) for _ in range(300)]
    answers = core([(stream.statement, whole) for whole in wholes])
    failed = [(w, at) for w, (_, status, at) in zip(wholes, answers, strict=True) if status >> 8]
    assert len(failed) > 200
    for back, shows in ((0, True), (MOST_PAST + 1, False)):
        cut = core([(stream.statement, whole[: at - back]) for whole, at in failed])
        assert {bool(status >> 8) for _, status, _ in cut} == {shows}


def test_a_stream_that_is_cut_short_has_no_verdict(dlds, core):
    stream = stream_of(dlds, EXAMPLES / "paper-1.dot", "--allow-open")
    cuts = range(len(stream.whole) + 1)
    answers = core([(stream.statement, stream.whole[:cut]) for cut in [*cuts, *cuts]])
    assert [status for _, status, _ in answers] == ([SEALED] * len(stream.whole) + [PROVED]) * 2


def test_what_is_not_a_statement_lets_no_stream_in(dlds, core):
    stream = stream_of(dlds, EXAMPLES / "paper-1.dot", "--allow-open")
    wrong = [stream.statement[:cut] for cut in range(len(stream.statement))]
    wrong += [bytes.fromhex("32 10 10 30 40 10 61 20 71")]  # a sound stream 1
    wrong += [stream.whole] * core.has_registers
    answers = core([(stream.statement, stream.whole), *((bad, stream.whole) for bad in wrong)])
    assert [accepted for accepted, _, _ in answers] == [1] + [0] * len(wrong)
    assert bool(answers[-1][1] & MISPLACED) == core.has_registers
