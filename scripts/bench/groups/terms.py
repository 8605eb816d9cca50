"""check on λ-terms of a million nodes and on chains of lemmas; and a refused normal form."""

from collections.abc import Iterator

from ..core import DLDS, ROOT, Bench, Failure, Row, median_pair

MOST_SECONDS, MOST_GROWTH, HALF = 3, 15, 500_000
SHAPES = {
    "flat applications": "\\f x. f" + " x" * HALF,
    "nested arguments": "\\f x. " + "f (" * HALF + "x" + ")" * HALF,
    "nested abstractions": "".join(f"\\x{i}. " for i in range(2 * HALF)) + "x0",
    "nested lemmas": "let i := I in " + "let i := i in " * HALF + "i",
    "identities, each at its own instance": "I " * HALF,
    "combinators in a row": "(S K K) " * (HALF // 3),
    "condensed detachment": "DDD211" * (HALF // 3) + "1",
}


def measure_shapes(bench: Bench) -> Iterator[Row]:
    for shape, text in SHAPES.items():
        (bench.folder / "term.lam").write_text(text)
        run = bench.best(2, DLDS, "check", "term.lam", "--json")
        yield Row(
            f"check of a term of a million nodes: {shape}",
            f"{run.cpu:.2f} s, {run.megabytes:.0f} MB",
            target=f"{MOST_SECONDS} s",
            met=run.cpu <= MOST_SECONDS,
        )


def measure_lemmas(bench: Bench) -> Row:
    counts = (1_000, 10_000)
    for count in counts:
        lemmas = "".join(f"def l{n + 1} := \\x. l{n} (l{n} x)\n" for n in range(count))
        (bench.folder / f"{count}.lam").write_text(f"def l0 := I\n{lemmas}theorem := l{count}\n")
    pairs = [[bench.run(DLDS, "check", f"{n}.lam", "--json") for n in counts] for _ in range(5)]
    smaller, run = median_pair(pairs, lambda run: run.cpu)
    if int(run.json()["routes"]) != 2 ** (counts[1] + 1) - 1:
        raise Failure("the lemmas were misread")
    return Row(
        f"check of {counts[1]:,} lemmas that each use the one before twice",
        f"{run.cpu * 1e3:.0f} ms: {run.cpu / smaller.cpu:.1f} times",
        f"a tenth of the lemmas: {smaller.cpu * 1e3:.0f} ms",
        f"at most {MOST_GROWTH} times",
        run.cpu <= MOST_GROWTH * smaller.cpu,
    )


def measure(bench: Bench) -> Iterator[Row]:
    yield from measure_shapes(bench)
    yield measure_lemmas(bench)
    tower = ROOT / "tests/cases/terms/tower.lam"
    run = bench.run(DLDS, "convert", tower, "--normalise", statuses=(2,))
    yield Row(
        "refusing a normal form of 2^65536 steps",
        f"{run.cpu:.1f} s, {run.megabytes:.0f} MB",
        target="5 s",
        met=run.cpu <= 5,
    )
