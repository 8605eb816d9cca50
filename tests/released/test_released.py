"""What earlier releases saved, built and said on the line still works; see README.md here."""

import gzip
import subprocess
from pathlib import Path

import pytest
from support import EXAMPLES, assert_same_totals

HERE = Path(__file__).parent
FIBONACCI = [HERE / "fibonacci.dot", "--assume", HERE / "some.assume"]
TOTALS = {
    "verdict": "rejected",
    "routes": "12",
    "ill_formed": "0",
    "undischarged": "6",
    "open": ["A1", "A1 -> A2", "A1 -> A2 -> A3", "A2 -> A3 -> A4", "A3 -> A4 -> A5"],
}


def unpack(dlds, name):
    subprocess.run(["tar", "-xmzf", HERE / f"{name}.tar.gz"], cwd=dlds.folder, check=True)
    return name


def test_dlds_xml_1(dlds):
    saved, source = (
        dlds.json("check", f) for f in (HERE / "paper-2.xml", EXAMPLES / "paper-2.dot")
    )
    assert saved == source
    assert (saved["verdict"], saved["routes"], saved["tree_nodes"]) == ("accepted", "7", "17")


def test_sweep_results_1_merge_alone_and_with_new_ones(dlds):
    assert_same_totals(dlds.json("merge", HERE / "shards.jsonl"), TOTALS)
    old = (HERE / "shards.jsonl").read_text().splitlines()
    new = dlds("sweep", *FIBONACCI, "--shard", "2/3", "--json", status=1).stdout
    assert_same_totals(dlds.json("merge", "-", stdin=f"{old[0]}\n{new}{old[2]}\n"), TOTALS)


def test_an_output_of_that_version_can_be_replaced(dlds):
    saved = dlds.write("out.xml", (HERE / "paper-2.xml").read_bytes())
    dlds("compress", EXAMPLES / "paper-1.dot", "-o", saved)
    assert dlds.json("check", saved) == dlds.json("check", EXAMPLES / "paper-1.dot")


@pytest.mark.slow
def test_a_spatial_project_runs_and_can_be_generated_again(dlds):
    project = unpack(dlds, "spatial")
    result = dlds.json("run", project, "--simulate")
    assert_same_totals(result, TOTALS)
    assert result["compared"]
    dlds("generate", EXAMPLES / "paper-1.dot", "-o", project)


@pytest.mark.slow
def test_a_project_of_a_turned_chain_runs(dlds):
    result = dlds.json("run", unpack(dlds, "chain"), "--simulate")
    assert (result["verdict"], result["compared"]) == ("accepted", True)


@pytest.mark.slow
def test_a_folded_project_runs(dlds):
    project = unpack(dlds, "folded")
    assert_same_totals(dlds.json("run", project, *FIBONACCI, "--simulate"), TOTALS)
    assert (
        dlds.json("run", project, EXAMPLES / "paper-2.dot", "--simulate")["verdict"] == "accepted"
    )


@pytest.mark.slow
def test_a_project_with_the_first_pass_runs_at_its_own_rate(dlds):
    project = unpack(dlds, "pass")
    dlds("example", "fibonacci", 400, "-o", "long.nd")
    for words, verdict in (
        ([HERE / "fibonacci.nd"], "accepted"),
        (["long.nd"], "accepted"),
        (FIBONACCI, "rejected"),
    ):
        result = dlds.json("run", project, *words, "--simulate")
        assert (result["verdict"], result["engine"]) == (verdict, "pass")
        assert (result["baud"], result["retries"]) == (1_000_000, 0)
    assert_same_totals(dlds.json("run", project, *FIBONACCI, "--simulate", "--engine=walk"), TOTALS)
    (rate,) = dlds.json("run", project, "--simulate", "--self-test")["rates"]
    assert rate["right"] == 7
    refusal = dlds("run", project, *FIBONACCI, "--simulate", "--vcd", "waves.vcd", status=2)
    assert "writes no waveform" in refusal.stderr


def replay(model, asked, answered):
    """The model's replies and the saved ones, after the identity."""
    answers, saved = (
        [bytes.fromhex(line) for line in lines.decode().splitlines()]
        for lines in (subprocess.check_output(model, input=asked), answered)
    )
    assert answers[0][:6] == saved[0][:6]  # all that those hosts heed, but for the design's digest
    return answers[1:], saved[1:]


@pytest.mark.slow
def test_a_new_folded_grid_answers_the_old_hosts_as_the_old_ones_did(dlds):
    dlds("generate", "--folded", "--board", "icebreaker", "--clock", 24, "-o", "new")
    subprocess.run(["make", "-s", "obj/board"], cwd=dlds.folder / "new", check=True)
    model = [dlds.folder / "new/obj/board", "24000000", "1000000"]
    walk = [(HERE / f"protocol.{end}").read_bytes() for end in ("asked", "answered")]
    stream = [
        gzip.decompress((HERE / f"pass.{end}.gz").read_bytes()) for end in ("asked", "answered")
    ]
    answers, saved = replay(model, *walk)
    assert answers == saved

    # The pass's results, which are read twice, end in a count of clocks that may be a little off.
    answers, saved = replay(model, *stream)
    assert answers[:-2] == saved[:-2]
    assert answers[-2][1:-2] == answers[-1][1:-2]
    assert answers[-1][:9] == saved[-1][:9]
    new, old = (int.from_bytes(replies[-1][9:17], "little") for replies in (answers, saved))
    assert abs(new - old) < 10
