"""Several lanes in the paper and wired spaces, and the search for how many a board should get."""

import json
import os
import random
import re
from pathlib import Path

import pytest
from grids import PROOFS, edit, introduce, random_proof, tool
from shapes import fibonacci
from support import ROOT, Node, to_dot

KEYS = ("assignments", "ill_formed", "undischarged", "genuine", "vacuous", "witness")
ICARUS = ("--simulator", "icarus")
SMALL = PROOFS | {"twice": introduce(Node("A", (Node("A"),)), "A")}
full, slow = pytest.mark.full, pytest.mark.slow


def proof_file(dlds, name):
    """A name with .xml is one of the benchmark's, whose columns are in the paper's order."""
    if name.endswith(".xml"):
        return ROOT / "tests/cases/dlds" / name
    return dlds.write(f"{name}.dot", to_dot(SMALL[name]))


def outcome(result):
    return {key: result.get(key) for key in KEYS}


def assert_as_swept(dlds, words, *shape):
    simulated = dlds.json("sim", *words, *shape)
    assert simulated["mismatches"] == 0 and not simulated["sampled"]
    assert outcome(simulated) == outcome(dlds.json("sweep", *words))
    return simulated


def generate(dlds, name, space, lanes):
    dlds("generate", proof_file(dlds, name), "--space", space, "--lanes", lanes, "-o", "project")
    return dlds.folder / "project"


@slow
@pytest.mark.parametrize(
    ("name", "space", "lanes", "simulator", "per_clock"),
    [
        ("repeat", "paper", 2, "icarus", 2),
        ("repeat", "wired", 5, "icarus", 2),  # more lanes than assignments
        ("self", "paper", 2, "icarus", 1.9),
        ("self", "paper", 64, "icarus", 40),
        ("twice", "paper", 128, "icarus", 100),
        ("self", "wired", 2, "icarus", 2),
        ("self", "wired", 5, "icarus", 4),
        ("ponens", "wired", 3, "icarus", 3),
        ("twice", "wired", 4, "icarus", 3.7),
        ("twice", "paper", 27, "icarus", 27),  # the head ends inside the second token
        ("identity.xml", "wired", 17, "verilator", 17),
        pytest.param("twice", "paper", 3, "verilator", 3, marks=full),
        pytest.param("identity.xml", "wired", 3, "verilator", 2.83, marks=full),
        pytest.param("identity.xml", "wired", 16, "verilator", 15.8, marks=full),
    ],
)
def test_whole_spaces(dlds, name, space, lanes, simulator, per_clock):
    words = (proof_file(dlds, name), "--space", space)
    result = assert_as_swept(dlds, words, "--lanes", lanes, "--simulator", simulator)
    assert result["clocks"] < int(result["assignments"]) / per_clock + 36


@slow
@pytest.mark.parametrize(
    ("name", "space", "lanes", "head"),
    [
        ("identity.xml", "paper", 4, "0 to 0"),
        ("identity.xml", "paper", 8, "0 to 1"),
        ("identity.xml", "wired", 4, "0 to 5"),
        ("syllogism.xml", "wired", 4, "2 to 4"),  # a head with an origin
        pytest.param("syllogism.xml", "wired", 15, "0 to 4", marks=full),
        pytest.param("syllogism.xml", "paper", 6, "0 to 0", marks=full),
    ],
)
def test_seeded_ranges_with_each_kind_of_head(dlds, name, space, lanes, head):
    engine = (generate(dlds, name, space, lanes) / "rtl/dlds_engine.v").read_text()
    assert f"lanes differ in moves {head}," in engine
    words = (proof_file(dlds, name), "--space", space, "--lanes", lanes, "--limit", 640)
    result = dlds.json("sim", *words, *ICARUS)
    assert result["mismatches"] == 0 and int(result["ill_formed"]) < int(result["assignments"])


@slow
@pytest.mark.parametrize("seed", [*range(3), *(pytest.param(n, marks=full) for n in range(3, 24))])
def test_random_grids(dlds, seed):
    rng, proof = random.Random(seed), dlds.write("random.dot", random_proof(seed))
    for space in ("paper", "wired"):
        shape = ("--lanes", rng.choice([2, 3, 4, 5, 7, 12]), "--stage-rows", rng.randint(1, 3))
        words = (proof, "--space", space, *shape, "--limit", 400, "--seed", seed)
        assert dlds.json("sim", *words, *ICARUS)["mismatches"] == 0


@slow
@pytest.mark.parametrize(("first", "count"), [(1, 1), (4, 2), (6, 3), (7, 9), (9, 60), (78, 3)])
def test_ranges_that_begin_and_end_inside_a_group(dlds, first, count):
    words = (proof_file(dlds, "self"), "--space", "paper", "--from", first, "--count", count)
    assert_as_swept(dlds, words, "--lanes", 5, *ICARUS)


@slow
@pytest.mark.parametrize("lanes", [5, 20])
def test_a_carry_through_every_token_in_the_first_group(dlds, lanes):
    words = (proof_file(dlds, "identity"), "--space", "paper", "--from", 20**9 * 240 - 2)
    assert_as_swept(dlds, (*words, "--count", 90), "--lanes", lanes, *ICARUS)


