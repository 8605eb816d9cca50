"""Generated projects: they stand alone, pass the linter, and never cost the user a file."""

import subprocess

import pytest
from support import EXAMPLES, random_derivation, to_dot

PROOF = EXAMPLES / "paper-2.dot"


def make(folder, *words):
    return subprocess.run(["make", "-s", "-C", folder, *words], capture_output=True, text=True)


def snapshot(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.mark.slow
def test_a_project_tests_itself_in_an_awkward_folder(dlds):
    folder = dlds.folder / "the proof's café"
    dlds("generate", PROOF, "-o", folder)
    for goal in ("sim", "icarus"):
        assert "PASS: 7 assignments" in make(folder, goal).stdout
    assert "SB_LUT4" in make(folder, "area").stdout
    intro = folder / "rtl/dlds_intro.v"
    intro.write_text(intro.read_text().replace(" & ~DISCHARGE", ""))
    result = make(folder, "icarus")
    assert result.returncode and "FAIL" in result.stdout


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_generated_verilog_passes_the_linter(dlds, seed):
    proof = to_dot(random_derivation(seed, faulty=seed % 2, depth=seed % 6 + 1))
    shape = ["--lanes", 1 + seed % 3, "--stage-rows", 1 + seed % 4]
    dlds("generate", "-", *shape, "-o", "out", stdin=proof)
    result = make(dlds.folder / "out", "lint")
    assert result.returncode == 0, result.stderr


@pytest.mark.slow
def test_users_text_stays_in_comments(dlds):
    proof = """digraph { "*/ endmodule `x" [label="verilator -> translate_off -> αβ'"];
               "$(shell touch hit)" [label="translate_off -> αβ'"];
               "$(shell touch hit)" -> "*/ endmodule `x" }"""
    dlds("generate", dlds.write("$(touch hit);.dot", proof), "-o", "out")
    result = make(dlds.folder / "out", "lint", "icarus")
    assert result.returncode == 0, result.stderr
    assert not list(dlds.folder.rglob("hit"))
    assert (dlds.folder / "out/rtl/dlds_lane.v").read_text().isascii()


def test_output_is_deterministic_and_replaces_an_earlier_project(dlds):
    dlds("generate", PROOF, "-o", "fresh")
    dlds("generate", EXAMPLES / "converse.dot", "--space", "wired", "-o", "reused")
    dlds("generate", PROOF, "-o", "reused")
    assert snapshot(dlds.folder / "fresh") == snapshot(dlds.folder / "reused")


@pytest.mark.parametrize("generated_before", [False, True])
def test_a_users_file_is_never_overwritten(dlds, generated_before):
    folder = dlds.folder / "out"
    folder.mkdir()
    if generated_before:
        dlds("generate", EXAMPLES / "converse.dot", "-o", folder)
    with open(folder / "Makefile", "a") as makefile:
        makefile.write("# mine\n")
    before = snapshot(folder)
    assert "Makefile" in dlds("generate", PROOF, "-o", folder, status=2).stderr
    assert snapshot(folder) == before


def test_a_grid_past_the_limit_is_refused_with_its_size(dlds):
    steps = [
        f'a{k} [label="A"]; h{k} [label="B{k} -> A"]; {{h{k} B{k}}} -> a{k};' for k in range(4200)
    ]
    proof = (
        "digraph { r [label=A];\n" + "".join(f"{s} a{k} -> r;\n" for k, s in enumerate(steps)) + "}"
    )
    result = dlds("generate", "-", "-o", "out", stdin=proof, status=2)
    assert "8400 hypotheses" in result.stderr
    assert not (dlds.folder / "out").exists()
