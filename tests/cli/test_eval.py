"""eval and count: the uniform grid in C."""

import json

import pytest
from grids import random_proof, write_proof
from support import EXAMPLES, case_file

FIRST = EXAMPLES / "paper-1.dot"
FIGURE = "3,2,4; 3,2,4; 0,0,0; 0,0,0"
OUTCOMES = ("ill_formed", "undischarged", "genuine", "vacuous")


def counts(result):
    return {key: result[key] for key in ("assignments", *OUTCOMES)}


@pytest.mark.parametrize("name", ["identity", "syllogism", "example"])
def test_given_assignments(dlds, name):
    paths = case_file(f"grid/{name}.paths")
    found = dlds("eval", case_file(f"dlds/{name}.xml"), "--paths-file", paths, "--json").stdout
    expected = case_file(f"grid/{name}.expected.jsonl").read_text()
    assert list(map(json.loads, found.splitlines())) == list(map(json.loads, expected.splitlines()))


def test_the_papers_figure_is_a_genuine_acceptance(dlds):
    result = dlds("eval", FIRST, "--paths", FIGURE)
    assert "paths: 3:2,0:0,0:0; 3:1,2:1,4:1; 0:0,0:0,0:0; 0:0,0:0,0:0" in result.stdout
    assert "genuine: acc=1 invalid=0 deps=0000" in result.stdout
    assert "says nothing on whether the proof is correct" in result.stdout


def test_an_invalid_cell_is_explained(dlds):
    paths = "3:2,2:1,4:1; 3:1,2:1,4:1; 0:0,0:0,0:0; 0:0,0:0,0:0"
    plain = dlds("eval", FIRST, "--paths", paths).stdout
    assert "row 2   cell 2   invalid  A -> B: two tokens enter slot 1" in plain
    assert dlds.json("eval", FIRST, "--paths", paths) == {
        "acc": True,
        "invalid": True,
        "deps": None,
    }


@pytest.mark.parametrize(
    "content",
    [
        f"\ufeff# the figure\r\n\r\n{FIGURE}\r\n".encode(),
        FIGURE.encode("utf-16"),
        FIGURE.replace(" ", "\u00a0").encode("latin-1"),
        "[3, 2, 4]; [3, 2, 4]; [0, 0, 0]; [0, 0, 0];",
    ],
)
def test_assignments_as_people_save_them(dlds, content):
    result = dlds.json("eval", FIRST, "--paths-file", dlds.write("paths", content))
    assert result == {"acc": True, "invalid": False, "deps": "0000"}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("3,2; 3,2,4; 0,0,0; 0,0,0", "column 1, step 3: the step is missing"),
        ("3,2,4; 3,x,4; 0,0,0; 0,0,0", "column 2, step 2: expected a target"),
        ("3,2,4,1; 3,2,4; 0,0,0; 0,0,0", "column 1, step 4: too many steps"),
        ("3,2,4; 3,2,4; 0,0,0", "column 4, step 1: the path is missing"),
        (f"{FIGURE}; 0,0,0", "column 5, step 1: too many paths"),
        ("3:2,2,4; 3,2,4; 0,0,0; 0,0,0", "column 1, step 2: write every step with its label"),
        ("3:,2:1,4:1; 0,0,0; 0,0,0; 0,0,0", "column 1, step 1: expected a label"),
        (f"{2**70},0,0; 0,0,0; 0,0,0; 0,0,0", "column 1, step 1: a target is at most"),
    ],
)
def test_a_malformed_assignment_is_refused_with_its_place(dlds, line, message):
    dlds.write("paths", f"{FIGURE}\n{line}\n")
    result = dlds("eval", FIRST, "--paths-file", "paths", status=2)
    assert f"paths:2: {message}" in result.stderr
    assert not result.stdout


@pytest.mark.parametrize("space", ["paper", "wired"])
@pytest.mark.parametrize("name", ["self", "identity"])
def test_given_counts(dlds, name, space):
    expected = json.loads(case_file("grid/counts.json").read_text())[name][space]
    words = [case_file(f"dlds/{name}.xml"), "--space", space]
    assert counts(dlds.json("count", *words)) == expected
    if int(expected["assignments"]) < 10**6:
        assert counts(dlds.json("sweep", *words)) == expected


@pytest.mark.release
def test_count_agrees_with_sweeps_of_random_grids(dlds):
    compared = []
    for seed in range(60):
        proof = dlds.write("proof.dot", random_proof(seed))
        for space in ("wired", "paper"):
            result = dlds.json("count", proof, "--space", space)
            if int(result["assignments"]) < 10**8:
                assert counts(dlds.json("sweep", proof, "--space", space)) == counts(result), seed
                compared.append(space)
    assert compared.count("wired") > 40 and compared.count("paper") > 3


def test_count_finishes_the_syllogism_and_its_witness_fails(dlds):
    proof = write_proof(dlds, "syllogism")
    run = dlds("count", proof, "--space", "paper", "--json", status=1)
    result = json.loads(run.stdout)
    assert sum(int(result[key]) for key in OUTCOMES) == int(result["assignments"]) == 45**40
    assert int(result["genuine"]) > 0
    assert run.stderr.startswith("note: ")
    assert not dlds.json("eval", proof, "--paths", result["witness"]["paths"])["acc"]


def test_count_refuses_a_grid_past_its_cap(dlds):
    dlds("example", "fibonacci", 10, "-o", "proof.xml")
    refusal = dlds("count", "proof.xml", "--space", "wired", status=2).stderr
    assert "too large to count" in refusal and "past the cap" in refusal
