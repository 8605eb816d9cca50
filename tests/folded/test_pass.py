"""The pass as users take it: sim --folded, and run through the UART pins of a Verilated board."""

import json
import re
import shutil
import signal
import subprocess

import images
import pytest
import streams
from board.model import ACCEPTED, FAILED, RANGE, READ, START, WRITE, Model, frame
from numbered import Numbered, hoard, skewed
from support import (
    BUILDS,
    EXAMPLES,
    ROOT,
    Dlds,
    Node,
    assert_same_totals,
    case_file,
    case_words,
    expected_cases,
    random_derivation,
    to_dot,
)

pytestmark = pytest.mark.slow
BY_THE_PINS = ("--simulate", "--engine", "pass")
RESULTS, MEMORY = 0x40000, 0x20000
LEAK = "dlds proof 1\natom 1 B\natom 2 A\nimp 3 1 2\nstep 1 2\nstep 2 3 1\nend 2\n"


def assert_agrees_with_check(dlds, command, words):
    passed, checked = dlds.json(*command, *words), dlds.json("check", *words)
    assert_same_totals(passed, checked)
    if "violation" not in checked:
        assert (passed["engine"], passed["checked_by"]) == ("pass", "folded grid")
        assert passed["counted_by"] == "host"
        assert passed.get("witness") == checked.get("witness")
    return passed


def random_words(dlds, seed):
    words = [dlds.write("proof.dot", to_dot(random_derivation(seed, faulty=seed % 2)))]
    return words + [[], ["--assume", dlds.write("list", "A\nB -> A\n")], ["--allow-open"]][seed % 3]


def fibonacci(n, kept=None):
    """As dlds example has it, but with no ⊃I for hypothesis number `kept`, which it also names."""
    proof = Numbered()
    atoms = [proof.atom(f"A{k}") for k in range(1, n + 1)]
    hypotheses = [(proof.imp(atoms[0], atoms[1]), "A1 -> A2")]
    first = proof.step(atoms[0])
    lemmas = [first, proof.elim(proof.step(hypotheses[0][0]), first)]
    for k in range(2, n):
        rule = proof.imp(atoms[k - 2], proof.imp(atoms[k - 1], atoms[k]))
        hypotheses.append((rule, f"A{k - 1} -> A{k} -> A{k + 1}"))
        lemmas.append(proof.elim(proof.step(rule), *lemmas[-2:]))
    hypotheses.append((atoms[0], "A1"))
    left_out, root = None if kept is None else hypotheses.pop(kept)[1], lemmas[-1]
    for formula, _ in reversed(hypotheses):
        root = proof.intro(formula, root)
    return proof.end(root), left_out


@pytest.fixture(scope="session")
def stick(tmp_path_factory):
    dlds = Dlds(BUILDS["sanitized"], tmp_path_factory.mktemp("stick"))
    dlds("generate", "--folded", "--board", "icestick", "--clock", "17", "-o", "stick")
    dlds("run", "stick", EXAMPLES / "paper-2.dot", "--simulate")
    return dlds.folder / "stick"


def spoiler(dlds, project):
    """Runs a proof with a fault of pass_line.py."""
    copy = shutil.copytree(project, dlds.folder / "spoilt")
    (copy / "obj/board").rename(copy / "obj/board.real")
    shutil.copy(ROOT / "tests/folded/pass_line.py", copy / "obj/board")

    def run(words, *fault, status):
        env = {"FAULT": json.dumps(fault), "BOARD_TESTS": str(ROOT / "tests/board")}
        return dlds("run", copy, *words, "--simulate", "--json", env=env, status=status)

    return run


@pytest.fixture
def spoilt(dlds, stick):
    return spoiler(dlds, stick)


def test_fibonacci_100_is_accepted(dlds, stick, grid):
    proof = dlds("example", "fibonacci", 100).stdout
    plain = dlds("sim", "--folded", "-", stdin=proof).stdout
    assert plain.startswith("<stdin>: accepted: a pass over 397 steps, in ")
    assert "by the host's count, 927,372,692,193,078,999,175 of" in plain
    for board in (stick, grid):
        result = dlds.json("run", board, "-", "--simulate", stdin=proof)
        assert (result["verdict"], result["engine"]) == ("accepted", "pass")
        assert (result["vector_bits"], result["live_results"]) == (100, 2)
        assert result["step_bytes"] <= 6 * result["steps"]
    result = dlds.json("sim", "--folded", "--board", "icestick", "-", stdin=proof)
    assert 0 < result["slowest_step_clocks"] <= 16 + 3 * 7


@pytest.mark.release
def test_without_any_one_introduction_it_is_rejected_for_that_hypothesis(dlds):
    for kept in range(100):
        proof, hypothesis = fibonacci(100, kept)
        result = dlds.json("sim", "--folded", "-", stdin=proof)
        assert (result["verdict"], result["open"]) == ("rejected", [hypothesis])
        assert result["witness"]["hypothesis"] == hypothesis


@pytest.mark.release
@pytest.mark.parametrize("case", expected_cases())
def test_known_cases_through_the_pins(dlds, grid, case):
    assert_same_totals(dlds.json("run", grid, *case_words(case), *BY_THE_PINS), case)


