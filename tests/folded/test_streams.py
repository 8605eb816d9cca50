"""Stream 1 at the pass's own ports, against an independent reader."""

import random
import struct
from collections import Counter

import pytest
from engine import Answer, compile_pass
from streams import (
    ACCEPTED,
    ASSUMED,
    CLAIM,
    DEFINE,
    FINISHED,
    FORMULA,
    FULL,
    ILL_FORMED,
    ORDER,
    RANGE,
    RESERVE,
    SLOT,
    STEP,
    TARGET,
    UNCLAIMED,
    UNDISCHARGED,
    UNWRITTEN,
    WITH_BIT,
    encode,
    pack,
    read,
    tampered,
)
from support import ROOT, naive_check, random_derivation

WORDS = 2048  # the iCEstick's
ROOM = [(RESERVE, 0)]
TABLE = [(DEFINE, WITH_BIT), (FORMULA, 0), (FORMULA, 0), (DEFINE, 0)]  # A, and A -> A
INTRODUCE = [(FORMULA, 0), (STEP, 1)]
END = [(SLOT, 0), (CLAIM, 1)]


@pytest.fixture(scope="module", params=["alone", "beside stream 2"])
def engine(request, tmp_path_factory):
    return compile_pass(tmp_path_factory.mktemp("pass"), 9, int(request.param != "alone"))


def test_the_engine_and_the_reader_agree_with_a_walk_of_the_tree(engine):
    roots = [random_derivation(seed, faulty=seed % 2) for seed in range(300)]
    streams = [pack(encode(root)) for root in roots]
    verdicts = Counter()
    for root, stream, answer in zip(roots, streams, engine(streams), strict=True):
        walked = naive_check(root)
        assert answer.as_stream_1() == read(stream)
        assert bool(answer.status & ACCEPTED) == (walked["verdict"] == "accepted")
        assert bool(answer.status & ILL_FORMED) == (walked["ill_formed"] != "0")
        verdicts[walked["verdict"]] += 1
    assert min(verdicts["accepted"], verdicts["rejected"]) > 50


