"""tests/formal/pass_theorem.v holds of the pass's checker, and of none of its mutants."""

import functools
import re
import shutil
import subprocess

import pytest
from mutants import MUTANTS, OTHER, plant
from streams import CLAIM, DEFINE, FORMULA, RESERVE, SLOT, STEP, pack
from streams_2 import BEGIN, BIND, SEAL
from support import ROOT

# A stretch takes one of the eight instructions, or starts in any other way.
STRETCHES = [OTHER, *range(8)]
ABOUT_TO_TAKE = dict.fromkeys(["taking", "idle", "valid", "complete"], 1) | dict.fromkeys(
    "any_reset faults ill_formed undischarged unclaimed beyond ended judged table_phase step_phase "
    "slots_phase root_phase settling closing last_step".split(),
    0,
)
LONGEST = {
    1: {OTHER: 9, DEFINE: 7, STEP: 18, CLAIM: 3},
    2: {OTHER: 3, DEFINE: 14, STEP: 25, CLAIM: 25, BIND: 25},
}
QUICK = ("generations wrap", "an assumption after the seal", "an operand's high bits are lost")


class Theorem:
    def __init__(self, folder, mutants=None, **parameters):
        for name in ("rtl_templates", "tests/formal"):
            shutil.copytree(ROOT / name, folder / name)
        plant(folder, mutants or {})
        sizes = " ".join(f"-set {name} {value}" for name, value in parameters.items())
        script = f"read_verilog tests/formal/pass_theorem.v; chparam {sizes} pass_theorem; "
        script += "script tests/formal/pass_theorem.ys"
        subprocess.run(["yosys", "-q", "-p", script], cwd=folder, check=True)
        self.folder, self.stream = folder, parameters["STREAM"]
        listing = (folder / "pass_theorem.map").read_text()
        listing = re.sub(r"\S+\.mutant_", "mutant_", listing)
        self.inputs = re.findall(r"^(?:input|init) (\d+) (\d+) (\S+)$", listing, re.M)

    def can_be_raised(self, fixed, frames):
        """The output, in that many clocks, with these inputs and initial values."""
        bits = {
            int(n): fixed[name] >> int(bit) & 1 for n, bit, name in self.inputs if name in fixed
        }
        script = "read pass_theorem.aig; logic; "
        script += "".join(f"cof pi{number:03} {value}; " for number, value in bits.items())
        script += f"strash; frames -i -F {frames}; orpos; &get; &write_cnf -K 5 search.cnf"
        (self.folder / "search.cnf").unlink(missing_ok=True)
        subprocess.run(["yosys-abc", "-q", script], cwd=self.folder, check=True)
        solver = subprocess.run(
            ["cadical", "-q", "-n", "--unsat", self.folder / "search.cnf"], check=False
        )
        return {10: True, 20: False}[solver.returncode]

    def fails(self, stretch, **switches):
        assert switches.keys() <= {name for _, _, name in self.inputs}
        start = ABOUT_TO_TAKE | {"operation": stretch, "said": stretch}
        longest = LONGEST[self.stream].get(stretch, 3)
        fixed = switches | {"longest": longest} | ({"taking": 0} if stretch is OTHER else start)
        return self.can_be_raised(fixed, longest + 1)


@pytest.fixture(scope="module")
def mutated(tmp_path_factory):
    @functools.cache
    def make(stream):
        return Theorem(tmp_path_factory.mktemp("mutants"), MUTANTS[stream], STREAM=stream)

    return make


def full_unless(quick, *values):
    return pytest.param(*values, marks=[] if quick else pytest.mark.full)


@pytest.mark.parametrize(
    "sizes",
    [
        {"STREAM": 2, "WORDS": 32, "SLOTS": 2},
        *(full_unless(False, {"STREAM": s, "BOTH": both}) for s in (1, 2) for both in (0, 1)),
    ],
    ids=lambda sizes: "-".join(f"{name}={value}" for name, value in sizes.items()),
)
def test_the_checker_is_sound(tmp_path, sizes):
    theorem = Theorem(tmp_path, **sizes)
    assert [stretch for stretch in STRETCHES if theorem.fails(stretch)] == []


@pytest.mark.parametrize(
    ("stream", "name"), [full_unless(n in QUICK, s, n) for s in MUTANTS for n in MUTANTS[s]]
)
def test_the_proof_fails_for_a_mutant(mutated, stream, name):
    switches = {f"mutant_{n}": int(other == name) for n, other in enumerate(MUTANTS[stream])}
    assert mutated(stream).fails(MUTANTS[stream][name][0], **switches)


def test_the_proof_holds_with_no_mutant_switched_on(mutated):
    switches = {f"mutant_{n}": 0 for n in range(len(MUTANTS[2]))}
    assert not any(mutated(2).fails(stretch, **switches) for stretch in (OTHER, DEFINE))


@pytest.mark.full
def test_the_proof_covers_a_stream_that_reuses_a_place_and_a_bit(tmp_path):
    statement = [BEGIN, (DEFINE, 0), (FORMULA, 0), (FORMULA, 0), (DEFINE, 1), (SEAL, 1)]
    detour = [(DEFINE, 2), (BIND, 2), (RESERVE, 0), (FORMULA, 2), (STEP, 2), (DEFINE, 2)]
    proof = [(FORMULA, 2), (BIND, 0), (FORMULA, 0), (STEP, 1), (SLOT, 0), (CLAIM, 1)]
    stream = pack(statement + detour + proof)
    witness = f"{8 * len(stream)}'h{stream.hex()}"
    cover = Theorem(tmp_path, STREAM=2, WITNESS_BYTES=len(stream), WITNESS=witness)
    assert cover.can_be_raised({name: 0 for _, _, name in cover.inputs}, 180)