@pytest.mark.parametrize("seed", range(24))
def test_random_proofs_agree_with_check(dlds, grid, stick, seed):
    board = (grid, stick)[seed // 2 % 2]
    assert_agrees_with_check(dlds, ["run", board, *BY_THE_PINS], random_words(dlds, seed))


def test_proofs_of_odd_shapes(dlds):
    leaf, identity = Node("A"), Node(("A", "A"), (Node("A"),))
    crowded = Node("B", (Node(("A", "B")), leaf, *[identity, Node("C")] * 10))
    twice = Node("B", (identity, identity))
    beside = Node("D", (Node(("B", "D")), crowded))
    texts = [to_dot(root) for root in (leaf, crowded, twice, beside, Node(("B", "A"), (leaf,)))]
    for text in [*texts, skewed(300), skewed(300, leak=True), hoard(70, kept_open=(0, 15, 16, 69))]:
        assert_agrees_with_check(dlds, ["sim", "--folded"], [dlds.write("proof", text)])


@pytest.mark.release
@pytest.mark.parametrize("name", ["peirce", "meredith", "dfbi2", "skewed-5000", "doubling-200"])
def test_the_icebreakers_engine_accepts_the_numbered_cases(dlds, name):
    result = assert_agrees_with_check(dlds, ["sim", "--folded"], [case_file(f"numbered/{name}.nd")])
    assert result["verdict"] == "accepted"


@pytest.mark.full
@pytest.mark.release
@pytest.mark.parametrize("name", ["peirce", "meredith", "dfbi2"])
def test_and_through_its_pins(dlds, grid, name):
    words = [case_file(f"numbered/{name}.nd")]
    assert assert_agrees_with_check(dlds, ["run", grid, *BY_THE_PINS], words)["retries"] == 0


@pytest.mark.full
@pytest.mark.release
def test_steps_that_are_slower_than_the_line_are_waited_for(dlds, grid):
    """Each R carries 2,100 live bits, so it takes longer to check than its bytes take to arrive."""
    proof = Numbered()
    atom = proof.atom("A")
    same = proof.imp(atom, atom)
    names = [proof.atom(f"H{k}") for k in range(2100)]
    root = proof.step(proof.assume(atom))
    for name in names:
        root = proof.elim(proof.step(proof.assume(proof.imp(name, same))), proof.step(name), root)
    for _ in range(40000):
        root = proof.step(atom, root)
    for name in names:
        root = proof.intro(name, root)
    result = dlds.json("run", grid, dlds.write("slow.nd", proof.end(root)), *BY_THE_PINS)
    assert (result["verdict"], result["vector_bits"]) == ("accepted", 2100)
    assert (result["stream_version"], result["retries"]) == (2, 0)
    arriving = result["stream_bytes"] * 10 * 17e6 / result["baud"]
    assert result["clocks"] > arriving


@pytest.mark.full
@pytest.mark.release
def test_a_million_steps(dlds):
    proof = Numbered()
    atom = proof.atom("A")
    same = proof.imp(atom, atom)
    root, major = proof.step(atom), proof.step(same)
    for _ in range(10**6):
        root = proof.elim(major, root)
    path = dlds.write("long.nd", proof.end(proof.intro(same, proof.intro(atom, root))))
    result = dlds.json("sim", "--folded", path)
    assert (result["verdict"], result["board"]) == ("accepted", "icebreaker")
    assert result["steps"] > 10**6


def test_the_chip_judges_the_claim(dlds, grid):
    words = ["run", grid, dlds.write("p.dot", to_dot(Node(("A", "A"), (Node("A"),)))), "--simulate"]
    assert dlds.json(*words, "--engine", "pass", "--conclusion", "A -> A")["verdict"] == "accepted"
    result = dlds.json(*words, "--conclusion", "B -> A")
    assert (result["verdict"], result["checked_by"]) == ("rejected", "folded grid")
    result = dlds.json(*words, "--conclusion", "B -> A", "--engine", "walk")
    assert (result["verdict"], result["checked_by"]) == ("rejected", "host")


def test_the_engines_take_turns_and_no_result_outlives_its_memory(grid):
    record = json.loads((grid / "board.json").read_text())
    sound, leaky = Node(("A", "A"), (Node("A"),)), Node(("B", "A"), (Node("A"),))
    with Model(grid / "obj/board", record["clock_hz"], record["baud"]) as model:

        def ask(operation, address=0, payload=None):
            request, length = frame(operation, address, payload=payload), 3 + (operation == READ)
            model.send(request)
            reply = model.receive(length, (len(request) + 20) * model.byte_clocks)
            assert len(reply) == length
            return reply[1]

        def verdicts():
            return [ask(READ, address) & (ACCEPTED | FAILED) for address in (0, RESULTS)]

        for root, verdict in ((sound, ACCEPTED), (leaky, FAILED), (sound, ACCEPTED)):
            ask(WRITE, RESULTS, b"\1")
            assert verdicts() == [0, 0]
            ask(RANGE, RESULTS, streams.pack(streams.encode(root)))
            assert verdicts() == [0, verdict]
            ask(START)
            assert verdicts() == [0, 0]
            ask(WRITE, 0x80000, images.pack(images.encode(root)))
            ask(START)
            assert verdicts() == [verdict, 0]


def test_the_order_of_the_steps_keeps_few_results_live(dlds):
    """Taken major premise first, these would keep 200."""
    proof = Numbered()
    atom = proof.atom("A")
    same = proof.imp(atom, atom)
    root = proof.step(proof.assume(atom))
    for k in range(200):
        fact = proof.assume(proof.atom(f"F{k}"))
        rule = proof.step(proof.assume(proof.imp(fact, same)))
        root = proof.elim(proof.elim(rule, proof.step(fact)), root)
    result = dlds.json("sim", "--folded", dlds.write("p.nd", proof.end(root)))
    assert (result["verdict"], result["live_results"]) == ("accepted", 2)


def test_ctrl_c_leaves_no_verdict(dlds, spoilt):
    words = [dlds.write("p.nd", fibonacci(100)[0])]
    result = spoilt(words, "interrupt", 0, status=-signal.SIGINT)
    assert ("no result before its end" in result.stderr, result.stdout) == (True, "")


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (["rewrite", "3030", "3031"], "another table: its formula 1"),  # assumes A
        (["rewrite", "101130", "111130"], "another table: its formula 2"),
        (["rewrite", "72", "71"], "another claim"),
        (["rewrite", "40", "30"], "an instruction out of place"),
        (["rewrite", "62", "63"], "does not exist"),
        (["rewrite", "1162", "5050"], "holds no result"),
        (["rewrite", "62", "60"], "disagree on which steps follow"),
        (["misreport", RESULTS, 0, 0x4A], "disagree on the open hypotheses"),
        (["misreport", RESULTS, 0, 0x0A], "disagree on the verdict"),
        (["misreport", RESULTS, 4, 4], "holds 7 formulas"),
        (["misreport", MEMORY, 14, 1], "disagree on the open hypotheses"),
    ],
)
def test_a_change_behind_valid_checksums_leaves_no_verdict(dlds, spoilt, fault, message):
    """The stream is 30 30 10 11 30 40 11 62 20 72, for B -> A from A."""
    result = spoilt([dlds.write("p.nd", LEAK)], *fault, status=3)
    assert (message in result.stderr, result.stdout) == (True, ""), result.stderr


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (["rewrite", "40", "41"], "the digests differ"),  # RESERVE ignores its operand
        (["misreport", RESULTS, 3, 1], "the digests differ"),
        (["misreport", RESULTS, 0, 0x4A], "disagree on the open hypotheses"),
    ],
)
def test_and_so_it_is_in_stream_2(dlds, grid, fault, message):
    result = spoiler(dlds, grid)([dlds.write("p.nd", LEAK), "--baud", 10**6], *fault, status=3)
    assert (message in result.stderr, result.stdout) == (True, ""), result.stderr


