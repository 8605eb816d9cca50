"""Sweeps on two threads against one, by the clock on the wall."""

import os
from collections.abc import Iterator

from ..core import PROOFS, Bench, Row

TARGET = 1.7
SWEEPS = [
    ("fibonacci-40-open.xml", "routes", 1_000_000_000),
    ("syllogism.xml", "paper", 2_000_000_000),
]


def measure(bench: Bench) -> Iterator[Row]:
    for name, space, count in SWEEPS:
        what, target = f"two threads, {space} sweep of {name}", f"{TARGET} times"
        if len(os.sched_getaffinity(0)) < 2:
            yield Row(what, "skipped: there is one processor", target=target)
            continue
        words = ("sweep", PROOFS / name, "--space", space, "--count", str(count), "--threads")
        pairs = [[bench.dlds(*words, threads).wall for threads in (1, 2)] for _ in range(3)]
        one, two = map(min, zip(*pairs, strict=True))
        yield Row(
            what,
            f"{two:.2f} s: {one / two:.2f} times",
            f"one thread: {one:.2f} s",
            target,
            one / two >= TARGET,
        )
