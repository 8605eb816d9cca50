"""Stream 2 at the pass's own ports, against an independent reader."""

import random
import subprocess
from collections import Counter

import pytest
from engine import compile_pass
from streams import (
    ACCEPTED,
    CLAIM,
    DEFINE,
    FORMULA,
    FULL,
    ILL_FORMED,
    ORDER,
    RANGE,
    RESERVE,
    SEALED,
    SLOT,
    STEP,
    TARGET,
    UNCLAIMED,
    UNDISCHARGED,
    UNWRITTEN,
    pack,
    steps_in_order,
    tampered,
)
from streams_2 import ASSUME, BEGIN, BIND, SEAL, digest, encode, read
from support import ROOT, Node, naive_check, random_derivation

WORDS = 512


def imply(antecedent, consequent, place):
    return [(FORMULA, antecedent), (FORMULA, consequent), (DEFINE, place)]


def move(giver, taker):
    return [(FORMULA, giver), (BIND, taker)]


TABLE = [BEGIN, (DEFINE, 0), *imply(0, 0, 1), (DEFINE, 2)]  # A, A -> A and B
STATEMENT = [*TABLE, (SEAL, 1)]
ROOM = [(RESERVE, 0)]
START = [*STATEMENT, (BIND, 0), *ROOM]
HYPOTHESIS = [(FORMULA, 0), (STEP, 0)]
INTRODUCE = [(SLOT, 0), (STEP, 1)]
END = [(SLOT, 0), (CLAIM, 1)]
PROOF = HYPOTHESIS + INTRODUCE + END


@pytest.fixture(scope="module")
def engine(tmp_path_factory):
    return compile_pass(tmp_path_factory.mktemp("pass"), 7, 1)


def judged(engine, streams):
    answers = engine(streams)
    for stream, answer in zip(streams, answers, strict=True):
        assert answer.as_stream_2() == read(stream, WORDS), stream.hex()
    return answers


def chained(seed, faulty, depth, pieces):
    """Random derivations over atoms of their own, each a lemma that the next does not need."""

    def renamed(shape, piece):
        return (
            shape + "'" * piece
            if isinstance(shape, str)
            else tuple(renamed(s, piece) for s in shape)
        )

    root = None
    for piece in range(pieces):
        copies = {}
        for node in steps_in_order(random_derivation(pieces * seed + piece, faulty, depth)):
            copy = Node(renamed(node.formula, piece), tuple(copies[p] for p in node.premises))
            copies[node] = copy
        root = (
            Node(copy.formula, (root, Node((root.formula, copy.formula), (copy,))))
            if root
            else copy
        )
    return root


def test_the_engine_and_the_reader_agree_with_a_walk_of_the_tree(engine):
    roots = [chained(seed, seed % 3 == 0, 3, 1 + seed % 4) for seed in range(400)]
    plans = [encode(root, sealed_first=seed % 5) for seed, root in enumerate(roots)]
    seen = Counter()
    for root, plan, answer in zip(roots, plans, judged(engine, [*map(pack, plans)]), strict=True):
        walked = naive_check(root)
        assert (answer.verdict == ACCEPTED) == (walked["verdict"] == "accepted")
        assert bool(answer.verdict & ILL_FORMED) == (walked["ill_formed"] != "0")
        assert answer.digest == digest(pack(plan))
        seen[walked["verdict"]] += 1
        at = plan.index((RESERVE, 0))
        places = Counter(place for operation, place in plan[at:] if operation == DEFINE)
        bits = [sum(op == BIND for op, _ in part) for part in (plan[1:at], plan[at:])]
        seen["reuse"] += max(places.values(), default=0) > 1 and bits[1] > bits[0]
    assert min(seen["accepted"], seen["rejected"], seen["reuse"]) > 20


def test_the_manual_s_stream_is_accepted(engine):
    (answer,) = judged(engine, [bytes.fromhex("02 30 101031 71 00 40 1061 2071")])
    assert answer.verdict == ACCEPTED
    assert digest(b"123456789") == 0xE3069283


