"""The sweeper of the paper and wired spaces, in both simulators."""

import json
import random

import pytest
from grids import Legend, edit, random_proof, show_paths, tool, write_proof
from support import Node, case_file, to_dot

COUNTS = ("assignments", "ill_formed", "undischarged", "genuine", "vacuous")
ICARUS = ("--simulator", "icarus")
full = pytest.mark.full


def simulate(dlds, proof, space, *options):
    result = dlds.json("sim", proof, "--space", space, *options)
    assert result["mismatches"] == 0
    return result


def totals(result):
    return [int(result[key]) for key in COUNTS]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "space", "simulator", "expected"),
    [
        ("repeat", "paper", "icarus", [2, 0, 1, 0, 1]),
        ("repeat", "wired", "icarus", [2, 0, 1, 0, 1]),
        ("self", "paper", "icarus", [81, 61, 4, 3, 13]),
        pytest.param("self", "paper", "verilator", [81, 61, 4, 3, 13], marks=full),
        ("self", "wired", "icarus", [12, 6, 2, 1, 3]),
        ("identity", "wired", "verilator", [656829, 654354, 826, 231, 1418]),
    ],
)
def test_whole_spaces(dlds, name, space, simulator, expected):
    result = simulate(dlds, write_proof(dlds, name), space, "--simulator", simulator)
    assert totals(result) == expected
    assert not result["sampled"] and result["clocks"] < expected[0] + 16


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "simulator"),
    [
        ("identity", "icarus"),
        ("syllogism", "icarus"),
        pytest.param("example", "icarus", marks=full),
        *(
            pytest.param(name, "verilator", marks=full)
            for name in ("identity", "syllogism", "example")
        ),
    ],
)
def test_given_cases(dlds, name, simulator):
    """sim compares each outcome with the C evaluator, and eval's are the expected ones."""
    proof, paths = case_file(f"dlds/{name}.xml"), ("--paths-file", case_file(f"grid/{name}.paths"))
    expected = list(
        map(json.loads, case_file(f"grid/{name}.expected.jsonl").read_text().splitlines())
    )
    assert (
        list(map(json.loads, dlds("eval", proof, *paths, "--json").stdout.splitlines())) == expected
    )
    assert totals(simulate(dlds, proof, "paper", "--simulator", simulator, *paths))[:3] == [
        len(expected),
        sum(line["invalid"] for line in expected),
        sum(not line["acc"] for line in expected),
    ]


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(3), *(pytest.param(n, marks=full) for n in range(3, 30))])
def test_random_grids(dlds, seed):
    proof = dlds.write("random.dot", random_proof(seed))
    shape = (*ICARUS, "--stage-rows", 1 + seed % 3)
    for space in ("paper", "wired"):
        simulate(dlds, proof, space, *shape, "--limit", 400, "--seed", seed)
    legend = Legend.read(dlds("export", proof, "--space", "paper", "--format", "verilog").stdout)
    rng = random.Random(seed)
    lines = [show_paths(legend.random_paths(rng)) for _ in range(60)]
    result = simulate(dlds, proof, "paper", *shape, "--paths", "\n".join(lines))
    assert 0 < totals(result)[1] < 60


@pytest.mark.slow
def test_a_carry_through_every_token_in_the_first_clocks(dlds):
    proof = write_proof(dlds, "identity")
    for before in (1, 2, 3):
        words = (proof, "--space", "paper", "--from", 20**9 * 240 - before, "--count", 8)
        assert totals(simulate(dlds, proof, *words[2:], *ICARUS)) == totals(
            dlds.json("sweep", *words)
        )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("space", "module", "old", "new"),
    [
        ("paper", "paper_counter", "label + 1'b1", "label + 2"),
        ("paper", "paper_counter", "target == LAST_TARGET ?", "target == 1 ?"),
        ("paper", "engine", ")) token0_waits", "), .CLOCKS(2)) token0_waits"),
        ("wired", "odometer", "&(last[t-1:0] | IS_FAST)", "last[t-1] | IS_FAST[t-1]"),
        ("wired", "wired_counter", "&later[H:s+1]", "advance"),
        ("wired", "wired_step", "column == SOURCE", "SOURCE == 1"),
        ("paper", "selector", "(right_target & right_label)", "right_target"),
    ],
)
def test_a_broken_counter_or_selector_is_caught(dlds, space, module, old, new):
    proof = write_proof(dlds, "self" if space == "paper" else "identity")
    dlds("generate", proof, "--space", space, "-o", "project")
    edit(dlds.folder / f"project/rtl/dlds_{module}.v", old, new)
    assert "FAIL: " in tool(dlds.folder / "project", "make", "-s", "icarus", status=2)


@pytest.mark.slow
@pytest.mark.parametrize("space", ["paper", "wired"])
@pytest.mark.parametrize("name", ["repeat", "ponens", "identity"])
def test_projects_are_lint_clean(dlds, space, name):
    dlds("generate", write_proof(dlds, name), "--space", space, "-o", "project")
    tool(dlds.folder / "project", "make", "-s", "lint")


@full
@pytest.mark.slow
def test_the_wired_sweep_builds_for_the_icebreaker(dlds):
    proof = write_proof(dlds, "identity")
    built = dlds.json("build", proof, "--space", "wired", "--board", "icebreaker", "-o", "board")
    assert built["fmax_mhz"] >= built["clock_mhz"] >= 24 and built["assignments_per_clock"] == 1
    assert totals(dlds.json("run", "board", "--simulate")) == [656829, 654354, 826, 231, 1418]


def test_refusals(dlds):
    words = ("--space", "wired", "-o", "project")
    lone = dlds.write("lone.dot", to_dot(Node("A")))
    assert "single hypothesis" in dlds("generate", lone, *words, status=2).stderr
    chain = Node("A0")
    for i in range(1, 120):
        chain = Node(f"A{i}", (chain,))
    large = dlds.write("large.dot", to_dot(chain))
    for command in (
        ("generate", large, *words),
        ("export", large, "--space", "paper", "-o", "g.blif"),
    ):
        assert "too large to emit: 120 columns, height 119" in dlds(*command, status=2).stderr
    assert not (dlds.folder / "project").exists()
