"""generate --folded and run DIR FILE, on the Verilated board through its UART pins."""

import itertools
import json
import random
import re
import shutil
import signal
import subprocess

import pytest
from engine import job
from images import doubling
from support import (
    EXAMPLES,
    ROOT,
    Node,
    assert_same_totals,
    case_file,
    case_words,
    expected_cases,
    random_derivation,
    to_dot,
)

pytestmark = pytest.mark.slow
LARGEST = "public/ArvoreProvadoGrafo.dot"
WALK = ("--simulate", "--engine", "walk")
IDENTITY = Node(("A", "A"), (Node("A"),))


@pytest.fixture
def tapped(grid, tmp_path):
    copy = shutil.copytree(grid, tmp_path / "tapped")
    (copy / "obj/board").rename(copy / "obj/board.real")
    shutil.copy(ROOT / "tests/folded/tap.py", copy / "obj/board")
    return copy


def is_small(case):
    return "routes" in case and int(case["routes"]) < 10**6 and case["file"] != LARGEST


@pytest.mark.parametrize("case", expected_cases(is_small))
def test_known_cases(dlds, grid, case):
    result = dlds.json("run", grid, *case_words(case), *WALK)
    assert_same_totals(result, case)


def test_the_largest_real_proof_is_quick_to_upload_and_to_walk(dlds, tapped, bench):
    words = [case_file(LARGEST), "--assume", case_file(LARGEST).with_suffix(".assume")]
    result = dlds.json("run", tapped, *words, *WALK, env={"IMAGE": "image"})
    assert_same_totals(result, dlds.json("check", *words))
    assert result["undischarged"] == "647"
    assert result["witness"]["hypothesis"] in ("X10v5", "X10v9")
    image = (dlds.folder / "image").read_bytes()
    assert len(image) * 10_000 // result["baud"] <= result["upload_ms"] < 2000
    walked = bench([job(image)])[0]
    print(f"{walked.clocks} clocks for {result['records']} records")
    assert walked.complete
    assert walked.clocks <= 8 * 16002


@pytest.mark.parametrize("seed", range(40))
def test_random_proofs_agree_with_check(dlds, grid, seed):
    words = [dlds.write("proof.dot", to_dot(random_derivation(seed, faulty=seed % 2)))]
    words += [[], ["--assume", dlds.write("list", "A\nB -> A\n")], ["--allow-open"]][seed % 5 % 3]
    result = dlds.json("run", grid, *words, *WALK)
    assert_same_totals(result, dlds.json("check", *words))
    if "witness" in result:
        route = dlds.json("sweep", *words, "--from", result["witness"]["assignment"], "--count", 1)
        assert route["witness"] == result["witness"]


def test_a_lone_hypothesis_and_a_step_with_many_premises(dlds, grid):
    crowded = Node("B", (Node(("A", "B")), Node("A"), *[IDENTITY, Node("C")] * 10))
    for root in (Node("A"), crowded):
        proof = dlds.write("proof.dot", to_dot(root))
        assert_same_totals(dlds.json("run", grid, proof, *WALK), dlds.json("check", proof))


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        ([(offset, 0) for offset in range(40)], "blank memory, at record 0"),
        ([(28, 200)], "a pointer out of range, at record 3"),
        ([(28, 3)], "as on a cycle, at record 3"),
        ([(12, 1)], "as on a cycle, at record 1"),
        ([(38, 2)], "a record of the wrong kind, at record 4"),
        ([(34, 0)], "does not have the claimed conclusion"),
        ([(24, 5), (30, 2)], "more routes than the proof has"),
        ([(34, 0), (36, 2), (2, 1)], "another image: its record 0"),
    ],
)
def test_damage_behind_valid_checksums_is_named(dlds, tapped, damage, message):
    proof = dlds.write("proof.dot", to_dot(IDENTITY))
    result = dlds("run", tapped, proof, *WALK, status=3, env={"DAMAGE": json.dumps(damage)})
    assert message in result.stderr
    assert not result.stdout


def test_a_sound_image_of_another_claim_is_not_taken_for_the_users(dlds, tapped, bench):
    """The chip accepts each of these, rightly: with A assumed, or as a proof of something else."""
    wrong = Node(("B", "A"), (Node("A"),))
    proof = dlds.write("proof.dot", to_dot(wrong))
    for damage in ([(10, 1)], [(20, 1)]):
        (dlds.folder / "image").write_bytes(b"")
        env = {"DAMAGE": json.dumps(damage), "IMAGE": "image"}
        result = dlds("run", tapped, proof, *WALK, status=3, env=env)
        assert bench([job((dlds.folder / "image").read_bytes())])[0].accepted
        assert "the board checked another image" in result.stderr


def test_no_damaged_upload_gets_a_verdict(dlds, tapped):
    rng = random.Random(6)
    proof = dlds.write("proof.dot", to_dot(random_derivation(1, depth=3)))
    dlds.json("run", tapped, proof, *WALK, env={"IMAGE": "image"})
    image = (dlds.folder / "image").read_bytes()
    for offset in rng.sample(range(0, len(image), 2), 20):
        env = {"DAMAGE": json.dumps([(offset, image[offset] ^ 1 << rng.randrange(3))])}
        assert not dlds("run", tapped, proof, *WALK, status=3, env=env).stdout


