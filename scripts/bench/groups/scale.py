"""check on large DOT trees against Graphviz's gc, and count and prove on hard cases."""

from collections.abc import Iterator
from pathlib import Path

from ..core import DLDS, PROOFS, Bench, Failure, Row

MOST_TIMES, MOST_GROWTH = 2, 13


def write_tree(path: Path, nodes: int) -> None:
    """A balanced tree of ⊃E whose sub-derivations, but for the highest, all differ."""
    with path.open("w") as file:
        file.write("digraph proof {\n")
        for node in range(1, nodes + 1):
            # Node 2n is the major premise of node n, and node 2n + 1 its minor one.
            atom, antecedents = node, []
            while atom % 2 == 0:
                antecedents.append(f"A{(atom + 1) % 997} -> ")
                atom //= 2
            file.write(f'n{node} [label="{"".join(antecedents)}A{atom % 997}"];\n')
            if node > 1:
                file.write(f"n{node} -> n{node // 2};\n")
        file.write("}\n")


def measure_trees(bench: Bench) -> Iterator[Row]:
    runs = []
    for nodes in (100_001, 1_000_001):
        write_tree(bench.folder / "tree.dot", nodes)
        runs.append(bench.best(3, DLDS, "check", "tree.dot", "--allow-open", "--json"))
        if runs[-1].json()["tree_nodes"] != str(nodes):
            raise Failure("the tree was misread")
    small, large = runs
    peer = bench.best(3, "gc", "tree.dot")
    time, memory = large.cpu / peer.cpu, large.megabytes / peer.megabytes
    yield Row(
        "check of a DOT tree of a million nodes",
        f"{large.cpu:.1f} s, {large.megabytes:.0f} MB: {time:.1f} and {memory:.1f} times",
        f"gc: {peer.cpu:.1f} s, {peer.megabytes:.0f} MB",
        f"at most {MOST_TIMES} times",
        max(time, memory) <= MOST_TIMES,
    )
    time, memory = large.cpu / small.cpu, large.megabytes / small.megabytes
    yield Row(
        "the same, against a tenth of the nodes",
        f"{time:.1f} times the time, {memory:.1f} times the memory",
        f"{small.cpu:.2f} s, {small.megabytes:.0f} MB",
        "about 10 times",
        max(time, memory) <= MOST_GROWTH,
    )


def measure(bench: Bench) -> Iterator[Row]:
    yield from measure_trees(bench)
    run = bench.dlds("count", PROOFS / "identity.xml", "--space", "paper")
    what = "count of identity.xml's paper space"
    yield Row(what, f"{run.cpu * 1e3:.0f} ms", target="under 1 s", met=run.cpu < 1)
    bench.run(DLDS, "example", "fibonacci", 200, "-o", "fibonacci.xml")
    formula = bench.dlds("check", "fibonacci.xml", "--json").json()["conclusion"]
    run = bench.run(DLDS, "prove", formula, "-o", "proved.xml")
    cells = bench.dlds("check", "proved.xml", "--json").json()["cells"]
    yield Row(
        "prove of the Fibonacci formula, n = 200",
        f"{run.cpu * 1e3:.0f} ms, {cells} nodes",
        target="about 1 s",
        met=run.cpu < 1.5,
    )
