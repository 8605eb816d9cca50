"""check against earlier commits, which are built from the history: a chain, a tree and DOT."""

import itertools
from collections.abc import Iterator
from pathlib import Path

from ..core import DLDS, PAIRS, ROOT, Bench, Failure, Row, median_pair
from .numbered import write_tree

STEPS, FIBONACCI = 3_000_000, 27
LEAST_SPEEDUP, MOST_MEMORY = 2.5, 2 / 3


def build(bench: Bench, commit: str) -> Path:
    bench.run("git", "clone", "-q", "--no-checkout", ROOT, commit)
    bench.run("git", "-C", commit, "checkout", "-q", commit)
    bench.run("make", "-C", commit, "build/dlds")
    return bench.folder / commit / "build/dlds"


def write_chain(path: Path, steps: int) -> None:
    """A proof of T = A -> A that goes on to T -> T by ⊃I and back by ⊃E, again and again."""
    with path.open("w") as file:
        file.write("dlds proof 1\natom 1 A\nimp 2 1 1\nimp 3 2 2\nstep 1 1\nstep 2 2 1\n")
        for step in range(2, steps, 2):
            file.write(f"step {step + 1} 3 {step}\nstep {step + 2} 2 {step + 1} 2\n")
        file.write(f"end {steps}\n")


def write_fibonacci(path: Path, size: int) -> None:
    """The proof of An from A1 and the steps between, with nothing shared."""
    numbers = itertools.count()
    with path.open("w") as file:

        def node(formula: str, *premises: int) -> int:
            number = next(numbers)
            file.write(f'n{number} [label="{formula}"];\n')
            file.writelines(f"n{premise} -> n{number};\n" for premise in premises)
            return number

        def derive(n: int) -> int:
            if n == 1:
                return node("A1")
            step = f"A{n - 1} -> A{n}"
            major = node(step, node(f"A{n - 2} -> {step}"), derive(n - 2)) if n > 2 else node(step)
            return node(f"A{n}", major, derive(n - 1))

        file.write("digraph proof {\n")
        derive(size)
        file.write("}\n")


def compare(
    bench: Bench, old: Path, what: str, pairs: int, *words: str
) -> tuple[Row, float, float]:
    """A row without its target, how many times as fast dlds is, and its share of the memory."""
    runs = [[bench.run(p, "check", *words, "--json") for p in (old, DLDS)] for _ in range(pairs)]
    peer, run = median_pair(runs, lambda run: run.cpu)
    if peer.json()["tree_nodes"] != run.json()["tree_nodes"]:
        raise Failure(f"the two read {what} differently")
    speed, memory = peer.cpu / run.cpu, run.megabytes / peer.megabytes
    row = Row(
        f"check of {what}",
        f"{run.cpu:.2f} s, {run.megabytes:.0f} MB: {speed:.2f} times as fast, in {memory:.0%}",
        f"{old.parents[1].name}: {peer.cpu:.2f} s, {peer.megabytes:.0f} MB",
    )
    return row, speed, memory


def measure(bench: Bench) -> Iterator[Row]:
    old = build(bench, "4bb3302")
    write_chain(bench.folder / "chain.nd", STEPS)
    write_tree(bench.folder / "tree.nd", STEPS // 6)
    for shape in ("chain", "tree"):
        what = f"a numbered {shape} of {STEPS:,} steps"
        row, speed, memory = compare(bench, old, what, PAIRS, f"{shape}.nd")
        met = speed >= LEAST_SPEEDUP and memory <= MOST_MEMORY
        yield Row(row.what, row.result, row.peer, f"{LEAST_SPEEDUP} times, in two thirds", met)
    write_fibonacci(bench.folder / "tree.dot", FIBONACCI)
    what = "the Fibonacci tree of a million nodes, as DOT"
    row, speed, _ = compare(bench, build(bench, "f17d48c"), what, 5, "tree.dot", "--allow-open")
    yield Row(row.what, row.result, row.peer, "as fast", speed >= 1)