def test_ctrl_c_stops_a_sweep_that_would_take_hours(dlds, tapped):
    proof = dlds.write("proof.dot", to_dot(doubling(35)))
    words = ["run", tapped, proof, "--allow-open", *WALK, "--json"]
    result = json.loads(dlds(*words, status=-signal.SIGINT, env={"POLLS": "3"}).stdout)
    assert (result["verdict"], result["compared"]) == ("partial", False)
    assert 0 < int(result["assignments"]) < 10**6


def chain(length):
    lines = (f"n{i} [label=A]; n{i + 1} -> n{i};" for i in range(length))
    return "digraph {" + "\n".join(lines) + f"n{length} [label=A] }}"


def test_capacity_is_checked_before_the_port_is_opened(dlds):
    def refusal(board, text):
        dlds("generate", "--folded", "--board", board, "-o", board)
        words = [dlds.write("p.dot", text), "--port", "absent", "--engine", "walk"]
        return dlds("run", board, *words, status=(2, 3))

    assert "absent" in refusal("hx8k", chain(2044)).stderr
    result = refusal("hx8k", chain(2045))
    assert result.returncode == 2
    assert re.search("needs 2048 records.*holds 2047.*\n.*icebreaker, ", result.stderr)
    assert "has height 8192" in refusal("ulx3s-25f", chain(8192)).stderr
    assert "no built-in board" in refusal("ulx3s-85f", chain(33000)).stderr
    assert "2^40 routes" in refusal("hx8k", to_dot(doubling(40))).stderr


@pytest.mark.parametrize("board", ["icestick", "icebreaker", "hx8k", "ulx3s-25f", "ulx3s-85f"])
def test_the_manual_states_each_boards_capacity_and_the_verilog_is_clean(dlds, board):
    dlds("generate", "--folded", "--board", board, "-o", "out")
    core = json.loads((dlds.folder / "out/board.json").read_text())["core"]
    row = f"| `{board}` | {core['pass']['words']:,} | {core['records']:,} | {core['height']:,} |"
    assert row in (ROOT / "docs/folded.md").read_text()
    subprocess.run(["make", "-s", "lint-board"], cwd=dlds.folder / "out", check=True)


def test_a_board_of_ones_own_gets_the_capacity_of_its_memory(dlds):
    shutil.copy(ROOT / "constraints/hx8k.pcf", dlds.folder)
    description = (ROOT / "boards/hx8k.board").read_text()
    for blocks, status, message in ((20, 0, "1023 records"), (3, 3, "too little block RAM")):
        dlds.write("my.board", f"{description}ram_blocks = {blocks}\n")
        result = dlds("generate", "--folded", "--board", "my.board", "-o", "out", status=status)
        assert message in result.stdout + result.stderr


def test_wrong_usage(dlds, grid):
    proof = EXAMPLES / "paper-2.dot"
    for words, message in [
        (["build", "-o", "out"], "FILE or --folded is missing"),
        (["build", "--folded", proof, "-o", "out"], "give FILE to dlds run"),
        (["generate", "--folded", "--allow-open", "-o", "out"], "give --allow-open to dlds run"),
        (["build", "--folded", "--space", "wired", "-o", "out"], "--space does not go with"),
        (["run", grid, "--simulate"], "name one"),
        (["run", grid, proof, "--simulate", "--from", "1"], "takes no --from"),
    ]:
        assert message in dlds(*words, status=2).stderr
    assert not (dlds.folder / "out").exists()


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("image_version", 2),
        ("records", 65535),
        ("height", 0),
        ("pass", {"stream_version": 2}),
        ("pass", {"stream_version": 1, "words": 65536, "queue_bytes": 0}),
        ("pass", {"stream_version": 1, "words": 4096, "queue_bytes": 512, "stream_2_words": 9000}),
    ],
)
def test_a_project_of_another_version_or_an_edited_one_is_refused(dlds, key, value):
    dlds("generate", "--folded", "-o", "out")
    record = json.loads((dlds.folder / "out/board.json").read_text())
    record["core"][key] = value
    dlds.write("out/board.json", json.dumps(record))
    result = dlds("run", "out", EXAMPLES / "paper-2.dot", "--simulate", status=2)
    assert re.search("board.json: .*build it again", result.stderr)


@pytest.mark.full
def test_one_icebreaker_build_checks_every_case_and_its_netlist_agrees(dlds):
    built = dlds.json("build", "--folded", "--board", "icebreaker", "-o", "out", timeout=3600)
    assert built["fmax_mhz"] >= built["clock_mhz"] >= 30
    assert built["spram_blocks"] == 4
    for (case,), *_ in expected_cases(lambda case: int(case.get("routes", 10**6)) < 10**6):
        assert_same_totals(dlds.json("run", "out", *case_words(case), *WALK), case)
    for name, engine in itertools.product(("paper-2", "escape", "converse"), ("walk", "pass")):
        proof = EXAMPLES / f"{name}.dot"
        words = ["run", "out", proof, "--simulate", "--netlist", "--engine", engine]
        result = dlds.json(*words, timeout=3600)
        assert_same_totals(result, dlds.json("check", proof))
