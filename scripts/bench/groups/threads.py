"""Sweeps on two threads against one, by the clock on the wall."""

import os
from collections.abc import Iterator
from pathlib import Path

from ..core import PROOFS, Bench, Row

TARGET, PAIRS, COUNT = 1.7, 11, 1_000_000_000
SWEEPS = [
    (Path("fibonacci-50-open.xml"), "routes"),
    (PROOFS / "syllogism.xml", "paper"),
]


def measure(bench: Bench) -> Iterator[Row]:
    bench.dlds("example", "fibonacci", 50, "--open", "-o", SWEEPS[0][0])
    for proof, space in SWEEPS:
        what, target = f"two threads, {space} sweep of {proof.name}", f"{TARGET} times"
        if len(os.sched_getaffinity(0)) < 2:
            yield Row(what, "skipped: there is one processor", target=target)
            continue
        words = ("sweep", proof, "--space", space, "--count", COUNT, "--threads")
        pairs = [[bench.dlds(*words, threads).wall for threads in (1, 2)] for _ in range(PAIRS)]
        # A shared machine changes its pace, so a run is compared only with the one next to it.
        one, two = sorted(pairs, key=lambda pair: pair[0] / pair[1])[PAIRS // 2]
        yield Row(
            what,
            f"{two:.2f} s: {one / two:.2f} times",
            f"one thread: {one:.2f} s",
            target,
            one / two >= TARGET,
        )
