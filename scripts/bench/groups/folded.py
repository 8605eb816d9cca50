"""The folded grid's bitstreams."""

from collections.abc import Iterator

from ..core import Bench, Row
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
