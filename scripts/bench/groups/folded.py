"""The folded grid's bitstreams, and the upload of the largest public proof."""

from collections.abc import Iterator

from ..core import PUBLIC, Bench, Row, skipped
from .boards import build, describe

LEAST_MHZ = 24


def measure(bench: Bench) -> Iterator[Row]:
    for board in ("icebreaker", "hx8k", "ulx3s-25f", "ulx3s-85f"):
        built = build(bench, board, "--folded")
        yield Row(
            f"folded grid on {board}",
            describe(built),
            target=f"{LEAST_MHZ} MHz" if board == "icebreaker" else "",
            met=built["clock_mhz"] >= LEAST_MHZ if board == "icebreaker" else None,
        )
    proof = PUBLIC / "ArvoreProvadoGrafo.dot"
    what, target = f"upload of {proof.name}", "under 2 s"
    if not proof.exists():
        yield skipped(what, target, proof)
        return
    seconds = (
        bench.dlds("run", "icebreaker", proof, "--simulate", "--json").json()["upload_ms"] / 1e3
    )
    yield Row(what, f"{seconds:.2f} s, derived", target=target, met=seconds < 2)
