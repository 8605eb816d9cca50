"""Spatial bitstreams, beside one thread of dlds sweep. A rate is the configured clock times the
assignments per simulated clock."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..core import DLDS, PROOFS, PUBLIC, Bench, Row, Word, skipped
from .sweeps import time_sweep

SIMULATED = 200_000
LEAST_MHZ = 36

# The proof, its space, the options of build, its boards, and the millions a second on the HX8K.
SWEEPS: list[tuple[str, str, tuple[str, ...], tuple[str, ...], int]] = [
    ("fibonacci-40-open.xml", "routes", (), ("hx8k", "icebreaker", "ulx3s-25f"), 200),
    ("identity.xml", "wired", ("--lanes", "max"), ("hx8k", "icebreaker", "ulx3s-25f"), 1500),
    ("syllogism.xml", "wired", ("--lanes", "max"), ("hx8k", "ulx3s-25f"), 240),
]


def build(bench: Bench, board: str, *proof: Word) -> Any:
    return bench.run(DLDS, "build", *proof, "--board", board, "-o", board, "--json").json()


def describe(built: Any) -> str:
    return f"{built['logic_cells']:,} cells at {built['clock_mhz']:g} MHz"


def clock_row(what: str, built: Any, least_mhz: int | None) -> Row:
    if least_mhz is None:
        return Row(what, describe(built))
    met = built["clock_mhz"] >= least_mhz
    return Row(what, describe(built), target=f"{least_mhz} MHz", met=met)


def derive_rate(bench: Bench, proof: Path, space: str, built: Any) -> float:
    """Millions of assignments a second. A mismatch in the simulation is a failure."""
    words = ("--lanes", built["lanes"], "--count", SIMULATED, "--limit", SIMULATED)
    simulated = bench.dlds("sim", proof, "--space", space, *words, "--json").json()
    return float(built["clock_mhz"] * int(simulated["assignments"]) / simulated["clocks"])


def measure_rates(bench: Bench) -> Iterator[Row]:
    for name, space, options, boards, least in SWEEPS:
        proof = PROOFS / name
        seconds, engine = time_sweep(bench, proof, space)
        host = 1e-6 / seconds
        for board in boards:
            built = build(bench, board, proof, "--space", space, *options)
            rate = derive_rate(bench, proof, space, built)
            yield Row(
                f"{space} sweep of {name} on {board}",
                f"{rate:,.0f} million/s, derived: {rate / host:.2f} times;"
                f" lanes: {built['lanes']}; {describe(built)}",
                f"one thread in C: {host:,.0f} million/s ({engine})",
                f"{least:,} million/s" if board == "hx8k" else "",
                rate >= least if board == "hx8k" else None,
            )


def measure(bench: Bench) -> Iterator[Row]:
    yield from measure_rates(bench)
    proof = PUBLIC / "input_g5.dot"
    what, target = f"{proof.name} on icebreaker", f"fits, {LEAST_MHZ} MHz"
    if not proof.exists():
        yield skipped(what, target, proof)
        return
    built = build(bench, "icebreaker", proof, "--assume", proof.with_suffix(".assume"))
    yield Row(what, describe(built), target=target, met=built["clock_mhz"] >= LEAST_MHZ)
