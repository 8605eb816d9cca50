"""Each built-in board gets its bitstreams, which meet timing and answer through the UART's pins."""

import re
import subprocess

import pytest
from projects import BOARDS
from support import EXAMPLES, assert_same_totals

SOUND, WRONG = EXAMPLES / "paper-1.dot", EXAMPLES / "converse.dot"
pytestmark = [pytest.mark.full, pytest.mark.release]


def build(dlds, board, *words):
    """One place and route: through the PLL if there is one, whose pad may be in the way."""
    facts = dlds.json("boards", board)
    clock = 24 if facts["pll"] else facts["clock_mhz"]
    result = dlds.json("build", *words, "--board", board, "--clock", clock, "-o", "p", timeout=3600)
    print(result)
    assert clock - 0.1 < result["clock_mhz"] <= min(clock, result["fmax_mhz"])
    assert 0 < result["logic_cells"] <= facts["logic_cells"]
    bitstream = dlds.folder / result["bitstream"]
    assert bitstream.stat().st_size > 30000
    if board == "orangecrab-25f":
        suffix = subprocess.check_output(["dfu-suffix", "-c", bitstream], text=True)
        assert re.search(r"Product ID:\s+0x5AF0\nVendor ID:\s+0x1209", suffix)
    return facts


def simulation(facts):
    return ["--simulate", *([] if facts["pll"] else ["--netlist"])]


@pytest.mark.parametrize("board", BOARDS)
def test_a_spatial_design(dlds, board):
    proof = (SOUND, WRONG)[BOARDS.index(board) % 2]
    facts = build(dlds, board, proof, "--lanes", 1)
    assert_same_totals(dlds.json("run", "p", *simulation(facts)), dlds.json("check", proof))
    assert (dlds.folder / "p/obj/unpacked.txt").exists() == (not facts["pll"])


@pytest.mark.parametrize("board", BOARDS)
def test_a_folded_design(dlds, board):
    facts = build(dlds, board, "--folded", "--engine", "pass")
    for proof, verdict in (SOUND, "accepted"), (WRONG, "rejected"):
        assert dlds.json("run", "p", proof, *simulation(facts))["verdict"] == verdict
    assert (dlds.folder / "p/obj/unpacked.txt").exists() == (not facts["pll"])
