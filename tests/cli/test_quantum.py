"""The oracle and the search in OpenQASM, and the way back through eval --measured."""

import json
import math
import random
import re
from collections import Counter

import pytest
from grids import VENV, Legend, fibonacci_proof, outside_reader, random_proof, tool, write_proof
from support import EXAMPLES, ROOT, Node, case_file, random_derivation, to_dot

slow = pytest.mark.slow
ONE_OPEN = fibonacci_proof(6, missing=3)
MARKED = {"failure": {"undischarged"}, "genuine": {"genuine"}}


def read_oracle(text):
    """The size of each register, and the gates, as lists of qubits with the target last."""
    sizes, first, gates = {}, {}, []
    for name, operands in re.findall(r"^(\w+) (.*);$", text, re.M)[2:]:
        qubits = re.findall(r"(\w+)\[(\d+)\]", operands)
        if name == "qreg":
            first[qubits[0][0]] = sum(sizes.values())
            sizes[qubits[0][0]] = int(qubits[0][1])
        else:
            assert name == "c" * (len(qubits) - 1) + "x"
            gates.append([first[register] + int(index) for register, index in qubits])
    return list(sizes.values()), gates


def marked_by(text, values):
    """Runs the oracle on each value, with found at 0 and at 1. A qubit has a bit for each run."""
    sizes, gates = read_oracle(text)
    runs, bits = [*values, *values], sizes[0]
    ones, half = (1 << len(runs)) - 1, (1 << len(values)) - 1
    before = [sum((value >> i & 1) << run for run, value in enumerate(runs)) for i in range(bits)]
    state = [*before, ones ^ half, *[0] * sum(sizes[2:])]
    for *controls, target in gates:
        assert len({*controls, target}) == len(controls) + 1
        flips = ones
        for control in controls:
            flips &= state[control]
        state[target] ^= flips
    assert state[:bits] == before and not any(state[bits + 1 :])
    assert state[bits] >> len(values) == half ^ state[bits] & half
    return [bool(state[bits] >> run & 1) for run in range(len(values))]


def outcomes_of(dlds, proof, measured, *options):
    words = [word for bits in measured for word in ("--measured", bits)]
    lines = dlds("eval", proof, "--json", *options, *words).stdout.splitlines()
    return [json.loads(line)["outcome"] for line in lines]


def compare(dlds, proof, *options, query="failure", samples=None):
    """Checks the oracle against the evaluator, on samples or all inputs. Counts the outcomes."""
    text = dlds("export", proof, "--format", "qasm", "--query", query, *options).stdout
    bits = int(re.search(r"qreg \w+\[(\d+)", text)[1])
    values = samples(text) if samples else range(2**bits)
    outcomes = outcomes_of(dlds, proof, [f"{value:0{bits}b}" for value in values], *options)
    marked = MARKED[query] | (set() if "--space" in options else {"ill_formed"})
    assert marked_by(text, values) == [outcome in marked for outcome in outcomes]
    return Counter(outcomes)


@slow
@pytest.mark.parametrize("seed", range(24))
def test_the_oracle_of_routes_equals_the_evaluator(dlds, seed):
    proof = dlds.write("proof.dot", to_dot(random_derivation(seed, faulty=seed % 2, depth=6)))
    options = ("--assume", dlds.write("some", "A\nB -> A\n")) if seed % 3 == 0 else ()
    seen, checked = compare(dlds, proof, *options), dlds.json("check", proof, *options)
    assert seen.total() - seen["outside"] == int(checked["routes"])
    assert all(seen[key] == int(checked[key]) for key in ("ill_formed", "undischarged"))


@pytest.mark.parametrize(
    "root",
    [
        Node("A"),
        Node("B", (Node("A"),)),
        Node("B", (Node("C", (Node("A"), Node("A"))),)),
        Node("B", tuple(Node("C", (Node(name),)) for name in "AABDEFG")),
    ],
    ids=["one node", "one route", "two faults on a route", "seven premises"],
)
def test_odd_shapes(dlds, root):
    assert compare(dlds, dlds.write("proof.dot", to_dot(root))).keys() & {
        "ill_formed",
        "undischarged",
    }


def sample_routes(text):
    routes, rng = int(re.search(r"there are (\d+) routes", text)[1]), random.Random(1)
    bits = (routes - 1).bit_length()
    edges = [0, routes - 1, routes, 2**bits - 1]
    return edges + [rng.getrandbits(bits) for _ in range(300)]


