"""Stream 2 as the host plans it: proofs that fit only because memory is used again."""

import json
import random
import re
import shutil

import pytest
import streams_2
from numbered import Numbered
from streams import ACCEPTED
from support import BUILDS, ROOT, Dlds, assert_same_totals, case_file
from working_sets import (
    book,
    passing_formulas,
    tangle,
    with_a_leak,
    with_a_wrong_step,
    without_an_assumption,
)

pytestmark = pytest.mark.slow
TINY_WORDS = 512


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    """The options for the smallest memory that there is."""
    folder = tmp_path_factory.mktemp("tiny")
    shutil.copy(ROOT / "constraints/hx8k.pcf", folder)
    (folder / "tiny.board").write_text(
        (ROOT / "boards/hx8k.board").read_text() + "ram_blocks = 4\n"
    )
    return ["--folded", "--engine", "pass", "--board", folder / "tiny.board"]


@pytest.fixture(scope="session")
def tiny_grid(tmp_path_factory, tiny):
    dlds = Dlds(BUILDS["release"], tmp_path_factory.mktemp("tiny_grid"))
    assert f" {TINY_WORDS} words" in dlds("generate", *tiny, "--clock", 17, "-o", "out").stdout
    return dlds.folder / "out"


def rows_of(dlds, *words):
    return list(map(json.loads, dlds(*words, "--json", status=(0, 1)).stdout.splitlines()))


def assert_books_agree(dlds, command, seeds):
    faults = [lambda text, _: text, with_a_wrong_step, without_an_assumption, with_a_leak]
    files = [
        dlds.write(f"{seed}.nd", faults[seed % 4](book(seed), random.Random(seed)))
        for seed in seeds
    ]
    results = rows_of(dlds, *command, *files)
    for seed, passed, checked in zip(seeds, results, rows_of(dlds, "check", *files), strict=True):
        assert_same_totals(passed, checked)
        assert passed["words"] <= TINY_WORDS
        if seed % 4 == 0:  # the chapters have over 100 formulas, and 21 hypotheses or more
            assert (passed["verdict"], passed["open_by"]) == ("accepted", "host")
            assert (passed["table_formulas"] < 64, passed["vector_bits"] < 21) == (True, True)
    assert any(result["steps_taken"] > result["steps"] for result in results)
    assert {result["verdict"] for result in results} == {"accepted", "rejected"}


def test_random_proofs_in_the_smallest_memory(dlds, tiny):
    assert_books_agree(dlds, ["sim", *tiny], range(40))


def test_tangled_proofs_sealed_late_and_sealed_first(dlds, tiny):
    files = [dlds.write(f"{seed}.nd", tangle(seed)) for seed in range(24)]
    results = rows_of(dlds, "sim", *tiny, *files)
    for path, passed, checked in zip(files, results, rows_of(dlds, "check", *files), strict=True):
        assert_same_totals(passed, checked)
        stream = path.with_suffix(".bin")
        dlds("convert", path, "--format", "stream", "--words", TINY_WORDS, "-o", stream)
        status, _ = streams_2.read(stream.read_bytes(), TINY_WORDS)
        assert (status == ACCEPTED) == (checked["verdict"] == "accepted")
    assert {result["verdict"] for result in results} == {"accepted", "rejected"}


@pytest.mark.release
def test_random_proofs_through_the_pins(dlds, tiny_grid):
    assert_books_agree(dlds, ["run", tiny_grid, "--simulate"], range(60, 64))


@pytest.mark.full
@pytest.mark.release
def test_random_proofs_on_the_ice40_netlist(dlds, tiny_grid):
    assert_books_agree(dlds, ["run", tiny_grid, "--simulate", "--netlist"], [64, 67])


@pytest.mark.release
@pytest.mark.parametrize("count", [250_000, pytest.param(10**6, marks=pytest.mark.full)])
def test_formulas_come_and_go_on_the_hx8k(dlds, count):
    """There are more than the places could count, if none of those were retired."""
    path = dlds.write("p.nd", passing_formulas(count))
    result = dlds.json("sim", "--folded", "--board", "hx8k", path)
    assert (result["verdict"], result["vector_bits"]) == ("accepted", 1)
    assert count / 2**16 < result["table_formulas"] < 32


