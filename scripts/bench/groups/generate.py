"""dlds generate on the largest public proof, against Graphviz's gc reading that file."""

from collections.abc import Iterator

from ..core import DLDS, PUBLIC, Bench, Row, skipped

MOST_TIMES, MOST_MEGABYTES = 5, 200


def measure(bench: Bench) -> Iterator[Row]:
    proof = PUBLIC / "ArvoreProvadoGrafo.dot"
    what, target = f"generate for {proof.name}", f"at most {MOST_TIMES} times, {MOST_MEGABYTES} MB"
    if not proof.exists():
        yield skipped(what, target, proof)
        return
    peer = bench.best(7, "gc", proof)
    runs = [bench.run(DLDS, "generate", proof, "-o", f"project-{i}") for i in range(7)]
    ours = min(runs, key=lambda run: run.cpu)
    times = ours.cpu / peer.cpu
    yield Row(
        what,
        f"{ours.cpu * 1e3:.0f} ms, {ours.megabytes:.0f} MB: {times:.1f} times",
        f"gc: {peer.cpu * 1e3:.0f} ms, {peer.megabytes:.0f} MB",
        target,
        times <= MOST_TIMES and ours.megabytes < MOST_MEGABYTES,
    )
