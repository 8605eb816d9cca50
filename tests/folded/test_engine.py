"""The folded grid's Verilog at its own ports, where images arrive past every checksum."""

import random

from engine import LEVELS, MOST_ROUTES, RECORDS, job
from images import (
    ATOM,
    BINARY,
    CLAIM,
    FAULTS,
    HYPOTHESIS,
    IMPLICATION,
    UNARY,
    doubling,
    encode,
    is_well_built,
    judge,
)
from support import Node, naive_check, random_derivation, well_formed


def failures_in_order(node, wrong=False, closed=frozenset()):
    wrong = wrong or not well_formed(node)
    if not node.premises:
        yield wrong or node.formula not in closed
    if len(node.premises) == 1 and node.premises[0].formula != node.formula:
        closed |= {node.formula[0]}
    for premise in node.premises:
        yield from failures_in_order(premise, wrong, closed)


def assert_totals(result, expected):
    assert result.complete
    for key in ("routes", "ill_formed", "undischarged"):
        assert str(getattr(result, key)) == expected[key], key


def test_random_proofs_get_the_naive_checkers_totals(bench):
    roots = [random_derivation(seed, faulty=seed % 2) for seed in range(1500)]
    images = list(map(encode, roots))
    results = bench(map(job, images))
    for root, records, result in zip(roots, images, results, strict=True):
        expected = naive_check(root)
        assert_totals(result, expected)
        assert result.accepted == (expected["verdict"] == "accepted")
        judged = judge(records)
        assert sorted(judged["table"][at] for at in result.open) == judged["open"]
        assert not result.stale
        if result.failed:
            assert result.first_failure == list(failures_in_order(root)).index(True)
        assert result.clocks - len(records) - 4 <= 5 * int(expected["tree_nodes"])
    assert 300 < sum(result.accepted for result in results) < 1200


def test_assumptions_excuse_only_their_own_routes(bench):
    root = Node("B", (Node("A"), Node(("A", "B"))))
    lists = [(), ("A",), ("B",), ("A", ("A", "B"))]
    results = bench(job(encode(root, assumed)) for assumed in lists)
    assert [result.undischarged for result in results] == [2, 1, 2, 0]
    assert [len(result.open) for result in results] == [2] * 4
    assert [result.accepted for result in results] == [False, False, False, True]


def test_a_discharge_lasts_exactly_as_long_as_its_introduction(bench):
    identity = Node(("A", "A"), (Node("A"),))
    beside = Node("A", (identity, Node("A")))
    nested = Node(("A", "A"), (beside,))
    repeated = Node(("A", "A"), (Node(("A", "A"), (Node(("A", "A")),)),))
    results = bench(job(encode(root)) for root in (beside, nested, repeated))
    assert [result.undischarged for result in results] == [1, 0, 1]


def test_each_kind_of_damage_has_its_own_error(bench):
    good = encode(Node(("A", "A"), (Node("A"),)))
    assert [record[0] for record in good] == [ATOM, IMPLICATION, HYPOTHESIS, UNARY, CLAIM]

    def changed(at, *record):
        return [*good[:at], record, *good[at + 1 :]]

    # Curry's paradox: with C = C -> B, this would be a closed proof of the atom B.
    curry = [(ATOM, 0, 0, 0), (IMPLICATION, 0, 1, 0), (HYPOTHESIS, 1, 0, 0), (BINARY, 0, 2, 2)]
    curry += [(UNARY, 1, 3, 0), (BINARY, 0, 4, 4), (CLAIM, 0, 5, 1)]
    cases = [
        (bytes(80), "blank", 0),
        (changed(2, 0, 0, 0, 0), "blank", 2),
        (changed(3, UNARY, 1, 5, 0), "range", 3),
        (changed(3, UNARY, 1, 2 + RECORDS + 1, 0), "range", 3),
        (changed(1, IMPLICATION, 0, 0, 100), "range", 1),
        (changed(3, UNARY, 1, 3, 0), "cycle", 3),
        (changed(2, UNARY, 0, 3, 0), "cycle", 2),
        (curry, "cycle", 1),
        (good[:-1], "layout", 3),
        (changed(4, CLAIM, 1, 3, 2), "layout", 4),
        (changed(3, UNARY, 1, 0, 0), "layout", 0),
        (changed(3, ATOM, 0, 0, 0), "layout", 3),
        (changed(0, ATOM, 1 << 14, 0, 0), "layout", 0),
        (changed(4, CLAIM, 0, 3, 1), "claim", 3),
        ([(ATOM, 0, 0, 0)] * RECORDS + good, "layout", RECORDS - 1),
    ]
    results = bench(job(records) for records, _, _ in cases)
    assert [(result.fault, result.at) for result in results] == [case[1:] for case in cases]
    assert not any(result.complete for result in results)