@slow
def test_samples_of_a_large_space_of_routes(dlds):
    proof = dlds.write("proof.dot", fibonacci_proof(100, missing=2))
    seen = compare(dlds, proof, samples=sample_routes)
    assert seen.keys() == {"discharged", "undischarged", "outside"}


@pytest.mark.release
@pytest.mark.parametrize(
    "name", ["input_g5.dot", pytest.param("ArvoreProvadoGrafo.dot", marks=pytest.mark.full)]
)
def test_every_route_of_a_real_proof(dlds, name):
    proof = case_file(f"public/{name}")
    assert compare(dlds, proof)["undischarged"] == int(dlds.json("check", proof)["undischarged"])


@slow
@pytest.mark.parametrize("query", MARKED)
@pytest.mark.parametrize("space", ["paper", "wired"])
def test_the_uniform_oracle_equals_the_evaluator(dlds, space, query):
    proof, [outcome] = write_proof(dlds, "self"), MARKED[query]
    seen = compare(dlds, proof, "--space", space, query=query)
    counted = dlds.json("count", proof, "--space", space)
    assert seen[outcome] == int(counted[outcome]) > 0
    assert seen.total() - seen["outside"] == int(counted["assignments"])


def sample_paths(text):
    legend, rng = Legend.read(text), random.Random(1)
    return [legend.pack(legend.random_paths(rng)) for _ in range(1000)]


@slow
@pytest.mark.parametrize("query", MARKED)
@pytest.mark.parametrize("space", ["paper", "wired"])
def test_samples_of_large_uniform_spaces(dlds, space, query):
    seen = Counter()
    for proof in (
        write_proof(dlds, "identity"),
        dlds.write("random.dot", random_proof(3)),
        EXAMPLES / "paper-2.dot",
    ):
        seen += compare(dlds, proof, "--space", space, query=query, samples=sample_paths)
    assert seen.keys() == {"ill_formed", "undischarged", "genuine", "vacuous", "outside"}


@slow
def test_qiskit_reads_what_is_reported(dlds):
    proof = dlds.write("né e.dot", ONE_OPEN.replace("A1", "é"))
    exports = {
        "oracle.qasm": (proof,),
        "search.qasm": (proof, "--grover", 2),
        "paper.qasm": (write_proof(dlds, "identity"), "--space", "paper", "--grover", 1),
        "tiny.qasm": (dlds.write("tiny.dot", "digraph { A }"), "--grover", "auto"),
    }
    reports = [dlds.json("export", *words, "-o", name) for name, words in exports.items()]
    circuits = outside_reader(dlds.folder, "load", *exports)
    for report, circuit in zip(reports, circuits, strict=True):
        measured = [qubits for name, *qubits in circuit["gates"] if name == "measure"]
        names = Counter(name for name, *_ in circuit["gates"] if name != "measure")
        assert names.keys() <= {"x", "cx", "ccx", "h"}
        assert (report["qubits"], report["gates"], report["toffoli_gates"], report["depth"]) == (
            sum(circuit["registers"].values()),
            names.total(),
            names["ccx"],
            circuit["depth"],
        )
        assert measured == [[i, i] for i in range(report["input_qubits"]) if "iterations" in report]
    _, gates = read_oracle((dlds.folder / "oracle.qasm").read_text())
    assert gates == [qubits for _, *qubits in circuits[0]["gates"]]


def assert_as_often(hits, shots, chance):
    assert abs(hits - shots * chance) <= 4.5 * math.sqrt(shots * chance * (1 - chance)) + 1e-6


@slow
def test_the_search_hits_as_often_as_theory_says(dlds):
    shots, proof = 4000, dlds.write("open.dot", ONE_OPEN)
    searches = [(proof, "routes", "failure", k, 2) for k in (0, 1, 2, "auto", 5)]
    searches.append((write_proof(dlds, "self"), "wired", "genuine", "auto", 1))
    names = [f"search-{i}.qasm" for i in range(len(searches))]
    reports = [
        dlds.json("export", file, "--space", space, "--query", query, "--grover", k, "-o", name)
        for (file, space, query, k, _), name in zip(searches, names, strict=True)
    ]
    assert reports[3]["iterations"] == 3 and reports[3]["qubits"] <= 60
    results = outside_reader(dlds.folder, "run", shots, *names)
    for (file, space, query, _, marked), report, counts in zip(
        searches, reports, results, strict=True
    ):
        angle = math.asin(math.sqrt(marked / 2 ** report["input_qubits"]))
        chance = math.sin((2 * report["iterations"] + 1) * angle) ** 2
        assert report["success_chance"] == pytest.approx(chance)
        assert (report["marked"], report["marked_from"]) == (str(marked), "classical check")
        outcomes = outcomes_of(dlds, file, counts, "--space", space)
        hits = sum(
            n
            for n, outcome in zip(counts.values(), outcomes, strict=True)
            if outcome in MARKED[query]
        )
        assert_as_often(hits, shots, chance)


