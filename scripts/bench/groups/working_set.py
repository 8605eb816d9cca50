"""Real proofs in the pass's working set, and how long it takes to plan for one."""

from collections.abc import Iterator
from pathlib import Path

from ..core import DLDS, PUBLIC, ROOT, Bench, Row, Word, skipped

SHARED, OURS = PUBLIC.parent, ROOT / "tests/cases"
DFBI2_CLOCKS, SECONDS_A_MILLION, NEAR_LINEAR = 1_500_000, 3, 1.5

# The board, the input, and the words before and after it that make a proof of it.
PROOFS: list[tuple[str, Path, tuple[str, ...], tuple[str, ...]]] = [
    ("hx8k", SHARED / "numbered/dfbi2.nd", (), ()),
    ("hx8k", SHARED / "numbered/retbwax2.nd", (), ()),
    ("hx8k", SHARED / "numbered/luklem6.nd", (), ()),
    (
        "icebreaker",
        SHARED / "formulas/exactly-one-100.p",
        ("prove", "--file"),
        ("--intuitionistic",),
    ),
    ("icebreaker", OURS / "formulas/pigeon8.txt", ("prove", "--file"), ()),
    ("icebreaker", OURS / "typed/coxeter.edges", ("example", "non-hamiltonian"), ("--cycle",)),
]


def measure_proof(bench: Bench, board: str, name: str, proof: Word) -> Iterator[Row]:
    result = bench.dlds("sim", "--folded", "--board", board, proof, "--json").json()
    yield Row(
        f"{name} on {board}",
        f"{result['verdict']}; {result['words']:,} words, {result['steps_taken']:,} steps taken",
        target="accepted",
        met=result["verdict"] == "accepted",
    )
    if name == "dfbi2.nd":
        clocks, target = result["clocks"], f"{DFBI2_CLOCKS:,}"
        yield Row(f"clocks of {name}", f"{clocks:,}", target=target, met=clocks <= DFBI2_CLOCKS)


def planning_seconds(bench: Bench, proof: str) -> tuple[float, int]:
    """That of writing the stream for 65,536 words, less that of reading and checking the proof."""
    words = ("convert", proof, "--format", "stream", "--words", 65536, "-o", "out.bin", "--force")
    whole, check = bench.best(3, DLDS, *words), bench.best(3, DLDS, "check", "-q", proof)
    with (bench.folder / proof).open() as lines:
        return whole.cpu - check.cpu, sum(line.startswith("step ") for line in lines)


def write_lemmas(path: Path, steps: int) -> None:
    """Each lemma is made of the last, and of a small one from the 50,000 steps before it."""
    lines = ["dlds proof 1", "atom 1 A", "imp 2 1 1", "imp 3 1 2", "assume 1", "assume 3"]
    lines += ["step 1 1", "step 2 3", "step 3 2 2 1", "step 4 1 1"]
    for n in range(5, steps, 3):
        earlier = max(2, n - 3 * (n * 7919 % 16667)) + 1
        lines += [f"step {n} 1 3 {n - 1}", f"step {n + 1} 2 2 {n}", f"step {n + 2} 1 {earlier} {n}"]
    path.write_text("\n".join([*lines, f"end {n + 2}", ""]))


def measure_planning(bench: Bench, proofs: list[str]) -> Iterator[Row]:
    rates = []
    for proof in proofs:
        seconds, steps = planning_seconds(bench, proof)
        rates.append(seconds * 1e6 / steps)
        yield Row(
            f"planning and encoding {proof}, {steps:,} steps",
            f"{rates[-1]:.2f} s a million",
            target=f"{SECONDS_A_MILLION} s",
            met=rates[-1] <= SECONDS_A_MILLION,
        )
    growth = rates[-1] / rates[-2]
    what = "time for a step, of the last of those to the one before"
    yield Row(what, f"{growth:.2f}", target=f"{NEAR_LINEAR}", met=growth <= NEAR_LINEAR)


def measure(bench: Bench) -> Iterator[Row]:
    for board, source, before, after in PROOFS:
        if not source.exists():
            yield skipped(f"{source.name} on {board}", "accepted", source)
            continue
        proof = bench.folder / f"{source.stem}.nd" if before else source
        if before:
            bench.run(DLDS, *before, source, *after, "-o", proof)
        yield from measure_proof(bench, board, source.name, proof)
    write_lemmas(bench.folder / "million.nd", 10**6)
    write_lemmas(bench.folder / "four-million.nd", 4 * 10**6)
    yield from measure_planning(
        bench, ["pigeon8.nd", "coxeter.nd", "million.nd", "four-million.nd"]
    )