def assert_accepted_but_not_when_spoilt(dlds, board, text):
    rng = random.Random(1)
    texts = [text, with_a_wrong_step(text, rng), without_an_assumption(text, rng)]
    files = [dlds.write(f"{k}.nd", text) for k, text in enumerate(texts)]
    results = rows_of(dlds, "sim", "--folded", "--board", board, *files)
    assert [result["verdict"] for result in results] == ["accepted", "rejected", "rejected"]
    assert [result["witness"]["kind"] for result in results[1:]] == ["ill_formed", "undischarged"]
    return results[0]


@pytest.mark.release
def test_dfbi2_on_the_hx8k(dlds):
    text = case_file("numbered/dfbi2.nd").read_text()
    assert assert_accepted_but_not_when_spoilt(dlds, "hx8k", text)["clocks"] <= 1_500_000


@pytest.mark.full
@pytest.mark.release
@pytest.mark.parametrize("name", ["retbwax2", "luklem6"])
def test_larger_proofs_on_the_hx8k(dlds, name):
    assert_accepted_but_not_when_spoilt(dlds, "hx8k", case_file(f"numbered/{name}.nd").read_text())


@pytest.mark.full
@pytest.mark.release
@pytest.mark.parametrize("goal", ["pigeon8.txt", "exactly-one-100.p"])
def test_what_prove_makes_on_the_icebreaker(dlds, goal):
    words = ["--file", ROOT / "tests/cases/formulas" / goal]
    if goal.endswith(".p"):
        words = ["--file", case_file(f"formulas/{goal}"), "--intuitionistic"]
    text = dlds("prove", *words, "--format", "nd").stdout
    assert_accepted_but_not_when_spoilt(dlds, "icebreaker", text)


@pytest.mark.full
@pytest.mark.release
def test_coxeters_graph_on_the_icebreaker(dlds):
    graph = ROOT / "tests/cases/typed/coxeter.edges"
    text = dlds("example", "non-hamiltonian", graph, "--cycle", "--format", "nd").stdout
    assert_accepted_but_not_when_spoilt(dlds, "icebreaker", text)


def test_what_only_stream_1_holds_is_sent_as_that(dlds, tiny):
    """All 101 formulas are live at once, and stream 2 has room for 63."""
    proof = Numbered()
    atoms = [proof.atom(f"A{k}") for k in range(50)]
    root = proof.step(proof.assume(proof.atom("G")))
    for atom in atoms:
        root = proof.intro(atom, root)
    for atom in reversed(atoms):
        root = proof.elim(root, proof.step(proof.assume(atom)))
    result = dlds.json("sim", *tiny, dlds.write("p.nd", proof.end(root)))
    assert (result["verdict"], result["stream_version"]) == ("accepted", 1)
    assert (result["open_by"], len(result["open"])) == ("chip", 51)


def test_a_proof_that_would_take_too_many_steps_is_refused_with_words_that_do(dlds, tiny):
    """Each row of lemmas is made of the whole row before, so a dropped one is dear."""
    rng, proof = random.Random(1), Numbered()
    atom = proof.atom("A")
    join = proof.step(proof.assume(proof.imp(atom, proof.imp(atom, atom))))
    row = [proof.step(proof.assume(atom))]
    while len(row) < 400:
        row.append(proof.step(atom, row[-1]))
    for _ in range(20):
        row = [proof.elim(join, lemma, rng.choice(row)) for lemma in rng.sample(row, len(row))]
    root = row.pop()
    for lemma in row:
        root = proof.elim(join, root, lemma)
    path = dlds.write("p.nd", proof.end(root))
    refusal = dlds("sim", *tiny, path, status=2).stderr
    words = re.search(r"needs (\d+) words.* has 512 words\n.*would hold it on ", refusal)
    assert TINY_WORDS < int(words[1]) <= 4096
    assert dlds.json("sim", "--folded", "--board", "hx8k", path)["verdict"] == "accepted"