@slow
@pytest.mark.parametrize(
    ("module", "old", "new"),
    [
        ("group_sequencer", "in_group & ~past_end", "in_group & ~past_end & ~(1 << 2)"),
        ("engine", r"(assign invalid\[2\] = ).*", r"\1 1'b1;"),
        ("group_tally", "valid & invalid;", "valid & invalid & ~(1 << 2);"),
        ("engine", r"(assign (invalid|reached)\[)2\] = .*", r"\g<1>2] = \2[1];"),
        ("group_total", "1'b0}}, events}", "1'b0}}, events} | events[2] << LANES"),
        ("group_sequencer", "ALL << size_3", "ALL << size_3 + 1"),
        ("group_sequencer", "ALL << from_3", "ALL"),
        ("group_tally", r"fails\[j:j-j%BLOCK\]", "fails[j]"),
        ("group_tally", r"\|failures\[j/BLOCK:0\]", "failures[0]"),
    ],
    ids=[
        "a lane is dropped",
        "a lane's cells are dropped",
        "a lane is dropped from a total",
        "a lane doubles its neighbour",
        "a lane is counted double",
        "an idle lane is counted",
        "a range begins with its group",
        "the first failure ignores lower lanes",
        "the first failure ignores lower blocks",
    ],
)
def test_a_dropped_or_doubled_lane_is_caught(dlds, module, old, new):
    project = generate(dlds, "twice", "paper", 5)
    path = project / f"rtl/dlds_{module}.v"
    text, edits = re.subn(old, new, path.read_text())
    assert edits
    path.write_text(text)
    assert "FAIL: " in tool(project, "make", "-s", "icarus", status=2)


@slow
def test_the_unbroken_project_passes(dlds):
    assert "PASS: " in tool(generate(dlds, "twice", "paper", 5), "make", "-s", "icarus")


@slow
def test_an_interrupted_sweep_has_consistent_totals(dlds):
    project = generate(dlds, "self", "paper", 5)

    def simulate():
        sources = (Path(__file__).with_name("group_bench.v"), *project.glob("rtl/*.v"))
        tool(project, "iverilog", "-g2005", "-Isim", "-s", "group_bench", "-o", "bench", *sources)
        return list(map(int, re.findall(r"\d+", tool(project, "vvp", "-N", "bench"))[:2]))

    faults, cut_short = simulate()
    assert faults == 0 and cut_short >= 10
    edit(project / "rtl/dlds_group_tally.v", "LAG = 6 +", "LAG = 4 +")
    assert simulate()[0] > 0


@slow
@pytest.mark.parametrize(
    ("name", "space", "lanes"),
    [
        ("repeat", "wired", 3),
        ("identity.xml", "wired", 17),
        ("identity.xml", "paper", 3),
        pytest.param("syllogism.xml", "wired", 4, marks=full),
    ],
)
def test_projects_are_lint_clean(dlds, name, space, lanes):
    tool(generate(dlds, name, space, lanes), "make", "-s", "lint", "lint-board")


@full
@slow
def test_a_board_sweeps_ranges_over_its_link(dlds):
    generate(dlds, "identity.xml", "wired", 17)
    proof = (proof_file(dlds, "identity.xml"), "--space", "wired")
    for part in ((), ("--from", 1000, "--count", 65536), ("--from", 656820)):
        ran = dlds.json("run", "project", "--simulate", *part)
        assert outcome(ran) == outcome(dlds.json("sweep", *proof, *part))


def test_lanes_share_their_counter_and_most_cells(dlds):
    def parts(lanes):
        engine = (generate(dlds, "identity.xml", "wired", lanes) / "rtl/dlds_engine.v").read_text()
        return engine.count("dlds_wired_counter #"), engine.count("dlds_node #")

    assert parts(1) == (4, 12)
    counters, cells = parts(17)
    assert counters == 3 and 12 < cells < 17 * 12 / 3


def test_a_cell_names_its_rules_and_premises(dlds):
    words = (proof_file(dlds, "identity.xml"), "--space", "paper", "--format", "verilog")
    assert (
        '  // Row 2, column 1: "A -> B"\n'
        '  //   label 0: R from "A -> B"\n'
        '  //   label 1: ->I from "B", discharging "A"\n'
        '  //   labels 2 and 3: ->E from major "(A -> B) -> A -> B" and minor "A -> B"\n'
    ) in dlds("export", *words).stdout


@slow
def test_given_paths(dlds):
    words = ("sim", proof_file(dlds, "identity.xml"), "--space", "paper", "--lanes", 4, *ICARUS)
    others = "; 3:1,0:0,0:0; 0:0,0:0,0:0; 7:3,0:0,0:0"
    result = dlds.json(*words, "--paths", f"3:2,2:1,4:1{others}\n3:2,6:0,4:1{others}")
    assert (result["mismatches"], result["genuine"], result["vacuous"]) == (0, "1", "1")
    refusal = dlds(*words, "--paths", f"6:0,0:0,0:0{others}", status=2).stderr
    assert "line 1, column 1, step 1: 6:0 is outside the paper space" in refusal
    wired = (*words, "--space", "wired", "--paths", f"3:2,2:1,4:1{others}")
    assert "column 4, step 1: 7:3 is outside the wired space" in dlds(*wired, status=2).stderr


