"""The link's time on bitstreams of the pass alone, through a model of each board's USB bridge."""

import json
from collections.abc import Iterator

from ..core import DLDS, Bench, Failure, Row
from .boards import build, clock_row
from .folded import BIPARTITE

MOST_MS = {"icebreaker": 1500, "ulx3s-25f": 2300}
LEAST_MHZ = {"icebreaker": 36}
BATCH_BOARD, BATCH_PROOFS, MOST_BATCH_MS = "icebreaker", 100, 5000


def time_link(bench: Bench, what: str, board: str, proofs: list[str], most: int) -> Row:
    output = bench.run(DLDS, "run", board, *proofs, "--simulate", "--json").output
    results = [json.loads(line) for line in output.splitlines()]
    if len(results) != len(proofs) or any(result["retries"] for result in results):
        raise Failure(f"{what}: a result is missing, or a request was repeated")
    spent = sum(result["link_ms"] for result in results)
    figure = f"{spent:,} ms at {results[-1]['baud'] / 1e6:g} Mbaud, simulated"
    return Row(f"link_ms of {what} on {board}", figure, target=f"{most:,} ms", met=spent <= most)


def write_batch(bench: Bench) -> list[str]:
    """A Fibonacci proof of size n has 4n - 3 steps, so these have from 13 to 397."""
    names = [f"{k}.nd" for k in range(BATCH_PROOFS)]
    for k, name in enumerate(names):
        bench.run(DLDS, "example", "fibonacci", 4 + 96 * k // (BATCH_PROOFS - 1), "-o", name)
    return names


def measure(bench: Bench) -> Iterator[Row]:
    (bench.folder / "graph.dot").write_text(BIPARTITE)
    bench.run(DLDS, "example", "non-hamiltonian", "graph.dot", "-o", "bipartite-4-6.nd")
    for board, most in MOST_MS.items():
        built = build(bench, board, "--folded", "--engine", "pass")
        yield clock_row(f"the pass alone on {board}", built, LEAST_MHZ.get(board))
        yield time_link(bench, "bipartite-4-6.nd", board, ["bipartite-4-6.nd"], most)
    what = f"{BATCH_PROOFS} proofs of 13 to 397 steps"
    yield time_link(bench, what, BATCH_BOARD, write_batch(bench), MOST_BATCH_MS)