FAULTS = {
    "another version": ([(0, 3), *START[1:], *PROOF], ORDER),
    "a version with high bits": ([(0, 2 + (1 << 17)), *START[1:], *PROOF], ORDER),
    "one part": ([*TABLE, (FORMULA, 0), (DEFINE, 2)], ORDER),
    "a slot as a part": ([*START, *HYPOTHESIS, (FORMULA, 0), (SLOT, 0), (DEFINE, 2)], ORDER),
    "a late place": ([*START, (DEFINE, 3)], ORDER),
    "a late bit": ([*START, (BIND, 2)], ORDER),
    "a slot's bit": ([*START, *HYPOTHESIS, (SLOT, 0), (BIND, 2)], ORDER),
    "two givers": ([*START, (FORMULA, 0), *move(0, 2)], ORDER),
    "a late slot": ([*START, *HYPOTHESIS, *ROOM], ORDER),
    "no slot": ([*STATEMENT, *HYPOTHESIS], ORDER),
    "no seal": ([*TABLE, (BIND, 0), *ROOM, *PROOF], ORDER),
    "a hypothesis as the root": ([*START, (FORMULA, 1), (CLAIM, 1)], ORDER),
    "a gap in the table": ([*TABLE, (DEFINE, 4)], RANGE),
    "a place with high bits": ([*TABLE, (DEFINE, 1 << 17)], RANGE),
    "an assumed premise": ([*TABLE, (FORMULA, ASSUME)], RANGE),
    "a bit for no place": ([*TABLE, (BIND, 3)], RANGE),
    "a seal of no place": ([*TABLE, (SEAL, 3)], RANGE),
    "no bit to give": ([*START, *move(2, 0)], RANGE),
    "a bit given twice": ([*START, *move(0, 2), *move(0, 1)], RANGE),
    "an empty slot": ([*START, (SLOT, 0)], UNWRITTEN),
    "a slot whose bit has moved": ([*START, *HYPOTHESIS, *move(0, 0), (SLOT, 0)], UNWRITTEN),
    "a slot whose formula has gone": ([*START, *HYPOTHESIS, (DEFINE, 0), *INTRODUCE], UNWRITTEN),
    "such a minor premise": (
        [*START, *HYPOTHESIS, (DEFINE, 0), (FORMULA, 1), *INTRODUCE],
        UNWRITTEN,
    ),
    "such a root": ([*START, *HYPOTHESIS, (DEFINE, 0), *END], UNWRITTEN),
    "too many places": ([BEGIN, *((DEFINE, n) for n in range(WORDS // 8 + 1))], FULL),
    "too many bits": (TABLE + [(BIND, 0)] * (WORDS // 4 - 31), FULL),
    "too many slots": (TABLE + ROOM * (WORDS // 4), FULL),
    "too many rows": (TABLE + [(BIND, 0)] * 33 + ROOM * 122 + HYPOTHESIS, FULL),
    "a second seal": ([*STATEMENT, (SEAL, 2)], SEALED),
    "a late assumption": ([*STATEMENT, (DEFINE, 2 + ASSUME)], SEALED),
    "another formula as the claim": ([*START, *imply(2, 2, 1)], SEALED),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_stream_that_breaks_a_rule_ends_in_its_fault(engine, name):
    instructions, fault = FAULTS[name]
    streams = [pack(START + PROOF), pack(instructions), pack(instructions + PROOF)]
    sound, *broken = judged(engine, streams)
    assert sound.verdict == ACCEPTED
    assert [answer.faults for answer in broken] == [fault, fault]


def test_no_name_is_given_twice(engine):
    last, one_more = engine([pack(START + [(DEFINE, 2)] * n + PROOF) for n in (65535, 65536)])
    assert (last.verdict, one_more.faults) == (ACCEPTED, FULL)


def test_what_a_host_might_try_is_rejected(engine):
    a_to_b = [BEGIN, (DEFINE, 0), (DEFINE, 1 + ASSUME), *imply(0, 1, 2 + ASSUME), (DEFINE, 3)]
    tries = [
        (STATEMENT + ROOM + PROOF, UNDISCHARGED),
        ([*START, (DEFINE, 0), *move(0, 0), *PROOF], ILL_FORMED),
        (START + HYPOTHESIS + END, UNDISCHARGED | UNCLAIMED),
        ([*START, *imply(0, 0, 2), (FORMULA, 0), (STEP, 2), (SLOT, 0), (CLAIM, 2)], UNCLAIMED),
        ([*START, *move(0, 2), *PROOF], UNDISCHARGED),
        (
            [*a_to_b, (SEAL, 3), *ROOM, (DEFINE, 1), (FORMULA, 1), (STEP, 1), *END],
            UNDISCHARGED | UNCLAIMED,
        ),
        (
            [
                *a_to_b,
                (SEAL, 1),
                (BIND, 0),
                *ROOM,
                (DEFINE, 0),
                *move(0, 0),
                (FORMULA, 2),
                (FORMULA, 0),
                (STEP, 1),
                *END,
            ],
            ILL_FORMED,
        ),
    ]
    answers = judged(engine, [pack(instructions) for instructions, _ in tries])
    assert [answer.verdict for answer in answers] == [verdict for _, verdict in tries]


@pytest.mark.parametrize(("bits", "slots"), [(1, 1), (16, 9), (17, 2), (64, 40)])
def test_each_instruction_keeps_to_its_clocks(engine, bits, slots):
    rows = -(-bits // 16)
    start = STATEMENT + [(BIND, 0)] * bits + ROOM * slots + HYPOTHESIS
    for instructions, clocks in [
        (INTRODUCE, 17 + 3 * rows),
        (imply(0, 0, 2), 14),
        (move(0, 0), 14 + 2 * rows + 2 * slots),
        (END, 20 + 3 * rows),
        ([(TARGET, 0)], 0),
    ]:
        streams = [pack(start), pack(start + instructions)]
        before, after = engine(streams, steady=True)
        assert not after.faults
        assert after.clocks - before.clocks <= clocks + len(pack(instructions))


def spread_bits(instructions):
    """With 15 bits that are lost at once, so that the proof's own lie in two words."""
    first = next((at for at, (op, _) in enumerate(instructions) if at and op == BIND), 0)
    return instructions[:first] + [instructions[first]] * 15 * bool(first) + instructions[first:]


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(seed, marks=pytest.mark.full) for seed in range(1, 50))]
)
def test_20000_tampered_streams_are_judged_as_the_reader_judges_them(engine, seed):
    rng = random.Random(seed)
    originals = []
    for n in range(200):
        root = chained(200 * seed + n, n % 4 == 0, 2, 1 + n % 2)
        instructions = encode(root, assumed=["A"] * (n % 3 == 0), sealed_first=n % 5)
        originals.append((spread_bits(instructions) if n % 7 == 0 else instructions)[1:])
    streams = [pack([BEGIN]) + tampered(rng, rng.choice(originals)) for _ in range(20000)]
    outcomes = Counter(answer.verdict for answer in judged(engine, streams))
    assert min(outcomes[v] for v in (None, ACCEPTED, ILL_FORMED, UNDISCHARGED, UNCLAIMED)) > 20


def test_an_engine_elaborates_only_within_its_limits():
    def elaborate(*parameters):
        command = [
            "verilator",
            "--lint-only",
            "-Wno-fatal",
            "-Wno-lint",
            "-y",
            ".",
            "-y",
            "../cell",
        ]
        command += ["dlds_pass_checker.v", *(f"-G{parameter}" for parameter in parameters)]
        folder = ROOT / "rtl_templates/folded"
        return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)

    for parameters in [["INDEX_BITS=6"], ["INDEX_BITS=14", "WORDS=262144", "STREAM_2=1"]]:
        assert elaborate(*parameters).returncode == 0
    for parameters, named in [
        (["INDEX_BITS=5"], "INDEX_BITS"),
        (["INDEX_BITS=15"], "INDEX_BITS"),
        (["WORDS=8192"], "WORDS"),
        (["WORDS=1020", "STREAM_2=1"], "WORDS"),
        (["WORDS=2048", "ADDRESS_BITS=10"], "ADDRESS_BITS"),
        (["STREAM_1=0"], "STREAM_1"),
    ]:
        refused = elaborate(*parameters)
        assert refused.returncode != 0
        assert f"dlds_pass_needs_{named}" in refused.stderr
