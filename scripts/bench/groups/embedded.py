"""The checker core: its area and clock on an iCE40, and its area in standard cells."""

import re
from collections.abc import Iterator
from pathlib import Path

from ..core import DLDS, Bench, Failure, Row, skipped

WORDS, MOST_CELLS, LEAST_MHZ = 4096, 1500, 70
TOP = "dlds_proof_checker"
LIBRARY = Path("/usr/share/qflow/tech/osu018/osu018_stdcells.lib")


def last(pattern: str, log: str) -> float:
    found = re.findall(pattern, log)
    if not found:
        raise Failure(f"the log has nothing like {pattern}")
    return float(found[-1])


def on_ice40(bench: Bench, bus: str) -> Iterator[Row]:
    """The ports go to pins, so the clock is that of the paths inside."""
    bench.run(DLDS, "export", "--folded", "--bus", bus, "--words", WORDS, "-o", "checker.v")
    bench.run("yosys", "-q", "-p", f"synth_ice40 -top {TOP} -json checker.json", "checker.v")
    part = ("--hx8k", "--package", "ct256", "--freq", LEAST_MHZ, "--timing-allow-fail")
    bench.run("nextpnr-ice40", *part, "--json", "checker.json", "-q", "-l", "log")
    log = (bench.folder / "log").read_text()
    cells, mhz = last(r"ICESTORM_LC: +(\d+)", log), last(r"Max frequency .*: ([\d.]+) MHz", log)
    what = f"checker core, {bus}, {WORDS:,} words, on the HX8K"
    if bus == "stream":
        yield Row(what, f"{cells:,.0f} cells", "", f"at most {MOST_CELLS:,}", cells <= MOST_CELLS)
        yield Row(what, f"{mhz:.1f} MHz", "", f"{LEAST_MHZ} MHz", mhz >= LEAST_MHZ)
    else:
        yield Row(what, f"{cells:,.0f} cells, {mhz:.1f} MHz")


def in_standard_cells(bench: Bench) -> Row:
    what = "checker core, stream, less its memory, in OSU's 0.18 µm cells"
    if not LIBRARY.exists():
        return skipped(what, "", LIBRARY)
    bench.run(DLDS, "export", "--folded", "--words", WORDS, "--external-memory", "-o", "logic.v")
    mapping = "; ".join(f"{step} -liberty {LIBRARY}" for step in ("dfflibmap", "abc", "stat"))
    log = bench.run("yosys", "-p", f"synth -flatten -top {TOP}; {mapping}", "logic.v").output
    area, cells = last(r"Chip area .*: ([\d.]+)", log), last(r"Number of cells: +(\d+)", log)
    return Row(what, f"{area / 1e6:.3f} mm², {cells:,.0f} cells")


def measure(bench: Bench) -> Iterator[Row]:
    for bus in ("stream", "wishbone", "axi-lite"):
        yield from on_ice40(bench, bus)
    yield in_standard_cells(bench)