def test_refusals(dlds):
    proof = proof_file(dlds, "self")
    too_many = ("sim", proof, "--space", "wired", "--lanes", 129)
    assert "from 1 to 128" in dlds(*too_many, status=2).stderr
    assert "is for build and generate" in dlds("sim", proof, "--lanes", "max", status=2).stderr
    wide = dlds.write("wide.dot", to_dot(Node("B", tuple(Node((f"A{i}", "B")) for i in range(70)))))
    words = ("generate", wide, "--space", "paper", "--lanes", 2, "-o", "p")
    assert "too wide for 2 lanes" in dlds(*words, status=2).stderr


# A part on which a design takes BASE + EACH * lanes cells, and no more than PLACEABLE lanes place.
NEXTPNR = """lanes=$(sed -n 's/.*LANES = \\([0-9]*\\).*/\\1/p' sim/dlds_widths.vh)
echo "Info: ICESTORM_LC: $((BASE + EACH * lanes))/ 7680 1%" | tee obj/packed.log >obj/nextpnr.log
case "$*" in *--pack-only*) echo "pack $lanes" >>../runs; exit;; esac
echo "place $lanes" >>../runs
[ "$lanes" -le "$PLACEABLE" ] ||
  { echo "ERROR: Unable to find legal placement for all cells" >>obj/nextpnr.log; exit 1; }
echo "Info: Max frequency for clock 'clk': 99.90 MHz" >>obj/nextpnr.log
touch obj/routed.txt"""


def with_fake_part(dlds, *words, base, each, placeable=128, status=0):
    """The result, and the runs of nextpnr."""
    (dlds.folder / "fake").mkdir()
    yosys, icepack = "touch obj/core.json obj/top.json", 'echo bits >"$2"'
    for name, script in {"yosys": yosys, "nextpnr-ice40": NEXTPNR, "icepack": icepack}.items():
        dlds.write(f"fake/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)
    env = {"BASE": str(base), "EACH": str(each), "PLACEABLE": str(placeable)}
    env["PATH"] = f"{dlds.folder}/fake:{os.environ['PATH']}"
    result = dlds(*words, "--board", "hx8k", "-o", "p", env=env, status=status)
    return result, (dlds.folder / "runs").read_text()


@slow
@pytest.mark.parametrize(
    ("name", "base", "each", "placeable", "least", "most"),
    [
        ("syllogism.xml", 4200, 180, 128, 13, 15),  # 15 fit; the estimates are not linear in lanes
        ("syllogism.xml", 4200, 180, 12, 5, 12),
        ("syllogism.xml", 2000, 40, 128, 110, 126),
        ("syllogism.xml", 6900, 180, 128, 1, 1),
        ("self", 500, 20, 128, 12, 12),  # the whole space in a clock
    ],
)
def test_max_takes_the_most_that_fit(dlds, name, base, each, placeable, least, most):
    words = ("build", proof_file(dlds, name), "--space", "wired", "--lanes", "max", "--json")
    result, runs = with_fake_part(dlds, *words, base=base, each=each, placeable=placeable)
    lanes = json.loads(result.stdout)["lanes"]
    assert least <= lanes <= most
    assert f"dlds: taking --lanes {lanes}\n" in result.stderr and "of 7680 logic" in result.stderr
    assert runs.count("pack") <= (4 if placeable == 128 else 8)


@slow
@pytest.mark.parametrize("each", [5, 38])
def test_max_passes_over_large_tables_that_gain_little(dlds, each):
    """113 lanes are as fast and half as large again; 128 gain 13%, and are far larger."""
    words = ("generate", proof_file(dlds, "identity.xml"), "--space", "wired", "--lanes", "max")
    with_fake_part(dlds, *words, base=500, each=each)
    assert json.loads((dlds.folder / "p/board.json").read_text())["core"]["lanes"] == 119


@slow
@pytest.mark.parametrize(("each", "lanes"), [(1500, 4), (100, 16)])
def test_max_in_the_routes_space(dlds, each, lanes):
    words = ("generate", dlds.write("open.dot", fibonacci(12)), "--lanes", "max")
    _, runs = with_fake_part(dlds, *words, base=450, each=each)
    assert json.loads((dlds.folder / "p/board.json").read_text())["core"]["lanes"] == lanes
    assert "place" not in runs


@slow
def test_idle_lanes_do_not_count_toward_the_rate(dlds):
    words = ("build", proof_file(dlds, "identity.xml"), "--space", "wired", "--lanes", 9, "--json")
    built = json.loads(with_fake_part(dlds, *words, base=1000, each=40)[0].stdout)
    assert (built["lanes"], built["assignments_per_clock"]) == (9, 8.5)