def test_the_limits_are_checked_before_the_port_is_opened(dlds, stick):
    def refusal(text, *more, status):
        return dlds("run", stick, "-", "--port", "absent", *more, stdin=text, status=status).stderr

    assert "absent" in refusal(fibonacci(127)[0], status=3)
    assert re.search(
        "needs 2054 words, for 509 formulas and 2 live results of 128 bits.*has 2048.*\n"
        ".*would hold it on icebreaker",
        refusal(fibonacci(128)[0], status=2),
    )
    assert "with --engine pass would hold it on ulx3s" in refusal(fibonacci(9000)[0], status=2)
    assert "has the pass alone" in refusal(fibonacci(5)[0], "--engine", "walk", status=2)


def test_a_grid_that_was_built_without_the_pass_says_so(dlds):
    subprocess.run(["tar", "-xmzf", ROOT / "tests/released/folded.tar.gz"], cwd=dlds.folder)
    result = dlds("run", "folded", "-", "--simulate", stdin=fibonacci(100)[0], status=2)
    assert re.search("without the pass\n.*a folded build would hold it on icestick", result.stderr)


def test_wrong_usage(dlds, stick):
    proof = EXAMPLES / "paper-2.dot"
    for words, message in [
        (["sim", "--folded", proof, "--limit", 9], "--limit does not go with --folded"),
        (["sim", "--folded", proof, "--simulator", "icarus"], "--simulator does not go with"),
        (["sim", proof, "--board", "hx8k"], "--board goes with --folded"),
        (["run", stick, proof, "--simulate", "--engine", "fast"], "takes walk|pass"),
    ]:
        assert message in dlds(*words, status=2).stderr


@pytest.mark.full
@pytest.mark.release
def test_the_icebreakers_netlist_agrees_with_check(dlds):
    dlds("generate", "--folded", "--engine", "pass", "--clock", 17, "-o", "out")
    command = ["run", "out", *BY_THE_PINS, "--netlist"]
    for seed in range(6):
        assert_agrees_with_check(dlds, command, random_words(dlds, seed))
    assert_agrees_with_check(dlds, command, [dlds.write("p.nd", fibonacci(20, kept=17)[0])])