@pytest.mark.parametrize(
    ("instructions", "fault"),
    [
        ([(0, 0)] * 8, ORDER),
        ([(FORMULA, 0), (FORMULA, 0), (DEFINE, 0)], RANGE),  # C = C -> C
        ([(DEFINE, 0), (FORMULA, 0), (DEFINE, 0)], ORDER),
        ([*TABLE, *ROOM, (DEFINE, 0)], ORDER),
        ([*TABLE, *INTRODUCE], ORDER),
        ([*TABLE, *ROOM, *INTRODUCE, *ROOM], ORDER),
        ([*TABLE, *ROOM, (FORMULA, 1), (CLAIM, 1)], ORDER),
        ([*TABLE, *ROOM, (TARGET, 1), *INTRODUCE], RANGE),
        ([*TABLE, *ROOM, (FORMULA, 1 << 9), (STEP, 1)], RANGE),
        ([*TABLE, *ROOM, (FORMULA, 0), (STEP, 1 + (1 << 18))], RANGE),
        ([*TABLE, *ROOM], UNWRITTEN),  # where the stream before left A -> A
        ([(DEFINE, 0)] * (WORDS // 4 + 1), FULL),
        (TABLE + ROOM * 512, FULL),
        (TABLE + [(DEFINE, 0)] * 509 + ROOM * 4 + INTRODUCE, FULL),
    ],
)
def test_a_stream_that_breaks_a_rule_ends_in_its_fault(engine, instructions, fault):
    sound, broken = engine([pack(TABLE + ROOM + INTRODUCE + END), pack(instructions + END)])
    assert sound.status == ACCEPTED | FINISHED
    assert (broken.status, broken.faults) == (0, fault)


@pytest.mark.parametrize(
    ("instructions", "fault"),
    [([*TABLE, *ROOM, (SLOT, 0)], UNWRITTEN), (TABLE + ROOM * 512, FULL), ([(0, 0)], ORDER)],
)
def test_a_fault_in_a_stream_s_last_byte_is_reported(engine, instructions, fault):
    broken, sound = engine([pack(instructions), pack(TABLE + ROOM + INTRODUCE + END)])
    assert (broken.status, broken.faults) == (0, fault)
    assert sound.status == ACCEPTED | FINISHED


def test_a_released_host_s_stream_gets_the_released_engine_s_answer(engine):
    results = (ROOT / "tests/released/fibonacci.results").read_bytes()
    then = Answer(*struct.unpack(f"<4I{len(results) // 2 - 8}H", results))
    (now,) = engine([(ROOT / "tests/released/fibonacci.stream").read_bytes()], steady=True)
    assert then.verdict == UNDISCHARGED
    assert vars(now) == vars(then)


def test_what_a_host_might_try_is_rejected(engine):
    no_bit = [(DEFINE, 0), *TABLE[1:]]
    two_atoms = [(DEFINE, WITH_BIT), (DEFINE, WITH_BIT), (FORMULA, 0), (FORMULA, 1), (DEFINE, 0)]
    tries = [
        (no_bit + ROOM + INTRODUCE + END, UNDISCHARGED),
        (two_atoms + ROOM + [(FORMULA, 1), (STEP, 2), (SLOT, 0), (CLAIM, 2)], UNDISCHARGED),
        (TABLE + ROOM + [(STEP, 1)] + END, ILL_FORMED),
        (TABLE + ROOM + [(FORMULA, 0)] * 5 + [(STEP, 1)] + END, ILL_FORMED),
        (TABLE + ROOM + INTRODUCE + [(SLOT, 0), (CLAIM, 0)], UNCLAIMED),
        (TABLE + ROOM + INTRODUCE + [(SLOT, 0), (CLAIM, 0)] + END, UNCLAIMED),
    ]
    answers = engine([pack(instructions) for instructions, _ in tries])
    assert [answer.as_stream_1()[0] for answer in answers] == [status for _, status in tries]


@pytest.mark.parametrize("bits", [0, 1, 16, 17, 200])
def test_a_step_of_the_longest_instructions_keeps_to_its_clocks(engine, bits):
    def stretched(operation, operand):
        return bytes([128 | operation << 4 | operand, 128, 0])

    table = [(DEFINE, ASSUMED), (FORMULA, 0), (FORMULA, 0), (DEFINE, ASSUMED)]
    start = table + [(DEFINE, WITH_BIT)] * bits + ROOM * 2 + [(FORMULA, 0), (STEP, 0)]
    step = b"".join(stretched(*i) for i in [(FORMULA, 1), (SLOT, 0), (TARGET, 0), (STEP, 0)])
    end = pack([(SLOT, 0), (CLAIM, 0)])
    two, three = engine([pack(start) + n * step + end for n in (2, 3)], steady=True)
    assert three.status & ACCEPTED
    assert three.clocks - two.clocks == 16 + 3 * -(-bits // 16)


def spread_bits(instructions, count):
    """With atoms in front that take `count` bits, so that the proof's own lie in two words."""
    moved = [(op, n + count * (op in (FORMULA, STEP, CLAIM))) for op, n in instructions]
    return [(DEFINE, WITH_BIT)] * count + moved


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.full)])
def test_20000_tampered_streams_are_judged_as_the_reader_judges_them(engine, seed):
    rng = random.Random(seed)
    originals = []
    for n in range(200):
        root = random_derivation(200 * seed + n, faulty=n % 4 == 0, depth=2 + n % 2)
        instructions = encode(root, assumed=["A"] * (n % 3 == 0))
        originals.append(spread_bits(instructions, 15 * (n % 10 == 0)))
    streams = [tampered(rng, rng.choice(originals)) for _ in range(20000)]
    outcomes = Counter()
    for stream, answer in zip(streams, engine(streams), strict=True):
        assert answer.as_stream_1() == read(stream), stream.hex()
        assert answer.status & FINISHED or not answer.status & ACCEPTED
        outcomes[answer.status & (ACCEPTED | FINISHED)] += 1
    assert min(outcomes[0], outcomes[FINISHED], outcomes[ACCEPTED | FINISHED]) > 500
