"""The derivation that Coxeter's graph has no Hamiltonian cycle."""

from collections.abc import Iterator

from ..core import DLDS, ROOT, Bench, Row

MOST_SECONDS = 3


def measure(bench: Bench) -> Iterator[Row]:
    graph = ROOT / "tests/cases/typed/coxeter.edges"
    run = bench.run(DLDS, "example", "non-hamiltonian", graph, "--cycle", "-o", "coxeter.nd")
    yield Row(
        "`example non-hamiltonian --cycle`, Coxeter's graph",
        f"{run.cpu:.1f} s",
        target=f"at most {MOST_SECONDS} s",
        met=run.cpu <= MOST_SECONDS,
    )
