"""Spatial bitstreams. A rate is the configured clock times the routes per simulated clock."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..core import DLDS, PROOFS, PUBLIC, Bench, Row, Word, skipped

SIMULATED_ROUTES = 200_000
LEAST_RATE, LEAST_MHZ = 200, 36


def build(bench: Bench, board: str, *proof: Word) -> Any:
    return bench.run(DLDS, "build", *proof, "--board", board, "-o", board, "--json").json()


def describe(built: Any) -> str:
    return f"{built['logic_cells']:,} cells at {built['clock_mhz']:g} MHz"


def measure_rate(bench: Bench, proof: Path, board: str) -> Row:
    built = build(bench, board, proof)
    lanes = built["assignments_per_clock"]
    words = ("--lanes", lanes, "--count", SIMULATED_ROUTES, "--limit", SIMULATED_ROUTES)
    simulated = bench.dlds("sim", proof, *words, "--json").json()
    rate = built["clock_mhz"] * int(simulated["assignments"]) / simulated["clocks"]
    return Row(
        f"{proof.name} on {board}",
        f"{rate:.0f} million routes/s, derived; lanes: {lanes}; {describe(built)}",
        target=f"{LEAST_RATE} million" if board == "hx8k" else "",
        met=rate >= LEAST_RATE if board == "hx8k" else None,
    )


def measure(bench: Bench) -> Iterator[Row]:
    for board in ("hx8k", "icebreaker", "ulx3s-25f"):
        yield measure_rate(bench, PROOFS / "fibonacci-40-open.xml", board)
    proof = PUBLIC / "input_g5.dot"
    what, target = f"{proof.name} on icebreaker", f"fits, {LEAST_MHZ} MHz"
    if not proof.exists():
        yield skipped(what, target, proof)
        return
    built = build(bench, "icebreaker", proof, "--assume", proof.with_suffix(".assume"))
    yield Row(what, describe(built), target=target, met=built["clock_mhz"] >= LEAST_MHZ)
