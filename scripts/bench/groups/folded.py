"""The folded grid's bitstreams, the pass, and the upload of the largest public proof."""

import math
from collections.abc import Iterator

from ..core import DLDS, PUBLIC, Bench, Row, skipped
from .boards import build, clock_row

LEAST_MHZ = {"icebreaker": 30}
MOST_BYTES, MOST_CPU = 6, 15
BOARDS = ("icestick", "icebreaker", "hx8k", "ulx3s-25f", "ulx3s-85f")
BIPARTITE = "graph { {a1 a2 a3 a4} -- {b1 b2 b3 b4 b5 b6} }"

# A proof, the words of dlds example for it, and the seconds that each board may take.
PROOFS: list[tuple[str, tuple[str, ...], dict[str, float]]] = [
    ("fibonacci-100.nd", ("fibonacci", "100"), {"icestick": 0.15, "icebreaker": 0.15}),
    ("fibonacci-2000.nd", ("fibonacci", "2000"), {"icebreaker": 3}),
    ("bipartite-4-6.nd", ("non-hamiltonian", "graph.dot"), {"icebreaker": 10}),
]


def measure_engine(bench: Bench) -> Iterator[Row]:
    """Only in stream 1 does nothing come between two steps. A first run may have to compile."""
    words = ("sim", "--folded", "--board", "icestick", "fibonacci-100.nd", "--json")
    result = bench.run(DLDS, *words).json()
    clocks, most = result["slowest_step_clocks"], 16 + 3 * math.ceil(result["vector_bits"] / 16)
    yield Row(
        "slowest step of the pass, fibonacci-100.nd",
        f"{clocks} clocks, with D = {result['vector_bits']:,}",
        target=f"at most {most}",
        met=0 < clocks <= most,
    )
    cpu = bench.best(2, DLDS, "sim", "--folded", "bipartite-4-6.nd").cpu
    what = "sim --folded of bipartite-4-6.nd, once compiled"
    yield Row(what, f"{cpu:.1f} s", target=f"{MOST_CPU} s", met=cpu <= MOST_CPU)


def measure_pass(bench: Bench) -> Iterator[Row]:
    (bench.folder / "graph.dot").write_text(BIPARTITE)
    results = {}
    for proof, words, targets in PROOFS:
        bench.run(DLDS, "example", *words, "-o", proof)
        for board, most in targets.items():
            command = ("run", board, proof, "--simulate", "--engine", "pass", "--json")
            results[proof] = result = bench.run(DLDS, *command).json()
            seconds = result["link_ms"] / 1e3
            yield Row(
                f"pass of {proof} on {board}",
                f"{seconds:.2f} s, simulated",
                target=f"{most:g} s",
                met=seconds <= most,
            )
    each = [result["step_bytes"] / result["steps"] for result in results.values()]
    steps, sent = (
        sum(result[key] for result in results.values()) for key in ("steps", "link_bytes")
    )
    yield Row(
        "bytes on the link for a step of those proofs",
        f"{sent / steps:.1f} in all; the steps alone: " + ", ".join(f"{n:.1f}" for n in each),
        target=str(MOST_BYTES),
        met=max(sent / steps, *each) <= MOST_BYTES,
    )


def measure(bench: Bench) -> Iterator[Row]:
    for board in BOARDS:
        built = build(bench, board, "--folded")
        yield clock_row(f"folded grid on {board}", built, LEAST_MHZ.get(board))
    yield from measure_pass(bench)
    yield from measure_engine(bench)
    proof = PUBLIC / "ArvoreProvadoGrafo.dot"
    what, target = f"upload of {proof.name}", "under 2 s"
    if not proof.exists():
        yield skipped(what, target, proof)
        return
    words = ("run", "icebreaker", proof, "--simulate", "--engine", "walk", "--json")
    seconds = bench.dlds(*words).json()["upload_ms"] / 1e3
    yield Row(what, f"{seconds:.2f} s, derived", target=target, met=seconds < 2)
