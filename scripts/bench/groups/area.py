"""The size of the exported uniform grid, in iCE40 lookup tables."""

import re
from collections.abc import Iterator

from ..core import DLDS, PROOFS, Bench, Failure, Row

MOST_LUTS = {"syllogism.xml": 1650, "example.xml": 6000}


def measure(bench: Bench) -> Iterator[Row]:
    for name, most in MOST_LUTS.items():
        bench.run(DLDS, "export", PROOFS / name, "--space", "paper", "-o", "grid.v")
        script = "read_verilog grid.v; synth_ice40 -nocarry -top dlds_grid"
        counts = re.findall(r"SB_LUT4 +(\d+)\n", bench.run("yosys", "-p", script).output)
        if not counts:
            raise Failure("yosys reported no SB_LUT4")
        luts = int(counts[-1])
        yield Row(
            f"uniform grid of {name}, synth_ice40 -nocarry",
            f"{luts:,} LUT4",
            target=f"at most {most:,}",
            met=luts <= most,
        )