def test_memory_that_was_never_written_or_is_left_over_is_not_used(bench):
    good = encode(Node(("A", "A"), (Node("A"),)))
    jobs = [job([]), job(good), job(good[:2]), job(good[3:], first=3), job(good[2:], first=2)]
    nothing, whole, cut, gap, mended = bench(jobs)
    assert nothing.fault == "blank"
    assert whole.accepted
    assert (cut.fault, cut.length, gap.fault, gap.length) == ("layout", 2, "layout", 2)
    assert mended.accepted


def test_the_image_and_the_stack_can_be_filled_but_not_overfilled(bench):
    def tall(levels):
        node = Node("A")
        for _ in range(levels):
            node = Node("A", (node, Node(("A", "A"))))
        return encode(node, assumed=("A", ("A", "A")))

    def padded(size):
        atom = [(ATOM, 1, 0, 0)] * (size - 2)
        return [*atom, (HYPOTHESIS, size - 3, 0, 0), (CLAIM, size - 3, size - 2, 1)]

    images = [tall(LEVELS), tall(LEVELS + 1), padded(RECORDS), padded(RECORDS + 1)]
    results = bench(map(job, images))
    assert [result.accepted for result in results] == [True, False, True, False]
    assert results[1].fault == "stack"


def test_no_counter_wraps_and_a_sweep_can_be_stopped(bench):
    assumed = ("A", ("A", ("A", "A")))
    exact, endless = encode(doubling(12), assumed), encode(doubling(30), assumed)
    jobs = [job(exact), job(exact, routes=MOST_ROUTES - 1), job(exact, routes=0), job(endless)]
    whole, *overrun = bench(jobs)
    assert (whole.accepted, whole.routes) == (True, MOST_ROUTES)
    assert [result.fault for result in overrun] == ["routes"] * 3
    assert [result.routes for result in overrun] == [MOST_ROUTES - 1, 0, MOST_ROUTES]

    closed, leaky = encode(Node(("A", "A"), (Node("A"),))), encode(Node("A"))
    jobs = [job(closed, stop_at=clock) for clock in range(1, 13)]
    results = bench(line for stopped in jobs for line in (stopped, job(leaky)))
    assert not any(result.complete or result.fault for result in results[::2])
    assert all(result.undischarged == 1 for result in results[1::2])  # no mark was left behind


def damage(rng, records):
    records = [list(record) for record in records]
    for _ in range(rng.choice([1, 1, 1, 2, 3, 8])):
        at, field, roll = rng.randrange(len(records)), rng.randrange(4), rng.random()
        record = records[at]
        if roll < 0.25:
            record[field] ^= 1 << rng.randrange(16 if field else 4)
        elif roll < 0.65:  # a value that is plausible there
            record[field] = rng.choice([r for r in records[: at + 1] if r[0] == record[0]])[field]
        elif roll < 0.8:
            record[field] = rng.randrange(len(records) + 1 if field else 8)
        elif roll < 0.92:
            records[at] = list(records[max(0, at - rng.randrange(4))])
        elif roll < 0.96:
            records = [*records[:at], records[-1]]
        else:
            record[:] = [0] * 4
    return list(map(tuple, records))


def test_no_damaged_image_is_wrongly_accepted_or_hangs(bench):
    rng = random.Random(6)
    sound = [random_derivation(seed, faulty=seed % 4 == 0, depth=3) for seed in range(400)]
    originals = [encode(root, assumed=rng.sample("ABC", 1)) for root in sound]
    images = [damage(rng, rng.choice(originals)) for _ in range(20000)]
    results = bench(job(records, routes=300) for records in images)
    for records, result in zip(images, results, strict=True):
        assert bool(result.complete) != bool(result.fault), records
        if is_well_built(records):
            assert result.fault in (None, "routes"), records
        if not result.complete:
            continue
        judged = judge(records)
        assert judged["correct"] or not result.accepted, records
        assert str(result.routes) == judged["routes"], records
        if len(set(judged["table"])) == len(judged["table"]):
            assert judged["correct"] == result.accepted, records
            assert str(result.ill_formed) == judged["ill_formed"], records
            assert sorted(judged["table"][at] for at in result.open) == judged["open"], records
    assert {result.fault for result in results} >= set(FAULTS) - {"stack", "routes"}
    assert sum(result.accepted for result in results) > 1000
    assert sum(bool(result.complete and result.failed) for result in results) > 1000


def test_a_formula_listed_twice_can_only_cost_an_acceptance(bench):
    table = [(ATOM, 0, 0, 0), (IMPLICATION, 0, 0, 0), (IMPLICATION, 0, 0, 0)]
    steps = [(HYPOTHESIS, 0, 0, 0), (UNARY, 1, 3, 0), (UNARY, 2, 4, 0), (CLAIM, 2, 5, 1)]
    assert judge(table + steps)["correct"]
    assert bench([job(table + steps)])[0].ill_formed == 1
