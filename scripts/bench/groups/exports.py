"""Exports of real proofs to BLIF, each checked against its Verilog, and the oracle's qubits."""

import re
from collections.abc import Iterator
from pathlib import Path

from ..core import DLDS, PROOFS, PUBLIC, ROOT, Bench, Row, Run, skipped

LEAST_TIMES, MOST_QUBITS = 10, 60
# After tests/formal/lower.ys, this is how the first release made its netlists.
RELEASED_FLOW = (
    "abc -g AND -script +strash;&get,-n;&nf;&put; rename -hide; splitnets; opt_clean -purge;"
    " rename -enumerate -pattern n%; write_blif released.blif"
)


def export(bench: Bench, proof: Path) -> Run:
    bench.run(DLDS, "export", proof, "-o", "grid.v")
    return bench.best(3, DLDS, "export", proof, "-o", "grid.blif")


def lower(bench: Bench, then: str) -> Run:
    passes = (ROOT / "tests/formal/lower.ys").read_text()
    (bench.folder / "lower.ys").write_text(
        f"read_verilog -defer grid.v\nhierarchy -check -top dlds_routes\n{passes}\n{then}\n"
    )
    return bench.run("yosys", "-q", "-s", "lower.ys")


def equal_by_abc(bench: Bench, proof: Path, lowered: str) -> Row:
    run = bench.run("yosys-abc", "-c", f"cec -T 3000 -C 10000000 {lowered} grid.blif")
    equal = "Networks are equivalent" in run.output
    result = f"ABC proves it in {run.cpu:.0f} s" if equal else run.output.strip().splitlines()[-1]
    return Row(f"the BLIF of {proof.name} equals its Verilog", result, target="equal", met=equal)


def truth_table(blif: str) -> list[str]:
    """For each input, the outputs as a line. A signal is a number with a bit for each input."""
    inputs, outputs = (
        re.findall(rf"^\.{k} (.*)", blif, re.M)[0].split() for k in ("inputs", "outputs")
    )
    count = 1 << len(inputs)
    ones = (1 << count) - 1
    values = {
        name: sum(1 << x for x in range(count) if x >> i & 1) for i, name in enumerate(inputs)
    }
    for names, cover in re.findall(r"^\.names (.*)\n((?:[01].*)?)", blif, re.M):
        *operands, name = names.split()
        value = ones if cover else 0
        for operand, wanted in zip(operands, cover, strict=False):
            value &= values[operand] if wanted == "1" else ~values[operand]
        values[name] = value
    columns = [f"{values[name]:0{count}b}"[::-1] for name in outputs]
    return ["".join(line) for line in zip(*columns, strict=True)]


def equal_by_verilator(bench: Bench, proof: Path) -> Row:
    """For Verilog that Yosys cannot lower in any memory that we have. This takes 6 GB."""
    table = truth_table((bench.folder / "grid.blif").read_text())
    bench.run(
        *("verilator", "--cc", "--exe", "--build", "--expand-limit", 4),
        *("-MAKEFLAGS", "OPT_FAST=-O0", "--prefix", "Vtop"),
        *("grid.v", ROOT / "scripts/bench/truth_table.cpp"),
    )
    run = bench.run("obj_dir/Vtop", len(table).bit_length() - 1, len(table[0]) - 2)
    equal = run.output.split() == table
    result = f"Verilator agrees on all {len(table):,} inputs" if equal else "Verilator disagrees"
    return Row(f"the BLIF of {proof.name} equals its Verilog", result, target="equal", met=equal)


def figures(run: Run) -> str:
    return f"{run.cpu:.2f} s, {run.megabytes:.0f} MB"


def against_yosys(bench: Bench, proof: Path, what: str, target: str) -> Iterator[Row]:
    ours, peer = export(bench, proof), lower(bench, RELEASED_FLOW)
    times = peer.cpu / ours.cpu
    result = f"{figures(ours)}: {times:,.0f} times faster"
    yield Row(what, result, f"through Yosys: {figures(peer)}", target, times >= LEAST_TIMES)
    yield equal_by_abc(bench, proof, "released.blif")


def wide_numbers(bench: Bench, proof: Path, what: str, target: str) -> Iterator[Row]:
    run = export(bench, proof)
    yield Row(what, figures(run), target=target, met=run.cpu <= 5)
    lower(bench, "opt_clean -purge; write_blif verilog.blif")
    yield equal_by_abc(bench, proof, "verilog.blif")


def wide_bus(bench: Bench, proof: Path, what: str, target: str) -> Iterator[Row]:
    run = export(bench, proof)
    yield Row(what, figures(run), target=target, met=run.cpu <= 30 and run.megabytes <= 1000)
    yield equal_by_verilator(bench, proof)


def search(bench: Bench, proof: Path, what: str, target: str) -> Iterator[Row]:
    used = bench.run(DLDS, "export", proof, "--grover", "auto", "-o", "s.qasm", "--json").json()
    result = f"{used['qubits']} qubits, {used['toffoli_gates']} Toffoli gates"
    yield Row(what, result, target=target, met=used["qubits"] <= MOST_QUBITS)


def measure(bench: Bench) -> Iterator[Row]:
    for how, action, proof, target in (
        (search, "search", PROOFS / "one-open.dot", f"at most {MOST_QUBITS} qubits"),
        (against_yosys, "BLIF", PUBLIC / "input_g5.dot", f"{LEAST_TIMES} times faster"),
        (wide_numbers, "BLIF", PROOFS / "fibonacci-100-shared.xml", "5 s"),
        (wide_bus, "BLIF", PUBLIC / "ArvoreProvadoGrafo.dot", "30 s and 1 GB"),
    ):
        what = f"{action} of {proof.name}"
        if proof.exists():
            yield from how(bench, proof, what, target)
        else:
            yield skipped(what, target, proof)