@slow
def test_nothing_is_amplified_on_a_correct_proof(dlds):
    proof = dlds.write("correct.dot", fibonacci_proof(6))
    assert "nothing is amplified" in dlds("export", proof, "--grover", 3, "-o", "s.qasm").stdout
    [counts] = outside_reader(dlds.folder, "run", 6400, "s.qasm")
    assert len(counts) == 32
    for hits in counts.values():
        assert_as_often(hits, 6400, 1 / 32)
    report = dlds.json("export", proof, "--grover", "auto", "-o", "s.qasm")
    assert (report["iterations"], report["success_chance"], report["marked"]) == (0, 0, "0")
    assert report["toffoli_gates"] == 0


def test_the_oracle_of_a_correct_proof_still_walks_its_routes(dlds):
    """A table of answers would be empty."""
    sizes = [
        dlds.json("export", "-", "-o", "o.qasm", stdin=proof)["toffoli_gates"]
        for proof in (ONE_OPEN, fibonacci_proof(6))
    ]
    assert sizes[1] >= sizes[0] > 0


@pytest.mark.release
def test_the_manuals_program_and_table(dlds):
    page = (ROOT / "docs/quantum.md").read_text()
    program, printed = re.search(r"```python\n(.*?)  # (\d+)\n```", page, re.S).groups()
    dlds("export", EXAMPLES / "escape.dot", "--grover", "auto", "-o", "search.qasm")
    assert tool(dlds.folder, VENV / "bin/python", "-c", program).split()[0] == printed
    rows = re.findall(r"^\| `(.*)` \| (\w+) \| (failure|genuine) \| (.*) \|", page, re.M)
    assert len(rows) == 6
    for example, space, query, figures in rows:
        dlds("example", *example.split(), "-o", "proof.dot")
        used = dlds.json("export", "proof.dot", "--space", space, "--query", query, "-o", "o.qasm")
        keys = ("input_qubits", "qubits", "toffoli_gates", "depth")
        assert figures.split(" | ")[:4] == [f"{used[key]:,}" for key in keys]


def test_the_report_stays_out_of_a_piped_circuit(dlds):
    result = dlds("export", "-", "--format", "qasm", "--grover", "auto", stdin=ONE_OPEN)
    assert result.stdout.endswith("measure route -> result;\n")
    assert "came from a classical check" in result.stdout and "iterations: 3," in result.stderr


def test_a_measurement_is_explained(dlds):
    proof = dlds.write("open.dot", ONE_OPEN)
    for form in ("00110", " '00110'\r\n", '"00110"'):
        assert (
            dlds("eval", proof, "--measured", form).stdout
            == dlds("eval", proof, "--route", 6).stdout
        )
    assert "31 is past the last route" in dlds("eval", proof, "--measured", "11111").stdout
    for words, message in {
        ("--measured", "110"): "measures 5 bits, not 3",
        ("--measured", "00110", "--space", "paper"): "paper space measures",
        ("--measured", "00110", "--measured", "0x6"): "not one string of 0 and 1",
        ("--measured", "00110 00110"): "not one string",
        ("--measured", ""): "not one string",
        ("--measured", "00110", "--route", 6): "give either",
        ("--route", 6, "--space", "paper"): "goes with --measured",
    }.items():
        result = dlds("eval", proof, *words, status=2)
        assert message in result.stderr and not result.stdout


@pytest.mark.release
def test_refusals(dlds):
    small, large = (
        dlds.write("small.dot", ONE_OPEN),
        dlds.write("large.dot", fibonacci_proof(80, 79)),
    )
    for words, message in {
        (small, "--grover", "many", "-o", "s.qasm"): "takes auto, or a number",
        (small, "--grover", 1, "-o", "s.blif"): "with --format qasm only",
        (small, "--format", "qasm", "--json"): "name a file",
        (small, "--query", "genuine", "-o", "s.qasm"): "add --space paper",
        (small, "--grover", 1000000, "-o", "s.qasm"): "1000000 iterations of an oracle of",
        (large, "--grover", "auto", "-o", "s.qasm"): "it needs about 2^27 iterations",
    }.items():
        assert message in dlds("export", *words, status=2).stderr
    assert not list(dlds.folder.glob("s.*"))
